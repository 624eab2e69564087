"""The desk's pages and the preview, behind their guards."""

import hashlib
import re
import secrets
from contextlib import suppress

from flask import Flask, Response, abort, redirect, render_template, request
from flask.typing import ResponseReturnValue
from jinja2 import StrictUndefined
from werkzeug.exceptions import RequestEntityTooLarge

from ucheval.desk import forms, publishing
from ucheval.desk.server import as_file, site_file
from ucheval.desk.state import DeskState
from ucheval.export import fonts
from ucheval.office.package import MEGABYTE
from ucheval.system import recovery, resources
from ucheval.system.locks import Locked
from ucheval.system.messages import message_language, tr, trn
from ucheval.system.problems import Problem, UchevalError, problem_of

MOST_UPLOADED = 50 * MEGABYTE
_TEMPLATES = resources.BUNDLED / "templates" / "desk"
_LOOPBACK = re.compile(r"(127\.0\.0\.1|localhost|\[::1\])(:\d+)?")


def desk_app(state: DeskState) -> Flask:
    app = Flask(__name__, static_folder=None, template_folder=_TEMPLATES)
    app.config.update(MAX_CONTENT_LENGTH=MOST_UPLOADED, STATE=state)
    app.jinja_env.autoescape, app.jinja_env.trim_blocks, app.jinja_env.undefined = True, True, StrictUndefined
    app.jinja_env.globals |= {"tr": tr, "trn": trn, "language": message_language}
    app.jinja_env.globals |= {"state": state, "last_change": lambda: recovery.last_change(state.folder)}
    app.before_request(_guard)
    app.after_request(_with_headers)
    for kind in (UchevalError, OSError, RequestEntityTooLarge):
        app.register_error_handler(kind, _refusal)
    app.register_blueprint(forms.blueprint)
    app.register_blueprint(publishing.blueprint)
    app.add_url_rule("/desk/publish", "publishing", lambda: _reloading(publishing.page().encode(), "desk/publish"))
    app.add_url_rule("/desk/", view_func=_desk)
    app.add_url_rule("/desk/stamp/", view_func=_stamp, defaults={"path": ""})
    app.add_url_rule("/desk/stamp/<path:path>", view_func=_stamp)
    app.add_url_rule(
        "/desk/<any('desk.css', 'desk.js', 'reload.js', 'icon.svg', 'Regular.ttf', 'Bold.ttf'):name>",
        view_func=_own_file,
    )
    app.add_url_rule("/desk/files/<name>", view_func=_download)
    app.add_url_rule("/", view_func=_preview, defaults={"path": ""})
    app.add_url_rule("/<path:path>", view_func=_preview)
    return app


def _guard() -> None:
    """A page from elsewhere must neither read the unpublished edition, under another host name, nor change it."""
    if not _LOOPBACK.fullmatch(request.headers.get("Host", "").lower()):
        abort(403)
    if request.method not in ("GET", "HEAD"):
        is_ours = request.headers.get("Origin", request.host_url[:-1]) == request.host_url[:-1]
        is_ours &= request.headers.get("Sec-Fetch-Site", "same-origin") in ("same-origin", "none")
        if not is_ours or not secrets.compare_digest(
            request.form.get("token", "").encode(), forms.state().token.encode()
        ):
            abort(403)


def _with_headers(response: Response) -> Response:
    response.headers.update(
        {"Cache-Control": "no-cache", "X-Frame-Options": "DENY", "X-Content-Type-Options": "nosniff"}
    )
    return response


def _refusal(error: Exception) -> tuple[str, int]:
    if isinstance(error, RequestEntityTooLarge):
        cause = tr("It is larger than {most_unpacked} MB.", most_unpacked=MOST_UPLOADED // MEGABYTE)
        return render_template("refusal.html.j2", problems=[Problem("", "", "over-limit", cause)], is_locked=False), 413
    problems = [problem_of(error)] if isinstance(error, OSError) else error.args
    if isinstance(error, Locked):
        forms.state().locked = error.path
    return render_template("refusal.html.j2", problems=problems, is_locked=isinstance(error, Locked)), 409


def _reloading(page: bytes, path: str) -> bytes:
    script = f'<script src="/desk/reload.js" data-stamp="{_stamp(path, page)}"></script></body>'
    return page.replace(b"</body>", script.encode())


def _stamp(path: str, page: bytes | None = None) -> str:
    """Changes with the page, and with the data that its scripts show."""
    if page is None:
        pages = {"desk/": _desk_page, "desk/publish": publishing.page}
        page = pages[path]().encode() if path in pages else _site_page(path).get_data()
    stamp = hashlib.sha256(page).hexdigest()[:16]
    with suppress(OSError):
        if b'id="concordance"' in page or b'id="corpus-results"' in page:
            stamp += str((forms.state().preview / "assets" / "corpus.data.js").stat().st_mtime_ns)
    return stamp


def _desk_page() -> str:
    desk = forms.state().desk
    return render_template("desk.html.j2", desk=desk) if desk else render_template("waiting.html.j2")


def _desk() -> ResponseReturnValue:
    return _reloading(_desk_page().encode(), "desk/") if forms.state().has_edition else redirect("/desk/new")


def _own_file(name: str) -> Response:
    folder = resources.BUNDLED / "site_src" / "assets" if name == "icon.svg" else _TEMPLATES
    return as_file(
        name, fonts.face(name.removesuffix(".ttf")) if name.endswith(".ttf") else (folder / name).read_bytes()
    )


def _download(name: str) -> Response:
    desk = forms.state().desk
    data = desk.download(name) if desk else None
    return as_file(name, data) if data else abort(404)


def _site_page(path: str) -> Response:
    desk = forms.state().desk
    response = site_file(forms.state().preview, path) or Response(render_template("waiting.html.j2"), 404)
    if desk and response.mimetype == "text/html":
        banner = render_template("banner.html.j2", desk=desk, lemma=desk.lemma_at(path)).encode()
        response.set_data(re.sub(b"<body[^>]*>", lambda tag: tag[0] + banner, response.get_data(), count=1))
    return response


def _preview(path: str) -> ResponseReturnValue:
    if not path and not forms.state().has_edition:
        return redirect("/desk/new")
    response = _site_page(path)
    if response.mimetype == "text/html":
        response.set_data(_reloading(response.get_data(), path))
    return response
