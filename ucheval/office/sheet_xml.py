"""A sheet's XML, to be changed. Only the rows that are asked for are parsed, since a million may be formatted."""

import re
from array import array
from bisect import bisect_left
from functools import cached_property
from typing import Any

from lxml import etree
from openpyxl.utils.cell import coordinate_to_tuple

from ucheval.office.sheet import Area, area_of, cell_name

_PARSER = etree.XMLParser(resolve_entities=False)
_IN_UTF_8 = re.compile(rb"""(?:\xef\xbb\xbf)?(?:<\?xml(?![^>]*encoding=["'](?!utf-8))|<\w)""", re.IGNORECASE)
_SHEET_DATA = re.compile(rb"<(?P<prefix>[\w.-]+:|)sheetData\s*(?P<empty>/?)>")
_ARRAY_FORMULA = re.compile(rb"""<[\w:.-]*f\s[^>]*\bt=["'](?:array|dataTable)["'][^>]*>""")
_REFERENCE = re.compile(rb"""\bref=["']([^"']*)""")
_ROWS_GO_HERE = "rows"


class SheetXml:
    """The XML of one sheet, whose rows are parsed on request. Raises ValueError for what Excel would have to repair."""

    def __init__(self, data: bytes) -> None:
        if not _IN_UTF_8.match(data):
            data = etree.tostring(etree.fromstring(data, _PARSER), encoding="UTF-8")
        opening = _SHEET_DATA.search(data)
        if opening is None:
            raise ValueError("no sheetData")
        self._data, self._prefix = data, opening["prefix"]
        self._start = opening.end()
        self._end = self._start if opening["empty"] else data.rindex(b"</%ssheetData" % self._prefix)
        # The frame is the sheet's XML without its rows.
        self.frame = etree.fromstring(data[: self._start] + data[self._end :], _PARSER)
        self._holder: Any = self.frame.find("{*}sheetData")
        self._numbers, self._starts = array("q"), array("q")
        self._parsed: dict[int, Any] = {}
        self._deleted: set[int] = set()
        self._find_rows()

    def _find_rows(self) -> None:
        row_start = re.compile(rb"""<%srow(?=[\s/>])(?:[^>]*?\sr=["'](\d{1,9}))?""" % re.escape(self._prefix))
        above = 0
        for match in row_start.finditer(self._data, self._start, self._end):
            number = int(match[1] or above + 1)
            if number <= above:
                raise ValueError("rows out of order")
            self._numbers.append(number)
            self._starts.append(match.start())
            above = number
        self._starts.append(self._end)

    def _byte_range_of_row(self, number: int) -> tuple[int, int]:
        """Returns where a row's bytes begin and end. A row that is not stored gets an empty range at its place."""
        position = bisect_left(self._numbers, number)
        is_stored = position < len(self._numbers) and self._numbers[position] == number
        return self._starts[position], self._starts[position + 1 if is_stored else position]

    def row(self, number: int) -> Any:
        """Returns a row's element, in which each cell has its name. Changes to the element are saved with the sheet."""
        if number not in self._parsed:
            start, end = self._byte_range_of_row(number)
            stored = self._data[start:end] or b"<%srow/>" % self._prefix
            holder = etree.tostring(etree.Element(self._holder.tag, nsmap=self._holder.nsmap))
            row = etree.fromstring(holder[:-2] + b">" + stored + b"</%ssheetData>" % self._prefix, _PARSER)[0]
            row.set("r", str(number))
            column = 0
            for cell in row.iterfind("{*}c"):
                name = cell.get("r")
                column = coordinate_to_tuple(name)[1] if name else column + 1
                cell.set("r", cell_name(column - 1, number))
            self._parsed[number] = row
        return self._parsed[number]

    def delete_row(self, number: int) -> None:
        """Leaves a row out when the sheet is saved. The rows below it keep their numbers."""
        self.row(number)
        self._deleted.add(number)

    @property
    def last_row(self) -> int:
        return self._numbers[-1] if self._numbers else 0

    def all_rows(self) -> list[Any]:
        return list(map(self.row, self._numbers))

    def rows_with(self, text: bytes) -> list[Any]:
        """Returns the rows in whose stored XML this text occurs."""
        places = re.compile(re.escape(text)).finditer(self._data, self._start, self._end)
        numbers = {self._numbers[bisect_left(self._starts, match.start()) - 1] for match in places}
        return [self.row(number) for number in sorted(numbers)]

    def merged_areas(self) -> list[Area]:
        areas = (area_of(merged.get("ref", "")) for merged in self.frame.iterfind("{*}mergeCells/{*}mergeCell"))
        return [area for area in areas if area]

    def array_areas(self) -> list[Area]:
        """Returns the areas that are each filled by one array formula."""
        if b"array" not in self._data and b"dataTable" not in self._data:
            return []
        references = (_REFERENCE.search(tag) for tag in _ARRAY_FORMULA.findall(self._data))
        areas = (area_of(match[1].decode()) for match in references if match)
        return [area for area in areas if area]

    @cached_property
    def _merged_and_array_areas(self) -> tuple[list[Area], list[Area]]:
        return self.merged_areas(), self.array_areas()

    def is_writable(self, column: int, row: int) -> bool:
        """Tells whether a value can be written into a cell.

        A merge hides all its cells but the first, and Excel lets no part of an array formula's result change.
        """
        merged, arrays = self._merged_and_array_areas
        if any(area.covers(column, row) for area in merged):
            return False
        return not any(area.has(column, row) and not area.is_one_cell for area in arrays)

    def link(self, column: int, row: int) -> Any:
        """Returns the element of the hyperlink that is on this cell alone, or None."""
        return self.frame.find(f"{{*}}hyperlinks/{{*}}hyperlink[@ref='{cell_name(column, row)}']")

    def saved(self) -> bytes:
        """Returns the sheet's XML with all its changes."""
        self._holder[:] = [etree.Comment(_ROWS_GO_HERE)]
        frame = etree.tostring(self.frame, encoding="UTF-8", xml_declaration=True)
        head, _, tail = frame.partition(f"<!--{_ROWS_GO_HERE}-->".encode())
        pieces: list[bytes | memoryview] = [head]
        data = memoryview(self._data)
        position = self._start
        for number, row in sorted(self._parsed.items()):
            start, end = self._byte_range_of_row(number)
            # Written within its holder, a row does not repeat the sheet's namespaces.
            held = etree.tostring(row.getparent(), encoding="UTF-8")
            pieces.append(data[position:start])
            if number not in self._deleted:
                pieces.append(held[held.index(b">") + 1 : held.rindex(b"<")])
            position = end
        return b"".join([*pieces, data[position : self._end], tail])
