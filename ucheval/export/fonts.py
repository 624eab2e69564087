"""Cuts the four faces of Noto Serif that the documents and the site carry."""

import functools
import io
from importlib.metadata import version
from pathlib import Path
from typing import Any

import fontpkg_noto_serif

from ucheval.script.font import font_file
from ucheval.system import cache

FACES = ("Regular", "Bold", "Italic", "BoldItalic")
LICENCE: Path = fontpkg_noto_serif.ROOT / "LICENSE"

# Latin, Greek and Cyrillic with their marks and punctuation. Letters and marks must share a file, or titla slip.
_BLOCKS = (
    (0x20, 0x17F), (0x1CD, 0x1ED), (0x2B9, 0x2DD), (0x300, 0x487), (0x490, 0x491), (0x1C80, 0x1C88), (0x1F00, 0x209C),
    (0x2116, 0x2116), (0x2212, 0x2212), (0x25CC, 0x25CC), (0x2DE0, 0x2E44), (0xA640, 0xA69F), (0xFE2E, 0xFE2F),
    (0xFFFD, 0xFFFD),
)  # fmt: skip


@functools.cache
def face(name: str, web: bool = False) -> bytes:
    """A TrueType file, or for the web a WOFF2 one. Cutting takes seconds, so the result is kept."""
    versions = (version("fontpkg-noto-serif"), version("fonttools"))
    key = cache.key(Path(__file__).read_bytes(), name, str(web), *versions, program=False)
    data = cache.read(key)
    if data is None:
        data = _compressed(face(name)) if web else _cut(name)
        cache.write(key, data)
    return data


def _saved(font: Any) -> bytes:
    file = io.BytesIO()
    font.save(file)
    return file.getvalue()


def _compressed(data: bytes) -> bytes:
    from fontTools.ttLib import TTFont

    font = TTFont(io.BytesIO(data), recalcTimestamp=False, recalcBBoxes=False)
    font.flavor = "woff2"
    return _saved(font)


def _cut(name: str) -> bytes:
    from fontTools import subset
    from fontTools.ttLib import TTFont
    from fontTools.varLib.instancer import instantiateVariableFont

    font = TTFont(font_file(italic="Italic" in name), recalcTimestamp=False, lazy=True)
    options = subset.Options(layout_features=["ccmp", "kern", "mark", "mkmk"], hinting=False, notdef_outline=True)
    options.name_IDs = ["*"]
    cutter = subset.Subsetter(options)
    cutter.populate(unicodes=[code for first, last in _BLOCKS for code in range(first, last + 1)])
    cutter.subset(font)
    axes = {"wght": 700 if "Bold" in name else 400, "wdth": 100}
    instantiateVariableFont(font, axes, inplace=True, optimize=False, updateFontNames=True)
    _add_signs(font)
    return _saved(font)


def _add_signs(font: Any) -> None:
    """Noto Serif lacks the notation's ≈ ≠ →, and the ∆ that is typed for Δ. They are made from what it has."""
    from fontTools.pens.transformPen import TransformPen
    from fontTools.pens.ttGlyphPen import TTGlyphPen

    glyphs, names = font.getGlyphSet(), font.getBestCmap()
    equals, slash = (font["hmtx"][names[ord(sign)]][0] for sign in "=/")
    recipes: dict[str, list[tuple[str, float, int, int]]] = {  # sign, its height, and how far it is moved
        "≈": [("~", 1, 0, 100), ("~", 1, 0, -100)],
        "≠": [("=", 1, 0, 0), ("/", 0.62, (equals - slash) // 2, 175)],
        "∆": [("Δ", 1, 0, 0)],
        "→": [],
    }
    arrow = [(60, 335), (640, 335), (520, 190), (550, 165), (790, 358), (550, 551), (520, 526), (640, 381), (60, 381)]
    for sign, parts in recipes.items():
        pen = TTGlyphPen(glyphs)
        for part, height, right, up in parts:
            glyphs[names[ord(part)]].draw(TransformPen(pen, (1, 0, 0, height, right, up)))
        if not parts:
            pen.moveTo(arrow[-1])
            for point in reversed(arrow[:-1]):
                pen.lineTo(point)
            pen.closePath()
        name, glyph = f"uni{ord(sign):04X}", pen.glyph()
        font["glyf"][name] = glyph
        glyph.recalcBounds(font["glyf"])
        font["hmtx"][name] = (font["hmtx"][names[ord(parts[0][0])]][0] if parts else 850, glyph.xMin)
        for table in font["cmap"].tables:
            table.cmap[ord(sign)] = name
    font.setGlyphOrder(font["glyf"].glyphOrder)
