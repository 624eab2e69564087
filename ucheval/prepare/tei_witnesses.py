"""Which witnesses the readings of a TEI file belong to, and whose pages and lines its breaks mark."""

from pathlib import Path
from typing import Any

from ucheval.prepare.line_addresses import refusal
from ucheval.prepare.tei_source import all_text, bodies_of, tei_name
from ucheval.script.normalise import to_latin
from ucheval.system.messages import tr
from ucheval.system.problems import first_few

PAGE, COLUMN, LINE = "pb", "cb", "lb"
_UNITS = {"folio": PAGE, "page": PAGE, "column": COLUMN, "line": LINE}
_ID = "{http://www.w3.org/XML/1998/namespace}id"


def kind_of_break(element: Any) -> str:
    """A milestone counts as the break that its unit names. That of a chapter or the like is none."""
    name = tei_name(element)
    return _UNITS.get(element.get("unit", ""), "") if name == "milestone" else name


class TeiWitnesses:
    def __init__(self, root: Any, declared: tuple[str, ...]) -> None:
        self._declared = declared
        self._names: dict[str, list[str]] = {}  # by its id, how else the file's header calls a witness
        for witness in root.iter("{*}witness", "{*}msDesc"):
            short = [all_text(name) for name in witness.iterchildren("{*}abbr", "{*}idno")]
            self._names[witness.get(_ID, "")] = [witness.get("n", ""), *short]

    def sigla(self, pointers: str) -> list[str]:
        """As the edition declares them, or else as the file has them."""
        sigla = []
        for pointer in pointers.split():
            own = pointer.rpartition("#")[2]
            names = [spelled for name in (*self._names.get(own, ()), own) for spelled in (name, to_latin(name))]
            sigla.append(next((name for name in names if name in self._declared), own))
        return sigla

    def of_reading(self, reading: Any) -> list[str]:
        """Its own witnesses, or its group's, or those of the readings within it."""
        holder = reading
        while not holder.get("wit") and tei_name(holder.getparent()) == "rdgGrp":
            holder = holder.getparent()
        if holder.get("wit") or tei_name(reading) == "lem":
            return self.sigla(holder.get("wit", ""))
        within = " ".join(inner.get("wit", "") for inner in reading.iter("{*}lem", "{*}rdg"))
        return list(dict.fromkeys(self.sigla(within)))

    def of_break(self, element: Any) -> list[str]:
        """The witnesses or editions that a break belongs to. One that names none has an empty name."""
        return self.sigla(" ".join(element.get(name, "") for name in ("ed", "edRef", "wit"))) or [""]

    def own_breaks(self, path: Path, root: Any, main: str) -> set[Any]:
        """The breaks of the main manuscript. A file may also mark those of other witnesses, or of a printed edition."""
        breaks = [found for body in bodies_of(root) for found in body.iter("{*}pb", "{*}cb", "{*}lb", "{*}milestone")]
        breaks = [found for found in breaks if kind_of_break(found) and not _is_in_a_note(found)]
        # Beside breaks of the same kind, a milestone is another's unless it names the main manuscript.
        names = {tei_name(found) for found in breaks}
        doubles = {found for found in breaks if tei_name(found) == "milestone" and kind_of_break(found) in names}
        breaks = [found for found in breaks if found not in doubles or main in self.of_break(found)]
        pages = [found for found in breaks if kind_of_break(found) == PAGE]
        pages = pages or [found for found in breaks if kind_of_break(found) == COLUMN]
        owners = {owner for page in pages for owner in self.of_break(page)}
        if main and main in owners:
            own = {main} if "" in owners else {main, ""}
        elif "" in owners or not owners:
            own = {main, ""}
        elif len(owners) == 1 and not owners & set(self._declared):
            own = {*owners, ""}
        else:
            cause = tr(
                "It marks the pages of {listed}, and not those of the main witness, {main}.",
                listed=first_few(sorted(owners)),
                main=main,
            )
            remedy = tr('Mark the main witness\'s pages as <pb n="12r"/>, or name it first among the witnesses.')
            raise refusal(path, pages[0].sourceline, cause, remedy)
        return {found for found in breaks if own.intersection(self.of_break(found))}


def _is_in_a_note(element: Any) -> bool:
    """The lines of a note, of a running head or of an addition in the margin are not those of the column."""
    outer = element.iterancestors("{*}note", "{*}fw", "{*}add")
    return any(tei_name(found) != "add" or found.get("place", "inline") != "inline" for found in outer)
