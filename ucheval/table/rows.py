"""Parses a table's cells, once, into phrases of typed rows."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import PurePath

from ucheval.model.address import parse_address
from ucheval.model.edition import Edition
from ucheval.model.marks import MAIN, MARKS, Sigla, split_sigla
from ucheval.model.rows import Phrase, Reading, Row
from ucheval.office.package import WorkbookFile
from ucheval.office.sheet import cell_name
from ucheval.script.normalise import LOWERED_DIGITS, RAISED_DIGITS
from ucheval.system.messages import tr
from ucheval.system.problems import Place, Problem, quoted
from ucheval.table.cell_values import UNREADABLE
from ucheval.table.grid import Record
from ucheval.table.layout import Table
from ucheval.table.phrases import (
    MOST_IN_PHRASE,
    USUAL_IN_PHRASE,
    Placed,
    group_phrases,
    inherit_addresses,
    is_grammatical,
    word_fills,
)
from ucheval.table.readings import GroupReader

# This matches an address with the number of a repetition typed after it: 1/5d9(1), 1/5d9[2], 1/5d9₂, 1/5d9β.
_WITH_REPETITION = re.compile(rf"(?P<line>.*?) ?(?:[(\[{{] ?\w+ ?[)\]}}]|[{RAISED_DIGITS}{LOWERED_DIGITS}α-ω]+)")


@dataclass
class ParsedTable:
    """A table as phrases of parsed rows, with the problems that were found in reading it."""

    path: str
    table: Table
    phrases: list[Phrase]
    problems: list[Problem]
    in_coloured_blocks: set[int] = field(default_factory=set)  # These rows were read one by one, despite their fill.

    @cached_property
    def rows(self) -> list[Row]:
        return [row for phrase in self.phrases for row in phrase]

    @cached_property
    def texts(self) -> dict[int, dict[str, list[int]]]:
        """The numbers of the rows that have each text, by column and then by text."""
        texts: defaultdict[int, dict[str, list[int]]] = defaultdict(dict)
        for record in self.table.records:
            for column, text in record.cells.items():
                texts[column].setdefault(text, []).append(record.number)
        return texts

    def place(self, column: int, row: int) -> Place:
        return Place(self.path, cell_name(column, row))


def parse_table(file: WorkbookFile, table: Table, edition: Edition) -> ParsedTable:
    parsed = ParsedTable(file.path, table, [], list(table.problems))
    _Parser(file.name, parsed, edition).parse()
    _count_repetitions(parsed.phrases)
    return parsed


class _Parser:
    """Fills a parsed table with its phrases and its problems."""

    def __init__(self, workbook: str, parsed: ParsedTable, edition: Edition) -> None:
        self.workbook, self.parsed, self.edition = workbook, parsed, edition
        self.columns = edition.columns

    def report(self, column: int, row: int, code: str, cause: str, remedy: str) -> None:
        self.parsed.problems.append(Problem(*self.parsed.place(column, row), code, cause, remedy))

    def parse(self) -> None:
        records = self.parsed.table.records
        witnesses = self.edition.witnesses
        readers = [GroupReader(group, witnesses[group.language], records, self.report) for group in self.columns.groups]
        above: Placed | None = None
        for phrase in self.phrases():
            placed = self.place(phrase, above)
            above = placed[-1] if placed else None
            grammatical = [is_grammatical(record, self.columns) for record in phrase]
            stand_ins = split_sigla(above[0].sigla) if above else ()
            readings = self.readings(readers, phrase, grammatical, stand_ins)
            if placed:
                self.parsed.phrases.append(list(map(self.row, phrase, placed, grammatical, readings)))

    def readings(
        self, readers: list[GroupReader], phrase: list[Record], grammatical: list[bool], stand_ins: Sigla
    ) -> list[dict[str, dict[str, Reading]]]:
        """Returns the readings of each row of a phrase, by language and then by witness."""
        translation, source = self.edition.languages
        rows: list[dict[str, dict[str, Reading]]] = [{translation: {}, source: {}} for _ in phrase]
        for reader in readers:
            language = reader.group.language
            group_readings = reader.read(phrase, grammatical, stand_ins if language == translation else ())
            for row, by_witness in zip(rows, group_readings, strict=True):
                row[language] |= by_witness
        return rows

    def row(self, record: Record, placed: Placed, grammatical: bool, readings: dict[str, dict[str, Reading]]) -> Row:
        address, quotation = placed
        line = "" if self.columns.line is None else record.cells.get(self.columns.line, "")
        return Row(
            workbook=self.workbook,
            number=record.number,
            address=address,
            # Addresses such as 554.26 name no sermon, and there the workbook is the sermon.
            sermon=address.sermon or PurePath(self.workbook).stem,
            quotation=quotation,
            line=line,
            grammatical=grammatical,
            unconfirmed=bool(record.suggested) and self._rests_on_a_suggestion(record),
            lemma_suggested=self.columns.groups[0].lemma in record.suggested,
            readings=readings,
        )

    def _rests_on_a_suggestion(self, record: Record) -> bool:
        """Tells whether a row depends on a suggestion that is not confirmed.

        A finished row stays finished when a variant is suggested in it, since that variant is not read.
        """
        unread_variants = self.columns.of_variants & record.withheld.keys()
        return not unread_variants.issuperset(record.suggested)

    def phrases(self) -> Iterator[list[Record]]:
        """Yields the table's phrases, reports those that are too long, and breaks a block of colour into single rows.

        Each word of a phrase names all the others, so such a block must not become one.
        """
        for phrase in group_phrases(self.parsed.table, self.columns):
            if len(phrase) > USUAL_IN_PHRASE or self.is_shading(phrase):
                self.report_length(phrase)
            if len(phrase) > MOST_IN_PHRASE:
                yield from ([replace(record, filled={})] for record in phrase)
            else:
                yield phrase

    def is_shading(self, phrase: list[Record]) -> bool:
        """Tells whether a fill is mere shading, which runs down a whole table or down cells that have no word."""
        if len(phrase) <= 2:
            return False
        filled = {column for record in phrase for column in word_fills(record, self.columns)}
        is_empty = all(filled.isdisjoint(record.cells | record.withheld) for record in phrase)
        return is_empty or (len(phrase) == len(self.parsed.table.records) > USUAL_IN_PHRASE // 2)

    def report_length(self, phrase: list[Record]) -> None:
        fills = Counter(column for record in phrase for column in sorted(word_fills(record, self.columns)))
        column = max(fills, key=fills.__getitem__)
        first = next(record for record in phrase if column in record.filled)
        last = next(record for record in reversed(phrase) if column in record.filled)
        cells = f"{cell_name(column, first.number)}:{cell_name(column, last.number)}"
        cause = tr(
            "The fill of {cells} (colour #{colour}) makes one phrase of {count:,} rows.",
            cells=cells,
            colour=first.filled[column],
            count=len(phrase),
        )
        if len(phrase) > MOST_IN_PHRASE:
            self.parsed.in_coloured_blocks.update(record.number for record in phrase)
            remedy = tr(
                "A phrase may have {most_in_phrase}. Take the fill off these cells, their rows or their column.",
                most_in_phrase=MOST_IN_PHRASE,
            )
            self.report(column, first.number, "coloured-block", cause, remedy)
        else:
            remedy = tr("If they are not one, take the fill off, or part the phrases by empty rows.")
            self.report(column, first.number, "long-phrase", cause, remedy)

    def place(self, phrase: list[Record], above: Placed | None) -> list[Placed]:
        """Returns the address of each row of a phrase, or none at all if one of them is wrong or none can be had."""
        column = self.columns.address
        typed_addresses = [self.address(record) for record in phrase]
        if any(column in record.cells and not address for record, address in zip(phrase, typed_addresses, strict=True)):
            return []
        placed = inherit_addresses(typed_addresses, above)
        if not placed:
            cause = tr("The row has no address, and there is none above it to take.")
            self.report(column, phrase[0].number, "no-address", cause, tr("Type its address."))
        return placed

    def address(self, record: Record) -> Placed | None:
        """Parses the address that is typed in a row, and reports one that is wrong."""
        column = self.columns.address
        text = record.cells.get(column)
        if text is None:
            return None
        address = parse_address(text)
        if address is None:
            if text != UNREADABLE:
                remedy = tr("Write it as numbers and Latin letters, such as 05/028d18 or 554.26.")
                if (numbered := _WITH_REPETITION.fullmatch(text)) and parse_address(numbered["line"]):
                    remedy = tr(
                        "Repetitions are numbered automatically: write just {address}.", address=numbered["line"]
                    )
                self.report(
                    column, record.number, "bad-address", tr("{text} is not an address.", text=quoted(text)), remedy
                )
            return None
        for siglum in split_sigla(address.sigla) if address.sigla else ():
            if siglum not in self.edition.witnesses[self.edition.translation.key].descriptions:
                cause = tr("The siglum {siglum} in the address is no witness of the translation.", siglum=siglum)
                self.report(
                    column, record.number, "unknown-siglum", cause, tr("Correct it, or add it to the witnesses.")
                )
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
