"""Reads font files, and tells which letters the font of the documents and the site has."""

import io
import re
import unicodedata
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import fontpkg_noto_serif
from fontTools.ttLib import TTFont

FAMILY = "Noto Serif"
ADDED_SIGNS = "≈≠∆→"  # export/fonts.py draws these signs.
_RESTRICTED = 0x2  # This is OpenType's flag for a font that no document may carry.
# OpenType gives these numbers to the entries in a font's table of names.
_PLAIN_FAMILY, _LICENCE_TEXT, _LICENCE_ADDRESS, _TYPOGRAPHIC_FAMILY = 1, 13, 14, 16
_FREE_LICENCE = re.compile("Open Font License|OFL|Apache|General Public License|DejaVu|Bitstream Vera")


def variable_font(italic: bool) -> bytes:
    """Loads the file of Noto Serif, which holds all its weights and widths."""
    name = "NotoSerif-Italic" if italic else "NotoSerif"
    return Path(fontpkg_noto_serif.ROOT, "files", f"{name}[wdth,wght].ttf").read_bytes()


def _letters_of(font: Any) -> frozenset[str]:
    # The real names of the glyphs are slow to read.
    font.setGlyphOrder([str(number) for number in range(font["maxp"].numGlyphs)])
    symbols = font["cmap"].getcmap(platformID=3, platEncID=0)  # A symbol font has only this table of letters.
    return frozenset(map(chr, font.getBestCmap() or symbols.cmap))


@cache
def _letters_of_our_font() -> frozenset[str]:
    return _letters_of(TTFont(io.BytesIO(variable_font(italic=False)))).union(ADDED_SIGNS)


def is_in_font(letter: str, letters: frozenset[str] | None = None) -> bool:
    """Tells whether a letter is among a font's `letters`, which by default are those of our own font.

    An accented letter also counts if it can be put together from its parts.
    """
    letters = _letters_of_our_font() if letters is None else letters
    return letter in letters or letters.issuperset(unicodedata.normalize("NFD", letter))


class FontFile(NamedTuple):
    """A font on this computer, with the letters that it has and the uses that it allows."""

    path: Path
    family: str
    letters: frozenset[str]
    may_be_embedded: bool = True  # The font may be embedded in a document.
    is_free: bool = False  # The font's licence lets a site carry it.


def read_font(path: Path) -> FontFile:
    """Reads a font's family, letters and licence.

    Raises OSError if the file cannot be read, and ValueError if it is no font.
    """
    with path.open("rb") as file:
        try:
            font = TTFont(file, fontNumber=0, lazy=True)
            names, letters = font["name"], _letters_of(font)
            family = names.getDebugName(_TYPOGRAPHIC_FAMILY) or names.getDebugName(_PLAIN_FAMILY)
            licence = f"{names.getDebugName(_LICENCE_TEXT)} {names.getDebugName(_LICENCE_ADDRESS)}"
            is_restricted = "OS/2" in font and font["OS/2"].fsType & 0xF == _RESTRICTED
            has_plain_outlines = ("glyf" in font or "CFF " in font) and "COLR" not in font and "sbix" not in font
        except Exception as error:  # a damaged font may raise anything
            raise ValueError(path) from error
    if not family or not letters:
        raise ValueError(path)
    is_free = _FREE_LICENCE.search(licence) is not None
    return FontFile(path, family, letters, has_plain_outlines and not is_restricted, is_free)
