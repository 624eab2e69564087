"""Publishing from the desk: the documents, the book and the site."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from flask import Blueprint, abort, redirect, render_template, request, send_file
from flask.typing import ResponseReturnValue as Reply

from ucheval.desk.forms import state
from ucheval.desk.state import Publishing
from ucheval.export.docx.documents import documents
from ucheval.export.pdf.indices import BOOK, pdfs
from ucheval.export.publish import publish_documents, refuse_errors
from ucheval.model.edition import Edition
from ucheval.project.project import Project
from ucheval.site.publish import publish_site
from ucheval.system import resources
from ucheval.system.problems import Problem

blueprint = Blueprint("publishing", __name__, url_prefix="/desk")

_ARCHIVE = "site.zip"
_KINDS = ("documents", "indices", "book", "site")


def _files(edition: Edition) -> dict[str, list[str]]:
    return dict(zip(_KINDS, ([*documents(edition)], [*pdfs(edition)], [BOOK], [_ARCHIVE]), strict=True))


def _publish(what: str, opened: Callable[[], Project]) -> tuple[list[Path], list[Problem]]:
    project = opened()
    home = project.edition.folder
    targets = {name: home / "out" / name for name in _files(project.edition)[what]}
    if what != "site":
        publish_documents(project, targets, refuse_errors)
        return list(targets.values()), []
    _, _, problems = publish_site(project, home / "site", refuse_errors, home, targets[_ARCHIVE])
    is_in_place = not any(problem.stops for problem in problems)
    return [home / "site", targets[_ARCHIVE]] if is_in_place else [targets[_ARCHIVE]], problems


def page() -> str:
    workflow = (resources.PACKAGE / "data" / "project" / "site-from-zip.yml").read_text(encoding="utf-8")
    return render_template("publish.html.j2", job=state().publishing, workflow=workflow)


@blueprint.post("/publish")
def publish() -> Reply:
    job = state().publishing
    if request.form["what"] in _KINDS and (job is None or job.is_done):
        state().publishing = Publishing(partial(_publish, request.form["what"], state().project), request.form["what"])
    return redirect("/desk/publish", 303)


@blueprint.get("/out/<name>")
def published(name: str) -> Reply:
    path = state().folder.resolve() / "out" / name
    return (
        send_file(path, as_attachment=True)
        if any(name in names for names in _files(state().project().edition).values()) and path.is_file()
        else abort(404)
    )
