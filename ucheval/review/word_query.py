"""Finds the rows of all sermons that have a form, a lemma, a sublemma or a pair of words."""

from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from ucheval.model.edition import Edition
from ucheval.model.language import Language
from ucheval.model.marks import MAIN
from ucheval.model.rows import Phrase, Reading, Row
from ucheval.prepare import spelling
from ucheval.review.sermon import OpenSermon


class WordQuery(NamedTuple):
    """What a reading must have. A field that is empty asks for nothing."""

    typed_word: str = ""  # A form, a lemma or a sublemma, in any usual spelling.
    beside: str = ""  # A form, a lemma or a sublemma of the other language, in any usual spelling.
    form: str = ""  # A form, which is found with any accents and capitals.
    lemma: str = ""  # A lemma, which must be spelled exactly so.
    counterpart: str = ""  # Exactly a lemma of the other language.
    language: str = ""  # The key of the language in which to search.

    @property
    def is_empty(self) -> bool:
        return not (self.typed_word or self.form or self.lemma)


class FoundRow(NamedTuple):
    """A row that a search has found, by its sermon and its key."""

    sermon: str
    key: str
    column: int  # The column of the cell in which the word was found.
    is_ticked: bool = False  # Whether the row is ticked when the page opens.
    is_for_comparison: bool = False  # It shows the usual usage beside a finding's rows.


class FoundReading(NamedTuple):
    """A reading that a search has found, with its row, its form and its lemmas in both languages."""

    row: FoundRow
    form: str
    folded_form: str
    lemma: str
    counterparts: tuple[str, ...]  # Lemmas of the other language.


class KeyedRow(NamedTuple):
    """A parsed row with its phrase, and the key by which the review knows it."""

    key: str
    parsed: Row
    phrase: Phrase


def keyed_rows_as_saved(phrases: Iterable[Phrase]) -> Iterator[KeyedRow]:
    """Yields the rows of a table that has been read already, and about which no decision waits."""
    for phrase in phrases:
        for row in phrase:
            yield KeyedRow(str(row.number), row, phrase)


def keyed_rows_as_decided(sermon: OpenSermon) -> Iterator[KeyedRow]:
    """Yields the rows of a sermon as the waiting decisions leave them."""
    for row in sermon.rows:
        if row.parsed:
            yield KeyedRow(row.key, row.parsed, list(row.phrase))


def find_readings(query: WordQuery, sermons: Mapping[str, Iterable[KeyedRow]], edition: Edition) -> list[FoundReading]:
    """Returns one reading for each row that answers the query, in the order of the sermons."""
    readings = []
    for name, rows in sermons.items():
        for row in rows:
            if reading := next(_readings_asked_for(query, name, row, edition), None):
                readings.append(reading)
    return readings


def _readings_asked_for(query: WordQuery, sermon: str, row: KeyedRow, edition: Edition) -> Iterator[FoundReading]:
    for language, other in ((edition.translation, edition.source), (edition.source, edition.translation)):
        if query.language not in ("", language.key):
            continue
        readings = row.parsed.readings[language.key]
        for siglum in sorted(readings):  # The main text comes first.
            reading = readings[siglum]
            level = _level_asked_for(query, reading, language)
            if level is None:
                continue
            counterparts = _counterparts(row, other)
            if _has_the_counterpart(query, counterparts, other):
                column = edition.columns.group(language.key, variant=siglum != MAIN).columns[level]
                lemmas = tuple(dict.fromkeys(found.lemma for found in counterparts if found.lemma))
                form = language.form(reading.word)
                folded_form = spelling.folded(reading.word, language)
                yield FoundReading(FoundRow(sermon, row.key, column), form, folded_form, reading.lemma, lemmas)


_WORD, _LEMMA, _FIRST_SUBLEMMA = range(3)  # The order of a group's columns.


def _level_asked_for(query: WordQuery, reading: Reading, language: Language) -> int | None:
    """Returns which of a reading's cells has what the query asks for: the word's, the lemma's or a sublemma's."""
    if query.lemma and reading.lemma != query.lemma:
        return None
    if query.form and spelling.folded(reading.word, language) != spelling.folded(query.form, language):
        return None
    if query.typed_word:
        return _level_with(query.typed_word, reading, language)
    return _LEMMA if query.lemma else _WORD


def _level_with(typed: str, reading: Reading, language: Language) -> int | None:
    """Returns which of a reading's cells has the typed word in any usual spelling, or None.

    The lemma `боꙗти сѧ` is found by боꙗти too, and `и conj.` by и. So is each word of a cell that has several.
    """
    wanted = spelling.usual_key(typed, language)

    def is_wanted(*texts: str) -> bool:
        return any(text and spelling.usual_key(text, language) == wanted for text in texts)

    if is_wanted(reading.lemma, spelling.headword(reading.lemma).partition(" ")[0]):
        return _LEMMA
    if is_wanted(reading.word, *reading.word.split()):
        return _WORD
    for level, sublemma in enumerate(reading.sublemmas, _FIRST_SUBLEMMA):
        if is_wanted(sublemma):
            return level
    return None


def _counterparts(row: KeyedRow, other: Language) -> list[Reading]:
    """Returns the other language's readings in a row's phrase. A grammatical row keeps its counterpart to itself."""
    rows = (
        [row.parsed]
        if row.parsed.grammatical
        else [phrase_row for phrase_row in row.phrase if not phrase_row.grammatical]
    )
    return [reading for phrase_row in rows for reading in phrase_row.readings[other.key].values()]


def _has_the_counterpart(query: WordQuery, counterparts: list[Reading], other: Language) -> bool:
    if query.counterpart and not any(reading.lemma == query.counterpart for reading in counterparts):
        return False
    return not query.beside or any(_level_with(query.beside, reading, other) is not None for reading in counterparts)
