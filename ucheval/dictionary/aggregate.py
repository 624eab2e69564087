"""Does the step of aggregation: alignments become sorted entries with their counts, alike in both directions."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache, cached_property, partial
from itertools import chain
from typing import NamedTuple

from sortedcontainers import SortedDict

from ucheval.dictionary.adapt import AdaptedTable
from ucheval.model.address import TextOrder
from ucheval.model.alignment import Alignment, Member
from ucheval.model.description import Description, Descriptions, Headword
from ucheval.model.edition import Edition
from ucheval.model.marks import MARKS, NOTHING
from ucheval.script.collate import Alphabet, Band

_UNDESCRIBED = Description()


class Count(NamedTuple):
    """A count of usages in the main text and in variants, which is printed as (3 + 1var)."""

    main: int
    variant: int

    @property
    def total(self) -> int:
        return self.main + self.variant


class Occurrence(NamedTuple):
    """An alignment as it stands under one of its lemmas."""

    alignment: Alignment
    member: Member
    usage_number: int  # This is equal for the occurrences that count as one usage of the headword.
    # The translation's comes first, then the source's. On the equivalent's side a phrase goes by its first word.
    repetitions: tuple[int, int]


class Name(NamedTuple):
    """The name of an equivalent, which tells it from the others: its relation mark, lemmas and sublemmas."""

    relation: str
    lemmas: tuple[str, ...]
    sublemmas: tuple[str, ...]
    labels: tuple[str, ...]  # These are the sublemmas that are labels.
    language: str

    def __str__(self) -> str:
        """Writes the name with the deepest sublemma first and the labels last."""
        levels = [sublemma for sublemma in reversed(self.sublemmas) if sublemma not in self.labels]
        return " ".join([" → ".join([*levels, " & ".join(self.lemmas)]), *self.labels])


@dataclass(slots=True)
class Rendering:
    """One equivalent of a sense, with the places where it is so translated."""

    name: Name
    count: Count
    occurrences: list[Occurrence]


@dataclass(slots=True)
class Sense:
    """The headword itself or one sublemma. Its count includes the sublemmas below it."""

    path: tuple[str, ...]
    count: Count
    equivalents: list[Rendering]


@dataclass(eq=False)
class IndexEntry:
    """A lemma's entry.

    It is aggregated when it is first looked into, so that the desk can show one page without making all.
    """

    language: str
    lemma: str
    description: Description
    _edition: Edition
    _order: TextOrder
    _by_table: list[list[Alignment]]

    @cached_property
    def id(self) -> str:
        return self._edition.slug(self.language, self.lemma)

    @property
    def size(self) -> int:
        """Returns the number of its alignments, which is close to its count and is known without aggregating it."""
        return sum(map(len, self._by_table))

    @cached_property
    def occurrences(self) -> list[Occurrence]:
        """Returns the lemma's occurrences in the order of the text."""
        alignments = distinct(in_text_order(chain.from_iterable(self._by_table), self._order))
        return _occurrences(self.language, self.lemma, alignments)

    @cached_property
    def senses(self) -> list[Sense]:
        """Returns the headword's own sense, and then each sublemma followed by those below it."""
        return _senses(self.language, self.occurrences, self._edition)

    @property
    def count(self) -> Count:
        return self.senses[0].count

    @property
    def url(self) -> str:
        """Returns the URL of the entry's page, from the root of the site."""
        return f"{self.language}/{self.id}/"

    @property
    def places(self) -> list[list[Occurrence]]:
        """Groups the occurrences into the places that the headword's count counts.

        A place has an occurrence for every counterpart that the lemma has there.
        """
        alike: dict[int, list[Occurrence]] = {}
        for occurrence in self.occurrences:
            alike.setdefault(occurrence.usage_number, []).append(occurrence)
        return list(alike.values())

    def equivalents(self) -> list[tuple[tuple[str, ...], int]]:
        """Lists the other language's lemmas with their numbers of places, the commonest first.

        Their sublemmas and marks are ignored.
        """
        pairs = {
            (occurrence.alignment.counterpart(self.language).lemmas, occurrence.usage_number): None
            for occurrence in self.occurrences
        }
        return Counter(lemmas for lemmas, _ in pairs).most_common()


def in_text_order(alignments: Iterable[Alignment], order: TextOrder) -> list[Alignment]:
    """Sorts the alignments by their addresses. Within a line, the order of the rows stands."""
    return sorted(alignments, key=lambda alignment: order.key(alignment.address))


def distinct(alignments: Sequence[Alignment]) -> list[Alignment]:
    """Drops each alignment that repeats an earlier one, so that rows that were entered twice make one reference."""
    at_address: dict[str, list[Alignment]] = {}
    kept = []
    for alignment in alignments:
        earlier = at_address.setdefault(alignment.address.text, [])
        if not earlier or not any(map(alignment.repeats, earlier)):
            earlier.append(alignment)
            kept.append(alignment)
    return kept


