"""Writes changed, new and deleted rows into a copy of a table, as the philologists would have typed them."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from types import MappingProxyType
from typing import NamedTuple

from ucheval.model.edition import Edition
from ucheval.office.cell_looks import Look
from ucheval.office.cell_styles import CellStyle
from ucheval.office.lookups import CellPlace
from ucheval.office.row_insertion import RowMoves
from ucheval.office.sheet import cell_name
from ucheval.office.workbook_changes import (
    CellChange,
    CopiedCell,
    NewLook,
    NewValue,
    WorkbookChanges,
    WrittenWorkbook,
    write_changes,
)
from ucheval.table.editable import CONFIRMED, DOUBTFUL, EMPTY_CELL, SURE, Cells, EditableCell, EditableRow
from ucheval.table.layout import Table
from ucheval.table.resolving import OpenTable
from ucheval.table.screen import GUESS_COLOUR, SUGGESTION_COLOUR, is_suggestion
from ucheval.table.suggestion_notes import SuggestionNote, find_our_lines, usual_reasons

COLOURS = {CONFIRMED: "", SURE: SUGGESTION_COLOUR, DOUBTFUL: GUESS_COLOUR}


class NewRow(NamedTuple):
    """A row that is to be inserted into a table."""

    below: int  # The row is inserted below the table's row of this number, or at the top of the sheet for 0.
    cells: Cells
    editors_notes: Mapping[int, list[str]] = MappingProxyType({})


@dataclass
class TableChanges:
    """What a feature wants changed in one table. Rows are named by the numbers that they have now."""

    # They are listed by row, and then by column.
    cells: dict[int, dict[int, EditableCell]] = field(default_factory=dict)
    new_rows: list[NewRow] = field(default_factory=list)  # They stand from the top down.
    deleted_rows: set[int] = field(default_factory=set)
    # These lines are added to the notes, and are listed by row and column.
    editors_notes: dict[int, dict[int, list[str]]] = field(default_factory=dict)

    def set(self, row: int, column: int, cell: EditableCell) -> None:
        self.cells.setdefault(row, {})[column] = cell

    def set_all_but_reasons(self, stored: EditableRow, wanted: EditableRow) -> None:
        """Records the cells that differ between two rows, except where only a suggestion's reasons have changed."""
        for column in {*stored.cells, *wanted.cells}:
            if wanted.cell(column)._replace(reasons=()) != stored.cell(column)._replace(reasons=()):
                self.set(stored.number, column, wanted.cell(column))

    def set_differences(self, stored: EditableRow, wanted: EditableRow) -> None:
        """Records each cell in which the wanted row differs from the stored one."""
        for column in stored.columns_that_differ(wanted):
            self.set(stored.number, column, wanted.cell(column))


def write_table(opened: OpenTable, changes: TableChanges, edition: Edition) -> WrittenWorkbook:
    """Gives the changed workbook, once it has been read back. Ask `can_take_rows` before adding or deleting rows."""
    table = opened.layout
    rows = opened.by_number
    moves = RowMoves([row.below for row in changes.new_rows], sorted(changes.deleted_rows))
    writer = _RowWriter(table, WorkbookChanges([], table.sheet, moves, {}, find_our_lines), edition)
    for number in sorted(changes.cells.keys() | changes.editors_notes.keys()):
        if (new_number := moves.new_row_of(number)) is not None:
            before = rows.get(number, EditableRow(number, {}))
            after = before.with_cells(changes.cells.get(number, {}))
            writer.write_row(before, after, new_number)
            writer.add_editors_notes(after, new_number, changes.editors_notes.get(number, {}))
    for new_row, number in zip(changes.new_rows, moves.inserted_rows(), strict=True):
        after = EditableRow(0, new_row.cells)
        model = rows.get(new_row.below)
        model_number = moves.new_row_of(new_row.below)
        begun = EditableRow(0, {})
        if model and model_number:
            begun = writer.begin_like(
                model.with_cells(changes.cells.get(model.number, {})), model_number, after, number
            )
        writer.write_row(begun, after, number)
        writer.add_editors_notes(after, number, new_row.editors_notes)
    return write_changes(opened.file, writer.changes, edition.columns.words)


