"""Turns a sheet's cells into clean text, and reports the cells that hold something else."""

import re
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from ucheval.model.edition import Edition
from ucheval.model.languages import GREEK
from ucheval.office.cell_styles import Type
from ucheval.office.package import over_limit
from ucheval.office.sheet import BOOLEAN, DATE, ERROR, MOST_IN_CELL, NO_VALUE, NUMBER, TEXT, Cell, Sheet, cell_name
from ucheval.script.normalise import CONTROL_PICTURE, PRIVATE_USE, clean, code_point
from ucheval.system.messages import marked, tr
from ucheval.system.problems import Problem, quoted
from ucheval.table.screen import is_suggestion, shown, spread_merged

UNREADABLE = "\0"  # stands for an address that has been reported, so that its row does not take the one above

_PLAIN = Type()
_FORMULA_SYNTAX = re.compile(r"[A-Za-z]\(|[A-Za-z]\$?[0-9]|[\"!&]|^[\x00-\x7f]+$")
# The lookups that `extract` and the original extractor write into the lemma columns.
_OWN_LOOKUP = re.compile(
    r'(?:_xlfn\.)?IFNA\(VLOOKUP\(\$?[A-Z]+\d+,[^!]+,\d+,(?:FALSE(?:\(\))?|0)\),""\)'
    r'|IF\([A-Z]+\d+="","",IFERROR\(VLOOKUP\([^!()]+,(?:FALSE(?:\(\))?|0)\),""\)\)'
    r'|(?P<guarded>IF\(_xlfn\.ISFORMULA\([A-Z]+\d+\),IFERROR\(VLOOKUP\([^!()]+,(?:FALSE(?:\(\))?|0)\),""\),""\))'
)
_ERROR_TEXT = re.compile(r"#(?:N/A|REF!|NAME\?|VALUE!|DIV/0!|NULL!|NUM!)")
_RECALCULATE = marked("Open the workbook in Excel or LibreOffice and save it, or type the value in.")


def _own_lookup(formula: str) -> re.Match[str] | None:
    return _OWN_LOOKUP.fullmatch(formula) if len(formula) < 200 else None


class Record(NamedTuple):
    """A row of the sheet as clean text. Only cells with text are in `cells`."""

    number: int
    cells: dict[int, str]
    filled: dict[int, str]  # by column, the colour
    row_fill: str | None
    quotation: bool
    suggested: tuple[int, ...]
    withheld: dict[int, str]  # by column, the Greek that is only suggested, and so is not among the cells
    suggested_notes: tuple[int, ...]  # the columns beyond the table in which `align` has left Greek words
    struck: dict[int, str]  # by column, the text that is struck out or hidden
    unread: tuple[int, ...]  # the columns that give no text, yet hold something other than an empty lookup
    formulas: tuple[int, ...]  # the lemma and sublemma columns that are looked up


