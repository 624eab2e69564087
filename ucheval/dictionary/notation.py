"""Decides how an entry is written: its brackets, sigla, `»` and counts. The exports only style the spans."""

from collections.abc import Iterable, Iterator
from functools import cache
from typing import NamedTuple

from ucheval.dictionary.aggregate import Count, IndexEntry, Name, Occurrence, Rendering
from ucheval.dictionary.apparatus import Variation, WholeReading
from ucheval.model.address import Address
from ucheval.model.alignment import Spelling, Usage
from ucheval.model.marks import MARKS, Sigla
from ucheval.script.collate import a_tergo_form
from ucheval.script.normalise import LOWERED_DIGITS

# These are the kinds of span.
SIGN = "sign"
HEADWORD = "headword"
SUBLEMMA = "sublemma"
LEMMA = "lemma"
WORD = "word"
LABEL = "label"
RELATION = "relation"
COUNT = "count"
VARIANT_COUNT = "variant count"
ADDRESS = "address"
QUOTATION = "quotation"
SIGLA = "sigla"
RAISED_SIGLA = "raised sigla"
RAISED_SIGN = "raised sign"
REPETITION = "repetition"
PART_OF_SPEECH = "part of speech"
MEANING = "meaning"
# These are the kinds of line, beside HEADWORD and SUBLEMMA.
EQUIVALENT = "equivalent"
A_TERGO = "a tergo"

BULLET = "•"
_FIRST_ADDRESSES = 3  # So many are printed before "passim", beside those that have a variant.
_LOWERED = str.maketrans("0123456789", LOWERED_DIGITS)
_GREEK_LETTERS = "αβγδεζηθικλμνξοπρστυφχψω"


class Span(NamedTuple):
    """A piece of an entry's text, with the kind that decides its style, and what it links to."""

    text: str
    kind: str = SIGN
    language: str = ""
    target: str | Address | None = None  # It leads to this line, or to this lemma if that has an entry.


class Line(NamedTuple):
    """One line of an entry: a headword, a sublemma, or an equivalent with its references."""

    kind: str
    depth: int
    head: list[Span]
    bullet: Span | None = None
    references: tuple[list[Span], ...] = ()

    @property
    def spans(self) -> list[Span]:
        return self.head + joined(self.references, SEMICOLON)


SPACE = Span(" ")
SEMICOLON = Span("; ")
_COMMA = Span(", ")
_COLON = Span(": ")
_SEE = Span(" »")
_SLASH = Span("/")
_OPEN = Span(" (")
_CLOSE = Span(")")
PASSIM = Span("passim", LABEL)
_TIE = Span("\u00a0")  # A siglum must not wrap away from its reading.
_AROUND_TRANSLATION = (Span("["), Span("]"))
_AROUND_SOURCE = (Span("{"), Span("}"))


def joined(items: Iterable[list[Span]], separator: Span) -> list[Span]:
    spans: list[Span] = []
    for item in items:
        spans += item
        spans.append(separator)
    return spans[:-1]


@cache
def count_spans(count: Count) -> list[Span]:
    if not count.variant:
        return [Span(f"({count.main})", COUNT)]
    main = f"{count.main} + " if count.main else ""
    return [Span(f"({main}{count.variant}", COUNT), Span("var", VARIANT_COUNT), Span(")", COUNT)]


def lemma_spans(lemmas: Iterable[str], language: str) -> list[Span]:
    return joined(([Span(lemma, LEMMA, language, lemma)] for lemma in lemmas), Span(" & "))


def _labels(labels: Iterable[str]) -> list[Span]:
    return [span for label in labels for span in (SPACE, Span(label, LABEL))]


@cache
def name_spans(name: Name) -> list[Span]:
    """Writes an equivalent's name, such as `παρά + Acc. → παρά` or `θεός Gen.`"""
    levels = [[Span(text, LEMMA, name.language)] for text in reversed(name.sublemmas) if text not in name.labels]
    return joined([*levels, lemma_spans(name.lemmas, name.language)], Span(" → ")) + _labels(name.labels)


def _deepest_lemma(usage: Usage) -> list[Span]:
    """Writes a usage's deepest sublemma that is no label, or else its lemmas, with the labels that follow."""
    levels = [sublemma for sublemma in usage.sublemmas if sublemma]
    for depth in reversed(range(len(levels))):
        if levels[depth] not in usage.labels:
            return [Span(levels[depth], LEMMA, usage.language, usage.members[0].lemma), *_labels(levels[depth + 1 :])]
    return lemma_spans(usage.lemmas, usage.language) + _labels(levels)


def _sigla(sigla: Sigla, kind: str, language: str) -> Span:
    return Span("".join(sigla), kind, language)


