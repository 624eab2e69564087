"""Tells how a witness's word differs from the main text's: in spelling, in form, or as another word."""

from collections.abc import Sequence

from ucheval.model.language import Language
from ucheval.prepare import spelling
from ucheval.prepare.affinity import Token
from ucheval.prepare.lemmas.suggest import Suggester, Suggestion


def differ_only_in_spelling(first: str, second: str, language: Language) -> bool:
    """Whether two readings are the same, spelling aside. Each may have several words, or a mark such as `om.`"""
    if first.startswith("+") != second.startswith("+"):
        return False
    return spelling.usual_key(first, language) == spelling.usual_key(second, language)


def lemma_if_another_word(
    word: str, main_words: Sequence[Token], suggester: Suggester, language: Language
) -> Suggestion | None:
    """The lemma of a witness's word, unless it is only a form or a spelling of one of the main words there.

    A main word's lemma may be empty.
    """
    found = suggester.suggest(word)
    if found is None or any(differ_only_in_spelling(word, main.word, language) for main in main_words):
        return None
    main_lemmas = {spelling.headword(main.lemma).partition(" ")[0] for main in main_words}
    return None if main_lemmas & set(map(spelling.headword, (found.lemma, *found.others))) else found
