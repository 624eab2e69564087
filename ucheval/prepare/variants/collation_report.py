"""Words what a collation has found, and what it has left to the editor."""

from collections.abc import Iterator, Sequence

from ucheval.model.edition import Edition
from ucheval.model.marks import ADDED, NO_SOURCE, OMITTED
from ucheval.office.sheet import cell_name
from ucheval.prepare.variants.readings import Readings, ToldWords
from ucheval.system.messages import marked, tr
from ucheval.system.problems import Problem, quoted
from ucheval.table.editable import EditableRow
from ucheval.table.resolving import OpenTable
from ucheval.table.variant_cells import texts_by_witness
from ucheval.table.variant_column import Variant, VariantColumn

_SHOWN = 3  # words at each end of a long passage


def summary(witness: str, suggested: Sequence[Variant], column: VariantColumn, rows: Sequence[EditableRow]) -> str:
    """`rows` are the table's with the suggested lemmas."""

    def has_a_lemma(variant: Variant) -> bool:
        cells = (rows[position].text(column.group.lemma) for position in variant.positions)
        return any(witness in texts_by_witness(cell, column.witnesses, [witness], lemmas=True) for cell in cells)

    texts = [variant.text for variant in suggested]
    readings = [variant for variant in suggested if variant.text.split()[0] not in (OMITTED, NO_SOURCE, ADDED)]
    waiting = [variant for variant in suggested if column.waits(variant)]
    said = tr(
        "Suggested for {witness}: other readings {readings:,} (with a lemma {lemmas:,}), omissions {omissions:,}, "
        "additions {additions:,}, rows in long gaps {gaps:,}.",
        witness=witness,
        readings=len(readings),
        lemmas=sum(has_a_lemma(variant) for variant in readings if variant not in waiting),
        omissions=texts.count(OMITTED),
        additions=sum(ADDED in text.split() for text in texts),
        gaps=texts.count(NO_SOURCE),
    )
    if waiting:
        said += " " + tr("Waiting in the notes of confirmed cells: {count:,}.", count=len(waiting))
    return said


def _shown(words: Sequence[str]) -> str:
    if len(words) > 2 * _SHOWN:
        return f"{quoted(' '.join(words[:_SHOWN]))} … {quoted(' '.join(words[-_SHOWN:]))}"
    return quoted(" ".join(words) or OMITTED)


def what_is_left(
    table: OpenTable, witness: str, readings: Readings, unwritten: Sequence[ToldWords], edition: Edition
) -> Iterator[Problem]:
    """Tells of all that the manuscript has and no cell was given. `unwritten` would be misread in a cell."""
    column = edition.columns.group(edition.translation.key, variant=True).word

    def told(passage: ToldWords, cause: str, remedy: str) -> Problem:
        cell = cell_name(column, table.rows[passage.position].number)
        cause = cause.format(witness=witness, count=len(passage.words), words=_shown(passage.words))
        return Problem(table.file.path, cell, "not-collated", cause, remedy)

    by_hand = tr("If they belong in the edition, enter them by hand.")
    if readings.before:
        cause = marked("{witness} has {count:,} words before the sermon, which are in no cell: {words}.")
        yield told(ToldWords(0, readings.before), tr(cause), by_hand)
    if readings.after:
        cause = marked("{witness} has {count:,} words after the sermon, which are in no cell: {words}.")
        yield told(ToldWords(len(table.rows) - 1, readings.after), tr(cause), by_hand)
    for passage in readings.long_additions:
        cause = marked("After this row {witness} has {count:,} words of its own, too many for a cell: {words}.")
        yield told(passage, tr(cause), by_hand)
    for passage in readings.moved:
        cause = marked("{witness} has the {count:,} words from this row on at another place: {words}.")
        yield told(passage, tr(cause), tr("They were collated, but no cell tells of their place. Add a note."))
    for passage in readings.disagreements:
        cause = marked("The table already says what {witness} reads here, but its text has {words}.")
        yield told(passage, tr(cause), tr("Nothing was changed. Look at the manuscript, and mend what is wrong."))
    for passage in unwritten:
        cause = marked("{witness} reads {words} here, which a cell would take for sigla, a label or a mark.")
        yield told(passage, tr(cause), tr("Type the reading by hand, spelled so that it cannot be mistaken."))
