"""The findings for a whole edition, with an account of every row."""

import re
from collections import Counter
from dataclasses import dataclass, field
from typing import Any

from ucheval.checks.accept import not_accepted
from ucheval.checks.corpus import compare_tables
from ucheval.checks.survey import Survey
from ucheval.model.edition import Edition
from ucheval.system.codes import LEVELS
from ucheval.system.messages import marked, tr, trn
from ucheval.system.problems import Problem, grouped

_LEFT_OUT = {
    "no_lemma": marked("without a lemma"),
    "no_counterpart": marked("without a counterpart"),
    "no_address": marked("without a readable address"),
    "struck_out": marked("struck out"),
    "heading": marked("title or header"),
    "empty": marked("empty"),
}


def counted_rows(count: int) -> str:
    """Words a number of rows for a message: `1 row`, `12 rows`."""
    return trn("{n:,} row", "{n:,} rows", count)


@dataclass
class Report:
    """The findings for an edition in the order in which they are shown, with a survey of each workbook."""

    problems: list[Problem]
    surveys: list[Survey]  # There is one for each workbook that was read and counts.
    accepted: int = 0
    compared: list[Problem] = field(default_factory=list)  # These of the findings need all the tables.

    def count(self, level: str) -> int:
        return sum(problem.level == level for problem in self.problems)

    def allows_output(self, keep_going: bool) -> bool:
        """Tells whether output may be written: a table was read, and no finding stops it unless `keep_going` is set."""
        if not self.surveys:
            return False
        return keep_going or not any(problem.stops for problem in self.problems)

    @property
    def lacks_workbooks(self) -> bool:
        """Tells whether going on would leave out a whole sermon."""
        return any(problem.kind.loses_file for problem in self.problems)

    @property
    def rows(self) -> dict[str, int]:
        """The number of rows that were indexed, and the number that were left out for each reason."""
        counts = {}
        for fate in ("indexed", *_LEFT_OUT):
            counts[fate] = sum(survey.rows[fate] for survey in self.surveys)
        return counts

    @property
    def unconfirmed(self) -> int:
        """The number of suggestions that nobody has confirmed."""
        return sum(survey.unconfirmed for survey in self.surveys)

    def summary(self) -> str:
        rows = self.rows
        read = [trn("{n:,} workbook", "{n:,} workbooks", len(self.surveys)), counted_rows(sum(rows.values()))]
        text = f"{', '.join(read)}: " + tr("{count:,} indexed", count=rows["indexed"])
        if left_out := [
            tr("{count:,} {why}", count=rows[fate], why=tr(why)) for fate, why in _LEFT_OUT.items() if rows[fate]
        ]:
            text += "; " + tr("left out: {rows}", rows=", ".join(left_out))
        errors = trn("{n:,} error", "{n:,} errors", self.count("error"))
        warnings = trn("{n:,} warning", "{n:,} warnings", self.count("warning"))
        text += f". {errors}, {warnings}."
        if self.accepted:
            text += " " + trn("{n:,} finding is accepted.", "{n:,} findings are accepted.", self.accepted)
        if self.unconfirmed:
            text += " " + trn(
                "{n:,} suggestion not yet confirmed.", "{n:,} suggestions not yet confirmed.", self.unconfirmed
            )
        return text

    def as_data(self) -> dict[str, Any]:
        """Returns the report as plain dicts and lists, to be written as JSON."""
        problems = [
            {
                "file": p.file, "cell": p.cell, "level": p.level, "code": p.code, "message": p.message,
                "cause": p.cause, "remedy": p.remedy, "stops": p.stops, "also": [place._asdict() for place in p.also],
            }
            for p in self.problems
        ]  # fmt: skip
        summary = {
            "workbooks": len(self.surveys),
            "rows": {"total": sum(self.rows.values()), **self.rows},
            "errors": self.count("error"),
            "warnings": self.count("warning"),
            "unconfirmed": self.unconfirmed,
            "accepted": self.accepted,
        }
        return {"version": 1, "problems": problems, "summary": summary}


def make_report(
    surveys: list[Survey], problems: list[Problem], edition: Edition, compared: list[Problem] | None = None
) -> Report:
    """Gathers the findings of all the workbooks, leaves out those that are ignored or accepted, and sorts the rest.

    With `compared`, earlier findings stand in for those that need all the tables, which take long.
    """
    problems = list(problems)
    read: dict[str, Survey] = {}
    for survey in surveys:
        if first := read.get(survey.content):
            cause = (
                tr("It is given twice.")
                if first.path == survey.path
                else tr("It is the same table as {path}.", path=first.path)
            )
            problems.append(
                Problem(
                    survey.path, "", "same-workbook", tr("{cause} It was read once.", cause=cause), tr("Take one out.")
                )
            )
            continue
        problems += survey.problems
        if survey.content:
            read[survey.content] = survey
    if compared is None:
        compared = list(compare_tables(list(read.values()), edition))
    problems += compared
    problems = [problem for problem in problems if problem.code not in edition.ignore]
    unaccepted = list(not_accepted(problems, surveys, edition))
    kept = grouped(unaccepted)
    accepted = len(grouped(problems)) - len(kept)
    first_seen = {code: rank for rank, code in enumerate(Counter(problem.code for problem in kept))}

    def order(problem: Problem) -> tuple[object, ...]:
        """Sorts errors file by file, from the top, and warnings kind by kind."""
        kind = first_seen[problem.code] if problem.level != "error" else 0
        return (LEVELS.index(problem.level), kind, problem.file, int(re.sub(r"\D", "", problem.cell) or 0))

    return Report(sorted(kept, key=order), list(read.values()), accepted, compared)
