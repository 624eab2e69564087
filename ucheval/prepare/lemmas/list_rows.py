"""Gives the lines of a list in a text file, and the rows of a list in a text file or a workbook, within the limits."""

import csv
import html
import io
import re
from collections import Counter
from collections.abc import Callable, Iterator
from itertools import chain, islice
from typing import NamedTuple

from ucheval.office.package import WorkbookFile, over_limit
from ucheval.office.sheet import TEXT, Sheet
from ucheval.office.spreadsheet import read_sheets
from ucheval.script.decode import encoding_of
from ucheval.system.messages import tr
from ucheval.system.problems import Problem, UchevalError
from ucheval.table.screen import spread_merged, text_as_seen

MOST_LINES = 3_000_000
MOST_COLUMNS = 50
COLUMNS = range(MOST_COLUMNS + 1)  # One more column is looked at, to tell that a row goes on.

_LONGEST_LINE = 100_000
_LINES_TO_JUDGE_BY = 200
_MOST_LINES_IN_A_CELL = 20
_SEPARATORS = "\t;,|"
_SEPARATOR_FOR_EXCEL = re.compile(r'"?sep=(.)"?\s*')
# In a list that was typed as running text: рече - рещи, рече → рещи, рече: рещи, or columns set off by spaces.
_TYPED_SEPARATOR = re.compile(r"\s[-–—]+\s|-{0,2}[→>]|=>?|:\s|\s\s+")
_LEMMA_BEFORE_FORMS = re.compile(rf'[^\d\t,;|"<]{{1,200}}?(?:{_TYPED_SEPARATOR.pattern}) ?[^\W\d][^\t|]*')
_COLON_WITHOUT_A_SPACE = re.compile(r'^([^\s\d,;|:"]+):(?=[^\W\d])')
_BETWEEN_FORMS = re.compile(r"[,;\n\t]| / ")
_RUNNING_TEXT = re.compile(r"\w++(?: \w++){2,}[.:]? *")
_MARKUP = re.compile(r"<(b|i|u|em|strong|span|font|p|div|td)\b[^<>]{0,200}>([^<]{0,200})</\1>")
_ENTITY = re.compile(r"&#?\w{2,8};")

Line = tuple[int, str]  # A line is its number and its text.


class ListRow(NamedTuple):
    """A row of a list, from a workbook or a text file."""

    number: int
    cells: list[str]
    has_struck_text: bool = False
    may_be_a_title: bool = False  # The row is a line of several words, with only spaces between them.


class SheetOfForms(NamedTuple):
    """A sheet of a workbook, or all of a text file."""

    name: str  # The name is empty for a text file.
    rows: Iterator[ListRow]  # Blank rows are left out.
    is_hidden: bool = False


def text_lines(file: WorkbookFile, tell: Callable[[Problem], None]) -> Iterator[Line]:
    """Yields the lines that are not blank, without their ends. They are decoded one by one, to spare memory."""
    if max(file.data.count(b"\n"), file.data.count(b"\r")) > MOST_LINES:
        raise over_limit(file.path, tr("It has more than {most:,} lines.", most=MOST_LINES))
    try:
        codec, notes = encoding_of(file.path, file.data)
    except UchevalError as error:
        raise UchevalError(*(problem._replace(code="lexicon") for problem in error.problems)) from None
    for note in notes:
        tell(note)
    with io.TextIOWrapper(io.BytesIO(file.data), codec, errors="replace") as text:
        for number, line in enumerate(iter(lambda: text.readline(_LONGEST_LINE + 2), ""), 1):
            if len(line) > _LONGEST_LINE + 1:
                cause = tr("The line has more than {most:,} characters.", most=_LONGEST_LINE)
                raise over_limit(file.path, cause, str(number))
            if not line.isspace():
                # Files that were joined into one have a byte order mark in the middle.
                yield number, line.rstrip("\n").lstrip("\ufeff").replace("\0", "")


def text_sheet(lines: Iterator[Line]) -> SheetOfForms:
    """Splits the lines of a text file into cells, by the separator that its first lines show."""
    first = list(islice(lines, _LINES_TO_JUDGE_BY))
    if first and (declared := _SEPARATOR_FOR_EXCEL.fullmatch(first[0][1])):
        separator = declared[1]
        first = first[1:]
    else:
        separator = _usual_separator([line for _, line in first])
    # Otherwise what follows the first space is one lemma, such as `и conj.`
    has_columns = sum(len(line.split()) > 2 for _, line in first) > 0.9 * len(first)
    whole_lines = _with_quoted_line_breaks(chain(first, lines), separator)
    rows = (
        ListRow(
            number,
            _split_into_cells(line, separator, has_columns),
            may_be_a_title=_RUNNING_TEXT.fullmatch(line) is not None,
        )
        for number, line in whole_lines
    )
    return SheetOfForms("", (row for row in rows if any(row.cells)))


