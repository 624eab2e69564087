"""How strongly a word of the translation and one of the source belong together, as the links that are known show it."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache, partial
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ucheval.model.language import Language
from ucheval.model.marks import MAIN, MARKS, OMITTED
from ucheval.model.rows import Phrase
from ucheval.prepare.spelling import usual_key
from ucheval.script.homonyms import split_numbers
from ucheval.script.slug import transliterate

Matrix = NDArray[Any]

_SLIP = 0.8  # taken off each pair's count, since a pair that is met once is often a slip or a free rendering
_USUALLY_ABSENT = 0.04  # the share of translated words with no source
_NAME = 60  # how much likelier two words are that sound alike
_TO_AN_ARTICLE = 0.1  # where the translation has none. It stands next to the word that is wanted
_VAGUE = 0.6  # endings, kinds and prefixes partly say the same, so together they count for less
_COMMON = 6  # how often each pair in the languages' files is taken to have been met
_SOUNDS = [("ph", "f"), ("th|f", "t"), ("ch|h|c", "k"), ("b", "v"), ("z", "s"), ("[aeiouyj-]", ""), (r"(.)\1", r"\1")]


class Token(NamedTuple):
    word: str
    lemma: str


class Evidence(NamedTuple):
    """How often each two words stand in one row, and each translated lemma in a row without source."""

    pairs: Mapping[tuple[Token, Token], float]
    absent: Mapping[str, float]


@cache
def _sound(word: str, language: Language) -> str:
    """Its first consonants, which a name or a loan keeps."""
    sound = transliterate(word, [language.transliteration])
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
def _traits(token: Token, language: Language) -> _Traits:
    form = usual_key(token.word, language)
    head = usual_key(split_numbers(token.lemma)[0].partition(" ")[0], language)  # without a label or a number
    # A lemma's end and length tell verbs from nouns, and both from particles. Verbs are often copied prefix by prefix.
    kind, prefix = head[-2:] if len(head) > 3 else "short", head[:3] if len(head) > 6 else str(len(head) // 2)
    return _Traits(form[-2:], kind, prefix, head[:5], usual_key(token.lemma, language), form)


def in_tables(phrases: Iterable[Phrase]) -> Evidence:
    pairs, absent = Counter[tuple[Token, Token]](), Counter[str]()
    # A row that nobody has aligned yet does not show that its word goes without source.
    aligned = (phrase for phrase in phrases if any(all(row.readings.values()) for row in phrase))
    for row in (row for phrase in aligned for row in phrase if not row.unconfirmed):
        translation, source = (readings.get(MAIN) for readings in row.readings.values())
        if translation and translation.lemma and translation.lemma not in MARKS:
            if source and source.word and source.lemma and source.lemma not in MARKS:
                pairs[Token(translation.word, translation.lemma), Token(source.word, source.lemma)] += 1
            elif not source or source.lemma == OMITTED or not source.word:
                absent[translation.lemma] += 1
    return Evidence(pairs, absent)


def in_common_words(translation: Language, source: Language) -> Evidence:
    """Either language's file may pair its words with the other's."""
    lemmas = []
    for lemma, counterparts in translation.renderings.get(source.setting_name, {}).items():
        lemmas += [(lemma, counterpart) for counterpart in counterparts.split()]
    for lemma, counterparts in source.renderings.get(translation.setting_name, {}).items():
        lemmas += [(counterpart, lemma) for counterpart in counterparts.split()]
    pairs = {(Token(first, first), Token(second, second)): _COMMON for first, second in lemmas}
    return Evidence(pairs, dict.fromkeys(translation.without_counterpart, _COMMON))


def _numbered(keys: Sequence[str]) -> tuple[dict[str, int], list[int]]:
    numbers: dict[str, int] = {}
    return numbers, [numbers.setdefault(key, len(numbers)) for key in keys]


class _Pairs:
    """Counts how often two traits, such as two lemmas or two endings, stand in one row."""

    def __init__(self, pairs: Iterable[tuple[str, str, float]]) -> None:
        self.by_translation: defaultdict[str, defaultdict[str, float]] = defaultdict(partial(defaultdict, float))
        self.source: defaultdict[str, float] = defaultdict(float)
        for translation, source, weight in pairs:
            self.by_translation[translation][source] += weight
            self.source[source] += weight
        self.partners = Counter(source for counts in self.by_translation.values() for source in counts)
        self._total = sum(self.source.values())

    def odds(self, translation: Sequence[str], source: Sequence[str], otherwise: Matrix, doubt: float) -> Matrix:
        """How much likelier each pair is than chance. The less a trait has been seen, the more `otherwise` counts."""
        (rows, row_of), (columns, column_of) = _numbered(translation), _numbered(source)
        seen, unseen = np.zeros((len(rows), len(columns)), np.float32), np.ones((len(rows), 1), np.float32)
        for trait, row in rows.items():
            counts: Mapping[str, float] = self.by_translation.get(trait, {})
            total = sum(counts.values()) + doubt
            unseen[row] = (sum(min(count, _SLIP) for count in counts.values()) + doubt) / total
            for other in counts.keys() & columns.keys():
                chance = (self.source[other] + 1) / (self._total + 1)
                seen[row, columns[other]] = max(counts[other] - _SLIP, 0) / total / chance
        odds: Matrix = seen[:, column_of][row_of] + unseen[row_of] * otherwise
        return odds


class Affinity:
    def __init__(self, translation: Language, source: Language, *evidence: Evidence) -> None:
        self.translation, self.source = translation, source
        known = [
            (_traits(a, translation), _traits(b, source), weight)
            for found in evidence
            for (a, b), weight in found.pairs.items()
        ]

        def counted(trait: str, most: float) -> Iterator[tuple[str, str, float]]:
            return (
                (getattr(first, trait), getattr(second, trait), min(weight, most)) for first, second, weight in known
            )

        # What holds for new words is learnt from all words alike, however frequent.
        self._pairs = {trait: _Pairs(counted(trait, 1)) for trait in ("ending", "kind", "prefix")}
        self._pairs |= {trait: _Pairs(counted(trait, np.inf)) for trait in ("stem", "lemma", "form")}
        self._absent: defaultdict[str, float] = defaultdict(float)
        for lemma, count in (item for found in evidence for item in found.absent.items()):
            self._absent[usual_key(lemma, translation)] += count

    def absence(self, translation: Sequence[Token]) -> Matrix:
        """For each word, the chance that it has no source."""

        @cache
        def share(lemma: str) -> float:
            absent, linked = (
                self._absent.get(lemma, 0),
                sum(self._pairs["lemma"].by_translation.get(lemma, {}).values()),
            )
            return (absent + 8 * _USUALLY_ABSENT) / (absent + linked + 8)

        return np.array([share(_traits(token, self.translation).lemma) for token in translation], np.float32)

    def bare_articles(self, source: Sequence[Token]) -> list[bool]:
        """For each word, whether it is an article of which the translation has none."""
        article = None if self.translation.article else self.source.article or None
        return [token.lemma == article for token in source]

    def times_met(self, translation: Token, source: Token) -> float:
        counts: Mapping[str, float] = self._pairs["stem"].by_translation.get(
            _traits(translation, self.translation).stem, {}
        )
        return counts.get(_traits(source, self.source).stem, 0)

    def odds(self, translation: Sequence[Token], source: Sequence[Token]) -> Matrix:
        """A row for each translated word. It goes from the vaguest evidence to the most exact."""

        def refined(trait: str, otherwise: Matrix, doubt: float) -> Matrix:
            first = [getattr(_traits(token, self.translation), trait) for token in translation]
            second = [getattr(_traits(token, self.source), trait) for token in source]
            return self._pairs[trait].odds(first, second, otherwise, doubt)

        even = np.ones((1, 1), np.float32)
        odds = (refined("ending", even, 15) * refined("kind", even, 15) * refined("prefix", even, 15)) ** _VAGUE
        # A source word that has always had the same partner is unlikely to take a new one.
        lemmas, keys = self._pairs["lemma"], [_traits(token, self.source).lemma for token in source]
        odds *= np.array(
            [2 * (lemmas.partners[key] + 1) / (lemmas.source.get(key, 0) + 1.5) for key in keys], np.float32
        )
        sounds, numbers = _numbered([_sound(token.lemma, self.source) for token in source])
        alike = [
            sounds.get(sound, -1) if len(sound) == 3 else -1
            for sound in (_sound(token.lemma, self.translation) for token in translation)
        ]
        odds[np.array(alike)[:, None] == numbers] *= _NAME
        odds = refined("form", refined("lemma", refined("stem", odds, 4), 1), 4)
        odds[:, self.bare_articles(source)] *= _TO_AN_ARTICLE
        return odds
