"""Writes the messages about what a collation has found, and what it has left to the editor."""

from collections.abc import Iterator, Sequence

from ucheval.model.edition import Edition
from ucheval.model.marks import ADDED, NO_SOURCE, OMITTED
from ucheval.office.sheet import cell_name
from ucheval.prepare.variants.readings import Readings, ReportedWords
from ucheval.system.messages import marked, tr
from ucheval.system.problems import Place, Problem, at_places, first_few, quoted
from ucheval.table.editable import EditableRow
from ucheval.table.resolving import OpenTable
from ucheval.table.variant_cells import texts_by_witness
from ucheval.table.variant_column import Variant, VariantColumn

_WORDS_AT_EACH_END = 3  # A message quotes this many words at each end of a long passage.


def summary(witness: str, suggested: Sequence[Variant], column: VariantColumn, rows: Sequence[EditableRow]) -> str:
    """Returns a sentence that counts what was suggested for a witness.

    `rows` are the table's, with the suggested lemmas.
    """

    def has_a_lemma(variant: Variant) -> bool:
        cells = (rows[position].text(column.group.lemma) for position in variant.positions)
        return any(witness in texts_by_witness(cell, column.witnesses, [witness], lemmas=True) for cell in cells)

    texts = [variant.text for variant in suggested]
    readings = [variant for variant in suggested if variant.text.split()[0] not in (OMITTED, NO_SOURCE, ADDED)]
    waiting = [variant for variant in suggested if column.waits_in_a_note(variant)]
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


def _quote_abridged(words: Sequence[str]) -> str:
    if len(words) > 2 * _WORDS_AT_EACH_END:
        return f"{quoted(' '.join(words[:_WORDS_AT_EACH_END]))} … {quoted(' '.join(words[-_WORDS_AT_EACH_END:]))}"
    return quoted(" ".join(words) or OMITTED)


def uncollated_findings(
    table: OpenTable, witness: str, readings: Readings, unwritten: Sequence[ReportedWords], edition: Edition
) -> Iterator[Problem]:
    """Yields a finding for each passage of the manuscript that is in no cell.

    `unwritten` are the readings that a cell would misread.
    """
    column = edition.columns.group(edition.translation.key, variant=True).word

    def told(passage: ReportedWords, cause: str, remedy: str) -> Problem:
        cell = cell_name(column, table.rows[passage.position].number)
        cause = cause.format(witness=witness, count=len(passage.words), words=_quote_abridged(passage.words))
        return Problem(table.file.path, cell, "not-collated", cause, remedy)

    by_hand = tr("If they belong in the edition, enter them by hand.")
    if readings.before:
        cause = marked("{witness} has {count:,} words before the sermon, which are in no cell: {words}.")
        yield told(ReportedWords(0, readings.before), tr(cause), by_hand)
    if readings.after:
        cause = marked("{witness} has {count:,} words after the sermon, which are in no cell: {words}.")
        yield told(ReportedWords(len(table.rows) - 1, readings.after), tr(cause), by_hand)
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


def withdrawal_findings(table: OpenTable, variants: Sequence[Variant], edition: Edition) -> list[Problem]:
    """Returns a finding about earlier suggestions for the witness, from a footnote or another text, that this text
    lacks.
    """
    if not variants:
        return []
    column = edition.columns.group(edition.translation.key, variant=True).word
    places = [Place(table.file.path, cell_name(column, table.rows[variant.last].number)) for variant in variants]
    cause = tr(
        "This text does not have what was suggested for {witness} earlier, so that is taken out: {readings}.",
        witness=variants[0].witness,
        readings=first_few([quoted(variant.text) for variant in variants], 5),
    )
    remedy = tr("If the siglum is wrong, or the text is only a part, undo this. Give all the parts of a text together.")
    return [at_places(places, "not-collated", cause, remedy)]
