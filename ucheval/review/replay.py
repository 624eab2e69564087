"""Applies a draft's steps to a table's rows. A decision that might land on another word is set aside instead."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from ucheval.model.edition import Edition
from ucheval.office.row_insertion import can_take_rows
from ucheval.review.draft import TableVersion
from ucheval.review.steps import ADDED, RowChange, Step, fingerprint
from ucheval.system.messages import marked
from ucheval.system.records import digest
from ucheval.table.editable import EMPTY_CELL, EditableRow
from ucheval.table.matching import identity_of, match_rows
from ucheval.table.resolving import OpenTable, resolved_again

ROW_HAS_CHANGED = marked("The row has been changed in the workbook since, or cannot be told from another.")
ROWS_CANNOT_MOVE = marked(
    "The workbook now has formulas, links, rules or ranges, so rows must be inserted and deleted in Excel."
)

_STEPS_KEPT_READY = 20  # So many can be taken back without applying all the earlier ones again.


class SetAside(NamedTuple):
    """A change that cannot be applied to the table as it is now, with the reason."""

    step: str
    position: int  # The change's position among those of its step.
    change: RowChange
    reason: str


@dataclass(frozen=True)
class DecidedRows:
    """A table's rows as some steps leave them."""

    rows: list[EditableRow]
    positions: dict[str, int]  # By key.
    places: dict[str, tuple[int, ...]] = field(default_factory=dict)  # By key, for the rows that were linked anew.
    inserted_below: dict[str, int] = field(default_factory=dict)  # For each new row, the number of a row of the table.
    saved_as: dict[str, str] = field(default_factory=dict)  # For a new row that the table has already, its key there.
    set_aside: tuple[SetAside, ...] = ()
    unresolved: frozenset[str] = frozenset()  # The keys of the rows whose address and phrase may be out of date.

    @cached_property
    def keys_by_place(self) -> dict[int, list[str]]:
        return keys_by_place(self.places)

    def excerpt(self, positions: range) -> "DecidedRows":
        rows = self.rows[positions.start : positions.stop]
        return replace(self, rows=rows, positions=_positions_by_key(rows))


def keys_by_place(places: Mapping[str, tuple[int, ...]]) -> dict[int, list[str]]:
    """Returns the keys of the rows that are linked to each place, given the places of each row."""
    keys: dict[int, list[str]] = {}
    for key, of_one_row in places.items():
        for place in of_one_row:
            keys.setdefault(place, []).append(key)
    return keys


def _positions_by_key(rows: Sequence[EditableRow]) -> dict[str, int]:
    return {row.key: position for position, row in enumerate(rows)}


class _MatchedRow(NamedTuple):
    """The present key of a row of an earlier version, and whether it still has the same neighbours."""

    key: str
    has_same_row_above: bool = True
    has_same_row_below: bool = True


