"""Alphabetical order, from an alphabet given as data."""

import re
import unicodedata
from enum import IntEnum
from typing import NamedTuple

from ucheval.script.fold import letter_shapes
from ucheval.script.homonyms import HOMONYM_NUMBER, split_numbers, value

_LETTER_WITH_VARIANTS = re.compile(r"([^\s()]+)(?:\s*\(([^()]*)\))?")
# Where the alphabet does not list them: a ligature, the signs for a left-out jer, and rare letters.
_SORTED_AS = {"ѿ": "от", "ꙓ": "ѣ", **dict.fromkeys("ⸯꙿ꙽\u033e’", "ь"), **dict.fromkeys("ꙉћђ", "г")}
# Letters are ranked as private-use characters, so that a key is a string and signs sort before them.
_FIRST_RANK, _UNKNOWN_RANK = 0xF0000, 0x100000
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


class Alphabet:
    """`а б ѹ(оу ꙋ)`: letters in order, each with the spellings that sort as it does."""

    def __init__(self, description: str) -> None:
        found = _LETTER_WITH_VARIANTS.findall(description)
        self.letters: list[str] = [letter for letter, _ in found]
        self._ranks = {
            _decomposed(spelling): chr(_FIRST_RANK + rank)
            for rank, (letter, variants) in enumerate(found)
            for spelling in (letter, *variants.split())
        }
        for sign, letters in _SORTED_AS.items():
            if sign not in self._ranks and all(letter in self._ranks for letter in letters):
                self._ranks[sign] = "".join(self._ranks[letter] for letter in letters)
        longest_first = sorted(self._ranks, key=len, reverse=True)
        self._letter = re.compile("|".join([*map(re.escape, longest_first), "."]))
        # A shape that the alphabet lists keeps the place that it has there.
        self._respelled = _PASSED_OVER | {
            ord(s): letter for s, letter in letter_shapes().items() if s not in self._ranks
        }
        self._keys: dict[str, Key] = {}

    def _ranked(self, text: str) -> str:
        letters = self._letter.findall(_decomposed(text).translate(self._respelled))
        return "".join([self._ranks.get(letter) or _foreign(letter) for letter in letters])

    def key(self, text: str) -> Key:
        """Case, accents, titla, brackets and hyphens only break ties. Homonyms go by their numbers."""
        if text not in self._keys:
            ranks = _from_first_letter(self._ranked(HOMONYM_NUMBER.sub(lambda found: _number(value(found[1])), text)))
            latin = not ranks or ord(ranks[0]) < _FIRST_RANK or 0 <= ord(ranks[0]) - _UNKNOWN_RANK < 0x250
            self._keys[text] = Key(Band.NO_SOURCE if text == "Ø" else Band.LABEL if latin else Band.WORD, ranks, text)
        return self._keys[text]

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
