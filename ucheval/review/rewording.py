"""The decisions that change which rows a table has: joining and splitting words, and inserting and deleting rows."""

from collections.abc import Sequence

from ucheval.model.marks import OMITTED, SAME_WORD, SEE_BELOW
from ucheval.prepare.joined_verbs import is_a_verb
from ucheval.review.decisions import checked_text
from ucheval.review.phrasing import fill_as_phrase, take_apart
from ucheval.review.plan import Plan
from ucheval.review.sermon import OpenSermon
from ucheval.review.standing import is_grammatical, is_real_word
from ucheval.review.steps import Decision
from ucheval.review.suggesting import Suggesting
from ucheval.system.messages import tr
from ucheval.system.problems import UchevalError
from ucheval.table.editable import EMPTY_CELL, EditableCell, EditableRow, first_word


def fills_within_a_phrase(sermon: OpenSermon, above: EditableRow) -> dict[int, str]:
    """Returns the fills that a new row below this one needs, since without them it would part a phrase."""
    position = sermon.positions[above.key]
    if not sermon.joins_row_above(position + 1):
        return {}
    shared = (column for column in sermon.edition.columns.words if sermon.rows[position + 1].cell(column).fill)
    return {column: above.cell(column).fill for column in shared if above.cell(column).fill}


def insert_below(plan: Plan, key: str, cells: dict[int, EditableCell]) -> str:
    """Inserts a row with these cells and the address and phrase of the row above it. Returns its key."""
    above = plan.row(key)
    cells = plan.sermon.cells_of_a_new_row(above) | cells
    for column, fill in fills_within_a_phrase(plan.sermon, above).items():
        cells[column] = cells.get(column, EMPTY_CELL).with_fill(fill)
    return plan.insert(key, cells)


def insert_row(sermon: OpenSermon, above: EditableRow) -> Decision:
    """Adds a row that has only its address, for a word that was left out or that another witness adds."""
    plan = Plan(sermon)
    insert_below(plan, above.key, {})
    return plan.decision()


def _refuse_to_lose_notes(plan: Plan, row: EditableRow) -> None:
    """Refuses to delete a row that has an editor's notes, since the page does not show them."""
    sermon = plan.sermon
    further = [cell.confirmed_text for column, cell in row.cells.items() if column not in sermon.edition.columns.used]
    if any(further) or (row.number and sermon.has_editors_notes(row)):
        cause = tr("The row has a note, or text beyond the table, which would go with it.")
        raise plan.refusal(row.key, cause, tr("Delete it in Excel."))


def _refuse_to_strand_a_sign(plan: Plan, row: EditableRow) -> None:
    """Refuses to delete a row for whose word an = below it or a ↓ above it stands.

    That sign would come to stand for another word. A row with a variant waiting in a note is refused too.
    """
    rows = plan.sermon.rows
    position = plan.sermon.positions[row.key]
    for column in plan.sermon.edition.columns.words:
        if row.cell(column).waiting:
            cause = tr("A suggested variant waits in the cell's note.")
            raise plan.refusal(row.key, cause, tr("Keep or reject it first."), column)
        below = next((other.text(column) for other in rows[position + 1 :] if other.text(column)), "")
        above = next((other.text(column) for other in reversed(rows[:position]) if other.text(column)), "")
        is_pointed_to = SAME_WORD in below.split() or SEE_BELOW in above
        if is_pointed_to and row.text(column) not in ("", SAME_WORD, SEE_BELOW):
            raise plan.refusal(
                row.key, tr("An = or a ↓ in another row stands for this word."), tr("Change that row first."), column
            )


def delete_row(plan: Plan, key: str, is_joined: bool = False) -> None:
    """Deletes a row. A phrase of which one row is left is no phrase, and two that come to touch stay two."""
    sermon = plan.sermon
    _refuse_to_lose_notes(plan, plan.row(key))
    _refuse_to_strand_a_sign(plan, plan.row(key))
    position = sermon.positions[key]
    rest = [sermon.rows[other].key for other in sermon.whole_phrases(position, position) if other != position]
    was_within_a_phrase = sermon.joins_row_above(position) and sermon.joins_row_above(position + 1)
    below = sermon.whole_phrases(position + 1, position + 1) if position + 1 < len(sermon.rows) else range(0)
    keys_below = [sermon.rows[other].key for other in below if other > position]
    if len(rest) == 1:
        # The name of a phrase still holds if its word goes into the other row, or was only grammatical.
        take_apart(plan, rest, keeps_names=is_joined or is_grammatical(sermon, plan.row(key)))
    plan.delete(key)
    if not was_within_a_phrase and plan.sermon.joins_row_above(position):
        if len(keys_below) > 1:
            fill_as_phrase(plan, keys_below[0], keys_below[-1], sermon.translation.word)
        else:
            take_apart(plan, keys_below)


