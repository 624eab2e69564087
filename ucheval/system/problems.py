"""Describes what can be wrong with the input, and words it for the user."""

import errno
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ucheval.system.advice import Advice, surrounded
from ucheval.system.codes import CODES, WARNING, Kind
from ucheval.system.messages import marked, message_language, tr

# `accept` finds a finding's words by these marks, so no catalogue may change them.
_QUOTATION_MARKS = {
    "en": ("“", "”"),
    "bg": ("„", "“"),
}
_MOST_PLACES_SHOWN = 5
_LONGEST_QUOTATION = 60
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
    """The place of a finding: a file, and perhaps a cell or a line in it."""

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
        """Tells whether this finding keeps the edition from being published without --keep-going."""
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
        names = []
        for place in self.also:
            is_cell_of_this_file = place.file == self.file and place.cell
            names.append(place.cell if is_cell_of_this_file else str(place))
        # Every error has to be mended, so none of its places is held back.
        places = first_few(names, len(names) if self.level == "error" else _MOST_PLACES_SHOWN)
        return surrounded(text, after=" " + tr("Also at {places}.", places=places))


class UchevalError(Exception):
    """The work cannot go on. `problems` says why."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__(*problems)
        self.problems = problems

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


def failure(file: object, code: str, cause: str, remedy: str, cell: str = "") -> UchevalError:
    """Returns an error with one problem, for the caller to raise."""
    return UchevalError(Problem(str(file), cell, code, cause, remedy))


def reason_of(error: OSError) -> str:
    """Says why the system refused, in the user's language if it is a common reason."""
    if error.errno in _REASONS and message_language() != "en":
        return tr(_REASONS[error.errno])
    return str(error.strerror or error)


def problem_of(error: OSError) -> Problem:
    """Turns an error of the operating system into a problem that names the file."""
    return Problem(str(error.filename or "ucheval"), "", "output", f"{reason_of(error)}.", tr("Check the path."))


def at_places(places: Sequence[Place], code: str, cause: str, remedy: str) -> Problem:
    """Makes one problem for all these places. The first is its own place, and the others go into `also`."""
    return Problem(*places[0], code, cause, remedy, tuple(places[1:]))


def grouped(problems: Iterable[Problem]) -> list[Problem]:
    """Joins the warnings that say the same into one.

    Errors are joined within a file only, so each file names its own.
    """
    places: dict[tuple[str, str, str, str], dict[Place, None]] = {}
    for problem in problems:
        file = problem.file if problem.level == "error" else ""
        places.setdefault((file, problem.code, problem.cause, problem.remedy), {}).update(dict.fromkeys(problem.places))
    return [at_places(list(same_places), *key[1:]) for key, same_places in places.items()]


def quoted(text: str) -> str:
    """Puts the text in the quotation marks of the user's language, and shortens it if it is long."""
    opening, closing = _QUOTATION_MARKS[message_language()]
    if len(text) > _LONGEST_QUOTATION:
        text = text[: _LONGEST_QUOTATION - len("...")] + "..."
    return opening + text + closing


def first_few(items: Sequence[str], most: int = 20) -> str:
    """Lists the first items, and says how many more there are.

    A message is repeated at each of its places, so it must not list them all.
    """
    shown = ", ".join(items[:most])
    return tr("{shown} and {count:,} more", shown=shown, count=len(items) - most) if len(items) > most else shown
