"""Keeps counts that are looked up by a key, such as the lemmas of a form, in SQLite, whatever their source."""

import re
import sqlite3
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from enum import IntEnum
from functools import partial

from ucheval.system.database import Database

Pairs = Counter[tuple[str, str]]  # This counts how often each form has each lemma.


class KeyKind(IntEnum):
    """The kinds of key in an index. Lemmas are counted under a key, unless the comment on its kind says otherwise."""

    SAME_LETTERS = 0  # This and the next four are a form's keys, each looser than the last. See spelling.keys.
    FOLDED = 1
    USUAL = 2
    REGIONAL = 3
    LOOSE = 4
    BEGINNING = 5  # The key is the first letters of forms, and has a page of those forms. See installed.py.
    LOOSE_FORM = 6  # The key is the loose key of a form of any length, written in full.
    LOOSE_LEMMA = 7  # The key is the loose key of a lemma.
    ABBREVIATED_LEMMA = 8  # The key is a lemma that has some abbreviated forms.
    LEMMA_BUT_FOR_SLIPS = 9
    LOOSE_ENDING = 10  # The key is the end of a form's loose key, and has the changes that make its lemma.
    PLAIN_ENDING = 11  # This is like LOOSE_ENDING, for a form that is spelled as a lemma would be.
    ABBREVIATED_FORM = 12  # The key is the loose key of an abbreviation.
    LISTED_LEMMA = 13  # The key is a list's lemma, and has the edition's lemmas for its forms.
    CASE = 14  # The key is a form's usual key, and has its grammatical cases.
    CASE_BY_ENDING = 15  # The key is the last letters of a usual key, and has the cases of the forms that end so.
    SHORTENED_FORM = 16  # The key is the loose key of a form whose long ending was exchanged for a usual one.
    LEMMA_ENDING = 17  # The key is the last letters of lemmas, which are only counted.


Entry = tuple[KeyKind, str, str, int]  # An entry is the kind of key, the key, what is counted under it, and the count.

_ADD = """INSERT INTO counts VALUES (?, ?, ?, ?, ?)
    ON CONFLICT (part, kind, key, value) DO UPDATE SET count = count + excluded.count"""
_OF_A_KIND = "SELECT key, value, count FROM counts WHERE part = ? AND kind = ?"
_LAST_SIGN = "\U0010ffff"


def lemma_counts(pairs: Pairs) -> Counter[str]:
    lemmas: Counter[str] = Counter()
    for (_, lemma), count in pairs.items():
        lemmas[lemma] += count
    return lemmas


def store(connection: sqlite3.Connection, entries: Iterable[Entry], part: int = 0) -> None:
    """Saves the entries in the database, adding up equal ones. A database has a `part` for each language."""
    connection.execute(
        "CREATE TABLE IF NOT EXISTS counts (part, kind, key, value, count, PRIMARY KEY (part, kind, key, value))"
        " WITHOUT ROWID"
    )
    connection.executemany(_ADD, ((part, int(kind), key, value, count) for kind, key, value, count in entries))


class CountIndex:
    """Looks counts up in several databases at once, and adds them up."""

    def __init__(self, *parts: tuple[Database, int], respelled: Callable[[str], str] = str) -> None:
        """`respelled` is applied to each lemma that is found."""
        self.parts = parts
        self._respelled = respelled

    @property
    def cache_keys(self) -> list[str]:
        return [database.cache_key for database, _ in self.parts]

    def _rows(self, condition: str, *values: object) -> list[tuple[str, str, int]]:
        query = f"{_OF_A_KIND} {condition}"
        rows: list[tuple[str, str, int]] = []
        for database, part in self.parts:
            rows += database.rows(query, (part, *values))
        return rows

    def counts(self, kind: KeyKind, key: str) -> Counter[str]:
        """Returns all that is counted under a key, as it is stored."""
        totals: Counter[str] = Counter()
        for _, value, count in self._rows("AND key = ?", int(kind), key):
            totals[value] += count
        return totals

    def lemmas(self, kind: KeyKind, key: str) -> Counter[str]:
        """Returns the lemmas that are counted under a key, respelled."""
        totals: Counter[str] = Counter()
        for lemma, count in self.counts(kind, key).items():
            totals[self._respelled(lemma)] += count
        return totals

    def containing(self, kind: KeyKind, pieces: Sequence[str], longest: int) -> list[tuple[str, str, int]]:
        """Finds the keys that are these pieces with any letters between them, each with a lemma and its count."""
        pattern = "*".join(re.sub(r"[*?[]", r"[\g<0>]", piece) for piece in pieces)
        condition = "AND key BETWEEN ? AND ? AND length(key) <= ? AND key GLOB ?"
        rows = self._rows(condition, int(kind), pieces[0], pieces[0] + _LAST_SIGN, longest, pattern)
        return [(key, self._respelled(lemma), count) for key, lemma, count in rows]

    def most_used_lemmas(self, how_many: int) -> list[str]:
        rows = self._rows("ORDER BY count DESC LIMIT ?", int(KeyKind.LOOSE_LEMMA), how_many)
        return [lemma for _, lemma, _ in rows]


def index_of(entries: Callable[[], Iterable[Entry]], cache_key: str = "") -> CountIndex:
    """Makes an index of the entries.

    They are worked out at the first lookup, unless the cache has them under the key.
    """
    return CountIndex((Database(partial(_store_all, entries), cache_key), 0))


def _store_all(entries: Callable[[], Iterable[Entry]], connection: sqlite3.Connection) -> None:
    store(connection, entries())
