"""Defines the named styles. An editor restyles the book by changing these, in Word or in a template."""

import re
from typing import Any, NamedTuple
from xml.sax.saxutils import quoteattr

from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import RGBColor

from ucheval.dictionary import notation
from ucheval.model.edition import Edition
from ucheval.model.language import Language
from ucheval.script.font import FAMILY

DEEPEST = 4
_PROOF_COLOURS = ("8B1A1A", "14417F")  # These are the colours of the translation and of the source.
_INTERFACE_TAGS = {"en": "en-GB", "bg": "bg-BG"}
_BOLD = "<w:b/><w:bCs/>"
_ITALIC = "<w:i/><w:iCs/>"
_RAISED = '<w:vertAlign w:val="superscript"/>'
_LOWERED = '<w:vertAlign w:val="subscript"/>'
_CENTRED = '<w:jc w:val="center"/>'

_LANGUAGE_STYLES = {
    notation.HEADWORD: "Headword {}",
    notation.SUBLEMMA: "Sublemma {}",
    notation.LEMMA: "{}",
    notation.WORD: "Form {}",
}
_SPAN_STYLES = {
    notation.LABEL: ("Label", _ITALIC),
    notation.RELATION: ("Relation Mark", ""),
    notation.COUNT: ("Count", ""),
    notation.VARIANT_COUNT: ("Count Variant", _RAISED),
    notation.ADDRESS: ("Address", ""),
    notation.QUOTATION: ("Address Quotation", _BOLD + _ITALIC),
    notation.SIGLA: ("Sigla", ""),
    notation.RAISED_SIGLA: ("Sigla Raised", _RAISED),
    notation.RAISED_SIGN: ("Sigla Raised", _RAISED),
    notation.REPETITION: ("Repetition Index", _LOWERED),
    notation.SIGN: ("Punctuation", ""),
    notation.PART_OF_SPEECH: ("Part of Speech", _ITALIC),
    notation.MEANING: ("Meaning", ""),
}


class _Style(NamedTuple):
    """A Word style: its kind, the style on which it is based, and its properties as XML."""

    kind: str
    based_on: str
    paragraph: str = ""  # This and `run` must be in the order of the OOXML schema.
    run: str = ""


def span_style(kind: str, language: Language | None = None) -> str:
    """Returns the name of the character style for a kind of span, such as "Headword Greek"."""
    if language and kind in _LANGUAGE_STYLES:
        return _LANGUAGE_STYLES[kind].format(language.name)
    return _SPAN_STYLES[kind][0]


def line_style(kind: str, depth: int) -> str:
    """Returns the name of the paragraph style for a kind of line, such as "Equivalent Level 2"."""
    if kind in (notation.HEADWORD, notation.A_TERGO):
        return "Entry" if kind == notation.HEADWORD else "Entry A Tergo"
    return f"{'Sublemma' if kind == notation.SUBLEMMA else 'Equivalent'} Level {min(depth, DEEPEST)}"


def font_element(name: str) -> str:
    return (
        "<w:rFonts " + " ".join(f"w:{slot}={quoteattr(name)}" for slot in ("ascii", "hAnsi", "eastAsia", "cs")) + "/>"
    )


def _size(points: float) -> str:
    return f'<w:sz w:val="{points * 2:.0f}"/><w:szCs w:val="{points * 2:.0f}"/>'


def _space(before: int, after: int, line: int = 0) -> str:
    """Returns the XML for a paragraph's spacing.

    In twentieths of a point. Exact line spacing keeps titla and raised sigla from spreading the lines.
    """
    exact = f' w:line="{line}" w:lineRule="exact"' if line else ""
    return f'<w:spacing w:before="{before}" w:after="{after}"{exact}/>'


def _indent(left: int, hanging: int) -> str:
    return f'<w:ind w:left="{left}" w:hanging="{hanging}"/>'


