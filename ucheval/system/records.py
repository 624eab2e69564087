"""Reads the records in earlier-versions/, which say what each change replaced and how far it got.

The folder is synced and copied, so a record may be damaged, may be there twice, or may come from another computer.
"""

import hashlib
import json
import re
import socket
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, NamedTuple

from ucheval.system.change_names import NamedChange, change_named
from ucheval.system.folders import EARLIER_VERSIONS
from ucheval.system.held_files import read_shared

RECORD_NAME = "change.json"
# A change goes through these in this order, so of two copies of a record the further one is the later.
STATES = UNFINISHED, DONE, UNDOING, UNDONE = ("unfinished", "done", "undoing", "undone")
DAMAGED = "damaged"

_NUMBER = re.compile(r"^[0-9]+|[0-9]{5,}")  # A copy's name may begin with "Copy of".
_DIGEST = re.compile("[0-9a-f]{64}")


def digest(data: bytes | None) -> str:
    """Returns the SHA-256 digest of a file's contents, or an empty string for a file that is not there."""
    return "" if data is None else hashlib.sha256(data).hexdigest()


def this_computer() -> str:
    """Returns a name for this computer.

    Many computers keep the name that they were sold with, so the user's home folder counts too.
    """
    home = digest(str(Path.home()).encode(errors="replace"))
    return f"{socket.gethostname()} ({home[:6]})"


class RecordedFile(NamedTuple):
    """One file of a recorded change, with its digests before and after the change."""

    path: str  # The path starts from the project's folder.
    copy: str  # The earlier file is kept under this name.
    before: str  # This and `after` are digests.
    after: str


@dataclass(frozen=True)
class ChangeRecord:
    """The record of one change to the user's files, as its change.json has it."""

    folder: Path
    state: str
    what: str = ""
    files: tuple[RecordedFile, ...] = ()
    computer: str = ""  # Release 1.2 named no computer.
    turn: int = 0  # Each change and each Undo takes the next turn. This is the last one that concerned this change.
    redoes: int = 0  # This is the number of the undone change that this one makes again.

    @property
    def number(self) -> int:
        return number_of(self.folder)

    @property
    def is_cut_short(self) -> bool:
        return self.state in (UNFINISHED, UNDOING)

    @property
    def is_foreign(self) -> bool:
        """Tells whether the change was made on another computer."""
        return self.computer not in ("", this_computer())

    def path_of(self, file: RecordedFile) -> Path:
        return self.folder.parent.parent / file.path

    def as_json(self) -> bytes:
        about: dict[str, object] = {
            "version": 1,
            "what": self.what,
            "files": [file._asdict() for file in self.files],
            "state": self.state,
            "computer": self.computer,
            "turn": self.turn,
            "redoes": self.redoes,
        }
        if isinstance(self.what, NamedChange):  # Releases up to 1.3 pass over these two keys, and show "what".
            about |= {"name": self.what.name, "values": self.what.values}
        return json.dumps(about, ensure_ascii=False, indent=1).encode(errors="replace")


def number_of(folder: Path) -> int:
    """Returns the number of the change that a folder in earlier-versions/ holds, or 0 if its name has none."""
    match = _NUMBER.search(folder.name)
    return int(match[0]) if match else 0


def _parse_recorded_file(listed: Any) -> RecordedFile:
    file = RecordedFile(listed["path"], listed["copy"], listed["before"], listed["after"])
    if not all(isinstance(text, str) and "\0" not in text for text in file):
        raise ValueError(file)
    digests = [text for text in (file.before, file.after) if text]
    if not digests or not all(map(_DIGEST.fullmatch, digests)):
        raise ValueError(file)
    if not file.path or not file.copy.strip(".") or re.search(r"[/\\]|^\w:", file.copy):
        raise ValueError(file)
    return file


def _what_was_changed(stored: Any) -> str:
    """Describes the change in the user's language if this release knows its name, and otherwise as it was written."""
    as_written = str(stored["what"])
    try:
        return change_named(stored["name"], **stored["values"])
    except (LookupError, TypeError):
        return as_written


def _read_record(path: Path) -> ChangeRecord:
    """Reads a record. One that cannot be read or understood comes back with the state DAMAGED."""
    try:
        stored = json.loads(read_shared(path))
        if stored["version"] != 1 or stored["state"] not in STATES or not stored["files"]:
            raise ValueError(path)
        files = tuple(_parse_recorded_file(listed) for listed in stored["files"])
        return ChangeRecord(
            folder=path.parent,
            state=stored["state"],
            what=_what_was_changed(stored),
            files=files,
            computer=str(stored.get("computer", "")),
            turn=int(stored.get("turn", 0)),
            redoes=int(stored.get("redoes", 0)),
        )
    except (OSError, ValueError, LookupError, TypeError, OverflowError, RecursionError):
        return ChangeRecord(path.parent, DAMAGED)


def _is_a_record(path: Path) -> bool:
    """Tells whether a file is named like a record.

    A copy of a record may have words before its name or after it. A hidden file is one that is being written.
    """
    return "change" in path.name.lower() and not path.name.startswith(("~", "."))


def next_turn(project: Path) -> int:
    """Returns the next number in the sequence that puts all changes and all Undos in order."""
    return 1 + max((record.turn for record in history(project)), default=0)


def history(project: Path) -> list[ChangeRecord]:
    """Returns the changes, the latest first. Conflict copies of a record, or of its folder, count as one."""
    changes: dict[tuple[int, tuple[RecordedFile, ...]], ChangeRecord] = {}
    damaged: dict[int, ChangeRecord] = {}
    for path in sorted(filter(_is_a_record, (project / EARLIER_VERSIONS).glob("*/*.[jJ][sS][oO][nN]*"))):
        record = _read_record(path)
        if record.state == DAMAGED:
            damaged.setdefault(record.number, record)
            continue
        first = changes.setdefault((record.number, record.files), record)
        if STATES.index(record.state) > STATES.index(first.state):
            changes[record.number, record.files] = replace(record, folder=first.folder)
    # Beside a finished copy, a damaged one says nothing. Beside an unfinished one, it may have said "done".
    for record in changes.values():
        if not record.is_cut_short:
            damaged.pop(record.number, None)
    records = [*changes.values(), *damaged.values()]
    return sorted(records, key=lambda record: (record.number, record.folder.name), reverse=True)