def delete_rows(sermon: OpenSermon, rows: Sequence[EditableRow]) -> Decision:
    plan = Plan(sermon)
    shown = list(filter(sermon.is_shown, rows))
    if len(shown) == sum(map(sermon.is_shown, sermon.rows)):
        raise plan.refusal(shown[0].key, tr("Nothing would be left of the table."))
    for row in shown:
        delete_row(plan, row.key)
    return plan.decision()


def split_word(sermon: OpenSermon, row: EditableRow, typed: str, suggesting: Suggesting) -> Decision:
    """Gives each of the words that were typed a row. The first keeps the row's source and variants."""
    plan = Plan(sermon)
    columns = sermon.translation
    first, *others = checked_text(typed, sermon.edition, sermon.file.path).split() or [""]
    if not others:
        raise plan.refusal(row.key, tr("It is still one word."), tr("Type a space where it is to be split."))
    cells = {columns.word: row.cell(columns.word).with_text(first)}
    cells[columns.lemma] = suggesting.lemma_cell(row.cell(columns.lemma), first, columns)
    plan.set(row.key, cells)
    key = row.key
    for word in others:
        cells = {columns.word: EditableCell(word), columns.lemma: suggesting.lemma_cell(EMPTY_CELL, word, columns)}
        key = insert_below(plan, key, cells)
    return plan.decision()


def _verb_with_its_particle(plan: Plan, selected: EditableRow, suggesting: Suggesting) -> list[EditableRow]:
    """Returns the selected row and its neighbour, if one is a verb and the other its сѧ, and refuses otherwise.

    The сѧ mostly follows its verb, so that order is tried first.
    """
    sermon = plan.sermon
    language = plan.sermon.edition.translation
    shown = [row for row in sermon.rows if sermon.is_shown(row)]
    position = shown.index(selected)
    above = shown[position - 1 : position] if position else []
    below = shown[position + 1 : position + 2]
    # Each is a verb and its сѧ, in the order in which they are tried.
    pairs = [(selected, other) for other in below] + [(other, selected) for other in above]
    pairs += [(selected, other) for other in above] + [(other, selected) for other in below]
    for verb, particle in pairs:
        lemma = verb.text(sermon.translation.lemma).partition(" ")[0]
        may_be_a_verb = not lemma or not language.grammar.joined_to_verbs or is_a_verb(lemma, language)
        if may_be_a_verb and suggesting.habits.is_joined_to_its_verb(particle.text(sermon.translation.word)):
            return sorted([verb, particle], key=shown.index)
    cause = tr("There is no verb with its particle here.")
    raise plan.refusal(selected.key, cause, tr("To join other words, select them with Shift."))


def _rows_to_join(
    plan: Plan, rows: Sequence[EditableRow], as_one_word: bool, suggesting: Suggesting
) -> list[EditableRow]:
    """Returns the selected rows or, if only one is selected, that row and the neighbour that it is joined with."""
    selected = list(filter(plan.sermon.is_shown, rows))
    if len(selected) > 1:
        return selected
    if not as_one_word:
        return _verb_with_its_particle(plan, selected[0], suggesting)
    shown = list(filter(plan.sermon.is_shown, plan.sermon.rows))
    first = max(shown.index(selected[0]) - 1, 0)
    return shown[first : first + 2]


def join_words(sermon: OpenSermon, rows: Sequence[EditableRow], as_one_word: bool, suggesting: Suggesting) -> Decision:
    """Puts words into one row: a verb with its сѧ, under the lemma `боꙗти сѧ`, or the halves of one word.

    Where no row can be deleted, a verb and its сѧ become a phrase with that one lemma.
    """
    plan = Plan(sermon)
    columns = sermon.translation
    first, *others = _rows_to_join(plan, rows, as_one_word, suggesting)
    words = [row.text(columns.word) for row in (first, *others)]
    if not others or not all(map(is_real_word, words)):
        raise plan.refusal(first.key, tr("Only words of the translation can be joined."), tr("Select them with Shift."))
    if as_one_word:
        word = "".join(words)
        lemma = suggesting.lemma_cell(first.cell(columns.lemma), word, columns)
    else:
        word = " ".join(words)
        lemma = _joined_lemma(sermon, [first, *others], suggesting)
    plan.set(first.key, {columns.lemma: lemma})
    if as_one_word or sermon.replay.can_insert_and_delete_rows:
        _join_in_one_row(plan, plan.row(first.key), others, word)
    else:
        _join_as_a_phrase(plan, first, others)
    return plan.decision()


