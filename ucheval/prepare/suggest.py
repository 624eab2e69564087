"""Suggests lemmas from the sermons that are finished."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from functools import partial
from itertools import takewhile
from typing import NamedTuple

from ucheval.model.language import Language
from ucheval.model.marks import MAIN, MARKS
from ucheval.model.rows import Phrase
from ucheval.prepare import spelling

EXACT, FOLDED, GUESS = "exact", "folded", "guess"

_LONGEST_ENDING = 7
_SHORTEST_STEM = 2


class Suggestion(NamedTuple):
    lemma: str
    tier: str
    others: tuple[str, ...]


def _rewrite(form: str, lemma: str) -> tuple[str, str]:
    """The ending that goes and the one that comes."""
    shared = len(list(takewhile(bool, map(str.__eq__, form, lemma))))
    return form[shared:], lemma[shared:]


class Suggester:
    def __init__(self, phrases: Iterable[Phrase], language: Language) -> None:
        self._language, self._unprefixed = language, language.spelling.prefixes.first_that_fits
        self._bare = partial(spelling.as_in_a_lemma, language=language)
        self._keys = partial(spelling.keys, language=language)
        self._loose_key = partial(spelling.loose_key, language=language)
        self._common = {
            form: Counter([lemma]) for lemma, forms in language.forms.items() for form in (lemma, *forms.split())
        }
        self._exact: defaultdict[str, Counter[str]] = defaultdict(Counter)
        self._counterparts: defaultdict[str, Counter[str]] = defaultdict(Counter)
        for row in (row for phrase in phrases for row in phrase if not row.unconfirmed):
            other = next(readings.get(MAIN) for key, readings in row.readings.items() if key != language.key)
            for word, lemma in {
                (r.word, r.lemma): None for r in row.readings[language.key].values() if not r.borrowed_from
            }:
                if word and lemma and word not in MARKS and lemma not in MARKS:
                    self._exact[language.form(word)][lemma] += 1
                    if other and other.lemma and other.lemma not in MARKS:
                        self._counterparts[lemma][other.lemma] += 1
        self._folded: defaultdict[tuple[int, str], Counter[str]] = defaultdict(Counter)
        self._loose: defaultdict[str, Counter[str]] = defaultdict(Counter)
        # By a stem, the lemmas whose forms have it; by a form's last letters, how such forms become their lemmas.
        self._stems: defaultdict[str, Counter[str]] = defaultdict(Counter)
        self._endings: defaultdict[str, Counter[tuple[str, str]]] = defaultdict(Counter)
        self._lemmas: defaultdict[str, Counter[str]] = defaultdict(Counter)
        self._loose_rewrites: defaultdict[str, Counter[str]] = defaultdict(Counter)
        self._shortened: defaultdict[str, Counter[str]] = defaultdict(Counter)
        for form, lemmas in self._exact.items():
            loose = self._loose_key(form)
            if spelling.is_abbreviated(form, language):
                for left_out in range(1, len(loose) - 1):
                    self._shortened[loose[:left_out] + loose[left_out + 1 :]].update(lemmas)
            for key in enumerate(self._keys(form)):
                self._folded[key].update(lemmas)
            self._loose[loose].update(lemmas)
            for lemma in lemmas:
                self._learn(self._bare(form), loose, lemma)
        # A new lemma is spelled with the letters that the editors' lemmas have.
        used = Counter(letter for lemmas in self._lemmas.values() for lemma in lemmas for letter in lemma)
        self._letters = (
            {}
            if language.spelling.lemmas_have_marks
            else {language.fold(letter): letter for letter, _ in reversed(used.most_common())}
        )
        self._used = set(used)

    def _learn(self, form: str, loose: str, lemma: str) -> None:
        loose_lemma = self._loose_key(lemma.partition(" ")[0])
        self._lemmas[loose_lemma][lemma] += 1
        gone, come = min(
            (_rewrite(key, loose_lemma) for key in (loose, self._unprefixed(loose))), key=lambda pair: len(pair[0])
        )
        self._loose_rewrites[gone][come] += 1
        for length in range(max(_SHORTEST_STEM, len(loose) - 4), len(loose) + 1):
            self._stems[loose[:length]][lemma] += 1
        gone, come = _rewrite(form, lemma)
        if len(form) - len(gone) >= _SHORTEST_STEM:
            for length in range(len(gone), min(len(form), _LONGEST_ENDING) + 1):
                self._endings[form[len(form) - length :]][gone, come] += 1

    def counterparts(self, lemma: str) -> list[tuple[str, int]]:
        return self._counterparts[lemma].most_common(3)

    def suggest(self, word: str) -> Suggestion | None:
        """`word` is cleaned text."""
        form = self._language.form(word)
        if not self._language.fold(form):
            return None
        keys = self._keys(form)
        near, *far = (self._folded.get(key) for key in enumerate(keys))
        tier, found = EXACT, self._exact.get(form)
        if not found:
            tier, found = FOLDED, next(filter(None, [near, self._common.get(keys[0]), *far]), None)
        if not found:
            tier, found = GUESS, self._guess(form)
        ranked = sorted(found, key=lambda lemma: (-found[lemma], lemma))
        return Suggestion(ranked[0], tier, tuple(ranked[1:5])) if ranked else None

    def _guess(self, form: str) -> Counter[str]:
        return (
            self._unelided(form)
            or self._abbreviated_less(form)
            or self._loose.get(self._loose_key(form))
            or self._known_lemma(form)
            or self._new_lemma(form)
        )

    def _unelided(self, form: str) -> Counter[str]:
        lemmas: Counter[str] = Counter()
        for key in spelling.unelided(form, self._language):
            lemmas.update(self._folded.get((1, key), ()))
        return lemmas

    def _abbreviated_less(self, form: str) -> Counter[str]:
        """The lemmas of the abbreviations that have one letter more inside: Б҃е is б҃же, and not бѣ."""
        if not spelling.is_abbreviated(form, self._language):
            return Counter()
        return self._shortened.get(self._loose_key(form), Counter())

    def _known_lemma(self, form: str) -> Counter[str]:
        """Those that a known change of ending leads to, or whose forms share the stem."""
        scores: Counter[str] = Counter()
        for loose in dict.fromkeys([self._loose_key(form), self._unprefixed(self._loose_key(form))]):
            for length in range(max(_SHORTEST_STEM, len(loose) - _LONGEST_ENDING), len(loose) + 1):
                stem, ending = loose[:length], loose[length:]
                for come, seen in self._loose_rewrites.get(ending, {}).items():
                    for lemma in self._lemmas.get(stem + come, ()) if seen > 1 else ():
                        scores[lemma] += min(seen, 30) * length**2
                if length >= 5 and len(ending) <= 3:
                    for lemma, seen in self._stems.get(stem, {}).items():
                        scores[lemma] += min(seen, 5) * length**2
        return scores

    def _new_lemma(self, form: str) -> Counter[str]:
        """By the longest ending whose change is known."""
        bare = "".join(c if c in self._used else self._letters.get(self._language.fold(c), c) for c in self._bare(form))
        for length in range(min(len(bare) - _SHORTEST_STEM, _LONGEST_ENDING), 0, -1):
            if rewrites := self._endings.get(bare[-length:]) or self._endings.get(
                self._language.spelling.endings(bare[-length:])
            ):
                return Counter({bare[: len(bare) - len(gone)] + come: seen for (gone, come), seen in rewrites.items()})
        return Counter()
