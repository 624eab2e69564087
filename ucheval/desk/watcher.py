"""Notices when the files that a preview is made from are saved."""

import time
from collections.abc import Callable, Iterable
from contextlib import suppress
from pathlib import Path

from ucheval.system.folders import expand_patterns, files_in

_POLL_SECONDS = 0.06


class Watcher:
    """A watcher that polls files' sizes and times.

    Excel saves by renaming, which file events report differently on every system.
    """

    def __init__(self, paths: Iterable[Path]) -> None:
        self.watch(paths)

    def watch(self, paths: Iterable[Path]) -> None:
        self._paths = list(paths)
        self._seen = self._times_and_sizes()
        self._polled = time.monotonic()
        self._changed = False

    def _times_and_sizes(self) -> dict[Path, tuple[int, int]]:
        stamps = {}
        for path in expand_patterns(self._paths):
            with suppress(OSError):
                for file in files_in(path) if path.is_dir() else [path]:
                    stat = file.stat()
                    stamps[file] = (stat.st_mtime_ns, stat.st_size)
        return stamps

    def changed(self) -> bool:
        if not self._changed and time.monotonic() - self._polled > _POLL_SECONDS:
            self._changed = self._times_and_sizes() != self._seen
            self._polled = time.monotonic()
        return self._changed

    def stays_still(self, seconds: float, until: Callable[[], bool]) -> bool:
        """Waits so many seconds and returns True, or returns False as soon as a file changes or `until` is true."""
        end = time.monotonic() + seconds
        while time.monotonic() < end:
            if self.changed() or until():
                return False
            time.sleep(_POLL_SECONDS)
        return True

    def wait(self, until: Callable[[], bool]) -> None:
        """Returns once something has changed and has then stayed still, or there is other work."""
        while not self.changed() and not until():
            time.sleep(_POLL_SECONDS)
        while (stamps := self._times_and_sizes()) != self._seen:
            self._seen = stamps
            time.sleep(_POLL_SECONDS)
        self._changed = False
