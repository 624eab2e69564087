"""Reads lemmas.xlsx, in which the editors say what each lemma is and means."""

import re
from contextlib import suppress
from typing import NamedTuple

from ucheval.model.edition import Edition
from ucheval.model.languages import GREEK, SLAVONIC
from ucheval.office.package import WorkbookFile
from ucheval.office.parts import Parts
from ucheval.office.sheet import Sheet
from ucheval.office.xlsx import Workbook, listed_sheets
from ucheval.script.normalise import clean, lemma_spelling
from ucheval.system.problems import UchevalError
from ucheval.table.screen import shown

LIST_NAME = "lemmas.xlsx"
# The names that each may have. A new list gets the first, or in Bulgarian the second.
SHEETS = {SLAVONIC: ("Slavonic", "Старобългарски", "Славянски"), GREEK: ("Greek", "Гръцки")}
LEMMA, PART, MEANING, NOTE, SEE_ALSO, FORMERLY, COUNT, EQUIVALENTS = COLUMNS = (
    ("lemma", "лема"),
    ("part of speech", "част на речта"),
    ("meaning", "значение"),
    ("note", "бележка"),
    ("see also", "вж. също", "виж също", "вижте също"),
    ("formerly", "предишно изписване", "преди", "по-рано"),
    ("count", "брой"),
    ("commonest equivalents", "най-чести съответствия"),
)
MOST_COLUMNS = 200

Heading = tuple[str, ...]


class ListedLemma(NamedTuple):
    row: int
    texts: dict[Heading, str]

    @property
    def lemma(self) -> str:
        return lemma_spelling(self.texts.get(LEMMA, ""))

    def lemmas_in(self, heading: Heading) -> list[str]:
        names = (
            name.strip().removeprefix("[[").removesuffix("]]") for name in re.split("[,;]", self.texts.get(heading, ""))
        )
        return list(dict.fromkeys(map(lemma_spelling, filter(None, names))))


class ListSheet(NamedTuple):
    sheet: Sheet
    heading_row: int  # 0 where no row has the heading of the lemmas
    columns: dict[Heading, int]
    rows: list[ListedLemma]


def _language_of(sheet_name: str) -> str | None:
    return next((language for language, names in SHEETS.items() if sheet_name.strip().capitalize() in names), None)


def is_lemma_list(file: WorkbookFile) -> bool:
    """A table may have had this name before there were such lists."""
    if file.name.lower() == LIST_NAME:
        with suppress(UchevalError):
            return any(_language_of(sheet.name) for sheet in listed_sheets(Parts(file.path, file.data, ".xlsx")))
    return file.name.lower() == LIST_NAME


def read_lemma_list(file: WorkbookFile, edition: Edition) -> dict[str, ListSheet]:
    sheets = Workbook(file.path, file.data, exact=True).sheets(range(MOST_COLUMNS))
    return {language: _list_sheet(sheet, edition) for sheet in sheets if (language := _language_of(sheet.name))}


def _list_sheet(sheet: Sheet, edition: Edition) -> ListSheet:
    texts = {
        number: {column: shown(cell, False, None).text for column, cell in row.items()}
        for number, row in sorted(sheet.rows.items())
    }
    top = next(
        (number for number, row in texts.items() if any(clean(text).lower() in LEMMA for text in row.values())), 0
    )
    named = [(clean(text).lower(), column) for column, text in texts.get(top, {}).items()]
    columns: dict[Heading, int] = {
        heading: column for name, column in reversed(named) for heading in COLUMNS if name in heading
    }

    def text(heading: Heading, typed: str) -> str:
        return clean(
            typed.strip().replace("\n", ",") if heading in (SEE_ALSO, FORMERLY) else typed, edition.private_use
        )

    rows = [
        ListedLemma(
            number, {heading: text(heading, row[column]) for heading, column in columns.items() if column in row}
        )
        for number, row in texts.items()
        if number > top
    ]
    return ListSheet(sheet, top, columns, rows)
