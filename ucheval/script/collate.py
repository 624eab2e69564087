"""Alphabetical order, from an alphabet given as data."""

import re
import unicodedata

_LETTER_WITH_VARIANTS = re.compile(r"([^\s()]+)(?:\s*\(([^()]*)\))?")
_LIGATURES = {"ѿ": "от"}
# Letters are ranked as private-use characters, so that a key is a string and signs sort before them.
_FIRST_RANK, _UNKNOWN_RANK = 0xF0000, 0x100000
WORD, NO_SOURCE, LABEL = range(3)

Key = tuple[int, str, str]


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
        for ligature, letters in _LIGATURES.items():
            if ligature not in self._ranks and all(letter in self._ranks for letter in letters):
                self._ranks[ligature] = "".join(self._ranks[letter] for letter in letters)
        longest_first = sorted(self._ranks, key=len, reverse=True)
        self._letter = re.compile("|".join([*map(re.escape, longest_first), "."]))
        self._keys: dict[str, Key] = {}

    def _ranked(self, text: str) -> str:
        return "".join(
            [self._ranks.get(letter) or _foreign(letter) for letter in self._letter.findall(_decomposed(text))]
        )

    def key(self, text: str) -> Key:
        """Words, then Ø, then Latin labels. Case, accents and titla only break ties."""
        key = self._keys.get(text)
        if key is None:
            ranked = self._ranked(text)
            ranked = ranked[next((i for i, rank in enumerate(ranked) if ord(rank) >= _FIRST_RANK), 0) :]
            latin = not ranked or ord(ranked[0]) < _FIRST_RANK or 0 <= ord(ranked[0]) - _UNKNOWN_RANK < 0x250
            key = self._keys[text] = (NO_SOURCE if text == "Ø" else LABEL if latin else WORD, ranked, text)
        return key

    def a_tergo_key(self, lemma: str) -> Key:
        return (self.key(lemma)[0], self._ranked(a_tergo_form(lemma))[::-1], lemma)

    def letter(self, key: Key) -> str:
        """The letter that a word with this key is filed under; empty for Ø, labels and foreign letters."""
        if key[0] != WORD or ord(key[1][0]) >= _UNKNOWN_RANK:
            return ""
        # From its end, a word may begin with a sign, as the numeral ιβʹ does.
        return self.letters[ord(key[1][0]) - _FIRST_RANK] if ord(key[1][0]) >= _FIRST_RANK else key[1][0]


def _foreign(letter: str) -> str:
    category = unicodedata.category(letter)
    if category[0] == "M" or letter == "\ua67f":  # the payerok stands over the line like a titlo
        return ""
    if category in ("Ll", "Lo", "Lu", "Co") or letter == "ₓ":
        return chr(_UNKNOWN_RANK + min(ord(letter), 0xFFFD))
    return min(letter, "\uffff")


def a_tergo_form(lemma: str) -> str:
    """What follows the first word moves before it, so that the word's own end stays last: `conj. и`."""
    first, _, rest = lemma.partition(" ")
    return f"{rest} {first}".strip()
