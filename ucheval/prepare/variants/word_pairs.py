"""Aligns the words of two copies of a text, in linear time: only the stretches between anchors are searched."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ucheval.model.language import Language
from ucheval.prepare.variants.anchors import find_anchors
from ucheval.prepare.variants.likeness import resemblance
from ucheval.prepare.variants.same_words import MOST_JOINED, agreeing_lengths, is_the_same_word

_ANCHOR_LENGTHS = (5, 3)  # Runs of fewer words are sought only where a long stretch has no longer ones.
_REACH = 40  # Of a stretch without anchors, only this many words are searched at each end.

# The alignment with the best score is taken.
_AGREEMENT = 1.0
_OTHER_WORD = -0.8
_RESEMBLANCE = 1.4  # Another word gains up to so much by resembling the main one.
_LIKE_LENGTH = 0.1  # It gains a little by being as long, so that a noun replaces a noun and not its preposition.
_WORD_LEFT_OUT = -0.6
# A gap costs the same whatever its length, so that a stray и in the middle of it is not taken for an agreement.
_GAP = -6.0
_GAP_AT_AN_END = -2.5


class Pair(NamedTuple):
    """Words of the main text, and those that the copy has for them, by their places. Either may have none."""

    main: range
    copy: range
    agrees: bool = False

    def up_to(self, last: "Pair") -> "Pair":
        """Returns one difference that reaches from this pair to the end of a later one."""
        return Pair(range(self.main.start, last.main.stop), range(self.copy.start, last.copy.stop))


class _Step(NamedTuple):
    """The best way to a point of the search: its score, the point before it, and whether the words between agree."""

    score: float
    main: int
    copy: int
    agrees: bool = False


_NO_WAY = _Step(float("-inf"), 0, 0)


class WordAligner:
    """Pairs the words of a main text with those of a copy."""

    def __init__(self, main: Sequence[str], copy: Sequence[str], language: Language) -> None:
        self._main = main
        self._copy = copy
        self._language = language

    def pairs(self, stretch: Pair, lengths: Sequence[int] = _ANCHOR_LENGTHS) -> Iterator[Pair]:
        """Yields the pairs that cover a stretch of both texts, in order.

        `lengths` are those of the anchors still to try.
        """
        if not stretch.main and not stretch.copy:
            return
        if not lengths or max(len(stretch.main), len(stretch.copy)) <= _REACH:
            yield from self._search_stretch(stretch)
            return
        main_done = stretch.main.start
        copy_done = stretch.copy.start
        for anchor in self._anchored_words(stretch, lengths[0]):
            before = Pair(range(main_done, anchor.main.start), range(copy_done, anchor.copy.start))
            yield from self.pairs(before, lengths[1:])
            yield anchor
            main_done = anchor.main.stop
            copy_done = anchor.copy.stop
        rest = Pair(range(main_done, stretch.main.stop), range(copy_done, stretch.copy.stop))
        yield from self.pairs(rest, lengths[1:])

    def _anchored_words(self, stretch: Pair, length: int) -> Iterator[Pair]:
        """Yields the middle word of each run that both texts share. The outer words of a run may belong elsewhere."""
        main = self._main[stretch.main.start : stretch.main.stop]
        copy = self._copy[stretch.copy.start : stretch.copy.stop]
        for anchor in find_anchors(main, copy, length, self._language):
            place = stretch.main[anchor.main + length // 2]
            other = stretch.copy[anchor.copy + length // 2]
            if is_the_same_word(self._main[place], self._copy[other], self._language):
                yield Pair(range(place, place + 1), range(other, other + 1), agrees=True)

    def _search_stretch(self, stretch: Pair) -> list[Pair]:
        """Finds the best alignment of a stretch by dynamic programming. A point is a place in each of the texts."""
        first = (stretch.main.start, stretch.copy.start)
        best = {first: _Step(0, *first)}
        copy_points = _points(stretch.copy)
        best_above = dict.fromkeys(copy_points, _NO_WAY)  # Where a gap in the copy would best begin.
        for main in _points(stretch.main):
            best_before = _NO_WAY  # Where a long addition would best begin.
            for copy in copy_points:
                ways = [
                    _across_a_gap(best_above[copy], is_at_an_end=copy in (0, len(self._copy))),
                    _across_a_gap(best_before, is_at_an_end=main in (0, len(self._main))),
                    best.get((main, copy), _NO_WAY),
                ]
                best[main, copy] = max(ways, key=_score)
                here = _Step(best[main, copy].score, main, copy)
                best_above[copy] = max(best_above[copy], here, key=_score)
                best_before = max(best_before, here, key=_score)
                for point, step in self._steps_from(here, stretch):
                    if step.score >= best.get(point, _NO_WAY).score:
                        best[point] = step
        pairs = []
        main = stretch.main.stop
        copy = stretch.copy.stop
        while (main, copy) != first:
            step = best[main, copy]
            pairs.append(Pair(range(step.main, main), range(step.copy, copy), step.agrees))
            main = step.main
            copy = step.copy
        return pairs[::-1]

    def _steps_from(self, here: _Step, stretch: Pair) -> Iterator[tuple[tuple[int, int], _Step]]:
        """Yields each point that the next words lead to, with the step that leads there."""
        score, main, copy, _ = here
        main_words = self._main[main : min(main + MOST_JOINED, stretch.main.stop)]
        copy_words = self._copy[copy : min(copy + MOST_JOINED, stretch.copy.stop)]
        if main_words:
            yield (main + 1, copy), _Step(score + _WORD_LEFT_OUT, main, copy)
        if copy_words:
            yield (main, copy + 1), _Step(score + _WORD_LEFT_OUT, main, copy)
        if main_words and copy_words:
            yield (main + 1, copy + 1), _Step(score + self._replacement_score(main_words[0], copy_words[0]), main, copy)
        for main_length, copy_length in agreeing_lengths(main_words, copy_words, self._language):
            yield (
                (main + main_length, copy + copy_length),
                _Step(score + _AGREEMENT * (main_length + copy_length) / 2, main, copy, agrees=True),
            )

    def _replacement_score(self, word: str, other: str) -> float:
        """Returns the score of one word in the place of another."""
        shorter, longer = sorted((len(word), len(other)))
        return _OTHER_WORD + _RESEMBLANCE * resemblance(word, other, self._language) + _LIKE_LENGTH * shorter / longer


def _score(step: _Step) -> float:
    return step.score


def _across_a_gap(start: _Step, is_at_an_end: bool) -> _Step:
    """Returns the step that skips from `start` over a gap, which costs less at either end of a text."""
    return _Step(start.score + (_GAP_AT_AN_END if is_at_an_end else _GAP), start.main, start.copy)


def _points(places: range) -> list[int]:
    """Returns the places before, between and after some words. The middle of a long stretch is left out."""
    points = range(places.start, places.stop + 1)
    if len(points) <= 2 * _REACH:
        return list(points)
    return [*points[:_REACH], *points[-_REACH:]]
