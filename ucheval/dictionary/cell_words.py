"""Decides which of the things typed in a word cell are words of a text."""

import re
from functools import lru_cache

from ucheval.model.edition import Witnesses
from ucheval.model.language import Language
from ucheval.model.marks import ADDED, MARKS, SAME_WORD, SEE_BELOW, Sigla

_LETTER = re.compile(r"[^\W_]|[\ue000-\uf8ff]")
_SIC = re.compile(r"[(\[](?:sic)?![)\]]|[(\[]sic[)\]]|!")
_SHORTENED = re.compile(r"(?:^| )[-‐-–]\w|[^ ‐-–-][-‐-–](?: |$)")


def has_letters(text: str) -> bool:
    return bool(_LETTER.search(text))


def is_shortened(words: str) -> bool:
    """Tells whether a word is given only in part: `-ова` gives only its end, and `прѣ-` only its beginning."""
    return bool(_SHORTENED.search(words))


@lru_cache(maxsize=50_000)
def forms_in(words: str, language: Language) -> tuple[str, ...]:
    """Returns the whole words without punctuation, as they are counted and sought."""
    return tuple([language.form(word) for word in words.split() if has_letters(word) and not is_shortened(word)])


@lru_cache(maxsize=50_000)
def sigla_after(cell: str, witnesses: Witnesses) -> Sigla:
    """Returns the sigla that are typed after a main word, if any.

    In a passage that is added from other witnesses, the main word is typed with their sigla: `любовию WG`.
    """
    word, _, last = cell.rpartition(" ")
    is_in_own_letters = not last.isascii() and last not in witnesses.descriptions
    if not word or is_in_own_letters:
        return ()
    sigla = witnesses.sigla_in(last)
    return sigla if witnesses.knows(sigla) else ()


@lru_cache(maxsize=50_000)
def words_in(cell: str, witnesses: Witnesses) -> str:
    """Returns a cell's words as typed, but without marks, labels, sigla and the editor's sic."""
    if sigla_after(cell, witnesses):
        cell = cell.rpartition(" ")[0]
    words = []
    for word in _SIC.sub("", cell.removeprefix(ADDED)).split():
        is_mark = word in (*MARKS, SAME_WORD, SEE_BELOW, ADDED)
        if not is_mark and not witnesses.language.is_label(word):
            words.append(word)
    return " ".join(words)
