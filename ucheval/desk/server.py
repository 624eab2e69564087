"""Runs a web server for this computer alone, and sends a site's files."""

import socket
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from mimetypes import guess_type
from pathlib import Path
from typing import Any
from urllib.parse import quote

from flask import Flask, Response
from werkzeug.serving import ThreadedWSGIServer, WSGIRequestHandler

from ucheval.system.folders import read_file_in
from ucheval.system.messages import tr
from ucheval.system.problems import failure

_USUAL_PORTS = range(8000, 8020)
# Windows takes these from its registry, where .js is often plain text, and browsers then refuse the scripts.
_TYPES = {
    ".js": "text/javascript",
    ".css": "text/css",
    ".svg": "image/svg+xml",
    ".html": "text/html",
    ".txt": "text/plain",
}


class _Handler(WSGIRequestHandler):
    """A request handler that keeps no log."""

    def log(self, *_: Any) -> None:
        """Logs nothing, since requests would bury the messages about the tables."""


class _Server(ThreadedWSGIServer):
    """A server that does not print the errors of its connections."""

    def handle_error(self, *_: Any) -> None:
        """Ignores the error, since a browser that leaves in the middle of a page is nothing to report."""


def _bind_socket(port: int | None) -> socket.socket:
    """Opens a socket on the given port, or on the first free usual one.

    Left to bind a socket itself, the server would look the computer's name up, which can take half a minute.
    """
    for candidate in _USUAL_PORTS if port is None else [port]:
        with suppress(OSError, OverflowError):
            return socket.create_server(("127.0.0.1", candidate))
    name = tr("port {number}", number=port or _USUAL_PORTS[0])
    raise failure(name, "output", tr("It is in use or not allowed."), tr("Give another with --port."))


@contextmanager
def serving(app: Flask, port: int | None) -> Iterator[str]:
    """Serves the application in the background for as long as the block runs, and gives its address."""
    with _bind_socket(port) as bound:
        port = bound.getsockname()[1]
        server = _Server("127.0.0.1", port, app, _Handler, fd=bound.fileno())
        threading.Thread(target=server.serve_forever, args=(0.05,), daemon=True).start()
        try:
            yield f"http://127.0.0.1:{port}/"
        finally:
            server.shutdown()


def file_response(name: str, data: bytes, status: int = 200) -> Response:
    """Makes a response with these contents, and with the media type that fits the file's name."""
    return Response(
        data, status, mimetype=_TYPES.get(Path(name).suffix) or guess_type(name)[0] or "application/octet-stream"
    )


def site_file(folder: Path, path: str) -> Response | None:
    """Sends a file of a built site.

    It is read at once: on Windows, a file that is still being sent could not be renewed.
    """
    name = path.lstrip("/")
    name += "index.html" if not name or name.endswith("/") else ""
    if (data := read_file_in(folder, name)) is not None:
        return file_response(name, data)
    if read_file_in(folder, f"{name}/index.html") is not None:
        return Response(status=302, headers={"Location": quote(f"/{name}/")})
    not_found = read_file_in(folder, "404.html")
    return None if not_found is None else file_response("404.html", not_found, 404)


def site_app(folder: Path) -> Flask:
    """Makes an application that serves a finished site as a web host would."""
    app = Flask(__name__, static_folder=None)
    app.add_url_rule("/", "file", defaults={"path": ""})
    app.add_url_rule("/<path:path>", "file", lambda path: site_file(folder, path) or Response(status=404))
    return app
