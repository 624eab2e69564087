"""A Word document's pictures as it shows them: cropped and turned, and in a format that browsers and Typst read."""

import io
import posixpath
import re
import warnings
from typing import Any, NamedTuple

from ucheval.office import prose
from ucheval.office.parts import Parts
from ucheval.office.prose import Losses, Picture

R = "{http://schemas.openxmlformats.org/officeDocument/2006/relationships}"
MOST_PIXELS, MOST_PIXELS_IN_ALL = 50_000_000, 150_000_000

# A picture that we change is scaled down to this many pixels, which fill a page at 300 to the inch.
_LONGEST_SIDE = 2400
_READ = ("PNG", "JPEG", "GIF", "TIFF", "BMP", "WEBP")
_SUFFIXES = {"PNG": "png", "JPEG": "jpg", "MPO": "jpg", "GIF": "gif"}
_POINTS = {"pt": 1, "in": 72, "cm": 72 / 2.54, "mm": 72 / 25.4, "px": 0.75}
_UNITS_IN_A_POINT, _UNITS_IN_A_DEGREE, _UNITS_IN_THE_WHOLE = 12_700, 60_000, 100_000
_TRUE = ("1", "true")


class _Framing(NamedTuple):
    """How Word crops, mirrors and turns a picture's file."""

    cut: tuple[float, ...] = (0, 0, 0, 0)  # These shares are cropped off at the left, top, right and bottom.
    is_oval: bool = False
    is_mirrored: bool = False
    is_upside_down: bool = False
    degrees: float = 0  # The picture is turned clockwise.


class _PlacedPicture(NamedTuple):
    """A picture as it is placed in the document, with its size in points."""

    relation: str
    framing: _Framing | None  # This is None where the picture is cropped to a shape that we cannot cut.
    width: float
    height: float
    description: str


def _parse_share(typed: str, whole: int) -> float:
    """Parses a share from 0 to 1. Word writes a half as 50000 or 50%, and in its older pictures as .5 or 32768f."""
    whole = {"%": 100, "f": 65_536}.get(typed[-1:], whole)
    return min(1, max(0, float(typed.rstrip("%f") or 0) / whole))


def _attributes(element: Any, path: str) -> dict[str, str]:
    inner = element.find(path)
    return {} if inner is None else dict(inner.attrib)


def _read_drawingml_picture(picture: Any, drawing: Any) -> _PlacedPicture:
    cropped = _attributes(picture, ".//{*}srcRect")
    turned = _attributes(picture, ".//{*}xfrm")
    shape = _attributes(picture, ".//{*}prstGeom").get("prst", "rect")
    framing = _Framing(
        cut=tuple(_parse_share(cropped.get(side, ""), _UNITS_IN_THE_WHOLE) for side in "ltrb"),
        is_oval=shape == "ellipse",
        is_mirrored=turned.get("flipH") in _TRUE,
        is_upside_down=turned.get("flipV") in _TRUE,
        degrees=int(turned.get("rot", 0)) / _UNITS_IN_A_DEGREE % 360,
    )
    can_cut = (shape == "ellipse" or shape.lower().endswith("rect")) and picture.find(".//{*}custGeom") is None
    size = _attributes(picture, ".//{*}xfrm/{*}ext") or _attributes(drawing, "*/{*}extent")
    width, height = (int(size.get(side, 0)) / _UNITS_IN_A_POINT for side in ("cx", "cy"))
    about = _attributes(drawing, "*/{*}docPr")
    # Beside an SVG, Word keeps a PNG of it.
    relation = next(filter(None, (blip.get(f"{R}embed") for blip in picture.iter("{*}blip", "{*}svgBlip"))), "")
    return _PlacedPicture(
        relation, framing if can_cut else None, width, height, about.get("descr") or about.get("title", "")
    )


def _read_vml_picture(image: Any) -> _PlacedPicture:
    shape = image.getparent()
    style = dict(re.findall(r"(\w+)\s*:\s*([^;]*)", shape.get("style", "")[:2000]))

    def points(side: str) -> float:
        length = re.fullmatch(r"([\d.]+)(pt|in|cm|mm|px)", style.get(side, ""))
        return float(length[1]) * _POINTS[length[2]] if length else 0

    turn = style.get("rotation", "0")
    framing = _Framing(
        cut=tuple(_parse_share(image.get(f"crop{side}", ""), 1) for side in ("left", "top", "right", "bottom")),
        is_mirrored="x" in style.get("flip", ""),
        is_upside_down="y" in style.get("flip", ""),
        degrees=float(turn.removesuffix("fd")) / (65_536 if turn.endswith("fd") else 1) % 360,
    )
    return _PlacedPicture(image.get(f"{R}id", ""), framing, points("width"), points("height"), shape.get("alt", ""))


class _TooLarge(Exception):
    """A picture, or all the pictures together, have more pixels than the limit allows."""


