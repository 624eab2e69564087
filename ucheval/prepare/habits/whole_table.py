"""Proposes an edition's habits in a whole table, as `align` and `extract` do."""

from collections.abc import Sequence
from itertools import groupby

from ucheval.checks.rows import unaligned_rows_of
from ucheval.model.edition import Edition
from ucheval.prepare.habits.habits import Habits
from ucheval.table.editable import EditableRow


def with_habits(rows: Sequence[EditableRow], habits: Habits) -> list[EditableRow]:
    """Returns the rows, with the habits suggested in each line that has a suggestion or a row that is not finished."""
    open_positions: set[int] = set()
    for _, line in groupby(enumerate(rows), key=lambda placed: placed[1].address):
        by_position = dict(line)
        if any(_awaits_review(row, habits.edition) for row in by_position.values()):
            open_positions.update(by_position)
    changed = list(rows)
    for proposal in habits.propose(rows, open_positions):
        for position, cells in proposal.items():
            changed[position] = changed[position].with_cells(cells)
    return changed


def _awaits_review(row: EditableRow, edition: Edition) -> bool:
    """Tells whether the row is unfinished or has a suggestion outside its variants.

    A finished row stays finished when a variant is suggested in it.
    """
    if row.is_struck:
        return False
    cells = (cell for column, cell in row.cells.items() if column not in edition.columns.of_variants)
    if any(cell.is_suggested or cell.is_fill_suggested for cell in cells):
        return True
    return row.parsed is None or row.parsed in unaligned_rows_of(list(row.phrase))
