"""One lemma in two spellings or in two dictionaries' forms: решти and рещи, γίνομαι and γίγνομαι."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from itertools import combinations
from typing import NamedTuple

from ucheval.checks.true_pairs import without_true_pairs
from ucheval.prepare import spelling
from ucheval.proofreading.finding import Finding
from ucheval.proofreading.uses import places_of
from ucheval.proofreading.vocabulary import EditionVocabulary
from ucheval.proofreading.ways import finding_of_ways, renamings_between, with_counts
from ucheval.proofreading.words import Form, bare_word, dictionary_key, form_of, parts_of, resemblance
from ucheval.script.normalise import to_latin
from ucheval.system.messages import tr

# These say how likely each sort of evidence makes it that two lemmas are one.
_SAME_BUT_FOR_SPELLING = 0.95
_RIVALS_IN_THE_LANGUAGE_FILE = 0.9
_DICTIONARY_FORMS = 0.8
_MISTYPED = 0.75
_SAME_FORMS = 0.7
_SAME_SPELLING_BUT_USED_APART = 0.4  # They are short and share no counterpart, like о and the interjection ѡ.

_SHORTEST_TO_MISTYPE = 4  # Among shorter words, too many real ones differ by one letter.
_SHORTEST_LOOSE_KEY = 3  # Without jers and with like vowels drawn together, къ would be one with к.
_ENOUGH_SHARED_FORMS = 3  # One or two forms may be homographs, but so many show that unlike lemmas are one.
# A lemma that has so few rows, and a near twin with so many times as many, is taken for a slip if no form objects.
_RARE = 2
_FAR_COMMONER = 3
_MOST_LEMMAS_OF_A_KEY = 20  # More lemmas than this are not spellings of one word, and would take long to compare.


class _Pair(NamedTuple):
    """Two lemmas that may be one word, with how likely that is."""

    first: str
    second: str
    likelihood: float


def lemma_spellings(vocabulary: EditionVocabulary) -> Iterator[Finding]:
    """Finds lemmas that seem to be one word in several spellings.

    The vocabulary takes the lemmas of each finding as one from then on.
    """
    language = vocabulary.language
    likelihoods: defaultdict[str, float] = defaultdict(float)
    for find_pairs in (
        _pairs_spelled_alike,
        _pairs_of_listed_rivals,
        _pairs_of_dictionary_forms,
        _mistyped_pairs,
        _pairs_with_the_same_forms,
    ):
        for first, second, likelihood in find_pairs(vocabulary):
            if not language.are_two_words(first, second) and not _are_homonyms(first, second, vocabulary):
                vocabulary.take_as_one([first, second])
                for lemma in (first, second):
                    likelihoods[lemma] = max(likelihoods[lemma], likelihood)
    for group in dict.fromkeys(frozenset(vocabulary.spellings_of(lemma)) for lemma in likelihoods):
        lemmas = without_true_pairs(_likeliest_first(group, vocabulary), language)
        if len(lemmas) > 1:
            yield _finding(lemmas, max(likelihoods[lemma] for lemma in lemmas), vocabulary)


def _finding(lemmas: list[str], likelihood: float, vocabulary: EditionVocabulary) -> Finding:
    ways = {lemma: places_of(vocabulary.by_lemma[lemma]) for lemma in lemmas}
    cause = tr("These seem to be one lemma, and make separate entries: {listed}.", listed=with_counts(ways))
    if forms := _shared_forms(lemmas[0], lemmas[1], vocabulary):
        form = vocabulary.by_form[forms[0]][lemmas[0]][0].form.text
        cause += " " + tr("They share the form {form}.", form=form)
    if counterparts := _shared_counterparts(lemmas[0], lemmas[1], vocabulary):
        cause += " " + tr("They share the counterpart {counterpart}.", counterpart=counterparts[0])
    renamings = renamings_between(ways, is_sublemma=False, language=vocabulary.language.key)
    remedy = tr("Spell them alike if they are one word.")
    return finding_of_ways(ways, "lemma-spellings", cause, remedy, likelihood, renamings)


def _likeliest_first(lemmas: Iterable[str], vocabulary: EditionVocabulary) -> list[str]:
    """Sorts the spellings of a lemma so that the one most likely to be right comes first.

    That is the commonest. Of two that are as common, it is the one that a list has, or that fits its forms.
    """

    def merit(lemma: str) -> tuple[int, bool, float]:
        forms = [uses[0].form for uses in vocabulary.forms[lemma].values()]
        is_listed = any(lemma in vocabulary.listed.of(form) for form in forms)
        fit = max((resemblance(form.text, lemma, vocabulary.language) for form in forms), default=0)
        return vocabulary.count(lemma), is_listed, fit

    return sorted(sorted(lemmas), key=merit, reverse=True)


def _are_homonyms(first: str, second: str, vocabulary: EditionVocabulary) -> bool:
    """Tells whether two lemmas differ in label or number, other than in how those are typed: `и conj.`, `и pron.`"""
    marks = []
    for lemma in (first, second):
        parts = parts_of(lemma, vocabulary.language)
        marks.append((parts.numbers, "".join(filter(str.isalpha, to_latin(parts.label).lower()))))
    return marks[0] != marks[1]


def _pairs_by(keys_of: Callable[[str], Iterable[str]], vocabulary: EditionVocabulary) -> Iterator[tuple[str, str]]:
    """Yields the pairs of lemmas whose words, without label or number, have a key in common."""
    by_key: defaultdict[str, list[str]] = defaultdict(list)
    for lemma in vocabulary.by_lemma:
        for key in dict.fromkeys(filter(None, keys_of(parts_of(lemma, vocabulary.language).word))):
            by_key[key].append(lemma)
    for lemmas in by_key.values():
        if len(lemmas) <= _MOST_LEMMAS_OF_A_KEY:
            yield from combinations(lemmas, 2)


def _shared_forms(first: str, second: str, vocabulary: EditionVocabulary) -> list[str]:
    return [key for key in vocabulary.forms[second] if key in vocabulary.forms[first]]


def _shared_counterparts(first: str, second: str, vocabulary: EditionVocabulary) -> list[str]:
    shared = vocabulary.counterparts[first] & vocabulary.counterparts[second]
    return [counterpart for counterpart, _ in shared.most_common()]


def _are_used_alike(first: str, second: str, vocabulary: EditionVocabulary) -> bool:
    """Tells whether two lemmas share a form or a counterpart."""
    return bool(_shared_forms(first, second, vocabulary) or _shared_counterparts(first, second, vocabulary))


def _pairs_spelled_alike(vocabulary: EditionVocabulary) -> Iterator[_Pair]:
    """Yields the pairs of lemmas that differ only by capitals, accents, spaces or the language's usual spellings."""
    language = vocabulary.language

    def keys_of(word: str) -> list[str]:
        return [language.spelling.slips(spelling.usual_key(word, language)).replace(" ", "")]

    for first, second in _pairs_by(keys_of, vocabulary):
        is_short = len(bare_word(first, language)) <= _SHORTEST_TO_MISTYPE
        may_be_two = is_short and not _shared_counterparts(first, second, vocabulary)
        yield _Pair(first, second, _SAME_SPELLING_BUT_USED_APART if may_be_two else _SAME_BUT_FOR_SPELLING)


