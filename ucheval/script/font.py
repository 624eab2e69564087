"""Which letters the font of the documents and the site has."""

import io
import re
import unicodedata
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import fontpkg_noto_serif
from fontTools.ttLib import TTFont

FAMILY = "Noto Serif"
ADDED_SIGNS = "≈≠∆→"  # drawn by export/fonts.py
_RESTRICTED = 0x2  # OpenType's flag for a font that no document may carry
_FREE_LICENCE = re.compile("Open Font License|OFL|Apache|General Public License|DejaVu|Bitstream Vera")


def variable_font(italic: bool) -> bytes:
    name = "NotoSerif-Italic" if italic else "NotoSerif"
    return Path(fontpkg_noto_serif.ROOT, "files", f"{name}[wdth,wght].ttf").read_bytes()


def _letters_of(font: Any) -> frozenset[str]:
    font.setGlyphOrder([str(number) for number in range(font["maxp"].numGlyphs)])  # their names are slow to read
    symbols = font["cmap"].getcmap(3, 0)
    return frozenset(map(chr, font.getBestCmap() or symbols.cmap))


@cache
def _letters() -> frozenset[str]:
    return _letters_of(TTFont(io.BytesIO(variable_font(italic=False)))).union(ADDED_SIGNS)


def is_in_font(letter: str, letters: frozenset[str] | None = None) -> bool:
    """Among these letters, or else in our own font. An accented letter can also be put together from its parts."""
    letters = _letters() if letters is None else letters
    return letter in letters or letters.issuperset(unicodedata.normalize("NFD", letter))


class FontFile(NamedTuple):
    path: Path
    family: str
    letters: frozenset[str]
    may_be_embedded: bool = True  # in a document
    is_free: bool = False  # its licence lets a site carry it


def read_font(path: Path) -> FontFile:
    """Raises OSError where it cannot be read, and ValueError where it is no font."""
    with path.open("rb") as file:
        try:
            font = TTFont(file, fontNumber=0, lazy=True)
            names, letters = font["name"], _letters_of(font)
            family = names.getDebugName(16) or names.getDebugName(1)
            licence = f"{names.getDebugName(13)} {names.getDebugName(14)}"
            is_restricted = "OS/2" in font and font["OS/2"].fsType & 0xF == _RESTRICTED
            has_plain_outlines = ("glyf" in font or "CFF " in font) and "COLR" not in font and "sbix" not in font
        except Exception as error:  # a damaged font may raise anything
            raise ValueError(path) from error
    if not family or not letters:
        raise ValueError(path)
    is_free = _FREE_LICENCE.search(licence) is not None
    return FontFile(path, family, letters, has_plain_outlines and not is_restricted, is_free)
