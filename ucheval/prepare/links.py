"""Links each translated word to a source one, by their affinity and because a translation keeps much of the order.

It is a hidden Markov model: a reader goes through the translation with a finger on the source. The finger mostly moves
one word on, sometimes a few words either way, and rarely skips a passage or rests while the translator adds his own.
"""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from ucheval.prepare.affinity import Affinity, Matrix, Token

LIKELY = 0.3  # the least chance of a link that is suggested

# The weight of each step along the source, from the shortest on. Articles are not counted in a step.
_STEPS_ON = np.array([0.72, 0.14, 0.05, 0.012, 0.005, 0.003, 0.0005, 0.0005, 0.0005])
_STEPS_BACK = np.array([0.08, 0.035, 0.008, 0.004, 0.002, 0.0005, 0.0005, 0.0005, 0.0005])
_SKIP_ON, _SKIP_BACK = 1e-4, 1e-8  # to each word further off
_DIGRESS, _RETURN = 0.003, 0.06
_STRETCH, _OVERLAP = 150, 5  # words


class Link(NamedTuple):
    source: int  # its place in the passage
    chance: float
    others: tuple[int, ...]
    sure: bool = False


class _Finger:
    """Place 0 is before the first word. Each word is counted with the articles that follow it."""

    def __init__(self, articles: Sequence[bool]) -> None:
        self._counted = np.cumsum([False, *(not is_article for is_article in articles)])
        self._before, self._words = np.array([0, *self._counted[:-1]]), int(self._counted[-1]) + 1

    def _moved(self, chances: Matrix, rightward: Matrix, leftward: Matrix) -> Matrix:
        counted, before, words = self._counted, self._before, self._words
        right = np.convolve(np.bincount(counted, chances, words), rightward)[before]
        left = np.convolve(np.bincount(before, chances, words), leftward[::-1])[counted + len(leftward) - 1]
        # Where it rests on an article, the finger neither stays nor turns as if it had moved.
        near = right + left - (counted == before) * chances * (rightward[0] + leftward[0])
        moved: Matrix = np.maximum(near, 0) + _SKIP_BACK * chances.sum()
        return moved

    def forward(self, chances: Matrix) -> Matrix:
        moved: Matrix = self._moved(chances, _STEPS_ON, _STEPS_BACK) + _SKIP_ON * (np.cumsum(chances) - chances)
        return moved

    def backward(self, chances: Matrix) -> Matrix:
        moved: Matrix = self._moved(chances, _STEPS_BACK, _STEPS_ON) + _SKIP_ON * (chances.sum() - np.cumsum(chances))
        return moved


def _chances(odds: Matrix, absence: Matrix, finger: _Finger) -> Matrix:
    """Of each link, given all the words before and after it."""
    rows, size = odds.shape[0], odds.shape[1] + 1
    linked, scales = np.zeros((rows, size), np.float32), np.ones(rows)
    emitted = np.pad(odds * (1 - absence[:, None]), ((0, 0), (1, 0)))
    following, digressing = np.zeros(size), np.zeros(size)
    following[0] = 1
    for row in range(rows):
        ready = following * (1 - _DIGRESS) + digressing * _RETURN
        digressing = following * _DIGRESS + digressing * (1 - _RETURN)
        link = finger.forward(ready) * emitted[row]
        following = link + ready * absence[row]
        scales[row] = following.sum() + digressing.sum()
        linked[row], following, digressing = link / scales[row], following / scales[row], digressing / scales[row]
    after_following, after_digressing = np.ones(size), np.ones(size)
    for row in reversed(range(rows)):
        ready = (finger.backward(after_following * emitted[row]) + after_following * absence[row]) / scales[row]
        resting = after_digressing / scales[row]
        linked[row] = linked[row] * after_following
        after_following = ready * (1 - _DIGRESS) + resting * _DIGRESS
        after_digressing = ready * _RETURN + resting * (1 - _RETURN)
    return linked[:, 1:]


class Texts(NamedTuple):
    translation: Sequence[Token]
    source: Sequence[Token]
    anchors: Mapping[int, str]  # by a translated word's place, the source that is already typed beside it


def _odds(texts: Texts, affinity: Affinity) -> tuple[Matrix, Matrix]:
    odds, absence = affinity.odds(texts.translation, texts.source), affinity.absence(texts.translation)
    keys = np.array([affinity.source.fold(token.word) for token in texts.source]) if texts.anchors else np.array([])
    for place, typed in texts.anchors.items():
        same = keys == affinity.source.fold(typed.rpartition(" ")[2])
        odds[place], absence[place] = same * 1000, 1e-4 if same.any() else 1
    return odds, absence


def _candidates(texts: Texts, affinity: Affinity, rounds: int) -> list[Link | None]:
    (odds, absence), finger = _odds(texts, affinity), _Finger(affinity.bare_articles(texts.source))
    # A source word serves one translated word. In each round it is offered to each as far as the others leave it free.
    chances, free = _chances(odds, absence, finger), np.float32(1)
    for _ in range(rounds - 1):
        claims = chances / free / np.maximum(1 - chances, 1e-3)
        free = np.sqrt(free / (1 + claims.sum(0) - claims))
        chances = _chances(odds * free, absence, finger)
    found: list[Link | None] = []
    for row in chances:
        places = sorted(np.flatnonzero(row > 0.01).tolist(), key=row.__getitem__, reverse=True)
        found.append(Link(places[0], float(row[places[0]]), tuple(places[1:4])) if places else None)
    return found


def _stretches(texts: Texts, earlier: Mapping[int, Link]) -> Iterator[tuple[range, range]]:
    """Places in both texts, cut where three words in a row were surely linked to three in a row."""
    row, place = 0, 0
    for at, link in sorted(earlier.items()):
        around = [(step, earlier.get(at + step)) for step in (-1, 0, 1)]
        is_firm = all(near and near.chance > 0.95 and near.source == link.source + step for step, near in around)
        if is_firm and at >= row + _STRETCH and link.source > place:
            yield range(row, at), range(place, link.source)
            row, place = at, link.source
    yield range(row, len(texts.translation)), range(place, len(texts.source))


def link_words(texts: Texts, affinity: Affinity, earlier: Mapping[int, Link], rounds: int) -> dict[int, Link]:
    """By the translated word's place. With `earlier` links it goes stretch by stretch, which is much quicker."""
    candidates: dict[int, Link] = {}
    for rows, places in _stretches(texts, earlier):
        top, left = max(0, rows.start - _OVERLAP), max(0, places.start - 3 * _OVERLAP)
        translation, source = (
            texts.translation[top : rows.stop + _OVERLAP],
            texts.source[left : places.stop + 3 * _OVERLAP],
        )
        anchors = {row - top: typed for row, typed in texts.anchors.items() if 0 <= row - top < len(translation)}
        for row, link in enumerate(_candidates(Texts(translation, source, anchors), affinity, rounds), top):
            if link and link.chance >= LIKELY and row in rows:
                candidates[row] = Link(left + link.source, link.chance, tuple(left + other for other in link.others))
    # Where two words want one, the surer has it.
    by_source = {link.source: row for row, link in sorted(candidates.items(), key=lambda item: item[1].chance)}
    return {row: candidates[row] for row in sorted(by_source.values())}
