"""Names the pages' URLs and files. The URLs are cited, and must never change."""

import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache
from typing import TypeVar

from markdown.extensions.toc import slugify

from ucheval.model.edition import Edition
from ucheval.model.marks import SIGLUM

Item = TypeVar("Item")

# A generated page begins with this and its file's name. To any other reader of Markdown it is an unused link.
GENERATED_PAGE = "[ucheval]: #"
# The page of a Word preface begins with this. Its links are already URLs, which lead from the page's own folder.
WORD_PAGE = "[ucheval-word]: #"


def markdown_file(url: str) -> str:
    """Returns the name of a page's Markdown file.

    Pages at the first level are folders, since others stand below them.
    """
    return f"{url}index.md" if url.count("/") < 2 else f"{url[:-1]}.md"


def markdown_link(url: str) -> str:
    """Returns the link to a URL from any generated page but the home page, since they all stand one folder down."""
    page, *rest = re.split("([#?])", url, maxsplit=1)
    return "".join(["../", markdown_file(page), *rest])


@lru_cache(maxsize=50_000)
def anchor(address: str) -> str:
    """Returns the anchor of a line, as l5-28d18 for 5/28d18. lines.js spells it in the same way."""
    return "l" + re.sub(r"[^0-9A-Za-z.-]", lambda match: f"_{ord(match[0]):x}", address.replace("/", "-"))


def heading_anchor(heading: str, separator: str) -> str:
    """Returns the anchor of a heading. Cyrillic and Greek headings keep their own letters."""
    is_latin = all(unicodedata.name(sign, "").startswith("LATIN") for sign in heading if sign.isalpha())
    return slugify(heading, separator, unicode=not is_latin)


def letter_url(edition: Edition, language: str, letter: str, a_tergo: bool = False) -> str:
    return f"{'atergo' if a_tergo else 'browse'}/{edition.slug(language, letter or 'other')}/"


def witness_name(edition: Edition, language: str, siglum: str) -> str:
    """Returns a witness's name in URLs and files, such as sla-w."""
    return f"{language}-{siglum.lower() if SIGLUM.fullmatch(siglum) else edition.slug(language, siglum)}"


def paged(url: str, items: Sequence[Item], size: int) -> dict[str, Sequence[Item]]:
    """Divides a list into pages of this size, and returns them by URL. There is always a first page."""
    pages = {url: items[:size]}
    for number, start in enumerate(range(size, len(items), size), 2):
        pages[f"{url[:-1]}-{number}/"] = items[start : start + size]
    return pages
