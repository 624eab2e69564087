"""Proof-reads an edition: runs each kind of check, and tells each fault once."""

from dataclasses import dataclass

from ucheval.checks.accept import not_accepted
from ucheval.checks.report import Report
from ucheval.dictionary.lexicon import Lexicon
from ucheval.model.marks import MARKS
from ucheval.prepare.spelling import usual_key
from ucheval.proofreading.finding import Finding, Renaming
from ucheval.proofreading.uses import Use, a_few, places_of, uses_in
from ucheval.system.messages import tr
from ucheval.system.problems import at_places, quoted


@dataclass
class Proofreading:
    findings: list[Finding]  # The likeliest is first. Those that the settings accept or ignore are left out.
    accepted: int


def proofread(lexicon: Lexicon, report: Report) -> Proofreading:
    """The lexicon must have been loaded with its rows, and the report with it."""
    edition = lexicon.edition
    tables = {survey.path: table.phrases for survey, table in zip(report.surveys, lexicon.tables, strict=True)}
    findings = []
    for key, language in edition.languages.items():
        alike: dict[str, dict[str, list[Use]]] = {}
        for use in uses_in(tables, key, edition):
            if use.lemma and use.lemma not in MARKS:
                alike.setdefault(usual_key(use.lemma, language), {}).setdefault(use.lemma, []).append(use)
        for spellings in alike.values():
            usual, *others = sorted(spellings, key=lambda lemma: -len(spellings[lemma]))
            for other in others:
                listed = ", ".join(f"{quoted(lemma)} ({len(spellings[lemma])}×)" for lemma in (usual, other))
                cause = tr("These lemmas differ only in case, accent or spelling: {listed}.", listed=listed)
                remedy = tr("Spell them alike if they are one word.")
                problem = at_places(places_of(spellings[other]), "lemma-spellings", cause, remedy)
                renamings = (Renaming(other, usual, False, key), Renaming(usual, other, False, key))
                findings.append(Finding(problem, 0.9, renamings, a_few(places_of(spellings[usual]))))
    findings = [finding for finding in findings if finding.problem.code not in edition.ignore]
    open_ones = [finding for finding in findings if any(not_accepted([finding.problem], (), edition))]
    return Proofreading(open_ones, len(findings) - len(open_ones))
