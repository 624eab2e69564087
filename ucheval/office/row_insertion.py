"""Inserts and deletes rows, but only in a workbook where nothing could be left pointing to the wrong row."""

import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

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
# Dropdowns, conditional formats, text boxes and controls name another sheet's cells with a !, or by INDIRECT.
_REFERENCE_TO_A_SHEET = re.compile(
    rb"""(?:<(?:[\w.-]+:)?(?:\w*formula\d?|fmla\w+)(?:\s[^>]*)?>[^<]*|\s(?:val|textlink|fmla\w+)=["'][^"<>]*)"""
    rb"(?:!|INDIRECT)|<(?:[\w.-]+:)?dataRef\s",
    re.IGNORECASE,
)


class RowMoves(NamedTuple):
    """Rows that are inserted into a sheet or deleted from it. Both lists are sorted, and have the present numbers."""

    inserted_below: Sequence[int] = ()  # A row is named once for each new row below it, and 0 is the sheet's top.
    deleted: Sequence[int] = ()

    def new_row_of(self, row: int) -> int | None:
        """Returns the number that a row will have, or None if it is deleted."""
        deleted_above = bisect_left(self.deleted, row)
        if row in self.deleted[deleted_above : deleted_above + 1]:
            return None
        return row + bisect_left(self.inserted_below, row) - deleted_above

    def inserted_rows(self) -> list[int]:
        """Returns the numbers that the new rows will have, in their order."""
        rows = []
        for inserted_before, above in enumerate(self.inserted_below):
            rows.append(above + 1 + inserted_before - bisect_left(self.deleted, above + 1))
        return rows


def _formulas(rows: Sequence[Any]) -> Iterator[tuple[Any, str]]:
    """Yields each formula's element with its text, which Excel writes only once for a run of like cells."""
    formulas = [formula for row in rows for formula in row.iterfind("{*}c/{*}f")]
    shared = {element.get("si"): (element.text, element.getparent().get("r")) for element in formulas if element.text}
    for formula in formulas:
        if formula.text or formula.get("t") != "shared":
            yield formula, formula.text or ""
        else:
            yield formula, copied(*shared[formula.get("si")], formula.getparent().get("r"))


def _is_lookup(formula: Any, text: str) -> bool:
    """Tells whether a formula is made like the lookups of `extract`, and names no row but its own."""
    row, _ = coordinate_to_tuple(formula.getparent().get("r"))
    rest = re.sub(rf"\b[A-Z]{{1,3}}{row}\b", "", _OF_A_LOOKUP.sub("", text))
    return formula.get("t") in (None, "normal", "shared") and re.fullmatch(r"[\d,=&) ]*", rest) is not None


def _may_be_referred_to(copy: ChangedCopy, sheet: str) -> bool:
    """Tells whether a name, a chart, a macro or another sheet might refer to this sheet's cells."""
    parts = copy.original
    others = [listed.part for listed in listed_sheets(parts) if listed.part != sheet]
    if parts.tree(parts.main_part).find("{*}definedNames/*") is not None:
        return True
    if any(_FORMULA.search(copy.data[part]) or b"hyperlink" in copy.data[part] for part in others):
        return True
    if any(re.search("pivot|chart|vba", part, re.IGNORECASE) for part in copy.data):
        return True
    attached_to_others = [relation.part for part in others for relation in parts.relations(part).values()]
    searched_parts = others + attached_to_others
    return any(_REFERENCE_TO_A_SHEET.search(copy.data.get(part, b"")) for part in searched_parts)


def can_take_rows(file: WorkbookFile, sheet_name: str) -> bool:
    """Tells whether rows can be inserted into a sheet, or deleted, without leaving a reference to a wrong row."""
    with changing(file) as copy:
        sheet = copy.sheet(sheet_name)
        xml = copy.sheet_xml(sheet)
        if xml.last_row >= LAST_ROW // 10:
            return False
        parts = {str(child.tag).rpartition("}")[2] for child in xml.frame}
        relations = {relation.kind for relation in copy.original.relations(sheet).values()}
        if parts - _HARMLESS or relations - _HARMLESS_RELATIONS:
            return False
        if _may_be_referred_to(copy, sheet):
            return False
        return all(_is_lookup(formula, text) for formula, text in _formulas(xml.all_rows()))


def with_rows_moved(file: WorkbookFile, sheet_name: str, moves: RowMoves) -> bytes:
    """Returns the workbook with empty rows inserted and other rows deleted. Ask `can_take_rows` first."""
    with changing(file) as copy:
        sheet = copy.sheet(sheet_name)
        xml = copy.sheet_xml(sheet)
        rows = xml.all_rows()
        for formula, text in list(_formulas(rows)):
            number, _ = coordinate_to_tuple(formula.getparent().get("r"))
            formula.attrib.clear()
            formula.text = with_own_row(text, number, moves.new_row_of(number) or number)
        for row in rows:
            new_number = moves.new_row_of(int(row.get("r")))
            if new_number is None:
                xml.delete_row(int(row.get("r")))
                continue
            row.set("r", str(new_number))
            for cell in row.iterfind("{*}c"):
                cell.set("r", cell_name(coordinate_to_tuple(cell.get("r"))[1] - 1, new_number))
        move_notes(copy, sheet, moves.new_row_of)
    return copy.saved()
