"""A copy of a workbook in which some parts are changed. All the others stay as they are, so nothing is lost."""

import posixpath
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import count
from typing import Any

from lxml import etree

from ucheval.office.ods import is_ods
from ucheval.office.package import SAVE_AS_XLSX, WorkbookFile, zipped
from ucheval.office.parts import CONTENT_TYPES, Parts, relations_part
from ucheval.office.sheet_xml import SheetXml
from ucheval.office.xlsx import listed_sheets
from ucheval.system.messages import tr
from ucheval.system.problems import failure

OPEN_XML = "http://schemas.openxmlformats.org"
RELATIONS = f"{OPEN_XML}/officeDocument/2006/relationships"


def add_element(parent: Any, name: str, /, **attributes: str) -> Any:
    """Appends a new element in its parent's namespace, and returns it."""
    return etree.SubElement(parent, etree.QName(etree.QName(parent).namespace, name), attributes)


def set_text(element: Any, text: str) -> None:
    element.text = text
    if text != text.strip():
        element.set("{http://www.w3.org/XML/1998/namespace}space", "preserve")


class ChangedCopy:
    """A workbook's copy in memory. Its parts are parsed when they are asked for, and `saved` packs it again."""

    def __init__(self, original: Parts) -> None:
        self.original = original
        self.data = original.in_usual_form()
        self._trees: dict[str, Any] = {}
        self._sheets: dict[str, SheetXml] = {}

    def sheet(self, name: str) -> str:
        """Returns the name of the part that holds the sheet of this name."""
        return {listed.name: listed.part for listed in listed_sheets(self.original)}[name]

    def sheet_xml(self, part: str) -> SheetXml:
        if part not in self._sheets:
            self._sheets[part] = SheetXml(self.data[part])
        return self._sheets[part]

    def tree(self, part: str) -> Any:
        """Returns the XML tree of a part. Changes to the tree are saved with the copy."""
        if part not in self._trees:
            self._trees[part] = self.original.tree(part)
        return self._trees[part]

    def put(self, part: str, tree: Any) -> None:
        """Sets the XML tree that will be saved as this part."""
        self._trees[part] = tree

    def new_part(self, pattern: str, content_type: str, tree: Any) -> str:
        """Adds a part to the workbook, and returns its name.

        `pattern` has {} for a number that makes the name a new one.
        """
        names = (pattern.format(number) for number in count(1))
        part = next(name for name in names if name not in self.original and name not in self._trees)
        self.put(part, tree)
        add_element(self.tree(CONTENT_TYPES), "Override", PartName=f"/{part}", ContentType=content_type)
        return part

    def relate(self, owner: str, part: str, relation_type: str) -> str:
        """Adds a relation from the part `owner` to another part, and returns the relation's id."""
        name = relations_part(owner)
        if name not in self.original and name not in self._trees:
            self.put(name, etree.fromstring(f'<Relationships xmlns="{OPEN_XML}/package/2006/relationships"/>'))
        taken = {relation.get("Id") for relation in self.tree(name)}
        key = next(key for number in count(1) if (key := f"rId{number}") not in taken)
        target = posixpath.relpath(f"/{part}", f"/{posixpath.dirname(owner)}")
        add_element(self.tree(name), "Relationship", Id=key, Type=relation_type, Target=target)
        return key

    def saved(self) -> bytes:
        """Returns the bytes of the changed workbook. Nothing is written to disk."""
        trees = {
            part: etree.tostring(tree, encoding="UTF-8", xml_declaration=True) for part, tree in self._trees.items()
        }
        return zipped(self.data | trees | {part: sheet.saved() for part, sheet in self._sheets.items()})


def refuse_ods(file: WorkbookFile) -> None:
    if is_ods(file):
        raise failure(file.path, "wrong-format", tr("ucheval reads .ods, but cannot write into it."), tr(SAVE_AS_XLSX))


@contextmanager
def changing(file: WorkbookFile) -> Iterator[ChangedCopy]:
    """Opens a copy of the workbook to be changed, and refuses a workbook that is not as Excel writes one."""
    refuse_ods(file)
    try:
        yield ChangedCopy(Parts(file.path, file.data, ".xlsx"))
    except (ValueError, LookupError, AttributeError, etree.XMLSyntaxError):
        cause = tr("It is stored in an unusual way, and cannot be changed safely.")
        raise failure(file.path, "output", cause, tr("Save it again from Excel or LibreOffice.")) from None
