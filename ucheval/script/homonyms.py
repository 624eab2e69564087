"""The numbers that tell homonyms apart: `и¹`, `мати2`, `миръ 2`, `радъ II`."""

import re

from ucheval.script.normalise import LOWERED_DIGITS, RAISED_DIGITS

_ROMAN = ["I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X"]
_ROMAN += [f"X{numeral}" for numeral in _ROMAN]
_PLAIN_DIGITS = str.maketrans(RAISED_DIGITS + LOWERED_DIGITS, "0123456789" * 2)
_DIGITS = f"[0-9{RAISED_DIGITS}{LOWERED_DIGITS}]{{1,9}}"

ROMAN_NUMERAL = re.compile("|".join(reversed(_ROMAN)))
# A homonym's number follows a word, and nothing but a sign or a space follows it.
HOMONYM_NUMBER = re.compile(rf"(?<=[^\s0-9]) ?\(?({_DIGITS}|(?<![A-Za-z])(?:{ROMAN_NUMERAL.pattern}))\)?(?!\w)")


def number_value(number: str) -> int:
    """Returns the value of a homonym's number: `2`, `²` and `II` all give 2."""
    return _ROMAN.index(number) + 1 if number in _ROMAN else int(number.translate(_PLAIN_DIGITS))


def split_numbers(lemma: str) -> tuple[str, tuple[int, ...]]:
    """Splits a lemma from its homonym numbers: `миръ²` gives `миръ` and (2,)."""
    return HOMONYM_NUMBER.sub("", lemma), tuple(map(number_value, HOMONYM_NUMBER.findall(lemma)))
