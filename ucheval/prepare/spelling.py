"""What does not make two forms different words, when lemmas and links are suggested. The rules are the language's."""

import re
import unicodedata
from functools import cache

from ucheval.model.language import Language

_APOSTROPHES = ("’", "'")
_SHORTEST_LOOSE_KEY = 5  # too many shorter words share one


@cache
def usual_key(word: str, language: Language) -> str:
    """The same for the usual ways to spell one word."""
    return language.spelling.usual(language.fold(word)) or word


@cache
def loose_key(word: str, language: Language) -> str:
    """The same for more spellings, but also for some different words."""
    return language.spelling.loose(language.fold(word))


def as_in_a_lemma(word: str, language: Language) -> str:
    """With only those marks that the language's lemmas have: a Greek one has its accent, a Slavonic one no titlo."""
    decomposed = language.spelling.marks(unicodedata.normalize("NFD", word))
    if language.spelling.lemmas_have_marks:
        return unicodedata.normalize("NFC", decomposed)
    return "".join(letter for letter in decomposed.lower() if letter.isalpha())


def is_abbreviated(form: str, language: Language) -> bool:
    pattern = language.spelling.abbreviated
    return bool(pattern and re.search(pattern, unicodedata.normalize("NFD", form)))


def keys(form: str, language: Language) -> list[str]:
    """Ever looser. An abbreviated or elided word meets only its like, and in a very short one every mark counts."""
    exact = language.fold(form)
    found = [as_in_a_lemma(form.lower(), language).replace("'", "’")]
    kind = "~" if is_abbreviated(form, language) else ""
    if language.spelling.elided and form.endswith(_APOSTROPHES):
        kind = "’"
    if len(exact) > 1 or kind:
        found += [exact, language.spelling.movable(usual_key(form, language))]
    if language.spelling.loose.rules and len(loose_key(form, language)) >= _SHORTEST_LOOSE_KEY:
        found.append(loose_key(form, language))
    return [key + kind for key in found]


def unelided(form: str, language: Language) -> list[str]:
    """The folded words that a form such as πάντ’ could be."""
    if not form.endswith(_APOSTROPHES):
        return []
    stem = language.fold(form)
    stems = {stem, stem[:-1] + language.spelling.before_elision(stem[-1:])}
    return [stem + vowel for stem in sorted(stems) for vowel in language.spelling.elided]
