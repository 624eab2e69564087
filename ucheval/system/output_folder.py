"""Puts a finished folder, such as the site, in the place of the earlier one. It is made outside the synced folder."""

import ctypes
import filecmp
import os
import shutil
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from ucheval.system import output
from ucheval.system.advice import advice
from ucheval.system.held_files import discard, retry_while_held
from ucheval.system.messages import tr
from ucheval.system.problems import failure
from ucheval.system.scratch import scratch_folder

MARKER = ".ucheval-output"  # This file lists what ucheval made at the top of a folder.


def refuse_foreign(folder: Path) -> None:
    """Raises an error if the folder has contents that ucheval did not make, or the command is run from inside it."""
    if folder.exists() and not (folder / MARKER).is_file() and (not folder.is_dir() or any(folder.iterdir())):
        cause = tr("ucheval did not make this folder, so it will not replace it.")
        raise failure(folder, "output", cause, advice("choose-an-empty-folder"))
    if Path.cwd().resolve().is_relative_to(folder.resolve()):
        cause = tr("The command is run from inside it.")
        raise failure(folder, "output", cause, advice("name-an-output-folder"))


def write_marker(folder: Path, names: Iterable[str]) -> None:
    """Writes the marker file, which lists what ucheval made at the top of the folder."""
    (folder / MARKER).write_text("\n".join(sorted({*names, MARKER})) + "\n", encoding="utf-8", newline="\n")


@contextmanager
def new_folder(target: Path) -> Iterator[Path]:
    """Gives an empty folder among the temporary files, in which the target's next contents are made."""
    try:
        _clear_up_killed_run(target.resolve())
        with scratch_folder() as work:
            (work / "new").mkdir()
            yield work / "new"
    except OSError as error:
        raise output.cannot_write(Path(error.filename or target), error) from None


@contextmanager
def replacing_folder(target: Path) -> Iterator[Path]:
    """Gives an empty folder that takes the target's place when the block ends well."""
    with new_folder(target) as made:
        refuse_foreign(target)
        yield made
        complete(made, target)
        put_in_place(made, target)


def _clear_up_killed_run(target: Path) -> None:
    """Removes what a killed run has left. If it was killed between its two renames, the earlier folder comes back."""
    for old in output.leftovers(target, "old"):
        if target.exists():
            discard(old)
        else:
            retry_while_held(os.rename, old, target)
    for unfinished in output.leftovers(target, "new"):
        discard(unfinished)


def complete(made: Path, target: Path) -> None:
    """Marks the new folder as ours, and adds what the user put at the top of the earlier one, such as CNAME."""
    write_marker(made, (path.name for path in made.iterdir()))
    if not (target / MARKER).is_file():
        return
    ours = (target / MARKER).read_text(encoding="utf-8", errors="replace").splitlines()
    for path in target.iterdir():
        if path.name in ours or (made / path.name).exists():
            continue
        if path.is_dir():
            shutil.copytree(path, made / path.name, symlinks=True, copy_function=shutil.copy)
        else:
            shutil.copy(path, made)


def put_in_place(made: Path, named_target: Path) -> None:
    """Replaces the target folder by the newly made one, by renaming if possible and otherwise file by file."""
    refuse_foreign(named_target)
    target = named_target.resolve()
    beside = output.unsynced_beside(target, "new")
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        try:
            if made.stat().st_dev == target.parent.stat().st_dev:
                _swap(made, target)
            else:
                shutil.copytree(made, beside, symlinks=True, copy_function=shutil.copy)
                _swap(beside, target)
        except OSError:
            # Windows renames no folder in which a file is open, as one often is within OneDrive.
            _copy_over(made, target)
    except OSError as error:
        raise output.cannot_write(named_target, error) from None
    finally:
        discard(beside)


def _swap(new: Path, target: Path) -> None:
    """Renames the new folder to the target. Afterwards `new` may hold the old folder."""
    if not target.exists():
        retry_while_held(os.rename, new, target)
    elif not _exchange(new, target):
        old = output.unsynced_beside(target, "old")
        retry_while_held(os.rename, target, old)
        try:
            retry_while_held(os.rename, new, target)
        except BaseException:
            retry_while_held(os.rename, old, target)
            raise
        discard(old)


def _exchange(first: Path, second: Path) -> bool:
    """Swaps two folders in one step, where the system can."""
    if sys.platform == "win32":
        return False
    libc = ctypes.CDLL(None)
    names = (os.fsencode(first), os.fsencode(second))
    # These are AT_FDCWD, and RENAME_EXCHANGE on Linux or RENAME_SWAP on macOS.
    here = -100
    swap = 2
    if hasattr(libc, "renameat2"):
        return bool(libc.renameat2(here, names[0], here, names[1], swap) == 0)
    return hasattr(libc, "renamex_np") and bool(libc.renamex_np(*names, swap) == 0)


def _copy_over(made: Path, target: Path) -> None:
    """Replaces the files that differ, all or none, and then removes what the new folder does not have."""
    differing = {}
    for path in sorted(made.rglob("*")):
        present = target / path.relative_to(made)
        if path.is_file() and not (present.is_file() and filecmp.cmp(path, present, shallow=False)):
            differing[present] = path
    output.copy_all_or_none(differing)
    for present in sorted(target.rglob("*"), reverse=True):
        if not os.path.lexists(made / present.relative_to(target)):
            discard(present, wait=False)
