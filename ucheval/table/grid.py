"""Turns a sheet's rows into records: the text that the scholar sees, with its fills and its suggestions."""

from collections.abc import Callable, Collection
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cache

from ucheval.model.edition import Edition, Witnesses
from ucheval.model.marks import SEE_BELOW
from ucheval.office.cell_styles import Type
from ucheval.office.sheet import ERROR, Cell, Sheet, cell_name
from ucheval.script.normalise import clean
from ucheval.system.problems import UchevalError
from ucheval.table.cell_values import CellValues, own_lookup
from ucheval.table.screen import GUESS_COLOUR, SUGGESTED_FILL, is_suggestion, spread_merged, text_as_seen
from ucheval.table.suggestion_notes import cells_with_waiting_readings, notes_of_row, suggested_texts

_PLAIN = Type()


@dataclass(slots=True)
class Record:
    """A row of the sheet as clean text. All that it holds is by column."""

    number: int
    cells: dict[int, str] = field(default_factory=dict)  # Only the cells with text are listed.
    filled: dict[int, str] = field(default_factory=dict)  # These are the colours of the filled cells.
    row_fill: str | None = None
    quotation: bool = False
    suggested: tuple[int, ...] = ()
    doubtful: tuple[int, ...] = ()  # These of the suggestions are less sure.
    suggested_fills: tuple[int, ...] = ()  # These columns are not in `filled`.
    withheld: dict[int, str] = field(default_factory=dict)  # These suggestions enter no index, and are not in `cells`.
    waiting: tuple[int, ...] = ()  # A suggested variant waits in the notes of these columns.
    suggested_notes: tuple[int, ...] = ()  # `align` has left words in these columns beyond the table.
    struck: dict[int, str] = field(default_factory=dict)  # This text is struck out or hidden.
    unread: tuple[int, ...] = ()  # These columns give no text, yet hold something other than an empty lookup.
    # These columns hold lemmas and sublemmas that are looked up, or formulas beyond the table.
    formulas: tuple[int, ...] = ()


