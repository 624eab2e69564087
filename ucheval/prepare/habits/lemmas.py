"""Replaces a suggested lemma by one that suits the edition's habits, and restores it where a habit is withdrawn."""

from ucheval.model.edition import Group
from ucheval.prepare.aligner import Aligner
from ucheval.prepare.habits.lemma_choice import ChosenLemma, Counterpart, LemmaChooser
from ucheval.prepare.habits.working_rows import WorkingRows
from ucheval.prepare.suggested_cells import with_suggested_lemma
from ucheval.system.messages import marked, tr
from ucheval.table.editable import DOUBTFUL, SURE

_BY_FORM = marked("Suggested: this form has this lemma in the confirmed rows.")
_BY_LIKENESS = marked("Suggested: of the edition's homonyms, this one has such forms and counterparts.")
_UNCLEAR = marked("Less sure: the form and its counterpart do not tell clearly which lemma this is.")


class Lemmas:
    """Improves the suggested lemmas of both languages by what the editors have confirmed."""

    def __init__(self, choosers: dict[str, LemmaChooser], aligner: Aligner) -> None:
        self._choosers = choosers
        self._aligner = aligner

    def propose(self, rows: WorkingRows, position: int) -> None:
        """Proposes better lemmas in one row.

        Each language's lemma is chosen beside the one that the other language's form alone points to.
        """
        by_form = {group.language: self._choose_lemma(rows, position, group, Counterpart()) for group in rows.groups}
        for group in rows.groups:
            choice = by_form[group.language]
            other = rows.other(group)
            if choice and choice.others:
                others_choice = by_form[other.language]
                counterpart = others_choice.lemma if others_choice else rows.text(position, other.lemma)
                is_doubtful = rows.cell(position, rows.source.word).state == DOUBTFUL
                choice = self._choose_lemma(rows, position, group, Counterpart(counterpart, is_doubtful))
            if choice:
                _suggest_choice(rows, position, group, choice)

    def _choose_lemma(
        self, rows: WorkingRows, position: int, group: Group, counterpart: Counterpart
    ) -> ChosenLemma | None:
        cell = rows.cell(position, group.lemma)
        if not cell.is_suggested or not rows.may_write(position, group.lemma) or not rows.has_word(position, group):
            return None
        if any(rows.cell(position, column).confirmed_text for column in group.sublemmas):
            return None  # The editor has built on this lemma.
        chooser = self._choosers[group.language]
        word = _lemmatised_word(rows, position, group)
        choice = chooser.choose(word, cell.text, counterpart)
        # What was confirmed for this form may have been undone since.
        if cell.reasons[:1] == (tr(_BY_FORM),) and not (choice and choice.is_by_form) and not counterpart.lemma:
            self.suggest_anew(rows, position, group)
            return chooser.choose(word, rows.text(position, group.lemma), counterpart)
        return choice

    def suggest_anew(self, rows: WorkingRows, position: int, group: Group) -> None:
        """Gives a word the lemma that it gets without any habit."""
        suggester = self._aligner.lemmas_of(group.language)
        found = suggester.suggest(_lemmatised_word(rows, position, group))
        cell = rows.cell(position, group.lemma)
        cell = with_suggested_lemma(cell, found, suggester) if found else cell.with_text("")
        if cell.text and rows.cell(position, group.word).state == DOUBTFUL:
            cell = cell._replace(state=DOUBTFUL)
        rows.put(position, group.lemma, cell)


def _lemmatised_word(rows: WorkingRows, position: int, group: Group) -> str:
    """Returns the word of a cell that the lemma belongs to. Of the source's article and noun, that is the noun."""
    words = rows.text(position, group.word)
    return words.rpartition(" ")[2] if group is rows.source else words


def _suggest_choice(rows: WorkingRows, position: int, group: Group, choice: ChosenLemma) -> None:
    cell = rows.cell(position, group.lemma)
    is_sure = choice.is_sure and rows.cell(position, group.word).state != DOUBTFUL
    if cell.text == choice.lemma and (cell.state == SURE) == is_sure:
        return
    why = _BY_FORM if choice.is_by_form else _BY_LIKENESS
    reasons = [tr(why if choice.is_sure else _UNCLEAR)]
    if choice.others:
        reasons.append(tr("Other candidates: {words}", words=", ".join(choice.others)))
    rows.suggest(position, group.lemma, choice.lemma, is_sure, reasons)
