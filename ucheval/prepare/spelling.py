"""Disregards the differences of spelling that do not make two forms different words, by the language's rules."""

import re
import unicodedata
from functools import lru_cache

from ucheval.model.language import Language
from ucheval.script.homonyms import split_numbers

SAME_LETTERS, FOLDED, USUAL, REGIONAL, LOOSE = range(5)  # These are the degrees of likeness.

_APOSTROPHES = ("’", "'")
_SHORTEST_LOOSE_KEY = 5  # Too many shorter words share one loose key.
_MOST_REMEMBERED = 100_000  # The keys of so many words are cached. A list may have ten times as many.


@lru_cache(_MOST_REMEMBERED)
def folded(word: str, language: Language) -> str:
    """Returns the word without its marks and capitals, and with its raised letters on the line."""
    return language.fold(with_raised_letters_down(word, language))


@lru_cache(_MOST_REMEMBERED)
def usual_key(word: str, language: Language) -> str:
    """Returns a key that is the same for the usual ways to spell one word."""
    return language.spelling.usual(folded(word, language)) or word


@lru_cache(_MOST_REMEMBERED)
def loose_key(word: str, language: Language) -> str:
    """Returns a key that is the same for more spellings than `usual_key`, but also for some different words."""
    return language.spelling.loose(folded(word, language))


def as_in_a_lemma(word: str, language: Language) -> str:
    """Returns a word with only the marks that lemmas have: a Greek one has its accent, a Slavonic one no titlo."""
    decomposed = language.spelling.marks(unicodedata.normalize("NFD", with_raised_letters_down(word, language)))
    if language.spelling.lemmas_have_marks:
        return unicodedata.normalize("NFC", decomposed)
    return "".join(letter for letter in decomposed.lower() if letter.isalpha())


def with_raised_letters_down(word: str, language: Language) -> str:
    return language.spelling.raised(word)


def is_abbreviated(form: str, language: Language) -> bool:
    """Tells whether a form is abbreviated, which it is if it has a titlo or a raised letter."""
    return has_a_titlo(form, language) or with_raised_letters_down(form, language) != form


def has_a_titlo(form: str, language: Language) -> bool:
    return language.spelling.abbreviated.count(unicodedata.normalize("NFD", form)) > 0


def has_a_letter_on_the_line(form: str) -> bool:
    return any(map(str.isalpha, form))


def may_be_contracted(form: str, language: Language) -> bool:
    """Tells whether letters may be left out within the word. A raised last letter alone is no sign of that."""
    return has_a_titlo(form, language) or is_abbreviated(form[:-1], language)


def written_out(form: str, language: Language) -> list[str]:
    """Returns the words that a form with raised letters may be, if only its last vowel is left out.

    For example, еⷤ is ежъ or еже.
    """
    if with_raised_letters_down(form, language) == form:
        return []
    letters = _letters(form, language)
    vowels = language.spelling.after_raised
    plain = with_raised_letters_down("".join(letters), language)
    if plain.endswith((*letters[-1:], *vowels)):
        return [plain]
    return [*(plain + vowel for vowel in vowels), plain]


def without_raised_letters(form: str, language: Language) -> str:
    """Returns the likeliest of the ways to write a form without raised letters."""
    return next(iter(written_out(form, language)), form)


def without_contractions(form: str, language: Language) -> str:
    """Returns an abbreviated form with its stem in full, as богу is for бг҃оу.

    It is empty if the stem is no usual one.
    """
    if not may_be_contracted(form, language):
        return ""
    letters = folded(without_raised_letters(form, language), language)
    expanded = language.spelling.contractions(letters)
    return expanded if expanded != letters else ""


def in_full(form: str, language: Language) -> str:
    """Returns a form as it is without abbreviation. It is empty where that cannot be told."""
    unless_contracted = "" if has_a_titlo(form, language) else without_raised_letters(form, language)
    return without_contractions(form, language) or unless_contracted


