"""What has been published, and whether it still follows the tables. A record in out/ keeps that over a restart."""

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
UP_TO_DATE, OUT_OF_DATE, UNKNOWN = "up to date", "out of date", "unknown"

_RECORD = ".ucheval-published.json"


class Fingerprints(NamedTuple):
    """The state of the inputs at one moment. The book and the site depend on more files than the rest."""

    documents: str
    book: str
    site: str

    def of(self, name: str) -> str:
        if name in (ARCHIVE, SITE_FOLDER):
            return self.site
        return self.book if name == BOOK else self.documents


class PublishedFile(NamedTuple):
    name: str
    time: str
    standing: str  # UP_TO_DATE, OUT_OF_DATE, or UNKNOWN for one that the desk did not make as it is


def present_fingerprints(desk_state: DeskState) -> Fingerprints:
    project = desk_state.folder
    inputs = dictionary_inputs(desk_state.tables, desk_state.settings)
    return Fingerprints(
        documents=fingerprint(inputs, project),
        book=fingerprint([*inputs, project / OWN_PAGES], project),
        site=fingerprint([*inputs, project / OWN_PAGES, project / MKDOCS_SETTINGS], project),
    )


def file_of(name: str, project: Path) -> Path:
    """The site's folder is represented by the marker that each build writes into it."""
    return project / SITE / MARKER if name == SITE_FOLDER else project / OUT / name


def _identity(name: str, project: Path) -> str:
    """Tells this file from another that has taken its place. All markers read alike, so their time is used."""
    path = file_of(name, project)
    return str(int(path.stat().st_mtime)) if name == SITE_FOLDER else digest_of_file(path)


def _recorded(project: Path) -> dict[str, dict[str, str]]:
    """A missing or damaged record says nothing."""
    try:
        record = json.loads((project / OUT / _RECORD).read_bytes())
        return {name: {"file": about["file"], "inputs": about["inputs"]} for name, about in record.items()}
    except (OSError, ValueError, LookupError, TypeError, AttributeError):
        return {}


def record_as_made(names: Iterable[str], made_from: Fingerprints, project: Path) -> None:
    record = _recorded(project)
    with suppress(OSError):  # The page then says that it does not know how these files stand.
        for name in names:
            record[name] = {"file": _identity(name, project), "inputs": made_from.of(name)}
        (project / OUT / _RECORD).write_text(json.dumps(record, indent=1), encoding="utf-8")


def published_files(names: Iterable[str], present: Fingerprints, project: Path) -> list[PublishedFile]:
    """Those of the named files that exist, whenever and however they were made."""
    record = _recorded(project)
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