def _definitions(edition: Edition, fonts: dict[str, str], width: int) -> dict[str, _Style]:
    keep = "<w:keepNext/><w:keepLines/>"
    rule = '<w:pBdr><w:bottom w:val="single" w:sz="4" w:space="3" w:color="auto"/></w:pBdr>'
    tabs = f'<w:tabs><w:tab w:val="center" w:pos="{width // 2}"/><w:tab w:val="right" w:pos="{width}"/></w:tabs>'
    normal = font_element(FAMILY) + _size(9.5) + f'<w:lang w:val="{_INTERFACE_TAGS[edition.interface]}"/>'
    paragraphs = {
        "Title": (_space(3600, 360) + _CENTRED, _size(26)),
        "Subtitle": (_space(0, 1200) + _CENTRED, _size(15)),
        "Title List": (keep + _space(0, 240), _BOLD + _size(14)),
        "Front Credits": (_space(0, 120) + _CENTRED, _size(11)),
        "Heading 1": (keep + "<w:pageBreakBefore/>" + _space(0, 200) + '<w:outlineLvl w:val="0"/>', _size(16)),
        "Heading 2": (keep + _space(180, 60) + '<w:outlineLvl w:val="1"/>', _BOLD + _size(10.5)),
        "Heading Letter": (keep + _space(280, 100) + _CENTRED + '<w:outlineLvl w:val="0"/>', _BOLD + _size(16)),
        "Front Sigla": (_space(0, 0, 220) + _indent(1130, 1130), _size(8.5)),
        "Header": (rule + tabs, ""),
        "Footer": (_CENTRED, ""),
        "Entry": (keep + _space(80, 0, 260) + _indent(340, 340), ""),
        "Entry A Tergo": (_space(0, 0, 270) + '<w:ind w:right="900"/><w:jc w:val="right"/>', ""),
    }
    for depth in range(DEEPEST + 1):
        if depth:
            paragraphs[line_style(notation.SUBLEMMA, depth)] = (keep + _space(0, 0, 250) + _indent(453, 340), "")
        paragraphs[line_style(notation.EQUIVALENT, depth)] = (_space(0, 0, 250) + _indent(340 + 113 * depth, 200), "")
    styles = {"Normal": _Style("paragraph", "", "<w:widowControl/>" + _space(0, 0), normal)}
    styles |= {name: _Style("paragraph", "Normal", *formats) for name, formats in paragraphs.items()}
    styles |= {name: _Style("character", "", run=font_element(FAMILY) + run) for name, run in _SPAN_STYLES.values()}
    for language in edition.languages.values():
        base = span_style(notation.LEMMA, language)
        font = font_element(fonts[language.key])
        styles[base] = _Style("character", "", run=f'{font}<w:noProof/><w:lang w:val="{language.tag}"/>')
        styles[span_style(notation.HEADWORD, language)] = _Style("character", base, run=_BOLD + _size(10.5))
        styles[span_style(notation.SUBLEMMA, language)] = _Style("character", base, run=_BOLD)
        styles[span_style(notation.WORD, language)] = _Style("character", base)
    return styles


def install_styles(document: Any, edition: Edition, fonts: dict[str, str], width: int, proof: bool) -> dict[str, str]:
    """Adds the styles that the document lacks, and returns each one's id by its name.

    `fonts` has each language's font, and `width` is that of the text. With `proof`, each language gets a colour.
    """
    element = document.styles.element
    if not edition.print.template:
        for child in list(element):
            element.remove(child)
        defaults = f"<w:rPrDefault><w:rPr>{font_element(FAMILY)}</w:rPr></w:rPrDefault>"
        element.append(parse_xml(f"<w:docDefaults {nsdecls('w')}>{defaults}</w:docDefaults>"))
        plain = 'w:type="character" w:default="1" w:styleId="DefaultParagraphFont"'
        element.append(parse_xml(f'<w:style {nsdecls("w")} {plain}><w:name w:val="Default Paragraph Font"/></w:style>'))
    present = {(style.name_val or "").lower(): style.styleId for style in element.iterfind(qn("w:style"))}
    ids = {}
    for name, style in _definitions(edition, fonts, width).items():
        own_id = re.sub(r"\W", "", name)
        ids[name] = present.get(name.lower()) or (f"{own_id}Ucheval" if own_id in present.values() else own_id)
        if name.lower() not in present:
            element.append(parse_xml(_style_xml(name, style, ids)))
    for language, colour in zip(edition.languages.values(), _PROOF_COLOURS, strict=True):
        style = element.get_by_id(ids[span_style(notation.LEMMA, language)])
        if proof and style.find(f".//{qn('w:color')}") is None:
            style.get_or_add_rPr().get_or_add_color().val = RGBColor.from_string(colour)
    return ids


def _style_xml(name: str, style: _Style, ids: dict[str, str]) -> str:
    built_in = name in ("Normal", "Title", "Subtitle", "Heading 1", "Heading 2", "Header", "Footer")
    flag = "" if built_in else ' w:customStyle="1"'
    if name == "Normal":
        flag = ' w:default="1"'
    stored = name.lower() if built_in and name.startswith(("Head", "Foot")) else name  # Word names its own styles so.
    based_on = f"<w:basedOn w:val={quoteattr(ids[style.based_on])}/>" if style.based_on else ""
    paragraph = f"<w:pPr>{style.paragraph}</w:pPr>" if style.paragraph else ""
    run = f"<w:rPr>{style.run}</w:rPr>" if style.run else ""
    return (
        f'<w:style {nsdecls("w")} w:type="{style.kind}"{flag} w:styleId="{ids[name]}"><w:name w:val="{stored}"/>'
        f"{based_on}<w:qFormat/>{paragraph}{run}</w:style>"
    )
