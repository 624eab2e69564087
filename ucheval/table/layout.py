"""Finds the table in a workbook: which sheet, from which row, and whether its columns are where they should be."""

import re
from collections import Counter
from itertools import takewhile
from typing import NamedTuple

from ucheval.model.address import parse_address, shape
from ucheval.model.edition import Columns, Edition
from ucheval.model.languages import GREEK, OTHER, SCRIPTS
from ucheval.model.marks import MARKS
from ucheval.office.package import WorkbookFile
from ucheval.office.sheet import Sheet, cell_name, column_letter
from ucheval.office.spreadsheet import read_sheets
from ucheval.script import normalise
from ucheval.system.messages import marked, tr
from ucheval.system.problems import Place, Problem, at_places, failure, quoted
from ucheval.table.grid import UNREADABLE, Grid, Record

_SAMPLE = 200
_DIGIT = re.compile("[0-9]")
_SURVEYED_COLUMNS = range(23)
_OLDER_LAYOUT = (
    "columns: {address: D, line: F, slavonic_variants: [A, B, C], slavonic: [E, G, H, I, J], "
    "greek: [K, L, M, N, O], greek_variants: [P, Q, R, S]}"
)
_MOVE = marked("Move the columns, or say where they are under columns in ucheval.yml.")


class Table(NamedTuple):
    sheet: str
    records: list[Record]
    struck_rows: dict[int, Record]  # those of which nothing is left
    headings: set[int]
    problems: list[Problem]
    content: Sheet  # the cells as they are stored

    def is_covered(self, column: int, row: int) -> bool:
        """Whether a merge hides the cell."""
        return any(area.covers(column, row) for area in self.content.merged)


def find_table(file: WorkbookFile, edition: Edition, with_notes: bool = False) -> Table:
    columns = edition.columns
    wanted = {*columns.used, *_SURVEYED_COLUMNS, *(range(columns.notes, columns.notes + 60) if with_notes else ())}
    grids = [Grid(file.path, sheet, edition) for sheet in read_sheets(file, wanted)]
    # The fullest sheet that is not hidden is the table, wherever it stands and whichever was open last.
    grids = [grid for grid in grids if grid.sheet.rows]
    scores = [(grid, _addresses(grid) if len(grids) > 1 else 0) for grid in grids]
    ranked = sorted(scores, key=lambda pair: (not pair[1], pair[0].sheet.hidden, -pair[1], -len(pair[0].sheet.rows)))
    grid = ranked[0][0] if ranked else None
    records = grid.records() if grid else []
    if grid is None or not records:
        raise failure(
            file.path, "empty-table", tr("The workbook is empty."), tr("Fill it in, or take it out of the tables.")
        )
    _check_columns(file.path, records, columns)

    used = frozenset(columns.used)
    records = [record for record in records if record.struck or not used.isdisjoint(record.cells)]
    visible = [record for record in records if not used.isdisjoint(record.cells)]
    if records and not visible:
        cause = tr("All of the table is struck out or hidden.")
        raise failure(file.path, "empty-table", cause, tr("Take it out of the tables."), f"A{records[0].number}")
    above = list(takewhile(lambda record: not _is_data(record, columns), visible))
    repeated = [record.cells for record in above[:_SAMPLE] if columns.address in record.cells]
    headings = {record.number for record in above} | {r.number for r in records if r.cells in repeated}
    records = [record for record in records if record.number not in headings]
    if len(headings) == len(visible):
        cause = tr("No row has an address in column {column} and a word.", column=column_letter(columns.address))
        raise failure(
            file.path,
            "empty-table",
            cause,
            tr("Fill the table in. {move}", move=tr(_MOVE)),
            cell_name(columns.address, 1),
        )

    problems = [problem for row, problem in grid.problems if row not in headings]
    problems += [_struck_out(file.path, record, columns) for record in records if record.struck]
    for row in sorted(headings):
        problems.append(Problem(file.path, f"A{row}", "heading-rows", tr("The row was taken as a title or header.")))
    name = quoted(normalise.clean(grid.sheet.name))
    if len(ranked) > 1:
        problems.append(Problem(file.path, "", "sheet", tr("The sheet {name} was read.", name=name)))
    for other, count in ranked[1:]:
        if count:
            cause = tr(
                "The sheet {other} looks like a table too; only {name} was read.",
                other=quoted(normalise.clean(other.sheet.name)),
                name=name,
            )
            problems.append(Problem(file.path, "", "other-sheet", cause, tr("If it is one, give it its own workbook.")))
    struck_rows = {record.number: record for record in records if used.isdisjoint(record.cells)}
    return Table(
        grid.sheet.name, [r for r in visible if r.number not in headings], struck_rows, headings, problems, grid.sheet
    )


