"""Says which rows of two versions of a table are the same rows. In doubt, a row is not matched.

A row is known by its neighbours as well as by what it holds, since a line often has one word twice.
"""

import hashlib
import unicodedata
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from difflib import SequenceMatcher
from functools import partial
from itertools import pairwise
from typing import NamedTuple

from ucheval.model.edition import Edition
from ucheval.table.editable import EditableRow, first_word

_LARGEST_COMPARISON = 250_000  # Two stretches stay unmatched if the product of their lengths is greater than this.
# A pair of rows with one address and word gets one of these scores. A row that may have been retyped gets 1.
_SAME_CELLS, _SAME_WORD_ONLY = 3, 2
_LEAST_SHARE_OF_LETTERS = 0.7  # A word shares this much with its respelling, as слова does with слово.

Matches = dict[int, int]  # This maps a row's position in the old version to its position in the new one.


class RowIdentity(NamedTuple):
    """What a row is recognised by. A draft keeps these for the version in which its decisions were made."""

    address: str
    word: str
    content: str  # This is a digest of all that is typed or suggested in the row.


def identity_of(row: EditableRow, edition: Edition) -> RowIdentity:
    """Returns what a row is recognised by. Lookups do not count, since Excel works them out anew at each save."""
    texts = [(column, cell.text) for column, cell in row.cells.items() if cell.text and not cell.is_looked_up]
    content = hashlib.sha256(repr((row.address, texts)).encode(errors="replace")).hexdigest()[:12]
    word = row.text(edition.columns.words[0]) or first_word(row, edition)
    return RowIdentity(row.address, word, content)


def match_rows(old: Sequence[RowIdentity], new: Sequence[RowIdentity]) -> Matches:
    """Maps the position of each old row to that of the same row in the new version, wherever that is certain."""
    matches = _landmarks(old, new)
    found_once = _contents_found_once(old) & _contents_found_once(new)
    matches |= _pairs_in_stretches(old, new, matches, partial(_likeness, found_once=found_once))
    # That a row may have been retyped is too weak a sign to tell which of two twins another row is.
    retyped = _pairs_in_stretches(old, new, matches, partial(_likeness_once_retyped, found_once=found_once))
    matches |= {
        first: second for first, second in retyped.items() if not _likeness(old[first], new[second], found_once)
    }
    matches = _without_lone_new_addresses(old, new, matches)
    return dict(sorted(_without_reordered_twins(old, new, matches, found_once).items()))


def _pairs_in_stretches(
    old: Sequence[RowIdentity],
    new: Sequence[RowIdentity],
    matches: Matches,
    likeness: Callable[[RowIdentity, RowIdentity], int],
) -> Matches:
    """Finds the certain pairs among the rows that are not matched yet."""
    pairs: Matches = {}
    for old_stretch, new_stretch in _stretches_between(matches, len(old), len(new)):
        if len(old_stretch) * len(new_stretch) <= _LARGEST_COMPARISON:
            table = [[likeness(old[first], new[second]) for second in new_stretch] for first in old_stretch]
            pairs |= {old_stretch[first]: new_stretch[second] for first, second in _certain_pairs(table)}
    return pairs


def _without_lone_new_addresses(old: Sequence[RowIdentity], new: Sequence[RowIdentity], matches: Matches) -> Matches:
    """Drops each match whose address has changed, unless a neighbour's has changed too.

    One word under another address may as well be one и that has gone and another that has come.
    """
    readdressed = {first for first, second in matches.items() if old[first].address != new[second].address}
    lone = {first for first in readdressed if readdressed.isdisjoint((first - 1, first + 1))}
    return {first: second for first, second in matches.items() if first not in lone}


def _without_reordered_twins(
    old: Sequence[RowIdentity], new: Sequence[RowIdentity], matches: Matches, found_once: set[str]
) -> Matches:
    """Drops the matches of a word that its line has twice, if that line may have been reordered.

    In a line in which a word may have been moved, order does not tell two rows with one word apart.
    """
    taken = set(matches.values())
    old_left = {(row.address, row.word) for position, row in enumerate(old) if position not in matches}
    new_left = {(row.address, row.word) for position, row in enumerate(new) if position not in taken}
    reordered_lines = {address for address, _ in old_left & new_left}
    counts = Counter((row.address, row.word) for row in old) | Counter((row.address, row.word) for row in new)
    certain = {}
    for first, second in matches.items():
        row = old[first]
        is_twin = counts[row.address, row.word] > 1 and row.content not in found_once
        if not (is_twin and row.address in reordered_lines):
            certain[first] = second
    return certain


def _contents_found_once(rows: Sequence[RowIdentity]) -> set[str]:
    return {content for content, count in Counter(row.content for row in rows).items() if count == 1}


