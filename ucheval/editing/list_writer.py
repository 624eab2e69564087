"""Writes into the list of lemmas. Its rows never move, since formulas, links, pictures and rules point at them."""

from collections.abc import Callable
from functools import cached_property
from itertools import count
from pathlib import Path
from typing import Any

import openpyxl
from openpyxl.styles import Alignment, Font

from ucheval.editing.change import ChangedFile
from ucheval.model.edition import Edition
from ucheval.office.changed_copy import ChangedCopy
from ucheval.office.list_areas import ListAreas
from ucheval.office.lookups import CellPlace
from ucheval.office.package import WorkbookFile
from ucheval.office.save import workbook_bytes
from ucheval.office.sheet import ERROR, LAST_ROW, Cell, column_letter
from ucheval.office.workbook_changes import CopiedLook, NewValue, WorkbookChanges, write_changes
from ucheval.project.project import Project
from ucheval.system.messages import tr
from ucheval.system.problems import failure
from ucheval.table import lemma_list
from ucheval.table.lemma_list import COLUMNS, HELPS, LEMMA, LIST_NAME, RANK, Heading, ListSheet

_WIDTHS = (22, 16, 40, 40, 20, 20, 8, 40, 12)
_LONGEST_GAP = 1_000  # The list may have so many empty rows within it. What stands further down is a stray.


def _empty_list(edition: Edition) -> bytes:
    workbook: Any = openpyxl.Workbook()
    workbook.remove(workbook.active)
    for language in edition.languages.values():
        sheet = workbook.create_sheet(language.name)
        sheet.freeze_panes = "B2"
        for column, (heading, width) in enumerate(zip(COLUMNS, _WIDTHS, strict=True)):
            sheet.cell(1, column + 1, heading.name).font = Font(bold=True)
            look = sheet.column_dimensions[column_letter(column)]
            look.width = width
            look.alignment = Alignment(wrap_text=True, vertical="top")
            if heading in HELPS:
                look.font = Font(color="666666")
            else:
                look.number_format = "@"  # Otherwise Excel would make a formula of a meaning that begins with - or =.
    return workbook_bytes(workbook)


def list_to_change(project: Project) -> WorkbookFile:
    """Returns the project's list, or else an empty one."""
    path = project.edition.folder / LIST_NAME
    if path.exists() and not project.found.lemma_list:
        raise failure(path, "output", tr("It is not a list of lemmas."), tr("Give this file another name."))
    return project.found.lemma_list or WorkbookFile(str(path), LIST_NAME, _empty_list(project.edition))


