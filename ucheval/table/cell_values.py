"""Gives a cell's value as clean text, and reports the cells that hold something else: a date, an error, no value."""

import re
from functools import cached_property

from ucheval.model.edition import Edition
from ucheval.office.package import over_limit
from ucheval.office.sheet import BOOLEAN, DATE, ERROR, MOST_IN_CELL, NO_VALUE, NUMBER, TEXT, Cell, Sheet, cell_name
from ucheval.script.normalise import CONTROL_PICTURE, PRIVATE_USE, clean, code_point
from ucheval.system.advice import advice
from ucheval.system.messages import tr
from ucheval.system.problems import Problem, quoted

UNREADABLE = "\0"  # This stands for an address that has been reported, so that its row does not take the one above.

_FORMULA_SYNTAX = re.compile(r"[A-Za-z]\(|[A-Za-z]\$?[0-9]|[\"!&]|^[\x00-\x7f]+$")
_EXACT = r"(?:FALSE(?:\(\))?|0)"
# The lookups that are written into the lemma columns: by the original extractor, and by ours for lemmas and sublemmas.
_ORIGINAL_LOOKUP = rf'(?:_xlfn\.)?IFNA\(VLOOKUP\(\$?[A-Z]+\d+,[^!]+,\d+,{_EXACT}\),""\)'
_LEMMA_LOOKUP = rf'IF\([A-Z]+\d+="","",IFERROR\(VLOOKUP\([^!()]+,{_EXACT}\),""\)\)'
_SUBLEMMA_LOOKUP = rf'IF\(_xlfn\.ISFORMULA\([A-Z]+\d+\),IFERROR\(VLOOKUP\([^!()]+,{_EXACT}\),""\),""\)'
_OWN_LOOKUP = re.compile(f"{_ORIGINAL_LOOKUP}|{_LEMMA_LOOKUP}|(?P<follows_lemma>{_SUBLEMMA_LOOKUP})")
_TOO_LONG_FOR_A_LOOKUP = 200  # A formula with this many characters is none of these lookups.
_ERROR_TEXT = re.compile(r"#(?:N/A|REF!|NAME\?|VALUE!|DIV/0!|NULL!|NUM!)")


def own_lookup(formula: str) -> re.Match[str] | None:
    """Matches a formula against the lookups that `extract` or the original extractor writes into lemma columns."""
    return _OWN_LOOKUP.fullmatch(formula) if len(formula) < _TOO_LONG_FOR_A_LOOKUP else None


def lacks_its_value(cell: Cell) -> bool:
    """Tells whether a cell has a formula, but no stored value.

    A formula that finds an empty cell gives 0, and so does one that some programs never worked out.
    """
    return cell.formula is not None and (cell.kind == NO_VALUE or (cell.kind, cell.text) == (NUMBER, "0"))


