"""Keeps the boxes in which Excel shows a sheet's notes. They are shapes in an old-style (VML) drawing."""

import re
from collections.abc import Callable, Collection, Iterator
from itertools import count
from typing import Any

from lxml import etree
from openpyxl.utils.cell import coordinate_to_tuple

from ucheval.office.changed_copy import OPEN_XML, RELATIONS, ChangedCopy
from ucheval.office.sheet import cell_name

SPREADSHEET_NAMESPACE = f"{OPEN_XML}/spreadsheetml/2006/main"
CONTENT_TYPE_PREFIX = "application/vnd.openxmlformats-officedocument"

# Shapes are numbered through the whole workbook, in blocks that each drawing claims for itself in its `o:idmap`.
_SHAPES_IN_A_BLOCK = 1024
_SHAPE_NUMBER = re.compile(r"_x0000_s(\d{1,9})")
# What the schema has after the reference to the notes' boxes.
_AFTER_BOXES = (
    "legacyDrawingHF", "drawingHF", "picture", "oleObjects", "controls", "webPublishItems", "tableParts", "extLst",
)  # fmt: skip
_OFFICE = "urn:schemas-microsoft-com"
_DRAWING = f'<xml xmlns:v="{_OFFICE}:vml" xmlns:o="{_OFFICE}:office:office" xmlns:x="{_OFFICE}:office:excel">{{}}</xml>'
_LAYOUT = '<o:shapelayout v:ext="edit"><o:idmap v:ext="edit" data="{}"/></o:shapelayout>'
_BOX_TYPE = """<v:shapetype id="_x0000_t202" coordsize="21600,21600" o:spt="202" path="m,l,21600r21600,l21600,xe">
<v:stroke joinstyle="miter"/><v:path gradientshapeok="t" o:connecttype="rect"/></v:shapetype>"""
_BOX = """<v:shape type="#_x0000_t202" fillcolor="#ffffe1" o:insetmode="auto"
style="position:absolute;margin-left:60pt;margin-top:2pt;width:320pt;height:110pt;z-index:1;visibility:hidden">
<v:fill color2="#ffffe1"/><v:shadow on="t" color="black" obscured="t"/><v:path o:connecttype="none"/>
<v:textbox style="mso-direction-alt:auto"><div style="text-align:left"></div></v:textbox>
<x:ClientData ObjectType="Note"><x:MoveWithCells/><x:SizeWithCells/><x:AutoFill>False</x:AutoFill>
<x:Row>{row}</x:Row><x:Column>{column}</x:Column></x:ClientData></v:shape>"""


def renew_boxes(copy: ChangedCopy, sheet: str, cells_with_notes: Collection[str]) -> None:
    """Gives each of these cells one box, and removes the boxes of all other cells."""
    drawing = _load_or_create_drawing(copy, sheet)
    lacking = dict.fromkeys(cells_with_notes)
    for box in _boxes(drawing):
        cell = cell_name(int(box.findtext("{*}ClientData/{*}Column", "0")), _row_of(box))
        if cell in lacking:
            del lacking[cell]
        else:
            drawing.remove(box)
    shapes = [] if drawing.find("{*}shapetype[@id='_x0000_t202']") is not None else [_BOX_TYPE]
    for row, column in map(coordinate_to_tuple, lacking):
        shapes.append(_BOX.format(row=row - 1, column=column - 1))
    drawing.extend(etree.fromstring(_DRAWING.format("".join(shapes))))
    _number_boxes(drawing, _blocks_of_other_drawings(copy, sheet))


def move_boxes(copy: ChangedCopy, sheet: str, new_row_of: Callable[[int], int | None]) -> None:
    """Moves each box to its row's new place, and removes the boxes of rows that have none."""
    drawing = _load_or_create_drawing(copy, sheet)
    for box in _boxes(drawing):
        new_row = new_row_of(_row_of(box))
        if new_row is None:
            drawing.remove(box)
            continue
        for row in box.iterfind("{*}ClientData/{*}Row"):
            row.text = str(new_row - 1)
        for anchor in box.findall("{*}ClientData/{*}Anchor"):  # Without it, Excel puts the box beside its cell.
            anchor.getparent().remove(anchor)


