"""Matches the findings of proof-reading with `similar-lemmas` and `rare-lemma`, which tell some of the same faults."""

from collections.abc import Iterable

from ucheval.checks.accept import finding_words, not_accepted
from ucheval.checks.report import Report
from ucheval.model.edition import Edition
from ucheval.proofreading.finding import Finding
from ucheval.script.normalise import word_set
from ucheval.system.problems import Place, Problem

# For each plain code, the codes of proof-reading that may tell the same fault.
_RETOLD_AS = {
    "similar-lemmas": ("lemma-spellings",),
    "rare-lemma": ("lemma-spellings", "lemma-label", "unlikely-lemma", "several-lemmas", "slipped-column"),
}


class PlainFindings:
    def __init__(self, report: Report, edition: Edition) -> None:
        self._open = [problem for problem in report.problems if problem.code in _RETOLD_AS]
        self._accepted_spellings = {words for code, words in edition.accept if code == "similar-lemmas"}
        self._accepted_cells: set[Place] = set()
        for problem in report.compared:
            if problem.code == "rare-lemma" and not any(not_accepted([problem], (), edition)):
                self._accepted_cells.update(problem.places)

    def accept(self, finding: Finding) -> bool:
        """Whether the settings have accepted the same fault under its plain code."""
        problem = finding.problem
        if problem.code == "lemma-spellings" and _words(problem) in self._accepted_spellings:
            return True
        return problem.code in ("unlikely-lemma", "several-lemmas") and self._accepted_cells.issuperset(problem.places)

    def retold_by(self, findings: Iterable[Finding]) -> list[Problem]:
        """The plain findings that these make needless, since they name all their cells or just the same words."""
        cells: dict[str, set[Place]] = {code: set() for code in _RETOLD_AS}
        spellings = set()
        for finding in findings:
            for code, own_codes in _RETOLD_AS.items():
                if finding.problem.code in own_codes:
                    cells[code].update(finding.problem.places)
            if finding.problem.code == "lemma-spellings":
                spellings.add(_words(finding.problem))
        return [
            problem
            for problem in self._open
            if cells[problem.code].issuperset(problem.places) or _words(problem) in spellings
        ]


def _words(problem: Problem) -> frozenset[str]:
    return word_set(finding_words(problem, problem.places[0], None))
