"""Answers a form, with the change that it asks for or with the page from which it was sent."""

import re
from typing import TypeVar

from flask import redirect, render_template, request
from flask.typing import ResponseReturnValue as Reply

from ucheval.desk.state import Outcome, state
from ucheval.editing.change import Edit
from ucheval.office.package import WorkbookFile
from ucheval.project.project import Project
from ucheval.system import locks
from ucheval.system.messages import marked, tr
from ucheval.system.problems import failure

Change = TypeVar("Change")

_PLACES_TO_RETURN_TO = re.compile(r"/desk/(findings|proofread|publish|decisions|sermons/[^/\\?#\s]+)?")


def page_to_return_to() -> str:
    asked = request.form.get("back", "")
    return asked if _PLACES_TO_RETURN_TO.fullmatch(asked) else "/desk/"


def waiting_change(kind: type[Change]) -> Change:
    """Returns the change that was shown to the editor, and that the form names."""
    change = state().waiting.get(request.form["name"])
    if not isinstance(change, kind):
        raise failure("", "output", tr("This change is no longer waiting."), tr("Ask for the change again."))
    return change


def go_back_with(*messages: str | Outcome) -> Reply:
    """Returns to the page from which the form was sent, which then shows these messages."""
    state().said = list(messages)
    state().restored = []
    return redirect(page_to_return_to(), 303)


def make_change(edit: Edit) -> Reply:
    """Makes the change, and returns to the form's page with what came of it."""
    if edit.make():
        return go_back_with(Outcome(marked("Done: {what}."), edit.what), *edit.remarks)
    return go_back_with(tr("There is nothing to change."), *edit.remarks)


def propose_change(edit: Edit) -> Reply:
    """Shows the change for the editor to confirm. A change that only adds files is made at once."""
    if all(file.before is None for file in edit.changed) and not edit.obstacles:
        return make_change(edit)
    return confirmation_page(edit, state().keep_waiting(edit))


def confirmation_page(edit: Edit, name: str) -> Reply:
    """Shows a change for the editor to confirm.

    If one of its workbooks is open, that is told instead, since saving it may alter the change.
    """
    try:
        locks.refuse_locked(file.path for file in edit.changed)
    except locks.Locked as error:
        state().locked = error.path
        again = ("show", [("name", name), ("back", page_to_return_to())])
        return render_template("refusal.html.j2", problems=error.problems, again=again), 409
    return render_template("change.html.j2", edit=edit, name=name, back=page_to_return_to())


def named_table() -> tuple[Project, WorkbookFile]:
    """Returns the project as it is now, and the table that the form names."""
    project = state().project()
    for file in project.found.workbooks:
        if file.path == request.form["table"]:
            return project, file
    raise failure(request.form["table"], "missing-file", tr("It is no longer among the tables."), "")
