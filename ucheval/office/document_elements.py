"""How to find things among a Word document's XML elements, and which letters its symbol fonts show."""

import re
import string
from collections.abc import Iterator
from typing import Any

from ucheval.office.document_styles import W

_NOT_WRITABLE = re.compile("[\x00-\x1f\ud800-\udfff\ufffe\uffff]")
# The font Symbol has Greek letters in the places of Latin ones. Word also stores a symbol font's signs from U+F000 on.
_GREEK = dict(zip(string.ascii_letters, "αβχδεφγηιφκλμνοπθρστυπωξψζΑΒΧΔΕΦΓΗΙθΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ", strict=True))
_SIGNS = {0x2D: "−", 0xA3: "≤", 0xAB: "↔", 0xAC: "←", 0xAE: "→", 0xB1: "±", 0xB3: "≥", 0xB4: "×", 0xB9: "≠", 0xBB: "≈"}
_SYMBOL = {start + ord(typed): shown for typed, shown in _GREEK.items() for start in (0, 0xF000)}
_SYMBOL |= {0xF000 + ord(sign): sign for sign in " !(),.:;?[]0123456789+/<=>|{}"}
_SYMBOL |= {0xF000 + code: sign for code, sign in _SIGNS.items()}
# Word turns a typed --> or <-- into an arrow of the font Wingdings.
_FONTS = {"Symbol": _SYMBOL, "Wingdings": {0xF0DF: "←", 0xF0E0: "→"}}


def name_of(element: Any) -> str:
    """Returns the element's name, without its namespace."""
    return str(element.tag.rpartition("}")[2])


def children_named(element: Any, *names: str) -> Iterator[Any]:
    """Yields the children of these names, also where they are wrapped in a content control or the like."""
    for child in element.iterfind("*"):
        if name_of(child) in names:
            yield child
        elif not name_of(child).endswith("Pr"):
            yield from children_named(child, *names)


def typed_text(element: Any) -> str:
    """Returns all the text within an element on one line, whether it is shown or not."""
    texts = element.iter("{*}t", "{*}delText", "{*}p")
    pieces = []
    for text in texts:
        if name_of(text) == "p":
            pieces.append(" ")
        elif text.text:
            pieces.append(text.text)
    return " ".join("".join(pieces).split())


def as_shown(text: str, font: str) -> str:
    """Returns the letters that this font shows for a text: `logoV` in Symbol is λογος."""
    return text.translate(_FONTS[font]) if font in _FONTS else text


def symbol_of(element: Any) -> str:
    """Returns the sign that was put in with Insert, Symbol."""
    sign = _NOT_WRITABLE.sub("\ufffd", chr(int(element.get(f"{W}char", "")[:4], 16)))
    return as_shown(sign, element.get(f"{W}font", ""))
