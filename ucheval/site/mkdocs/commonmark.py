"""Hands generated pages to a CommonMark compiler, which is many times as quick, by a Markdown extension.

The editors' own pages stay with Python-Markdown and its extensions.
"""

import re
import sys
from functools import lru_cache
from html import unescape

import pyromark
from markdown import Markdown
from markdown.extensions import Extension
from markdown.extensions.toc import unique
from markdown.postprocessors import Postprocessor
from markdown.preprocessors import Preprocessor

from ucheval.site.urls import GENERATED_PAGE, WORD_PAGE, heading_anchor

_OPTIONS = pyromark.Options.ENABLE_TABLES | pyromark.Options.ENABLE_HEADING_ATTRIBUTES
_RELATIVE_LINK = re.compile(r"\]\(([^()\s:#?/][^()\s:#?]*)(?=[#?) ])")
_HEADING = re.compile(r"\n#+ (.*[^}\n])(?=\n)")
_NOT_SHOWN = re.compile(r"<[^>]*>|\]\([^)]*\)")


@lru_cache(maxsize=50_000)
def _url(file: str) -> str:
    folder, slash, name = file.rpartition("/")
    return (folder + slash or "./") if name == "index.md" else re.sub(r"\.md$", "/", file)


@lru_cache(maxsize=256)
def _anchor(heading: str) -> str:
    return heading_anchor(unescape(_NOT_SHOWN.sub("", heading)), "-")


def compile_to_html(source: str) -> str:
    """Compiles a generated page to HTML.

    As MkDocs would, it makes URLs of links to files, and gives each heading an anchor.
    """
    source += "\n"
    up = "" if source.partition("\n")[0].endswith("index.md") else "../"
    taken = set[str]()

    def anchored(heading: re.Match[str]) -> str:
        name = unique(_anchor(heading[1]), taken)
        return heading[0] if f'id="{name}"' in source else f"{heading[0]} {{#{name}}}"

    linked = _RELATIVE_LINK.sub(lambda link: f"]({up}{_url(link[1])}", _HEADING.sub(anchored, source))
    html = pyromark.html(linked, options=_OPTIONS)
    # Zensical itself puts ../ before each link of such a page.
    return html.replace('href="../', 'href="./') if up and "zensical" in sys.modules else html


class _TakePage(Preprocessor):
    """The first step of Python-Markdown, which compiles a generated page itself and leaves nothing for the others."""

    html: str | None = None

    def run(self, lines: list[str]) -> list[str]:
        is_generated = lines[0].startswith(GENERATED_PAGE)
        self.html = compile_to_html("\n".join(lines)) if is_generated else None
        if lines[0] == WORD_PAGE and "zensical" in sys.modules:  # Zensical itself puts ../ before each link.
            return [re.sub(r'(href|src)="(\.\./|&#46;&#46;&#47;)', r'\1="./', line) for line in lines]
        return [""] if is_generated else lines


class _GivePage(Postprocessor):
    """The last step of Python-Markdown, which puts the HTML of the first step in the place of the empty result."""

    def __init__(self, taken: _TakePage) -> None:
        super().__init__()
        self._taken = taken

    def run(self, text: str) -> str:
        return text if self._taken.html is None else self._taken.html


class CommonMarkPages(Extension):
    """The Markdown extension that adds those two steps, _TakePage and _GivePage."""

    def extendMarkdown(self, md: Markdown) -> None:
        taken = _TakePage(md)
        md.preprocessors.register(taken, "ucheval", priority=1000)
        md.postprocessors.register(_GivePage(taken), "ucheval", priority=0)


makeExtension = CommonMarkPages
