"""Tidies Markdown that is read as a file: it drops runs of empty lines, and the escapes that are not needed."""

import re
from functools import lru_cache

import pyromark

_ESCAPE = re.compile(r"&#(\d+);|\\([\[\]{}|])")
# As GitHub and its like read Markdown.
_OPTIONS = (
    pyromark.Options.ENABLE_STRIKETHROUGH
    | pyromark.Options.ENABLE_MATH
    | pyromark.Options.ENABLE_HEADING_ATTRIBUTES
    | pyromark.Options.ENABLE_FOOTNOTES
    | pyromark.Options.ENABLE_TASKLISTS
)


def plain_markdown(text: str) -> str:
    lines = [_with_fewer_escapes(line.rstrip()) for line in text.split("\n")]
    return re.sub(r"\n{3,}", "\n\n", "\n".join(lines)).strip("\n") + "\n"


def _escaped_sign(escape: re.Match[str]) -> str:
    return escape[2] or chr(int(escape[1]))


def _with_escapes_respelled(line: str, spellings: dict[str, str]) -> str:
    return _ESCAPE.sub(lambda escape: spellings.get(_escaped_sign(escape), escape[0]), line)


def _as_html(line: str) -> str:
    """Renders a line as it would look after a line of text, of which it must not make a heading."""
    return pyromark.html(f"text\n{line.lstrip()}", options=_OPTIONS)


@lru_cache(maxsize=4096)
def _with_fewer_escapes(line: str) -> str:
    """Writes each escaped sign bare, or else after a backslash, if the line then still looks the same."""
    signs = sorted(set(map(_escaped_sign, _ESCAPE.finditer(line))) - {"\n"})
    spellings: dict[str, str] = {}
    html = _as_html(line) if signs else ""
    for sign in signs:
        for spelling in (sign, f"\\{sign}"):
            if _as_html(_with_escapes_respelled(line, spellings | {sign: spelling})) == html:
                spellings[sign] = spelling
                break
    return _with_escapes_respelled(line, spellings)