class Grid:
    """Reads the rows of one sheet as records, and collects the problems with their cells."""

    def __init__(self, file: str, sheet: Sheet, edition: Edition, notes: Callable[[], dict[str, str]] = dict) -> None:
        """`notes` gives the sheet's notes by cell."""
        self.notes = cache(notes)
        self.sheet, self._edition = sheet, edition
        columns = edition.columns
        self._values = CellValues(file, sheet, edition)
        self.problems = self._values.problems
        self._used = frozenset(columns.used)
        self._source = columns.group(edition.source.key)
        self._lemma_columns = {column for group in columns.groups for column in group.columns[1:]}
        self._suggestible = {*self._lemma_columns, *columns.words}
        self._witnesses_by_column: dict[int, Witnesses] = {}
        for group in columns.groups:
            if group.variant:
                self._witnesses_by_column |= dict.fromkeys(group.columns, edition.witnesses[group.language])

    def records(self) -> list[Record]:
        """Returns a record for each row that has any text, be it only struck out."""
        columns = self._edition.columns
        spread_merged(self.sheet, columns.used, repeated=(columns.address, columns.line))
        records = {number: self._record(number, row) for number, row in sorted(self.sheet.rows.items())}
        self._hold_back_half_confirmed_readings(records)
        with suppress(UchevalError):  # A table whose notes are damaged can be published all the same.
            if waiting := cells_with_waiting_readings(self.notes()):
                for number, record in records.items():
                    named = (column for column in columns.variant_words if cell_name(column, number) in waiting)
                    record.waiting = tuple(named)
        return [record for record in records.values() if record.cells or record.struck]

    def _hold_back_half_confirmed_readings(self, records: dict[int, Record]) -> None:
        """A reading that was suggested for several rows stays a suggestion until all of them have lost their italics.

        Without its arrows it would replace just the last word, and an arrow alone would lead to another reading.
        """
        for column in self._edition.columns.variant_words:
            for number in [number for number, record in records.items() if column in record.withheld]:
                first = last = number
                while SEE_BELOW in self._as_noted(first - 1, column):
                    first -= 1
                while SEE_BELOW in self._as_noted(last, column):
                    last += 1
                for record in filter(None, map(records.get, range(first, last + 1))):
                    if record.cells.get(column, "") == self._as_noted(record.number, column) != "":
                        record.suggested += (column,)
                        withhold_suggestions(record, [column], self._edition)

    def _as_noted(self, number: int, column: int) -> str:
        """The text that a cell's note says was suggested in it."""
        return suggested_texts(notes_of_row(self.notes(), number, [column]), self._edition).get(column, "")

    def _record(self, number: int, row: dict[int, Cell]) -> Record:
        record = Record(number, row_fill=self.sheet.row_fills.get(number) or None)
        for column, cell in row.items():
            if cell.style.fill == SUGGESTED_FILL:
                record.suggested_fills += (column,)
            elif cell.style.fill:
                record.filled[column] = cell.style.fill
            if cell.formula and (column in self._lemma_columns or column not in self._used):
                record.formulas += (column,)
            is_plain = not cell.runs and not cell.style.hidden and cell.style.type == _PLAIN
            visible = cell if is_plain else self._record_formatting(record, column, cell)
            text = self._values.text(visible, column, number) if visible else ""
            if text:
                record.cells[column] = text
            elif visible is None or _holds_something(cell):
                record.unread += (column,)
        if record.suggested:
            noted = suggested_texts(
                notes_of_row(self.notes(), number, (*record.suggested, self._source.word)), self._edition
            )
            record.suggested = self._still_suggested(record, noted)
            withhold_suggestions(record, noted, self._edition)
        return record

    def _record_formatting(self, record: Record, column: int, cell: Cell) -> Cell | None:
        """Notes in the record what the cell's type means, and returns the cell with only its visible text.

        It returns None if all of the text is struck out or hidden.
        """
        is_address = column == self._edition.columns.address
        seen = text_as_seen(cell, is_address, self._witnesses_by_column.get(column))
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
            if cell.style.colour == GUESS_COLOUR:
                record.doubtful += (column,)
        return replace(cell, text=seen.text)

    def _still_suggested(self, record: Record, noted: dict[int, str]) -> tuple[int, ...]:
        """Returns the columns whose suggestions the editor has not confirmed by typing over them.

        A cell that was typed over is still italic. Whoever types the lemma of a source word has taken the word too. Any
        other word is suggested only if its note says so.
        """
        confirmed = {column for column in noted.keys() & record.suggested if noted[column] != record.cells.get(column)}
        if self._source.lemma in confirmed:
            confirmed.add(self._source.word)
        confirmed |= set(self._edition.columns.words) - {self._source.word, *noted}
        return tuple(column for column in record.suggested if column not in confirmed)


def withhold_suggestions(record: Record, noted: Collection[int], edition: Edition) -> None:
    """Takes out of a record's cells the suggestions that enter no index, with the lemmas that stand under them.

    A suggested lemma of the translation stays. A sublemma or a variant is withheld only if its note says that it is
    suggested, since Excel may give a typed cell the italics of the cell beside it.
    """
    if not record.suggested:
        return
    for group in edition.columns.groups:
        is_main_source = group.language == edition.source.key and not group.variant
        withheld: list[int] = []
        for position, column in enumerate(group.columns):
            if column not in record.suggested:
                continue
            if column in group.sublemmas:
                withheld += [column] if column in noted else []
            elif is_main_source or (group.variant and column in noted):
                withheld += group.columns[position:]
        for column in withheld:
            if column in record.cells:
                record.withheld[column] = record.cells.pop(column)


def _holds_something(cell: Cell) -> bool:
    """Tells whether writing into a cell that gives no text would lose an error or a formula of the editor's."""
    return cell.kind == ERROR or (cell.formula is not None and not own_lookup(cell.formula))
