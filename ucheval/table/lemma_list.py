"""Reads lemmas.xlsx, in which the editors say what each lemma is and means."""

import re
from collections.abc import Callable, Collection, Container, Iterable, Iterator
from contextlib import suppress
from datetime import datetime, time
from typing import NamedTuple

from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH, from_excel

from ucheval.model.edition import Edition
from ucheval.model.language import Language, as_setting_name
from ucheval.office.package import WorkbookFile
from ucheval.office.sheet import BOOLEAN, DATE, NUMBER, Cell, Sheet
from ucheval.office.spreadsheet import read_sheets, sheet_names
from ucheval.script.normalise import clean, lemma_spelling
from ucheval.system.messages import message_language
from ucheval.system.problems import UchevalError
from ucheval.table.screen import spread_merged, text_as_seen

LIST_NAME = "lemmas.xlsx"
LIST_NAMES = (LIST_NAME, "lemmas.xlsm", "lemmas.ods")  # The first of these that exists is read.
MOST_COLUMNS = 200


class Heading(NamedTuple):
    """The heading of a column in the list of lemmas.

    Any of its names is read. A new list gets the English or the Bulgarian one.
    """

    english: str
    bulgarian: str = ""
    others: tuple[str, ...] = ()

    @property
    def name(self) -> str:
        return {"en": self.english, "bg": self.bulgarian}[message_language()]

    def is_called(self, text: str) -> bool:
        return bool(text) and text.lower() in (self.english.lower(), self.bulgarian, *self.others)


LEMMA = Heading("lemma", "лема")
PART = Heading("part of speech", "част на речта")
MEANING = Heading("meaning", "значение")
NOTE = Heading("note", "бележка")
SEE_ALSO = Heading("see also", "вж. също", ("виж също", "вижте също"))
FORMERLY = Heading("formerly", "предишно изписване", ("преди", "по-рано"))
COUNT = Heading("count", "брой")
EQUIVALENTS = Heading("commonest equivalents", "най-чести съответствия")
RANK = Heading("alphabetical rank", "азбучен ред")
HELPS = (COUNT, EQUIVALENTS, RANK)  # ucheval fills these columns in.
COLUMNS = (LEMMA, PART, MEANING, NOTE, SEE_ALSO, FORMERLY, *HELPS)

_NAME = re.compile(r"\[\[(?P<bracketed>[^\n]{1,200}?)\]\](?!\])|[^,;\s](?:[^,;\n]*[^,;\s])?")
_MOST_COMMAS = 5  # One lemma may have this many commas.
_SUM = re.compile(r"(?:SUM|SUBTOTAL)\(", re.IGNORECASE)


class ListedLemma(NamedTuple):
    """One row of the list of lemmas, with its texts by heading."""

    row: int
    texts: dict[Heading, str]

    @property
    def lemma(self) -> str:
        return lemma_spelling(self.texts.get(LEMMA, ""))

    def lemmas_in(self, heading: Heading, known: Container[str] = ()) -> list[str]:
        """Returns the lemmas that one cell of the row names. A `known` lemma may have commas in it."""
        text = lemma_spelling(self.texts.get(heading, ""))
        spans = name_spans(text, lambda start, end: text[start:end] in known)
        return list(dict.fromkeys(text[start:end].strip() for start, end in spans))


class ListSheet(NamedTuple):
    """One language's sheet in the list of lemmas."""

    sheet: Sheet
    heading_row: int  # This is 0 where no row has the heading of the lemmas.
    columns: dict[Heading, int]  # These include the editors' own columns that the settings name.
    rows: list[ListedLemma]


def name_spans(text: str, is_lemma: Callable[[int, int], bool]) -> Iterator[tuple[int, int]]:
    """Yields where each lemma in a cell begins and ends.

    Commas part them, but not within [[ὅς, ἥ, ὅ]] or a lemma that is known.
    """
    names = list(_NAME.finditer(text))
    first = 0
    while first < len(names):
        if names[first]["bracketed"]:
            yield names[first].span("bracketed")
            first += 1
            continue
        start = names[first].start()
        longest_first = reversed(range(first + 1, min(first + _MOST_COMMAS + 1, len(names))))
        last = next((at for at in longest_first if is_lemma(start, names[at].end())), first)
        yield start, names[last].end()
        first = last + 1


