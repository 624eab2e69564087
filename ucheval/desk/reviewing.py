"""Gives the desk's pages the review of the edition as it is now."""

from collections.abc import Iterator
from contextlib import contextmanager

from flask import abort, render_template
from flask.typing import ResponseReturnValue as Reply

from ucheval.desk.desk import Desk
from ucheval.desk.state import state
from ucheval.project.project import Project
from ucheval.review.review import Review, SermonFiles
from ucheval.review.suggesting import Suggesting


def _sermon_files(desk: Desk, project: Project) -> dict[str, SermonFiles]:
    """Returns each sermon's table and sources by its name.

    A table in an archive is left out, as it cannot be changed.
    """
    files = {}
    for sermon in desk.sermons.values():
        path = project.found.paths.get(sermon.file.path)
        if path and path.is_file():
            files[sermon.name] = SermonFiles(path, desk.sources_of(sermon))
    return files


def _renew_review(desk: Desk) -> Review:
    desk_state = state()
    project = state().project()

    def make_suggesting() -> Suggesting:
        return Suggesting(desk_state.teachers(project), project.edition)

    review = Review(project.edition, _sermon_files(desk, project), make_suggesting)
    if desk_state.review:
        review.shown = desk_state.review.shown
    desk_state.review = review
    desk_state.saves_reviewed = desk_state.saves
    return review


@contextmanager
def reviewing(anew: bool = False) -> Iterator[Review]:
    """Gives the up-to-date review, and locks it for the block.

    With `anew`, the review learns from what has been saved since it was opened, which takes a while.
    """
    with state().reviewing:
        desk = state().desk or abort(503)
        review = state().review
        has_other_sermons = list(desk.sermons) != state().sermons_reviewed
        if review is None or has_other_sermons or (anew and state().saves_reviewed != state().saves):
            review = _renew_review(desk)
            state().sermons_reviewed = list(desk.sermons)
        with review.up_to_date():
            yield review


def not_read_yet() -> Reply:
    """Returns the page for a desk that is still reading the tables. The browser asks again in a second."""
    return render_template("waiting.html.j2"), {"Refresh": "1"}
