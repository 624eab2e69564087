"""A copy of a workbook in which some parts are changed. All the others stay as they are, so nothing is lost."""

import posixpath
from itertools import count
from typing import Any

from lxml import etree

from ucheval.office.package import zipped
from ucheval.office.parts import CONTENT_TYPES, Parts, relations_part

OPEN_XML = "http://schemas.openxmlformats.org"
RELATIONS = f"{OPEN_XML}/officeDocument/2006/relationships"


def add_element(parent: Any, name: str, **attributes: str) -> Any:
    """In its parent's namespace."""
    return etree.SubElement(parent, etree.QName(etree.QName(parent).namespace, name), attributes)


class ChangedCopy:
    def __init__(self, original: Parts) -> None:
        self.original = original
        self.data = original.in_usual_form()
        self._trees: dict[str, Any] = {}

    def tree(self, part: str) -> Any:
        """Changes to it are saved."""
        if part not in self._trees:
            self._trees[part] = self.original.tree(part)
        return self._trees[part]

    def put(self, part: str, tree: Any) -> None:
        self._trees[part] = tree

    def new_part(self, pattern: str, content_type: str, tree: Any) -> str:
        """`pattern` has {} for a number that makes the name a new one."""
        names = (pattern.format(number) for number in count(1))
        part = next(name for name in names if name not in self.original and name not in self._trees)
        self.put(part, tree)
        add_element(self.tree(CONTENT_TYPES), "Override", PartName=f"/{part}", ContentType=content_type)
        return part

    def relate(self, owner: str, part: str, relation_type: str) -> str:
        """Gives the new relation's id."""
        name = relations_part(owner)
        if name not in self.original and name not in self._trees:
            self.put(name, etree.fromstring(f'<Relationships xmlns="{OPEN_XML}/package/2006/relationships"/>'))
        taken = {relation.get("Id") for relation in self.tree(name)}
        key = next(key for number in count(1) if (key := f"rId{number}") not in taken)
        target = posixpath.relpath(f"/{part}", f"/{posixpath.dirname(owner)}")
        add_element(self.tree(name), "Relationship", Id=key, Type=relation_type, Target=target)
        return key

    def saved(self) -> bytes:
        trees = {
            part: etree.tostring(tree, encoding="UTF-8", xml_declaration=True) for part, tree in self._trees.items()
        }
        return zipped(self.data | trees)
