"""Forms with their lemmas, found again however they are spelled."""

from collections import Counter, defaultdict

from ucheval.model.language import Language
from ucheval.prepare import spelling

Pairs = Counter[tuple[str, str]]  # how often each form has each lemma


class KnownForms:
    def __init__(self, pairs: Pairs, language: Language) -> None:
        self._language = language
        self._exact: defaultdict[str, Counter[str]] = defaultdict(Counter)
        self._by_key: defaultdict[tuple[int, str], Counter[str]] = defaultdict(Counter)
        for (form, lemma), count in pairs.items():
            self._exact[form][lemma] += count
            for key in spelling.keys(form, language).items():
                self._by_key[key][lemma] += count

    def exact(self, form: str) -> Counter[str]:
        return self._exact.get(form, Counter())

    def alike(self, form: str, *degrees: int) -> Counter[str]:
        """The lemmas of the forms that are nearest in spelling, within these degrees of looseness."""
        keys = spelling.keys(form, self._language)
        for degree in degrees:
            if degree in keys and (degree, keys[degree]) in self._by_key:
                return self._by_key[degree, keys[degree]]
        return Counter()

    def unelided(self, form: str) -> Counter[str]:
        lemmas: Counter[str] = Counter()
        for key in spelling.unelided(form, self._language):
            lemmas.update(self._by_key.get((spelling.FOLDED, key), ()))
        return lemmas
