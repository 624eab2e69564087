"""Which letters the font of the documents and the site has."""

import io
import unicodedata
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import fontpkg_noto_serif
from fontTools.ttLib import TTFont

FAMILY = "Noto Serif"
ADDED_SIGNS = "≈≠∆→"  # drawn by export/fonts.py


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


def read_font(path: Path) -> FontFile:
    """Raises OSError where it cannot be read, and ValueError where it is no font."""
    data = io.BytesIO(path.read_bytes())
    try:
        font = TTFont(data, fontNumber=0)
        family, letters = font["name"].getDebugName(16) or font["name"].getDebugName(1), _letters_of(font)
    except Exception as error:  # a damaged font may raise anything
        raise ValueError(path) from error
    if not family or not letters:
        raise ValueError(path)
    return FontFile(path, family, letters)
