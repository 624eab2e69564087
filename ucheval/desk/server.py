"""Serves a preview on this computer alone."""

import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import partial
from http import HTTPStatus
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any

from ucheval.system.problems import failure

_USUAL_PORTS = range(8000, 8020)


class _Handler(SimpleHTTPRequestHandler):
    # Windows takes these from its registry, where .js is often plain text, and browsers then refuse the scripts.
    extensions_map = {".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}  # noqa: RUF012

    def end_headers(self) -> None:
        self.send_header("Cache-Control", "no-store")
        super().end_headers()

    def send_head(self) -> Any:
        del self.headers["If-Modified-Since"]  # it counts whole seconds, and a page may change within one
        return super().send_head()

    def list_directory(self, path: Any) -> None:
        self.send_error(HTTPStatus.NOT_FOUND)

    def send_error(self, code: int, message: str | None = None, explain: str | None = None) -> None:
        page = Path(self.directory, "404.html")
        if code != HTTPStatus.NOT_FOUND or not page.is_file():
            super().send_error(code, message, explain)
            return
        self.send_response(code)
        self.send_header("Content-Type", "text/html; charset=utf-8")
        self.end_headers()
        if self.command != "HEAD":
            self.wfile.write(page.read_bytes())

    def log_message(self, format: str, *args: Any) -> None:
        """Requests would bury the messages about the tables."""


class Server(ThreadingHTTPServer):
    request_queue_size = 64
    allow_reuse_address = sys.platform != "win32"  # there it would share a port that is in use

    def handle_error(self, request: Any, client_address: Any) -> None:
        """A browser that leaves in the middle of a page is nothing to report."""

    @property
    def url(self) -> str:
        return f"http://127.0.0.1:{self.server_port}/"

    @contextmanager
    def running(self) -> Iterator[None]:
        threading.Thread(target=self.serve_forever, daemon=True).start()
        try:
            yield
        finally:
            self.shutdown()


def open_server(folder: Path, port: int | None) -> Server:
    for candidate in _USUAL_PORTS if port is None else [port]:
        with suppress(OSError, OverflowError):
            return Server(("127.0.0.1", candidate), partial(_Handler, directory=str(folder)))
    raise failure(
        f"port {port or _USUAL_PORTS[0]}", "output", "It is in use or not allowed.", "Give another with --port."
    )
