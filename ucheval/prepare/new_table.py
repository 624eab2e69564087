"""Writes the extracted words as a table, with lookups and suggestions in the lemma columns."""

from typing import Any

import openpyxl
from openpyxl.comments import Comment
from openpyxl.styles import Font

from ucheval.model.edition import Edition, Group
from ucheval.model.marks import MARKS, SEE_BELOW
from ucheval.office.save import AUTHOR, workbook_bytes
from ucheval.office.sheet import column_letter
from ucheval.prepare.lemmas.suggest import Suggester, Suggestion
from ucheval.prepare.suggested_cells import colour_of, lemma_note
from ucheval.prepare.words import Word
from ucheval.script.normalise import clean

SHEET_NAME = "Sheet"
_FIRST_HELPER = 26  # This is column AA, which leaves room for notes.
_USUAL_FONT = "Calibri"
_MOST_CHARACTERS_IN_A_CELL = 30_000
_WIDE_COLUMN = 26
_USUAL_COLUMN = 16
_NARROW_COLUMN = 9


def new_table(words: list[Word], edition: Edition, suggester: Suggester | None) -> bytes:
    """Returns the bytes of a new workbook that has a row for each word."""
    workbook = openpyxl.Workbook()
    sheet: Any = workbook.active
    sheet.title = SHEET_NAME
    columns = edition.columns
    font = Font(name=edition.table_font or _USUAL_FONT, size=11)
    main = columns.group(edition.translation.key)
    variants = columns.group(edition.translation.key, variant=True)
    helper = max(_FIRST_HELPER, max(columns.used) + 2)
    for group in columns.groups:
        _add_lookups(sheet, group, helper, len(words), font if group.language == edition.translation.key else None)
        helper += len(group.columns)
    texts = [columns.address, columns.line, *(group.word for group in columns.groups)]
    for row, word in enumerate(words, 1):
        values = {
            columns.address: word.address,
            columns.line: word.line,
            main.word: word.text,
            variants.word: word.variants,
        }
        for column in (column for column in texts if column is not None):
            cell = sheet.cell(row, column + 1)
            cell.number_format = "@"  # Otherwise Excel would make dates of addresses, and formulas of + and =.
            if values.get(column):
                cell.value = values[column]
                cell.data_type = "s"
            if column in values and column != columns.address:
                cell.font = font
        suggestion = (
            suggester.suggest(clean(word.text, edition.private_use)) if suggester and word.text not in MARKS else None
        )
        if suggester and suggestion:
            _add_suggestion(sheet.cell(row, main.lemma + 1), suggestion, suggester, font.name)
    _add_notes(sheet, columns.notes, words, font)
    for column in (*columns.used, columns.notes):
        if column in (variants.word, columns.line, columns.notes):
            width = _WIDE_COLUMN
        elif any(column in group.sublemmas for group in columns.groups):
            width = _NARROW_COLUMN
        else:
            width = _USUAL_COLUMN
        sheet.column_dimensions[column_letter(column)].width = width
    return workbook_bytes(workbook)


def _add_notes(sheet: Any, column: int, words: list[Word], font: Font) -> None:
    """Writes each word's notes beside it. What is too long for a cell runs on in the cells below."""
    free_row = 1
    for row, word in enumerate(words, 1):
        text = "\n".join(word.notes)
        free_row = max(free_row, row)
        for start in range(0, len(text), _MOST_CHARACTERS_IN_A_CELL):
            cell = sheet.cell(free_row, column + 1)
            cell.value = text[start : start + _MOST_CHARACTERS_IN_A_CELL]
            cell.data_type = "s"
            cell.number_format = "@"
            cell.font = font
            free_row += 1


def _add_lookups(sheet: Any, group: Group, helper: int, rows: int, font: Font | None) -> None:
    """Writes the formulas that repeat a typed lemma beside the same word in other rows.

    Hidden helper columns copy the rows whose lemma was typed; the other rows look their word up there.
    """
    copies = range(helper, helper + len(group.columns))
    area = f"${column_letter(copies[0])}:${column_letter(copies[-1])}"
    sheet.column_dimensions.group(column_letter(copies[0]), column_letter(copies[-1]), hidden=True)
    for row in range(1, rows + 1):
        word = f"{column_letter(group.word)}{row}"
        lemma = f"{column_letter(group.lemma)}{row}"
        key = f'IF(OR({lemma}="",{word}="{SEE_BELOW}"),"",{word}&"")'
        sheet.cell(row, helper + 1, f'=IF(_xlfn.ISFORMULA({lemma}),"",{key})')
        for position, column in enumerate(group.columns[1:], 2):
            cell_name = f"{column_letter(column)}{row}"
            sheet.cell(row, helper + position, f'=IF(_xlfn.ISFORMULA({cell_name}),"",{cell_name}&"")')
            lookup = f'IFERROR(VLOOKUP({word},{area},{position},FALSE),"")'
            # A typed lemma may differ from the other row's, so it does not take that row's sublemmas.
            formula = (
                f'=IF({word}="","",{lookup})' if column == group.lemma else f'=IF(_xlfn.ISFORMULA({lemma}),{lookup},"")'
            )
            cell = sheet.cell(row, column + 1, formula)
            if font:
                cell.font = font


def _add_suggestion(cell: Any, suggestion: Suggestion, suggester: Suggester, font: str | None) -> None:
    cell.value = suggestion.lemma
    cell.data_type = "s"
    cell.font = Font(name=font, size=11, italic=True, color=colour_of(suggestion))
    cell.comment = Comment("\n".join(lemma_note(suggestion, suggester)), AUTHOR, height=150, width=380)
