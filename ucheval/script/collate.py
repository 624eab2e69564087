"""Alphabetical order, from an alphabet given as data."""

import re
import unicodedata
from collections.abc import Collection, Mapping
from enum import IntEnum
from typing import NamedTuple

from ucheval.script.homonyms import HOMONYM_NUMBER, number_value, split_numbers

_LETTER_WITH_VARIANTS = re.compile(r"([^\s()]+)(?:\s*\(([^()]*)\))?")
# Letters are ranked as private-use characters, so that a key is a string and signs sort before them.
_FIRST_RANK, _UNKNOWN_RANK = 0xF0000, 0x100000
_END_OF_LATIN = 0x250
_PASSED_OVER = str.maketrans("", "", "()[]{}<>⟨⟩〈〉‹›⟦⟧-\u2010\u2011\u2012\u2013\u2014\u2212")
_NUMERAL_SIGN = "\u02b9"  # Normalising turns the keraia of ιβʹ into this sign.


class Band(IntEnum):
    """The three parts of an index, in their order: the words, then Ø, then labels such as `Gen.`"""

    WORD = 0
    NO_SOURCE = 1
    LABEL = 2


class Key(NamedTuple):
    """The key by which a text is sorted. `ranks` has one character for each letter's place in the alphabet."""

    band: Band
    ranks: str
    text: str  # The text itself breaks ties.


def _decomposed(text: str) -> str:
    return unicodedata.normalize("NFD", text.lower())


def letters_with_variants(description: str) -> list[tuple[str, list[str]]]:
    """Parses `т ѹ(оу ꙋ) ф` into letters, each with the spellings that sort as it does. Commas may part them too."""
    letters = _LETTER_WITH_VARIANTS.findall(description.replace(",", " "))
    return [(letter, variants.split()) for letter, variants in letters]


class Alphabet:
    """Sorts words by an alphabet such as `а б ѹ(оу ꙋ)`, where оу and ꙋ sort as ѹ does."""

    def __init__(
        self, description: str, shapes: Mapping[str, str], sorted_as: Mapping[str, str], labels: Collection[str] = ()
    ) -> None:
        """`labels` are needed only where the alphabet is Latin, and would take them for words."""
        listed_letters = letters_with_variants(description)
        self._labels = frozenset(labels)
        self.letters: list[str] = [letter for letter, _ in listed_letters]
        self._ranks: dict[str, str] = {}
        for rank, (letter, variants) in enumerate(listed_letters):
            for spelling in (letter, *variants):
                self._ranks[_decomposed(spelling)] = chr(_FIRST_RANK + rank)
        for sign, letters in sorted_as.items():
            if sign not in self._ranks and all(letter in self._ranks for letter in letters):
                self._ranks[sign] = "".join(self._ranks[letter] for letter in letters)
        longest_first = sorted(self._ranks, key=len, reverse=True)
        self._letter = re.compile("|".join([*map(re.escape, longest_first), "."]))
        # A shape that the alphabet lists keeps the place that it has there.
        self._respelled = _PASSED_OVER | {ord(s): letter for s, letter in shapes.items() if s not in self._ranks}
        self._keys: dict[str, Key] = {}

    def _ranks_of(self, text: str) -> str:
        """Returns the text with each letter replaced by the character that stands for its place in the alphabet."""
        letters = self._letter.findall(_decomposed(text).translate(self._respelled))
        return "".join([self._ranks.get(letter) or _rank_outside_alphabet(letter) for letter in letters])

    def key(self, text: str) -> Key:
        """Returns the sort key of a text.

        Case, accents, titla, brackets and hyphens only break ties. Homonyms go by their numbers.
        """
        if text not in self._keys:
            ranks = _without_leading_signs(
                self._ranks_of(HOMONYM_NUMBER.sub(lambda found: _homonym_rank(number_value(found[1])), text))
            )
            self._keys[text] = Key(self._band(text, ranks), ranks, text)
        return self._keys[text]

    def _band(self, text: str, ranks: str) -> Band:
        if text == "Ø":
            return Band.NO_SOURCE
        if text.partition(" ")[0] in self._labels or not ranks or ord(ranks[0]) < _FIRST_RANK:
            return Band.LABEL
        is_foreign_latin = 0 <= ord(ranks[0]) - _UNKNOWN_RANK < _END_OF_LATIN
        return Band.LABEL if is_foreign_latin else Band.WORD

    def a_tergo_key(self, lemma: str) -> Key:
        """Returns the sort key for the reverse index, which orders lemmas from their last letter to their first."""
        word, numbers = split_numbers(lemma)
        ranks = self._ranks_of(a_tergo_form(word))[::-1]
        # The philologists file numerals together, under their sign.
        ranks = ranks if ranks.startswith(_NUMERAL_SIGN) else _without_leading_signs(ranks)
        return Key(self.key(lemma).band, ranks + "".join(map(_homonym_rank, numbers)), lemma)

    def letter(self, key: Key) -> str:
        """Returns the letter that a word with this key is filed under. Ø, labels and foreign letters get ""."""
        if key.band != Band.WORD or ord(key.ranks[0]) >= _UNKNOWN_RANK:
            return ""
        return _NUMERAL_SIGN if key.ranks[0] == _NUMERAL_SIGN else self.letters[ord(key.ranks[0]) - _FIRST_RANK]


def _homonym_rank(number: int) -> str:
    """Returns the rank of a homonym's number, which sorts before any sign or letter, and 2 before 10."""
    return f"\x01{number:09}"


def _without_leading_signs(ranks: str) -> str:
    return ranks[next((at for at, rank in enumerate(ranks) if ord(rank) >= _FIRST_RANK), 0) :]


def _rank_outside_alphabet(letter: str) -> str:
    """Ranks a character that the alphabet lacks. Letters sort after the alphabet, signs before it, marks not at all."""
    category = unicodedata.category(letter)
    if category[0] == "M":
        return ""
    if category in ("Ll", "Lo", "Lu", "Co") or letter == "ₓ":
        return chr(_UNKNOWN_RANK + min(ord(letter), 0xFFFD))
    return min(letter, "\uffff")


def a_tergo_form(lemma: str) -> str:
    """Moves a lemma's first word to the end, so that the reverse index sorts by it: `и conj.` gives `conj. и`."""
    first, _, rest = lemma.partition(" ")
    return f"{rest} {first}".strip()
