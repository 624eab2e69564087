"""The decisions about a row's cells: accepting suggestions, typing, and the marks that take one key.

Each function returns what it would do to the rows, and changes nothing itself. The same holds for the modules
`linking`, `phrasing` and `rewording`.
"""

import unicodedata
from collections.abc import Sequence

from ucheval.model.edition import Edition, Group
from ucheval.model.marks import MARKS, OMITTED, RELATIONS
from ucheval.prepare.variants.lemmas import may_suggest_a_lemma
from ucheval.review.plan import Plan
from ucheval.review.sermon import OpenSermon
from ucheval.review.standing import is_real_word, seems_omitted
from ucheval.review.steps import Decision
from ucheval.review.suggesting import Suggesting, unlinked_cells
from ucheval.script.normalise import clean
from ucheval.system.messages import tr
from ucheval.system.problems import failure
from ucheval.table.cells import split_relation
from ucheval.table.editable import Cells, EditableCell, EditableRow
from ucheval.table.screen import GRAMMATICAL_FILL, PHRASE_FILL
from ucheval.table.variant_column import VariantColumn

_MOST_CHARACTERS_IN_A_CELL = 500
_NEAR = 60  # A typed source word is sought within this many words of where it is expected.


def usual_fill(sermon: OpenSermon, column: int) -> str:
    """Returns the colour that a fill gets in this column: that of a grammatical row, or that of a phrase."""
    marks_a_grammatical_row = any(column in group.sublemmas[1:2] for group in sermon.edition.columns.groups)
    return GRAMMATICAL_FILL if marks_a_grammatical_row else PHRASE_FILL


def marked_cells(sermon: OpenSermon, row: EditableRow, mark: str) -> dict[int, EditableCell]:
    """Returns the row's source cells with a mark such as `om.` as both the word and the lemma."""
    marks = {column: row.cell(column).with_text(mark) for column in (sermon.source.word, sermon.source.lemma)}
    return unlinked_cells(sermon, row) | marks


def _confirmed_fills(sermon: OpenSermon, row: EditableRow) -> dict[int, EditableCell]:
    """Returns the row's cells that have a suggested fill, with that fill confirmed."""
    suggested = {column: cell for column, cell in row.cells.items() if cell.is_fill_suggested}
    return {column: cell.with_fill(usual_fill(sermon, column)) for column, cell in suggested.items()}


def accepted_cells(sermon: OpenSermon, row: EditableRow) -> dict[int, EditableCell]:
    """Returns the cells that accepting a row changes.

    Suggestions are confirmed, and a word without a source gets `om.`

    Its variants stay suggestions. They say what a manuscript reads, so each is kept by a key of its own.
    """
    cells = _confirmed_fills(sermon, row)
    for column in sermon.edition.columns.used:
        if row.cell(column).is_suggested and column not in sermon.edition.columns.of_variants:
            cells[column] = cells.get(column, row.cell(column)).with_text(row.text(column))
    if sermon.source.lemma in cells:  # The lemma must not come to stand beside another word.
        cells.setdefault(sermon.source.word, row.cell(sermon.source.word))
    if seems_omitted(sermon, row):
        cells |= marked_cells(sermon, row.with_cells(cells), OMITTED)
    return cells


def accept_rows(sermon: OpenSermon, rows: Sequence[EditableRow]) -> Decision:
    """Confirms the suggestions of neighbouring rows, and the fills of a phrase that runs on beyond them.

    What is accepted is what was seen, whatever is suggested later.
    """
    keys = {row.key for row in rows}
    plan = Plan(sermon)
    changes = []
    confirms_a_fill = False
    for position in sermon.whole_phrases(sermon.positions[rows[0].key], sermon.positions[rows[-1].key]):
        row = sermon.rows[position]
        fills = _confirmed_fills(sermon, row)
        confirms_a_fill |= bool(fills)
        cells = accepted_cells(sermon, row) if row.key in keys else fills
        if cells:
            changes.append(plan.change(row.key, cells))
    return Decision(changes, is_one_whole=confirms_a_fill)


