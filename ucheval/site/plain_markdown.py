"""Markdown that is read as a file: without runs of empty lines, and with only the escapes that it needs."""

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


def _sign(escape: re.Match[str]) -> str:
    return escape[2] or chr(int(escape[1]))


def _written(line: str, spellings: dict[str, str]) -> str:
    return _ESCAPE.sub(lambda escape: spellings.get(_sign(escape), escape[0]), line)


def _shown(line: str) -> str:
    """After a line of text, of which it must not make a heading."""
    return pyromark.html(f"text\n{line.lstrip()}", options=_OPTIONS)


@lru_cache(maxsize=4096)
def _with_fewer_escapes(line: str) -> str:
    """Each sign stands bare, or else after a backslash, where the line then still shows the same."""
    signs = sorted(set(map(_sign, _ESCAPE.finditer(line))) - {"\n"})
    spellings: dict[str, str] = {}
    shown = _shown(line) if signs else ""
    for sign in signs:
        for spelling in (sign, f"\\{sign}"):
            if _shown(_written(line, spellings | {sign: spelling})) == shown:
                spellings[sign] = spelling
                break
    return _written(line, spellings)
