"""Tells word lists from tables, and loads a list into a database that is prepared once and then cached."""

import json
import sqlite3
from collections import Counter
from collections.abc import Iterator
from functools import partial
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from ucheval.model.address import parse_address
from ucheval.model.edition import Edition
from ucheval.model.language import Language
from ucheval.office.package import WorkbookFile, read_file
from ucheval.prepare import spelling
from ucheval.prepare.lemmas.edition_spelling import spelling_entries
from ucheval.prepare.lemmas.guesses import guessing_entries
from ucheval.prepare.lemmas.index import Entry, KeyKind, Pairs, lemma_counts, store
from ucheval.prepare.lemmas.known_forms import form_entries
from ucheval.prepare.lemmas.list_columns import cell_of, find_columns, has_form_heading, has_lemma_heading, likeness_of
from ucheval.prepare.lemmas.list_reader import PLAIN_LISTS, TREEBANKS, ListReader
from ucheval.prepare.lemmas.list_rows import ListRow, workbook_sheets
from ucheval.project.files import WORKBOOKS
from ucheval.system import cache, progress
from ucheval.system.database import Database
from ucheval.system.messages import message_language, tr
from ucheval.system.problems import Problem, UchevalError

_ROWS_TO_TELL_A_TABLE_BY = 100
_CASE_ENDINGS = (3, 2)  # A case is looked up by endings of so many letters.
_FORMS_IN_A_STEP = 5_000  # So many forms make one step of the progress bar.


class WordList(NamedTuple):
    """A list of forms and their lemmas that has been read into a database."""

    path: Path
    notes: list[Problem]  # The notes say what was taken from the list, and what was not.
    languages: tuple[str, ...] = ()  # The languages' keys are in the order of the database's parts.
    database: Database | None = None

    def parts(self, language: Language) -> list[tuple[Database, int]]:
        """Returns what a `CountIndex` needs to look this language up in the list. It is empty for another language."""
        if self.database and language.key in self.languages:
            return [(self.database, self.languages.index(language.key))]
        return []


def is_word_list(path: Path, edition: Edition) -> bool:
    """Tells whether a file is a list of forms and lemmas, and not a table.

    A workbook is a list if a sheet has forms beside their lemmas, and none has a table's addresses before its words.

    So is one in which no sheet could be a table. When it is read, the user is told what it lacks as a list.
    """
    if path.suffix.lower() not in WORKBOOKS or not path.is_file():
        return path.suffix.lower() in (*TREEBANKS, *PLAIN_LISTS)
    has_a_list = False
    are_unlike_tables = []
    try:
        for sheet in workbook_sheets(_load_file(path)):
            rows = list(islice(sheet.rows, _ROWS_TO_TELL_A_TABLE_BY))
            if not sheet.is_hidden and _is_a_table(rows, edition):
                return False
            has_a_list = has_a_list or _is_a_list(rows, edition)
            if rows:
                are_unlike_tables.append(_is_unlike_a_table(rows, edition))
    except UchevalError:
        return False
    return has_a_list or (bool(are_unlike_tables) and all(are_unlike_tables))


def _ends_before_address_column(rows: list[ListRow], edition: Edition) -> bool:
    return not any(cell for row in rows for cell in row.cells[edition.columns.address :])


def _is_unlike_a_table(rows: list[ListRow], edition: Edition) -> bool:
    """Tells whether a sheet ends before the address column, or has a list's heading for only forms or only lemmas."""
    return _ends_before_address_column(rows, edition) or has_lemma_heading(rows) != has_form_heading(rows)


def _is_a_table(rows: list[ListRow], edition: Edition) -> bool:
    """Tells whether a sheet has addresses where a table has them.

    A list may cite an address after its form and lemma, but a table has one before its word.
    """
    address = edition.columns.address
    word = edition.columns.group(edition.translation.key).word
    addressed = 0
    for row in rows:
        is_in_its_columns = _is_an_address(cell_of(row, address)) and bool(cell_of(row, word))
        begins_with_an_address = _is_an_address(next(filter(None, row.cells), ""))
        addressed += is_in_its_columns or begins_with_an_address
    return addressed > len(rows) / 20


def _is_an_address(cell: str) -> bool:
    """Tells whether a cell has an address. A bare number is none, since it may be the number of a list's row."""
    return not cell.rstrip(".").isdigit() and parse_address(cell) is not None


def _is_a_list(rows: list[ListRow], edition: Edition) -> bool:
    columns = find_columns(rows, edition.languages.values())
    main_word_columns = [edition.columns.group(key).word for key in edition.languages]
    if columns is None or columns.form in main_word_columns:
        return False
    filled = [row for row in rows if cell_of(row, columns.form) and cell_of(row, columns.lemma)]
    is_full = len(filled) > len(rows) / 2 and likeness_of(filled, columns.form, columns.lemma) > 1 / 3
    return _ends_before_address_column(rows, edition) or columns.is_named or is_full


def _load_file(path: Path) -> WorkbookFile:
    return WorkbookFile(str(path), path.name, read_file(path))


def pairs_in(path: Path, edition: Edition, language: Language) -> Pairs:
    """Returns all the forms and lemmas that a list has in one language. Nothing is cached."""
    return ListReader(_load_file(path), edition).pairs[language.key]


def read_word_list(path: Path, edition: Edition) -> WordList:
    file = _load_file(path)
    settings = repr((edition.languages, edition.private_use, message_language()))
    database = Database(partial(_fill_database, file, edition), cache.key("list", file.name, file.data, settings))
    languages, notes = json.loads(database.rows("SELECT summary FROM about")[0][0])
    return WordList(path, [Problem(file.path, *note) for note in notes], tuple(languages), database)


def _fill_database(file: WorkbookFile, edition: Edition, connection: sqlite3.Connection) -> None:
    reader = ListReader(file, edition)
    notes = []
    for part, (key, pairs) in enumerate(reader.pairs.items()):
        store(connection, _index_entries(reader, edition.languages[key], file.name), part)
        cause = tr(
            "Taken as {language}: {forms:,} forms of {lemmas:,} lemmas.",
            language=edition.languages[key].adjective,
            forms=len({form for form, _ in pairs}),
            lemmas=len(lemma_counts(pairs)),
        )
        notes.append(("", "suggested-from", cause, ""))
    if not reader.pairs:
        cause = tr("It is in neither of the edition's languages, and nothing was taken from it.")
        notes.append(("", "skipped-file", cause, ""))
    notes += [(note.cell, note.code, note.cause, note.remedy) for note in reader.notes]
    connection.execute("CREATE TABLE about (summary)")
    connection.execute("INSERT INTO about VALUES (?)", [json.dumps([list(reader.pairs), notes])])


def _index_entries(reader: ListReader, language: Language, name: str) -> Iterator[Entry]:
    pairs = reader.pairs[language.key]
    remaining = iter(pairs.items())
    for _ in progress.with_progress_bar(range(0, len(pairs), _FORMS_IN_A_STEP), name):
        yield from form_entries(Counter(dict(islice(remaining, _FORMS_IN_A_STEP))), language)
    yield from guessing_entries(pairs, language)
    yield from spelling_entries(pairs, language)
    for (form, case), count in reader.cases[language.key].items():
        key = spelling.usual_key(form, language)
        yield KeyKind.CASE, key, case, count
        for ending in case_endings(key):
            yield KeyKind.CASE_BY_ENDING, ending, case, 1


def case_endings(key: str) -> list[str]:
    """Returns the endings by which a form's case is looked up, if the form is not in a list.

    The longest comes first.
    """
    return [key[-length:] for length in _CASE_ENDINGS if length < len(key)]