class DocumentPictures:
    """Reads the pictures of one document, and counts their pixels against the limits."""

    def __init__(self, parts: Parts, losses: Losses) -> None:
        self._parts, self._losses = parts, losses
        self._made: dict[tuple[str, _Framing], tuple[bytes, str] | None] = {}
        self._pixels = 0

    def picture(self, element: Any, drawing: Any, files: dict[str, str]) -> Picture | None:
        """Returns a picture as Word shows it, or notes it as a loss and returns None.

        `element` is a `pic` or an `imagedata` within the drawing. `files` has the parts by their relations' ids.
        """
        placed = (
            _read_vml_picture(element)
            if element.tag.endswith("imagedata")
            else _read_drawingml_picture(element, drawing)
        )
        part = files.get(placed.relation, "")
        own_name = _attributes(element, ".//{*}cNvPr").get("name")
        name = " ".join(filter(None, [posixpath.basename(part) or own_name, placed.description])) or "?"
        if part not in self._parts or placed.framing is None:
            self._losses.add(prose.PICTURE, name)
            return None
        if (part, placed.framing) not in self._made:
            self._made[part, placed.framing] = self._load_picture(part, placed.framing, name)
        if not (file := self._made[part, placed.framing]):
            return None
        is_on_its_side = 45 < placed.framing.degrees % 180 < 135
        width = placed.height if is_on_its_side else placed.width
        return Picture(*file, min(max(width, 0), 2000), placed.description[:1000])

    def _load_picture(self, part: str, framing: _Framing, name: str) -> tuple[bytes, str] | None:
        """Returns a picture's data and suffix, or notes it as a loss and returns None."""
        from PIL import Image

        try:
            if self._pixels > MOST_PIXELS_IN_ALL:
                raise _TooLarge
            if part.lower().endswith(".svg") and framing == _Framing():
                is_svg = self._parts.tree(part).tag == "{http://www.w3.org/2000/svg}svg"
                if is_svg:
                    return self._parts.read(part), "svg"
            with warnings.catch_warnings(action="ignore"):
                return self._convert_picture(self._parts.read(part), framing)
        except (_TooLarge, Image.DecompressionBombError):
            self._losses.add(prose.LARGE_PICTURE, name)
        except Exception:  # a damaged picture may raise anything
            self._losses.add(prose.PICTURE, name)
        return None

    def _convert_picture(self, data: bytes, framing: _Framing) -> tuple[bytes, str]:
        """Returns a picture's data and suffix once it is framed. A picture that needs no change keeps its data."""
        from PIL import Image

        self._pixels += len(data)  # so that a large file with few pixels is not unpacked without end
        image = Image.open(io.BytesIO(data), formats=_READ)
        suffix = _SUFFIXES.get(image.format or "")
        # The book, as a PDF/A, can hold no picture in a printer's four colours.
        stays_as_it_is = suffix and framing == _Framing() and image.mode != "CMYK"
        if image.width * image.height > MOST_PIXELS:
            raise _TooLarge
        if stays_as_it_is:
            image.draft(None, (1, 1))  # a JPEG is then proved sound at a fraction of the work
        self._pixels += image.width * image.height
        if self._pixels > MOST_PIXELS_IN_ALL:
            raise _TooLarge
        image.load()
        if suffix and stays_as_it_is:
            return data, suffix
        image = _crop_and_turn(image, framing)
        saved = io.BytesIO()
        image.info.clear()  # a camera's notes hold a small copy of the whole picture
        if suffix == "jpg" and image.mode == "RGB":
            image.save(saved, "JPEG", quality=92)
            return saved.getvalue(), "jpg"
        image.save(saved, "PNG", compress_level=3)
        return saved.getvalue(), "png"


def _crop_and_turn(image: Any, framing: _Framing) -> Any:
    from PIL import Image, ImageDraw, ImageOps

    left, top, right, bottom = framing.cut
    image = image.crop((left * image.width, top * image.height, (1 - right) * image.width, (1 - bottom) * image.height))
    if image.mode.startswith("I;16"):  # a scanner's 16 bits of grey
        image = image.convert("I").point(lambda grey: grey / 256).convert("L")
    is_slanted = framing.degrees % 90 != 0
    image = image.convert("RGBA" if image.has_transparency_data or is_slanted or framing.is_oval else "RGB")
    image.thumbnail((_LONGEST_SIDE, _LONGEST_SIDE))
    if framing.is_oval:
        oval = Image.new("1", image.size)
        ImageDraw.Draw(oval).ellipse((0, 0, *image.size), fill=1)
        image = Image.composite(image, Image.new("RGBA", image.size), oval)
    if framing.is_mirrored:
        image = ImageOps.mirror(image)
    if framing.is_upside_down:
        image = ImageOps.flip(image)
    return image.rotate(-framing.degrees, Image.Resampling.BICUBIC, expand=True)
