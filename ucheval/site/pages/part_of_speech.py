"""Lists the headwords of one part of speech."""

from ucheval.site.site import Pages, Site
from ucheval.site.urls import paged

_TO_A_PAGE = 500


def part_url(site: Site, language: str, part: str) -> str:
    return f"pos/{site.edition.slug(language, part)}/"


def pages(site: Site) -> Pages:
    for language in site.edition.languages:
        for part, all_entries in site.lexicon.by_part_of_speech(language).items():
            parts = paged(part_url(site, language, part), all_entries, _TO_A_PAGE)
            for url, entries in parts.items():
                yield url, {"language": language, "part": part, "entries": entries, "urls": list(parts)}
