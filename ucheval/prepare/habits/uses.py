"""Counts how the words of one language have been used in the confirmed rows."""

from collections import Counter, defaultdict
from collections.abc import Mapping
from functools import cache, partial
from itertools import pairwise

from ucheval.model.language import Language
from ucheval.model.marks import MARKS
from ucheval.prepare import spelling
from ucheval.prepare.habits.lesson import Lesson, Tally, headword, plain_form

# A use is a word, its lemma, its sublemmas outside a phrase, and the lemma of its counterpart. An edition has
# too many of these to give each the names of its fields.
Use = tuple[str, str, tuple[str, ...], str]


class Uses:
    """The confirmed uses of one language's words, which can be looked up by form or by lemma."""

    def __init__(self, language: Language, other: Language) -> None:
        self.language = language
        self.other = other
        self._plain_form = cache(partial(plain_form, language=language))
        self._is_abbreviated = cache(partial(spelling.is_abbreviated, language=language))
        self._by_form: Tally[str, Use] = Tally()
        self.by_lemma: Tally[str, Use] = Tally()
        # These are the lemmas that have been seen with a number or a label, by their headword.
        self._marked_lemmas: defaultdict[str, set[str]] = defaultdict(set)
        # The sublemmas that a lemma has had outside a phrase are counted under it.
        self.sublemmas: Tally[str, tuple[str, ...]] = Tally()
        self.apart: Counter[tuple[str, str]] = Counter()  # This counts the neighbouring lemmas that are in no phrase.

    def learn(self, lesson: Lesson) -> set[str]:
        """Counts the uses in a lesson, and returns the lemmas whose uses have changed."""
        side = lesson.sides[self.language.key]
        counterparts = lesson.sides[self.other.key].lemmas
        words = list(side.words)
        lemmas = list(side.lemmas)
        sublemmas = list(side.sublemmas)
        lemmas_outside_phrases = list(lemmas)
        for position in lesson.span_at:
            sublemmas[position] = ()
            lemmas_outside_phrases[position] = ""
        for position, verb in side.joined_verbs.items():
            words[position] = verb.word
            lemmas[position] = verb.lemma
            sublemmas[position] = ()
        for position in [position for position, reading in enumerate(side.readings) if reading.borrowed_from]:
            words[position] = ""
        if lesson.weight > 0:
            self.apart.update(pairwise(lemmas_outside_phrases))
        else:
            self.apart.subtract(pairwise(lemmas_outside_phrases))
        changed = set()
        for use, count in Counter(zip(words, lemmas, sublemmas, counterparts, strict=True)).items():
            word, lemma, own_sublemmas, _ = use
            if word and lemma and lemma not in MARKS:
                self._by_form.add(self._plain_form(word), use, count * lesson.weight)
                self.by_lemma.add(lemma, use, count * lesson.weight)
                if own_sublemmas:
                    self.sublemmas.add(lemma, own_sublemmas, count * lesson.weight)
                changed.add(lemma)
        for lemma in changed:
            if headword(lemma) != lemma:
                self._marked_lemmas[headword(lemma)].add(lemma)
        return changed

    def of_form(self, word: str) -> Mapping[Use, int]:
        """Returns the uses of this word, whatever its capitals. Abbreviated and full forms are kept apart."""
        uses = self._by_form.of(self._plain_form(word))
        is_abbreviated = self._is_abbreviated(word)
        return {use: count for use, count in uses.items() if self._is_abbreviated(use[0]) == is_abbreviated}

    def times_aligned(self, lemma: str) -> int:
        """Counts the rows that have this lemma beside a confirmed counterpart, and so are finished."""
        return sum(count for (_, _, _, counterpart), count in self.by_lemma.of(lemma).items() if counterpart)

    def homonyms(self, lemma: str) -> list[str]:
        """Returns the edition's lemmas with the same headword as this lemma, if any has a number or a label."""
        marked = self._marked_lemmas.get(headword(lemma), ())
        lemmas = [homonym for homonym in (headword(lemma), *sorted(marked)) if self.by_lemma.of(homonym)]
        return [] if lemmas == [headword(lemma)] else lemmas
