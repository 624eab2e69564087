"""A workbook's sheets, in either format."""

from collections.abc import Collection, Iterator

from ucheval.office.ods import is_ods, ods_sheets
from ucheval.office.package import WorkbookFile
from ucheval.office.sheet import Sheet
from ucheval.office.xlsx import Workbook


def read_sheets(file: WorkbookFile, columns: Collection[int]) -> Iterator[Sheet]:
    return ods_sheets(file, columns) if is_ods(file) else Workbook(file.path, file.data).sheets(columns)
