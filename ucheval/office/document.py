"""Opens a Word file, a template or a transcription, within the limits that hold for workbooks."""

import io
from pathlib import Path
from typing import Any

from ucheval.office.package import MEGABYTE, read_file, zipped
from ucheval.office.parts import Parts
from ucheval.system.messages import tr
from ucheval.system.problems import UchevalError, failure

MOST_IN_DOCUMENT = 40 * MEGABYTE


def _not_a_document(path: Path) -> UchevalError:
    remedy = tr("Open it in Word and use Save As, Word Document (.docx).")
    return failure(path, "wrong-format", tr("It is not a Word document."), remedy)


def document_parts(path: Path) -> Parts:
    parts = Parts(str(path), read_file(path), ".docx", MOST_IN_DOCUMENT)
    if not parts.main_part.lower().endswith(".xml") or not parts.tree(parts.main_part).tag.endswith("}document"):
        raise _not_a_document(path)
    return parts


def open_document(path: Path) -> Any:
    """As python-docx has it."""
    import docx

    parts = document_parts(path)
    for member in parts.members:
        if member.lower().endswith((".xml", ".rels")):
            parts.small_xml(member, MOST_IN_DOCUMENT)
    try:
        return docx.Document(io.BytesIO(zipped(parts.in_usual_form())))
    except (ValueError, KeyError, SyntaxError, AttributeError):
        raise _not_a_document(path) from None