class Replay:
    """Applies steps to one version of a table, and caches the rows after the latest steps."""

    def __init__(self, sermon: str, table: OpenTable, edition: Edition) -> None:
        self._sermon = sermon
        self._table = table
        self._edition = edition
        self.version = digest(table.file.data)[:16]
        self._steps: list[Step] = []
        self._after_steps = {
            0: DecidedRows(table.rows, _positions_by_key(table.rows))
        }  # By the number of steps applied.
        self._versions: Mapping[str, TableVersion] = {}
        self._found_in_version: dict[str, dict[str, _MatchedRow]] = {}

    @cached_property
    def can_insert_and_delete_rows(self) -> bool:
        """Whether rows can be inserted into this workbook and deleted from it without harm."""
        return can_take_rows(self._table.file, self._table.layout.sheet)

    @cached_property
    def table_version(self) -> TableVersion:
        """What the draft stores of this table, to find its rows again after it has been changed."""
        rows = self._table.rows
        identities = [identity_of(row, self._edition) for row in rows]
        return TableVersion(self.version, [row.number for row in rows], identities)

    def follow(self, steps: list[Step], versions: Mapping[str, TableVersion]) -> DecidedRows:
        """Returns the rows after these steps. Steps that were there at the last call are not applied again."""
        self._versions = versions
        shared = 0
        while shared < min(len(steps), len(self._steps)) and steps[shared] is self._steps[shared]:
            shared += 1
        first_kept = len(steps) - _STEPS_KEPT_READY
        start = max(count for count in self._after_steps if count <= shared)
        decided = self._after_steps[start]
        kept = [count for count in self._after_steps if count == 0 or first_kept <= count <= start]
        self._steps, self._after_steps = steps, {count: self._after_steps[count] for count in kept}
        for count, step in enumerate(steps[start:], start + 1):
            decided = self._apply_step(decided, step)
            if count >= first_kept:
                decided = self._after_steps[count] = self._resolve_changed_rows(decided)
        return decided

    def trial(self, decided: DecidedRows, step: Step) -> DecidedRows:
        """Returns the rows as one more step would leave them."""
        return self._resolve_changed_rows(self._apply_step(decided, step))

    def sketch(self, decided: DecidedRows, step: Step) -> DecidedRows:
        """Returns the rows after one more step, but leaves their addresses and phrases to `with_excerpt`."""
        return self._apply_step(decided, step)

    def with_excerpt(self, whole: DecidedRows, positions: range, excerpt: DecidedRows) -> DecidedRows:
        """Returns all the rows, with those of an excerpt in place of the ones at these positions."""
        rows = list(whole.rows)
        rows[positions.start : positions.stop] = excerpt.rows
        new_positions = whole.positions if len(rows) == len(whole.rows) else _positions_by_key(rows)
        return self._resolve_changed_rows(replace(excerpt, rows=rows, positions=new_positions))

    def _resolve_changed_rows(self, decided: DecidedRows) -> DecidedRows:
        """Returns the rows with the addresses and phrases of the changed ones worked out again."""
        changed = [decided.positions[key] for key in decided.unresolved if key in decided.positions]
        rows = resolved_again(decided.rows, changed, self._table.file, self._edition)
        return replace(decided, rows=rows, unresolved=frozenset())

    def _apply_step(self, before: DecidedRows, step: Step) -> DecidedRows:
        """Returns the rows after a step's changes to this sermon. Changes that do not fit are set aside."""
        changes_here = [
            (position, change) for position, change in enumerate(step.changes) if change.sermon == self._sermon
        ]
        decided = before
        set_aside = []
        for position, change in changes_here:
            outcome = self._with_change(decided, change)
            if isinstance(outcome, DecidedRows):
                decided = outcome
            elif change.is_decided or (change.inserts_row and step.is_one_whole):
                set_aside.append(SetAside(step.name, position, change, outcome))
        if set_aside and step.is_one_whole:
            reasons = {part.reason for part in set_aside}
            reason = ROWS_CANNOT_MOVE if ROWS_CANNOT_MOVE in reasons else ROW_HAS_CHANGED
            decided = before
            set_aside = [
                SetAside(step.name, position, change, reason) for position, change in changes_here if change.is_decided
            ]
        return replace(decided, set_aside=(*before.set_aside, *set_aside))

    def _with_change(self, decided: DecidedRows, change: RowChange) -> DecidedRows | str:
        """Gives the rows with the change made, or else the reason why it is set aside."""
        if (change.inserts_row or change.deletes_row) and not self.can_insert_and_delete_rows:
            return ROWS_CANNOT_MOVE
        key = change.below or change.above or change.key
        match = (
            self._find_row(key, change.version) if key not in decided.saved_as else _MatchedRow(decided.saved_as[key])
        )
        if match is None or match.key not in decided.positions:
            return ROW_HAS_CHANGED
        position = decided.positions[match.key]
        row = decided.rows[position]
        if change.inserts_row:
            is_same_gap = match.has_same_row_below if change.below else match.has_same_row_above
            if is_same_gap and key not in decided.saved_as and change.key not in decided.positions:
                return _with_new_row(decided, position, change)
            return self._with_row_found_saved(decided, position, change)
        if fingerprint(row, self._edition) != change.seen:
            return decided if _is_already_made(change, row) else ROW_HAS_CHANGED
        if change.deletes_row:
            return _without_row(decided, position)
        if not _fits_its_cells(change, row, match):
            return ROW_HAS_CHANGED
        return _with_new_cells(decided, position, change)

    def _with_row_found_saved(self, decided: DecidedRows, position: int, change: RowChange) -> DecidedRows | str:
        """Takes a new row as saved if a row with its words stands there already, or returns why it is set aside.

        Another row has come where this one was to go. It may be this very one, saved from a copy of the draft.
        """
        beside = (
            decided.rows[position + 1 : position + 2] if change.below else decided.rows[max(position - 1, 0) : position]
        )
        words = [change.cells.get(column, EMPTY_CELL).text for column in self._edition.columns.words]
        for row in beside:
            if any(words) and words == list(map(row.text, self._edition.columns.words)):
                return replace(decided, saved_as=decided.saved_as | {change.key: row.key})
        return ROW_HAS_CHANGED

    def _find_row(self, key: str, version: str) -> _MatchedRow | None:
        """Finds the row that had this key in some version of the table. Returns None if that is in doubt."""
        if not version:
            return None
        if key.startswith(ADDED) or version == self.version:
            return _MatchedRow(key)
        if version not in self._versions:
            return None
        if version not in self._found_in_version:
            self._found_in_version[version] = self._match_earlier_rows(self._versions[version])
        return self._found_in_version[version].get(key)

    def _match_earlier_rows(self, earlier: TableVersion) -> dict[str, _MatchedRow]:
        """Returns where the rows of an earlier version are now, by the keys that they had then."""
        matches = match_rows(earlier.identities, self.table_version.identities)
        with_ends = matches | {-1: -1, len(earlier.numbers): len(self._table.rows)}
        matched_rows = {}
        for old, new in matches.items():
            matched_rows[str(earlier.numbers[old])] = _MatchedRow(
                key=self._table.rows[new].key,
                has_same_row_above=with_ends.get(old - 1) == new - 1,
                has_same_row_below=with_ends.get(old + 1) == new + 1,
            )
        return matched_rows


