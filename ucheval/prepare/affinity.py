"""Measures, by the known links, how strongly a word of the translation and a word of the source belong together."""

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

# This is taken off each pair's count, since a pair that is met once is often a slip or a free rendering.
_DISCOUNT_FOR_SLIPS = 0.8
_USUALLY_ABSENT = 0.04  # This share of the translated words usually have no source.
_WEIGHT_OF_THE_USUAL_SHARE = 8  # That share counts as much as so many uses of a lemma.
_CONSONANTS_COMPARED = 3
_SOUND_ALIKE_FACTOR = 60  # Two words that sound alike are so many times likelier to belong together.
# A link to an article is less likely where the translation has none. It stands next to the word that is wanted.
_ARTICLE_FACTOR = 0.1
# Endings, kinds and prefixes partly say the same, so their odds together are raised to this power.
_VAGUE_EVIDENCE_POWER = 0.6
_USES_OF_A_DECLARED_PAIR = 6  # Each pair in the languages' files is taken to have been met so often.
_SOUNDS = [("ph", "f"), ("th|f", "t"), ("ch|h|c", "k"), ("b", "v"), ("z", "s"), ("[aeiouyj-]", ""), (r"(.)\1", r"\1")]


class Token(NamedTuple):
    """A word of a text with its lemma."""

    word: str
    lemma: str


class Evidence(NamedTuple):
    """Counts of how often two words stand in one row, and how often a translated lemma stands without source."""

    pairs: Mapping[tuple[Token, Token], float]
    absent: Mapping[str, float]


@cache
def _first_consonants(word: str, language: Language) -> str:
    """Returns a word's first consonants in Latin letters, which a name or a loan keeps in both languages."""
    sound = transliterate(word, [language.transliteration])
    for pattern, replacement in _SOUNDS:
        sound = re.sub(pattern, replacement, sound)
    return sound[:_CONSONANTS_COMPARED]


class _Traits(NamedTuple):
    """The features by which words are compared, from the vaguest to the most exact."""

    ending: str
    kind: str
    prefix: str
    stem: str
    lemma: str
    form: str


