"""What is attached to cells by their names, and so must follow when rows move: notes, links, rules and filters."""

import re
from collections.abc import Mapping
from functools import partial
from typing import Any

from lxml import etree

from ucheval.office.changed_copy import ChangedCopy

_AREA = re.compile(r"([A-Z]+)(\d+)(?::([A-Z]+)(\d+))?")
_OF_CELLS = ("mergeCell", "hyperlink", "comment", "threadedComment", "conditionalFormatting", "dataValidation", "f")


def move_attachments(copy: ChangedCopy, sheet: str, moves: Mapping[int, int]) -> None:
    """Raises ValueError where that would lose something or tear a merged area apart."""
    last, new_last = max(moves, default=0), max(moves.values(), default=0)
    parts = [part for kind in ("comments", "threadedComment", "table") for part in copy.original.related(sheet, kind)]

    def moved(area: re.Match[str], element: Any) -> str:
        top, bottom = int(area[2]), int(area[4] or area[2])
        if top == bottom or etree.QName(element).localname == "mergeCell":
            if top > last:
                return area[0]
            if any(moves.get(row) != moves.get(top, 0) + row - top for row in range(top, bottom + 1)):
                raise ValueError(area[0])
            top, bottom = moves[top], moves[bottom]
        elif bottom >= last:  # it covers the list, and grows with it
            bottom = max(bottom, new_last)
        return f"{area[1]}{top}" + (f":{area[3]}{bottom}" if area[3] else "")

    for tree in map(copy.tree, (sheet, *parts)):
        for element in tree.iter(*(f"{{*}}{name}" for name in (*_OF_CELLS, "autoFilter", "table"))):
            for name in {"ref", "sqref"}.intersection(element.attrib):
                element.set(name, _AREA.sub(partial(moved, element=element), element.get(name)))
    for part in copy.original.related(sheet, "vmlDrawing"):
        copy.data[part] = re.sub(
            rb"(?<=Row>)\d+(?=</)",
            lambda row: b"%d" % (moves.get(int(row[0]) + 1, int(row[0]) + 1) - 1),
            copy.data[part],
        )
