"""Downloads one file, tries again after a passing fault, and says why it failed."""

import hashlib
import http.client
import re
import socket
import ssl
import time
import urllib.error
import urllib.request
from collections.abc import Iterator
from http import HTTPStatus
from math import ceil
from urllib.parse import quote, urlsplit

import truststore

from ucheval.office.package import MEGABYTE, MOST_UNPACKED
from ucheval.system import progress
from ucheval.system.messages import tr

_TIMEOUT_SECONDS = 30  # A server may be silent for so many seconds.
_PAUSES = (0.5, 2)  # So many seconds pass before each further try.
_BYTES_IN_A_PIECE = 100_000
_CUT_CONNECTION_ERRORS = (
    http.client.HTTPException,
    ConnectionResetError,
    ConnectionAbortedError,
    BrokenPipeError,
    ssl.SSLEOFError,
)
_TEMPORARY_STATUSES = (408, 429, 500, 502, 503, 504)


class NotDownloaded(Exception):
    """A download has failed. `is_temporary` says that the fault may be temporary, so another try is worthwhile."""

    def __init__(self, cause: str, is_temporary: bool = False) -> None:
        super().__init__(cause)
        self.cause = cause
        self.is_temporary = is_temporary


def download(address: str, checksum: str) -> bytes:
    """Downloads the file at the address and returns it, if it has this SHA-256 checksum."""
    for pause in _PAUSES:
        try:
            return _download_once(address, checksum)
        except NotDownloaded as fault:
            if not fault.is_temporary:
                raise
        time.sleep(pause)
    return _download_once(address, checksum)


def _download_once(address: str, checksum: str) -> bytes:
    try:
        data = b"".join(_download_in_pieces(address))
    except urllib.error.HTTPError as error:
        error.close()
        raise _error_for_status(error.code) from None
    except urllib.error.URLError as error:
        raise _error_for_connection_fault(error.reason, address) from None
    except (OSError, http.client.HTTPException, ValueError) as error:
        raise _error_for_connection_fault(error, address) from None
    if hashlib.sha256(data).hexdigest() == checksum:
        return data
    if data.lstrip()[:15].lower().startswith((b"<!doctype html", b"<html")):
        raise NotDownloaded(tr("A web page came in its place. This network may want you to sign in with a browser."))
    # Where a server does not say how long a file is, a cut looks like this.
    raise NotDownloaded(tr("What came is not the file that was expected, and was not kept."), is_temporary=True)


def _download_in_pieces(address: str) -> Iterator[bytes]:
    # A university's proxy signs with a certificate of its own, which only the system's store has.
    trusting = urllib.request.HTTPSHandler(context=truststore.SSLContext(ssl.PROTOCOL_TLS_CLIENT))
    opener = urllib.request.build_opener(trusting)
    with opener.open(quote(address, safe="%/:?=&@[]~+"), timeout=_TIMEOUT_SECONDS) as reply:
        pieces = iter(lambda: reply.read(_BYTES_IN_A_PIECE), b"")
        label = address.rpartition("/")[2]
        expected_pieces = ceil((reply.length or 0) / _BYTES_IN_A_PIECE) or None
        for number, piece in enumerate(progress.with_progress_bar(pieces, label, expected_pieces)):
            if number * _BYTES_IN_A_PIECE > MOST_UNPACKED:
                raise NotDownloaded(
                    tr("It is larger than {most_unpacked} MB.", most_unpacked=MOST_UNPACKED // MEGABYTE)
                )
            yield piece
        if reply.length:  # Some of the bytes that the server promised have not come.
            raise http.client.IncompleteRead(b"")


def _error_for_status(status: int) -> NotDownloaded:
    if status == HTTPStatus.PROXY_AUTHENTICATION_REQUIRED:
        return NotDownloaded(tr("This network's proxy asks for a password."))
    if status in (HTTPStatus.NOT_FOUND, HTTPStatus.GONE):
        return NotDownloaded(tr("The server has no such file (error {status}).", status=status))
    if status in _TEMPORARY_STATUSES:
        return NotDownloaded(
            tr("The server is busy or out of order (error {status}).", status=status), is_temporary=True
        )
    return NotDownloaded(tr("The server or this network's proxy refused it (error {status}).", status=status))


def _error_for_connection_fault(error: object, address: str) -> NotDownloaded:
    parts = urlsplit(address)
    server = parts.hostname or address
    if parts.scheme in urllib.request.getproxies() and not urllib.request.proxy_bypass(server):
        server = tr("{server} (through this network's proxy)", server=server)
    if isinstance(error, ssl.SSLCertVerificationError):
        cause = tr(
            "This computer does not trust the certificate of {server}."
            " Check the computer's date, or ask who runs the network.",
            server=server,
        )
        return NotDownloaded(cause)
    if isinstance(error, socket.gaierror):
        return NotDownloaded(tr("{server} was not found. This computer may be offline.", server=server))
    if isinstance(error, ConnectionRefusedError):
        return NotDownloaded(tr("{server} refused the connection.", server=server))
    if isinstance(error, TimeoutError):
        cause = tr("{server} did not answer for {seconds} seconds.", server=server, seconds=_TIMEOUT_SECONDS)
        return NotDownloaded(cause, is_temporary=True)
    if isinstance(error, _CUT_CONNECTION_ERRORS):
        return NotDownloaded(tr("The connection was cut before all of it had come."), is_temporary=True)
    # For an https address, urllib gives a proxy's answer only as text.
    if tunnel := re.match(r"Tunnel connection failed: (\d+)", str(error)):
        return _error_for_status(int(tunnel[1]))
    return NotDownloaded(tr("{server} could not be reached: {reason}.", server=server, reason=error))
