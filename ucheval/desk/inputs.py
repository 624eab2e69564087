"""Lists the files from which an edition is made. The desk watches them, and tells by them what is out of date."""

import os
from collections.abc import Iterable, Sequence
from contextlib import suppress
from functools import lru_cache
from pathlib import Path

from ucheval.project.project import find_settings
from ucheval.settings.text import FILE_NAME
from ucheval.system import resources
from ucheval.system.folders import expand_patterns, files_in
from ucheval.system.held_files import read_shared
from ucheval.system.problems import UchevalError
from ucheval.system.records import digest
from ucheval.table.lemma_list import LIST_NAMES
from ucheval.version import __version__

# These folders of a project hold what is published.
OUT = "out"
SITE = "site"
OWN_PAGES = "site_src"
MKDOCS_SETTINGS = "mkdocs.yml"


def dictionary_inputs(tables: Sequence[Path], settings: Path | None) -> list[Path]:
    """Lists the files and folders on which all that is published depends. Some of them need not exist."""
    possible_settings = [
        folder / FILE_NAME for table in tables for folder in (table, table.parent, table.parent.parent)
    ]
    paths = [Path(FILE_NAME), *possible_settings, *tables]
    if settings:
        paths.append(settings)
    try:
        file = find_settings(settings, tables)
    except UchevalError:
        return paths
    named_tables = tables or file.tables
    lists = [language.source_list for language in file.languages.values()]
    printing = file.values.print
    print_files = [printing.template, printing.translation_font, printing.source_font, *printing.font_files]
    paths += [*file.language_files, *named_tables]
    paths += [table.parent / name for table in named_tables for name in lists]
    names_in_project = ("templates", *LIST_NAMES, *lists)
    paths += [file.folder / name for name in names_in_project]
    paths += [file.folder / name.replace("\\", "/") for name in print_files if name]
    return paths


def fingerprint(paths: Iterable[Path], project: Path) -> str:
    """Returns a digest of these files' names and contents, and of the release.

    It stays the same if the project is moved.
    """
    project = project.resolve()
    digests = {}
    for path in expand_patterns(paths):
        with suppress(OSError):
            for file in files_in(path) if path.is_dir() else [path]:
                name = _path_from_project(project, file)
                if name.partition("/")[0] not in (OUT, SITE):
                    digests[name] = digest_of_file(file)
    # The first site puts the usual mkdocs.yml into the project, and that changes nothing.
    if digests.get(MKDOCS_SETTINGS) == digest_of_file(resources.BUNDLED / MKDOCS_SETTINGS):
        del digests[MKDOCS_SETTINGS]
    present = sorted((name, file_digest) for name, file_digest in digests.items() if file_digest)
    return digest(ascii((__version__, present)).encode())


def _path_from_project(project: Path, file: Path) -> str:
    with suppress(ValueError):  # It is on another drive.
        return Path(os.path.relpath(file.resolve(), project)).as_posix()
    return str(file)


def digest_of_file(path: Path) -> str:
    """Returns the digest of a file's contents, or an empty string if it is missing or cannot be read."""
    try:
        status = path.stat()
        return _cached_digest(path.absolute(), status.st_mtime_ns, status.st_size)
    except OSError:
        return ""


@lru_cache(maxsize=10_000)
def _cached_digest(path: Path, time: int, size: int) -> str:
    """Returns a file's digest.

    An open page asks twice a second, so a file is read again only when its time or size has changed.
    """
    return digest(read_shared(path))
