"""Turns the preface's HTML tree into the nested lists that templates/pdf/prose.typ sets.

A node is a text, or three things: an element's name, its nodes, and a detail such as where a link leads. A project may
have an older copy of that template, which passes over the names and details that it does not know.
"""

import re
import unicodedata
from collections.abc import Callable
from itertools import groupby
from typing import Any

from ucheval.export.prose_html import NUMBER, SMALL_CAPITALS

Node = str | list[Any]

_HOLDS_NO_TEXT = ("ul", "ol", "dl", "table", "thead", "tbody", "tr")
_SPACES = re.compile("[^\\S\u00a0]+")
_POINTS_IN_A_PIXEL = 0.75
_WIDEST_CELL = 64


def _cell_span(cell: Any, name: str, most: int) -> int:
    """Returns a cell's colspan or rowspan, as a number from 1 to `most`."""
    typed = cell.get(name, "")
    return min(max(1, int(typed)), most) if re.fullmatch("[0-9]{1,6}", typed) else 1


def _take_number(item: Any) -> str:
    """Takes out the number that an item from Word begins with."""
    number = item.find(f"span[@class='{NUMBER}']")
    if number is None:
        return ""
    number.tail = (number.tail or "").lstrip()
    number.drop_tree()
    return str(number.text or "")


class ProseNodes:
    """A converter from an HTML tree to Typst's nodes, which takes the tree apart as it goes.

    `picture` gives the file that Typst is to read for a picture's address.
    """

    def __init__(self, root: Any, printable: Callable[[str], str], picture: Callable[[str], str]) -> None:
        self._printable = printable
        self._picture = picture
        self._notes = {f"#{note.get('id')}": note for note in root.xpath("div[@class='footnote']/ol/li")}
        for notes in root.xpath("div[@class='footnote']"):
            notes.drop_tree()
        self.nodes = self._child_nodes(root)

    def _child_nodes(self, element: Any) -> list[Node]:
        nodes = self._text(element.text, element)
        for child in element:
            nodes += [self._node(child), *self._text(child.tail, element)]
        return nodes

    def _text(self, typed: str | None, owner: Any) -> list[Node]:
        text = _SPACES.sub(" ", typed or "")
        if not text or (text == " " and owner.tag in _HOLDS_NO_TEXT):
            return []
        return self._in_small_capitals(text) if owner.get("style") == SMALL_CAPITALS else [self._printable(text)]

    def _in_small_capitals(self, text: str) -> list[Node]:
        """Sets the text in capitals of a smaller size, since the font has no small capitals.

        A mark stays with its letter.
        """
        letters: list[str] = []
        for sign in text:
            follows_its_letter = letters and unicodedata.combining(sign)
            letters.append(letters.pop() + sign if follows_its_letter else sign)
        nodes: list[Node] = []
        for is_small, group in groupby(letters, key=lambda letter: letter[0].islower()):
            capitals = self._printable("".join(group).upper())
            nodes.append(["smaller", [capitals], ""] if is_small else capitals)
        return nodes

    def _node(self, element: Any) -> Node:
        if element.tag == "sup" and len(element) and element[0].get("href") in self._notes:
            return self._note(self._notes.pop(element[0].get("href")))
        if element.tag == "img":
            picture: Node = ["img", [], self._picture(element.get("src", ""))]
            width = element.get("width", "")
            return (
                ["sized", [picture], int(width) * _POINTS_IN_A_PIXEL] if re.fullmatch("[0-9]{1,5}", width) else picture
            )
        if element.tag == "table":
            return self._table(element)
        detail = self._printable(_take_number(element)) if element.tag == "li" else element.get("href", "")
        return [element.tag, self._child_nodes(element), detail]

    def _note(self, note: Any) -> Node:
        """Returns a footnote's node. Its first paragraph begins on the line of its mark."""
        mark = self._printable(_take_number(note))
        if len(note) and note[0].tag == "p":
            note[0].drop_tag()
        return ["footnote", self._child_nodes(note), mark]

    def _table(self, table: Any) -> Node:
        """Returns a table's node.

        Every row gets a node for every column. Where a merged cell lies over it, that is one named `covered`.
        """
        rows = table.xpath("tr | */tr")
        grid: list[dict[int, Node]] = [{} for _ in rows]
        for top, row in enumerate(rows):
            left = 0
            for cell in row.xpath("td | th"):
                while left in grid[top]:
                    left += 1
                columns = _cell_span(cell, "colspan", _WIDEST_CELL)
                height = _cell_span(cell, "rowspan", len(rows) - top)
                for covered_row in grid[top : top + height]:
                    covered_row.update({column: ["covered", [], ""] for column in range(left, left + columns)})
                grid[top][left] = [cell.tag, self._child_nodes(cell), {"colspan": columns, "rowspan": height}]
        width = max((column + 1 for cells in grid for column in cells), default=0)
        empty: Node = ["td", [], {}]
        filled = [["tr", [cells.get(column, empty) for column in range(width)], ""] for cells in grid]
        return ["table", filled, ""] if width else ""
