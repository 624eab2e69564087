"""Finds the manuscript's columns in a transcription's table, and gives their lines their addresses."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ucheval.model.address import parse_address
from ucheval.office.document_text import DocumentTable, ListNumber, Piece, TableCell, text_of
from ucheval.script.normalise import clean, to_latin
from ucheval.system.messages import marked, tr
from ucheval.system.problems import Place, UchevalError, failure, quoted

LAYOUT = marked(
    "Each manuscript column needs 2×2 cells of a table: its label (such as 2b) in a top cell, the line "
    "numbers at bottom left and the text at bottom right."
)
_LABEL = re.compile(r"(?:(?:f|fol|л)\.? ?)?(.+?)\.?", re.IGNORECASE)
_LINE_NUMBER = re.compile(r"([0-9]{1,4}) ?(\*)?\.?")


class ManuscriptColumn(NamedTuple):
    """The four cells of a Word table that transcribe one column of a manuscript."""

    label: list[Piece]
    corner: list[Piece]  # This is the cell beside the label, which should be empty.
    numbers: list[Piece]
    text: list[Piece]


def wrong_layout(place: Place, cause: str, remedy: str = "") -> UchevalError:
    return failure(place.file, "transcription", cause, remedy or tr(LAYOUT), place.cell)


def manuscript_columns(table: DocumentTable, place: Place) -> Iterator[ManuscriptColumn]:
    """Yields the manuscript's columns that a Word table has.

    Columns may stand side by side in one table, and below each other.
    """
    rows = table.rows
    if len(rows) % 2 or any(len(row) % 2 for row in rows[1::2]):
        beginning = clean(" ".join(text_of(cell.pieces) for row in rows for cell in row))[:30]
        raise wrong_layout(
            place,
            tr(
                "The table that begins {beginning} has {rows}×{columns} cells.",
                beginning=quoted(beginning),
                rows=len(rows),
                columns=max(map(len, rows)),
            ),
        )
    for heads, cells in zip(rows[::2], rows[1::2], strict=True):
        for pair in range(0, len(cells), 2):
            above = _cells_above(pair, heads, cells)
            label = above[0].pieces if above else []
            beside = [piece for cell in above[1:] for piece in cell.pieces]
            if not text_of(label).strip():  # The label may stand above the text.
                label, beside = beside, label
            yield ManuscriptColumn(label, beside, numbers=cells[pair].pieces, text=cells[pair + 1].pieces)


def _cells_above(pair: int, heads: list[TableCell], cells: list[TableCell]) -> list[TableCell]:
    """Returns the cells above a pair of cells. A label's cell may be merged across."""
    if len(heads) == len(cells):
        return heads[pair : pair + 2]
    left = cells[pair].column if pair else 0
    right = cells[pair + 2].column if pair + 2 < len(cells) else float("inf")
    return [head for head in heads if left <= head.column < right]


def _list_numbers(pieces: list[Piece]) -> dict[int, str]:
    """Returns, by line, the numbers that Word has put before the paragraphs."""
    line = 0
    numbers = {}
    for piece in pieces:
        if isinstance(piece, ListNumber):
            numbers[line] = str(piece.number)
        elif isinstance(piece, str):
            line += piece.count("\n")
    return numbers


def _line_numbers(column: ManuscriptColumn) -> dict[int, str]:
    numbers = _list_numbers(column.numbers)
    for line, text in enumerate(text_of(column.numbers).split("\n")):
        if typed := clean(text):
            numbers[line] = f"{numbers.get(line, '')} {typed}".strip()
    return _list_numbers(column.text) | numbers


def line_addresses(column: ManuscriptColumn, sermon: str, place: Place) -> list[str]:
    """Returns an address for each line of a column's text. Where the line numbers run out, it counts on."""
    typed = clean(text_of(column.label))
    match = _LABEL.fullmatch(typed[:64])
    label = to_latin(match[1]).replace(" ", "") if match else ""
    label += "." if label[-1:].isdigit() else ""
    if not re.search(r"\d", label) or parse_address(f"{sermon}/{label}1") is None:
        cause = tr("The top cell has {typed}, not a column label.", typed=quoted(typed))
        raise wrong_layout(place, cause if typed else tr("The top cells are empty."))
    numbers_by_line = {}
    for line, text in sorted(_line_numbers(column).items()):
        if not (match := _LINE_NUMBER.fullmatch(text)):
            cause = tr("Column {typed} has {text} among its line numbers.", typed=typed, text=quoted(text))
            raise wrong_layout(place, cause, tr("Put one number on each line. {layout}", layout=tr(LAYOUT)))
        numbers_by_line[line] = (int(match[1]), match[2] or "")
    # Lines above the first number count back from it.
    number = next((first - line for line, (first, _) in numbers_by_line.items()), 1) - 1
    addresses = []
    for line in range(text_of(column.text).count("\n") + 1):
        number, star = numbers_by_line.get(line, (number + 1, ""))
        addresses.append(f"{sermon}/{label}{max(number, 0):02}{star}")
    return addresses
