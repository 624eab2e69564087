"""Suggests the lemmas of variants. Only another word gets one, since only that belongs in the indices."""

from collections.abc import Callable, Iterator, Sequence

from ucheval.checks.rows import unaligned_rows_of
from ucheval.dictionary.cell_words import forms_in, words_in
from ucheval.model.edition import Edition, Group
from ucheval.model.marks import SEE_BELOW
from ucheval.prepare.affinity import Token
from ucheval.prepare.lemmas.suggest import Suggester, Suggestion
from ucheval.prepare.suggested_cells import lemma_reasons, state_of
from ucheval.prepare.variants.likeness import is_among, lemma_if_another_word
from ucheval.table.editable import EditableCell, EditableRow, whole_phrases
from ucheval.table.variant_cells import lemmas_cell, split_addition, texts_by_witness
from ucheval.table.variant_column import Variant, VariantColumn


class VariantLemmas:
    """Suggests the lemmas for the variants of some rows in one language."""

    def __init__(self, column: VariantColumn, suggester: Suggester, edition: Edition) -> None:
        self._column = column
        self._suggester = suggester
        self._edition = edition
        self._main = edition.columns.group(column.group.language)
        self._language = edition.languages[column.group.language]

    def main_words(self, position: int) -> str:
        return words_in(self._column.rows[position].text(self._main.word), self._column.witnesses)

    def of(self, variant: Variant) -> dict[int, Suggestion]:
        """Returns, by position, the lemmas of a variant that has another word. Each row of a main word can take one."""
        replacement, _ = split_addition(variant.text)
        words = forms_in(words_in(replacement, self._column.witnesses), self._language)
        main_words = list(self._main_tokens(variant))
        others = {word: lemma_if_another_word(word, main_words, self._suggester, self._language) for word in words}
        if not main_words:
            return {}
        # Where there are more other words than rows, the longest are taken.
        chosen = sorted(filter(others.get, others), key=len, reverse=True)[: len(self._rows_with_words(variant))]
        suggestions = [lemma for word, lemma in others.items() if lemma and word in chosen]
        lemmas = [self._with_its_particle(lemma, words, variant) for lemma in suggestions]
        return dict(zip(self._rows_for_lemmas(len(lemmas), variant, words), lemmas, strict=True))

    def _rows_with_words(self, variant: Variant) -> list[int]:
        return [position for position in variant.positions if self.main_words(position)]

    def _rows_for_lemmas(self, how_many: int, variant: Variant, words: Sequence[str]) -> list[int]:
        """Returns the positions of the rows that take a variant's lemmas.

        Rows whose main word the variant lacks are preferred.
        """

        def is_replaced(position: int) -> bool:
            forms = forms_in(self.main_words(position), self._language)
            return any(not is_among(form, words, self._language) for form in forms)

        positions = self._rows_with_words(variant)
        from_the_last = sorted(positions, key=lambda position: (is_replaced(position), position), reverse=True)
        return sorted(from_the_last[:how_many])

    def _main_tokens(self, variant: Variant) -> Iterator[Token]:
        """Yields the main words that a variant replaces, each with its row's lemma."""
        first = variant.first
        while first and self._has_an_arrow(first - 1, variant.witness):
            first -= 1  # Only some of the reading's rows are confirmed, and the others are still its rows.
        for position in range(first, variant.last + 1):
            lemma = self._column.rows[position].text(self._main.lemma)
            for word in forms_in(self.main_words(position), self._language):
                yield Token(word, lemma)

    def _has_an_arrow(self, position: int, witness: str) -> bool:
        cell = self._column.rows[position].text(self._column.group.word)
        return texts_by_witness(cell, self._column.witnesses, [witness]).get(witness) == SEE_BELOW

    def _with_its_particle(self, suggestion: Suggestion, words: Sequence[str], variant: Variant) -> Suggestion:
        """Adds сѧ to the lemma of a witness's verb that has it, if the main row has a lemma like `боꙗти сѧ`."""
        _, _, particle = self._column.rows[variant.last].text(self._main.lemma).partition(" ")
        fold = self._language.fold
        has_it_too = len(words) == 2 and bool(particle) and fold(words[-1]) == fold(particle)
        is_one_row = variant.first == variant.last
        return suggestion._replace(lemma=f"{suggestion.lemma} {particle}") if has_it_too and is_one_row else suggestion

    def _covers_its_phrase(self, variant: Variant) -> bool:
        """Says whether the variant's witness has a reading in each row of its phrase that has a main word.

        With a lemma in a phrase, a witness reads only what the cells give it, so they must give all its words.
        """
        for position in whole_phrases(self._column.rows, variant.first, variant.last, self._edition):
            witnesses = [other.witness for other in self._column.variants_in_the_cell(position)]
            if self.main_words(position) and variant.witness not in witnesses:
                return False
        return True

    def suggested_cell(self, position: int) -> EditableCell:
        """Returns a row's cell for its variants' lemmas, with a suggestion for each variant that is another word."""
        variants = self._column.variants_in_the_cell(position)
        suggestions: dict[str, Suggestion] = {}
        for variant in variants:
            lemmas = self.of(variant)
            if position in lemmas and self._covers_its_phrase(variant):
                suggestions[variant.witness] = lemmas[position]
        cell = self._column.rows[position].cell(self._column.group.lemma)
        if not suggestions:
            # A lookup would give a suggested reading the lemma that it has against another main word.
            is_only_suggested = bool(variants) and not self._column.is_the_editors(position)
            return cell.with_text("") if cell.is_suggested or is_only_suggested else cell
        readings = {variant.witness: variant.text for variant in variants}
        text = lemmas_cell(
            {witness: lemma.lemma for witness, lemma in suggestions.items()}, readings, self._column.witnesses
        )
        reasons = [reason for lemma in suggestions.values() for reason in lemma_reasons(lemma, self._suggester)]
        state = state_of(all(lemma.is_sure for lemma in suggestions.values()))
        return cell.with_text(text, state, list(dict.fromkeys(reasons)))


