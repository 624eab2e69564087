"""Inserts empty rows into a sheet, but only in a workbook where nothing could be left pointing to the wrong row."""

import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from typing import Any

from openpyxl.utils.cell import coordinate_to_tuple

from ucheval.office.cell_notes import move_notes
from ucheval.office.changed_copy import ChangedCopy, changing
from ucheval.office.formulas import copied, with_own_row
from ucheval.office.package import WorkbookFile
from ucheval.office.sheet import LAST_ROW, cell_name
from ucheval.office.xlsx import listed_sheets

# The parts of a sheet that name no row. Merges, links, pictures, filters and rules all do.
_HARMLESS = {
    "sheetPr", "dimension", "sheetViews", "sheetFormatPr", "cols", "sheetData", "phoneticPr", "printOptions",
    "pageMargins", "pageSetup", "headerFooter", "legacyDrawing",
}  # fmt: skip
_HARMLESS_RELATIONS = {"comments", "vmlDrawing", "printerSettings"}
# All that the lookups of `extract` are made of, but for cells of their own row.
_OF_A_LOOKUP = re.compile(r'"[^"]*"|(?:_xlfn\.)?(?:IFERROR|IF|OR|ISFORMULA|VLOOKUP)\(|FALSE(?:\(\))?|\$[A-Z]+:\$[A-Z]+')
_FORMULA = re.compile(rb"<(?:[\w.-]+:)?f[\s>]")


def _formulas(rows: Sequence[Any]) -> Iterator[tuple[Any, str]]:
    """Each with its text, which Excel writes only once for a run of like cells."""
    formulas = [formula for row in rows for formula in row.iterfind("{*}c/{*}f")]
    shared = {found.get("si"): (found.text, found.getparent().get("r")) for found in formulas if found.text}
    for formula in formulas:
        if formula.text or formula.get("t") != "shared":
            yield formula, formula.text or ""
        else:
            yield formula, copied(*shared[formula.get("si")], formula.getparent().get("r"))


def _is_lookup(formula: Any, text: str) -> bool:
    row, _ = coordinate_to_tuple(formula.getparent().get("r"))
    rest = re.sub(rf"\b[A-Z]{{1,3}}{row}\b", "", _OF_A_LOOKUP.sub("", text))
    return formula.get("t") in (None, "normal", "shared") and re.fullmatch(r"[\d,=&) ]*", rest) is not None


def _refers_from_elsewhere(copy: ChangedCopy, sheet: str) -> bool:
    parts = copy.original
    others = [listed.part for listed in listed_sheets(parts) if listed.part != sheet]
    has_names = parts.tree(parts.main_part).find("{*}definedNames/*") is not None
    has_links = any(_FORMULA.search(copy.data[part]) or b"hyperlink" in copy.data[part] for part in others)
    return has_names or has_links or any(re.search("pivot|chart|vba", part, re.IGNORECASE) for part in copy.data)


def can_take_rows(file: WorkbookFile, sheet_name: str) -> bool:
    with changing(file) as copy:
        sheet = copy.sheet(sheet_name)
        xml = copy.sheet_xml(sheet)
        if xml.last_row >= LAST_ROW // 10:
            return False
        parts = {str(child.tag).rpartition("}")[2] for child in xml.frame}
        relations = {relation.kind for relation in copy.original.relations(sheet).values()}
        if parts - _HARMLESS or relations - _HARMLESS_RELATIONS:
            return False
        if _refers_from_elsewhere(copy, sheet):
            return False
        return all(_is_lookup(formula, text) for formula, text in _formulas(xml.all_rows()))


def with_empty_rows(file: WorkbookFile, sheet_name: str, above: Sequence[int]) -> bytes:
    """One below each row in `above`, which is sorted and may name a row twice. Ask `can_take_rows` first."""

    def moved(row: int) -> int:
        return row + bisect_left(above, row)

    with changing(file) as copy:
        sheet = copy.sheet(sheet_name)
        rows = copy.sheet_xml(sheet).all_rows()
        for formula, text in list(_formulas(rows)):
            number, _ = coordinate_to_tuple(formula.getparent().get("r"))
            formula.attrib.clear()
            formula.text = with_own_row(text, number, moved(number))
        for row in rows:
            number = moved(int(row.get("r")))
            row.set("r", str(number))
            for cell in row.iterfind("{*}c"):
                cell.set("r", cell_name(coordinate_to_tuple(cell.get("r"))[1] - 1, number))
        move_notes(copy, sheet, moved)
    return copy.saved()
