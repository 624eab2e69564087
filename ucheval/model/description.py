"""What the editors say of a lemma, beyond what the tables show."""

import re
from typing import NamedTuple

# A link in a note is written [[lemma]], or [[lemma|the text that is shown]].
NOTE_LINK = re.compile(r"\[\[(?P<target>(?:\[[^\[\]\n]*\]|[^\[\]|\n])+?)(?:\\?\|(?P<label>[^\[\]\n]+))?\]\]")


class Headword(NamedTuple):
    """A lemma with the key of its language, which together name one entry."""

    language: str
    lemma: str


class NotePiece(NamedTuple):
    """A stretch of the editors' note, which may link to another entry."""

    text: str
    link: Headword | None = None


class OwnColumn(NamedTuple):
    """What one of the editors' own columns says of a lemma."""

    heading: str
    pieces: tuple[NotePiece, ...]

    @property
    def text(self) -> str:
        return "".join(piece.text for piece in self.pieces)


class Description(NamedTuple):
    """All that the list of lemmas says of one lemma."""

    part_of_speech: str = ""
    meaning: str = ""
    note: tuple[NotePiece, ...] = ()
    see_also: tuple[Headword, ...] = ()
    formerly: tuple[str, ...] = ()  # The pages of these earlier spellings lead to this lemma's.
    columns: tuple[OwnColumn, ...] = ()

    @property
    def note_text(self) -> str:
        return "".join(piece.text for piece in self.note)


Descriptions = dict[Headword, Description]
