"""A change to the user's files, as it is shown before it is made."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from ucheval.office.formulas import moved
from ucheval.office.package import WorkbookFile
from ucheval.office.sheet import Cell, cell_name
from ucheval.office.xlsx import Workbook
from ucheval.system import journal
from ucheval.system.messages import tr
from ucheval.system.problems import failure, first_few
from ucheval.table.lemma_list import MOST_COLUMNS

CellKey = tuple[str, str]  # the sheet, and the cell


class Difference(NamedTuple):
    place: str  # a cell, or a line of a text file
    before: str
    after: str


class ChangedFile(NamedTuple):
    path: Path
    before: bytes | None  # None for a new file
    after: bytes
    differences: list[Difference]


@dataclass
class Edit:
    project: Path
    what: str
    files: list[ChangedFile] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)

    @property
    def changed(self) -> list[ChangedFile]:
        return [file for file in self.files if file.before != file.after]

    def make(self) -> Path | None:
        """Gives the folder in which the earlier files are kept, if anything was to be changed."""
        files = [journal.Replacement(file.path, file.before, file.after) for file in self.changed]
        return journal.replace(self.project, self.what, files) if files else None


def _cells(name: str, data: bytes, moves: Mapping[str, Mapping[int, int]]) -> dict[CellKey, Cell]:
    cells = {}
    for sheet in Workbook(name, data, exact=True).sheets(range(MOST_COLUMNS)):
        for number, row in sheet.rows.items():
            target = moves[sheet.name].get(number) if sheet.name in moves else number
            for column, cell in row.items() if target else ():
                if cell.text or cell.formula is not None:
                    cell.formula = cell.formula and moved(cell.formula, (target or number) - number, 0)
                    cells[sheet.name, cell_name(column, target or number)] = cell
    return cells


def changed_workbook(
    path: Path,
    file: WorkbookFile,
    after: bytes,
    meant: Collection[CellKey],
    moves: Mapping[str, Mapping[int, int]] | None = None,
) -> ChangedFile:
    """Reads the new workbook back. It may differ only in the cells that are `meant`, and by each sheet's `moves`."""
    old, new = _cells(file.path, file.data, moves or {}), _cells(file.path, after, {})
    differing = [key for key in new | old if old.get(key) != new.get(key)]
    if others := [cell for sheet, cell in differing if (sheet, cell) not in meant]:
        cause = tr("Other cells would change too, so nothing was written: {listed}.", listed=first_few(others))
        raise failure(file.path, "output", cause, tr("Save it again from Excel or LibreOffice."))
    is_one_sheet = not moves and len({sheet for sheet, _ in differing}) < 2

    def shown(cell: Cell | None) -> str:
        return cell.text if cell else ""

    differences = [
        Difference(key[1] if is_one_sheet else "!".join(key), shown(old.get(key)), shown(new.get(key)))
        for key in differing
    ]
    is_same = not differing and all(row == target for rows in (moves or {}).values() for row, target in rows.items())
    return ChangedFile(path, file.data, file.data if is_same else after, differences)
