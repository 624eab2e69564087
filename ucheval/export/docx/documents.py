"""Lays out the lists, the indices and the a tergo indices."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from lxml import etree

from ucheval.dictionary import notation
from ucheval.dictionary.lexicon import Lexicon
from ucheval.dictionary.notation import Span
from ucheval.export.docx import package
from ucheval.export.docx.body import TAB, Body
from ucheval.export.docx.styles import install_styles, span_style
from ucheval.export.font_choice import FontChoice
from ucheval.export.legend import imprint, index_sign_spans, sign_spans, witnesses_to_list
from ucheval.export.wording import wording
from ucheval.model.edition import Edition

_EMU_IN_A_TWIP = 635  # python-docx measures in EMU, and the styles in twentieths of a point.
LIST = "list"
INDEX = "index"
A_TERGO = "atergo"


def documents(edition: Edition) -> dict[str, tuple[str, str]]:
    """Returns the kind and the language of each of the six documents, by its file's name."""
    return {f"{kind}-{key}.docx": (kind, key) for kind in (LIST, INDEX, A_TERGO) for key in edition.languages}


def list_names(edition: Edition) -> list[str]:
    """Returns the file names of the two word lists."""
    return [name for name, (kind, _) in documents(edition).items() if kind == LIST]


def write_document(lexicon: Lexicon, name: str, path: Path) -> None:
    kind, language = documents(lexicon.edition)[name]
    edition = lexicon.edition
    words = wording(lexicon.edition)
    subtitle = words["documents"][name]
    document = package.blank_document(edition, f"{edition.title}: {subtitle}")
    section = document.sections[0]
    width = (section.page_width - section.left_margin - section.right_margin) // _EMU_IN_A_TWIP
    choice = FontChoice(lexicon)
    style_ids = install_styles(document, edition, choice.of_language, width, proof=kind == LIST)
    body = Body(lexicon, language, style_ids, choice)
    package.embed_fonts(document, choice.for_documents())

    if kind == LIST:
        front = [body.text("Title List", f"{edition.title}: {subtitle}")]
    else:
        # Taken before the running heads and columns are set, so that the front matter has neither.
        front_section = etree.tostring(section._sectPr, encoding="unicode")
        front = list(_front_matter(lexicon, body, kind, subtitle, front_section))
        section._sectPr.append(parse_xml(f'<w:pgNumType {nsdecls("w")} w:start="1"/>'))
        section._sectPr.append(parse_xml(f'<w:cols {nsdecls("w")} w:num="2" w:space="400" w:sep="1"/>'))
    headwords = f'STYLEREF "{span_style(notation.HEADWORD, edition.languages[language])}"'
    font = span_style(notation.LEMMA, edition.languages[language])
    head = body.field(headwords, font) + TAB + TAB + body.field(rf"{headwords} \l", font)
    package.set_margin_text(section.header, body.paragraph("Header", head))
    package.set_margin_text(
        section.footer, body.paragraph("Footer", body.field("PAGE", span_style(notation.SIGN), "1"))
    )
    package.save(document, _paragraphs(lexicon, body, kind, language, front), path)


def _front_matter(lexicon: Lexicon, body: Body, kind: str, subtitle: str, section: str) -> Iterator[str]:
    edition = lexicon.edition
    words: dict[str, Any] = wording(edition)
    yield body.text("Title", edition.title)
    yield body.text("Subtitle", subtitle)
    for credit in (*edition.credits, *imprint(edition)):
        yield body.text("Front Credits", credit)
    yield body.text("Heading 1", words["sigla_and_signs"])
    for language, witnesses in witnesses_to_list(lexicon).items():
        yield body.text("Heading 2", words["witnesses_of"][language])
        for siglum, description in witnesses.items():
            yield body.paragraph(
                "Front Sigla", body.run(Span(siglum, notation.SIGLA)) + TAB + body.run(Span(description))
            )
    yield body.text("Heading 2", words["signs_heading"])
    signs = sign_spans(lexicon) if kind in (LIST, A_TERGO) else index_sign_spans(lexicon)
    for sign, meaning in signs:
        yield body.paragraph("Front Sigla", body.run(sign) + TAB + body.run(Span(meaning)))
    yield body.paragraph("Front Sigla", "", section)


def _paragraphs(lexicon: Lexicon, body: Body, kind: str, language: str, front: list[str]) -> Iterator[str]:
    """Yields the XML of the front matter, and then of each letter's heading and entries."""
    yield from front
    for letter, entries in lexicon.by_letter(language, a_tergo=kind == A_TERGO).items():
        heading = Span(f"-{letter}" if kind == A_TERGO else letter.title(), notation.LEMMA, language)
        other = Span(wording(lexicon.edition)["other_headwords"])
        yield body.paragraph("Heading Letter", body.run(heading if letter else other))
        for entry in entries:
            if kind == A_TERGO:
                lines = [notation.a_tergo_line(entry)]
            elif kind == LIST:
                lines = list(notation.list_lines(entry))
            else:
                lines = list(notation.index_lines(entry, lexicon.edition.print.meanings, lexicon.edition.print.passim))
            yield "".join([body.line(line, entry) for line in lines])