@cache
def _traits(token: Token, language: Language) -> _Traits:
    form = usual_key(token.word, language)
    # The lemma's label or number is left out.
    head = usual_key(split_numbers(token.lemma)[0].partition(" ")[0], language)
    # A lemma's end and length tell verbs from nouns, and both from particles. Verbs are often copied prefix by prefix.
    kind = head[-2:] if len(head) > 3 else "short"
    prefix = head[:3] if len(head) > 6 else str(len(head) // 2)
    return _Traits(form[-2:], kind, prefix, head[:5], usual_key(token.lemma, language), form)


def evidence_in_tables(phrases: Iterable[Phrase]) -> Evidence:
    """Counts the confirmed pairs of words in the tables, and the lemmas that have no source there."""
    pairs = Counter[tuple[Token, Token]]()
    absent = Counter[str]()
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


def evidence_in_language_files(translation: Language, source: Language) -> Evidence:
    """Gathers the pairs of common words that either language's file gives for the other language."""
    lemmas = []
    for lemma, counterparts in translation.renderings.get(source.setting_name, {}).items():
        lemmas += [(lemma, counterpart) for counterpart in counterparts.split()]
    for lemma, counterparts in source.renderings.get(translation.setting_name, {}).items():
        lemmas += [(counterpart, lemma) for counterpart in counterparts.split()]
    pairs = {(Token(first, first), Token(second, second)): _USES_OF_A_DECLARED_PAIR for first, second in lemmas}
    return Evidence(pairs, dict.fromkeys(translation.without_counterpart, _USES_OF_A_DECLARED_PAIR))


def _numbered(keys: Sequence[str]) -> tuple[dict[str, int], list[int]]:
    """Numbers the different keys. Returns the number of each key, and the given keys as numbers."""
    numbers: dict[str, int] = {}
    return numbers, [numbers.setdefault(key, len(numbers)) for key in keys]


class _TraitPairs:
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
        """Tells how much likelier each pair is than chance. The less a trait is known, the more `otherwise` counts."""
        rows, row_of = _numbered(translation)
        columns, column_of = _numbered(source)
        seen = np.zeros((len(rows), len(columns)), np.float32)
        unseen = np.ones((len(rows), 1), np.float32)
        for trait, row in rows.items():
            counts: Mapping[str, float] = self.by_translation.get(trait, {})
            total = sum(counts.values()) + doubt
            unseen[row] = (sum(min(count, _DISCOUNT_FOR_SLIPS) for count in counts.values()) + doubt) / total
            for other in counts.keys() & columns.keys():
                chance = (self.source[other] + 1) / (self._total + 1)
                seen[row, columns[other]] = max(counts[other] - _DISCOUNT_FOR_SLIPS, 0) / total / chance
        odds: Matrix = seen[:, column_of][row_of] + unseen[row_of] * otherwise
        return odds


class Affinity:
    """Gives the odds that a word of the translation renders a word of the source, from the evidence."""

    def __init__(self, translation: Language, source: Language, *evidence: Evidence) -> None:
        self.translation = translation
        self.source = source
        known = [
            (_traits(translated_token, translation), _traits(source_token, source), weight)
            for counts in evidence
            for (translated_token, source_token), weight in counts.pairs.items()
        ]

        def counted(trait: str, most: float) -> Iterator[tuple[str, str, float]]:
            return (
                (getattr(first, trait), getattr(second, trait), min(weight, most)) for first, second, weight in known
            )

        # What holds for new words is learnt from all words alike, however frequent.
        self._pairs = {trait: _TraitPairs(counted(trait, 1)) for trait in ("ending", "kind", "prefix")}
        self._pairs |= {trait: _TraitPairs(counted(trait, np.inf)) for trait in ("stem", "lemma", "form")}
        self._absent: defaultdict[str, float] = defaultdict(float)
        for lemma, count in (item for counts in evidence for item in counts.absent.items()):
            self._absent[usual_key(lemma, translation)] += count

    def absence(self, translation: Sequence[Token]) -> Matrix:
        """Returns for each translated word the chance that it has no source."""

        @cache
        def share(lemma: str) -> float:
            absent = self._absent.get(lemma, 0)
            linked = sum(self._pairs["lemma"].by_translation.get(lemma, {}).values())
            weight = _WEIGHT_OF_THE_USUAL_SHARE
            return (absent + weight * _USUALLY_ABSENT) / (absent + linked + weight)

        return np.array([share(_traits(token, self.translation).lemma) for token in translation], np.float32)

    def bare_articles(self, source: Sequence[Token]) -> list[bool]:
        """Tells for each word of the source whether it is an article, in an edition whose translation has none."""
        article = None if self.translation.article else self.source.article or None
        return [token.lemma == article for token in source]

    def times_met(self, translation: Token, source: Token) -> float:
        """Tells how often words with these two stems have been linked."""
        counts: Mapping[str, float] = self._pairs["stem"].by_translation.get(
            _traits(translation, self.translation).stem, {}
        )
        return counts.get(_traits(source, self.source).stem, 0)

    def odds(self, translation: Sequence[Token], source: Sequence[Token]) -> Matrix:
        """Returns the odds of each link, with a row for each translated word and a column for each source word.

        The odds are refined from the vaguest evidence to the most exact.
        """

        def refined(trait: str, otherwise: Matrix, doubt: float) -> Matrix:
            first = [getattr(_traits(token, self.translation), trait) for token in translation]
            second = [getattr(_traits(token, self.source), trait) for token in source]
            return self._pairs[trait].odds(first, second, otherwise, doubt)

        even = np.ones((1, 1), np.float32)
        vague_odds = refined("ending", even, 15) * refined("kind", even, 15) * refined("prefix", even, 15)
        odds = vague_odds**_VAGUE_EVIDENCE_POWER
        # A source word that has always had the same partner is unlikely to take a new one.
        lemmas = self._pairs["lemma"]
        keys = [_traits(token, self.source).lemma for token in source]
        odds *= np.array(
            [2 * (lemmas.partners[key] + 1) / (lemmas.source.get(key, 0) + 1.5) for key in keys], np.float32
        )
        sounds, numbers = _numbered([_first_consonants(token.lemma, self.source) for token in source])
        translated_sounds = [_first_consonants(token.lemma, self.translation) for token in translation]
        alike = [sounds.get(sound, -1) if len(sound) == _CONSONANTS_COMPARED else -1 for sound in translated_sounds]
        odds[np.array(alike)[:, None] == numbers] *= _SOUND_ALIKE_FACTOR
        odds = refined("form", refined("lemma", refined("stem", odds, 4), 1), 4)
        odds[:, self.bare_articles(source)] *= _ARTICLE_FACTOR
        return odds