def _boxes(drawing: Any) -> list[Any]:
    return [data.getparent() for data in drawing.iterfind("{*}shape/{*}ClientData[@ObjectType='Note']")]


def _row_of(box: Any) -> int:
    return int(box.findtext("{*}ClientData/{*}Row", "0")) + 1


def _blocks_of_other_drawings(copy: ChangedCopy, sheet: str) -> set[int]:
    """Returns the blocks of shape numbers that the workbook's other drawings use or claim."""
    own_part = (_drawing_part(copy, sheet) or "").lower()
    blocks = set()
    for part, data in copy.data.items():
        if part.lower().endswith(".vml") and part.lower() != own_part:
            text = data.decode(errors="replace")
            blocks |= {int(number) // _SHAPES_IN_A_BLOCK for number in _SHAPE_NUMBER.findall(text)}
            for claimed in re.findall(r'idmap[^>]*\bdata="([^"]*)', text):
                blocks |= set(map(int, re.findall(r"\d{1,9}", claimed)))
    return blocks


def _free_shape_numbers(taken_blocks: set[int], taken_numbers: set[int]) -> Iterator[int]:
    for block in count(1):
        if block not in taken_blocks:
            numbers = range(block * _SHAPES_IN_A_BLOCK + 1, (block + 1) * _SHAPES_IN_A_BLOCK)
            yield from (number for number in numbers if number not in taken_numbers)


def _number_boxes(drawing: Any, blocks_of_others: set[int]) -> None:
    """Numbers the boxes without gaps. Other shapes, such as buttons, keep the numbers by which the sheet knows them."""
    boxes = _boxes(drawing)
    for box in boxes:
        box.attrib.pop("id", None)
        box.attrib.pop(f"{{{_OFFICE}:office:office}}spid", None)
    numbers = set(map(int, _SHAPE_NUMBER.findall(etree.tostring(drawing, encoding="unicode"))))
    free_numbers = _free_shape_numbers(blocks_of_others, set(numbers))
    for box, number in zip(boxes, free_numbers, strict=False):
        box.set("id", f"_x0000_s{number}")
        numbers.add(number)
    blocks = sorted({number // _SHAPES_IN_A_BLOCK for number in numbers or [next(free_numbers)]})
    for layout in drawing.findall("{*}shapelayout"):
        drawing.remove(layout)
    layout = _LAYOUT.format(",".join(map(str, blocks)))
    drawing.insert(0, etree.fromstring(_DRAWING.format(layout))[0])


def _drawing_part(copy: ChangedCopy, sheet: str) -> str | None:
    """Returns the part that held the sheet's drawing before this change, or None if it had none."""
    reference = copy.sheet_xml(sheet).frame.find("{*}legacyDrawing")
    if reference is None:
        return None
    relation = copy.original.relations(sheet).get(reference.get(f"{{{RELATIONS}}}id", ""))
    return relation.part if relation else None


def _load_or_create_drawing(copy: ChangedCopy, sheet: str) -> Any:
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
    part = copy.new_part("xl/drawings/vmlDrawing{}.vml", f"{CONTENT_TYPE_PREFIX}.vmlDrawing", drawing)
    key = copy.relate(sheet, part, f"{RELATIONS}/vmlDrawing")
    reference = etree.fromstring(f'<legacyDrawing xmlns="{SPREADSHEET_NAMESPACE}" xmlns:r="{RELATIONS}" r:id="{key}"/>')
    later = (position for position, child in enumerate(frame) if _comes_after_boxes(child))
    frame.insert(next(later, len(frame)), reference)
    return drawing


def _comes_after_boxes(child: Any) -> bool:
    name = str(child.tag).rpartition("}")[2]
    if name == "AlternateContent":
        return next(child.iter("{*}oleObjects", "{*}controls"), None) is not None
    return name in _AFTER_BOXES
