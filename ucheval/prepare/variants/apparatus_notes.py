"""Reads one note of an apparatus as departures from the text. A note that is not understood whole gives none."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ucheval.dictionary.cell_words import is_shortened, words_in
from ucheval.model.address import parse_address
from ucheval.model.edition import Edition
from ucheval.model.marks import OMITTED, split_sigla
from ucheval.prepare.variants.apparatus_grammar import READS, Statement, statements_of
from ucheval.prepare.variants.apparatus_spans import NO_SPAN, MarkedText, Words, key_of
from ucheval.prepare.variants.apparatus_tokens import (
    ADDS,
    ADDS_BEFORE,
    ELLIPSIS,
    OMITS,
    REMARK,
    SIC,
    TRANSPOSES,
    UNCLEAR,
    UNDECLARED,
    NoteTokens,
)
from ucheval.prepare.variants.apparatus_words import (
    ApparatusWords,
    NotUnderstood,
    could_be_modern,
    editors_letters,
    looks_modern,
)
from ucheval.prepare.words import Word
from ucheval.script.normalise import clean
from ucheval.system.messages import marked
from ucheval.table.cells import Item, parse_items

MAIN_WITNESS = marked("it gives the main text's own manuscript another reading")
NO_DIFFERENCE = marked("its reading is the same as the text")

_LONGEST_NOTE = 600  # In characters.
_LONGEST_SIGLUM = 3
_LONGEST_COMMON_WORD = 4


class NotedChange(NamedTuple):
    """A departure from the text: a witness has `text` in place of the words from `start` up to `stop`.

    For an addition, `start` and `stop` are the same.
    """

    witness: str
    start: int
    stop: int
    text: str


class NoteReader:
    """Reads the notes of one transcription as departures from its text."""

    def __init__(self, words: Sequence[Word], edition: Edition) -> None:
        """Takes the `words` of the main text, by whose positions the departures are given."""
        self._words = words
        self._edition = edition
        self._language = edition.translation
        self._witnesses = edition.witnesses[edition.translation.key]
        self._terms = ApparatusWords(edition)
        self._tokens = NoteTokens(self._terms, edition)
        self.forms = [self._form(word.text) for word in words]
        self._keys = [key_of(form, self._language) for form in self.forms]
        self._known_keys = set(self._keys) | {key_of(form, self._language) for form in self._language.forms}
        self._known_forms = {form.lower() for form in self.forms}
        self._editors_letters = editors_letters({letter for word in words for letter in word.text}, edition)

    def _form(self, typed: str) -> str:
        return self._language.form(words_in(clean(typed, self._edition.private_use), self._witnesses))

    def departures(self, note: str, mark: int) -> list[NotedChange]:
        """Returns a note's departures, or raises NotUnderstood.

        `mark` is the position of the word that has the note.
        """
        if len(note) > _LONGEST_NOTE:
            raise NotUnderstood(REMARK)
        text = MarkedText(self._keys, mark, self._language, self._edition.private_use)
        statements = statements_of(self._tokens.of(note), text)
        departures = [departure for statement in statements for departure in self._departures(statement, text)]
        address = parse_address(self._words[mark].address)
        carriers = {self._witnesses.main, *split_sigla(address.sigla if address else "")}
        if any(departure.witness in carriers for departure in departures):
            raise NotUnderstood(MAIN_WITNESS)
        if not departures:
            raise NotUnderstood(NO_DIFFERENCE)
        return departures

    def _departures(self, statement: Statement, text: MarkedText) -> Iterator[NotedChange]:
        for start, stop, reading in self._changes(statement, text):
            yield from (NotedChange(siglum, start, stop, reading) for siglum in statement.sigla)

    def _changes(self, statement: Statement, text: MarkedText) -> Iterator[tuple[int, int, str]]:
        """Yields the start, the stop and the new text of each change that a statement makes to the text."""
        span = text.span_of_lemma(statement.lemma)
        for words in filter(None, (statement.words, statement.addition)):
            self._refuse_a_remark(words, span, text)
        if statement.action == OMITS:
            yield from ((place, place + 1, OMITTED) for place in span)
        elif statement.action == ADDS:
            yield span.stop, span.stop, self._checked_addition(statement.words)
        elif statement.action == ADDS_BEFORE:
            yield span.start, span.start, self._checked_addition(statement.words)
        elif statement.action == TRANSPOSES:
            yield self._transposition(statement, text)
        elif statement.action == READS:
            span = span if statement.lemma else text.span_of_reading(statement.words)
            # An apparatus may name the witnesses that agree with the text, too.
            if not self._is_the_text(statement.words, span):
                yield span.start, span.stop, self._checked_reading(statement.words)
            if statement.addition:
                yield span.stop, span.stop, self._checked_addition(statement.addition)

    def _is_the_text(self, words: Words, span: range) -> bool:
        return [self._form(word) for word in words if word != SIC] == self.forms[span.start : span.stop]

    def _transposition(self, statement: Statement, text: MarkedText) -> tuple[int, int, str]:
        """Returns the start and the stop of some transposed words, and their text in the witness's order.

        The note gives the witness's order, or else it quotes two words that change places.
        """
        if statement.words and not text.is_quoted_by(statement.words):
            span = text.span_of_lemma(statement.lemma) if statement.lemma else text.span_of_new_order(statement.words)
            return span.start, span.stop, self._checked_reading(statement.words)
        span = text.span_of_lemma(statement.words or statement.lemma)
        if len(span) != 2:
            raise NotUnderstood(NO_SPAN)
        return span.start, span.stop, f"{self.forms[span[1]]} {self.forms[span[0]]}"

    def _checked_reading(self, words: Words) -> str:
        """Returns a reading as its cell will have it.

        Raises NotUnderstood unless the table would read it back as one reading.
        """
        reading = clean(" ".join(words), self._edition.private_use)
        main = self._witnesses.main
        if parse_items(f"{reading} {main}", self._witnesses) != (Item(reading, (main,)),):
            raise NotUnderstood(UNCLEAR)
        return reading

    def _checked_addition(self, words: Words) -> str:
        if any(map(is_shortened, words)):
            raise NotUnderstood(UNCLEAR)
        return self._checked_reading(words)

    def _refuse_a_remark(self, words: Words, span: range, text: MarkedText) -> None:
        """Raises NotUnderstood if some words are an editor's remark or an unknown siglum, and no manuscript's reading.

        The words are still as they were typed, since a private-use letter shows the manuscripts' own font.
        """
        if ELLIPSIS in words or words[0] == SIC:
            raise NotUnderstood(UNCLEAR)
        words = tuple(word for word in words if word != SIC)
        unknown = [word for word in words if self._form(word).lower() not in self._known_forms]
        if any(word.isupper() and len(word) <= _LONGEST_SIGLUM for word in unknown):
            raise NotUnderstood(UNDECLARED)
        if any(self._gives_a_remark_away(word, text) for word in unknown):
            raise NotUnderstood(REMARK)
        around = range(max(0, span.start - len(words)), min(span.stop + len(words), len(self._keys)))
        strange = [word for word in unknown if could_be_modern(word) and not text.has_the_like_of(word, around)]
        strange = [word for word in strange if key_of(word, self._language) not in self._known_keys]
        if self._is_modern_prose(words, strange):
            raise NotUnderstood(REMARK)

    def _is_modern_prose(self, words: Words, strange: Sequence[str]) -> bool:
        """Says whether some words seem to be written in the editor's own language.

        `strange` are those of the words that could be modern, and that are like nothing in the text.
        """
        long_ones = [word for word in strange if len(word) > _LONGEST_COMMON_WORD]
        if not self._editors_letters.isdisjoint("".join(long_ones)):
            return True
        if not all(map(could_be_modern, words)):  # Beside an old word, a short one may lack its jer.
            return any(map(looks_modern, long_ones))
        are_largely_strange = len(words) > 1 and 2 * len(strange) >= len(words)
        return are_largely_strange or any(map(looks_modern, strange))

    def _gives_a_remark_away(self, word: str, text: MarkedText) -> bool:
        """Says whether a word occurs only in remarks: it is in another alphabet, or in the list of such words."""
        if word.isascii() and not self._language.is_in_latin_letters:
            return True
        if is_shortened(word) or text.has_nearby((word,)):
            return False
        return self._terms.is_of_a_remark(word)
