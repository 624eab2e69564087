"""Folds words of any script, so that case, marks and punctuation do not count."""

import unicodedata
from functools import cache

from ucheval.script.steps import Steps

# These are Unicode's categories for letters, digits and a font's private letters.
_KEPT = ("Lu", "Ll", "Lo", "Nd", "Co")
_NO_STEPS = Steps()


@cache
def _is_kept(sign: str) -> bool:
    return sign in " ₓ" or unicodedata.category(sign) in _KEPT


def fold(text: str, letters: Steps = _NO_STEPS, then: Steps = _NO_STEPS) -> str:
    """Returns the text in small letters, without marks and punctuation: `Λόγος,` gives `λογος`.

    A language's `letters` steps still see the marks, and the steps that come `then` do not.
    """
    text = letters(unicodedata.normalize("NFD", text).lower())
    text = then("".join(filter(_is_kept, text)))
    return " ".join(text.split())
