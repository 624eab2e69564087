"""Learns and chooses the case that a word governs, which the edition writes as a sublemma such as `по + Loc.`"""

import re
from collections.abc import Callable, Mapping
from functools import cache, lru_cache
from typing import NamedTuple

from ucheval.model.language import Language
from ucheval.prepare.habits.case_signs import CaseSigns, case_key
from ucheval.prepare.habits.lesson import Lesson, Tally, commonest, headword
from ucheval.prepare.habits.uses import Uses

_GOVERNMENT = re.compile(r".*?(?P<sign> ?\+ ?| c\. | cum )(?P<label>[^\W\d_]{1,12}\.|[A-Z][a-z]{0,4})")
_WEIGHTS_OF_NEXT_WORDS = (1, 0.3)  # The second word may agree with the first, or may begin something else.
NEXT_WORDS = len(_WEIGHTS_OF_NEXT_WORDS)
_FREQUENCY_POWER = 0.7  # The number of its uses, raised to this power, speaks for a case.
_SHARE_TO_BE_SURE = 0.9
_PREPOSITIONS_THAT_SHOW_THE_HABIT = 2
# The first case that the language's file gives a preposition is credited with so many uses.
_USES_OF_A_DECLARED_CASE = 3
_ROWS_TO_THE_NEXT_WORD = 4


class Context(NamedTuple):
    """The words that follow a word which governs a case, and that word's counterpart in the other language."""

    next_words: tuple[str, ...]
    counterpart: str  # This is the counterpart's lemma.


class ChosenCase(NamedTuple):
    """The sublemma that is chosen for a word which governs a case, with the other candidates."""

    sublemma: str
    is_sure: bool
    others: tuple[str, ...]


@lru_cache(10_000)
def case_in(sublemma: str) -> str:
    """Returns the case that a sublemma names, as `loc` for `по + Loc.` It is empty for any other kind of sublemma."""
    government = _GOVERNMENT.fullmatch(sublemma)
    return case_key(government["label"]) if government else ""


@lru_cache(100_000)
def _in_one_spelling(lemma: str, language: Language) -> str:
    """Returns a headword that is the same whichever of the language's conventions an edition follows: за is ꙁа."""
    word = headword(lemma)
    for first, *others in filter(None, language.spelling.conventions):
        for spelled in others:
            word = word.replace(spelled, first)
    return word


