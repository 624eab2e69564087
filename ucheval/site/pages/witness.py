"""Makes the pages of each witness, with the readings in which it departs from the main text."""

from typing import NamedTuple

from markupsafe import Markup

from ucheval.dictionary import notation
from ucheval.dictionary.apparatus import Variation, own_lemmas
from ucheval.model.marks import Sigla, split_sigla
from ucheval.site.site import Pages, Site, Variables
from ucheval.site.urls import paged, witness_name

_TO_A_PAGE = 400


class Departure(NamedTuple):
    """One place at which a witness departs, with its reading and that of the main text."""

    address: Markup
    reading: str
    lemmas: list[str]
    main_text: str


def listed_sigla(site: Site, language: str) -> Sigla:
    """Returns the witnesses that get a page: those that the tables name, and those that the edition declares."""
    known = site.edition.witnesses[language]
    declared = known.descriptions if known.own else ()
    return known.in_order([*site.lexicon.text.texts[language].sigla, *declared])


def is_unnamed(site: Site, language: str) -> bool:
    """Tells whether a language has one text, for which neither the settings nor the tables give a siglum."""
    known = site.edition.witnesses[language]
    texts = site.lexicon.text.texts[language]
    return not known.own and not known.descriptions[known.main] and not texts.named_in


def variations_by_witness(site: Site, language: str) -> dict[str, list[Variation]]:
    """Returns, for each witness, the places at which it departs from the main text."""
    by_witness: dict[str, list[Variation]] = {}
    for variation in site.lexicon.text.variations[language]:
        for siglum in variation.departing:
            by_witness.setdefault(siglum, []).append(variation)
    return by_witness


def reading_file(site: Site, language: str, siglum: str) -> str:
    return f"downloads/reading-{witness_name(site.edition, language, siglum)}.txt"


def pages(site: Site) -> Pages:
    for language in site.edition.languages:
        passages = variations_by_witness(site, language)
        for siglum in listed_sigla(site, language):
            folios = site.layout.pages if language == site.edition.translation.key else []
            supplied = [page for page in folios if siglum in split_sigla(page.lines[0].address.sigla)]
            parts = paged(
                f"witnesses/{witness_name(site.edition, language, siglum)}/", passages.get(siglum, []), _TO_A_PAGE
            )
            about: Variables = {"language": language, "siglum": siglum, "supplied": supplied, "urls": list(parts)}
            about["is_unnamed"] = is_unnamed(site, language)
            for url, part in parts.items():
                departures = [_departure(site, language, siglum, variation) for variation in part]
                yield url, about | {"departures": departures, "file": reading_file(site, language, siglum)}


def _departure(site: Site, language: str, siglum: str, variation: Variation) -> Departure:
    address = site.lexicon.order.span([row.address for row in variation.rows])
    cited = site.notation.spans([notation.Span(address.text, notation.ADDRESS, "", address)])
    reading = next(variant.text for variant in variation.variants if siglum in variant.sigla)
    lemmas = own_lemmas(site.lexicon.text.texts[language], siglum, variation.rows)
    return Departure(cited, reading, list(lemmas), variation.main.text)
