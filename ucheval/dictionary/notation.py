"""How an entry is written. Brackets, sigla, `»` and counts are decided here; the exports only style the spans."""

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

# Kinds of span
SIGN, HEADWORD, SUBLEMMA, LEMMA, WORD, LABEL, RELATION = (
    "sign",
    "headword",
    "sublemma",
    "lemma",
    "word",
    "label",
    "relation",
)
COUNT, VARIANT_COUNT, ADDRESS, QUOTATION = "count", "variant count", "address", "quotation"
SIGLA, RAISED_SIGLA, RAISED_SIGN, REPETITION = "sigla", "raised sigla", "raised sign", "repetition"
PART_OF_SPEECH, MEANING = "part of speech", "meaning"
# Kinds of line, beside HEADWORD and SUBLEMMA
EQUIVALENT, A_TERGO = "equivalent", "a tergo"

BULLET = "•"
_FIRST_ADDRESSES = 3  # So many are printed before "passim", beside those that have a variant.
_LOWERED = str.maketrans("0123456789", LOWERED_DIGITS)
_GREEK_LETTERS = "αβγδεζηθικλμνξοπρστυφχψω"


class Span(NamedTuple):
    text: str
    kind: str = SIGN
    language: str = ""
    target: str | Address | None = None  # the line that it leads to, or the lemma if that has an entry


class Line(NamedTuple):
    kind: str
    depth: int
    head: list[Span]
    bullet: Span | None = None
    references: tuple[list[Span], ...] = ()

    @property
    def spans(self) -> list[Span]:
        return self.head + joined(self.references, SEMICOLON)


SPACE, SEMICOLON, _COMMA, _COLON, _SEE = Span(" "), Span("; "), Span(", "), Span(": "), Span(" »")
_SLASH, _OPEN, _CLOSE = Span("/"), Span(" ("), Span(")")
PASSIM = Span("passim", LABEL)
_TIE = Span("\u00a0")  # a siglum must not wrap away from its reading
_AROUND_TRANSLATION, _AROUND_SOURCE = (Span("["), Span("]")), (Span("{"), Span("}"))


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
    """An equivalent: `παρά + Acc. → παρά`, `θεός Gen.`"""
    levels = [[Span(text, LEMMA, name.language)] for text in reversed(name.sublemmas) if text not in name.labels]
    return joined([*levels, lemma_spans(name.lemmas, name.language)], Span(" → ")) + _labels(name.labels)


def _deepest_lemma(usage: Usage) -> list[Span]:
    levels = [sublemma for sublemma in usage.sublemmas if sublemma]
    for depth in reversed(range(len(levels))):
        if levels[depth] not in usage.labels:
            return [Span(levels[depth], LEMMA, usage.language, usage.members[0].lemma), *_labels(levels[depth + 1 :])]
    return lemma_spans(usage.lemmas, usage.language) + _labels(levels)


def _sigla(sigla: Sigla, kind: str, language: str) -> Span:
    return Span("".join(sigla), kind, language)


def word_spans(usage: Usage, with_main_siglum: bool = False, linked: bool = False) -> list[Span]:
    """Each spelling with its sigla. The main text's are left out where nothing could be mistaken for it."""
    target = usage.members[0].lemma if linked else None
    if usage.main and not with_main_siglum:
        return [Span(usage.spellings[0].words, WORD, usage.language, target)]
    spelled = []
    for words, sigla in usage.spellings:
        spelled.append(
            [Span(words, WORD, usage.language, target), _TIE, _sigla(sigla or usage.sigla, SIGLA, usage.language)]
        )
    return joined(spelled, SPACE)


def _in_letters(number: int) -> str:
    """Past ω come αα, αβ."""
    rounds, letter = divmod(number - 1, len(_GREEK_LETTERS))
    return (_in_letters(rounds) if rounds else "") + _GREEK_LETTERS[letter]


def _repetition(number: int, usage: Usage) -> list[Span]:
    """2, 3 in the translation and β, γ in the source."""
    index = _in_letters(number) if usage.in_source else str(number)
    return [Span(index, REPETITION, usage.language)] if number > 1 else []


@cache
def _alternative(usage: Usage, by_word: bool) -> list[Span]:
    relation = [Span(usage.relation, RELATION), SPACE] if usage.relation else []
    if by_word:
        named = word_spans(usage, with_main_siglum=True, linked=True)
    elif usage.main:
        named = [*_deepest_lemma(usage), _TIE, _sigla(usage.sigla, SIGLA, usage.language)]
    else:
        named = [*_deepest_lemma(usage), _sigla(usage.sigla, RAISED_SIGLA, usage.language)]
    return relation + named + _repetition(usage.members[0].repetition, usage)


def bracketed(variants: Iterable[list[Span]], in_source: bool) -> list[Span]:
    opening, closing = _AROUND_SOURCE if in_source else _AROUND_TRANSLATION
    return [opening, *joined(variants, _COMMA), closing]


