"""The sheets of an OpenDocument spreadsheet, as LibreOffice Calc saves it."""

import re
from collections.abc import Collection, Iterator
from typing import Any

from lxml import etree

from ucheval.office.cell_styles import CellStyle, Type
from ucheval.office.package import MEGABYTE, SAVE_AS_XLSX, WorkbookFile, damaged, over_limit
from ucheval.office.parts import Parts
from ucheval.office.sheet import BOOLEAN, DATE, ERROR, NO_VALUE, NUMBER, TEXT, Area, Cell, Run, Sheet, cell_name
from ucheval.system.messages import tr
from ucheval.system.problems import failure

_MOST_IN_TREE = 48 * MEGABYTE
_MOST_ROWS = 100_000  # This limit holds for each sheet.
# This limit holds for a workbook. Calc stores alike rows once, so a few bytes can stand for a million.
_MOST_REPEATED = 10_000
_SHEETS = "{*}body/{*}spreadsheet/{*}table"
_KINDS = {"date": DATE, "time": DATE, "boolean": BOOLEAN, "error": ERROR, "float": NUMBER}

Properties = dict[str, str]


def is_ods(file: WorkbookFile) -> bool:
    return file.path.lower().endswith(".ods")


def _parts(file: WorkbookFile) -> Parts:
    parts = Parts(file.path, file.data, ".ods", _MOST_IN_TREE)
    manifest = parts.read("META-INF/manifest.xml") if "META-INF/manifest.xml" in parts else b""
    if b"encryption-data" in manifest:
        raise failure(file.path, "password", tr("It is protected by a password."), tr("Save it without the password."))
    if b"opendocument.spreadsheet" not in manifest:
        raise failure(file.path, "wrong-format", tr("Despite its name it is not a Calc workbook."), tr(SAVE_AS_XLSX))
    return parts


def ods_sheets(file: WorkbookFile, columns: Collection[int]) -> Iterator[Sheet]:
    parts = _parts(file)
    content = parts.tree("content.xml")
    styles = _Styles([*([parts.tree("styles.xml")] if "styles.xml" in parts else []), content])
    try:
        _refuse_repetition(file.path, content)
        for table in content.iterfind(_SHEETS):
            yield _read_sheet(file.path, table, styles, columns)
    except (ValueError, RecursionError):
        raise _malformed(file) from None


def ods_notes(file: WorkbookFile, sheet_name: str) -> dict[str, str]:
    """Returns the notes of one sheet, by cell."""
    parts = _parts(file)
    if b"annotation" not in parts.read("content.xml"):
        return {}
    tables = parts.tree("content.xml").iterfind(_SHEETS)
    table = next((table for table in tables if _attributes(table).get("name", "") == sheet_name), None)
    try:
        return {} if table is None else dict(_notes(table))
    except (ValueError, RecursionError):
        raise _malformed(file) from None


def _notes(table: Any) -> Iterator[tuple[str, str]]:
    """Yields the name of each cell that has a note, with the note's text.

    Calc never stores a cell that has a note as a repetition of its neighbour.
    """
    number = 1
    unstyled = _Styles([])
    for row in table.iter("{*}table-row"):
        column = 0
        for cell in row.iterfind("*") if row.find("*/{*}annotation") is not None else ():
            paragraphs = cell.iterfind("{*}annotation//{*}p")
            lines = []
            for paragraph in paragraphs:
                lines.append("".join(run.text for run in _runs(paragraph, unstyled, {})))
            if lines:
                yield cell_name(column, number), "\n".join(lines)
            column += int(_attributes(cell).get("number-columns-repeated", 1))
        number += int(_attributes(row).get("number-rows-repeated", 1))


def _malformed(file: WorkbookFile) -> Exception:
    return damaged(file.path, tr("{member} is malformed", member="content.xml"))


def _has_content(cell: Any) -> bool:
    return bool(len(cell) or _attributes(cell).keys() & {"value-type", "formula"})


def _refuse_repetition(file: str, content: Any) -> None:
    """Refuses a workbook in which too many filled rows are stored as repetitions of the row above."""
    repeated = 0
    for row in content.iter("{*}table-row"):
        count = int(_attributes(row).get("number-rows-repeated", 1))
        if count > 1 and any(map(_has_content, row)):
            repeated += count - 1
    if repeated > _MOST_REPEATED:
        what = tr("filled rows that repeat the row above")
        raise over_limit(file, tr("It has more than {budget:,} {what}.", budget=_MOST_REPEATED, what=what))


def _attributes(element: Any) -> Properties:
    """Returns an element's attributes without their namespaces.

    Of two with one name the later wins, and so does Calc's own word for a cell's type.
    """
    return {name.rpartition("}")[2]: value for name, value in element.items()}


