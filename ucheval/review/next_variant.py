"""Finds the suggested variant that the keys decide next in a row."""

from typing import NamedTuple

from ucheval.model.edition import Group
from ucheval.model.marks import NO_SOURCE, OMITTED
from ucheval.review.sermon import OpenSermon
from ucheval.table.editable import EditableRow
from ucheval.table.variant_cells import (
    readings_cell,
)
from ucheval.table.variant_column import Variant, VariantColumn


class NextVariant(NamedTuple):
    """The variant that is kept or rejected next in a row: one reading, with all the witnesses that agree on it."""

    column: VariantColumn
    position: int
    variants: list[Variant]  # There are none if the reading is the editor's own, and only its lemma is suggested.

    @property
    def group(self) -> Group:
        return self.column.group

    @property
    def text(self) -> str:
        """The reading with its sigla, as in `бѣаше WG`."""
        readings = {variant.witness: variant.text for variant in self.variants}
        return readings_cell(readings, self.column.witnesses) or self.column.rows[self.position].text(self.group.word)


def next_variant(sermon: OpenSermon, row: EditableRow) -> NextVariant | None:
    """Returns the row's first suggested variant with the witnesses that agree on it, or None if it has none."""
    position = sermon.positions[row.key]
    for group in sermon.edition.columns.groups:
        has_a_suggestion = any(row.cell(column).is_suggested for column in group.columns)
        if not group.variant or not (has_a_suggestion or row.cell(group.word).waiting):
            continue
        column = VariantColumn(sermon.rows, group, sermon.edition)
        suggested = column.suggested_at(position)
        is_in_the_cell = any(not column.waits_in_a_note(variant) for variant in suggested)
        if not suggested or (has_a_suggestion and not is_in_the_cell):
            return NextVariant(column, position, [])
        agreeing = [other for other in suggested if other._replace(witness="") == suggested[0]._replace(witness="")]
        return NextVariant(column, position, [other for variant in agreeing for other in _whole_gap(column, variant)])
    return None


def _whole_gap(column: VariantColumn, variant: Variant) -> list[Variant]:
    """Returns all the variants of the gap or omission that this one is part of, or else this variant alone.

    A gap has its mark in each of its rows, and is decided as a whole.
    """
    if variant.text not in (NO_SOURCE, OMITTED):
        return [variant]
    by_position = {other.last: other for other in column.suggested_for(variant.witness) if other.text == variant.text}
    gap = [variant]
    for step in (-1, 1):
        position = variant.last + step
        while position in by_position:
            gap.append(by_position[position])
            position += step
    return gap
