"""Makes the cells for suggested lemmas, links and left-over words, each with its reasons."""

from collections.abc import Collection
from itertools import count

from ucheval.model.edition import Edition
from ucheval.prepare.aligner import Passage
from ucheval.prepare.lemmas.suggest import ALIKE, AMBIGUOUS, EXACT, GUESS, LISTED, MADE_UP, Suggester, Suggestion
from ucheval.prepare.links import Link
from ucheval.system.messages import marked, tr
from ucheval.table.editable import DOUBTFUL, SURE, EditableCell, EditableRow
from ucheval.table.suggestion_notes import SuggestionNote, usual_reasons
from ucheval.table.writing import COLOURS

_MOST_LEFT_OVER = 1_500  # So many words are listed in one cell.
# Each must begin with a word that `table/suggestion_notes.py` knows.
_REASONS_BY_TIER = {
    EXACT: marked("Suggested: this form has this lemma in the finished tables."),
    ALIKE: marked("Suggested: a form spelled almost alike has this lemma in the finished tables."),
    LISTED: marked("Suggested: this form has this lemma in a list of real forms."),
    AMBIGUOUS: marked("Less sure: the lists have more than one lemma for this form."),
    GUESS: marked("A guess, less sure: the lemma exists, but this form is not known."),
    MADE_UP: marked("A guess, less sure: the lemma is made up, and is in no list."),
}


def state_of(is_sure: bool) -> str:
    """Returns the state of a suggested cell, which is sure or doubtful."""
    return SURE if is_sure else DOUBTFUL


def renderings(lemma: str, suggester: Suggester) -> str:
    """Lists the commonest counterparts of a lemma as text, each with its count in brackets."""
    return ", ".join(f"{name} ({count})" for name, count in suggester.counterparts(lemma))


def lemma_reasons(suggestion: Suggestion, suggester: Suggester) -> tuple[str, ...]:
    reasons = [tr(_REASONS_BY_TIER[suggestion.tier])]
    if suggestion.others:
        reasons.append(tr("Other candidates: {words}", words=", ".join(suggestion.others)))
    for lemma in (suggestion.lemma, *suggestion.others):
        if words := renderings(lemma, suggester):
            reasons.append(tr("{lemma} stands for: {words}", lemma=lemma, words=words))
    return tuple(reasons)


def with_suggested_lemma(cell: EditableCell, suggestion: Suggestion, suggester: Suggester) -> EditableCell:
    return cell.with_text(suggestion.lemma, state_of(suggestion.is_sure), lemma_reasons(suggestion, suggester))


def link_cells(row: EditableRow, link: Link, passage: Passage, edition: Edition) -> dict[int, EditableCell]:
    """Returns the row's cells for the source's word and its lemma, with a link suggested in them."""
    columns = edition.columns.group(edition.source.key)
    word = passage.words[link.source]
    lemma = passage.lemmas[link.source]
    reasons = list(usual_reasons(link.sure))
    if link.others:
        reasons.append(tr("Other candidates: {words}", words=", ".join(passage.words[other] for other in link.others)))
    if not lemma.is_sure:
        reasons.append(tr(_REASONS_BY_TIER[lemma.tier]))
    if lemma.others:
        reasons.append(tr("Other lemmas: {words}", words=", ".join(lemma.others)))
    return {
        columns.word: row.cell(columns.word).with_text(word, state_of(link.sure), reasons),
        columns.lemma: row.cell(columns.lemma).with_text(lemma.lemma, state_of(link.sure and lemma.is_sure), reasons),
    }


def unlinked_word_cells(
    row: EditableRow, words: list[str], passage: Collection[str], edition: Edition
) -> dict[int, EditableCell]:
    """Lists source words that have no row in a row's first free note columns, in place of those listed earlier."""
    cells = {}
    for column, cell in row.cells.items():
        is_ours = column not in edition.columns.used and cell.is_suggested
        if is_ours and all(word in passage for word in cell.text.split()):
            cells[column] = cell.with_text("")

    def is_free(column: int) -> bool:
        is_taken = row.text(column) or column in row.unwritable
        return column in cells or not is_taken

    free_columns = filter(is_free, count(edition.columns.notes))
    for start, column in zip(range(0, len(words), _MOST_LEFT_OVER), free_columns, strict=False):
        cells[column] = row.cell(column).with_text(" ".join(words[start : start + _MOST_LEFT_OVER]), DOUBTFUL)
    return cells


def colour_of(suggestion: Suggestion) -> str:
    return COLOURS[state_of(suggestion.is_sure)]


def lemma_note(suggestion: Suggestion, suggester: Suggester) -> list[str]:
    return SuggestionNote(suggestion.lemma, lemma_reasons(suggestion, suggester)).lines()
