"""The lines and columns of a transcription, before they have their addresses."""

import re
from bisect import bisect_right
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from ucheval.dictionary.cell_words import has_letters
from ucheval.office.document_text import Piece
from ucheval.prepare.folio_labels import Label
from ucheval.prepare.source_words import HYPHENS

_MOST_WORDS_IN_A_LINE = 25
# Excel cannot store these signs.
_CONTROLS = re.compile("[\x00-\x08\x0e-\x1f\ufffe\uffff]")
_ENDS_OF_LINES = re.compile("\r\n|[\n\r\v\f\x85\u2028\u2029]")


@dataclass
class TranscribedLine:
    """One typed line of a transcription, with its number and the notes and marks that stand in it."""

    where: int  # This is the line of the file, which messages name.
    text: str = ""
    beside: list[tuple[int, Piece]] = field(default_factory=list)  # Each note or mark has its place in the text.
    number: int | None = None  # The number is None unless the file gives it.
    star: str = ""
    may_jump: bool = False  # If this is set, the number need not follow from the lines above.
    is_heading: bool = False
    ends_of_paragraphs: set[int] = field(default_factory=set)  # These are places in the text.

    @property
    def is_a_paragraph(self) -> bool:
        """Whether this line has more words than any line of a manuscript would."""
        return sum(map(has_letters, self.text.split())) > _MOST_WORDS_IN_A_LINE

    @property
    def pieces(self) -> list[Piece]:
        """The line's text, with its notes and marks at their places."""
        pieces: list[Piece] = []
        start = 0
        for place, piece in self.beside:
            pieces += [self.text[start:place], piece]
            start = place
        return [*pieces, self.text[start:]]

    def parts(self, spans: Sequence[tuple[int, int]]) -> list["TranscribedLine"]:
        """Returns a line for each stretch between these starts and ends.

        A note in the rest of the text goes with a neighbour.
        """
        parts = [TranscribedLine(self.where, self.text[start:end]) for start, end in spans]
        starts = [start for start, _ in spans]
        for place, piece in self.beside:
            index = max(bisect_right(starts, place) - 1, 0)
            within = min(max(place - starts[index], 0), len(parts[index].text))
            parts[index].beside.append((within, piece))
        return parts

    def trim(self, start: int = 0) -> None:
        """Keeps the text from this place on, without spaces at either end."""
        start = len(self.text) - len(self.text[start:].lstrip())
        (kept,) = self.parts([(start, len(self.text.rstrip()))])
        self.text = kept.text
        self.beside = kept.beside

    def run_on(self) -> None:
        """Shows by a hyphen that the last word goes on in the next line."""
        self.trim()
        self.text = re.sub(f" ?[{HYPHENS}=]$", "", self.text) + "-"
        self.trim()


@dataclass
class TextColumn:
    """One column or page of a transcription, with its label and its lines."""

    label: Label | None  # A poem may have no label, and only the numbers of its verses.
    where: int
    lines: list[TranscribedLine] = field(default_factory=list)
    has_lines: bool = True  # This is False where the lines are paragraphs of running text.


def lines_of(pieces: Iterable[Piece]) -> list[TranscribedLine]:
    """Splits some pieces into lines as they were typed."""
    lines = [TranscribedLine(1)]
    for piece in pieces:
        if not isinstance(piece, str):
            lines[-1].beside.append((len(lines[-1].text), piece))
            continue
        for index, text in enumerate(_ENDS_OF_LINES.split(piece)):
            if index:
                lines.append(TranscribedLine(len(lines) + 1))
            text = _CONTROLS.sub("\ufffd", re.sub("[\ufeff\u200b\u200e\u200f]|\x1a$", "", text))
            lines[-1].text += re.sub(r"\s", " ", text)
    return lines
