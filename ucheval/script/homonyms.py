"""The numbers that tell homonyms apart: `и¹`, `мати2`, `миръ 2`, `радъ II`."""

import re

from ucheval.script.normalise import LOWERED_DIGITS, RAISED_DIGITS

_ROMAN = ["I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X"]
_ROMAN += [f"X{numeral}" for numeral in _ROMAN]
_PLAIN_DIGITS = str.maketrans(RAISED_DIGITS + LOWERED_DIGITS, "0123456789" * 2)
_DIGITS = f"[0-9{RAISED_DIGITS}{LOWERED_DIGITS}]{{1,9}}"

ROMAN_NUMERAL = re.compile("|".join(reversed(_ROMAN)))
# It follows a word, and nothing but a sign or a space follows it.
HOMONYM_NUMBER = re.compile(rf"(?<=[^\s0-9]) ?\(?({_DIGITS}|(?<![A-Za-z])(?:{ROMAN_NUMERAL.pattern}))\)?(?!\w)")


def value(number: str) -> int:
    return _ROMAN.index(number) + 1 if number in _ROMAN else int(number.translate(_PLAIN_DIGITS))


def split_numbers(lemma: str) -> tuple[str, tuple[int, ...]]:
    """The lemma without its numbers, and those."""
    return HOMONYM_NUMBER.sub("", lemma), tuple(map(value, HOMONYM_NUMBER.findall(lemma)))
