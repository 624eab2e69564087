"""Puts finished output in place, so that a failed or killed run leaves the earlier output whole."""

import errno
import os
import secrets
import shutil
import zipfile
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from datetime import UTC, datetime
from pathlib import Path

from ucheval.system.advice import advice
from ucheval.system.held_files import discard, retry_while_held
from ucheval.system.locks import refuse_locked
from ucheval.system.messages import tr
from ucheval.system.problems import UchevalError, failure, reason_of
from ucheval.system.scratch import scratch_folder

# This date is for formats that demand one, since the same input must give the same bytes.
NO_DATE = datetime(2000, 1, 1, tzinfo=UTC)


def zip_member(name: str) -> zipfile.ZipInfo:
    """Returns the header for a compressed file in a zip archive, which is the same on every system and day."""
    info = zipfile.ZipInfo(name, (NO_DATE.year, 1, 1, 0, 0, 0))
    info.compress_type = zipfile.ZIP_DEFLATED
    info.create_system = 0
    return info


def unsynced_beside(path: Path, kind: str) -> Path:
    """Returns a temporary path beside the file. Dropbox does not sync names with .~, nor OneDrive .tmp files."""
    return path.with_name(f".~{path.name}.ucheval-{kind}-{secrets.token_hex(3)}.tmp")


def leftovers(path: Path, kind: str) -> list[Path]:
    """Finds the temporary files that a killed run has left beside the path.

    Releases up to 1.2 wrote these names without the ~.
    """
    prefixes = (f".~{path.name}.ucheval-{kind}", f".{path.name}.ucheval-{kind}")
    return [neighbour for neighbour in path.parent.glob(".*") if neighbour.name.startswith(prefixes)]


def cannot_write(path: Path, error: OSError) -> UchevalError:
    """Returns the error for a file that cannot be written, with the remedy that fits the system's reason."""
    if isinstance(error, PermissionError):
        remedy = advice("close-and-repeat")
    elif error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
        remedy = advice("make-room")
    else:
        remedy = advice("choose-another-place")
    return failure(path, "output", tr("It cannot be written: {reason}.", reason=reason_of(error)), remedy)


def refuse_inputs(targets: Iterable[Path], inputs: Sequence[Path]) -> None:
    """Raises an error if writing a target would replace one of the inputs, or a folder that holds one."""
    for target in filter(Path.exists, targets):
        for source in inputs:
            if source.exists() and any(map(target.samefile, [source, *source.resolve().parents])):
                cause = tr("That would replace the input {source}.", source=source)
                raise failure(target, "output", cause, tr("Choose another output."))


def refuse_open(paths: Iterable[Path]) -> None:
    """Raises an error if one of the files is open in another program or cannot be written.

    Windows will not replace an open file; elsewhere Office would later save the old text over the new.
    """
    for path in filter(Path.exists, paths):
        if path.is_dir():
            raise failure(path, "output", tr("It is a folder."), tr("Give the name of a file."))
        refuse_locked([path])
        try:
            retry_while_held(path.open, "r+b").close()
        except OSError as error:
            raise cannot_write(path, error) from None


@contextmanager
def replacing_files(targets: Sequence[Path]) -> Iterator[list[Path]]:
    """Gives a temporary path for each target. All targets are replaced when the block ends well, or none."""
    refuse_open(targets)
    try:
        with scratch_folder() as work:
            staged = [work / f"{number}{target.suffix}" for number, target in enumerate(targets)]
            yield staged
            for target in targets:
                for leftover in leftovers(target, "new") + leftovers(target, "old"):
                    discard(leftover)
            copy_all_or_none(dict(zip(targets, staged, strict=True)))
    except OSError as error:
        raise cannot_write(targets[0], error) from None


def copy_all_or_none(sources: Mapping[Path, Path]) -> None:
    """Copies each source over the file that is its key. If one cannot be replaced, the others are put back."""
    with scratch_folder() as work:
        earlier: dict[Path, Path | None] = {}
        try:
            for number, (target, source) in enumerate(sources.items()):
                kept = work / str(number) if target.exists() else None
                if kept:
                    retry_while_held(shutil.copyfile, target, kept)
                _copy_in_one_step(source, target)
                earlier[target] = kept
        except BaseException as error:
            for replaced, kept in earlier.items():
                if kept:
                    _copy_in_one_step(kept, replaced)
                else:
                    discard(replaced)
            if isinstance(error, OSError):
                raise cannot_write(target, error) from None
            raise


def _copy_in_one_step(source: Path, target: Path) -> None:
    beside = unsynced_beside(target, "new")
    target.parent.mkdir(parents=True, exist_ok=True)
    try:
        shutil.copyfile(source, beside)
        retry_while_held(os.replace, beside, target)
    finally:
        discard(beside)


def write_file(target: Path, chunks: Iterable[bytes]) -> None:
    with replacing_files([target]) as (staged,), staged.open("wb") as file:
        file.writelines(chunks)
