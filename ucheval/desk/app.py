"""Puts the desk's pages and the preview together into one web application, behind their guards."""

import re
from http import HTTPStatus
from urllib.parse import quote

from flask import Flask, Response, abort, jsonify, redirect, render_template, request
from flask.typing import ResponseReturnValue as Reply
from jinja2 import StrictUndefined
from werkzeug.exceptions import HTTPException, RequestEntityTooLarge

from ucheval.desk import (
    copy_forms,
    decisions,
    forms,
    guards,
    plain_words,
    publishing,
    review,
    sermon_forms,
    settings_forms,
    words,
)
from ucheval.desk.advice import at_the_desk
from ucheval.desk.replies import page_to_return_to
from ucheval.desk.server import file_response
from ucheval.desk.state import DeskState, state
from ucheval.desk.views import desk_page, page_digest
from ucheval.export import fonts
from ucheval.office.package import MEGABYTE
from ucheval.system import drafts, recovery, redo, resources
from ucheval.system.codes import name_of
from ucheval.system.locks import Locked
from ucheval.system.messages import message_language, tr, trn
from ucheval.system.problems import Problem, UchevalError, problem_of

MOST_UPLOADED = 50 * MEGABYTE
_TEMPLATES = resources.BUNDLED / "templates" / "desk"
_SCRIPTS = sorted(path.name for path in _TEMPLATES.glob("*.js"))
_OWN_FILES = ", ".join(map(repr, (*_SCRIPTS, "desk.css", "review.css", "icon.svg", "Regular.ttf", "Bold.ttf")))


def desk_app(desk_state: DeskState) -> Flask:
    app = Flask(__name__, static_folder=None, template_folder=_TEMPLATES)
    app.config.update(MAX_CONTENT_LENGTH=MOST_UPLOADED, STATE=desk_state)
    templates = app.jinja_env
    templates.autoescape = True
    templates.trim_blocks = True
    templates.undefined = StrictUndefined
    templates.globals |= {"tr": tr, "trn": trn, "language": message_language, "name_of": name_of}
    templates.globals |= {"state": desk_state, "waiting_drafts": lambda: drafts.describe_waiting(desk_state.folder)}
    templates.globals["last_change"] = lambda: recovery.last_change(desk_state.folder)
    templates.globals["last_undone"] = lambda: redo.last_undone(desk_state.folder)
    templates.filters |= {
        "plain": lambda text: plain_words.without_project_path(at_the_desk(text), desk_state.folder),
        "with_differences": plain_words.with_differences,
        "differing_letters": plain_words.differing_letters,
    }
    app.before_request(guards.guard)
    app.teardown_request(guards.end_form)
    app.after_request(guards.add_protective_headers)
    for kind in (UchevalError, OSError, RequestEntityTooLarge):
        app.register_error_handler(kind, _refusal_page)
    app.register_error_handler(HTTPException, _http_error_page)
    for part in (forms, settings_forms, sermon_forms, copy_forms, publishing, review, words, decisions):
        app.register_blueprint(part.blueprint)
    app.add_url_rule("/desk/progress", "progress", lambda: jsonify(desk_state.progress))
    app.add_url_rule("/desk/stamp/", view_func=_page_version, defaults={"path": ""})
    app.add_url_rule("/desk/stamp/<path:path>", view_func=_page_version)
    app.add_url_rule(f"/desk/<any({_OWN_FILES}):name>", view_func=_desk_asset)
    app.add_url_rule("/desk/files/<name>", view_func=_download)
    app.add_url_rule("/", view_func=_page, defaults={"path": ""})
    app.add_url_rule("/<path:path>", view_func=_page)
    return app


