"""Replaces a user's files, all or none, keeps the earlier ones, and puts them back.

Each change has a folder with those files and a record. The record says "unfinished" before any file is touched, so
that `recovery` can put back what a killed run left half done.
"""

import dataclasses
import os
import shutil
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from datetime import datetime
from itertools import count
from pathlib import Path
from typing import NamedTuple

from ucheval.system import output, records
from ucheval.system.advice import surrounded
from ucheval.system.folders import EARLIER_VERSIONS
from ucheval.system.held_files import discard, read_shared, retry_while_held
from ucheval.system.messages import tr
from ucheval.system.problems import Problem, UchevalError, failure, first_few
from ucheval.system.records import ChangeRecord, RecordedFile, digest


class Replacement(NamedTuple):
    """A file that is to be replaced, with its contents before and after the change."""

    path: Path
    before: bytes | None  # This is None for a new file.
    after: bytes | None  # This is None for a file that is removed.


def read_if_present(path: Path) -> bytes | None:
    """Reads a file, or returns None if there is none."""
    return read_shared(path) if path.is_file() else None


def _refuse_changed(path: Path, expected: str) -> None:
    """Raises an error unless the file still has the expected digest."""
    if digest(read_if_present(path)) != expected:
        cause = tr("It has been changed since this change was shown, so it was not written.")
        raise failure(path, "output", cause, tr("Ask for the change again."))