def accept_line(sermon: OpenSermon, in_line: EditableRow) -> Decision:
    """Confirms the suggestions of all rows in this row's line."""
    return accept_rows(sermon, sermon.line_on_the_page(in_line))


def checked_text(typed: str, edition: Edition, file: str = "ucheval") -> str:
    """Returns what was typed, spelled as a cell is read. A text that no cell could hold is refused."""
    text = clean(typed, edition.private_use)
    if len(text) > _MOST_CHARACTERS_IN_A_CELL or any(unicodedata.category(sign) in ("Cc", "Cs", "Cn") for sign in text):
        raise failure(file, "output", tr("That cannot be written into this cell."), "")
    return text


def typed_cells(sermon: OpenSermon, row: EditableRow, column: int, typed: str) -> dict[int, EditableCell]:
    """Returns the cells that change when the editor types in one.

    Typing a lemma also confirms its word, and typing a sublemma confirms both.
    """
    text = checked_text(typed, sermon.edition, sermon.file.path)
    cell = row.cell(column)
    if text and cell.text in RELATIONS and not text.startswith(RELATIONS):
        text = f"{cell.text} {text}"  # A sublemma that is typed over a relation mark keeps the mark.
    cells = {column: cell.with_text(text) if text else cell.emptied()}
    group = sermon.edition.columns.group_of(column)
    if group is None:
        return cells
    if group.variant and column == group.word and cell.is_suggested and text != cell.text:
        cells[column] = cells[column].with_rejected(cell.text)
    for base in (group.word, group.lemma) if text else ():
        if group.columns.index(base) < group.columns.index(column) and row.text(base):
            cells[base] = row.cell(base).with_text(row.text(base))
    # A mark is both the word and its lemma.
    if text in MARKS and group == sermon.source and column in (group.word, group.lemma):
        other = group.lemma if column == group.word else group.word
        if not row.text(other) or (other == group.lemma and row.cell(other).is_suggested):
            cells[other] = row.cell(other).with_text(text)
    return cells


def set_text(sermon: OpenSermon, row: EditableRow, column: int, typed: str, suggesting: Suggesting) -> Decision:
    """Types a text in a cell. If the cell would then be an error, it is refused with the parser's own cause."""
    plan = Plan(sermon)
    cells = typed_cells(sermon, row, column, typed)
    word = cells[column].text
    group = sermon.edition.columns.group_of(column)
    if group in (sermon.translation, sermon.source) and group and column == group.word and word != row.text(column):
        # What was suggested for the earlier word does not hold for this one.
        outdated = [other for other in group.columns[1:] if row.cell(other).is_suggested]
        cells = {other: row.cell(other).with_text("") for other in outdated} | cells
        lemma = row.cell(group.lemma)
        if is_real_word(word) and not lemma.confirmed_text and not lemma.is_emptied:
            cells[group.lemma] = suggesting.lemma_cell(lemma, word, group)
    is_new_source = column == sermon.source.word and word != row.text(column)
    plan.set(row.key, cells, places=_nearest_places(sermon, row, word) if is_new_source else None)
    if group and group.variant and column == group.word:
        plan.set(row.key, renewed_variant_lemma(plan.sermon, row.key, group, suggesting))
    if word and group == sermon.source:
        _confirm_the_phrase_around(plan, row.key)
    if not plan.sermon.is_shown(plan.row(row.key)):
        raise plan.refusal(row.key, tr("Nothing would be left of the row."), tr("Delete the row instead."), column)
    for problem in plan.row(row.key).errors.get(column, ()):
        raise plan.refusal(row.key, problem.cause, problem.remedy, column)
    return plan.decision()


