"""The one way to write into a user's workbook: a list of changes is written into a copy, and the copy is read back."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from ucheval.office.cell_looks import Look
from ucheval.office.cell_notes import OutdatedFinder, write_notes
from ucheval.office.cell_writer import CellWriter
from ucheval.office.changed_copy import ChangedCopy, changing
from ucheval.office.lookups import CellPlace
from ucheval.office.package import WorkbookFile
from ucheval.office.row_insertion import RowMoves, with_rows_moved
from ucheval.office.sheet import Cell, cell_name
from ucheval.office.style_sheet import merge_repeated_styles
from ucheval.office.xlsx import Workbook
from ucheval.system.messages import tr
from ucheval.system.problems import UchevalError, failure, first_few

COLUMNS_READ_BACK = 200

Cells = dict[CellPlace, Cell]


class NewValue(NamedTuple):
    """The cell gets this value in place of its text or formula, and looks as it did."""

    place: CellPlace
    value: str | int
    runs: Sequence[str] = ()  # For a cell whose parts differ in type, the new text of each part.
    is_listed: bool = True  # A helper column, in which thousands of cells change at once, is not shown to the user.


class NewLook(NamedTuple):
    """The cell gets another type or fill, and keeps its value."""

    place: CellPlace
    look: Look


class NewFormulaValue(NamedTuple):
    """The cell keeps its formula, which is stored with this value."""

    place: CellPlace
    text: str


class CopiedCell(NamedTuple):
    """The cell gets the value, the look and the formula of another cell of its column."""

    place: CellPlace
    from_row: int


class CopiedLink(NamedTuple):
    """The cell gets the hyperlink of another cell of its column."""

    place: CellPlace
    from_row: int


class CopiedLook(NamedTuple):
    """The cell gets the look of another cell of its row."""

    place: CellPlace
    from_column: int


class Cleared(NamedTuple):
    """The cell loses its value and its link."""

    place: CellPlace


CellChange = NewValue | NewLook | NewFormulaValue | CopiedCell | CopiedLink | CopiedLook | Cleared


@dataclass
class WorkbookChanges:
    """All the changes that are to be written into one workbook.

    Cells and notes are named by the rows that they will have once rows have been inserted and deleted.
    """

    cells: list[CellChange] = field(default_factory=list)
    sheet: str = ""  # The sheet whose rows and notes are changed.
    moves: RowMoves = field(default_factory=RowMoves)
    notes: dict[str, list[str]] = field(default_factory=dict)  # By the cell's name, the lines to add.
    find_outdated_lines: OutdatedFinder = lambda note: ()
    adjust_areas: list[Callable[[ChangedCopy], None]] = field(default_factory=list)  # For filters and dropdowns.


class Difference(NamedTuple):
    """One changed text, as it is shown to the user."""

    place: str  # The place is a cell, or a line of a text file.
    before: str
    after: str
    word: str = ""  # The editor knows the row by this word.

    @property
    def row(self) -> str:
        """The place without its column: `Sheet1!12` for `Sheet1!F12`."""
        return re.sub("[A-Z]+(?=[0-9]+$)", "", self.place)

    @property
    def column(self) -> str:
        return self.place.rpartition("!")[2].rstrip("0123456789")


class WrittenWorkbook(NamedTuple):
    """The bytes of a changed workbook, with a list of what has changed in it."""

    data: bytes
    differences: list[Difference]  # The cells whose text has changed.


def all_cells(name: str, data: bytes) -> Cells:
    """Reads the cells of every sheet that hold a value or a formula."""
    cells = {}
    for sheet in Workbook(name, data, exact=True).sheets(range(COLUMNS_READ_BACK)):
        for number, row in sheet.rows.items():
            for column, cell in row.items():
                if cell.text or cell.formula is not None:
                    cells[CellPlace(sheet.name, column, number)] = cell
    return cells


def write_changes(file: WorkbookFile, changes: WorkbookChanges, word_columns: Sequence[int] = (0,)) -> WrittenWorkbook:
    """Gives the changed workbook, once it has been read back. The user's file is not touched here.

    Each difference is listed with the first word that its row has in `word_columns`.
    """
    moves_rows = any(changes.moves)
    if not changes.cells and not changes.notes and not moves_rows:
        return WrittenWorkbook(file.data, [])
    moved = file._replace(data=with_rows_moved(file, changes.sheet, changes.moves)) if moves_rows else file
    data = _with_cells_written(moved, changes)
    old = _at_their_new_rows(all_cells(file.path, file.data), changes)
    new = all_cells(file.path, data)
    differing = [place for place in new | old if not _is_same(old.get(place), new.get(place), moves_rows)]
    _refuse_unmeant_changes(file, differing, changes.cells)
    _refuse_unwritten_values(file, new, changes.cells)
    changes_only_values = not moves_rows and not changes.notes and not _changes_any_look(changes)
    if changes_only_values and not differing:
        return WrittenWorkbook(file.data, [])
    unlisted = {change.place for change in changes.cells if not _is_listed(change)}
    listed = [place for place in differing if place not in unlisted]
    return WrittenWorkbook(data, list(_differences(listed, old, new, word_columns)))


def _changes_any_look(changes: WorkbookChanges) -> bool:
    return any(isinstance(change, NewLook) for change in changes.cells)


def _is_listed(change: CellChange) -> bool:
    """Tells whether a change is among those that are shown to the user."""
    if isinstance(change, NewValue):
        return change.is_listed
    return not isinstance(change, NewFormulaValue)


def _with_cells_written(file: WorkbookFile, changes: WorkbookChanges) -> bytes:
    with changing(file) as copy:
        merge_repeated_styles(copy)
        writers: dict[str, CellWriter] = {}
        for change in changes.cells:
            sheet = change.place.sheet
            if sheet not in writers:
                writers[sheet] = CellWriter(copy, copy.sheet(sheet))
            _write_cell(writers[sheet], change)
        if changes.sheet:
            write_notes(copy, copy.sheet(changes.sheet), changes.notes, changes.find_outdated_lines)
        for adjust in changes.adjust_areas:
            adjust(copy)
        return copy.saved()


def _write_cell(writer: CellWriter, change: CellChange) -> None:
    _, column, row = change.place
    match change:
        case NewValue() if change.runs:
            writer.put_runs(column, row, change.runs)
        case NewValue():
            writer.put(column, row, change.value)
        case NewLook():
            writer.restyle(column, row, change.look)
        case NewFormulaValue():
            writer.put_stored(column, row, change.text)
        case CopiedCell():
            writer.copy_cell(column, change.from_row, row)
        case CopiedLink():
            writer.copy_link(column, change.from_row, row)
        case CopiedLook():
            writer.copy_look(change.from_column, column, row)
        case Cleared():
            writer.clear(column, row)


def _at_their_new_rows(cells: Cells, changes: WorkbookChanges) -> Cells:
    if not any(changes.moves):
        return cells
    moved = {}
    for place, cell in cells.items():
        row = changes.moves.new_row_of(place.row) if place.sheet == changes.sheet else place.row
        if row is not None:
            moved[place._replace(row=row)] = cell
    return moved


def _is_same(old: Cell | None, new: Cell | None, has_moved: bool) -> bool:
    """Tells whether a cell is unchanged.

    A lookup that has moved names its new row, so there it is enough that the cell still has a formula.
    """
    if has_moved and old and new and old.formula is not None and new.formula is not None:
        return replace(old, formula=new.formula) == new
    return old == new


def _refusal(file: WorkbookFile, cause: str) -> UchevalError:
    return failure(file.path, "output", cause, tr("Save it again from Excel or LibreOffice."))


def _named(places: list[CellPlace]) -> str:
    return first_few([cell_name(place.column, place.row) for place in places])


def _refuse_unmeant_changes(file: WorkbookFile, differing: list[CellPlace], changes: list[CellChange]) -> None:
    meant = {change.place for change in changes}
    if others := [place for place in differing if place not in meant]:
        cause = tr("Other cells would change too, so nothing was written: {listed}.", listed=_named(others))
        raise _refusal(file, cause)


def _refuse_unwritten_values(file: WorkbookFile, new: Cells, changes: list[CellChange]) -> None:
    """Refuses a copy in which a new value does not read back.

    Where a cell is changed twice, the later change counts.
    """
    meant: dict[CellPlace, str] = {}
    for change in changes:
        if isinstance(change, NewValue) and change.place.column < COLUMNS_READ_BACK:
            meant[change.place] = str(change.value)
        elif isinstance(change, CopiedCell | Cleared):
            meant.pop(change.place, None)
    wrong = [place for place, text in meant.items() if _text_at(place, new).split() != text.split()]
    if wrong:
        cause = tr("These cells would not read as they should, so nothing was written: {listed}.", listed=_named(wrong))
        raise _refusal(file, cause)


def _text_at(place: CellPlace, cells: Cells) -> str:
    return cells[place].text if place in cells else ""


def _differences(places: list[CellPlace], old: Cells, new: Cells, word_columns: Sequence[int]) -> Iterator[Difference]:
    has_several_sheets = len({place.sheet for place in old | new}) > 1
    for place in sorted(places, key=lambda place: (place.sheet, place.row, place.column)):
        before, after = _text_at(place, old), _text_at(place, new)
        if before == after:
            continue
        word_places = [place._replace(column=column) for column in word_columns]
        words = (_text_at(at, new) or _text_at(at, old) for at in word_places)
        name = cell_name(place.column, place.row)
        if has_several_sheets:
            name = f"{place.sheet}!{name}"
        yield Difference(name, before, after, next(filter(None, words), ""))
