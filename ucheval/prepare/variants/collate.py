"""Writes a copy of a table in which one manuscript's readings are suggested."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

from ucheval.dictionary.cell_words import forms_in, words_in
from ucheval.model.edition import Edition, Group
from ucheval.model.marks import ADDED, MARKS
from ucheval.office.changed_copy import refuse_ods
from ucheval.office.package import WorkbookFile
from ucheval.office.workbook_changes import Difference
from ucheval.prepare.lemmas.suggest import Suggester
from ucheval.prepare.variants.collation_report import summary, uncollated_findings, withdrawal_findings
from ucheval.prepare.variants.lemmas import with_variant_lemmas
from ucheval.prepare.variants.likeness import differ_only_in_spelling
from ucheval.prepare.variants.readings import Readings, ReportedWords
from ucheval.prepare.variants.table_words import WitnessRows
from ucheval.system.messages import tr
from ucheval.system.problems import Problem
from ucheval.table.editable import EditableRow
from ucheval.table.emptied_cells import with_emptied_cells
from ucheval.table.resolving import OpenTable, open_table
from ucheval.table.variant_cells import readings_cell, texts_by_witness
from ucheval.table.variant_column import Variant, VariantColumn
from ucheval.table.writing import TableChanges, write_table


class Collated(NamedTuple):
    """The result of collating one table: the new workbook, its changes, and what to tell the editor."""

    file: WorkbookFile
    workbook: bytes
    differences: list[Difference]
    summary: str
    problems: list[Problem]  # What the manuscript has, and no cell was given.


def open_to_collate(file: WorkbookFile, edition: Edition) -> OpenTable:
    """Opens a table, with the cells that the editor has emptied marked as such."""
    refuse_ods(file)
    table = open_table(file, edition)
    rows = with_emptied_cells(table.rows, table.layout.content, edition)
    return table._replace(rows=rows, by_number={row.number: row for row in rows})


def collate_table(
    table: OpenTable, witness: str, words: Sequence[str], suggester_of: Callable[[str], Suggester], edition: Edition
) -> Collated:
    """Compares a manuscript with a table, and returns a copy of the table with its readings suggested.

    `words` are the manuscript's, and `suggester_of` takes a language's key.
    """
    language = edition.translation
    group = edition.columns.group(language.key, variant=True)
    column = VariantColumn(table.rows, group, edition, partial(differ_only_in_spelling, language=language))
    readings = _find_readings(WitnessRows(table.rows, witness, edition), words, column, edition)
    unfit = [variant for variant in readings.variants if not _reads_back(variant, edition)]
    wanted = [kept for variant in readings.variants if variant not in unfit for kept in _still_open(variant, column)]
    reason = tr("Suggested: the text of {witness} was collated.", witness=witness)
    earlier = column.suggested_for(witness)
    suggested = column.suggest_anew(witness, wanted, reason)
    rows = with_variant_lemmas(column.changed_rows(), suggester_of, edition)
    rows = [_with_its_earlier_lemma(row, stored, group) for row, stored in zip(rows, table.rows, strict=True)]

    changes = TableChanges()
    for stored, row in zip(table.rows, rows, strict=True):
        changes.set_all_but_reasons(stored, row)
    unwritten = [ReportedWords(variant.first, variant.text.split()) for variant in unfit]
    problems = list(uncollated_findings(table, witness, readings, unwritten, edition))
    problems += withdrawal_findings(table, [variant for variant in earlier if variant not in suggested], edition)
    workbook, differences = write_table(table, changes, edition)
    return Collated(table.file, workbook, differences, summary(witness, suggested, column, rows), problems)


def _with_its_earlier_lemma(row: EditableRow, stored: EditableRow, group: Group) -> EditableRow:
    """Returns the row with the variant's lemma that the table had, if its readings have not changed.

    A suggested lemma stays while its readings do. It may have been renamed, or have come from other lists.
    """
    is_unchanged = row.text(group.word) == stored.text(group.word) and stored.text(group.lemma)
    return row.with_cells({group.lemma: stored.cell(group.lemma)}) if is_unchanged else row


def _find_readings(table: WitnessRows, words: Sequence[str], column: VariantColumn, edition: Edition) -> Readings:
    """Finds a manuscript's readings.

    It compares with the main text, so that confirming a suggestion does not change the others.

    Where the editor has put a reading otherwise than we would, it compares with that reading instead. The same words
    would else be given to the witness twice.
    """
    as_confirmed: set[int] = set()
    while True:
        readings = Readings(table, words, as_confirmed, edition.translation)
        texts_by_position = {
            position: variant.text_at(position) for variant in readings.variants for position in variant.positions
        }
        put_otherwise = set()
        for position in table.confirmed.keys() - as_confirmed:
            typed = column.editors_readings(position).get(table.witness, "")
            if not typed or not differ_only_in_spelling(
                typed, texts_by_position.get(position, ""), edition.translation
            ):
                put_otherwise.add(position)
        if not put_otherwise:
            return readings
        as_confirmed |= _with_the_rest_of_their_readings(put_otherwise, table, column)


def _with_the_rest_of_their_readings(positions: set[int], table: WitnessRows, column: VariantColumn) -> set[int]:
    """Returns these positions, and the other confirmed rows of the witness's readings that run through them."""
    whole = set(positions)
    for position in positions:
        for variant in column.variants_in_the_cell(position):
            if variant.witness == table.witness:
                whole.update(table.confirmed.keys() & variant.positions)
    return whole


def _still_open(variant: Variant, column: VariantColumn) -> Iterator[Variant]:
    """Yields the variant, or what is still suggested of it if the editor has confirmed only some of its rows."""
    if not column.has_the_editors_reading(variant):
        yield variant
        return
    for earlier in column.suggested_at(variant.last):
        if earlier.witness == variant.witness:
            yield earlier


def _reads_back(variant: Variant, edition: Edition) -> bool:
    """Whether a cell would be read as these words. In Latin letters a word may look like a siglum or a label."""
    witnesses = edition.witnesses[edition.translation.key]
    texts = {variant.witness: variant.text}
    if texts_by_witness(readings_cell(texts, witnesses), witnesses, ()) != texts:
        return False
    words = [word for word in variant.text.split() if word not in (*MARKS, ADDED)]
    return list(forms_in(words_in(variant.text, witnesses), edition.translation)) == words
