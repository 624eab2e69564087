"""Streams a workbook's cells.

openpyxl's read-only mode gives a formula or its stored value but never both, and no merged cells. All three decide
whether a table is read rightly, so the sheets are read here, in one pass.
"""

import posixpath
import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from functools import cache
from typing import Any

from lxml import etree
from openpyxl.utils import column_index_from_string, range_boundaries
from openpyxl.utils.escape import unescape

from ucheval.office.cell_styles import CellStyle, read_styles
from ucheval.office.package import MOST_UNPACKED, SAVE_AS_XLSX, Package, damaged, over_limit
from ucheval.system.problems import failure

MOST_ROWS = 100_000
MOST_IN_CELL = 2_000
_BUDGET = {"cells": 2_000_000, "merged areas": MOST_ROWS, "XML elements": 8_000_000, "bytes": MOST_UNPACKED}

TEXT, NUMBER, ERROR, DATE, BOOLEAN, NO_VALUE = "text", "number", "error", "date", "boolean", "none"
_KINDS = {"n": NUMBER, "e": ERROR, "d": DATE, "b": BOOLEAN}
_DIGITS = "0123456789"
_PLAIN = CellStyle()


@dataclass(slots=True)
class Cell:
    text: str
    kind: str
    style: CellStyle
    formula: str | None


@dataclass
class Sheet:
    name: str
    rows: dict[int, dict[int, Cell]] = field(default_factory=dict)  # only rows with content; columns count from 0
    merged: list[tuple[int, int, int, int]] = field(default_factory=list)  # left, top, right, bottom


class Workbook:
    def __init__(self, name: str, data: bytes) -> None:
        self._package = package = Package(name, data, ".xlsx")
        self.name = name
        self._left = dict(_BUDGET)
        book = dict(self._relations("").values()).get("officeDocument", "")
        if not book.endswith(".xml") or not self._tree(book).tag.endswith("workbook"):
            raise failure(name, "wrong-format", "Despite its name it is not an Excel workbook.", SAVE_AS_XLSX)
        relations = self._relations(book)
        parts = {kind: part for kind, part in relations.values() if part in package.members}
        try:
            theme = self._tree(parts["theme"]) if "theme" in parts else None
            self.styles = read_styles(self._tree(parts["styles"]), theme) if "styles" in parts else []
            self.sheet_parts: dict[str, str] = {
                sheet.get("name"): relations[value][1]
                for sheet in self._tree(book).iterfind("{*}sheets/{*}sheet")
                for key, value in sheet.items()
                if key.endswith("}id") and relations[value][0] == "worksheet"
            }
        except (ValueError, LookupError, TypeError):
            raise damaged(name, "its styles or its list of sheets are malformed") from None
        self.strings: list[tuple[str, bool]] = []
        if "sharedStrings" in parts:
            self._parse(parts["sharedStrings"], Sheet(""), ())

    def _tree(self, part: str) -> Any:
        try:
            return etree.fromstring(self._package.small_xml(part))
        except etree.XMLSyntaxError:
            raise damaged(self.name, f"{part} is malformed") from None

    def _relations(self, part: str) -> dict[str, tuple[str, str]]:
        """By id, the kind and the part of all that `part` refers to."""
        folder, name = posixpath.split(part)
        listing = posixpath.join(folder, "_rels", f"{name}.rels")
        return {
            relation.get("Id"): (
                relation.get("Type", "").rpartition("/")[2],
                posixpath.normpath(posixpath.join("/", folder, relation.get("Target", ""))).lstrip("/"),
            )
            for relation in (self._tree(listing).iterfind("*") if listing in self._package.members else ())
        }

    def sheets(self, columns: Collection[int]) -> Iterator[Sheet]:
        for name, part in self.sheet_parts.items():
            yield self._parse(part, Sheet(name), columns)

    def spend(self, what: str, count: int) -> None:
        self._left[what] -= count
        if self._left[what] < 0:
            raise over_limit(self.name, f"It has more than {_BUDGET[what]:,} {what}.")

    def _parse(self, part: str, sheet: Sheet, columns: Collection[int]) -> Sheet:
        data = self._package.read(part)
        self.spend("bytes", len(data))  # many sheets may name one part
        data = _without_empty_tail(data)
        if data.count(b"<is>") == data.count(b"</is>") and b"<![CDATA[" not in data:
            data = data.replace(b"<is>", b"").replace(b"</is>", b"")  # a mere wrapper, and a third of the elements
        self.spend("XML elements", data.count(b"<") - data.count(b"</"))
        handler = _Handler(self, sheet, frozenset(columns))
        with self._package.parser(part) as parser:
            parser.StartElementHandler = handler.start
            parser.EndElementHandler = handler.end
            parser.CharacterDataHandler = handler.characters.append
            parser.Parse(data, True)
        return sheet


