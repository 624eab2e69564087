"""Addresses: reading them, printing spans, and putting them in the order of the text."""

import re
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from ucheval.script.normalise import to_latin

_DASHES = re.compile(r" ?[-\u2010-\u2015\u2212\u2e3a\ufe58\ufe63\uff0d]+ ?")
_SPACED_SEPARATOR = re.compile(r" ?([/.:,]) ?")
_LINE = re.compile(r"(?:([0-9A-Za-z]+)/([A-Z][A-Za-z]*)?)?([0-9A-Za-z][0-9A-Za-z/.:, ]*\**)")
_PART = re.compile(r"[0-9]+|[A-Za-z]+|\*+|[/.:, ]")
_SPACE_AFTER_NUMBER = re.compile(r"(?<=[0-9]) (?=[^0-9])")
_STRAY_SPACE = re.compile(r"(?<=[^0-9]) | (?=[^0-9])")
_LONGEST = 64

SortKey = tuple[object, ...]


class Address(NamedTuple):
    """A manuscript line, or with `end` a span of lines. `text` is how it is printed."""

    text: str
    sermon: str
    sigla: str  # This witness stands in where the main manuscript has a gap.
    parts: tuple[str, ...]
    end: "Address | None" = None

    def __str__(self) -> str:
        return self.text

    @property
    def start(self) -> "Address":
        return self if self.end is None else _make_line_address(self.sermon, self.sigla, self.parts)

    @property
    def lines(self) -> tuple["Address", ...]:
        """The two ends of a span, or the line alone if the address is no span."""
        return (self.start, self.end) if self.end else (self,)


def _make_line_address(sermon: str, sigla: str, parts: tuple[str, ...]) -> Address:
    return Address((f"{sermon}/" if sermon else "") + sigla + "".join(parts), sermon, sigla, parts)


@lru_cache(maxsize=4096)
def _split_into_parts(text: str) -> tuple[str, ...]:
    """Splits `028d18` into `28`, `d` and `18`. Leading noughts are dropped."""
    return tuple(part.lstrip("0") or "0" for part in _PART.findall(text))


def _unstarred(line: Address) -> Address:
    return _make_line_address(line.sermon, line.sigla, line.parts[:-1]) if line.text.endswith("*") else line


def _parse_line(text: str) -> Address | None:
    match = _LINE.fullmatch(text)
    if not match or not any(part.isdigit() for part in _split_into_parts(match[3])) or match[3][-1] in "/.:,":
        return None
    # A space parts two numbers or a book from its chapter; elsewhere it is stray.
    rest = (_STRAY_SPACE if match[1] else _SPACE_AFTER_NUMBER).sub("", match[3])
    return _make_line_address("".join(_split_into_parts(match[1] or "")), match[2] or "", _split_into_parts(rest))


def _position_of_line_number(parts: tuple[str, ...]) -> int:
    return max(index for index, part in enumerate(parts) if part.isdigit())


@lru_cache(maxsize=4096)
def parse_address(text: str) -> Address | None:
    """Parses the address that a cell holds. Returns None if the cell holds something else."""
    if len(text) > _LONGEST:
        return None
    first, *others = _DASHES.split(_SPACED_SEPARATOR.sub(r"\1", to_latin(text)))
    start = _parse_line(first)
    if start is None or not others:
        return start
    end = _parse_line(others[0]) if len(others) == 1 else None
    if end is None:
        return None
    if start.sermon and end.parts[0][0].isupper() and not end.sermon:
        end = _make_line_address(start.sermon, end.parts[0], end.parts[1:])
    elif not end.sermon:
        shared = max(0, _position_of_line_number(start.parts) - _position_of_line_number(end.parts))
        end = _make_line_address(start.sermon, start.sigla, start.parts[:shared] + end.parts)
    return span(start, end) if shape(start) == shape(end) else None


