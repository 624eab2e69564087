"""Turns a sheet's rows into records: the text that the scholar sees, with its fills and its suggestions."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cache

from ucheval.model.edition import Edition, Witnesses
from ucheval.office.cell_styles import Type
from ucheval.office.sheet import ERROR, Cell, Sheet
from ucheval.script.normalise import clean
from ucheval.table.cell_values import CellValues, own_lookup
from ucheval.table.screen import is_suggestion, shown, spread_merged
from ucheval.table.suggestion_notes import as_suggested

_PLAIN = Type()


@dataclass(slots=True)
class Record:
    """A row of the sheet as clean text. All that it holds is by column."""

    number: int
    cells: dict[int, str] = field(default_factory=dict)  # only those with text
    filled: dict[int, str] = field(default_factory=dict)  # the colours
    row_fill: str | None = None
    quotation: bool = False
    suggested: tuple[int, ...] = ()
    withheld: dict[int, str] = field(default_factory=dict)  # the source that is only suggested, and is not in `cells`
    suggested_notes: tuple[int, ...] = ()  # the columns beyond the table in which `align` has left words
    struck: dict[int, str] = field(default_factory=dict)  # the text that is struck out or hidden
    unread: tuple[int, ...] = ()  # the columns that give no text, yet hold something other than an empty lookup
    formulas: tuple[int, ...] = ()  # the lemma and sublemma columns that are looked up


class Grid:
    def __init__(self, file: str, sheet: Sheet, edition: Edition, notes: Callable[[], dict[str, str]] = dict) -> None:
        """`notes` gives the sheet's notes by cell. They are read only where there are suggestions."""
        self._notes = cache(notes)
        self.sheet, self._edition = sheet, edition
        columns = edition.columns
        self._values = CellValues(file, sheet, edition)
        self.problems = self._values.problems
        self._used = frozenset(columns.used)
        self._source = columns.group(edition.source.key)
        self._lemma_columns = {column for group in columns.groups for column in group.columns[1:]}
        self._suggestible = {*self._lemma_columns, self._source.word}
        self._witnesses_by_column: dict[int, Witnesses] = {}
        for group in columns.groups:
            if group.variant:
                self._witnesses_by_column |= dict.fromkeys(group.columns, edition.witnesses[group.language])

    def records(self) -> list[Record]:
        columns = self._edition.columns
        spread_merged(self.sheet, columns.used, repeated=(columns.address, columns.line))
        records = (self._record(number, row) for number, row in sorted(self.sheet.rows.items()))
        return [record for record in records if record.cells or record.struck]

    def _record(self, number: int, row: dict[int, Cell]) -> Record:
        record = Record(number, row_fill=self.sheet.row_fills.get(number) or None)
        for column, cell in row.items():
            if cell.style.fill:
                record.filled[column] = cell.style.fill
            if cell.formula and column in self._lemma_columns:
                record.formulas += (column,)
            is_plain = not cell.runs and not cell.style.hidden and cell.style.type == _PLAIN
            visible = cell if is_plain else self._as_shown(record, column, cell)
            text = self._values.text(visible, column, number) if visible else ""
            if text:
                record.cells[column] = text
            elif visible is None or _holds_something(cell):
                record.unread += (column,)
        if record.suggested:
            self._confirm_what_is_typed_over(record)
            self._withhold_suggested_source(record)
        return record

    def _as_shown(self, record: Record, column: int, cell: Cell) -> Cell | None:
        """Notes in the record what the cell's type means. None where all of it is struck out or hidden."""
        is_address = column == self._edition.columns.address
        seen = shown(cell, is_address, self._witnesses_by_column.get(column))
        if is_address and seen.bold_italic:
            record.quotation = True
        if seen.struck.strip() and column in self._used:
            record.struck[column] = clean(seen.struck, self._edition.private_use)
        if seen.struck and not seen.text:
            return None
        if seen.text.strip() and is_suggestion(cell.style):
            if column in self._suggestible:
                record.suggested += (column,)
            elif column not in self._used:
                record.suggested_notes += (column,)
        return replace(cell, text=seen.text)

    def _confirm_what_is_typed_over(self, record: Record) -> None:
        """The cell is still italic then. Whoever types a word's lemma has taken the word too."""
        noted = as_suggested(self._notes(), record.number, self._edition)
        typed_over = {column for column in noted.keys() & record.suggested if noted[column] != record.cells.get(column)}
        if self._source.lemma in typed_over:
            typed_over.add(self._source.word)
        record.suggested = tuple(column for column in record.suggested if column not in typed_over)

    def _withhold_suggested_source(self, record: Record) -> None:
        """A suggested word of the source enters no index, nor do its lemmas. Under a suggested lemma the word stays."""
        source = self._source
        if source.word in record.suggested:
            doubtful = source.columns
        elif source.lemma in record.suggested:
            doubtful = source.columns[1:]
        else:
            return
        record.withheld = {column: record.cells.pop(column) for column in doubtful if column in record.cells}


def _holds_something(cell: Cell) -> bool:
    """Of a cell that gives no text: whether writing into it would lose anything."""
    return cell.kind == ERROR or (cell.formula is not None and not own_lookup(cell.formula))
