"""Parses a table's cells, once, into phrases of typed rows."""

from collections import Counter
from dataclasses import dataclass
from functools import cached_property
from pathlib import PurePath

from ucheval.model.address import parse_address
from ucheval.model.edition import Edition
from ucheval.model.languages import GREEK, SLAVONIC
from ucheval.model.marks import MAIN, MARKS, split_sigla
from ucheval.model.rows import Phrase, Row
from ucheval.office.package import WorkbookFile
from ucheval.system.problems import Place, Problem, quoted
from ucheval.table.grid import UNREADABLE, Record, cell_name
from ucheval.table.layout import Table
from ucheval.table.phrases import Placed, group_phrases, inherit_addresses, is_grammatical
from ucheval.table.readings import GroupReader


@dataclass
class ParsedTable:
    path: str
    table: Table
    phrases: list[Phrase]
    problems: list[Problem]

    @cached_property
    def rows(self) -> list[Row]:
        return [row for phrase in self.phrases for row in phrase]

    def place(self, column: int, row: int) -> Place:
        return Place(self.path, cell_name(column, row))


def parse_table(file: WorkbookFile, table: Table, edition: Edition) -> ParsedTable:
    parsed = ParsedTable(file.path, table, [], list(table.problems))
    _Parser(file.name, parsed, edition).parse()
    _count_repetitions(parsed.phrases)
    return parsed


class _Parser:
    def __init__(self, workbook: str, parsed: ParsedTable, edition: Edition) -> None:
        self.workbook, self.parsed, self.edition = workbook, parsed, edition
        self.columns = edition.columns

    def report(self, column: int, row: int, code: str, cause: str, remedy: str) -> None:
        self.parsed.problems.append(Problem(*self.parsed.place(column, row), code, cause, remedy))

    def parse(self) -> None:
        columns, records = self.columns, self.parsed.table.records
        readers = [GroupReader(g, self.edition.witnesses[g.language], records, self.report) for g in columns.groups]
        # Addresses such as 554.26 name no sermon, and there the workbook is the sermon.
        stem = PurePath(self.workbook).stem
        line = -1 if columns.line is None else columns.line
        above: Placed | None = None
        for phrase in group_phrases(records, columns):
            own = [self.address(record) for record in phrase]
            # A wrong address must not be made good by a neighbour's: the phrase is left out, and so is what follows it.
            wrong = any(columns.address in r.cells and not address for r, address in zip(phrase, own, strict=True))
            placed = [] if wrong else inherit_addresses(own, above)
            above = placed[-1] if placed else None
            stand_in = split_sigla(above[0].sigla) if above and above[0].sigla else ()
            grammatical = [is_grammatical(record, columns) for record in phrase]
            groups = [r.read(phrase, grammatical, stand_in if r.group.language == SLAVONIC else ()) for r in readers]
            if not placed and not wrong:
                cause = "The row has no address, and there is none above it to take."
                self.report(columns.address, phrase[0].number, "no-address", cause, "Type its address.")
            rows = []
            for record, (address, quotation), apart, *cells in zip(phrase, placed, grammatical, *groups, strict=False):
                readings = {SLAVONIC: cells[0] | cells[1], GREEK: cells[2] | cells[3]}
                rows.append(
                    Row(
                        self.workbook, record.number, address, address.sermon or stem, quotation,
                        record.cells.get(line, ""), apart, bool(record.suggested), readings,
                    )
                )  # fmt: skip
            if rows:
                self.parsed.phrases.append(rows)

    def address(self, record: Record) -> Placed | None:
        column = self.columns.address
        text = record.cells.get(column)
        if text is None:
            return None
        address = parse_address(text)
        if address is None:
            if text != UNREADABLE:
                remedy = "Write it as numbers and Latin letters, such as 05/028d18 or 554.26."
                self.report(column, record.number, "bad-address", f"{quoted(text)} is not an address.", remedy)
            return None
        for siglum in split_sigla(address.sigla) if address.sigla else ():
            if siglum not in self.edition.witnesses[SLAVONIC].descriptions:
                cause = f"The siglum {siglum} in the address is not one of the Slavonic witnesses."
                self.report(column, record.number, "unknown-siglum", cause, "Correct it, or add it to the witnesses.")
        return address, record.quotation


def _count_repetitions(phrases: list[Phrase]) -> None:
    """Numbers a lemma that recurs while the address stays the same, in each of the four column groups apart."""
    address = ""
    seen: Counter[tuple[str, bool, str]] = Counter()
    for phrase in phrases:
        for row in phrase:
            if row.address.text != address:
                address = row.address.text
                seen.clear()
            before: dict[tuple[str, bool, str], int] = {}
            for language, readings in row.readings.items():
                for witness, reading in readings.items():
                    if reading.lemma and reading.lemma not in MARKS:
                        key = (language, witness == MAIN, reading.lemma)
                        earlier = before.setdefault(key, seen.get(key, 0))
                        seen[key] = earlier + 1
                        if earlier:
                            readings[witness] = reading._replace(repetition=earlier + 1)
