"""Files that other programs hold: Excel and OneDrive for as long as they like, virus scanners for a moment."""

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


def patiently(act: Callable[..., Result], *arguments: Any) -> Result:
    for pause in _PAUSES:
        with suppress(PermissionError):
            return act(*arguments)
        time.sleep(pause)
    return act(*arguments)


def _open_on_windows(path: Path, winapi: Any, msvcrt: Any) -> int:
    """Python's own `open` does not share deletion, and so is refused while Excel has a file open within OneDrive."""
    share_all = 0x1 | 0x2 | 0x4  # reading, writing and deleting
    handle = winapi.CreateFile(str(path), winapi.GENERIC_READ, share_all, 0, winapi.OPEN_EXISTING, 0, 0)
    return int(msvcrt.open_osfhandle(handle, os.O_RDONLY))


def _read(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except PermissionError:
        if sys.platform != "win32":
            raise
        import _winapi
        import msvcrt

        with open(_open_on_windows(path, _winapi, msvcrt), "rb") as file:
            return file.read()


def read_shared(path: Path) -> bytes:
    return patiently(_read, path)


def _unlock_and_remove(remove: Callable[[Any], None], path: str | Path) -> None:
    try:
        remove(path)
    except PermissionError:
        # Windows minds a read-only file, and the other systems a read-only folder.
        for locked in (path, os.path.dirname(path) or "."):
            with suppress(OSError):
                if not os.path.islink(locked):
                    os.chmod(locked, os.stat(locked).st_mode | stat.S_IWUSR)
        remove(path)


def discard(path: Path) -> None:
    """Removes a file or a folder of ours. What cannot be removed now is left for the next run."""

    def remove() -> None:
        if path.is_dir() and not path.is_symlink():
            shutil.rmtree(path, onerror=lambda failed, name, _: _unlock_and_remove(failed, name))
        else:
            _unlock_and_remove(os.unlink, path)

    with suppress(OSError):
        patiently(remove)
