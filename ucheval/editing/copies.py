"""A colleague's copy of a table: the rows in which it differs, and taking them over."""

from collections.abc import Collection, Iterable
from difflib import SequenceMatcher
from itertools import zip_longest
from pathlib import Path
from typing import NamedTuple

from ucheval.checks.survey import Survey
from ucheval.editing.change import ChangedFile, Edit, changed_workbook
from ucheval.model.address import parse_address
from ucheval.model.edition import Edition
from ucheval.office.cell_looks import Look
from ucheval.office.cell_notes import write_notes
from ucheval.office.cell_writer import CellWriter
from ucheval.office.changed_copy import changing
from ucheval.office.lookups import CellPlace
from ucheval.office.package import WorkbookFile
from ucheval.office.sheet import cell_name, column_letter
from ucheval.office.spreadsheet import sheet_notes
from ucheval.project.project import Project
from ucheval.system.messages import tr
from ucheval.table.grid import Record
from ucheval.table.layout import find_table
from ucheval.table.suggestion_notes import OUR_LINES, our_lines

_NOTE_COLUMNS = 5  # beyond them stand the helpers of the lookups


class Seen(NamedTuple):
    """All that a cell means."""

    text: str = ""
    is_suggested: bool = False
    is_filled: bool = False
    is_quotation: bool = False


class RowDifference(NamedTuple):
    ours: Record | None  # None for a row that only the copy has
    theirs: Record | None
    address: str
    word: str
    cells: dict[int, tuple[Seen, Seen]]  # by column, those that differ

    @property
    def by_letter(self) -> dict[str, tuple[Seen, Seen]]:
        return {column_letter(column): pair for column, pair in self.cells.items()}


def same_sermon(typed_addresses: Iterable[str], surveys: Iterable[Survey]) -> Survey | None:
    """The table that shares most of its lines with these. Two sermons may well meet within a line."""
    addresses = {address.text for address in map(parse_address, typed_addresses) if address}
    best = max(surveys, key=lambda survey: len(addresses & survey.addresses.keys()), default=None)
    if best is None:
        return None
    shared = len(addresses & best.addresses.keys())
    return best if 2 * shared > min(len(addresses), len(best.addresses)) else None


class Comparison:
    def __init__(self, ours: WorkbookFile, theirs: WorkbookFile, edition: Edition) -> None:
        self.ours, self.theirs, self._edition = ours, theirs, edition
        self._our_table, self._their_table = (find_table(file, edition, with_notes=True) for file in (ours, theirs))
        old, new = self._our_table.records, self._their_table.records
        matcher = SequenceMatcher(None, list(map(self._key, old)), list(map(self._key, new)), autojunk=False)
        self.rows: list[RowDifference] = []
        for _, start, end, first, last in matcher.get_opcodes():
            found = (self._difference(*pair) for pair in self._paired(old[start:end], new[first:last]))
            self.rows += [difference for difference in found if difference.cells]

    def _key(self, record: Record) -> tuple[str, str]:
        columns = self._edition.columns
        return record.cells.get(columns.address, ""), record.cells.get(columns.words[0], "")

    @staticmethod
    def _paired(old: list[Record], new: list[Record]) -> Iterable[tuple[Record | None, Record | None]]:
        """Where rows were added too, it cannot be told which of them was retyped."""
        return zip(old, new, strict=True) if len(old) == len(new) else [*zip_longest(old, []), *zip_longest([], new)]

    def _seen(self, record: Record | None, column: int) -> Seen:
        if record is None:
            return Seen()
        return Seen(
            text=(record.cells | record.withheld).get(column, ""),
            is_suggested=column in record.suggested,
            is_filled=column in record.filled and column in self._edition.columns.used,
            is_quotation=record.quotation and column == self._edition.columns.address,
        )

    def _difference(self, ours: Record | None, theirs: Record | None) -> RowDifference:
        records, used = [record for record in (ours, theirs) if record], self._edition.columns.used
        notes = range(self._edition.columns.notes, self._edition.columns.notes + _NOTE_COLUMNS)
        pairs = {column: (self._seen(ours, column), self._seen(theirs, column)) for column in sorted({*used, *notes})}
        cells = {column: pair for column, pair in pairs.items() if pair[0] != pair[1]}
        words = (record.cells.get(column) for column in self._edition.columns.words for record in records)
        return RowDifference(ours, theirs, self._key(records[0])[0], next(filter(None, words), ""), cells)

    def take_all(self, project: Project) -> Edit:
        """The copy takes the table's place, with all else that it has."""
        path = project.found.path_to_change(self.ours)
        target = path.with_suffix(Path(self.theirs.name).suffix.lower())
        files = [ChangedFile(path, self.ours.data, self.theirs.data, [])]
        if target.suffix != path.suffix.lower():
            files = [ChangedFile(target, None, self.theirs.data, []), ChangedFile(path, self.ours.data, None, [])]
        return Edit(project.edition.folder, tr("replace {file}", file=self.ours.name), files)

    def take(self, project: Project, rows: Collection[int]) -> Edit:
        """`rows` are ours. No row is added or removed."""
        path, sheet = project.found.path_to_change(self.ours), self._our_table.sheet
        their_notes = sheet_notes(self.theirs, self._their_table.sheet)
        notes, meant = {}, set()
        with changing(self.ours) as copy:
            writer = CellWriter(copy, copy.sheet(sheet))
            for ours, theirs, _, _, cells in self.rows:
                if ours and theirs and ours.number in rows:
                    for column, (before, after) in cells.items():
                        self._write(writer, column, ours.number, theirs, before, after)
                        meant.add(CellPlace(sheet, column, ours.number))
                    for column in self._edition.columns.used:
                        lines = our_lines(their_notes.get(cell_name(column, theirs.number), ""))
                        notes[cell_name(column, ours.number)] = lines
            write_notes(copy, copy.sheet(sheet), notes, OUR_LINES, only_there=True)
        changed = changed_workbook(path, self.ours, copy.saved(), meant, (), self._edition.columns.words)
        return Edit(project.edition.folder, tr("take rows from a copy of {file}", file=self.ours.name), [changed])

    def _write(self, writer: CellWriter, column: int, row: int, theirs: Record, before: Seen, after: Seen) -> None:
        stored = self._their_table.content.rows[theirs.number].get(column)
        if before.text != after.text:
            is_plain = stored and not stored.runs and after.text
            writer.put(column, row, stored.text if stored and is_plain else after.text)
        colour = stored.style.colour if stored and after.is_suggested else ""
        look = Look(
            colour=None if before.is_quotation or after.is_quotation else colour,
            fill=theirs.filled.get(column, "") if before.is_filled != after.is_filled else None,
            bold_italic=after.is_quotation if before.is_quotation != after.is_quotation else None,
            is_text=before.text != after.text,
        )
        writer.restyle(column, row, look)
