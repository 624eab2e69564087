"""Reads and removes files that other programs hold.

Excel and OneDrive hold one for as long as they like, and virus scanners for a moment.
"""

import os
import shutil
import stat
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any, TypeVar

Result = TypeVar("Result")

_PAUSES = (0.05, 0.1, 0.2, 0.4, 0.8, 1.5)  # seconds


def retry_while_held(function: Callable[..., Result], *arguments: Any) -> Result:
    """Calls the function, and tries again for about three seconds while it is refused permission."""
    for pause in _PAUSES:
        with suppress(PermissionError):
            return function(*arguments)
        time.sleep(pause)
    return function(*arguments)


def _read(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except PermissionError:
        if sys.platform != "win32":
            raise
        import _winapi
        import msvcrt

        # Python's own `open` does not share deletion, and so is refused while Excel has a file open within OneDrive.
        share_all = 0x1 | 0x2 | 0x4  # reading, writing and deleting
        handle = _winapi.CreateFile(str(path), _winapi.GENERIC_READ, share_all, 0, _winapi.OPEN_EXISTING, 0, 0)
        with open(msvcrt.open_osfhandle(handle, os.O_RDONLY), "rb") as file:
            return file.read()


def read_shared(path: Path) -> bytes:
    """Reads a file even while Excel or another program has it open."""
    return retry_while_held(_read, path)


def _remove(path: Path) -> None:
    if path.is_dir() and not path.is_symlink():
        shutil.rmtree(path, ignore_errors=True)
    else:
        with suppress(OSError):
            path.unlink()


def _make_writable(path: Path) -> None:
    """Makes a file, or a folder and all in it, writable.

    Windows does not remove a read-only file, nor the other systems anything in a read-only folder.
    """
    with suppress(OSError):
        if not path.is_symlink():
            path.chmod(path.stat().st_mode | stat.S_IWUSR)
            if path.is_dir():
                for inner in path.iterdir():
                    _make_writable(inner)


def discard(path: Path, wait: bool = True) -> None:
    """Removes a file or a folder of ours. What cannot be removed now is left for the next run."""
    _remove(path)
    for pause in _PAUSES if wait else [0]:
        if not os.path.lexists(path):
            return
        time.sleep(pause)
        _make_writable(path)
        _remove(path)
