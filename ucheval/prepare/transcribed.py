"""Defines what every kind of transcription gives: lines with addresses, variants, and all else that it shows."""

from bisect import bisect_left
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from ucheval.office.document_text import ENDNOTE, FOOTNOTE, Aside, CommentMark, Piece, Remark, Struck, text_of
from ucheval.prepare.tei_source import NOTE, OTHER_READING
from ucheval.system.messages import marked
from ucheval.system.problems import Problem

REPLY = marked("reply to a comment")
STRAY_COMMENT = marked("comment that is not on the text")
EDITORS_FORM = marked("editor's form of a word")
EDITORS_MARK = marked("editor's mark on the text")
NUMBER = marked("number or reference in the text")
TITLE = marked("text before the first address")
_AFTER_THEIR_WORD = (FOOTNOTE, ENDNOTE, REPLY, STRAY_COMMENT, NOTE, OTHER_READING, EDITORS_FORM, EDITORS_MARK)


class ManuscriptLine(NamedTuple):
    """One line of the manuscript, with its address."""

    address: str
    text: str
    start: int  # Places are counted through the text of the whole transcription.


class VariantComment(NamedTuple):
    """A comment that gives the variants of a stretch of the text."""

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
    """All that was read from a transcription's file."""

    lines: list[ManuscriptLine] = field(default_factory=list)
    comments: list[VariantComment] = field(default_factory=list)
    notes: list[SideNote] = field(default_factory=list)
    struck: dict[int, str] = field(default_factory=dict)  # The text that is struck out, by its place.
    problems: list[Problem] = field(default_factory=list)  # These are findings about how it was read.
    # This is False where addresses end at the column. `lines` are then short stretches of its text.
    has_lines: bool = True


class Collector:
    """Puts a transcription together from its pieces, which must be given in the order of the text."""

    def __init__(self) -> None:
        self.transcription = Transcription()
        self.place = 0
        self.marks: dict[str, list[int]] = {}  # The places at which each comment is marked in the text.
        self.stray_marks: dict[str, int] = {}

    def take_lines(self, addresses: Iterable[str], pieces: list[Piece]) -> None:
        """Adds the lines of some pieces, with their notes and marks. There must be one address for each line."""
        start = self.place
        for line, address in zip(text_of(pieces).split("\n"), addresses, strict=True):
            self.transcription.lines.append(ManuscriptLine(address, line, start))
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
        """Records the notes, marks and deleted text among some pieces.

        Their text becomes a note too if `text_is` names its kind.
        """
        if text_is and (text := " ".join(text_of(pieces).split())):
            self.transcription.notes.append(SideNote(self.place, text_is, text))
        for piece in pieces:
            if isinstance(piece, Aside) and piece.text:
                self.transcription.notes.append(SideNote(self.place, piece.kind, piece.text))
            elif isinstance(piece, Struck) and piece.text:
                self.transcription.struck[self.place] = self.transcription.struck.get(self.place, "") + piece.text
            elif isinstance(piece, CommentMark):
                self.stray_marks[piece.comment] = self.place + 1

    def take_remarks(self, remarks: dict[str, Remark]) -> None:
        """Records a document's comments as variants. Replies, and comments that are not on the text, become notes."""
        text = "\n".join(line.text for line in self.transcription.lines)
        struck = sorted(self.transcription.struck)
        for key, remark in remarks.items():
            marks = self.marks.get(key) or self.marks.get(remark.answers or "")
            if not marks:
                kind = REPLY if remark.answers else STRAY_COMMENT
                self.transcription.notes.append(SideNote(self.stray_marks.get(key, 0), kind, remark.text))
                continue
            # A range's two marks come before the comment's own; a comment without a range has only that one.
            start = marks[0]
            end = marks[:2][-1]
            covers_struck = bisect_left(struck, start) < bisect_left(struck, end + 1)
            if remark.answers:
                self.transcription.notes.append(SideNote(end, REPLY, remark.text))
            elif covers_struck and not text[start:end].strip():  # It must not pass to the word before.
                self.transcription.notes.append(SideNote(end, STRAY_COMMENT, remark.text))
            else:
                self.transcription.comments.append(VariantComment(start, end, remark.text))
