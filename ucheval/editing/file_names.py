"""Chooses safe names for the files that ucheval puts into a project."""

import re
from collections.abc import Sequence
from itertools import chain, count
from pathlib import Path

_LONGEST_STEM = 80
_LONGEST_SUFFIX = 10
_NOT_IN_A_NAME = re.compile(
    r'[\x00-\x1f<>:"|?*]|^(?:[.~$ ]+|(?=(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$)))', re.IGNORECASE
)


def plain_name(typed: str) -> str:
    """Returns a file name that leads to no other folder, and that every system allows."""
    name = Path(_NOT_IN_A_NAME.sub("_", re.split(r"[/\\]", typed)[-1]).rstrip(". ") or "_")
    return name.stem[:_LONGEST_STEM] + name.suffix[:_LONGEST_SUFFIX]


def free_path(wanted: Path, taken: Sequence[Path]) -> Path:
    """Returns the wanted path, with a number after its name if the name is taken.

    Capitals do not count, since Windows and macOS take `A.txt` and `a.txt` for one file.
    """
    existing = wanted.parent.glob("*")
    names = {path.name.casefold() for path in chain(taken, existing)}
    numbered = (wanted.with_stem(f"{wanted.stem} ({number})" if number > 1 else wanted.stem) for number in count(1))
    return next(path for path in numbered if path.name.casefold() not in names)
