"""What the tables write beside words: marks, labels and sigla."""

import re

OMITTED, NO_SOURCE, NOTHING = MARKS = ("om.", "Ø", "ₓ")
SAME_WORD, SEE_BELOW = "=", "↓"
RELATIONS = ("≈", "≠", "#", "*")
GRAMMATICAL = "gramm."
MAIN = ""  # stands for the main witness among sigla, whichever manuscript that is at an address
_LABEL = re.compile(r"[A-Za-z]+\.(?: ?[A-Za-z]+\.)*")
SIGLUM = re.compile(r"[A-Z][a-z0-9]*")
Source = tuple[str, ...]  # sigla in citation order


def is_label(sublemma: str) -> bool:
    """`Gen.`, `pass.`, `Gen. abs.`"""
    return _LABEL.fullmatch(sublemma) is not None


def split_sigla(sigla: str) -> Source:
    return tuple(SIGLUM.findall(sigla))
