"""Prepares text for a PDF, so that every letter is printed, and is copied and found as it was typed."""

import io
import re
import unicodedata

from fontTools.pens.recordingPen import DecomposingRecordingPen
from fontTools.pens.transformPen import TransformPen
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import TTFont

from ucheval.export import fonts
from ucheval.model.edition import Edition
from ucheval.script.font import is_in_font
from ucheval.script.further_fonts import FurtherFont
from ucheval.script.normalise import code_point

_TIED = re.compile("([+»]) ")  # No line may end in one of these signs.
# Beyond these, which no real text reaches, a letter and its marks stay separate glyphs.
_MOST_MARKS = 8
_MOST_MARKED = 5_000


def with_non_breaking_spaces(text: str) -> str:
    """Makes the space after + and » a non-breaking one, so that no line ends in these signs."""
    return _TIED.sub("\\1\u00a0", text)


class PrintedLetters:
    """The letters that a PDF prints. It notes each letter that has marks, and makes a font with a glyph for it."""

    def __init__(self, edition: Edition, further: list[FurtherFont]) -> None:
        self._edition = edition
        self._letterforms = {key: edition.letterforms(key) for key in edition.languages}
        self._further = {letter for font in further for letter in font.letters}
        self._marked: set[str] = set()  # Each item is a letter with its marks.

    def printable(self, text: str, language: str = "") -> str:
        """Returns the text as it can be printed.

        PDF/A allows no box for a letter that the fonts lack, so its number stands in for it.
        """
        house = (language and self._edition.print.letters(language)) or frozenset()

        def shown(letter: str) -> str:
            form = letter.translate(self._letterforms.get(language, {}))
            if form in house:
                return form
            is_there = letter.isspace() or is_in_font(letter) or is_in_font(letter, house) or letter in self._further
            return letter if is_there else f"‹{code_point(letter)}›"

        if not text.isascii():
            text = "".join(map(shown, text))
            cluster = ""
            for letter in text:
                is_mark = unicodedata.category(letter)[0] == "M"
                cluster = cluster + letter if is_mark and len(cluster) <= _MOST_MARKS else letter
                if len(cluster) > 1 and cluster[0] not in self._further and len(self._marked) < _MOST_MARKED:
                    self._marked.add(cluster)
        return with_non_breaking_spaces(text)

    def face(self, name: str, further_letters: str) -> bytes:
        """Returns our font, with one glyph for each letter that has been met with marks above it.

        Where a letter and its titlo are two glyphs, a PDF can only say that the first stands for both. Some readers
        then take that letter for both on every page.
        """
        import uharfbuzz
        from fontTools.feaLib.builder import addOpenTypeFeaturesFromString

        usual = fonts.face(name, further_letters)
        font = TTFont(io.BytesIO(usual), recalcTimestamp=False, recalcBBoxes=False)
        shaper = uharfbuzz.Font(uharfbuzz.Face(usual))
        rules = []
        names = font.getBestCmap()
        glyphs = font.getGlyphSet()
        order = list(font.getGlyphOrder())
        for number, cluster in enumerate(
            sorted(marked for marked in self._marked if all(ord(sign) in names for sign in marked))
        ):
            shaped = uharfbuzz.Buffer()
            pen = TTGlyphPen(None)
            width = 0
            shaped.add_str(cluster)
            shaped.guess_segment_properties()
            uharfbuzz.shape(shaper, shaped)
            for part, place in zip(shaped.glyph_infos, shaped.glyph_positions, strict=True):
                outline = DecomposingRecordingPen(glyphs)
                glyphs[order[part.codepoint]].draw(outline)
                outline.replay(TransformPen(pen, (1, 0, 0, 1, width + place.x_offset, place.y_offset)))
                width += place.x_advance
            glyph = font["glyf"][f"marked{number}"] = pen.glyph()
            glyph.recalcBounds(font["glyf"])
            font["hmtx"][f"marked{number}"] = (width, glyph.xMin)
            rules.append(f"sub {' '.join(names[ord(sign)] for sign in cluster)} by marked{number};")
        if not rules:
            return usual
        font.setGlyphOrder(font["glyf"].glyphOrder)
        scripts = "".join(f"languagesystem {script} dflt;" for script in ("DFLT", "latn", "cyrl", "grek"))
        addOpenTypeFeaturesFromString(font, f"{scripts} feature ccmp {{ {' '.join(rules)} }} ccmp;", tables=["GSUB"])
        saved = io.BytesIO()
        font.save(saved)
        return saved.getvalue()
