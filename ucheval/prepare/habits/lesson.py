"""Holds the confirmed part of some rows, from which habits are learnt, and the counts in which they are kept."""

import re
import unicodedata
from collections.abc import Hashable, Mapping, Sequence
from functools import lru_cache
from itertools import accumulate, chain
from typing import Generic, TypeVar

from ucheval.model.edition import Edition
from ucheval.model.language import Language
from ucheval.model.marks import MAIN
from ucheval.model.rows import Phrase, Reading, Row
from ucheval.prepare import spelling
from ucheval.prepare.joined_verbs import JoinedVerb, joined_verb

NO_READING = Reading()
_MOST_CACHED_WORDS = 100_000
_MARKS_ABOVE = re.compile("[\u0300-\u036f\u0483-\u0489]")

Key = TypeVar("Key", bound=Hashable)
Value = TypeVar("Value", bound=Hashable)


class Side:
    """One language's main text in the rows of a lesson. Each list has an item for each row."""

    def __init__(self, readings: list[Reading], language: Language) -> None:
        self.readings = readings
        self.words = [reading.word for reading in readings]
        self.lemmas = [reading.lemma for reading in readings]
        self.sublemmas = [reading.sublemmas for reading in readings]
        self.joined_verbs: dict[int, JoinedVerb] = {}  # The verbs are kept by their row's position.
        has_a_long_lemma = [position for position, lemma in enumerate(self.lemmas) if " " in lemma]
        has_sublemmas = [position for position, sublemmas in enumerate(self.sublemmas) if sublemmas]
        for position in {*has_a_long_lemma, *has_sublemmas}:
            below = readings[position + 1] if position + 1 < len(readings) else None
            if verb := joined_verb(readings[position], below, language):
                self.joined_verbs[position] = verb


class Lesson:
    """Consecutive rows from which habits are learnt. The `weight` is 1 to learn them, and -1 to forget them again."""

    def __init__(self, phrases: Sequence[Phrase], edition: Edition) -> None:
        self.weight = 1
        self.rows = list(chain.from_iterable(phrases))
        ends = accumulate(map(len, phrases))
        # A span has the positions of a phrase of several rows.
        self.spans = [range(end - len(phrase), end) for phrase, end in zip(phrases, ends, strict=True) if phrase[1:]]
        self.span_at = {position: span for span in self.spans for position in span}
        translation = edition.translation
        source = edition.source
        translated = [_confirmed_translation(row, translation.key) for row in self.rows]
        sources = [row.readings[source.key].get(MAIN, NO_READING) for row in self.rows]
        self.sides = {
            translation.key: Side(translated, translation),
            source.key: Side(sources, source),
        }


def _confirmed_translation(row: Row, language: str) -> Reading:
    """Returns the confirmed part of a row's main reading in the translation.

    A lemma that is only suggested is taken out, unless the editor has typed a sublemma under it.
    """
    reading = row.readings[language].get(MAIN, NO_READING)
    return Reading(reading.word) if row.lemma_suggested and not reading.sublemmas else reading


class Tally(Generic[Key, Value]):
    """Counts how often each value has been seen under each key."""

    def __init__(self) -> None:
        self._counts: dict[Key, dict[Value, int]] = {}

    def add(self, key: Key, value: Value, count: int) -> None:
        """Adds to the count of a value under a key. A negative count takes back what was added."""
        counts = self._counts.setdefault(key, {})
        counts[value] = counts.get(value, 0) + count
        if not counts[value]:
            del counts[value]
            if not counts:
                del self._counts[key]

    def of(self, key: Key) -> Mapping[Value, int]:
        """Returns the values that have been seen under a key, each with its count."""
        return self._counts.get(key, {})

    def total(self, key: Key) -> int:
        return sum(self.of(key).values())


def commonest(counts: Mapping[str, float]) -> str:
    """Returns the text with the highest count, or in a tie the first in Unicode's order. Without any, it is empty."""
    return min(counts, key=lambda text: (-counts[text], text), default="")


def plain_form(word: str, language: Language) -> str:
    """Returns a word without its punctuation and capitals, and without its marks if the language's lemmas have none."""
    form = language.form(word).lower()
    if language.spelling.lemmas_have_marks:
        return form
    return _MARKS_ABOVE.sub("", unicodedata.normalize("NFD", form))


@lru_cache(_MOST_CACHED_WORDS)
def usual_form(word: str, language: Language) -> str:
    """Returns a key that is the same for the usual ways to spell a word, as for сꙙ, сѧ and сѧ•."""
    return spelling.usual_key(language.form(word), language)


@lru_cache(_MOST_CACHED_WORDS)
def headword(lemma: str) -> str:
    """Returns a lemma without its label or number, which is the same for homonyms such as `и conj.` and `и pron.`"""
    return spelling.headword(lemma)
