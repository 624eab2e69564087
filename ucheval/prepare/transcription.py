"""Reads a transcription: its manuscript lines, and the Word comments that hold the variants."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import chain, repeat
from pathlib import Path
from typing import Any, NamedTuple

from docx.opc.constants import RELATIONSHIP_TYPE
from docx.oxml.ns import qn
from lxml import etree

from ucheval.model.address import parse_address
from ucheval.office.document import open_document
from ucheval.script.normalise import clean, to_latin
from ucheval.system.problems import Problem, UchevalError, failure, quoted

_LAYOUT = (
    "Each manuscript column needs a table of 2×2 cells: its label (such as 2b) at top left, "
    "the line numbers at bottom left and the text at bottom right."
)
_SIGNS = {"tab": " ", "cr": "\n", "noBreakHyphen": "-", "softHyphen": "\u00ad"}
_NOT_TEXT = ("del", "moveFrom", "pPr", "rPr", "tcPr", "drawing", "pict", "AlternateContent")
_LABEL = re.compile(r"(?:(?:f|fol|л)\.? ?)?(.+?)\.?", re.IGNORECASE)


class ManuscriptLine(NamedTuple):
    address: str
    text: str
    start: int  # places count through the text of the whole transcription


class VariantComment(NamedTuple):
    start: int
    end: int
    text: str


@dataclass
class Transcription:
    lines: list[ManuscriptLine] = field(default_factory=list)
    comments: list[VariantComment] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)


class _Mark(NamedTuple):
    """Where a comment's range starts or ends."""

    comment: str


def _contents(element: Any) -> Iterator[str | _Mark]:
    """The text as it reads with all tracked changes accepted, each paragraph ended by a line break."""
    for child in element.iterfind("*"):
        name = etree.QName(child).localname
        if name == "t":
            yield (child.text or "").replace("\n", " ")
        elif name == "br":
            yield "\n" * (child.get(qn("w:type")) not in ("page", "column"))
        elif name == "sym" and re.fullmatch("[0-9A-Fa-f]{4}", child.get(qn("w:char"), "")):
            yield chr(int(child.get(qn("w:char")), 16))
        elif name in _SIGNS:
            yield _SIGNS[name]
        elif name in ("commentRangeStart", "commentRangeEnd", "commentReference"):
            yield _Mark(child.get(qn("w:id")))
        elif name in _NOT_TEXT:
            yield from (mark for mark in _contents(child) if isinstance(mark, _Mark))
        else:
            yield from _contents(child)
            if name == "p" and not any(
                child.find(f"{{*}}pPr/{{*}}rPr/{{*}}{gone}") is not None for gone in _NOT_TEXT[:2]
            ):
                yield "\n"


def _text(element: Any) -> str:
    return "".join(piece for piece in _contents(element) if isinstance(piece, str))


def read_transcription(path: Path, sermon: str) -> Transcription:
    document = open_document(path)
    tables = list(document.element.body.iter(qn("w:tbl")))
    if not tables:
        raise failure(path, "transcription", "The document has no table.", _LAYOUT)
    found, errors = Transcription(), list[Problem]()
    marks: dict[str, list[int]] = {}
    position = 0
    for number, table in enumerate(tables, 1):
        where = f"table {number}"
        try:
            label, corner, numbers, cell = _cells(table, path, where)
            start, text = position, ""
            for piece in _contents(cell):
                if isinstance(piece, str):
                    text += piece
                else:
                    marks.setdefault(piece.comment, []).append(position + len(text))
            position += len(text)
            for line, address in zip(text.split("\n"), _addresses(sermon, label, numbers, path, where), strict=False):
                found.lines.append(ManuscriptLine(address, line, start))
                start += len(line) + 1
            if stray := clean(_text(corner)):
                cause = f"The top right cell has the text {quoted(stray)}, which was not taken."
                found.problems.append(Problem(str(path), where, "unplaced-text", cause, "Words go in the cell below."))
        except UchevalError as error:
            errors += error.problems
    if errors:
        raise UchevalError(*errors)
    if not any(line.text.strip() for line in found.lines):
        raise failure(path, "transcription", "Its tables hold no text.", _LAYOUT)
    for key, text in _comment_texts(document).items():
        if key in marks:
            # A range's two marks come before the comment's own; a comment without a range has only that one.
            found.comments.append(VariantComment(marks[key][0], marks[key][:2][-1], text))
        else:
            cause = f"The comment {quoted(clean(text))} is not on the text, and was not taken."
            found.problems.append(
                Problem(str(path), "", "unplaced-text", cause, "If it is a variant, put it on its words.")
            )
    return found


def _cells(table: Any, path: Path, where: str) -> tuple[Any, Any, Any, Any]:
    rows = [row.findall(qn("w:tc")) for row in table.iterfind(qn("w:tr"))]
    if len(rows) == 2 and len(rows[0]) == 1:  # the label's cell is merged across
        rows[0].append(etree.Element("empty"))
    if [len(row) for row in rows] != [2, 2]:
        size = f"{len(rows)}×{max(map(len, rows), default=0)}"
        cause = f"The table that begins {quoted(clean(_text(table))[:30])} has {size} cells."
        raise failure(path, "transcription", cause, _LAYOUT, where)
    return rows[0][0], rows[0][1], rows[1][0], rows[1][1]


def _addresses(sermon: str, label_cell: Any, numbers_cell: Any, path: Path, where: str) -> Iterator[str]:
    """One for each line, without end: where the numbers run out, it counts on."""
    typed = clean(_text(label_cell))
    label = to_latin(found[1]).replace(" ", "") if (found := _LABEL.fullmatch(typed[:64])) else ""
    label += "." * label[-1:].isdigit()
    if not re.search(r"\d", label) or parse_address(f"{sermon}/{label}1") is None:
        cause = f"The top left cell has {quoted(typed) if typed else 'nothing'}, not a column label."
        raise failure(path, "transcription", cause, _LAYOUT, where)
    numbers = [clean(line) for line in _text(numbers_cell).split("\n")]
    if wrong := [number for number in numbers if number and not re.fullmatch(r"[0-9]{1,4}(\*|\.)?", number)]:
        cause = f"Column {typed} has {quoted(wrong[0])} among its line numbers."
        raise failure(path, "transcription", cause, f"Put one number on each line. {_LAYOUT}", where)
    # Lines above the first number count back from it.
    line = next((int(number.rstrip("*.")) - index for index, number in enumerate(numbers) if number), 1) - 1
    for number in chain(numbers, repeat("")):
        line = int(number.rstrip("*.")) if number else line + 1
        yield f"{sermon}/{label}{max(line, 0):02}{'*' * number.endswith('*')}"


def _comment_texts(document: Any) -> dict[str, str]:
    parts = [
        relation.target_part
        for relation in document.part.rels.values()
        if relation.reltype == RELATIONSHIP_TYPE.COMMENTS
    ]
    comments = (comment for part in parts for comment in etree.fromstring(part.blob).iterfind(qn("w:comment")))
    return {comment.get(qn("w:id"), ""): text for comment in comments if (text := " ".join(_text(comment).split()))}
