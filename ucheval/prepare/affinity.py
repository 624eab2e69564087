"""How strongly a Slavonic word and a Greek one belong together, as the links that are known show it."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache, partial
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ucheval.model.languages import GREEK, SLAVONIC
from ucheval.model.marks import MAIN, MARKS, OMITTED
from ucheval.model.rows import Phrase
from ucheval.prepare.spelling import common_words, spelling_key
from ucheval.script.homonyms import split_numbers
from ucheval.script.slug import transliterate

Matrix = NDArray[Any]

ARTICLE = "ὁ"
_SLIP = 0.8  # taken off each pair's count, since a pair that is met once is often a slip or a free rendering
_USUALLY_ABSENT = 0.04  # the share of Slavonic words with no Greek
_NAME = 60  # how much likelier two words are that sound alike
_TO_AN_ARTICLE = 0.1  # Slavonic has none, but it stands next to the word that is wanted
_VAGUE = 0.6  # endings, kinds and prefixes partly say the same, so together they count for less
_COMMON = 6  # how often each pair in data/common_words.yml is taken to have been met
_SOUNDS = [("ph", "f"), ("th|f", "t"), ("ch|h|c", "k"), ("b", "v"), ("z", "s"), ("[aeiouyj-]", ""), (r"(.)\1", r"\1")]


class Token(NamedTuple):
    word: str
    lemma: str


class Evidence(NamedTuple):
    """How often each two words stand in one row, and each Slavonic lemma in a row without Greek."""

    pairs: Mapping[tuple[Token, Token], float]
    absent: Mapping[str, float]


@cache
def _head(lemma: str) -> str:
    """Without a label or a number, and whichever way the edition spells."""
    return spelling_key(split_numbers(lemma)[0].partition(" ")[0])


@cache
def _sound(word: str) -> str:
    """Its first consonants, which a name or a loan keeps."""
    sound = transliterate(word)
    for pattern, replacement in _SOUNDS:
        sound = re.sub(pattern, replacement, sound)
    return sound[:3]


class _Traits(NamedTuple):
    ending: str
    kind: str
    prefix: str
    stem: str
    lemma: str
    form: str


@cache
def _traits(token: Token) -> _Traits:
    form, head = spelling_key(token.word), _head(token.lemma)
    # A lemma's end and length tell verbs from nouns, and both from particles. Verbs are often copied prefix by prefix.
    kind, prefix = head[-2:] if len(head) > 3 else "short", head[:3] if len(head) > 6 else str(len(head) // 2)
    return _Traits(form[-2:], kind, prefix, head[:5], spelling_key(token.lemma), form)


def in_tables(phrases: Iterable[Phrase]) -> Evidence:
    pairs, absent = Counter[tuple[Token, Token]](), Counter[str]()
    # A row that nobody has aligned yet does not show that its word goes without Greek.
    aligned = (phrase for phrase in phrases if any(row.readings[GREEK] for row in phrase))
    for row in (row for phrase in aligned for row in phrase if not row.unconfirmed):
        slavonic, greek = row.readings[SLAVONIC].get(MAIN), row.readings[GREEK].get(MAIN)
        if slavonic and slavonic.lemma and slavonic.lemma not in MARKS:
            if greek and greek.word and greek.lemma and greek.lemma not in MARKS:
                pairs[Token(slavonic.word, slavonic.lemma), Token(greek.word, greek.lemma)] += 1
            elif not greek or greek.lemma == OMITTED or not greek.word:
                absent[slavonic.lemma] += 1
    return Evidence(pairs, absent)


def in_common_words() -> Evidence:
    pairs = {
        (Token(slavonic, slavonic), Token(greek, greek)): _COMMON
        for slavonic, renderings in common_words()["renderings"].items()
        for greek in renderings.split()
    }
    return Evidence(pairs, dict.fromkeys(common_words()["without_greek"].split(), _COMMON))


def _numbered(keys: Sequence[str]) -> tuple[dict[str, int], list[int]]:
    numbers: dict[str, int] = {}
    return numbers, [numbers.setdefault(key, len(numbers)) for key in keys]


class _Pairs:
    """Counts how often two traits, such as two lemmas or two endings, stand in one row."""

    def __init__(self, pairs: Iterable[tuple[str, str, float]]) -> None:
        self.by_slavonic: defaultdict[str, defaultdict[str, float]] = defaultdict(partial(defaultdict, float))
        self.greek: defaultdict[str, float] = defaultdict(float)
        for slavonic, greek, weight in pairs:
            self.by_slavonic[slavonic][greek] += weight
            self.greek[greek] += weight
        self.partners = Counter(greek for counts in self.by_slavonic.values() for greek in counts)
        self._total = sum(self.greek.values())

    def odds(self, slavonic: Sequence[str], greek: Sequence[str], otherwise: Matrix, doubt: float) -> Matrix:
        """How much likelier each pair is than chance. The less a trait has been seen, the more `otherwise` counts."""
        (rows, row_of), (columns, column_of) = _numbered(slavonic), _numbered(greek)
        seen, unseen = np.zeros((len(rows), len(columns)), np.float32), np.ones((len(rows), 1), np.float32)
        for trait, row in rows.items():
            counts: Mapping[str, float] = self.by_slavonic.get(trait, {})
            total = sum(counts.values()) + doubt
            unseen[row] = (sum(min(count, _SLIP) for count in counts.values()) + doubt) / total
            for other in counts.keys() & columns.keys():
                chance = (self.greek[other] + 1) / (self._total + 1)
                seen[row, columns[other]] = max(counts[other] - _SLIP, 0) / total / chance
        odds: Matrix = seen[:, column_of][row_of] + unseen[row_of] * otherwise
        return odds


class Affinity:
    def __init__(self, *evidence: Evidence) -> None:
        known = [(_traits(a), _traits(b), weight) for found in evidence for (a, b), weight in found.pairs.items()]

        def counted(trait: str, most: float) -> Iterator[tuple[str, str, float]]:
            return (
                (getattr(first, trait), getattr(second, trait), min(weight, most)) for first, second, weight in known
            )

        # What holds for new words is learnt from all words alike, however frequent.
        self._pairs = {trait: _Pairs(counted(trait, 1)) for trait in ("ending", "kind", "prefix")}
        self._pairs |= {trait: _Pairs(counted(trait, np.inf)) for trait in ("stem", "lemma", "form")}
        self._absent: defaultdict[str, float] = defaultdict(float)
        for lemma, count in (item for found in evidence for item in found.absent.items()):
            self._absent[spelling_key(lemma)] += count

    def absence(self, slavonic: Sequence[Token]) -> Matrix:
        """For each word, the chance that it has no Greek."""

        @cache
        def share(lemma: str) -> float:
            absent, linked = self._absent.get(lemma, 0), sum(self._pairs["lemma"].by_slavonic.get(lemma, {}).values())
            return (absent + 8 * _USUALLY_ABSENT) / (absent + linked + 8)

        return np.array([share(_traits(token).lemma) for token in slavonic], np.float32)

    def times_met(self, slavonic: Token, greek: Token) -> float:
        counts: Mapping[str, float] = self._pairs["stem"].by_slavonic.get(_traits(slavonic).stem, {})
        return counts.get(_traits(greek).stem, 0)

    def odds(self, slavonic: Sequence[Token], greek: Sequence[Token]) -> Matrix:
        """A row for each Slavonic word. It goes from the vaguest evidence to the most exact."""

        def refined(trait: str, otherwise: Matrix, doubt: float) -> Matrix:
            first, second = ([getattr(_traits(token), trait) for token in side] for side in (slavonic, greek))
            return self._pairs[trait].odds(first, second, otherwise, doubt)

        even = np.ones((1, 1), np.float32)
        odds = (refined("ending", even, 15) * refined("kind", even, 15) * refined("prefix", even, 15)) ** _VAGUE
        # A Greek word that has always had the same partner is unlikely to take a new one.
        lemmas, keys = self._pairs["lemma"], [_traits(token).lemma for token in greek]
        odds *= np.array(
            [2 * (lemmas.partners[key] + 1) / (lemmas.greek.get(key, 0) + 1.5) for key in keys], np.float32
        )
        sounds, numbers = _numbered([_sound(token.lemma) for token in greek])
        alike = [
            sounds.get(sound, -1) if len(sound) == 3 else -1 for sound in (_sound(token.lemma) for token in slavonic)
        ]
        odds[np.array(alike)[:, None] == numbers] *= _NAME
        odds = refined("form", refined("lemma", refined("stem", odds, 4), 1), 4)
        odds[:, [token.lemma == ARTICLE for token in greek]] *= _TO_AN_ARTICLE
        return odds
