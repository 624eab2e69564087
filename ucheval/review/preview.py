"""Shows the entries that a row will make once accepted, and what is wrong with it, by the dictionary's own code."""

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
    """A note, a warning or an error about the previewed row."""

    level: str
    text: str


class EntryPreview(NamedTuple):
    """The lines that a row would add to the indices, and the remarks on it."""

    entries: dict[str, list[Line]]  # By language, the lines of the index.
    remarks: list[RowRemark]


def preview(sermon: OpenSermon, row: EditableRow, typed: Cells | None = None) -> EntryPreview:
    """Returns the entries and remarks that a row would have once accepted.

    `typed` are cells that the editor is typing into the row.
    """
    if typed:
        sermon = sermon.with_changes([sermon.change(row, typed)])
    position = sermon.positions[row.key]
    stretch = stretch_around(sermon.rows, position, position, sermon.edition)
    accepted = [other.with_cells(accepted_cells(sermon, other)) for other in sermon.rows[stretch.start : stretch.stop]]
    parsed, numbers = parse_rows(accepted, sermon.file, sermon.edition)
    number = numbers[position - stretch.start]
    phrase = next(
        (phrase for phrase in parsed.phrases if any(parsed_row.number == number for parsed_row in phrase)), []
    )
    problems = list(parsed.problems)
    for check in _CHECKS:
        problems += check(parsed, sermon.edition)
    numbers_in_phrase = {number, *(parsed_row.number for parsed_row in phrase)}
    remarks = [
        _remark(problem) for problem in problems if _is_about_the_rows(problem, numbers_in_phrase, sermon.edition)
    ]
    lexicon = Lexicon(sermon.edition, [adapt_table([phrase] if phrase else [], sermon.edition, Wanted.ALL)])
    entries = {language: _lines_of_the_index(lexicon, language) for language in sermon.edition.languages}
    return EntryPreview(entries, list(dict.fromkeys([*remarks, *_warnings_of_false_entries(lexicon, phrase)])))


def preview_of_a_selected_row(sermon: OpenSermon, row: EditableRow, suggesting: Suggesting) -> EntryPreview:
    """Previews a row as if its suggested variant, if it has one, were kept. A remark names that variant."""
    found = next_variant(sermon, row)
    if found is None:
        return preview(sermon, row)
    said = [tr("The variant to keep or reject: {reading}.", reading=found.text), *row.cell(found.group.word).reasons]
    remarks = [RowRemark("note", " ".join(said))]
    try:
        sermon = sermon.with_changes(variants.keep(sermon, row, True, suggesting).changes)
    except UchevalError as error:
        remarks += [RowRemark("warning", problem.message) for problem in error.problems]
    row_preview = preview(sermon, sermon.row(row.key))
    return row_preview._replace(remarks=[*remarks, *row_preview.remarks])


def _lines_of_the_index(lexicon: Lexicon, language: str) -> list[Line]:
    return [line for entry in lexicon.entries(language).values() for line in index_lines(entry)]


def _is_about_the_rows(problem: Problem, numbers: set[int], edition: Edition) -> bool:
    """Says whether a finding is in one of the rows with these numbers, and is not ignored in the settings."""
    return problem.code not in edition.ignore and any(row_number_of(place) in numbers for place in problem.places)


def _remark(problem: Problem) -> RowRemark:
    return RowRemark(problem.level, problem.message)


def _warnings_of_false_entries(lexicon: Lexicon, phrase: Phrase) -> list[RowRemark]:
    """Warns of entries that a phrase can make and that nobody means, such as `εἰκότως & om.` and `θάπτω & pass.`"""
    remarks = []
    for usage in lexicon.usages if len(phrase) > 1 else ():
        language = lexicon.edition.languages[usage.language]
        joined = " & ".join(usage.lemmas)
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