def _is_already_made(change: RowChange, row: EditableRow) -> bool:
    """Whether the row has all that the change would give it, as when the editor has typed the same in Excel."""
    for column, cell in change.cells.items():
        present = row.cell(column)
        if (cell.text, cell.state, bool(cell.fill)) != (present.text, present.state, bool(present.fill)):
            return False
    return not change.deletes_row


def _fits_its_cells(change: RowChange, row: EditableRow, match: _MatchedRow) -> bool:
    """Says whether a change can still be written into its row.

    A cell may have been merged away since, and a fill makes another phrase among other neighbours.
    """
    for column, cell in change.cells.items():
        if column in row.unwritable and cell.text != row.text(column):
            return False
        if cell.fill != row.cell(column).fill and not (match.has_same_row_above and match.has_same_row_below):
            return False
    return True


def _with_places(decided: DecidedRows, key: str, change: RowChange) -> dict[str, tuple[int, ...]]:
    """Returns the places of the relinked rows, with those that a change gives its row."""
    return decided.places if change.places is None else decided.places | {key: change.places}


def _with_new_cells(decided: DecidedRows, position: int, change: RowChange) -> DecidedRows:
    rows = list(decided.rows)
    row = rows[position] = rows[position].with_cells(change.cells)
    places = _with_places(decided, row.key, change)
    return replace(decided, rows=rows, places=places, unresolved=decided.unresolved | {row.key})


def _with_new_row(decided: DecidedRows, position: int, change: RowChange) -> DecidedRows:
    """Returns the rows with a new one inserted beside the row at `position`."""
    rows = list(decided.rows)
    neighbour = rows[position]
    new_row = EditableRow(0, {}, change.key).with_cells(change.cells)
    if change.below:
        rows.insert(position + 1, new_row)
        number = neighbour.number
    else:
        rows[position] = neighbour._replace(touches_row_above=True)
        rows.insert(position, new_row._replace(touches_row_above=neighbour.touches_row_above))
        number = neighbour.number - 1
    return replace(
        decided,
        rows=rows,
        positions=_positions_by_key(rows),
        places=_with_places(decided, change.key, change),
        inserted_below=decided.inserted_below | {change.key: decided.inserted_below.get(neighbour.key, number)},
        unresolved=decided.unresolved | {change.key},
    )


def _without_row(decided: DecidedRows, position: int) -> DecidedRows:
    rows = list(decided.rows)
    deleted = rows.pop(position)
    if position < len(rows) and not deleted.touches_row_above:
        rows[position] = rows[position]._replace(touches_row_above=False)
    neighbours = {row.key for row in rows[max(position - 1, 0) : position + 1]}
    return replace(decided, rows=rows, positions=_positions_by_key(rows), unresolved=decided.unresolved | neighbours)
