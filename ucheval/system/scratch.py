"""Temporary folders that do not outlive their run for long, even if it is killed."""

import secrets
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from filelock import FileLock

from ucheval.system.held_files import discard

_PREFIX = "ucheval-scratch-"


def _lock(folder: Path) -> FileLock:
    """The system gives it up when its process ends, however that happens."""
    return FileLock(f"{folder}.lock", timeout=0)


def _remove(folder: Path, lock: FileLock) -> None:
    discard(folder)
    lock.release()
    discard(Path(lock.lock_file))


@contextmanager
def scratch_folder() -> Iterator[Path]:
    """It also clears away those of runs that are over."""
    temporary = Path(tempfile.gettempdir())
    for left in temporary.glob(f"{_PREFIX}*"):
        if left.is_dir():
            with suppress(OSError):  # it is in use, or another user's
                lock = _lock(left)
                lock.acquire()
                _remove(left, lock)
    folder = temporary / f"{_PREFIX}{secrets.token_hex(6)}"
    lock = _lock(folder)
    lock.acquire()
    try:
        folder.mkdir(mode=0o700)
        yield folder
    finally:
        _remove(folder, lock)
