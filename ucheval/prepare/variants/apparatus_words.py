"""The words with which an apparatus is written, and those that give a remark away. They are in data/apparatus.yml."""

import re
from fnmatch import fnmatchcase
from functools import cache
from typing import Any

from ucheval.model.edition import Edition
from ucheval.system import resources

_REMARKS = "remarks"


class NotUnderstood(Exception):
    """A note gives no variant. The cause is a message that is yet to be translated."""

    def __init__(self, cause: str) -> None:
        super().__init__(cause)
        self.cause = cause


@cache
def _shipped() -> Any:
    return resources.data("apparatus")


def _plain(term: str) -> str:
    return " ".join(term.lower().replace(".", " ").strip("()-–").split())


class ApparatusWords:
    def __init__(self, edition: Edition) -> None:
        self._meanings: dict[str, str] = {}
        for words in (_shipped()["words"], edition.apparatus):
            for meaning, terms in words.items():
                if meaning != _REMARKS:
                    self._meanings |= dict.fromkeys(map(_plain, terms), meaning)
        self.longest_term = max(len(term.split()) for term in self._meanings)
        self._remarks = {*map(_plain, _shipped()["words"][_REMARKS])}
        self._own_remarks = {*map(_plain, edition.apparatus[_REMARKS])}

    def meaning_of(self, term: str) -> str:
        """Such as `omitted` for `om.` It is empty for any other word."""
        return self._meanings.get(_plain(term), "")

    def is_of_a_remark(self, word: str) -> bool:
        """An old word may begin as a modern one does, so our own list holds only for words in today's letters."""
        is_in_todays_letters = word.isascii() or could_be_modern(word) or could_be_modern(word.removesuffix("ь"))
        patterns = self._own_remarks | self._remarks if is_in_todays_letters else self._own_remarks
        return any(fnmatchcase(_plain(word), pattern) for pattern in patterns)


def is_small_word(word: str, meaning: str) -> bool:
    """Whether a word has one of the meanings that follow `words` in the data, such as `in` or `and`."""
    return word.lower() in _shipped()[meaning]


def editors_letters(typed: set[str], edition: Edition) -> set[str]:
    """Those that the text never has, given those that it does. Where every и is a private-use letter, и is one."""
    replaced = {letter for code, letter in edition.private_use.items() if chr(code) in typed}
    return {*replaced, *_shipped()["modern_letters"]} - typed


def could_be_modern(word: str) -> bool:
    return bool(re.fullmatch(_shipped()["could_be_modern"], word.lower()))


def looks_modern(word: str) -> bool:
    return could_be_modern(word) and bool(re.search(_shipped()["looks_modern"], word.lower()))
