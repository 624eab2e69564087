"""Alphabetical order, from an alphabet given as data."""

import re
import unicodedata
from collections.abc import Collection, Mapping
from enum import IntEnum
from typing import NamedTuple

from ucheval.script.homonyms import HOMONYM_NUMBER, split_numbers, value

_LETTER_WITH_VARIANTS = re.compile(r"([^\s()]+)(?:\s*\(([^()]*)\))?")
# Letters are ranked as private-use characters, so that a key is a string and signs sort before them.
_FIRST_RANK, _UNKNOWN_RANK = 0xF0000, 0x100000
_END_OF_LATIN = 0x250
_PASSED_OVER = str.maketrans("", "", "()[]{}<>⟨⟩〈〉‹›⟦⟧-\u2010\u2011\u2012\u2013\u2014\u2212")
_NUMERAL_SIGN = "\u02b9"  # as the keraia of ιβʹ is normalised


class Band(IntEnum):
    """What comes before what, whatever its letters."""

    WORD = 0
    NO_SOURCE = 1
    LABEL = 2


class Key(NamedTuple):
    band: Band
    ranks: str
    text: str  # breaks ties


def _decomposed(text: str) -> str:
    return unicodedata.normalize("NFD", text.lower())


def letters_with_variants(description: str) -> list[tuple[str, list[str]]]:
    """`т ѹ(оу ꙋ) ф` as each letter with the spellings that sort as it does. Commas may part them too."""
    found = _LETTER_WITH_VARIANTS.findall(description.replace(",", " "))
    return [(letter, variants.split()) for letter, variants in found]


class Alphabet:
    """`а б ѹ(оу ꙋ)`: letters in order, each with the spellings that sort as it does."""

    def __init__(
        self, description: str, shapes: Mapping[str, str], sorted_as: Mapping[str, str], labels: Collection[str] = ()
    ) -> None:
        """`labels` are needed only where the alphabet is Latin, and would take them for words."""
        found = letters_with_variants(description)
        self._labels = frozenset(labels)
        self.letters: list[str] = [letter for letter, _ in found]
        self._ranks = {
            _decomposed(spelling): chr(_FIRST_RANK + rank)
            for rank, (letter, variants) in enumerate(found)
            for spelling in (letter, *variants)
        }
        for sign, letters in sorted_as.items():
            if sign not in self._ranks and all(letter in self._ranks for letter in letters):
                self._ranks[sign] = "".join(self._ranks[letter] for letter in letters)
        longest_first = sorted(self._ranks, key=len, reverse=True)
        self._letter = re.compile("|".join([*map(re.escape, longest_first), "."]))
        # A shape that the alphabet lists keeps the place that it has there.
        self._respelled = _PASSED_OVER | {ord(s): letter for s, letter in shapes.items() if s not in self._ranks}
        self._keys: dict[str, Key] = {}

    def _ranked(self, text: str) -> str:
        letters = self._letter.findall(_decomposed(text).translate(self._respelled))
        return "".join([self._ranks.get(letter) or _foreign(letter) for letter in letters])

    def key(self, text: str) -> Key:
        """Case, accents, titla, brackets and hyphens only break ties. Homonyms go by their numbers."""
        if text not in self._keys:
            ranks = _from_first_letter(self._ranked(HOMONYM_NUMBER.sub(lambda found: _number(value(found[1])), text)))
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
        word, numbers = split_numbers(lemma)
        ranks = self._ranked(a_tergo_form(word))[::-1]
        # The philologists file numerals together, under their sign.
        ranks = ranks if ranks.startswith(_NUMERAL_SIGN) else _from_first_letter(ranks)
        return Key(self.key(lemma).band, ranks + "".join(map(_number, numbers)), lemma)

    def letter(self, key: Key) -> str:
        """The letter that a word with this key is filed under; empty for Ø, labels and foreign letters."""
        if key.band != Band.WORD or ord(key.ranks[0]) >= _UNKNOWN_RANK:
            return ""
        return _NUMERAL_SIGN if key.ranks[0] == _NUMERAL_SIGN else self.letters[ord(key.ranks[0]) - _FIRST_RANK]


def _number(number: int) -> str:
    """Sorts before any sign or letter, and 2 before 10."""
    return f"\x01{number:09}"


def _from_first_letter(ranks: str) -> str:
    return ranks[next((at for at, rank in enumerate(ranks) if ord(rank) >= _FIRST_RANK), 0) :]


def _foreign(letter: str) -> str:
    category = unicodedata.category(letter)
    if category[0] == "M":
        return ""
    if category in ("Ll", "Lo", "Lu", "Co") or letter == "ₓ":
        return chr(_UNKNOWN_RANK + min(ord(letter), 0xFFFD))
    return min(letter, "\uffff")


def a_tergo_form(lemma: str) -> str:
    """What follows the first word moves before it, so that the word's own end stays last: `conj. и`."""
    first, _, rest = lemma.partition(" ")
    return f"{rest} {first}".strip()
