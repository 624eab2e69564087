"""What a Word document's styles and lists do to its text: hide it, strike it out, or number it."""

from collections.abc import Iterator
from typing import Any

W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"

_OFF = ("0", "false", "off")


def value_at(element: Any, *path: str) -> str | None:
    """The value of the property at this path. A switch without a value is on."""
    found = None if element is None else element.find("/".join(W + name for name in path))
    return None if found is None else str(found.get(f"{W}val", "1"))


def is_on(value: str | None) -> bool:
    return value is not None and value not in _OFF


class DocumentStyles:
    def __init__(self, styles: Any) -> None:
        listed = [] if styles is None else styles.findall(f"{W}style")
        self._by_id = {style.get(f"{W}styleId"): style for style in listed}
        self._usual = {style.get(f"{W}type"): style for style in listed if is_on(style.get(f"{W}default"))}
        self._defaults = None if styles is None else styles.find(f"{W}docDefaults/{W}rPrDefault")

    def _lineage(self, kind: str, name: str | None) -> Iterator[Any]:
        style = self._by_id.get(name, self._usual.get(kind))
        for _ in range(20):  # styles may be based on each other in a circle
            if style is None:
                return
            yield style
            style = self._by_id.get(value_at(style, "basedOn") or "")

    def _inherited(self, kind: str, name: str | None, *path: str) -> str | None:
        return next(filter(None, (value_at(style, *path) for style in self._lineage(kind, name))), None)

    def has(self, switch: str, run: Any) -> bool:
        """`run` may also be a paragraph's properties, which stand for its mark."""
        if (own := value_at(run, "rPr", switch)) is not None:
            return is_on(own)
        names = {
            "character": value_at(run, "rPr", "rStyle"),
            "paragraph": value_at(next(run.iterancestors(f"{W}p"), None), "pPr", "pStyle"),
            "table": value_at(next(run.iterancestors(f"{W}tbl"), None), "tblPr", "tblStyle"),
        }
        switched = sum(is_on(self._inherited(kind, name, "rPr", switch)) for kind, name in names.items())
        # In Word, a style that sets such a switch turns it over: two of them cancel out.
        return switched % 2 == 1 or is_on(value_at(self._defaults, "rPr", switch))

    def _of_run(self, run: Any, name: str, attribute: str) -> str:
        """Its own, or else its character style's, or else its paragraph's."""
        paragraph = next(run.iterancestors(f"{W}p"), None)
        styles = (
            *self._lineage("character", value_at(run, "rPr", "rStyle")),
            *self._lineage("paragraph", value_at(paragraph, "pPr", "pStyle")),
        )
        found = (owner.find(f"{W}rPr/{W}{name}[@{W}{attribute}]") for owner in (run, *styles))
        return next((str(element.get(W + attribute)) for element in found if element is not None), "")

    def font(self, run: Any) -> str:
        return self._of_run(run, "rFonts", "ascii")

    def is_raised(self, run: Any) -> bool:
        return self._of_run(run, "vertAlign", "val") == "superscript"

    def of_paragraph(self, paragraph: Any, *path: str) -> str | None:
        style = value_at(paragraph, "pPr", "pStyle")
        return value_at(paragraph, "pPr", *path) or self._inherited("paragraph", style, "pPr", *path)


class ListNumbers:
    """Counts the paragraphs of each automatic list. They must be given in the order of the document."""

    def __init__(self, numbering: Any, styles: DocumentStyles) -> None:
        def by(tag: str, key: str) -> dict[str, Any]:
            return {} if numbering is None else {found.get(W + key): found for found in numbering.iterfind(W + tag)}

        self._styles = styles
        self._lists, self._patterns = by("num", "numId"), by("abstractNum", "abstractNumId")
        self._linked = {value_at(pattern, "styleLink"): pattern for pattern in self._patterns.values()}
        self._counts: dict[Any, dict[int, int]] = {}  # lists of one pattern count on from each other
        self._begun: set[tuple[Any, int]] = set()

    def next_number(self, paragraph: Any) -> int | None:
        listing = self._lists.get(self._styles.of_paragraph(paragraph, "numPr", "numId") or "")
        pattern = self._patterns.get(value_at(listing, "abstractNumId") or "")
        if listing is None or pattern is None:
            return None
        pattern = self._linked.get(value_at(pattern, "numStyleLink") or "", pattern)
        depth = int(self._styles.of_paragraph(paragraph, "numPr", "ilvl") or 0)
        override = listing.find(f"{W}lvlOverride[@{W}ilvl='{depth}']")
        level = None if override is None else override.find(f"{W}lvl")
        level = pattern.find(f"{W}lvl[@{W}ilvl='{depth}']") if level is None else level

        counts = {above: count for above, count in self._counts.get(pattern, {}).items() if above <= depth}
        restart = value_at(override, "startOverride")
        if depth not in counts or (restart and (listing, depth) not in self._begun):
            counts[depth] = int(restart or value_at(level, "start") or 0)
        else:
            counts[depth] += 1
        self._counts[pattern] = counts
        self._begun.add((listing, depth))
        return None if level is None or value_at(level, "numFmt") in ("bullet", "none") else counts[depth]
