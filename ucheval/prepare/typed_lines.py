"""Finds the addresses, labels and line numbers that are typed in plain text or in Word's paragraphs."""

import re
from pathlib import Path
from typing import NamedTuple

from ucheval.office.document_text import Aside, ListNumber, Piece, Struck
from ucheval.prepare.folio_labels import FOLIO_WORD, LABEL, TIGHT_LABEL, Label, parse_label
from ucheval.prepare.line_addresses import address_finding, refusal
from ucheval.prepare.manuscript_columns import LAYOUT
from ucheval.prepare.source_text import WORD_DOCUMENTS
from ucheval.prepare.source_words import LETTER
from ucheval.prepare.text_lines import TextColumn, TranscribedLine, lines_of
from ucheval.prepare.transcribed import NUMBER, TITLE, Collector
from ucheval.system.messages import marked, tr
from ucheval.system.problems import UchevalError, failure, quoted

_EXAMPLE = marked(
    "Begin each line with its address, as in “12r29 искони бѣ слово”, or put a label such as “f. 12r” on a line "
    "above each page or column."
)
_OPENS = r"[\[({<⟨/|‖]{1,2} ?"
_CLOSES = r" ?[\])}>⟩/|‖]{1,2}"
_SERMON = r"(?:(?P<sermon>[0-9]{1,9}|[A-Za-z][0-9A-Za-z]{0,11})/)?"
_NUMBER = r"(?P<number>[0-9]{1,4})(?P<star>\*?)"
_THEN_TEXT = r"[.:]?(?: +\|)?(?: +|$)"
_ORNAMENT = r"[-–—=#*_/|‖\[\](){}<>⟨⟩:. ]{0,80}"
# How a line may begin. The first that matches is taken.
_BEGINNINGS = [
    re.compile(pattern)
    for pattern in (
        # 12r29, 08/12r29, [12r.29], f. 12r, 29 and 554.26
        rf"[\[(]?{_SERMON}(?P<label>{TIGHT_LABEL})(?:[.:,/]|(?<=\D), |(?<=[^\d ])){_NUMBER}[\])]?{_THEN_TEXT}",
        # A label with a line to itself. A bare number needs brackets, and so does 12 а, which may be a line.
        rf"(?![0-9]+(?: [^\W\drv]+)?(?<! об)\.?$){_ORNAMENT}{_SERMON}(?P<label>{LABEL}){_ORNAMENT}$",
        # A label before the first line: [f. 12r] искони, or 12r 29 искони
        rf"{_OPENS}(?![0-9]+{_CLOSES})(?P<label>{LABEL}){_CLOSES} *(?:{_NUMBER}{_THEN_TEXT})?",
        rf"{_SERMON}(?![0-9]+[.:]? (?!об\.)|[0-9]+[.:]?$)"
        rf"(?P<label>{TIGHT_LABEL}){_THEN_TEXT}(?:{_NUMBER}{_THEN_TEXT})?",
        # 29, 29. and (29)
        rf"[\[(]?{_NUMBER}[\])]?{_THEN_TEXT}",
    )
]
# In running text a label stands in brackets or between strokes, or has its f. or л.
LABEL_IN_TEXT = re.compile(
    rf"[|‖]{{0,2}}{_OPENS}(?![0-9]+{_CLOSES})(?P<label>{LABEL}){_CLOSES}"
    rf"|(?<!\S)(?={FOLIO_WORD})(?P<bare>{TIGHT_LABEL})\.?(?!\S)"
)
_BARE_NUMBER = r"(?<!\S)[\[(]?[0-9]{1,4}[\]).]?(?!\S)"
REFERENCE = rf"[\[(](?!{FOLIO_WORD})(?:[1-4] ?)?[^\W\d]{{2,12}}\.? ?[0-9]{{1,3}}[:.,] ?[0-9][-–0-9, ]{{0,12}}[\])]"
_NOT_UNDERSTOOD = re.compile(rf"[0-9]|^\W{{0,3}}{FOLIO_WORD}[IVXL]+ ?(?:[rv]|об)?\b")
_LIKE_AN_ADDRESS = re.compile(rf"\W{{0,3}}{FOLIO_WORD}?[0-9]")
_MOST_LINES_IN_TITLE = 3
_MOST_WORDS_IN_TITLE = 30


class Beginning(NamedTuple):
    """What stood before the text of a line."""

    sermon: str = ""
    label: Label | None = None
    is_in_doubt: bool = False


def take_beginning(line: TranscribedLine) -> Beginning:
    """Takes the address, the label or the number off a line, and returns its sermon and label.

    A number that Word counts by itself is as good as a typed one.
    """
    line.trim()
    match = _beginning_of(line.text)
    if match:
        line.trim(match.end())
    elif listed := next((piece for _, piece in line.beside if isinstance(piece, ListNumber)), None):
        match = _beginning_of(listed.label) or _beginning_of(str(listed.number))
    if not match:
        return Beginning()
    parts = match.groupdict("")
    if parts.get("number"):
        line.number = int(parts["number"])
        line.star = parts["star"]
    label = parse_label(parts.get("label", ""))
    # In л. 12 а слово, the а may be a column or a word.
    may_have_a_column = label is not None and not label.column and line.number is None
    is_in_doubt = may_have_a_column and match[0].rstrip()[-1].isdigit() and bool(re.match("([a-dа-г]|об) ", line.text))
    return Beginning(parts.get("sermon", ""), label, is_in_doubt)


