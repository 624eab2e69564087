"""Prose as a Word document holds it: paragraphs, tables, notes and pictures, and what of it cannot be shown."""

from dataclasses import dataclass
from typing import NamedTuple

from ucheval.office.document_numbers import ListItem
from ucheval.system.messages import marked

# How a text can be set off. A text's `marks` are in this order.
BOLD, ITALIC, UNDERLINED, STRUCK, RAISED, LOWERED = "bold", "italic", "underlined", "struck", "raised", "lowered"
CAPITALS, SMALL_CAPITALS = "capitals", "small capitals"


class Text(NamedTuple):
    """A stretch of text that is all set off in the same way, and may be a link."""

    text: str  # A line break is written as \n.
    marks: tuple[str, ...] = ()
    link: str = ""


class Picture(NamedTuple):
    """A picture within a paragraph."""

    data: bytes  # The data hold only what Word shows of the picture.
    suffix: str  # The suffix is png, jpg, gif or svg.
    width: float  # The width is in points, and is 0 where the document does not say.
    description: str


class Note(NamedTuple):
    """A footnote or an endnote, at the place that refers to it."""

    name: str  # A name such as footnote-3 is made from the document's own id.
    mark: str
    blocks: list["Block"]


Inline = Text | Picture | Note


class Paragraph(NamedTuple):
    """A paragraph of prose, which may be a heading, a quotation or an item of a list."""

    inlines: list[Inline]
    heading: int = 0  # This is a heading's level from 1, or 0 for ordinary text.
    is_quotation: bool = False
    item: ListItem | None = None


@dataclass
class ProseCell:
    """A cell of a table, with the number of columns and rows that it spans."""

    blocks: list["Block"]
    columns: int = 1
    rows: int = 1


class ProseTable(NamedTuple):
    """A table in prose, whose first rows may be its heading."""

    rows: list[list[ProseCell]]  # a merged cell stands in its first row only
    heading_rows: int


Block = Paragraph | ProseTable


class Loss(NamedTuple):
    """A kind of thing that is not shown as Word shows it. Both sentences are yet to be translated."""

    cause: str  # The cause has {listed} in the place of the examples.
    remedy: str
    code: str = "site-page"


_AS_PICTURE = marked("Put a PNG or JPEG picture of it in its place.")
_INTO_THE_TEXT = marked("If readers should see it, put it into the text.")

HIDDEN = Loss(marked("Text that is hidden or deleted was not published: {listed}."), _INTO_THE_TEXT, "struck-out")
COMMENT = Loss(marked("Comments were not published: {listed}."), _INTO_THE_TEXT)
MARGIN = Loss(marked("Headers and footers were not published: {listed}."), _INTO_THE_TEXT)
DRAWING = Loss(marked("Drawings, diagrams and charts were left out: {listed}."), _AS_PICTURE)
EQUATION = Loss(marked("Equations were left out: {listed}."), _AS_PICTURE)
PICTURE = Loss(marked("Pictures that cannot be shown were left out: {listed}."), _AS_PICTURE)
LARGE_PICTURE = Loss(
    marked("Pictures that are over the limit of pixels were left out: {listed}."),
    marked("Make them smaller, with Compress Pictures in Word."),
)
FIELD = Loss(
    marked("Fields and inserted files whose text Word has not stored were left out: {listed}."),
    marked("Type their text in their place."),
)
PAGE_NUMBER = Loss(
    marked("Word's page numbers are not those of the book, and were left out of its table of contents: {listed}."),
    marked("Take that table out. The site and the book list the headings themselves."),
)
PAGE_REFERENCE = Loss(
    marked("References to Word's pages are wrong in the site and the book: {listed}."),
    marked("Refer to a heading instead."),
)
LINK = Loss(
    marked("Links that lead to no web or mail address are shown as plain text: {listed}."),
    marked("Correct the link."),
)
NUMBER = Loss(
    marked("Numbers of an unusual format are shown in digits: {listed}."),
    marked("Choose digits, letters or Roman numerals for them in Word."),
)


class Losses:
    """Collects what could not be shown of a document, with the examples of each kind of loss given once."""

    def __init__(self) -> None:
        self.examples: dict[Loss, dict[str, None]] = {}

    def add(self, loss: Loss, example: str) -> None:
        if example := " ".join(example.split()):
            self.examples.setdefault(loss, {})[example] = None