def word_spans(usage: Usage, with_main_siglum: bool = False, linked: bool = False) -> list[Span]:
    """Writes each spelling with its sigla. The main text's are left out where nothing could be mistaken for it."""
    target = usage.members[0].lemma if linked else None
    if usage.main and not with_main_siglum:
        return [Span(usage.spellings[0].words, WORD, usage.language, target)]
    spelled = []
    for words, sigla in usage.spellings:
        spelled.append(
            [Span(words, WORD, usage.language, target), _TIE, _sigla(sigla or usage.sigla, SIGLA, usage.language)]
        )
    return joined(spelled, SPACE)


def _in_greek_letters(number: int) -> str:
    """Writes a number as a Greek letter: 2 is β. Past ω come αα, αβ."""
    rounds, letter = divmod(number - 1, len(_GREEK_LETTERS))
    return (_in_greek_letters(rounds) if rounds else "") + _GREEK_LETTERS[letter]


def _repetition_index(number: int, usage: Usage) -> list[Span]:
    """Writes the index of a word that is repeated in its line: 2, 3 in the translation and β, γ in the source."""
    index = _in_greek_letters(number) if usage.in_source else str(number)
    return [Span(index, REPETITION, usage.language)] if number > 1 else []


@cache
def _alternative(usage: Usage, by_word: bool) -> list[Span]:
    """Writes one other reading with its sigla, by its words or else by its deepest lemma."""
    relation = [Span(usage.relation, RELATION), SPACE] if usage.relation else []
    if by_word:
        named = word_spans(usage, with_main_siglum=True, linked=True)
    elif usage.main:
        named = [*_deepest_lemma(usage), _TIE, _sigla(usage.sigla, SIGLA, usage.language)]
    else:
        named = [*_deepest_lemma(usage), _sigla(usage.sigla, RAISED_SIGLA, usage.language)]
    return relation + named + _repetition_index(usage.members[0].repetition, usage)


def bracketed(variants: Iterable[list[Span]], in_source: bool) -> list[Span]:
    """Puts variants in brackets: [ ] for the translation and { } for the source."""
    opening, closing = _AROUND_SOURCE if in_source else _AROUND_TRANSLATION
    return [opening, *joined(variants, _COMMA), closing]


def alternatives(occurrence: Occurrence, language: str, by_word: bool = False) -> list[Span]:
    """Writes the other readings, the headword's language first, each after a space."""
    spans: list[Span] = []
    alignment = occurrence.alignment
    for own in (alignment.usage(language), alignment.counterpart(language)):
        usages = alignment.alternatives(own)
        if not usages:
            continue
        # Named by its lemma, a main reading that has the variant's own would only refer to itself.
        if usages[0].main and (by_word or not usages[0].has_lemmas_of(own)):
            spans += [SPACE, *_alternative(usages[0], by_word)]
        if variants := [_alternative(usage, by_word) for usage in usages if not usage.main]:
            spans += [SPACE, *bracketed(variants, own.in_source)]
    return spans


def apparatus(variation: Variation, language: str, in_source: bool) -> list[Span]:
    """Writes each reading at a place, whole and with its sigla: `оу S [вь WG, на H]`.

    apparatus in hits.js writes the same.
    """

    def whole(reading: WholeReading, is_main: bool = False) -> list[Span]:
        is_linked = is_main or reading.text not in MARKS
        target = reading.lemmas[0] if reading.lemmas and is_linked else None
        return [Span(reading.text, WORD, language, target), _TIE, _sigla(reading.sigla, SIGLA, language)]

    return [*whole(variation.main, is_main=True), SPACE, *bracketed(map(whole, variation.variants), in_source)]


def citation(occurrence: Occurrence) -> list[Span]:
    """Writes the address with its sigla and repetition indices."""
    alignment = occurrence.alignment
    translation = alignment.translation
    source = alignment.source
    spans = [Span(alignment.address.text, QUOTATION if alignment.quotation else ADDRESS, "", alignment.address)]
    first, second = occurrence.repetitions
    if translation.main and source.main and first == second == 1:
        return spans
    translation_index = _repetition_index(first, translation)
    source_index = _repetition_index(second, source)
    translation_sigla = _variant_sigla(translation)
    source_sigla = _variant_sigla(source)
    if translation_sigla and not source_sigla:
        return spans + source_index + translation_sigla + translation_index
    between = translation_index or ([Span("-", RAISED_SIGN)] if translation_sigla else [])
    return spans + translation_sigla + between + source_sigla + source_index


def _variant_sigla(usage: Usage) -> list[Span]:
    return [] if usage.main else [_sigla(usage.sigla, RAISED_SIGLA, usage.language)]


def reference(occurrence: Occurrence, language: str, by_word: bool = False) -> list[Span]:
    """Writes an occurrence's citation, and after » its other readings if it has any."""
    others = alternatives(occurrence, language, by_word)
    if not others:
        return citation(occurrence)
    return [*citation(occurrence), _SEE, *others]


