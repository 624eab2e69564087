"""Pairs the rows of my table with those of a colleague's copy."""

from collections import Counter
from collections.abc import Iterator

from ucheval.model.edition import Edition
from ucheval.office.sheet import TEXT, Cell, cell_name
from ucheval.table.editable import EMPTY_CELL, EditableRow
from ucheval.table.matching import identity_of, match_rows
from ucheval.table.resolving import OpenTable
from ucheval.table.suggestion_notes import editors_lines


class PairedRows:
    """The rows of my table and of a colleague's copy, in pairs, with the rows that only one of them has."""

    def __init__(self, mine: OpenTable, theirs: OpenTable, edition: Edition) -> None:
        self.mine = mine
        self.theirs = theirs
        self.edition = edition
        self.my_rows = [row for row in mine.rows if not row.is_struck]
        # Of a row whose word is struck out, the address may be all that is left.
        columns = [column for language in edition.languages for column in edition.columns.of_language(language)]
        with_a_word = [row for row in theirs.rows if any(map(row.text, columns))]
        self.their_rows = [
            row.with_cells(dict.fromkeys(self._columns_without_text(row), EMPTY_CELL)) for row in with_a_word
        ]
        self.their_cells_without_text = [
            cell_name(column, row.number) for row in theirs.rows for column in self._columns_without_text(row)
        ]
        my_identities = [identity_of(row, edition) for row in self.my_rows]
        their_identities = [identity_of(row, edition) for row in self.their_rows]
        matches = match_rows(my_identities, their_identities)
        self.pairs = [(self.my_rows[first], self.their_rows[second]) for first, second in matches.items()]
        self.my_row_for = {their_row.number: my_row for my_row, their_row in self.pairs}
        self.their_row_for = {my_row.number: their_row for my_row, their_row in self.pairs}

        # A row that both have with just the same cells, though in another place, is neither new nor missing.
        my_unpaired = self._unpaired(self.my_rows, self.their_row_for)
        their_unpaired = self._unpaired(self.their_rows, self.my_row_for)
        in_both = Counter(content for _, content in my_unpaired) & Counter(content for _, content in their_unpaired)
        self.only_mine = list(_rows_without_contents(my_unpaired, in_both))
        self.only_theirs = list(_rows_without_contents(their_unpaired, in_both))
        self.standing_elsewhere = in_both.total()

    def _columns_without_text(self, row: EditableRow) -> list[int]:
        """Returns the further columns where the copy has a date, a number or a formula. They would be misread."""
        stored = self.theirs.layout.content.rows[row.number]
        further = {column: cell for column, cell in stored.items() if column not in self.edition.columns.used}
        typed = {column: cell for column, cell in further.items() if not is_a_helper(cell)}
        return [column for column, cell in typed.items() if not _is_text(cell)]

    def _unpaired(self, rows: list[EditableRow], paired: dict[int, EditableRow]) -> list[tuple[EditableRow, str]]:
        return [(row, _comparable_content(row)) for row in rows if row.number not in paired]


def _is_text(cell: Cell) -> bool:
    return not cell.formula and (cell.kind == TEXT or not cell.text)


def is_a_helper(cell: Cell) -> bool:
    """Tells whether a cell is one of the hidden formulas that the lookups of `extract` need."""
    return "ISFORMULA(" in (cell.formula or "")


def _comparable_content(row: EditableRow) -> str:
    """Returns a text that is equal for two rows if they have the same address, texts, states and fills."""
    used_cells = {column: cell for column, cell in row.cells.items() if cell.text or cell.fill}
    cells = [(column, cell.text, cell.state, bool(cell.fill), cell.is_quotation) for column, cell in used_cells.items()]
    return repr((row.address, cells))


def _rows_without_contents(rows: list[tuple[EditableRow, str]], contents: Counter[str]) -> Iterator[EditableRow]:
    """Yields the rows that remain when one row is taken away for each count of its content."""
    remaining = Counter(contents)
    for row, content in rows:
        remaining[content] -= 1
        if remaining[content] < 0:
            yield row


def editors_note(table: OpenTable, column: int, row: int) -> list[str]:
    """Returns the lines that editors have written in a cell's note."""
    return editors_lines(table.layout.notes().get(cell_name(column, row), ""))