def _occurrences(language: str, lemma: str, alignments: Sequence[Alignment]) -> list[Occurrence]:
    occurrences = []
    usage_numbers: dict[object, int] = {}
    for alignment in alignments:
        usage = alignment.usage(language)
        other = alignment.counterpart(language).members[0].repetition
        # Marks have no repetition index, so they count once for the line on which they begin.
        address = alignment.address.start if lemma in MARKS else alignment.address
        for member in dict.fromkeys(usage.members):
            if member.lemma == lemma:
                repetitions = (other, member.repetition) if usage.in_source else (member.repetition, other)
                number = usage_numbers.setdefault((address.text, usage.spellings, member), len(usage_numbers))
                occurrences.append(Occurrence(alignment, member, number, repetitions))
    return occurrences


def aggregate(
    language: str, tables: Iterable[AdaptedTable], order: TextOrder, edition: Edition, descriptions: Descriptions
) -> dict[str, IndexEntry]:
    """Makes the entries of one direction, by lemma and in alphabetical order."""
    by_lemma: dict[str, list[list[Alignment]]] = {}
    for table in tables:
        for lemma, alignments in table.by_lemma.get(language, {}).items():
            by_lemma.setdefault(lemma, []).append(alignments)
    by_lemma.pop(NOTHING, None)
    entries = {}
    for lemma, by_table in SortedDict(edition.alphabets[language].key, by_lemma).items():
        description = descriptions.get(Headword(language, lemma), _UNDESCRIBED)
        entries[lemma] = IndexEntry(language, lemma, description, edition, order, by_table)
    return entries


def count(occurrences: Iterable[Occurrence], language: str) -> Count:
    """Counts the headword's distinct usages, split by whether the usage in `language` is the main text or a variant."""
    in_main_text: set[int] = set()
    in_variants: set[int] = set()
    for occurrence in occurrences:
        if occurrence.alignment.usage(language).main:
            in_main_text.add(occurrence.usage_number)
        else:
            in_variants.add(occurrence.usage_number)
    return Count(len(in_main_text), len(in_variants))


@cache
def _equivalent_name(
    relation: str, members: tuple[Member, ...], sublemmas: tuple[str, ...], labels: tuple[str, ...], language: str
) -> Name:
    lemmas = tuple(member.lemma for member in members)
    return Name(relation, lemmas, tuple(filter(None, sublemmas)), labels, language)


def _make_equivalent(name: Name, occurrences: list[Occurrence], language: str) -> Rendering:
    """Makes an equivalent, with its occurrences sorted by address and then by repetition.

    A variant with the main word's lemma comes before that word.
    """
    ranks: dict[str, int] = {}

    def order(occurrence: Occurrence) -> tuple[object, ...]:
        alignment = occurrence.alignment
        line = ranks.setdefault(alignment.address.text, len(ranks))
        return (line, occurrence.repetitions, alignment.translation.main, alignment.source.main)

    return Rendering(name, count(occurrences, language), sorted(occurrences, key=order))


def _equivalent_sort_key(alphabet: Alphabet, name: Name) -> tuple[object, ...]:
    """Returns the key by which equivalents are sorted.

    Plain words come first, then those with a relation mark, Ø, labels with om., and ₓ. Those joined by & follow in the
    same order.
    """
    key = alphabet.key(str(name))
    band = Band.WORD if name.relation else key.band
    nothing = name.lemmas == (NOTHING,) and not name.relation
    return (len(name.lemmas) > 1, nothing, band, bool(name.relation), key, name)


def _senses(language: str, occurrences: list[Occurrence], edition: Edition) -> list[Sense]:
    """Groups a lemma's occurrences by sublemma, and within each by equivalent, all in their printed order."""
    other = edition.other[language]
    under: dict[tuple[str, ...], list[Occurrence]] = {(): occurrences}
    equivalents: dict[tuple[str, ...], dict[Name, list[Occurrence]]] = {}
    for occurrence in occurrences:
        path = occurrence.member.sublemmas
        usage = occurrence.alignment.usage(other)
        name = _equivalent_name(occurrence.alignment.relation, usage.members, usage.sublemmas, usage.labels, other)
        equivalents.setdefault(path, {}).setdefault(name, []).append(occurrence)
        for depth, sublemma in enumerate(path, 1):
            if sublemma:
                under.setdefault(path[:depth], []).append(occurrence)

    def path_key(path: tuple[str, ...]) -> list[object]:
        return [edition.alphabets[language].key(sublemma) if sublemma else (-1,) for sublemma in path]

    senses = []
    for path in sorted(under, key=path_key):
        named = equivalents.get(path, {})
        listed = [
            _make_equivalent(name, named[name], other)
            for name in sorted(named, key=partial(_equivalent_sort_key, edition.alphabets[other]))
        ]
        senses.append(Sense(path, count(under[path], language), listed))
    return senses
