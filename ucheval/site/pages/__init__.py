"""Lists the kinds of page. Each is a module here with `pages(site)`, and a template of its name in templates/site."""

from collections.abc import Iterable, Iterator
from importlib import import_module
from itertools import islice

from ucheval.site.site import Page, Pages, Site

_LANGUAGE = "{key}"
# Each kind has the first parts that its URLs may have, by which the desk finds the page that is asked for.
KINDS = {
    "lemma": [_LANGUAGE],
    "entry": ["entry"],
    "concordance": ["concordance"],
    "formerly": [_LANGUAGE, "entry", "concordance"],
    "letters": [_LANGUAGE, "atergo"],
    "letter": ["browse", "atergo"],
    "frequency": ["frequency"],
    "part_of_speech": ["pos"],
    "text_index": ["text"],
    "text": ["text"],
    "witnesses": ["witnesses"],
    "witness": ["witnesses"],
    "home": [""],
    "search": ["search"],
    "corpus": ["corpus"],
    "statistics": ["statistics"],
    "word_table": ["statistics"],
    "guide": ["guide"],
    "downloads": ["downloads"],
}


def _pages_of(kind: str, site: Site) -> Pages:
    pages: Pages = import_module(f"{__name__}.{kind}").pages(site)
    return pages


def make_pages(site: Site, kinds: Iterable[str] = KINDS) -> Iterator[Page]:
    for kind in kinds:
        for url, variables in _pages_of(kind, site):
            yield site.page(kind, url, variables)


def first_pages(site: Site) -> Iterator[Page]:
    """Makes the first page of each kind, by which the project's own templates are tried."""
    for kind in KINDS:
        yield from islice(make_pages(site, [kind]), 1)


def page_at(site: Site, url: str) -> Page | None:
    """Makes the one page that has this URL, or returns None if there is none."""
    first = url.partition("/")[0]
    first = _LANGUAGE if first in site.edition.languages else first
    for kind in (kind for kind, firsts in KINDS.items() if first in firsts):
        for page_url, variables in _pages_of(kind, site):
            if page_url == url:
                return site.page(kind, url, variables)
    return None
