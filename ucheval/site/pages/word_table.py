"""Makes the pages of a whole list of words, of which the statistics show the beginning."""

from typing import NamedTuple

from ucheval.dictionary import technique
from ucheval.site.site import Pages, Site
from ucheval.site.urls import paged

_TO_A_PAGE = 500
WORD_LISTS = {
    "varied": technique.most_varied,
    "constant": technique.always_the_same,
    "own": technique.only_without_source,
    "once": technique.only_once,
}


class WordTable(NamedTuple):
    """One list of the statistics, such as the words of a language that occur only once."""

    kind: str
    language: str
    words: list[technique.Rendered]

    @property
    def url(self) -> str:
        return f"statistics/{self.kind}-{self.language}/"

    @property
    def file(self) -> str:
        return f"downloads/statistics-{self.kind}-{self.language}.csv"


def word_tables(site: Site) -> list[WordTable]:
    """Returns the statistics' lists of words, except the empty ones."""
    words = {language: site.rendered_words(language) for language in site.edition.languages}
    tables = [WordTable(kind, key, choose(words[key])) for kind, choose in WORD_LISTS.items() for key in words]
    return [table for table in tables if table.words]


def pages(site: Site) -> Pages:
    for table in word_tables(site):
        parts = paged(table.url, table.words, _TO_A_PAGE)
        for url, words in parts.items():
            yield url, {"table": table, "words": words, "urls": list(parts)}
