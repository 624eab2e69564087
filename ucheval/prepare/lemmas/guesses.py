"""Guesses the lemma of a new form, by how the known forms with its ending become their lemmas."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cache, lru_cache
from itertools import islice, takewhile
from typing import NamedTuple

from ucheval.model.language import Language
from ucheval.prepare import spelling
from ucheval.prepare.lemmas.index import CountIndex, Entry, KeyKind, Pairs, lemma_counts

Change = tuple[str, str]  # A change is the form's ending that goes, and the lemma's ending that comes.

_LONGEST_ENDING = 8
_SHORTEST_STEM = 2
_MOST_FOR_ENDINGS = 50_000  # Endings are learnt from at most so many forms of one list. More would teach nothing new.
# If a change of ending is less likely than this, its leading to a known lemma is taken for an accident.
_LEAST_CHANCE = 0.01
_SHARED_STEM = 5  # Two forms share a stem if at least so many of their first letters are the same.
_AFTER_SHARED_STEM = 3  # At most so many letters may follow the shared stem.
_MOST_BY_EXACT_ENDING = 15  # The chances of so many lemmas are kept.
_MOST_REMEMBERED = 100  # The results for so many forms are cached.
_MOST_NEW_LEMMAS = 10  # So many new lemmas are weighed for one form.

# A lemma's score is a product. Its chances by the form's ending, spelled exactly and loosely, count with these powers.
_EXACT_ENDING_POWER = 0.6
_LOOSE_ENDING_POWER = 0.3
_LEAST_WEIGHED = 0.001  # Every lemma is taken to have at least this chance.
_USES_POWER = 0.35  # A known lemma weighs by its count, raised to this power.
_KNOWN_LEMMA_FACTOR = 30  # A known lemma is so many times likelier than a new one with a usual ending.
_LETTERS_OF_A_LEMMA_ENDING = 4
_USUAL_ENDING = 10  # An ending is usual if so many known lemmas have it.
_UNSEEN_ENDING = 0.3  # Any ending is credited with so many lemmas.
_LEMMA_ENDING_POWER = 0.3  # A new lemma weighs by the number of lemmas with its ending, raised to this power.
_HAS_THE_FORM = 20  # A lemma is so many times likelier if it has this form, but for its spelling or a long ending.
_HAS_THE_STEM = 5  # A lemma is so many times likelier if it has a form that begins as this one does.
_HAS_THE_FORM_WITHOUT_PREVERB = 2

_LONGEST_LEMMA = 40  # No longer lemma is offered as a completion.
_MOST_LEFT_OUT = 6  # An abbreviation leaves out at most so many letters.
_LONGEST_ABBREVIATION = 25
_SHORT_NUMERAL = 2  # A list may have a numeral of up to so many letters without its titlo.
# These factors make a reading of an abbreviation less likely.
_FOR_A_LEFT_OUT_LETTER = 0.3
_FOR_A_MOVED_LETTER = 0.2
_FREQUENCY_POWER = 0.2  # The lemma of an abbreviation weighs by its count, raised to this power.
_LEAST_SHARE_ABBREVIATED = 0.1  # Any word may be abbreviated now and then.


def guessing_entries(pairs: Pairs, language: Language) -> Iterator[Entry]:
    """Yields the index entries that a `Guesser` looks up: the forms, the lemmas, and the changes of ending."""
    for (form, lemma), count in pairs.items():
        if spelling.is_abbreviated(form, language):
            yield KeyKind.ABBREVIATED_FORM, spelling.loose_key(form, language), lemma, count
            yield KeyKind.ABBREVIATED_LEMMA, lemma, lemma, count
        if in_full := spelling.in_full(form, language):
            yield KeyKind.LOOSE_FORM, spelling.loose_key(in_full, language), lemma, count
            if (shortened := spelling.with_a_usual_ending(in_full, language)) != in_full:
                yield KeyKind.SHORTENED_FORM, spelling.loose_key(shortened, language), lemma, count
    yield from lemma_entries(lemma_counts(pairs), language)
    loose_pairs = set()
    plain_pairs = set()
    for written, lemma in islice(pairs, 0, None, len(pairs) // _MOST_FOR_ENDINGS + 1):
        form = spelling.with_a_usual_ending(spelling.in_full(written, language), language)
        head = spelling.headword(lemma)
        key = spelling.loose_key(form, language)
        lemma_key = spelling.loose_key(head, language)
        loose_pairs.add((key, lemma_key))
        loose_pairs.add((language.spelling.prefixes.first_that_fits(key), lemma_key))
        plain_pairs.add((_spelled_as_a_lemma(form, language), _spelled_as_a_lemma(head, language)))
    for lemma in sorted({lemma for _, lemma in plain_pairs}):
        yield KeyKind.LEMMA_ENDING, lemma[-_LETTERS_OF_A_LEMMA_ENDING:], "", 1
    yield from _ending_entries(KeyKind.LOOSE_ENDING, loose_pairs)
    yield from _ending_entries(KeyKind.PLAIN_ENDING, plain_pairs)


def lemma_entries(lemmas: Counter[str], language: Language) -> Iterator[Entry]:
    """Yields the index entries by which each lemma is found under its loose key."""
    for lemma, count in lemmas.items():
        yield KeyKind.LOOSE_LEMMA, spelling.loose_key(spelling.headword(lemma), language), lemma, count


def _ending_entries(kind: KeyKind, pairs: Iterable[tuple[str, str]]) -> Iterator[Entry]:
    """Yields, for each ending of each form, the change of ending that turns the form into its lemma."""
    for form, lemma in sorted(pairs):
        stem_length = len(list(takewhile(bool, map(str.__eq__, form, lemma))))
        if stem_length >= _SHORTEST_STEM:
            for length in range(len(form) - stem_length, min(len(form), _LONGEST_ENDING) + 1):
                yield kind, form[len(form) - length :], f"{form[stem_length:]}\t{lemma[stem_length:]}", 1


def _spelled_as_a_lemma(word: str, language: Language) -> str:
    """Returns the word, spelled as a lemma would be."""
    bare = spelling.as_in_a_lemma(word, language)
    return bare if language.spelling.lemmas_have_marks else language.spelling.as_lemma(spelling.folded(bare, language))


class _Clues(NamedTuple):
    """Holds all the evidence that points to the lemma of a new form."""

    by_exact_ending: Counter[str]  # Lemmas with their chances.
    by_loose_ending: dict[str, float]  # The loose keys of lemmas, with their chances.
    with_the_form: set[str]  # Known lemmas that have a form which is loosely this one.
    with_the_stem: set[str]  # Known lemmas that have a form which differs from this one only in its ending.
    with_preverb: list[str]  # The form's preverb with each lemma that the rest of it has.


class Guesser:
    """Guesses the lemmas of forms that neither the edition nor a list has, abbreviations among them."""

    def __init__(self, indices: Sequence[CountIndex], language: Language) -> None:
        """Takes indices that were made with `guessing_entries`."""
        self._indices = indices
        self._language = language
        self._rules = language.spelling
        self._lemmas = cache(self._look_lemmas_up)
        self._changes = cache(self._look_changes_up)
        self._cached_scores = lru_cache(_MOST_REMEMBERED)(self._score_lemmas)
        self._likely_lemma_keys = lru_cache(_MOST_REMEMBERED)(self._work_out_lemma_keys)
        self._spellings = cache(self._spell_lemma)

    def _loose_key(self, word: str) -> str:
        return spelling.loose_key(word, self._language)

    def _look_lemmas_up(self, kind: KeyKind, key: str) -> Counter[str]:
        lemmas: Counter[str] = Counter()
        for index in self._indices:
            if in_this_index := index.lemmas(kind, key):
                lemmas.update(in_this_index)
        return lemmas

    def _look_changes_up(self, kind: KeyKind, ending: str) -> Counter[Change]:
        changes: Counter[Change] = Counter()
        for index in self._indices:
            for change, count in index.counts(kind, ending).items():
                gone, _, come = change.partition("\t")
                changes[gone, come] += count
        return changes

    def lemmas_beginning(self, beginning: str) -> Counter[str]:
        """Returns the known lemmas that begin with these letters, however those are spelled, each with its uses."""
        lemmas = Counter[str]()
        for _, lemma, count in self._find_keys_containing(
            KeyKind.LOOSE_LEMMA, [self._loose_key(beginning), ""], _LONGEST_LEMMA
        ):
            lemmas[lemma] += count
        return lemmas

    def _find_keys_containing(self, kind: KeyKind, pieces: Sequence[str], longest: int) -> list[tuple[str, str, int]]:
        return [row for index in self._indices for row in index.containing(kind, pieces, longest)]

    def _lemmas_by_change_of_ending(self, kind: KeyKind, form: str) -> Counter[str]:
        """Returns the possible lemmas with their chances. A longer ending counts more, so far as it has been met."""
        chances: defaultdict[str, float] = defaultdict(float)
        remaining_chance = 1.0
        for length in reversed(range(min(len(form) - 1, _LONGEST_ENDING) + 1)):
            changes = self._changes(kind, form[len(form) - length :])
            total = changes.total()
            for_each_use = remaining_chance / (total + 2 * len(changes) + 1)
            remaining_chance -= for_each_use * total
            for (gone, come), count in changes.items():
                if len(form) - len(gone) >= _SHORTEST_STEM:
                    chances[form[: len(form) - len(gone)] + come] += for_each_use * count
        return Counter(chances)

    def guess_known_lemmas(self, form: str) -> Counter[str]:
        """Returns the known lemmas that the form may belong to.

        There are none if a new lemma is likelier than they all.
        """
        known, new = self._cached_scores(form)
        if max(known.values(), default=0) < max(new.values(), default=0):
            return Counter()
        return Counter(known)

    def new_lemma(self, form: str) -> Counter[str]:
        """Returns the lemmas that the form may belong to, and that no list has."""
        return Counter(self._cached_scores(form)[1])

    def _score_lemmas(self, form: str) -> tuple[dict[str, float], dict[str, float]]:
        """Returns the known lemmas and the new lemmas that a form may belong to, each with its score."""
        clues = self._gather_clues(form)
        spelled = [lemma for lemma, _ in clues.by_exact_ending.most_common(_MOST_NEW_LEMMAS)]
        spelled += clues.with_preverb
        keys = {self._loose_key(form), *clues.by_loose_ending, *map(self._loose_key, spelled)}
        for lemma in clues.with_the_form | clues.with_the_stem:
            keys.add(self._loose_key(spelling.headword(lemma)))
        known = {}
        for key in sorted(keys):
            for lemma, count in self._lemmas(KeyKind.LOOSE_LEMMA, key).items():
                known[lemma] = self._score_by_clues(lemma, clues) * _KNOWN_LEMMA_FACTOR * count**_USES_POWER
        usual_keys = {spelling.usual_key(spelling.headword(lemma), self._language) for lemma in known}
        new = {}
        for lemma in spelled:
            if spelling.usual_key(lemma, self._language) not in usual_keys:
                alike = self._lemmas(KeyKind.LEMMA_ENDING, lemma[-_LETTERS_OF_A_LEMMA_ENDING:]).total()
                new[lemma] = (
                    self._score_by_clues(lemma, clues)
                    * ((alike + _UNSEEN_ENDING) / _USUAL_ENDING) ** _LEMMA_ENDING_POWER
                )
        return known, new

    def _gather_clues(self, form: str) -> _Clues:
        shortened = spelling.with_a_usual_ending(form, self._language)
        key = self._loose_key(shortened)
        plain = _spelled_as_a_lemma(shortened, self._language)
        by_exact_ending: defaultdict[str, float] = defaultdict(float)
        for lemma, chance in self._lemmas_by_change_of_ending(KeyKind.PLAIN_ENDING, plain).most_common(
            _MOST_BY_EXACT_ENDING
        ):
            if chance >= _LEAST_WEIGHED:
                by_exact_ending[self._rules.new_lemma(lemma)] += chance
        without_prefix = self._rules.prefixes.first_that_fits(key)
        by_loose_ending = self._likely_lemma_keys(without_prefix) | self._likely_lemma_keys(key)
        # A later copy writes a vowel for a jer: день is дьнь.
        with_a_jer = [key[:at] + key[at + 1 :] for at in range(1, len(key) - 1) if key[at] in self._rules.vocalised]
        with_the_form = self._lemmas_of_form(self._loose_key(form)) | self._lemmas_of_form(key)
        with_the_form = with_the_form or next(filter(None, map(self._lemmas_of_form, with_a_jer)), set())
        with_the_stem = set(self._by_shared_stem(self._loose_key(form)))
        with_preverb = []
        for preverb, rest in spelling.without_preverbs(plain, self._language):
            if len(self._loose_key(rest)) >= _SHARED_STEM - 1:
                lemmas = sorted(self._lemmas_of_form(self._loose_key(rest)))
                with_preverb += [self._rules.new_lemma(preverb + spelling.headword(lemma)) for lemma in lemmas]
        return _Clues(Counter(by_exact_ending), by_loose_ending, with_the_form, with_the_stem, with_preverb)

    def _lemmas_of_form(self, key: str) -> set[str]:
        return {*self._lemmas(KeyKind.LOOSE_FORM, key), *self._lemmas(KeyKind.SHORTENED_FORM, key)}

    def _spell_lemma(self, lemma: str) -> tuple[str, str]:
        """Returns a known lemma as it would be spelled if it were made up, and its loose key."""
        head = spelling.headword(lemma)
        return self._rules.new_lemma(_spelled_as_a_lemma(head, self._language)), self._loose_key(head)

    def _score_by_clues(self, lemma: str, clues: _Clues) -> float:
        """Returns a score for how well the clues of a form point to this lemma."""
        spelled, key = self._spellings(lemma)
        exact = clues.by_exact_ending[spelled] + _LEAST_WEIGHED
        loose = clues.by_loose_ending.get(key, 0) + _LEAST_WEIGHED
        fit: float = exact**_EXACT_ENDING_POWER * loose**_LOOSE_ENDING_POWER
        if lemma in clues.with_the_form:
            fit *= _HAS_THE_FORM
        if lemma in clues.with_the_stem:
            fit *= _HAS_THE_STEM
        if key in map(self._loose_key, clues.with_preverb):
            fit *= _HAS_THE_FORM_WITHOUT_PREVERB
        return fit

    def _work_out_lemma_keys(self, key: str) -> dict[str, float]:
        """Returns the loose keys of the lemmas that a form's ending makes likely, each with its chance."""
        chances = {key: _LEAST_CHANCE}  # Many a word is its own lemma.
        for lemma, chance in self._lemmas_by_change_of_ending(KeyKind.LOOSE_ENDING, key).items():
            if chance >= _LEAST_CHANCE:
                chances[lemma] = chance
        return chances

    def _by_shared_stem(self, key: str) -> Counter[str]:
        """Returns the lemmas of the forms that differ from this one only in an ending: отъпадъшихъ and отъпаде."""
        for length in range(len(key), max(_SHARED_STEM, len(key) - _AFTER_SHARED_STEM) - 1, -1):
            forms = self._find_keys_containing(KeyKind.LOOSE_FORM, [key[:length], ""], length + _AFTER_SHARED_STEM)
            lemmas = Counter(lemma for _, lemma, _ in forms if self._ending_suits_form(lemma, key))
            if lemmas:
                return lemmas
        return Counter()

    def _ending_suits_form(self, lemma: str, key: str) -> bool:
        """Tells whether the lemma ends as those of other forms with this ending do. So a verb's form gets no noun."""
        last_letters = self._loose_key(spelling.headword(lemma))[-_SHORTEST_STEM:]
        return any(likely.endswith(last_letters) for likely in self._likely_lemma_keys(key))

    def guess_lemmas_of_abbreviation(self, form: str) -> Counter[str]:
        """Returns the lemmas that an abbreviation may belong to, each with its score.

        An abbreviation keeps its word's first letter and its ending, and leaves out letters between: бг҃а is бога.
        """
        if len(self._loose_key(form)) > _LONGEST_ABBREVIATION:
            return Counter()
        moved = spelling.with_a_raised_letter_moved(form, self._language)
        readings = dict.fromkeys(map(self._loose_key, moved), _FOR_A_MOVED_LETTER)
        readings |= dict.fromkeys(
            map(self._loose_key, spelling.written_out(form, self._language)), _FOR_A_LEFT_OUT_LETTER
        )
        readings[self._loose_key(form)] = 1
        scores: Counter[str] = Counter()
        for key, chance in readings.items():
            scores.update(self._score_fuller_spellings(KeyKind.LOOSE_FORM, key, chance))
            scores.update(self._score_fuller_spellings(KeyKind.ABBREVIATED_FORM, key, chance))
            for lemma_key, lemma_chance in self._likely_lemma_keys(key).items():
                scores.update(self._score_fuller_spellings(KeyKind.LOOSE_LEMMA, lemma_key, chance * lemma_chance))
        return scores

    def spelled_by(self, form: str, lemmas: Counter[str]) -> Counter[str]:
        """Keeps the lemmas that begin as the form does, or that have a form with its letters in their order.

        So еⷭ spells a form of бꙑти, but the letters of a numeral do not spell its lemma.
        """
        key = self._loose_key(form)
        kept = {lemma for lemma in lemmas if self._loose_key(lemma)[:1] == key[:1]}
        if key and len(kept) < len(lemmas):
            forms = self._find_keys_containing(KeyKind.LOOSE_FORM, [*key, ""], len(key) + _MOST_LEFT_OUT)
            # A list may have a short numeral without its titlo.
            words = [lemma for full, lemma, _ in forms if full != key or len(full) > _SHORT_NUMERAL]
            spelled = {self._loose_key(spelling.headword(lemma)) for lemma in words}
            kept |= {lemma for lemma in lemmas if self._loose_key(spelling.headword(lemma)) in spelled}
        return Counter({lemma: weight for lemma, weight in lemmas.items() if lemma in kept})

    def _score_fuller_spellings(self, kind: KeyKind, key: str, chance: float) -> dict[str, float]:
        """Scores the lemmas of the keys that have all the letters of this key, and perhaps more between them."""
        scores: dict[str, float] = {}
        if not key:
            return scores
        for full, lemma, count in self._find_keys_containing(kind, key, len(key) + _MOST_LEFT_OUT):
            left_out = len(full) - len(key)
            score = chance * _FOR_A_LEFT_OUT_LETTER**left_out * count**_FREQUENCY_POWER * self._share_abbreviated(lemma)
            scores[lemma] = max(score, scores.get(lemma, 0))
        return scores

    def _share_abbreviated(self, lemma: str) -> float:
        """Returns the share of a lemma's uses that are abbreviated.

        Scribes nearly always abbreviate богъ, and seldom бꙑти.
        """
        uses = self._lemmas(KeyKind.LOOSE_LEMMA, self._loose_key(spelling.headword(lemma)))[lemma]
        abbreviated = self._lemmas(KeyKind.ABBREVIATED_LEMMA, lemma).total()
        return max(abbreviated / max(uses, abbreviated, 1), _LEAST_SHARE_ABBREVIATED)
