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
    """A part of a cell's text that is all in one type."""

    text: str
    type: Type | None  # This is None where the run has the cell's type.


class RichText(NamedTuple):
    """A cell's text, with its parts where they differ in type."""

    text: str
    runs: tuple[Run, ...]  # There are no runs where all the text has the cell's type.


@dataclass(slots=True)
class Cell:
    """A cell as it is stored: its value as text, the kind of that value, its style and any formula."""

    text: str
    kind: str
    style: CellStyle
    formula: str | None = None
    runs: tuple[Run, ...] = ()


class Area(NamedTuple):
    """A rectangle of cells, with its edges included. Columns count from 0, and rows from 1."""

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
        """Tells whether the cell is hidden when the area is merged."""
        return self.has(column, row) and (column, row) != (self.left, self.top)

    def meets(self, other: "Area") -> bool:
        """Tells whether two areas overlap."""
        shares_columns = self.left <= other.right and other.left <= self.right
        return shares_columns and self.top <= other.bottom and other.top <= self.bottom

    def one_column(self, offset: int) -> "Area":
        """Returns the column of this area that lies `offset` columns from its left edge."""
        return self._replace(left=self.left + offset, right=self.left + offset)


def area_of(reference: str) -> Area | None:
    """Parses a reference such as `B2`, `$A$1:$C$9` or `A:C`. Returns None for anything else, such as a name."""
    if not _AREA.fullmatch(reference):
        return None
    left, top, right, bottom = range_boundaries(reference)
    first_column = (left or 1) - 1
    last_column = (right or 1) - 1
    return Area(first_column, top or 1, last_column, bottom or LAST_ROW)


@dataclass
class Sheet:
    """The cells of one sheet, by row and then by column."""

    name: str
    hidden: bool = False
    # Only rows with content are kept. Columns count from 0.
    rows: dict[int, dict[int, Cell]] = field(default_factory=dict)
    merged: list[Area] = field(default_factory=list)
    # These are the colours of the rows that are filled as a whole.
    row_fills: dict[int, str] = field(default_factory=dict)
    total_rows: set[int] = field(default_factory=set)  # Excel adds these rows below a table.
    counts_from_1904: bool = False  # The sheet's dates count from 1904, as in workbooks from old Macs.


def column_letter(column: int) -> str:
    return get_column_letter(column + 1)


def cell_name(column: int, row: int) -> str:
    return f"{column_letter(column)}{row}"
