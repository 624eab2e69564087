"""Lists folders without the litter that Office and the systems leave in them."""

import re
import shutil
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path, PurePath

# This folder beside the settings has each file as it was before ucheval changed it.
EARLIER_VERSIONS = "earlier-versions"
UNSAVED_DECISIONS = "unsaved-decisions"  # This folder beside the settings has the review's drafts.


def expand_patterns(paths: Iterable[Path]) -> list[Path]:
    """Replaces each pattern such as `*.xlsx` by the files that it matches, since the Windows shells do not."""
    expanded = []
    for path in paths:
        matches = []
        if "*" in path.name and "**" not in path.name and not path.exists():
            matches = sorted(match for match in path.parent.glob(path.name) if not is_litter(PurePath(match.name)))
        expanded += matches or [path]
    return expanded


def files_in(folder: Path) -> list[Path]:
    """Lists the files in the folder and its subfolders, in order and without litter."""
    return sorted(p for p in folder.rglob("*") if not is_litter(p.relative_to(folder)) and not p.is_dir())


def is_litter(path: PurePath) -> bool:
    """Tells whether a path is to be passed over.

    Such litter is Office's lock files, macOS resource forks, anything hidden, the files kept for `undo`, and the
    drafts.
    """
    folders = ("__MACOSX", EARLIER_VERSIONS, UNSAVED_DECISIONS)
    return any(part.startswith(("~$", ".")) or part in folders for part in path.parts)


def write_tree(folder: Path, files: Mapping[str, bytes | Path]) -> None:
    """Writes the files into the folder. Each is given by its contents, or if it is large by a path to copy from."""
    for parent in {(folder / name).parent for name in files}:
        parent.mkdir(parents=True, exist_ok=True)
    for name, data in files.items():
        if isinstance(data, Path):
            shutil.copyfile(data, folder / name)
        else:
            (folder / name).write_bytes(data)


def read_file_in(folder: Path, name: str) -> bytes | None:
    """Reads a file below the folder. Returns None if the file is missing or the name leads out of the folder."""
    with suppress(OSError, ValueError):
        # On Windows, a backslash or a colon could name another drive or computer.
        if not re.search(r"[\\:]", name) and (path := (folder / name).resolve()).is_relative_to(folder.resolve()):
            return path.read_bytes()
    return None