@lru_cache(maxsize=50_000)
def shape(address: Address) -> str:
    """Returns the pattern of numbers and letters up to the line number: `9/9a9` for 5/28d18 and 1/W168a25*."""
    parts = address.parts[: _position_of_line_number(address.parts) + 1]
    pattern = "".join(map(_shape_of_part, parts))
    return f"9/{pattern}" if address.sermon else pattern


def _shape_of_part(part: str) -> str:
    if part.isdigit():
        return "9"
    return "a" if part.isalpha() else part


def span(first: Address, last: Address) -> Address:
    """Returns the span from the start of `first` to the end of `last`.

    It is printed without what the two share, as in 1/5a3-7.
    """
    start, end = first.start, last.end or last
    if start.text == end.text:
        return start
    if start.sermon != end.sermon or (start.sigla and not end.sigla) or shape(start) != shape(end):
        tail = end.text
    elif start.sigla != end.sigla:
        tail = end.sigla + "".join(end.parts)
    else:
        line = _position_of_line_number(end.parts)
        differing = (position for position in range(line) if start.parts[position] != end.parts[position])
        tail = "".join(end.parts[next(differing, line) :])
    return start._replace(text=f"{start.text}-{tail}", end=end)


@lru_cache(maxsize=50_000)
def natural_sort_key(parts: tuple[str, ...]) -> tuple[tuple[int, str], ...]:
    """Returns a sort key that orders numbers by their value, and puts them before letters."""
    return tuple((int(part), "") if part.isdigit() else (10**_LONGEST, part) for part in parts)


@lru_cache(maxsize=4096)
def sermon_key(sermon: str) -> SortKey:
    return natural_sort_key(tuple(re.findall(r"[0-9]+|[^0-9]+", sermon)))


class TextOrder:
    """Sorts addresses as they stand in the text, with passages from a stand-in witness in their place."""

    def __init__(self, passages: Mapping[str, Address | str], tables: Iterable[Iterable[Address]]) -> None:
        self._passages = passages
        self._keys: dict[str, SortKey] = {}
        # Where the settings are silent, a passage follows the main manuscript's line above it in the table.
        self._places_in_tables: dict[str, tuple[SortKey, int]] = {}
        for table in tables:
            above: Address | None = None
            for position, address in enumerate(table):
                for line in address.lines:
                    if not line.sigla:
                        above = line
                        continue
                    place = (natural_sort_key(above.parts) if above and above.sermon == line.sermon else (), position)
                    name = _unstarred(line).text
                    self._places_in_tables[name] = min(place, self._places_in_tables.get(name, place))

    def key(self, address: Address) -> SortKey:
        key = self._keys.get(address.text)
        if key is None:
            key = self._keys[address.text] = self._line_key(address.start) + (
                self._line_key(address.end) if address.end else ()
            )
        return key

    def line_key(self, line: Address) -> SortKey:
        """Returns a sort key that ignores stars, so that 6/33c11 and 6/33c11* are one line."""
        return self.key(_unstarred(line))

    def span(self, addresses: Sequence[Address]) -> Address:
        """Returns the span from the earliest line to the latest.

        Where rows write a line differently, the first row's spelling stands.
        """
        if len(addresses) == 1:
            return addresses[0]
        first = min((address.start for address in addresses), key=self.line_key)
        last = max((line for address in addresses for line in address.lines), key=self.line_key)
        return span(first, last)

    def _line_key(self, line: Address) -> SortKey:
        """Returns the sort key of one line.

        A stand-in witness's line goes where the settings put its passage, or else where the tables have it.
        """
        sermon = sermon_key(line.sermon)
        within_sermon = natural_sort_key(line.parts)
        if not line.sigla:
            return (sermon, 0, within_sermon, -1, (), "")
        place = self._passages.get(line.sermon)
        if isinstance(place, Address):
            return (sermon, 0, natural_sort_key(place.parts), 0, within_sermon, line.sigla)
        if place:
            return (sermon, -1 if place == "first" else 1, (), 0, within_sermon, line.sigla)
        return (sermon, 0, *self._places_in_tables.get(_unstarred(line).text, ((), 0)), within_sermon, line.sigla)
