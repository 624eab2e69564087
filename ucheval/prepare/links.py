"""Links each translated word to a source one, by their affinity and because a translation keeps much of the order.

It is a hidden Markov model: a reader goes through the translation with a finger on the source. The finger mostly moves
one word on, sometimes a few words either way, and rarely rests while the translator adds his own. It may also jump to
any other place, since the passages of a catena's source stand in any order.
"""

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ucheval.prepare.affinity import Affinity, Matrix, Token
from ucheval.prepare.left_over import gaps

LIKELY = 0.3  # A link is suggested if it has at least this chance.

# The weight of each step along the source, from the shortest on. Articles are not counted in a step.
_STEPS_ON = np.array([0.72, 0.14, 0.05, 0.012, 0.005, 0.003, 0.0005, 0.0005, 0.0005])
_STEPS_BACK = np.array([0.08, 0.035, 0.008, 0.004, 0.002, 0.0005, 0.0005, 0.0005, 0.0005])
_JUMP_CHANCE = 1e-5  # This is the chance of a jump to any one word, where nothing shows that a passage ends or begins.
_NEAR_A_BREAK = np.array([1, 0.6, 0.3])  # The first word of a passage to be linked is not always its first word.
_REPEATED_WORDS = 8  # A passage repeats an earlier one if so many words in a row are the same.
_REPETITION_FACTOR = 0.9  # The odds of a word in such a repetition are multiplied by this.
_DIGRESS = 0.003  # This is the chance, at each word, that the translator leaves the source.
_RETURN = 0.06  # This is the chance, at each word of a digression, that he returns to it.
_WORDS_IN_A_STRETCH = 150
_WORDS_OF_OVERLAP = 5
_MARGIN = 15  # The next pass looks at so many words of the source to each side of an earlier link.
_LONG_GAP = 400  # More unlinked words of the source than this are looked at again only in a pass that searches.
_WORDS_OF_A_LOST_PASSAGE = 8  # So many words in a row without a good link may be a passage that has not been found yet.
_GOOD_CHANCE = 0.8
_FIRM_CHANCE = 0.95  # The translation is cut into stretches only among links that are likelier than this.
_LEAST_CHANCE_OF_A_CANDIDATE = 0.01
_SHORTEST_PASSAGE = 4  # A passage has at least so many links.
_WITHIN_A_RUN = 15  # Within a run, at most so many words of the source lie from one link to the next.


class Link(NamedTuple):
    """The source word that a translated word is linked to, with the link's chance and the other candidates."""

    source: int  # This is the word's place in the passage.
    chance: float
    others: tuple[int, ...]
    sure: bool = False


class _Finger:
    """Moves the chances of where the reader's finger is in the source, from one translated word to the next.

    Place 0 is before the first word. Each word is counted with the articles that follow it.
    """

    def __init__(self, articles: Sequence[bool], breaks: Sequence[float], jump: float) -> None:
        self._counted = np.cumsum([False, *(not is_article for is_article in articles)])
        self._before = np.array([0, *self._counted[:-1]])
        self._words = int(self._counted[-1]) + 1
        self._on_an_article = (self._counted == self._before) * (_STEPS_ON[0] + _STEPS_BACK[0])
        # A jump leads mostly from the end of a paragraph or a sentence to the beginning of another.
        before_each = np.array(breaks or [0.0] * len(articles))
        after_each = np.array([*before_each, before_each.max(initial=0)])
        self._landing = 1 + np.convolve([0, *before_each], _NEAR_A_BREAK)[: len(after_each)]
        self._leaving = 1 + np.convolve(after_each, _NEAR_A_BREAK[::-1])[-len(after_each) :]
        self._landing *= jump / self._landing.mean()
        self._leaving /= self._leaving.mean()

    def _after_a_step(self, chances: Matrix, rightward: Matrix, leftward: Matrix) -> Matrix:
        counted = self._counted
        before = self._before
        words = self._words
        right = np.convolve(np.bincount(counted, chances, words), rightward)[before]
        left = np.convolve(np.bincount(before, chances, words), leftward[::-1])[len(leftward) - 1 :][counted]
        # Where it rests on an article, the finger neither stays nor turns as if it had moved.
        stepped: Matrix = np.maximum(right + left - self._on_an_article * chances, 0)
        return stepped

    def forward(self, chances: Matrix) -> Matrix:
        """Returns the chance of each place after one more move of the finger."""
        jumped = self._landing * (chances * self._leaving).sum()
        moved: Matrix = self._after_a_step(chances, _STEPS_ON, _STEPS_BACK) + jumped
        return moved

    def backward(self, chances: Matrix) -> Matrix:
        """Carries the chances back by one move of the finger, for the backward half of the algorithm."""
        jumped = self._leaving * (chances * self._landing).sum()
        moved: Matrix = self._after_a_step(chances, _STEPS_BACK, _STEPS_ON) + jumped
        return moved


