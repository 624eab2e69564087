"""Finds the cells of one table that a renaming is about."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from ucheval.dictionary.adapt import units
from ucheval.editing.retyping import Term, terms_of
from ucheval.model.description import Headword
from ucheval.model.edition import Edition, Group
from ucheval.model.marks import MAIN
from ucheval.model.rows import Row
from ucheval.office.lookups import CellPlace
from ucheval.office.package import WorkbookFile
from ucheval.table.grid import Record
from ucheval.table.layout import Table
from ucheval.table.rows import parse_table


class RenameRequest(NamedTuple):
    """Says what is to be renamed, and where."""

    old: str
    new: str
    is_sublemma: bool = False
    under: str = ""  # A sublemma is renamed only where it stands under this lemma.
    language: str = ""  # Only this language's columns are changed. It is given by its key.


class TypedCell(NamedTuple):
    """A cell in which the old text is typed, and not given by a formula."""

    group: Group
    positions: tuple[int, ...]  # These are the cell's lemmas or sublemmas that are to be renamed, counted from 0.


@dataclass
class KnownTerms:
    """The lemmas and sublemmas that the tables have, as far as a renaming needs to know them."""

    lemmas: set[Headword] = field(default_factory=set)
    sublemmas: set[str] = field(default_factory=set)
    above_the_old: set[str] = field(default_factory=set)  # The old sublemma stands under these lemmas.
    above_the_new: set[str] = field(default_factory=set)
    above_the_renamed: set[str] = field(default_factory=set)  # The sublemma is being renamed under these lemmas.


class RenamedCells:
    """Finds the cells of one table that have the old text, and adds all the table's terms to the vocabulary."""

    def __init__(
        self, file: WorkbookFile, table: Table, request: RenameRequest, edition: Edition, vocabulary: KnownTerms
    ) -> None:
        self._file = file
        self._table = table
        self._request = request
        self._edition = edition
        self._vocabulary = vocabulary
        self.typed: dict[CellPlace, TypedCell] = {}
        self.looked_up: list[CellPlace] = []
        self.holding_the_word: list[CellPlace] = []  # These sublemmas have the renamed lemma's first word in them.
        for record in table.records:
            for group in edition.columns.groups:
                self._find_lemmas(record, group)
                for column in group.sublemmas:
                    self._find_sublemmas(record, group, column)

    def _terms(self, record: Record, group: Group, column: int) -> list[Term]:
        text = record.withheld.get(column) or record.cells.get(column)
        return terms_of(text, column, group, self._edition) if text else []

    def _is_in_the_language(self, group: Group) -> bool:
        return self._request.language in ("", group.language)

    def _find_lemmas(self, record: Record, group: Group) -> None:
        lemmas = [term.text for term in self._terms(record, group, group.lemma)]
        self._vocabulary.lemmas.update(Headword(group.language, lemma) for lemma in lemmas)
        if not self._request.is_sublemma and self._is_in_the_language(group):
            positions = [position for position, lemma in enumerate(lemmas) if lemma == self._request.old]
            self._add(record, group, group.lemma, positions)

    def _find_sublemmas(self, record: Record, group: Group, column: int) -> None:
        terms = self._terms(record, group, column)
        if not terms or not self._is_in_the_language(group):
            return
        request = self._request
        vocabulary = self._vocabulary
        vocabulary.sublemmas.update(term.text for term in terms)
        if not request.is_sublemma:
            first_word = request.old.partition(" ")[0]
            if any(first_word in term.text.split() for term in terms):
                self.holding_the_word.append(CellPlace(self._table.sheet, column, record.number))
            return
        positions = []
        for position, term in enumerate(terms):
            if term.text == request.new:
                vocabulary.above_the_new |= self._lemmas_above(record, group, column, term)
            elif term.text == request.old:
                lemmas = self._lemmas_above(record, group, column, term)
                vocabulary.above_the_old |= lemmas
                if not request.under or request.under in lemmas:
                    vocabulary.above_the_renamed |= lemmas
                    positions.append(position)
        self._add(record, group, column, positions)

    def _add(self, record: Record, group: Group, column: int, positions: list[int]) -> None:
        if not positions:
            return
        place = CellPlace(self._table.sheet, column, record.number)
        if column in record.formulas:
            self.looked_up.append(place)
        else:
            self.typed[place] = TypedCell(group, tuple(positions))

    @cached_property
    def _aligned_together(self) -> dict[int, list[Row]]:
        """Maps a row's number to the rows that share their sublemmas with it. Suggestions are read as if confirmed."""
        records = [replace(record, cells=record.cells | record.withheld) for record in self._table.records]
        parsed = parse_table(self._file, self._table._replace(records=records), self._edition)
        rows_by_number = {}
        for phrase in parsed.phrases:
            for rows in units(phrase):
                for row in rows:
                    rows_by_number[row.number] = rows
        return rows_by_number

    def _lemmas_above(self, record: Record, group: Group, column: int, term: Term) -> set[str]:
        """Returns the lemmas in whose entries this sublemma stands.

        The name of a phrase stands under each of its lemmas.
        """
        rows = self._aligned_together.get(record.number)
        if rows is None:  # The row has no readable address.
            return {lemma.text for lemma in self._terms(record, group, group.lemma)}
        own_row = next(row for row in rows if row.number == record.number)
        lemmas = set()
        for witness in self._witnesses_of(term, own_row, record, group, column):
            reading = own_row.readings[group.language][witness]
            is_kept_to_its_word = reading.own_sublemma and reading.lemma and column == group.sublemmas[0]
            for row in [own_row] if is_kept_to_its_word else rows:
                if above := row.readings[group.language].get(witness):
                    lemmas.add(above.lemma)
        return lemmas - {""}

    def _witnesses_of(self, term: Term, row: Row, record: Record, group: Group, column: int) -> Iterator[str]:
        """Yields the witnesses for which a sublemma holds.

        Without sigla, it holds for all that its cell does not name.
        """
        named = {siglum for other in self._terms(record, group, column) for siglum in other.sigla}
        for witness, reading in row.readings[group.language].items():
            is_of_this_group = (witness != MAIN) == group.variant
            is_meant = witness in term.sigla if term.sigla else witness not in named
            if is_of_this_group and is_meant and term.text in reading.sublemmas:
                yield witness
