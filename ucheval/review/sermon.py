"""A sermon under review: its rows as the draft would have them, and the source's text beside them."""

import copy
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from openpyxl.utils.cell import coordinate_to_tuple

from ucheval.model.edition import Edition
from ucheval.office.changed_copy import refuse_ods
from ucheval.office.package import WorkbookFile
from ucheval.prepare.source_text import SourceFile
from ucheval.review.draft import TableVersion
from ucheval.review.places import find_places
from ucheval.review.replay import DecidedRows, Replay, SetAside, keys_by_place
from ucheval.review.steps import RowChange, Step, fingerprint, new_row_key
from ucheval.system.records import digest
from ucheval.table.editable import Cells, EditableCell, EditableRow, first_word, share_a_fill, whole_phrases
from ucheval.table.emptied_cells import with_emptied_cells
from ucheval.table.resolving import open_table
from ucheval.table.suggestion_notes import editors_lines


class OpenSermon:
    """A sermon's rows with the draft's decisions applied, and the passage of its source.

    A row has a key, which stays while rows are inserted, and a position among the present rows. A place is the number
    of a word in the passage.
    """

    def __init__(
        self, name: str, path: Path, file: WorkbookFile, sources: Sequence[SourceFile], edition: Edition
    ) -> None:
        refuse_ods(file)
        self.name = name
        self.path = path
        self.file = file
        self.edition = edition
        self.passage = [word for source in sources for word in source.words]
        self.punctuation = [signs for source in sources for signs in source.punctuation]
        self.translation, self.source = map(edition.columns.group, edition.languages)
        self.table = open_table(file, edition)
        self.replay = Replay(name, self.table, edition)
        self.files_version = digest(file.data + " ".join(self.passage).encode())[:16]
        # These three are filled on first use, and all copies of the sermon share them.
        self._stored_places: dict[str, tuple[int, ...]] = {}
        self._stored_keys_by_place: dict[int, list[str]] = {}
        self._stored_with_emptied_cells: dict[int, EditableRow] = {}
        self._is_an_excerpt = False
        self.follow([], {})

    def with_emptied_cells(self, row: EditableRow) -> EditableRow:
        """Returns the row with those cells marked as emptied that were emptied in the workbook and lost their notes."""
        if not self._stored_with_emptied_cells:
            rows = with_emptied_cells(self.table.rows, self.table.layout.content, self.edition)
            self._stored_with_emptied_cells.update({stored_row.number: stored_row for stored_row in rows})
        stored = self._stored_with_emptied_cells.get(row.number, row)
        emptied = [column for column, cell in stored.cells.items() if cell.is_emptied and not row.text(column)]
        cells = {column: row.cell(column)._replace(is_emptied=True) for column in emptied}
        return row.with_cells(cells) if cells else row

    def follow(self, steps: Sequence[Step], versions: Mapping[str, TableVersion]) -> None:
        """Applies these steps to the table's rows, in place of any earlier ones, and renews the sermon's version."""
        steps_here = [step for step in steps if any(change.sermon == self.name for change in step.changes)]
        self.decided: DecidedRows = self.replay.follow(steps_here, versions)
        names = " ".join(f"{step.name}/{len(step.changes)}" for step in steps_here)
        self.version = f"{self.files_version}-{digest(names.encode())[:8]}"

    def snapshot(self) -> "OpenSermon":
        """Returns a copy that stays as the sermon is now, whatever is decided later."""
        return copy.copy(self)

    def with_changes(self, changes: Sequence[RowChange]) -> "OpenSermon":
        """Returns a copy of the sermon with these changes made, to look ahead."""
        trial = self.snapshot()
        apply = self.replay.sketch if self._is_an_excerpt else self.replay.trial
        trial.decided = apply(self.decided, Step("trial", self.name, tuple(changes), is_one_whole=True))
        return trial

    def excerpt(self, positions: range) -> "OpenSermon":
        """Returns a copy with only these rows, in which many changes can be tried quickly.

        No row may be deleted in it.
        """
        excerpt = self.snapshot()
        excerpt.decided = self.decided.excerpt(positions)
        excerpt._is_an_excerpt = True
        return excerpt

    def with_excerpt(self, positions: range, excerpt: "OpenSermon") -> "OpenSermon":
        """Returns a copy of the sermon with the changes that were made in its excerpt."""
        whole = self.snapshot()
        whole.decided = self.replay.with_excerpt(self.decided, positions, excerpt.decided)
        return whole

    @property
    def rows(self) -> list[EditableRow]:
        return self.decided.rows

    @property
    def positions(self) -> dict[str, int]:
        """The position of each row, by its key."""
        return self.decided.positions

    @property
    def set_aside(self) -> Sequence[SetAside]:
        return self.decided.set_aside

    def row(self, key: str) -> EditableRow:
        return self.rows[self.positions[key]]

    def is_shown(self, row: EditableRow) -> bool:
        """Says whether the page shows a row.

        A row that is struck out is not shown, nor is an empty one that only parts two phrases.
        """
        return not row.is_struck and (row.parsed is not None or any(map(row.text, self.edition.columns.used)))

    @property
    def stored_places(self) -> dict[str, tuple[int, ...]]:
        """The places in the passage of the workbook's source words, by the row's key. They are found on first use."""
        if not self._stored_places:
            sources = [row.text(self.source.word) for row in self.table.rows]
            places_of_rows = find_places(sources, self.passage, self.edition.source)
            self._stored_places.update(
                {row.key: places for row, places in zip(self.table.rows, places_of_rows, strict=True)}
            )
        return self._stored_places

    def rows_linked_to(self, place: int) -> list[EditableRow]:
        """Returns the rows that have the source word at this place.

        There is one at most, unless a table repeats a word.
        """
        if not self._stored_keys_by_place:
            self._stored_keys_by_place.update(keys_by_place(self.stored_places))
        keys = {*self._stored_keys_by_place.get(place, ()), *self.decided.keys_by_place.get(place, ())}
        rows = [
            self.rows[position] for position in sorted(self.positions[key] for key in keys if key in self.positions)
        ]
        return [row for row in rows if place in self.places(row)]

    def places(self, row: EditableRow) -> tuple[int, ...]:
        """Returns the places at which a row's source words stand in the passage."""
        if row.key not in self.decided.places:
            is_as_stored = row.number and self.table.by_number[row.number].text(self.source.word) == row.text(
                self.source.word
            )
            return self.stored_places[row.key] if is_as_stored else ()
        places = self.decided.places[row.key]
        # The source's file may have been replaced since the row was linked.
        words = [self.passage[place] for place in places if place < len(self.passage)]
        return places if " ".join(words) == row.text(self.source.word) else ()

    def line_of(self, row: EditableRow) -> list[EditableRow]:
        """Returns the shown rows around this one that have its address, and the row itself."""
        first = last = self.positions[row.key]
        while first > 0 and self._is_in_line(self.rows[first - 1], row.address):
            first -= 1
        while last + 1 < len(self.rows) and self._is_in_line(self.rows[last + 1], row.address):
            last += 1
        return list(filter(self.is_shown, self.rows[first : last + 1]))

    def begins_a_clause(self, position: int) -> bool:
        """Whether a row has the address of the row above, but another text for its line.

        Where a manuscript's lines are not marked, a whole column has one address, and that text is the word's clause.
        """
        column = self.edition.columns.line
        row = self.rows[position]
        if column is None or not row.text(column):
            return False
        for above in map(self.rows.__getitem__, reversed(range(position))):
            if not self._is_in_line(above, row.address):
                return False
            if self.is_shown(above) and above.text(column):
                return above.text(column) != row.text(column)
        return False

    def line_on_the_page(self, row: EditableRow) -> list[EditableRow]:
        """Returns the rows that the page shows in one line with this one, and that one key accepts."""
        clauses: list[list[EditableRow]] = [[]]
        for other in self.line_of(row):
            if self.begins_a_clause(self.positions[other.key]):
                clauses.append([])
            clauses[-1].append(other)
        return next((clause for clause in clauses if any(other.key == row.key for other in clause)), clauses[0])

    def _is_in_line(self, row: EditableRow, address: str) -> bool:
        return row.address == address or not self.is_shown(row)

    def joins_row_above(self, position: int) -> bool:
        """Whether a row is in one phrase with the row above it, be their fills confirmed or only suggested."""
        if not 0 < position < len(self.rows):
            return False
        return share_a_fill(self.rows[position - 1], self.rows[position], self.edition.columns.words)

    def whole_phrases(self, first: int, last: int) -> range:
        """Returns the positions from `first` to `last`, with the rest of any phrase that they cut."""
        return whole_phrases(self.rows, first, last, self.edition)

    def free_fill_column(self, positions: range, preferred: int) -> int | None:
        """Returns a word column whose fill would not join these rows to a phrase that touches them, if there is one."""
        neighbours = []
        if positions.start > 0 and self.rows[positions.start].touches_row_above:
            neighbours.append(self.rows[positions.start - 1])
        if positions.stop < len(self.rows) and self.rows[positions.stop].touches_row_above:
            neighbours.append(self.rows[positions.stop])
        for column in (preferred, *self.edition.columns.words):
            if not any(row.cell(column).fill for row in neighbours):
                return column
        return None

    def change(self, row: EditableRow, cells: Cells, **further: Any) -> RowChange:
        """Returns the change that gives a row these cells. `further` are other fields of a RowChange."""
        label = f"{row.address} {first_word(row, self.edition)}".strip()
        seen = fingerprint(row, self.edition)
        return RowChange(self.name, self.replay.version, row.key, label, seen, cells, **further)

    def insertion(self, neighbour: EditableRow, cells: Cells, is_above: bool = False, **further: Any) -> RowChange:
        """Returns the change that inserts a row with these cells below its neighbour, or above it."""
        side = {"above" if is_above else "below": neighbour.key}
        return self.change(neighbour, cells, **side, **further)._replace(key=new_row_key(), seen="")

    def own_address(self, row: EditableRow) -> EditableCell:
        """Returns the row's cell for the address, with the address typed in if the row takes it from another."""
        cell = row.cell(self.edition.columns.address)
        if cell.text or row.parsed is None:
            return cell
        return cell._replace(text=row.address, is_quotation=row.parsed.quotation)

    def has_editors_notes(self, row: EditableRow) -> bool:
        notes = self.table.layout.notes()
        return any(editors_lines(note) for cell, note in notes.items() if coordinate_to_tuple(cell)[0] == row.number)

    def cells_of_a_new_row(self, neighbour: EditableRow) -> dict[int, EditableCell]:
        """Returns a new row's cells with its neighbour's address and line. It is a quotation if its neighbour is."""
        columns = self.edition.columns
        cells = {columns.address: self.own_address(neighbour)._replace(fill="")}
        if columns.line is not None and neighbour.text(columns.line):
            cells[columns.line] = EditableCell(neighbour.text(columns.line))
        return cells

    def last_added_before(self, row: EditableRow, places: tuple[int, ...]) -> EditableRow:
        """Returns the row below which a new row for these source words goes, so that added rows keep the source's
        order.
        """
        for following in self.rows[self.positions[row.key] + 1 :]:
            if following.number or not self.places(following) or self.places(following) > places:
                break
            row = following
        return row

    def with_lookups_typed(self, row: EditableRow, cells: Cells) -> dict[int, EditableCell]:
        """Returns these cells and the lookup formulas beside them, with each formula replaced by its present value.

        The formulas would give something else once the cells change.
        """
        typed = dict(cells)
        for group in self.edition.columns.groups:
            is_retyped = any(
                (cell.text, cell.state) != (row.text(column), row.cell(column).state)
                for column, cell in cells.items()
                if column in group.columns
            )
            for column in group.columns if is_retyped else ():
                cell = typed.get(column, row.cell(column))
                if cell.is_looked_up and cell.text and column not in row.unwritable:
                    typed[column] = cell.with_text(cell.text)
        return typed
