"""Saves the files that a form brings."""

import hashlib
import re
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import wraps
from pathlib import Path

from flask import redirect, request
from flask.typing import ResponseReturnValue as Reply

from ucheval.desk.replies import page_to_return_to, waiting_change
from ucheval.desk.state import KeptUploads, state
from ucheval.editing.file_names import plain_name
from ucheval.system import recovery
from ucheval.system.messages import tr
from ucheval.system.problems import UchevalError, failure

_UPLOADED = "ucheval-upload-"
_WAY_TO_AN_UPLOAD = re.compile(rf"(?:[A-Za-z]:)?[\\/][^“„\n]*?{_UPLOADED}\w+[\\/]\w+[\\/]")


def without_upload_folder(text: str) -> str:
    """Takes the temporary folder out of the paths in a text, so that each file is named as the editor knows it."""
    return _WAY_TO_AN_UPLOAD.sub("", text)


@contextmanager
def uploads(*fields: str) -> Iterator[list[Path | None]]:
    """Saves the files of these fields for the block, and gives their paths. A field without a file gives None."""
    with tempfile.TemporaryDirectory(prefix=_UPLOADED, ignore_cleanup_errors=True) as folder:
        try:
            yield [_save_upload(field, Path(folder)) for field in fields]
        except UchevalError as error:
            error.problems = tuple(
                problem._replace(file=without_upload_folder(problem.file)) for problem in error.problems
            )
            error.args = error.problems
            raise


def require_upload(upload: Path | None, field: str) -> Path:
    """Returns the uploaded file, or raises an error that names the field if none was chosen."""
    if upload is None:
        raise failure(field, "missing-file", tr("No file was chosen."), tr("Choose one."))
    return upload


def _save_upload(field: str, folder: Path) -> Path | None:
    """Saves a field's file into the folder.

    A form that answers a question about earlier uploads names them, and does not send them again.
    """
    upload = request.files.get(field)
    if "name" in request.form and not request.files:
        name, data = waiting_change(KeptUploads).files.get(field, ("", b""))
    else:
        name, data = (upload.filename or "", upload.read()) if upload else ("", b"")
    if not name:
        return None
    path = folder / field / plain_name(name)
    path.parent.mkdir()
    path.write_bytes(data)
    return path


def keep_uploads(**uploaded: Path | None) -> str:
    """Keeps the files, by their fields, until the editor has answered a question. Gives the name for its form."""
    files = {field: (path.name, path.read_bytes()) for field, path in uploaded.items() if path}
    return state().keep_waiting(KeptUploads(files))


def only_once(form: Callable[[], Reply]) -> Callable[[], Reply]:
    """Guards a form against a second click, which sends the same files again and is answered as the first was."""

    def last_change() -> int:
        change = recovery.last_change(state().folder)
        return change.number if change else 0

    @wraps(form)
    def guarded() -> Reply:
        if request.method != "POST":
            return form()
        sent: list[object] = [request.path, request.form.to_dict()]
        for upload in request.files.values():
            sent += [upload.filename, hashlib.sha256(upload.read()).digest()]
            upload.seek(0)
        before = last_change()
        if state().last_upload == (sent, before):
            return redirect(page_to_return_to(), 303)
        reply = form()
        if last_change() != before:
            state().last_upload = (sent, last_change())
        return reply

    return guarded
