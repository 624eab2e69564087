"""A Word document's text as its reader sees it, with all tracked changes accepted."""

import re
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from ucheval.office.document_elements import as_shown, children_named, name_of, symbol_of
from ucheval.office.document_numbers import ListNumbers
from ucheval.office.document_styles import DocumentStyles, W, is_on, value_at
from ucheval.office.parts import Parts
from ucheval.system.messages import marked

# These kinds of text stand beside the running text.
FOOTNOTE, ENDNOTE, TEXT_BOX, RUBY = marked("footnote"), marked("endnote"), marked("text box"), marked("ruby text")
NOTE_MARK = marked("raised note mark")
INNER_TABLE, PICTURE, MARGIN = marked("table within a cell"), marked("picture"), marked("header or footer")

_SIGNS = {"tab": " ", "ptab": " ", "cr": "\n", "noBreakHyphen": "-", "softHyphen": "\u00ad"}
_COMMENT_MARKS = ("commentRangeStart", "commentRangeEnd", "commentReference")
# Two raised Greek letters are the ending of an abbreviated word.
_ENDING = re.compile("[\u0386-\u03ff\u1f00-\u1ffc]{2}")
_WORD_2010 = "{http://schemas.microsoft.com/office/word/2010/wordml}"
_WORD_2012 = "{http://schemas.microsoft.com/office/word/2012/wordml}"


class CommentMark(NamedTuple):
    """Where a comment's range starts or ends."""

    comment: str


class Aside(NamedTuple):
    """Text that stands beside the running text, such as a footnote or a text box."""

    kind: str
    text: str


class Struck(NamedTuple):
    """Text that is struck out, hidden or deleted."""

    text: str


class ListNumber(NamedTuple):
    """The automatic number of the paragraph that follows."""

    number: int
    label: str = ""  # This is what Word shows, such as 14. or 12r14.


Piece = str | CommentMark | Aside | Struck | ListNumber  # in the text, a line break ends each paragraph


class TableCell(NamedTuple):
    """The contents of one cell of a Word table, with its column."""

    column: int  # Columns are counted in the table's grid, where a merged cell takes several.
    pieces: list[Piece]


class DocumentTable(NamedTuple):
    """A Word table as rows of cells."""

    rows: list[list[TableCell]]
    struck: list[Struck]  # This is the text of the rows and cells that are gone as a whole.

    @property
    def pieces(self) -> list[Piece]:
        """The pieces of all its cells, row by row."""
        pieces: list[Piece] = []
        for row in self.rows:
            for cell in row:
                pieces += cell.pieces
        return pieces


class Remark(NamedTuple):
    """One of Word's comments."""

    text: str
    answers: str | None  # This is the id of the comment to which it is a reply.


def text_of(pieces: Iterable[object]) -> str:
    """Joins the running text among the pieces, and leaves out notes, marks and struck text."""
    return "".join(piece for piece in pieces if isinstance(piece, str))


def _on_one_line(pieces: Iterable[Piece]) -> str:
    """Joins the pieces into one line, with the notes and other asides in their places."""
    with_asides = (f" {piece.text} " if isinstance(piece, Aside) else piece for piece in pieces)
    return " ".join(text_of(with_asides).split())


def _as_struck_text(element: Any) -> Struck:
    paragraphs = (paragraph.iter(f"{W}t", f"{W}delText") for paragraph in element.iter(f"{W}p"))
    lines = []
    for texts in paragraphs:
        lines.append("".join(text.text or "" for text in texts))
    return Struck(" ".join(lines) + " ")


