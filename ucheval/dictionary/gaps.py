"""Decides whether the text runs on from one line to the next.

In doubt it does not, since a false join is the worse fault.
"""

from collections.abc import Iterable
from functools import lru_cache

from ucheval.model.address import Address, shape

_STEP = 2  # The text runs on over so many lines, since a line in which no word begins has no address in the table.
_SIDES = {"r": 1, "v": 2, "ra": 1, "rb": 2, "va": 3, "vb": 4}


@lru_cache(maxsize=50_000)
def _numbers(address: Address) -> list[int]:
    """Returns an address as numbers: 5/28d18 gives 28, 4, 18."""
    numbers = []
    for part in address.parts:
        if part.isdigit():
            numbers.append(int(part))
        elif part.isalpha():
            numbers.append(_SIDES.get(part.lower(), ord(part[-1].lower()) - ord("a") + 1))
    return numbers


@lru_cache(maxsize=50_000)
def _is_on_a_folio(address: Address) -> bool:
    return shape(address).endswith("9a9") and len(_numbers(address)) >= 3


class _Manuscript:
    """The layout of a manuscript's pages, so far as the addresses show it."""

    def __init__(self, lines: list[Address]) -> None:
        self._last_lines: dict[tuple[int, int], int] = {}  # The keys are a folio and a column.
        for folio, column, line, *_ in map(_numbers, lines):
            self._last_lines[folio, column] = max(line, self._last_lines.get((folio, column), 0))
        self._heights = sorted(self._last_lines.values(), reverse=True)
        self._last_column = 4 if any(column > 2 for _, column in self._last_lines) else 2

    def next_column(self, folio: int, column: int) -> tuple[int, int]:
        return (folio + 1, 1) if column == self._last_column else (folio, column + 1)

    def is_at_the_foot(self, folio: int, column: int, line: int) -> bool:
        """Tells whether a line ends its column, by the height that the tallest tenth of the other columns reach."""
        others = self._heights.copy()
        others.remove(self._last_lines[folio, column])
        height = others[len(others) // 10] if others else 0
        is_known = height > _STEP and height >= line * 3 / 4
        return is_known and line > height - _STEP


class Gaps:
    """A judge of whether text is missing between two lines, which goes by the addresses of all the lines."""

    def __init__(self, lines: Iterable[Address]) -> None:
        by_manuscript: dict[str, list[Address]] = {}
        for line in filter(_is_on_a_folio, lines):
            by_manuscript.setdefault(line.sigla, []).append(line)
        self._manuscripts = {sigla: _Manuscript(own_lines) for sigla, own_lines in by_manuscript.items()}

    def runs_on(self, before: Address, after: Address) -> bool:
        """Tells whether the second line follows the first with no text missing between them."""
        if (before.sermon, before.sigla, shape(before)) != (after.sermon, after.sigla, shape(after)):
            return False
        first = _numbers(before)
        second = _numbers(after)
        if _is_on_a_folio(before) and first[:2] != second[:2]:
            manuscript = self._manuscripts[before.sigla]
            is_at_the_top = manuscript.next_column(*first[:2]) == tuple(second[:2]) and second[2] <= _STEP
            return is_at_the_top and manuscript.is_at_the_foot(*first[:3])
        # Chapters differ in length, so any verse may be the last.
        for place, (old, new) in enumerate(zip(first, second, strict=False)):
            if old != new:
                rest = second[place + 1 :]
                longest_step = 1 if rest and not _is_on_a_folio(before) else _STEP
                return 0 < new - old <= longest_step and max([0, *rest]) <= _STEP
        return True
