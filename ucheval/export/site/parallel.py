"""The parallel text, and each witness's departures from it."""

import json
from collections.abc import Iterator

from markupsafe import Markup, escape

from ucheval.dictionary import notation
from ucheval.dictionary.adapt import words_of
from ucheval.dictionary.notation import Span
from ucheval.export.site.corpus import agreements, corpus_witnesses
from ucheval.export.site.pages import Page, Site, batches, numbered
from ucheval.export.site.text_layout import anchor
from ucheval.model.languages import LANGUAGES, SLAVONIC
from ucheval.model.marks import MAIN, split_sigla
from ucheval.model.rows import Phrase, Reading, Row

_READINGS_TO_A_PAGE = 400


def text_pages(site: Site) -> Iterator[Page]:
    pages = site.layout.pages
    yield site.page("text/", "text_index", sermons=site.layout.sermons)
    witnesses = {language: corpus_witnesses(site, language)[1:] for language in LANGUAGES}
    for index, page in enumerate(pages):
        lines = [
            (line.address, anchor(line.address.text), Markup("".join([_word(site, *row) for row in line.rows])))
            for line in page.lines
        ]
        before, after = pages[index - 1] if index else None, next(iter(pages[index + 1 : index + 2]), None)
        yield site.page(page.url, "text", page=page, lines=lines, before=before, after=after, witnesses=witnesses)


def _word(site: Site, row: Row, phrase: Phrase) -> str:
    """Slavonic over Greek, with the variants below."""
    html, cells, notes = site.html, "", []
    for language, readings in row.readings.items():
        main = readings.get(MAIN)
        # A label such as pass. has no word of its own.
        shown = main and (main.word or main.lemma)
        cells += html.word(shown, language, main.lemma) if main and shown else "<span></span>"
        if main and main.relation:
            notes.append(html.span(Span(main.relation, notation.RELATION)))
        if len(readings) > bool(main):
            notes += _variants(site, row, language)
    holds = {"word": True, "in-phrase": len(phrase) > 1, "quoted": row.quotation}
    if len(phrase) > 1:
        holds |= {"opens": row is phrase[0], "closes": row is phrase[-1]}
    classes = " ".join(name for name in holds if holds[name])
    below = f"<small>{' '.join(notes)}</small>" if notes else ""
    return f'<span class="{classes}"{_by_witness(site, row)}>{cells}{below}</span> '


def _by_witness(site: Site, row: Row) -> str:
    """For reading.js: the word that each witness has in place of the main text's, and its lemma's page."""
    found = {
        f"{language}-{siglum}": ["" if reading.borrowed_from else reading.word, entry.url if entry else ""]
        for language, readings in row.readings.items()
        for siglum, reading in readings.items()
        if siglum != MAIN and reading.word
        for entry in [site.lexicon.entries(language).get(reading.lemma)]
    }
    return f' data-readings="{escape(json.dumps(found, ensure_ascii=False))}"' if found else ""


def _departs(siglum: str, reading: Reading) -> bool:
    """A bare ↓ only points to the reading below."""
    return siglum != MAIN and bool(reading.lemma or (reading.word and not reading.borrowed_from))


def _variants(site: Site, row: Row, language: str) -> list[str]:
    alike: dict[tuple[str, str], list[str]] = {}
    for siglum, reading in row.readings[language].items():
        if _departs(siglum, reading):
            alike.setdefault((reading.word or reading.lemma, reading.lemma), []).append(siglum)
    order = site.edition.witnesses[language].in_order
    spans = [
        [Span(word, notation.WORD, language, lemma), Span("".join(order(sigla)), notation.RAISED_SIGLA, language)]
        for (word, lemma), sigla in alike.items()
    ]
    return [site.html.spans(notation.bracketed(spans, language))] if spans else []


def witness_pages(site: Site) -> Iterator[Page]:
    phrases = sorted(site.lexicon.phrases, key=lambda phrase: site.lexicon.order.key(phrase[0].address))
    stand_ins: dict[str, dict[str, str]] = {}
    for page in site.layout.pages:
        for siglum in split_sigla(page.lines[0].address.sigla):
            stand_ins.setdefault(siglum, {})[page.label] = page.url
    listed: dict[str, list[dict[str, object]]] = {language: [] for language in LANGUAGES}
    for language in LANGUAGES:
        known, departures = site.edition.witnesses[language], _departures(site, phrases, language)
        supplied = stand_ins if language == SLAVONIC else {}
        declared = known.descriptions if known.own else ()
        for siglum in known.in_order([known.main, *declared, *departures, *supplied]):
            readings = departures.get(siglum, [])
            parts = batches(readings, _READINGS_TO_A_PAGE)
            urls = numbered(f"witnesses/{language}-{siglum.lower()}/", len(parts))
            about = {"siglum": siglum, "description": known.descriptions.get(siglum, ""), "main": siglum == known.main}
            listed[language].append(about | {"url": urls[0], "readings": len(readings)})
            for url, part in zip(urls, parts, strict=True):
                table = Markup("\n".join(part))
                yield site.page(
                    url,
                    "witness",
                    **about,
                    language=language,
                    supplied=supplied.get(siglum) if url == urls[0] else None,
                    rows=table,
                    urls=urls,
                )
    agreeing = {language: agreements(site, language) for language in LANGUAGES}
    sigla = {name: site.edition.witnesses[name].in_order(first for first, _ in agreeing[name]) for name in LANGUAGES}
    yield site.page("witnesses/", "witnesses", witnesses=listed, agreements=agreeing, agreeing=sigla)


def _departures(site: Site, phrases: list[Phrase], language: str) -> dict[str, list[str]]:
    """By witness, a table row for each reading, lemmatised or not."""
    html = site.html
    found: dict[str, list[str]] = {}
    for phrase in phrases:
        witnesses = {
            siglum: None
            for row in phrase
            for siglum, reading in row.readings[language].items()
            if _departs(siglum, reading)
        }
        for siglum in witnesses:
            address = site.lexicon.order.span([row.address for row in phrase])
            lemmas = (row.readings[language][siglum].lemma for row in phrase if siglum in row.readings[language])
            cells = (
                html.span(Span(address.text, notation.ADDRESS, "", address)),
                html.word(words_of(siglum, language, phrase), language, None),
                html.spans(notation.lemma_spans(filter(None, lemmas), language)),
                html.word(words_of(MAIN, language, phrase), language, None),
            )
            found.setdefault(siglum, []).append("<tr><td>" + "<td>".join(cells))
    return found
