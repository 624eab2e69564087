"""Tells what has been published, and whether it still follows the tables.

A record in out/ keeps that over a restart.
"""

import json
from collections.abc import Iterable
from contextlib import suppress
from datetime import datetime
from pathlib import Path
from typing import NamedTuple

from ucheval.desk.inputs import MKDOCS_SETTINGS, OUT, OWN_PAGES, SITE, dictionary_inputs, digest_of_file, fingerprint
from ucheval.desk.state import DeskState
from ucheval.export.pdf.indices import BOOK
from ucheval.system.output_folder import MARKER

ARCHIVE = "site.zip"
SITE_FOLDER = f"{SITE}/"
UP_TO_DATE = "up to date"
OUT_OF_DATE = "out of date"
UNKNOWN = "unknown"

_RECORD = ".ucheval-published.json"


class Fingerprints(NamedTuple):
    """The state of the inputs at one moment. The book and the site depend on more files than the rest."""

    documents: str
    book: str
    site: str

    def of(self, name: str) -> str:
        """Returns the fingerprint of the inputs on which this published file depends."""
        if name in (ARCHIVE, SITE_FOLDER):
            return self.site
        return self.book if name == BOOK else self.documents


class PublishedFile(NamedTuple):
    """A file that has been published, with its time and whether it is up to date."""

    name: str
    time: str
    standing: str  # This is UP_TO_DATE, OUT_OF_DATE, or UNKNOWN for a file that the desk did not make as it is.


def present_fingerprints(desk_state: DeskState) -> Fingerprints:
    project = desk_state.folder
    inputs = dictionary_inputs(desk_state.tables, desk_state.settings)
    return Fingerprints(
        documents=fingerprint(inputs, project),
        book=fingerprint([*inputs, project / OWN_PAGES], project),
        site=fingerprint([*inputs, project / OWN_PAGES, project / MKDOCS_SETTINGS], project),
    )


def file_of(name: str, project: Path) -> Path:
    """Returns the path of a published file.

    The site's folder is represented by the marker that each build writes into it.
    """
    return project / SITE / MARKER if name == SITE_FOLDER else project / OUT / name


def _identity(name: str, project: Path) -> str:
    """Returns a text that tells this file from any that takes its place.

    That is its digest, or for the site the time of its marker, since all markers read alike.
    """
    path = file_of(name, project)
    return str(int(path.stat().st_mtime)) if name == SITE_FOLDER else digest_of_file(path)


def _load_record(project: Path) -> dict[str, dict[str, str]]:
    """Loads the record of what was published. A missing or damaged record counts as empty."""
    try:
        record = json.loads((project / OUT / _RECORD).read_bytes())
        return {name: {"file": stored["file"], "inputs": stored["inputs"]} for name, stored in record.items()}
    except (OSError, ValueError, LookupError, TypeError, AttributeError):
        return {}


def record_as_made(names: Iterable[str], made_from: Fingerprints, project: Path) -> None:
    """Notes in the record that these files were made from the inputs with these fingerprints."""
    record = _load_record(project)
    with suppress(OSError):  # The page then says that it does not know how these files stand.
        for name in names:
            record[name] = {"file": _identity(name, project), "inputs": made_from.of(name)}
        (project / OUT / _RECORD).write_text(json.dumps(record, indent=1), encoding="utf-8")


def published_files(names: Iterable[str], present: Fingerprints, project: Path) -> list[PublishedFile]:
    """Describes those of the named files that exist, whenever and however they were made."""
    record = _load_record(project)
    files = []
    for name in names:
        with suppress(OSError):
            written = datetime.fromtimestamp(file_of(name, project).stat().st_mtime)
            if name not in record or record[name]["file"] != _identity(name, project):
                standing = UNKNOWN
            else:
                standing = UP_TO_DATE if record[name]["inputs"] == present.of(name) else OUT_OF_DATE
            files.append(PublishedFile(name, f"{written:%Y-%m-%d %H:%M}", standing))
    return files
