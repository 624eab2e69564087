"""Says how far each row of a sermon under review is. A row is done only if `check` would have nothing left to ask."""

from ucheval.checks.rows import suggested_columns, unaligned_rows_of
from ucheval.model.marks import MARKS, SAME_WORD
from ucheval.review.sermon import OpenSermon
from ucheval.table.editable import DOUBTFUL, EditableRow, record_of


def is_real_word(text: str) -> bool:
    """Says whether a cell's text is a word, and is neither empty, nor a mark such as `om.`, nor an =."""
    return bool(text) and text not in (*MARKS, SAME_WORD)


def is_grammatical(sermon: OpenSermon, row: EditableRow) -> bool:
    """Whether a second sublemma of the row has a fill, be it confirmed or only suggested."""
    return any(row.cell(column).fill for group in sermon.edition.columns.groups for column in group.sublemmas[1:2])


def count_suggestions(sermon: OpenSermon, row: EditableRow) -> int:
    """Counts a row's suggestions as `check` does, for which a source word with its lemma is one."""
    if not any(cell.is_suggested or cell.is_fill_suggested or cell.waiting for cell in row.cells.values()):
        return 0
    return len(suggested_columns(record_of(row, row.number, sermon.edition), sermon.edition))


def has_a_suggestion_in_its_main_text(sermon: OpenSermon, row: EditableRow) -> bool:
    """Whether a row has a suggestion that accepting its line would confirm. A variant has keys of its own."""
    of_variants = sermon.edition.columns.of_variants
    if any(cell.is_fill_suggested for cell in row.cells.values()):
        return True
    return any(row.cell(column).is_suggested for column in sermon.edition.columns.used if column not in of_variants)


def has_a_suggested_variant(sermon: OpenSermon, row: EditableRow) -> bool:
    """Whether a variant, or a variant's lemma, waits in this row to be kept or rejected."""
    cells = (cell for column, cell in row.cells.items() if column in sermon.edition.columns.of_variants)
    return any(cell.is_suggested or cell.waiting for cell in cells)


def is_left_out(row: EditableRow) -> bool:
    """Whether the row would stay out of the indices, for want of an address, a lemma or a counterpart."""
    if row.parsed is None:
        return True
    is_struck_but_for_its_address = bool(row.unwritable) and not any(row.parsed.readings.values())
    return not is_struck_but_for_its_address and row.parsed in unaligned_rows_of(list(row.phrase))


def is_done(sermon: OpenSermon, row: EditableRow) -> bool:
    """Says whether a row has no error and no suggestion, and enters the indices."""
    return not row.errors and not is_left_out(row) and not count_suggestions(sermon, row)


def seems_omitted(sermon: OpenSermon, row: EditableRow) -> bool:
    """Whether no source was found for a word. `om.` is then shown, and is written if its line is accepted.

    Of a phrase without any source, that holds for the first word alone. Its grammatical rows do not count.
    """
    if not sermon.passage or not is_real_word(row.text(sermon.translation.word)):
        return False
    if row.text(sermon.source.word) or not row.unwritable.isdisjoint(sermon.source.columns):
        return False
    position = sermon.positions[row.key]
    phrase = [sermon.rows[other] for other in sermon.whole_phrases(position, position)]
    rows_together = (
        [row] if is_grammatical(sermon, row) else [other for other in phrase if not is_grammatical(sermon, other)]
    )
    source_columns = sermon.edition.columns.of_language(sermon.source.language)
    if any(other.text(column) for other in rows_together for column in source_columns):
        return False
    return row is next(other for other in rows_together if is_real_word(other.text(sermon.translation.word)))


def is_doubtful(sermon: OpenSermon, row: EditableRow) -> bool:
    """Whether the row needs a second look: it has a doubtful suggestion, or lacks what accepting would not give it."""
    used = set(sermon.edition.columns.used) - sermon.edition.columns.of_variants
    if any(cell.state == DOUBTFUL and column in used for column, cell in row.cells.items()):
        return True
    if row.errors or seems_omitted(sermon, row):
        return True
    lacks_a_lemma = any(
        is_real_word(row.text(group.word)) and not row.text(group.lemma) and not row.cell(group.lemma).is_emptied
        for group in (sermon.translation, sermon.source)
    )
    return lacks_a_lemma and is_left_out(row)
