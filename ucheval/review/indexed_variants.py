"""What a variant needs to enter the indices: its lemmas, its whole phrase, or for an addition a row of its own."""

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


def lemmas_of(found: NextVariant, suggesting: Suggesting) -> Lemmas:
    """The lemmas that the cells show for the reading. One that waits in a note gets its lemmas now."""
    column, lemmas = found.column, Lemmas()
    for variant in found.variants:
        suggested = suggesting.variant_lemmas(column).of(variant)
        for position in variant.positions:
            cell = column.rows[position].cell(found.group.lemma)
            in_the_cell = [other.witness for other in column.variants_in_the_cell(position)]
            shown = texts_by_witness(cell.text, column.witnesses, in_the_cell, lemmas=True)
            if not column.waits(variant) and variant.witness in shown:
                lemmas.setdefault(position, {})[variant.witness] = shown[variant.witness]
            elif position in suggested and (column.waits(variant) or not cell.is_emptied):
                lemmas.setdefault(position, {})[variant.witness] = suggested[position].lemma
    return lemmas


def make_a_phrase(plan: Plan, found: NextVariant, suggesting: Suggesting) -> None:
    """The rows that one lemmatised reading replaces are a phrase, so that its entry cites all their words.

    They stay apart if another witness has a lemma there, since it would lose the phrase's other words.
    """
    sermon, variant = plan.sermon, found.variants[0]
    is_one_phrase = all(map(sermon.joins_row_above, variant.positions[1:]))
    rows = [sermon.rows[position] for position in sermon.whole_phrases(variant.first, variant.last)]
    variant_lemmas = [group.lemma for group in sermon.edition.columns.groups if group.variant]
    if is_one_phrase or any(row.cell(column).confirmed_text for row in rows for column in variant_lemmas):
        return
    with suppress(UchevalError):  # It would run into its neighbours. The row's own warning then asks for the fill.
        plan.add(*phrasing.phrase(sermon, variant.first, variant.last, suggesting).changes)


def witnesses_read_as_a_whole(phrase: Sequence[Row], group: Group) -> list[str]:
    """The witnesses that have a lemma in a phrase and replace a word of it. They read only what its cells give them."""
    readings = [pair for row in phrase for pair in row.readings[group.language].items() if pair[0] != MAIN]
    with_a_lemma = [witness for witness, reading in readings if reading.lemma]
    replacing = {witness for witness, reading in readings if split_addition(reading.word)[0]}
    return [witness for witness in dict.fromkeys(with_a_lemma) if witness in replacing]


class LemmatisedPhrase:
    """In a phrase where a witness has a lemma and replaces a word, it reads only what the variants' cells give it.

    So when it comes to have both, the cells are given the phrase's other words too.
    """

    def __init__(self, sermon: OpenSermon, column: VariantColumn, suggesting: Suggesting) -> None:
        self._sermon, self._column = sermon, column
        self._suggested = suggesting.variant_lemmas(column)

    def missing_readings(self, kept: Sequence[Variant], additions: Sequence[Variant], lemmas: Lemmas) -> list[Variant]:
        """What has to be confirmed along with the `kept` readings and with the `additions` that get their own rows."""
        missing: list[Variant] = []
        for variant in (*kept, *additions):
            witness, phrase = variant.witness, self._sermon.whole_phrases(variant.first, variant.last)
            own = [other for other in kept if other.witness == witness]
            gets_a_lemma = any(witness in lemmas.get(position, {}) for position in phrase)
            gets_a_lemma |= variant in additions and variant.last + 1 in phrase
            if not self._becomes_whole(witness, phrase, gets_a_lemma, own):
                continue
            for position in phrase:
                is_given = any(other.witness == witness and position in other.positions for other in (*own, *missing))
                if not is_given and witness not in self._column.editors_readings(position):
                    missing += self.reading_at(position, witness, but_for=additions)
        return missing

    def _becomes_whole(self, witness: str, phrase: range, gets_a_lemma: bool, kept: Sequence[Variant]) -> bool:
        rows = [self._column.rows[position] for position in phrase]
        readings = [variant_readings(row, self._column.group).get(witness, Reading()) for row in rows]
        had_a_lemma = any(reading.lemma for reading in readings)
        replaced_a_word = any(split_addition(reading.word)[0] for reading in readings)
        if had_a_lemma and replaced_a_word:  # The editor has given all that it reads.
            return False
        replaces_a_word = replaced_a_word or any(split_addition(variant.text)[0] for variant in kept)
        return replaces_a_word and (had_a_lemma or gets_a_lemma)

    def reading_at(self, position: int, witness: str, but_for: Sequence[Variant] = ()) -> list[Variant]:
        """What is suggested for the witness in a row, or else the row's main words."""
        for variant in self._column.suggested_at(position):
            if variant.witness == witness and variant not in but_for:
                return [variant]
        words = " ".join(forms_in(self._suggested.main_words(position), self._column.witnesses.language))
        return [Variant(position, position, witness, words)] if words else []

    def lemmas_of(self, variant: Variant) -> dict[int, str]:
        """By position, the lemmas of a missing reading. They are the main text's, unless it has another word."""
        if split_addition(variant.text)[0] in ("", OMITTED, NO_SOURCE):
            return {}
        if suggested := self._suggested.of(variant):
            return {position: found.lemma for position, found in suggested.items()}
        main_lemma = self._sermon.edition.columns.group(self._column.group.language).lemma
        lemmas = {position: self._column.rows[position].text(main_lemma) for position in variant.positions}
        return {position: lemma for position, lemma in lemmas.items() if is_real_word(lemma)}


def give_additions_their_rows(
    plan: Plan, found: NextVariant, additions: Sequence[Variant], suggesting: Suggesting
) -> None:
    """Each added word gets a row with its lemma. It has no counterpart until the editor links one."""
    agreeing: dict[tuple[int, str], list[str]] = {}
    for variant in additions:
        agreeing.setdefault((variant.last, split_addition(variant.text)[1]), []).append(variant.witness)
    for (position, added), sigla in agreeing.items():
        key = found.column.rows[position].key
        for word in added.split():
            reading = readings_cell(dict.fromkeys(sigla, with_addition("", word)), found.column.witnesses)
            lemma = suggesting.suggested_lemma(word, found.group) or word
            cells = {found.group.word: EditableCell(reading), found.group.lemma: EditableCell(lemma)}
            key = insert_below(plan, key, cells)
            is_alone = len(plan.sermon.whole_phrases(plan.sermon.positions[key], plan.sermon.positions[key])) == 1
            if is_alone:
                plan.set(key, _omitted_in_the_other_language(plan.sermon, plan.row(key), found.group))


def _omitted_in_the_other_language(sermon: OpenSermon, row: EditableRow, group: Group) -> dict[int, EditableCell]:
    other = sermon.edition.columns.group(sermon.edition.other[group.language])
    return {column: row.cell(column).with_text(OMITTED) for column in (other.word, other.lemma)}