def _join_in_one_row(plan: Plan, first: EditableRow, others: Sequence[EditableRow], word: str) -> None:
    """Writes the joined word and its source into the first row, and deletes the others."""
    sermon = plan.sermon
    _refuse_variants(plan, [first, *others])
    plan.set(first.key, {sermon.translation.word: first.cell(sermon.translation.word).with_text(word)})
    giver = _row_with_the_source(plan, [first, *others])
    if giver is not first:
        given = {column: giver.cell(column) for column in sermon.source.columns}
        cells = {
            column: first.cell(column).with_text(cell.text, cell.state, cell.reasons) for column, cell in given.items()
        }
        plan.set(first.key, cells, places=sermon.places(giver))
    for row in others:
        delete_row(plan, row.key, is_joined=True)
    # A suggested phrase of these words has been taken, and not refused.
    marked = {column: cell for column, cell in plan.row(first.key).cells.items() if cell.is_fill_removed}
    plan.set(first.key, {column: cell._replace(is_fill_removed=False) for column, cell in marked.items()})


def _refuse_variants(plan: Plan, rows: Sequence[EditableRow]) -> None:
    """Refuses to join rows of which one has a variant, since that would come to stand for all their words."""
    for row in rows:
        if any(row.text(column) or row.cell(column).waiting for column in plan.sermon.edition.columns.of_variants):
            raise _refusal_to_join(plan, row)


def _refusal_to_join(plan: Plan, row: EditableRow) -> UchevalError:
    cause = tr("{word} has its own source or variant.", word=first_word(row, plan.sermon.edition))
    return plan.refusal(row.key, cause, tr("Make them a phrase instead, or clear that cell first."))


def _row_with_the_source(plan: Plan, rows: Sequence[EditableRow]) -> EditableRow:
    """Returns the row whose source word the joined row keeps. Refuses if a confirmed one would be lost."""
    column = plan.sermon.source.word
    linked = [row for row in rows if is_real_word(row.text(column))]
    confirmed = [row for row in linked if not row.cell(column).is_suggested]
    if len(confirmed) > 1:
        raise _refusal_to_join(plan, confirmed[1])
    return (confirmed or linked or rows)[0]


def _join_as_a_phrase(plan: Plan, first: EditableRow, others: Sequence[EditableRow]) -> None:
    """Makes the rows a phrase in which only the first has a lemma, for a workbook where no row can be deleted."""
    sermon = plan.sermon
    for row in others:
        lemmas = [column for column in sermon.translation.columns[1:] if row.text(column)]
        omitted = [column for column in sermon.source.columns if row.text(column) == OMITTED]
        plan.set(row.key, {column: row.cell(column).emptied() for column in lemmas + omitted})
    whole = sermon.whole_phrases(sermon.positions[first.key], sermon.positions[others[-1].key])
    fill_as_phrase(plan, sermon.rows[whole[0]].key, sermon.rows[whole[-1]].key, sermon.translation.word)


def _joined_lemma(sermon: OpenSermon, rows: Sequence[EditableRow], suggesting: Suggesting) -> EditableCell:
    """Returns a cell with the verb's lemma and the further words as they are: `боꙗти сѧ`, and not `боꙗти себе`."""
    columns = sermon.translation
    language = sermon.edition.translation
    verbs = [row for row in rows if not suggesting.habits.is_joined_to_its_verb(row.text(columns.word))]
    verb = (verbs or rows)[0]
    cell = rows[0].cell(columns.lemma)
    lemma = verb.text(columns.lemma)
    if not lemma:
        return cell.with_text("")
    further = " ".join(suggesting.spelled_in_a_lemma(row.text(columns.word)) for row in rows if row is not verb)
    # Some editions have the verb alone as the lemma, and the verb with its сѧ as a sublemma.
    names = [lemma, *map(rows[0].text, columns.sublemmas)]
    has_them = any(language.fold(name).endswith(f" {language.fold(further)}") for name in names)
    return cell.with_text(lemma if has_them else f"{lemma} {further}")
