"""Which script a letter belongs to, by Unicode's names: Latin, Cyrillic, Coptic."""

import unicodedata
from functools import cache

from fontTools.unicodedata import script, script_name

LATIN = "Latin"


@cache
def script_of(sign: str) -> str:
    """Returns the name of a letter's script.

    It is empty for marks, digits, punctuation and a font's private letters.
    """
    if unicodedata.category(sign) not in ("Lu", "Ll", "Lt", "Lo"):
        return ""
    name: str = script_name(script(sign))
    return "" if name in ("Common", "Unknown") else name


def runs_right_to_left(letter: str) -> bool:
    return unicodedata.bidirectional(letter) in ("R", "AL")
