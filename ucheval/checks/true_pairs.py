"""Keeps lemmas that only look alike, such as εἰς and εἷς, from being offered as one."""

import unicodedata
from collections.abc import Sequence
from difflib import SequenceMatcher

from ucheval.model.language import Language


def without_true_pairs(lemmas: Sequence[str], language: Language) -> list[str]:
    """Returns those of some similar lemmas that may be one word, in their order. Give the commonest first.

    Of a true pair only one stays: the one that is nearest to a further spelling, as εἷς is to ἑἷς.
    """
    paired = [lemma for lemma in lemmas if any(language.are_two_words(lemma, other) for other in lemmas)]
    kept = [lemma for lemma in lemmas if lemma not in paired]

    def nearness(lemma: str) -> float:
        others = [other for other in lemmas if other != lemma and not language.are_two_words(lemma, other)]
        return max((_likeness(lemma, other) for other in others), default=0)

    for lemma in sorted(paired, key=nearness, reverse=True):
        if not any(language.are_two_words(lemma, other) for other in kept):
            kept.append(lemma)
    return [lemma for lemma in lemmas if lemma in kept]


def _likeness(lemma: str, other: str) -> float:
    """Scores from 0 to 1 how alike two lemmas are. Each accent counts as a letter."""
    return SequenceMatcher(None, unicodedata.normalize("NFD", lemma), unicodedata.normalize("NFD", other)).ratio()