def _link_chances(odds: Matrix, absence: Matrix, finger: _Finger) -> Matrix:
    """Returns the chance of each link, given all the words before and after it, by the forward-backward algorithm."""
    rows = odds.shape[0]
    size = odds.shape[1] + 1
    linked = np.zeros((rows, size), np.float32)
    scales = np.ones(rows)
    emitted = np.pad(odds * (1 - absence[:, None]), ((0, 0), (1, 0)))
    following = np.zeros(size)
    digressing = np.zeros(size)
    following[0] = 1
    for row in range(rows):
        ready = following * (1 - _DIGRESS) + digressing * _RETURN
        digressing = following * _DIGRESS + digressing * (1 - _RETURN)
        link = finger.forward(ready) * emitted[row]
        following = link + ready * absence[row]
        scales[row] = following.sum() + digressing.sum()
        linked[row] = link / scales[row]
        following = following / scales[row]
        digressing = digressing / scales[row]
    after_following = np.ones(size)
    after_digressing = np.ones(size)
    for row in reversed(range(rows)):
        ready = (finger.backward(after_following * emitted[row]) + after_following * absence[row]) / scales[row]
        resting = after_digressing / scales[row]
        linked[row] = linked[row] * after_following
        after_following = ready * (1 - _DIGRESS) + resting * _DIGRESS
        after_digressing = ready * _RETURN + resting * (1 - _RETURN)
    return linked[:, 1:]


class Pass(NamedTuple):
    """The settings for one reading of both texts."""

    rounds: int  # In so many rounds the translated words vie for those of the source.
    searches: bool = False  # The pass looks for the passages that are still lost in all of the source, however long.


class Texts(NamedTuple):
    """A translation and its source, with all that is known about them before they are linked."""

    translation: Sequence[Token]
    source: Sequence[Token]
    # This has the source that is already typed beside a translated word, by that word's place.
    anchors: Mapping[int, str]
    # Each word of the source has a number for how much it looks like the beginning of a passage.
    breaks: Sequence[float] = ()
    trust: float = 1  # Any link is preferred by this factor to a digression of the translator.


def repetitions(source: Sequence[Token]) -> dict[int, int]:
    """Maps the place of each word in a repeated passage of the source to its place in the first such passage."""
    lemmas = [token.lemma for token in source]
    first_starts: dict[tuple[str, ...], int] = {}
    repeated: dict[int, int] = {}
    for start in range(len(source) - _REPEATED_WORDS + 1):
        first = first_starts.setdefault(tuple(lemmas[start : start + _REPEATED_WORDS]), start)
        if first != start:
            repeated.update({start + step: first + step for step in range(_REPEATED_WORDS)})
    return repeated


def _odds_and_absence(texts: Texts, affinity: Affinity) -> tuple[Matrix, Matrix]:
    """Returns the odds of each link, and each translated word's chance of having no source. Typed links prevail."""
    odds = affinity.odds(texts.translation, texts.source)
    absence = affinity.absence(texts.translation)
    keys = np.array([affinity.source.fold(token.word) for token in texts.source]) if texts.anchors else np.array([])
    for place, typed in texts.anchors.items():
        same = keys == affinity.source.fold(typed.rpartition(" ")[2])
        odds[place] = same * 1000
        absence[place] = 1e-4 if same.any() else 1
    # Two files may have the same passage. Its links would be only half as likely in each, unless one is preferred.
    odds[:, list(repetitions(texts.source))] *= _REPETITION_FACTOR
    odds *= texts.trust
    return odds, absence


def _likeliest_links(texts: Texts, affinity: Affinity, rounds: int, jump: float) -> list[Link | None]:
    """Returns the likeliest link for each translated word, or None for a word that has no candidate."""
    odds, absence = _odds_and_absence(texts, affinity)
    finger = _Finger(affinity.bare_articles(texts.source), texts.breaks, jump)
    # A source word serves one translated word. In each round it is offered to each as far as the others leave it free.
    chances = _link_chances(odds, absence, finger)
    free = np.float32(1)
    for _ in range(rounds - 1):
        claims = chances / free / np.maximum(1 - chances, 1e-3)
        free = np.sqrt(free / (1 + claims.sum(0) - claims))
        chances = _link_chances(odds * free, absence, finger)
    links: list[Link | None] = []
    for row in chances:
        places = sorted(np.flatnonzero(row > _LEAST_CHANCE_OF_A_CANDIDATE).tolist(), key=row.__getitem__, reverse=True)
        links.append(Link(places[0], float(row[places[0]]), tuple(places[1:4])) if places else None)
    return links


