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
    """A summary of one workbook: its findings, its counts of rows, and the lemmas and letters that it uses."""

    path: str
    problems: list[Problem]
    sheet: str = ""
    content: str = ""  # This digest of the cells is equal for two savings of one table.
    rows: dict[str, int] = field(default_factory=dict)  # This counts the rows by what became of them.
    unconfirmed: int = 0
    addresses: dict[str, int] = field(default_factory=dict)  # Each address is given with its first row.
    tallies: list[Tally] = field(default_factory=list)
    # For each language, this gives a cell in which each letter occurs.
    letters: dict[str, dict[str, str]] = field(default_factory=dict)
    # This gives the address and words of each row with a finding, by its number.
    row_words: dict[str, str] = field(default_factory=dict)

    def to_json(self) -> bytes:
        problems = [(*fields, advice_for_json(remedy), also) for *fields, remedy, also in self.problems]
        return json.dumps(vars(self) | {"problems": problems}).encode()

    @classmethod
    def from_json(cls, data: bytes) -> "Survey":
        stored = json.loads(data)
        problems = []
        for *fields, remedy, also in stored["problems"]:
            further_places = tuple(map(Place._make, also))
            problems.append(Problem._make([*fields, advice_from_json(remedy), further_places]))
        return cls(**stored | {"problems": problems})


def survey(parsed: ParsedTable, edition: Edition) -> Survey:
    """Runs the checks that need one table only, and sums the table up for the checks that compare all of them."""
    records = parsed.table.records
    problems = list(parsed.problems)
    for check in CHECKS:
        problems += check(parsed, edition)
    cells = [(sorted(record.cells.items()), sorted(record.filled)) for record in records]
    return Survey(
        path=parsed.path,
        problems=grouped(problems),
        sheet=parsed.table.sheet,
        content=hashlib.sha256(json.dumps(cells).encode()).hexdigest(),
        rows=_count_rows_by_fate(parsed),
        unconfirmed=sum(len(suggested_columns(record, edition)) for record in records),
        addresses={row.address.text: row.number for row in reversed(parsed.rows)},
        tallies=_tallies(parsed, edition),
        letters=_example_cells_of_letters(parsed, edition),
        row_words=_row_words(parsed, problems),
    )


def _row_words(parsed: ParsedTable, problems: list[Problem]) -> dict[str, str]:
    """Returns the address and the main words of each row that has a finding, by the row's number."""
    numbers = {re.sub("[A-Z]", "", place.cell) for problem in problems for place in problem.places}
    row_words = {}
    for row in parsed.rows:
        if str(row.number) in numbers:
            main_words = [side[MAIN].word for side in row.readings.values() if MAIN in side]
            row_words[str(row.number)] = " ".join([row.address.text, *main_words]).strip()
    return row_words


def _example_cells_of_letters(parsed: ParsedTable, edition: Edition) -> dict[str, dict[str, str]]:
    languages = {column: group.language for group in edition.columns.groups for column in group.columns}
    letters: dict[str, dict[str, str]] = {language: {} for language in edition.languages}
    for column in sorted(edition.columns.used):
        texts = parsed.texts.get(column, {})
        cell_by_letter = letters[languages.get(column, edition.translation.key)]
        for letter in sorted(set("".join(texts)) - cell_by_letter.keys()):
            cell_by_letter[letter] = cell_name(column, next(rows[0] for text, rows in texts.items() if letter in text))
    return letters


def _count_rows_by_fate(parsed: ParsedTable) -> dict[str, int]:
    """Counts the rows that were indexed, and those that were left out for each reason."""
    table = parsed.table
    struck = {record.number for record in table.records if record.struck}

    def why_left_out(row: Row) -> str:
        readings = [reading for side in row.readings.values() for reading in side.values()]
        if any(reading.lemma for reading in readings):
            return "no_counterpart"
        return "struck_out" if row.number in struck and not readings else "no_lemma"

    left_out = Counter(map(why_left_out, unaligned(parsed)))
    numbers = [record.number for record in table.records]
    numbers += [*table.struck_rows, *table.headings]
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
    """Lists each pair of a form and a lemma in the table, with the rows that have it."""
    tallies: list[Tally] = []
    for language in edition.languages:
        rows_by_pair: dict[tuple[str, str, bool], dict[int, None]] = {}
        for row in parsed.rows:
            for siglum, reading in row.readings[language].items():
                if reading.lemma and reading.lemma not in MARKS:
                    # A word that serves two lemmas is no evidence for either.
                    word = "" if reading.borrowed_from else reading.word
                    rows_by_pair.setdefault((word, reading.lemma, siglum != MAIN), {})[row.number] = None
        columns = [edition.columns.group(language, variant).lemma for variant in (False, True)]
        for (word, lemma, variant), rows in rows_by_pair.items():
            tallies.append(
                (language, edition.languages[language].form(word).lower(), lemma, columns[variant], list(rows))
            )
    return tallies
