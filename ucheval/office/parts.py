"""The parts of a workbook or a Word document, and how they refer to each other."""

import posixpath
import re
from collections.abc import Iterator
from typing import Any, NamedTuple
from urllib.parse import unquote

from lxml import etree

from ucheval.office.package import MOST_IN_TREE, Package, damaged
from ucheval.system.messages import tr

CONTENT_TYPES = "[Content_Types].xml"

# Strict Open XML is the usual format under other names.
_STRICT = re.compile(rb'(?<=["\'])http://purl\.oclc\.org/ooxml/(\w+)/')
_STRICT_SPELLINGS = {b"/extendedProperties": b"/extended-properties", b"/customProperties": b"/custom-properties"}


class Relation(NamedTuple):
    """A reference from one part of a file to another part."""

    kind: str  # This is the last word of the relation's type, such as worksheet, styles or comments.
    part: str


def relations_part(part: str) -> str:
    """Returns the name of the part that lists this part's relations."""
    folder, name = posixpath.split(part)
    return posixpath.join(folder, "_rels", f"{name}.rels")


def _transitional(xml: bytes) -> bytes:
    """Rewrites Strict Open XML in the usual form, which is called transitional."""
    if b"purl.oclc.org" not in xml:
        return xml
    xml, changes = _STRICT.subn(rb"http://schemas.openxmlformats.org/\1/2006/", xml)
    if not changes:
        return xml
    for strict, usual in _STRICT_SPELLINGS.items():
        xml = xml.replace(strict, usual)
    return re.sub(rb' (\w+:)?conformance="strict"', b"", xml)


class Parts(Package):
    """The parts of a workbook or a Word document. Names of parts match in any letter case, as they do in Office."""

    def __init__(self, name: str, data: bytes, suffix: str, most_in_tree: int = MOST_IN_TREE) -> None:
        super().__init__(name, data, suffix)
        self._spellings = {unquote(member).lower(): member for member in self.members}
        self._most_in_tree = most_in_tree

    def __contains__(self, part: str) -> bool:
        return unquote(part).lower() in self._spellings

    def read(self, member: str) -> bytes:
        return super().read(self._spellings.get(unquote(member).lower(), member))

    def tree(self, part: str) -> Any:
        try:
            return etree.fromstring(_transitional(self.small_xml(part, self._most_in_tree)))
        except etree.XMLSyntaxError:
            raise damaged(self.name, tr("{part} is malformed", part=part)) from None

    def relations(self, part: str) -> dict[str, Relation]:
        """Returns all that `part` refers to within the file, by id. The package itself is the part without a name."""
        listing = relations_part(part)
        folder = posixpath.dirname(part)
        return {
            relation.get("Id", ""): Relation(
                relation.get("Type", "").rpartition("/")[2],
                posixpath.normpath(posixpath.join("/", folder, relation.get("Target", ""))).lstrip("/"),
            )
            for relation in (self.tree(listing).iterfind("*") if listing in self else ())
            if relation.get("TargetMode") != "External"
        }

    def related(self, part: str, kind: str) -> list[str]:
        """Returns the names of the parts of this kind that `part` refers to."""
        return [relation.part for relation in self.relations(part).values() if relation.kind == kind]

    @property
    def main_part(self) -> str:
        """The name of the part that holds the workbook or the document. It is empty where the file is neither."""
        return next(iter(self.related("", "officeDocument")), "")

    def in_usual_form(self) -> dict[str, bytes]:
        """Returns the data of every part in transitional Open XML, under the name by which the others refer to it."""
        names = {unquote(name).lower(): name for name in (CONTENT_TYPES, *self._reachable_part_names())}
        return {
            names.get(key, member): _transitional(self.read(member))
            if key.endswith((".xml", ".rels"))
            else self.read(member)
            for key, member in self._spellings.items()
        }

    def _reachable_part_names(self) -> Iterator[str]:
        waiting = [""]
        seen = set()
        while waiting:
            part = waiting.pop()
            if part not in seen:
                seen.add(part)
                yield from (part, relations_part(part))
                waiting += [relation.part for relation in self.relations(part).values()]
