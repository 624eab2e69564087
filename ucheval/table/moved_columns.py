"""A table whose columns have moved would be misread from end to end, so it is refused."""

import re
from collections import Counter

from ucheval.model.address import parse_address, shape
from ucheval.model.edition import Columns, Edition, Group
from ucheval.model.language import Language
from ucheval.office.sheet import cell_name, column_letter
from ucheval.system.advice import advice
from ucheval.system.messages import tr
from ucheval.system.problems import failure
from ucheval.table.grid import Record

_SAMPLE = 200  # The layout is judged by this many rows.
_DIGIT = re.compile("[0-9]")
_OLDER_LAYOUT = (
    "columns: {address: D, line: F, translation_variants: [A, B, C], translation: [E, G, H, I, J], "
    "source: [K, L, M, N, O], source_variants: [P, Q, R, S]}"
)


def has_digit(text: str) -> bool:
    return _DIGIT.search(text) is not None


def is_full_address(text: str) -> bool:
    """Tells whether a text is an address with at least two numbers. A single number could be anything."""
    address = parse_address(text) if has_digit(text) else None
    return address is not None and shape(address).count("9") > 1


def refuse_moved_columns(file: str, records: list[Record], edition: Edition) -> None:
    sample = [record for record in records if record.cells][:_SAMPLE]
    _refuse_moved_addresses(file, sample, edition.columns)
    for group in edition.columns.groups:
        _refuse_the_other_language(file, sample, group, edition)
        _refuse_lemmas_without_words(file, sample, group, edition.languages[group.language])


def _refuse_moved_addresses(file: str, sample: list[Record], columns: Columns) -> None:
    """Refuses the table if another column has over twice as many addresses as their own has cells with a number."""
    rows_by_column: dict[int, list[int]] = {}
    for record in sample:
        for column, text in record.cells.items():
            if is_full_address(text):
                rows_by_column.setdefault(column, []).append(record.number)
    counts = Counter({column: len(rows) for column, rows in rows_by_column.items()})
    in_own_column = sum(has_digit(record.cells.get(columns.address, "")) for record in sample)
    if not counts or max(counts.values()) <= 2 * in_own_column:
        return

    ((found, _),) = counts.most_common(1)
    found_letter, expected_letter = column_letter(found), column_letter(columns.address)
    cause = tr("The addresses are in column {found}, not {expected}.", found=found_letter, expected=expected_letter)
    remedy = advice("move-columns")
    if (found_letter, expected_letter) == ("D", "E"):
        cause += " " + tr("This looks like the older layout, with the source from column K.")
        remedy = advice("older-layout", older_layout=_OLDER_LAYOUT)
    raise failure(file, "layout", cause, remedy, cell_name(found, rows_by_column[found][0]))


def _rows_in_language(language: Language, sample: list[Record], column: int) -> list[int]:
    """Returns the rows whose cell in this column begins with a word of the language, and not a mark or a label."""
    rows = []
    for record in sample:
        first_word = record.cells.get(column, "").partition(" ")[0]
        if first_word and language.has_letter(first_word[0]) and language.is_word(first_word):
            rows.append(record.number)
    return rows


def _refuse_the_other_language(file: str, sample: list[Record], group: Group, edition: Edition) -> None:
    """Refuses the table if a column of this group holds the other language in most rows."""
    language, other = edition.languages[group.language], edition.languages[edition.other[group.language]]
    if language.scripts & other.scripts:
        return
    # A sublemma may be any Latin label, declared or not.
    columns = (group.word, group.lemma) if other.is_in_latin_letters else group.columns
    for column in columns:
        rows = _rows_in_language(other, sample, column)
        if len(rows) > max(2, len(sample) / 2):
            cause = tr("Column {column} holds the other language in most rows.", column=column_letter(column))
            remedy = advice("move-columns-or-name-languages")
            raise failure(file, "layout", cause, remedy, cell_name(column, rows[0]))


def _refuse_lemmas_without_words(file: str, sample: list[Record], group: Group, language: Language) -> None:
    lemmas = _rows_in_language(language, sample, group.lemma)
    words = sum(group.word in record.cells for record in sample)
    if len(lemmas) > max(1, 4 * words):
        cause = tr("The lemma column is filled, but its word column {column} is not.", column=column_letter(group.word))
        raise failure(file, "layout", cause, advice("move-columns"), cell_name(group.lemma, lemmas[0]))
