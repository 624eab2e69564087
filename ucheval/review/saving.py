"""Turns what has been decided about a sermon into the changes to its workbook."""

from ucheval.editing.change import ChangedFile
from ucheval.prepare.left_over import left_over
from ucheval.prepare.suggested_cells import unlinked_word_cells
from ucheval.review.sermon import OpenSermon
from ucheval.table.editable import EditableRow
from ucheval.table.writing import NewRow, TableChanges, write_table


def changed_table(sermon: OpenSermon) -> ChangedFile:
    """Returns the sermon's workbook before and after the decisions are written into it."""
    changes = TableChanges()
    for row in _with_unlinked_words_renewed(sermon):
        if row.key in sermon.decided.inserted_below:
            changes.new_rows.append(NewRow(sermon.decided.inserted_below[row.key], row.cells))
        else:
            changes.set_differences(sermon.table.by_number[row.number], row)
    changes.deleted_rows = {row.number for row in sermon.table.rows if row.key not in sermon.positions}
    written = write_table(sermon.table, changes, sermon.edition)
    return ChangedFile(sermon.path, sermon.file.data, written.data, written.differences)


def _with_unlinked_words_renewed(sermon: OpenSermon) -> list[EditableRow]:
    """Returns the rows, with the lists of source words without a row brought up to date.

    `align` writes those lists, and they must follow the editor's links.
    """
    rows = list(sermon.rows)
    was_aligned = any(cell.is_suggested for row in sermon.table.rows for cell in row.cells.values())
    if not was_aligned or not sermon.passage:
        return rows
    before = _unlinked_words(sermon, sermon.table.rows, sermon.stored_places)
    after = _unlinked_words(sermon, rows, {row.key: sermon.places(row) for row in rows})
    source_words = set(sermon.passage)
    for position, row in enumerate(rows):
        if before.get(row.key) != after.get(row.key):
            cells = unlinked_word_cells(row, after.get(row.key, []), source_words, sermon.edition)
            rows[position] = row.with_cells(cells)
    return rows


def _unlinked_words(
    sermon: OpenSermon, rows: list[EditableRow], places: dict[str, tuple[int, ...]]
) -> dict[str, list[str]]:
    """Returns the source words that have no row, by the key of the row beside which they are listed."""
    positions = {place: position for position, row in enumerate(rows) for place in places[row.key]}
    by_position = left_over(sermon.passage, positions, set(), 0)
    return {rows[position].key: words for position, words in by_position.items()}
