"""The forms that add a sermon, or act on one."""

from flask import Blueprint, render_template, request
from flask.typing import ResponseReturnValue as Reply

from ucheval.desk.advice import at_the_desk
from ucheval.desk.copy_forms import compared
from ucheval.desk.replies import back, named_table, proposed
from ucheval.desk.state import state
from ucheval.desk.uploads import as_uploaded, keep_uploads, only_once, required, uploads
from ucheval.editing import new_sermon, sermons
from ucheval.editing.change import Edit
from ucheval.editing.collation import collate_in_place
from ucheval.editing.second_manuscript import SecondManuscript
from ucheval.system import locks
from ucheval.system.desktop import open_in_its_program
from ucheval.system.messages import tr

blueprint = Blueprint("sermons", __name__, url_prefix="/desk")


def _with_plain_remarks(edit: Edit) -> Reply:
    edit.remarks = [as_uploaded(at_the_desk(remark)) for remark in edit.remarks]
    return proposed(edit)


@blueprint.route("/sermon", methods=["GET", "POST"])
@only_once
def sermon() -> Reply:
    if request.method != "POST":
        return render_template("sermon.html.j2")
    project, number = state().project(), request.form.get("sermon") or None
    with uploads("text", "source") as (given, source):
        given = required(given, tr("Transcription or table"))
        if source and new_sermon.are_swapped(given, source, project.edition):
            given, source = source, given
        sources, is_its_own = [source] if source else [], "is_its_own" in request.form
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
            return compared(found.table, given, project)
    return _with_plain_remarks(edit)


@blueprint.post("/collate")
def collate() -> Reply:
    project, file = named_table()
    with uploads("text") as (given,):
        given, witness = required(given, tr("Another manuscript's text")), request.form["witness"]
        return _with_plain_remarks(collate_in_place(project, [file], witness, [given], state().teachers(project)))


@blueprint.post("/source")
def source() -> Reply:
    project, file = named_table()
    with uploads("source") as (given,):
        given = required(given, tr("The source text"))
        return _with_plain_remarks(sermons.align_in_place(project, [file], [given], state().teachers(project)))


@blueprint.post("/replace-source")
def replace_source() -> Reply:
    project, file = named_table()
    with uploads("source") as (given,):
        given, teachers = required(given, tr("A corrected version")), state().teachers(project)
        return _with_plain_remarks(sermons.with_source_replaced(project, file, request.form["kept"], given, teachers))


@blueprint.post("/remove-source")
def remove_source() -> Reply:
    return proposed(sermons.remove_source(*named_table(), request.form["kept"]))


@blueprint.post("/align")
def align() -> Reply:
    project, file = named_table()
    locks.refuse_locked([project.found.path_to_change(file)])
    teachers = state().teachers(project)
    edit = sermons.align_in_place(project, [file], None, teachers)
    edit.remarks += [str(note) for note in teachers.taken if note.code == "skipped-file"]
    return proposed(edit)


@blueprint.post("/remove")
def remove() -> Reply:
    return proposed(sermons.remove_sermon(*named_table()))


@blueprint.post("/open")
def open_table() -> Reply:
    project, file = named_table()
    desk_state, reply = state(), back()
    open_in_its_program(project.found.path_to_change(file), lambda problem: desk_state.restored.append(problem))
    return reply
