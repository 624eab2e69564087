"""Divides the parallel text into pages, so that every address has a URL that depends on it alone."""

import re
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, NamedTuple

from ucheval.model.address import Address
from ucheval.model.rows import Phrase, Row

if TYPE_CHECKING:  # the Markdown extension needs only the URLs
    from ucheval.dictionary.lexicon import Lexicon

_MOST_ROWS = 600


class TextLine(NamedTuple):
    address: Address
    rows: list[tuple[Row, Phrase]]


@dataclass
class TextPage:
    name: str
    sermon: str
    label: str
    lines: list[TextLine] = field(default_factory=list)

    @property
    def url(self) -> str:
        return f"text/{self.name}/"


def anchor(address: str) -> str:
    """search.js spells it in the same way."""
    return "l" + re.sub(r"[^0-9A-Za-z.-]", lambda found: f"_{ord(found[0]):x}", address.replace("/", "-"))


def _folio(address: Address) -> str:
    """All but the line's place on its page: `5/28` for 5/28d18, `554` for 554.26."""
    numbers = [index for index, part in enumerate(address.parts) if part.isdigit()]
    parts = address.parts[: numbers[0] + (len(numbers) > 1)]
    sermon = f"{address.sermon}/" if address.sermon else ""
    return (sermon + address.sigla + "".join(parts)).rstrip("/.:, ") or "1"


def _page_name(address: Address) -> str:
    """The prefix keeps clear of index.md and of the names that Windows reserves."""
    return "f-" + re.sub("[^0-9a-z]+", "-", _folio(address).lower())


def line_url(line: Address) -> str:
    """Unless its folio is so long that it runs over several pages."""
    return f"text/{_page_name(line)}/#{anchor(line.text)}"


class TextLayout:
    def __init__(self, lexicon: "Lexicon") -> None:
        lines: dict[str, TextLine] = {}
        for phrase in lexicon.phrases:
            for row in phrase:
                start = row.address.start
                lines.setdefault(start.text, TextLine(start, [])).rows.append((row, phrase))
        self.pages: list[TextPage] = []
        self.urls: dict[str, str] = {}  # by line
        self.moved_lines: dict[str, str] = {}  # those of them that are not on their folio's first page
        folios: dict[str, tuple[TextPage, int, int]] = {}  # the page being filled, its rows, and its number
        for line in sorted(lines.values(), key=lambda line: lexicon.order.key(line.address)):
            name = _page_name(line.address)
            page, rows, number = folios.get(name, (None, _MOST_ROWS, 0))
            if page is None or rows >= _MOST_ROWS:
                number, rows = number + 1, 0
                more = (f"--{number}", f" ({number})") if number > 1 else ("", "")
                page = TextPage(name + more[0], line.rows[0][0].sermon, _folio(line.address) + more[1])
                self.pages.append(page)
            page.lines.append(line)
            folios[name] = (page, rows + len(line.rows), number)
            self.urls[line.address.text] = f"{page.url}#{anchor(line.address.text)}"
            if number > 1:
                self.moved_lines[line.address.text] = self.urls[line.address.text]
        self.sermons: dict[str, list[TextPage]] = {}
        for page in self.pages:
            for sermon in dict.fromkeys(row.sermon for line in page.lines for row, _ in line.rows):
                self.sermons.setdefault(sermon, []).append(page)

    def url(self, address: Address) -> str:
        return self.urls[address.start.text]