class CellValues:
    """Turns the cells of one sheet into clean text, and collects the problems with those that hold no text."""

    def __init__(self, file: str, sheet: Sheet, edition: Edition) -> None:
        self._file = file
        self._sheet = sheet
        self._private_use = edition.private_use
        # Each problem is kept with its row, since those in headings are dropped later.
        self.problems: list[tuple[int, Problem]] = []
        columns = edition.columns
        self._address = columns.address
        self._used = frozenset(columns.used)
        self._word_columns = {column: group.word for group in columns.groups for column in group.columns[1:]}
        # This caches the clean text of the cells that gave no finding, by what was typed.
        self._sound: dict[str, str] = {}

    def text(self, cell: Cell, column: int, row: int) -> str:
        """Returns a cell's clean text.

        A date, an error or a missing value is reported, and gives "", or UNREADABLE in the address column.
        """
        if cell.kind == TEXT and cell.text in self._sound:
            return self._sound[cell.text]
        if column not in self._used:
            return clean(cell.text)
        if len(cell.text) > MOST_IN_CELL:
            cause = tr("The cell has more than {most_in_cell:,} characters.", most_in_cell=MOST_IN_CELL)
            raise over_limit(self._file, cause, cell_name(column, row))

        nothing = UNREADABLE if column == self._address else ""
        if lacks_its_value(cell):
            return self._read_formula_without_value(cell.formula or "", column, row) or nothing
        if cell.kind == ERROR or _ERROR_TEXT.fullmatch(cell.text):
            self._report_error(cell, column, row)
            return nothing
        if cell.kind in (TEXT, NO_VALUE):
            return self._clean_and_check_text(cell.text, column, row)
        if cell.kind in (DATE, BOOLEAN) or cell.style.date:
            self._report_conversion(cell, column, row)
            return nothing
        return self._number_as_text(cell, column, row)

    def _report(self, column: int, row: int, code: str, cause: str, remedy: str) -> None:
        self.problems.append((row, Problem(self._file, cell_name(column, row), code, cause, remedy)))

    def _report_error(self, cell: Cell, column: int, row: int) -> None:
        cause = tr("The cell holds the error {text}.", text=quoted(clean(cell.text)))
        remedy = tr("Mend the formula or type the value in. Text that begins with + or = needs an apostrophe first.")
        self._report(column, row, "error-value", cause, remedy)

    def _report_conversion(self, cell: Cell, column: int, row: int) -> None:
        """Reports that Excel has turned what was typed into a date, TRUE or FALSE."""
        what = tr("TRUE or FALSE") if cell.kind == BOOLEAN else tr("a date, time or fraction")
        remedy = tr("Format the column as Text, then type it again.")
        if column == self._address:
            self._report(
                column, row, "date-address", tr("Excel has turned the address into {what}.", what=what), remedy
            )
        else:
            self._report(column, row, "not-text", tr("Excel has turned the text into {what}.", what=what), remedy)

    def _clean_and_check_text(self, typed: str, column: int, row: int) -> str:
        """Cleans a cell's text, and reports its control characters and unknown private-use letters."""
        text = clean(typed, self._private_use)
        unmapped = [letter for letter in PRIVATE_USE.findall(text) if ord(letter) not in self._private_use]
        for letter in dict.fromkeys(unmapped):
            self._report_private_letter(letter, column, row)
        if CONTROL_PICTURE.search(text):
            cause = tr("{text} has a control character, which is printed as its symbol.", text=quoted(text))
            self._report(column, row, "control-character", cause, tr("Type the cell again."))
        elif not unmapped:
            self._sound[typed] = text
        return text

    def _report_private_letter(self, letter: str, column: int, row: int) -> None:
        number = code_point(letter)
        cause = tr(
            "The private-use letter {code_point} has no standard equivalent, and will show as a box.", code_point=number
        )
        remedy = advice(
            "explain-private-letter",
            code_point=number.removeprefix("U+"),
        )
        is_lemma = column in self._word_columns
        self._report(column, row, "private-use-lemma" if is_lemma else "private-use", cause, remedy)

    def _number_as_text(self, cell: Cell, column: int, row: int) -> str:
        """Returns a number as the cell shows it, and reports an address that may have lost a final nought."""
        try:
            value = float(cell.text)
        except ValueError:
            return self._clean_and_check_text(cell.text, column, row)
        if cell.style.decimals:
            return f"{value:.{cell.style.decimals}f}"
        text = f"{value:.15g}"
        if column == self._address and re.fullmatch(r"\d+\.\d", text):
            cause = tr("The address is stored as a number, so 554.20 cannot be told from 554.2.")
            self._report(column, row, "number-address", cause, tr("Format the column as Text and check these cells."))
        return text

    def _read_formula_without_value(self, formula: str, column: int, row: int) -> str:
        """Returns the text of a formula that has no stored value, and reports it if a value is missing.

        It may be the mark =, or text that begins with it, or a lookup that has rightly found nothing.
        """
        if not formula:
            return "="
        if not _FORMULA_SYNTAX.search(formula[:MOST_IN_CELL]):
            typed = quoted(clean("=" + formula))
            cause = tr("{formula} is stored as a formula, but is none. It was read as text.", formula=typed)
            self._report(column, row, "formula-as-text", cause, tr("Type an apostrophe before the =."))
            return self._clean_and_check_text(f"={formula}"[:MOST_IN_CELL], column, row)
        if not self._is_rightly_empty(formula, column, row):
            remedy = tr("Open the workbook in Excel or LibreOffice and save it, or type the value in.")
            self._report(column, row, "no-stored-value", tr("The formula has no stored value."), remedy)
        return ""

    def _is_rightly_empty(self, formula: str, column: int, row: int) -> bool:
        """Tells whether a formula without a value is a lookup that had nothing to find.

        That is so unless its row has been worked on, and its word is lemmatised in another row.
        """
        lookup = own_lookup(formula) if column in self._word_columns else None
        if lookup is None:
            return False
        if lookup["follows_lemma"]:  # If its value is missing, so is the lemma's, and that one is reported.
            return True
        cells = self._sheet.rows[row]
        word = cells.get(self._word_columns[column])
        is_worked_on = any(cell.text for at, cell in cells.items() if at in self._word_columns)
        return not (is_worked_on and word and (column, word.text.lower()) in self._lemmatised_words)

    @cached_property
    def _lemmatised_words(self) -> set[tuple[int, str]]:
        """The pairs of a lemma or sublemma column and a word for which something is typed in that column."""
        typed = set()
        for row in self._sheet.rows.values():
            for column, word_column in self._word_columns.items():
                cell = row.get(column)
                if cell and cell.text and cell.formula is None and word_column in row:
                    typed.add((column, row[word_column].text.lower()))
        return typed
