"""Adds a cell format that is like another but for its type or its fill."""

import copy
from typing import Any, NamedTuple

from ucheval.office.changed_copy import add_element
from ucheval.office.style_sheet import number_in_list

_TEXT_FORMAT = "49"  # This is Excel's number for the format Text.


class Look(NamedTuple):
    """A change to how a cell looks. What is None stays as it is."""

    colour: str | None = None  # The text becomes italic in this colour. An empty colour takes both off.
    fill: str | None = None  # An empty fill takes the fill off.
    bold_italic: bool | None = None
    is_text: bool = False  # The cell gets the number format Text.


def _remove_font_properties(font: Any, *names: str) -> None:
    for name in names:
        for old in font.findall(f"{{*}}{name}"):
            font.remove(old)


def _restyle_font(font: Any, look: Look) -> None:
    if look.bold_italic is not None:
        _remove_font_properties(font, "b", "i")
        if look.bold_italic:
            font[:0] = [add_element(font, "b"), add_element(font, "i")]
    if look.colour is not None:
        _remove_font_properties(font, "i", "color", "strike")
    if look.colour:
        font.insert(len(font.findall("{*}b")), add_element(font, "i"))
        sizes = [font.index(size) + 1 for size in font.iterfind("{*}sz")]
        font.insert(next(iter(sizes), len(font)), add_element(font, "color", rgb=f"FF{look.colour}"))


def with_look(styles: Any, number: str, look: Look) -> str:
    """Returns the number of the cell format that is format `number` with this look, and adds it if it is new.

    Raises LookupError for a style sheet that lacks what Excel always writes.
    """
    formats = styles.findall("{*}cellXfs")[0]
    fonts = styles.findall("{*}fonts")[0]
    style = copy.deepcopy(formats[int(number)])
    font = copy.deepcopy(fonts[int(style.get("fontId", 0))])
    _restyle_font(font, look)
    style.attrib.update({"fontId": number_in_list(fonts, font), "applyFont": "1"})
    if look.is_text:
        style.attrib.update({"numFmtId": _TEXT_FORMAT, "applyNumberFormat": "1"})
    if look.fill is not None:
        fills = styles.findall("{*}fills")[0]
        added = fills.makeelement(fills.tag.removesuffix("s"))
        pattern = add_element(added, "patternFill", patternType="solid" if look.fill else "none")
        if look.fill:
            add_element(pattern, "fgColor", rgb=f"FF{look.fill}")
        style.attrib.update({"fillId": number_in_list(fills, added), "applyFill": "1"})
    return number_in_list(formats, style)
