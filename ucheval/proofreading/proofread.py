"""Proof-reads an edition: runs each kind of check, and tells each fault once."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import chain

from ucheval.checks.accept import not_accepted
from ucheval.checks.report import Report
from ucheval.dictionary.lexicon import Lexicon
from ucheval.model.edition import Edition
from ucheval.model.rows import Phrase
from ucheval.prepare.lemmas.word_lists import WordList
from ucheval.prepare.teachers import read_lists
from ucheval.proofreading.finding import Finding
from ucheval.proofreading.labels import find_inconsistent_labels
from ucheval.proofreading.lemma_spellings import lemma_spellings
from ucheval.proofreading.odd_pairs import odd_pairs
from ucheval.proofreading.plain_findings import PlainFindings
from ucheval.proofreading.several_lemmas import several_lemmas
from ucheval.proofreading.slipped_columns import slipped_columns
from ucheval.proofreading.stray_sublemmas import stray_sublemmas
from ucheval.proofreading.sublemma_spellings import sublemma_spellings
from ucheval.proofreading.unlikely_lemmas import unlikely_lemmas
from ucheval.proofreading.uses import Use, uses_in
from ucheval.proofreading.vocabulary import EditionVocabulary
from ucheval.system.codes import NOTE
from ucheval.system.problems import Problem, UchevalError


@dataclass
class Proofreading:
    """The result of proof-reading an edition."""

    findings: list[Finding]  # The likeliest is first. Those that the settings accept or ignore are left out.
    accepted: int
    # These findings of the report name faults that proof-reading reports again.
    retold: list[Problem] = field(default_factory=list)
    about_the_lists: list[Problem] = field(default_factory=list)  # These say what could not be read in lexicons/.

    def added_to(self, report: Report) -> Report:
        """Returns the report with these findings after its own, and with each fault given once."""
        retold = set(self.retold)
        plain = [problem for problem in report.problems if problem not in retold]
        proofread_problems = [finding.problem for finding in self.findings]
        return replace(
            report, problems=plain + self.about_the_lists + proofread_problems, accepted=report.accepted + self.accepted
        )


def proofread(lexicon: Lexicon, report: Report) -> Proofreading:
    """Runs every kind of proof-reading check on an edition.

    The lexicon must have been loaded with its rows, and the report with it.
    """
    edition = lexicon.edition
    tables = {survey.path: table.phrases for survey, table in zip(report.surveys, lexicon.tables, strict=True)}
    lists, about_the_lists = _load_lists_of_forms(edition)
    findings = [
        finding for finding in _all_findings(tables, edition, lists) if finding.problem.code not in edition.ignore
    ]
    plain = PlainFindings(report, edition)
    # One that was accepted as a plain finding has been counted there.
    new = [finding for finding in findings if not plain.accept(finding)]
    unaccepted = [finding for finding in new if any(not_accepted([finding.problem], (), edition))]
    unaccepted.sort(key=lambda finding: -finding.likelihood)
    return Proofreading(unaccepted, len(new) - len(unaccepted), plain.retold_by(new), about_the_lists)


def _load_lists_of_forms(edition: Edition) -> tuple[list[WordList], list[Problem]]:
    """Returns the project's lists of forms, and what is wrong with them. Proof-reading can do without them."""
    try:
        lists = read_lists(edition)
    except UchevalError as error:
        return [], [problem._replace(code="skipped-file") for problem in error.problems]
    notes = [note for word_list in lists for note in word_list.notes]
    return lists, [note for note in notes if note.level != NOTE and note.code not in edition.ignore]


def _all_findings(tables: dict[str, list[Phrase]], edition: Edition, lists: Sequence[WordList]) -> Iterator[Finding]:
    """Yields the findings of every kind.

    The order matters: the first kind that finds a fault reports it, and the later kinds pass its uses over.
    """
    uses = list(uses_in(tables, edition))
    translation, source = (EditionVocabulary(uses, language, lists) for language in edition.languages.values())
    reported: set[Use] = set()
    rows = [list(chain.from_iterable(phrases)) for phrases in tables.values()]
    yield from slipped_columns(rows, translation, source, reported)
    for vocabulary in (translation, source):
        yield from lemma_spellings(vocabulary)
        yield from find_inconsistent_labels(vocabulary)
        yield from sublemma_spellings(vocabulary)
        yield from stray_sublemmas(vocabulary, reported)
    for vocabulary, other in ((translation, source), (source, translation)):
        yield from unlikely_lemmas(vocabulary, other, reported)
        yield from several_lemmas(vocabulary, reported)
    yield from odd_pairs(translation, source, reported)