def _struck_out(file: str, record: Record, columns: Columns) -> Problem:
    places = [Place(file, cell_name(column, record.number)) for column in sorted(record.struck)]
    text = quoted(
        " ".join(text for column, text in sorted(record.struck.items()) if column != columns.line or len(places) == 1)
    )
    remedy = tr("Delete it, or take the strikethrough off if it should count.")
    if record.cells.keys().isdisjoint(columns.used):
        return at_places(
            places[:1],
            "struck-out",
            tr("The row is struck out or hidden, and was left out: {text}.", text=text),
            remedy,
        )
    return at_places(places, "struck-out", tr("{text} is struck out or hidden, and was not read.", text=text), remedy)


def _is_full_address(text: str) -> bool:
    address = parse_address(text) if _DIGIT.search(text) else None
    return address is not None and shape(address).count("9") > 1


def _addresses(grid: Grid) -> int:
    """How many rows have an address in or beside its column, and something else."""
    column = grid.edition.columns.address
    near = (column, column - 1, column + 1)
    return sum(
        len(row) > 1 and any(c in row and _is_full_address(normalise.clean(row[c].text[:80])) for c in near)
        for row in grid.sheet.rows.values()
    )


def _is_data(record: Record, columns: Columns) -> bool:
    """Tells the table's first row from a title or a header, which may be in any language."""
    cells = record.cells
    address = cells.get(columns.address, "")
    if _is_full_address(address):
        return True
    for group in columns.groups:
        word, lemma = cells.get(group.word, ""), cells.get(group.lemma, "")
        if word in MARKS or lemma in MARKS:
            return True
        # A header has a word for "address" there. With Greek beside it, it is more likely a mistyped address.
        placed = not address or address == UNREADABLE or _DIGIT.search(address) or group.language == GREEK
        if placed and SCRIPTS[group.language].search(word) and (lemma or (address and not group.variant)):
            return True
    return False


def _check_columns(file: str, records: list[Record], columns: Columns) -> None:
    """A table whose columns have moved would be misread from end to end, so it is refused."""
    sample = [record for record in records if record.cells][:_SAMPLE]
    addresses = Counter(c for record in sample for c, text in record.cells.items() if _is_full_address(text))
    found = max(addresses, key=lambda column: (addresses[column], column == columns.address), default=columns.address)
    if addresses[found] > 2 * sum(bool(_DIGIT.search(r.cells.get(columns.address, ""))) for r in sample):
        row = next(record.number for record in sample if _is_full_address(record.cells.get(found, "")))
        cause = tr(
            "The addresses are in column {found}, not {expected}.",
            found=column_letter(found),
            expected=column_letter(columns.address),
        )
        if (found, columns.address) == (3, 4):
            cause += " " + tr("This looks like the older layout, with the Greek from column K.")
            remedy = tr(
                "Insert an empty column before D, or put this in ucheval.yml: {older_layout}",
                older_layout=_OLDER_LAYOUT,
            )
            raise failure(file, "layout", cause, remedy, cell_name(found, row))
        raise failure(file, "layout", cause, tr(_MOVE), cell_name(found, row))

    def rows(column: int, letters: re.Pattern[str]) -> list[int]:
        return [record.number for record in sample if letters.match(record.cells.get(column, ""))]

    for group in columns.groups:
        for column in group.columns:
            strange = rows(column, SCRIPTS[OTHER[group.language]])
            if len(strange) > max(2, len(sample) / 2):
                cause = tr("Column {column} holds the other language in most rows.", column=column_letter(column))
                raise failure(file, "layout", cause, tr(_MOVE), cell_name(column, strange[0]))
        lemmas = rows(group.lemma, SCRIPTS[group.language])
        if len(lemmas) > max(1, 4 * sum(group.word in record.cells for record in sample)):
            cause = tr(
                "The lemma column is filled, but its word column {column} is not.", column=column_letter(group.word)
            )
            raise failure(file, "layout", cause, tr(_MOVE), cell_name(group.lemma, lemmas[0]))
