"""What a cell shows on the screen: struck and hidden text is not text, and raised type is kept where it matters."""

import re
from collections.abc import Container, Iterable
from itertools import groupby
from typing import NamedTuple

from ucheval.model.edition import Witnesses
from ucheval.model.marks import NOTHING
from ucheval.office.cell_styles import CellStyle, Type
from ucheval.office.sheet import NO_VALUE, Cell, Run, Sheet
from ucheval.script.normalise import LOWERED_DIGITS, RAISED_DIGITS, to_latin

# Lemmas that `extract` suggests are italic in one of these colours, until someone takes the italics off.
SUGGESTION_COLOUR, GUESS_COLOUR = "1F5FBF", "B85C00"
# The fills that ucheval gives a phrase and a grammatical row. Any other colour means the same.
PHRASE_FILL, GRAMMATICAL_FILL = "FFFFCC", "FCD5B4"
# A fill of this pale blue, which no palette of Excel or LibreOffice offers, is only suggested.
SUGGESTED_FILL = "D7E6FB"

_RAISED = str.maketrans("0123456789", RAISED_DIGITS)
_LOWERED = str.maketrans("0123456789", LOWERED_DIGITS)


class Shown(NamedTuple):
    """A cell's text, parted into what is visible and what is struck out or hidden."""

    text: str
    struck: str  # This text is in the cell, but is struck out or hidden.
    bold_italic: bool


def is_suggestion(style: CellStyle) -> bool:
    """Tells whether a cell looks like a suggestion, which is italic in blue or orange."""
    return style.type.italic and style.colour in (SUGGESTION_COLOUR, GUESS_COLOUR)


def text_as_seen(cell: Cell, is_address: bool, witnesses: Witnesses | None) -> Shown:
    """Returns the text that a cell shows on the screen, apart from its struck or hidden text.

    `witnesses` are those whose sigla may stand in the cell.
    """
    if cell.style.hidden:
        return Shown("", cell.text, False)
    text = struck = ""
    bold_italic = False
    runs = cell.runs or [Run(cell.text, None)]
    for type_, alike in groupby(runs, key=lambda run: run.type or cell.style.type):
        piece = "".join(run.text for run in alike)
        if type_.struck:
            struck += piece
        else:
            bold_italic |= type_.bold and type_.italic and not piece.isspace()
            text += (
                _spell_raised_or_lowered(piece, type_, text, is_address, witnesses)
                if type_.raised or type_.lowered
                else piece
            )
    return Shown(text, struck, bold_italic)


def _spell_raised_or_lowered(
    piece: str, type_: Type, before: str, is_address: bool, witnesses: Witnesses | None
) -> str:
    """Spells raised or lowered text as if it had been typed with the signs that look so: a raised 2 becomes ²."""
    if type_.lowered and to_latin(piece.strip()) == "x" and not before.strip():
        return NOTHING
    if witnesses and before and witnesses.sigla_in(piece.strip()):
        return f" {piece} "
    # The digit of a siglum such as K2 is a plain one, and so is an address's line number.
    plain = not re.search("[0-9]$", before) if is_address else not before or re.search("[A-Z][a-z]?$", before)
    return piece if plain else piece.translate(_RAISED if type_.raised else _LOWERED)


def spread_merged(sheet: Sheet, columns: Iterable[int], repeated: Container[int | None]) -> None:
    """Changes the sheet so that the cells which a merge covers are hidden, and have the fill of its first cell.

    In a `repeated` column the first cell's text holds for each row.
    """
    rows = sorted(sheet.rows.items()) if sheet.merged else []
    for column in columns:
        areas = sorted((area for area in sheet.merged if area.left <= column <= area.right), key=lambda area: -area.top)
        for number, row in rows:
            while areas and areas[-1].bottom < number:
                areas.pop()
            if not areas or number < areas[-1].top or (column, number) == (areas[-1].left, areas[-1].top):
                continue
            first = sheet.rows.get(areas[-1].top, {}).get(areas[-1].left) or Cell("", NO_VALUE, CellStyle())
            if column in repeated and column == areas[-1].left and first.text:
                row[column] = first
            else:
                covered = row[column].text if column in row and row[column].text != first.text else ""
                row[column] = Cell(covered, NO_VALUE, CellStyle(first.style.fill, hidden=True))