def _pairs_of_listed_rivals(vocabulary: EditionVocabulary) -> Iterator[_Pair]:
    """Yields the pairs of lemmas over which, as the language's file says, dictionaries differ.

    An edition may keep εἶπον apart from λέγω on purpose. It then accepts the finding.
    """
    rivals = vocabulary.language.rival_lemmas
    for first, second in _pairs_by(lambda word: rivals.get(word, ())[:1], vocabulary):
        if not _is_on_other_words(first, second, vocabulary) and not _is_on_other_words(second, first, vocabulary):
            yield _Pair(first, second, _RIVALS_IN_THE_LANGUAGE_FILE)


def _is_on_other_words(lemma: str, rival: str, vocabulary: EditionVocabulary) -> bool:
    """Tells whether each of a lemma's forms mostly has a third lemma.

    For example, θέλω on θεοῦ is a wrong lemma, and no spelling of ἐθέλω.
    """
    for form in vocabulary.forms[lemma]:
        by_lemma = vocabulary.by_form[form]
        if max(by_lemma, key=lambda found: len(by_lemma[found])) in (lemma, rival):
            return False
    return bool(vocabulary.forms[lemma])


def _pairs_of_dictionary_forms(vocabulary: EditionVocabulary) -> Iterator[_Pair]:
    """Yields the pairs of lemmas that meet under the language's looser rules of spelling.

    Those rules also join some different words, so the two must be used alike. They need not be where long lemmas differ
    only as the dictionaries do, like ἀγαπάω and ἀγαπῶ.
    """
    language = vocabulary.language

    def keys_of(word: str) -> list[str]:
        key = dictionary_key(word, language)
        return [key] if len(key) >= _SHORTEST_LOOSE_KEY else []

    def strict_key(lemma: str) -> str:
        folded = spelling.folded(parts_of(lemma, language).word, language)
        return language.spelling.usual(language.spelling.dictionary_forms(folded))

    for first, second in _pairs_by(keys_of, vocabulary):
        differ_as_dictionaries_do = strict_key(first) == strict_key(second) and len(first) > _SHORTEST_TO_MISTYPE
        if differ_as_dictionaries_do or _are_used_alike(first, second, vocabulary):
            yield _Pair(first, second, _DICTIONARY_FORMS)


