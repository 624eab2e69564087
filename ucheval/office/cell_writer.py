"""Writes text and fills into the cells of a workbook's copy."""

import copy as copying
import re
import string
from collections.abc import Mapping, Sequence
from typing import Any

from lxml import etree
from openpyxl.utils.cell import coordinate_to_tuple

from ucheval.office.attachments import move_attachments
from ucheval.office.changed_copy import ChangedCopy, add_element
from ucheval.office.formulas import copied
from ucheval.office.parts import CONTENT_TYPES, relations_part
from ucheval.office.sheet import cell_name


def _child(parent: Any, name: str) -> Any:
    found = parent.find(f"{{*}}{name}")
    if found is None:
        raise ValueError(f"no {name}")
    return found


def _appended(parent: Any, element: Any) -> str:
    """Gives its number in the list."""
    parent.append(element)
    parent.set("count", str(len(parent)))
    return str(len(parent) - 1)


def _set_text(element: Any, text: str) -> None:
    element.text = re.sub("_(?=x[0-9A-Fa-f]{4}_)", "_x005F_", text)  # or Excel would read it as a character's number
    if text != text.strip():
        element.set("{http://www.w3.org/XML/1998/namespace}space", "preserve")


class CellWriter:
    """Raises ValueError or LookupError for a workbook that lacks what Excel always writes."""

    def __init__(self, copy: ChangedCopy, sheet: str) -> None:
        self._copy, self._sheet = copy, sheet
        self._strings: list[Any] | None = None
        tree = etree.fromstring(copy.data[sheet], etree.XMLParser(resolve_entities=False))
        copy.put(sheet, tree)
        self._styles = copy.tree(copy.original.related(copy.original.main_part, "styles")[0])
        self._restyled: dict[tuple[str, str, str], str] = {}
        self._rows: dict[int, Any] = {}
        self._data, number = _child(tree, "sheetData"), 0
        for row in self._data.iterfind("{*}row"):
            number, column = int(row.get("r") or number + 1), 0
            self._rows[number] = row
            row.set("r", str(number))
            for cell in row.iterfind("{*}c"):
                column = coordinate_to_tuple(cell.get("r"))[1] if cell.get("r") else column + 1
                cell.set("r", cell_name(column - 1, number))
        self._column_styles = [
            (range(int(found.get("min", 0)) - 1, int(found.get("max", 0))), found.get("style", "0"))
            for found in tree.iterfind("{*}cols/{*}col")
        ]
        for dimension in tree.findall("{*}dimension"):  # it may have grown, and is optional
            tree.remove(dimension)
        self._shared: dict[str, list[Any]] = {}
        for formula in tree.iterfind(".//{*}f[@t='shared']"):
            self._shared.setdefault(formula.get("si", ""), []).append(formula)
        self._drop_calculation_chain()

    def _unshare(self, cell: Any) -> None:
        """Excel writes a column's formula once. The others would be lost with the cell that holds it."""
        first = cell.find("{*}f[@t='shared']")
        if first is None or not first.text:
            return
        text, source = first.text, cell.get("r")
        for formula in self._shared.pop(first.get("si")):
            if formula.getparent() is not None:
                formula.text = copied(text, source, formula.getparent().get("r"))
                for attribute in ("t", "si", "ref"):
                    formula.attrib.pop(attribute, None)

    def _drop_calculation_chain(self) -> None:
        """It lists the cells with formulas. Excel makes it anew, but would call a wrong one damage."""
        copy, book = self._copy, self._copy.original.main_part
        for key, relation in copy.original.relations(book).items():
            if relation.kind == "calcChain":
                copy.data.pop(relation.part, None)
                for part, attribute, value in (
                    (relations_part(book), "Id", key),
                    (CONTENT_TYPES, "PartName", f"/{relation.part}"),
                ):
                    for element in [found for found in copy.tree(part) if found.get(attribute) == value]:
                        copy.tree(part).remove(element)
        for calculation in copy.tree(book).iterfind("{*}calcPr"):
            calculation.set("fullCalcOnLoad", "1")

    def _cell(self, column: int, number: int) -> Any:
        if number not in self._rows:
            above = next((self._rows[at] for at in range(number - 1, 0, -1) if at in self._rows), None)
            self._rows[number] = add_element(self._data, "row", r=str(number))
            if above is None:
                self._data.insert(0, self._rows[number])
            else:
                above.addnext(self._rows[number])
        row, name = self._rows[number], cell_name(column, number)
        before = [cell for cell in row.iterfind("{*}c") if coordinate_to_tuple(cell.get("r"))[1] <= column + 1]
        if before and before[-1].get("r") == name:
            return before[-1]
        # It looks as it did while it was not stored.
        of_column = next((style for columns, style in self._column_styles if column in columns), "0")
        cell = add_element(
            row, "c", r=name, s=row.get("s", "0") if row.get("customFormat") in ("1", "true") else of_column
        )
        row.insert(len(before), cell)
        row.attrib.pop("spans", None)
        return cell

    def put(self, column: int, row: int, value: str | int) -> Any:
        """The cell looks as it did."""
        cell = self._cell(column, row)
        self._unshare(cell)
        cell[:] = []
        cell.attrib.pop("t", None)
        if isinstance(value, int):
            add_element(cell, "v").text = str(value)
        elif value:
            cell.set("t", "inlineStr")
            _set_text(add_element(add_element(cell, "is"), "t"), value)
        return cell

    def put_runs(self, column: int, row: int, texts: Sequence[str]) -> None:
        """For a cell whose parts differ in type: the new text of each part."""
        cell, parts = self._cell(column, row), self._copy.original
        if cell.get("t") == "s":
            if self._strings is None:
                self._strings = parts.tree(parts.related(parts.main_part, "sharedStrings")[0]).findall("{*}si")
            runs = copying.deepcopy(self._strings[int(_child(cell, "v").text)])
        else:
            runs = _child(cell, "is")
        for element, text in zip(
            runs.xpath("*[local-name()='t'] | *[local-name()='r']/*[local-name()='t']"), texts, strict=True
        ):
            _set_text(element, text)
        self.put(column, row, "-")[0][:] = list(runs)

    def move_rows(self, moves: Mapping[int, int]) -> None:
        """As Excel's sorting does. A row that is not named is removed."""
        for cell in list(self._data.iter("{*}c")):
            self._unshare(cell)
        self._rows = {moves[number]: row for number, row in self._rows.items() if number in moves}
        for number, row in self._rows.items():
            row.set("r", str(number))
            for cell in row.iterfind("{*}c"):
                source, target = cell.get("r"), f"{cell.get('r').rstrip(string.digits)}{number}"
                cell.set("r", target)
                for formula in cell.iterfind("{*}f"):
                    formula.text = formula.text and copied(formula.text, source, target)
        self._data[:] = [row for _, row in sorted(self._rows.items())]
        move_attachments(self._copy, self._sheet, moves)

    def write(self, column: int, row: int, text: str, colour: str = "", fill: str = "") -> None:
        """With a `colour`, the text is in italics of that colour. The cell's font and any fill stay otherwise."""
        cell = self.put(column, row, text)
        key = (cell.get("s", "0"), colour, fill)
        if key not in self._restyled:
            self._restyled[key] = self._style(*key)
        cell.set("s", self._restyled[key])

    def _style(self, number: str, colour: str, fill: str) -> str:
        formats, fonts = _child(self._styles, "cellXfs"), _child(self._styles, "fonts")
        style = copying.deepcopy(formats[int(number)])
        font = copying.deepcopy(fonts[int(style.get("fontId", 0))])
        for old in font.findall("{*}i") + font.findall("{*}color") + font.findall("{*}strike"):
            font.remove(old)
        if colour:
            font.insert(len(font.findall("{*}b")), add_element(font, "i"))
            sizes = [font.index(size) + 1 for size in font.iterfind("{*}sz")]
            font.insert(next(iter(sizes), len(font)), add_element(font, "color", rgb=f"FF{colour}"))
        style.attrib.update(
            {"fontId": _appended(fonts, font), "applyFont": "1", "numFmtId": "49", "applyNumberFormat": "1"}
        )
        if fill:
            fills = _child(self._styles, "fills")
            added = add_element(fills, "fill")
            add_element(add_element(added, "patternFill", patternType="solid"), "fgColor", rgb=f"FF{fill}")
            style.attrib.update({"fillId": _appended(fills, added), "applyFill": "1"})
        return _appended(formats, style)
