"""Guesses the lemma of a new form, by how the known forms with its ending become their lemmas."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from itertools import takewhile

from ucheval.model.language import Language
from ucheval.prepare import spelling
from ucheval.prepare.lemmas.known_forms import Pairs

Change = tuple[str, str]  # the ending that goes, and the one that comes

_LONGEST_ENDING = 8
_SHORTEST_STEM = 2
_LEAST_CHANCE = 0.01  # of a change that leads to a known lemma. Below it, the likeness is taken for an accident
_BY_FREQUENCY = 0.2  # the power of a lemma's count by which it weighs
_SHARED_STEM, _AFTER_SHARED_STEM = 5, 2  # letters


def _shares(counts: Counter[str]) -> dict[str, float]:
    return {lemma: count / counts.total() for lemma, count in counts.items()}


class _Endings:
    def __init__(self, pairs: Iterable[tuple[str, str]]) -> None:
        self._changes: defaultdict[str, Counter[Change]] = defaultdict(Counter)
        for form, lemma in pairs:
            stem = len(list(takewhile(bool, map(str.__eq__, form, lemma))))
            if stem >= _SHORTEST_STEM:
                for length in range(len(form) - stem, min(len(form), _LONGEST_ENDING) + 1):
                    self._changes[form[len(form) - length :]][form[stem:], lemma[stem:]] += 1

    def lemmas(self, form: str) -> Counter[str]:
        """With their chances. The longer an ending is, the more it counts, so far as it has been met."""
        chances: dict[Change, float] = {}
        for length in range(min(len(form) - 1, _LONGEST_ENDING) + 1):
            changes = self._changes.get(form[len(form) - length :], Counter())
            weight = changes.total() / (changes.total() + 2 * len(changes) + 1)
            chances = {change: chance * (1 - weight) for change, chance in chances.items()}
            for change, count in changes.items():
                chances[change] = chances.get(change, 0) + weight * count / changes.total()
        found: defaultdict[str, float] = defaultdict(float)
        for (gone, come), chance in chances.items():
            if len(form) - len(gone) >= _SHORTEST_STEM:
                found[form[: len(form) - len(gone)] + come] += chance
        return Counter(found)


class Guesser:
    def __init__(self, pairs: Pairs, further_lemmas: Iterable[str], language: Language) -> None:
        self._language, self._rules = language, language.spelling
        # All by loose keys.
        self._by_form: defaultdict[str, Counter[str]] = defaultdict(Counter)
        self._by_lemma: defaultdict[str, Counter[str]] = defaultdict(Counter)
        self._by_stem: defaultdict[str, Counter[str]] = defaultdict(Counter)
        self._shortened: defaultdict[str, Counter[str]] = defaultdict(Counter)
        loose_pairs, plain_pairs = set(), set()
        for (form, lemma), count in pairs.items():
            head = spelling.headword(lemma)
            key, lemma_key = self._loose(form), self._loose(head)
            self._by_form[key][lemma] += count
            self._by_lemma[lemma_key][lemma] += count
            for length in range(max(_SHARED_STEM, len(key) - _AFTER_SHARED_STEM - 1), len(key) + 1):
                self._by_stem[key[:length]][lemma] += 1
            if spelling.is_abbreviated(form, language):
                for left_out in range(1, len(key) - 1):
                    self._shortened[key[:left_out] + key[left_out + 1 :]][lemma] += count
            loose_pairs.add((key, lemma_key))
            loose_pairs.add((self._rules.prefixes.first_that_fits(key), lemma_key))
            plain_pairs.add((self._plain(form), self._plain(head)))
        for lemma in further_lemmas:
            self._by_lemma[self._loose(lemma)][lemma] += 1
        self._loose_endings, self._plain_endings = _Endings(sorted(loose_pairs)), _Endings(sorted(plain_pairs))

    def _loose(self, word: str) -> str:
        return spelling.loose_key(word, self._language)

    def _plain(self, word: str) -> str:
        """Spelled as a lemma would be."""
        bare = spelling.as_in_a_lemma(word, self._language)
        return bare if self._rules.lemmas_have_marks else self._rules.as_lemma(self._language.fold(bare))

    def known_lemma(self, form: str) -> Counter[str]:
        key = self._loose(form)
        if spelling.is_abbreviated(form, self._language) and self._is_no_known_abbreviation(key):
            return self._shortened[key]  # Б҃е is б҃же, and not бѣ
        keys = [key, self._rules.prefixes.first_that_fits(key)]
        # A later copy writes a vowel for a jer: день is дьнь.
        with_a_jer = [key[:at] + key[at + 1 :] for at in range(1, len(key) - 1) if key[at] in self._rules.vocalised]
        # A form that is alike only loosely may be another word, so its ending as it is spelled has a say too.
        scores = self._by_endings(keys)
        scores.update(self._known(self._plain_endings.lemmas(self._plain(form))))
        scores.update(_shares(self._by_form.get(key, Counter())))
        return scores or self._first_known(with_a_jer) or self._by_shared_stem(key) or self._by_endings(with_a_jer)

    def _is_no_known_abbreviation(self, key: str) -> bool:
        return key in self._shortened and (key not in self._by_form or len(key) <= _SHORTEST_STEM)

    def _first_known(self, keys: list[str]) -> Counter[str]:
        return next((self._by_form[key] for key in keys if key in self._by_form), Counter())

    def _by_endings(self, keys: list[str]) -> Counter[str]:
        scores: Counter[str] = Counter()
        for key in dict.fromkeys(keys):
            chances = {key: _LEAST_CHANCE}  # many a word is its own lemma
            for lemma, chance in self._loose_endings.lemmas(key).items():
                chances[lemma] = max(chance, chances.get(lemma, 0))
            scores.update(self._known(chances))
        return scores

    def _known(self, chances: Mapping[str, float]) -> Counter[str]:
        """The lemmas that these spellings are, with their chances. A frequent lemma is likelier."""
        scores: defaultdict[str, float] = defaultdict(float)
        for spelled, chance in chances.items():
            if chance >= _LEAST_CHANCE and (alike := self._by_lemma.get(self._loose(spelled))):
                for lemma, share in _shares(alike).items():
                    scores[lemma] += chance * share * alike[lemma] ** _BY_FREQUENCY
        return Counter(scores)

    def _by_shared_stem(self, key: str) -> Counter[str]:
        for length in range(len(key), max(_SHARED_STEM, len(key) - _AFTER_SHARED_STEM) - 1, -1):
            if key[:length] in self._by_stem:
                return self._by_stem[key[:length]]
        return Counter()

    def new_lemma(self, form: str) -> Counter[str]:
        """One that no list has."""
        plain = self._plain(form)
        for prefix in sorted(self._rules.preverbs, key=len, reverse=True):
            rest = self._loose(plain.removeprefix(prefix))
            if plain.startswith(prefix) and len(rest) >= _SHARED_STEM - 1 and rest in self._by_form:
                return Counter({prefix + lemma: count for lemma, count in self._by_form[rest].items()})
        return self._plain_endings.lemmas(plain)
