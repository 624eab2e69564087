"""Reads a transcription in TEI, where breaks mark the manuscript's pages, columns and lines."""

import re
from pathlib import Path
from typing import Any

from ucheval.model.edition import Witnesses
from ucheval.office.document_text import Piece
from ucheval.office.package import damaged
from ucheval.prepare.folio_labels import Label, parse_label, with_column
from ucheval.prepare.line_addresses import address_finding, refusal, take_columns
from ucheval.prepare.source_text import file_contents
from ucheval.prepare.source_words import HYPHENS
from ucheval.prepare.tei_manuscript import HEADING, LOST, VERSE, Break, EncodedVariant, ManuscriptWalk, Step
from ucheval.prepare.tei_source import END_OF_PARAGRAPH, NO_BREAK, all_text, bodies_of, tei_root
from ucheval.prepare.tei_variants import take_variants
from ucheval.prepare.tei_witnesses import COLUMN, LINE, PAGE, TeiWitnesses
from ucheval.prepare.text_lines import TextColumn, TranscribedLine
from ucheval.prepare.transcribed import Collector, Transcription
from ucheval.system.messages import marked, tr
from ucheval.system.problems import UchevalError, failure, first_few, quoted

_EXAMPLE = marked('Begin each page with <pb n="12r"/>, each column with <cb n="a"/> and each line with <lb n="1"/>.')


def tei_steps(path: Path, root: Any, walk: ManuscriptWalk) -> list[Step]:
    """Returns all that a walk through a TEI file yields, and refuses a file that is nested too deeply."""
    try:
        return list(walk.whole(root))
    except RecursionError:
        raise damaged(str(path), tr("its text is malformed")) from None


def read_tei(path: Path, sermon: str, witnesses: Witnesses | None) -> Transcription:
    root = tei_root(path, file_contents(path), "transcription")
    main = witnesses.main if witnesses else ""
    named = TeiWitnesses(root, tuple(witnesses.descriptions) if witnesses else ())
    walk = ManuscriptWalk(path, named, main, named.own_breaks(path, root, main), with_variants=True)
    steps = tei_steps(path, root, walk)
    has_line_breaks = any(isinstance(step, Break) and step.kind == LINE for step in steps)
    pages = _Pages(path, VERSE if not has_line_breaks and _is_in_verses(root) else LINE)
    for step in steps:
        if isinstance(step, Break):
            pages.take_break(step)
        elif not isinstance(step, EncodedVariant):
            pages.take(step)
    collector = Collector()
    take_columns(path, pages.finished(), sermon, collector)
    if pages.counted:
        cause = tr(
            "Pages without a number were counted on from the one before: {listed}.", listed=first_few(pages.counted, 3)
        )
        collector.transcription.problems.append(address_finding(path, cause, tr("Check them.")))
    take_variants(path, [step for step in steps if isinstance(step, EncodedVariant)], witnesses, collector)
    return collector.transcription


def _is_in_verses(root: Any) -> bool:
    """Says whether most of a file's text stands in verses.

    A few verses that are quoted in prose are not the manuscript's lines.
    """
    in_verses = sum(len(all_text(verse)) for body in bodies_of(root) for verse in body.iter("{*}l"))
    return 2 * in_verses > sum(len(all_text(body)) for body in bodies_of(root))


def _has_text(column: TextColumn) -> bool:
    return any(line.text for line in column.lines)


