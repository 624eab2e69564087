"""Works out what each witness reads.

The parallel text, the concordances, the corpus and the apparatus are views of this.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property, lru_cache
from typing import NamedTuple

from ucheval.dictionary.cell_words import forms_in, sigla_after, words_in
from ucheval.model.edition import Edition, Witnesses
from ucheval.model.marks import ADDED, MAIN, NO_SOURCE, SAME_WORD, Sigla, split_sigla
from ucheval.model.rows import Phrase, Reading, Row

Passage = tuple[Row, ...]  # A passage is one place of variation: a phrase, or the phrases that an arrow joins.


class Wording(NamedTuple):
    """The words, lemmas or sign that a witness has in one row."""

    words: str = ""  # The words are as typed, but without marks, labels and sigla.
    lemmas: tuple[str, ...] = ()
    sign: str = ""  # Where there are no words, this is what the table has for them: om., Ø, ₓ, = or a label.
    stands_at: int = 0  # Where its word stands in another row, this is that row's number.
    forms: tuple[str, ...] = ()


NO_TEXT = Wording(sign=NO_SOURCE)


class WitnessTexts:
    """The texts of all witnesses of one language, row by row.

    `MAIN` is the main text, whichever manuscript carries it.
    """

    def __init__(
        self, language: str, phrases: Sequence[Phrase], first_entered: Mapping[Row, Row], edition: Edition
    ) -> None:
        """Reads the phrases of one table. `take_in` adds those of the others."""
        self.language = language
        self.witnesses = edition.witnesses[language]
        self._other = edition.other[language]
        self._is_translation = language == edition.translation.key
        self._first_entered = first_entered
        self._main: dict[Row, Wording] = {}
        self._holders: dict[Row, Sigla] = {}  # In these rows the main word is typed with sigla.
        self._stand_ins: dict[Row, Sigla] = {}  # In these rows the address has sigla.
        # In these rows a variant cell decides what a witness reads.
        self.departures: dict[Row, dict[str, Wording]] = {}
        self.passages: dict[Row, Passage] = {}  # Each row of a passage leads to that passage.
        self.named_in: dict[str, set[Row]] = {}  # Each witness has the rows of the places at which the table names it.
        for phrase in phrases:
            for row in phrase:
                self._add_main_text(row)
        for passage in self._phrases_with_variants(phrases):
            self._add_passage(passage)

    def add_texts_of(self, other: "WitnessTexts") -> None:
        """Adds the texts of another table to these."""
        self._main |= other._main
        self._holders |= other._holders
        self._stand_ins |= other._stand_ins
        self.departures |= other.departures
        self.passages |= other.passages
        for siglum, rows in other.named_in.items():
            self.named_in.setdefault(siglum, set()).update(rows)

    def reads(self, siglum: str, row: Row) -> Wording:
        """Returns what a witness reads in a row: its variant, the main word, or NO_TEXT if nothing is attested."""
        if siglum == MAIN:
            return self._main[row]
        row = self._first_entered.get(row, row)
        if siglum in self.departures.get(row, ()):
            return self.departures[row][siglum]
        return self._main[row] if self._has_main_word(siglum, row) else NO_TEXT

    def _has_main_word(self, siglum: str, row: Row) -> bool:
        """Tells whether a witness of which the row's variant cell says nothing can be taken to have the main word."""
        if row in self._holders:
            return siglum in self._holders[row]
        if row in self._stand_ins and siglum == self.witnesses.main:
            return siglum in self._stand_ins[row]
        # The silence of a witness that is only cited attests nothing.
        return siglum in self.witnesses.collated or row in self.named_in.get(siglum, ())

    def words(self, siglum: str, rows: Iterable[Row]) -> str:
        return " ".join(filter(None, [self.reads(siglum, row).words for row in rows]))

    def carriers(self, row: Row) -> Sigla:
        """Returns the witnesses by which the main text is given here."""
        return self._holders.get(row) or self._stand_ins.get(row) or (self.witnesses.main,)

    def differences(self, row: Row) -> dict[str, Wording]:
        """Returns the witnesses that depart here, and the collated ones that have no text."""
        departures = self.departures.get(row, {})
        if row not in self._holders and row not in self._stand_ins:
            return departures
        lacking = [siglum for siglum in self.witnesses.collated if not self._has_main_word(siglum, row)]
        return dict.fromkeys(lacking, NO_TEXT) | departures

    @cached_property
    def sigla(self) -> Sigla:
        """Returns the sigla of the main witness and of all that the tables name, in citation order."""
        return self.witnesses.in_order({self.witnesses.main, *self.named_in})

    def unindexed(self, phrases: Iterable[Phrase]) -> Iterator[tuple[Row, str]]:
        """Finds the rows and witnesses whose own words are in no entry, for want of a lemma or of a counterpart."""
        for phrase in phrases:
            indexed = (
                _witnesses_with_a_lemma(phrase, self.language)
                if _witnesses_with_a_lemma(phrase, self._other)
                else set()
            )
            for row in phrase:
                for siglum, reading in row.readings[self.language].items():
                    if siglum not in indexed and reading.word and self.reads(siglum, row).forms:
                        yield self._first_entered.get(row, row), siglum

    def _in_cell(self, row: Row, siglum: str) -> Wording:
        reading = row.readings[self.language].get(siglum)
        if reading is None:
            return Wording()
        return _wording(reading, self.witnesses, is_repeated=reading.borrowed_from < row.number)

    def _add_main_text(self, row: Row) -> None:
        self._main[row] = self._in_cell(row, MAIN)
        reading = row.readings[self.language].get(MAIN)
        if row.address.sigla and self._is_translation:
            self._stand_ins[row] = split_sigla(row.address.sigla)
            self._note_as_named(self._stand_ins[row], [row])
        if reading and (holders := sigla_after(reading.word, self.witnesses)):
            self._holders[row] = self.witnesses.in_order(holders)
            self._note_as_named(holders, [row])

    def _note_as_named(self, sigla: Iterable[str], rows: Sequence[Row]) -> None:
        """Notes that the table names these witnesses in these rows."""
        for siglum in sigla:
            self.named_in.setdefault(siglum, set()).update(self._first_entered.get(row, row) for row in rows)

    def _variant_sigla(self, phrase: Phrase) -> list[str]:
        return list({siglum: None for row in phrase for siglum in row.readings[self.language] if siglum != MAIN})

    def _phrases_with_variants(self, phrases: Sequence[Phrase]) -> Iterator[list[Phrase]]:
        """Yields the phrases that have variants. Phrases that an arrow joins come in one list."""
        joined: list[Phrase] = []
        for phrase in filter(self._variant_sigla, phrases):
            if joined and not self._has_arrow_into(joined[-1][-1], phrase[0]):
                yield joined
                joined = []
            joined.append(phrase)
        if joined:
            yield joined

    def _has_arrow_into(self, row: Row, below: Row) -> bool:
        """Tells whether a reading of the row has an arrow that leads into the row directly below, or past it."""
        arrow_ends = [reading.borrowed_from for reading in row.readings[self.language].values()]
        return below.number == row.number + 1 and any(end >= below.number for end in arrow_ends)

    def _add_passage(self, phrases: list[Phrase]) -> None:
        last_row = phrases[-1][-1].number
        for phrase in phrases:
            for siglum in self._variant_sigla(phrase):
                for row, wording in self._departures_in(phrase, siglum, last_row):
                    by_witness = self.departures.setdefault(self._first_entered.get(row, row), {})
                    by_witness.setdefault(siglum, wording)
                    self._note_as_named([siglum], phrase)
        passage = tuple(self._first_entered.get(row, row) for phrase in phrases for row in phrase)
        if any(row in self.departures for row in passage):
            for row in passage:
                self.passages.setdefault(row, passage)

    def _departures_in(self, phrase: Phrase, siglum: str, last_row: int) -> Iterator[tuple[Row, Wording]]:
        """Yields the rows of a phrase in which a witness departs, each with its wording.

        `last_row` is as far as an arrow can lead.
        """
        readings = [row.readings[self.language].get(siglum, Reading()) for row in phrase]
        replaces_a_word = any(reading.word and not reading.word.startswith(ADDED) for reading in readings)
        # With a lemma in a phrase, the variant column gives all that the witness has for it.
        is_whole = replaces_a_word and any(reading.lemma for reading in readings)
        for row, reading in zip(phrase, readings, strict=True):
            variant = self._in_cell(row, siglum)
            leads_nowhere = reading.borrowed_from > last_row  # The main word is then left standing.
            if reading.word.startswith(ADDED):
                if not reading.borrowed_from:
                    before = self._main[row] if siglum in self._holders.get(row, (siglum,)) else Wording()
                    yield row, _added_after(before, variant)
            elif is_whole or (reading.word and not leads_nowhere):
                yield row, variant


@lru_cache(maxsize=50_000)
def _wording(reading: Reading, witnesses: Witnesses, is_repeated: bool) -> Wording:
    lemmas = (reading.lemma,) if reading.lemma else ()
    if reading.borrowed_from:
        return Wording(lemmas=lemmas, sign=SAME_WORD if is_repeated else "", stands_at=reading.borrowed_from)
    words = words_in(reading.word, witnesses)
    if not words:
        return Wording(lemmas=lemmas, sign=reading.word or reading.lemma)
    return Wording(words, lemmas, forms=forms_in(words, witnesses.language))


def _added_after(main: Wording, addition: Wording) -> Wording:
    """Returns the wording of a witness that adds words after the main word."""
    kept = main.lemmas if main.words or main.stands_at else ()
    return Wording(f"{main.words} {addition.words}".strip(), kept + addition.lemmas, forms=main.forms + addition.forms)


def _witnesses_with_a_lemma(phrase: Phrase, language: str) -> set[str]:
    return {siglum for row in phrase for siglum, reading in row.readings[language].items() if reading.lemma}
