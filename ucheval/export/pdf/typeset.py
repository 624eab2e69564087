"""Runs Typst twice on a template, beside which are its data and its fonts.

A worker imports this module alone. Left to resolve the cross-references itself, Typst keeps two layouts of the whole
book, in twice the memory. So the first run finds where each entry begins, and the second links to those places.
"""

from pathlib import Path

import typst

from ucheval.system.output import NO_DATE


def _fonts(folder: Path) -> typst.Fonts:
    return typst.Fonts(include_system_fonts=False, include_embedded_fonts=False, font_paths=[folder / "fonts"])


def find_places(source: Path) -> str:
    """Writes where each entry begins into places.json. Returns Typst's error message, or an empty string."""
    try:
        places = typst.query(source, "<places>", field="value", font_paths=_fonts(source.parent))
    except RuntimeError as error:
        return set_pages(source) or str(error)  # Only that run names the line.
    source.with_name("places.json").write_text(places, encoding="utf-8")
    return ""


def set_pages(source: Path) -> str:
    """Sets the PDF beside its template. Returns Typst's error message, or an empty string."""
    target = source.with_suffix(".pdf")
    fonts = _fonts(source.parent)
    is_tagged = source.stem != "book"  # Tags would triple the book's size.
    try:
        typst.compile(source, target, font_paths=fonts, pdf_standards=["a-2b"], pdf_tags=is_tagged, timestamp=NO_DATE)
    except RuntimeError as error:
        return str(getattr(error, "diagnostic", error))
    return ""
