"""Replaces a user's files, all or none, and keeps the earlier ones.

Each change has a folder with those files and a record. The record says "unfinished" before any file is touched, so
that the next run can put back what a killed one left half done.
"""

import hashlib
import json
import os
import shutil
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from datetime import datetime
from pathlib import Path
from typing import Any, NamedTuple

from ucheval.system import output
from ucheval.system.folders import EARLIER_VERSIONS
from ucheval.system.held_files import discard, patiently, read_shared
from ucheval.system.messages import tr
from ucheval.system.problems import Problem, UchevalError, failure

_RECORD = "change.json"
_UNFINISHED, _DONE, _UNDONE = "unfinished", "done", "undone"


class Replacement(NamedTuple):
    path: Path
    before: bytes | None  # None for a new file
    after: bytes


def _digest(data: bytes | None) -> str:
    return "" if data is None else hashlib.sha256(data).hexdigest()


def _present(path: Path) -> bytes | None:
    return read_shared(path) if path.exists() else None


def _write(path: Path, data: bytes) -> None:
    """In one step, and only once it has been read back from the disk."""
    staged = path.with_name(f".{path.name}.ucheval-new")
    path.parent.mkdir(parents=True, exist_ok=True)
    try:
        with staged.open("wb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if read_shared(staged) != data:
            raise OSError(0, tr("the disk gave back other bytes"), str(path))
        with suppress(OSError):
            shutil.copymode(path, staged)
        patiently(os.replace, staged, path)
    finally:
        discard(staged)


class _Record(NamedTuple):
    folder: Path
    about: dict[str, Any]

    def files(self) -> Iterator[tuple[Path, Path, str, str]]:
        """Each with its kept copy, and its digests before and after."""
        for file in self.about["files"]:
            yield self.folder.parent.parent / file["path"], self.folder / file["copy"], file["before"], file["after"]

    def mark(self, state: str) -> None:
        _write(self.folder / _RECORD, json.dumps(self.about | {"state": state}, ensure_ascii=False, indent=1).encode())

    def put_back(self) -> None:
        """What has been edited since is left alone."""
        for path, copy, before, after in self.files():
            discard(path.with_name(f".{path.name}.ucheval-new"))
            if _digest(_present(path)) == after:
                output.refuse_open([path])
                if before:
                    _write(path, read_shared(copy))
                else:
                    _write(copy, read_shared(path))
                    patiently(path.unlink)
        self.mark(_UNDONE)


def _records(project: Path, state: str) -> Iterator[_Record]:
    """The latest first."""
    for path in sorted((project / EARLIER_VERSIONS).glob(f"*/{_RECORD}"), reverse=True):
        with suppress(OSError, ValueError, KeyError, TypeError):
            about = json.loads(path.read_bytes())
            if about["state"] == state:
                yield _Record(path.parent, about)


@contextmanager
def _alone(project: Path) -> Iterator[None]:
    from filelock import FileLock, Timeout

    try:
        (project / EARLIER_VERSIONS).mkdir(exist_ok=True)
        with FileLock(project / EARLIER_VERSIONS / ".lock", timeout=30):
            for record in _records(project, _UNFINISHED):
                record.put_back()
            yield
    except Timeout:
        raise failure(project, "output", tr("Another ucheval is changing these files."), tr("Try again.")) from None
    except OSError as error:
        raise output.cannot_write(Path(error.filename or project), error) from None


def recover(project: Path) -> list[Problem]:
    unfinished = list(_records(project, _UNFINISHED))
    if unfinished:
        with _alone(project):
            pass
    cause = tr("A change was cut short, and its files have been put back as they were before it.")
    undone = {record.folder for record in _records(project, _UNDONE)} if unfinished else set()
    return [Problem(str(record.folder), "", "restored", cause) for record in unfinished if record.folder in undone]


def _relative(path: Path, project: Path) -> str:
    """So that the project can be moved."""
    with suppress(ValueError):  # on another drive
        return Path(os.path.relpath(path.resolve(), project.resolve())).as_posix()
    return str(path.resolve())


def replace(project: Path, what: str, files: Sequence[Replacement]) -> Path:
    """Gives the folder in which the earlier files are kept."""
    with _alone(project):
        output.refuse_open(file.path for file in files)
        for file in files:
            if _present(file.path) != file.before:
                cause = tr("It has been changed since this change was shown, so nothing was written.")
                raise failure(file.path, "output", cause, tr("Ask for the change again."))
        numbers = (path.name.partition(" ")[0] for path in (project / EARLIER_VERSIONS).iterdir())
        number = 1 + max((int(found) for found in numbers if found.isdecimal()), default=0)
        folder = project / EARLIER_VERSIONS / f"{number:05} {datetime.now():%Y-%m-%d %H.%M}"
        listed = [
            {
                "path": _relative(path, project),
                "copy": f"{n} {path.name}",
                "before": _digest(before),
                "after": _digest(after),
            }
            for n, (path, before, after) in enumerate(files, 1)
        ]
        record = _Record(folder, {"version": 1, "what": what, "files": listed})
        for file, (_, copy, _, _) in zip(files, record.files(), strict=True):
            if file.before is not None:
                _write(copy, file.before)
        record.mark(_UNFINISHED)
        try:
            for file in files:
                _write(file.path.resolve(), file.after)
            record.mark(_DONE)
        except BaseException:
            record.put_back()
            raise
    return folder


def last_change(project: Path) -> str:
    """What `undo` would undo."""
    return next((str(record.about["what"]) for record in _records(project, _DONE)), "")


def undo(project: Path) -> str:
    """Gives what was undone."""
    if not last_change(project):
        raise failure(
            project / EARLIER_VERSIONS,
            "output",
            tr("There is no change to undo."),
            tr("Run this in the project's folder."),
        )
    with _alone(project):
        record = next(_records(project, _DONE))
        problems = []
        for path, copy, before, after in record.files():
            output.refuse_open([path])
            if _digest(_present(path)) != after:
                cause = tr("It has been edited since, so nothing was undone.")
                problems.append(
                    Problem(
                        str(path), "", "output", cause, tr("The earlier files are in {folder}.", folder=record.folder)
                    )
                )
            elif before and _digest(_present(copy)) != before:
                cause = tr("This kept copy is missing or has been edited, so nothing was undone.")
                problems.append(Problem(str(copy), "", "output", cause, tr("Restore it from your own backup.")))
        if problems:
            raise UchevalError(*problems)
        record.mark(_UNFINISHED)
        record.put_back()
    return str(record.about["what"])
