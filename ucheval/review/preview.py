"""The entries that a row will make once it is accepted, and what is wrong with it, by the dictionary's own code."""

from typing import NamedTuple

from ucheval.checks import cells as cell_checks
from ucheval.checks import rows as row_checks
from ucheval.dictionary.adapt import Wanted, adapt_table
from ucheval.dictionary.lexicon import Lexicon
from ucheval.dictionary.notation import Line, index_lines
from ucheval.model.edition import Edition
from ucheval.model.marks import OMITTED
from ucheval.model.rows import Phrase
from ucheval.review import variants
from ucheval.review.decisions import accepted_cells
from ucheval.review.next_variant import next_variant
from ucheval.review.sermon import OpenSermon
from ucheval.review.suggesting import Suggesting
from ucheval.system.messages import tr
from ucheval.system.problems import Problem, UchevalError
from ucheval.table.editable import Cells, EditableRow
from ucheval.table.resolving import parse_rows, row_number_of, stretch_around

# The checks that can tell something from a few rows.
_CHECKS = (
    cell_checks.mixed_script,
    cell_checks.misplaced_mark,
    cell_checks.main_siglum,
    cell_checks.shortened_reading,
    row_checks.no_counterpart,
    row_checks.one_row_phrase,
    row_checks.unfilled_phrase,
    row_checks.phrase_spans_sermons,
)


class RowRemark(NamedTuple):
    level: str
    text: str


class EntryPreview(NamedTuple):
    entries: dict[str, list[Line]]  # By language, the lines of the index.
    remarks: list[RowRemark]


def preview(sermon: OpenSermon, row: EditableRow, typed: Cells | None = None) -> EntryPreview:
    """`typed` are cells that the editor is typing into the row."""
    if typed:
        sermon = sermon.after([sermon.change(row, typed)])
    position = sermon.positions[row.key]
    stretch = stretch_around(sermon.rows, position, position, sermon.edition)
    accepted = [other.with_cells(accepted_cells(sermon, other)) for other in sermon.rows[stretch.start : stretch.stop]]
    parsed, numbers = parse_rows(accepted, sermon.file, sermon.edition)
    number = numbers[position - stretch.start]
    phrase = next((phrase for phrase in parsed.phrases if any(found.number == number for found in phrase)), [])
    problems = list(parsed.problems)
    for check in _CHECKS:
        problems += check(parsed, sermon.edition)
    own_numbers = {number, *(found.number for found in phrase)}
    remarks = [_remark(problem) for problem in problems if _concerns(problem, own_numbers, sermon.edition)]
    lexicon = Lexicon(sermon.edition, [adapt_table([phrase] if phrase else [], sermon.edition, Wanted.ALL)])
    entries = {language: _lines(lexicon, language) for language in sermon.edition.languages}
    return EntryPreview(entries, list(dict.fromkeys([*remarks, *_false_pairs(lexicon, phrase)])))


def preview_of_a_selected_row(sermon: OpenSermon, row: EditableRow, suggesting: Suggesting) -> EntryPreview:
    """Where a variant is suggested, the entries are those that keeping it would make, and a remark names it."""
    found = next_variant(sermon, row)
    if found is None:
        return preview(sermon, row)
    said = [tr("The variant to keep or reject: {reading}.", reading=found.text), *row.cell(found.group.word).reasons]
    remarks = [RowRemark("note", " ".join(said))]
    try:
        sermon = sermon.after(variants.keep(sermon, row, True, suggesting).changes)
    except UchevalError as error:
        remarks += [RowRemark("warning", problem.message) for problem in error.problems]
    made = preview(sermon, sermon.row(row.key))
    return made._replace(remarks=[*remarks, *made.remarks])


def _lines(lexicon: Lexicon, language: str) -> list[Line]:
    return [line for entry in lexicon.entries(language).values() for line in index_lines(entry)]


def _concerns(problem: Problem, numbers: set[int], edition: Edition) -> bool:
    return problem.code not in edition.ignore and any(row_number_of(place) in numbers for place in problem.places)


def _remark(problem: Problem) -> RowRemark:
    return RowRemark(problem.level, problem.message)


def _false_pairs(lexicon: Lexicon, phrase: Phrase) -> list[RowRemark]:
    """`εἰκότως & om.` and `θάπτω & pass.` are entries that the table can make, and that nobody means."""
    remarks = []
    for usage in lexicon.usages if len(phrase) > 1 else ():
        language, joined = lexicon.edition.languages[usage.language], " & ".join(usage.lemmas)
        if len(usage.lemmas) < 2:
            continue
        if OMITTED in usage.lemmas:
            text = tr(
                "The entry has {lemmas}. In a phrase, a word without its own counterpart has empty cells.",
                lemmas=joined,
            )
            remarks.append(RowRemark("warning", text))
        elif any(map(language.is_label, usage.lemmas)):
            text = tr("The entry has {lemmas}. If that row is only grammatical, mark it so.", lemmas=joined)
            remarks.append(RowRemark("warning", text))
    return remarks
