"""The kinds of page. Each is a module here with `pages(site)`, and a template of its name in templates/site."""

from collections.abc import Iterable, Iterator
from importlib import import_module

from ucheval.site.site import Page, Site

KINDS = (
    "lemma",
    "entry",
    "concordance",
    "formerly",
    "letters",
    "letter",
    "frequency",
    "part_of_speech",
    "text_index",
    "text",
    "witnesses",
    "witness",
    "home",
    "search",
    "corpus",
    "statistics",
    "word_table",
    "guide",
    "downloads",
)


def make_pages(site: Site, kinds: Iterable[str] = KINDS) -> Iterator[Page]:
    for kind in kinds:
        for url, variables in import_module(f"{__name__}.{kind}").pages(site):
            yield site.page(kind, url, variables)
