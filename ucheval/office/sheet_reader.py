"""Streams a sheet's cells.

openpyxl's read-only mode gives a formula or its stored value but never both, and neither merged cells nor the type of
a cell's parts. All of these decide whether a table is read rightly, so the sheets are read here, in one pass.
"""

from collections.abc import Callable, Collection
from functools import cache

from openpyxl.utils import column_index_from_string
from openpyxl.utils.escape import unescape

from ucheval.office.cell_styles import CellStyle, Type, read_type
from ucheval.office.formulas import copied
from ucheval.office.sheet import (
    BOOLEAN,
    DATE,
    ERROR,
    LAST_ROW,
    MOST_IN_CELL,
    NO_VALUE,
    NUMBER,
    TEXT,
    Cell,
    RichText,
    Run,
    Sheet,
    area_of,
)
from ucheval.system.messages import marked

ROWS_OF_A_SHEET = marked("filled rows in a sheet")

_KINDS = {"n": NUMBER, "e": ERROR, "d": DATE, "b": BOOLEAN}
_DEEPEST = 100


@cache
def _column(letters: str) -> int:
    return column_index_from_string(letters) - 1


class SheetReader:
    """Expat's callbacks for a sheet or for the shared strings, which hold text in the same way.

    They raise ValueError or LookupError for what Excel would have to repair.
    """

    def __init__(
        self,
        sheet: Sheet,
        columns: Collection[int],
        styles: list[CellStyle],
        strings: list[RichText],
        spend: Callable[[str, int], None],
        exact: bool,
    ) -> None:
        self.exact = exact
        self.sheet = sheet
        self.columns = frozenset(columns)
        self.strings = strings
        self.spend = spend
        self.styles = {str(number): style for number, style in enumerate(styles or [CellStyle()])}
        self.characters: list[str] = []
        self.shared_formulas: dict[str, tuple[str, str]] = {}  # Each formula is kept with the cell that holds it.
        self.column_fills: dict[int, Cell] = {}
        self.depth = 0
        self.row, self.column = 0, -1
        self.cells: dict[int, Cell] = {}
        # The rest describes the cell that is being read.
        self.attributes: dict[str, str] = {}
        self.formula_group = ""
        self.formula: str | None = None
        self.value: str | None = None
        self.pieces: list[str] = []
        self.types: list[Type | None] = []
        self.switches: dict[str, str | None] | None = None
        self.phonetic = False

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        self.depth += 1
        if self.depth > _DEEPEST:
            raise ValueError("nested too deeply")
        if ":" in tag:
            tag = tag.rpartition(":")[2]
        if tag == "c" or tag == "si":
            self.attributes, self.pieces, self.types = attributes, [], []
            self.value = self.formula = self.switches = None
        elif tag == "v" or tag == "t":
            self.characters.clear()
        elif tag == "row":
            self.start_row(attributes)
        elif tag == "f":
            self.characters.clear()
            self.formula_group = attributes.get("si", "")
        elif tag == "rPr":
            self.switches = {}
        elif tag == "rPh":
            self.phonetic = True
        elif tag == "col":
            self.fill_columns(attributes)
        elif tag == "mergeCell":
            self.merge(attributes.get("ref", ""))
        elif self.switches is not None:
            self.switches[tag] = attributes.get("val")

    def end(self, tag: str) -> None:
        self.depth -= 1
        if ":" in tag:
            tag = tag.rpartition(":")[2]
        if tag == "c":
            self.end_cell()
        elif tag == "t" and not self.phonetic:
            self.pieces.append(self.text())
            self.types.append(None if self.switches is None else read_type(self.switches))
        elif tag == "v":
            self.value = self.text()
        elif tag == "row":
            self.end_row()
        elif tag == "si":
            self.spend("cells", 1)
            self.strings.append(self.rich_text())
        elif tag == "f":
            self.end_formula()
        elif tag == "r":
            self.switches = None
        elif tag == "rPh":
            self.phonetic = False

    def end_formula(self) -> None:
        self.formula = "".join(self.characters)
        cell = self.attributes.get("r", "A1")
        if self.formula and self.formula_group:
            self.shared_formulas[self.formula_group] = (self.formula, cell)
        elif self.formula_group in self.shared_formulas:
            formula, first = self.shared_formulas[self.formula_group]
            self.formula = copied(formula, first, cell) if self.exact else formula

    def text(self) -> str:
        """Returns the text of the element that has just ended.

        Just enough of an overlong text is kept to refuse it, should it be in the table.
        """
        text = "".join(self.characters)
        return (unescape(text) if "_x" in text else text)[: None if self.exact else MOST_IN_CELL + 1]

    def rich_text(self) -> RichText:
        return RichText("".join(self.pieces), tuple(map(Run, self.pieces, self.types)) if any(self.types) else ())

    def fills(self, columns: Collection[int], style_number: str) -> dict[int, Cell]:
        """Returns an empty cell for each column, if the style has a fill.

        Excel stores no empty cell that looks like its row or its column.
        """
        style = self.styles[style_number]
        return dict.fromkeys(columns, Cell("", NO_VALUE, style)) if style.fill else {}

    def fill_columns(self, attributes: dict[str, str]) -> None:
        """Records the fill of the columns that a `col` element describes."""
        named = range(int(attributes["min"]) - 1, int(attributes["max"]))
        self.column_fills |= self.fills(
            [column for column in self.columns if column in named], attributes.get("style", "0")
        )

    def merge(self, reference: str) -> None:
        if area := area_of(reference):
            self.spend("merged areas", 1)
            self.sheet.merged.append(area)

    def start_row(self, attributes: dict[str, str]) -> None:
        self.row, self.column = int(attributes.get("r") or self.row + 1), -1
        if attributes.get("customFormat") in ("1", "true"):
            self.cells = self.fills(self.columns, attributes.get("s", "0"))
            self.sheet.row_fills[self.row] = self.styles[attributes.get("s", "0")].fill
        else:
            self.cells = dict(self.column_fills)

    def end_cell(self) -> None:
        attributes = self.attributes
        reference = attributes.get("r")
        self.column = _column(reference.rstrip("0123456789")) if reference else self.column + 1
        if self.column not in self.columns:
            return
        stored_as = attributes.get("t", "n")
        text = self.value
        runs: tuple[Run, ...] = ()
        if self.pieces and (stored_as == "inlineStr" or not text):
            text, runs = self.rich_text()
        elif text and stored_as == "s":
            text, runs = self.strings[int(text)]
        # Only a formula's string result can be stored and empty.
        has_value = text or (stored_as == "str" and text is not None)
        kind = _KINDS.get(stored_as, TEXT) if has_value else NO_VALUE
        style = self.styles[attributes.get("s", "0")]
        # Coloured italics are all that is left of a suggestion that was deleted together with its note.
        if text or style.fill or self.formula is not None or (style.type.italic and style.colour):
            self.cells[self.column] = Cell(text or "", kind, style, self.formula, runs)
        else:
            self.cells.pop(self.column, None)

    def end_row(self) -> None:
        self.characters.clear()
        if any(cell.text or cell.formula for cell in self.cells.values()):
            self.spend("cells", len(self.cells))
            if self.row in self.sheet.rows or not 0 < self.row <= LAST_ROW:
                raise ValueError("a wrong row number")
            self.sheet.rows[self.row] = self.cells
            self.spend(ROWS_OF_A_SHEET, 1)
