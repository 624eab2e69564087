"""Answers the forms that change the whole edition.

Each calls the function that a command calls, and shows the change first.
"""

from flask import Blueprint, abort, redirect, render_template, request
from flask.typing import ResponseReturnValue as Reply

from ucheval.desk.findings import parse_acceptances
from ucheval.desk.replies import confirmation_page, go_back_with, make_change, propose_change, waiting_change
from ucheval.desk.state import Outcome, state
from ucheval.editing import settings
from ucheval.editing.change import Edit
from ucheval.editing.lemma_list import renew_list
from ucheval.editing.rename import rename as plan_renaming
from ucheval.export.publish import refuse_errors
from ucheval.prepare.lemmas.fetch import downloadable_lists, fetch, missing_files
from ucheval.prepare.teachers import Teachers, read_lists
from ucheval.project.project import own_tables
from ucheval.system import locks, recovery
from ucheval.system.messages import marked, tr
from ucheval.system.redo import redo as redo_change

blueprint = Blueprint("forms", __name__, url_prefix="/desk")

_AFTER_UNLOCKING = ("show", "align", "confirm", "take", "take-all", "undo", "redo", "save", "publish")


@blueprint.post("/show")
def show() -> Reply:
    """Shows a waiting change again, as after its file has been unlocked."""
    return confirmation_page(waiting_change(Edit), request.form["name"])


@blueprint.post("/confirm")
def confirm() -> Reply:
    """Makes the waiting change that the editor has confirmed."""
    reply = make_change(waiting_change(Edit))
    state().waiting.pop(request.form["name"], None)
    return reply


@blueprint.post("/undo")
def undo() -> Reply:
    tables = [*state().tables, *own_tables(state().settings_file)]
    what = recovery.undo(state().folder, tables, request.form.get("change", type=int))
    return go_back_with(Outcome(marked("Undone: {what}."), what))


@blueprint.post("/redo")
def redo() -> Reply:
    tables = [*state().tables, *own_tables(state().settings_file)]
    what = redo_change(state().folder, tables, request.form.get("change", type=int))
    return go_back_with(Outcome(marked("Done again: {what}."), what))


@blueprint.post("/unlock")
def unlock() -> Reply:
    """Removes the lock that stood in the way, and sends the refused form again."""
    if locked := state().locked:
        locks.unlock(locked)
    again = request.form.get("again", "")
    return redirect(f"/desk/{again}", 307) if again in _AFTER_UNLOCKING else go_back_with()


@blueprint.post("/accept")
def accept() -> Reply:
    """Proposes to note the ticked findings in the settings as being right."""
    try:
        findings = parse_acceptances(request.form.getlist("finding"))
    except (ValueError, TypeError):
        abort(400)
    if not findings:
        return go_back_with(tr("No finding was ticked."))
    return propose_change(settings.accept_findings(state().settings_file, findings))


@blueprint.route("/rename", methods=["GET", "POST"])
def rename() -> Reply:
    """Shows the form for renaming a lemma or a sublemma, or the change that it asks for."""
    if request.method == "POST":
        form = request.form
        edit = plan_renaming(
            state().project(),
            form["old"],
            form["new"],
            is_sublemma=bool(form.get("sublemma")),
            under=form.get("under", ""),
            language=form.get("language", ""),
        )
        return propose_change(edit)
    desk = state().desk
    lexicon = desk.lexicon if desk else None
    headwords = [entry.lemma for entry in lexicon.all_entries] if lexicon else []
    return render_template(
        "rename.html.j2",
        old=request.args.get("old", ""),
        lemmas=headwords,
        sublemmas=desk.sublemmas if desk else [],
        languages=lexicon.edition.languages.values() if lexicon else [],
    )


@blueprint.post("/lemmas")
def lemmas() -> Reply:
    """Proposes to write or renew lemmas.xlsx."""
    project = state().project()
    lexicon, report = project.load()
    refuse_errors(report)
    return propose_change(renew_list(project, lexicon))


@blueprint.post("/lexicons")
def lexicons() -> Reply:
    """Downloads the lists of forms that the project lacks."""
    edition = state().project().edition
    for lists in downloadable_lists(edition):
        if missing_files(lists, edition):
            fetch(lists, edition)
    return go_back_with(
        *(f"{taken.file}: {taken.cause}" for taken in Teachers(lists=read_lists(edition)).notes_on_lists)
    )
