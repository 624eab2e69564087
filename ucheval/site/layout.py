"""Divides the parallel text into pages, so that every address has a URL that depends on it alone."""

import re
from dataclasses import dataclass, field
from functools import lru_cache

from ucheval.dictionary.running_text import RunningText, TextLine
from ucheval.model.address import Address
from ucheval.site.urls import anchor

_MOST_ROWS = 600


@dataclass
class TextPage:
    """One page of the parallel text, which holds a folio or a part of one."""

    name: str
    label: str
    lines: list[TextLine] = field(default_factory=list)

    @property
    def url(self) -> str:
        return f"text/{self.name}/"


def _folio(address: Address) -> str:
    """Returns an address without the line's place on its page: `5/28` for 5/28d18, `554` for 554.26."""
    numbers = [index for index, part in enumerate(address.parts) if part.isdigit()]
    parts = address.parts[: numbers[0] + (len(numbers) > 1)]
    sermon = f"{address.sermon}/" if address.sermon else ""
    return (sermon + address.sigla + "".join(parts)).rstrip("/.:, ") or "1"


@lru_cache(maxsize=50_000)
def _page_name(address: Address) -> str:
    """Returns the name of the page that has this line.

    The prefix keeps clear of index.md and of the names that Windows reserves.
    """
    return "f-" + re.sub("[^0-9a-z]+", "-", _folio(address).lower())


class TextLayout:
    """The pages of the parallel text, and the URL of each line on them."""

    def __init__(self, text: RunningText) -> None:
        self._text = text
        self.pages: list[TextPage] = []
        self.urls: dict[str, str] = {}  # The keys are the lines' addresses.
        # Each folio has the page that is being filled, that page's count of rows, and its number.
        folios: dict[str, tuple[TextPage, int, int]] = {}
        for line in text.lines:
            name = _page_name(line.address)
            page, rows, number = folios.get(name, (None, _MOST_ROWS, 0))
            if page is None or rows >= _MOST_ROWS:
                number = number + 1
                rows = 0
                more = (f"--{number}", f" ({number})") if number > 1 else ("", "")
                page = TextPage(name + more[0], _folio(line.address) + more[1])
                self.pages.append(page)
            page.lines.append(line)
            folios[name] = (page, rows + len(line.rows), number)
            self.urls[line.address.text] = f"{page.url}#{anchor(line.address.text)}"
        self.sermons: dict[str, list[TextPage]] = {}
        for page in self.pages:
            for sermon in dict.fromkeys(row.sermon for line in page.lines for row in line.rows):
                self.sermons.setdefault(sermon, []).append(page)

    def url(self, address: Address) -> str:
        """Returns the URL of a line. That of a span also names its last line, so that the page can mark them all."""
        url = self.urls[address.start.text]
        last = self._text.last_line(address)
        if last.text == address.start.text:
            return url
        return url.replace("#", f"?to={anchor(last.text)}#")
