"""Gives each line of a text or of a TEI file its address. A wrong one would be printed, so in doubt it refuses."""

import re
from collections.abc import Iterator
from itertools import pairwise, zip_longest
from pathlib import Path

from ucheval.office.sheet import MOST_IN_CELL
from ucheval.prepare.folio_labels import doubtful_letter, with_rectos
from ucheval.prepare.source_words import HYPHENS
from ucheval.prepare.text_lines import TextColumn, TranscribedLine
from ucheval.prepare.transcribed import Collector
from ucheval.system.messages import tr
from ucheval.system.problems import Problem, UchevalError, failure, first_few, quoted

# Running text is cut after a clause into stretches that can be read in the table's column for the line.
_FEWEST_WORDS = 5
_MOST_WORDS = 16
_WORD_WITH_PUNCTUATION = re.compile(r"\S+(?: +[^\w\s]+(?!\S))*")
_ENDS_A_CLAUSE = re.compile(r"[.,:;!?·⁘⁙჻։]\W{0,3}$")


def refusal(path: Path, where: int, cause: str, remedy: str) -> UchevalError:
    """Returns the error that refuses a transcription at the line `where` of its file."""
    return failure(path, "transcription", cause, remedy, str(where))


def address_finding(path: Path, cause: str, remedy: str) -> Problem:
    """Returns a finding about a transcription's addresses, which does not stop it from being read."""
    return Problem(str(path), "", "odd-address", cause, remedy)


def take_columns(path: Path, columns: list[TextColumn], sermon: str, collector: Collector) -> None:
    """Gives each line of these columns its address, and passes it to the collector."""
    if not any(line.text for column in columns for line in column.lines):
        raise failure(path, "transcription", tr("It holds no text."), tr("Type each line under its folio's label."))
    collector.transcription.problems += _settle_labels(path, columns)
    used: set[str] = set()
    without_lines: list[str] = []
    after_jumps: list[str] = []
    for column in columns:
        start = f"{sermon}/{column.label or ''}"
        if column.has_lines:
            start += "." if start[-1].isdigit() else ""
            _refuse_paragraphs(path, column)
            numbers = _line_numbers(path, column)
            after_jumps += [f"{start}{below:02}" for above, below in pairwise(numbers) if below > above + 1]
            lines = [
                (f"{start}{number:02}{line.star}", line) for number, line in zip(numbers, column.lines, strict=True)
            ]
        else:
            lines = [(start, stretch) for line in column.lines for stretch in _cut_into_stretches(line)]
            without_lines += [start] if any(line.text for line in column.lines) else []
        for address, line in lines:
            _refuse_a_wrong_line(path, address, line, used)
            collector.take_lines([address], line.pieces)
        used.update(address for address, line in lines if line.text)
    if after_jumps:
        cause = tr("The numbers of the lines jump at {listed}.", listed=first_few(after_jumps, 3))
        remedy = tr("Unless lines are left out there, mark the beginning of every line and extract again.")
        collector.transcription.problems.append(address_finding(path, cause, remedy))
    if without_lines:
        cause = tr(
            "The manuscript's lines are not marked, so addresses end at the page or column: {listed}.",
            listed=first_few(without_lines, 3),
        )
        remedy = tr("To cite lines, type each on a line of its own, or in TEI begin each with <lb/>.")
        collector.transcription.problems.append(address_finding(path, cause, remedy))
    collector.transcription.has_lines = any(column.has_lines for column in columns)


def _refuse_paragraphs(path: Path, column: TextColumn) -> None:
    """Refuses a very long line, unless its own number and the next show that it is a single line of the manuscript."""
    for line, below in zip_longest(column.lines, column.lines[1:]):
        is_single = line.number is not None and (below is None or below.number == line.number + 1)
        if line.is_a_paragraph and not is_single:
            cause = tr("The line that begins {text} is too long to be one of a manuscript.", text=quoted(line.text))
            remedy = tr("Mark the beginning of every line. Or number no line, and addresses will end at the column.")
            raise refusal(path, line.where, cause, remedy)


