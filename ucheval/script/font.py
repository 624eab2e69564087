"""Which letters the font of the documents and the site has."""

import unicodedata
from functools import cache
from pathlib import Path

import fontpkg_noto_serif

from ucheval.system import cache as stored

FAMILY = "Noto Serif"
ADDED_SIGNS = "≈≠∆→"  # drawn by export/fonts.py


def font_file(italic: bool) -> Path:
    name = "NotoSerif-Italic" if italic else "NotoSerif"
    return Path(fontpkg_noto_serif.ROOT, "files", f"{name}[wdth,wght].ttf")


@cache
def _letters() -> frozenset[str]:
    """Kept between runs, since fontTools takes as long to import as `check` takes to run."""
    path = font_file(italic=False)
    key = stored.key("letters", str(path), str(path.stat().st_size))
    data = stored.read(key)
    if data is None:
        from fontTools.ttLib import TTFont

        with TTFont(path, lazy=True) as font:
            data = "".join(map(chr, font.getBestCmap())).encode()
        stored.write(key, data)
    return frozenset(data.decode() + ADDED_SIGNS)


def is_in_font(letter: str) -> bool:
    """An accented letter can also be put together from its parts."""
    return letter in _letters() or _letters().issuperset(unicodedata.normalize("NFD", letter))
