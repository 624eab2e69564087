"""Finds the formulas that only pass on another cell's text, so that their stored values can follow that cell.

Excel works formulas out again when it opens a workbook. LibreOffice and ucheval read the stored values.
"""

from bisect import bisect_left, insort
from collections.abc import Mapping
from typing import Any, NamedTuple

from openpyxl.formula.tokenizer import Token, Tokenizer, TokenizerError

from ucheval.office.formulas import sheet_and_area
from ucheval.office.sheet import Area, Cell

# Each function takes its result from one of these arguments, which count from 0.
_RESULT_AMONG = {
    "IF": (1, 2),
    "IFERROR": (0, 1),
    "IFNA": (0, 1),
    "INDEX": (0,),
    "VLOOKUP": (1,),
    "LOOKUP": (2,),
    "XLOOKUP": (2, 3),
    "T": (0,),
}
_WITH_A_COLUMN_NUMBER = ("INDEX", "VLOOKUP")  # These functions take a column's number as their third argument.


class CellPlace(NamedTuple):
    """The place of a cell in a workbook. Columns count from 0, and rows from 1."""

    sheet: str
    column: int
    row: int


class _Source(NamedTuple):
    """An area from which a formula may take its value."""

    sheet: str
    area: Area


def _split_arguments(tokens: list[Any]) -> list[list[Any]]:
    """Splits the tokens of one function call into its arguments. Raises ValueError if more follows the call."""
    arguments: list[list[Any]] = [[]]
    depth = 0
    for token in tokens[1:-1]:
        if token.subtype == Token.OPEN:
            depth += 1
        elif token.subtype == Token.CLOSE:
            depth -= 1
        if depth < 0:
            raise ValueError("more follows the call")
        if depth == 0 and token.type == Token.SEP:
            arguments.append([])
        else:
            arguments[-1].append(token)
    return arguments


def _sources(tokens: list[Any], sheet: str) -> list[_Source]:
    """Returns the areas that the value may come from. Raises ValueError if the formula does more than pass it on."""
    if [token.value for token in tokens[-2:]] == ["&", '""']:
        return _sources(tokens[:-2], sheet)
    if not tokens or (len(tokens) == 1 and tokens[0].subtype in (Token.TEXT, Token.NUMBER, Token.LOGICAL)):
        return []
    if len(tokens) == 1:
        named_sheet, area = sheet_and_area(tokens[0].value)
        if area is None:
            raise ValueError("a name")
        return [_Source(named_sheet or sheet, area)]

    function = tokens[0].value.upper().removeprefix("_XLFN.").removesuffix("(")
    if tokens[0].type != Token.FUNC or tokens[-1].type != Token.FUNC or function not in _RESULT_AMONG:
        raise ValueError("a calculation")
    arguments = _split_arguments(tokens)
    sources = []
    for position in _RESULT_AMONG[function]:
        if position < len(arguments):
            sources += _sources(arguments[position], sheet)
    number = "".join(token.value for token in arguments[2]) if len(arguments) > 2 else ""
    if function in _WITH_A_COLUMN_NUMBER and number.isdecimal() and int(number):
        return [_Source(name, area.one_column(int(number) - 1)) for name, area in sources]
    return sources


def _sources_of(formula: str, sheet: str) -> list[_Source] | None:
    """Returns the areas from which a formula may take its value, or None if it does more than pass a value on."""
    try:
        tokens = [token for token in Tokenizer(f"={formula}").items if token.type != Token.WSPACE]
        return _sources(tokens, sheet)
    except (ValueError, TokenizerError, IndexError, RecursionError):
        return None


def _formulas_fed_by(cells: list[CellPlace], formulas: Mapping[CellPlace, list[_Source]]) -> set[CellPlace]:
    """Finds the formulas that may take their value from one of these cells, at first hand or through others."""
    # These are the rows of the cells that are reached, by sheet and column.
    rows: dict[tuple[str, int], list[int]] = {}

    def reach(place: CellPlace) -> None:
        insort(rows.setdefault((place.sheet.casefold(), place.column), []), place.row)

    def is_reached(source: _Source) -> bool:
        for (sheet, column), numbers in rows.items():
            first = bisect_left(numbers, source.area.top)
            if sheet == source.sheet.casefold() and first < len(numbers) and source.area.has(column, numbers[first]):
                return True
        return False

    for place in cells:
        reach(place)
    fed: set[CellPlace] = set()
    waiting = list(formulas)
    while True:
        for place in waiting:
            if any(map(is_reached, formulas[place])):
                fed.add(place)
                reach(place)
        if fed.isdisjoint(waiting):
            return fed
        # Lookups point both up and down, so each pass goes the other way.
        waiting = [place for place in reversed(waiting) if place not in fed]


def updated_lookup_values(cells: Mapping[CellPlace, Cell], retyped: Mapping[CellPlace, str]) -> dict[CellPlace, str]:
    """Returns the new value of each formula that surely follows the `retyped` cells.

    A formula does so if it gives such a cell's old text, and every cell that it could have that text from is retyped
    alike.
    """
    by_text: dict[str, list[CellPlace]] = {}
    for place, cell in cells.items():
        by_text.setdefault(cell.text, []).append(place)
    values: dict[CellPlace, str] = {}
    for old, new in {(cells[place].text, text) for place, text in retyped.items()}:
        changed = []
        unchanged = []
        formulas = {}
        for place in by_text[old]:
            formula = cells[place].formula
            if formula and (sources := _sources_of(formula, place.sheet)):
                formulas[place] = sources
            elif retyped.get(place) == new:
                changed.append(place)
            else:
                unchanged.append(place)
        values |= dict.fromkeys(_formulas_fed_by(changed, formulas) - _formulas_fed_by(unchanged, formulas), new)
    return values