class Cases:
    """Learns which cases the edition writes under the lemmas of one language, and chooses among them."""

    def __init__(self, uses: Uses, listed_cases: Callable[[str], Mapping[str, int]]) -> None:
        self._uses = uses
        self._language = uses.language
        self._signs = CaseSigns(uses.language, listed_cases)
        prepositions = uses.language.grammar.prepositions
        self._declared = {_in_one_spelling(lemma, uses.language): labels for lemma, labels in prepositions.items()}
        self._sublemmas: Tally[str, str] = Tally()  # The sublemmas are counted by lemma.
        self._by_counterpart: Tally[tuple[str, str], str] = Tally()  # The cases are counted by lemma and counterpart.
        self._labels: Tally[str, str] = Tally()  # This counts how the edition writes each case.
        self._plus_signs: Tally[None, str] = Tally()  # This counts what the edition puts between a lemma and its case.
        # These are the prepositions of the language's file that the edition has given a case.
        self._prepositions: Tally[None, str] = Tally()
        self.sublemmas_of = cache(self._possible_sublemmas)

    def learn(self, lesson: Lesson) -> None:
        self.sublemmas_of.cache_clear()
        side = lesson.sides[self._language.key]
        counterparts = lesson.sides[self._uses.other.key].lemmas
        for position in [position for position, sublemmas in enumerate(side.sublemmas) if sublemmas]:
            lemma = side.lemmas[position]
            sublemma = side.sublemmas[position][0]
            government = _GOVERNMENT.fullmatch(sublemma)
            if not government or not lemma:
                continue
            case = case_key(government["label"])
            self._sublemmas.add(lemma, sublemma, lesson.weight)
            self._labels.add(case, government["label"], lesson.weight)
            self._plus_signs.add(None, government["sign"], lesson.weight)
            if _in_one_spelling(lemma, self._language) in self._declared:
                self._prepositions.add(None, lemma, lesson.weight)
            if counterparts[position]:
                counterpart = headword(counterparts[position])
                self._by_counterpart.add((lemma, counterpart), case, lesson.weight)
            following = side.words[position + 1 : position + 1 + _ROWS_TO_THE_NEXT_WORD]
            words = [word for word in following if word and self._language.is_word(word)]
            if words:
                self._signs.learn(words[0].split()[0], case, lesson.weight)

    def _possible_sublemmas(self, lemma: str) -> dict[str, float]:
        """Returns the sublemmas with a case that a lemma may be given, each with its weight.

        There are none if the edition does not give this lemma its case.
        """
        confirmed: dict[str, float] = dict(self._sublemmas.of(lemma))
        declared = self._declared.get(_in_one_spelling(lemma, self._language), ())
        if not confirmed and not (declared and self._should_follow_other_prepositions(lemma)):
            return {}
        # A verb may have been given its case just where that was remarkable.
        if not declared and 2 * sum(confirmed.values()) < self._uses.times_aligned(lemma):
            return {}
        if not self._has_the_labels_of_the_file():
            return confirmed
        for rank, label in enumerate(declared, 1):
            alike = {sublemma: count for sublemma, count in confirmed.items() if case_in(sublemma) == case_key(label)}
            sublemma = commonest(alike) or self._new_sublemma(lemma, label)
            confirmed[sublemma] = confirmed.get(sublemma, 0) + _USES_OF_A_DECLARED_CASE / rank
        return confirmed

    def _should_follow_other_prepositions(self, lemma: str) -> bool:
        """Tells whether other prepositions have their cases, and no finished row shows that this one goes without."""
        has_the_habit = len(self._prepositions.of(None)) >= _PREPOSITIONS_THAT_SHOW_THE_HABIT
        may_be_a_homonym = lemma != headword(lemma)
        return has_the_habit and not may_be_a_homonym and not self._uses.times_aligned(lemma)

    def _has_the_labels_of_the_file(self) -> bool:
        """Tells whether the edition labels the cases as the language's file does.

        An edition that writes `+ вин.` is offered no `+ Dat.`
        """
        return any(self._labels.of(case_key(label)) for labels in self._declared.values() for label in labels)

    def _new_sublemma(self, lemma: str, label: str) -> str:
        """Makes a sublemma that the edition does not have yet, written as its other sublemmas are."""
        written = commonest(self._labels.of(case_key(label)))
        if not written:
            others = (self._labels.of(case_key(other)) for labels in self._declared.values() for other in labels)
            model = commonest(next(filter(None, others)))
            written = label.lower() if model.islower() else label
            written = written if model.endswith(".") else written.rstrip(".")
        return headword(lemma) + commonest(self._plus_signs.of(None)) + written

    def choose(self, lemma: str, context: Context) -> ChosenCase:
        """Chooses the likeliest case for a lemma, by the next words and by the lemma's counterpart."""
        scores = dict(self.sublemmas_of(lemma))
        cases = sorted(set(map(case_in, scores)))
        fit = dict.fromkeys(cases, 1.0)
        for word, weight in zip(context.next_words, _WEIGHTS_OF_NEXT_WORDS, strict=False):
            for case, chance in self._signs.chances(word, cases).items():
                fit[case] *= chance**weight
        beside = self._by_counterpart.of((lemma, headword(context.counterpart)))
        total = sum(scores.values())
        for sublemma, weight in scores.items():
            # The more often the lemma has had this counterpart, the less its other uses count.
            usual = beside.get(case_in(sublemma), 0) + _USES_OF_A_DECLARED_CASE * weight / total
            scores[sublemma] = usual**_FREQUENCY_POWER * fit[case_in(sublemma)]
        best = commonest(scores)
        others = sorted(scores.keys() - {best}, key=lambda sublemma: (-scores[sublemma], sublemma))
        is_sure = best in self._sublemmas.of(lemma) and scores[best] >= _SHARE_TO_BE_SURE * sum(scores.values())
        return ChosenCase(best, is_sure, tuple(others))