def with_a_usual_ending(form: str, language: Language) -> str:
    """Returns the form with a common ending in place of a long and rare one: рекъшааго becomes рекъше."""
    letters = folded(form, language)
    shortened = language.spelling.long_endings(letters)
    return form if shortened == letters else shortened


def with_a_raised_letter_moved(form: str, language: Language) -> list[str]:
    """Returns the spellings of a form in which one raised letter stands in a place nearby.

    A scribe raises a letter wherever there is room for it: пртⷭ҇лꙋ is прстлꙋ, and възвиⷣгни is въздвигни.
    """
    letters = _letters(form, language)
    orders = []
    for place, letter in enumerate(letters):
        if with_raised_letters_down(letter, language) != letter:
            others = letters[:place] + letters[place + 1 :]
            for new_place in (place - 2, place - 1, place + 1):
                if 0 < new_place <= len(others):
                    orders.append("".join([*others[:new_place], letter, *others[new_place:]]))
    return orders


def _letters(form: str, language: Language) -> list[str]:
    """Returns the letters of a form, with those that are raised and without its other marks."""
    return [sign for sign in form if with_raised_letters_down(sign, language).isalpha()]


def headword(lemma: str) -> str:
    """Returns a lemma without its homonym's number or its label: `и conj.` gives `и`."""
    return re.sub(r"(?: [A-Za-z]+\.)+$", "", split_numbers(lemma)[0]).strip()


@lru_cache(_MOST_REMEMBERED)
def keys(form: str, language: Language) -> dict[int, str]:
    """Returns a form's key for each degree of likeness.

    An abbreviated or elided word matches only another such word, and in a very short word every mark counts.
    """
    rules = language.spelling
    by_degree = {SAME_LETTERS: rules.same_letters(as_in_a_lemma(form.lower(), language)).replace("'", "’")}
    kind = "~" if is_abbreviated(form, language) else ""
    if rules.elided and form.endswith(_APOSTROPHES):
        kind = "’"
    if len(folded(form, language)) > 1 or kind:
        by_degree[FOLDED] = folded(form, language)
        by_degree[USUAL] = rules.movable(usual_key(form, language))
        by_degree[REGIONAL] = rules.regional(by_degree[USUAL])
    if rules.loose.rules and len(loose_key(form, language)) >= _SHORTEST_LOOSE_KEY:
        by_degree[LOOSE] = loose_key(form, language)
    return {degree: key + kind for degree, key in by_degree.items()}


def unelided(form: str, language: Language) -> list[str]:
    """Returns the folded words that a form such as πάντ’ could be."""
    if not form.endswith(_APOSTROPHES):
        return []
    stem = language.fold(form)
    stems = {stem, stem[:-1] + language.spelling.before_elision(stem[-1:])}
    return [stem + vowel for stem in sorted(stems) for vowel in language.spelling.elided]


def other_spellings(form: str, language: Language) -> list[str]:
    """Returns the ways in which the lists may spell a form that a later scribe has written: ѩзꙑкъ for ѫзꙑкъ."""
    word = language.spelling.marks(unicodedata.normalize("NFD", with_raised_letters_down(form, language)))
    spellings = [word, *(steps(word) for steps in language.spelling.as_listed)]
    return [unicodedata.normalize("NFC", spelled) for spelled in dict.fromkeys(spellings)]


def without_preverbs(word: str, language: Language) -> list[tuple[str, str]]:
    """Returns each preverb that the word begins with, and the rest of the word. The longest preverb comes first."""
    lengths = reversed(range(1, len(word)))
    return [(word[:length], word[length:]) for length in lengths if word[:length] in language.spelling.preverbs]


def common_beginning(first: str, second: str) -> int:
    """Counts the letters that two words have in common before they differ."""
    shorter = min(len(first), len(second))
    return next((place for place in range(shorter) if first[place] != second[place]), shorter)
