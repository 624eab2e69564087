"""A table's row as it is suggested in, reviewed, compared and shown: its cells, its address and its phrase."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from types import MappingProxyType
from typing import NamedTuple

from ucheval.model.edition import Edition
from ucheval.model.rows import Row
from ucheval.script.normalise import clean
from ucheval.system.problems import Problem
from ucheval.table.grid import Record, withhold_suggestions
from ucheval.table.screen import SUGGESTED_FILL
from ucheval.table.suggestion_notes import NO_NOTE, SuggestionNote, suggested_texts

CONFIRMED, SURE, DOUBTFUL = STATES = ("confirmed", "sure", "doubtful")


class EditableCell(NamedTuple):
    """A cell's text and fill, and whether they are confirmed or suggested.

    A feature changes a cell by giving another one in its place.
    """

    text: str = ""
    state: str = CONFIRMED
    fill: str = ""  # This is the fill's colour, which is SUGGESTED_FILL if the fill is only suggested.
    is_quotation: bool = False  # The cell is an address in bold italics.
    is_looked_up: bool = False  # A formula gives the text.
    is_emptied: bool = False  # The editor has removed a suggested text, so none is suggested again.
    is_fill_removed: bool = False  # The editor has removed a suggested fill, so none is suggested again.
    # These say why the text is suggested. Only a suggestion that ucheval has noted as its own has any.
    reasons: tuple[str, ...] = ()
    # These two are only in a cell for variant readings, whose note has them. Each is written as that cell would be.
    waiting: str = ""  # These suggested readings are not in the cell, since it or a neighbour has a confirmed text.
    rejected: str = ""  # The editor has rejected these readings or given them rows, and they are not suggested again.

    @property
    def is_suggested(self) -> bool:
        return self.state != CONFIRMED

    @property
    def is_fill_suggested(self) -> bool:
        return self.fill == SUGGESTED_FILL

    @property
    def confirmed_text(self) -> str:
        return "" if self.is_suggested else self.text

    @property
    def confirmed_fill(self) -> str:
        return "" if self.is_fill_suggested else self.fill

    def with_text(self, text: str, state: str = CONFIRMED, reasons: Sequence[str] = ()) -> "EditableCell":
        """Returns the cell with this text typed or suggested in it. Its fill stays."""
        if not text:
            return self._replace(text="", state=CONFIRMED, is_looked_up=False, reasons=())
        return self._replace(text=text, state=state, is_looked_up=False, is_emptied=False, reasons=tuple(reasons))

    def emptied(self) -> "EditableCell":
        """Returns the cell as the editor leaves it by deleting its text."""
        return self.with_text("")._replace(is_emptied=self.is_emptied or bool(self.text))

    def with_rejected(self, readings: str) -> "EditableCell":
        """Returns a variant's cell that remembers these readings as rejected, beside any earlier ones."""
        return self._replace(rejected=f"{self.rejected} {readings}".strip())

    def with_fill(self, fill: str) -> "EditableCell":
        """Returns the cell with this fill. Taking off a suggested fill is remembered, so it is not suggested again."""
        is_fill_removed = not fill and (self.is_fill_removed or self.is_fill_suggested)
        return self._replace(fill=fill, is_fill_removed=is_fill_removed)


EMPTY_CELL = EditableCell()
_EMPTY_LOOKUP = EditableCell(is_looked_up=True)
NO_ERRORS: Mapping[int, Sequence[Problem]] = MappingProxyType({})
Cells = Mapping[int, EditableCell]  # The cells are listed by column.


class EditableRow(NamedTuple):
    """A row's cells, with the address and the phrase that the dictionary's parser gives it."""

    number: int  # This is its number in the sheet as it was read. A row that is yet to be inserted has 0.
    cells: Cells  # Empty cells are left out.
    key: str = ""  # It tells the row from all others of its table, whether or not it has a number.
    touches_row_above: bool = True  # No empty row or heading stands above it.
    is_struck: bool = False  # All of it is struck out or hidden.
    # These columns are merged away or struck out, or hold errors or other formulas.
    unwritable: frozenset[int] = frozenset()
    # The rest is the dictionary's own reading of the row. A row without a readable address is not parsed.
    parsed: Row | None = None
    phrase: Sequence[Row] = ()
    errors: Mapping[int, Sequence[Problem]] = NO_ERRORS  # These errors stop the output, and are listed by column.

    def cell(self, column: int) -> EditableCell:
        return self.cells.get(column, EMPTY_CELL)

    def text(self, column: int) -> str:
        return self.cells.get(column, EMPTY_CELL).text

    @property
    def address(self) -> str:
        """The address by which the dictionary cites the row, whether it is typed here or taken from another row."""
        return self.parsed.address.text if self.parsed else ""

    @property
    def continues_phrase(self) -> bool:
        """Tells whether the row belongs to a phrase that begins in a row above it."""
        return bool(self.phrase) and self.phrase[0] is not self.parsed

    def columns_that_differ(self, other: "EditableRow") -> set[int]:
        columns = self.cells.keys() | other.cells.keys()
        return {column for column in columns if self.cell(column) != other.cell(column)}

    def with_cells(self, changed: Cells) -> "EditableRow":
        """Returns the row with these cells in place of its own. Its address and phrase have to be resolved again."""
        cells = {**self.cells, **changed}
        return self._replace(cells={column: cells[column] for column in sorted(cells) if cells[column] != EMPTY_CELL})