class DocumentText:
    """Reads a document as pieces of text. Raises ValueError for what Word would have to repair."""

    def __init__(self, parts: Parts, has_note_marks: bool = False) -> None:
        """With `has_note_marks`, a short raised text points to a note. In a transcription it is part of its word."""
        self._parts, self._has_note_marks = parts, has_note_marks
        self._styles = DocumentStyles(self._tree("styles"))
        self._numbers = ListNumbers(self._tree("numbering"), self._styles)
        self._notes: dict[tuple[str, str], Any] = {}
        for kind in (FOOTNOTE, ENDNOTE):
            for tree in self._trees(f"{kind}s"):
                for note in tree.iterfind("*"):
                    self._notes[kind, note.get(f"{W}id")] = note
        self._mark_follows = False

    def _trees(self, kind: str) -> list[Any]:
        related = dict.fromkeys(self._parts.related(self._parts.main_part, kind))
        return [self._parts.tree(part) for part in related]

    def _tree(self, kind: str) -> Any:
        return next(iter(self._trees(kind)), None)

    def blocks(self) -> Iterator[DocumentTable | list[Piece]]:
        """Yields the document's tables and the paragraphs between them, in their order."""
        for block in children_named(self._parts.tree(self._parts.main_part), "p", "tbl", "altChunk"):
            yield self._table(block) if name_of(block) == "tbl" else list(self._element(block))

    def margins(self) -> list[Aside]:
        """Returns the texts of the headers and footers, except those that are only page numbers."""
        texts = (_on_one_line(self._contents(tree)) for kind in ("header", "footer") for tree in self._trees(kind))
        return [Aside(MARGIN, text) for text in dict.fromkeys(texts) if text.strip("0123456789 -–—/.")]

    def remarks(self) -> dict[str, Remark]:
        """Returns Word's comments by their ids."""
        comments = [comment for tree in self._trees("comments") for comment in tree.iterfind(f"{W}comment")]
        owners = {
            paragraph.get(f"{_WORD_2010}paraId"): c.get(f"{W}id", "") for c in comments for paragraph in c.iter(f"{W}p")
        }
        answers = {
            owners.get(thread.get(f"{_WORD_2012}paraId", "")): owners.get(thread.get(f"{_WORD_2012}paraIdParent", ""))
            for tree in self._trees("commentsExtended")
            for thread in tree.iterfind("*")
        }
        texts = {comment.get(f"{W}id", ""): _on_one_line(self._contents(comment)) for comment in comments}
        return {key: Remark(text, answers.get(key)) for key, text in texts.items() if text}

    def _table(self, element: Any) -> DocumentTable:
        table = DocumentTable([], [])
        for row in children_named(element, "tr"):
            if value_at(row, "trPr", "del") or is_on(value_at(row, "trPr", "hidden")):
                table.struck.append(_as_struck_text(row))
                continue
            table.rows.append([])
            column = int(value_at(row, "trPr", "gridBefore") or 0)
            for cell in children_named(row, "tc"):
                if value_at(cell, "tcPr", "cellDel"):
                    table.struck.append(_as_struck_text(cell))
                else:
                    table.rows[-1].append(TableCell(column, list(self._contents(cell))))
                column += int(value_at(cell, "tcPr", "gridSpan") or 1)
        return table

    def _contents(self, element: Any) -> Iterator[Piece]:
        for child in element.iterfind("*"):
            yield from self._element(child)

    def _element(self, element: Any) -> Iterator[Piece]:
        match name := name_of(element):
            case "p":
                yield from self._paragraph(element)
            case "r":
                yield from self._run(element)
            case "t" | "delText":
                yield from self._text((element.text or "").replace("\n", " ").replace("\r", " "))
            case "sym":
                yield from self._text(symbol_of(element))
            case "br":
                yield "" if element.get(f"{W}type") in ("page", "column") else "\n"
            case "del" | "moveFrom":
                yield from _as_struck_pieces(self._contents(element), leaves_gaps=False)
            case "footnoteReference" | "endnoteReference":
                yield from self._note(name.removesuffix("Reference"), element)
            case "ruby":
                for base in element.iterfind(f"{W}rubyBase"):
                    yield from self._contents(base)
                yield from self._asides(RUBY, element.iterfind(f"{W}rt"))
            case "tbl":
                cells = [cell for row in self._table(element).rows for cell in row]
                yield Aside(INNER_TABLE, _on_one_line(piece for cell in cells for piece in cell.pieces))
            case "drawing" | "pict" | "object" | "altChunk":
                boxes = list(children_named(element, "txbxContent"))
                yield from self._asides(TEXT_BOX, boxes) if boxes else [Aside(PICTURE, "[picture]")]
            case "AlternateContent":  # the same thing for newer and for older programs
                for choice in element.findall("*")[:1]:
                    yield from self._contents(choice)
            case "sdt" if is_on(value_at(element, "sdtPr", "showingPlcHdr")):
                pass  # "Click here to enter text"
            case _ if name in _COMMENT_MARKS:
                yield CommentMark(element.get(f"{W}id", ""))
            case _ if name in _SIGNS:
                yield _SIGNS[name]
            case _ if not name.endswith("Pr"):
                yield from self._contents(element)

    def _paragraph(self, paragraph: Any) -> Iterator[Piece]:
        has_mark = self._styles.has_mark(paragraph)
        if has_mark and (item := self._numbers.next_item(paragraph)) and item.number is not None:
            yield ListNumber(item.number, item.label)
        yield from self._contents(paragraph)
        self._mark_follows = False
        if has_mark:
            yield "\n"

    def _run(self, run: Any) -> Iterator[Piece]:
        look = self._styles.look(run, self._styles.around(next(run.iterancestors(f"{W}p"), None)))
        if look.is_hidden:
            return _as_struck_pieces(self._contents(run), leaves_gaps=False)
        if look.is_struck:
            return _as_struck_pieces(self._contents(run), leaves_gaps=True)
        pieces = [as_shown(piece, look.font) if isinstance(piece, str) else piece for piece in self._contents(run)]
        text = text_of(pieces)
        if self._has_note_marks and look.is_raised and text.strip() and not _ENDING.search(text):
            return iter([Aside(NOTE_MARK, text.strip()), re.sub(r"\S", "", text)])
        return iter(pieces)

    def _text(self, text: str) -> Iterator[str]:
        if self._mark_follows and text.strip():
            self._mark_follows = False
            text = re.sub(r"^\S+", "", text)
        yield text

    def _note(self, kind: str, reference: Any) -> Iterator[Aside]:
        note = self._notes.pop((kind, reference.get(f"{W}id")), None)
        yield from self._asides(kind, [] if note is None else [note])
        self._mark_follows = is_on(reference.get(f"{W}customMarkFollows"))

    def _asides(self, kind: str, elements: Iterable[Any]) -> Iterator[Aside]:
        for element in elements:
            if text := _on_one_line(self._contents(element)):
                yield Aside(kind, text)


def _as_struck_pieces(pieces: Iterable[Piece], leaves_gaps: bool) -> Iterator[Piece]:
    """Yields the pieces with their text marked as struck.

    Struck text still takes its room, so its spaces and line breaks part what stands around it.
    """
    for piece in pieces:
        if isinstance(piece, str):
            yield Struck(piece)
            if leaves_gaps:
                yield re.sub(r"\S", "", piece)
        else:
            yield Struck(piece.text) if isinstance(piece, Aside) else piece
