"""Makes the parallel text, a folio to a page."""

import json
from collections.abc import Iterable
from functools import partial
from typing import NamedTuple

from markupsafe import Markup

from ucheval.dictionary import notation
from ucheval.dictionary.notation import Span
from ucheval.dictionary.running_text import TextLine
from ucheval.dictionary.witness_text import Wording
from ucheval.model.address import Address
from ucheval.model.marks import MAIN
from ucheval.model.rows import Phrase, Row
from ucheval.site.notation import as_text
from ucheval.site.site import Pages, Site, Variables
from ucheval.site.urls import markdown_link


class ShownLine(NamedTuple):
    """A line of the parallel text, which also says whether text is missing before it."""

    address: Address
    rows: list[Row]
    fuller: str
    after_gap: bool


class Column(NamedTuple):
    """A row of the table as it is set: the translation over the source, with the variants below."""

    classes: str
    words: Markup
    variants: Markup | None
    readings: str  # This tells reading.js what each witness has in place of the main text.


def pages(site: Site) -> Pages:
    texts = site.lexicon.text.texts
    folios = site.layout.pages
    phrases = {row: phrase for phrase in site.lexicon.phrases if len(phrase) > 1 for row in phrase}
    # The main witness has a text of its own only where others stand in for it.
    rows = [row for line in site.lexicon.text.lines for row in line.rows]
    witnesses = {}
    for language, of_language in texts.items():
        has_gaps = any(of_language.witnesses.main in of_language.differences(row) for row in rows)
        witnesses[language] = of_language.sigla if has_gaps else of_language.sigla[1:]
    cited = [f"{language}-{siglum}" for language in texts for siglum in _only_cited_sigla(site, language)]

    def variables(index: int) -> Variables:
        page = folios[index]
        lines = []
        for line in page.lines:
            shown_line = ShownLine(*line, after_gap=line.address in site.lexicon.text.after_gaps)
            columns = [_column(site, row, phrases.get(row, [])) for row in line.rows]
            lines.append((shown_line, _witnesses_without_text(site, line), columns))
        before = folios[index - 1] if index else None
        after = folios[index + 1] if index + 1 < len(folios) else None
        return {"page": page, "lines": lines, "witnesses": witnesses, "cited": cited, "before": before, "after": after}

    for index, page in enumerate(folios):
        yield page.url, partial(variables, index)


def _only_cited_sigla(site: Site, language: str) -> list[str]:
    """Lists the witnesses that the tables cite, but that were not compared throughout."""
    texts = site.lexicon.text.texts[language]
    return [siglum for siglum in texts.sigla if siglum not in texts.witnesses.collated]


def _witnesses_without_text(site: Site, line: TextLine) -> str:
    """Names the witnesses that have no text in this line, though the main text has."""
    silent = []
    for language, texts in site.lexicon.text.texts.items():
        if texts.words(MAIN, line.rows):
            differing = dict.fromkeys(siglum for row in line.rows for siglum in texts.differences(row))
            silent += [f"{language}-{siglum}" for siglum in differing if not texts.words(siglum, line.rows)]
    return " ".join(silent)


def _column(site: Site, row: Row, phrase: Phrase) -> Column:
    words = ""
    variants = list[Span]()
    readings = {}
    for language, texts in site.lexicon.text.texts.items():
        words += _word(site, texts.reads(MAIN, row), language)
        variants += _variants(site, row, language)
        named = [siglum for siglum, rows in texts.named_in.items() if row in rows]
        cited = {siglum: texts.reads(siglum, row) for siglum in named if siglum not in texts.witnesses.collated}
        for siglum, wording in (cited | texts.differences(row)).items():
            readings[f"{language}-{siglum}"] = [wording.words, wording.sign, _url(site, wording, language)]
    holds = {"word": True, "quoted": row.quotation, "in-phrase": bool(phrase)}
    holds |= {"opens": phrase[:1] == [row], "closes": phrase[-1:] == [row]}
    holds["after-gap"] = row in site.lexicon.text.after_words_left_out
    classes = " ".join(name for name in holds if holds[name])
    return Column(
        classes,
        Markup(words),
        site.notation.spans(variants[1:]) if variants else None,
        json.dumps(readings, ensure_ascii=False) if readings else "",
    )


def _url(site: Site, wording: Wording, language: str) -> str:
    entry = site.lexicon.entries(language).get(wording.lemmas[0]) if wording.lemmas else None
    return entry.url if entry else ""


def _word(site: Site, wording: Wording, language: str) -> str:
    """Writes a row's word as a link to its entry.

    A sign such as om. or Instr. is shown by the style sheet, so that it is never copied as a word of the text.
    """
    if wording.words:
        return site.notation.span(Span(wording.words, notation.WORD, language, next(iter(wording.lemmas), None)))
    sign = f'<i data-sign="{as_text(wording.sign)}"></i>' if wording.sign else ""
    if url := _url(site, wording, language):
        sign = f'[{sign}]({markdown_link(url)} "{as_text(wording.lemmas[0])}")'
    return f'<span lang="{site.edition.languages[language].tag}">{sign}</span>'


def _variants(site: Site, row: Row, language: str) -> Iterable[Span]:
    """Yields the relation mark and the apparatus, as the cells have them, each after a space."""
    alike: dict[tuple[str, str], list[str]] = {}
    for siglum, reading in row.readings[language].items():
        if siglum == MAIN and reading.relation:
            yield from (notation.SPACE, Span(reading.relation, notation.RELATION))
        own_word = "" if reading.borrowed_from else reading.word
        text = own_word or reading.lemma
        if siglum != MAIN and text:
            alike.setdefault((text, reading.lemma), []).append(siglum)
    order = site.edition.witnesses[language].in_order
    spans = [
        [Span(word, notation.WORD, language, lemma), Span("".join(order(sigla)), notation.RAISED_SIGLA, language)]
        for (word, lemma), sigla in alike.items()
    ]
    if spans:
        yield notation.SPACE
        yield from notation.bracketed(spans, language == site.edition.source.key)
