"""Turns the differences between a manuscript and a table's words into the readings of the table's rows."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby
from typing import NamedTuple

from ucheval.model.language import Language
from ucheval.model.marks import NO_SOURCE, OMITTED
from ucheval.prepare.variants.differences import LONG_GAP, LONGEST_READING, compare
from ucheval.prepare.variants.likeness import resemblance
from ucheval.prepare.variants.same_words import are_the_same_words
from ucheval.prepare.variants.table_words import WitnessRows
from ucheval.prepare.variants.word_pairs import Pair
from ucheval.table.variant_cells import with_addition
from ucheval.table.variant_column import Variant

_MOST_AT_AN_END = 4  # Up to this many words before or after the sermon are still taken for an addition to it.
_ANOTHER_FORM = 0.5  # The least resemblance that two forms of one word usually have.
_LONGEST_SHORT_WORD = 3  # A short word has at most this many letters.


class ReportedWords(NamedTuple):
    """Words of the manuscript that are reported to the editor, with the position of the row at which they stand."""

    position: int
    words: Sequence[str]


@dataclass
class _Place:
    """Some whole rows, and what the manuscript has for them."""

    positions: list[int]  # Only the rows that have words are listed.
    words: list[str]
    agrees: bool
    added: list[str] = field(default_factory=list)
    is_in_a_gap: bool = False


class Readings:
    """What a manuscript reads in a table. In the rows `as_confirmed` it is compared with the editor's readings."""

    def __init__(
        self, table: WitnessRows, copy: Sequence[str], as_confirmed: Collection[int], language: Language
    ) -> None:
        self._table = table
        self._copy = copy
        self._language = language
        self._main = table.words(as_confirmed)
        self._settled = {*as_confirmed, *table.carried}
        self._forms: dict[int, list[str]] = {}
        for word, position in zip(*self._main, strict=True):
            self._forms.setdefault(position, []).append(word)

        self.before: Sequence[str] = ()
        self.after: Sequence[str] = ()
        self.long_additions: list[ReportedWords] = []
        self.disagreements: list[
            ReportedWords
        ] = []  # With what the editor has confirmed, or with the witness's own text.
        self.variants: list[Variant] = []

        comparison = compare(self._main.words, copy, language)
        self.moved = [
            ReportedWords(self._main.positions[pair.main.start], self._copy_words(pair)) for pair in comparison.moved
        ]
        places = self._group_into_places(list(self._without_long_additions(comparison.pairs)))
        _mark_long_gaps(places, self._forms)
        for place in places:
            for part in self._divide_place(place):
                self._record_place(part)

    def _copy_words(self, pair: Pair) -> list[str]:
        return list(self._copy[pair.copy.start : pair.copy.stop])

    def _without_long_additions(self, pairs: Sequence[Pair]) -> Iterator[Pair]:
        """Yields the pairs, but sets aside for the report what is too long for a cell or stands outside the sermon."""
        for pair in _with_additions_joined(pairs):
            is_outside = not pair.main or len(pair.main) >= LONG_GAP
            is_more_than_a_few = len(pair.copy) > _MOST_AT_AN_END
            if is_outside and is_more_than_a_few and pair.copy.start == 0:
                self.before = self._copy_words(pair)
            elif is_outside and is_more_than_a_few and pair.copy.stop == len(self._copy):
                self.after = self._copy_words(pair)
            elif len(pair.copy) > LONGEST_READING or min(len(pair.main), len(pair.copy)) >= LONG_GAP:
                position = self._main.positions[max(pair.main.start - 1, 0)]
                self.long_additions.append(ReportedWords(position, self._copy_words(pair)))
            else:
                yield from [pair] if pair.copy else _as_single_omissions(pair)
                continue
            yield from _as_single_omissions(pair)

    def _group_into_places(self, pairs: Sequence[Pair]) -> list[_Place]:
        """Groups the pairs that share a row into one place, since a cell gives all that the witness has for its row."""
        places: list[_Place] = []
        at_the_start: list[str] = []
        for pair in pairs:
            words = self._copy_words(pair)
            positions = list(dict.fromkeys(self._main.positions[pair.main.start : pair.main.stop]))
            if not positions:
                (places[-1].added if places else at_the_start).extend(words)
            elif places and places[-1].positions[-1] == positions[0]:
                last = places[-1]
                agrees = last.agrees and pair.agrees and not last.added
                places[-1] = _Place(last.positions + positions[1:], last.words + last.added + words, agrees)
            else:
                places.append(_Place(positions, words, pair.agrees))
        if places and at_the_start:  # There is no word before the first, to which these could be added.
            places[0].words[:0] = at_the_start
            places[0].agrees = False
        return places

    def _divide_place(self, place: _Place) -> Iterator[_Place]:
        """Divides a place where no arrow can lead from one of its rows to the next."""
        runs = [[place.positions[0]]]
        for position in place.positions[1:]:
            if self._can_be_joined(runs[-1][-1], position):
                runs[-1].append(position)
            else:
                runs.append([position])
        if len(runs) == 1 or place.agrees:
            yield place
            return
        words = place.words
        for run in runs:
            main_words = [word for position in run for word in self._forms[position]]
            count = len(words) if run is runs[-1] else len(main_words)
            copy_words, words = words[:count], words[count:]
            agrees = are_the_same_words(main_words, copy_words, self._language)
            yield _Place(run, copy_words, agrees, place.added if run is runs[-1] else [])

    def _can_be_joined(self, upper: int, lower: int) -> bool:
        """Says whether an arrow can lead from one row down to another, so that one reading covers both."""
        rows = self._table.rows
        between = range(upper + 1, lower + 1)
        if not all(rows[position].touches_row_above for position in between):
            return False
        if any(position in self._table.out_of_the_text for position in between):
            return False
        return len({position in self._settled for position in (upper, *between)}) == 1

    def _record_place(self, place: _Place) -> None:
        """Records what the manuscript has at a place as variants, or as a disagreement with what the editor has
        settled.
        """
        first = place.positions[0]
        last = place.positions[-1]
        if place.added and (omitted := self._settled_as_omitted_after(last)) is not None:
            self.disagreements.append(ReportedWords(omitted, place.added))
            place.added = []
        if place.agrees and not place.added:
            return
        if last in self._settled or (first in self._settled and not place.agrees):
            if not self._table.is_shortened(last):
                self.disagreements.append(ReportedWords(first, place.words + place.added))
        elif place.agrees:
            self._add_variant(last, last, with_addition("", " ".join(place.added)))
        elif place.words and place.added and self._belong_together(place):
            self._add_variant(first, last, " ".join([*place.words, *place.added]))
        elif place.words:
            self._add_variant(first, last, with_addition(" ".join(place.words), " ".join(place.added)))
        else:
            for position in place.positions[:-1]:
                self._add_variant(position, position, OMITTED)
            self._add_variant(last, last, " ".join(place.added) or (NO_SOURCE if place.is_in_a_gap else OMITTED))

    def _belong_together(self, place: _Place) -> bool:
        """Whether the words that follow a reading are part of it, as in `отъ кѫдѣ` for отъкѫдоу, and no addition."""
        main = "".join(word for position in place.positions for word in self._forms[position])
        reading = "".join(place.words)
        added = "".join(place.added)
        likeness = resemblance(main, reading, self._language)
        if resemblance(main, reading + added, self._language) > likeness:
            return True
        # Of two words that are unlike the main one, a short one is hardly the one that replaces it.
        return likeness < _ANOTHER_FORM and len(reading) <= _LONGEST_SHORT_WORD < min(len(main), len(added))

    def _settled_as_omitted_after(self, position: int) -> int | None:
        """Returns the position of a row before the next word in which the editor has given the witness nothing, or
        None.
        """
        for below in range(position + 1, len(self._table.rows)):
            if below in self._forms:
                break
            if below in self._settled and self._table.main_forms(below):
                return below
        return None

    def _add_variant(self, first: int, last: int, text: str) -> None:
        self.variants.append(Variant(first, last, self._table.witness, text))


def _with_additions_joined(pairs: Sequence[Pair]) -> list[Pair]:
    joined: list[Pair] = []
    for pair in pairs:
        if joined and not joined[-1].main and not pair.main and joined[-1].copy.stop == pair.copy.start:
            joined[-1] = joined[-1].up_to(pair)
        else:
            joined.append(pair)
    return joined


def _as_single_omissions(pair: Pair) -> list[Pair]:
    """Returns a pair for each main word of this one, as a word that the manuscript lacks."""
    return [Pair(range(place, place + 1), pair.copy[:0]) for place in pair.main]


def _mark_long_gaps(places: Sequence[_Place], forms: dict[int, list[str]]) -> None:
    """Marks the places where the manuscript lacks so many words in a row that they are a gap, and no omission."""
    for is_lacking, run in groupby(places, key=lambda place: not place.words):
        lacking = list(run)
        length = sum(len(forms[position]) for place in lacking for position in place.positions)
        for place in lacking:
            place.is_in_a_gap = is_lacking and length >= LONG_GAP
