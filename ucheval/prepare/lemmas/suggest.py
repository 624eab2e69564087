"""Suggests a word's lemma: from the edition's confirmed rows, then from lists of real forms, and else by a guess."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import cache, cached_property, partial
from itertools import chain, islice
from typing import NamedTuple

from ucheval.model.language import Language
from ucheval.model.rows import Phrase
from ucheval.prepare import spelling
from ucheval.prepare.joined_verbs import is_a_verb, is_declared_as_joined
from ucheval.prepare.lemmas.edition_spelling import EditionSpelling, commonest_spelling
from ucheval.prepare.lemmas.guesses import Guesser, guessing_entries
from ucheval.prepare.lemmas.index import CountIndex, Entry, KeyKind, Pairs, index_of
from ucheval.prepare.lemmas.installed import InstalledList
from ucheval.prepare.lemmas.known_forms import KnownForms, form_entries
from ucheval.prepare.lemmas.own_rows import OwnRows
from ucheval.prepare.lemmas.word_lists import WordList, case_endings
from ucheval.prepare.spelling import FOLDED, LOOSE, REGIONAL, SAME_LETTERS, USUAL

# Why a lemma is suggested.
EXACT, ALIKE, LISTED = SURE = ("exact", "alike", "listed")
AMBIGUOUS = "ambiguous"
GUESS = "guess"
MADE_UP = "made up"

_SHARE_TO_BE_SURE = 0.85  # A listed form's lemma is sure if it has this share of the form's uses.
_MOST_OTHERS = 4
_MOST_COUNTERPARTS = 3
_LONGEST_NUMERAL = 4  # A numeral has at most so many letters.
_LEAST_FOR_ANOTHER_GUESS = 0.02  # Another guess is offered if it has this share of the best guess's score.
_LEMMAS_THAT_SHOW_A_SPELLING = 2_000

Attempt = tuple[str, Counter[str]]  # An attempt is a tier, and the lemmas that were found with their weights.


class Suggestion(NamedTuple):
    """A suggested lemma, the tier that says why it is suggested, and the other candidates."""

    lemma: str
    tier: str
    others: tuple[str, ...]

    @property
    def is_sure(self) -> bool:
        return self.tier in SURE


class Suggester:
    """Suggests lemmas for the words of one language."""

    def __init__(self, phrases: Iterable[Phrase], language: Language, lists: Sequence[WordList] = ()) -> None:
        """Of the `lists`, only what is in this language is used."""
        self._language = language
        self._rows = OwnRows(phrases, language)
        parts = [part for word_list in lists for part in word_list.parts(language)]
        one_spelling = cache(partial(commonest_spelling, CountIndex(*parts), language))
        self._lists = CountIndex(*parts, respelled=one_spelling)
        self._installed = InstalledList(language)
        common = _common_pairs(language)
        self._own = KnownForms(self._rows.index(partial(form_entries, language=language), "forms"), language)
        self._common = KnownForms(index_of(partial(form_entries, common, language)), language)
        self._listed = KnownForms(self._lists, language)
        own_guesses = self._rows.index(partial(guessing_entries, language=language), "guesses")
        common_guesses = index_of(partial(guessing_entries, common, language))
        self._guesser = Guesser([own_guesses, common_guesses, self._lists, self._installed.index], language)
        self.suggest = cache(self._suggest)
        self.suggest_verb = cache(self._suggest_verb)

    @cached_property
    def _spelling(self) -> EditionSpelling:
        lists = [*self._lists.cache_keys, *self._installed.index.cache_keys]
        by_listed_lemma = self._rows.index(self._listed_lemma_entries, "listed lemmas", *lists)
        return EditionSpelling(
            self._rows.pairs,
            self._language,
            by_listed_lemma,
            further_evidence=self._words_and_listed_lemmas,
            usual_spelling=self._installed.usual_spelling,
        )

    def _listed_lemma_entries(self, own: Pairs) -> Iterator[Entry]:
        for form, lemma in own:
            if len(listed := self._lemmas_in_lists(form)) == 1:
                yield KeyKind.LISTED_LEMMA, next(iter(listed)), lemma, 1

    def _words_and_listed_lemmas(self) -> list[str]:
        """Returns two texts that show a choice of letters: the edition's words, and the lists' commonest lemmas."""
        return [" ".join(self._rows.words), " ".join(self._lists.most_used_lemmas(_LEMMAS_THAT_SHOW_A_SPELLING))]

    @property
    def knows_anything(self) -> bool:
        return bool(self._rows.pairs or self._lists.parts or self._language.simplemma)

    def counterparts(self, lemma: str) -> list[tuple[str, int]]:
        """Returns the lemmas of the other language that stand most often beside this lemma, with their counts."""
        return self._rows.counterparts[lemma].most_common(_MOST_COUNTERPARTS)

    def lemmas_beginning(self, beginning: str, how_many: int) -> list[str]:
        """Returns the commonest lemmas of the edition and the lists that begin so, in the edition's spelling."""
        commonest = self._guesser.lemmas_beginning(beginning).most_common(how_many)
        return [lemma for lemma, _ in self._spelling.respelled(Counter(dict(commonest))).most_common()]

    def cases(self, word: str) -> Counter[str]:
        """Tells how often the treebanks have this form in each case, or else the forms that end as it does.

        The cases have names such as `Gen`, and `word` is cleaned text.
        """
        key = spelling.usual_key(self._language.form(word), self._language)
        by_ending = (self._lists.counts(KeyKind.CASE_BY_ENDING, ending) for ending in case_endings(key))
        return self._lists.counts(KeyKind.CASE, key) or next(filter(None, by_ending), Counter())

    def _suggest(self, word: str) -> Suggestion | None:
        """Suggests a lemma for a cleaned word. A verb that shares its cell with its сѧ gets the verb's own lemma."""
        form = self._language.form(word)
        if not self.knows_anything or not self._language.fold(form) or not self._language.is_word(form):
            return None
        verb, _, last = form.rpartition(" ")
        if verb and is_declared_as_joined(last, self._language):
            return self.suggest_verb(verb) or self.suggest(verb)
        for tier, lemmas in self._attempts(form):
            if lemmas:
                return self._best_of(self._rows.without_uninflected_homonyms(lemmas, form), tier)
        return None

    def _suggest_verb(self, word: str) -> Suggestion | None:
        """Returns the likeliest lemma of a word that is taken to be a verb, as one before сѧ is."""
        form = self._language.form(word)
        if not self.knows_anything or not self._language.fold(form):
            return None
        is_only_a_verb = True
        for tier, lemmas in self._attempts(form):
            verbs = Counter({lemma: weight for lemma, weight in lemmas.items() if is_a_verb(lemma, self._language)})
            # A form that is known as something else must be known as a verb's too.
            if verbs and (is_only_a_verb or tier in SURE):
                return self._best_of(verbs, tier if is_only_a_verb else GUESS)
            if lemmas and tier in SURE:
                is_only_a_verb = False
        return None

    def _best_of(self, lemmas: Counter[str], tier: str) -> Suggestion:
        """Makes a suggestion of the lemma with the greatest weight, with the next ones as other candidates."""
        lemma, *others = sorted(lemmas, key=lambda lemma: (-lemmas[lemma], lemma))
        if tier == MADE_UP:
            others = []  # The other candidates would be made up too.
        if tier == GUESS:
            others = [other for other in others if lemmas[other] >= _LEAST_FOR_ANOTHER_GUESS * lemmas[lemma]]
        rivals = self._rivals(lemma)
        if tier == LISTED and (rivals or not _has_a_clear_favourite(lemmas)):
            tier = AMBIGUOUS
        others = list(dict.fromkeys([*rivals, *others]))
        return Suggestion(lemma, tier, tuple(others[:_MOST_OTHERS]))

    def _rivals(self, lemma: str) -> list[str]:
        """Returns the lemmas that other dictionaries have in place of this one, unless the edition has chosen."""
        group = self._language.rival_lemmas.get(lemma, ())
        if not group or self._spelling.has(lemma):
            return []
        return [rival for rival in group[: _MOST_OTHERS + 1] if rival != lemma]

    def _lemmas_in_lists(self, form: str) -> Counter[str]:
        return (
            self._listed.alike(form, SAME_LETTERS, FOLDED, USUAL)
            or self._common.alike(form, SAME_LETTERS)
            or self._installed.lemmas(form)
        )

    def _attempts(self, form: str) -> Iterator[Attempt]:
        """Yields the lemmas that each way of looking a form up finds, from the surest way to the least sure.

        Each is worked out only if those before it have found nothing.
        """
        if spelling.is_abbreviated(form, self._language):
            attempts = chain(self._look_up_as_it_stands(form), self._look_up_as_an_abbreviation(form))
            yield from self._without_numerals(attempts, form)
        else:
            yield from self._look_up_as_it_stands(form)
            yield from self._look_up_loosely(form)
        yield from self._guesses(spelling.without_raised_letters(form, self._language))

    def _without_numerals(self, attempts: Iterable[Attempt], form: str) -> Iterator[Attempt]:
        """Yields the attempts without the lemmas of numerals that the form cannot be.

        Letters are a numeral only under a titlo. Raised letters with none on the line are not surely any word.
        """
        is_short = len(spelling.folded(form, self._language)) <= _LONGEST_NUMERAL
        is_like_a_numeral = is_short and not spelling.has_a_titlo(form, self._language)
        for tier, lemmas in attempts:
            if tier == EXACT or not lemmas:
                yield tier, lemmas
                continue
            words = self._guesser.spelled_by(form, lemmas) if is_like_a_numeral else lemmas
            yield tier if spelling.has_a_letter_on_the_line(form) else GUESS, words

    def _look_up_as_it_stands(self, form: str) -> Iterator[Attempt]:
        yield EXACT, Counter(self._rows.lemmas_by_form.get(form))
        yield ALIKE, self._own.alike(form, SAME_LETTERS)
        respelled = self._spelling.respelled
        # Where lemmas have their marks, a list's form with the same ones says more than our form without them.
        if not self._language.spelling.lemmas_have_marks:
            yield ALIKE, self._own.alike(form, FOLDED, USUAL)
        yield LISTED, respelled(self._listed.alike(form, SAME_LETTERS))
        yield LISTED, respelled(self._common.alike(form, SAME_LETTERS))
        yield LISTED, respelled(self._listed.alike(form, FOLDED, USUAL))
        yield LISTED, respelled(self._installed.lemmas(form))

    def _look_up_loosely(self, form: str) -> Iterator[Attempt]:
        yield ALIKE, self._own.alike(form, FOLDED, USUAL, REGIONAL, LOOSE)
        yield LISTED, self._spelling.respelled(self._listed.alike(form, REGIONAL, LOOSE))

    def _look_up_as_an_abbreviation(self, form: str) -> Iterator[Attempt]:
        """Yields the attempts to find the lemma of an abbreviated form.

        Under a titlo letters are left out. A raised letter without one mostly leaves out no more than a jer.
        """
        respelled = self._spelling.respelled
        has_a_titlo = spelling.has_a_titlo(form, self._language)
        if not has_a_titlo:
            yield from self._look_up_with_raised_letters_down(form)
        yield from self._look_up_loosely(form)
        if in_full := spelling.without_contractions(form, self._language):
            yield from self._beside_its_own_lemma(self._look_up_as_it_stands(in_full), in_full)
            yield from self._look_up_loosely(in_full)
            yield from self._guesses(in_full)
        if has_a_titlo:
            yield from _marked_as_guesses(self._look_up_with_raised_letters_down(form))
        else:
            yield (
                GUESS,
                respelled(self._guesser.guess_known_lemmas(spelling.without_raised_letters(form, self._language))),
            )
        if spelling.may_be_contracted(form, self._language):
            yield GUESS, respelled(self._guesser.guess_lemmas_of_abbreviation(form))

    def _beside_its_own_lemma(self, attempts: Iterable[Attempt], in_full: str) -> Iterator[Attempt]:
        """Yields the attempts, and puts a lemma that is spelled just like the word before a list's other lemmas.

        A word that is written out as a lemma, as чьсть is, may well be that lemma, whatever a list has for чъстъ.
        """
        alike = self._lists.lemmas(KeyKind.LOOSE_LEMMA, spelling.loose_key(in_full, self._language))
        itself = [lemma for lemma in alike if spelling.folded(spelling.headword(lemma), self._language) == in_full]
        for tier, lemmas in attempts:
            own_lemmas = self._spelling.respelled(Counter(dict.fromkeys(itself, lemmas.total())))
            if tier == LISTED and lemmas and own_lemmas.keys().isdisjoint(lemmas):
                # The word's own lemma comes first, but not so clearly as to be sure.
                yield tier, own_lemmas + own_lemmas + lemmas
            else:
                yield tier, lemmas

    def _look_up_with_raised_letters_down(self, form: str) -> Iterator[Attempt]:
        for degrees in ((FOLDED, USUAL), (REGIONAL, LOOSE)):
            own = self._own.written_out(form, *degrees)
            yield ALIKE if _has_a_clear_favourite(own) else GUESS, own
            yield LISTED, self._spelling.respelled(self._listed.written_out(form, *degrees))
            yield LISTED, self._spelling.respelled(self._common.written_out(form, *degrees))

    def _guesses(self, form: str) -> Iterator[Attempt]:
        """Yields the attempts that only guess at a form's lemma. The last attempt always gives a lemma."""
        respelled = self._spelling.respelled
        if (alone := self._language.spelling.attached(form)) != form:
            form = alone
            yield from _marked_as_guesses(self._look_up_as_it_stands(form))
            yield from _marked_as_guesses(self._look_up_loosely(form))
        for other in spelling.other_spellings(form, self._language)[1:]:
            yield GUESS, self._own.alike(other, FOLDED, USUAL) or respelled(self._listed.alike(other, FOLDED, USUAL))
        yield GUESS, self._own.unelided(form) or respelled(self._listed.unelided(form))
        if self._language.simplemma and form[:1].isupper():
            # A name that so large a list lacks is best left as it is.
            yield MADE_UP, Counter([self._spelling.with_chosen_letters(spelling.as_in_a_lemma(form, self._language))])
        unsound = islice(self._installed.as_listed(form), 1)
        yield GUESS, respelled(self._guesser.guess_known_lemmas(form) or Counter(unsound))
        yield MADE_UP, respelled(self._installed.compound(form) or self._guesser.new_lemma(form))
        yield MADE_UP, respelled(Counter([spelling.as_in_a_lemma(form, self._language)]))


def _common_pairs(language: Language) -> Pairs:
    """Returns the forms that the language's file gives."""
    pairs: Pairs = Counter()
    for lemma, forms in language.forms.items():
        pairs.update((form, lemma) for form in (lemma, *forms.split()))
    return pairs


def _marked_as_guesses(attempts: Iterable[Attempt]) -> Iterator[Attempt]:
    return ((GUESS, lemmas) for _, lemmas in attempts)


def _has_a_clear_favourite(lemmas: Counter[str]) -> bool:
    return max(lemmas.values(), default=0) >= _SHARE_TO_BE_SURE * lemmas.total()
