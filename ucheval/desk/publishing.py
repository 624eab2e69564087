"""Publishes the documents, the book and the site from the desk."""

from contextlib import suppress
from functools import lru_cache
from itertools import chain
from pathlib import Path
from zipfile import BadZipFile, ZipFile

from flask import Blueprint, abort, redirect, render_template, request, send_file
from flask.typing import ResponseReturnValue as Reply

from ucheval.desk.inputs import SITE, digest_of_file
from ucheval.desk.published import (
    ARCHIVE,
    OUT_OF_DATE,
    SITE_FOLDER,
    UP_TO_DATE,
    Fingerprints,
    PublishedFile,
    file_of,
    present_fingerprints,
    published_files,
    record_as_made,
)
from ucheval.desk.replies import propose_change
from ucheval.desk.state import DeskState, PublishingJob, state
from ucheval.desk.uploads import only_once, require_upload, uploads
from ucheval.editing.preface import set_preface
from ucheval.export.docx.documents import documents
from ucheval.export.pdf.indices import BOOK, can_set_pdf, pdfs
from ucheval.export.pdf.preface import preface_problems
from ucheval.export.publish import publish_documents, refuse_errors
from ucheval.export.word_preface import word_preface_in
from ucheval.model.edition import Edition
from ucheval.project.project import find_settings
from ucheval.site.publish import publish_site, size_problems
from ucheval.system import resources
from ucheval.system.locks import locks_of
from ucheval.system.messages import tr
from ucheval.system.problems import Problem

blueprint = Blueprint("publishing", __name__, url_prefix="/desk")

_EVERYTHING = "all"
_KINDS = ("documents", "indices", "book", "site")


def _file_names_by_kind(edition: Edition) -> dict[str, list[str]]:
    return {
        "documents": list(documents(edition)),
        "indices": list(pdfs(edition)),
        "book": [BOOK],
        "site": [ARCHIVE, SITE_FOLDER],
    }


def publish_now(job: PublishingJob, desk_state: DeskState) -> None:
    """Does the job, and notes each file as soon as it is written, since a later step may fail."""
    made_from = present_fingerprints(desk_state)  # Taken first, so that a save during the work is not missed.
    job.made_from = made_from.site
    project = desk_state.project()
    home = project.edition.folder
    files = _file_names_by_kind(project.edition)
    everything = _KINDS if can_set_pdf() else ("documents", "site")
    kinds = everything if job.what == _EVERYTHING else [job.what]
    job.asked = [name for kind in kinds for name in files[kind]]

    def note_as_written(*names: str) -> None:
        job.written += names
        record_as_made(names, made_from, home)

    if targets := {name: file_of(name, home) for name in job.asked if name not in files["site"]}:
        publish_documents(project, targets, refuse_errors)
        note_as_written(*targets)
    problems = preface_problems(project.edition) if "book" in kinds else []
    if "site" in kinds:
        problems += publish_site(project, home / SITE, refuse_errors, home, file_of(ARCHIVE, home))[2]
        note_as_written(ARCHIVE)
        if not any(problem.code == "output" for problem in problems):
            note_as_written(SITE_FOLDER)
    # The page finds the site's size for itself, so that it still warns after a restart.
    job.problems = [problem for problem in dict.fromkeys(problems) if problem.code != "site-size"]


def obstacles_now(job: PublishingJob) -> list[object]:
    """Returns the present locks, modes and times of the files that the job could not write.

    The result changes when one is closed, unlocked or moved.
    """
    standing: list[object] = []
    for path in (Path(problem.file) for problem in job.problems if problem.code == "output"):
        with suppress(OSError):
            standing.append(locks_of(path))
            status = path.stat()
            standing.append((status.st_mode, status.st_mtime_ns))
    return standing


def _is_still_true(job: PublishingJob, present: Fingerprints, files: list[PublishedFile]) -> bool:
    """Tells whether a finished job's report holds: no input, obstacle or file of its own has changed since."""
    up_to_date = {file.name for file in files if file.standing == UP_TO_DATE}
    return job.made_from == present.site and job.obstacles == obstacles_now(job) and up_to_date.issuperset(job.written)


def _existing_published_files(edition: Edition, present: Fingerprints) -> list[PublishedFile]:
    return published_files(chain.from_iterable(_file_names_by_kind(edition).values()), present, edition.folder)


def _size_warnings(edition: Edition, files: list[PublishedFile]) -> list[Problem]:
    """Warns if the published site is too large, going by the sizes that its archive lists."""
    has_a_site = any(file.name == ARCHIVE and file.standing != OUT_OF_DATE for file in files)
    if not has_a_site or "site-size" in edition.ignore:
        return []
    archive = file_of(ARCHIVE, edition.folder)
    return size_problems(_sizes_in(archive, digest_of_file(archive)), archive)


@lru_cache(maxsize=1)
def _sizes_in(archive: Path, digest: str) -> dict[str, int]:
    """Returns the size of each file in the archive, which is read again only when its digest has changed."""
    with suppress(OSError, BadZipFile), ZipFile(archive) as packed:
        return {member.filename: member.file_size for member in packed.infolist()}
    return {}


def page() -> str:
    desk = state().desk
    job = state().publishing
    edition = desk.lexicon.edition if desk and desk.lexicon else None
    present = present_fingerprints(state())
    files = _existing_published_files(edition, present) if edition else []
    if job and job.is_done and not _is_still_true(job, present, files):
        job = None
    return render_template(
        "publish.html.j2",
        job=job,
        desk=desk,
        files=files,
        size_warnings=_size_warnings(edition, files) if edition else [],
        preface=word_preface_in(state().folder / "site_src"),
        workflow=(resources.PACKAGE / "data" / "project" / "site-from-zip.yml").read_text(encoding="utf-8"),
    )


@blueprint.post("/publish")
def publish() -> Reply:
    """Queues a job of publishing, unless one is under way."""
    job = state().publishing
    what = request.form["what"]
    is_idle = job is None or job.is_done
    if is_idle and what in (*_KINDS, _EVERYTHING):
        state().publishing = PublishingJob(what)
    return redirect("/desk/publish", 303)


@blueprint.post("/preface")
@only_once
def preface() -> Reply:
    """Proposes the uploaded Word file as the edition's preface."""
    with uploads("preface") as (given,):
        document = require_upload(given, tr("The preface, as a Word file"))
        edition = find_settings(state().settings, state().tables).edition({})
        return propose_change(set_preface(state().folder, document, edition))


@blueprint.get("/out/<name>")
def published(name: str) -> Reply:
    """Sends a published file for download."""
    edition = state().project().edition
    path = file_of(name, edition.folder)
    if name not in chain.from_iterable(_file_names_by_kind(edition).values()) or not path.is_file():
        abort(404)
    return send_file(path.resolve(), as_attachment=True)
