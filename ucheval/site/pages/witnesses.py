"""All the witnesses, and how often each two agree against the main text."""

from collections import Counter
from itertools import permutations

from ucheval.site.pages.witness import departing_passages, listed_sigla
from ucheval.site.site import Pages, Site
from ucheval.site.urls import witness_name


def pages(site: Site) -> Pages:
    witnesses, agreements, agreeing = {}, {}, {}
    for language, texts in site.lexicon.text.texts.items():
        passages = departing_passages(site, language)
        witnesses[language] = [
            (siglum, f"witnesses/{witness_name(site.edition, language, siglum)}/", len(passages.get(siglum, ())))
            for siglum in listed_sigla(site, language)
        ]
        by_row = (
            {pair for sigla in texts.agreeing(row) for pair in permutations(sigla, 2)} for row in texts.departures
        )
        agreements[language] = Counter(pair for pairs in by_row for pair in pairs)
        agreeing[language] = site.edition.witnesses[language].in_order(first for first, _ in agreements[language])
    yield "witnesses/", {"witnesses": witnesses, "agreements": agreements, "agreeing": agreeing}