def _beginning_of(text: str) -> re.Match[str] | None:
    return next(filter(None, (pattern.match(text) for pattern in _BEGINNINGS)), None)


def is_a_title(lines: list[TranscribedLine]) -> bool:
    """Says whether the lines above the first label are a short title, and not a page that lacks its label."""
    typed = [line for line in lines if line.text]
    words = sum(len(line.text.split()) for line in typed)
    has_numbers = any(line.number is not None or _LIKE_AN_ADDRESS.match(line.text) for line in typed)
    return len(typed) <= _MOST_LINES_IN_TITLE and words <= _MOST_WORDS_IN_TITLE and not has_numbers


def typed_columns(path: Path, pieces: list[Piece], sermon: str, collector: Collector) -> list[TextColumn]:
    """Divides typed text into columns and lines, by its addresses, labels and numbers.

    The title, and what else stands before the first address, goes straight to the collector's notes.
    """
    reader = _TypedText(path, sermon)
    for line in lines_of(pieces):
        reader.take(line)
    before, *columns = reader.columns
    if not columns:
        has_text = any(line.text for line in before.lines)
        cause = tr("It has no address, so its words could not be cited.") if has_text else tr("It holds no text.")
        remedy = tr(_EXAMPLE)
        if path.suffix.lower() in WORD_DOCUMENTS:
            remedy = tr("{example} Or use tables. {layout}", example=remedy, layout=tr(LAYOUT))
        raise failure(path, "transcription", cause, remedy)
    if not is_a_title(before.lines):
        cause = tr("The text that begins {text} stands before the first address.", text=quoted(before.lines[0].text))
        raise refusal(path, before.lines[0].where, cause, tr(_EXAMPLE))
    for line in before.lines:
        collector.take_aside(line.pieces, text_is=TITLE)
    lines = [line for column in columns for line in column.lines]
    if lines:
        lines[-1].beside += [(len(lines[-1].text), piece) for piece in reader.waiting]
    reader.find_running_text(columns)
    for column in columns:
        for line in column.lines:
            reader.finish(line, is_counted=column.has_lines and line.number is None)
    if columns[0].has_lines and all(line.number is None for line in lines):
        cause = tr(
            "No line has a number, so each typed line was counted as one of the manuscript, from 1 under each label."
        )
        remedy = tr("If the text begins further down the page, type the number before its first line.")
        collector.transcription.problems.append(address_finding(path, cause, remedy))
    return columns


