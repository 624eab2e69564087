"""Finds the table in a workbook: which sheet it is on, and at which row it begins."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import takewhile
from operator import attrgetter
from typing import NamedTuple

from ucheval.model.edition import Columns, Edition
from ucheval.model.marks import MARKS
from ucheval.office.package import WorkbookFile
from ucheval.office.sheet import Sheet, cell_name, column_letter
from ucheval.office.spreadsheet import read_sheets, sheet_notes
from ucheval.script.normalise import clean
from ucheval.system.advice import advice
from ucheval.system.messages import tr
from ucheval.system.problems import Place, Problem, at_places, failure, quoted
from ucheval.table.cell_values import UNREADABLE
from ucheval.table.grid import Grid, Record
from ucheval.table.moved_columns import has_digit, is_full_address, refuse_moved_columns

_SURVEYED_COLUMNS = range(23)  # A table that has moved is looked for in these columns.
_MOST_NOTES = 60  # This many columns of the editors' notes are read.
_MOST_HEADINGS = 200  # This many heading rows are looked for again further down.


class Table(NamedTuple):
    """The table that was found in a workbook: its records, and the rows that were set aside."""

    sheet: str
    records: list[Record]
    struck_rows: dict[int, Record]  # These rows are struck out whole.
    headings: set[int]
    problems: list[Problem]
    content: Sheet  # These are the cells as they are stored.
    notes: Callable[[], dict[str, str]] = dict  # This gives the sheet's notes by cell, and reads them on first use.

    def records_with_struck_rows(self) -> list[Record]:
        """Returns all the records from the top down, with the rows that are struck out."""
        return sorted([*self.records, *self.struck_rows.values()], key=attrgetter("number"))

    def is_covered(self, column: int, row: int) -> bool:
        """Tells whether a merge hides the cell."""
        return any(area.covers(column, row) for area in self.content.merged)


class _Candidate(NamedTuple):
    """A sheet that may hold the table."""

    sheet: Sheet
    addresses: int  # This many of its rows have an address.


def find_table(file: WorkbookFile, edition: Edition, with_notes: bool = False) -> Table:
    """Reads the table from the likeliest sheet of a workbook, and refuses one that is empty or has moved columns.

    With `with_notes`, the columns of the editors' notes are read too.
    """
    columns = edition.columns
    candidates = _likeliest_first(_filled_sheets(file, columns, with_notes), columns)
    sheet = candidates[0].sheet if candidates else Sheet("")
    grid = Grid(file.path, sheet, edition, partial(sheet_notes, file, sheet.name))
    records = grid.records()
    if not records:
        remedy = tr("Fill it in, or take it out of the tables.")
        raise failure(file.path, "empty-table", tr("The workbook is empty."), remedy)
    refuse_moved_columns(file.path, records, edition)

    used = frozenset(columns.used)
    visible = [record for record in records if not used.isdisjoint(record.cells)]
    struck_rows = {record.number: record for record in records if record.struck and used.isdisjoint(record.cells)}
    headings = _heading_rows(visible, edition)
    rows = [record for record in visible if record.number not in headings]
    if not rows:
        raise _empty_table_error(file.path, columns, struck_rows if not visible else {})

    problems = [problem for row, problem in grid.problems if row not in headings]
    for record in records:
        if record.struck and record.number not in headings:
            problems.append(_struck_out_finding(file.path, record, columns))
    for row in sorted(headings):
        problems.append(Problem(file.path, f"A{row}", "heading-rows", tr("The row was taken as a title or header.")))
    problems += _findings_about_other_sheets(file.path, candidates)
    return Table(grid.sheet.name, rows, struck_rows, headings, problems, grid.sheet, grid.notes)


def _filled_sheets(file: WorkbookFile, columns: Columns, with_notes: bool) -> list[Sheet]:
    wanted = {*columns.used, *_SURVEYED_COLUMNS}
    if with_notes:
        wanted.update(range(columns.notes, columns.notes + _MOST_NOTES))
    return [sheet for sheet in read_sheets(file, wanted) if sheet.rows]


def _likeliest_first(sheets: list[Sheet], columns: Columns) -> list[_Candidate]:
    """Sorts the sheets by how likely each is to be the table.

    The fullest sheet that is not hidden is the table, wherever it stands and whichever was open last.
    """
    if len(sheets) == 1:
        return [_Candidate(sheets[0], 0)]

    def likelihood(candidate: _Candidate) -> tuple[int, ...]:
        sheet, addresses = candidate
        return (addresses > 0, not sheet.hidden, addresses, len(sheet.rows))

    candidates = [_Candidate(sheet, _count_rows_with_an_address(sheet, columns.address)) for sheet in sheets]
    return sorted(candidates, key=likelihood, reverse=True)


def _count_rows_with_an_address(sheet: Sheet, column: int) -> int:
    """Counts the rows that have an address in or beside this column, and hold something else too."""
    count = 0
    for row in sheet.rows.values():
        near = [row[at].text[:80] for at in (column, column - 1, column + 1) if at in row]
        if len(row) > 1 and any(is_full_address(clean(text)) for text in near):
            count += 1
    return count


def _findings_about_other_sheets(file: str, candidates: list[_Candidate]) -> Iterator[Problem]:
    chosen, *others = candidates
    name = quoted(clean(chosen.sheet.name))
    if others:
        yield Problem(file, "", "sheet", tr("The sheet {name} was read.", name=name))
    for other in others:
        if other.addresses:
            other_name = quoted(clean(other.sheet.name))
            cause = tr("The sheet {other} looks like a table too; only {name} was read.", other=other_name, name=name)
            yield Problem(file, "", "other-sheet", cause, tr("If it is one, give it its own workbook."))


def _heading_rows(records: list[Record], edition: Edition) -> set[int]:
    """Finds the rows above the first word, and those further down that repeat a header."""
    above = list(takewhile(lambda record: not _is_data(record, edition), records))
    headers = [record.cells for record in above[:_MOST_HEADINGS] if edition.columns.address in record.cells]
    repeated = [record for record in records if record.cells in headers]
    return {record.number for record in above + repeated}


def _is_data(record: Record, edition: Edition) -> bool:
    """Tells the table's first row from a title or a header, which may be in any language."""
    address = record.cells.get(edition.columns.address, "")
    if is_full_address(address):
        return True
    names_the_column = bool(address) and address != UNREADABLE and not has_digit(address)
    for group in edition.columns.groups:
        language = edition.languages[group.language]
        word, lemma = record.cells.get(group.word, ""), record.cells.get(group.lemma, "")
        if word in MARKS or lemma in MARKS:
            return True
        # Nobody writes a header in Greek or Coptic, so beside such a word that is a mistyped address.
        could_be_a_header = language.is_in_latin_letters or "Cyrillic" in language.scripts
        if names_the_column and could_be_a_header:
            continue
        has_company = lemma or (address and not group.variant)
        if has_company and language.has_letters_in(word):
            return True
    return False


