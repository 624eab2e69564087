"""Defines a decision: new cells for some rows, each with what that row held when the editor saw it."""

import secrets
from collections.abc import Iterable
from typing import NamedTuple

from ucheval.model.edition import Edition
from ucheval.system.records import digest
from ucheval.table.editable import Cells, EditableRow

ADDED = "+"  # The key of a row that the table does not have yet begins with this.


class RowChange(NamedTuple):
    """What a decision does to one row."""

    sermon: str
    # The version of the table in which it was made, whose rows' numbers are the keys. It is empty for a change that
    # has been set aside for good.
    version: str
    key: str
    label: str  # The row's address and word, by which the decision is listed if it cannot be saved.
    seen: str  # The row's fingerprint before the decision.
    cells: Cells
    places: tuple[int, ...] | None = None  # Where the row's new source words stand in the passage.
    below: str = ""  # A new row names the row that it is inserted below,
    above: str = ""  # or the row that it is inserted above.
    deletes_row: bool = False
    is_decided: bool = True  # Otherwise it is only a better suggestion, which may be lost without a word.

    @property
    def inserts_row(self) -> bool:
        return bool(self.below or self.above)


class Step(NamedTuple):
    """One decision, which Ctrl+Z takes back as a whole."""

    name: str  # It is random, and tells the step from all others in any copy of the draft.
    made_in: str  # The name of the sermon, or of the selection of rows, on whose page it was made.
    changes: tuple[RowChange, ...]
    is_one_whole: bool  # Half of it would be wrong, as with a phrase, or a word that goes from one row to another.


class Decision(NamedTuple):
    """The changes that one action makes, before they are put into the draft as a step."""

    changes: list[RowChange]
    is_one_whole: bool = True


def new_step(made_in: str, changes: Iterable[RowChange], is_one_whole: bool) -> Step:
    return Step(secrets.token_hex(6), made_in, tuple(changes), is_one_whole)


def new_row_key() -> str:
    return ADDED + secrets.token_hex(4)


def fingerprint(row: EditableRow, edition: Edition) -> str:
    """Returns a digest of what editors have put into a row.

    Suggestions and lookups are left out, since they may change without any editor's doing.
    """
    cells = []
    for column in edition.columns.used:
        cell = row.cell(column)
        typed = "" if cell.is_looked_up else cell.confirmed_text
        if typed or cell.confirmed_fill or cell.is_emptied:
            cells.append((column, typed, bool(cell.confirmed_fill), cell.is_quotation))
    return digest(repr(cells).encode(errors="replace"))[:12]