def as_listed(lemma: str) -> str:
    """Puts [[double brackets]] around a lemma that would otherwise not be read as one lemma among several."""
    return f"[[{lemma}]]" if re.search(r"[,;]|^\[\[", lemma) else lemma


def own_headings(edition: Edition) -> list[Heading]:
    """Returns the headings of the editors' own columns, which the settings name."""
    return [Heading(name) for name in edition.lemma_columns]


def _language_of(sheet_name: str, languages: Iterable[Language]) -> str | None:
    """Returns the key of the language for which a sheet is named, in English or in Bulgarian, or else None."""
    for language in languages:
        if as_setting_name(sheet_name) in map(as_setting_name, language.names.values()):
            return language.key
    return None


def is_lemma_list(file: WorkbookFile, languages: Collection[Language]) -> bool:
    """Tells whether a workbook is a list of lemmas, by its name and the names of its sheets.

    A table may have had this name before there were such lists.
    """
    if file.name.lower() not in LIST_NAMES:
        return False
    with suppress(UchevalError):
        return any(_language_of(name, languages) for name in sheet_names(file))
    return True


def read_lemma_list(file: WorkbookFile, edition: Edition) -> dict[str, ListSheet]:
    sheets = {}
    for sheet in read_sheets(file, range(MOST_COLUMNS), exact=True):
        if language := _language_of(sheet.name, edition.languages.values()):
            sheets[language] = _read_list_sheet(sheet, edition)
    return sheets


def is_date(cell: Cell) -> bool:
    return cell.kind == DATE or (cell.kind == NUMBER and cell.style.date)


def cell_text(cell: Cell, sheet: Sheet) -> str:
    """Returns the text that the editor sees. A date or TRUE is stored as a number, which must never be published."""
    text = text_as_seen(cell, False, None).text
    if text and cell.kind == BOOLEAN:
        return {"1": "TRUE", "0": "FALSE"}.get(text, text)
    if text and cell.kind == NUMBER:
        with suppress(ValueError, OverflowError):
            if not cell.style.date:
                return f"{float(text):.{cell.style.decimals}f}" if cell.style.decimals else f"{float(text):.15g}"
            date = from_excel(float(text), MAC_EPOCH if sheet.counts_from_1904 else WINDOWS_EPOCH)
            return str(date.date() if isinstance(date, datetime) and date.time() == time() else date)
    return text


def _heading_row(sheet: Sheet) -> int:
    for number, row in sorted(sheet.rows.items()):
        if any(LEMMA.is_called(clean(cell_text(cell, sheet))) for cell in row.values()):
            return number
    return 0


def _is_total(sheet: Sheet, number: int, columns: dict[Heading, int]) -> bool:
    """Tells whether a row is the total row of an Excel table, or one in which the editors have summed the counts."""
    count = sheet.rows[number].get(columns.get(COUNT, -1))
    is_summed = bool(count and _SUM.match(count.formula or ""))
    return number in sheet.total_rows or is_summed


def _read_list_sheet(sheet: Sheet, edition: Edition) -> ListSheet:
    top = _heading_row(sheet)
    columns: dict[Heading, int] = {}
    for column, cell in sorted(sheet.rows.get(top, {}).items()):
        for heading in (*COLUMNS, *own_headings(edition)):
            if heading.is_called(clean(cell_text(cell, sheet))):
                columns.setdefault(heading, column)
    spread_merged(sheet, columns.values(), repeated=())

    rows = []
    for number, cells in sorted(sheet.rows.items()):
        if number <= top or _is_total(sheet, number, columns):
            continue
        texts = {}
        for heading, column in columns.items():
            if column in cells:
                typed = cell_text(cells[column], sheet).strip()
                if heading in (SEE_ALSO, FORMERLY):
                    typed = typed.replace("\n", "; ")
                texts[heading] = clean(typed, edition.private_use)
        rows.append(ListedLemma(number, texts))
    return ListSheet(sheet, top, columns, rows)
