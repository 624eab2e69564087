"""All that the checks need to know of one workbook, small enough to keep between runs."""

import hashlib
import json
from collections import Counter
from dataclasses import dataclass, field

from ucheval.checks.rows import CHECKS, unaligned
from ucheval.model.edition import Edition
from ucheval.model.languages import LANGUAGES
from ucheval.model.marks import MAIN, MARKS
from ucheval.script.fold import without_punctuation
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

    def to_json(self) -> bytes:
        return json.dumps(vars(self)).encode()

    @classmethod
    def from_json(cls, data: bytes) -> "Survey":
        stored = json.loads(data)
        problems = [Problem._make([*fields, tuple(map(Place._make, also))]) for *fields, also in stored["problems"]]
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
        unconfirmed=sum(len(record.suggested) for record in records),
        addresses={row.address.text: row.number for row in reversed(parsed.rows)},
        tallies=_tallies(parsed, edition),
    )


def _account(parsed: ParsedTable) -> dict[str, int]:
    records = parsed.table.records
    left_out = Counter(
        "no_counterpart" if any(r.lemma for side in row.readings.values() for r in side.values()) else "no_lemma"
        for row in unaligned(parsed)
    )
    return {
        "indexed": len(parsed.rows) - left_out.total(),
        "no_lemma": left_out["no_lemma"],
        "no_counterpart": left_out["no_counterpart"],
        "no_address": len(records) - len(parsed.rows),
        "heading": len(parsed.table.headings),
        "empty": max([records[-1].number, *parsed.table.headings]) - len(records) - len(parsed.table.headings),
    }


def _tallies(parsed: ParsedTable, edition: Edition) -> list[Tally]:
    tallies: list[Tally] = []
    for language in LANGUAGES:
        found: dict[tuple[str, str, bool], dict[int, None]] = {}
        for row in parsed.rows:
            for siglum, reading in row.readings[language].items():
                if reading.lemma and reading.lemma not in MARKS:
                    # A word that serves two lemmas is no evidence for either.
                    word = "" if reading.borrowed_from else reading.word
                    found.setdefault((word, reading.lemma, siglum != MAIN), {})[row.number] = None
        columns = [edition.columns.group(language, variant).lemma for variant in (False, True)]
        for (word, lemma, variant), rows in found.items():
            tallies.append((language, without_punctuation(word).lower(), lemma, columns[variant], list(rows)))
    return tallies
