"""Takes forms and lemmas apart, and tells how alike they are."""

import re
import unicodedata
from difflib import SequenceMatcher
from functools import lru_cache
from typing import NamedTuple

from ucheval.model.language import Language
from ucheval.prepare import spelling
from ucheval.prepare.joined_verbs import is_declared_as_joined
from ucheval.script.homonyms import split_numbers
from ucheval.script.normalise import to_latin

_MOST_REMEMBERED = 100_000  # Each cache keeps this many words.
_SHORT_FORM = 3  # In a form of so few letters, a jer may tell two words apart: съ and сь.
_SHORTEST_STEM = 4  # Fewer letters at the start of two words are often the same by chance: θεοῦ and θέλω.
_LABEL = re.compile(r"\(?[A-Za-z]+\.\)?|\+")
_LABEL_WITHOUT_A_STOP = re.compile(r"\(?[A-Za-z]+\.?\)?|\+")


class Form(NamedTuple):
    """A word of the text, as it is quoted and as it is compared."""

    # A finding quotes this text: it is in small letters, and lacks the accents that a scribe may add or omit.
    text: str
    key: str  # The key is the same for the usual ways to spell the form.


class LemmaParts(NamedTuple):
    """A lemma taken apart into its word, its label and its homonym numbers."""

    word: str
    label: str  # This is a label such as `conj.`
    numbers: tuple[int, ...]  # These numbers tell homonyms apart.


NO_FORM = Form("", "")


@lru_cache(_MOST_REMEMBERED)
def form_of(cell: str, language: Language) -> Form:
    """Returns the form of a cell's one word, or of the verb in боꙗще сѧ.

    Marks, labels, several words and a fragment such as -ова give NO_FORM.
    """
    if not language.is_word(cell):
        return NO_FORM
    words = [word for word in without_joined_word(language.form(cell), language).split() if language.fold(word)]
    if len(words) != 1 or words[0].startswith("-") or words[0].endswith("-") or not language.has_letters_in(words[0]):
        return NO_FORM
    word = language.form(words[0]).lower()
    if spelling.is_abbreviated(word, language):
        return Form(word, spelling.usual_key(word, language) + "~")
    text = spelling.as_in_a_lemma(word, language)
    if language.spelling.lemmas_have_marks:
        return Form(text, language.spelling.same_letters(text))
    folded = spelling.folded(text, language)
    return Form(text, folded if len(folded) <= _SHORT_FORM else spelling.usual_key(text, language))


def without_joined_word(text: str, language: Language) -> str:
    """Returns a verb without the word that is joined to it: `боꙗти сѧ` gives `боꙗти`."""
    verb, _, last = text.rpartition(" ")
    return verb if verb and is_declared_as_joined(last, language) else text


@lru_cache(_MOST_REMEMBERED)
def parts_of(lemma: str, language: Language) -> LemmaParts:
    """Splits a lemma into its word, its label and its numbers.

    In a language with letters of its own, any Latin word at a lemma's end is a label, even without its stop.
    """
    text, numbers = split_numbers(lemma)
    words = text.split()
    label: list[str] = []
    while len(words) > 1 and _is_a_label(words[-1], language):
        label.insert(0, words.pop())
    return LemmaParts(" ".join(words), " ".join(label), numbers)


def _is_a_label(word: str, language: Language) -> bool:
    if language.is_in_latin_letters:
        return _LABEL.fullmatch(word) is not None
    has_a_latin_letter = any(map(str.isascii, word.strip("().")))
    return has_a_latin_letter and _LABEL_WITHOUT_A_STOP.fullmatch(to_latin(word)) is not None


@lru_cache(_MOST_REMEMBERED)
def bare_word(lemma: str, language: Language) -> str:
    """Returns a lemma without its label, its number and its сѧ."""
    return without_joined_word(parts_of(lemma, language).word, language)


@lru_cache(_MOST_REMEMBERED)
def dictionary_key(word: str, language: Language) -> str:
    """Returns a key that a lemma's spellings and its forms in different dictionaries share.

    Some different words share it too.
    """
    rules = language.spelling
    return rules.loose(rules.dictionary_forms(spelling.folded(word, language))).replace(" ", "")


@lru_cache(_MOST_REMEMBERED)
def _stems(word: str, language: Language) -> tuple[str, ...]:
    """Returns a word's loosest spellings: as it stands, without its augment, and with its abbreviation written out."""
    loose = spelling.loose_key(word, language)
    in_full = spelling.loose_key(spelling.without_contractions(word, language), language)
    return tuple(dict.fromkeys(filter(None, [loose, language.spelling.prefixes(loose), in_full])))


def resemblance(form: str, word: str, language: Language) -> float:
    """Scores from 0 to 1 how much a form looks like a lemma or like another form."""
    others = _stems(word, language)[:1]
    return max((_resemblance_of_stems(stem, other) for stem in _stems(form, language) for other in others), default=0)


def _resemblance_of_stems(form: str, word: str) -> float:
    """Returns the share of letters in common, or the share of the word that the form begins with if that is greater."""
    beginning = spelling.common_beginning(form, word) / max(len(word) - 1, _SHORTEST_STEM)
    return 1 if beginning >= 1 else max(beginning, SequenceMatcher(None, form, word).ratio())


def may_have_one_root(form: str, word: str, language: Language) -> bool:
    """Tells whether a word's first two letters stand in that order near a form's start, as ῥίπτω's do in ἔριψαν."""
    letters = spelling.loose_key(word, language) or word
    first, second = letters[:1], letters[1:2]
    for stem in _stems(form, language):
        _, first_letter, rest = stem[:_SHORTEST_STEM].partition(first)
        is_near_the_start = bool(first_letter) and stem.index(first) <= 1
        if is_near_the_start and (not rest or second in rest):
            return True
    return False


def begin_alike(form: str, word: str, language: Language) -> bool:
    """Tells whether a form and a lemma begin with the same three letters, as a rough test that they belong together."""
    beginning = spelling.loose_key(word, language)[: _SHORTEST_STEM - 1]
    return any(stem[: _SHORTEST_STEM - 1] == beginning for stem in _stems(form, language))


def is_a_numeral(form: str, language: Language) -> bool:
    """Tells whether a form may be a numeral: figures, or a few letters with a titlo or the Greek numeral sign."""
    has_a_sign = spelling.has_a_titlo(form, language) or unicodedata.normalize("NFD", form).endswith("\u02b9")
    return form.isdigit() or (has_a_sign and len(language.fold(form)) <= _SHORT_FORM)
