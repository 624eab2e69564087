"""Reads a verb and its сѧ apart, wherever a confirmed row has them under one lemma or sublemma."""

from functools import lru_cache
from typing import NamedTuple

from ucheval.model.language import Language
from ucheval.model.rows import Reading
from ucheval.prepare.spelling import folded, headword, usual_key

_MOST_CACHED_WORDS = 100_000


class JoinedVerb(NamedTuple):
    """A verb and the word that is joined to it, such as сѧ, taken apart."""

    word: str  # This is the verb's own form, such as боꙗще.
    lemma: str  # This is the verb's own lemma, such as боꙗти.
    joined_word: str  # The joined word is spelled as the lemma or the sublemma has it: сѧ.
    is_in_sublemma: bool


@lru_cache(_MOST_CACHED_WORDS)
def is_a_verb(lemma: str, language: Language) -> bool:
    """Tells whether a lemma ends as the language's file says that verbs do."""
    return language.grammar.verb_lemma.count(folded(headword(lemma), language)) > 0


@lru_cache(_MOST_CACHED_WORDS)
def joined_word_key(word: str, language: Language) -> str:
    """Returns a key that is the same for all the spellings of a joined word, as for сѧ, сꙙ• and a later copy's сꙗ."""
    key = usual_key(language.form(word), language)
    for spellings in language.grammar.joined_to_verbs:
        if key in (usual_key(spelled, language) for spelled in spellings):
            return usual_key(spellings[0], language)
    return key


def is_declared_as_joined(word: str, language: Language) -> bool:
    """Tells whether the language's file has this as a word that is joined to its verb."""
    key = joined_word_key(word, language)
    return any(key == usual_key(spellings[0], language) for spellings in language.grammar.joined_to_verbs)


@lru_cache(_MOST_CACHED_WORDS)
def without_attached_word(word: str, language: Language) -> str:
    """Returns the verb of a form such as боитсѧ, which is written as one word with its сѧ.

    It is empty for any other form.
    """
    form = language.form(word)
    verb = language.spelling.attached(form)
    return verb if verb != form else ""


def joined_verb(reading: Reading, next_reading: Reading | None, language: Language) -> JoinedVerb | None:
    """Returns a reading's verb and joined word, if its lemma or a sublemma names both.

    The joined word stands last in the verb's cell, or in the next row.
    """
    for is_in_sublemma, name in zip((False, True), (reading.lemma, *reading.sublemmas), strict=False):
        verb, _, joined_word = name.rpartition(" ")
        is_labelled = joined_word.endswith(".")
        if verb and not is_labelled and (word := _verb_before(joined_word, reading, next_reading, language)):
            return JoinedVerb(word, reading.lemma if is_in_sublemma else verb, joined_word, is_in_sublemma)
    return None


def _verb_before(joined_word: str, reading: Reading, next_reading: Reading | None, language: Language) -> str:
    """Returns the verb's own form, if the text has the joined word after it. It is empty otherwise."""
    key = joined_word_key(joined_word, language)
    verb, _, last = reading.word.rpartition(" ")
    if verb:
        return verb if joined_word_key(last, language) == key else ""
    is_declared = is_declared_as_joined(joined_word, language)
    if next_reading and next_reading.word and joined_word_key(next_reading.word, language) == key:
        # Any other word with a lemma of its own is just the next word of a phrase.
        return reading.word if is_declared or not next_reading.lemma else ""
    return without_attached_word(reading.word, language) if is_declared else ""
