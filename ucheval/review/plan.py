"""Builds one decision out of several changes to rows, each of which sees what the earlier ones have done."""

from typing import Any

from ucheval.office.sheet import cell_name
from ucheval.review.sermon import OpenSermon
from ucheval.review.steps import Decision, RowChange
from ucheval.system.messages import tr
from ucheval.system.problems import UchevalError, failure
from ucheval.table.editable import Cells, EditableRow
from ucheval.table.variant_cells import with_the_arrows_of


def why_no_rows() -> str:
    """Returns the message that says why no row can be inserted or deleted in a workbook."""
    return tr(
        "No row is inserted or deleted here, since this workbook has formulas, links, pictures, filters, rules, "
        "merged cells or named ranges that could go wrong. Do that in Excel."
    )


class Plan:
    """A decision that is being built: the changes so far, and the sermon as they leave it."""

    def __init__(self, sermon: OpenSermon) -> None:
        self.sermon = sermon  # It is replaced whenever a change is added.
        self.changes: list[RowChange] = []

    def row(self, key: str) -> EditableRow:
        return self.sermon.row(key)

    def decision(self, is_one_whole: bool = True) -> Decision:
        """Returns the changes as a decision. With `is_one_whole`, they are saved either all or not at all."""
        return Decision(self.changes, is_one_whole)

    def refusal(self, key: str, cause: str, remedy: str = "", column: int | None = None) -> UchevalError:
        """Returns an error to raise. It names the cell if the workbook has the row, and otherwise the row's address."""
        row = self.row(key)
        column = self.sermon.translation.word if column is None else column
        place = cell_name(column, row.number) if row.number else row.address
        return failure(self.sermon.file.path, "output", cause, remedy, place)

    def add(self, *changes: RowChange) -> None:
        self.changes += changes
        self.sermon = self.sermon.with_changes(changes)

    def set(self, key: str, cells: Cells, **further: Any) -> None:
        """Gives a row these cells. It is refused if one of them cannot be written."""
        if cells:
            self.add(self.change(key, cells, **further))

    def change(self, key: str, cells: Cells, **further: Any) -> RowChange:
        """Returns the change that `set` would add.

        Changes to different rows can be added together, which is quicker.
        """
        row = self.row(key)
        for column, cell in cells.items():
            if column in row.unwritable and cell.text != row.text(column):
                cause = tr("This cell is merged, struck out, an error or a formula.")
                raise self.refusal(key, cause, tr("Change it in Excel."), column)
        return self.sermon.change(row, self.sermon.with_lookups_typed(row, cells), **further)

    def insert(self, neighbour: str, cells: Cells, is_above: bool = False, key: str = "", **further: Any) -> str:
        """Inserts a row below its neighbour, or above it, and gives its key."""
        if not self.sermon.replay.can_insert_and_delete_rows:
            raise self.refusal(neighbour, why_no_rows())
        position_above = self.sermon.positions[neighbour] - 1 if is_above else self.sermon.positions[neighbour]
        if position_above >= 0:
            cells = with_the_arrows_of(self.sermon.rows[position_above], cells, self.sermon.edition)
        change = self.sermon.insertion(self.row(neighbour), cells, is_above, **further)
        self.add(change._replace(key=key or change.key))
        return self.changes[-1].key

    def delete(self, key: str) -> None:
        """Deletes a row. The rows below it keep the address that they took from it."""
        if not self.sermon.replay.can_insert_and_delete_rows:
            raise self.refusal(key, why_no_rows())
        column = self.sermon.edition.columns.address
        address = self.row(key).cell(column)
        following = next(filter(self.sermon.is_shown, self.sermon.rows[self.sermon.positions[key] + 1 :]), None)
        if following and address.text and not following.text(column):
            self.set(following.key, {column: address.with_fill(following.cell(column).fill)})
        self.add(self.sermon.change(self.row(key), {}, deletes_row=True))
