"""A change to the user's files, as it is shown before it is made."""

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
    path: Path
    before: bytes | None  # None for a new file
    after: bytes | None  # None for one that is removed
    differences: list[Difference]
    obstacles: tuple[Problem, ...] = ()  # with these, its differences can be listed, but not written

    def in_standard_letters(self, private_use: Mapping[int, str]) -> "ChangedFile":
        """The same change, listed without the private-use letters that show as boxes in any font but the team's."""
        differences = [
            Difference(place, before.translate(private_use), after.translate(private_use), word.translate(private_use))
            for place, before, after, word in self.differences
        ]
        return self._replace(differences=differences)


@dataclass
class Edit:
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
        """Gives the folder in which the earlier files are kept, if anything was to be changed."""
        if self.obstacles:
            raise UchevalError(*self.obstacles)
        files = [journal.Replacement(file.path, file.before, file.after) for file in self.changed]
        return journal.replace(self.project, self.what, files) if files else None


def remarks_on_drafts(project: Path) -> list[str]:
    """For a change to the tables, which knows nothing of the decisions that wait in the review."""
    waiting = describe_waiting(project)
    return (
        [*waiting, tr("This change does not take them into account, so it is best to save them first.")]
        if waiting
        else []
    )
