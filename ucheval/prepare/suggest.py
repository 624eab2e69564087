"""Suggests lemmas from the sermons that are finished."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from itertools import takewhile
from typing import NamedTuple

from ucheval.model.languages import GREEK, SLAVONIC
from ucheval.model.marks import MAIN, MARKS
from ucheval.model.rows import Phrase
from ucheval.prepare import spelling
from ucheval.prepare.spelling import loose_key, unaugmented
from ucheval.script.fold import fold, without_punctuation

EXACT, FOLDED, GUESS = "exact", "folded", "guess"

_LONGEST_ENDING = 7
_SHORTEST_STEM = 2
_UNIOTATED = str.maketrans("ѥꙗ", "еѣ")


class Suggestion(NamedTuple):
    lemma: str
    tier: str
    others: tuple[str, ...]


def _rewrite(form: str, lemma: str) -> tuple[str, str]:
    """The ending that goes and the one that comes."""
    shared = len(list(takewhile(bool, map(str.__eq__, form, lemma))))
    return form[shared:], lemma[shared:]


class Suggester:
    def __init__(self, phrases: Iterable[Phrase], language: str = SLAVONIC) -> None:
        is_greek = language == GREEK
        self._bare = spelling.with_acutes if is_greek else spelling.letters_alone
        self._keys = spelling.greek_keys if is_greek else spelling.slavonic_keys
        listed = spelling.common_words()["greek_forms"] if is_greek else {}
        self._common = {form: Counter([lemma]) for lemma, forms in listed.items() for form in (lemma, *forms.split())}
        self._exact: defaultdict[str, Counter[str]] = defaultdict(Counter)
        self._greek: defaultdict[str, Counter[str]] = defaultdict(Counter)
        for row in (row for phrase in phrases for row in phrase if not row.unconfirmed):
            greek = row.readings[GREEK].get(MAIN)
            for word, lemma in {
                (r.word, r.lemma): None for r in row.readings[language].values() if not r.borrowed_from
            }:
                if word and lemma and word not in MARKS and lemma not in MARKS:
                    self._exact[without_punctuation(word)][lemma] += 1
                    if greek and greek.lemma and greek.lemma not in MARKS:
                        self._greek[lemma][greek.lemma] += 1
        self._folded: defaultdict[tuple[int, str], Counter[str]] = defaultdict(Counter)
        self._loose: defaultdict[str, Counter[str]] = defaultdict(Counter)
        # By a stem, the lemmas whose forms have it; by a form's last letters, how such forms become their lemmas.
        self._stems: defaultdict[str, Counter[str]] = defaultdict(Counter)
        self._endings: defaultdict[str, Counter[tuple[str, str]]] = defaultdict(Counter)
        self._lemmas: defaultdict[str, Counter[str]] = defaultdict(Counter)
        self._loose_rewrites: defaultdict[str, Counter[str]] = defaultdict(Counter)
        for form, lemmas in self._exact.items():
            loose = loose_key(form)
            for key in enumerate(self._keys(form)):
                self._folded[key].update(lemmas)
            self._loose[loose].update(lemmas)
            for lemma in lemmas:
                self._learn(self._bare(form), loose, lemma)
        # A new lemma is spelled with the letters that the editors' lemmas have.
        used = Counter(letter for lemmas in self._lemmas.values() for lemma in lemmas for letter in lemma)
        self._letters = {} if is_greek else {fold(letter): letter for letter, _ in reversed(used.most_common())}
        self._used = set(used)

    def _learn(self, form: str, loose: str, lemma: str) -> None:
        loose_lemma = loose_key(lemma.partition(" ")[0])
        self._lemmas[loose_lemma][lemma] += 1
        gone, come = min(
            (_rewrite(key, loose_lemma) for key in (loose, unaugmented(loose))), key=lambda pair: len(pair[0])
        )
        self._loose_rewrites[gone][come] += 1
        for length in range(max(_SHORTEST_STEM, len(loose) - 4), len(loose) + 1):
            self._stems[loose[:length]][lemma] += 1
        gone, come = _rewrite(form, lemma)
        if len(form) - len(gone) >= _SHORTEST_STEM:
            for length in range(len(gone), min(len(form), _LONGEST_ENDING) + 1):
                self._endings[form[len(form) - length :]][gone, come] += 1

    def greek(self, lemma: str) -> list[tuple[str, int]]:
        return self._greek[lemma].most_common(3)

    def suggest(self, word: str) -> Suggestion | None:
        """`word` is cleaned text."""
        form = without_punctuation(word)
        if not fold(form):
            return None
        keys = self._keys(form)
        near, *far = (self._folded.get(key) for key in enumerate(keys))
        tier, found = EXACT, self._exact.get(form)
        if not found:
            tier, found = FOLDED, next(filter(None, [near, self._common.get(keys[0]), *far]), None)
        if not found:
            whole = sum((self._folded.get((1, key), Counter()) for key in spelling.unelided(form)), Counter[str]())
            tier, found = (
                GUESS,
                whole or self._loose.get(loose_key(form)) or self._known_lemma(form) or self._new_lemma(form),
            )
        ranked = sorted(found, key=lambda lemma: (-found[lemma], lemma))
        return Suggestion(ranked[0], tier, tuple(ranked[1:5])) if ranked else None

    def _known_lemma(self, form: str) -> Counter[str]:
        """Those that a known change of ending leads to, or whose forms share the stem."""
        scores: Counter[str] = Counter()
        for loose in dict.fromkeys([loose_key(form), unaugmented(loose_key(form))]):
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
        bare = "".join(c if c in self._used else self._letters.get(fold(c), c) for c in self._bare(form))
        for length in range(min(len(bare) - _SHORTEST_STEM, _LONGEST_ENDING), 0, -1):
            if rewrites := self._endings.get(bare[-length:]) or self._endings.get(bare[-length:].translate(_UNIOTATED)):
                return Counter({bare[: len(bare) - len(gone)] + come: seen for (gone, come), seen in rewrites.items()})
        return Counter()
