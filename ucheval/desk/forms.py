"""The desk's forms. Each hands what was typed to the function that a command calls, and shows the change first."""

import re
import secrets
import tempfile
from contextlib import suppress
from pathlib import Path
from typing import Any

from flask import Blueprint, current_app, redirect, render_template, request
from flask.typing import ResponseReturnValue as Reply

from ucheval.desk.state import DeskState
from ucheval.editing import scaffold, sermons, settings
from ucheval.editing.change import Edit
from ucheval.editing.lemma_list import renew_list
from ucheval.editing.rename import rename as plan_renaming
from ucheval.export.publish import refuse_errors
from ucheval.model.language import ROLES
from ucheval.prepare.sources import KEPT_SOURCES
from ucheval.project.project import own_tables
from ucheval.settings.file import SettingsFile, default_languages
from ucheval.settings.language_file import shipped_language, shipped_names
from ucheval.settings.text import SettingsText
from ucheval.system import locks, recovery
from ucheval.system.messages import MESSAGE_LANGUAGES, tr, wish
from ucheval.system.problems import UchevalError, failure

blueprint = Blueprint("forms", __name__, url_prefix="/desk")

_TEXTS = (
    "title",
    "language",
    "messages",
    "url",
    "edition",
    "licence",
    "doi",
    "default_variants.translation",
    "default_variants.source",
    "print.page_size",
)
_LISTS = ("witnesses.translation", "witnesses.source")
_SWITCHES = ("print.pdf", "print.meanings")
_MOST_WAITING = 5
AFTER_UNLOCKING = ("confirm", "undo", "publish")


def state() -> DeskState:
    found: DeskState = current_app.config["STATE"]
    return found


def _back(*said: str) -> Reply:
    state().said, state().restored = list(said), []
    return redirect("/desk/", 303)


def _made(edit: Edit) -> Reply:
    done = tr("Done: {what}.", what=edit.what) if edit.make() else tr("There is nothing to change.")
    return _back(done, *edit.remarks)


def _proposed(edit: Edit) -> Reply:
    """New files change nothing that the editors have, and need no second click."""
    if all(file.before is None for file in edit.changed) and not edit.obstacles:
        return _made(edit)
    name = secrets.token_urlsafe()
    state().shown = dict([*state().shown.items(), (name, edit)][-_MOST_WAITING:])
    return render_template("change.html.j2", edit=edit, name=name)


@blueprint.post("/confirm")
def confirm() -> Reply:
    edit = state().shown.get(request.form["name"])
    if edit is None:
        raise failure("ucheval", "output", tr("This change is no longer waiting."), tr("Ask for the change again."))
    reply = _made(edit)
    state().shown.pop(request.form["name"], None)
    return reply


@blueprint.post("/undo")
def undo() -> Reply:
    tables = [*state().tables, *own_tables(state().settings_file)]
    what = recovery.undo(state().folder, tables, request.form.get("change", type=int))
    return _back(tr("Undone: {what}.", what=what))


@blueprint.post("/unlock")
def unlock() -> Reply:
    """Then the form that was refused is sent again."""
    if locked := state().locked:
        locks.unlock(locked)
    again = request.form.get("again", "")
    return redirect(f"/desk/{again}", 307) if again in AFTER_UNLOCKING else _back()


def _typed_settings() -> dict[str, Any]:
    form = request.form

    def lines(key: str) -> list[str]:
        return [line.strip() for line in form[key].splitlines() if line.strip()]

    values: dict[str, Any] = {key: form[key].strip() for key in (*_TEXTS, "unit") if key in form}
    values |= {key: form.getlist(key)[-1] == "yes" for key in _SWITCHES if key in form}
    values |= {"credits": lines("credits")} if "credits" in form else {}
    for key in filter(form.__contains__, _LISTS):
        values[key] = dict([*re.split(r"\s*:\s*|\s+", line, maxsplit=1), ""][:2] for line in lines(key))
    return values


