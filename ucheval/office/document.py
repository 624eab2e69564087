"""Opens a Word file, a template or a transcription, within the limits that hold for workbooks."""

import io
from pathlib import Path
from typing import Any

import docx

from ucheval.office.package import MEGABYTE, Package, read_file
from ucheval.system.problems import failure

MOST_IN_DOCUMENT = 40 * MEGABYTE


def open_document(path: Path) -> Any:
    data = read_file(path)
    package = Package(str(path), data, ".docx")
    for member in package.members:
        if member.endswith((".xml", ".rels")):
            package.small_xml(member, MOST_IN_DOCUMENT)
    try:
        return docx.Document(io.BytesIO(data))
    except (ValueError, KeyError, SyntaxError, AttributeError):
        remedy = "Open it in Word and use Save As, Word Document (.docx)."
        raise failure(path, "wrong-format", "It is not a Word document.", remedy) from None
