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
    """The report's `similar-lemmas` and `rare-lemma` findings, both those that are open and those that are accepted."""

    def __init__(self, report: Report, edition: Edition) -> None:
        self._open = [problem for problem in report.problems if problem.code in _RETOLD_AS]
        self._accepted_spellings = {words for code, words in edition.accept if code == "similar-lemmas"}
        self._accepted_cells: set[Place] = set()
        for problem in report.compared:
            if problem.code == "rare-lemma" and not any(not_accepted([problem], (), edition)):
                self._accepted_cells.update(problem.places)

    def accept(self, finding: Finding) -> bool:
        """Tells whether the settings have accepted the same fault under its plain code."""
        problem = finding.problem
        if problem.code == "lemma-spellings" and word_set(_quoted_in(problem)) in self._accepted_spellings:
            return True
        return problem.code in ("unlikely-lemma", "several-lemmas") and self._accepted_cells.issuperset(problem.places)

    def retold_by(self, findings: Iterable[Finding]) -> list[Problem]:
        """Returns the plain findings that these make needless.

        A plain finding is needless if these name all its cells, or join all its lemmas.
        """
        cells: dict[str, set[Place]] = {code: set() for code in _RETOLD_AS}
        joined: dict[str, set[str]] = {}  # This gives each lemma with those that a finding calls one with it.
        for finding in findings:
            problem = finding.problem
            for code, own_codes in _RETOLD_AS.items():
                if problem.code in own_codes:
                    cells[code].update(problem.places)
            if problem.code in ("lemma-spellings", "lemma-label"):
                lemmas = set(_quoted_in(problem))
                joined |= {lemma: lemmas | joined.get(lemma, set()) for lemma in lemmas}

        def is_retold(problem: Problem) -> bool:
            # After its two lemmas, rare-lemma quotes their forms.
            lemmas = _quoted_in(problem)[:2] if problem.code == "rare-lemma" else _quoted_in(problem)
            return cells[problem.code].issuperset(problem.places) or joined.get(lemmas[0], set()).issuperset(lemmas)

        return list(filter(is_retold, self._open))


def _quoted_in(problem: Problem) -> list[str]:
    return finding_words(problem, problem.places[0], None)
