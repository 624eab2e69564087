"""Makes the pages that continue a frequent lemma's concordance."""

from functools import partial

from ucheval.dictionary.aggregate import IndexEntry
from ucheval.site.concordance import FIRST_LINES, LINES_TO_A_PAGE
from ucheval.site.site import Pages, Site, Variables


def _first_lines_of_pages(entry: IndexEntry) -> range:
    return range(FIRST_LINES, entry.count.total, LINES_TO_A_PAGE)


def concordance_urls(entry: IndexEntry) -> list[str]:
    return [
        f"{entry.url}#concordance",
        *(f"concordance/{entry.id}-{n}/" for n, _ in enumerate(_first_lines_of_pages(entry), 2)),
    ]


def _variables(site: Site, entry: IndexEntry, start: int) -> Variables:
    lines = site.concordance.lines(entry.places[start : start + LINES_TO_A_PAGE], entry.language)
    return {"entry": entry, "lines": lines, "urls": concordance_urls(entry)}


def pages(site: Site) -> Pages:
    for entry in site.lexicon.all_entries:
        for url, start in zip(concordance_urls(entry)[1:], _first_lines_of_pages(entry), strict=True):
            yield url, partial(_variables, site, entry, start)
