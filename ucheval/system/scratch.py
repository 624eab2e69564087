"""Makes temporary folders that do not outlive their run for long, even if it is killed."""

import secrets
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from filelock import FileLock

from ucheval.system.held_files import discard

_PREFIX = "ucheval-scratch-"


def _lock(folder: Path) -> FileLock:
    """Returns the lock that marks a folder as in use. The system releases it when its process ends in any way."""
    return FileLock(f"{folder}.lock", timeout=0)


def _remove(folder: Path, lock: FileLock) -> None:
    discard(folder)
    lock.release()
    discard(Path(lock.lock_file))


@contextmanager
def scratch_folder() -> Iterator[Path]:
    """Gives a temporary folder that is removed after the block. The folders of runs that are over are removed too."""
    temporary = Path(tempfile.gettempdir())
    for leftover in temporary.glob(f"{_PREFIX}*"):
        if leftover.is_dir():
            with suppress(OSError):  # The folder is in use, or is another user's.
                lock = _lock(leftover)
                lock.acquire()
                _remove(leftover, lock)
    folder = temporary / f"{_PREFIX}{secrets.token_hex(6)}"
    lock = _lock(folder)
    lock.acquire()
    try:
        folder.mkdir(mode=0o700)
        yield folder
    finally:
        _remove(folder, lock)
