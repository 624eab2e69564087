"""The grammar of variant cells and relation marks."""

import re
from functools import lru_cache
from typing import NamedTuple

from ucheval.model.edition import Group, Witnesses
from ucheval.model.marks import RELATIONS, SEE_BELOW, Source, split_sigla
from ucheval.script.homonyms import ROMAN_NUMERAL
from ucheval.script.normalise import CYRILLIC, GREEK, to_latin

_LATIN_CAPITAL = re.compile("[A-Z]")
_USUAL_SIGLA = re.compile("(?:[A-Z][a-z]?)+")
_ASCII_TAIL = re.compile("[A-Za-z]+")
_SEPARATORS = ",;/"


class Item(NamedTuple):
    """A reading, lemma or sublemma with the sigla typed after it, if any."""

    text: str
    source: Source


def _sigla(token: str, witnesses: Witnesses, after_word: bool, numerals: bool = False) -> Source:
    """The sigla that a token spells; none where it is a word."""
    sigla = witnesses.spelled_by(token)
    known = witnesses.knows(sigla)
    if numerals and not known and ROMAN_NUMERAL.fullmatch(token):
        return ()
    if _LATIN_CAPITAL.search(token):
        return sigla if known or _USUAL_SIGLA.fullmatch(to_latin(token)) else ()
    # Typed wholly in Cyrillic or Greek letters, it could be a word such as На.
    return sigla if known and after_word else ()


def _tokens(cell: str, witnesses: Witnesses) -> list[str]:
    """Parts sigla from a word or a separator that they touch: `словоWH`, `W,G`, `H/слово`."""
    tokens = []
    for token in cell.split():
        pieces = re.split(r"([,;/])", token)
        if len(pieces) == 1 or not any(_sigla(piece, witnesses, True) for piece in pieces):
            pieces = [token]
        for piece in filter(None, pieces):
            tail = _ASCII_TAIL.match(piece[::-1])
            sigla = split_sigla(tail[0][::-1]) if tail else ()
            word = piece.removesuffix("".join(sigla))
            if witnesses.knows(sigla) and (word == "om." or CYRILLIC.search(word) or GREEK.search(word)):
                tokens += [word, "".join(sigla)]
            else:
                tokens.append(piece)
    return tokens


@lru_cache(maxsize=10_000)
def parse_items(cell: str, witnesses: Witnesses, lemmas: bool = False) -> tuple[Item, ...]:
    """`иночедаго G ѥдинородоу H` or `ѥдинородъ H / иночѧдъ G` as two items. Lemmas may be numbered: `радъ II`."""
    items: list[tuple[list[str], list[str]]] = []
    closed = True
    for token in _tokens(cell, witnesses):
        if token == "/" or (token in _SEPARATORS and items and items[-1][1]):
            closed = closed or not items[-1][1]
        elif sigla := _sigla(token, witnesses, not closed, numerals=lemmas and not closed and not items[-1][1]):
            if closed:
                items.append(([], []))
            items[-1][1].extend(sigla)
            closed = False
        elif token == SEE_BELOW:
            items.append(([token], []))
            closed = False
        elif token in ("!", "?", "(!)", "(?)") and not closed:
            items[-1][0].append(token)
        else:
            if closed or items[-1][1] or items[-1][0] == [SEE_BELOW]:
                items.append(([], []))
            items[-1][0].append(token)
            closed = False
    return tuple(Item(" ".join(words), tuple(dict.fromkeys(sigla))) for words, sigla in items)


def mistyped_sigla(item: Item, witnesses: Witnesses) -> str:
    """The end of an item without sigla, if it reads like sigla gone wrong: `wh`, `WH.`, `(WH)`."""
    *words, last = item.text.split() or [""]
    letters = last.strip("()[].,:").removeprefix("*")
    if item.source or not words or not letters.isascii() or not letters.isalpha() or " ".join(words).isascii():
        return ""
    guesses = [letters] if letters != last else [letters.upper(), letters.capitalize()]
    return last if any(witnesses.knows(witnesses.spelled_by(guess)) for guess in guesses) else ""


def split_relation(sublemma: str) -> tuple[str, str]:
    """`≈ ходити спѣѭще` as the mark and the sublemma."""
    return (sublemma[0], sublemma[1:].lstrip()) if sublemma.startswith(RELATIONS) else ("", sublemma)


def cell_items(text: str, column: int, group: Group, witnesses: Witnesses) -> tuple[Item, ...]:
    """A cell of the main text is one item without sigla."""
    return parse_items(text, witnesses, lemmas=column != group.word) if group.variant else (Item(text, ()),)
