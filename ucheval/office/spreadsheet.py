"""A workbook's sheets, in either format."""

from collections.abc import Collection, Iterator

from ucheval.office.cell_notes import read_notes
from ucheval.office.ods import is_ods, ods_notes, ods_sheets
from ucheval.office.package import WorkbookFile
from ucheval.office.parts import Parts
from ucheval.office.sheet import Sheet
from ucheval.office.xlsx import Workbook, listed_sheets


def read_sheets(file: WorkbookFile, columns: Collection[int], exact: bool = False) -> Iterator[Sheet]:
    return ods_sheets(file, columns) if is_ods(file) else Workbook(file.path, file.data, exact).sheets(columns)


def sheet_names(file: WorkbookFile) -> list[str]:
    if is_ods(file):
        return [sheet.name for sheet in ods_sheets(file, columns=[0])]
    return [sheet.name for sheet in listed_sheets(Parts(file.path, file.data, ".xlsx"))]


def sheet_notes(file: WorkbookFile, name: str) -> dict[str, str]:
    """Returns the notes of the sheet that has this name, by cell."""
    if is_ods(file):
        return ods_notes(file, name)
    parts = Parts(file.path, file.data, ".xlsx")
    part = next((sheet.part for sheet in listed_sheets(parts) if sheet.name == name), None)
    return read_notes(parts, part) if part else {}
