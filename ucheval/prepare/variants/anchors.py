"""Finds the places at which two copies of a text surely agree, and tells by them whether they are copies."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from ucheval.model.language import Language
from ucheval.prepare.variants.same_words import plain_key

_LETTERS_COMPARED = 4  # Only so many letters of a word are compared, so that another ending seldom counts.
_MOST_TRIED = 9  # Each use of a frequent formula is tried against so many places in the other text.

_WORDS_THAT_TELL = 3  # A copy is recognised by shared runs of this many words.
_SHARE_IN_A_COPY = 0.55  # In a copy, at least this share of the shorter text's words stand in such runs.
_SHORTEST_FRAGMENT = 30  # A text of fewer words is a quotation, unless the sermon itself is as short.
_SHORT_TEXT = 40  # In a text of fewer words, a few variants would break most runs, so single words count.


class Anchor(NamedTuple):
    """The places in the two texts at which the same run of words begins."""

    main: int
    copy: int


@lru_cache(maxsize=100_000)
def _rough_key(word: str, language: Language) -> str:
    """Returns the first few letters of a word's key, without the later ones that copies vocalise differently."""
    key = plain_key(word, language)
    firm_letters = [letter for letter in key[1:] if letter not in language.spelling.vocalised]
    return "".join([key[0], *firm_letters])[:_LETTERS_COMPARED]


def _places_of_runs(words: Sequence[str], length: int, language: Language) -> dict[tuple[str, ...], list[int]]:
    """Returns the places at which each run of `length` words begins, by the rough keys of its words."""
    keys = [_rough_key(word, language) for word in words]
    places: dict[tuple[str, ...], list[int]] = {}
    for place in range(len(keys) - length + 1):
        places.setdefault(tuple(keys[place : place + length]), []).append(place)
    return places


def _possible_anchors(main_places: Sequence[int], copy_places: Sequence[int]) -> Iterator[Anchor]:
    """Pairs each place of a run in the main text with some of its places in the copy.

    The twentieth use of a formula is sought only near its twentieth in the copy, so that the time stays linear.
    """
    for rank, place in enumerate(main_places):
        middle = rank * len(copy_places) // len(main_places)
        first = max(0, min(middle - _MOST_TRIED // 2, len(copy_places) - _MOST_TRIED))
        for other in copy_places[first : first + _MOST_TRIED]:
            yield Anchor(place, other)


def find_anchors(main: Sequence[str], copy: Sequence[str], length: int, language: Language) -> list[Anchor]:
    """Finds as many runs of `length` words as possible that both texts have in the same order."""
    in_the_copy = _places_of_runs(copy, length, language)
    candidates: list[Anchor] = []
    for run, places in _places_of_runs(main, length, language).items():
        if run in in_the_copy:
            candidates += _possible_anchors(places, in_the_copy[run])
    candidates.sort(key=lambda anchor: (anchor.main, -anchor.copy))
    return _longest_chain(candidates)


def _longest_chain(candidates: Sequence[Anchor]) -> list[Anchor]:
    """Returns the longest increasing subsequence of the places in the copy, found by patience sorting."""
    ends: list[Anchor] = []  # For each length of chain, the last anchor of the one that ends soonest.
    before: dict[Anchor, Anchor] = {}
    for anchor in candidates:
        length = bisect_left(ends, anchor.copy, key=lambda end: end.copy)
        if length < len(ends) and ends[length].copy == anchor.copy:
            continue
        if length:
            before[anchor] = ends[length - 1]
        ends[length : length + 1] = [anchor]
    chain = ends[-1:]
    while chain and chain[-1] in before:
        chain.append(before[chain[-1]])
    return chain[::-1]


def share_in_common(words: Sequence[str], main_words: Sequence[str], language: Language) -> float:
    """Returns the share of the shorter text's words that the other has too, in runs and in the same order."""
    shorter, longer = sorted((len(words), len(main_words)))
    length = 1 if longer < _SHORT_TEXT else _WORDS_THAT_TELL
    anchors = find_anchors(main_words, words, length, language)
    in_common = {anchor.main + step for anchor in anchors for step in range(length)}
    return len(in_common) / max(shorter, min(_SHORTEST_FRAGMENT, len(main_words)), 1)


def is_a_copy_of(words: Sequence[str], main_words: Sequence[str], language: Language) -> bool:
    """Whether a text is another manuscript of a sermon. It may be a fragment, or have other texts around the sermon."""
    return share_in_common(words, main_words, language) >= _SHARE_IN_A_COPY
