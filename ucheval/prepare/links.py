"""Links each Slavonic word to a Greek one, by their affinity and because a translation keeps much of the order.

It is a hidden Markov model: a reader goes through the Slavonic with a finger on the Greek, which mostly moves one word
on, sometimes a few words either way, and rarely skips a passage or rests while the translator speaks for himself.
"""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from ucheval.prepare.affinity import Affinity, Matrix, Token
from ucheval.script.fold import fold

ARTICLE = "ὁ"
SURE, LIKELY = 0.98, 0.4  # the least chance of a link in each tier

# The weight of each step along the Greek. Articles are not counted in a step.
_STEPS = {1: 0.72, 2: 0.14, 3: 0.05, 4: 0.012, 5: 0.005, 6: 0.003, -1: 0.08, -2: 0.035, -3: 0.008, -4: 0.004, -5: 0.002}
_REACH = 9
_SKIP_ON, _SKIP_BACK = 1e-4, 1e-8  # to each word further off
_DIGRESS, _RETURN = 0.003, 0.06
_ROUNDS = 5


class Link(NamedTuple):
    greek: int  # its place in the passage
    chance: float
    others: tuple[int, ...]


class _Finger:
    def __init__(self, greek: Sequence[Token]) -> None:
        size = len(greek) + 1  # place 0 is before the first word
        is_article = np.array([False, *(token.lemma == ARTICLE for token in greek)])
        counted = np.cumsum(~is_article)
        places, offsets = np.arange(size), np.array([o for o in range(-_REACH, _REACH + 1) if o])[:, None]
        chances = np.array([_STEPS.get(step, 0.0005) for step in range(-_REACH, _REACH + 1)])

        def chance(start: Matrix, end: Matrix) -> Matrix:
            is_inside = (start >= 0) & (start < size) & (end > 0) & (end < size)
            low, high = (
                np.clip(side, 0, size - 1).astype(int) for side in (np.minimum(start, end), np.maximum(start, end))
            )
            between = counted[np.maximum(high - 1, low)] - counted[low]
            found: Matrix = chances[np.sign(end - start).astype(int) * (between + 1) + _REACH] * is_inside
            return found

        self._from, self._to = np.clip(places - offsets, 0, size - 1), np.clip(places + offsets, 0, size - 1)
        self._arriving, self._leaving = chance(places - offsets, places), chance(places, places + offsets)

    def forward(self, chances: Matrix) -> Matrix:
        before = np.cumsum(chances) - chances
        moved: Matrix = (chances[self._from] * self._arriving).sum(0) + _SKIP_ON * before + _SKIP_BACK * chances.sum()
        return moved

    def backward(self, chances: Matrix) -> Matrix:
        after = chances.sum() - np.cumsum(chances)
        moved: Matrix = (chances[self._to] * self._leaving).sum(0) + _SKIP_ON * after + _SKIP_BACK * chances.sum()
        return moved


def _chances(odds: Matrix, absence: Matrix, finger: _Finger) -> Matrix:
    """Of each link, given all the words before and after it."""
    rows, size = odds.shape[0], odds.shape[1] + 1
    linked, scales = np.zeros((rows, size), np.float32), np.ones(rows)
    emitted = np.pad(odds * (1 - absence[:, None]), ((0, 0), (1, 0)))
    may_digress = absence > 0
    following, digressing = np.zeros(size, np.float32), np.zeros(size, np.float32)
    following[0] = 1
    for row in range(rows):
        ready = following * (1 - _DIGRESS) + digressing * _RETURN
        digressing = (following * _DIGRESS + digressing * (1 - _RETURN)) * may_digress[row]
        link = finger.forward(ready) * emitted[row]
        following = link + ready * absence[row]
        scales[row] = following.sum() + digressing.sum()
        linked[row], following, digressing = link / scales[row], following / scales[row], digressing / scales[row]
    after_following, after_digressing = np.ones(size), np.ones(size)
    for row in reversed(range(rows)):
        ready = (finger.backward(after_following * emitted[row]) + after_following * absence[row]) / scales[row]
        resting = after_digressing * may_digress[row] / scales[row]
        linked[row] = linked[row] * after_following
        after_following = ready * (1 - _DIGRESS) + resting * _DIGRESS
        after_digressing = ready * _RETURN + resting * (1 - _RETURN)
    return linked[:, 1:]


def link_words(
    slavonic: Sequence[Token], greek: Sequence[Token], affinity: Affinity, anchors: Mapping[int, str]
) -> dict[int, Link]:
    """By the Slavonic word's place. `anchors` has the Greek that is already typed beside some of them."""
    odds, absence, finger = affinity.odds(slavonic, greek), affinity.absence(slavonic), _Finger(greek)
    keys = np.array([fold(token.word) for token in greek])
    for place, typed in anchors.items():
        same = keys == fold(typed.rpartition(" ")[2])
        odds[place], absence[place] = same * 1000, 1e-4 if same.any() else 1
    # A Greek word serves one Slavonic word. In each round it is offered to each as far as the others leave it free.
    free = np.ones_like(odds)
    for _ in range(_ROUNDS):
        chances = _chances(odds * free, absence, finger)
        claims = chances / free / np.maximum(1 - chances, 1e-3)
        free = np.sqrt(free / (1 + claims.sum(0) - claims))
    links: dict[int, Link] = {}
    taken: set[int] = set()
    for row in np.argsort(-chances.max(1), kind="stable").tolist():
        best, *others = np.argsort(-chances[row], kind="stable")[:4].tolist()
        if chances[row, best] >= LIKELY and best not in taken:
            taken.add(best)
            links[row] = Link(best, float(chances[row, best]), tuple(o for o in others if chances[row, o] > 0.01))
    return links
