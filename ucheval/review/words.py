"""A table's rows as the review sees them: each word with the five cells that can be decided."""

from collections import Counter
from collections.abc import Mapping
from typing import Any, NamedTuple

from ucheval.model.edition import Edition
from ucheval.model.marks import MARKS, SAME_WORD
from ucheval.office.sheet import column_letter
from ucheval.system.records import digest
from ucheval.table.grid import Record
from ucheval.table.layout import Table
from ucheval.table.phrases import word_fills
from ucheval.table.screen import GUESS_COLOUR

CONFIRMED, SURE, DOUBTFUL = "confirmed", "sure", "doubtful"
# The cells that may hold a suggestion, each with the field that says how sure it is.
STATES = {"lemma": "lemma_state", "source": "source_state", "source_lemma": "source_lemma_state"}


class WordRow(NamedTuple):
    key: str  # by which a draft knows it, even when rows have moved
    row: int  # of an added word, the row above it
    line: int
    address: str
    word: str
    lemma: str = ""
    sublemma: str = ""
    source: str = ""
    source_lemma: str = ""
    source_sublemma: str = ""
    lemma_state: str = CONFIRMED
    source_state: str = CONFIRMED
    source_lemma_state: str = CONFIRMED
    places: tuple[int, ...] = ()  # of its source words in the passage
    fills: tuple[int, ...] = ()  # the word columns that make it part of a phrase
    further: tuple[tuple[str, str], ...] = ()  # variants and further sublemmas, by their column's letter
    fingerprint: str = ""  # of all that the row had when it was read
    is_added: bool = False  # a source word's own row, which the table does not have yet
    is_locked: bool = False  # one of its cells is merged, struck out or an error
    is_open: bool = False  # its line has suggestions, and no variant gives it a source

    @property
    def is_real(self) -> bool:
        return bool(self.word) and self.word not in (*MARKS, SAME_WORD)

    @property
    def seems_omitted(self) -> bool:
        """No source was found for it. `om.` is then shown, and is written if its line is accepted."""
        has_no_source = not (self.source or self.source_lemma or self.source_sublemma or self.fills)
        return self.is_open and self.is_real and has_no_source and not self.is_locked

    @property
    def states(self) -> set[str]:
        own = {getattr(self, state) for state in STATES.values()}
        return own | {DOUBTFUL} if self.seems_omitted else own


def columns_of(edition: Edition) -> dict[str, int]:
    """By field. A layout may have no sublemmas."""
    translation, source = map(edition.columns.group, edition.languages)
    return {
        "lemma": translation.lemma,
        "source": source.word,
        "source_lemma": source.lemma,
        **dict(zip(["sublemma"], translation.sublemmas, strict=False)),
        **dict(zip(["source_sublemma"], source.sublemmas, strict=False)),
    }


def is_one_phrase(above: WordRow, below: WordRow) -> bool:
    return below.row - above.row <= 1 and not set(above.fills).isdisjoint(below.fills)


def read_words(table: Table, edition: Edition, has_source: bool) -> list[WordRow]:
    words, address, line, seen = [], "", 0, Counter[str]()
    for record in table.records:
        if record.cells.get(edition.columns.address, address) != address:
            address, line = record.cells[edition.columns.address], line + 1
        text = record.cells.get(edition.columns.words[0], "")
        name = f"{address} {text}"
        seen[name] += 1
        word = WordRow(f"{name} {seen[name]}", record.number, line, address, text)
        words.append(_with_cells(word, record, table, edition))
    open_lines = {word.line for word in words if word.states != {CONFIRMED}} if has_source else set()
    source_variants = column_letter(edition.columns.group(edition.source.key, variant=True).word)
    return [
        word._replace(is_open=word.line in open_lines and source_variants not in dict(word.further)) for word in words
    ]


def _with_cells(word: WordRow, record: Record, table: Table, edition: Edition) -> WordRow:
    columns, used = columns_of(edition), edition.columns.used
    cells = {column: text for column, text in sorted((record.cells | record.withheld).items()) if column in used}
    shown = {edition.columns.address, edition.columns.line, edition.columns.words[0], *columns.values()}
    # Excel works the lookups out at every save, which is no change of the editor's.
    typed = [(column, text) for column, text in cells.items() if column not in record.formulas]
    fills = tuple(sorted(word_fills(record, edition.columns)))
    unwritable = {*record.unread, *record.struck}
    word = word._replace(
        fills=fills,
        further=tuple((column_letter(column), text) for column, text in cells.items() if column not in shown),
        fingerprint=digest(repr((typed, sorted(record.suggested), fills)).encode())[:16],
        is_locked=any(column in unwritable or table.is_covered(column, word.row) for column in columns.values()),
    )
    texts = {field: cells.get(column, "") for field, column in columns.items()}
    states = {state: _state(record, columns[field], table) for field, state in STATES.items()}
    return with_values(word, texts | states)


def _state(record: Record, column: int, table: Table) -> str:
    if column not in record.suggested:
        return CONFIRMED
    return DOUBTFUL if table.content.rows[record.number][column].style.colour == GUESS_COLOUR else SURE


def with_values(word: WordRow, values: Mapping[str, Any]) -> WordRow:
    """The values may have been through JSON, which has no tuples."""
    restored: dict[str, Any] = {
        name: tuple(value) if isinstance(value, list) else value for name, value in values.items()
    }
    return word._replace(**restored)
