"""Finds the cells that an editor has emptied without leaving a note of ucheval's on them.

The Delete key of Calc takes a cell's note along with its text, "Clear All" takes its look too, and a typed lemma
never had a note.
"""

from collections.abc import Iterator, Sequence
from itertools import groupby

from ucheval.model.edition import Edition, Group
from ucheval.office.sheet import Sheet
from ucheval.table.editable import EditableRow
from ucheval.table.screen import is_suggestion

_LONGEST_GAP = 5  # A stretch of more words without lemmas is taken for work that is not done yet.
_LEMMATISED = 2 / 3  # A gap counts as meant only if this share of the column's words have lemmas.


def with_emptied_cells(rows: Sequence[EditableRow], sheet: Sheet, edition: Edition) -> list[EditableRow]:
    """Returns the rows with `is_emptied` set in each cell that the editor seems to have emptied on purpose."""
    groups = list(map(edition.columns.group, edition.languages))
    emptied = {row.number: set(_blank_columns_that_look_suggested(row, sheet, edition)) for row in rows}
    for group, other in (groups, groups[::-1]):
        for row in _gaps_among_lemmas(rows, group, other, edition):
            emptied[row.number].add(group.lemma)
    marked = []
    for row in rows:
        cells = {column: row.cell(column)._replace(is_emptied=True) for column in emptied[row.number]}
        marked.append(row.with_cells(cells) if cells else row)
    return marked


def _is_blank(row: EditableRow, column: int) -> bool:
    return not row.text(column) and not row.cell(column).is_looked_up and column not in row.unwritable


def _blank_columns_that_look_suggested(row: EditableRow, sheet: Sheet, edition: Edition) -> list[int]:
    """Returns the blank columns of a row that are still blue or orange italic.

    A row that is inserted takes the looks of the row above, so they mean nothing in one that has no lemma at all.
    """
    groups = list(map(edition.columns.group, edition.languages))
    columns = [column for group in edition.columns.groups for column in group.columns if column != groups[0].word]

    def look_like_suggestions(number: int) -> list[int]:
        stored = sheet.rows.get(number, {})
        return [column for column in columns if column in stored and is_suggestion(stored[column].style)]

    columns_with_that_look = look_like_suggestions(row.number)
    has_a_lemma = any(row.text(group.lemma) for group in groups)
    if not has_a_lemma and columns_with_that_look == look_like_suggestions(row.number - 1):
        return []
    return [column for column in columns_with_that_look if _is_blank(row, column)]


def _gaps_among_lemmas(
    rows: Sequence[EditableRow], group: Group, other: Group, edition: Edition
) -> Iterator[EditableRow]:
    """Yields the rows whose word lacks its lemma, though its counterpart has one and so have the words around it."""
    is_word = edition.languages[group.language].is_word
    worded = [row for row in rows if row.text(group.word) and is_word(row.text(group.word)) and not row.is_struck]
    lemmatised = sum(bool(row.text(group.lemma)) or row.cell(group.lemma).is_emptied for row in worded)
    if lemmatised < _LEMMATISED * len(worded):
        return
    for is_a_gap, run in groupby(worded, key=lambda row: _is_blank(row, group.lemma)):
        gap = list(run)
        if is_a_gap and len(gap) <= _LONGEST_GAP:
            yield from (row for row in gap if row.text(other.lemma) and not had_a_suggested_fill(row))


def had_a_suggested_fill(row: EditableRow) -> bool:
    """Tells whether a row has a suggested fill, or had one. In such a row ucheval itself leaves сѧ without a lemma."""
    return any(cell.is_fill_suggested or cell.is_fill_removed for cell in row.cells.values())
