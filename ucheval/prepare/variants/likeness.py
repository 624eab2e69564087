"""Tells how a witness's word differs from the main text's: in spelling, in form, or as another word."""

from collections.abc import Sequence
from functools import lru_cache

from ucheval.model.language import Language
from ucheval.prepare import spelling
from ucheval.prepare.affinity import Token
from ucheval.prepare.lemmas.suggest import Suggester, Suggestion
from ucheval.prepare.variants.same_words import are_the_same_words, is_the_same_word, plain_key
from ucheval.table.variant_cells import split_addition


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
    """From 0 to 1, the share of their pairs of neighbouring letters that two words have in common."""
    one, other = _pairs_of_letters(first, language), _pairs_of_letters(second, language)
    return 2 * len(one & other) / (len(one) + len(other))


def lemma_if_another_word(
    word: str, main_words: Sequence[Token], suggester: Suggester, language: Language
) -> Suggestion | None:
    """The lemma of a witness's word, unless it is only a form or a spelling of one of the main words there.

    A main word's lemma may be empty.
    """
    found = suggester.suggest(word)
    if found is None or any(is_the_same_word(word, main.word, language) for main in main_words):
        return None
    main_lemmas = {spelling.headword(main.lemma).partition(" ")[0] for main in main_words}
    return None if main_lemmas & set(map(spelling.headword, (found.lemma, *found.others))) else found