class Grid:
    def __init__(self, file: str, sheet: Sheet, edition: Edition) -> None:
        self.file, self.sheet, self.edition = file, sheet, edition
        self.problems: list[tuple[int, Problem]] = []  # with the row, since headings may hold anything
        self._clean: dict[str, str] = {}
        self._used = frozenset(edition.columns.used)
        self._groups = {column: group for group in edition.columns.groups for column in group.columns[1:]}
        self._greek = edition.columns.group(GREEK)
        self._suggestible = {*self._groups, self._greek.word}
        self._with_sigla = {
            column: edition.witnesses[group.language]
            for group in edition.columns.groups
            if group.variant
            for column in group.columns
        }

    def records(self) -> list[Record]:
        columns = self.edition.columns
        spread_merged(self.sheet, columns.used, repeated=(columns.address, columns.line))
        records = (self._record(number, row) for number, row in sorted(self.sheet.rows.items()))
        return [record for record in records if record.cells or record.struck]

    def _record(self, number: int, row: dict[int, Cell]) -> Record:
        cells, filled, struck, suggested, quotation = {}, {}, {}, [], False
        notes, unread = [], []
        for column, cell in row.items():
            style = cell.style
            if style.fill:
                filled[column] = style.fill
            if cell.runs or style.hidden or style.type != _PLAIN:
                is_address = column == self.edition.columns.address
                seen = shown(cell, is_address, self._with_sigla.get(column))
                quotation |= is_address and seen.bold_italic
                if seen.struck.strip() and column in self._used:
                    struck[column] = clean(seen.struck, self.edition.private_use)
                if seen.struck and not seen.text:
                    unread.append(column)
                    continue
                if column in self._suggestible and seen.text.strip() and is_suggestion(style):
                    suggested.append(column)
                elif column not in self._used and seen.text.strip() and is_suggestion(style):
                    notes.append(column)
                cell = replace(cell, text=seen.text)
            text = self._clean.get(cell.text) if cell.kind == TEXT else None
            if text is None:
                text = self._text(cell, column, number) if column in self._used else clean(cell.text)
            if text:
                cells[column] = text
            elif cell.kind == ERROR or (cell.formula is not None and not _own_lookup(cell.formula)):
                unread.append(column)
        withheld = {}
        if self._greek.word in suggested or self._greek.lemma in suggested:
            doubtful = self._greek.columns if self._greek.word in suggested else self._greek.columns[1:]
            withheld = {column: cells.pop(column) for column in doubtful if column in cells}
        return Record(
            number,
            cells,
            filled,
            self.sheet.row_fills.get(number) or None,
            quotation,
            tuple(suggested),
            withheld,
            tuple(notes),
            struck,
            tuple(unread),
            tuple([column for column, cell in row.items() if cell.formula and column in self._groups]),
        )

    def _report(self, column: int, row: int, code: str, cause: str, remedy: str) -> None:
        self.problems.append((row, Problem(self.file, cell_name(column, row), code, cause, remedy)))

    def _text(self, cell: Cell, column: int, row: int) -> str:
        if len(cell.text) > MOST_IN_CELL:
            raise over_limit(
                self.file,
                tr("The cell has more than {most_in_cell:,} characters.", most_in_cell=MOST_IN_CELL),
                cell_name(column, row),
            )
        is_address = column == self.edition.columns.address
        lost = UNREADABLE if is_address else ""
        # A formula that finds an empty cell gives 0, and so does one that some programs never worked out.
        if cell.formula is not None and (cell.kind == NO_VALUE or (cell.kind, cell.text) == (NUMBER, "0")):
            return self._without_value(cell.formula, column, row) or lost
        if cell.kind == ERROR or _ERROR_TEXT.fullmatch(cell.text):
            remedy = tr(
                "Mend the formula or type the value in. Text that begins with + or = needs an apostrophe first."
            )
            self._report(
                column,
                row,
                "error-value",
                tr("The cell holds the error {text}.", text=quoted(clean(cell.text))),
                remedy,
            )
            return lost
        if cell.kind in (TEXT, NO_VALUE):
            return self._letters(cell.text, column, row)
        if cell.kind == DATE or cell.style.date or cell.kind == BOOLEAN:
            what = tr("TRUE or FALSE") if cell.kind == BOOLEAN else tr("a date, time or fraction")
            turned = (
                tr("Excel has turned the address into {what}.")
                if is_address
                else tr("Excel has turned the text into {what}.")
            )
            cause = turned.format(what=what)
            remedy = tr("Format the column as Text, then type it again.")
            self._report(column, row, "date-address" if is_address else "not-text", cause, remedy)
            return lost
        return self._number(cell, column, row)

    def _letters(self, typed: str, column: int, row: int) -> str:
        text = clean(typed, self.edition.private_use)
        unmapped = {letter: None for letter in PRIVATE_USE.findall(text) if ord(letter) not in self.edition.private_use}
        for letter in unmapped:
            cause = tr(
                "The private-use letter {code_point} has no standard equivalent, and will show as a box.",
                code_point=code_point(letter),
            )
            remedy = tr(
                "Say what it stands for under private_use in ucheval.yml, as `{code_point}: letter`.",
                code_point=code_point(letter)[2:],
            )
            self._report(column, row, "private-use-lemma" if column in self._groups else "private-use", cause, remedy)
        if CONTROL_PICTURE.search(text):
            cause = tr("{text} has a control character, which is printed as its symbol.", text=quoted(text))
            self._report(column, row, "control-character", cause, tr("Type the cell again."))
        elif not unmapped:
            self._clean[typed] = text
        return text

    def _number(self, cell: Cell, column: int, row: int) -> str:
        try:
            value = float(cell.text)
        except ValueError:
            return self._letters(cell.text, column, row)
        if cell.style.decimals:
            return f"{value:.{cell.style.decimals}f}"
        text = f"{value:.15g}"
        if column == self.edition.columns.address and re.fullmatch(r"\d+\.\d", text):
            cause = tr("The address is stored as a number, so 554.20 cannot be told from 554.2.")
            self._report(column, row, "number-address", cause, tr("Format the column as Text and check these cells."))
        return text

    def _without_value(self, formula: str, column: int, row: int) -> str:
        if not formula:  # the mark = alone
            return "="
        if not _FORMULA_SYNTAX.search(formula[:MOST_IN_CELL]):
            cause = tr(
                "{formula} is stored as a formula, but is none. It was read as text.",
                formula=quoted(clean("=" + formula)),
            )
            self._report(column, row, "formula-as-text", cause, tr("Type an apostrophe before the =."))
            return self._letters(f"={formula}"[:MOST_IN_CELL], column, row)
        lookup = _own_lookup(formula) if column in self._groups else None
        # A guarded lookup is due only where the lemma's is, and that one is reported.
        if not lookup or (not lookup["guarded"] and self._lookup_is_due(column, row)):
            self._report(column, row, "no-stored-value", tr("The formula has no stored value."), tr(_RECALCULATE))
        return ""

    def _lookup_is_due(self, column: int, row: int) -> bool:
        """Whether this row has been worked on, and the lookup would find its word lemmatised elsewhere."""
        cells = self.sheet.rows[row]
        word = cells.get(self._groups[column].word)
        worked_on = any(cell.text and other in self._groups for other, cell in cells.items())
        return worked_on and word is not None and (column, word.text.lower()) in self._typed

    @cached_property
    def _typed(self) -> set[tuple[int, str]]:
        return {
            (column, row[group.word].text.lower())
            for row in self.sheet.rows.values()
            for column, group in self._groups.items()
            if column in row and row[column].text and row[column].formula is None and group.word in row
        }
