"""Lists the headwords by frequency."""

from ucheval.dictionary.aggregate import IndexEntry
from ucheval.site.site import Pages, Site
from ucheval.site.urls import paged

_TO_A_PAGE = 500


def ranked(site: Site, language: str) -> list[IndexEntry]:
    return sorted(site.lexicon.entries(language).values(), key=lambda entry: -entry.count.total)


def pages(site: Site) -> Pages:
    for language in site.edition.languages:
        parts = paged(f"frequency/{language}/", ranked(site, language), _TO_A_PAGE)
        for number, (url, entries) in enumerate(parts.items()):
            yield url, {"language": language, "entries": entries, "first": number * _TO_A_PAGE, "urls": list(parts)}
