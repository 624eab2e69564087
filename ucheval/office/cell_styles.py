"""How a cell looks: its fill, its type and its number format."""

import colorsys
import re
from collections.abc import Mapping
from typing import Any, NamedTuple

from lxml import etree
from openpyxl.styles.colors import COLOR_INDEX
from openpyxl.styles.numbers import BUILTIN_FORMATS, is_date_format

_WHITE, _BLACK = "FFFFFF", "000000"
# The order in which cells number the theme's colours; the theme itself lists dark before light.
_THEME_SLOTS = ("lt1", "dk1", "lt2", "dk2", *(f"accent{n}" for n in range(1, 7)), "hlink", "folHlink")
_SYSTEM_BACKGROUND = 65  # This colour index stands for the background of the window.
_LOCAL_DATE_FORMATS = (*range(27, 37), *range(50, 59))
_SHOWS_NOTHING = re.compile(r'(?:(?:" *")?;){3}(?:" *")?')


class Type(NamedTuple):
    """What a font does to its text."""

    bold: bool = False
    italic: bool = False
    struck: bool = False
    raised: bool = False
    lowered: bool = False


class CellStyle(NamedTuple):
    """The fill, the type and the number format of a cell, as far as they matter for reading it."""

    fill: str = ""  # This is the fill's colour. It is empty for no fill and for white.
    type: Type = Type()
    colour: str = ""  # This is the colour of the text.
    date: bool = False
    decimals: int | None = None  # This is None unless the number format fixes the decimals.
    hidden: bool = False  # A number format such as ;;; hides the text.


def read_type(switches: Mapping[str, str | None]) -> Type:
    """Reads bold, italics and the like from the elements of a font or a run, given by name with their `val`."""

    def is_on(name: str) -> bool:
        return switches.get(name, "0") not in ("0", "false")

    position = switches.get("vertAlign")
    return Type(is_on("b"), is_on("i"), is_on("strike"), position == "superscript", position == "subscript")


def read_styles(stylesheet: Any, theme: Any) -> list[CellStyle]:
    """Reads the workbook's cell formats in the order of their numbers.

    Both arguments are XML trees, and the theme may be None.
    """
    palette = _Palette(stylesheet, theme)
    fills = [palette.fill(fill) for fill in stylesheet.iterfind("{*}fills/{*}fill")]
    fonts = [
        (
            read_type({etree.QName(switch).localname: switch.get("val") for switch in font.iterfind("*")}),
            palette.rgb(font.find("{*}color")),
        )
        for font in stylesheet.iterfind("{*}fonts/{*}font")
    ]
    custom_formats = stylesheet.iterfind("{*}numFmts/{*}numFmt")
    formats = BUILTIN_FORMATS | {int(custom.get("numFmtId")): custom.get("formatCode") for custom in custom_formats}
    named = dict(enumerate(stylesheet.iterfind("{*}cellStyleXfs/{*}xf")))
    styles = []
    for cell_format in stylesheet.iterfind("{*}cellXfs/{*}xf"):
        parent = named.get(int(cell_format.get("xfId", 0)), {})
        font, fill, number = (
            int(cell_format.get(key) or parent.get(key) or 0) for key in ("fontId", "fillId", "numFmtId")
        )
        type_, colour = fonts[font] if fonts else (Type(), "")
        code = formats.get(number) or ""
        fixed = re.fullmatch(r"[#0]*\.(0{1,30})", code)
        is_date = is_date_format(code) or number in _LOCAL_DATE_FORMATS or "?/" in code
        styles.append(
            CellStyle(
                fill=fills[fill] if fills else "",
                type=type_,
                colour=colour,
                date=is_date,
                decimals=len(fixed[1]) if fixed else None,
                hidden=_SHOWS_NOTHING.fullmatch(code) is not None,
            )
        )
    return styles


class _Palette:
    """Resolves a workbook's theme colours and indexed colours to RGB."""

    def __init__(self, stylesheet: Any, theme: Any) -> None:
        custom_colours = [
            colour.get("rgb", "") for colour in stylesheet.iterfind("{*}colors/{*}indexedColors/{*}rgbColor")
        ]
        self._indexed = [colour[-6:].upper() for colour in custom_colours or COLOR_INDEX[:64]]
        self._theme = {0: _WHITE}
        for number, slot in enumerate(_THEME_SLOTS if theme is not None else ()):
            for colour in theme.iterfind(f".//{{*}}clrScheme/{{*}}{slot}/*"):
                value = colour.get("lastClr") or colour.get("val", "")
                self._theme[number] = _WHITE if value == "window" else value.upper()

    def rgb(self, colour: Any) -> str:
        """Returns a colour as six hex digits, or "" where the colour is left to the system."""
        if colour is None:
            return ""
        if "theme" in colour.attrib:
            rgb = self._theme.get(int(colour.get("theme")), "")
        elif "indexed" in colour.attrib:
            index = int(colour.get("indexed"))
            rgb = self._indexed[index] if index < len(self._indexed) else ""
            if index == _SYSTEM_BACKGROUND:
                rgb = _WHITE
        else:
            rgb = colour.get("rgb", "")[-6:].upper()
        return _tinted(rgb, float(colour.get("tint", 0)))

    def fill(self, fill: Any) -> str:
        """Returns the colour of a fill, or "" for no fill and for white."""
        pattern = fill.find("{*}patternFill")
        if pattern is None:
            colours = [self.rgb(stop) for stop in fill.iterfind(".//{*}color")]
        elif pattern.get("patternType", "none") == "none":
            colours = []
        else:
            colours = [self.rgb(pattern.find("{*}fgColor"))]
        return next((colour or _BLACK for colour in colours if colour != _WHITE), "")


def _tinted(rgb: str, tint: float) -> str:
    """Returns the colour lightened by a positive tint, or darkened by a negative one."""
    if not tint or not re.fullmatch("[0-9A-F]{6}", rgb):
        return _WHITE if tint >= 1 else rgb
    hue, light, saturation = colorsys.rgb_to_hls(*(channel / 255 for channel in bytes.fromhex(rgb)))
    light = light * (1 + tint) if tint < 0 else light + (1 - light) * tint
    return "".join(f"{round(channel * 255):02X}" for channel in colorsys.hls_to_rgb(hue, light, saturation))
