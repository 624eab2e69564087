"""Merges a colleague's copy into my table: what is taken, what I am asked, and what my answers change."""

from collections.abc import Collection
from functools import cached_property

from openpyxl.utils.cell import coordinate_to_tuple

from ucheval.editing.copy_cells import Conflict, MergedRow, merge_cells
from ucheval.editing.copy_phrases import (
    TheirPhrase,
    emptied_for_the_phrase,
    find_their_phrases,
    keep_apart,
    with_their_fills,
)
from ucheval.editing.copy_rows import PairedRows, editors_note
from ucheval.model.marks import MARKS
from ucheval.office.row_insertion import can_take_rows
from ucheval.system.messages import tr
from ucheval.table.editable import EMPTY_CELL, EditableRow, share_a_fill
from ucheval.table.writing import NewRow, TableChanges

_ROWS_THAT_ARE_NEAR = 10

Notes = dict[int, list[str]]  # These are the lines that editors have written in a row's notes, by column.


def name_of_their_row(row: EditableRow) -> str:
    """Returns the name by which a row that only the copy has is chosen."""
    return f"row {row.number}"


class Merge:
    """Works out what a colleague's copy offers, and which questions I must answer to merge it.

    Each question has a name, and my answer is the names of the questions where I choose the copy.
    """

    def __init__(self, paired: PairedRows) -> None:
        self.paired = paired
        self._edition = paired.edition
        self.rows = [merge_cells(mine, theirs, paired.edition) for mine, theirs in paired.pairs]
        self.phrases = list(find_their_phrases(paired))
        self._ask_about_moved_links()
        self._ask_about_cells_in_their_phrases()

    def _ask_about_moved_links(self) -> None:
        """Adds a question where the copy links a source word that I have confirmed in another row nearby."""
        source = self._edition.columns.group(self._edition.source.key)
        for position, merged in enumerate(self.rows):
            word = merged.taken.get(source.word, EMPTY_CELL).text
            near = self.paired.pairs[max(position - _ROWS_THAT_ARE_NEAR, 0) : position + _ROWS_THAT_ARE_NEAR + 1]
            not_theirs = [mine for mine, theirs in near if theirs.text(source.word) != word]
            is_mine_elsewhere = any(mine.cell(source.word).confirmed_text == word for mine in not_theirs)
            if is_mine_elsewhere and word not in ("", *MARKS):
                cells = {column: merged.taken.pop(column) for column in source.columns if column in merged.taken}
                merged.conflicts.append(Conflict(merged.row, source.word, cells))

    def _ask_about_cells_in_their_phrases(self) -> None:
        """Adds a question where I have confirmed a cell that the copy leaves empty within its phrase.

        A confirmed word or lemma of mine would become part of the phrase's entry, which the copy does not mean.
        """
        merged_rows: dict[int, MergedRow] = {merged.row.number: merged for merged in self.rows}
        for phrase in self.phrases:
            for mine, column in emptied_for_the_phrase(phrase, self.paired):
                merged = merged_rows[mine.number]
                is_asked = any(column in conflict.cells for conflict in merged.conflicts)
                if mine.cell(column).confirmed_text and not is_asked:
                    merged.conflicts.append(Conflict(mine, column, {column: mine.cell(column).with_text("")}))

    @property
    def is_anything_offered(self) -> bool:
        has_cells = any(merged.taken or merged.conflicts for merged in self.rows)
        return bool(has_cells or self.phrases or self.new_notes or self.paired.only_theirs)

    @cached_property
    def takes_rows(self) -> bool:
        """Tells whether rows can be inserted into my table's sheet."""
        return can_take_rows(self.paired.mine.file, self.paired.mine.layout.sheet)

    @property
    def conflicts(self) -> list[Conflict]:
        return [conflict for row in self.rows for conflict in row.conflicts]

    @property
    def phrases_to_choose(self) -> list[TheirPhrase]:
        """Returns the copy's phrases that I am asked about.

        A phrase of which I have one row at most comes with its other rows, and is not asked about itself.
        """
        asked = (phrase for phrase in self.phrases if not phrase.is_taken)
        return [phrase for phrase in asked if len(phrase.my_rows) >= min(2, len(phrase.rows))]

    @cached_property
    def _their_notes(self) -> dict[int, Notes]:
        """Returns the editors' notes in the copy, by the copy's row."""
        notes: dict[int, Notes] = {}
        for cell in self.paired.theirs.layout.notes():
            row, column = coordinate_to_tuple(cell)
            if lines := editors_note(self.paired.theirs, column - 1, row):
                notes.setdefault(row, {})[column - 1] = lines
        return notes

    @cached_property
    def new_notes(self) -> dict[int, Notes]:
        """Returns, by my row, the lines of the copy's notes that mine lack. They are added without asking."""
        notes: dict[int, Notes] = {}
        for mine, theirs in self.paired.pairs:
            for column, lines in self._their_notes.get(theirs.number, {}).items():
                present = editors_note(self.paired.mine, column, mine.number)
                if lacking := [line for line in lines if line not in present]:
                    notes.setdefault(mine.number, {})[column] = lacking
        return notes

    def changes(self, chosen: Collection[str]) -> tuple[TableChanges, list[str]]:
        """Returns the changes to my table that follow from my answers, and remarks on them."""
        by_number = dict(self.paired.mine.by_number)
        for merged in self.rows:
            cells = dict(merged.taken)
            for conflict in merged.conflicts:
                cells |= conflict.cells if conflict.name in chosen else {}
            by_number[merged.row.number] = merged.row.with_cells(cells)
        new_rows = [row for row in self.paired.only_theirs if name_of_their_row(row) in chosen and self.takes_rows]
        rows, inserted_below = self._with_new_rows(list(by_number.values()), new_rows)
        taken_rows = {row.number for row in new_rows}
        remarks = []
        for phrase in self.phrases:
            if phrase.is_taken or phrase.name in chosen or any(row.number in taken_rows for row in phrase.rows):
                remarks += self._take_phrase(rows, phrase)

        changes = TableChanges(editors_notes=self.new_notes)
        for row in rows:
            if row.key in inserted_below:
                their_number, below = inserted_below[row.key]
                changes.new_rows.append(NewRow(below, row.cells, self._their_notes.get(their_number, {})))
            else:
                changes.set_differences(self.paired.mine.by_number[row.number], row)
        return changes, remarks

    def _with_new_rows(
        self, rows: list[EditableRow], new_rows: list[EditableRow]
    ) -> tuple[list[EditableRow], dict[str, tuple[int, int]]]:
        """Returns my rows with the copy's new rows inserted, and where each was inserted.

        That is, by the new row's key, its number in the copy and the number of my row above it.
        """
        inserted_below = {}
        by_place: dict[int, list[EditableRow]] = {}
        for theirs in new_rows:
            below = self._place_of(theirs)
            inserted_below[name_of_their_row(theirs)] = (theirs.number, below)
            by_place.setdefault(below, []).append(self._as_new_row(theirs, below))
        merged: list[EditableRow] = []
        for row in rows:
            directly_above = by_place.pop(row.number - 1, [])
            if directly_above and not row.touches_row_above:
                directly_above[0] = directly_above[0]._replace(touches_row_above=False)
                row = row._replace(touches_row_above=True)
            merged += [*directly_above, row, *by_place.pop(row.number, [])]
        return merged, inserted_below

    def _place_of(self, theirs: EditableRow) -> int:
        """Returns the number of my row below which a row of the copy goes, beside the paired row that it touches."""
        paired = self.paired.my_row_for
        above = max((number for number in paired if number < theirs.number), default=None)
        below = min((number for number in paired if number > theirs.number), default=None)
        between = range((above or 0) + 1, theirs.number)
        touches_above = above is not None and all(number in self.paired.theirs.by_number for number in between)
        if below is not None and not touches_above:
            return paired[below].number - 1
        return paired[above].number if above is not None else self.paired.mine.rows[-1].number

    def _as_new_row(self, theirs: EditableRow, below: int) -> EditableRow:
        """Makes a row for my table from a row of the copy.

        The row has no fills until its phrase is taken, except the fill of a phrase of mine that it would part.
        """
        columns = self._edition.columns
        cells = {
            column: EMPTY_CELL.with_text(cell.text, cell.state, cell.reasons)._replace(is_quotation=cell.is_quotation)
            for column, cell in theirs.cells.items()
        }
        upper, lower = (self.paired.mine.by_number.get(number) for number in (below, below + 1))
        if not theirs.text(columns.address) and (upper is None or upper.address != theirs.address):
            cells[columns.address] = EMPTY_CELL.with_text(theirs.address)
        if upper and lower and share_a_fill(upper, lower, columns.words):
            for column in (column for column in columns.words if lower.cell(column).fill):
                cells[column] = cells.get(column, EMPTY_CELL).with_fill(upper.cell(column).fill)
        return EditableRow(0, {}, name_of_their_row(theirs)).with_cells(cells)

    def _take_phrase(self, rows: list[EditableRow], phrase: TheirPhrase) -> list[str]:
        """Gives the rows the phrase's fills. Returns a remark if that does not make just the copy's phrase."""
        positions = {row.key: position for position, row in enumerate(rows)}
        taken = []
        for theirs in phrase.rows:
            mine = self.paired.my_row_for.get(theirs.number)
            position = positions.get(mine.key if mine else name_of_their_row(theirs))
            if position is not None:
                rows[position] = with_their_fills(rows[position], theirs, self._edition)
                taken.append(position)
        for mine, column in emptied_for_the_phrase(phrase, self.paired):
            row = rows[positions[mine.key]]
            if row.cell(column).is_suggested:
                rows[positions[mine.key]] = row.with_cells({column: row.cell(column).emptied()})
        whole = range(min(taken), max(taken) + 1)
        is_whole = len(whole) == len(phrase.rows) and all(rows[position].touches_row_above for position in whole[1:])
        if keep_apart(rows, whole, self._edition) and is_whole:
            return []
        address = phrase.rows[0].address
        return [tr("Look at the phrase at {address}: its rows are not quite those of the copy.", address=address)]
