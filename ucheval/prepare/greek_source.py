"""Reads the Greek passage that a sermon translates."""

import re
import unicodedata
from pathlib import Path

from ucheval.model.edition import Edition
from ucheval.office.document import document_parts
from ucheval.office.document_text import DocumentTable, DocumentText, text_of
from ucheval.office.package import damaged, over_limit, read_file
from ucheval.script.decode import decode
from ucheval.script.normalise import GREEK, clean
from ucheval.system.messages import marked, tr
from ucheval.system.problems import UchevalError, failure

MOST_WORDS = 20_000

_REMEDY = marked("Give the Greek passage as running text in Unicode letters, in a .txt or .docx file.")
_NOT_PLAIN_TEXT = (b"PK\x03\x04", b"%PDF", b"{\\rtf")
_WORD = re.compile(r"[^\W\d_](?:[^\W\d_]|[\u0300-\u036f])*['’]?")
_BROKEN_AT_LINE_END = re.compile(r"(?<=\w)[-\u2010\u00ad][ \t\r]*\n[\s\d]*")
_WITHIN_A_WORD = re.compile(r"[\[\]()<>⟨⟩⟦⟧]")


def _text(path: Path) -> str:
    if path.suffix.lower() not in (".docx", ".docm", ".doc"):
        data = read_file(path)
        if data.startswith(_NOT_PLAIN_TEXT):
            raise failure(path, "greek-source", tr("It is not plain text."), tr(_REMEDY))
        try:
            return decode(str(path), data).text
        except UchevalError as error:
            raise UchevalError(*(problem._replace(code="greek-source") for problem in error.problems)) from None
    try:
        blocks = list(DocumentText(document_parts(path)).blocks())
    except (ValueError, RecursionError):
        raise damaged(str(path), tr("its text is malformed")) from None
    return "".join(
        "".join(text_of(cell.pieces) for row in block.rows for cell in row)
        if isinstance(block, DocumentTable)
        else text_of(block)
        for block in blocks
    )


def read_greek(path: Path, edition: Edition) -> list[str]:
    """Its words, without punctuation, editors' brackets, and the numbers of lines and verses."""
    text = _WITHIN_A_WORD.sub("", _BROKEN_AT_LINE_END.sub("", unicodedata.normalize("NFC", _text(path))))
    words = _WORD.findall(clean(text, edition.private_use))
    greek = [word for word in words if GREEK.search(word)]
    if not words:
        raise failure(path, "greek-source", tr("It holds no text."), tr(_REMEDY))
    if len(greek) < len(words) / 2:
        raise failure(path, "greek-source", tr("Most of its words are not in Greek letters."), tr(_REMEDY))
    if len(greek) > MOST_WORDS:
        raise over_limit(str(path), tr("It has more than {most:,} words.", most=MOST_WORDS))
    return greek