def _without_empty_tail(data: bytes) -> bytes:
    """Drops the rows below the last value: formatting often runs down to row 1,048,576."""
    end = data.rfind(b"</sheetData>")
    last = max(data.rfind(tag, 0, max(end, 0)) for tag in (b"</v>", b"</is>", b"<f"))
    cut = data.find(b"</row>", last, end) if last > 0 else -1
    return data[: cut + len(b"</row>")] + data[end:] if cut > 0 else data


@cache
def _column(letters: str) -> int:
    return column_index_from_string(letters) - 1


class _Handler:
    """Expat's callbacks for a sheet or for the shared strings, which hold text in the same way."""

    def __init__(self, workbook: Workbook, sheet: Sheet, columns: frozenset[int]) -> None:
        self.workbook, self.sheet, self.columns = workbook, sheet, columns
        self.styles = {str(number): style for number, style in enumerate(workbook.styles)}
        self.characters: list[str] = []
        self.shared_formulas: dict[str, str] = {}
        self.row, self.column, self.depth = 0, -1, 0
        self.cells: dict[int, Cell] = {}
        self.attributes: dict[str, str] = {}
        self.formula_group = ""
        self.formula: str | None = None
        self.text: str | None = None
        self.run_switches: set[str] = set()
        self.bold_italic = self.phonetic = False

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        self.depth += 1
        if self.depth > 100:
            raise ValueError("nested too deeply")
        if ":" in tag:
            tag = tag.rpartition(":")[2]
        if tag == "c" or tag == "si":
            self.attributes = attributes
            self.text = self.formula = None
            self.bold_italic = False
        elif tag == "v" or tag == "t":
            self.characters.clear()
        elif tag == "row":
            self.row, self.column, self.cells = int(attributes.get("r") or self.row + 1), -1, {}
        elif tag == "f":
            self.characters.clear()
            self.formula_group = attributes.get("si", "")
        elif tag == "r":
            self.run_switches = set()
        elif tag in ("b", "i") and attributes.get("val") not in ("0", "false"):
            self.run_switches.add(tag)
        elif tag == "rPh":
            self.phonetic = True
        elif tag == "mergeCell" and re.fullmatch("[A-Z]+[0-9]+:[A-Z]+[0-9]+", attributes.get("ref", "")):
            left, top, right, bottom = (bound or 0 for bound in range_boundaries(attributes["ref"]))
            self.workbook.spend("merged areas", 1)
            self.sheet.merged.append((left - 1, top, right - 1, bottom))

    def end(self, tag: str) -> None:
        self.depth -= 1
        if ":" in tag:
            tag = tag.rpartition(":")[2]
        if tag == "c":
            self.end_cell()
        elif tag == "v" or (tag == "t" and not self.phonetic):
            # Just enough of an overlong text is kept to refuse it, should it be in the table.
            self.text = ((self.text or "") + "".join(self.characters))[: MOST_IN_CELL + 1]
        elif tag == "row":
            self.end_row()
        elif tag == "si":
            self.workbook.spend("cells", 1)
            self.workbook.strings.append((self.text or "", self.bold_italic))
        elif tag == "f":
            self.formula = "".join(self.characters) or self.shared_formulas.get(self.formula_group, "")
            if self.formula_group:
                self.shared_formulas[self.formula_group] = self.formula
        elif tag == "r":
            self.bold_italic |= len(self.run_switches) == 2
        elif tag == "rPh":
            self.phonetic = False

    def end_cell(self) -> None:
        attributes, text = self.attributes, self.text
        reference = attributes.get("r")
        self.column = _column(reference.rstrip(_DIGITS)) if reference else self.column + 1
        style = self.styles.get(attributes.get("s", "0"), _PLAIN)
        if self.column not in self.columns or not (text or style.filled or self.formula is not None):
            return
        stored_as = attributes.get("t", "n")
        kind = _KINDS.get(stored_as, TEXT)
        if not text:
            # Only a formula's string result can be stored and empty.
            text, kind = "", TEXT if stored_as == "str" and text is not None else NO_VALUE
        elif stored_as == "s":
            text, self.bold_italic = self.workbook.strings[int(text)]
        if self.bold_italic:
            style = style._replace(bold_italic=True)
        self.cells[self.column] = Cell(unescape(text) if "_x" in text else text, kind, style, self.formula)

    def end_row(self) -> None:
        self.characters.clear()
        if any(cell.text or cell.formula for cell in self.cells.values()):
            self.sheet.rows[self.row] = self.cells
            self.workbook.spend("cells", len(self.cells))
            if len(self.sheet.rows) > MOST_ROWS:
                raise over_limit(self.workbook.name, f"A sheet has more than {MOST_ROWS:,} filled rows.")
