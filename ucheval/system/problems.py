"""What can be wrong with the input, and how it is told."""

import errno
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ucheval.system.advice import Advice, surrounded
from ucheval.system.codes import CODES, WARNING, Kind
from ucheval.system.messages import marked, message_language, tr

_QUOTATION_MARKS = {
    "en": ("“", "”"),
    "bg": ("„", "“"),
}  # `accept` finds a finding's words by these, so no catalogue may change them
_SHOWN = 5
# The system gives its reasons in English. These are the common ones, in its own words.
_REASONS = {
    errno.EACCES: marked("Permission denied"),
    errno.EPERM: marked("Operation not permitted"),
    errno.ENOENT: marked("No such file or directory"),
    errno.EEXIST: marked("File exists"),
    errno.EISDIR: marked("Is a directory"),
    errno.ENOTDIR: marked("Not a directory"),
    errno.ENOSPC: marked("No space left on device"),
    errno.EROFS: marked("Read-only file system"),
    errno.ENAMETOOLONG: marked("File name too long"),
    errno.EIO: marked("Input/output error"),
}


class Place(NamedTuple):
    file: str
    cell: str = ""

    def __str__(self) -> str:
        return f"{self.file}:{self.cell}" if self.cell else self.file


class Problem(NamedTuple):
    """One finding: where, what kind, why, and what to do. `also` lists further places with the same finding."""

    file: str
    cell: str
    code: str
    cause: str
    remedy: str = ""
    also: tuple[Place, ...] = ()

    @property
    def kind(self) -> Kind:
        return CODES.get(self.code, Kind(self.code, WARNING))

    @property
    def level(self) -> str:
        return self.kind.level

    @property
    def stops(self) -> bool:
        return self.kind.stops

    @property
    def places(self) -> tuple[Place, ...]:
        return (Place(self.file, self.cell), *self.also)

    @property
    def message(self) -> str:
        if isinstance(self.remedy, Advice):
            return self.remedy.within(before=f"{self.cause} ")
        return f"{self.cause} {self.remedy}".strip()

    def __str__(self) -> str:
        text = surrounded(self.message, before=f"{Place(self.file, self.cell)}: {tr(self.level)} {self.code} ")
        if not self.also:
            return text
        names = [place.cell if place.file == self.file and place.cell else str(place) for place in self.also]
        # Every error has to be mended, so none of its places is held back.
        places = first_few(names, len(names) if self.level == "error" else _SHOWN)
        return surrounded(text, after=" " + tr("Also at {places}.", places=places))


class UchevalError(Exception):
    """The work cannot go on. `problems` says why."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__(*problems)
        self.problems = problems

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


def failure(file: object, code: str, cause: str, remedy: str, cell: str = "") -> UchevalError:
    return UchevalError(Problem(str(file), cell, code, cause, remedy))


def reason_of(error: OSError) -> str:
    """Why the system refused, in the user's language if it is a common reason."""
    if error.errno in _REASONS and message_language() != "en":
        return tr(_REASONS[error.errno])
    return str(error.strerror or error)


def problem_of(error: OSError) -> Problem:
    return Problem(str(error.filename or "ucheval"), "", "output", f"{reason_of(error)}.", tr("Check the path."))


def at_places(places: Sequence[Place], code: str, cause: str, remedy: str) -> Problem:
    return Problem(*places[0], code, cause, remedy, tuple(places[1:]))


def grouped(problems: Iterable[Problem]) -> list[Problem]:
    """Warnings that say the same become one. Errors are joined within a file only, so each file names its own."""
    places: dict[tuple[str, str, str, str], dict[Place, None]] = {}
    for problem in problems:
        file = problem.file if problem.level == "error" else ""
        places.setdefault((file, problem.code, problem.cause, problem.remedy), {}).update(dict.fromkeys(problem.places))
    return [at_places(list(found), *key[1:]) for key, found in places.items()]


def quoted(text: str) -> str:
    opening, closing = _QUOTATION_MARKS[message_language()]
    return opening + (text if len(text) <= 60 else text[:57] + "...") + closing


def first_few(items: Sequence[str], most: int = 20) -> str:
    """A message is repeated at each of its places, so it must not list them all."""
    shown = ", ".join(items[:most])
    return tr("{shown} and {count:,} more", shown=shown, count=len(items) - most) if len(items) > most else shown
