"""What does not make two forms different words, when lemmas and links are suggested. The rules are the language's."""

import re
import unicodedata
from functools import cache

from ucheval.model.language import Language
from ucheval.script.homonyms import split_numbers

SAME_LETTERS, FOLDED, USUAL, REGIONAL, LOOSE = range(5)  # degrees of likeness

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


def headword(lemma: str) -> str:
    """Without a homonym's number or a label: `и conj.` is `и`."""
    return re.sub(r"(?: [A-Za-z]+\.)+$", "", split_numbers(lemma)[0]).strip()


@cache
def keys(form: str, language: Language) -> dict[int, str]:
    """By degree. An abbreviated or elided word meets only its like, and in a very short one every mark counts."""
    rules, folded = language.spelling, language.fold(form)
    found = {SAME_LETTERS: as_in_a_lemma(form.lower(), language).replace("'", "’")}
    kind = "~" if is_abbreviated(form, language) else ""
    if rules.elided and form.endswith(_APOSTROPHES):
        kind = "’"
    if len(folded) > 1 or kind:
        found[FOLDED] = folded
        found[USUAL] = rules.movable(usual_key(form, language))
        found[REGIONAL] = rules.regional(found[USUAL])
    if rules.loose.rules and len(loose_key(form, language)) >= _SHORTEST_LOOSE_KEY:
        found[LOOSE] = loose_key(form, language)
    return {degree: key + kind for degree, key in found.items()}


def unelided(form: str, language: Language) -> list[str]:
    """The folded words that a form such as πάντ’ could be."""
    if not form.endswith(_APOSTROPHES):
        return []
    stem = language.fold(form)
    stems = {stem, stem[:-1] + language.spelling.before_elision(stem[-1:])}
    return [stem + vowel for stem in sorted(stems) for vowel in language.spelling.elided]


def other_spellings(form: str, language: Language) -> list[str]:
    """How the lists may have a form that a later scribe has written: ѩзꙑкъ for ѫзꙑкъ."""
    word = language.spelling.marks(unicodedata.normalize("NFD", form))
    spellings = [word, *(steps(word) for steps in language.spelling.as_listed)]
    return [unicodedata.normalize("NFC", spelled) for spelled in dict.fromkeys(spellings)]
