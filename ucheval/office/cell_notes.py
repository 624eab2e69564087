"""Writes notes, which Excel once called comments, on the cells of a workbook's copy."""

import re
from collections.abc import Callable, Iterator, Mapping
from itertools import count
from typing import Any

from lxml import etree
from openpyxl.utils.cell import coordinate_to_tuple
from openpyxl.utils.escape import unescape

from ucheval.office.changed_copy import OPEN_XML, RELATIONS, ChangedCopy, add_element, set_text
from ucheval.office.parts import Parts
from ucheval.office.save import AUTHOR
from ucheval.office.sheet import cell_name

_MAIN = f"{OPEN_XML}/spreadsheetml/2006/main"
_TYPES = "application/vnd.openxmlformats-officedocument"
_SPACE = "{http://www.w3.org/XML/1998/namespace}space"
_MOST_IN_NOTE = 30_000
# What the schema has after the reference to the notes' boxes.
_AFTER_BOXES = (
    "legacyDrawingHF", "drawingHF", "picture", "oleObjects", "controls", "webPublishItems", "tableParts", "extLst",
)  # fmt: skip
_OFFICE = "urn:schemas-microsoft-com"
_DRAWING = f'<xml xmlns:v="{_OFFICE}:vml" xmlns:o="{_OFFICE}:office:office" xmlns:x="{_OFFICE}:office:excel">{{}}</xml>'
_LAYOUT = '<o:shapelayout v:ext="edit"><o:idmap v:ext="edit" data="{}"/></o:shapelayout>'
_BOX_TYPE = """<v:shapetype id="_x0000_t202" coordsize="21600,21600" o:spt="202" path="m,l,21600r21600,l21600,xe">
<v:stroke joinstyle="miter"/><v:path gradientshapeok="t" o:connecttype="rect"/></v:shapetype>"""
_BOX = """<v:shape id="_x0000_s{number}" type="#_x0000_t202" fillcolor="#ffffe1" o:insetmode="auto"
style="position:absolute;margin-left:60pt;margin-top:2pt;width:320pt;height:110pt;z-index:1;visibility:hidden">
<v:fill color2="#ffffe1"/><v:shadow on="t" color="black" obscured="t"/><v:path o:connecttype="none"/>
<v:textbox style="mso-direction-alt:auto"><div style="text-align:left"></div></v:textbox>
<x:ClientData ObjectType="Note"><x:MoveWithCells/><x:SizeWithCells/><x:AutoFill>False</x:AutoFill>
<x:Row>{row}</x:Row><x:Column>{column}</x:Column></x:ClientData></v:shape>"""


def write_notes(
    copy: ChangedCopy, sheet: str, notes: Mapping[str, list[str]], outdated: re.Pattern[str], only_there: bool = False
) -> None:
    """Adds lines to each cell's note. What `outdated` matches is taken out of all notes, or only of those."""
    if not any(notes.values()) and not copy.original.related(sheet, "comments"):
        return
    comments = _comments(copy, sheet)
    listing, authors = comments.find("{*}commentList"), comments.find("{*}authors")
    if listing is None or authors is None:
        raise ValueError("its notes are malformed")
    placed = _placed(copy, sheet, notes)
    for body in listing.iterfind("{*}comment/{*}text"):
        if not only_there or body.getparent().get("ref") in placed:
            _take_out(body, outdated)
    placed = {cell: lines for cell, lines in placed.items() if lines}
    present = {comment.get("ref"): comment for comment in listing.iterfind("*")}
    author = str(len(authors))
    add_element(authors, "author").text = AUTHOR
    for cell, lines in placed.items():
        comment = present[cell] if cell in present else add_element(listing, "comment", ref=cell, authorId=author)
        _add_lines(comment, lines)
    emptied = {cell for cell, comment in present.items() if not "".join(comment.itertext()).strip()}
    for cell in emptied:
        listing.remove(present[cell])
    _draw_boxes(copy, sheet, [cell for cell in placed if cell not in present], emptied)


def move_notes(copy: ChangedCopy, sheet: str, moved: Callable[[int], int]) -> None:
    """Each goes to the row that `moved` gives for its own."""
    if not copy.original.related(sheet, "comments"):
        return
    for comment in _comments(copy, sheet).iterfind("{*}commentList/{*}comment"):
        row, column = coordinate_to_tuple(comment.get("ref"))
        comment.set("ref", cell_name(column - 1, moved(row)))
    for box in _drawing(copy, sheet).iterfind("{*}shape/{*}ClientData[@ObjectType='Note']"):
        for row in box.iterfind("{*}Row"):
            row.text = str(moved(int(row.text) + 1) - 1)
        for anchor in box.findall("{*}Anchor"):  # without it, Excel puts the box beside its cell
            box.remove(anchor)


def _take_out(body: Any, outdated: re.Pattern[str]) -> None:
    """A line may run through several parts of different type. Excel asks to repair a part that is left empty."""
    parts = body.xpath("*[local-name()='t'] | *[local-name()='r']/*[local-name()='t']")
    whole = "".join(part.text or "" for part in parts)
    gone = {position for found in outdated.finditer(whole) for position in range(*found.span())}
    start = 0
    for part in parts:
        text = part.text or ""
        set_text(part, "".join(sign for position, sign in enumerate(text, start) if position not in gone))
        start += len(text)
        if not part.text:
            body.remove(part if part.getparent() is body else part.getparent())


def _comments(copy: ChangedCopy, sheet: str) -> Any:
    for part in copy.original.related(sheet, "comments"):
        return copy.tree(part)
    tree = etree.fromstring(f'<comments xmlns="{_MAIN}"><authors/><commentList/></comments>')
    part = copy.new_part("xl/comments{}.xml", f"{_TYPES}.spreadsheetml.comments+xml", tree)
    copy.relate(sheet, part, f"{RELATIONS}/comments")
    return tree


