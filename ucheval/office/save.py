"""Saves an openpyxl workbook without the time of day."""

import io
import zipfile
from typing import Any

from openpyxl.writer.excel import ExcelWriter

from ucheval.office.package import zipped
from ucheval.system.output import NO_DATE

AUTHOR = "ucheval"


def workbook_bytes(workbook: Any) -> bytes:
    properties = workbook.properties
    properties.created = properties.modified = NO_DATE.replace(tzinfo=None)
    properties.lastModifiedBy = AUTHOR
    plain = io.BytesIO()
    ExcelWriter(workbook, zipfile.ZipFile(plain, "w")).save()
    with zipfile.ZipFile(plain) as source:
        return zipped({name: source.read(name) for name in source.namelist()})
