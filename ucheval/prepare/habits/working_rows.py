"""Holds rows while habits are proposed in them, and knows what may be changed and what has been changed."""

from bisect import bisect_right
from collections.abc import Container, Iterable, Iterator, Sequence

from ucheval.model.edition import Edition, Group
from ucheval.model.language import Language
from ucheval.model.marks import SAME_WORD
from ucheval.table.editable import DOUBTFUL, SURE, EditableCell, EditableRow, share_a_fill
from ucheval.table.screen import SUGGESTED_FILL

Proposal = dict[int, dict[int, EditableCell]]  # A proposal has the changed cells by position, and then by column.


class WorkingRows:
    """A working copy of consecutive rows. Only the open rows, which await review, may be changed."""

    def __init__(self, rows: Sequence[EditableRow], open_positions: Container[int], edition: Edition) -> None:
        self.given = rows
        self.rows = list(rows)
        self.edition = edition
        self.groups = [edition.columns.group(language) for language in edition.languages]
        self.translation, self.source = self.groups
        self._group_of = {column: group for group in self.groups for column in group.columns}
        self.visible = [position for position, row in enumerate(rows) if not row.is_struck]
        # For each language, these are the rows that have a word of it, and not just a mark or a label.
        self.worded = {group.language: self._positions_with_a_word(group) for group in self.groups}
        self._is_open = {position for position in self.visible if position in open_positions}
        self._earlier_phrases = self.phrases()
        for phrase in self._earlier_phrases:
            # A suggestion that reaches into a closed line can be neither changed nor withdrawn as a whole.
            closed = [rows[position] for position in phrase if position not in self._is_open]
            if any(cell.is_fill_suggested for row in closed if not row.is_struck for cell in row.cells.values()):
                self._is_open.difference_update(phrase)
        self.open = sorted(self._is_open)
        self._read_by_lookups = {cell for group in self.groups for cell in self._sublemmas_that_are_looked_up(group)}

    def _sublemmas_that_are_looked_up(self, group: Group) -> Iterator[tuple[int, int]]:
        """Yields the cells that lookups in other rows copy.

        A suggestion in one of them would look confirmed in those rows.

        The lookups of `extract` read the first row that has the same word and a typed lemma.
        """
        looking_up = {row.text(group.word).lower() for row in self.rows if row.cell(group.lemma).is_looked_up}
        if not looking_up:
            return
        for position in range(len(self.rows)):
            word = self.text(position, group.word).lower()
            lemma = self.cell(position, group.lemma)
            if word in looking_up and lemma.text and not lemma.is_looked_up:
                looking_up.remove(word)
                yield from ((position, column) for column in group.sublemmas)

    def cell(self, position: int, column: int) -> EditableCell:
        return self.rows[position].cell(column)

    def text(self, position: int, column: int) -> str:
        return self.rows[position].text(column)

    def other(self, group: Group) -> Group:
        """Returns the columns of the other language."""
        return self.source if group is self.translation else self.translation

    def _positions_with_a_word(self, group: Group) -> list[int]:
        return [position for position in self.visible if self.has_word(position, group)]

    def has_word(self, position: int, group: Group) -> bool:
        """Tells whether a row has a word of this language, and not just a mark or a label."""
        return _is_a_word(self.text(position, group.word), self.edition.languages[group.language])

    def words_after(self, position: int, group: Group) -> Iterator[str]:
        worded = self.worded[group.language]
        for index in range(bisect_right(worded, position), len(worded)):
            if self.has_word(worded[index], group):
                yield from self.text(worded[index], group.word).split()

    def neighbour(self, position: int, step: int) -> int | None:
        """Returns the row just below (1) or above (-1), if it could be in one phrase with this one."""
        while 0 <= position + step < len(self.rows):
            if not self.rows[max(position, position + step)].touches_row_above:
                return None
            position += step
            if not self.rows[position].is_struck:
                return position
        return None

    def may_change(self, position: int, column: int) -> bool:
        return position in self._is_open and column not in self.rows[position].unwritable

    def may_write(self, position: int, column: int) -> bool:
        """Tells whether a text may be suggested in a cell.

        It may not if the editor has typed in it, or has emptied it.
        """
        cell = self.cell(position, column)
        is_the_editors = cell.is_emptied or bool(cell.text and not cell.is_suggested)
        if is_the_editors or (position, column) in self._read_by_lookups:
            return False
        return self.may_change(position, column)

    def may_have(self, position: int, column: int, text: str) -> bool:
        """Tells whether a cell has this text, or may be given it."""
        return self.text(position, column) == text or self.may_write(position, column)

    def may_fill(self, position: int, column: int) -> bool:
        """Tells whether a cell has a fill, or may be given one."""
        cell = self.cell(position, column)
        return bool(cell.fill) or (self.may_change(position, column) and not cell.is_fill_removed)

    def put(self, position: int, column: int, cell: EditableCell) -> None:
        if cell != self.cell(position, column):
            self.rows[position] = self.rows[position].with_cells({column: cell})

    def suggest(self, position: int, column: int, text: str, is_sure: bool, reasons: Sequence[str]) -> None:
        cell = self.cell(position, column)
        self.put(position, column, cell.with_text(text, SURE if is_sure else DOUBTFUL, reasons))

    def clear(self, position: int, column: int) -> None:
        self.put(position, column, self.cell(position, column).with_text(""))

    def fill(self, position: int, column: int) -> None:
        if not self.cell(position, column).fill:
            self.put(position, column, self.cell(position, column).with_fill(SUGGESTED_FILL))

    def withdraw(self, position: int) -> None:
        """Takes the suggested sublemmas, labels and fills out of a row, so that only those return which still hold."""
        for column, cell in self.rows[position].cells.items():
            group = self._group_of.get(column)
            if group and (cell.reasons or cell.is_fill_suggested):
                is_a_label = column == group.lemma and not self.text(position, group.word)
                is_ours = bool(cell.reasons) and (column in group.sublemmas or is_a_label)
                withdrawn = cell.with_text("") if is_ours else cell
                if self.may_change(position, column):
                    self.put(position, column, withdrawn._replace(fill=cell.confirmed_fill))

    def unlink(self, position: int) -> None:
        """Takes a suggested word of the source out of its row, unless the editor has built on it."""
        is_built_on = any(self.cell(position, column).confirmed_text for column in self.source.columns)
        if not is_built_on and self.may_change(position, self.source.word):
            for column in self.source.columns:
                if self.cell(position, column).is_suggested:
                    self.clear(position, column)

    def shares_sublemmas(self, position: int, group: Group) -> bool:
        """Tells whether a sublemma without a fill of its own would stand under other words of the row's phrase too."""
        return any(self.text(other, group.lemma) for other in self.phrase_at(position) if other != position)

    def is_grammatical(self, position: int) -> bool:
        return any(self.cell(position, column).fill for group in self.groups for column in group.sublemmas[1:2])

    def phrases(self) -> list[range]:
        """Returns the positions of each phrase of several rows, be its fills confirmed or only suggested."""
        spans: list[range] = []
        for position in range(1, len(self.rows)):
            if self.joins_row_above(position):
                start = spans.pop().start if spans and spans[-1].stop == position else position - 1
                spans.append(range(start, position + 1))
        return spans

    def joins_row_above(self, position: int) -> bool:
        if not 0 < position < len(self.rows):
            return False
        return share_a_fill(self.rows[position - 1], self.rows[position], self.edition.columns.words)

    def phrase_at(self, position: int) -> range:
        """Returns the positions of the phrase that a row is in, or just that row's position if it stands alone."""
        first = last = position
        while self.joins_row_above(first):
            first -= 1
        while self.joins_row_above(last + 1):
            last += 1
        return range(first, last + 1)

    def span_with_phrases(self, one: int, other: int) -> range:
        """Returns the positions from one row to another, with the rest of any phrase that they are in."""
        return range(self.phrase_at(min(one, other)).start, self.phrase_at(max(one, other)).stop)

    def fill_column(self, span: range, preferred: Group) -> int | None:
        """Returns a main word column whose fill would make one phrase of just these rows.

        It is None if there is no such column, or if the editor has refused the phrase.
        """
        columns = [preferred.word, self.other(preferred).word]
        if self.joins_row_above(span.start) or self.joins_row_above(span.stop):
            return None
        if any(self.cell(position, column).is_fill_removed for position in span for column in columns):
            return None
        if self.phrase_at(span.start) == span:
            return next((column for column in columns if self._is_filled(span, column)), columns[0])
        neighbours = []
        if span.start > 0 and self.rows[span.start].touches_row_above:
            neighbours.append(span.start - 1)
        if span.stop < len(self.rows) and self.rows[span.stop].touches_row_above:
            neighbours.append(span.stop)
        # Where the editor has confirmed the fill of one row, the others get theirs in the same column.
        columns.sort(key=lambda column: not self._is_filled(span, column))
        for column in columns:
            if not self._is_filled(neighbours, column) and all(self.may_fill(position, column) for position in span):
                return column
        return None

    def _is_filled(self, positions: Iterable[int], column: int) -> bool:
        return any(self.cell(position, column).fill for position in positions)

    def make_phrase(self, span: range, column: int) -> None:
        if self.phrase_at(span.start) != span:
            for position in span:
                self.fill(position, column)

    def proposals(self) -> list[Proposal]:
        """Returns the changed cells, grouped by phrase (whether new or withdrawn) and otherwise by word."""
        first_of_unit: dict[int, int] = {}
        old_and_new = self._earlier_phrases + self.phrases()
        for phrase in sorted(old_and_new, key=lambda phrase: phrase.start):
            first_of_unit |= dict.fromkeys(phrase, first_of_unit.get(phrase.start, phrase.start))
        units: dict[tuple[int, bool], Proposal] = {}
        for position in self.open:
            for column, cell in self._changed_cells(position):
                if position in first_of_unit:
                    unit = (first_of_unit[position], False)
                else:
                    unit = (position, column in self.source.columns)
                units.setdefault(unit, {}).setdefault(position, {})[column] = cell
        return list(units.values())

    def _changed_cells(self, position: int) -> Iterator[tuple[int, EditableCell]]:
        """Yields the column and the new cell for each change in a row.

        A suggestion that is made again just as it was is no change, even if its reasons differ.
        """
        given = self.given[position]
        row = self.rows[position]
        if row is given:
            return
        for column in sorted({*given.cells, *row.cells}):
            before = given.cell(column)
            after = row.cell(column)
            if before != after and before._replace(reasons=()) != after._replace(reasons=()):
                yield column, after


def _is_a_word(text: str, language: Language) -> bool:
    return text not in ("", SAME_WORD) and language.is_word(text)
