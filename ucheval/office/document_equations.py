"""Writes Word's simple equations on one line: a fraction as 41/380, a power with a raised number."""

from typing import Any

from ucheval.office.document_elements import name_of
from ucheval.office.document_styles import W
from ucheval.office.prose import LOWERED, RAISED, Text

_M = "{http://schemas.openxmlformats.org/officeDocument/2006/math}"
_IN_A_ROW = ("oMathPara", "oMath", "r", "e", "num", "den", "sSup", "sSub", "sSubSup", "ins", "func", "fName")
_WITHOUT_TEXT = ("bookmarkStart", "bookmarkEnd", "proofErr", "lastRenderedPageBreak")
_SCRIPTS = {"sup": RAISED, "sub": LOWERED}


class NotSimple(Exception):
    """The equation has a root, a matrix or something else that one line cannot show truly."""


def _property_of(element: Any, name: str, usual: str) -> str:
    setting = element.find(f"{element.tag}Pr/{_M}{name}")
    return usual if setting is None else str(setting.get(f"{_M}val", ""))


def _in_brackets(texts: list[Text], marks: tuple[str, ...]) -> list[Text]:
    """Puts brackets around the texts, unless they are one number or one letter."""
    whole = "".join(text.text for text in texts)
    is_single = len(whole) == 1 or whole.replace(",", "").replace(".", "").isdigit()
    return texts if is_single else [Text("(", marks), *texts, Text(")", marks)]


def on_one_line(element: Any, marks: tuple[str, ...] = ()) -> list[Text]:
    """Returns an equation, or a part of one, as texts on one line. Raises NotSimple if one line cannot show it."""

    def contents(parent: Any, marks: tuple[str, ...]) -> list[Text]:
        return [text for child in parent.iterfind("*") for text in on_one_line(child, marks)]

    name = name_of(element)
    if name == "t":
        return [Text(element.text or "", marks)]
    if name == "r" and element.find(f"{W}rPr/{W}vanish") is not None:
        raise NotSimple
    if name.endswith("Pr") or name in _WITHOUT_TEXT:
        return []
    if name == "oMath" and element.getprevious() is not None and name_of(element.getprevious()) == "oMath":
        return [Text("\n"), *contents(element, marks)]
    if name in _IN_A_ROW:
        return contents(element, marks)
    if name in _SCRIPTS and not marks:
        return contents(element, (_SCRIPTS[name],))
    if name == "f" and _property_of(element, "type", "bar") != "noBar":
        above, below = (on_one_line(part, marks) for part in element.iterchildren(f"{_M}num", f"{_M}den"))
        fraction = [*_in_brackets(above, marks), Text("/", marks), *_in_brackets(below, marks)]
        return [Text("(", marks), *fraction, Text(")", marks)] if _touches_a_term(element) else fraction
    if name == "d" and len(inner := element.findall(f"{_M}e")) == 1:
        opening, closing = _property_of(element, "begChr", "("), _property_of(element, "endChr", ")")
        return [Text(opening, marks), *contents(inner[0], marks), Text(closing, marks)]
    raise NotSimple


def _touches_a_term(fraction: Any) -> bool:
    """Tells whether a fraction adjoins a letter or a digit, or has a power or an index.

    Without brackets, two and a half would read 21/2.
    """
    before, after = fraction.getprevious(), fraction.getnext()
    last = "" if before is None else "".join(before.itertext()).strip()[-1:]
    first = "" if after is None else "".join(after.itertext()).strip()[:1]
    return last.isalnum() or first.isalnum() or name_of(fraction.getparent().getparent()).startswith("sSu")
