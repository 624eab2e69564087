"""Reads a Word document as prose: what its reader sees, with all tracked changes accepted."""

import re
from pathlib import Path
from typing import Any

from ucheval.office import prose
from ucheval.office.document import document_parts
from ucheval.office.document_elements import children_named, name_of, typed_text
from ucheval.office.document_notes import DocumentNotes
from ucheval.office.document_numbers import ListNumbers
from ucheval.office.document_runs import RunReader, RunSetting
from ucheval.office.document_styles import DocumentStyles, W
from ucheval.office.document_tables import read_table
from ucheval.office.package import damaged
from ucheval.office.prose import Block, Inline, Losses, Paragraph, Text
from ucheval.office.prose_limits import MOST_MARKUP, ProseLimits
from ucheval.system.messages import tr

_QUOTATION_STYLES = {"quote", "intense quote", "quotations"}  # The last name is LibreOffice's.
_LONGEST_HEADING = 500  # A paragraph with more characters has an outline level only by mistake.


def read_prose(path: Path) -> tuple[list[Block], Losses]:
    """Returns the paragraphs and tables of a Word document, and a record of what in it cannot be shown."""
    try:
        reader = _Reader(path)
        return reader.body(), reader.losses
    except (ValueError, OverflowError, RecursionError):
        raise damaged(str(path), tr("its text is malformed")) from None


def _text_of(inlines: list[Inline]) -> str:
    return "".join(inline.text for inline in inlines if isinstance(inline, Text))


class _Reader:
    """Reads the paragraphs and tables of one document, and collects its losses."""

    def __init__(self, path: Path) -> None:
        self._parts = parts = document_parts(path, MOST_MARKUP)
        self._document = parts.tree(parts.main_part)
        self._has_white_pages = self._document.find(f"{W}background") is None
        self.losses = Losses()
        self._styles = DocumentStyles(self._tree("styles"))
        self._numbers = ListNumbers(self._tree("numbering"), self._styles)
        self._limits = ProseLimits(parts.name)
        notes = DocumentNotes(parts, self._document, self._tree("settings"), self.losses)
        self._runs = RunReader(parts, self._styles, notes, self._limits, self.losses, self._read_blocks)
        self._depth = 0

    def _tree(self, kind: str) -> Any:
        return next(map(self._parts.tree, self._parts.related(self._parts.main_part, kind)), None)

    def body(self) -> list[Block]:
        """Reads the document's body, and notes its comments, headers and footers as losses."""
        blocks = self._read_blocks(self._document)
        comments = self._tree("comments")
        for comment in () if comments is None else comments.iterfind("*"):
            self.losses.add(prose.COMMENT, typed_text(comment))
        for kind in ("header", "footer"):
            for part in dict.fromkeys(self._parts.related(self._parts.main_part, kind)):
                if (text := typed_text(self._parts.tree(part))).strip("0123456789 -–—/."):
                    self.losses.add(prose.MARGIN, text)
        return blocks

    def _read_blocks(self, element: Any) -> list[Block]:
        """Reads the paragraphs and tables of the body, a cell, a note or a text box."""
        self._limits.check_depth(self._depth)
        self._depth += 1
        blocks: list[Block] = []
        inlines: list[Inline] = []  # These belong to a paragraph that runs on into the next.
        boxes: list[Block] = []
        for child in children_named(element, "p", "tbl", "altChunk"):
            self._limits.count_paragraph()
            if name_of(child) == "p":
                inlines += self._runs.contents(child, self._run_setting(child, boxes))
                if not self._runs_on(child):
                    blocks += [self._paragraph(child, inlines), *boxes]
                    inlines, boxes = [], []
                continue
            blocks += [self._plain_paragraph(inlines), *boxes]
            inlines, boxes = [], []
            if name_of(child) == "tbl":
                blocks.append(read_table(child, self._cell, self.losses))
            else:
                self.losses.add(prose.FIELD, self._runs.target_of(child) or "?")
        self._depth -= 1
        return [*blocks, self._plain_paragraph(inlines), *boxes]

    def _cell(self, cell: Any) -> list[Block]:
        if cell.find(f"{W}p") is None:
            self._limits.count_paragraph()
        return self._read_blocks(cell)

    def _runs_on(self, paragraph: Any) -> bool:
        """Tells whether a paragraph runs on into the next. Word keeps a dropped capital in a paragraph of its own."""
        frame = paragraph.find(f"{W}pPr/{W}framePr")
        is_dropped_capital = frame is not None and frame.get(f"{W}dropCap") in ("drop", "margin")
        return is_dropped_capital or not self._styles.has_mark(paragraph)

    def _heading_level(self, paragraph: Any) -> int:
        """Returns a heading's level from 1, or 0 for ordinary text, to which Word gives the level after the last."""
        names = self._styles.names(paragraph)
        if names[0] == "title":
            return 1
        if (level := self._styles.of_paragraph(paragraph, "outlineLvl")) is not None:
            return int(level) + 1 if 0 <= int(level) < 9 else 0
        return next((int(match[1]) for name in names if (match := re.fullmatch("heading ?([1-9])", name))), 0)

    def _run_setting(self, paragraph: Any, boxes: list[Block]) -> RunSetting:
        styles = self._styles.around(paragraph)
        if self._heading_level(paragraph):  # the site and the book have their own weight for headings
            styles = [{name: value for name, value in style.items() if name != "b"} for style in styles]
        is_in_body = self._depth == 1 and self._has_white_pages
        return RunSetting(styles, boxes, is_on_white=is_in_body and not self._styles.of_paragraph(paragraph, "shd"))

    def _paragraph(self, paragraph: Any, inlines: list[Inline]) -> Paragraph:
        item = self._numbers.next_item(paragraph)
        if item and not item.is_as_in_word:
            self.losses.add(prose.NUMBER, item.label)
        if item and not item.label and not item.is_bullet:
            item = None
        is_quotation = not _QUOTATION_STYLES.isdisjoint(self._styles.names(paragraph))
        level = self._heading_level(paragraph) if len(_text_of(inlines)) <= _LONGEST_HEADING else 0
        if level:
            self._limits.count_heading()
        return self._plain_paragraph(inlines)._replace(heading=level, is_quotation=is_quotation, item=item)

    def _plain_paragraph(self, inlines: list[Inline]) -> Paragraph:
        self._limits.check_paragraph(_text_of(inlines))
        return Paragraph(inlines)
