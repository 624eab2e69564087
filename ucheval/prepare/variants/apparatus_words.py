"""The words with which an apparatus is written, and those that give a remark away. They are in data/apparatus.yml."""

import re
from fnmatch import fnmatchcase
from functools import cache
from typing import Any

from ucheval.model.edition import Edition
from ucheval.system import resources

_REMARKS = "remarks"


class NotUnderstood(Exception):
    """Raised when a note gives no variant. The cause is a message that is yet to be translated."""

    def __init__(self, cause: str) -> None:
        super().__init__(cause)
        self.cause = cause


@cache
def _load_word_lists() -> Any:
    return resources.data("apparatus")


def _normalise_term(term: str) -> str:
    return " ".join(term.lower().replace(".", " ").strip("()-–").split())


class ApparatusWords:
    """The terms of an apparatus and the words of remarks: those that ucheval knows, and the edition's own."""

    def __init__(self, edition: Edition) -> None:
        self._meanings: dict[str, str] = {}
        for words in (_load_word_lists()["words"], edition.apparatus):
            for meaning, terms in words.items():
                if meaning != _REMARKS:
                    self._meanings |= dict.fromkeys(map(_normalise_term, terms), meaning)
        self.longest_term = max(len(term.split()) for term in self._meanings)
        self._remarks = {*map(_normalise_term, _load_word_lists()["words"][_REMARKS])}
        self._own_remarks = {*map(_normalise_term, edition.apparatus[_REMARKS])}

    def meaning_of(self, term: str) -> str:
        """Returns the meaning of a term, such as `omitted` for `om.`, or an empty text for any other word."""
        return self._meanings.get(_normalise_term(term), "")

    def is_of_a_remark(self, word: str) -> bool:
        """Says whether a word is in a list of the words that give a remark away.

        An old word may begin as a modern one does, so our own list holds only for words in today's letters.
        """
        is_in_todays_letters = word.isascii() or could_be_modern(word) or could_be_modern(word.removesuffix("ь"))
        patterns = self._own_remarks | self._remarks if is_in_todays_letters else self._own_remarks
        return any(fnmatchcase(_normalise_term(word), pattern) for pattern in patterns)


def is_small_word(word: str, meaning: str) -> bool:
    """Whether a word has one of the meanings that follow `words` in the data, such as `in` or `and`."""
    return word.lower() in _load_word_lists()[meaning]


def editors_letters(typed: set[str], edition: Edition) -> set[str]:
    """Returns the letters that only the editor would type, given all that are `typed` in the text.

    Where every и of the text is a private-use letter, the ordinary и is such a letter.
    """
    replaced = {letter for code, letter in edition.private_use.items() if chr(code) in typed}
    return {*replaced, *_load_word_lists()["modern_letters"]} - typed


def could_be_modern(word: str) -> bool:
    """Says whether a word's spelling is possible in the editor's modern language."""
    return bool(re.fullmatch(_load_word_lists()["could_be_modern"], word.lower()))


def looks_modern(word: str) -> bool:
    """Says whether a word could be modern, and also has a spelling that is typical of the modern language."""
    return could_be_modern(word) and bool(re.search(_load_word_lists()["looks_modern"], word.lower()))