def _stretches(length: int, earlier: Mapping[int, Link]) -> Iterator[range]:
    """Cuts the translation into stretches, where three words in a row were surely linked to three in a row."""
    row = 0
    for at, link in sorted(earlier.items()):
        around = [(step, earlier.get(at + step)) for step in (-1, 0, 1)]
        is_firm = all(
            near and near.chance > _FIRM_CHANCE and near.source == link.source + step for step, near in around
        )
        if is_firm and at >= row + _WORDS_IN_A_STRETCH:
            yield range(row, at)
            row = at
    yield range(row, length)


def _places_for(rows: range, length: int, earlier: Mapping[int, Link], searches: bool) -> list[int]:
    """Returns the places in the source that a stretch of the translation may be linked to.

    They are those around its earlier links and, if a part of it is still lost, those that no other stretch has taken.
    """
    well_linked = {row: link.source for row, link in earlier.items() if link.chance >= _GOOD_CHANCE}
    linked_places = {earlier[row].source for row in rows if row in earlier}
    if not linked_places:
        return list(range(length))
    is_offered = np.zeros(length, bool)
    for place in linked_places:
        is_offered[max(0, place - _MARGIN) : place + _MARGIN + 1] = True
    is_lost = any(len(gap) >= _WORDS_OF_A_LOST_PASSAGE for gap in gaps(well_linked, rows))
    for gap in gaps(well_linked.values(), range(length)):
        is_beside = gap.start - 1 in linked_places or gap.stop in linked_places
        is_free = is_lost and len(gap) >= _WORDS_OF_A_LOST_PASSAGE
        is_affordable = searches or len(gap) <= _LONG_GAP
        if is_affordable and (is_beside or is_free):
            is_offered[max(0, gap.start - _WORDS_OF_OVERLAP) : gap.stop + _WORDS_OF_OVERLAP] = True
    return np.flatnonzero(is_offered).tolist()


def runs_of(links: Mapping[int, Link]) -> list[list[int]]:
    """Returns the linked places of the translation, parted wherever the finger has jumped."""
    runs: list[list[int]] = []
    for row in sorted(links):
        if runs and abs(links[row].source - links[runs[-1][-1]].source) <= _WITHIN_A_RUN:
            runs[-1].append(row)
        else:
            runs.append([row])
    return runs


def _count_jumps_back(links: Mapping[int, Link]) -> int:
    """Counts how often a passage of the source stands before the one that was translated before it."""
    runs = [run for run in runs_of(links) if len(run) >= _SHORTEST_PASSAGE]
    return sum(links[later[0]].source < links[run[-1]].source for run, later in pairwise(runs))


def link_words(texts: Texts, affinity: Affinity, earlier: Mapping[int, Link], how: Pass) -> dict[int, Link]:
    """Links the words of the texts, and returns the links by the translated word's place.

    With `earlier` links it goes stretch by stretch, which is much quicker.
    """
    jumps_back = _count_jumps_back(earlier)
    # The more pieces a patchwork has shown, the likelier is another. Every second jump leads back.
    jump = max(_JUMP_CHANCE, 2 * jumps_back / len(earlier) / len(texts.source)) if jumps_back else _JUMP_CHANCE
    if earlier and not jumps_back:
        texts = texts._replace(breaks=())  # Where the source is in order, a translator abridges at any word.
    candidates: dict[int, Link] = {}
    for stretch in _stretches(len(texts.translation), earlier):
        rows = range(
            max(0, stretch.start - _WORDS_OF_OVERLAP), min(len(texts.translation), stretch.stop + _WORDS_OF_OVERLAP)
        )
        places = _places_for(rows, len(texts.source), earlier, how.searches)
        anchors = {row - rows.start: typed for row, typed in texts.anchors.items() if row in rows}
        breaks = [texts.breaks[place] for place in places] if texts.breaks else ()
        part = Texts(
            translation=texts.translation[rows.start : rows.stop],
            source=[texts.source[place] for place in places],
            anchors=anchors,
            breaks=breaks,
            trust=texts.trust,
        )
        for row, link in zip(rows, _likeliest_links(part, affinity, how.rounds, jump), strict=True):
            if link and link.chance >= LIKELY and row in stretch:
                candidates[row] = Link(places[link.source], link.chance, tuple(places[other] for other in link.others))
    # Where two words want one, the surer has it. But a quotation belongs to the place where its context is too.
    claims = [(len(run), candidates[row].chance, row) for run in runs_of(candidates) for row in run]
    by_source = {candidates[row].source: row for _, _, row in sorted(claims)}
    return {row: candidates[row] for row in sorted(by_source.values())}
