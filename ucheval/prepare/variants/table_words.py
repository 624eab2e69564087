"""The words of a table with which a manuscript is compared, each with its row."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from ucheval.dictionary.cell_words import forms_in, is_shortened, sigla_after, words_in
from ucheval.dictionary.running_text import entered_twice
from ucheval.dictionary.witness_text import WitnessTexts
from ucheval.model.edition import Edition
from ucheval.model.marks import split_sigla
from ucheval.table.editable import EditableRow


class TableWords(NamedTuple):
    """The words of a text in a table, with the rows that they stand in."""

    words: list[str]
    positions: list[int]  # For each word, the position of its row.


def main_words(rows: Sequence[EditableRow], edition: Edition) -> list[str]:
    """Returns the translation's main text in a table, as `is_a_copy_of` takes it."""
    return WitnessRows(rows, edition.witnesses[edition.translation.key].main, edition).words().words


class WitnessRows:
    """What a table says of one witness of the translation before any suggestion counts. Rows go by their positions."""

    def __init__(self, rows: Sequence[EditableRow], witness: str, edition: Edition) -> None:
        self.rows = rows
        self.witness = witness
        self._language = edition.translation
        self._witnesses = edition.witnesses[self._language.key]
        self._word_column = edition.columns.group(self._language.key).word
        phrases = [list(row.phrase) for row in rows if row.phrase and not row.continues_phrase]
        first_entered = dict(entered_twice(phrases))
        departures = WitnessTexts(self._language.key, phrases, first_entered, edition).departures

        self.out_of_the_text: set[int] = set()  # Rows that are struck out, entered twice, or only other witnesses'.
        self.carried: set[int] = set()  # Rows whose main text is this very witness's.
        self.confirmed: dict[int, str] = {}  # The words that the editor has given the witness. They may be none.
        for position, row in enumerate(rows):
            if row.is_struck or row.parsed in first_entered:
                self.out_of_the_text.add(position)
                continue
            holders = sigla_after(row.text(self._word_column), self._witnesses)
            if row.parsed and witness in departures.get(row.parsed, ()):
                self.confirmed[position] = departures[row.parsed][witness].words
            elif holders and witness not in holders and witness != self._witnesses.main:
                self.out_of_the_text.add(position)
            if row.parsed and witness in split_sigla(row.parsed.address.sigla):
                self.carried.add(position)

    def main_forms(self, position: int) -> tuple[str, ...]:
        """Returns the forms of a row's main words, or none if the row is no part of this witness's text."""
        if position in self.out_of_the_text:
            return ()
        cell = self.rows[position].text(self._word_column)
        return forms_in(words_in(cell, self._witnesses), self._language)

    def is_shortened(self, position: int) -> bool:
        """Whether the editor has given only a part of the witness's word, as `-ова`."""
        return is_shortened(self.confirmed.get(position, ""))

    def words(self, as_confirmed: Collection[int] = ()) -> TableWords:
        """Returns the main text, but with the editor's readings for the witness in the rows `as_confirmed`."""
        table_words = TableWords([], [])
        for position in range(len(self.rows)):
            forms = self.main_forms(position)
            if position in as_confirmed and not self.is_shortened(position):
                forms = forms_in(self.confirmed[position], self._language)
            table_words.words.extend(forms)
            table_words.positions.extend([position] * len(forms))
        return table_words
