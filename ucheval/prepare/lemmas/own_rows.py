"""Gathers what the edition's confirmed rows teach about the words of one language."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable
from functools import cache, cached_property, partial
from itertools import chain, zip_longest

from ucheval.model.language import Language
from ucheval.model.marks import MAIN, MARKS
from ucheval.model.rows import Phrase, Row
from ucheval.prepare.joined_verbs import joined_verb
from ucheval.prepare.lemmas.index import CountIndex, Entry, Pairs, index_of, lemma_counts
from ucheval.prepare.spelling import headword, usual_key
from ucheval.system import cache as stored

_FEWEST_PAIRS_TO_CACHE = 1_000


class OwnRows:
    """The forms, lemmas and counterparts that the edition's own rows have in one language."""

    def __init__(self, phrases: Iterable[Phrase], language: Language) -> None:
        self._language = language
        self._form = cache(language.form)
        self.words: set[str] = set()  # These are all the words, with a lemma or without.
        # The counterparts are counted by lemma.
        self.counterparts: defaultdict[str, Counter[str]] = defaultdict(Counter)
        by_workbook: defaultdict[str, list[tuple[str, str]]] = defaultdict(list)
        has_suggestions = set()
        rows = list(chain.from_iterable(phrases))
        for row, below in zip_longest(rows, rows[1:]):
            by_workbook[row.workbook] += self._learn(row, below)
            if row.unconfirmed or row.lemma_suggested:
                has_suggestions.add(row.workbook)
        # The finished tables seldom change, so what is worked out from them is kept in the cache.
        self._finished: Pairs = Counter()
        self._unfinished: Pairs = Counter()
        for workbook, pairs in by_workbook.items():
            if workbook in has_suggestions:
                self._unfinished.update(pairs)
            else:
                self._finished.update(pairs)
        self.pairs = self._finished + self._unfinished
        self.lemmas_by_form: defaultdict[str, dict[str, int]] = defaultdict(dict)
        for (form, lemma), count in self.pairs.items():
            self.lemmas_by_form[form][lemma] = count

    def _learn(self, row: Row, below: Row | None) -> list[tuple[str, str]]:
        """Notes the row's words and their counterpart, and gives each of its confirmed forms with its lemma.

        A verb is learnt without its сѧ, which may be in the row `below`, so that it is known alone too.
        """
        translation, source = row.readings
        is_translation = self._language.key == translation
        pairs = []
        for siglum, reading in row.readings[self._language.key].items():
            if not reading.word or reading.word in MARKS or reading.borrowed_from:
                continue
            self.words.add(reading.word)
            is_suggested = is_translation and row.lemma_suggested and siglum == MAIN
            if reading.lemma and reading.lemma not in MARKS and not is_suggested:
                pair = (self._form(reading.word), reading.lemma)
                if reading.sublemmas or " " in reading.lemma:
                    next_reading = below.readings[self._language.key].get(siglum) if below else None
                    if verb := joined_verb(reading, next_reading, self._language):
                        pair = (self._form(verb.word), verb.lemma)
                if pair not in pairs:
                    pairs.append(pair)
        other = row.readings[source if is_translation else translation].get(MAIN)
        if other and other.lemma and other.lemma not in MARKS and not row.unconfirmed:
            for _, lemma in pairs:
                self.counterparts[lemma][other.lemma] += 1
        return pairs

    def without_uninflected_homonyms(self, lemmas: Counter[str], form: str) -> Counter[str]:
        """Drops the homonyms that never change their form, if this form is inflected and another homonym does.

        A list has one lemma и for ѥмоу, where the edition has two. Its `и conj.` has never had another form.
        """
        if len(lemmas) < 2:
            return lemmas
        key = usual_key(form, self._language)
        heads = {headword(lemma) for lemma in lemmas if lemma in self._inflected_homonyms}
        kept = Counter(lemmas)
        for lemma in lemmas:
            head = headword(lemma)
            if head in heads and lemma not in self._inflected_homonyms and usual_key(head, self._language) != key:
                del kept[lemma]
        return kept

    @cached_property
    def _inflected_homonyms(self) -> set[str]:
        """Returns the lemmas with a label or a number that have had a form other than their headword."""
        heads = {lemma: headword(lemma) for lemma in lemma_counts(self.pairs)}
        inflected = set()
        for form, lemma in self.pairs:
            if heads[lemma] != lemma and usual_key(form, self._language) != usual_key(heads[lemma], self._language):
                inflected.add(lemma)
        return inflected

    def index(self, entries: Callable[[Pairs], Iterable[Entry]], *ingredients: str) -> CountIndex:
        """Makes an index of the entries that the confirmed pairs give.

        The `ingredients` go into the cache key: they name the entries, and all else that the entries depend on.
        """
        key = ""
        if len(self._finished) >= _FEWEST_PAIRS_TO_CACHE:
            key = stored.key("own rows", repr(self._language), repr(dict(self._finished)), *ingredients)
        finished = index_of(partial(entries, self._finished), key)
        unfinished = index_of(partial(entries, self._unfinished))
        return CountIndex(*finished.parts, *unfinished.parts)
