"""Gathers two copies' aligned words into the differences that an apparatus would give."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from ucheval.model.language import Language
from ucheval.prepare.variants.anchors import is_a_copy_of
from ucheval.prepare.variants.likeness import resemblance
from ucheval.prepare.variants.same_words import is_the_same_word, plain_key
from ucheval.prepare.variants.word_pairs import Pair, WordAligner

LONG_GAP = 20  # From this many words on, the copy lacks a passage, and does not merely omit words.
LONGEST_READING = 30  # One cell takes at most this many words.
_LONGEST_ISLAND = 12  # So many words may agree by chance, as a formula does, between two long stretches that do not.
_NEAR = 3  # Any word may be transposed across this many words.
_FAR = 5  # A word that keeps its form and is no particle may be transposed across this many.
_LONGEST_PARTICLE = 2  # A particle has at most this many letters.
_LONGEST_TRANSPOSITION = 12  # A transposition covers at most this many words.
_MOVED_FORM = 0.6  # A word that has changed its form together with its place keeps at least this resemblance.


class ComparedCopies(NamedTuple):
    """The agreements and differences of two copies of a text."""

    pairs: list[Pair]  # In the order of the main text. A difference in word order is one pair.
    moved: list[Pair]  # The long passages that the copy has at another place.


def compare(main: Sequence[str], copy: Sequence[str], language: Language) -> ComparedCopies:
    """Aligns two copies word by word, and finds the transpositions and the passages that have moved."""
    aligner = WordAligner(main, copy, language)
    pairs = _without_islands(list(aligner.pairs(Pair(range(len(main)), range(len(copy))))))
    moved = []
    while passage := _moved_passage(pairs, main, copy, language):
        gap, addition = passage
        realigned = _without_islands(list(aligner.pairs(Pair(gap.main, addition.copy))))
        agreeing = [pair for pair in realigned if pair.agrees]
        if not agreeing:
            break
        moved.append(agreeing[0].up_to(agreeing[-1]))
        in_their_place = {addition: [addition._replace(copy=addition.copy[:0])], gap: realigned}
        if gap.copy:
            in_their_place[gap] = [Pair(gap.main[:0], gap.copy), *realigned]
        pairs = [new for pair in pairs for new in in_their_place.get(pair, [pair])]
        pairs = [pair for pair in pairs if pair.main or pair.copy]
    return ComparedCopies(list(_Transpositions(pairs, main, copy, language).joined()), moved)


def _words(text: Sequence[str], places: range) -> Sequence[str]:
    return text[places.start : places.stop]


def _runs(pairs: Sequence[Pair]) -> Iterator[list[Pair]]:
    """Yields the runs of pairs that agree, and of those that do not, by turns."""
    return (list(run) for _, run in groupby(pairs, key=lambda pair: pair.agrees))


def _without_islands(pairs: Sequence[Pair]) -> list[Pair]:
    """Joins two long differences into one where only a few words agree between them.

    Where both copies have a long text of their own, the few words that they share do not make it the same one.
    """
    runs: list[list[Pair]] = []
    last_long_one = None  # Its place among the runs.
    for run in _runs(pairs):
        runs.append(run)
        whole = run[0].up_to(run[-1])
        if run[0].agrees or max(len(whole.main), len(whole.copy)) < LONG_GAP:
            continue
        if last_long_one is not None and _has_only_an_island(runs[last_long_one:]):
            runs[last_long_one:] = [[runs[last_long_one][0].up_to(whole)]]
        last_long_one = len(runs) - 1
    return [pair for run in runs for pair in _as_one_if_unrelated(run)]


def _has_only_an_island(runs: Sequence[Sequence[Pair]]) -> bool:
    """Says whether so few words agree in these runs, among so many that differ, that they agree by chance."""
    whole = runs[0][0].up_to(runs[-1][-1])
    agreeing = sum(len(run) for run in runs if run[0].agrees)
    own_words = min(len(whole.main), len(whole.copy)) - agreeing
    return agreeing <= _LONGEST_ISLAND and own_words > LONGEST_READING


def _as_one_if_unrelated(run: list[Pair]) -> list[Pair]:
    """Returns a run as one difference if both its sides are long and it has a long gap or addition."""
    whole = run[0].up_to(run[-1])
    has_a_long_one = any(max(len(pair.main), len(pair.copy)) >= LONG_GAP for pair in run)
    return [whole] if has_a_long_one and min(len(whole.main), len(whole.copy)) >= LONG_GAP else run


def _moved_passage(
    pairs: Sequence[Pair], main: Sequence[str], copy: Sequence[str], language: Language
) -> tuple[Pair, Pair] | None:
    """Finds a long gap, and a long addition elsewhere that has its text, as where leaves were bound out of order."""
    additions = [pair for pair in pairs if len(pair.copy) >= LONG_GAP]
    for gap in (pair for pair in pairs if len(pair.main) >= LONG_GAP):
        for addition in additions:
            if addition != gap and is_a_copy_of(_words(copy, addition.copy), _words(main, gap.main), language):
                return gap, addition
    return None


class _Transpositions:
    """Finds the differences in word order among aligned pairs.

    Where a word is lacking at one place and stands at another nearby, all between them is one difference.
    """

    def __init__(self, pairs: Sequence[Pair], main: Sequence[str], copy: Sequence[str], language: Language) -> None:
        self._pairs = pairs
        self._main = main
        self._copy = copy
        self._language = language

    def joined(self) -> Iterator[Pair]:
        """Yields the pairs, with all those of one transposition joined into one."""
        first = 0
        while first < len(self._pairs):
            last = at = first
            while at <= last:
                last = max(last, self._crossed_with(at, first))
                at += 1
            yield self._pairs[first] if last == first else self._pairs[first].up_to(self._pairs[last])
            first = last + 1

    def _crossed_with(self, at: int, first: int) -> int:
        """Returns the number of the next pair to or from which a word of the pair `at` has moved, or else `at`.

        The transposition begins at `first`.
        """
        pair = self._pairs[at]
        passed = 0
        if not self._is_loose(pair):
            return at
        for later in range(at + 1, len(self._pairs)):
            other = self._pairs[later]
            whole = self._pairs[first].up_to(other)
            runs_on = other.copy.start == self._pairs[later - 1].copy.stop
            if not runs_on or passed > _FAR or max(len(whole.main), len(whole.copy)) > _LONGEST_TRANSPOSITION:
                break
            if other.agrees:
                passed += 1
            elif self._is_loose(other) and (
                self._has_a_word_moved(pair, other, passed) or self._has_a_word_moved(other, pair, passed)
            ):
                return later
        return at

    def _is_loose(self, pair: Pair) -> bool:
        """Whether a pair's words are without their like in the other text."""
        is_short = max(len(pair.main), len(pair.copy)) <= _LONGEST_TRANSPOSITION
        return not pair.agrees and is_short and not self._has_a_word_moved(pair, pair, passed=0)

    def _has_a_word_moved(self, source: Pair, target: Pair, passed: int) -> bool:
        """Says whether a main word of `source` stands in the copy's words of `target`, `passed` agreeing words away."""
        lacking = _words(self._main, source.main)
        added = _words(self._copy, target.copy)
        return any(self._is_one_word(word, other, passed) for word in lacking for other in added)

    def _is_one_word(self, word: str, other: str, passed: int) -> bool:
        """Says whether a lacking word and an added one are the same word in another place.

        An и that is lacking here and added some way off is two variants, and so is a word in another form.
        """
        is_the_same = is_the_same_word(word, other, self._language)
        if passed > _NEAR:
            return is_the_same and len(plain_key(word, self._language)) > _LONGEST_PARTICLE
        return is_the_same or resemblance(word, other, self._language) >= _MOVED_FORM
