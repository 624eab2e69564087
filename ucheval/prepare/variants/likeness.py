"""Tells how a witness's word differs from the main text's: in spelling, in form, or as another word."""

from collections.abc import Sequence
from functools import cache, lru_cache

from ucheval.model.language import Language
from ucheval.prepare import spelling
from ucheval.prepare.affinity import Token
from ucheval.prepare.lemmas.suggest import MADE_UP, Suggester, Suggestion
from ucheval.prepare.variants.same_words import agreeing_lengths, are_the_same_words, plain_key
from ucheval.table.variant_cells import split_addition

# These lengths are in letters.
_SHORTEST_STEM = 2
_LONGEST_ENDING = 3
_SHORTEST_WITH_A_SLIP = 5


def differ_only_in_spelling(first: str, second: str, language: Language) -> bool:
    """Whether two readings are the same, spelling aside. Each may have several words, or a mark such as `om.`"""
    if not language.is_word(first) or not language.is_word(second):
        return first == second
    parts = zip(split_addition(first), split_addition(second), strict=True)
    return all(are_the_same_words(one.split(), other.split(), language) for one, other in parts)


@lru_cache(maxsize=100_000)
def _pairs_of_letters(word: str, language: Language) -> frozenset[str]:
    key = f" {plain_key(word, language)} "
    return frozenset(key[place : place + 2] for place in range(len(key) - 1))


def resemblance(first: str, second: str, language: Language) -> float:
    """Returns the share of their pairs of neighbouring letters that two words have in common, from 0 to 1."""
    one = _pairs_of_letters(first, language)
    other = _pairs_of_letters(second, language)
    return 2 * len(one & other) / (len(one) + len(other))


def lemma_if_another_word(
    word: str, main_words: Sequence[Token], suggester: Suggester, language: Language
) -> Suggestion | None:
    """Returns the lemma of a witness's word, or None if it is only a form or a spelling of one of the main words.

    A main word's lemma may be empty.
    """
    suggestion = suggester.suggest(word)
    if suggestion is None or is_among(word, [main.word for main in main_words], language):
        return None
    is_a_form = any(_is_a_form_of(main, word, suggestion, suggester, language) for main in main_words)
    return None if is_a_form else suggestion


def is_among(word: str, words: Sequence[str], language: Language) -> bool:
    """Whether some words have this one, be it spelled otherwise or written apart."""
    return any(agreeing_lengths([word], words[place:], language) for place in range(len(words)))


def _is_a_form_of(main: Token, word: str, suggestion: Suggestion, suggester: Suggester, language: Language) -> bool:
    """Says whether a witness's word is another form of a main word.

    Known lemmas decide. Where the witness's word has only a made-up one, or the main word none, its letters do.
    """
    main_lemmas = [main.lemma] if main.lemma else _possible_lemmas(suggester.suggest(main.word))
    main_keys = {_lemma_key(lemma, language) for lemma in main_lemmas}
    if not main_keys.isdisjoint(_lemma_key(lemma, language) for lemma in _possible_lemmas(suggestion)):
        return True
    if suggestion.tier != MADE_UP and main.lemma:
        return False
    key = plain_key(word, language)
    main_key = plain_key(main.word, language)
    stems = [main_key, *(plain_key(lemma, language) for lemma in main_keys if lemma)]
    return _differ_by_a_slip(key, main_key) or any(_differ_in_the_ending(key, stem, language) for stem in stems)


def _possible_lemmas(suggestion: Suggestion | None) -> list[str]:
    return [suggestion.lemma, *suggestion.others] if suggestion else []


def _lemma_key(lemma: str, language: Language) -> str:
    """Returns one key for a lemma as different lists spell it, and for a verb with and without its сѧ."""
    word = spelling.headword(lemma).partition(" ")[0]
    return language.spelling.dictionary_forms(spelling.usual_key(word, language))


@cache
def _case_endings(language: Language) -> frozenset[str]:
    endings = language.grammar.case_endings.values()
    return frozenset(plain_key(ending, language) for of_a_case in endings for ending in of_a_case)


def _differ_in_the_ending(key: str, main_key: str, language: Language) -> bool:
    """Whether two words have one stem. If the language's file lists endings, what follows it must end with one."""
    stem = spelling.common_beginning(key, main_key)
    length = max(len(key), len(main_key)) - stem
    if stem < _SHORTEST_STEM or length > min(stem + 1, _LONGEST_ENDING):
        return False
    if len(key) <= stem + 1 or not _case_endings(language):
        return True
    # A vowel may stand between the stem and the ending, as in раб-о-мъ.
    rests = (key[stem:], main_key[stem:])
    return all(len(rest) <= 1 or not _case_endings(language).isdisjoint((rest, rest[1:])) for rest in rests)


def _differ_by_a_slip(first: str, second: str) -> bool:
    """Whether two long words differ only in one letter within them. A letter at the beginning may be a prefix."""
    before = spelling.common_beginning(first, second)
    after = spelling.common_beginning(first[before:][::-1], second[before:][::-1])
    longer = max(len(first), len(second))
    return before > 0 and longer >= _SHORTEST_WITH_A_SLIP and longer - before - after <= 1
