"""Guards the desk, so that a page from elsewhere can neither read the unpublished edition nor change it."""

import re
import secrets

from flask import Response, abort, g, render_template, request
from flask.typing import ResponseReturnValue as Reply

from ucheval.desk.state import state
from ucheval.system import progress

_LOOPBACK = re.compile(r"(127\.0\.0\.1|localhost|\[::1\])(:\d+)?")


def guard() -> Reply | None:
    """Refuses a request under another host name, and a form that does not come from the desk's own pages."""
    if not _LOOPBACK.fullmatch(request.headers.get("Host", "").lower()):
        abort(403)
    if request.method in ("GET", "HEAD"):
        return None
    own_origin = request.host_url[:-1]
    if request.headers.get("Origin", own_origin) != own_origin:
        abort(403)
    if request.headers.get("Sec-Fetch-Site", "same-origin") not in ("same-origin", "none"):
        abort(403)
    if secrets.compare_digest(request.form.get("token", "").encode(), state().token.encode()):
        _begin_form()
        return None
    if "Origin" not in request.headers or "token" not in request.form:
        abort(403)
    # It is one of our own pages, from before the program was started again.
    fields = [(name, value) for name, value in request.form.items(multi=True) if name != "token"]
    files = [name for name, upload in request.files.items() if upload.filename]
    return render_template("again.html.j2", fields=fields, files=files), 403


def _begin_form() -> None:
    """Takes the lock by which forms are worked on one at a time, and lets the page ask how far this one is."""
    desk_state = state()
    desk_state.one_form.acquire()
    desk_state.progress = ("", 0)
    g.listening = progress.listener.set(lambda label, share: setattr(desk_state, "progress", (label, share)))


def end_form(_: BaseException | None) -> None:
    """Releases the lock that `_begin_form` took, if this request has it."""
    if g.pop("listening", None):
        progress.listener.set(None)
        state().one_form.release()


def add_protective_headers(response: Response) -> Response:
    response.headers.update(
        {"Cache-Control": "no-cache", "X-Frame-Options": "DENY", "X-Content-Type-Options": "nosniff"}
    )
    return response
