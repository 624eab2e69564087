"""Answers the forms that add a sermon, or act on one."""

from flask import Blueprint, render_template, request
from flask.typing import ResponseReturnValue as Reply

from ucheval.desk.advice import at_the_desk
from ucheval.desk.copy_forms import comparison_page
from ucheval.desk.replies import go_back_with, named_table, propose_change
from ucheval.desk.state import state
from ucheval.desk.uploads import keep_uploads, only_once, require_upload, uploads, without_upload_folder
from ucheval.editing import new_sermon, sermons
from ucheval.editing.change import Edit
from ucheval.editing.collation import collate_in_place
from ucheval.editing.second_manuscript import SecondManuscript
from ucheval.system import locks
from ucheval.system.desktop import open_in_its_program
from ucheval.system.messages import tr

blueprint = Blueprint("sermons", __name__, url_prefix="/desk")


def _propose_with_desk_wording(edit: Edit) -> Reply:
    """Proposes the change, with its remarks in the desk's wording and without the uploads' temporary paths."""
    edit.remarks = [without_upload_folder(at_the_desk(remark)) for remark in edit.remarks]
    return propose_change(edit)


@blueprint.route("/sermon", methods=["GET", "POST"])
@only_once
def sermon() -> Reply:
    """Shows the form "Add a sermon", or adds the uploaded one. A second manuscript or a copy leads to a question."""
    if request.method != "POST":
        return render_template("sermon.html.j2")
    project = state().project()
    number = request.form.get("sermon") or None
    with uploads("text", "source") as (given, source):
        given = require_upload(given, tr("Transcription or table"))
        if source and new_sermon.are_swapped(given, source, project.edition):
            given, source = source, given
        sources = [source] if source else []
        is_its_own = "is_its_own" in request.form
        try:
            edit = new_sermon.add_sermon(project, given, sources, number, state().teachers, is_its_own)
        except SecondManuscript as found:
            return render_template(
                "second_manuscript.html.j2",
                given=given.name,
                table=found.table,
                edition=project.edition,
                name=keep_uploads(text=given, source=source),
                number=number or "",
            )
        except new_sermon.AlreadyThere as found:
            if not new_sermon.is_table(given):
                raise
            return comparison_page(found.table, given, project)
    return _propose_with_desk_wording(edit)


@blueprint.post("/collate")
def collate() -> Reply:
    """Proposes the variants of an uploaded manuscript in a sermon's table."""
    project, file = named_table()
    with uploads("text") as (given,):
        given = require_upload(given, tr("Another manuscript's text"))
        witness = request.form["witness"]
        return _propose_with_desk_wording(
            collate_in_place(project, [file], witness, [given], state().teachers(project))
        )


@blueprint.post("/source")
def source() -> Reply:
    """Proposes to keep an uploaded source text for a sermon, and to suggest its words in the table."""
    project, file = named_table()
    with uploads("source") as (given,):
        given = require_upload(given, tr("The source text"))
        return _propose_with_desk_wording(sermons.align_in_place(project, [file], [given], state().teachers(project)))


@blueprint.post("/replace-source")
def replace_source() -> Reply:
    project, file = named_table()
    with uploads("source") as (given,):
        given = require_upload(given, tr("A corrected version"))
        teachers = state().teachers(project)
        return _propose_with_desk_wording(
            sermons.with_source_replaced(project, file, request.form["kept"], given, teachers)
        )


@blueprint.post("/remove-source")
def remove_source() -> Reply:
    return propose_change(sermons.remove_source(*named_table(), request.form["kept"]))


@blueprint.post("/align")
def align() -> Reply:
    """Proposes new suggestions in a sermon's table, from the sources that are kept for it."""
    project, file = named_table()
    locks.refuse_locked([project.found.path_to_change(file)])
    teachers = state().teachers(project)
    edit = sermons.align_in_place(project, [file], None, teachers)
    edit.remarks += [str(note) for note in teachers.notes_on_lists if note.code == "skipped-file"]
    return propose_change(edit)


@blueprint.post("/remove")
def remove() -> Reply:
    """Proposes to remove a sermon."""
    return propose_change(sermons.remove_sermon(*named_table()))


@blueprint.post("/open")
def open_table() -> Reply:
    """Opens a sermon's table in Excel, or whichever program the computer has for it."""
    project, file = named_table()
    desk_state = state()
    reply = go_back_with()
    open_in_its_program(project.found.path_to_change(file), lambda problem: desk_state.restored.append(problem))
    return reply
