"""What the tables write beside words: marks, labels and sigla."""

import re

from ucheval.script.normalise import to_latin

OMITTED, NO_SOURCE, NOTHING = MARKS = ("om.", "Ø", "ₓ")
SAME_WORD, SEE_BELOW = "=", "↓"
ADDED = "+"  # This sign stands before the words that a witness adds.
RELATIONS = ("≈", "≠", "#", "*")
GRAMMATICAL = "gramm."
MAIN = ""  # Among sigla this stands for the main witness, whichever manuscript that is at an address.
SIGLUM = re.compile(r"[A-Z][a-z0-9]*")  # Most sigla have this shape, and a siglum in an address must have it.
# Other sigla, such as Зогр or α, are known from the list of witnesses.
ANY_SIGLUM = re.compile(r"[^\W\d_][^\W_]{0,11}")
Sigla = tuple[str, ...]  # The sigla stand in the order in which they are cited.


def split_sigla(sigla: str) -> Sigla:
    return tuple(SIGLUM.findall(sigla))


def declared_siglum(typed: str) -> str:
    """Returns the siglum that an editor has declared, or "" if the text can be no siglum.

    A siglum that looks Latin is taken to be so, whichever keyboard it was typed on.
    """
    latin = to_latin(typed)
    if SIGLUM.fullmatch(latin):
        return latin
    return typed if ANY_SIGLUM.fullmatch(typed) else ""
