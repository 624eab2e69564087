"""All that the checks need to know of one workbook, small enough to keep between runs."""

import hashlib
import json
import re
from collections import Counter
from dataclasses import dataclass, field

from ucheval.checks.rows import CHECKS, suggested_columns, unaligned
from ucheval.model.edition import Edition
from ucheval.model.marks import MAIN, MARKS
from ucheval.model.rows import Row
from ucheval.office.sheet import cell_name
from ucheval.system.advice import advice_for_json, advice_from_json
from ucheval.system.problems import Place, Problem, grouped
from ucheval.table.rows import ParsedTable

# A tally is the language, the form, its lemma, the lemma's column, and the rows where they meet.
Tally = tuple[str, str, str, int, list[int]]


@dataclass
class Survey:
    path: str
    problems: list[Problem]
    sheet: str = ""
    content: str = ""  # a digest of the cells, equal for two savings of one table
    rows: dict[str, int] = field(default_factory=dict)  # what became of each row
    unconfirmed: int = 0
    addresses: dict[str, int] = field(default_factory=dict)  # each with its first row
    tallies: list[Tally] = field(default_factory=list)
    letters: dict[str, dict[str, str]] = field(default_factory=dict)  # by language, each with a cell that has it
    row_words: dict[str, str] = field(default_factory=dict)  # by number, the address and words of rows with a finding

    def to_json(self) -> bytes:
        problems = [(*fields, advice_for_json(remedy), also) for *fields, remedy, also in self.problems]
        return json.dumps(vars(self) | {"problems": problems}).encode()

    @classmethod
    def from_json(cls, data: bytes) -> "Survey":
        stored = json.loads(data)
        problems = [
            Problem._make([*fields, advice_from_json(remedy), tuple(map(Place._make, also))])
            for *fields, remedy, also in stored["problems"]
        ]
        return cls(**stored | {"problems": problems})


def survey(parsed: ParsedTable, edition: Edition) -> Survey:
    records = parsed.table.records
    problems = [*parsed.problems, *(problem for check in CHECKS for problem in check(parsed, edition))]
    cells = [(sorted(record.cells.items()), sorted(record.filled)) for record in records]
    return Survey(
        path=parsed.path,
        problems=grouped(problems),
        sheet=parsed.table.sheet,
        content=hashlib.sha256(json.dumps(cells).encode()).hexdigest(),
        rows=_account(parsed),
        unconfirmed=sum(len(suggested_columns(record, edition)) for record in records),
        addresses={row.address.text: row.number for row in reversed(parsed.rows)},
        tallies=_tallies(parsed, edition),
        letters=_letters(parsed, edition),
        row_words=_row_words(parsed, problems),
    )


def _row_words(parsed: ParsedTable, problems: list[Problem]) -> dict[str, str]:
    numbers = {re.sub("[A-Z]", "", place.cell) for problem in problems for place in problem.places}
    return {
        str(row.number): " ".join(
            [row.address.text, *(side[MAIN].word for side in row.readings.values() if MAIN in side)]
        ).strip()
        for row in parsed.rows
        if str(row.number) in numbers
    }


def _letters(parsed: ParsedTable, edition: Edition) -> dict[str, dict[str, str]]:
    languages = {column: group.language for group in edition.columns.groups for column in group.columns}
    letters: dict[str, dict[str, str]] = {language: {} for language in edition.languages}
    for column in sorted(edition.columns.used):
        texts, found = parsed.texts.get(column, {}), letters[languages.get(column, edition.translation.key)]
        for letter in sorted(set("".join(texts)) - found.keys()):
            found[letter] = cell_name(column, next(rows[0] for text, rows in texts.items() if letter in text))
    return letters


def _account(parsed: ParsedTable) -> dict[str, int]:
    table = parsed.table
    struck = {record.number for record in table.records if record.struck}

    def why_left_out(row: Row) -> str:
        readings = [reading for side in row.readings.values() for reading in side.values()]
        if any(reading.lemma for reading in readings):
            return "no_counterpart"
        return "struck_out" if row.number in struck and not readings else "no_lemma"

    left_out = Counter(map(why_left_out, unaligned(parsed)))
    numbers = [*(record.number for record in table.records), *table.struck_rows, *table.headings]
    return {
        "indexed": len(parsed.rows) - left_out.total(),
        "no_lemma": left_out["no_lemma"],
        "no_counterpart": left_out["no_counterpart"],
        "no_address": len(table.records) - len(parsed.rows),
        "struck_out": left_out["struck_out"] + len(table.struck_rows),
        "heading": len(table.headings),
        "empty": max(numbers) - len(numbers),
    }


def _tallies(parsed: ParsedTable, edition: Edition) -> list[Tally]:
    tallies: list[Tally] = []
    for language in edition.languages:
        found: dict[tuple[str, str, bool], dict[int, None]] = {}
        for row in parsed.rows:
            for siglum, reading in row.readings[language].items():
                if reading.lemma and reading.lemma not in MARKS:
                    # A word that serves two lemmas is no evidence for either.
                    word = "" if reading.borrowed_from else reading.word
                    found.setdefault((word, reading.lemma, siglum != MAIN), {})[row.number] = None
        columns = [edition.columns.group(language, variant).lemma for variant in (False, True)]
        for (word, lemma, variant), rows in found.items():
            tallies.append(
                (language, edition.languages[language].form(word).lower(), lemma, columns[variant], list(rows))
            )
    return tallies