class _Pages:
    """Lays out the text of a TEI file in columns and lines."""

    def __init__(self, path: Path, kind_of_line: str) -> None:
        self.path = path
        self.kind_of_line = kind_of_line
        self.columns = [TextColumn(None, 1, [TranscribedLine(1)], has_lines=False)]
        self.counted: list[str] = []
        self.page: Label | None = None
        self.page_has_columns = False
        self.last_with_text: TranscribedLine | None = None
        self.joins = False  # If this is set, the next text continues the last word.
        self.follows_a_gap = False

    def take(self, piece: Piece) -> None:
        """Adds a piece of text to the present line, or puts a note beside it."""
        line = self.columns[-1].lines[-1]
        if not isinstance(piece, str):
            line.beside.append((len(line.text), piece))
            return
        if piece == NO_BREAK:
            self._continue_the_last_word()
            return
        if piece == END_OF_PARAGRAPH:
            line.ends_of_paragraphs.add(len(line.text.rstrip()))
        text = re.sub(r"\s+", " ", piece)
        if self.joins or line.text[-1:] in ("", " "):
            text = text.lstrip()
        if text:
            line.text += text
            self.last_with_text = line
            self.joins = False

    def _continue_the_last_word(self) -> None:
        line = self.columns[-1].lines[-1]
        if line.text:
            line.text = re.sub(f"[{HYPHENS}]$", "", line.text.rstrip())
            line.trim()
        elif self.last_with_text:
            self.last_with_text.run_on()
        self.joins = True

    def take_break(self, tei_break: Break) -> None:
        """Begins the page, the column or the line that a break marks."""
        if tei_break.kind == LOST:
            self.follows_a_gap = True
            return
        if tei_break.kind == HEADING and not self.columns[-1].lines[-1].text:
            self.columns[-1].lines[-1].is_heading = True
        if tei_break.kind in (PAGE, COLUMN):
            label = self._page_label(tei_break) if tei_break.kind == PAGE else self._column_label(tei_break)
            self.columns.append(TextColumn(label, tei_break.where, [TranscribedLine(tei_break.where)], has_lines=False))
        elif tei_break.kind == self.kind_of_line:
            self._begin_line(tei_break)
        else:
            return
        self.follows_a_gap = False
        if tei_break.is_within_a_word:
            self._continue_the_last_word()

    def _not_understood(self, found: Break) -> UchevalError:
        if found.number:
            cause = tr(
                "The number {number} of this <{name}> is not understood here.",
                number=quoted(found.number),
                name=found.kind,
            )
        else:
            cause = tr("This <{name}> has no number, and none follows from what stands before it.", name=found.kind)
        return refusal(self.path, found.where, cause, tr(_EXAMPLE))

    def _page_label(self, page_break: Break) -> Label:
        """Returns the label of a page's break. A page without a number is counted on from the one before."""
        if page_break.number:
            page = parse_label(page_break.number)
        else:
            page = self.page.following_page if self.page and not self.follows_a_gap else None
            self.counted.append(str(page))
        if page is None:
            raise self._not_understood(page_break)
        self.page = page
        self.page_has_columns = False
        return page

    def _column_label(self, column_break: Break) -> Label:
        """Returns the label of a column's break.

        Its number is a letter, a count or a whole label. Text above a page's second column is in its first.
        """
        before = self.columns[-1]
        label = parse_label(column_break.number)
        if self.page is None:
            if label is None:
                raise self._not_understood(column_break)
            return label
        if not column_break.number:
            is_first = not self.page_has_columns and not _has_text(before)
            last = (before.label.column if before.label else "") or "a"
            label = with_column(self.page, last if is_first else chr(ord(last) + 1))
        elif label is None or not label.column:
            label = with_column(self.page, column_break.number)
        elif label.folio != self.page.folio:
            label = None
        elif not label.side and label.column in "ab":
            label = label._replace(side=self.page.side)
        # In <pb n="12b"/> the letter may be a side. Its columns can then be told only by whole labels.
        if label is None or (self.page.column and not re.fullmatch(r".*[0-9]\D+", column_break.number)):
            raise self._not_understood(column_break)
        if not self.page_has_columns and label.column == "b":
            before.label = label._replace(column="a", typed_column="")
        self.page_has_columns = True
        return label

    def _begin_line(self, line_break: Break) -> None:
        column = self.columns[-1]
        number = re.fullmatch(r"([0-9]{1,4})(\*?)", self._without_its_label(line_break.number))
        if not number and (line_break.number or self.follows_a_gap):
            raise self._not_understood(line_break)
        line = TranscribedLine(line_break.where, may_jump=self.follows_a_gap)
        if number:
            line.number = int(number[1])
            line.star = number[2]
        # The first break of a column begins its first line, unless text stands above it.
        if not column.has_lines and not _has_text(column):
            line.beside = column.lines.pop().beside
        elif not column.has_lines and column.lines[0].is_heading and line.number == 1:
            column.lines[0].number = 0
        column.has_lines = True
        column.lines.append(line)

    def _without_its_label(self, number: str) -> str:
        """Returns a line's number without the page, which some files repeat in it: 12r29 or 12r.29."""
        match = re.fullmatch(r"(.+?)(?:[.:,/ -]|(?<=\D))([0-9]+\*?)", number[:64])
        label = parse_label(match[1]) if match else None
        return match[2] if match and label and str(label) == str(self.columns[-1].label) else number

    def finished(self) -> list[TextColumn]:
        """Returns the columns that have text, after deciding for each whether its lines are the manuscript's."""
        for column in self.columns:
            for line in column.lines:
                line.trim()
        self._refuse_text_without_a_page()
        columns = self._columns_with_text()
        is_in_lines = any(column.has_lines for column in columns)
        has_numbers = any(line.number is not None for column in columns for line in column.lines)
        for column in columns:
            is_numbered = any(line.number is not None for line in column.lines)
            has_paragraphs = any(line.is_a_paragraph for line in column.lines)
            column.has_lines = is_numbered or (is_in_lines and not has_paragraphs)
        # A few breaks, as in a heading, do not make running text a text in lines.
        if not has_numbers and not all(column.has_lines for column in columns):
            for column in columns:
                column.has_lines = False
        return columns

    def _refuse_text_without_a_page(self) -> None:
        first = self.columns[0]
        is_a_poem = self.kind_of_line == VERSE and any(line.number is not None for line in first.lines)
        if len(self.columns) == 1 and _has_text(first) and not is_a_poem:
            raise failure(
                self.path, "transcription", tr("It has no address, so its words could not be cited."), tr(_EXAMPLE)
            )
        if len(self.columns) > 1 and _has_text(first):
            text = next(line.text for line in first.lines if line.text)
            cause = tr("The text that begins {text} stands before the first address.", text=quoted(text))
            raise refusal(self.path, self.columns[1].where, cause, tr(_EXAMPLE))

    def _columns_with_text(self) -> list[TextColumn]:
        """Returns the columns that have text, without their empty last lines.

        What stands beside an empty column or an empty last line goes with the nearest text.
        """
        columns: list[TextColumn] = []
        waiting: list[tuple[int, Piece]] = []
        for column in self.columns:
            if not _has_text(column):
                waiting += [beside for line in column.lines for beside in line.beside]
                continue
            column.lines[0].beside[:0] = waiting
            waiting = []
            while not column.lines[-1].text:
                waiting[:0] = column.lines.pop().beside
            columns.append(column)
        for last in (column.lines[-1] for column in columns[-1:]):
            last.beside += [(len(last.text), piece) for _, piece in waiting]
        return columns
