"""What the tables write beside words: marks, labels and sigla."""

import re

from ucheval.script.normalise import to_latin

OMITTED, NO_SOURCE, NOTHING = MARKS = ("om.", "Ø", "ₓ")
SAME_WORD, SEE_BELOW = "=", "↓"
ADDED = "+"  # before the words that a witness adds
RELATIONS = ("≈", "≠", "#", "*")
GRAMMATICAL = "gramm."
MAIN = ""  # stands for the main witness among sigla, whichever manuscript that is at an address
SIGLUM = re.compile(r"[A-Z][a-z0-9]*")  # as most are, and as one must be that stands in an address
ANY_SIGLUM = re.compile(r"[^\W\d_][^\W_]{0,11}")  # others, such as Зогр or α, are known from the list of witnesses
Sigla = tuple[str, ...]  # sigla in citation order


def split_sigla(sigla: str) -> Sigla:
    return tuple(SIGLUM.findall(sigla))


def declared_siglum(typed: str) -> str:
    """One that looks Latin is taken to be so, whichever keyboard it was typed on. Empty where it is no siglum."""
    latin = to_latin(typed)
    return latin if SIGLUM.fullmatch(latin) else typed if ANY_SIGLUM.fullmatch(typed) else ""
