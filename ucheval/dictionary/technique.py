"""Describes how the translator worked, as the main text shows it."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from ucheval.dictionary.aggregate import IndexEntry
from ucheval.dictionary.lexicon import Lexicon
from ucheval.dictionary.witness_text import WitnessTexts
from ucheval.model.marks import MAIN, MARKS, NO_SOURCE, SAME_WORD
from ucheval.model.rows import Row

# The kinds are read from the source to the translation.
KINDS = ("1:1", "1:n", "n:1", "n:m", "added", "omitted", "no-source")
FREQUENT = 5  # A word with so many places is frequent.


class Correspondence(NamedTuple):
    """Rows that translate each other as one, with their kind, such as "1:n" for one word rendered by several."""

    kind: str
    rows: list[Row]


class Rendered(NamedTuple):
    """A lemma of the main text, with the number of its places and the words that stand opposite it."""

    entry: IndexEntry
    places: int
    renderings: list[str]  # These are without marks and labels, and the commonest is first.
    counterparts: int  # This counts the different counterparts, with the marks and labels too.


def correspondences(lexicon: Lexicon) -> list[Correspondence]:
    """Divides the main text into correspondences.

    A phrase is one, and a row with `=` belongs to the one above. Rows that are not yet aligned are left out.
    """
    translation, source = lexicon.text.texts.values()
    groups: list[list[Row]] = []
    for phrase in lexicon.text.phrases:
        shares_a_word = any(texts.reads(MAIN, phrase[0]).sign == SAME_WORD for texts in (translation, source))
        if shares_a_word and groups:
            groups[-1] += phrase
        else:
            groups.append(list(phrase))
    classified = [Correspondence(_kind(rows, translation, source), rows) for rows in groups]
    return [correspondence for correspondence in classified if correspondence.kind]


def _count_words_and_marks(rows: list[Row], texts: WitnessTexts) -> tuple[int, set[str]]:
    """Returns the number of words, and the marks.

    A label that stands in place of a word, such as Instr., counts as one.
    """
    wordings = [texts.reads(MAIN, row) for row in rows]
    signs = {wording.sign for wording in wordings} - {"", SAME_WORD}
    words = sum(len(wording.forms) or bool(wording.words) for wording in wordings)
    return words or int(bool(signs - set(MARKS))), signs & set(MARKS)


def _kind(rows: list[Row], translation: WitnessTexts, source: WitnessTexts) -> str:
    """Returns which of the KINDS these rows are, or an empty string if they are none."""
    translated, translation_marks = _count_words_and_marks(rows, translation)
    original, source_marks = _count_words_and_marks(rows, source)
    if original == 1 and translated:
        return "1:1" if translated == 1 else "1:n"
    if original and translated:
        return "n:1" if translated == 1 else "n:m"
    # A label such as gramm. opposite om. is no word that was omitted or added.
    if translation_marks and source.words(MAIN, rows):
        return "omitted"
    if source_marks and translation.words(MAIN, rows):
        return "no-source" if NO_SOURCE in source_marks else "added"
    return ""


def rendered_lemmas(lexicon: Lexicon, language: str) -> Iterator[Rendered]:
    """Yields each lemma of the main text that is a word, with its renderings, in alphabetical order."""
    own, other = (lexicon.edition.languages[key] for key in (language, lexicon.edition.other[language]))
    for entry in lexicon.entries(language).values():
        alignments = {id(found.alignment): found.alignment for found in entry.occurrences}.values()
        main = [found for found in alignments if found.translation.main and found.source.main]
        counts = Counter(found.counterpart(language).lemmas for found in main)
        words = [" & ".join(lemmas) for lemmas, _ in counts.most_common() if any(map(other.is_word, lemmas))]
        if main and own.is_word(entry.lemma):
            yield Rendered(entry, len(main), words, len(counts))


def most_varied(words: list[Rendered]) -> list[Rendered]:
    varied = [word for word in words if len(word.renderings) > 1]
    return sorted(varied, key=lambda word: (-len(word.renderings), -word.places))


def always_the_same(words: list[Rendered]) -> list[Rendered]:
    constant = [word for word in words if word.places >= FREQUENT and word.counterparts == len(word.renderings) == 1]
    return sorted(constant, key=lambda word: -word.places)


def only_without_source(words: list[Rendered]) -> list[Rendered]:
    """Returns the words that never have a source, and so are the author's own, the commonest first."""
    without_source = []
    for word in words:
        if all(occurrence.alignment.source.lemmas == (NO_SOURCE,) for occurrence in word.entry.occurrences):
            without_source.append(word)
    return sorted(without_source, key=lambda word: -word.places)


def only_once(words: list[Rendered]) -> list[Rendered]:
    return [word for word in words if word.entry.count.total == word.places == 1]