def _landmarks(old: Sequence[RowIdentity], new: Sequence[RowIdentity]) -> Matches:
    """Matches each word that its line has once in both versions, if it still follows or precedes the same word."""
    old_words = [(row.address, row.word) for row in old]
    new_words = [(row.address, row.word) for row in new]
    shared = set(old_words) & set(new_words)
    in_old = _with_neighbours(old_words, shared)
    in_new = _with_neighbours(new_words, shared)
    matches = {}
    for word in in_old.keys() & in_new.keys():
        if in_old[word].above == in_new[word].above or in_old[word].below == in_new[word].below:
            matches[in_old[word].position] = in_new[word].position
    return matches


_Word = tuple[str, str]  # A word is given with its address.


class _Neighbourhood(NamedTuple):
    """The position of a word, with the words above and below it."""

    position: int
    above: _Word | None
    below: _Word | None


def _with_neighbours(words: list[_Word], shared: set[_Word]) -> dict[_Word, _Neighbourhood]:
    """Returns the neighbours of each word that occurs once. A word that only one version has is nobody's neighbour."""
    counts = Counter(words)
    positions = [position for position, word in enumerate(words) if word in shared]
    padded = [None, *(words[position] for position in positions), None]
    neighbourhoods = {}
    for number, position in enumerate(positions):
        if counts[words[position]] == 1:
            neighbourhoods[words[position]] = _Neighbourhood(position, padded[number], padded[number + 2])
    return neighbourhoods


def _stretches_between(matches: Matches, old_length: int, new_length: int) -> Iterator[tuple[range, range]]:
    """Yields the unmatched rows of both versions that lie between the same two matched rows, or the table's ends."""
    taken = set(matches.values())
    bounds = [(-1, -1), *sorted(matches.items()), (old_length, new_length)]
    for (old_above, new_above), (old_below, new_below) in pairwise(bounds):
        old_stretch, new_stretch = range(old_above + 1, old_below), range(new_above + 1, new_below)
        if old_stretch and new_stretch and taken.isdisjoint(new_stretch):
            yield old_stretch, new_stretch


def _likeness(old: RowIdentity, new: RowIdentity, found_once: set[str]) -> int:
    """Scores how likely two rows are to be the same, with 0 if they cannot be.

    Of two rows with the word, the one with the same cells is the likelier.
    """
    if (old.address, old.word) != (new.address, new.word):
        return 0
    if old.content == new.content:
        return _SAME_CELLS
    has_its_copy_elsewhere = old.content in found_once or new.content in found_once
    return 0 if has_its_copy_elsewhere else _SAME_WORD_ONLY


def _likeness_once_retyped(old: RowIdentity, new: RowIdentity, found_once: set[str]) -> int:
    """Scores two rows as `_likeness` does, but allows that the address was corrected or the word respelled."""
    if (old.address, old.word) == (new.address, new.word) or old.content in found_once or new.content in found_once:
        return _likeness(old, new, found_once)
    if old.address != new.address:
        return int(old.word == new.word)
    return int(
        SequenceMatcher(None, _bare_letters(old.word), _bare_letters(new.word)).ratio() >= _LEAST_SHARE_OF_LETTERS
    )


def _bare_letters(word: str) -> str:
    return "".join(filter(str.isalpha, unicodedata.normalize("NFD", word.casefold()))) or word


def _best_scores(likeness: list[list[int]]) -> list[list[int]]:
    """Returns, for each two beginnings of the stretches, the score of the best way to pair their rows in order."""
    scores = [[0] * (len(likeness[0]) + 1)]
    for of_one_row in likeness:
        above = scores[-1]
        row = [0]
        for column, alike in enumerate(of_one_row):
            row.append(max(above[column] + alike, above[column + 1], row[column]))
        scores.append(row)
    return scores


def _certain_pairs(likeness: list[list[int]]) -> Iterator[tuple[int, int]]:
    """Yields the pairs that every best way of pairing two stretches has. With one и left of two, there is none."""
    from_the_top = _best_scores(likeness)
    from_the_bottom = [row[::-1] for row in _best_scores([row[::-1] for row in likeness[::-1]])[::-1]]
    best = from_the_top[-1][-1]
    for row, of_one_row in enumerate(likeness):
        before, after = from_the_top[row], from_the_bottom[row + 1]
        can_stay_unpaired = any(above + below == best for above, below in zip(before, after, strict=True))
        partners = [
            column
            for column, alike in enumerate(of_one_row)
            if alike and before[column] + alike + after[column + 1] == best
        ]
        if len(partners) == 1 and not can_stay_unpaired:
            yield row, partners[0]
