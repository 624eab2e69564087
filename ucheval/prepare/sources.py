"""Finds each table's source texts, or its other manuscripts, among several files."""

import re
import unicodedata
from collections.abc import Collection, Iterable, Sequence
from pathlib import Path

from ucheval.model.address import parse_address
from ucheval.model.edition import Edition
from ucheval.office.package import WorkbookFile
from ucheval.prepare.source_text import SOURCES
from ucheval.project.files import WORKBOOKS
from ucheval.system.folders import files_in
from ucheval.table.layout import find_table

KEPT_SOURCES = "sources"  # This folder stands beside the settings.


def sources_in(folder: Path, suffixes: Collection[str] = SOURCES) -> list[Path]:
    return [path for path in files_in(folder) if path.suffix.lower() in suffixes]


def source_sort_key(path: Path) -> tuple[str, str]:
    """Returns the key by which a sermon's sources are sorted: `05.txt` comes before `05 + Cramer.txt`."""
    return _folded(path.stem), path.as_posix()


def _folded(name: str) -> str:
    return unicodedata.normalize("NFC", name).casefold()


def _first_number(name: str) -> str:
    """Returns the first number in a name without its leading zeros, or else an empty text."""
    match = re.search("[0-9]+", name)
    if not match:
        return ""
    return match[0].lstrip("0") or "0"


def _book(name: str) -> str:
    """Returns what stands before the number in a name, as Mk does in `Mk-01`."""
    return re.sub(r"[\W_]", "", re.split("[0-9]", name)[0])


def _is_named_for(source: Path, table: str) -> bool:
    """Says whether a source's name begins with the table's, as `05 Cramer.txt` does, or its folder has that name."""
    begins_so = re.match(rf"{re.escape(table)}(?![^\W_])", _folded(source.stem))
    return bool(begins_so) or _folded(source.parent.name) == table


def _has_the_number(source: Path, number: str) -> bool:
    is_in_its_folder = source.parent.name.isdigit() and _first_number(source.parent.name) == number
    return bool(number) and (_first_number(source.stem) == number or is_in_its_folder)


def sources_named_for(
    table: Path, sources: Sequence[Path], sermon: str = "", others: Iterable[Path] = ()
) -> list[Path]:
    """Returns the sources that have a table's name or its sermon's number, unless they are named for another table.

    The other tables are those in its folder, and `others`.
    """
    name = _folded(table.stem)
    number = _first_number(sermon or table.stem)
    beside = [path for path in table.parent.glob("*") if path.suffix.lower() in WORKBOOKS]
    rivals = {_folded(path.stem) for path in beside + list(others)} - {name}
    has_its_own = any(_is_named_for(source, name) for source in sources)

    def belongs(source: Path) -> bool:
        stem = _folded(source.stem)
        if stem == name or (stem.isdigit() and _first_number(stem) == number):
            return True
        if _is_named_for(source, name):
            return not any(_is_named_for(source, rival) for rival in rivals if len(rival) > len(name))
        is_of_another_book = has_its_own and _book(stem) and _book(name) and _book(stem) != _book(name)
        if is_of_another_book or not _has_the_number(source, number):
            return False
        return not any(_is_named_for(source, rival) for rival in rivals)

    return sorted(filter(belongs, sources), key=source_sort_key)


def sources_of_sermon(table: Path, sermon: str, sources: Sequence[Path]) -> list[Path]:
    """Returns a sermon's sources, by the number of the sermon.

    The number in the table's name counts first, and then `sermon`, which its addresses have.
    """
    by_its_name = sources_named_for(table, sources) if _first_number(table.stem) else []
    return by_its_name or sources_named_for(table, sources, sermon)


def sources_of(file: WorkbookFile, sources: Sequence[Path], edition: Edition) -> list[Path]:
    """Returns a table's sources, by its name or else by the sermon in its addresses.

    The table is read only where its name does not lead to its sources.
    """
    table = Path(file.path)
    if not sources:
        return []
    if _first_number(table.stem) and (by_its_name := sources_named_for(table, sources)):
        return by_its_name
    typed = (record.cells.get(edition.columns.address, "") for record in find_table(file, edition).records)
    sermon = next((address.sermon for address in map(parse_address, typed) if address), "")
    return sources_of_sermon(table, sermon, sources)


def files_for_tables(
    tables: Sequence[WorkbookFile], named: Sequence[Path], edition: Edition, suffixes: Collection[str] = SOURCES
) -> list[list[Path]]:
    """Returns, for each table, the files that belong to it among the named files and those in the named folders.

    A file that is named for a single table is that table's, whatever its name.
    """
    files = [path for path in named if not path.is_dir()]
    in_folders = [file for path in named if path.is_dir() for file in sources_in(path, suffixes)]
    if len(tables) == 1:
        return [[*files, *sources_of(tables[0], in_folders, edition)]]
    return [sources_of(table, files + in_folders, edition) for table in tables]
