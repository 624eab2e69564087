"""A witness, and the readings in which it departs from the main text."""

from typing import NamedTuple

from markupsafe import Markup

from ucheval.dictionary import notation
from ucheval.model.marks import MAIN, Sigla, split_sigla
from ucheval.model.rows import Row
from ucheval.site.site import Pages, Site
from ucheval.site.urls import paged, witness_name

_TO_A_PAGE = 400


class Departure(NamedTuple):
    address: Markup
    reading: str
    lemmas: list[str]
    main_text: str


def listed_sigla(site: Site, language: str) -> Sigla:
    known = site.edition.witnesses[language]
    return known.in_order([*site.lexicon.text.texts[language].sigla, *(known.descriptions if known.own else ())])


def departing_passages(site: Site, language: str) -> dict[str, list[list[Row]]]:
    """By witness, in the order of the text."""
    texts, found = site.lexicon.text.texts[language], dict[str, list[list[Row]]]()
    passages = [rows for rows in texts.passages if not texts.departures.keys().isdisjoint(rows)]
    for rows in sorted(passages, key=lambda rows: site.lexicon.order.key(rows[0].address)):
        for siglum in {siglum: None for row in rows for siglum in texts.departures.get(row, ())}:
            found.setdefault(siglum, []).append(rows)
    return found


def reading_file(site: Site, language: str, siglum: str) -> str:
    return f"downloads/reading-{witness_name(site.edition, language, siglum)}.txt"


def pages(site: Site) -> Pages:
    for language in site.edition.languages:
        passages = departing_passages(site, language)
        for siglum in listed_sigla(site, language):
            folios = site.layout.pages if language == site.edition.translation.key else []
            supplied = [page for page in folios if siglum in split_sigla(page.lines[0].address.sigla)]
            parts = paged(
                f"witnesses/{witness_name(site.edition, language, siglum)}/", passages.get(siglum, []), _TO_A_PAGE
            )
            about = {"language": language, "siglum": siglum, "supplied": supplied, "urls": list(parts)}
            for url, part in parts.items():
                departures = [_departure(site, language, siglum, rows) for rows in part]
                yield url, about | {"departures": departures, "file": reading_file(site, language, siglum)}


def _departure(site: Site, language: str, siglum: str, rows: list[Row]) -> Departure:
    texts = site.lexicon.text.texts[language]
    address = site.lexicon.order.span([row.address for row in rows])

    def shown(witness: str) -> str:
        return texts.words(witness, rows) or texts.reads(witness, rows[-1]).sign

    lemmas = [
        lemma for row in rows if siglum in texts.departures.get(row, ()) for lemma in texts.reads(siglum, row).lemmas
    ]
    cited = site.notation.spans([notation.Span(address.text, notation.ADDRESS, "", address)])
    return Departure(cited, shown(siglum), lemmas, shown(MAIN))
