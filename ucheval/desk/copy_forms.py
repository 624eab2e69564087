"""Answers the forms that compare a table with a colleague's copy, and take from the copy."""

from pathlib import Path

from flask import Blueprint, render_template, request
from flask.typing import ResponseReturnValue as Reply

from ucheval.desk.replies import confirmation_page, make_change, named_table, waiting_change
from ucheval.desk.state import state
from ucheval.desk.uploads import require_upload, uploads
from ucheval.editing import new_sermon
from ucheval.editing.copies import Comparison
from ucheval.editing.copy_merge import name_of_their_row
from ucheval.office.package import WorkbookFile
from ucheval.office.sheet import column_letter
from ucheval.project.project import Project
from ucheval.system import locks
from ucheval.system.messages import tr
from ucheval.table.editable import first_word

blueprint = Blueprint("copies", __name__, url_prefix="/desk")


def comparison_page(mine: WorkbookFile, copy: Path, project: Project) -> Reply:
    """Makes the page on which the editor chooses between a table's rows and those of a colleague's copy."""
    comparison = Comparison(project, mine, new_sermon.table_file(copy))
    return render_template(
        "copy.html.j2",
        comparison=comparison,
        name=state().keep_waiting(comparison),
        is_open=bool(locks.locks_of(project.found.path_to_change(mine))),
        letter=column_letter,
        word_of=lambda row: first_word(row, project.edition),
        name_of_their_row=name_of_their_row,
    )


@blueprint.post("/replace")
def compare() -> Reply:
    project, file = named_table()
    with uploads("copy") as (copy,):
        return comparison_page(file, require_upload(copy, tr("A copy of this table")), project)


@blueprint.post("/take")
def merge() -> Reply:
    """Takes the chosen rows from the copy. All of them have been shown, so there is no further question."""
    chosen = {name for name, answer in request.form.items() if answer == "theirs"}
    reply = make_change(waiting_change(Comparison).merged(chosen))
    state().waiting.pop(request.form["name"], None)
    return reply


@blueprint.post("/take-all")
def replace() -> Reply:
    """Shows the change that would replace the whole table by the copy, for the editor to confirm."""
    edit = waiting_change(Comparison).replaced()
    return confirmation_page(edit, state().keep_waiting(edit))
