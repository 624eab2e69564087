"""Respells a list's lemmas as the edition spells them, so that a list never splits an entry."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable
from difflib import SequenceMatcher

from ucheval.model.language import Language
from ucheval.prepare import spelling
from ucheval.prepare.lemmas.known_forms import Pairs

_SHORT = 3  # letters. In such a word a jer tells lemmas apart: съ and сь
_ALIKE = 0.75  # the share of their letters that γίνομαι and γίγνομαι have in common, at least
_ENOUGH_FORMS = 3  # that show two unlike lemmas, such as εἶπον and λέγω, to be one


class EditionSpelling:
    def __init__(self, own: Pairs, language: Language, listed: Callable[[str], Counter[str]]) -> None:
        """`listed` gives the lemmas that the lists have for a form."""
        self._language = language
        self._lemmas: Counter[str] = Counter()
        for (_, lemma), count in own.items():
            self._lemmas[lemma] += count
        self._by_key: defaultdict[str, Counter[str]] = defaultdict(Counter)
        for lemma, count in self._lemmas.items():
            self._by_key[self._key(lemma)][lemma] = count
        # By a list's lemma, those that the edition gives to its forms.
        self._by_forms: defaultdict[str, Counter[str]] = defaultdict(Counter)
        for form, lemma in own:
            if len(found := listed(form)) == 1:
                self._by_forms[next(iter(found))][lemma] += 1
        self._habits = [self._habit(spellings) for spellings in language.spelling.conventions]

    def _key(self, lemma: str) -> str:
        head = spelling.headword(lemma)
        if self._language.spelling.lemmas_have_marks:
            return head
        if len(head) <= _SHORT:
            return self._language.fold(head)
        return spelling.usual_key(head, self._language)

    def _habit(self, spellings: tuple[str, ...]) -> tuple[re.Pattern[str], str]:
        """Any of the spellings, and the one that the edition's lemmas have most, if they have any."""
        pattern = re.compile("|".join(map(re.escape, sorted(spellings, key=len, reverse=True))))
        used = Counter(pattern.findall(" ".join(self._lemmas)))
        return pattern, used.most_common(1)[0][0] if used else r"\g<0>"

    def has(self, lemma: str) -> bool:
        return lemma in self._lemmas

    def respelled(self, lemmas: Counter[str]) -> Counter[str]:
        found: defaultdict[str, float] = defaultdict(float)
        for lemma, count in lemmas.items():
            own = self._own(lemma)
            for spelled, share in own.items():
                found[spelled] += count * share / own.total()
        return Counter(found)

    def _own(self, lemma: str) -> Counter[str]:
        """There may be several, as `и conj.` and `и pron.` are for и."""
        if lemma in self._lemmas:
            return Counter([lemma])
        if self._key(lemma) in self._by_key:
            return self._by_key[self._key(lemma)]
        for rival in self._language.rival_lemmas.get(lemma, "").split():
            if rival in self._lemmas:
                return Counter([rival])
        for own, forms in self._by_forms.get(lemma, Counter()).most_common(1):
            fold = self._language.fold
            likeness = SequenceMatcher(None, fold(lemma), fold(spelling.headword(own))).ratio()
            if likeness >= _ALIKE or forms >= _ENOUGH_FORMS:
                return Counter([own])
        for pattern, usual in self._habits:
            lemma = pattern.sub(usual, lemma)
        return Counter([lemma])


def with_one_spelling_each(pairs: Pairs, language: Language) -> Pairs:
    """The lists differ among themselves: one has сръдъце, and the others срьдьце. The commoner spelling is kept."""

    def key(lemma: str) -> str:
        # The last jer tells a noun from its adjective: диꙗволъ and диꙗволь.
        return lemma if len(lemma) <= _SHORT else language.spelling.slips(lemma[:-1]) + lemma[-1]

    lemmas: Counter[str] = Counter()
    for (_, lemma), count in pairs.items():
        lemmas[lemma] += count
    commonest: dict[str, str] = {}
    for lemma, _ in lemmas.most_common():
        commonest.setdefault(key(lemma), lemma)
    kept = {lemma: commonest[key(lemma)] for lemma in lemmas}
    unified: Pairs = Counter()
    for (form, lemma), count in pairs.items():
        unified[form, kept[lemma]] += count
    return unified
