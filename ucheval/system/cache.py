"""Keeps costly results between runs. Entries are plain bytes under a checksum, so a damaged one is just missing."""

import hashlib
import os
import tempfile
import time
from contextlib import suppress
from functools import cache
from pathlib import Path

from ucheval.system import resources

# These are the endings of the files that system/database.py writes.
DATABASE = ".ucheval-db"
UNFINISHED = ".ucheval-part"

_CHECKSUM_LENGTH = 32  # An entry begins with a checksum of so many bytes.
_MOST_ENTRIES = 2_000
_MOST_BYTES_IN_DATABASES = 1_000_000_000
_SECONDS_TO_FINISH = 3_600  # An unfinished database that is older than this was left by a killed run.


@cache
def _program_digest() -> bytes:
    """Returns a digest of the program's code and data, so that any change to them leaves the old entries unused."""
    digest = hashlib.sha256()
    data = [*resources.PACKAGE.glob("data/**/*.yml"), *resources.PACKAGE.glob("data/locale/*/*.po")]
    for path in sorted([*resources.PACKAGE.rglob("*.py"), *data]):
        digest.update(path.read_bytes())
    return digest.digest()


def key(*ingredients: bytes | str) -> str:
    """Returns the cache key for a result that depends on these ingredients and on the program itself."""
    digest = hashlib.sha256(_program_digest())
    for ingredient in ingredients:
        data = ingredient.encode(errors="replace") if isinstance(ingredient, str) else ingredient
        digest.update(hashlib.sha256(data).digest())
    return digest.hexdigest()


def _checksum(name: str, data: bytes) -> bytes:
    return hashlib.sha256(name.encode() + data).digest()


def read(name: str) -> bytes | None:
    """Returns the cache entry of this name, or None if it is missing or damaged."""
    try:
        stored = (resources.cache_folder() / f"{name}.ucheval").read_bytes()
    except OSError:
        return None
    checksum = stored[:_CHECKSUM_LENGTH]
    data = stored[_CHECKSUM_LENGTH:]
    return data if checksum == _checksum(name, data) else None


def write(name: str, data: bytes) -> None:
    """Saves a cache entry. A failure is ignored, since a cache that cannot be written only costs time."""
    folder = resources.cache_folder()
    with suppress(OSError):
        folder.mkdir(parents=True, exist_ok=True)
        with tempfile.NamedTemporaryFile(dir=folder, suffix=".ucheval", delete=False) as file:
            file.write(_checksum(name, data) + data)
        os.replace(file.name, folder / f"{name}.ucheval")


def prune() -> None:
    """Deletes the oldest entries if there are too many, and keeps half as many as the limit allows."""
    with suppress(OSError):
        entries: list[Path] = list(resources.cache_folder().glob("*.ucheval"))
        if len(entries) > _MOST_ENTRIES:
            for entry in sorted(entries, key=lambda path: path.stat().st_mtime)[: -_MOST_ENTRIES // 2]:
                entry.unlink()


def prune_databases() -> None:
    """Deletes the databases that were used longest ago, until the rest fit the limit. The newest always stays."""
    room = _MOST_BYTES_IN_DATABASES
    for number, (path, status) in enumerate(_cache_files_newest_first(DATABASE)):
        room -= status.st_size
        if number > 0 and (room < 0 or number >= _MOST_ENTRIES):
            delete(path)
    for path, status in _cache_files_newest_first(UNFINISHED):
        if time.time() - status.st_mtime > _SECONDS_TO_FINISH:
            delete(path)


def _cache_files_newest_first(ending: str) -> list[tuple[Path, os.stat_result]]:
    files = []
    for path in resources.cache_folder().glob(f"*{ending}"):
        with suppress(OSError):  # Another run has just deleted it.
            files.append((path, path.stat()))
    return sorted(files, key=lambda file: -file[1].st_mtime)


def delete(path: Path) -> None:
    """Deletes a file of the cache, unless Windows refuses because another run has it open."""
    with suppress(OSError):
        path.unlink()