def _in_a_field(value: Any) -> str:
    if isinstance(value, dict):
        return "\n".join(f"{siglum}: {description}" for siglum, description in value.items())
    return "\n".join(map(_in_a_field, value)) if isinstance(value, list) else str(value)


@blueprint.route("/new", methods=["GET", "POST"])
def new() -> Reply:
    if request.method != "POST":
        if request.args.get("language") in MESSAGE_LANGUAGES:
            wish("system", request.args["language"])
        shipped = list(map(shipped_language, shipped_names()))
        return (
            render_template("new.html.j2", shipped=shipped, chosen=dict(zip(ROLES, default_languages(), strict=True)))
            if not state().has_edition
            else redirect("/desk/")
        )
    if "example" in request.form and not state().has_edition:
        scaffold.make_project(state().folder, example=True)
    else:
        values = _typed_settings()
        values |= {
            f"languages.{role}": request.form[f"languages.{role}"]
            for role in ROLES
            if f"languages.{role}" in request.form
        }
        scaffold.new_edition(state().folder, values | {"messages": values.get("language", "en")})
    state().desk = None
    return _back()


@blueprint.route("/settings", methods=["GET", "POST"])
def change_settings() -> Reply:
    path = state().settings_file
    if request.method == "POST" and "text" in request.form:
        return _proposed(settings.set_text(path, request.form["text"]))
    text = settings.settings_text(path)
    if request.method == "POST":
        file = SettingsFile(path, text.encode())
        return _proposed(
            settings.set_values(path, {file.spelled(key): value for key, value in _typed_settings().items()})
        )
    values, languages = None, {}
    with suppress(UchevalError):  # then only its text can be mended
        file, typed = SettingsFile(path, text.encode()), SettingsText(path, text.encode()).values
        keys = (*_TEXTS, *_LISTS, *_SWITCHES, "credits", "unit")
        values = {key: _in_a_field(settings.value_at(typed, file.spelled(key))) for key in keys}
        values["unit"], languages = values["unit"].replace("\n", ", "), file.languages
    return render_template("settings.html.j2", text=text, values=values, languages=languages)


@blueprint.post("/accept")
def accept() -> Reply:
    return _proposed(settings.accept_finding(state().settings_file, request.form["code"], request.form.getlist("word")))


@blueprint.route("/rename", methods=["GET", "POST"])
def rename() -> Reply:
    if request.method != "POST":
        return render_template("rename.html.j2", old=request.args.get("old", ""))
    return _proposed(plan_renaming(state().project(), request.form["old"], request.form["new"]))


@blueprint.post("/lemmas")
def lemmas() -> Reply:
    project = state().project()
    lexicon, report = project.load()
    refuse_errors(report)
    return _proposed(renew_list(project, lexicon))


@blueprint.post("/align")
def align() -> Reply:
    project = state().project()
    tables = [file for file in project.found.workbooks if file.path == request.form["table"]]
    sources = project.edition.folder / KEPT_SOURCES
    return _proposed(sermons.align_in_place(project, tables, sources, sermons.project_teachers(project)))


@blueprint.route("/sermon", methods=["GET", "POST"])
def sermon() -> Reply:
    if request.method != "POST":
        return render_template("sermon.html.j2")
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        given, source = (_uploaded(field, Path(folder)) for field in ("text", "source"))
        if given is None:
            raise failure("ucheval", "missing-file", tr("No transcription or table was chosen."), tr("Choose one."))

        def as_named(text: str) -> str:
            return re.sub(rf"{re.escape(folder)}.(text|source).", "", text)

        try:
            edit = sermons.add_sermon(state().project(), given, source, request.form.get("sermon") or None)
        except UchevalError as error:
            raise UchevalError(*(problem._replace(file=as_named(problem.file)) for problem in error.problems)) from None
    edit.remarks = list(map(as_named, edit.remarks))
    return _proposed(edit)


def _uploaded(field: str, folder: Path) -> Path | None:
    upload = request.files.get(field)
    if upload is None or not upload.filename:
        return None
    path = folder / field / sermons.plain_name(upload.filename)
    path.parent.mkdir()
    upload.save(path)
    return path
