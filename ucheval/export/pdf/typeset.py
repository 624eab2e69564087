"""Typst's two runs on a folder with index.typ, its data and its fonts. A worker imports this alone.

Left to resolve the cross-references itself, Typst keeps two layouts of the whole book, in twice the memory. So the
first run finds where each entry begins, and the second links to those places.
"""

from pathlib import Path

import typst

from ucheval.system.output import NO_DATE


def _fonts(folder: Path) -> typst.Fonts:
    return typst.Fonts(include_system_fonts=False, include_embedded_fonts=False, font_paths=[folder / "fonts"])


def find_places(folder: Path) -> str:
    """Gives Typst's complaint, if it has one."""
    try:
        places = typst.query(folder / "index.typ", "<places>", field="value", font_paths=_fonts(folder))
    except RuntimeError as error:
        return set_pages(folder) or str(error)  # only that run names the line
    (folder / "places.json").write_text(places, encoding="utf-8")
    return ""


def set_pages(folder: Path) -> str:
    """Gives Typst's complaint, if it has one."""
    source, target = folder / "index.typ", folder / "index.pdf"
    try:
        typst.compile(source, target, font_paths=_fonts(folder), pdf_standards=["a-2b"], timestamp=NO_DATE)
    except RuntimeError as error:
        return str(getattr(error, "diagnostic", error))
    return ""
