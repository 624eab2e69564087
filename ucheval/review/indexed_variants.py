"""Gives a variant what it needs to enter the indices: its lemmas, its whole phrase, or for an addition its own row."""

from collections.abc import Sequence
from contextlib import suppress

from ucheval.dictionary.cell_words import forms_in
from ucheval.model.edition import Group
from ucheval.model.marks import MAIN, NO_SOURCE, OMITTED
from ucheval.model.rows import Reading, Row
from ucheval.review import phrasing
from ucheval.review.confirming_variants import variant_readings
from ucheval.review.next_variant import NextVariant
from ucheval.review.plan import Plan
from ucheval.review.rewording import insert_below
from ucheval.review.sermon import OpenSermon
from ucheval.review.standing import is_real_word
from ucheval.review.suggesting import Suggesting
from ucheval.system.problems import UchevalError
from ucheval.table.editable import EditableCell, EditableRow
from ucheval.table.variant_cells import (
    TextsByWitness,
    readings_cell,
    split_addition,
    texts_by_witness,
    with_addition,
)
from ucheval.table.variant_column import Variant, VariantColumn

Lemmas = dict[int, TextsByWitness]  # By position.


def lemmas_of(pending: NextVariant, suggesting: Suggesting) -> Lemmas:
    """Returns the lemmas that the cells show for a reading. A reading that waits in a note gets its lemmas now."""
    column = pending.column
    lemmas = Lemmas()
    for variant in pending.variants:
        suggested = suggesting.variant_lemmas(column).of(variant)
        for position in variant.positions:
            cell = column.rows[position].cell(pending.group.lemma)
            in_the_cell = [other.witness for other in column.variants_in_the_cell(position)]
            shown_lemmas = texts_by_witness(cell.text, column.witnesses, in_the_cell, lemmas=True)
            if not column.waits_in_a_note(variant) and variant.witness in shown_lemmas:
                lemmas.setdefault(position, {})[variant.witness] = shown_lemmas[variant.witness]
            elif position in suggested and (column.waits_in_a_note(variant) or not cell.is_emptied):
                lemmas.setdefault(position, {})[variant.witness] = suggested[position].lemma
    return lemmas


def make_a_phrase(plan: Plan, pending: NextVariant, suggesting: Suggesting) -> None:
    """Makes a phrase of the rows that one lemmatised reading replaces, so that its entry cites all their words.

    They stay apart if another witness has a lemma there, since it would lose the phrase's other words.
    """
    sermon = plan.sermon
    variant = pending.variants[0]
    is_one_phrase = all(map(sermon.joins_row_above, variant.positions[1:]))
    rows = [sermon.rows[position] for position in sermon.whole_phrases(variant.first, variant.last)]
    variant_lemmas = [group.lemma for group in sermon.edition.columns.groups if group.variant]
    has_a_variant_lemma = any(row.cell(column).confirmed_text for row in rows for column in variant_lemmas)
    if is_one_phrase or has_a_variant_lemma:
        return
    with suppress(UchevalError):  # It would run into its neighbours. The row's own warning then asks for the fill.
        plan.add(*phrasing.phrase(sermon, variant.first, variant.last, suggesting).changes)


def witnesses_read_as_a_whole(phrase: Sequence[Row], group: Group) -> list[str]:
    """Returns the witnesses that have a lemma in a phrase and replace a word of it.

    Such a witness reads only what the variants' cells give it.
    """
    readings = [pair for row in phrase for pair in row.readings[group.language].items() if pair[0] != MAIN]
    with_a_lemma = [witness for witness, reading in readings if reading.lemma]
    replacing = {witness for witness, reading in readings if split_addition(reading.word)[0]}
    return [witness for witness in dict.fromkeys(with_a_lemma) if witness in replacing]


