"""Writes kept variants into cells that may have other witnesses' readings, without changing what those mean.

A text without sigla holds for whichever witnesses its row has. So it gets its sigla before another witness joins them.
"""

from collections.abc import Mapping

from ucheval.model.edition import Group
from ucheval.model.marks import MAIN, SAME_WORD, SEE_BELOW
from ucheval.model.rows import Reading
from ucheval.table.cells import parse_items
from ucheval.table.editable import EditableCell, EditableRow
from ucheval.table.variant_cells import TextsByWitness, lemmas_cell, readings_cell, texts_by_witness
from ucheval.table.variant_column import VariantColumn


def variant_readings(row: EditableRow, group: Group) -> dict[str, Reading]:
    """Returns, by witness, what the dictionary reads in a row's variant cells.

    The fields that depend on other rows are reset, so that two results can be compared.
    """
    readings = row.parsed.readings[group.language] if row.parsed else {}
    of_variants = {siglum: reading for siglum, reading in readings.items() if siglum != MAIN}
    return {siglum: reading._replace(borrowed_from=0, repetition=1) for siglum, reading in of_variants.items()}


def word_cell_texts(column: VariantColumn, kept: Mapping[int, TextsByWitness]) -> dict[int, str]:
    """Returns, by position, the texts of the word cells once they have the kept readings.

    Neighbouring cells with an arrow or an = are included, since they now need their sigla.
    """
    readings = {position: column.editors_readings(position) | new for position, new in kept.items()}
    for sign, step, start in ((SEE_BELOW, -1, min(kept)), (SAME_WORD, 1, max(kept))):
        position = start + step
        while 0 <= position < len(column.rows) and sign in column.editors_readings(position).values():
            readings[position] = column.editors_readings(position)
            position += step
    return {position: readings_cell(of_the_row, column.witnesses) for position, of_the_row in readings.items()}


def lemma_cells(
    column: VariantColumn, position: int, readings: TextsByWitness, lemmas: TextsByWitness
) -> dict[int, EditableCell]:
    """Returns a row's cells for its variants' lemmas and sublemmas, with these readings and lemmas added."""
    row = column.rows[position]
    group = column.group
    cell = row.cell(group.lemma)
    is_the_editors = column.is_the_editors(position)
    lemmatised = [siglum for siglum, reading in variant_readings(row, group).items() if reading.lemma]
    earlier = texts_by_witness(cell.confirmed_text if is_the_editors else "", column.witnesses, lemmatised, lemmas=True)
    all_readings = column.editors_readings(position) | readings
    text = lemmas_cell(earlier | lemmas, all_readings, column.witnesses)
    cells = {group.lemma: cell.with_text(text)}
    different_lemmas = {*earlier.values(), *lemmas.values()}
    shares_their_lemma = bool(lemmas) and len(different_lemmas) == 1
    if not shares_their_lemma:
        cells |= _sublemmas_with_sigla(column, row)
    return cells


def _sublemmas_with_sigla(column: VariantColumn, row: EditableRow) -> dict[int, EditableCell]:
    """Returns the variant's sublemma cells that have no sigla, with the sigla of their witnesses added."""
    readings = variant_readings(row, column.group)
    holders = [siglum for siglum, reading in readings.items() if reading.sublemmas or reading.relation]
    cells = {}
    for level in column.group.sublemmas:
        text = row.cell(level).confirmed_text
        if holders and text and not any(item.sigla for item in parse_items(text, column.witnesses, lemmas=True)):
            cells[level] = row.cell(level).with_text(f"{text} {''.join(column.witnesses.in_order(holders))}")
    return cells
