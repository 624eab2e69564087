"""What does not make two forms different words, when lemmas and links are suggested."""

import re
import unicodedata
from functools import cache
from typing import Any

from ucheval.script.fold import fold
from ucheval.system import resources

_ONE_SPELLING = str.maketrans("ѥяѩѭьѕѳѵ", "еѣѧѫъзти")
_TITLO = re.compile("[\u0483\u0487\u0304\u0305\u035e\u2de0-\u2dff\ua66f\ufe2e\ufe2f]")
_MOVABLE_NU = re.compile("(?<=..ε)ν$|(?<=[σξψτ]ι)ν$")
_UNASPIRATED = str.maketrans("θφχ", "τπκ")
# As each preposition stands before an augment, and otherwise.
_PREFIXES = {
    "αν": "ανα",
    "απ": "απο",
    "δι": "δια",
    "εξ": "εκ",
    "επ": "επι",
    "κατ": "κατα",
    "μετ": "μετα",
    "παρ": "παρα",
    "υπ": "υπο",
}
_AUGMENT = re.compile(f"^({'|'.join(_PREFIXES)}|εισ|εν|περι|προσ|προ|συν|)ε(?=[^αεηιουω]...)")


@cache
def common_words() -> dict[str, Any]:
    return dict(resources.data("common_words"))


@cache
def spelling_key(word: str) -> str:
    """The same for the usual ways to spell one word: ѥго and его, ꙗко and ѣко, щ and шт, either jer."""
    return fold(word).translate(_ONE_SPELLING).replace("шт", "щ") or word


def loose_key(word: str) -> str:
    """Without jers and nasals. Too many short words share it for more than a guess."""
    return fold(fold(word).replace("я", "ѣ"), "modern keyboard")


def letters_alone(word: str) -> str:
    return "".join(letter for letter in unicodedata.normalize("NFD", word.lower()) if letter.isalpha())


def with_acutes(word: str) -> str:
    """A Greek lemma needs its accent."""
    return unicodedata.normalize("NFC", unicodedata.normalize("NFD", word).replace("\u0300", "\u0301"))


def slavonic_keys(form: str) -> list[str]:
    """Ever looser. A word with a titlo is abbreviated, so Б҃е is not бѣ; and in a very short one every letter counts."""
    titlo = "~" if _TITLO.search(unicodedata.normalize("NFD", form)) else ""
    keys = [
        letters_alone(form),
        fold(form),
        spelling_key(form),
        *([loose_key(form)] if len(loose_key(form)) > 4 else []),
    ]
    return [key + titlo for key in (keys if titlo or len(keys[1]) > 1 else keys[:1])]


def greek_keys(form: str) -> list[str]:
    spelled = with_acutes(form.lower()).replace("'", "’")
    return [spelled, _MOVABLE_NU.sub("", fold(form)) + ("’" if spelled.endswith("’") else "")]


def unelided(form: str) -> list[str]:
    """What πάντ’ could be, and before a rough breathing πάνθ’."""
    stem = fold(form)
    stems = {stem, stem[:-1] + stem[-1:].translate(_UNASPIRATED)} if form.endswith(("’", "'")) else set()
    return [stem + vowel for stem in sorted(stems) for vowel in "αεοι"]


def unaugmented(key: str) -> str:
    return _AUGMENT.sub(lambda found: _PREFIXES.get(found[1], found[1]), key)