def _usual_separator(lines: list[str]) -> str:
    """Returns the sign that most lines have outside quotation marks. It is empty where most lines have none."""
    unquoted = [re.sub('"[^"]*"', "x", line) for line in lines if not line.startswith("#")]
    in_columns = [line for line in unquoted if not _lemma_and_its_forms(_without_markup(line))]
    lines_with = Counter({sign: sum(sign in line for line in in_columns) for sign in _SEPARATORS})
    most = max(lines_with.values())
    if most <= len(unquoted) / 2:
        return ""
    # A title may have a comma as well, and so may a meaning. Of the signs that are nearly as common, the first wins.
    return next(sign for sign in _SEPARATORS if lines_with[sign] >= 0.7 * most)


def _lemma_and_its_forms(line: str) -> list[str]:
    """Returns the parts of a line such as `рещи: рече, рекоша` or `рече, рекоша → рещи`, whose commas part no columns.

    Any other line gives nothing.
    """
    line = _COLON_WITHOUT_A_SPACE.sub(r"\1: ", line.strip())
    parts = [part.strip() for part in _TYPED_SEPARATOR.split(line, len(COLUMNS)) if part.strip()]
    if _LEMMA_BEFORE_FORMS.fullmatch(line):
        return parts
    if len(parts) != 2 or any(sign in parts[1] for sign in _SEPARATORS) or re.search(r'[\t|"]', line):
        return []
    # After a row's columns there may be a remark with a dash or a colon, but that does not begin as the forms do.
    return parts if any(form[:1] == parts[1][0] for form in forms_in(parts[0])) else []


def forms_in(cell: str) -> list[str]:
    """Splits a cell into its forms, since it may have all the forms of its lemma: `рече, рекъ`."""
    return [form.strip() for form in _BETWEEN_FORMS.split(cell) if form.strip()] or [cell]


def _with_quoted_line_breaks(lines: Iterator[Line], separator: str) -> Iterator[Line]:
    """Joins the lines of a quoted cell. A quotation mark that is not closed soon is just a sign."""
    if not separator:
        yield from lines
        return
    between = re.escape(separator)
    opens_a_cell = re.compile(f'(?:^|{between}) *+"(?:[^"]|"")*+$')
    closes_a_cell = re.compile(f'(?:[^"]|"")*+" *(?:{between}|$)')
    held: list[Line] = []
    for number, line in lines:
        if held and closes_a_cell.match(line):
            number = held[0][0]
            line = "\n".join([*(text for _, text in held), line])
            held = []
        elif held and len(held) < _MOST_LINES_IN_A_CELL and '"' not in line.replace('""', ""):
            held.append((number, line))
            continue
        yield from held
        held = []
        if line.count('"') % 2 and opens_a_cell.search(line) and len(line) < _LONGEST_LINE:
            held = [(number, line)]
        else:
            yield number, line
    yield from held


def _without_markup(text: str) -> str:
    """Removes the HTML and Markdown that a list may have if it was copied from a web page or a chat."""
    if "<" in text or "&" in text:
        text = _ENTITY.sub(lambda entity: html.unescape(entity[0]), _MARKUP.sub(r"\2", text))
    return text.replace("**", "")


def _split_into_cells(line: str, separator: str, has_columns: bool) -> list[str]:
    line = _without_markup(line)
    if not separator and (parts := _lemma_and_its_forms(line)):
        return parts[: len(COLUMNS)]
    if not separator or separator not in line:
        separator = next((sign for sign in _SEPARATORS if sign in line.strip()), "")
    if separator and '"' in line and line.count('"') % 2 == 0 and len(line) <= _LONGEST_LINE:
        cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
    elif separator:
        cells = line.split(separator, len(COLUMNS))
    elif _TYPED_SEPARATOR.search(line.strip()):
        cells = list(filter(str.strip, _TYPED_SEPARATOR.split(line.strip(), len(COLUMNS))))
    else:
        cells = line.split(maxsplit=len(COLUMNS) if has_columns else 1)
    return [cell.strip() for cell in cells[: len(COLUMNS)]]


def workbook_sheets(file: WorkbookFile) -> Iterator[SheetOfForms]:
    for sheet in read_sheets(file, COLUMNS):
        yield SheetOfForms(sheet.name, _shown_rows(sheet), sheet.hidden)


def _shown_rows(sheet: Sheet) -> Iterator[ListRow]:
    """Yields the rows of a sheet with the text that Excel shows.

    A lemma's cell may be merged down beside all its forms. A number, a date or an error is no word.
    """
    spread_merged(sheet, COLUMNS, repeated=COLUMNS)
    for number, row in sorted(sheet.rows.items()):
        cells = [""] * (max(row) + 1)
        has_struck_text = False
        for column, cell in row.items():
            seen = text_as_seen(cell, is_address=False, witnesses=None)
            has_struck_text |= bool(seen.struck.strip())
            cells[column] = _without_markup(seen.text).strip() if cell.kind == TEXT else ""
        yield ListRow(number, cells, has_struck_text)
