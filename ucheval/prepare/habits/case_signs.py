"""Tells which case a word is in: by the treebanks, by the language's file, and by the edition's own rows."""

from collections.abc import Callable, Mapping, Sequence
from functools import cache

from ucheval.model.language import Language
from ucheval.prepare.habits.lesson import Tally, usual_form

_LONGEST_ENDING = 3  # Endings of up to so many letters are looked at, and then the whole word.
_UNLISTED_ENDING = 0.15  # A case is this likely with an ending that the language's file does not give it.
_BENEFIT_OF_THE_DOUBT = 0.3  # Each case is credited with so many uses in the treebanks.
_DOUBT_FOR_A_USE_IN_ANOTHER_CASE = 0.05
_WEIGHT_OF_A_SHORTER_ENDING = 3  # What a shorter ending shows counts as much as so many confirmed rows.


def case_key(label: str) -> str:
    """Returns a key that is the same for `Instr.`, `instr.` and a treebank's `Ins`."""
    return label.lower().rstrip(".")[:3]


class CaseSigns:
    """Judges by a word's ending which grammatical case the word is in."""

    def __init__(self, language: Language, listed_cases: Callable[[str], Mapping[str, int]]) -> None:
        """`listed_cases` tells how often the treebanks have a word, or else its ending, in each case."""
        self._language = language
        self._listed_cases = cache(listed_cases)
        # The cases are counted by the ending of the word after a preposition.
        self._confirmed: Tally[str, str] = Tally()
        self._declared: Tally[str, str] = Tally()
        for label, endings in language.grammar.case_endings.items():
            for ending in endings:
                self._declared.add(usual_form(ending, language), case_key(label), 1)

    def learn(self, word: str, case: str, weight: int) -> None:
        for ending in self._endings(word):
            self._confirmed.add(ending, case, weight)

    def chances(self, word: str, cases: Sequence[str]) -> dict[str, float]:
        """Returns the chance that the word is in each of these cases. The chances add up to 1."""
        chances = _scores_as_shares(self._score_by_language_file(word, cases))
        for ending in self._endings(word):
            seen = self._confirmed.of(ending)
            chances = _scores_as_shares(
                {case: seen.get(case, 0) + _WEIGHT_OF_A_SHORTER_ENDING * chances[case] for case in cases}
            )
        listed = {case_key(name): count for name, count in self._listed_cases(word).items()}
        uses = sum(listed.values())
        # The cases that the preposition does not take make the others' counts tell less.
        uses_in_other_cases = uses - sum(listed.get(case, 0) for case in cases)
        doubt = _BENEFIT_OF_THE_DOUBT + _DOUBT_FOR_A_USE_IN_ANOTHER_CASE * uses_in_other_cases
        return _scores_as_shares({case: chances[case] * (listed.get(case, 0) + doubt) for case in cases})

    def _score_by_language_file(self, word: str, cases: Sequence[str]) -> dict[str, float]:
        """Scores each case by the longest of the word's endings that the language's file lists."""
        form = usual_form(word, self._language)
        of_endings = (self._declared.of(form[start:]) for start in range(len(form)))
        fitting = next((declared for declared in of_endings if declared), {})
        return {case: 1 if case in fitting else _UNLISTED_ENDING for case in cases}

    def _endings(self, word: str) -> list[str]:
        """Returns the word's last letter, its last two and so on, and finally the whole word."""
        form = " " + usual_form(word, self._language)
        return list(dict.fromkeys([*(form[-length:] for length in range(1, _LONGEST_ENDING + 1)), form]))


def _scores_as_shares(scores: Mapping[str, float]) -> dict[str, float]:
    total = sum(scores.values())
    return {case: score / total for case, score in scores.items()}
