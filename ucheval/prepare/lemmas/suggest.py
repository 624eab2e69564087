"""Suggests a word's lemma: from the edition's confirmed rows, then from lists of real forms, and else by a guess."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from functools import cache, cached_property
from typing import NamedTuple

from ucheval.model.language import Language
from ucheval.model.marks import MAIN, MARKS
from ucheval.model.rows import Phrase
from ucheval.prepare import spelling
from ucheval.prepare.lemmas.edition_spelling import EditionSpelling, with_one_spelling_each
from ucheval.prepare.lemmas.guesses import Guesser
from ucheval.prepare.lemmas.installed import InstalledList
from ucheval.prepare.lemmas.known_forms import KnownForms, Pairs
from ucheval.prepare.spelling import FOLDED, LOOSE, REGIONAL, SAME_LETTERS, USUAL

# Why a lemma is suggested.
EXACT, ALIKE, LISTED = SURE = ("exact", "alike", "listed")
AMBIGUOUS, GUESS, MADE_UP = "ambiguous", "guess", "made up"

_CLEAR = 0.85  # the share of a listed form's uses that its lemma must have, to be sure
_MOST_OTHERS = 4


class Suggestion(NamedTuple):
    lemma: str
    tier: str
    others: tuple[str, ...]

    @property
    def is_sure(self) -> bool:
        return self.tier in SURE


class Suggester:
    def __init__(self, phrases: Iterable[Phrase], language: Language, listed: Pairs | None = None) -> None:
        self._language = language
        self._listed_pairs = with_one_spelling_each(listed or Counter(), language)
        self._own_pairs: Pairs = Counter()
        self._counterparts: defaultdict[str, Counter[str]] = defaultdict(Counter)
        for phrase in phrases:
            self._learn(phrase)
        self._own = KnownForms(self._own_pairs, language)
        self._listed = KnownForms(self._listed_pairs, language)
        common = [(form, lemma) for lemma, forms in language.forms.items() for form in (lemma, *forms.split())]
        self._common = KnownForms(Counter(common), language)
        self._installed = InstalledList(language)
        self.suggest = cache(self._suggest)

    def _learn(self, phrase: Phrase) -> None:
        for row in phrase:
            translation, source = row.readings
            other = row.readings[source if self._language.key == translation else translation].get(MAIN)
            pairs = set()
            for siglum, reading in row.readings[self._language.key].items():
                is_suggested = row.lemma_suggested and siglum == MAIN and self._language.key == translation
                is_word = reading.word and reading.word not in MARKS and not reading.borrowed_from
                if is_word and reading.lemma and reading.lemma not in MARKS and not is_suggested:
                    pairs.add((self._language.form(reading.word), reading.lemma))
            for form, lemma in sorted(pairs):
                self._own_pairs[form, lemma] += 1
                if other and other.lemma and other.lemma not in MARKS and not row.unconfirmed:
                    self._counterparts[lemma][other.lemma] += 1

    @cached_property
    def _spelling(self) -> EditionSpelling:
        return EditionSpelling(self._own_pairs, self._language, self._in_lists)

    @cached_property
    def _guesser(self) -> Guesser:
        pairs = self._own_pairs + self._listed_pairs + self._installed.sample
        return Guesser(pairs, self._installed.all_lemmas, self._language)

    @property
    def knows_anything(self) -> bool:
        return bool(self._own_pairs or self._listed_pairs or self._language.simplemma)

    def counterparts(self, lemma: str) -> list[tuple[str, int]]:
        """How the edition has rendered it."""
        return self._counterparts[lemma].most_common(3)

    def _suggest(self, word: str) -> Suggestion | None:
        """`word` is cleaned text."""
        form = self._language.form(word)
        if not self.knows_anything or not self._language.fold(form) or not self._language.is_word(form):
            return None
        for tier, lemmas in self._attempts(form):
            if lemmas:
                lemma, *others = sorted(lemmas, key=lambda lemma: (-lemmas[lemma], lemma))
                rivals = self._rivals(lemma)
                is_doubtful = tier == LISTED and (rivals or lemmas[lemma] < _CLEAR * lemmas.total())
                others = list(dict.fromkeys([*rivals, *others]))
                return Suggestion(lemma, AMBIGUOUS if is_doubtful else tier, tuple(others[:_MOST_OTHERS]))
        return None

    def _rivals(self, lemma: str) -> list[str]:
        """What other dictionaries have in its place, so long as the edition has not chosen."""
        return [] if self._spelling.has(lemma) else self._language.rival_lemmas.get(lemma, "").split()

    def _in_lists(self, form: str) -> Counter[str]:
        return (
            self._listed.alike(form, SAME_LETTERS, FOLDED, USUAL)
            or self._common.alike(form, SAME_LETTERS)
            or self._installed.lemmas(form)
        )

    def _attempts(self, form: str) -> Iterator[tuple[str, Counter[str]]]:
        """Ever less sure. Each is worked out only if those before it have found nothing."""
        yield EXACT, self._own.exact(form)
        yield ALIKE, self._own.alike(form, SAME_LETTERS)
        respelled = self._spelling.respelled
        # Where lemmas have their marks, a list's form with the same ones says more than our form without them.
        if not self._language.spelling.lemmas_have_marks:
            yield ALIKE, self._own.alike(form, FOLDED, USUAL)
        yield LISTED, respelled(self._listed.alike(form, SAME_LETTERS))
        yield LISTED, respelled(self._common.alike(form, SAME_LETTERS))
        yield LISTED, respelled(self._listed.alike(form, FOLDED, USUAL))
        yield LISTED, respelled(self._installed.lemmas(form))
        yield ALIKE, self._own.alike(form, FOLDED, USUAL, REGIONAL, LOOSE)
        yield LISTED, respelled(self._listed.alike(form, REGIONAL, LOOSE))
        for other in spelling.other_spellings(form, self._language)[1:]:
            yield GUESS, self._own.alike(other, FOLDED, USUAL) or respelled(self._listed.alike(other, FOLDED, USUAL))
        yield GUESS, self._own.unelided(form) or respelled(self._listed.unelided(form))
        if self._language.simplemma and form[:1].isupper():
            # A name that so large a list lacks is best left as it is.
            yield MADE_UP, Counter([spelling.as_in_a_lemma(form, self._language)])
        unsound = self._installed.as_listed(form)[:1]
        yield GUESS, respelled(self._guesser.known_lemma(form) or Counter(unsound))
        yield MADE_UP, respelled(self._installed.compound(form) or self._guesser.new_lemma(form))
        yield MADE_UP, respelled(Counter([spelling.as_in_a_lemma(form, self._language)]))
