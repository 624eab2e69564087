"""Provides an SQLite database that is filled once, kept in the cache, and then looked up without being loaded.

A file's name has the checksum of its contents. So a damaged file is just missing, and two runs that fill the same
database at once do not disturb each other. A file is never changed once it has its name.
"""

import hashlib
import os
import sqlite3
import tempfile
import threading
import weakref
from collections.abc import Callable, Sequence
from contextlib import closing, suppress
from pathlib import Path
from typing import Any

from ucheval.system import cache, resources

Fill = Callable[[sqlite3.Connection], None]

_KILOBYTES_WHILE_FILLING = 100_000


class Database:
    """A cached SQLite database. Any thread may query it, and it can be handed to a worker process if `fill` can."""

    def __init__(self, fill: Fill, cache_key: str = "") -> None:
        """Without a key it is kept in memory only. It is opened, or filled, when it is first asked."""
        self._fill = fill
        self.cache_key = cache_key
        self._lock = threading.Lock()
        self._connection: sqlite3.Connection | None = None

    def __reduce__(self) -> tuple[Any, ...]:
        return Database, (self._fill, self.cache_key)

    def rows(self, query: str, values: Sequence[Any] = ()) -> list[Any]:
        """Runs a query and returns its rows. The database is opened or filled on first use."""
        with self._lock:
            if self._connection is not None:
                with suppress(sqlite3.DatabaseError):  # Its file has been damaged since it was opened.
                    return self._connection.execute(query, values).fetchall()
                self._connection.close()
            self._connection = self._open()
            weakref.finalize(self, self._connection.close)
            return self._connection.execute(query, values).fetchall()

    def _open(self) -> sqlite3.Connection:
        """Opens the cached database, filling it if need be. Without a cache key or a usable cache it is in memory."""
        if self.cache_key:
            with suppress(OSError, sqlite3.Error):  # A cache that cannot be written only costs time.
                return _open_read_only(self._find_undamaged_file() or self._fill_new_file())
        connection = sqlite3.connect(":memory:", check_same_thread=False)
        try:
            self._fill(connection)
        except BaseException:
            connection.close()
            raise
        return connection

    def _path_with_checksum(self, path: Path) -> Path:
        """Returns the path that this file should have in the cache, which includes the checksum of its contents."""
        with path.open("rb") as file:
            checksum = hashlib.file_digest(file, "sha256").hexdigest()
        return path.with_name(f"{self.cache_key[:32]}-{checksum[:32]}{cache.DATABASE}")

    def _find_undamaged_file(self) -> Path | None:
        """Finds this database's file in the cache, and deletes any that does not match its checksum."""
        for path in resources.cache_folder().glob(f"{self.cache_key[:32]}-*{cache.DATABASE}"):
            with suppress(OSError):
                if self._path_with_checksum(path) != path:
                    path.unlink()
                    continue
                with suppress(OSError):
                    os.utime(path)  # What was used last is pruned last.
                return path
        return None

    def _fill_new_file(self) -> Path:
        folder = resources.cache_folder()
        folder.mkdir(parents=True, exist_ok=True)
        handle, name = tempfile.mkstemp(cache.UNFINISHED, dir=folder)
        os.close(handle)
        unfinished = Path(name)
        try:
            with closing(sqlite3.connect(unfinished)) as connection:
                connection.execute("PRAGMA journal_mode = OFF")
                connection.execute("PRAGMA synchronous = OFF")
                connection.execute(f"PRAGMA cache_size = -{_KILOBYTES_WHILE_FILLING}")
                self._fill(connection)
                connection.commit()
            path = self._find_undamaged_file()  # Another run may have finished first.
            if path is None:
                path = unfinished.replace(self._path_with_checksum(unfinished))
        finally:
            cache.delete(unfinished)
        cache.prune_databases()
        return path


def _open_read_only(path: Path) -> sqlite3.Connection:
    # SQLite takes no host in a URI, so the path of a network share is written whole after the three slashes.
    uri = path.absolute().as_uri()
    if not uri.startswith("file:///"):
        uri = uri.replace("file://", "file:////", 1)
    return sqlite3.connect(f"{uri}?mode=ro&immutable=1", uri=True, check_same_thread=False)