def _refusal_page(error: Exception) -> tuple[str, int]:
    """Makes the page that says why a form was refused. For a locked file it offers to unlock it and try again."""
    if isinstance(error, RequestEntityTooLarge):
        cause = tr("It is larger than {most_unpacked} MB.", most_unpacked=MOST_UPLOADED // MEGABYTE)
        return render_template("refusal.html.j2", problems=[Problem("", "", "over-limit", cause)], again=None), 413
    problems = [problem_of(error)] if isinstance(error, OSError) else error.args
    again = None
    if isinstance(error, Locked):
        state().locked = error.path
        fields = [(name, value) for name, value in request.form.items(multi=True) if name not in ("token", "again")]
        again = (request.path.rpartition("/")[2], fields or [("back", page_to_return_to())])
    return render_template("refusal.html.j2", problems=problems, again=again), 409


def _http_error_page(error: HTTPException) -> tuple[str, int]:
    """Makes the page for a request that has no answer. A stranger may get it, so it shows nothing of the edition."""
    status = error.code or HTTPStatus.INTERNAL_SERVER_ERROR
    if status in (HTTPStatus.NOT_FOUND, HTTPStatus.METHOD_NOT_ALLOWED):
        message = tr("There is no page at this address.")
    elif status == HTTPStatus.INTERNAL_SERVER_ERROR:
        message = tr("ucheval has a fault of its own. Please report it, with the text in the program's window.")
    else:
        message = tr("The desk cannot take this request. Open its page anew, and try again.")
    return render_template("unanswered.html.j2", said=message), status


def _page_version(path: str, page: bytes | None = None) -> str:
    """Returns a text that changes when the page, or the data that its scripts show, changes.

    An open page reloads when it does. A form's never changes.
    """
    if page is None and path.startswith("desk/"):
        page = (desk_page(path) or "").encode()
    elif page is None:
        page = _preview_file(path).get_data()
    shows_the_corpus = b'id="concordance"' in page or b'id="corpus-results"' in page
    return page_digest(page) + (str(state().saves) if shows_the_corpus else "")


def _desk_asset(name: str) -> Response:
    """Sends one of the desk's own scripts, style sheets, fonts or its icon."""
    if name.endswith(".ttf"):
        return file_response(name, fonts.face(name.removesuffix(".ttf")))
    folder = resources.BUNDLED / "site_src" / "assets" if name == "icon.svg" else _TEMPLATES
    return file_response(name, (folder / name).read_bytes())


def _download(name: str) -> Response:
    desk = state().desk
    data = desk.download(name) if desk else None
    return file_response(name, data) if data else abort(404)


def _preview_file(path: str) -> Response:
    """Sends a file of the previewed site. A page gets the desk's banner."""
    desk = state().desk
    preview = state().preview
    name = f"{path}index.html" if not path or path.endswith("/") else path
    if preview is None:
        response = Response(render_template("waiting.html.j2"), 404)
    elif (data := preview.file(name)) is not None:
        response = file_response(name, data)
    elif preview.file(f"{name}/index.html"):
        return Response(status=302, headers={"Location": quote(f"/{path.lstrip('/')}/")})
    else:
        response = file_response("404.html", preview.file("404.html") or b"", 404)
    if desk and response.mimetype == "text/html":
        banner = render_template("banner.html.j2", desk=desk, lemma=desk.lemma_at(path), path=path).encode()
        response.set_data(re.sub(b"<body[^>]*>", lambda tag: tag[0] + banner, response.get_data(), count=1))
    return response


def _page(path: str) -> Reply:
    """Sends a page of the desk or of the preview, with the script that reloads it when it changes."""
    if path in ("", "desk/") and not state().has_edition:
        return redirect("/desk/new")
    if path == "desk":
        return redirect("/desk/")
    response = Response(desk_page(path) or abort(404)) if path.startswith("desk/") else _preview_file(path)
    if response.mimetype == "text/html":
        page = response.get_data()
        script = f'<script src="/desk/reload.js" data-stamp="{_page_version(path, page)}"></script></body>'
        response.set_data(page.replace(b"</body>", script.encode()))
    return response