class _Styles:
    """The styles of a Calc workbook, each with the properties that it inherits."""

    def __init__(self, trees: list[Any]) -> None:
        self._defined = {_attributes(style).get("name"): style for tree in trees for style in tree.iter("{*}style")}
        self._of_cells: dict[str, CellStyle] = {}

    def properties(self, name: str) -> Properties:
        style = self._defined.get(name)
        if style is None:
            return {}
        direct = {key: value for part in style.iterfind("*") for key, value in _attributes(part).items()}
        return self.properties(_attributes(style).get("parent-style-name", "")) | direct

    def of_cell(self, name: str) -> CellStyle:
        if name not in self._of_cells:
            properties = self.properties(name)
            fill = properties.get("background-color", "").removeprefix("#").upper()
            colour = properties.get("color", "").removeprefix("#").upper()
            self._of_cells[name] = CellStyle(
                "" if fill in ("TRANSPARENT", "FFFFFF") else fill, _type(properties), colour
            )
        return self._of_cells[name]


def _type(properties: Properties) -> Type:
    position = properties.get("text-position", "0")
    return Type(
        bold=properties.get("font-weight") in ("bold", "600", "700", "800", "900"),
        italic=properties.get("font-style") in ("italic", "oblique"),
        struck=properties.get("text-line-through-type", properties.get("text-line-through-style", "none")) != "none",
        raised=re.match("super|[1-9]", position) is not None,
        lowered=re.match("sub|-", position) is not None,
    )


def _elements_by_column(elements: Iterator[Any], columns: Collection[int]) -> Iterator[tuple[int, Any]]:
    """Yields each of these columns with its element. Calc stores neighbours that are alike only once."""
    column = 0
    end = max(columns) + 1
    for element in elements:
        count = int(_attributes(element).get("number-columns-repeated", 1))
        yield from ((at, element) for at in range(column, min(column + count, end)) if at in columns)
        column += count


def _read_sheet(file: str, table: Any, styles: _Styles, columns: Collection[int]) -> Sheet:
    attributes = _attributes(table)
    sheet = Sheet(
        attributes.get("name", ""), styles.properties(attributes.get("style-name", "")).get("display") == "false"
    )
    of_columns = {
        column: _attributes(element).get("default-cell-style-name", "")
        for column, element in _elements_by_column(table.iter("{*}table-column"), columns)
    }
    number = 1
    for row in table.iter("{*}table-row"):
        attributes = _attributes(row)
        cells = {}
        count = int(attributes.get("number-rows-repeated", 1))
        for column, element in _elements_by_column(row.iterfind("*"), columns):
            cell_attributes = _attributes(element)
            style = (
                cell_attributes.get("style-name")
                or attributes.get("default-cell-style-name")
                or of_columns.get(column, "")
            )
            cell = _read_cell(element, cell_attributes, styles, style)
            if cell.text or cell.style.fill or cell.formula is not None:
                cells[column] = cell
            across, down = (int(cell_attributes.get(f"number-{way}-spanned", 1)) for way in ("columns", "rows"))
            if across > 1 or down > 1:
                sheet.merged.append(Area(column, number, column + across - 1, number + down - 1))
        if any(cell.text or cell.formula for cell in cells.values()):
            if len(sheet.rows) + count > _MOST_ROWS:
                raise over_limit(
                    file,
                    tr("It has more than {budget:,} {what}.", budget=_MOST_ROWS, what=tr("filled rows in a sheet")),
                )
            sheet.rows |= {at: dict(cells) for at in range(number, number + count)}
        number += count
    return sheet


def _read_cell(element: Any, attributes: Properties, styles: _Styles, style_name: str) -> Cell:
    style = styles.of_cell(style_name)
    runs: list[Run] = []
    for paragraph in element.iterfind("{*}p"):
        runs += [Run("\n", None)] if runs else []
        runs += _runs(paragraph, styles, styles.properties(style_name))
    text = "".join(run.text for run in runs)
    kind = _KINDS.get(attributes.get("value-type", ""), TEXT)
    if kind == TEXT and attributes.get("string-value", text) != text:  # a number format has changed what is shown
        text, runs = attributes["string-value"], []
    if kind == NUMBER:
        decimals = re.fullmatch(r"\d+[.,](\d*0)", text)  # 554.20, where the format keeps the nought
        text, style = attributes.get("value", text), style._replace(decimals=len(decimals[1]) if decimals else None)
    is_stored = "value-type" in attributes or element.find("{*}p") is not None
    formula = _as_in_excel(attributes["formula"]) if "formula" in attributes else None
    styled_runs = tuple(runs) if any(run.type for run in runs) else ()
    return Cell(text, kind if is_stored else NO_VALUE, style, formula, styled_runs)


def _runs(element: Any, styles: _Styles, around: Properties, type_: Type | None = None) -> Iterator[Run]:
    yield Run(element.text or "", type_)
    for inner in element.iterfind("*"):
        name = etree.QName(inner).localname
        if name == "line-break":
            yield Run("\n", type_)
        elif name in ("s", "tab"):
            yield Run(" ", type_)
        elif name != "annotation":
            properties = around | styles.properties(_attributes(inner).get("style-name", ""))
            yield from _runs(inner, styles, properties, _type(properties))
        yield Run(inner.tail or "", type_)


def _as_in_excel(formula: str) -> str:
    """Rewrites a Calc formula in Excel's syntax, nearly enough to recognise the lookups that `extract` writes."""
    plain = re.sub(r"\[\.|\]|(?<=:)\.", "", formula.partition("=")[2]).replace(";", ",")
    return re.sub(r"(?<![\w.])ISFORMULA", "_xlfn.ISFORMULA", plain)
