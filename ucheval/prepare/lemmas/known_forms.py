"""Finds the lemmas of known forms, however the forms are spelled."""

from collections import Counter
from collections.abc import Iterator

from ucheval.model.language import Language
from ucheval.prepare import spelling
from ucheval.prepare.lemmas.index import CountIndex, Entry, KeyKind, Pairs


def form_entries(pairs: Pairs, language: Language) -> Iterator[Entry]:
    """Yields the index entries that `KnownForms` looks up: each form's lemma under each of the form's keys."""
    for (form, lemma), count in pairs.items():
        # A list that has only гл҃а knows глагола too.
        for spelled in filter(None, dict.fromkeys([form, spelling.in_full(form, language)])):
            for degree, key in spelling.keys(spelled, language).items():
                yield KeyKind(degree), key, lemma, count


class KnownForms:
    """Looks a form up in one index, by keys that disregard more and more of its spelling."""

    def __init__(self, index: CountIndex, language: Language) -> None:
        self._index = index
        self._language = language

    def alike(self, form: str, *degrees: int) -> Counter[str]:
        """Returns the lemmas of the forms that are nearest in spelling, within these degrees of looseness."""
        keys = spelling.keys(form, self._language)
        for degree in degrees:
            if degree in keys and (lemmas := self._index.lemmas(KeyKind(degree), keys[degree])):
                return lemmas
        return Counter()

    def written_out(self, form: str, *degrees: int) -> Counter[str]:
        """Returns the lemmas of the words that a form with raised letters may be, at the first degree that has any."""
        words = spelling.written_out(form, self._language)
        for degree in degrees:
            if lemmas := sum((self.alike(word, degree) for word in words), Counter[str]()):
                return lemmas
        return Counter()

    def unelided(self, form: str) -> Counter[str]:
        """Returns the lemmas of the words that an elided form may stand for, as ἀλλ’ stands for ἀλλά."""
        lemmas: Counter[str] = Counter()
        for key in spelling.unelided(form, self._language):
            lemmas.update(self._index.lemmas(KeyKind.FOLDED, key))
        return lemmas