def editable_row(
    record: Record, edition: Edition, notes: Mapping[int, SuggestionNote], covered: Collection[int] = ()
) -> EditableRow:
    """Makes the row of a record, given its notes by column and the columns that a merge covers."""
    noted = suggested_texts(notes, edition) if notes else {}
    other_formulas = set(record.formulas).difference(edition.columns.used)
    cells = dict.fromkeys(set(record.formulas) - other_formulas, _EMPTY_LOOKUP)
    columns_with_text = {*record.cells, *record.withheld}
    columns_with_a_fill = {*record.filled, *record.suggested_fills}
    columns_with_a_note = {*notes, *noted}
    columns_in_use = columns_with_text | columns_with_a_fill | columns_with_a_note
    for column in columns_in_use - other_formulas:
        cells[column] = _editable_cell(record, column, edition, notes, is_noted=column in noted)
    unwritable = frozenset(record.unread).union(record.struck, covered, other_formulas)
    return EditableRow(
        number=record.number,
        cells={column: cells[column] for column in sorted(cells) if cells[column] != EMPTY_CELL},
        key=str(record.number),
        unwritable=unwritable,
    )


def _editable_cell(
    record: Record, column: int, edition: Edition, notes: Mapping[int, SuggestionNote], is_noted: bool
) -> EditableCell:
    """Makes one cell of a record. `is_noted` says that the row's notes name a text that was suggested in it."""
    note = notes.get(column, NO_NOTE)
    text = record.withheld.get(column) or record.cells.get(column, "")
    state = _suggestion_state(record, column)
    fill = SUGGESTED_FILL if column in record.suggested_fills else record.filled.get(column, "")
    is_looked_up = column in record.formulas
    reasons = note.reasons
    if is_noted and not reasons:  # A suggested word of the source has one note for itself and its lemma.
        reasons = notes[edition.columns.group(edition.source.key).word].reasons
    rejected = note.rejected
    suggested = clean(note.suggested, edition.private_use)
    # Whoever empties a suggested variant in Excel, or types over it, has rejected what was suggested.
    if column in edition.columns.variant_words and state == CONFIRMED and suggested != text:
        rejected = f"{rejected} {suggested}".strip()
    is_emptied = not text and not is_looked_up and (is_noted or note.is_emptied)
    is_fill_removed = not fill and note.is_fill_suggested
    return EditableCell(
        text=text,
        state=state,
        fill=fill,
        is_quotation=record.quotation and column == edition.columns.address,
        is_looked_up=is_looked_up,
        is_emptied=is_emptied,
        is_fill_removed=is_fill_removed,
        reasons=reasons if state != CONFIRMED else (),
        waiting=note.waiting,
        rejected=rejected,
    )


def _suggestion_state(record: Record, column: int) -> str:
    if column not in record.suggested and column not in record.suggested_notes:
        return CONFIRMED
    return DOUBTFUL if column in record.doubtful else SURE


def record_of(row: EditableRow, number: int, edition: Edition) -> Record:
    """Returns the record that the dictionary would read if the row were saved under this number."""
    used = edition.columns.used
    record = Record(number, quotation=row.cell(edition.columns.address).is_quotation)
    for column, cell in row.cells.items():
        if cell.text:
            record.cells[column] = cell.text
        if cell.confirmed_fill:
            record.filled[column] = cell.fill
        if cell.is_suggested and column in used:
            record.suggested += (column,)
        if cell.is_fill_suggested:
            record.suggested_fills += (column,)
        if cell.waiting:
            record.waiting += (column,)
    withhold_suggestions(record, [column for column, cell in row.cells.items() if cell.reasons], edition)
    return record


def first_word(row: EditableRow, edition: Edition) -> str:
    """Returns the word by which the editor knows a row: the translation's, or else the source's or a variant."""
    return next(filter(None, map(row.text, edition.columns.words)), "")


def share_a_fill(above: EditableRow, below: EditableRow, word_columns: Iterable[int]) -> bool:
    """Tells whether two neighbouring rows are in one phrase, once any suggested fills have been confirmed."""
    if not below.touches_row_above:
        return False
    return any(above.cell(column).fill and below.cell(column).fill for column in word_columns)


def whole_phrases(rows: Sequence[EditableRow], first: int, last: int, edition: Edition) -> range:
    """Widens the positions from `first` to `last` so that they cut no phrase, not even a suggested one."""
    while first > 0 and share_a_fill(rows[first - 1], rows[first], edition.columns.words):
        first -= 1
    while last + 1 < len(rows) and share_a_fill(rows[last], rows[last + 1], edition.columns.words):
        last += 1
    return range(first, last + 1)
