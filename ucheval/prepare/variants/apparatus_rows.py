"""Puts the readings from a transcription's footnotes into the rows of its new table."""

from collections.abc import Callable, Iterator, Sequence

from ucheval.model.edition import Edition
from ucheval.prepare.lemmas.suggest import Suggester
from ucheval.prepare.variants.lemmas import with_variant_lemmas
from ucheval.prepare.words import Word, spans_of_noted_readings
from ucheval.system.messages import tr
from ucheval.table.editable import EditableRow
from ucheval.table.variant_column import Variant, VariantColumn


def with_variants(
    rows: Sequence[EditableRow], words: Sequence[Word], suggester_of: Callable[[str], Suggester], edition: Edition
) -> list[EditableRow]:
    """Returns the rows, one to each word, with the footnotes' variants and the lemmas of all variants suggested."""
    if any(word.noted_readings for word in words):
        column = VariantColumn(rows, edition.columns.group(edition.translation.key, variant=True), edition)
        for variant, note in _variants_with_their_notes(words):
            column.suggest(variant, tr("Suggested: a footnote has: {text}", text=note))
        rows = column.changed_rows()
    return with_variant_lemmas(rows, suggester_of, edition)


def _variants_with_their_notes(words: Sequence[Word]) -> Iterator[tuple[Variant, str]]:
    for span, reading in spans_of_noted_readings(words):
        for note in reading.notes:
            yield Variant(span[0], span[-1], reading.witness, reading.text), note
