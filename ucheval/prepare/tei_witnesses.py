"""Tells which witnesses the readings of a TEI file belong to, and whose pages and lines its breaks mark."""

from pathlib import Path
from typing import Any

from ucheval.prepare.line_addresses import refusal
from ucheval.prepare.tei_source import all_text, bodies_of, tei_name
from ucheval.script.normalise import to_latin
from ucheval.system.messages import tr
from ucheval.system.problems import first_few

PAGE = "pb"
COLUMN = "cb"
LINE = "lb"
_UNITS = {"folio": PAGE, "page": PAGE, "column": COLUMN, "line": LINE}
_ID = "{http://www.w3.org/XML/1998/namespace}id"


def kind_of_break(element: Any) -> str:
    """Returns whether a break begins a PAGE, a COLUMN or a LINE, or else an empty text.

    A milestone counts as the break that its unit names. That of a chapter or the like is none.
    """
    name = tei_name(element)
    return _UNITS.get(element.get("unit", ""), "") if name == "milestone" else name


class TeiWitnesses:
    """Matches the witnesses that a TEI file names with the sigla that the edition declares."""

    def __init__(self, root: Any, declared: tuple[str, ...]) -> None:
        self._declared = declared
        self._names: dict[str, list[str]] = {}  # The header's other names for each witness, by its id.
        for witness in root.iter("{*}witness", "{*}msDesc"):
            short = [all_text(name) for name in witness.iterchildren("{*}abbr", "{*}idno")]
            self._names[witness.get(_ID, "")] = [witness.get("n", ""), *short]

    def sigla(self, pointers: str) -> list[str]:
        """Returns the sigla for pointers such as `#W #G`, as the edition declares them or else as the file has them."""
        sigla = []
        for pointer in pointers.split():
            identifier = pointer.rpartition("#")[2]
            names = []
            for name in (*self._names.get(identifier, ()), identifier):
                names += [name, to_latin(name)]
            sigla.append(next((name for name in names if name in self._declared), identifier))
        return sigla

    def of_reading(self, reading: Any) -> list[str]:
        """Returns the sigla of a reading: its own, or its group's, or those of the readings within it."""
        holder = reading
        while not holder.get("wit") and tei_name(holder.getparent()) == "rdgGrp":
            holder = holder.getparent()
        if holder.get("wit") or tei_name(reading) == "lem":
            return self.sigla(holder.get("wit", ""))
        within = " ".join(inner.get("wit", "") for inner in reading.iter("{*}lem", "{*}rdg"))
        return list(dict.fromkeys(self.sigla(within)))

    def of_break(self, element: Any) -> list[str]:
        """Returns the witnesses or editions that a break belongs to, or one empty name if it names none."""
        return self.sigla(" ".join(element.get(name, "") for name in ("ed", "edRef", "wit"))) or [""]

    def own_breaks(self, path: Path, root: Any, main: str) -> set[Any]:
        """Returns the main manuscript's breaks.

        A file may also mark those of other witnesses, or of a printed edition.
        """
        breaks = [
            element for body in bodies_of(root) for element in body.iter("{*}pb", "{*}cb", "{*}lb", "{*}milestone")
        ]
        breaks = [element for element in breaks if kind_of_break(element) and not _is_in_a_note(element)]
        # Beside breaks of the same kind, a milestone is another's unless it names the main manuscript.
        names = {tei_name(element) for element in breaks}
        doubles = {
            element for element in breaks if tei_name(element) == "milestone" and kind_of_break(element) in names
        }
        breaks = [element for element in breaks if element not in doubles or main in self.of_break(element)]
        pages = [element for element in breaks if kind_of_break(element) == PAGE]
        pages = pages or [element for element in breaks if kind_of_break(element) == COLUMN]
        owners = {owner for page in pages for owner in self.of_break(page)}
        if main and main in owners:
            accepted_owners = {main} if "" in owners else {main, ""}
        elif "" in owners or not owners:
            accepted_owners = {main, ""}
        elif len(owners) == 1 and not owners & set(self._declared):
            accepted_owners = {*owners, ""}
        else:
            cause = tr(
                "It marks the pages of {listed}, and not those of the main witness, {main}.",
                listed=first_few(sorted(owners)),
                main=main,
            )
            remedy = tr('Mark the main witness\'s pages as <pb n="12r"/>, or name it first among the witnesses.')
            raise refusal(path, pages[0].sourceline, cause, remedy)
        return {element for element in breaks if accepted_owners.intersection(self.of_break(element))}


def _is_in_a_note(element: Any) -> bool:
    """Says whether a break is in a note, a running head or a marginal addition, whose lines are not the column's."""
    outer = element.iterancestors("{*}note", "{*}fw", "{*}add")
    return any(tei_name(ancestor) != "add" or ancestor.get("place", "inline") != "inline" for ancestor in outer)
