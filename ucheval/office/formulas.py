"""The references in a formula, and how they change when it is put into another cell."""

import re

from openpyxl.utils import column_index_from_string, coordinate_to_tuple, get_column_letter

from ucheval.office.sheet import LAST_ROW, Area, area_of

_COLUMNS = 16_384
_COLUMN, _ROW = r"\$?[A-Z]{1,3}", r"\$?[0-9]{1,7}"
# Texts, quoted sheets and what stands in brackets are matched only to be passed over.
# openpyxl's translator takes the `F1:INDEX(` of `F1:INDEX(…)` for a function, and leaves it unmoved.
_PIECE = re.compile(
    r""" "(?:[^"]|"")*" | '(?:[^']|'')*' | \[(?:[^\[\]]|\[[^\[\]]*\])*\] """
    rf"| (?<![\w.$\\]) (?P<reference>{_COLUMN}{_ROW}|{_COLUMN}:{_COLUMN}|{_ROW}:{_ROW}) (?![\w.(!\[]|:\w+!)",
    re.VERBOSE,
)
_COORDINATE = re.compile(rf"{_COLUMN}|{_ROW}")


def shifted_formula(formula: str, down: int, across: int) -> str:
    """Shifts a formula's references as Excel does when it fills the formula down or across.

    A reference that leaves the sheet comes in again at the other edge.
    """

    def coordinate(match: re.Match[str]) -> str:
        if match[0].startswith("$"):
            return match[0]
        if match[0].isdigit():
            return str((int(match[0]) - 1 + down) % LAST_ROW + 1)
        return get_column_letter((column_index_from_string(match[0]) - 1 + across) % _COLUMNS + 1)

    def piece(match: re.Match[str]) -> str:
        columns = re.findall("[A-Z]+", match["reference"] or "")
        is_name = any(column_index_from_string(letters) > _COLUMNS for letters in columns)
        return _COORDINATE.sub(coordinate, match[0]) if match["reference"] and not is_name else match[0]

    return _PIECE.sub(piece, formula)


def copied(formula: str, source: str, target: str) -> str:
    """Returns a formula as it reads when it is copied from the cell `source` to the cell `target`."""
    top, left = coordinate_to_tuple(source)
    row, column = coordinate_to_tuple(target)
    return shifted_formula(formula, row - top, column - left)


def with_own_row(formula: str, source: int, target: int) -> str:
    """Returns a formula for a cell that goes to another row. Only its references to its own row change."""

    def piece(match: re.Match[str]) -> str:
        is_on_another_sheet = re.search(r"!(?:[$A-Z0-9]+:)?$", formula[: match.start()])
        if not match["reference"] or is_on_another_sheet:
            return match[0]
        return re.sub(rf"(?<=[A-Z]){source}$", str(target), match[0])

    return _PIECE.sub(piece, formula)


def sheet_and_area(reference: str) -> tuple[str, Area | None]:
    """Parses `'My list'!$A$1:$B$9` into the sheet's name and the area. The name is empty where none is given."""
    sheet, _, cells = reference.rpartition("!")
    if sheet.startswith("'"):
        sheet = sheet[1:-1].replace("''", "'")
    return sheet, area_of(cells)
