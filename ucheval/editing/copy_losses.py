"""Lists all that my table has and a colleague's copy lacks, and that would go if the copy replaced it."""

import re
from collections.abc import Iterator
from itertools import chain

from openpyxl.utils.cell import coordinate_to_tuple

from ucheval.editing.copy_rows import PairedRows, editors_note, is_a_helper
from ucheval.office.package import Package, WorkbookFile
from ucheval.office.sheet import Cell, cell_name
from ucheval.office.spreadsheet import read_sheets
from ucheval.office.workbook_changes import COLUMNS_READ_BACK, Difference
from ucheval.system.messages import tr
from ucheval.system.problems import first_few, quoted
from ucheval.table.editable import EditableRow, first_word
from ucheval.table.screen import is_suggestion

_NO_ROW = EditableRow(0, {})
_MOST_SHEETS_NAMED = 100

# A sheet's contents are each cell's text, or its formula if it shows none, by row and column.
Contents = dict[tuple[int, int], str]


class CopyLosses:
    """Finds what my table would lose if a colleague's copy replaced it."""

    def __init__(self, paired: PairedRows) -> None:
        self._paired = paired
        self._edition = paired.edition
        self._my_sheets = _read_contents_by_sheet(paired.mine.file)
        self._their_sheets = _read_contents_by_sheet(paired.theirs.file)

    def differences(self) -> list[Difference]:
        """Lists the confirmed cells, fills, notes and further columns that the table's sheet would lose, top down."""
        losses = chain(self._lost_cells(), self._lost_further_cells(), self._lost_notes())
        return sorted(losses, key=lambda difference: coordinate_to_tuple(difference.place))

    def _difference(self, column: int, number: int, before: str, after: str = "") -> Difference:
        row = self._paired.mine.by_number.get(number, _NO_ROW)
        return Difference(cell_name(column, number), before, after, first_word(row, self._edition))

    def _lost_cells(self) -> Iterator[Difference]:
        columns = self._edition.columns
        unpaired = [(row, _NO_ROW) for row in self._paired.only_mine]
        for mine, theirs in [*self._paired.pairs, *unpaired]:
            for column in columns.used:
                my_cell = mine.cell(column)
                their_cell = theirs.cell(column)
                is_same_address = column == columns.address and mine.address == theirs.address
                if my_cell.confirmed_text not in ("", their_cell.confirmed_text) and not is_same_address:
                    after = their_cell.text
                    if their_cell.is_suggested:
                        after = tr("{text} (suggested)", text=after)
                    yield self._difference(column, mine.number, my_cell.text, after)
                if my_cell.confirmed_fill and not their_cell.confirmed_fill:
                    yield self._difference(column, mine.number, tr("the fill"))
                if my_cell.is_quotation and not their_cell.is_quotation:
                    yield self._difference(column, mine.number, tr("the mark of a quotation"))

    def _their_row_number(self, my_number: int) -> int:
        """Returns the number that my row has in the copy.

        A row outside the table, such as a heading, is looked for under its own number.
        """
        if my_number not in self._paired.mine.by_number:
            return my_number
        return self._paired.their_row_for.get(my_number, _NO_ROW).number

    def _lost_further_cells(self) -> Iterator[Difference]:
        """Yields the losses in the cells that lie outside the table's own columns or rows."""
        mine = self._my_sheets[self._paired.mine.layout.sheet]
        theirs = self._their_sheets[self._paired.theirs.layout.sheet]
        for (number, column), text in mine.items():
            is_further = column not in self._edition.columns.used or number not in self._paired.mine.by_number
            their_text = theirs.get((self._their_row_number(number), column), "")
            if is_further and text != their_text:
                yield self._difference(column, number, text, their_text)

    def _lost_notes(self) -> Iterator[Difference]:
        for cell in self._paired.mine.layout.notes():
            number, column = coordinate_to_tuple(cell)
            theirs = editors_note(self._paired.theirs, column - 1, self._their_row_number(number))
            if lacking := [line for line in editors_note(self._paired.mine, column - 1, number) if line not in theirs]:
                yield self._difference(column - 1, number, tr("the note {text}", text=" ".join(lacking)))

    def remarks(self) -> list[str]:
        """Returns remarks on the other sheets, links, pictures and threads of comments that would be lost."""
        remarks = []
        sheets = _sheets_that_differ(self._my_sheets, self._their_sheets, self._paired.mine.layout.sheet)
        if sheets:
            remarks.append(tr("These sheets of yours go, or become the copy's: {sheets}.", sheets=sheets))
        if not _attachments(self._paired.mine.file) <= _attachments(self._paired.theirs.file):
            remarks.append(
                tr("Your table has links, pictures or threads of comments that the copy lacks. They go too.")
            )
        return remarks

    def have_they_other_attachments(self) -> bool:
        return not _attachments(self._paired.theirs.file) <= _attachments(self._paired.mine.file)

    def their_other_sheets(self) -> str:
        """Returns the names of the copy's sheets that a merge passes over, and that differ from mine."""
        return _sheets_that_differ(self._their_sheets, self._my_sheets, self._paired.theirs.layout.sheet)


def _sheets_that_differ(sheets: dict[str, Contents], others: dict[str, Contents], but_for: str) -> str:
    names = [name for name, cells in sheets.items() if name != but_for and cells.items() - others.get(name, {}).items()]
    return first_few(list(map(quoted, names)), _MOST_SHEETS_NAMED)


def _is_written_by_ucheval(cell: Cell) -> bool:
    """Tells whether a cell is a hidden helper of the lookups or a list of unlinked words, and so no editor's work."""
    return is_suggestion(cell.style) or is_a_helper(cell)


def _read_contents_by_sheet(file: WorkbookFile) -> dict[str, Contents]:
    sheets: dict[str, Contents] = {}
    for sheet in read_sheets(file, range(COLUMNS_READ_BACK)):
        contents = sheets[sheet.name] = {}
        for number, row in sheet.rows.items():
            for column, cell in row.items():
                if (cell.text or cell.formula) and not _is_written_by_ucheval(cell):
                    contents[number, column] = cell.text or f"={cell.formula}"
    return sheets


def _attachments(file: WorkbookFile) -> set[bytes]:
    """Returns a workbook's pictures, its threads of comments, and the addresses that it links to."""
    package = Package(file.path, file.data, ".xlsx")
    folders = ("xl/media/", "xl/threadedcomments/", "pictures/")
    attachments = {package.read(name) for name in package.members if name.lower().startswith(folders)}
    for name in package.members:
        if name.lower().startswith("xl/worksheets/_rels/"):
            attachments.update(re.findall(rb'Target="(\w+:[^"]*)"', package.read(name)))
    return attachments
