"""Tells whether two manuscripts have the same words, however they spell, abbreviate and divide them."""

from collections.abc import Sequence
from functools import lru_cache

from ucheval.model.language import Language
from ucheval.prepare import spelling

MOST_JOINED = 3  # Another manuscript may write up to this many words as one.
_CACHE_SIZE = 100_000
_MOST_SPELLINGS = 64  # No further rule of spelling is applied to a word that has this many spellings.


def _key_of_folded(folded: str, language: Language) -> str:
    """Applies the language's loosest rules of spelling to a word that is folded already."""
    rules = language.spelling
    steps = rules.loose if rules.loose.rules else rules.usual
    return rules.movable(steps(folded)) or folded


@lru_cache(_CACHE_SIZE)
def plain_key(word: str, language: Language) -> str:
    """Returns a key that is the same for most spellings of a word."""
    return _key_of_folded(spelling.folded(word, language), language) or word


@lru_cache(_CACHE_SIZE)
def _spelling_keys(word: str, language: Language) -> frozenset[str]:
    """Returns the keys of all the ways in which a copy may spell a word.

    Two spellings of one word have a key in common.
    """
    ways = {spelling.folded(form, language) for form in (word, *spelling.written_out(word, language))}
    ways.update(spelling.unelided(word, language))
    for steps in language.spelling.in_copies:
        if len(ways) < _MOST_SPELLINGS:
            ways |= set(map(steps, ways))
    return frozenset(_key_of_folded(way, language) or word for way in ways)


@lru_cache(_CACHE_SIZE)
def _abbreviated_keys(word: str, language: Language) -> frozenset[str]:
    """Returns the keys of an abbreviation's letters, with its stem in full if that is a usual one.

    Other words have none.
    """
    if not spelling.may_be_contracted(word, language):
        return frozenset()
    moved = spelling.with_a_raised_letter_moved(word, language)
    forms = [spelling.without_contractions(word, language) or word, *moved]
    return frozenset(key for form in forms for key in _spelling_keys(form, language))


def _is_short_for(short: str, full: str) -> bool:
    """Says whether `short` has the first and the last letter of `full`, and only some of those between them."""
    if short[0] != full[0] or short[-1] != full[-1] or len(short) == 1:
        return short == full
    remaining = iter(full[1:-1])
    return all(letter in remaining for letter in short[1:-1])


@lru_cache(_CACHE_SIZE)
def _ends_with_a_raised_letter(word: str, language: Language) -> bool:
    if spelling.with_raised_letters_down(word, language) == word:
        return False
    letters = [sign for sign in word if spelling.with_raised_letters_down(sign, language).isalpha()]
    return not letters[-1].isalpha()


def _abbreviates(word: str, other: str, language: Language) -> bool:
    """Says whether `word` is an abbreviation of `other`."""
    if _ends_with_a_raised_letter(word, language) and plain_key(other, language)[:-1] == plain_key(word, language):
        return True  # It may stand for one more letter, as in бꙑⷭ҇ for бꙑстъ.
    own_keys = _abbreviated_keys(word, language)
    if not own_keys:
        return False
    others = _spelling_keys(other, language) | _abbreviated_keys(other, language)
    return any(_is_short_for(short, full) for short in own_keys for full in others)


@lru_cache(_CACHE_SIZE)
def _as_a_numeral(words: str, language: Language) -> list[str]:
    """Returns the letters that stand for a number which is written out. They are sorted, since в҃і is і҃в."""
    return sorted(language.spelling.numerals(spelling.folded(words, language)).lower().replace(" ", ""))


@lru_cache(_CACHE_SIZE)
def _letters_under_a_titlo(word: str, language: Language) -> list[str]:
    is_possible = language.spelling.numerals.rules and spelling.has_a_titlo(word, language)
    return sorted(spelling.folded(word, language)) if is_possible else []


def _is_the_numeral_for(word: str, words: str, language: Language) -> bool:
    letters = _letters_under_a_titlo(word, language)
    return 0 < len(letters) <= MOST_JOINED and letters == _as_a_numeral(words, language)


def _are_two_different_words(first: str, second: str, language: Language) -> bool:
    """Says whether the language's file names these as two words that only look like two spellings, as тꙑ and ти."""
    if spelling.usual_key(first, language) == spelling.usual_key(second, language):
        return False
    as_lemmas = (language.spelling.as_lemma(spelling.folded(word, language)) for word in (first, second))
    return language.are_two_words(*as_lemmas)


@lru_cache(_CACHE_SIZE)
def is_the_same_word(first: str, second: str, language: Language) -> bool:
    """Whether two words are one form of one word."""
    if first == second:
        return True
    if not _spelling_keys(first, language).isdisjoint(_spelling_keys(second, language)):
        return not _are_two_different_words(first, second, language)
    if _abbreviates(first, second, language) or _abbreviates(second, first, language):
        return True
    return _is_the_numeral_for(first, second, language) or _is_the_numeral_for(second, first, language)


def is_written_apart(word: str, parts: Sequence[str], language: Language) -> bool:
    """Whether several words are one word that is divided otherwise, as ꙗко же is ꙗкоже, or a numeral written out."""
    if _is_the_numeral_for(word, " ".join(parts), language):
        return True
    if not _may_be_joined(word, parts, language) or not is_the_same_word(word, "".join(parts), language):
        return False
    # Doubled letters count as one, and yet `и искони` has a word more than `искони`.
    for place in range(len(parts)):
        without_one = "".join(parts[:place]) + "".join(parts[place + 1 :])
        if is_the_same_word(word, without_one, language):
            return False
    return True


def _may_be_joined(word: str, parts: Sequence[str], language: Language) -> bool:
    """Says whether the first letters agree, and the last too. This quick test spares most words the full one."""
    key = plain_key(word, language)
    return key[0] == plain_key(parts[0], language)[0] and key[-1] == plain_key(parts[-1], language)[-1]


def are_the_same_words(first: Sequence[str], second: Sequence[str], language: Language) -> bool:
    """Whether two runs of words are the same, spelling and the division of words aside."""
    reached = {(0, 0)}  # How many words of each have been found to agree.
    for done in range(len(first)):
        for other_done in [other_length for length, other_length in reached if length == done]:
            for length, other_length in agreeing_lengths(first[done:], second[other_done:], language):
                reached.add((done + length, other_done + other_length))
    return (len(first), len(second)) in reached


def agreeing_lengths(first: Sequence[str], second: Sequence[str], language: Language) -> list[tuple[int, int]]:
    """Returns the ways in which two runs of words begin alike, each as the number of words that it takes from both.

    For `ꙗкоже` against `ꙗко же`, that is (1, 2).
    """
    if not first or not second:
        return []
    if is_the_same_word(first[0], second[0], language):
        return [(1, 1)]
    lengths = []
    for count in range(2, MOST_JOINED + 1):
        if count <= len(second) and is_written_apart(first[0], second[:count], language):
            lengths.append((1, count))
        if count <= len(first) and is_written_apart(second[0], first[:count], language):
            lengths.append((count, 1))
    if min(len(first), len(second)) > 1 and _are_divided_elsewhere(first[:2], second[:2], language):
        lengths.append((2, 2))
    return lengths


def _are_divided_elsewhere(first: Sequence[str], second: Sequence[str], language: Language) -> bool:
    """Whether two words and two others have the same letters, as `и сѣмени` and `ис ѣмени` would."""
    one = plain_key(first[0], language) + plain_key(first[1], language)
    return one == plain_key(second[0], language) + plain_key(second[1], language)
