"""What covers a list in a sheet, and so must grow with it: Excel's tables, filters, dropdowns, rules and names."""

import re
from collections.abc import Callable, Iterator
from typing import Any

from ucheval.office.changed_copy import ChangedCopy, add_element
from ucheval.office.formulas import sheet_and_area
from ucheval.office.sheet import Area, area_of

_WITH_AN_AREA = ("{*}autoFilter", "{*}sortState", "{*}conditionalFormatting", "{*}dataValidation", "{*}table")
_FILTER_NAME = "_xlnm._FilterDatabase"

Growth = Callable[[Area], Area]


class ListAreas:
    """Extends the tables, filters, dropdowns, rules and names of one sheet when its list grows."""

    def __init__(self, copy: ChangedCopy, sheet_name: str) -> None:
        self._copy = copy
        self._name = sheet_name
        self._part = copy.sheet(sheet_name)
        self._xml = copy.sheet_xml(self._part)
        self._tables = [copy.tree(part) for part in copy.original.related(self._part, "table")]

    def add_rows(self, first: int, last: int, new_last: int) -> None:
        """Extends the areas over a list that ran from row `first` to row `last`, so that they reach `new_last`."""

        def longer(area: Area) -> Area:
            runs_down_the_list = area.top <= first or area.top < area.bottom
            if runs_down_the_list and area.top <= last <= area.bottom < new_last and area.bottom >= first:
                return area._replace(bottom=new_last)
            return area

        for table in self._tables:
            if self._has_room(table, longer):
                _extend_areas_within(table, longer)
        _extend_areas_within(self._xml.frame, longer)
        self._grow_names(longer, only="")

    def add_column(self, heading_row: int, column: int, heading: str) -> None:
        """Widens each table or filter that ends just before a new column, or sorting would tear the rows apart."""

        def wider(area: Area) -> Area:
            return area._replace(right=column) if (area.top, area.right) == (heading_row, column - 1) else area

        for table in self._tables:
            area = area_of(table.get("ref", ""))
            if area and wider(area) != area and self._has_room(table, wider):
                _extend_areas_within(table, wider)
                columns = table.find("{*}tableColumns")
                number = 1 + max(int(table_column.get("id")) for table_column in columns)
                add_element(columns, "tableColumn", id=str(number), name=heading)
                columns.set("count", str(len(columns)))
        for sheet_filter in self._xml.frame.iterfind("{*}autoFilter"):
            _extend_areas_within(sheet_filter, wider)
        self._grow_names(wider, only=_FILTER_NAME)

    def _has_room(self, table: Any, growth: Growth) -> bool:
        """Tells whether a table can grow without overlapping another or merged cells, which Excel calls damage."""
        area = area_of(table.get("ref", ""))
        others = [area_of(other.get("ref", "")) for other in self._tables if other is not table]
        taken = [*filter(None, others), *self._xml.merged_areas()]
        return area is not None and not any(growth(area).meets(other) for other in taken)

    def _grow_names(self, growth: Growth, only: str) -> None:
        """Extends the sheet's named areas. If `only` gives a name, the other areas stay as they are."""
        book = self._copy.tree(self._copy.original.main_part)
        for name in book.iterfind("{*}definedNames/{*}definedName"):
            sheet, area = sheet_and_area(name.text or "")
            if area and sheet == self._name and only in ("", name.get("name")) and growth(area) != area:
                fixed = re.sub(r"[A-Z]+|[0-9]+", r"$\g<0>", growth(area).reference)
                name.text = f"{name.text.rpartition('!')[0]}!{fixed}"

    def rows_with_attachments(self) -> set[int]:
        """Returns the rows that have a note, a link, a picture or merged cells."""
        parts = self._copy.original
        areas = self._xml.merged_areas() + list(_areas(self._xml.frame, "{*}hyperlink"))
        for kind in ("comments", "threadedComment"):
            for part in parts.related(self._part, kind):
                areas += _areas(parts.tree(part), "{*}comment", "{*}threadedComment")
        rows = {row for area in areas for row in range(area.top, min(area.bottom, area.top + 1000) + 1)}
        for part in parts.related(self._part, "drawing"):
            rows |= {int(anchor.text) + 1 for anchor in parts.tree(part).iterfind(".//{*}from/{*}row")}
        return rows


def _areas(tree: Any, *tags: str) -> Iterator[Area]:
    return filter(None, (area_of(element.get("ref", "")) for element in tree.iter(*tags)))


def _extended_references(references: str, growth: Growth) -> str:
    grown = []
    for reference in references.split():
        area = area_of(reference)
        grown.append(growth(area).reference if area and growth(area) != area else reference)
    return " ".join(grown)


def _extend_areas_within(tree: Any, growth: Growth) -> None:
    for element in tree.iter(*_WITH_AN_AREA):
        for attribute in {"ref", "sqref"}.intersection(element.attrib):
            element.set(attribute, _extended_references(element.get(attribute), growth))
    for element in tree.iter("{*}sqref"):  # a dropdown that takes its choices from another sheet
        element.text = _extended_references(element.text or "", growth)
