"""A workbook's sheets, in either format."""

from collections.abc import Collection, Iterator

from ucheval.office.ods import is_ods, ods_sheets
from ucheval.office.package import SAVE_AS_XLSX, WorkbookFile
from ucheval.office.sheet import Sheet
from ucheval.office.xlsx import Workbook
from ucheval.system.messages import tr
from ucheval.system.problems import failure


def read_sheets(file: WorkbookFile, columns: Collection[int]) -> Iterator[Sheet]:
    return ods_sheets(file, columns) if is_ods(file) else Workbook(file.path, file.data).sheets(columns)


def refuse_ods(file: WorkbookFile) -> None:
    if is_ods(file):
        raise failure(file.path, "wrong-format", tr("ucheval reads .ods, but cannot write into it."), tr(SAVE_AS_XLSX))
