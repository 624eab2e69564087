"""A sublemma that belongs to another lemma, such as `въ + Acc.` under на."""

from collections import defaultdict
from collections.abc import Iterator

from ucheval.model.language import Language
from ucheval.prepare import spelling
from ucheval.proofreading.finding import Finding
from ucheval.proofreading.sublemmas import Sublemma, governing_word, sublemma_key, sublemmas_in, words_in
from ucheval.proofreading.uses import Use, examples, sample_positions
from ucheval.proofreading.vocabulary import EditionVocabulary
from ucheval.proofreading.words import bare_word, form_of, resemblance, without_joined_word
from ucheval.system.messages import tr
from ucheval.system.problems import at_places, quoted

# How likely a fault is, where the sublemma also stands under the lemma that it names, and where it does not.
_SEEN_AT_HOME = 0.92
_ONLY_NAMED = 0.7
_SAME_WORD = 0.7  # A phrase's name has its words in any form, so one that is this much like a row's word is that word.
_SHORT_WORD = 3  # Words of so few letters are alike by chance, as на and надъ are, and must be equal.


def stray_sublemmas(vocabulary: EditionVocabulary, reported: set[Use]) -> Iterator[Finding]:
    """Finds sublemmas that name another word than their lemma. Uses that have been `reported` are passed over."""
    language = vocabulary.language
    at_home: defaultdict[tuple[str, ...], list[Sublemma]] = defaultdict(list)
    strays: defaultdict[tuple[str, str], list[Sublemma]] = defaultdict(list)
    for sublemma in sublemmas_in(vocabulary):
        words = _named_words(sublemma.text, language)
        if words and sublemma.use not in reported:
            if _names_its_own_row(words, sublemma.use, vocabulary):
                at_home[sublemma_key(sublemma.text, language)].append(sublemma)
            elif lemma := _lemma_above(sublemma.use):
                strays[sublemma.text, lemma].append(sublemma)

    lemmas_by_key = {_spelling_key(bare_word(lemma, language), language): lemma for lemma in vocabulary.by_lemma}
    for (text, lemma), occurrences in strays.items():
        keys = [_spelling_key(word, language) for word in _named_words(text, language)]
        named = [lemmas_by_key[key] for key in keys if key in lemmas_by_key]
        usual = at_home[sublemma_key(text, language)]
        if usual or named or governing_word(text):
            yield _finding(occurrences, lemma, usual, vocabulary.by_lemma[named[0]] if named else [])


def _finding(strays: list[Sublemma], lemma: str, usual: list[Sublemma], uses_of_the_named: list[Use]) -> Finding:
    cause = tr(
        "The sublemma {sublemma} stands under {lemma}, but names another word.",
        sublemma=quoted(strays[0].text),
        lemma=quoted(lemma),
    )
    compared = examples(uses_of_the_named)
    if usual:
        home = _lemma_above(usual[0].use)
        count = sum(_lemma_above(sublemma.use) == home for sublemma in usual)
        cause += " " + tr("Elsewhere it stands under {lemma} ({count}×).", lemma=home, count=count)
        compared = tuple(usual[position].place for position in sample_positions(len(usual)))
    places = list(dict.fromkeys(sublemma.place for sublemma in strays))
    problem = at_places(places, "stray-sublemma", cause, tr("Correct the sublemma, or the lemma."))
    return Finding(problem, _SEEN_AT_HOME if usual else _ONLY_NAMED, (), compared)


def _spelling_key(word: str, language: Language) -> str:
    return spelling.usual_key(word, language)


def _named_words(text: str, language: Language) -> list[str]:
    """Returns the words of the language in a sublemma. A label, or a remark such as `err. pro ни`, names none."""
    if word := governing_word(text):
        text = word
    if any(word.endswith(".") for word in text.split()):
        return []
    words = [word for word in words_in(without_joined_word(text, language)) if language.has_letters_in(word)]
    if language.is_in_latin_letters:
        return words
    return [word for word in words if not word.isascii()]


def _lemma_above(use: Use) -> str:
    """Returns the lemma under which a use's sublemma stands.

    In a phrase, a row without a lemma gives its sublemma to the others.
    """
    lemmas = [use.lemma, *(reading.lemma for reading in use.readings_of_the_phrase())]
    return next(filter(None, lemmas), "")


def _names_its_own_row(named: list[str], use: Use, vocabulary: EditionVocabulary) -> bool:
    """Tells whether one of a sublemma's words is a lemma or a word of its row or its phrase, in any form."""
    language = vocabulary.language
    readings = [use.reading] if use.stands_alone else use.readings_of_the_phrase()
    own_words = [word for reading in readings for word in words_in(f"{reading.word} {reading.lemma}")]
    # A lemma that is named alone must be the row's own, however like it is: ὑπέρ is not περί.
    if len(named) == 1 and named[0] in vocabulary.by_lemma:
        return _spelling_key(named[0], language) in [_spelling_key(own_word, language) for own_word in own_words]
    for word in named:
        if any(_is_the_same_word(word, own_word, language) for own_word in own_words):
            return True
        lemmas_of_the_word = vocabulary.by_form.get(form_of(word, language).key, {})
        if any(reading.lemma in lemmas_of_the_word for reading in readings):
            return True
    return False


def _is_the_same_word(word: str, other: str, language: Language) -> bool:
    if min(len(_spelling_key(word, language)), len(_spelling_key(other, language))) <= _SHORT_WORD:
        return _spelling_key(word, language) == _spelling_key(other, language)
    return resemblance(word, other, language) >= _SAME_WORD
