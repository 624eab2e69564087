"""Finds and removes the hidden files by which Excel, Word and LibreOffice mark a file as open."""

from collections.abc import Iterable
from pathlib import Path

from ucheval.system.advice import advice
from ucheval.system.messages import tr
from ucheval.system.problems import Problem, UchevalError, failure

_WORD_DOCUMENTS = (".docx", ".docm", ".doc", ".rtf", ".odt")


class Locked(UchevalError):
    """The error for a file that has a lock. A program that crashed may have left the lock behind."""

    @property
    def path(self) -> Path:
        return Path(self.problems[0].file)


def _office_lock_name(path: Path) -> str:
    """Returns the name of the lock file that Office makes for this file.

    Excel puts ~$ before the name. Word writes it over the first letters of a name that has more than six.
    """
    overwritten = 0
    if path.suffix.lower() in _WORD_DOCUMENTS:
        overwritten = min(max(len(path.stem) - 6, 0), 2)
    return f"~${path.name[overwritten:]}"


def locks_of(path: Path) -> list[Path]:
    """Finds the file's lock files. A file that is a link may have been opened under either name."""
    possible = []
    for name in dict.fromkeys([path.absolute(), path.resolve()]):
        possible.append(name.with_name(_office_lock_name(name)))
        possible.append(name.with_name(f".~lock.{name.name}#"))
    return [lock for lock in possible if lock.exists()]


def refuse_locked(paths: Iterable[Path]) -> None:
    for path in paths:
        if locks := locks_of(path):
            cause = tr("It is open in another program, or one that crashed has left {lock}.", lock=locks[0].name)
            remedy = advice("close-or-unlock", file=path)
            raise Locked(Problem(str(path), "", "output", cause, remedy))


def unlock(path: Path) -> bool:
    """Removes the file's locks, and tells whether it had any. Windows does not let go of one that is still in use."""
    locks = locks_of(path)
    try:
        for lock in locks:
            lock.unlink(missing_ok=True)
    except OSError:
        raise failure(path, "output", tr("Its lock is still in use."), tr("Close it in Excel or Word.")) from None
    return bool(locks)