def _write_safely(path: Path, data: bytes, expected: str | None = None) -> None:
    """Writes a file in one step, after reading the new contents back from the disk.

    If `expected` is given, only a file with that digest is replaced.
    """
    target = path.resolve()
    staged = output.unsynced_beside(target, "new")

    def put_in_place() -> None:
        # This is checked at each try, since Excel may be what holds the file, and be saving it.
        if expected is not None:
            _refuse_changed(path, expected)
        os.replace(staged, target)

    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        with staged.open("wb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if read_shared(staged) != data:
            raise OSError(0, tr("the disk gave back other bytes"))
        with suppress(OSError):
            shutil.copymode(target, staged)
        if expected is not None:
            output.refuse_open([path])
        retry_while_held(put_in_place)
    except OSError as error:
        raise output.cannot_write(path, error) from None
    finally:
        discard(staged)


def save_state(record: ChangeRecord, state: str) -> ChangeRecord:
    """Saves the change's record with this state and this computer's name, and returns the new record."""
    marked = dataclasses.replace(record, state=state, computer=records.this_computer())
    _write_safely(record.folder / records.RECORD_NAME, marked.as_json())
    return marked


@contextmanager
def project_lock(project: Path) -> Iterator[None]:
    """Locks the project against other runs on this computer.

    The lock is not in the project, whose folder may be synced.
    """
    from filelock import FileLock, Timeout

    name = records.this_computer() + os.path.normcase(project.resolve())
    lock = Path(tempfile.gettempdir(), f"ucheval-{digest(name.encode(errors='replace'))[:16]}.lock")
    try:
        with FileLock(lock, timeout=30):
            yield
    except Timeout:
        raise failure(project, "output", tr("Another ucheval is changing these files."), tr("Try again.")) from None
    except OSError as error:
        raise output.cannot_write(Path(error.filename or project), error) from None


def kept_copy(record: ChangeRecord, file: RecordedFile) -> bytes | None:
    """Returns the file as it was before the change, if a whole copy is there. A conflict copy of the folder will do."""
    for folder in sorted(record.folder.parent.iterdir()):
        if records.number_of(folder) == record.number:
            data = read_if_present(folder / file.copy)
            if digest(data) == file.before:
                return data
    return None


def _keep_undone_copy(record: ChangeRecord, file: RecordedFile, data: bytes) -> None:
    """Keeps a copy of the changed file before the earlier one is put back. No other copy is overwritten."""
    name = Path(file.copy)
    for number in count(1):
        kept = record.folder / f"{name.stem} (undone{'' if number == 1 else f' {number}'}){name.suffix}"
        if read_if_present(kept) == data:
            return
        if not kept.exists():
            _write_safely(kept, data)
            return


def undone_copy(record: ChangeRecord, file: RecordedFile) -> bytes | None:
    """Returns the file as the change had left it, if that was kept when the change was undone."""
    kept = (path for path in sorted(record.folder.iterdir()) if path.name.startswith(Path(file.copy).stem))
    return next((data for data in map(read_if_present, kept) if data is not None and digest(data) == file.after), None)


def put_back(record: ChangeRecord, file: RecordedFile) -> None:
    """Puts one file back as it was before the change.

    Raises an error unless the file is as the change left it, and its kept copy is whole.
    """
    path = record.path_of(file)
    present = read_if_present(path)
    earlier = kept_copy(record, file)
    if digest(present) != file.after:
        raise failure(path, "output", tr("It has been saved since."), "")
    if file.before and earlier is None:
        raise failure(path, "output", tr("Its kept copy is missing or damaged."), "")
    if present is not None:
        _keep_undone_copy(record, file, present)
    _write_or_remove(path, earlier, expected=file.after)


def _write_or_remove(path: Path, data: bytes | None, expected: str) -> None:
    """Writes the file, or removes it if `data` is None, provided that it still has the expected digest."""

    def remove() -> None:
        _refuse_changed(path, expected)
        path.unlink()

    if data is not None:
        _write_safely(path, data, expected)
        return
    output.refuse_open([path])
    try:
        retry_while_held(remove)
    except OSError as error:
        raise output.cannot_write(path, error) from None


def take_back(record: ChangeRecord, files: Sequence[RecordedFile]) -> list[Problem]:
    """Puts these files back and marks the change as undone. If it cannot, it says which were not, and why."""
    waiting = list(files)
    try:
        while waiting:
            put_back(record, waiting[0])
            waiting.pop(0)
        save_state(record, records.UNDONE)
    except OSError as error:
        obstacle = output.cannot_write(Path(error.filename or record.folder), error).problems[0]
    except UchevalError as error:
        obstacle = error.problems[0]
    else:
        return []
    cause = tr(
        "The change ({what}) is not wholly taken back. Put back: {done}. Not put back: {waiting}. {file}: {obstacle}",
        what=record.what,
        done=list_paths([file for file in files if file not in waiting]),
        waiting=list_paths(waiting),
        file=Path(obstacle.file).name,
        obstacle=obstacle.cause,
    )
    next_try = tr("ucheval tries again whenever it reads the project. The earlier files are in this folder.")
    remedy = surrounded(obstacle.remedy, after=f" {next_try}") if obstacle.remedy else next_try
    return [Problem(str(record.folder), "", "unfinished-change", cause, remedy)]


def list_paths(files: Sequence[RecordedFile]) -> str:
    """Lists the files' paths for a message."""
    return first_few([file.path for file in files], most=100) or tr("none")


def _path_from_project(path: Path, project: Path) -> str:
    """Returns the path from the project's folder, so that the project can be moved.

    A link keeps its own name, since a lock may stand beside that.
    """
    named = path.parent.resolve() / path.name
    with suppress(ValueError):  # The file is on another drive.
        return Path(os.path.relpath(named, project.resolve())).as_posix()
    return str(named)


def _new_record(project: Path, what: str, files: Sequence[Replacement], redoes: int) -> ChangeRecord:
    folders = (project / EARLIER_VERSIONS).glob("*")
    number = 1 + max(map(records.number_of, folders), default=0)
    folder = project / EARLIER_VERSIONS / f"{number:05} {datetime.now():%Y-%m-%d %H.%M}"
    recorded_files = []
    for position, (path, before, after) in enumerate(files, 1):
        recorded_files.append(
            RecordedFile(_path_from_project(path, project), f"{position} {path.name}", digest(before), digest(after))
        )
    return ChangeRecord(
        folder, records.UNFINISHED, what, tuple(recorded_files), turn=records.next_turn(project), redoes=redoes
    )


def replace(project: Path, what: str, files: Sequence[Replacement], redoes: int = 0) -> Path:
    """Replaces all the files or none, records the change, and returns the folder that keeps the earlier files."""
    with project_lock(project):
        output.refuse_open(file.path for file in files)
        for file in files:
            _refuse_changed(file.path, digest(file.before))
        record = _new_record(project, what, files, redoes)
        try:
            for file, recorded in zip(files, record.files, strict=True):
                if file.before is not None:
                    _write_safely(record.folder / recorded.copy, file.before)
            record = save_state(record, records.UNFINISHED)
        except UchevalError:
            discard(record.folder)  # Nothing has been touched, and the room may be needed.
            raise
        try:
            for file in files:
                _write_or_remove(file.path, file.after, expected=digest(file.before))
            save_state(record, records.DONE)
        except BaseException as error:
            written = [file for file in record.files if digest(read_if_present(record.path_of(file))) == file.after]
            not_put_back = take_back(record, written)
            if not_put_back and isinstance(error, UchevalError):
                raise UchevalError(*error.problems, *not_put_back) from None
            raise
    return record.folder
