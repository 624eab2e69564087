"""Cuts the four faces of Noto Serif that the documents and the site carry."""

import functools
import io
import logging
import unicodedata
from collections.abc import Iterable
from importlib.metadata import version
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import fontpkg_noto_serif

from ucheval.script.font import FAMILY, is_in_font, variable_font
from ucheval.system import cache

FACES = ("Regular", "Bold", "Italic", "BoldItalic")
LICENCE: Path = fontpkg_noto_serif.ROOT / "LICENSE"

# Latin, Greek and Cyrillic with their marks and punctuation. Letters and marks must share a file, or titla slip.
_BLOCKS = (
    (0x20, 0x17F), (0x1CD, 0x1ED), (0x2B9, 0x2DD), (0x300, 0x487), (0x490, 0x491), (0x1C80, 0x1C88), (0x1F00, 0x209C),
    (0x2116, 0x2116), (0x2212, 0x2212), (0x25CC, 0x25CC), (0x2DE0, 0x2E44), (0xA640, 0xA69F), (0xFE2E, 0xFE2F),
    (0xFFFD, 0xFFFD),
)  # fmt: skip
_FEATURES = ["ccmp", "kern", "mark", "mkmk"]
_LICENCE_NAMES = [13, 14]
_USUAL = frozenset(code for first, last in _BLOCKS for code in range(first, last + 1))


def beyond_the_usual(letters: Iterable[str]) -> str:
    """Returns those of the letters, their capitals and their parts that the font has outside the usual blocks."""
    used = "".join(letters)
    wanted = set(used + used.upper() + unicodedata.normalize("NFD", used))
    return "".join(sorted(letter for letter in wanted if ord(letter) not in _USUAL and is_in_font(letter)))


def cut_to(path: Path, letters: str, web: bool = False) -> bytes:
    """Returns the font at this path, cut down to these letters."""
    from fontTools import subset
    from fontTools.ttLib import TTFont

    whole = path.read_bytes()
    key = cache.key(whole, letters, version("fonttools"))
    data = cache.read(key)
    if data is None:
        logging.getLogger("fontTools").setLevel(logging.ERROR)  # It would name each table that it drops.
        font = TTFont(io.BytesIO(whole), fontNumber=0, recalcTimestamp=False)
        cutter = subset.Subsetter(subset.Options(name_IDs=["*"], hinting=False, notdef_outline=True))
        cutter.populate(text=letters)
        cutter.subset(font)
        data = _font_bytes(font)
        cache.write(key, data)
    return _as_woff(data) if web else data


@functools.cache
def face(name: str, letters: str = "", web: bool = False) -> bytes:
    """Returns a face of our font, with the usual blocks and these letters, as TrueType or for the web as WOFF."""
    versions = map(version, ["fontpkg-noto-serif", "fonttools", *(["uharfbuzz"] if find_spec("uharfbuzz") else [])])
    key = cache.key(name, letters, str(web), *versions)
    data = cache.read(key)
    if data is None:
        data = _as_woff(face(name, letters)) if web else _make_face(name, letters)
        cache.write(key, data)
    return data


def _parse_font(data: bytes) -> Any:
    from fontTools.ttLib import TTFont

    return TTFont(io.BytesIO(data), recalcTimestamp=False, recalcBBoxes=False)


def _as_woff(data: bytes) -> bytes:
    """Compresses a font as WOFF. WOFF2 would be smaller, but take a second for each face."""
    font = _parse_font(data)
    font.flavor = "woff"
    return _font_bytes(font)


def _font_bytes(font: Any) -> bytes:
    file = io.BytesIO()
    font.save(file)
    return file.getvalue()


def _cut_by_harfbuzz(whole: bytes, codes: list[int], weight: int) -> Any:
    """Cuts a variable font down to these characters and one weight. HarfBuzz does that far sooner than fontTools."""
    import uharfbuzz

    face = uharfbuzz.Face(whole)
    wanted = uharfbuzz.SubsetInput()
    wanted.unicode_set.update(codes)
    wanted.layout_feature_tag_set.clear()
    wanted.layout_feature_tag_set.update([int.from_bytes(tag.encode()) for tag in _FEATURES])
    wanted.name_id_set.update(_LICENCE_NAMES)
    wanted.drop_table_tag_set.add(int.from_bytes(b"STAT"))
    wanted.flags = uharfbuzz.SubsetFlags.NO_HINTING | uharfbuzz.SubsetFlags.NOTDEF_OUTLINE
    wanted.pin_axis_location(face, "wght", weight)
    wanted.pin_axis_location(face, "wdth", 100)
    return _parse_font(uharfbuzz.subset(face, wanted).blob.data)


def _cut_by_fonttools(whole: bytes, codes: list[int], weight: int) -> Any:
    """Cuts a font as `_cut_by_harfbuzz` does, for Windows on Arm, where HarfBuzz cannot be installed."""
    from fontTools import subset
    from fontTools.varLib.instancer import instantiateVariableFont

    options = subset.Options(layout_features=_FEATURES, hinting=False, notdef_outline=True)
    options.name_IDs = [*options.name_IDs, *_LICENCE_NAMES]
    options.drop_tables = [*options.drop_tables, "STAT"]
    font = _parse_font(whole)
    cutter = subset.Subsetter(options)
    cutter.populate(unicodes=codes)
    cutter.subset(font)
    return _parse_font(_font_bytes(instantiateVariableFont(font, {"wght": weight, "wdth": 100})))


def _make_face(name: str, letters: str) -> bytes:
    bold = "Bold" in name
    cut = _cut_by_harfbuzz if find_spec("uharfbuzz") else _cut_by_fonttools
    codes = [*_USUAL, *map(ord, letters)]
    weight = 700 if bold else 400
    font = cut(variable_font("Italic" in name), codes, weight)
    _add_signs(font)

    style = name.replace("BoldItalic", "Bold Italic")
    for number, text in {
        1: FAMILY,
        2: style,
        3: f"NotoSerif-{name}",
        4: f"{FAMILY} {style}",
        6: f"NotoSerif-{name}",
    }.items():
        font["name"].setName(text, number, 3, 1, 0x409)
    if bold:
        font["head"].macStyle |= 1
        font["OS/2"].fsSelection = font["OS/2"].fsSelection & ~0x40 | 0x20  # The face is no longer regular, but bold.
    return _font_bytes(font)


def _add_signs(font: Any) -> None:
    """Adds the notation's ≈ ≠ →, and the ∆ that is typed for Δ, which Noto Serif lacks, from the glyphs that it has."""
    from fontTools.pens.transformPen import TransformPen
    from fontTools.pens.ttGlyphPen import TTGlyphPen

    glyphs = font.getGlyphSet()
    names = font.getBestCmap()
    equals, slash = (font["hmtx"][names[ord(sign)]][0] for sign in "=/")
    # Each part is a sign, its height, and how far it is moved to the right and up.
    recipes: dict[str, list[tuple[str, float, int, int]]] = {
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
        name = f"uni{ord(sign):04X}"
        glyph = pen.glyph()
        font["glyf"][name] = glyph
        glyph.recalcBounds(font["glyf"])
        font["hmtx"][name] = (font["hmtx"][names[ord(parts[0][0])]][0] if parts else 850, glyph.xMin)
        for table in font["cmap"].tables:
            table.cmap[ord(sign)] = name
    font.setGlyphOrder(font["glyf"].glyphOrder)
