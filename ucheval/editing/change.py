"""Describes a change to the user's files, so that it can be shown before it is made."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from ucheval.office.workbook_changes import Difference
from ucheval.system import journal
from ucheval.system.drafts import describe_waiting
from ucheval.system.messages import tr
from ucheval.system.problems import Problem, UchevalError


class ChangedFile(NamedTuple):
    """One file's contents before and after a change, with the differences to show."""

    path: Path
    before: bytes | None  # This is None for a new file.
    after: bytes | None  # This is None for a file that is removed.
    differences: list[Difference]
    obstacles: tuple[Problem, ...] = ()  # While there are obstacles, the differences can be listed, but not written.

    def in_standard_letters(self, private_use: Mapping[int, str]) -> "ChangedFile":
        """Returns the same change, listed without the private-use letters that show as boxes in most fonts."""
        differences = [
            Difference(place, before.translate(private_use), after.translate(private_use), word.translate(private_use))
            for place, before, after, word in self.differences
        ]
        return self._replace(differences=differences)


@dataclass
class Edit:
    """A proposed change to some of a project's files. Nothing is written until `make` is called."""

    project: Path
    what: str
    files: list[ChangedFile] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)

    @property
    def changed(self) -> list[ChangedFile]:
        return [file for file in self.files if file.before != file.after or file.obstacles]

    @property
    def obstacles(self) -> list[Problem]:
        return [problem for file in self.files for problem in file.obstacles]

    def make(self) -> Path | None:
        """Writes the changed files. Returns the folder that keeps the earlier ones, or None if nothing changes."""
        if self.obstacles:
            raise UchevalError(*self.obstacles)
        files = [journal.Replacement(file.path, file.before, file.after) for file in self.changed]
        return journal.replace(self.project, self.what, files) if files else None


def remarks_on_drafts(project: Path) -> list[str]:
    """Returns the remarks which warn that a change to the tables ignores the review's unsaved decisions."""
    waiting = describe_waiting(project)
    return (
        [*waiting, tr("This change does not take them into account, so it is best to save them first.")]
        if waiting
        else []
    )
