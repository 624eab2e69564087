"""Merges the fills of a colleague's copy phrase by phrase, since halves of two would make one that nobody meant."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from ucheval.editing.copy_rows import PairedRows
from ucheval.model.edition import Edition
from ucheval.table.editable import EditableRow, share_a_fill


class TheirPhrase(NamedTuple):
    """Rows of the copy whose fills my table lacks: a phrase, or one row that stands alone."""

    rows: list[EditableRow]
    my_rows: list[EditableRow]  # These are my rows that are paired with the copy's.
    is_taken: bool  # The phrase is taken without asking if I have all its rows side by side and in no other phrase.

    @property
    def name(self) -> str:
        return f"phrase {self.rows[0].number}"


def _filled_columns(row: EditableRow, columns: Sequence[int]) -> set[int]:
    return {column for column in columns if row.cell(column).fill}


def _phrases_and_single_rows(rows: Sequence[EditableRow], edition: Edition) -> list[list[EditableRow]]:
    """Groups the rows into phrases and single rows. A row that is struck out of a phrase leaves the phrase whole."""
    runs = [[rows[0]]]
    for above, row in pairwise(rows):
        if share_a_fill(above, row, edition.columns.words):
            runs[-1].append(row)
        else:
            runs.append([row])
    without_struck_rows = ([row for row in run if not row.is_struck] for run in runs)
    return list(filter(None, without_struck_rows))


def find_their_phrases(paired: PairedRows) -> Iterator[TheirPhrase]:
    """Yields the phrases and filled rows of the copy that my table does not have as they are."""
    columns = paired.edition.columns
    sublemmas = [column for group in columns.groups for column in group.sublemmas]
    my_runs = {row.number: run for run in _phrases_and_single_rows(paired.mine.rows, paired.edition) for row in run}
    for run in _phrases_and_single_rows(paired.theirs.rows, paired.edition):
        if not any(_filled_columns(row, columns.used) for row in run):
            continue
        pairs = [(paired.my_row_for[row.number], row) for row in run if row.number in paired.my_row_for]
        my_rows = [mine for mine, _ in pairs]
        has_all_rows = len(pairs) == len(run)
        is_only_suggested = not any(row.cell(column).confirmed_fill for row in run for column in columns.used)
        have_i_filled_any = any(row.cell(column).confirmed_fill for row in my_rows for column in columns.used)
        is_same_phrase = has_all_rows and my_runs[my_rows[0].number] == my_rows
        has_no_new_marks = all(
            _filled_columns(theirs, sublemmas) <= _filled_columns(mine, sublemmas) for mine, theirs in pairs
        )
        if is_same_phrase and has_no_new_marks and (have_i_filled_any or is_only_suggested):
            continue
        is_side_by_side = all(below.number == above.number + 1 for above, below in pairwise(my_rows))
        has_no_other_marks = all(
            _filled_columns(mine, sublemmas) <= _filled_columns(theirs, sublemmas) for mine, theirs in pairs
        )
        is_free = not have_i_filled_any or (is_same_phrase and has_no_other_marks)
        is_taken = has_all_rows and is_side_by_side and is_free
        have_i_removed_it = any(cell.is_fill_removed for row in my_rows for cell in row.cells.values())
        if not is_only_suggested or (is_taken and not have_i_removed_it):
            yield TheirPhrase(run, my_rows, is_taken)


def emptied_for_the_phrase(phrase: TheirPhrase, paired: PairedRows) -> Iterator[tuple[EditableRow, int]]:
    """Yields my rows and columns with a word or lemma that the copy leaves out of its phrase, as the lemma of сѧ.

    A column that is empty in all the phrase's rows is one that my colleague has not worked on.
    """
    for group in paired.edition.columns.groups:
        for column in (group.word, group.lemma):
            if not group.variant and any(row.cell(column).confirmed_text for row in phrase.rows):
                for mine in phrase.my_rows:
                    is_emptied = mine.text(column) and not paired.their_row_for[mine.number].text(column)
                    if is_emptied and column not in mine.unwritable:
                        yield mine, column


def with_their_fills(mine: EditableRow, theirs: EditableRow, edition: Edition) -> EditableRow:
    cells = {}
    for column in edition.columns.used:
        if mine.cell(column).fill != theirs.cell(column).fill:
            cells[column] = mine.cell(column).with_fill(theirs.cell(column).fill)
    return mine.with_cells(cells)


def keep_apart(rows: list[EditableRow], positions: range, edition: Edition) -> bool:
    """Moves a phrase's fill to another word column, if it would run into a neighbour. Tells whether they are apart."""
    words = edition.columns.words
    neighbours = []
    if positions.start > 0 and rows[positions.start].touches_row_above:
        neighbours.append(rows[positions.start - 1])
    if positions.stop < len(rows) and rows[positions.stop].touches_row_above:
        neighbours.append(rows[positions.stop])
    neighbours_columns = {column for row in neighbours for column in _filled_columns(row, words)}
    phrase_columns = {column for position in positions for column in _filled_columns(rows[position], words)}
    if phrase_columns.isdisjoint(neighbours_columns):
        return True
    free_column = next((column for column in words if column not in neighbours_columns), None)
    if free_column is None:
        return False
    for position in positions:
        row = rows[position]
        fill = next(filter(None, (row.cell(column).fill for column in words)), "")
        cells = {column: row.cell(column).with_fill("") for column in neighbours_columns}
        rows[position] = row.with_cells(cells | {free_column: row.cell(free_column).with_fill(fill)})
    return True
