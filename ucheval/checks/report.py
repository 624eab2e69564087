"""The findings for a whole edition, with an account of every row."""

import re
from collections import Counter
from dataclasses import dataclass
from typing import Any

from ucheval.checks.corpus import compare_tables
from ucheval.checks.survey import Survey
from ucheval.model.edition import Edition
from ucheval.system.problems import Problem, grouped

_LEFT_OUT = {
    "no_lemma": "without a lemma",
    "no_counterpart": "without a counterpart",
    "no_address": "without a readable address",
    "struck_out": "struck out",
    "heading": "title or header",
    "empty": "empty",
}
_LEVELS = ("error", "warning", "note")


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


@dataclass
class Report:
    problems: list[Problem]
    surveys: list[Survey]  # of the workbooks that were read and count

    def count(self, level: str) -> int:
        return sum(problem.level == level for problem in self.problems)

    def allows_output(self, keep_going: bool) -> bool:
        return bool(self.surveys) and (keep_going or not any(problem.stops for problem in self.problems))

    @property
    def rows(self) -> dict[str, int]:
        return {fate: sum(survey.rows[fate] for survey in self.surveys) for fate in ("indexed", *_LEFT_OUT)}

    @property
    def unconfirmed(self) -> int:
        return sum(survey.unconfirmed for survey in self.surveys)

    def summary(self) -> str:
        rows = self.rows
        text = f"{counted(len(self.surveys), 'workbook')}, {counted(sum(rows.values()), 'row')}: "
        text += f"{rows['indexed']:,} indexed"
        if left_out := [f"{rows[fate]:,} {why}" for fate, why in _LEFT_OUT.items() if rows[fate]]:
            text += f"; left out: {', '.join(left_out)}"
        text += f". {counted(self.count('error'), 'error')}, {counted(self.count('warning'), 'warning')}."
        if self.unconfirmed:
            text += f" {counted(self.unconfirmed, 'suggestion')} not yet confirmed."
        return text

    def as_data(self) -> dict[str, Any]:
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
        }
        return {"version": 1, "problems": problems, "summary": summary}


def make_report(surveys: list[Survey], problems: list[Problem], edition: Edition) -> Report:
    problems = list(problems)
    read: dict[str, Survey] = {}
    for survey in surveys:
        if first := read.get(survey.content):
            cause = "It is given twice." if first.path == survey.path else f"It is the same table as {first.path}."
            problems.append(Problem(survey.path, "", "same-workbook", f"{cause} It was read once.", "Take one out."))
            continue
        problems += survey.problems
        if survey.content:
            read[survey.content] = survey
    problems += compare_tables(list(read.values()), edition)
    kept = [problem for problem in grouped(problems) if problem.code not in edition.ignore]
    first_seen = {code: rank for rank, code in enumerate(Counter(problem.code for problem in kept))}

    def order(problem: Problem) -> tuple[object, ...]:
        """Errors are mended file by file, from the top; warnings are weighed kind by kind."""
        kind = first_seen[problem.code] if problem.level != "error" else 0
        return (_LEVELS.index(problem.level), kind, problem.file, int(re.sub(r"\D", "", problem.cell) or 0))

    return Report(sorted(kept, key=order), list(read.values()))
