"""What the edition's confirmed rows say of the lemmas of one language. All the kinds of finding consult it."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from functools import cache

from ucheval.model.language import Language
from ucheval.prepare.lemmas.word_lists import WordList
from ucheval.proofreading.listed import ListedLemmas
from ucheval.proofreading.uses import Use
from ucheval.proofreading.words import dictionary_key


class EditionVocabulary:
    """An index of the confirmed uses in one language, by lemma, by form and by counterpart."""

    def __init__(self, uses: Iterable[Use], language: Language, lists: Sequence[WordList]) -> None:
        """Of the `uses`, those in other languages are passed over."""
        self.language = language
        self.listed = ListedLemmas(lists, language)
        self.uses = [use for use in uses if use.group.language == language.key]
        self.by_lemma: dict[str, list[Use]] = {}
        self.by_form: dict[str, dict[str, list[Use]]] = {}  # The uses are listed by a form's key, and then by lemma.
        # The uses are listed by lemma, and then by a form's key.
        self.forms: defaultdict[str, dict[str, list[Use]]] = defaultdict(dict)
        # The counterparts are counted for each lemma.
        self.counterparts: defaultdict[str, Counter[str]] = defaultdict(Counter)
        for use in self.uses:
            if use.lemma:
                self._add(use)
        self._one_lemma: dict[str, set[str]] = {}
        # A frequent lemma has thousands of counterparts, and is asked about again and again.
        self.ranked_counterparts = cache(self._ranked_counterparts)
        self.uses_by_counterpart = cache(self._uses_by_counterpart)

    def _add(self, use: Use) -> None:
        self.by_lemma.setdefault(use.lemma, []).append(use)
        for counterpart in use.counterparts:
            self.counterparts[use.lemma][counterpart] += 1
        if use.form.key:
            with_this_form = self.by_form.setdefault(use.form.key, {}).setdefault(use.lemma, [])
            with_this_form.append(use)
            self.forms[use.lemma][use.form.key] = with_this_form

    def _ranked_counterparts(self, lemma: str) -> list[tuple[str, int]]:
        """Returns a lemma's counterparts with their counts, the commonest first."""
        return self.counterparts[lemma].most_common()

    def _uses_by_counterpart(self, lemma: str) -> defaultdict[str, list[Use]]:
        uses: defaultdict[str, list[Use]] = defaultdict(list)
        for use in self.by_lemma[lemma]:
            for counterpart in use.counterparts:
                uses[counterpart].append(use)
        return uses

    def count(self, lemma: str) -> int:
        return len(self.by_lemma.get(lemma, ()))

    def take_as_one(self, lemmas: Iterable[str]) -> None:
        """Notes that a finding has called these one lemma, so that no other finding sets them against each other."""
        group = {same for lemma in lemmas for same in self.spellings_of(lemma)}
        self._one_lemma |= dict.fromkeys(group, group)

    def spellings_of(self, lemma: str) -> set[str]:
        """Returns the lemma together with those that a finding has called one with it."""
        return self._one_lemma.get(lemma, {lemma})

    def is_a_known_rendering(self, lemma: str, counterpart: str, other: "EditionVocabulary") -> bool:
        """Tells whether the file of either language lists the two lemmas as rendering each other."""
        key, other_key = self.listed.key(lemma), other.listed.key(counterpart)
        if (key, other_key) in _renderings(self.language, other.language):
            return True
        return (other_key, key) in _renderings(other.language, self.language)

    def times_opposite(self, lemma: str, counterpart: str) -> int:
        """Counts how often a lemma, in any of its spellings, stands opposite this lemma of the other language."""
        return sum(self.counterparts[spelled][counterpart] for spelled in self.spellings_of(lemma))


@cache
def _renderings(language: Language, other: Language) -> set[tuple[str, str]]:
    """Returns the keys of the pairs of lemmas that the first language's file lists as renderings."""
    pairs = set()
    for lemma, counterparts in language.renderings.get(other.setting_name, {}).items():
        for counterpart in counterparts.split():
            pairs.add((dictionary_key(lemma, language), dictionary_key(counterpart, other)))
    return pairs
