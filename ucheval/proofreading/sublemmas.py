"""The sublemmas of one language with their cells, and what makes two of them the same."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from ucheval.model.language import Language
from ucheval.prepare import spelling
from ucheval.proofreading.uses import Use
from ucheval.proofreading.vocabulary import EditionVocabulary
from ucheval.script.homonyms import split_numbers
from ucheval.script.normalise import to_latin
from ucheval.system.problems import Place

_MOST_REMEMBERED = 100_000
_LETTERS_OF_A_CASE = 3  # So many tell the cases apart, however they are shortened: Ins., Inst. and Instr.
_CASES = ("nom", "gen", "dat", "acc", "ins", "loc", "abl", "voc")
_BETWEEN_WORDS = re.compile(r"[\s+.,;:()]+")
_WORD_AND_CASE = re.compile(r"(?P<word>[^+]*?) ?\+ ?(?P<case>[^\s+]+)")


class Sublemma(NamedTuple):
    """One sublemma in one cell, with the use that it belongs to."""

    text: str
    use: Use
    place: Place


def sublemmas_in(vocabulary: EditionVocabulary) -> Iterator[Sublemma]:
    for use in vocabulary.uses:
        for text, column in zip(use.reading.sublemmas, use.group.sublemmas, strict=False):
            if text:
                yield Sublemma(text, use, use.place_in(column))


def governing_word(text: str) -> str:
    """Returns the word that governs a case: the въ of `въ + Loc.` A sublemma of any other shape gives ""."""
    match = _WORD_AND_CASE.fullmatch(text)
    return match["word"] if match else ""


def words_in(text: str) -> list[str]:
    return list(filter(None, _BETWEEN_WORDS.split(text)))


@lru_cache(_MOST_REMEMBERED)
def sublemma_key(text: str, language: Language) -> tuple[str, ...]:
    """Returns a key that ignores spaces, signs, capitals, accents, usual spellings and the keyboard of a label."""
    without_numbers, numbers = split_numbers(text)
    keys = [_word_key(word, language) for word in words_in(without_numbers)]
    is_a_case = "+" in text or (len(keys) > 1 and text.endswith("."))
    if keys and is_a_case:
        case = keys[-1].replace("k", "c")[:_LETTERS_OF_A_CASE]
        keys[-1] = case if case in _CASES else keys[-1]
    return ("".join(keys) or text, *map(str, numbers))


def _word_key(word: str, language: Language) -> str:
    in_latin_letters = to_latin(word).lower()
    return in_latin_letters if in_latin_letters.isascii() else to_latin(spelling.usual_key(word, language))
