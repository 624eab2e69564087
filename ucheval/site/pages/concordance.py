"""The pages that continue a frequent lemma's concordance."""

from ucheval.dictionary.aggregate import IndexEntry
from ucheval.site.concordance import FIRST_LINES, LINES_TO_A_PAGE
from ucheval.site.site import Pages, Site


def _starts(entry: IndexEntry) -> range:
    return range(FIRST_LINES, entry.count.total, LINES_TO_A_PAGE)


def concordance_urls(entry: IndexEntry) -> list[str]:
    return [f"{entry.url}#concordance", *(f"concordance/{entry.id}-{n}/" for n, _ in enumerate(_starts(entry), 2))]


def pages(site: Site) -> Pages:
    for entry in filter(_starts, site.lexicon.all_entries):
        urls, places = concordance_urls(entry), entry.places
        for url, start in zip(urls[1:], _starts(entry), strict=True):
            lines = site.concordance.lines(places[start : start + LINES_TO_A_PAGE], entry.language)
            yield url, {"entry": entry, "lines": lines, "urls": urls}