def may_suggest_a_lemma(row: EditableRow, group: Group) -> bool:
    """Whether a variant's lemma is neither the editor's, nor looked up, nor emptied on purpose."""
    cell = row.cell(group.lemma)
    if row.is_struck or group.lemma in row.unwritable or cell.is_emptied:
        return False
    return bool(cell.reasons) or not cell.text


def with_variant_lemmas(
    rows: Sequence[EditableRow], suggester_of: Callable[[str], Suggester], edition: Edition
) -> list[EditableRow]:
    """Returns the rows, with lemmas suggested for their variants in both languages.

    `suggester_of` takes a language's key.
    """
    changed = list(rows)
    for group in edition.columns.groups:
        if not group.variant:
            continue
        if not any(row.text(group.word) or row.text(group.lemma) for row in rows):
            continue
        lemmas = VariantLemmas(VariantColumn(rows, group, edition), suggester_of(group.language), edition)
        has_lemmatised_variants = any(row.cell(group.lemma).confirmed_text for row in rows)
        for position, row in enumerate(rows):
            # An editor who has given other variants their lemmas has left this one without on purpose.
            is_left_on_purpose = has_lemmatised_variants and _is_finished(row, edition)
            if may_suggest_a_lemma(row, group) and not is_left_on_purpose:
                changed[position] = changed[position].with_cells({group.lemma: lemmas.suggested_cell(position)})
    return changed


def _is_finished(row: EditableRow, edition: Edition) -> bool:
    """Whether a row has no suggestion, and its phrase has a lemma in each language."""
    if row.parsed is None or any(row.cell(column).is_suggested for column in edition.columns.used):
        return False
    return row.parsed not in unaligned_rows_of(list(row.phrase))
