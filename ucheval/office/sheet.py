"""A sheet and its cells, whichever format they were read from."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from openpyxl.utils import get_column_letter, range_boundaries

from ucheval.office.cell_styles import CellStyle, Type

MOST_IN_CELL = 2_000
LAST_ROW = 1_048_576
TEXT, NUMBER, ERROR, DATE, BOOLEAN, NO_VALUE = "text", "number", "error", "date", "boolean", "none"

_CELL, _COLUMN = r"\$?[A-Z]{1,3}\$?[0-9]{1,7}", r"\$?[A-Z]{1,3}"
_AREA = re.compile(f"{_CELL}(?::{_CELL})?|{_COLUMN}:{_COLUMN}")


class Run(NamedTuple):
    text: str
    type: Type | None  # None where it is the cell's


class RichText(NamedTuple):
    text: str
    runs: tuple[Run, ...]  # empty where all of it has the cell's type


@dataclass(slots=True)
class Cell:
    text: str
    kind: str
    style: CellStyle
    formula: str | None = None
    runs: tuple[Run, ...] = ()


class Area(NamedTuple):
    left: int
    top: int
    right: int
    bottom: int

    @property
    def reference(self) -> str:
        return f"{cell_name(self.left, self.top)}:{cell_name(self.right, self.bottom)}"

    @property
    def is_one_cell(self) -> bool:
        return (self.left, self.top) == (self.right, self.bottom)

    def has(self, column: int, row: int) -> bool:
        return self.left <= column <= self.right and self.top <= row <= self.bottom

    def covers(self, column: int, row: int) -> bool:
        """Whether the cell is hidden when the area is merged."""
        return self.has(column, row) and (column, row) != (self.left, self.top)

    def meets(self, other: "Area") -> bool:
        shares_columns = self.left <= other.right and other.left <= self.right
        return shares_columns and self.top <= other.bottom and other.top <= self.bottom

    def one_column(self, offset: int) -> "Area":
        return self._replace(left=self.left + offset, right=self.left + offset)


def area_of(reference: str) -> Area | None:
    """`B2`, `$A$1:$C$9` or `A:C`. None for anything else, such as a name."""
    if not _AREA.fullmatch(reference):
        return None
    left, top, right, bottom = range_boundaries(reference)
    return Area((left or 1) - 1, top or 1, (right or 1) - 1, bottom or LAST_ROW)


@dataclass
class Sheet:
    name: str
    hidden: bool = False
    rows: dict[int, dict[int, Cell]] = field(default_factory=dict)  # only rows with content; columns count from 0
    merged: list[Area] = field(default_factory=list)
    row_fills: dict[int, str] = field(default_factory=dict)  # the colours of rows that are filled as a whole
    total_rows: set[int] = field(default_factory=set)  # those that Excel adds below a table
    counts_from_1904: bool = False  # its dates do, as in workbooks from old Macs


def column_letter(column: int) -> str:
    return get_column_letter(column + 1)


def cell_name(column: int, row: int) -> str:
    return f"{column_letter(column)}{row}"
