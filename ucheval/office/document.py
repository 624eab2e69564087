"""Opens a Word file, a template or a transcription, within the limits that hold for workbooks."""

import codecs
import io
import re
from pathlib import Path
from typing import Any

from ucheval.office.package import MEGABYTE, over_limit, read_file, zipped
from ucheval.office.parts import Parts
from ucheval.system.messages import marked, tr
from ucheval.system.problems import UchevalError, failure

MOST_IN_DOCUMENT = 40 * MEGABYTE

_SAVE_AS_DOCUMENT = marked("Open it in Word and use Save As, Word Document (.docx).")

_LOOKED_AT = 4096  # A file's format is judged by this many bytes at its beginning.
_UTF_16 = (b"\xff\xfe", b"\xfe\xff")
TEI, XML, PLAIN_TEXT = marked("a TEI XML file"), marked("an XML file"), marked("a plain text file")
# Each format that is mistaken for a Word document, by how it begins. The first that matches is named.
_OTHER_FORMATS = (
    (r"%PDF", marked("a PDF file")),
    (r"\{\\rtf", marked("an RTF file")),
    (r"PK\x03\x04.{26}mimetypeapplication/vnd\.oasis\.opendocument", marked("an OpenDocument file")),
    (r"PK(\x03\x04|\x05\x06|$)", ""),  # This is a Word document, whole or not.
    (r"\s*(?=<).*<(\w+:)?(TEI|teiCorpus)\b", TEI),
    (r"\s*(?=<).*<(html|HTML)\b", marked("a web page")),
    (r"\s*<(\?xml|!--|!DOCTYPE|[A-Za-z].*</)", XML),
    (r"[^\x00-\x08\x0e-\x19]+\Z", PLAIN_TEXT),
)


def other_format(path: Path) -> str:
    """Names the format of a file that is no Word document, going by its contents.

    The name is empty for a Word document, and where the format is unclear.
    """
    beginning = read_file(path)[:_LOOKED_AT]
    if beginning.startswith(_UTF_16):
        text = beginning.decode("utf-16", errors="replace")
    else:
        text = beginning.removeprefix(codecs.BOM_UTF8).decode("latin-1")
    return next((name for pattern, name in _OTHER_FORMATS if re.match(pattern, text, re.DOTALL)), "")


def _not_a_document(path: Path) -> UchevalError:
    return failure(path, "wrong-format", tr("It is not a Word document."), tr(_SAVE_AS_DOCUMENT))


class _CountedParts(Parts):
    """Counts the tags and attributes of each part before it is parsed, since those are what takes memory."""

    def __init__(self, path: Path, most_markup: int) -> None:
        super().__init__(str(path), read_file(path), ".docx", MOST_IN_DOCUMENT)
        self._most_markup = most_markup
        self._markup: dict[str, int] = {}

    def tree(self, part: str) -> Any:
        xml = self.read(part)
        self._markup[part] = xml.count(b"<") + xml.count(b"=")
        if sum(self._markup.values()) > self._most_markup:
            raise over_limit(
                self.name, tr("It has more than {most:,} XML tags and attributes.", most=self._most_markup)
            )
        return super().tree(part)


def document_parts(path: Path, most_markup: int | None = None) -> Parts:
    """Opens a Word document as its XML parts, and refuses any other kind of file."""
    if kind := other_format(path):
        cause = tr("It is {kind}, not a Word document.", kind=tr(kind))
        raise failure(path, "wrong-format", cause, tr(_SAVE_AS_DOCUMENT))
    parts = (
        _CountedParts(path, most_markup)
        if most_markup
        else Parts(str(path), read_file(path), ".docx", MOST_IN_DOCUMENT)
    )
    if not parts.main_part.lower().endswith(".xml") or not parts.tree(parts.main_part).tag.endswith("}document"):
        raise _not_a_document(path)
    return parts


def open_document(path: Path) -> Any:
    """Opens a Word document with python-docx, once its parts have proved safe to parse."""
    import docx

    parts = document_parts(path)
    for member in parts.members:
        if member.lower().endswith((".xml", ".rels")):
            parts.small_xml(member, MOST_IN_DOCUMENT)
    try:
        return docx.Document(io.BytesIO(zipped(parts.in_usual_form())))
    except (ValueError, KeyError, SyntaxError, AttributeError):
        raise _not_a_document(path) from None
