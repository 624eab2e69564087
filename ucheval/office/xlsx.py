"""Opens a workbook within the limits, and gives its sheets."""

from collections.abc import Collection, Iterator
from typing import NamedTuple

from ucheval.office.cell_styles import read_styles
from ucheval.office.package import MOST_UNPACKED, SAVE_AS_XLSX, damaged, over_limit
from ucheval.office.parts import Parts
from ucheval.office.sheet import RichText, Sheet, area_of
from ucheval.office.sheet_reader import ROWS_OF_A_SHEET, SheetReader
from ucheval.system.messages import marked, tr
from ucheval.system.problems import failure

_BUDGET = {
    ROWS_OF_A_SHEET: 100_000,
    marked("cells"): 2_000_000,
    marked("merged areas"): 100_000,
    marked("XML elements"): 8_000_000,
    marked("bytes"): MOST_UNPACKED,
}


class ListedSheet(NamedTuple):
    """A sheet as the workbook lists it, with the name of the part that holds its cells."""

    name: str
    part: str
    hidden: bool


def listed_sheets(parts: Parts) -> list[ListedSheet]:
    book = parts.main_part
    if not book.lower().endswith(".xml") or not (tree := parts.tree(book)).tag.endswith("workbook"):
        raise failure(parts.name, "wrong-format", tr("Despite its name it is not an Excel workbook."), tr(SAVE_AS_XLSX))
    relations = parts.relations(book)
    listed = []
    for sheet in tree.iterfind("{*}sheets/{*}sheet"):
        relation = next((relations.get(value) for key, value in sheet.items() if key.endswith("}id")), None)
        if relation is None:
            raise damaged(parts.name, tr("its list of sheets is malformed"))
        if relation.kind == "worksheet":
            listed.append(ListedSheet(sheet.get("name", ""), relation.part, sheet.get("state", "visible") != "visible"))
    return listed


class Workbook:
    """An open .xlsx file, whose sheets are read one at a time within the limits."""

    def __init__(self, name: str, data: bytes, exact: bool = False) -> None:
        """Opens a workbook, and reads its styles and shared strings.

        With `exact`, no text is cut short, a formula that is stored once for many cells is moved to each, and each
        sheet knows its total rows and its calendar.
        """
        self.name, self._exact = name, exact
        self._parts = Parts(name, data, ".xlsx")
        self._left = dict(_BUDGET)
        self._listed = listed_sheets(self._parts)
        related = {relation.kind: relation.part for relation in self._parts.relations(self._parts.main_part).values()}
        theme = self._parts.tree(related["theme"]) if "theme" in related and related["theme"] in self._parts else None
        try:
            self._styles = read_styles(self._parts.tree(related["styles"]), theme) if "styles" in related else []
        except (ValueError, LookupError, TypeError, ArithmeticError):
            raise damaged(name, tr("its styles are malformed")) from None
        self._strings: list[RichText] = []
        if "sharedStrings" in related and related["sharedStrings"] in self._parts:
            self._parse(related["sharedStrings"], Sheet(""), ())

    def sheets(self, columns: Collection[int]) -> Iterator[Sheet]:
        for listed in self._listed:
            self._left[ROWS_OF_A_SHEET] = _BUDGET[ROWS_OF_A_SHEET]
            sheet = Sheet(listed.name, listed.hidden)
            if self._exact:
                sheet.total_rows = self._total_rows(listed.part)
                sheet.counts_from_1904 = self._counts_from_1904()
            yield self._parse(listed.part, sheet, columns)

    def _total_rows(self, part: str) -> set[int]:
        rows = set()
        for table in map(self._parts.tree, self._parts.related(part, "table")):
            area = area_of(table.get("ref", ""))
            if area and table.get("totalsRowCount", "0") != "0":
                rows.add(area.bottom)
        return rows

    def _counts_from_1904(self) -> bool:
        properties = self._parts.tree(self._parts.main_part).find("{*}workbookPr")
        return properties is not None and properties.get("date1904") in ("1", "true")

    def _spend(self, what: str, count: int) -> None:
        """Counts cells, rows or bytes against their budget, and refuses the workbook once that is used up."""
        self._left[what] -= count
        if self._left[what] < 0:
            raise over_limit(self.name, tr("It has more than {budget:,} {what}.", budget=_BUDGET[what], what=tr(what)))

    def _parse(self, part: str, sheet: Sheet, columns: Collection[int]) -> Sheet:
        data = self._parts.read(part)
        self._spend("bytes", len(data))  # many sheets may name one part
        data = _without_empty_tail(data)
        self._spend("XML elements", data.count(b"<") - data.count(b"</"))
        reader = SheetReader(sheet, columns, self._styles, self._strings, self._spend, self._exact)
        with self._parts.parser(part) as parser:
            parser.StartElementHandler = reader.start
            parser.EndElementHandler = reader.end
            parser.CharacterDataHandler = reader.characters.append
            parser.Parse(data, True)
        return sheet


def _without_empty_tail(data: bytes) -> bytes:
    """Drops the rows below the last value: formatting often runs down to row 1,048,576."""
    end = data.rfind(b"</sheetData>")
    last = max(data.rfind(tag, 0, max(end, 0)) for tag in (b"</v>", b"</is>", b"<f"))
    cut = data.find(b"</row>", last, end) if last > 0 else -1
    return data[: cut + len(b"</row>")] + data[end:] if cut > 0 else data
