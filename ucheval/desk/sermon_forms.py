"""The forms that add a sermon, or act on one."""

from pathlib import Path

from flask import Blueprint, render_template, request
from flask.typing import ResponseReturnValue as Reply

from ucheval.desk.replies import back, made, proposed, waiting
from ucheval.desk.state import state
from ucheval.desk.uploads import as_uploaded, only_once, required, uploads
from ucheval.editing import new_sermon, sermons
from ucheval.editing.change import Edit
from ucheval.editing.copies import Comparison
from ucheval.office.package import WorkbookFile
from ucheval.project.project import Project
from ucheval.system import locks
from ucheval.system.desktop import open_in_its_program
from ucheval.system.messages import tr
from ucheval.system.problems import failure

blueprint = Blueprint("sermons", __name__, url_prefix="/desk")


def _named_table() -> tuple[Project, WorkbookFile]:
    project = state().project()
    for file in project.found.workbooks:
        if file.path == request.form["table"]:
            return project, file
    raise failure(request.form["table"], "missing-file", tr("It is no longer among the tables."), "")


def _with_plain_remarks(edit: Edit) -> Reply:
    edit.remarks = list(map(as_uploaded, edit.remarks))
    return proposed(edit)


def _compared(ours: WorkbookFile, copy: Path, project: Project) -> Reply:
    comparison = Comparison(ours, new_sermon.table_file(copy), project.edition)
    is_open = bool(locks.locks_of(project.found.path_to_change(ours)))
    return render_template(
        "copy.html.j2", comparison=comparison, name=state().keep_waiting(comparison), is_open=is_open
    )


@blueprint.route("/sermon", methods=["GET", "POST"])
@only_once
def sermon() -> Reply:
    if request.method != "POST":
        return render_template("sermon.html.j2")
    project = state().project()
    with uploads("text", "source") as (given, source):
        given = required(given, tr("Transcription or table"))
        if source and new_sermon.are_swapped(given, source):
            given, source = source, given
        try:
            edit = new_sermon.add_sermon(project, given, source, request.form.get("sermon") or None, state().teachers)
        except new_sermon.AlreadyThere as found:
            if not new_sermon.is_table(given):
                raise
            return _compared(found.table, given, project)
    return _with_plain_remarks(edit)


@blueprint.post("/replace")
def replace() -> Reply:
    project, file = _named_table()
    with uploads("copy") as (copy,):
        return _compared(file, required(copy, tr("A copy of this table")), project)


@blueprint.post("/take")
def take() -> Reply:
    """The rows have been shown, so there is no further question."""
    comparison = waiting(Comparison)
    project, rows = state().project(), request.form.getlist("row", type=int)
    reply = made(comparison.take_all(project) if "all" in request.form else comparison.take(project, rows))
    state().waiting.pop(request.form["name"], None)
    return reply


@blueprint.post("/source")
def source() -> Reply:
    project, file = _named_table()
    with uploads("source") as (given,):
        given = required(given, tr("The source text"))
        return _with_plain_remarks(sermons.with_new_source(project, file, given, state().teachers(project)))


@blueprint.post("/align")
def align() -> Reply:
    project, file = _named_table()
    locks.refuse_locked([project.found.path_to_change(file)])
    return proposed(sermons.align_in_place(project, [file], None, state().teachers(project)))


@blueprint.post("/remove")
def remove() -> Reply:
    return proposed(sermons.remove_sermon(*_named_table()))


@blueprint.post("/open")
def open_table() -> Reply:
    project, file = _named_table()
    open_in_its_program(project.found.path_to_change(file))
    return back()
