"""Answers the forms for a new edition and for its settings."""

import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

from flask import Blueprint, redirect, render_template, request
from flask.typing import ResponseReturnValue as Reply

from ucheval.desk.replies import go_back_with, propose_change
from ucheval.desk.state import state
from ucheval.editing import scaffold, settings
from ucheval.model.language import ROLES
from ucheval.model.marks import declared_siglum
from ucheval.settings.file import SettingsFile, default_languages
from ucheval.settings.language_file import shipped_language, shipped_names
from ucheval.settings.text import SettingsText
from ucheval.system.messages import MESSAGE_LANGUAGES, marked, set_message_language, tr
from ucheval.system.problems import Problem, UchevalError, failure

blueprint = Blueprint("settings", __name__, url_prefix="/desk")

_TEXTS = (
    "title", "language", "messages", "url", "edition", "licence", "doi", "unit", "print.page_size",
    "print.passim", "default_variants.translation", "default_variants.source",
)  # fmt: skip
_LISTS = {
    "witnesses.translation": marked("Witnesses of the translation"),
    "witnesses.source": marked("Witnesses of the source"),
}
_SWITCHES = ("print.pdf", "print.meanings")
# Each field is found by how the key of a wrong setting begins.
_FIELDS = {
    "url": marked("Where the site will be published"),
    "doi": "DOI",
    "unit": marked("What the parts of the text are called"),
    "print.page_size": marked("Page size"),
    "print.passim": marked("Print “passim” above this many addresses"),
    "witnesses": marked("Witnesses"),
    "default_variants": marked("A variant without sigla"),
    "languages": marked("Language of the translation"),
}


def _typed_settings() -> dict[str, Any]:
    """Returns the settings that the form has, by their keys."""
    form = request.form

    def lines(key: str) -> list[str]:
        return [line.strip() for line in form[key].splitlines() if line.strip()]

    values: dict[str, Any] = {key: form[key].strip() for key in _TEXTS if key in form}
    values |= {key: form.getlist(key)[-1] == "yes" for key in _SWITCHES if key in form}
    values |= {"credits": lines("credits")} if "credits" in form else {}
    for key in filter(form.__contains__, _LISTS):
        values[key] = _typed_witnesses(lines(key), tr(_LISTS[key]))
    return values


def _typed_witnesses(lines: list[str], field: str) -> dict[str, str]:
    """Parses the lines of a form's field, each with a siglum and, after a colon or a space, its description."""
    witnesses = {}
    declared = set()
    for line in lines:
        typed, *description = re.split(r"\s*:\s*|\s+", line, maxsplit=1)
        siglum = declared_siglum(typed) or typed  # A Cyrillic С is the same siglum as a Latin C.
        if siglum in declared:
            cause = tr("The siglum {siglum} is given twice, so one of its descriptions would be lost.", siglum=siglum)
            raise failure(field, "settings", cause, tr("Give each witness one line, and a siglum of its own."))
        declared.add(siglum)
        witnesses[typed] = "".join(description)
    return witnesses


def _as_field_text(value: Any) -> str:
    """Writes a setting's value as a form's field shows it, with a line for each item."""
    if isinstance(value, dict):
        return "\n".join(f"{siglum}: {description}" for siglum, description in value.items())
    return "\n".join(map(_as_field_text, value)) if isinstance(value, list) else str(value)


def _with_field_label(problem: Problem) -> Problem:
    """Makes a problem of the settings name the form's field instead of the file and the key."""
    key, _, cause = problem.cause.partition(": ")
    label = next((label for beginning, label in _FIELDS.items() if key.startswith(beginning)), "")
    return problem._replace(file=tr(label), cell="", cause=cause) if label else problem


@contextmanager
def _naming_the_fields() -> Iterator[None]:
    """Makes the errors that are raised in the block name the form's fields."""
    try:
        yield
    except UchevalError as error:
        raise UchevalError(*map(_with_field_label, error.problems)) from None


@blueprint.post("/language")
def language() -> Reply:
    """Sets the desk's language, while there are no settings yet that could say it."""
    if request.form.get("language") in MESSAGE_LANGUAGES:
        set_message_language("system", request.form["language"])
    return redirect("/desk/new", 303)


@blueprint.route("/new", methods=["GET", "POST"])
def new() -> Reply:
    """Shows the form for a new edition, or makes the edition."""
    if request.method != "POST":
        if state().has_edition:
            return redirect("/desk/")
        shipped = list(map(shipped_language, shipped_names()))
        return render_template(
            "new.html.j2", shipped=shipped, chosen=dict(zip(ROLES, default_languages(), strict=True))
        )
    if "example" in request.form and not state().has_edition:
        scaffold.make_project(state().folder, example=True)
    else:
        values = _typed_settings()
        values |= {key: request.form[key] for key in (f"languages.{role}" for role in ROLES) if key in request.form}
        with _naming_the_fields():
            scaffold.new_edition(state().folder, values | {"messages": values.get("language", "en")})
    state().desk = None
    return go_back_with()


@blueprint.route("/settings", methods=["GET", "POST"])
def change_settings() -> Reply:
    path = state().settings_file
    if request.method == "POST" and "text" in request.form:
        return propose_change(settings.set_text(path, request.form["text"]))
    text = settings.settings_text(path)
    if request.method == "POST":
        file = SettingsFile(path, text.encode())
        with _naming_the_fields():
            edit = settings.set_values(path, {file.spelled(key): value for key, value in _typed_settings().items()})
        return propose_change(edit)
    values = None
    languages = {}
    listed = {}
    with suppress(UchevalError):  # If the file cannot be read, only its text can be mended.
        file = SettingsFile(path, text.encode())
        typed = SettingsText(path, text.encode()).values
        keys = (*_TEXTS, *_LISTS, *_SWITCHES, "credits")
        values = {key: _as_field_text(settings.value_at(typed, file.spelled(key))) for key in keys}
        values["unit"] = values["unit"].replace("\n", ", ")
        languages = file.languages
        source_lists = state().project().found.source_lists
        listed = {
            language.source_list: _as_field_text(source_lists[language.key])
            for role, language in languages.items()
            if language.key in source_lists and not values[f"witnesses.{role}"]
        }
    return render_template("settings.html.j2", text=text, values=values, languages=languages, listed=listed)
