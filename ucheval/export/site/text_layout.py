"""Divides the parallel text into pages, so that every address has a URL that depends on it alone."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from ucheval.dictionary.lexicon import Lexicon
from ucheval.model.address import Address
from ucheval.model.rows import Phrase, Row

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


class TextLayout:
    def __init__(self, lexicon: Lexicon) -> None:
        lines: dict[str, TextLine] = {}
        for phrase in lexicon.phrases:
            for row in phrase:
                start = row.address.start
                lines.setdefault(start.text, TextLine(start, [])).rows.append((row, phrase))
        self.pages: list[TextPage] = []
        self._urls: dict[str, str] = {}
        folios: dict[str, tuple[TextPage, int, int]] = {}  # the page being filled, its rows, and its number
        for line in sorted(lines.values(), key=lambda line: lexicon.order.key(line.address)):
            label = _folio(line.address)
            name = re.sub("[^0-9a-z]+", "-", label.lower())
            page, rows, number = folios.get(name, (None, _MOST_ROWS, 0))
            if page is None or rows >= _MOST_ROWS:
                number, rows = number + 1, 0
                more = (f"--{number}", f" ({number})") if number > 1 else ("", "")
                # The prefix keeps clear of index.md and of the names that Windows reserves.
                page = TextPage(f"f-{name}{more[0]}", line.rows[0][0].sermon, label + more[1])
                self.pages.append(page)
            page.lines.append(line)
            folios[name] = (page, rows + len(line.rows), number)
            self._urls[line.address.text] = f"{page.url}#{anchor(line.address.text)}"
        self.sermons: dict[str, list[TextPage]] = {}
        for page in self.pages:
            for sermon in dict.fromkeys(row.sermon for line in page.lines for row, _ in line.rows):
                self.sermons.setdefault(sermon, []).append(page)

    def url(self, address: Address) -> str:
        return self._urls[address.start.text]