def alternatives(occurrence: Occurrence, language: str, by_word: bool = False) -> list[Span]:
    """The other readings, the headword's language first, each after a space."""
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
    """Each reading at a place, whole and with its sigla: `оу S [вь WG, на H]`. apparatus in hits.js writes the same."""

    def whole(reading: WholeReading, is_main: bool = False) -> list[Span]:
        target = reading.lemmas[0] if reading.lemmas and (is_main or reading.text not in MARKS) else None
        return [Span(reading.text, WORD, language, target), _TIE, _sigla(reading.sigla, SIGLA, language)]

    return [*whole(variation.main, is_main=True), SPACE, *bracketed(map(whole, variation.variants), in_source)]


def citation(occurrence: Occurrence) -> list[Span]:
    """The address with its sigla and repetition indices."""
    alignment = occurrence.alignment
    translation, source = alignment.translation, alignment.source
    spans = [Span(alignment.address.text, QUOTATION if alignment.quotation else ADDRESS, "", alignment.address)]
    first, second = occurrence.repetitions
    if translation.main and source.main and first == second == 1:
        return spans
    translation_index, source_index = _repetition(first, translation), _repetition(second, source)
    translation_sigla, source_sigla = _variant_sigla(translation), _variant_sigla(source)
    if translation_sigla and not source_sigla:
        return spans + source_index + translation_sigla + translation_index
    between = translation_index or ([Span("-", RAISED_SIGN)] if translation_sigla else [])
    return spans + translation_sigla + between + source_sigla + source_index


def _variant_sigla(usage: Usage) -> list[Span]:
    return [] if usage.main else [_sigla(usage.sigla, RAISED_SIGLA, usage.language)]


def reference(occurrence: Occurrence, language: str, by_word: bool = False) -> list[Span]:
    others = alternatives(occurrence, language, by_word)
    return [*citation(occurrence), _SEE, *others] if others else citation(occurrence)


def word_pair(occurrence: Occurrence, language: str) -> list[Span]:
    alignment = occurrence.alignment
    return [*word_spans(alignment.usage(language)), _SLASH, *word_spans(alignment.counterpart(language))]


def _sense_head(entry: IndexEntry, path: tuple[str, ...]) -> Line:
    if not path:
        return Line(HEADWORD, 0, [Span(entry.lemma, HEADWORD, entry.language)])
    return Line(SUBLEMMA, len(path), [Span("| " * len(path)), Span(path[-1], SUBLEMMA, entry.language)])


def _described(entry: IndexEntry) -> list[Span]:
    about = (Span(entry.description.part_of_speech, PART_OF_SPEECH), Span(entry.description.meaning, MEANING))
    return [span for found in about if found.text for span in (SPACE, found)]


def _has_variant(occurrence: Occurrence, language: str) -> bool:
    """Tells whether the occurrence is a variant itself, or is printed with other readings."""
    alignment = occurrence.alignment
    is_in_the_main_text = alignment.translation.main and alignment.source.main
    return not is_in_the_main_text or bool(alternatives(occurrence, language))


def _printed_occurrences(equivalent: Rendering, language: str, passim: int | None) -> list[Occurrence]:
    """An equivalent with more than `passim` addresses keeps only its first few, and those that have a variant."""
    if passim is None or len(equivalent.occurrences) <= passim:
        return equivalent.occurrences
    first_few = min(_FIRST_ADDRESSES, passim)
    later = equivalent.occurrences[first_few:]
    return equivalent.occurrences[:first_few] + [found for found in later if _has_variant(found, language)]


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
    """The entry as an index has it. Without `passim`, every address is given."""
    language = entry.language
    for sense in entry.senses:
        line = _sense_head(entry, sense.path)
        meaning = _described(entry) if with_meaning and not sense.path else []
        yield line._replace(head=[*line.head, SPACE, *count_spans(sense.count), *meaning])
        for equivalent in sense.equivalents:
            name = equivalent.name
            head = [*name_spans(name), SPACE, *count_spans(equivalent.count), _COLON]
            printed = _printed_occurrences(equivalent, language, passim)
            references = [reference(found, language) for found in printed]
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
    language = entry.language
    for sense in entry.senses:
        yield _sense_head(entry, sense.path)
        for equivalent in sense.equivalents:
            by_words: dict[tuple[tuple[Spelling, ...], ...], list[Occurrence]] = {}
            for found in equivalent.occurrences:
                own, other = found.alignment.usage(language), found.alignment.counterpart(language)
                by_words.setdefault((own.spellings, other.spellings), []).append(found)
            pairs = tuple(
                [
                    *word_pair(alike[0], language),
                    _OPEN,
                    *joined((reference(found, language, by_word=True) for found in alike), _COMMA),
                    _CLOSE,
                ]
                for alike in map(by_words.__getitem__, sorted(by_words))
            )
            relation = Span(equivalent.name.relation, RELATION) if equivalent.name.relation else None
            yield Line(EQUIVALENT, len(sense.path), [*name_spans(equivalent.name), _COLON], relation, pairs)


def a_tergo_line(entry: IndexEntry) -> Line:
    headword = Span(a_tergo_form(entry.lemma), HEADWORD, entry.language, entry.lemma)
    return Line(A_TERGO, 0, [*count_spans(entry.count), SPACE, headword])


def plain(spans: Iterable[Span]) -> str:
    """Without raised type. A repetition index stays lowered, or it would run into the line number."""
    texts = [span.text.translate(_LOWERED) if span.kind == REPETITION else span.text for span in spans]
    return "".join(texts).replace(_TIE.text, " ")
