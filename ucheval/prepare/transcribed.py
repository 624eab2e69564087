"""What every kind of transcription gives: lines with addresses, variants, and all else that it shows."""

from bisect import bisect_left
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from ucheval.office.document_text import ENDNOTE, FOOTNOTE, Aside, CommentMark, Piece, Remark, Struck, text_of
from ucheval.prepare.tei_source import NOTE, OTHER_READING
from ucheval.system.messages import marked
from ucheval.system.problems import Problem

REPLY, STRAY_COMMENT = marked("reply to a comment"), marked("comment that is not on the text")
EDITORS_FORM, EDITORS_MARK = marked("editor's form of a word"), marked("editor's mark on the text")
NUMBER, TITLE = marked("number or reference in the text"), marked("text before the first address")
_AFTER_THEIR_WORD = (FOOTNOTE, ENDNOTE, REPLY, STRAY_COMMENT, NOTE, OTHER_READING, EDITORS_FORM, EDITORS_MARK)


class ManuscriptLine(NamedTuple):
    address: str
    text: str
    start: int  # places count through the text of the whole transcription


class VariantComment(NamedTuple):
    start: int
    end: int
    text: str


class SideNote(NamedTuple):
    """Something that the document shows, but that is neither a word nor a variant."""

    place: int
    kind: str
    text: str

    @property
    def follows_its_word(self) -> bool:
        return self.kind in _AFTER_THEIR_WORD


@dataclass
class Transcription:
    lines: list[ManuscriptLine] = field(default_factory=list)
    comments: list[VariantComment] = field(default_factory=list)
    notes: list[SideNote] = field(default_factory=list)
    struck: dict[int, str] = field(default_factory=dict)  # by place
    problems: list[Problem] = field(default_factory=list)  # what else the user should know of how it was read
    has_lines: bool = True  # False where addresses end at the column. `lines` are then short stretches of its text


class Collector:
    """Puts a transcription together from its pieces, which must be given in the order of the text."""

    def __init__(self) -> None:
        self.found = Transcription()
        self.place = 0
        self.marks: dict[str, list[int]] = {}  # by comment, where it is marked in the text
        self.stray_marks: dict[str, int] = {}

    def take_lines(self, addresses: Iterable[str], pieces: list[Piece]) -> None:
        """There is one address for each line of the pieces' text."""
        start = self.place
        for line, address in zip(text_of(pieces).split("\n"), addresses, strict=True):
            self.found.lines.append(ManuscriptLine(address, line, start))
            start += len(line) + 1
        for piece in pieces:
            if isinstance(piece, str):
                self.place += len(piece)
            elif isinstance(piece, CommentMark):
                self.marks.setdefault(piece.comment, []).append(self.place)
            else:
                self.take_aside([piece])
        self.place = start

    def take_aside(self, pieces: list[Piece], text_is: str = "") -> None:
        """Takes all but the text, and that too if `text_is` says what kind of note it makes."""
        if text_is and (text := " ".join(text_of(pieces).split())):
            self.found.notes.append(SideNote(self.place, text_is, text))
        for piece in pieces:
            if isinstance(piece, Aside) and piece.text:
                self.found.notes.append(SideNote(self.place, piece.kind, piece.text))
            elif isinstance(piece, Struck) and piece.text:
                self.found.struck[self.place] = self.found.struck.get(self.place, "") + piece.text
            elif isinstance(piece, CommentMark):
                self.stray_marks[piece.comment] = self.place + 1

    def take_remarks(self, remarks: dict[str, Remark]) -> None:
        text = "\n".join(line.text for line in self.found.lines)
        struck = sorted(self.found.struck)
        for key, remark in remarks.items():
            marks = self.marks.get(key) or self.marks.get(remark.answers or "")
            if not marks:
                kind = REPLY if remark.answers else STRAY_COMMENT
                self.found.notes.append(SideNote(self.stray_marks.get(key, 0), kind, remark.text))
                continue
            # A range's two marks come before the comment's own; a comment without a range has only that one.
            start, end = marks[0], marks[:2][-1]
            covers_struck = bisect_left(struck, start) < bisect_left(struck, end + 1)
            if remark.answers:
                self.found.notes.append(SideNote(end, REPLY, remark.text))
            elif covers_struck and not text[start:end].strip():  # it must not pass to the word before
                self.found.notes.append(SideNote(end, STRAY_COMMENT, remark.text))
            else:
                self.found.comments.append(VariantComment(start, end, remark.text))
