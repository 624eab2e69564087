"""The file in which decisions wait until they are saved. Several desks on one computer may share it.

Each line is a JSON object of one of three kinds: a step; the rows of a version of a table in which steps were made; or
the announcement of a save that has begun. A line that cannot be read is kept as it is.
"""

import json
import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, NamedTuple

from ucheval.review.steps import RowChange, Step
from ucheval.system import journal, output
from ucheval.system.drafts import own_draft
from ucheval.system.held_files import retry_while_held
from ucheval.table.editable import EMPTY_CELL, STATES, EditableCell
from ucheval.table.matching import RowIdentity

FORMAT = 2


class TableVersion(NamedTuple):
    """The rows that a table had, by which they are found again once it has been changed in Excel."""

    version: str
    numbers: list[int]
    identities: list[RowIdentity]


class BegunSave(NamedTuple):
    """The announcement of a save, by which a desk that is killed during it can tell afterwards what was saved."""

    earlier_changes: int  # The number of the last change that earlier-versions/ had before.
    sermons: list[str]
    tables: list[str]  # The digests of the tables that change, as they are saved.
    saved: dict[str, list[int]]  # By the name of a step, the positions of its changes that are saved.


Entry = Step | TableVersion | BegunSave


def _without_defaults(values: Mapping[str, Any], defaults: Mapping[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in values.items() if name not in defaults or value != defaults[name]}


def _json_line(entry: Entry) -> str:
    """Returns the line of JSON by which an entry is stored in the draft."""
    stored: dict[str, Any]
    if isinstance(entry, Step):
        changes = []
        for change in entry.changes:
            cells = {
                column: _without_defaults(cell._asdict(), EMPTY_CELL._asdict()) for column, cell in change.cells.items()
            }
            changes.append(_without_defaults(change._asdict(), RowChange._field_defaults) | {"cells": cells})
        stored = {"step": entry.name, "made_in": entry.made_in, "is_one_whole": entry.is_one_whole, "changes": changes}
    elif isinstance(entry, TableVersion):
        stored = {"table": entry.version, "numbers": entry.numbers, "rows": entry.identities}
    else:
        stored = {"saving": entry._asdict()}
    return json.dumps(stored | {"format": FORMAT}, ensure_ascii=False)


def _parse_cell(stored: dict[str, Any]) -> EditableCell:
    cell = EditableCell(**stored)._replace(reasons=tuple(map(str, stored.get("reasons", ()))))
    texts = (cell.text, cell.fill, cell.waiting, cell.rejected)
    if not all(isinstance(text, str) for text in texts) or cell.state not in STATES:
        raise ValueError(stored)
    return cell


def _parse_change(stored: dict[str, Any]) -> RowChange:
    cells = {int(column): _parse_cell(cell) for column, cell in stored["cells"].items()}
    places = tuple(map(int, stored["places"])) if "places" in stored else None
    change = RowChange(**stored)._replace(cells=cells, places=places)
    if not all(isinstance(text, str) for text in (change.sermon, change.version, change.key, change.label)):
        raise ValueError(stored)
    return change


def parse_line(line: str) -> Entry | None:
    """Parses a line of a draft.

    Returns None if it was cut off when the computer stopped, or if a later release wrote it.
    """
    try:
        stored = json.loads(line)
        if stored["format"] != FORMAT:
            return None
        if "step" in stored:
            changes = tuple(map(_parse_change, stored["changes"]))
            return Step(str(stored["step"]), str(stored["made_in"]), changes, bool(stored["is_one_whole"]))
        if "table" in stored:
            identities = [RowIdentity(*map(str, row)) for row, _ in zip(stored["rows"], stored["numbers"], strict=True)]
            return TableVersion(str(stored["table"]), list(map(int, stored["numbers"])), identities)
        return BegunSave(**stored["saving"])
    except (ValueError, TypeError, LookupError, AttributeError, RecursionError):
        return None


def read_lines(path: Path) -> list[str]:
    return _split_lines(journal.read_if_present(path) or b"")


def _split_lines(data: bytes) -> list[str]:
    lines = data.decode("utf-8-sig", errors="replace").split("\n")
    return [line.strip() for line in lines if line.strip()]


class Draft:
    """This computer's draft. It is read and changed only within `locked`."""

    def __init__(self, project: Path) -> None:
        self.path = own_draft(project)
        self.steps: list[Step] = []
        self.versions: dict[str, TableVersion] = {}
        self.begun_save: BegunSave | None = None
        self.unreadable_lines: list[str] = []
        self._data = b""  # The file as it was last read or written.
        self._entries: dict[str, Entry | None] = {}  # By their lines, in the file's order.
        self._is_locked = False

    @contextmanager
    def locked(self) -> Iterator[None]:
        """Keeps the other desks out, and reads what they have decided meanwhile."""
        if self._is_locked:
            yield
            return
        with journal.project_lock(self.path.parent):
            self._is_locked = True
            try:
                data = journal.read_if_present(self.path) or b""
                if data != self._data:
                    self._set_contents(
                        data, {line: self._entries.get(line) or parse_line(line) for line in _split_lines(data)}
                    )
                yield
            finally:
                self._is_locked = False

    def _set_contents(self, data: bytes, entries: dict[str, Entry | None]) -> None:
        """Remembers the file's bytes and entries, and sorts the entries by their kind."""
        self._data = data
        self._entries = entries
        self.steps = [entry for entry in entries.values() if isinstance(entry, Step)]
        self.versions = {entry.version: entry for entry in entries.values() if isinstance(entry, TableVersion)}
        self.begun_save = next((entry for entry in entries.values() if isinstance(entry, BegunSave)), None)
        self.unreadable_lines = [line for line, entry in entries.items() if entry is None]

    def append(self, entries: Iterable[Entry], unreadable_lines: Iterable[str] = ()) -> None:
        """Adds entries at the end of the file, and any unreadable lines that are taken over from another draft."""
        added: dict[str, Entry | None] = {_json_line(entry): entry for entry in entries}
        added |= dict.fromkeys(unreadable_lines)
        # An earlier line may lack its end.
        data = "".join(f"\n{line}\n" for line in added).encode(errors="replace")
        try:
            self.path.parent.mkdir(exist_ok=True)
            with retry_while_held(lambda: self.path.open("ab")) as file:
                file.write(data)
        except OSError as error:
            raise output.cannot_write(self.path, error) from None
        self._set_contents(self._data + data, self._entries | added)

    def replace_steps(self, steps: Sequence[Step], keeps_unreadable_lines: bool = True) -> None:
        """Writes the draft anew with just these steps. A draft that has nothing left is removed."""
        lines = {id(entry): line for line, entry in self._entries.items()}
        steps = [step for step in steps if step.changes]
        needed_versions = {change.version for step in steps for change in step.changes}
        kept: list[Entry] = [table for table in self.versions.values() if table.version in needed_versions]
        kept += steps
        entries: dict[str, Entry | None] = {lines.get(id(entry)) or _json_line(entry): entry for entry in kept}
        if keeps_unreadable_lines:
            entries |= dict.fromkeys(self.unreadable_lines)
        data = "".join(f"{line}\n" for line in entries).encode(errors="replace")
        try:
            self._write(data)
        except OSError as error:
            raise output.cannot_write(self.path, error) from None
        self._set_contents(data, entries)

    def _write(self, data: bytes) -> None:
        """Replaces the file with these bytes in one step, or removes it if there are none."""
        if data:
            staged = self.path.with_name(f"~${self.path.stem}.new")
            staged.write_bytes(data)
            retry_while_held(os.replace, staged, self.path)
            return
        retry_while_held(lambda: self.path.unlink(missing_ok=True))
        with suppress(OSError):  # Another computer's draft may be in the folder.
            self.path.parent.rmdir()
