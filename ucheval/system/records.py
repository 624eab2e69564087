"""The records in earlier-versions/: what each change replaced, and how far it got.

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

_NUMBER = re.compile(r"^[0-9]+|[0-9]{5,}")  # a copy's name may begin "Copy of"
_DIGEST = re.compile("[0-9a-f]{64}")


def digest(data: bytes | None) -> str:
    """Empty for a file that is not there."""
    return "" if data is None else hashlib.sha256(data).hexdigest()


def this_computer() -> str:
    """Many computers keep the name that they were sold with, so the user's home folder counts too."""
    home = digest(str(Path.home()).encode(errors="replace"))
    return f"{socket.gethostname()} ({home[:6]})"


class RecordedFile(NamedTuple):
    path: str  # from the project's folder
    copy: str  # the name under which the earlier file is kept
    before: str  # the digests
    after: str


@dataclass(frozen=True)
class ChangeRecord:
    folder: Path
    state: str
    what: str = ""
    files: tuple[RecordedFile, ...] = ()
    computer: str = ""  # release 1.2 named none
    turn: int = 0  # Each change and each Undo takes the next turn. This is the last one that concerned this change.
    redoes: int = 0  # the number of the undone change that this one makes again

    @property
    def number(self) -> int:
        return number_of(self.folder)

    @property
    def is_cut_short(self) -> bool:
        return self.state in (UNFINISHED, UNDOING)

    @property
    def is_foreign(self) -> bool:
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
    found = _NUMBER.search(folder.name)
    return int(found[0]) if found else 0


def _recorded_file(listed: Any) -> RecordedFile:
    file = RecordedFile(listed["path"], listed["copy"], listed["before"], listed["after"])
    if not all(isinstance(text, str) and "\0" not in text for text in file):
        raise ValueError(file)
    if not _DIGEST.fullmatch(file.after or file.before) or not _DIGEST.fullmatch(file.before or file.after):
        raise ValueError(file)
    if not file.path or not file.copy.strip(".") or re.search(r"[/\\]|^\w:", file.copy):
        raise ValueError(file)
    return file


def _what_was_changed(about: Any) -> str:
    """In the user's language, if the record has a name that this release knows. Otherwise as it was written."""
    as_written = str(about["what"])
    try:
        return change_named(about["name"], **about["values"])
    except (LookupError, TypeError):
        return as_written


def _read(path: Path) -> ChangeRecord:
    try:
        about = json.loads(read_shared(path))
        if about["version"] != 1 or about["state"] not in STATES or not about["files"]:
            raise ValueError(path)
        files = tuple(_recorded_file(listed) for listed in about["files"])
        return ChangeRecord(
            folder=path.parent,
            state=about["state"],
            what=_what_was_changed(about),
            files=files,
            computer=str(about.get("computer", "")),
            turn=int(about.get("turn", 0)),
            redoes=int(about.get("redoes", 0)),
        )
    except (OSError, ValueError, LookupError, TypeError, OverflowError, RecursionError):
        return ChangeRecord(path.parent, DAMAGED)


def _is_a_record(path: Path) -> bool:
    """A copy of a record may have words before its name or after it. A hidden file is one that is being written."""
    return "change" in path.name.lower() and not path.name.startswith(("~", "."))


def next_turn(project: Path) -> int:
    return 1 + max((record.turn for record in history(project)), default=0)


def history(project: Path) -> list[ChangeRecord]:
    """The changes, the latest first. Conflict copies of a record, or of its folder, count as one."""
    changes: dict[tuple[int, tuple[RecordedFile, ...]], ChangeRecord] = {}
    damaged: dict[int, ChangeRecord] = {}
    for path in sorted(filter(_is_a_record, (project / EARLIER_VERSIONS).glob("*/*.[jJ][sS][oO][nN]*"))):
        record = _read(path)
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