class _RowWriter:
    """Turns the differences between editable rows into changes to a workbook's cells and notes."""

    def __init__(self, table: Table, changes: WorkbookChanges, edition: Edition) -> None:
        self.changes = changes
        self._table = table
        self._edition = edition
        self._source = edition.columns.group(edition.source.key)
        self._used = frozenset(edition.columns.used)

    def begin_like(self, model: EditableRow, model_number: int, row: EditableRow, number: int) -> EditableRow:
        """Copies the cells that a new row needs from the row above, and gives the row that this makes.

        They bring that row's fonts, and the team's letters show in its own font alone.
        """
        plain = Look(colour="", fill="", bold_italic=False)
        copied = {}
        for column, cell in row.cells.items():
            if cell.text and model.text(column) and column not in model.unwritable:
                place = CellPlace(self._table.sheet, column, number)
                self.changes.cells += [CopiedCell(place, model_number), NewLook(place, plain)]
                copied[column] = EditableCell(model.text(column), is_looked_up=model.cell(column).is_looked_up)
        return EditableRow(0, copied)

    def write_row(self, before: EditableRow, after: EditableRow, number: int) -> None:
        """Adds the changes that turn the row `before` into the row `after`.

        `number` is where the row stands once rows have been inserted and deleted.
        """
        columns = before.columns_that_differ(after)
        sharing_a_note = {self._source.word, self._source.lemma}
        if columns & sharing_a_note:
            columns |= sharing_a_note - before.unwritable
        stored = self._table.content.rows.get(before.number, {})
        for column in sorted(columns):
            place = CellPlace(self._table.sheet, column, number)
            style = stored[column].style if column in stored else CellStyle()
            self.changes.cells += _cell_changes(place, before.cell(column), after.cell(column), style)
            if column in self._used:
                self.changes.notes[cell_name(column, number)] = self._suggestion_note(after, column).lines()

    def add_editors_notes(self, row: EditableRow, number: int, notes: Mapping[int, list[str]]) -> None:
        for column, lines in notes.items():
            self.changes.notes[cell_name(column, number)] = [*lines, *self._suggestion_note(row, column).lines()]

    def _suggestion_note(self, row: EditableRow, column: int) -> SuggestionNote:
        cell = row.cell(column) if column in self._used else EMPTY_CELL
        note = SuggestionNote(
            is_fill_suggested=cell.is_fill_suggested or cell.is_fill_removed,
            is_emptied=cell.is_emptied and not cell.rejected,  # Another witness's reading may yet be suggested.
            waiting=cell.waiting,
            rejected=cell.rejected,
        )
        source_word, source_lemma = row.cell(self._source.word), row.cell(self._source.lemma)
        if not cell.is_suggested or (column == self._source.lemma and source_word.is_suggested):
            return note
        suggested = cell.text
        if column == self._source.word and source_lemma.text:
            suggested = f"{cell.text}, {source_lemma.text}"
        return note._replace(suggested=suggested, reasons=cell.reasons or usual_reasons(cell.state == SURE))


def _cell_changes(
    place: CellPlace, before: EditableCell, after: EditableCell, stored: CellStyle
) -> Iterator[CellChange]:
    is_retyped = not after.is_looked_up and (after.text != before.text or before.is_looked_up)
    if is_retyped:
        yield NewValue(place, after.text)
    look = Look(is_text=is_retyped)
    # A suggestion that was typed over in Excel is confirmed, and yet still has its italics.
    if after.is_suggested or is_suggestion(stored):
        look = look._replace(colour=COLOURS[after.state])
    if after.fill != before.fill:
        look = look._replace(fill=after.fill)
    if after.is_quotation != before.is_quotation:
        look = look._replace(bold_italic=after.is_quotation)
    if look != Look():
        yield NewLook(place, look)
