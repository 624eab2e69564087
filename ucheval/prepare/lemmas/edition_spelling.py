"""Respells a list's lemmas as the edition spells them, so that a list never splits an entry."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from difflib import SequenceMatcher
from functools import cache, cached_property

from ucheval.model.language import Language, LetterChoice
from ucheval.prepare import spelling
from ucheval.prepare.lemmas.index import CountIndex, Entry, KeyKind, Pairs, lemma_counts

_LETTERS_OF_A_SHORT_WORD = 3  # In a word of at most so many letters, a jer tells lemmas apart: съ and сь.
_LEAST_LIKENESS = 0.75  # Two lemmas are alike if they share so much of their letters, as γίνομαι and γίγνομαι do.
_ENOUGH_FORMS = 3  # So many shared forms show that two unlike lemmas, such as εἶπον and λέγω, are one.


class EditionSpelling:
    """Knows how the edition spells its lemmas, and respells the lemmas of lists in the same way."""

    def __init__(
        self,
        own: Pairs,
        language: Language,
        by_listed_lemma: CountIndex,
        further_evidence: Callable[[], list[str]],
        usual_spelling: Callable[[str], str],
    ) -> None:
        """`by_listed_lemma` has the edition's lemmas for the forms of a list's lemma.

        `further_evidence` gives the texts that show the choice of letters, where the edition's lemmas do not.
        `usual_spelling` tells how the installed list mostly spells a lemma.
        """
        self._language = language
        self._by_listed_lemma = by_listed_lemma
        self._further_evidence = further_evidence
        self._usual_spelling = usual_spelling
        self._lemmas = lemma_counts(own)
        self._by_key: defaultdict[str, Counter[str]] = defaultdict(Counter)
        for lemma, count in self._lemmas.items():
            self._by_key[self._comparison_key(lemma)][lemma] = count
        self._preferred_spellings = [self._preferred_spelling(spellings) for spellings in language.spelling.conventions]
        self._cached_edition_spellings = cache(self._edition_spellings)

    @cached_property
    def _letter_choices(self) -> list[LetterChoice]:
        groups = self._language.spelling.letter_choices
        evidence = [" ".join(self._lemmas), *self._further_evidence()] if groups else []
        return [_prevailing_choice(group, evidence) for group in groups]

    def _comparison_key(self, lemma: str) -> str:
        """Returns a key that is the same for different spellings of one lemma, and for its homonyms."""
        head = spelling.headword(lemma)
        if self._language.spelling.lemmas_have_marks:
            return head
        if len(head) <= _LETTERS_OF_A_SHORT_WORD:
            return self._language.fold(head)
        return spelling.usual_key(head, self._language)

    def _preferred_spelling(self, spellings: tuple[str, ...]) -> tuple[re.Pattern[str], str]:
        """Returns a pattern that matches any of the spellings, and the spelling that the edition's lemmas have most.

        If they have none of them, the replacement leaves each as it is.
        """
        pattern = re.compile("|".join(map(re.escape, sorted(spellings, key=len, reverse=True))))
        used = Counter(pattern.findall(" ".join(self._lemmas)))
        return pattern, used.most_common(1)[0][0] if used else r"\g<0>"

    def has(self, lemma: str) -> bool:
        """Tells whether the edition has this lemma, in exactly this spelling."""
        return lemma in self._lemmas

    def respelled(self, lemmas: Counter[str]) -> Counter[str]:
        """Returns the lemmas in the edition's spelling. A lemma's count is shared out among its homonyms."""
        weights: defaultdict[str, float] = defaultdict(float)
        for lemma, count in lemmas.items():
            edition_lemmas = self._cached_edition_spellings(lemma)
            for spelled, share in edition_lemmas.items():
                weights[spelled] += count * share / edition_lemmas.total()
        return Counter(weights)

    def _edition_spellings(self, lemma: str) -> Counter[str]:
        """Returns the edition's lemmas that stand for a list's lemma, or else that lemma in the edition's spelling.

        There may be several, as `и conj.` and `и pron.` are for и.
        """
        if lemma in self._lemmas:
            return Counter([lemma])
        if self._comparison_key(lemma) in self._by_key:
            return self._by_key[self._comparison_key(lemma)]
        for rival in self._language.rival_lemmas.get(lemma, ()):
            if rival in self._lemmas:
                return Counter([rival])
        for edition_lemma, forms in self._by_listed_lemma.counts(KeyKind.LISTED_LEMMA, lemma).most_common(1):
            fold = self._language.fold
            likeness = SequenceMatcher(None, fold(lemma), fold(spelling.headword(edition_lemma))).ratio()
            if likeness >= _LEAST_LIKENESS or forms >= _ENOUGH_FORMS:
                return Counter([edition_lemma])
        for pattern, usual in self._preferred_spellings:
            lemma = pattern.sub(usual, lemma)
        return Counter([self.with_chosen_letters(lemma)])

    def with_chosen_letters(self, lemma: str) -> str:
        """Returns the lemma with the letters that the edition prefers, such as v for u.

        No rule tells the v of silva from the u of tenuis, so a list's spelling with those letters is preferred.
        """
        if not self._letter_choices:
            return lemma
        spellings = [lemma, self._usual_spelling(lemma)]
        for choice in self._letter_choices:
            spellings = [choice.steps(spelled) for spelled in spellings]
        return max(spellings, key=self._count_chosen_letters)

    def _count_chosen_letters(self, lemma: str) -> int:
        return sum(choice.shown_by.count(lemma) for choice in self._letter_choices)


def _prevailing_choice(choices: Sequence[LetterChoice], evidence: list[str]) -> LetterChoice:
    """Returns the choice of letters that prevails in the first text that shows any, or else the first choice."""
    for text in evidence:
        words = text.split()
        times_shown = [sum(map(choice.shown_by.count, words)) for choice in choices]
        if any(times_shown):
            return choices[times_shown.index(max(times_shown))]
    return choices[0]


def _key_without_slips(lemma: str, language: Language) -> str:
    """Returns a key that is the same for lemmas that differ only by slips, as сръдъце and срьдьце do."""
    # The last jer tells a noun from its adjective: диꙗволъ and диꙗволь.
    return lemma if len(lemma) <= _LETTERS_OF_A_SHORT_WORD else language.spelling.slips(lemma[:-1]) + lemma[-1]


def spelling_entries(pairs: Pairs, language: Language) -> Iterator[Entry]:
    """Yields the index entries that `commonest_spelling` looks up."""
    for lemma, count in lemma_counts(pairs).items():
        yield KeyKind.LEMMA_BUT_FOR_SLIPS, _key_without_slips(lemma, language), lemma, count


def commonest_spelling(lists: CountIndex, language: Language, lemma: str) -> str:
    """Returns the spelling of a lemma that is commonest in the lists: one has сръдъце, and the others срьдьце."""
    spellings = lists.counts(KeyKind.LEMMA_BUT_FOR_SLIPS, _key_without_slips(lemma, language))
    return max(spellings, key=spellings.__getitem__, default=lemma)