def _refuse_a_wrong_line(path: Path, address: str, line: TranscribedLine, used: set[str]) -> None:
    """Refuses a line that would be given an address a second time, or that is too long for a cell."""
    if line.text and line.number is None and address in used:
        cause = tr("The address {address} would be given a second time.", address=address)
        raise refusal(path, line.where, cause, tr("Correct the label above this line, or number the line."))
    if len(line.text) > MOST_IN_CELL:
        cause = tr(
            "Line {address} has more than {most_in_cell:,} characters.", address=address, most_in_cell=MOST_IN_CELL
        )
        raise refusal(path, line.where, cause, tr("End each manuscript line with a line break or a paragraph."))


def _settle_labels(path: Path, columns: list[TextColumn]) -> Iterator[Problem]:
    """Checks and completes the labels that can be understood only beside the others, such as 12в or a bare 12."""
    labelled = [column for column in columns if column.label]
    labels = [column.label for column in columns if column.label]
    if doubtful := doubtful_letter(labels):
        cause = tr("It is not clear which column or side {letter} stands for.", letter=quoted(doubtful.typed_column))
        remedy = tr("Type the label in Latin letters, such as 12c or 12v.")
        raise refusal(path, labelled[labels.index(doubtful)].where, cause, remedy)
    for column, label in zip(labelled, with_rectos(labels), strict=True):
        column.label = label
    if letters := sorted(
        {f"{label.typed_column} → {label.column}" for label in labels if label.typed_column in ("б", "в", "г")}
    ):
        cause = tr("Addresses have Latin letters for the columns: {listed}.", listed=first_few(letters))
        yield address_finding(path, cause, tr("Check them."))


def _line_numbers(path: Path, column: TextColumn) -> list[int]:
    """Returns the number of each line of a column, and refuses a typed number that disagrees with the count.

    Lines above the first number count back from it, and the others count on.
    """
    given = [(index, line.number) for index, line in enumerate(column.lines) if line.number is not None]
    if not given:
        return list(range(1, len(column.lines) + 1))
    remedy = tr("Correct the number, or look above it for a missing label or a line too many or too few.")
    above, first = given[0]
    if above and first - above < 1:
        cause = tr(
            "This line has the number {number}, but by counting it is {counted}.", number=first, counted=above + 1
        )
        raise refusal(path, column.lines[above].where, cause, remedy)
    numbers = list(range(first - above, first + 1))
    for before, line in zip(column.lines[above:], column.lines[above + 1 :], strict=False):
        counted = numbers[-1] + 1
        number = counted if line.number is None else line.number
        # Where both lines are numbered, lines may have been left out on purpose, and 11* may follow 11.
        is_left_out = before.number is not None and number > counted
        is_starred = number == numbers[-1] and line.star != before.star
        if number != counted and not (is_left_out or is_starred or line.may_jump):
            cause = tr(
                "This line has the number {number}, but by counting it is {counted}.", number=number, counted=counted
            )
            raise refusal(path, line.where, cause, remedy)
        numbers.append(number)
    return numbers


def _cut_into_stretches(paragraph: TranscribedLine) -> list[TranscribedLine]:
    """Cuts a paragraph of running text into short stretches, at the end of a clause where it can."""
    spans: list[tuple[int, int]] = []
    count = 0
    for word in _WORD_WITH_PUNCTUATION.finditer(paragraph.text):
        start = spans.pop()[0] if count else word.start()
        spans.append((start, word.end()))
        count += 1
        is_enough = count >= (_FEWEST_WORDS if _ENDS_A_CLAUSE.search(word[0]) else _MOST_WORDS)
        is_enough |= word.end() in paragraph.ends_of_paragraphs
        # A hyphen at the end of a stretch would join two words.
        if is_enough and not re.search(rf"[{HYPHENS}](\(.\))?$", word[0]):
            count = 0
    return paragraph.parts(spans or [(0, 0)])
