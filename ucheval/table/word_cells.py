"""Reads a word column: whose each reading is, and which word `=` and `↓` stand for."""

from collections.abc import Callable

from ucheval.model.edition import Group, Witnesses
from ucheval.model.marks import SAME_WORD, SEE_BELOW, Sigla
from ucheval.model.rows import Reading
from ucheval.system.advice import advice
from ucheval.system.messages import tr
from ucheval.system.problems import quoted
from ucheval.table.cells import Item, cell_items, mistyped_sigla, undeclared_siglum
from ucheval.table.grid import Record

Reporter = Callable[[int, int, str, str, str], None]  # It takes the column, row, code, cause and remedy.
ByWitness = dict[str, Reading]


class GroupCells:
    """Gives the items in the cells of one column group, and reports the sigla that are wrong."""

    def __init__(self, group: Group, witnesses: Witnesses, report: Reporter) -> None:
        self.group, self._witnesses, self._report = group, witnesses, report
        self.findings = 0

    def report(self, column: int, row: int, code: str, cause: str, remedy: str) -> None:
        self.findings += 1
        self._report(column, row, code, cause, remedy)

    def items(self, record: Record, column: int) -> tuple[Item, ...]:
        if column not in record.cells:
            return ()
        items = cell_items(record.cells[column], column, self.group, self._witnesses)
        if self.group.variant:
            for item in items:
                self._check_sigla(item, column, record.number)
        return items

    def sigla(self, record: Record, column: int) -> list[str]:
        return [siglum for item in self.items(record, column) for siglum in item.sigla]

    def _check_sigla(self, item: Item, column: int, row: int) -> None:
        for siglum in item.sigla:
            if siglum not in self._witnesses.descriptions:
                cause = tr("The siglum {siglum} is not one of this language's witnesses.", siglum=siglum)
                remedy = advice("correct-or-declare-siglum")
                self.report(column, row, "unknown-siglum", cause, remedy)
        if typed := mistyped_sigla(item, self._witnesses):
            cause = tr("{typed} looks like mistyped sigla.", typed=quoted(typed))
            self.report(column, row, "bad-sigla", cause, tr("Write sigla bare, each with its capital: WH, MPa."))
        if typed := undeclared_siglum(item, self._witnesses):
            cause = tr("{typed} is no declared siglum, and was read as a word.", typed=quoted(typed))
            self.report(column, row, "undeclared-siglum", cause, tr("If it is a siglum, add it to the witnesses."))


class WordReader:
    """Reads the words of one column. The rows must be read from the top down, since `=` repeats the word above."""

    def __init__(self, cells: GroupCells, records: list[Record]) -> None:
        self._cells, self._column = cells, cells.group.word
        self._above: ByWitness = {}
        self._row_above = 0
        self._arrow_ends = _arrow_ends(records, self._column)

    def remember(self, readings: ByWitness, row: int) -> None:
        """Keeps these readings as the words that a later `=` repeats."""
        self._above, self._row_above = readings, row

    def read(self, record: Record, default: Sigla) -> ByWitness:
        """Returns each witness's reading in a row, with only its word so far.

        A word without sigla belongs to the `default` witnesses.
        """
        words = self._typed_words(record, default)
        if words:
            self.remember(words, record.number)
        if end := self._arrow_ends.get(record.number):
            return self._pointed_to(record, end, default) | words
        return words

    def _typed_words(self, record: Record, default: Sigla) -> ByWitness:
        items = [item for item in self._cells.items(record, self._column) if item.text != SEE_BELOW]
        named = {witness for item in items for witness in item.sigla}
        words: ByWitness = {}
        for item in items:
            witnesses = self._witnesses_of(item, named, default)
            if not witnesses:
                cause = tr("No witness is left for {text}.", text=quoted(item.text))
                self._cells.report(self._column, record.number, "bad-sigla", cause, tr("Put its sigla after it."))
            for witness in witnesses:
                if item.text == SAME_WORD:
                    words[witness] = self._repeat_word_above(witness, record.number)
                elif witness in words:
                    words[witness] = self._report_two_readings(
                        witness, f"{words[witness].word} {item.text}", record.number
                    )
                else:
                    words[witness] = Reading(item.text)
        return words

    def _witnesses_of(self, item: Item, named: set[str], default: Sigla) -> list[str]:
        """Returns an item's witnesses: its own sigla, or for a bare `=` those of the words above, or else the default.

        A witness that the cell names for another reading is left out.
        """
        if item.sigla:
            return list(item.sigla)
        above = [witness for witness, reading in self._above.items() if reading.word]
        candidates = above if item.text == SAME_WORD and above else default
        return [witness for witness in candidates if witness not in named]

    def _repeat_word_above(self, witness: str, row: int) -> Reading:
        above = self._above.get(witness)
        if above is None or not above.word:
            cause = tr("There is no word above for = to repeat.")
            self._cells.report(self._column, row, "nothing-above", cause, tr("Type it."))
            return Reading(SAME_WORD)
        return Reading(above.word, borrowed_from=above.borrowed_from or self._row_above)

    def _report_two_readings(self, witness: str, words: str, row: int) -> Reading:
        """Reports that a witness has two readings in one cell, and returns them as one."""
        cause = tr("{witness} has two readings here. They are taken as one.", witness=witness)
        self._cells.report(self._column, row, "siglum-twice", cause, tr("Check the sigla."))
        return Reading(words)

    def _pointed_to(self, record: Record, end: Record, default: Sigla) -> ByWitness:
        """Returns the readings at which a row's arrows end. An arrow with sigla holds for those witnesses alone."""
        at_the_end = self._typed_words(end, default)
        if further := self._arrow_ends.get(end.number):
            at_the_end = self._pointed_to(end, further, default) | at_the_end
        arrows = [item for item in self._cells.items(record, self._column) if item.text == SEE_BELOW]
        pointed = {}
        for witness, reading in at_the_end.items():
            if any(not arrow.sigla or witness in arrow.sigla for arrow in arrows):
                pointed[witness] = Reading(reading.word, borrowed_from=max(reading.borrowed_from, end.number))
        return pointed


def _arrow_ends(records: list[Record], column: int) -> dict[int, Record]:
    """Maps each row with an arrow to the next row that has more than an arrow in that column."""
    ends = {}
    below = None
    for record in reversed(records):
        word = record.cells.get(column, "")
        if SEE_BELOW in word and below:
            ends[record.number] = below
        if word not in ("", SEE_BELOW):
            below = record
    return ends