def _empty_table_error(file: str, columns: Columns, struck_rows: dict[int, Record]) -> Exception:
    if struck_rows:
        cause = tr("All of the table is struck out or hidden.")
        return failure(file, "empty-table", cause, tr("Take it out of the tables."), f"A{min(struck_rows)}")
    cause = tr("No row has an address in column {column} and a word.", column=column_letter(columns.address))
    remedy = advice("move-columns").within(before=tr("Fill the table in.") + " ")
    return failure(file, "empty-table", cause, remedy, cell_name(columns.address, 1))


def _struck_out_finding(file: str, record: Record, columns: Columns) -> Problem:
    struck = dict(sorted(record.struck.items()))
    places = [Place(file, cell_name(column, record.number)) for column in struck]
    if len(struck) > 1 and columns.line is not None:
        struck.pop(columns.line, None)  # the manuscript's whole line would bury the word
    text = quoted(" ".join(struck.values()))
    remedy = tr("Delete it, or take the strikethrough off if it should count.")
    if record.cells.keys().isdisjoint(columns.used):
        cause = tr("The row is struck out or hidden, and was left out: {text}.", text=text)
        return at_places(places[:1], "struck-out", cause, remedy)
    return at_places(places, "struck-out", tr("{text} is struck out or hidden, and was not read.", text=text), remedy)