def word_pair(occurrence: Occurrence, language: str) -> list[Span]:
    """Writes the words of both languages with a slash between them, as a word list has them."""
    alignment = occurrence.alignment
    return [*word_spans(alignment.usage(language)), _SLASH, *word_spans(alignment.counterpart(language))]


def _sense_head(entry: IndexEntry, path: tuple[str, ...]) -> Line:
    if not path:
        return Line(HEADWORD, 0, [Span(entry.lemma, HEADWORD, entry.language)])
    return Line(SUBLEMMA, len(path), [Span("| " * len(path)), Span(path[-1], SUBLEMMA, entry.language)])


def _meaning_spans(entry: IndexEntry) -> list[Span]:
    """Writes an entry's part of speech and meaning, each after a space."""
    pieces = (Span(entry.description.part_of_speech, PART_OF_SPEECH), Span(entry.description.meaning, MEANING))
    return [span for piece in pieces if piece.text for span in (SPACE, piece)]


def _has_variant(occurrence: Occurrence, language: str) -> bool:
    """Tells whether the occurrence is a variant itself, or is printed with other readings."""
    alignment = occurrence.alignment
    is_in_the_main_text = alignment.translation.main and alignment.source.main
    return not is_in_the_main_text or bool(alternatives(occurrence, language))


def _printed_occurrences(equivalent: Rendering, language: str, passim: int | None) -> list[Occurrence]:
    """Chooses the occurrences to print.

    An equivalent with more than `passim` addresses keeps only its first few, and those that have a variant.
    """
    if passim is None or len(equivalent.occurrences) <= passim:
        return equivalent.occurrences
    first_few = min(_FIRST_ADDRESSES, passim)
    later = equivalent.occurrences[first_few:]
    return equivalent.occurrences[:first_few] + [
        occurrence for occurrence in later if _has_variant(occurrence, language)
    ]


def says_passim(entry: IndexEntry, passim: int | None) -> bool:
    """Tells whether the entry leaves out any address when it is printed with this setting."""
    if passim is None:
        return False
    return any(
        len(_printed_occurrences(equivalent, entry.language, passim)) < len(equivalent.occurrences)
        for sense in entry.senses
        for equivalent in sense.equivalents
    )


def index_lines(entry: IndexEntry, with_meaning: bool = False, passim: int | None = None) -> Iterator[Line]:
    """Writes the entry as an index has it. Without `passim`, every address is given."""
    language = entry.language
    for sense in entry.senses:
        line = _sense_head(entry, sense.path)
        meaning = _meaning_spans(entry) if with_meaning and not sense.path else []
        head = [*line.head, SPACE, *count_spans(sense.count)]
        yield line._replace(head=head + meaning)
        for equivalent in sense.equivalents:
            name = equivalent.name
            head = [*name_spans(name), SPACE, *count_spans(equivalent.count), _COLON]
            printed = _printed_occurrences(equivalent, language, passim)
            references = [reference(occurrence, language) for occurrence in printed]
            if len(printed) < len(equivalent.occurrences):
                references.append([PASSIM])
            yield Line(
                EQUIVALENT,
                line.depth,
                head,
                Span(name.relation or BULLET, RELATION if name.relation else SIGN),
                tuple(references),
            )


def list_lines(entry: IndexEntry) -> Iterator[Line]:
    """Writes the entry as a word list has it, with each pair of words and its addresses."""
    language = entry.language
    for sense in entry.senses:
        yield _sense_head(entry, sense.path)
        for equivalent in sense.equivalents:
            by_words: dict[tuple[tuple[Spelling, ...], ...], list[Occurrence]] = {}
            for occurrence in equivalent.occurrences:
                own = occurrence.alignment.usage(language)
                other = occurrence.alignment.counterpart(language)
                by_words.setdefault((own.spellings, other.spellings), []).append(occurrence)
            pairs = []
            for spellings in sorted(by_words):
                alike = by_words[spellings]
                references = joined((reference(occurrence, language, by_word=True) for occurrence in alike), _COMMA)
                pairs.append([*word_pair(alike[0], language), _OPEN, *references, _CLOSE])
            relation = Span(equivalent.name.relation, RELATION) if equivalent.name.relation else None
            yield Line(EQUIVALENT, len(sense.path), [*name_spans(equivalent.name), _COLON], relation, tuple(pairs))


def a_tergo_line(entry: IndexEntry) -> Line:
    headword = Span(a_tergo_form(entry.lemma), HEADWORD, entry.language, entry.lemma)
    return Line(A_TERGO, 0, [*count_spans(entry.count), SPACE, headword])


def plain(spans: Iterable[Span]) -> str:
    """Joins spans into plain text. A repetition index stays lowered, or it would run into the line number."""
    texts = [span.text.translate(_LOWERED) if span.kind == REPETITION else span.text for span in spans]
    return "".join(texts).replace(_TIE.text, " ")