def _mistyped_pairs(vocabulary: EditionVocabulary) -> Iterator[_Pair]:
    """Yields the pairs of lemmas that differ by one letter, where the forms of one rather belong to the other.

    Real pairs such as съповѣдати and съповѣдѣти each have forms of their own.
    """

    def keys_of(word: str) -> list[str]:
        key = spelling.usual_key(word, vocabulary.language)
        without_a_letter = [key[:position] + key[position + 1 :] for position in range(len(key))]
        return [key, *without_a_letter] if len(key) >= _SHORTEST_TO_MISTYPE else [key]

    for first, second in dict.fromkeys(_pairs_by(keys_of, vocabulary)):
        if _has_the_forms_of(first, second, vocabulary) or _has_the_forms_of(second, first, vocabulary):
            yield _Pair(first, second, _MISTYPED)


def _has_the_forms_of(lemma: str, other: str, vocabulary: EditionVocabulary) -> bool:
    """Tells whether half of a lemma's forms speak for the other lemma, and none speaks for the lemma itself."""
    votes = [_form_speaks_for(uses[0].form, lemma, other, vocabulary) for uses in vocabulary.forms[lemma].values()]
    return other in votes and lemma not in votes and 2 * votes.count(other) >= len(votes)


def _form_speaks_for(form: Form, lemma: str, other: str, vocabulary: EditionVocabulary) -> str:
    """Returns the one of two lemmas that a form of `lemma` rather belongs to, or "" where that cannot be told."""
    language = vocabulary.language
    word, other_word = bare_word(lemma, language), bare_word(other, language)
    listed = vocabulary.listed.of(form)
    if word in listed:
        return lemma
    if form.key == form_of(word, language).key:  # The adverb добро is also a form of добръ.
        return lemma
    if form.key in vocabulary.forms[other] or other_word in listed:
        return other
    # A form shows a letter of the stem only if it goes on as one lemma does after the place where the two part.
    keys = [spelling.usual_key(text, language) for text in (form.text, word, other_word)]
    as_its_own = spelling.common_beginning(keys[0], keys[1])
    as_the_other = spelling.common_beginning(keys[0], keys[2])
    if as_its_own > as_the_other:
        return lemma
    is_far_commoner = vocabulary.count(lemma) <= min(_RARE, vocabulary.count(other) / _FAR_COMMONER)
    if is_far_commoner and _are_used_alike(lemma, other, vocabulary):
        return other
    shows_the_other_stem = as_the_other > as_its_own + 1 and as_the_other >= _SHORTEST_TO_MISTYPE
    return other if shows_the_other_stem else ""


def _pairs_with_the_same_forms(vocabulary: EditionVocabulary) -> Iterator[_Pair]:
    """Yields the pairs of lemmas, however unlike, that share several forms and their usual counterpart.

    The shared forms must be most of one lemma's.
    """
    shared: defaultdict[tuple[str, str], int] = defaultdict(int)
    for lemmas in vocabulary.by_form.values():
        for pair in combinations(sorted(lemmas)[:_MOST_LEMMAS_OF_A_KEY], 2):
            shared[pair] += 1
    for (first, second), count in shared.items():
        fewer_forms = min(len(vocabulary.forms[first]), len(vocabulary.forms[second]))
        if (
            count >= _ENOUGH_SHARED_FORMS
            and 2 * count > fewer_forms
            and _have_one_usual_counterpart(first, second, vocabulary)
        ):
            yield _Pair(first, second, _SAME_FORMS)


def _have_one_usual_counterpart(first: str, second: str, vocabulary: EditionVocabulary) -> bool:
    """Tells whether two lemmas have the same commonest counterpart.

    A verb with сѧ is left out, since it has the forms of the verb without it.
    """
    language = vocabulary.language
    if bare_word(first, language) == bare_word(second, language):
        return False
    usual = [
        counterpart for lemma in (first, second) for counterpart, _ in vocabulary.counterparts[lemma].most_common(1)
    ]
    return len(usual) == 2 and usual[0] == usual[1]
