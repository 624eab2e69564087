"""Suggests lemmas from the sermons that are finished."""

import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable
from itertools import takewhile
from typing import NamedTuple

from ucheval.model.languages import GREEK, SLAVONIC
from ucheval.model.marks import MAIN, MARKS
from ucheval.model.rows import Phrase
from ucheval.script.fold import fold, without_punctuation

EXACT, FOLDED, GUESS = "exact", "folded", "guess"

_LOOSE = "modern keyboard"
_LONGEST_ENDING = 7
_SHORTEST_STEM = 2


class Suggestion(NamedTuple):
    lemma: str
    tier: str
    others: tuple[str, ...]


def _bare(word: str) -> str:
    return "".join(c for c in unicodedata.normalize("NFD", word.lower()) if c.isalpha())


def _with_acutes(word: str) -> str:
    """A Greek lemma needs its accent."""
    return unicodedata.normalize("NFC", unicodedata.normalize("NFD", word).replace("\u0300", "\u0301"))


def _rewrite(form: str, lemma: str) -> tuple[str, str]:
    """The ending that goes and the one that comes."""
    shared = len(list(takewhile(bool, map(str.__eq__, form, lemma))))
    return form[shared:], lemma[shared:]


class Suggester:
    def __init__(self, phrases: Iterable[Phrase], language: str = SLAVONIC) -> None:
        self._bare = _bare if language == SLAVONIC else _with_acutes
        self._exact: defaultdict[str, Counter[str]] = defaultdict(Counter)
        self._greek: defaultdict[str, Counter[str]] = defaultdict(Counter)
        for row in (row for phrase in phrases for row in phrase if not row.unconfirmed):
            greek = row.readings[GREEK].get(MAIN)
            for word, lemma in {
                (r.word, r.lemma): None for r in row.readings[language].values() if not r.borrowed_from
            }:
                if word and lemma and word not in MARKS and lemma not in MARKS:
                    self._exact[without_punctuation(word)][lemma] += 1
                    if greek and greek.lemma and greek.lemma not in MARKS:
                        self._greek[lemma][greek.lemma] += 1
        self._folded: defaultdict[str, Counter[str]] = defaultdict(Counter)
        self._loose: defaultdict[str, Counter[str]] = defaultdict(Counter)
        # By a stem, the lemmas whose forms have it; by a form's last letters, how such forms become their lemmas.
        self._stems: defaultdict[str, Counter[str]] = defaultdict(Counter)
        self._endings: defaultdict[str, Counter[tuple[str, str]]] = defaultdict(Counter)
        self._lemmas: defaultdict[str, Counter[str]] = defaultdict(Counter)
        self._loose_rewrites: defaultdict[str, Counter[str]] = defaultdict(Counter)
        for form, lemmas in self._exact.items():
            loose = fold(form, _LOOSE)
            self._folded[fold(form)].update(lemmas)
            self._loose[loose].update(lemmas)
            for lemma in lemmas:
                self._learn(self._bare(form), loose, lemma)

    def _learn(self, form: str, loose: str, lemma: str) -> None:
        loose_lemma = fold(lemma.partition(" ")[0], _LOOSE)
        self._lemmas[loose_lemma][lemma] += 1
        gone, come = _rewrite(loose, loose_lemma)
        self._loose_rewrites[gone][come] += 1
        for length in range(max(_SHORTEST_STEM, len(loose) - 4), len(loose) + 1):
            self._stems[loose[:length]][lemma] += 1
        gone, come = _rewrite(form, lemma)
        if len(form) - len(gone) >= _SHORTEST_STEM:
            for length in range(len(gone), min(len(form), _LONGEST_ENDING) + 1):
                self._endings[form[len(form) - length :]][gone, come] += 1

    def greek(self, lemma: str) -> list[tuple[str, int]]:
        return self._greek[lemma].most_common(3)

    def suggest(self, word: str) -> Suggestion | None:
        """`word` is cleaned text."""
        form = without_punctuation(word)
        if not fold(form):
            return None
        tier, found = EXACT, self._exact.get(form)
        if not found:
            tier, found = FOLDED, self._folded.get(fold(form)) or self._loose.get(fold(form, _LOOSE))
        if not found:
            tier, found = GUESS, self._guess(form)
        ranked = sorted(found, key=lambda lemma: (-found[lemma], lemma))
        return Suggestion(ranked[0], tier, tuple(ranked[1:5])) if ranked else None

    def _guess(self, form: str) -> Counter[str]:
        """A known lemma that a known change of ending leads to, or whose forms share the stem; else a new lemma."""
        loose = fold(form, _LOOSE)
        scores: Counter[str] = Counter()
        for length in range(max(_SHORTEST_STEM, len(loose) - _LONGEST_ENDING), len(loose) + 1):
            stem, ending = loose[:length], loose[length:]
            for come, seen in self._loose_rewrites.get(ending, {}).items():
                for lemma in self._lemmas.get(stem + come, ()) if seen > 1 else ():
                    scores[lemma] += min(seen, 30) * length**2
            if length >= 5 and len(ending) <= 3:
                for lemma, seen in self._stems.get(stem, {}).items():
                    scores[lemma] += min(seen, 5) * length**2
        if scores:
            return scores
        bare = self._bare(form)
        for length in range(min(len(bare) - _SHORTEST_STEM, _LONGEST_ENDING), 0, -1):
            if rewrites := self._endings.get(bare[-length:]):
                return Counter({bare.removesuffix(gone) + come: seen for (gone, come), seen in rewrites.items()})
        return Counter()
