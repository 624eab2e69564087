"""Holds what the desk's pages share with the loop that keeps them up to date."""

import secrets
import threading
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from flask import current_app

from ucheval.desk.desk import Desk
from ucheval.desk.preview import Preview
from ucheval.editing.change import Edit
from ucheval.editing.copies import Comparison
from ucheval.editing.sermons import project_teachers
from ucheval.prepare.teachers import Teachers, read_lists
from ucheval.project.project import Project, open_project, settings_path
from ucheval.review.review import Review
from ucheval.review.selection import Selection
from ucheval.settings.text import FILE_NAME
from ucheval.system.change_names import in_present_language
from ucheval.system.messages import tr
from ucheval.system.problems import Problem

_MOST_WAITING = 5


@dataclass
class PublishingJob:
    """A request to publish, with its progress and its result.

    It waits for the loop, which does one heavy thing at a time.
    """

    what: str
    label: str = ""
    share: float = 0
    is_done: bool = False
    problems: list[Problem] = field(default_factory=list)
    is_locked: bool = False  # A lock stood in its way.
    time: str = ""  # This is when it ended.
    asked: list[str] = field(default_factory=list)  # These are the names of the files that it was to write.
    written: list[str] = field(default_factory=list)  # It has written these so far.
    made_from: str = ""  # This is the fingerprint of all the inputs when it began.
    obstacles: list[object] = field(default_factory=list)  # This is how the files that stopped it stood when it ended.

    @property
    def not_written(self) -> list[str]:
        return [name for name in self.asked if name not in self.written]

    @property
    def has_failed(self) -> bool:
        return bool(self.not_written) or any(problem.stops for problem in self.problems)


@dataclass
class Outcome:
    """The message about what became of a change.

    It is worded when it is shown, since the change may be that of the desk's language.
    """

    message: str  # It has the blank {what}.
    what: str

    def __str__(self) -> str:
        return tr(self.message, what=in_present_language(self.what))


@dataclass
class KeptUploads:
    """Uploaded files that are kept until the editor has answered a question about them."""

    files: dict[str, tuple[str, bytes]]  # Each field of the form has its file's name and contents.


@dataclass
class DeskState:
    """All that the desk remembers between requests."""

    tables: Sequence[Path]
    settings: Path | None
    desk: Desk | None = None
    preview: Preview | None = None
    saves: int = 0  # This counts how often the preview has been renewed.
    # Every form carries this token, and no other site can know it.
    token: str = field(default_factory=secrets.token_urlsafe)
    waiting: dict[str, Edit | Comparison | KeptUploads] = field(default_factory=dict)  # Each waits under a random name.
    said: list[str | Outcome] = field(default_factory=list)  # These messages say what came of the last form.
    # These say what was put back, or failed, since the last form.
    restored: list[Problem] = field(default_factory=list)
    locked: Path | None = None  # This file's lock stood in the way last.
    publishing: PublishingJob | None = None
    one_form: threading.Lock = field(default_factory=threading.Lock)
    last_upload: object = None  # This is what was sent last, and the number of the change that it made.
    progress: tuple[str, float] = ("", 0)  # This is the progress of the form that is being worked on.
    review: Review | None = None
    saves_reviewed: int = 0  # This is what `saves` was when the review learnt from the edition.
    sermons_reviewed: list[str] = field(default_factory=list)  # These are the names that the sermons had then.
    # The selections that pages were last shown are kept by their version.
    selections: dict[str, Selection] = field(default_factory=dict)
    reviewing: threading.Lock = field(default_factory=threading.Lock)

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
        """Opens the project as it is on the disk now."""
        project = open_project(self.tables, self.settings)
        # The next reading has nothing to put back, and would not say so again.
        self.restored += [problem for problem in project.recovered if problem.code == "restored"]
        return project

    def teachers(self, project: Project) -> Teachers:
        """Returns the confirmed rows and the lists from which suggestions are learnt.

        The tables are not read again where the desk has them as they are.
        """
        desk = self.desk
        if desk and desk.lexicon and desk.files == project.found.workbooks:
            return Teachers(list(desk.lexicon.phrases), read_lists(project.edition))
        return project_teachers(project)

    def keep_waiting(self, change: Edit | Comparison | KeptUploads) -> str:
        """Keeps a change until the editor confirms it, and returns the name by which a form can ask for it."""
        name = secrets.token_urlsafe()
        self.waiting = dict([*self.waiting.items(), (name, change)][-_MOST_WAITING:])
        return name


def state() -> DeskState:
    """Returns the state of the desk that is answering this request."""
    desk_state: DeskState = current_app.config["STATE"]
    return desk_state
