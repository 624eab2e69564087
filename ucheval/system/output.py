"""Puts finished output in place, so that a failed or killed run leaves the earlier output whole."""

import ctypes
import os
import secrets
import shutil
import sys
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from datetime import UTC, datetime
from pathlib import Path

from ucheval.system.held_files import discard, patiently
from ucheval.system.messages import marked, tr
from ucheval.system.problems import UchevalError, failure

MARKER = ".ucheval-output"  # lists what ucheval made at the top of a folder
_CLOSE = marked("Close it in Word, Excel or whichever program has it open, and run the command again.")
NO_DATE = datetime(2000, 1, 1, tzinfo=UTC)  # for formats that demand one: the same input must give the same bytes


def zip_member(name: str) -> zipfile.ZipInfo:
    info = zipfile.ZipInfo(name, (NO_DATE.year, 1, 1, 0, 0, 0))
    info.compress_type, info.create_system = zipfile.ZIP_DEFLATED, 0
    return info


def _beside(path: Path, kind: str) -> Path:
    return path.with_name(f".{path.name}.ucheval-{kind}-{secrets.token_hex(3)}")


def _leftovers(path: Path, kind: str) -> list[Path]:
    prefix = f".{path.name}.ucheval-{kind}-"
    return [found for found in path.parent.iterdir() if found.name.startswith(prefix)]


def cannot_write(path: Path, error: OSError) -> UchevalError:
    remedy = tr(_CLOSE) if isinstance(error, PermissionError) else tr("Choose another place for the output.")
    return failure(path, "output", tr("It cannot be written: {reason}.", reason=error.strerror or error), remedy)


def refuse_inputs(targets: Iterable[Path], inputs: Sequence[Path]) -> None:
    for target in targets:
        for source in inputs if target.exists() else ():
            if source.exists() and any(map(target.samefile, [source, *source.resolve().parents])):
                raise failure(
                    target,
                    "output",
                    tr("That would replace the input {source}.", source=source),
                    tr("Choose another output."),
                )


def refuse_open(paths: Iterable[Path]) -> None:
    """Windows will not replace an open file; elsewhere Office would later save the old text over the new."""
    for path in filter(Path.exists, paths):
        if path.is_dir():
            raise failure(path, "output", tr("It is a folder."), tr("Give the name of a file."))
        for lock in (*(f"~${path.name[cut:]}" for cut in range(3)), f".~lock.{path.name}#"):
            if path.with_name(lock).exists():
                raise failure(
                    path,
                    "output",
                    tr("It is open in another program."),
                    tr("{close} If it is not, delete {lock}.", close=tr(_CLOSE), lock=lock),
                )
        try:
            patiently(path.open, "r+b").close()
        except OSError as error:
            raise cannot_write(path, error) from None


@contextmanager
def replacing_files(targets: Sequence[Path]) -> Iterator[list[Path]]:
    """Gives a temporary path for each target. All targets are replaced when the block ends well, or none."""
    refuse_open(targets)
    staged = [_beside(target, "new") for target in targets]
    earlier = {target: _beside(target, "old") for target in targets if target.exists()}
    done: list[Path] = []
    current = targets[0] if targets else Path()
    try:
        for current in targets:
            current.parent.mkdir(parents=True, exist_ok=True)
            for leftover in _leftovers(current, "new") + _leftovers(current, "old"):
                discard(leftover)
        yield staged
        for current, new in zip(targets, staged, strict=True):
            if current in earlier:
                patiently(shutil.copy, current, earlier[current])
            patiently(os.replace, new, current)
            done.append(current)
    except BaseException as error:
        for target in done:
            if target in earlier:
                patiently(os.replace, earlier[target], target)
            else:
                discard(target)
        if isinstance(error, OSError):
            raise cannot_write(current, error) from None
        raise
    finally:
        for path in (*staged, *earlier.values()):
            discard(path)


def write_file(target: Path, chunks: Iterable[bytes]) -> None:
    with replacing_files([target]) as (staged,), staged.open("wb") as file:
        file.writelines(chunks)


def refuse_foreign(folder: Path) -> None:
    if folder.exists() and not (folder / MARKER).is_file() and (not folder.is_dir() or any(folder.iterdir())):
        cause = tr("ucheval did not make this folder, so it will not replace it.")
        raise failure(folder, "output", cause, tr("Choose a new or empty folder, or delete this one yourself."))


def mark(folder: Path, names: Iterable[str]) -> None:
    (folder / MARKER).write_text("\n".join(sorted({*names, MARKER})) + "\n", encoding="utf-8", newline="\n")


@contextmanager
def replacing_folder(target: Path) -> Iterator[Path]:
    """Gives an empty folder that takes the target's place when the block ends well."""
    shown, target = target, target.resolve()
    staged = _beside(target, "new")
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        for old in _leftovers(target, "old"):
            if target.exists():
                discard(old)
            else:
                patiently(os.rename, old, target)
        for unfinished in _leftovers(target, "new"):
            discard(unfinished)
        refuse_foreign(shown)
        if Path.cwd().resolve().is_relative_to(target):
            raise failure(
                shown, "output", tr("The command is run from inside it."), tr("Name a folder of its own with -o.")
            )
        staged.mkdir()
        yield staged
        mark(staged, (path.name for path in staged.iterdir()))
        _carry_over(target, staged)
        _swap(staged, target)
    except OSError as error:
        raise cannot_write(shown, error) from None
    finally:
        discard(staged)


def _carry_over(target: Path, staged: Path) -> None:
    """Keeps what the user put at the top of the folder, such as CNAME or .git."""
    if (target / MARKER).is_file():
        made = (target / MARKER).read_text(encoding="utf-8", errors="replace").splitlines()
        for path in target.iterdir():
            if path.name in made or (staged / path.name).exists():
                continue
            if path.is_dir():
                shutil.copytree(path, staged / path.name, symlinks=True, copy_function=shutil.copy)
            else:
                shutil.copy(path, staged)


def _swap(staged: Path, target: Path) -> None:
    """Afterwards `staged` may hold the old folder."""
    if not target.exists():
        patiently(os.rename, staged, target)
    elif not _exchange(staged, target):
        # If the run dies between these two renames, the next one puts the old folder back.
        old = _beside(target, "old")
        patiently(os.rename, target, old)
        try:
            patiently(os.rename, staged, target)
        except BaseException:
            patiently(os.rename, old, target)
            raise
        discard(old)


def _exchange(first: Path, second: Path) -> bool:
    """Swaps two folders in one step, where the system can."""
    if sys.platform == "win32":
        return False
    libc, names = ctypes.CDLL(None), (os.fsencode(first), os.fsencode(second))
    here, swap = -100, 2  # AT_FDCWD; RENAME_EXCHANGE on Linux and RENAME_SWAP on macOS
    if hasattr(libc, "renameat2"):
        return bool(libc.renameat2(here, names[0], here, names[1], swap) == 0)
    return hasattr(libc, "renamex_np") and bool(libc.renamex_np(*names, swap) == 0)
