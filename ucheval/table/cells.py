"""The grammar of variant cells and relation marks."""

import re
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

from ucheval.model.edition import Group, Witnesses
from ucheval.model.marks import OMITTED, RELATIONS, SEE_BELOW, Sigla, split_sigla
from ucheval.script.homonyms import ROMAN_NUMERAL
from ucheval.script.normalise import to_latin

_LATIN_CAPITAL = re.compile("[A-Z]")
_USUAL_SIGLA = re.compile("(?:[A-Z][a-z]?)+")
_CAPITALS_BUT_NO_NUMBER = re.compile("(?![IVX]{2})[A-Z]{1,4}")
_ASCII_LETTERS = re.compile("[A-Za-z]+")
_SEPARATORS = (",", ";", "/")
_REMARKS = ("!", "?", "(!)", "(?)")  # These are the editor's signs for sic and for doubt.


class Item(NamedTuple):
    """A reading, lemma or sublemma with the sigla typed after it, if any."""

    text: str
    sigla: Sigla


@dataclass
class _OpenItem:
    """An item whose words and sigla are still being collected."""

    words: list[str] = field(default_factory=list)
    sigla: list[str] = field(default_factory=list)

    @property
    def takes_more_words(self) -> bool:
        return not self.sigla and self.words != [SEE_BELOW]


def _sigla_spelled_by(token: str, witnesses: Witnesses, after_word: bool, may_be_a_number: bool = False) -> Sigla:
    """Returns the sigla that a token spells, or none if it is a word."""
    sigla = witnesses.sigla_in(token)
    is_declared = witnesses.knows(sigla)
    if may_be_a_number and not is_declared and ROMAN_NUMERAL.fullmatch(token):
        return ()
    # Among Cyrillic or Greek words, Latin capitals can only be sigla, even unknown ones.
    if _LATIN_CAPITAL.search(token) and not witnesses.language.is_in_latin_letters:
        return sigla if is_declared or _USUAL_SIGLA.fullmatch(to_latin(token)) else ()
    # In the language's own letters it could be a word, such as На or At.
    return sigla if is_declared and after_word else ()


def _split_word_from_sigla(piece: str, witnesses: Witnesses) -> list[str]:
    """Splits `словоWH` into the word and its sigla. In Latin letters nothing shows where such a word ends."""
    language = witnesses.language
    tail = _ASCII_LETTERS.match(piece[::-1])
    sigla = split_sigla(tail[0][::-1]) if tail else ()
    word = piece.removesuffix("".join(sigla))
    is_word = word == OMITTED or (language.has_letters_in(word) and not language.is_in_latin_letters)
    return [word, "".join(sigla)] if is_word and witnesses.knows(sigla) else [piece]


def _tokens(cell: str, witnesses: Witnesses) -> list[str]:
    """Splits a cell at its spaces, and parts sigla from a word or a separator: `словоWH`, `W,G`, `H/слово`."""
    tokens = []
    for token in cell.split():
        pieces = re.split(r"([,;/])", token)
        if len(pieces) == 1 or not any(_sigla_spelled_by(piece, witnesses, after_word=True) for piece in pieces):
            pieces = [token]
        for piece in filter(None, pieces):
            tokens += _split_word_from_sigla(piece, witnesses)
    return tokens


@lru_cache(maxsize=10_000)
def parse_items(cell: str, witnesses: Witnesses, lemmas: bool = False) -> tuple[Item, ...]:
    """Parses a variant cell into its readings or lemmas, each with its sigla.

    `иночедаго G ѥдинородоу H` and `ѥдинородъ H / иночѧдъ G` each give two items. With `lemmas`, the II of `радъ II` is
    a homonym's number and no siglum.
    """
    items: list[_OpenItem] = []
    current: _OpenItem | None = None

    def begin() -> _OpenItem:
        items.append(_OpenItem())
        return items[-1]

    for token in _tokens(cell, witnesses):
        has_sigla = bool(items and items[-1].sigla)
        may_be_a_number = lemmas and current is not None and not has_sigla
        if token in _SEPARATORS and has_sigla:
            continue  # More sigla may follow, as in `W, G`.
        if token == "/":
            current = None
        elif sigla := _sigla_spelled_by(token, witnesses, current is not None, may_be_a_number):
            current = current or begin()
            current.sigla += sigla
        elif token in _REMARKS and current:
            current.words.append(token)
        else:
            if token == SEE_BELOW or current is None or not current.takes_more_words:
                current = begin()
            current.words.append(token)
    return tuple(Item(" ".join(item.words), tuple(dict.fromkeys(item.sigla))) for item in items)


def mistyped_sigla(item: Item, witnesses: Witnesses) -> str:
    """Returns the last word of an item without sigla if it reads like mistyped sigla: `wh`, `WH.`, `(WH)`."""
    *words, last = item.text.split() or [""]
    if item.sigla or witnesses.language.is_in_latin_letters or " ".join(words).isascii():
        return ""
    letters = last.strip("()[].,:").removeprefix("*")
    if not _ASCII_LETTERS.fullmatch(letters):
        return ""
    guesses = [letters] if letters != last else [letters.upper(), letters.capitalize()]
    return last if any(witnesses.knows(witnesses.sigla_in(guess)) for guess in guesses) else ""


def undeclared_siglum(item: Item, witnesses: Witnesses) -> str:
    """Returns the capitals that end an item without sigla in a language with Latin letters: the B of `dixit B`."""
    *words, last = item.text.split() or [""]
    is_suspect = bool(words) and not item.sigla and _CAPITALS_BUT_NO_NUMBER.fullmatch(last) and last not in "IVX"
    return last if is_suspect and witnesses.language.is_in_latin_letters else ""


def split_relation(sublemma: str) -> tuple[str, str]:
    """Splits `≈ ходити спѣѭще` into the relation mark and the sublemma. The mark is empty if there is none."""
    return (sublemma[0], sublemma[1:].lstrip()) if sublemma.startswith(RELATIONS) else ("", sublemma)


def cell_items(text: str, column: int, group: Group, witnesses: Witnesses) -> tuple[Item, ...]:
    """Returns the items in any cell of a column group. A cell of the main text is one item without sigla."""
    return parse_items(text, witnesses, lemmas=column != group.word) if group.variant else (Item(text, ()),)
