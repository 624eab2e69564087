"""A download names the cause of its failure, and is tried again after a cut. The server is the test's own."""

import hashlib
import socket
import ssl
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest
import truststore

from ucheval.prepare.lemmas import download as downloading
from ucheval.prepare.lemmas.download import NotDownloaded, download

FILE = b"1\tform\tlemma\n" * 100
CHECKSUM = hashlib.sha256(FILE).hexdigest()
WHOLE = b"HTTP/1.0 200 OK\r\nContent-Length: 1300\r\n\r\n" + FILE
CUT, CUT_UNSEEN = WHOLE[:-500], b"HTTP/1.0 200 OK\r\n\r\n" + FILE[:500]
SILENCE = None


@pytest.fixture
def server(monkeypatch):
    """Gives its `replies` one by one."""
    monkeypatch.setattr(downloading, "_PAUSES", (0, 0))
    monkeypatch.setenv("no_proxy", "*")

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            reply = self.server.replies.pop(0)
            if reply is SILENCE:
                self.rfile.read(1)  # until the client gives up
            else:
                self.wfile.write(reply)

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as running:
        running.address = f"http://127.0.0.1:{running.server_port}/листа.conll"
        threading.Thread(target=running.serve_forever, args=[0.01]).start()
        yield running
        running.shutdown()


@pytest.mark.parametrize("fault", [CUT, CUT_UNSEEN, b"", b"HTTP/1.0 503 Busy\r\n\r\n"], ids=range(4))
def test_a_passing_fault_is_tried_again(server, fault):
    server.replies = [fault, fault, WHOLE]
    assert download(server.address, CHECKSUM) == FILE


@pytest.mark.parametrize(
    ("reply", "tries", "said"),
    [
        (CUT, 3, "connection was cut"),
        (b"HTTP/1.0 404 No\r\n\r\n", 1, "no such file"),
        (b"HTTP/1.0 403 No\r\n\r\n", 1, "refused it .error 403"),
        (b"HTTP/1.0 407 No\r\n\r\n", 1, "asks for a password"),
        (b"HTTP/1.0 500 No\r\n\r\n", 3, "out of order"),
        (b"HTTP/1.0 200 OK\r\n\r\n<!DOCTYPE html>Sign in", 1, "A web page came"),
    ],
    ids=range(6),
)
def test_the_cause_is_named(server, reply, tries, said):
    server.replies = [reply] * 3
    with pytest.raises(NotDownloaded, match=said):
        download(server.address, CHECKSUM)
    assert len(server.replies) == 3 - tries


def test_a_silent_server_is_given_up(server, monkeypatch):
    monkeypatch.setattr(downloading, "_TIMEOUT_SECONDS", 0.05)
    server.replies = [SILENCE] * 3
    with pytest.raises(NotDownloaded, match="did not answer"):
        download(server.address, CHECKSUM)


@pytest.mark.parametrize(
    ("error", "said"),
    [(socket.gaierror(), "may be offline"), (ConnectionRefusedError(), "refused the connection"), (OSError("Tunnel connection failed: 407 No"), "asks for a password")],
)  # fmt: skip
def test_a_fault_in_connecting_is_named(server, monkeypatch, error, said):
    def fail(*_, **__):
        raise error

    monkeypatch.setattr(socket, "create_connection", fail)
    with pytest.raises(NotDownloaded, match=said):
        download(server.address, CHECKSUM)


def test_the_systems_store_decides_about_a_certificate(server, monkeypatch):
    def distrust(*_, **__):
        raise ssl.SSLCertVerificationError

    monkeypatch.setattr(truststore.SSLContext, "wrap_socket", distrust)
    with pytest.raises(NotDownloaded, match="does not trust the certificate"):
        download(server.address.replace("http:", "https:"), CHECKSUM)
