"""What a cell's formatting means: a fill, a quotation, a date, an unconfirmed suggestion."""

import colorsys
import re
from typing import Any, NamedTuple

from lxml import etree
from openpyxl.styles.colors import COLOR_INDEX
from openpyxl.styles.numbers import BUILTIN_FORMATS, is_date_format

# Lemmas that `extract` suggests are italic in one of these colours, until someone takes the italics off.
SUGGESTION_COLOUR, GUESS_COLOUR = "1F5FBF", "B85C00"

_WHITE = "FFFFFF"
# The order in which cells number the theme's colours; the theme itself lists dark before light.
_THEME_SLOTS = ("lt1", "dk1", "lt2", "dk2", *(f"accent{n}" for n in range(1, 7)), "hlink", "folHlink")
_LOCAL_DATE_FORMATS = (*range(27, 37), *range(50, 59))


class CellStyle(NamedTuple):
    filled: bool = False
    bold_italic: bool = False
    suggestion: bool = False
    date: bool = False
    decimals: int | None = None  # where the number format fixes them


def read_styles(stylesheet: Any, theme: Any) -> list[CellStyle]:
    """The meaning of each cell format, by its number. Both arguments are XML trees; the theme may be None."""
    palette = _Palette(stylesheet, theme)
    fills = [palette.is_filled(fill) for fill in stylesheet.iterfind("{*}fills/{*}fill")]
    fonts = [
        (_is_on(font, "b"), _is_on(font, "i"), palette.rgb(font.find("{*}color")))
        for font in stylesheet.iterfind("{*}fonts/{*}font")
    ]
    own = stylesheet.iterfind("{*}numFmts/{*}numFmt")
    formats = BUILTIN_FORMATS | {int(found.get("numFmtId")): found.get("formatCode") for found in own}
    styles = []
    for xf in stylesheet.iterfind("{*}cellXfs/{*}xf"):
        bold, italic, colour = fonts[int(xf.get("fontId", 0))] if fonts else (False, False, "")
        number = int(xf.get("numFmtId", 0))
        code = formats.get(number) or ""
        fixed = re.fullmatch(r"[#0]*\.(0+)", code)
        styles.append(
            CellStyle(
                filled=bool(fills) and fills[int(xf.get("fillId", 0))],
                bold_italic=bold and italic,
                suggestion=italic and colour in (SUGGESTION_COLOUR, GUESS_COLOUR),
                date=is_date_format(code) or number in _LOCAL_DATE_FORMATS or "?/" in code,
                decimals=len(fixed[1]) if fixed else None,
            )
        )
    return styles


def _is_on(font: etree._Element, switch: str) -> bool:
    found = font.find(f"{{*}}{switch}")
    return found is not None and found.get("val") not in ("0", "false")


class _Palette:
    def __init__(self, stylesheet: Any, theme: Any) -> None:
        own = [colour.get("rgb", "") for colour in stylesheet.iterfind("{*}colors/{*}indexedColors/{*}rgbColor")]
        self._indexed = [colour[-6:].upper() for colour in own or COLOR_INDEX[:64]]
        self._theme = {0: _WHITE}
        for number, slot in enumerate(_THEME_SLOTS if theme is not None else ()):
            for colour in theme.iterfind(f".//{{*}}clrScheme/{{*}}{slot}/*"):
                value = colour.get("lastClr") or colour.get("val", "")
                self._theme[number] = _WHITE if value == "window" else value.upper()

    def rgb(self, colour: Any) -> str:
        """Six hex digits, or nothing where the colour is left to the system."""
        if colour is None:
            return ""
        if "theme" in colour.attrib:
            rgb = self._theme.get(int(colour.get("theme")), "")
        elif "indexed" in colour.attrib:
            index = int(colour.get("indexed"))
            rgb = _WHITE if index == 65 else self._indexed[index] if index < len(self._indexed) else ""
        else:
            rgb = colour.get("rgb", "")[-6:].upper()
        return _tinted(rgb, float(colour.get("tint", 0)))

    def is_filled(self, fill: Any) -> bool:
        pattern = fill.find("{*}patternFill")
        if pattern is None:
            return any(self.rgb(stop) != _WHITE for stop in fill.iterfind(".//{*}color"))
        return pattern.get("patternType", "none") != "none" and self.rgb(pattern.find("{*}fgColor")) != _WHITE


def _tinted(rgb: str, tint: float) -> str:
    if not tint or not re.fullmatch("[0-9A-F]{6}", rgb):
        return _WHITE if tint >= 1 else rgb
    hue, light, saturation = colorsys.rgb_to_hls(*(channel / 255 for channel in bytes.fromhex(rgb)))
    light = light * (1 + tint) if tint < 0 else light + (1 - light) * tint
    return "".join(f"{round(channel * 255):02X}" for channel in colorsys.hls_to_rgb(hue, light, saturation))
