"""Reads a table as editable rows. The dictionary's own parser resolves their addresses and phrases."""

from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from openpyxl.utils.cell import coordinate_to_tuple

from ucheval.model.edition import Edition
from ucheval.model.marks import SAME_WORD, SEE_BELOW
from ucheval.office.package import WorkbookFile
from ucheval.office.sheet import Sheet
from ucheval.system.problems import Place, Problem
from ucheval.table.editable import NO_ERRORS, EditableRow, editable_row, record_of
from ucheval.table.grid import Record
from ucheval.table.layout import Table, find_table
from ucheval.table.rows import ParsedTable, parse_table
from ucheval.table.suggestion_notes import notes_of_row


class OpenTable(NamedTuple):
    """A workbook's table, read so that it can be changed."""

    file: WorkbookFile
    layout: Table
    rows: list[EditableRow]  # The rows stand from the top down, and include those that are struck out.
    by_number: dict[int, EditableRow]


class ParsedRows(NamedTuple):
    """The result of parsing editable rows as a table of their own."""

    table: ParsedTable
    numbers: list[int]  # `table` knows each row by its number here.


def open_table(file: WorkbookFile, edition: Edition) -> OpenTable:
    table = find_table(file, edition, with_notes=True)
    notes = table.notes()
    used = edition.columns.used
    rows: list[EditableRow] = []
    for record in table.records_with_struck_rows():
        row = editable_row(
            record, edition, notes_of_row(notes, record.number, used), _columns_hidden_by_merges(table, record)
        )
        touches_row_above = bool(rows) and rows[-1].number == record.number - 1
        rows.append(row._replace(touches_row_above=touches_row_above, is_struck=record.number in table.struck_rows))
    rows = _with_parse_results(rows, [row.number for row in rows], parse_table(file, table, edition))
    return OpenTable(file, table, rows, {row.number: row for row in rows})


def _columns_hidden_by_merges(table: Table, record: Record) -> list[int]:
    areas = [area for area in table.content.merged if area.top <= record.number <= area.bottom]
    columns = (column for area in areas for column in range(area.left, min(area.right, area.left + 100) + 1))
    return [column for column in columns if table.is_covered(column, record.number)]


def parse_rows(rows: Sequence[EditableRow], file: WorkbookFile, edition: Edition) -> ParsedRows:
    """Parses rows as if they were saved as a table of their own."""
    numbers = []
    records = []
    struck_rows = {}
    number = 0
    for row in rows:
        number += 1 if row.touches_row_above else 2
        numbers.append(number)
        record = record_of(row, number, edition)
        if row.is_struck:
            struck_rows[number] = record
        elif not record.cells.keys().isdisjoint(edition.columns.used):
            records.append(record)
    table = Table("", records, struck_rows, set(), [], Sheet(""))
    return ParsedRows(parse_table(file, table, edition), numbers)


def row_number_of(place: Place) -> int:
    """Returns the row of a finding's cell, or 0 for a finding about a whole file."""
    return coordinate_to_tuple(place.cell)[0] if place.cell else 0


def _with_parse_results(rows: Sequence[EditableRow], numbers: Sequence[int], table: ParsedTable) -> list[EditableRow]:
    """Returns the rows with the parsed row, the phrase and the errors that the parsed table has for each."""
    by_number = {parsed.number: (parsed, phrase) for phrase in table.phrases for parsed in phrase}
    errors: dict[int, dict[int, list[Problem]]] = {}
    for problem in table.problems:
        if problem.stops and problem.cell:
            number, column = coordinate_to_tuple(problem.cell)
            errors.setdefault(number, {}).setdefault(column - 1, []).append(problem)
    resolved = []
    for row, number in zip(rows, numbers, strict=True):
        parsed, phrase = by_number.get(number, (None, []))
        resolved.append(row._replace(parsed=parsed, phrase=phrase, errors=errors.get(number, NO_ERRORS)))
    return resolved


def resolved_again(
    rows: Sequence[EditableRow], changed: Collection[int], file: WorkbookFile, edition: Edition
) -> list[EditableRow]:
    """Returns the rows with their addresses and phrases worked out again around the `changed` positions."""
    resolved = list(rows)
    for stretch in _stretches_to_parse_again(rows, changed, edition):
        part = rows[stretch.start : stretch.stop]
        parsed = parse_rows(part, file, edition)
        resolved[stretch.start : stretch.stop] = _with_parse_results(part, parsed.numbers, parsed.table)
    return resolved


def _stretches_to_parse_again(
    rows: Sequence[EditableRow], changed: Collection[int], edition: Edition
) -> Iterator[range]:
    done_until = 0
    for position in sorted(changed):
        # A row that has changed may have been in a phrase with either neighbour.
        first, last = max(position - 1, 0), min(position + 1, len(rows) - 1)
        if last >= done_until:
            stretch = stretch_around(rows, first, last, edition)
            done_until = stretch.stop
            yield stretch


def stretch_around(rows: Sequence[EditableRow], first: int, last: int, edition: Edition) -> range:
    """Widens the positions from `first` to `last` until those rows read the same alone as in the whole table."""
    while first > 0 and not _begins_afresh(rows[first - 1], rows[first], edition):
        first -= 1
    while last + 1 < len(rows) and not _begins_afresh(rows[last], rows[last + 1], edition):
        last += 1
    return range(first, last + 1)


def _begins_afresh(above: EditableRow, row: EditableRow, edition: Edition) -> bool:
    """Tells whether a row begins a new line, and takes nothing from the rows above it."""
    columns = edition.columns
    if row.text(columns.address) in ("", above.text(columns.address)):
        return False
    for column in columns.words:
        if above.cell(column).fill and row.cell(column).fill:
            return False
        if SAME_WORD in row.text(column) or SEE_BELOW in above.text(column):
            return False
    return True
