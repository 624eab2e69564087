"""What a Word document's styles do to its text and its paragraphs."""

from collections.abc import Iterator
from functools import cache
from typing import Any, NamedTuple

W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"

_OFF = ("0", "false", "off")
_SWITCHES = ("vanish", "webHidden", "strike", "dstrike", "b", "i", "caps", "smallCaps")
_FURTHER_VALUES = {"rFonts": "ascii", "shd": "fill"}  # In these properties another attribute counts than `val`.
_PROPERTY_NAMES = (*_SWITCHES, *_FURTHER_VALUES, "rStyle", "u", "vertAlign", "position", "color")
_PROPERTIES = {W + name: name for name in _PROPERTY_NAMES}


def value_at(element: Any, *path: str) -> str | None:
    """Returns the value of the property at this path, or None if it is absent. A switch without a value is on."""
    setting = None if element is None else element.find("/".join(W + name for name in path))
    return None if setting is None else str(setting.get(f"{W}val", "1"))


def is_on(value: str | None) -> bool:
    return value is not None and value not in _OFF


class RunLook(NamedTuple):
    """How a run of text looks, with all its styles applied."""

    switches: frozenset[str]  # These switches are on, such as `i` or `vanish`.
    values: dict[str, str]  # These are the other properties, such as `vertAlign`.

    @property
    def is_hidden(self) -> bool:
        return "vanish" in self.switches

    @property
    def is_struck(self) -> bool:
        return "strike" in self.switches or "dstrike" in self.switches

    @property
    def is_raised(self) -> bool:
        return self.values.get("vertAlign") == "superscript"

    @property
    def font(self) -> str:
        return self.values.get("rFonts", "")


def _run_properties(owner: Any) -> dict[str, str]:
    """Returns the properties that a run, a style or a list's level sets itself."""
    values = {}
    for element in () if owner is None else owner.iterfind(f"{W}rPr/*"):
        name = _PROPERTIES.get(element.tag)
        if name in _FURTHER_VALUES:
            if value := element.get(W + _FURTHER_VALUES[name]):
                values[name] = value
        elif name:
            values[name] = element.get(f"{W}val", "1")
    return values


class DocumentStyles:
    """Works out the properties of runs and paragraphs from a document's styles."""

    def __init__(self, styles: Any) -> None:
        listed = [] if styles is None else styles.findall(f"{W}style")
        self._by_id = {style.get(f"{W}styleId"): style for style in listed}
        self._usual = {style.get(f"{W}type"): style for style in listed if is_on(style.get(f"{W}default"))}
        defaults = None if styles is None else styles.find(f"{W}docDefaults/{W}rPrDefault")
        self._default_switches = {name for name, value in _run_properties(defaults).items() if is_on(value)}
        self._set_by = cache(_run_properties)
        self._value_in = cache(value_at)
        self._of_style = cache(self._with_inherited)

    def _lineage(self, kind: str, name: str | None) -> Iterator[Any]:
        """Yields a style, and then each style on which it is based."""
        style = self._by_id.get(name, self._usual.get(kind))
        for _ in range(20):  # styles may be based on each other in a circle
            if style is None:
                return
            yield style
            style = self._by_id.get(self._value_in(style, "basedOn") or "")

    def _with_inherited(self, kind: str, name: str | None) -> dict[str, str]:
        values: dict[str, str] = {}
        for style in self._lineage(kind, name):
            values = self._set_by(style) | values
        return values

    def around(self, paragraph: Any) -> list[dict[str, str]]:
        """Returns the properties that a paragraph's runs get from the style of its table, and from its own style."""
        table = None if paragraph is None else next(paragraph.iterancestors(f"{W}tbl"), None)
        return [
            self._of_style("table", self._value_in(table, "tblPr", "tblStyle")),
            self._of_style("paragraph", value_at(paragraph, "pPr", "pStyle")),
        ]

    def look(self, run: Any, around: list[dict[str, str]]) -> RunLook:
        """Works out how a run looks, from the styles `around` it and its own properties.

        `run` may also be a paragraph's properties, which stand for its mark.
        """
        direct = _run_properties(run)
        values = {}
        switches: set[str] = set()
        for style in (*around, self._of_style("character", direct.get("rStyle"))):
            values.update(style)
            # In Word, a style that sets a switch turns it over: two of them cancel out.
            switches ^= {name for name, value in style.items() if is_on(value)}
        switches = (switches | self._default_switches).difference(direct)
        switches.update(name for name, value in direct.items() if is_on(value))
        return RunLook(frozenset(switches.intersection(_SWITCHES)), values | direct)

    def has_mark(self, paragraph: Any) -> bool:
        """Tells whether a paragraph ends in a visible paragraph mark. Otherwise it runs on into the next."""
        mark = paragraph.find(f"{W}pPr")
        if mark is None:
            return True
        if value_at(mark, "rPr", "del") or value_at(mark, "rPr", "moveFrom"):
            return False
        return not self.look(mark, self.around(paragraph)).is_hidden

    def of_paragraph(self, paragraph: Any, *path: str) -> str | None:
        """Returns the value of a paragraph's property, which it sets itself or inherits from its style."""
        lineage = self._lineage("paragraph", value_at(paragraph, "pPr", "pStyle"))
        inherited = (self._value_in(style, "pPr", *path) for style in lineage)
        return value_at(paragraph, "pPr", *path) or next(filter(None, inherited), None)

    def names(self, paragraph: Any) -> list[str]:
        """Returns the names of a paragraph's style and of the styles on which that is based, in small letters.

        Word's own styles are named in English.
        """
        style = value_at(paragraph, "pPr", "pStyle")
        names = [self._value_in(ancestor, "name") or "" for ancestor in self._lineage("paragraph", style)]
        if style not in self._by_id:
            names = [style or ""]
        return [name.lower() for name in names]
