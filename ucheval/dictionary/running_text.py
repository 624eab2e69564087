"""Puts the lines of the manuscript in their order, and says what each witness reads in them."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple
from weakref import WeakKeyDictionary

from ucheval.dictionary.adapt import AdaptedTable
from ucheval.dictionary.apparatus import Variation, variations
from ucheval.dictionary.cell_words import has_letters
from ucheval.dictionary.gaps import Gaps
from ucheval.dictionary.witness_text import WitnessTexts
from ucheval.dictionary.words_left_out import rows_after_words_left_out
from ucheval.model.address import Address, TextOrder
from ucheval.model.edition import Edition
from ucheval.model.marks import MAIN
from ucheval.model.rows import Phrase, Row


class TextLine(NamedTuple):
    """One line of the manuscript, with the table's rows that begin in it."""

    address: Address
    rows: list[Row]
    fuller: str  # This is the manuscript's whole line, where the table has rows for only some of its words.


class _TableText(NamedTuple):
    """The part of the running text that one table gives."""

    first_entered: dict[Row, Row]  # Each row that was entered a second time leads to its first entry.
    phrases: list[Phrase]
    lines: dict[Address, TextLine]
    texts: dict[str, WitnessTexts]


# With this cache, a save at the desk works out only the text of the table that has changed.
_TABLE_TEXTS: WeakKeyDictionary[AdaptedTable, _TableText] = WeakKeyDictionary()


def _text_of(table: AdaptedTable, edition: Edition) -> _TableText:
    if table not in _TABLE_TEXTS:
        first_entered = dict(entered_twice(table.phrases))
        phrases = [phrase for phrase in table.phrases if phrase[0] not in first_entered]
        rows: dict[Address, list[Row]] = {}
        for phrase in phrases:
            for row in phrase:
                rows.setdefault(row.address.start, []).append(row)
        lines = {address: _line(address, line_rows) for address, line_rows in rows.items()}
        texts = {key: WitnessTexts(key, table.phrases, first_entered, edition) for key in edition.languages}
        _TABLE_TEXTS[table] = _TableText(first_entered, phrases, lines, texts)
    return _TABLE_TEXTS[table]


class RunningText:
    """The edition's whole text line by line, with what each witness reads. Rows that were entered twice stand once."""

    def __init__(self, tables: Sequence[AdaptedTable], order: TextOrder, edition: Edition) -> None:
        self._order = order
        self._translation = edition.translation.key
        self.first_entered: dict[Row, Row] = {}
        self.phrases: list[Phrase] = []
        self.texts = {key: WitnessTexts(key, [], self.first_entered, edition) for key in edition.languages}
        lines: dict[Address, TextLine] = {}
        for table in tables:
            part = _text_of(table, edition)
            self.first_entered |= part.first_entered
            self.phrases += part.phrases
            for key, texts in self.texts.items():
                texts.add_texts_of(part.texts[key])
            shared = {line: _line(line, lines[line].rows + part.lines[line].rows) for line in lines.keys() & part.lines}
            lines |= part.lines | shared
        self.lines = [lines[address] for address in sorted(lines, key=order.key)]

    def first_entry_of(self, row: Row) -> Row:
        """Returns the row that stands for this one in the text: itself, or if it was entered twice its first entry."""
        return self.first_entered.get(row, row)

    @cached_property
    def after_gaps(self) -> set[Address]:
        """Returns the lines before which the tables leave text out."""
        starts = [line.address for line in self.lines]
        ends = [line.rows[-1].address.lines[-1] for line in self.lines]  # A word may run into the next line.
        gaps = Gaps({*starts, *ends})
        return {start for above, start in zip(ends, starts[1:], strict=False) if not gaps.runs_on(above, start)}

    @cached_property
    def after_words_left_out(self) -> set[Row]:
        """Returns the rows before which the manuscript's line, as column G gives it, has words that have no row."""
        return rows_after_words_left_out((line.rows for line in self.lines), self.texts[self._translation])

    def last_line(self, address: Address) -> Address:
        """Returns the last line of a span that has rows of its own. For a single line it is that line."""
        if address.end is None:
            return address
        key = self._order.line_key
        after = bisect_right(self.lines, key(address.end), key=lambda line: key(line.address))
        return max(address.start, self.lines[max(after - 1, 0)].address, key=key)

    @cached_property
    def variations(self) -> dict[str, list[Variation]]:
        """Returns each language's places of variation."""
        return {key: variations(texts, self._order) for key, texts in self.texts.items()}

    def reading(self, language: str, siglum: str = MAIN) -> Iterator[tuple[Address, str]]:
        """Yields each line in which the witness has words, as its address and those words."""
        texts = self.texts[language]
        lines = self.lines
        if siglum != MAIN and siglum not in texts.witnesses.collated:
            named = {row.address.start for row in texts.named_in.get(siglum, ())}
            lines = [line for line in lines if line.address in named]
        for line in lines:
            if words := texts.words(siglum, line.rows):
                yield line.address, words


def _line(address: Address, rows: list[Row]) -> TextLine:
    return TextLine(address, rows, _line_if_fuller(rows))


def _line_if_fuller(rows: list[Row]) -> str:
    """Returns the line as column G has it, if it has at least two words more than there are rows."""
    line = max((row.line for row in rows), key=len)
    words = sum(map(has_letters, line.split()))
    return line if words > len(rows) + 1 else ""


def _main_words(row: Row) -> tuple[str, ...]:
    """Returns a row's main words in both languages. A row that has none in the translation goes by its variants."""
    translation, source = row.readings.values()
    readings = [translation[MAIN]] if MAIN in translation else translation.values()
    source_word = source[MAIN].word if MAIN in source else ""
    return (*[reading.word for reading in readings], source_word)


def entered_twice(phrases: Sequence[Phrase]) -> Iterator[tuple[Row, Row]]:
    """Finds the rows that repeat others after the table has left their line, each with the one that it repeats."""
    entered: dict[object, list[Phrase]] = {}
    times_in_this_line: Counter[object] = Counter()
    address = None
    for phrase in phrases:
        if phrase[0].address != address:
            address = phrase[0].address
            times_in_this_line.clear()
        key = (address.text, *map(_main_words, phrase))
        earlier = entered.setdefault(key, [])
        times = times_in_this_line[key]
        times_in_this_line[key] += 1
        if times < len(earlier) and not _line_has_it_again(phrase[0], len(earlier)):
            yield from zip(phrase, earlier[times], strict=True)
        else:
            earlier.append(phrase)


def _line_has_it_again(row: Row, times: int) -> bool:
    """Tells whether the line in column G has the row's word more than so many times."""
    return row.line.split().count(_main_words(row)[0]) > times
