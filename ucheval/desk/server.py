"""Serves the desk and a preview of the site, on this computer alone. No request changes a file."""

import hashlib
import re
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from mimetypes import guess_type
from pathlib import Path
from socketserver import TCPServer
from typing import Any, NamedTuple
from urllib.parse import quote, unquote, urlsplit

from ucheval.desk.desk import Desk, waiting_page
from ucheval.export import fonts
from ucheval.system import resources
from ucheval.system.messages import tr
from ucheval.system.problems import UchevalError, failure

_USUAL_PORTS = range(8000, 8020)
_HTML, _TEXT = "text/html; charset=utf-8", "text/plain; charset=utf-8"
# Windows takes these from its registry, where .js is often plain text, and browsers then refuse the scripts.
_TYPES = {".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml", ".html": _HTML}
_DESK_FILES = {
    **{name: resources.BUNDLED / "templates" / "desk" / name for name in ("desk.css", "desk.js", "reload.js")},
    "icon.svg": resources.BUNDLED / "site_src" / "assets" / "icon.svg",
}


class _Reply(NamedTuple):
    body: bytes
    kind: str = _HTML
    status: HTTPStatus = HTTPStatus.OK
    location: str = ""


def _file(name: str, data: bytes) -> _Reply:
    return _Reply(data, _TYPES.get(Path(name).suffix) or guess_type(name)[0] or "application/octet-stream")


class Server(ThreadingHTTPServer):
    request_queue_size = 64
    allow_reuse_address = sys.platform != "win32"  # there it would share a port that is in use

    def __init__(self, folder: Path, port: int, with_desk: bool) -> None:
        super().__init__(("127.0.0.1", port), _Handler)
        self.folder, self.with_desk = folder.resolve(), with_desk
        self.desk: Desk | None = None

    def server_bind(self) -> None:
        """HTTPServer's own looks the computer's name up, which can take half a minute."""
        TCPServer.server_bind(self)
        self.server_name, self.server_port = "127.0.0.1", self.socket.getsockname()[1]

    def handle_error(self, request: Any, client_address: Any) -> None:
        """A browser that leaves in the middle of a page is nothing to report."""

    @property
    def url(self) -> str:
        return f"http://127.0.0.1:{self.server_port}/"

    @contextmanager
    def running(self) -> Iterator[None]:
        threading.Thread(target=self.serve_forever, args=(0.05,), daemon=True).start()
        try:
            yield
        finally:
            self.shutdown()

    def reply(self, path: str) -> _Reply:
        if not self.with_desk:
            return self._of_the_site(path)
        if path.startswith("/desk/stamp/"):
            return _Reply(self._stamp(self._page(path.removeprefix("/desk/stamp"))).encode(), _TEXT)
        reply = self._page(path)
        if reply.kind != _HTML or reply.location:
            return reply
        script = f'<script src="/desk/reload.js" data-stamp="{self._stamp(reply)}"></script>'
        return reply._replace(body=reply.body.replace(b"</body>", f"{script}</body>".encode()))

    def _stamp(self, reply: _Reply) -> str:
        """Changes with the page, and with the data that its scripts show."""
        stamp = hashlib.sha256(reply.body).hexdigest()[:16]
        with suppress(OSError):
            if b'id="concordance"' in reply.body or b'id="corpus-results"' in reply.body:
                stamp += str((self.folder / "assets" / "corpus.data.js").stat().st_mtime_ns)
        return stamp

    def _page(self, path: str) -> _Reply:
        desk, name = self.desk, path.removeprefix("/desk/")
        if path == "/desk":
            return _Reply(b"", status=HTTPStatus.FOUND, location="/desk/")
        if path == "/desk/":
            return _Reply((desk.page if desk else waiting_page()).encode())
        if name in _DESK_FILES:
            return _file(name, _DESK_FILES[name].read_bytes())
        if name in ("Regular.ttf", "Bold.ttf"):
            return _file(name, fonts.face(name.removesuffix(".ttf")))
        if desk and name.startswith("files/") and (data := desk.download(name.removeprefix("files/"))):
            return _file(name, data)
        reply = self._of_the_site(path)
        if desk and reply.kind == _HTML:
            return reply._replace(
                body=re.sub(b"<body[^>]*>", lambda tag: tag[0] + desk.banner.encode(), reply.body, count=1)
            )
        return reply

    def _of_the_site(self, path: str) -> _Reply:
        with suppress(OSError, ValueError):
            # On Windows, a backslash or a colon could name another drive or computer.
            target = self.folder if re.search(r"[\\:]", path) else (self.folder / path.lstrip("/")).resolve()
            if target.is_dir() and not path.endswith("/") and target != self.folder:
                return _Reply(b"", status=HTTPStatus.FOUND, location=quote(f"/{path.lstrip('/')}/"))
            if target.is_relative_to(self.folder) and (target != self.folder or path == "/"):
                target = target / "index.html" if target.is_dir() else target
                return _file(target.name, target.read_bytes())
        missing = self.folder / "404.html"
        return _Reply(
            missing.read_bytes() if missing.is_file() else waiting_page().encode(), status=HTTPStatus.NOT_FOUND
        )


class _Handler(BaseHTTPRequestHandler):
    server: Server

    def do_GET(self) -> None:
        # Another name would let a page from elsewhere read the unpublished edition.
        if re.fullmatch(r"(127\.0\.0\.1|localhost|\[::1\])(:\d+)?", self.headers.get("Host", "").lower()):
            try:
                reply = self.server.reply(unquote(urlsplit(self.path).path))
            except UchevalError as error:
                reply = _Reply(str(error).encode(), _TEXT, HTTPStatus.CONFLICT)
        else:
            reply = _Reply(self.server.url.encode(), _TEXT, HTTPStatus.FORBIDDEN)
        self.send_response(reply.status)
        headers = {"Content-Type": reply.kind, "Content-Length": str(len(reply.body)), "Cache-Control": "no-store"}
        for name, value in (headers | {"Location": reply.location} if reply.location else headers).items():
            self.send_header(name, value)
        self.end_headers()
        if self.command != "HEAD":
            self.wfile.write(reply.body)

    do_HEAD = do_GET

    def log_message(self, format: str, *args: Any) -> None:
        """Requests would bury the messages about the tables."""


def open_server(folder: Path, port: int | None, with_desk: bool = False) -> Server:
    for candidate in _USUAL_PORTS if port is None else [port]:
        with suppress(OSError, OverflowError):
            return Server(folder, candidate, with_desk)
    name = tr("port {number}", number=port or _USUAL_PORTS[0])
    raise failure(name, "output", tr("It is in use or not allowed."), tr("Give another with --port."))