class SheetWriter:
    """Gathers the changes to one language's sheet. `stored` is the workbook as it is, and is only read."""

    def __init__(self, file: str, listed: ListSheet, stored: ChangedCopy, changes: WorkbookChanges) -> None:
        self._file = file
        self.listed = listed
        self.name = listed.sheet.name
        self.xml = stored.sheet_xml(stored.sheet(self.name))
        self._areas = ListAreas(stored, self.name)
        self.columns = dict(listed.columns)
        self.changes = changes
        self._top = listed.heading_row or max(listed.sheet.rows, default=0) + 1
        self._last = self._last_row()
        self._new_last = self._last
        if not listed.heading_row:
            for heading in COLUMNS:
                self.column(heading)

    def _last_row(self) -> int:
        last = self._top
        for row in self.listed.rows:
            if row.lemma and row.row - last <= _LONGEST_GAP:
                last = row.row
        return last

    def cell(self, column: int, row: int) -> Cell | None:
        """Returns a cell as it was before this change, or None if it was empty."""
        cell = self.listed.sheet.rows.get(row, {}).get(column)
        if cell and (cell.text or cell.formula is not None):
            return cell
        return None

    def place(self, column: int, row: int) -> CellPlace:
        return CellPlace(self.name, column, row)

    def column(self, heading: Heading) -> int:
        """Returns the column with a heading.

        If the sheet lacks it, it is added in the first empty column after ours.
        """
        if heading not in self.columns:
            rows = self.listed.sheet.rows
            taken = {column for number, row in rows.items() for column in row if self.cell(column, number)}
            for column in count(max(self.columns.values(), default=-1) + 1):
                if column not in taken and self.xml.is_writable(column, self._top):
                    break
            self.columns[heading] = column
            if column and self.listed.heading_row:
                self.changes.cells.append(CopiedLook(self.place(column, self._top), from_column=column - 1))
            self.put(heading, self._top, heading.name)
            self._adjust_areas(lambda areas: areas.add_column(self._top, column, heading.name))
        return self.columns[heading]

    def _adjust_areas(self, adjust: Callable[[ListAreas], None]) -> None:
        self.changes.adjust_areas.append(lambda copy: adjust(ListAreas(copy, self.name)))

    def can_put(self, heading: Heading, row: int) -> bool:
        """Tells whether a cell may be written. The editors' formulas are never written over."""
        column = self.column(heading)
        cell = self.cell(column, row)
        return self.xml.is_writable(column, row) and not (cell and cell.formula)

    def put(self, heading: Heading, row: int, value: str | int) -> None:
        column = self.column(heading)
        if not self.xml.is_writable(column, row):
            cause = tr("The cell has to change, but is merged away or is part of an array formula.")
            place = f"{self.name}!{column_letter(column)}{row}"
            raise failure(self._file, "output", cause, tr("Make it an ordinary cell."), place)
        # One new lemma changes the rank of thousands, so those cells are not listed.
        self.changes.cells.append(NewValue(self.place(column, row), value, is_listed=heading != RANK))

    @cached_property
    def rows_with_attachments(self) -> set[int]:
        return self._areas.rows_with_attachments()

    def _is_free(self, row: int) -> bool:
        """Tells whether a row has nothing that could be taken to belong to a new lemma.

        Formulas that were filled down ahead may stay.
        """
        for column in self.listed.sheet.rows.get(row, ()):
            cell = self.cell(column, row)
            if cell is None:
                continue
            if not cell.formula or column == self.columns[LEMMA]:
                return False
            if column in self.columns.values() and cell.text not in ("", "0") and cell.kind != ERROR:
                return False
        return row not in self.rows_with_attachments

    def add_row(self, lemma: str) -> int:
        """Adds a lemma at the end of the list, and returns the number of its row."""
        row = next((row for row in range(self._new_last + 1, LAST_ROW + 1) if self._is_free(row)), 0)
        if not row:
            cause = tr("There is no empty row below the list.")
            raise failure(self._file, "output", cause, tr("Delete what stands there."), self.name)
        for total in self.listed.sheet.total_rows:
            if self._last < total < row:
                cause = tr("New lemmas go at the end of the list, where its total row stands.")
                remedy = tr("Click in the list, switch off Total Row under Table Design, and save.")
                raise failure(self._file, "output", cause, remedy, f"{self.name}!A{total}")
        self._new_last = row
        self.put(LEMMA, row, lemma)
        return row

    def finish(self) -> None:
        """Extends the sheet's areas, such as its filter, over the rows that were added."""
        if self._new_last > self._last:
            first = self._top + 1
            self._adjust_areas(lambda areas: areas.add_rows(first, max(self._last, first), self._new_last))


class ListWriter:
    """Gathers the changes to all the sheets of the list of lemmas, and makes the changed workbook."""

    def __init__(self, project: Project, file: WorkbookFile, copy: ChangedCopy) -> None:
        self._file = file
        self._copy = copy
        self._is_new = project.found.lemma_list is None
        self._edition = project.edition
        self._path = Path(file.path)
        self.listed = lemma_list.read_lemma_list(file, project.edition)
        self._sheets: dict[str, SheetWriter] = {}
        self._changes = WorkbookChanges()

    def sheet(self, language: str) -> SheetWriter:
        if language not in self.listed:
            cause = tr("It has no sheet named {name}.", name=self._edition.languages[language].name)
            raise failure(self._path, "output", cause, tr("Add an empty sheet of that name."))
        if language not in self._sheets:
            self._sheets[language] = SheetWriter(self._file.path, self.listed[language], self._copy, self._changes)
        return self._sheets[language]

    def changed(self) -> ChangedFile:
        """Returns the list's file with all the gathered changes. Nothing is saved yet."""
        for sheet in self._sheets.values():
            sheet.finish()
        written = write_changes(self._file, self._changes)
        if self._is_new:
            return ChangedFile(self._path, None, written.data, [])
        return ChangedFile(self._path, self._file.data, written.data, written.differences)
