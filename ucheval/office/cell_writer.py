"""Writes text and fills into the cells of a workbook's copy, for `workbook_changes`. No row is moved here."""

import copy as copying
import re
from collections.abc import Sequence
from typing import Any

from openpyxl.utils.cell import coordinate_to_tuple

from ucheval.office.cell_looks import Look, with_look
from ucheval.office.changed_copy import ChangedCopy, add_element, set_text
from ucheval.office.formulas import copied, with_own_row
from ucheval.office.parts import CONTENT_TYPES, relations_part
from ucheval.office.sheet import cell_name

_OF_A_VALUE = ("t", "cm", "vm")  # These attributes of a cell describe what it holds.


def _required_child(parent: Any, name: str) -> Any:
    child = parent.find(f"{{*}}{name}")
    if child is None:
        raise ValueError(f"no {name}")
    return child


def _escaped(text: str) -> str:
    return re.sub("_(?=x[0-9A-Fa-f]{4}_)", "_x005F_", text)  # Otherwise Excel would read it as a character's number.


class CellWriter:
    """Changes the cells of one sheet.

    Raises ValueError or LookupError for a workbook that lacks what Excel always writes.
    """

    def __init__(self, copy: ChangedCopy, sheet: str) -> None:
        self._copy = copy
        self._xml = copy.sheet_xml(sheet)
        self._strings: list[Any] | None = None
        self._restyled: dict[tuple[str, Look], str] = {}
        frame = self._xml.frame
        self._column_styles = [
            (range(int(column.get("min", 0)) - 1, int(column.get("max", 0))), column.get("style", "0"))
            for column in frame.iterfind("{*}cols/{*}col")
        ]
        for dimension in frame.findall("{*}dimension"):  # The sheet may grow, and need not state its size.
            frame.remove(dimension)
        self._drop_calculation_chain()

    def _unshare_formula(self, cell: Any) -> None:
        """Gives each cell that shares this cell's formula a copy of its own.

        Excel writes a column's formula once, and the others would be lost with the cell that holds it.
        """
        shared_formula = cell.find("{*}f[@t='shared']")
        if shared_formula is None:
            return
        rows = self._xml.rows_with(b"shared")
        group = [
            other for row in rows for other in row.iterfind("{*}c/{*}f") if other.get("si") == shared_formula.get("si")
        ]
        first = {formula.text: formula.getparent().get("r") for formula in group if formula.text}
        ((text, source),) = first.items()
        for formula in group:
            formula.text = copied(text, source, formula.getparent().get("r"))
            for attribute in ("t", "si", "ref"):
                formula.attrib.pop(attribute, None)

    def _drop_calculation_chain(self) -> None:
        """Removes Excel's list of the cells with formulas. Excel makes it anew, but would call a wrong one damage."""
        copy = self._copy
        book = copy.original.main_part
        for key, relation in copy.original.relations(book).items():
            if relation.kind == "calcChain":
                copy.data.pop(relation.part, None)
                for part, attribute, value in (
                    (relations_part(book), "Id", key),
                    (CONTENT_TYPES, "PartName", f"/{relation.part}"),
                ):
                    for element in [entry for entry in copy.tree(part) if entry.get(attribute) == value]:
                        copy.tree(part).remove(element)
        for calculation in copy.tree(book).iterfind("{*}calcPr"):
            calculation.set("fullCalcOnLoad", "1")

    def _find_or_add_cell(self, column: int, number: int) -> Any:
        row = self._xml.row(number)
        name = cell_name(column, number)
        before = [cell for cell in row.iterfind("{*}c") if coordinate_to_tuple(cell.get("r"))[1] <= column + 1]
        if before and before[-1].get("r") == name:
            return before[-1]
        # The new cell gets the look of its row or its column, which it showed while it was not stored.
        of_column = next((style for columns, style in self._column_styles if column in columns), "0")
        is_row_styled = row.get("customFormat") in ("1", "true")
        cell = add_element(row, "c", r=name, s=row.get("s", "0") if is_row_styled else of_column)
        row.insert(len(before), cell)
        row.attrib.pop("spans", None)
        return cell

    def put(self, column: int, row: int, value: str | int) -> Any:
        """Writes a value in place of a cell's text or formula, and returns the cell's element.

        The cell keeps its look.
        """
        if value != "" and not self._xml.is_writable(column, row):
            raise ValueError(f"{cell_name(column, row)} is covered")
        cell = self._find_or_add_cell(column, row)
        self._unshare_formula(cell)
        cell[:] = []
        for attribute in _OF_A_VALUE:
            cell.attrib.pop(attribute, None)
        if isinstance(value, int):
            add_element(cell, "v").text = str(value)
        elif value:
            cell.set("t", "inlineStr")
            set_text(add_element(add_element(cell, "is"), "t"), _escaped(value))
        return cell

    def put_stored(self, column: int, row: int, text: str) -> None:
        """Sets the value that is stored with a cell's formula. The formula stays."""
        cell = self._find_or_add_cell(column, row)
        cell[:] = cell.findall("{*}f")
        cell.set("t", "str")
        set_text(add_element(cell, "v"), _escaped(text))

    def _runs(self, column: int, row: int) -> list[Any]:
        """Returns copies of the parts of a cell's text."""
        cell = self._find_or_add_cell(column, row)
        parts = self._copy.original
        if cell.get("t") == "s":
            if self._strings is None:
                self._strings = parts.tree(parts.related(parts.main_part, "sharedStrings")[0]).findall("{*}si")
            text = self._strings[int(_required_child(cell, "v").text)]
        else:
            text = _required_child(cell, "is")
        return list(copying.deepcopy(text).xpath("*[local-name()='t' or local-name()='r']"))

    def put_runs(self, column: int, row: int, texts: Sequence[str]) -> None:
        """Writes the new text of each part of a cell whose parts differ in type.

        Any further text is in the cell's type.
        """
        runs = self._runs(column, row)
        holder = self.put(column, row, "-")[0]
        holder[:] = []
        for position, text in enumerate(texts):
            if not text:  # Excel asks to repair a workbook that has an empty part
                continue
            run = runs[position] if position < len(runs) else add_element(holder, "r")
            holder.append(run)
            if run.tag.endswith("}r") and run.find("{*}t") is None:
                add_element(run, "t")
            set_text(next(run.iter("{*}t")), _escaped(text))

    def copy_cell(self, column: int, source: int, target: int) -> None:
        """Copies a cell to another row, with its kind of value and its look.

        A formula that speaks of its own row then speaks of the new one.
        """
        original = self._find_or_add_cell(column, source)
        self._unshare_formula(original)
        cell = self.put(column, target, "-")
        cell.attrib.clear()
        cell.attrib.update({**original.attrib, "r": cell_name(column, target)})
        cell[:] = list(copying.deepcopy(original))
        for formula in cell.findall("{*}f"):
            before = formula.text or ""
            formula.text = with_own_row(before, source, target)
            if "ref" in formula.attrib:
                formula.set("ref", cell_name(column, target))
            if formula.text != before:  # LibreOffice works out only those formulas that have no value
                cell[:] = [formula]
                cell.attrib.pop("t", None)

    def copy_look(self, source: int, target: int, row: int) -> None:
        """Copies a cell's look from one column of a row to another."""
        self._find_or_add_cell(target, row).set("s", self._find_or_add_cell(source, row).get("s", "0"))

    def copy_link(self, column: int, source: int, target: int) -> None:
        if (link := self._xml.link(column, source)) is not None:
            link.addnext(copying.deepcopy(link))
            link.getnext().set("ref", cell_name(column, target))

    def clear(self, column: int, row: int) -> None:
        """Removes a cell's value and its hyperlink."""
        self.put(column, row, "")
        if (link := self._xml.link(column, row)) is not None:
            links = link.getparent()
            links.remove(link)
            if not len(links):
                links.getparent().remove(links)

    def restyle(self, column: int, row: int, look: Look) -> None:
        cell = self._find_or_add_cell(column, row)
        key = (cell.get("s", "0"), look)
        if key not in self._restyled:
            parts = self._copy.original
            self._restyled[key] = with_look(self._copy.tree(parts.related(parts.main_part, "styles")[0]), *key)
        cell.set("s", self._restyled[key])
