"""Makes the page of all the witnesses, which shows how often each two agree against the main text."""

from collections import Counter
from itertools import permutations

from ucheval.site.pages.witness import is_unnamed, listed_sigla, variations_by_witness
from ucheval.site.site import Pages, Site
from ucheval.site.urls import witness_name


def pages(site: Site) -> Pages:
    witnesses = {}
    silent = {}
    agreements = {}
    agreeing = {}
    for language, variations in site.lexicon.text.variations.items():
        known = site.edition.witnesses[language]
        departures = variations_by_witness(site, language)
        listed = [
            (siglum, f"witnesses/{witness_name(site.edition, language, siglum)}/", len(departures.get(siglum, ())))
            for siglum in listed_sigla(site, language)
        ]
        witnesses[language] = [witness for witness in listed if witness[2] or witness[0] == known.main]
        silent[language] = [witness for witness in listed if witness not in witnesses[language]]
        agreements[language] = pairs = Counter[tuple[str, ...]]()
        for variation in variations:
            pairs.update({pair for sigla in variation.agreeing for pair in permutations(sigla, 2)})
        agreeing[language] = known.in_order(first for first, _ in pairs)
    unnamed = [language for language in witnesses if is_unnamed(site, language)]
    variables = {"witnesses": witnesses, "silent": silent, "agreements": agreements, "agreeing": agreeing}
    yield "witnesses/", variables | {"unnamed": unnamed}
