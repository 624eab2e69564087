"""Which letters the font of the documents and the site has."""

import unicodedata
from functools import cache
from pathlib import Path
from typing import Any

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


def is_in_font(letter: str) -> bool:
    """An accented letter can also be put together from its parts."""
    return letter in _letters() or _letters().issuperset(unicodedata.normalize("NFD", letter))
