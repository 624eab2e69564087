"""The lines of the manuscript in their order, and what each witness reads in them."""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from ucheval.dictionary.apparatus import Variation, variations
from ucheval.dictionary.cell_words import has_letters
from ucheval.dictionary.gaps import Gaps
from ucheval.dictionary.witness_text import WitnessTexts
from ucheval.model.address import Address, TextOrder
from ucheval.model.edition import Edition
from ucheval.model.marks import MAIN
from ucheval.model.rows import Phrase, Row


class TextLine(NamedTuple):
    address: Address
    rows: list[Row]
    after_gap: bool  # the tables leave out the lines before it
    fuller: str  # the manuscript's whole line, where the table has rows for only some of its words


class RunningText:
    def __init__(self, tables: Sequence[Sequence[Phrase]], order: TextOrder, edition: Edition) -> None:
        self._order = order
        self.first_entered: dict[Row, Row] = {}  # for each row that was entered a second time
        for phrases in tables:
            self.first_entered.update(_entered_twice(phrases))
        self.phrases = [phrase for phrases in tables for phrase in phrases if phrase[0] not in self.first_entered]
        self.lines = _lines(self.phrases, order)
        self.texts = {key: WitnessTexts(key, tables, self.first_entered, edition) for key in edition.languages}

    def standing(self, row: Row) -> Row:
        """The row by which this one stands in the text."""
        return self.first_entered.get(row, row)

    @cached_property
    def variations(self) -> dict[str, list[Variation]]:
        """By language."""
        return {key: variations(texts, self._order) for key, texts in self.texts.items()}

    def reading(self, language: str, siglum: str = MAIN) -> Iterator[tuple[Address, str]]:
        """Each line in which the witness has words."""
        texts, lines = self.texts[language], self.lines
        if siglum != MAIN and siglum not in texts.witnesses.collated:
            named = {row.address.start for row in texts.named_in.get(siglum, ())}
            lines = [line for line in lines if line.address in named]
        for line in lines:
            if words := texts.words(siglum, line.rows):
                yield line.address, words


def _lines(phrases: list[Phrase], order: TextOrder) -> list[TextLine]:
    rows: dict[Address, list[Row]] = {}
    for phrase in phrases:
        for row in phrase:
            rows.setdefault(row.address.start, []).append(row)
    addresses = sorted(rows, key=order.key)
    ends = {address: rows[address][-1].address.lines[-1] for address in addresses}  # a word may run into the next line
    gaps = Gaps([*addresses, *ends.values()])
    after_gaps = {line for above, line in pairwise(addresses) if not gaps.runs_on(ends[above], line)}
    return [TextLine(address, rows[address], address in after_gaps, _fuller(rows[address])) for address in addresses]


def _fuller(rows: list[Row]) -> str:
    line = max((row.line for row in rows), key=len)
    words = sum(map(has_letters, line.split()))
    return line if words > len(rows) + 1 else ""


def _main_words(row: Row) -> tuple[str, ...]:
    """In both languages. A row that has none in the translation goes by its variants."""
    translation, source = row.readings.values()
    own = [translation[MAIN]] if MAIN in translation else translation.values()
    return (*[reading.word for reading in own], source[MAIN].word if MAIN in source else "")


def _entered_twice(phrases: Sequence[Phrase]) -> Iterator[tuple[Row, Row]]:
    """The rows that repeat others after the table has left their line, each with the one that it repeats."""
    entered: dict[object, list[Phrase]] = {}
    times_in_this_line: Counter[object] = Counter()
    address = None
    for phrase in phrases:
        if phrase[0].address != address:
            address = phrase[0].address
            times_in_this_line.clear()
        key = (address.text, *map(_main_words, phrase))
        earlier, times = entered.setdefault(key, []), times_in_this_line[key]
        times_in_this_line[key] += 1
        if times < len(earlier) and not _line_has_it_again(phrase[0], len(earlier)):
            yield from zip(phrase, earlier[times], strict=True)
        else:
            earlier.append(phrase)


def _line_has_it_again(row: Row, times: int) -> bool:
    return row.line.split().count(_main_words(row)[0]) > times