class LemmatisedPhrase:
    """Finds the further readings and lemmas that a witness needs in a phrase where it gets a lemma.

    A witness that has a lemma in a phrase and replaces a word of it reads only what the variants' cells give it.
    So when it comes to have both, the cells are given the phrase's other words too.
    """

    def __init__(self, sermon: OpenSermon, column: VariantColumn, suggesting: Suggesting) -> None:
        self._sermon = sermon
        self._column = column
        self._suggested = suggesting.variant_lemmas(column)

    def missing_readings(self, kept: Sequence[Variant], additions: Sequence[Variant], lemmas: Lemmas) -> list[Variant]:
        """Returns the readings to confirm along with the `kept` ones and the `additions` that get their own rows."""
        missing: list[Variant] = []
        for variant in (*kept, *additions):
            witness = variant.witness
            phrase = self._sermon.whole_phrases(variant.first, variant.last)
            kept_for_witness = [other for other in kept if other.witness == witness]
            gets_a_lemma = any(witness in lemmas.get(position, {}) for position in phrase)
            gets_a_lemma |= variant in additions and variant.last + 1 in phrase
            if not self._becomes_whole(witness, phrase, gets_a_lemma, kept_for_witness):
                continue
            for position in phrase:
                of_the_witness = kept_for_witness + [other for other in missing if other.witness == witness]
                is_given = any(position in other.positions for other in of_the_witness)
                if not is_given and witness not in self._column.editors_readings(position):
                    missing += self.reading_at(position, witness, but_for=additions)
        return missing

    def _becomes_whole(self, witness: str, phrase: range, gets_a_lemma: bool, kept: Sequence[Variant]) -> bool:
        """Says whether this decision makes a witness both have a lemma in a phrase and replace a word of it."""
        rows = [self._column.rows[position] for position in phrase]
        readings = [variant_readings(row, self._column.group).get(witness, Reading()) for row in rows]
        had_a_lemma = any(reading.lemma for reading in readings)
        replaced_a_word = any(split_addition(reading.word)[0] for reading in readings)
        if had_a_lemma and replaced_a_word:  # The editor has given all that it reads.
            return False
        replaces_a_word = replaced_a_word or any(split_addition(variant.text)[0] for variant in kept)
        return replaces_a_word and (had_a_lemma or gets_a_lemma)

    def reading_at(self, position: int, witness: str, but_for: Sequence[Variant] = ()) -> list[Variant]:
        """Returns the variant that is suggested for the witness in a row, or else one with the row's main words."""
        for variant in self._column.suggested_at(position):
            if variant.witness == witness and variant not in but_for:
                return [variant]
        words = " ".join(forms_in(self._suggested.main_words(position), self._column.witnesses.language))
        return [Variant(position, position, witness, words)] if words else []

    def lemmas_of(self, variant: Variant) -> dict[int, str]:
        """Returns, by position, the lemmas of a missing reading: the main text's, unless it has another word."""
        if split_addition(variant.text)[0] in ("", OMITTED, NO_SOURCE):
            return {}
        if suggested := self._suggested.of(variant):
            return {position: suggestion.lemma for position, suggestion in suggested.items()}
        main_lemma = self._sermon.edition.columns.group(self._column.group.language).lemma
        lemmas = {position: self._column.rows[position].text(main_lemma) for position in variant.positions}
        return {position: lemma for position, lemma in lemmas.items() if is_real_word(lemma)}


def give_additions_their_rows(
    plan: Plan, pending: NextVariant, additions: Sequence[Variant], suggesting: Suggesting
) -> None:
    """Inserts a row with a lemma for each added word. It has no counterpart until the editor links one."""
    agreeing: dict[tuple[int, str], list[str]] = {}
    for variant in additions:
        agreeing.setdefault((variant.last, split_addition(variant.text)[1]), []).append(variant.witness)
    for (position, added), sigla in agreeing.items():
        key = pending.column.rows[position].key
        for word in added.split():
            reading = readings_cell(dict.fromkeys(sigla, with_addition("", word)), pending.column.witnesses)
            lemma = suggesting.suggested_lemma(word, pending.group) or word
            cells = {pending.group.word: EditableCell(reading), pending.group.lemma: EditableCell(lemma)}
            key = insert_below(plan, key, cells)
            is_alone = len(plan.sermon.whole_phrases(plan.sermon.positions[key], plan.sermon.positions[key])) == 1
            if is_alone:
                plan.set(key, _omitted_in_the_other_language(plan.sermon, plan.row(key), pending.group))


def _omitted_in_the_other_language(sermon: OpenSermon, row: EditableRow, group: Group) -> dict[int, EditableCell]:
    """Returns the row's word and lemma cells of the other language, with `om.` in both."""
    other = sermon.edition.columns.group(sermon.edition.other[group.language])
    return {column: row.cell(column).with_text(OMITTED) for column in (other.word, other.lemma)}
