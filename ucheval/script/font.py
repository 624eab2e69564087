"""Which letters the font of the documents and the site has."""

import unicodedata
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import fontpkg_noto_serif
import uharfbuzz

FAMILY = "Noto Serif"
ADDED_SIGNS = "≈≠∆→"  # drawn by export/fonts.py


def variable_font(italic: bool) -> Any:
    name = "NotoSerif-Italic" if italic else "NotoSerif"
    return uharfbuzz.Face(Path(fontpkg_noto_serif.ROOT, "files", f"{name}[wdth,wght].ttf").read_bytes())


@cache
def _letters() -> frozenset[str]:
    return frozenset([*map(chr, variable_font(italic=False).unicodes), *ADDED_SIGNS])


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
    face = uharfbuzz.Face(path.read_bytes())
    names = (
        face.get_name(name)
        for name in (uharfbuzz.OTNameIdPredefined.TYPOGRAPHIC_FAMILY, uharfbuzz.OTNameIdPredefined.FONT_FAMILY)
    )
    family = next(filter(None, names), "")
    if not family or not face.unicodes:
        raise ValueError(path)
    return FontFile(path, family, frozenset(map(chr, face.unicodes)))