def _placed(copy: ChangedCopy, sheet: str, notes: Mapping[str, list[str]]) -> dict[str, list[str]]:
    """Excel shows no note on a cell that is merged away or has a threaded comment. There it goes on a neighbour."""
    threads = (copy.original.tree(part) for part in copy.original.related(sheet, "threadedComment"))
    taken = {thread.get("ref") for tree in threads for thread in tree.iterfind("*")}
    merged: dict[int, list[tuple[range, str]]] = {}
    for left, top, right, bottom in copy.sheet_xml(sheet).merged_areas():
        for column in range(left + 1, min(right + 1, 100) + 1):
            merged.setdefault(column, []).append((range(top, bottom + 1), cell_name(left, top)))

    def cells_from(cell: str) -> Iterator[str]:
        row, first = coordinate_to_tuple(cell)
        for column in count(first):
            yield next((shown for rows, shown in merged.get(column, ()) if row in rows), cell_name(column - 1, row))

    placed: dict[str, list[str]] = {}
    for cell, lines in notes.items():
        free = next(candidate for candidate in cells_from(cell) if candidate not in taken)
        placed.setdefault(free, []).extend(lines if free == cell else [f"{cell}: {line}" for line in lines])
    return placed


def _add_lines(comment: Any, lines: list[str]) -> None:
    body = comment.find("{*}text") if len(comment) else add_element(comment, "text")
    earlier = "".join(body.itertext())
    text = "\n".join(["", *lines] if earlier and not earlier.endswith("\n") else lines)[:_MOST_IN_NOTE]
    text = re.sub("_(?=x[0-9A-Fa-f]{4}_)", "_x005F_", text)  # or Excel would read it as a character's number
    if not len(body) or body[-1].tag.endswith("}t"):
        holder = body[-1] if len(body) else add_element(body, "t")
    else:
        run = add_element(body, "r")
        body.insert(len(body.findall("{*}t") + body.findall("{*}r")) - 1, run)  # ahead of any phonetic hints
        holder = add_element(run, "t")
    holder.text = (holder.text or "") + text
    holder.set(_SPACE, "preserve")


def _draw_boxes(copy: ChangedCopy, sheet: str, added: list[str], removed: set[str]) -> None:
    """Each note needs a box in the sheet's old-style drawing."""
    drawing = _drawing(copy, sheet)
    for box in drawing.findall("{*}shape/{*}ClientData[@ObjectType='Note']"):
        if cell_name(int(box.findtext("{*}Column", "0")), int(box.findtext("{*}Row", "0")) + 1) in removed:
            drawing.remove(box.getparent())
    # Boxes are numbered through the workbook, in blocks of 1,024 that each drawing claims for itself.
    drawings = b"".join(data for part, data in copy.data.items() if part.lower().endswith(".vml"))
    first = (max(map(int, re.findall(rb"_x0000_s(\d{1,9})", drawings)), default=0) // 1024 + 1) * 1024 + 1
    numbers = range(first, first + len(added))
    blocks = [str(block) for block in sorted({number // 1024 for number in numbers})]
    if (claimed := drawing.find("{*}shapelayout/{*}idmap")) is None:
        drawing.insert(0, etree.fromstring(_DRAWING.format(_LAYOUT.format(",".join(blocks))))[0])
    else:
        claimed.set("data", ",".join(filter(None, [claimed.get("data"), *blocks])))
    boxes = [] if drawing.find("{*}shapetype[@id='_x0000_t202']") is not None else [_BOX_TYPE]
    for number, (row, column) in zip(numbers, map(coordinate_to_tuple, added), strict=True):
        boxes.append(_BOX.format(number=number, row=row - 1, column=column - 1))
    drawing.extend(etree.fromstring(_DRAWING.format("".join(boxes))))


def _drawing(copy: ChangedCopy, sheet: str) -> Any:
    frame = copy.sheet_xml(sheet).frame
    if (reference := frame.find("{*}legacyDrawing")) is not None:
        part = copy.original.relations(sheet)[reference.get(f"{{{RELATIONS}}}id", "")].part
        # Excel leaves the line breaks in these drawings unclosed.
        lenient = etree.XMLParser(recover=True, resolve_entities=False)
        drawing = etree.fromstring(copy.original.read(part).replace(b"<br>", b"<br/>"), lenient)
        if drawing is None:
            raise ValueError("its notes are malformed")
        copy.put(part, drawing)
        return drawing
    drawing = etree.fromstring(_DRAWING.format(""))
    part = copy.new_part("xl/drawings/vmlDrawing{}.vml", f"{_TYPES}.vmlDrawing", drawing)
    key = copy.relate(sheet, part, f"{RELATIONS}/vmlDrawing")
    reference = etree.fromstring(f'<legacyDrawing xmlns="{_MAIN}" xmlns:r="{RELATIONS}" r:id="{key}"/>')
    later = (position for position, child in enumerate(frame) if _comes_after_boxes(child))
    frame.insert(next(later, len(frame)), reference)
    return drawing


def _comes_after_boxes(child: Any) -> bool:
    name = str(child.tag).rpartition("}")[2]
    if name == "AlternateContent":
        return next(child.iter("{*}oleObjects", "{*}controls"), None) is not None
    return name in _AFTER_BOXES


def read_notes(parts: Parts, sheet: str) -> dict[str, str]:
    """By cell."""
    trees = map(parts.tree, parts.related(sheet, "comments"))
    return {
        note.get("ref"): unescape("".join(note.itertext())) for tree in trees for note in tree.iterfind(".//{*}comment")
    }