def renewed_variant_lemma(sermon: OpenSermon, key: str, group: Group, suggesting: Suggesting) -> Cells:
    """Returns the cell for the lemmas of a row's variants, if their readings now call for another suggestion."""
    row = sermon.row(key)
    if not may_suggest_a_lemma(row, group):
        return {}
    column = VariantColumn(sermon.rows, group, sermon.edition)
    cell = suggesting.variant_lemmas(column).suggested_cell(sermon.positions[key])
    return {} if cell == row.cell(group.lemma) else {group.lemma: cell}


def _confirm_the_phrase_around(plan: Plan, key: str) -> None:
    """Confirms the suggested fills of a row's phrase, after the editor has typed its counterpart.

    That counterpart would be false for the phrase's first word alone.
    """
    position = plan.sermon.positions[key]
    for row in [plan.sermon.rows[other] for other in plan.sermon.whole_phrases(position, position)]:
        plan.set(row.key, _confirmed_fills(plan.sermon, row))


def _nearest_places(sermon: OpenSermon, row: EditableRow, typed: str) -> tuple[int, ...]:
    """Returns the places of the typed source words in the passage, as near as can be to those of the rows above."""
    words = typed.split()
    position = sermon.positions[row.key]
    expected = next((places[0] for places in map(sermon.places, sermon.rows[position::-1]) if places), 0)
    near = range(max(expected - _NEAR, 0), expected + _NEAR) if words else ()
    starts = [start for start in near if sermon.passage[start : start + len(words)] == words]
    free = [start for start in starts if all(other is row for other in sermon.rows_linked_to(start))]
    if not free:
        return ()
    start = min(free, key=lambda start: abs(start - expected))
    return tuple(range(start, start + len(words)))


def toggle_fill(sermon: OpenSermon, row: EditableRow, column: int) -> Decision:
    """Gives any cell a fill, or takes its fill off."""
    cell = row.cell(column)
    plan = Plan(sermon)
    plan.set(row.key, {column: cell.with_fill("" if cell.fill else usual_fill(sermon, column))})
    return plan.decision()


def toggle_quotation(sermon: OpenSermon, rows: Sequence[EditableRow]) -> Decision:
    """Marks the rows as a Biblical quotation. If they all are one already, it takes the mark off."""
    column = sermon.edition.columns.address
    plan = Plan(sermon)
    rows = [row for row in rows if row.parsed]
    is_quotation = not all(row.parsed and row.parsed.quotation for row in rows)
    plan.add(
        *(plan.change(row.key, {column: sermon.own_address(row)._replace(is_quotation=is_quotation)}) for row in rows)
    )
    # A row without an address of its own is a quotation if the row is whose address it takes.
    chosen = {row.key for row in rows}
    for before, after in zip(sermon.rows, plan.sermon.rows, strict=True):
        if (
            before.key not in chosen
            and before.parsed
            and after.parsed
            and before.parsed.quotation != after.parsed.quotation
        ):
            plan.set(before.key, {column: sermon.own_address(before)})
    return plan.decision()


def toggle_relation(sermon: OpenSermon, row: EditableRow, mark: str) -> Decision:
    """Puts ≈, ≠, # or * after the translation's last sublemma, in place of any other mark, or takes that mark off."""
    columns = sermon.translation.sublemmas
    plan = Plan(sermon)
    if not columns or not row.text(sermon.translation.lemma):
        raise plan.refusal(row.key, tr("A relation mark needs a lemma to stand under."), tr("Give the word its lemma."))
    filled = [column for column in columns if row.text(column)]
    for column in filled:
        present, sublemma = split_relation(row.text(column))
        if present:
            text = sublemma if present == mark else f"{mark} {sublemma}".strip()
            plan.set(row.key, {column: row.cell(column).with_text(text)})
            return plan.decision()
    free = columns[columns.index(filled[-1]) + 1 :] if filled else columns
    column = free[0] if free else columns[-1]
    plan.set(row.key, {column: row.cell(column).with_text(f"{mark} {row.text(column)}".strip())})
    return plan.decision()