class _TypedText:
    """Sorts typed lines into columns, one line after another."""

    def __init__(self, path: Path, sermon: str) -> None:
        self.path = path
        self.sermon = sermon
        self.columns = [TextColumn(None, 1)]
        self.waiting: list[Piece] = []  # What stood beside a label or an empty line goes with the next line.
        self.label_within_a_line: TranscribedLine | None = None

    def _not_understood(self, line: TranscribedLine, typed: str) -> UchevalError:
        cause = tr("It is not clear whether {text} holds an address, a label or a line's number.", text=quoted(typed))
        remedy = tr("{example} Remove other numbers from the text.", example=tr(_EXAMPLE))
        return refusal(self.path, line.where, cause, remedy)

    def take(self, line: TranscribedLine) -> None:
        """Adds a line to its column, and refuses it if its address or number is in doubt."""
        typed = line.text.strip()
        beginning = take_beginning(line)
        is_a_lone_number = typed and not line.text and not beginning.label
        if beginning.is_in_doubt or (is_a_lone_number and not self._follows_its_number(line)):
            raise self._not_understood(line, typed)
        if not beginning.label and (page := self._next_page_in(typed)) and not self._follows_its_number(line):
            cause = tr("It is not clear whether {number} is a page's number or a line's.", number=quoted(page))
            raise refusal(self.path, line.where, cause, tr("Type a page as [p. 554] and a line without brackets."))
        if self.sermon and beginning.sermon and beginning.sermon.lstrip("0") != self.sermon.lstrip("0"):
            cause = tr(
                "This address is in sermon {typed}, but the file is read as sermon {sermon}.",
                typed=beginning.sermon,
                sermon=self.sermon,
            )
            raise refusal(
                self.path, line.where, cause, tr("Correct the address, or the number that the file's name begins with.")
            )
        if beginning.label:
            self._take_label(beginning.label, line)
        is_struck_out = not beginning.label and any(isinstance(piece, Struck) for _, piece in line.beside)
        if not line.text and line.number is None and not is_struck_out:
            self.waiting += [piece for _, piece in line.beside]
            return
        line.beside[:0] = [(0, piece) for piece in self.waiting]
        self.waiting = []
        self._take_text(line)

    def _next_page_in(self, typed: str) -> str:
        """Returns the next page's number if a line has it in brackets, or else an empty text.

        Where labels are bare numbers, the next one in brackets may begin a page although text stands beside it.
        """
        labels = [column.label for column in self.columns[-2:] if column.label]
        if all(label.side or label.column for label in labels):
            return ""
        match = re.search(rf"\[{labels[-1].folio + 1}\]|(?<!^)[(|/]{labels[-1].folio + 1}[)|/]", typed)
        return match[0] if match else ""

    def _follows_its_number(self, line: TranscribedLine) -> bool:
        """Says whether a line's number is the next after that of the line above.

        A number with no text after it is an empty line then. Otherwise it may as well be a page's.
        """
        above = self.columns[-1].lines[-1:]
        return bool(above) and above[0].number is not None and above[0].number + 1 == line.number

    def _take_label(self, label: Label, line: TranscribedLine) -> None:
        """Begins a new column, unless the label only repeats the present one before a line."""
        column = self.columns[-1]
        if str(label) == str(column.label) and (line.text or line.number is not None):
            return
        follows_counted_lines = column.label and column.lines and column.lines[-1].number is None
        if follows_counted_lines and (line.number or 0) > 1:
            cause = tr(
                "It is not clear whether the lines above this one belong to {before} or to {label}.",
                before=column.label,
                label=label,
            )
            raise refusal(
                self.path,
                line.where,
                cause,
                tr("Put the label on a line of its own, above the first line of {label}.", label=label),
            )
        self.columns.append(TextColumn(label, line.where))

    def _take_text(self, line: TranscribedLine) -> None:
        """Adds a line to the present column, and begins a new column at each label within it."""
        labels = list(LABEL_IN_TEXT.finditer(line.text))
        starts = [0, *(label.end() for label in labels)]
        ends = [*(label.start() for label in labels), len(line.text)]
        first, *others = line.parts(list(zip(starts, ends, strict=True)))
        first.number = line.number
        first.star = line.star
        self.columns[-1].lines.append(first)
        for label, part in zip(labels, others, strict=True):
            before = self.columns[-1].lines[-1]
            if re.fullmatch(f"{LETTER}{{2}}", before.text[-1:] + part.text[:1]):
                before.run_on()
            self.columns.append(TextColumn(parse_label(label["label"] or label["bare"]), line.where, [part]))
            self.label_within_a_line = self.label_within_a_line or line

    def find_running_text(self, columns: list[TextColumn]) -> None:
        """Marks the columns that are running text, in which addresses end at the column.

        Long lines, and strokes or labels within a line, show that the lines are not the manuscript's.
        """
        is_numbered = [any(line.number is not None for line in column.lines) for column in columns]
        if self.label_within_a_line and any(is_numbered):
            cause = tr("A label stands within a line, although lines are numbered.")
            raise refusal(self.path, self.label_within_a_line.where, cause, tr(_EXAMPLE))
        for column, has_numbers in zip(columns, is_numbered, strict=True):
            runs = any(line.is_a_paragraph or "|" in line.text.strip("| ") for line in column.lines)
            column.has_lines = has_numbers or not runs
        has_running_text = self.label_within_a_line or not all(column.has_lines for column in columns)
        if has_running_text and not any(is_numbered):
            for column in columns:
                column.has_lines = False

    def finish(self, line: TranscribedLine, is_counted: bool) -> None:
        """Moves references and stray numbers from a line's text to its notes, and marks a word that runs on.

        In a line that has no number of its own, a stray one is refused, since it may be that line's number in the wrong
        place.
        """
        typed = line.text
        numbers = list(re.finditer(REFERENCE if is_counted else f"{REFERENCE}|{_BARE_NUMBER}", typed))
        if numbers:
            (line.text, line.beside) = _with_numbers_set_aside(line, numbers)
        line.trim()
        if _NOT_UNDERSTOOD.search(line.text):
            raise self._not_understood(line, _around_a_number(typed))
        if re.search(r"[^\s=|][=⸗]$|[-¬] ?\|+$", line.text):
            line.text = line.text.rstrip("| ")
            line.run_on()


def _around_a_number(text: str) -> str:
    """Returns the few words around a text's first number, to be quoted in a message."""
    words = text.split()
    place = next((index for index, word in enumerate(words) if re.search("[0-9]", word)), 0)
    return " ".join(words[max(place - 1, 0) : place + 3])


def _with_numbers_set_aside(line: TranscribedLine, numbers: list[re.Match[str]]) -> tuple[str, list[tuple[int, Piece]]]:
    """Returns a line's text without these numbers, and its notes with them added."""
    starts = [0, *(number.end() for number in numbers)]
    ends = [*(number.start() for number in numbers), len(line.text)]
    first, *others = line.parts(list(zip(starts, ends, strict=True)))
    pieces = first.pieces
    for number, part in zip(numbers, others, strict=True):
        pieces += [Aside(NUMBER, number[0]), *part.pieces]
    (joined,) = lines_of(pieces)
    return joined.text, joined.beside
