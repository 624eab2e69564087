"""Saves an openpyxl workbook without the time of day, and with its formulas' stored values."""

import io
import zipfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from lxml import etree
from openpyxl.writer.excel import ExcelWriter

from ucheval.system.output import NO_DATE, zip_member

AUTHOR = "ucheval"

_CELL_TYPES = {str: "str", bool: "b", int: "n", float: "n"}


def save_workbook(workbook: Any, path: Path, stored: Mapping[str, Mapping[str, object]] | None = None) -> None:
    """`stored` gives the formulas' values by sheet and cell. openpyxl would drop them, and with them the lemmas."""
    properties = workbook.properties
    properties.created = properties.modified = NO_DATE.replace(tzinfo=None)
    properties.lastModifiedBy = AUTHOR
    plain = io.BytesIO()
    ExcelWriter(workbook, zipfile.ZipFile(plain, "w")).save()
    values = {sheet.path.lstrip("/"): (stored or {}).get(sheet.title) for sheet in workbook.worksheets}
    with zipfile.ZipFile(plain) as source, zipfile.ZipFile(path, "w") as target:
        for name in source.namelist():
            data, found = source.read(name), values.get(name)
            target.writestr(zip_member(name), _with_values(data, found) if found else data)


def _with_values(sheet: bytes, values: Mapping[str, object]) -> bytes:
    tree: Any = etree.fromstring(sheet)
    for formula in tree.iterfind(".//{*}f"):
        cell, value = formula.getparent(), formula.getnext()
        found = values.get(cell.get("r"))
        if type(found) in _CELL_TYPES and value is not None:
            cell.set("t", _CELL_TYPES[type(found)])
            value.text = str(int(found) if isinstance(found, bool) else found)
    return bytes(etree.tostring(tree, encoding="UTF-8"))
