"""What the desk's pages share with the loop that keeps them up to date."""

import secrets
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from ucheval.desk.desk import Desk
from ucheval.editing.change import Edit
from ucheval.project.project import Project, open_project, settings_path
from ucheval.settings.text import FILE_NAME
from ucheval.system.problems import Problem


@dataclass
class Publishing:
    """It waits for the loop, which does one heavy thing at a time."""

    work: Callable[[], tuple[list[Path], list[Problem]]]
    what: str = ""
    label: str = ""
    share: float = 0
    is_done: bool = False
    written: list[Path] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    is_locked: bool = False  # a lock stood in its way


@dataclass
class DeskState:
    tables: Sequence[Path]
    settings: Path | None
    preview: Path
    desk: Desk | None = None
    token: str = field(default_factory=secrets.token_urlsafe)  # every form carries it, and no other site can know it
    shown: dict[str, Edit] = field(default_factory=dict)  # the changes that wait to be confirmed, by a random name
    said: list[str] = field(default_factory=list)  # what came of the last form
    restored: list[Problem] = field(default_factory=list)  # what has been put back since the last form
    locked: Path | None = None  # the file whose lock stood in the way last
    publishing: Publishing | None = None

    @property
    def settings_file(self) -> Path:
        return settings_path(self.settings, self.tables) or Path(FILE_NAME)

    @property
    def folder(self) -> Path:
        return self.settings_file.parent

    @property
    def has_edition(self) -> bool:
        return bool(self.tables) or self.settings_file.exists()

    def project(self) -> Project:
        project = open_project(self.tables, self.settings)
        # The next reading has nothing to put back, and would not say so again.
        self.restored += [problem for problem in project.recovered if problem.code == "restored"]
        return project
