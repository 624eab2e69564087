"""How strongly a Slavonic word and a Greek one belong together, as the finished tables show it."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ucheval.model.languages import GREEK, SLAVONIC
from ucheval.model.marks import MAIN, MARKS, OMITTED
from ucheval.model.rows import Phrase
from ucheval.script.fold import fold
from ucheval.script.slug import transliterate

Matrix = NDArray[Any]

_SLIP = 0.8  # taken off each pair's count, since a pair that is met once is often a slip or a free rendering
_USUALLY_ABSENT = 0.04  # the share of Slavonic words with no Greek
_NAME = 60  # how much likelier two words are that sound alike
_SOUNDS = [("ph", "f"), ("th|f", "t"), ("ch|h|c", "k"), ("b", "v"), ("z", "s"), ("[aeiouyj-]", ""), (r"(.)\1", r"\1")]


class Token(NamedTuple):
    word: str
    lemma: str


_key = cache(fold)


@cache
def _stem(lemma: str) -> str:
    return _key(lemma)[:5]


@cache
def _ending(word: str) -> str:
    return _key(word)[-2:]


@cache
def _sound(word: str) -> str:
    """Its first consonants, which a name or a loan keeps."""
    sound = transliterate(word)
    for pattern, replacement in _SOUNDS:
        sound = re.sub(pattern, replacement, sound)
    return sound[:3]


def _numbered(keys: Sequence[str]) -> tuple[dict[str, int], list[int]]:
    numbers: dict[str, int] = {}
    return numbers, [numbers.setdefault(key, len(numbers)) for key in keys]


class _Pairs:
    """Counts how often two traits, such as two lemmas or two endings, stand in one row."""

    def __init__(self) -> None:
        self._by_slavonic: defaultdict[str, defaultdict[str, float]] = defaultdict(lambda: defaultdict(float))
        self.greek: defaultdict[str, float] = defaultdict(float)
        self.partners: Counter[str] = Counter()  # of each Greek trait
        self._total = 0.0

    def add(self, slavonic: str, greek: str, weight: float) -> None:
        self.partners[greek] += greek not in self._by_slavonic[slavonic]
        self._by_slavonic[slavonic][greek] += weight
        self.greek[greek] += weight
        self._total += weight

    def odds(self, slavonic: Sequence[str], greek: Sequence[str], otherwise: Matrix, doubt: float) -> Matrix:
        """How much likelier each pair is than chance. The less a trait has been seen, the more `otherwise` counts."""
        (rows, row_of), (columns, column_of) = _numbered(slavonic), _numbered(greek)
        seen, unseen = np.zeros((len(rows), len(columns)), np.float32), np.ones((len(rows), 1), np.float32)
        for trait, row in rows.items():
            counts: Mapping[str, float] = self._by_slavonic.get(trait, {})
            total = sum(counts.values()) + doubt
            unseen[row] = (sum(min(count, _SLIP) for count in counts.values()) + doubt) / total
            for other in counts.keys() & columns.keys():
                chance = (self.greek[other] + 1) / (self._total + 1)
                seen[row, columns[other]] = max(counts[other] - _SLIP, 0) / total / chance
        odds: Matrix = seen[np.ix_(row_of, column_of)] + unseen[row_of] * otherwise
        return odds


class Affinity:
    def __init__(self, phrases: Iterable[Phrase]) -> None:
        self._lemmas, self._stems, self._endings, self._forms, self._kinds = (_Pairs() for _ in range(5))
        self._uses: Counter[str] = Counter()
        self._absent: Counter[str] = Counter()
        pairs: Counter[tuple[Token, Token]] = Counter()
        # A row that nobody has aligned yet does not show that its word goes without Greek.
        aligned = (phrase for phrase in phrases if any(row.readings[GREEK] for row in phrase))
        for row in (row for phrase in aligned for row in phrase if not row.unconfirmed):
            slavonic, greek = row.readings[SLAVONIC].get(MAIN), row.readings[GREEK].get(MAIN)
            if slavonic and slavonic.lemma and slavonic.lemma not in MARKS:
                self._uses[slavonic.lemma] += 1
                if greek and greek.word and greek.lemma and greek.lemma not in MARKS:
                    pairs[Token(slavonic.word, slavonic.lemma), Token(greek.word, greek.lemma)] += 1
                elif not greek or greek.lemma == OMITTED or not greek.word:
                    self._absent[slavonic.lemma] += 1
        for (first, second), count in pairs.items():
            self.learn(first, second, count)

    def learn(self, slavonic: Token, greek: Token, weight: float) -> None:
        self._forms.add(_key(slavonic.word), _key(greek.word), weight)
        self._lemmas.add(slavonic.lemma, greek.lemma, weight)
        self._stems.add(_stem(slavonic.lemma), _stem(greek.lemma), weight)
        # What holds for new words is learnt from all words alike, however frequent.
        self._endings.add(_ending(slavonic.word), _ending(greek.word), min(weight, 1))
        self._kinds.add(_kind(slavonic.lemma), _kind(greek.lemma), min(weight, 1))

    def absence(self, slavonic: Sequence[Token]) -> Matrix:
        """For each word, the chance that it has no Greek."""
        shares = [(self._absent[word.lemma] + 8 * _USUALLY_ABSENT) / (self._uses[word.lemma] + 8) for word in slavonic]
        return np.array(shares, np.float32)

    def odds(self, slavonic: Sequence[Token], greek: Sequence[Token]) -> Matrix:
        """A row for each Slavonic word. It goes from the vaguest evidence to the most exact."""

        def refined(pairs: _Pairs, trait: Callable[[Token], str], otherwise: Matrix, doubt: float) -> Matrix:
            return pairs.odds(list(map(trait, slavonic)), list(map(trait, greek)), otherwise, doubt)

        even = np.ones((1, 1), np.float32)
        odds = refined(self._endings, lambda token: _ending(token.word), even, 15) ** 0.7
        odds *= refined(self._kinds, lambda token: _kind(token.lemma), even, 15) ** 0.7
        # A Greek word that has always had the same partner is unlikely to take a new one.
        lemmas = self._lemmas
        odds *= np.array(
            [2 * (lemmas.partners[g.lemma] + 1) / (lemmas.greek.get(g.lemma, 0) + 1.5) for g in greek], np.float32
        )
        sounds = [np.array([_sound(token.lemma) for token in side]) for side in (slavonic, greek)]
        is_long = np.array([len(sound) == 3 for sound in sounds[0]])
        odds[(sounds[0][:, None] == sounds[1]) & is_long[:, None]] *= _NAME
        odds = refined(self._stems, lambda token: _stem(token.lemma), odds, 4)
        odds = refined(self._lemmas, lambda token: token.lemma, odds, 1)
        return refined(self._forms, lambda token: _key(token.word), odds, 4)


@cache
def _kind(lemma: str) -> str:
    """A lemma's end and length tell verbs from nouns, and both from particles."""
    return _key(lemma)[-2:] if len(_key(lemma)) > 3 else "short"
