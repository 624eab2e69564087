"""The decisions about a suggested variant: to keep it with its lemma, to keep it without, or to reject it."""

from collections.abc import Collection, Sequence

from ucheval.review import confirming_variants as confirming
from ucheval.review.decisions import renewed_variant_lemma
from ucheval.review.indexed_variants import (
    Lemmas,
    LemmatisedPhrase,
    give_additions_their_rows,
    lemmas_of,
    make_a_phrase,
)
from ucheval.review.next_variant import NextVariant, next_variant
from ucheval.review.plan import Plan
from ucheval.review.sermon import OpenSermon
from ucheval.review.standing import has_a_suggested_variant
from ucheval.review.steps import Decision
from ucheval.review.suggesting import Suggesting
from ucheval.script.normalise import clean
from ucheval.system.messages import tr
from ucheval.table.editable import CONFIRMED, SURE, EditableCell, EditableRow
from ucheval.table.variant_cells import (
    TextsByWitness,
    readings_cell,
    split_addition,
)
from ucheval.table.variant_column import Variant, VariantColumn


def _next_variant_or_refuse(plan: Plan, row: EditableRow) -> NextVariant:
    pending = next_variant(plan.sermon, row)
    if pending is None:
        raise plan.refusal(row.key, tr("No variant is suggested in this row."), tr("Press W for the next one."))
    return pending


def reject(sermon: OpenSermon, row: EditableRow, suggesting: Suggesting) -> Decision:
    """Takes the reading out, and notes it in its cell so that it is not suggested again. A typed reading stays."""
    plan = Plan(sermon)
    pending = _next_variant_or_refuse(plan, row)
    if not pending.variants:
        return _decide_the_cells(plan, pending, keeps_the_reading=False, keeps_the_lemma=False)
    for variant in pending.variants:
        pending.column.withdraw(variant)
    cells = pending.column.changed_cells()
    _set_cells(plan, pending, {position: {pending.group.word: cell} for position, cell in cells.items()}, suggesting)
    _note_as_decided(plan, pending, pending.variants)
    _settle_footnotes(plan, pending, is_kept=False)
    return plan.decision()


def keep(sermon: OpenSermon, row: EditableRow, with_its_lemma: bool, suggesting: Suggesting) -> Decision:
    """Confirms the reading. With its lemma it enters the indices, if it is another word or an addition."""
    plan = Plan(sermon)
    pending = _next_variant_or_refuse(plan, row)
    if not pending.variants:
        return _decide_the_cells(plan, pending, keeps_the_reading=True, keeps_the_lemma=with_its_lemma)
    kept = [variant for variant in pending.variants if not pending.column.has_the_editors_reading(variant)]
    suggested_lemmas = lemmas_of(pending._replace(variants=kept), suggesting)
    lemmas = suggested_lemmas if with_its_lemma else {}
    if lemmas:
        make_a_phrase(plan, pending, suggesting)
        pending = pending._replace(column=VariantColumn(plan.sermon.rows, pending.group, sermon.edition))
    additions = [variant for variant in kept if with_its_lemma and split_addition(variant.text)[1]]
    without_additions = (variant._replace(text=split_addition(variant.text)[0]) for variant in additions)
    in_their_rows = [variant for variant in kept if variant not in additions]
    in_their_rows += [variant for variant in without_additions if variant.text]
    phrase = LemmatisedPhrase(plan.sermon, pending.column, suggesting)
    missing = phrase.missing_readings(in_their_rows, additions, lemmas)
    pending = pending._replace(variants=[*pending.variants, *missing])
    for variant in missing:
        for position, lemma in phrase.lemmas_of(variant).items():
            lemmas.setdefault(position, {})[variant.witness] = lemma
    confirm(plan, pending, [*in_their_rows, *missing], lemmas, suggested_lemmas.keys(), suggesting)
    _settle_footnotes(plan, pending, is_kept=True)
    _note_as_decided(plan, pending, additions)
    give_additions_their_rows(plan, pending, additions, suggesting)
    return plan.decision()


def _note_as_decided(plan: Plan, pending: NextVariant, variants: Sequence[Variant]) -> None:
    """Notes readings that leave their cells, so that neither a collation nor a colleague's copy brings them back."""
    readings: dict[int, TextsByWitness] = {}
    for variant in variants:
        for position in variant.positions:
            readings.setdefault(position, {})[variant.witness] = variant.text_at(position)
    changes = []
    for position, of_the_row in readings.items():
        row = plan.row(pending.column.rows[position].key)
        cell = row.cell(pending.group.word).with_rejected(readings_cell(of_the_row, pending.column.witnesses))
        changes.append(plan.change(row.key, {pending.group.word: cell}))
    plan.add(*changes)


def _decide_the_cells(plan: Plan, found: NextVariant, keeps_the_reading: bool, keeps_the_lemma: bool) -> Decision:
    """Decides the suggestions in cells that the editor has typed in, or beside."""
    row = found.column.rows[found.position]
    cells = {}
    for column in found.group.columns:
        cell = row.cell(column)
        if cell.is_suggested:
            is_kept = keeps_the_reading if column == found.group.word else keeps_the_lemma
            cells[column] = cell.with_text(cell.text) if is_kept else cell.emptied()
    word = cells.get(found.group.word, row.cell(found.group.word))
    if not word.text and any(row.cell(column).confirmed_text for column in found.group.columns[1:]):
        cause = tr("A lemma has been typed for this variant.")
        raise plan.refusal(row.key, cause, tr("Empty that cell first."), found.group.lemma)
    if not found.column.suggested_at(found.position):  # What is left in the note is an arrow that leads nowhere.
        cells[found.group.word] = word._replace(waiting="")
    plan.set(row.key, cells)
    return plan.decision()


def confirm(
    plan: Plan,
    pending: NextVariant,
    kept: Sequence[Variant],
    lemmas: Lemmas,
    offered_a_lemma: Collection[int],
    suggesting: Suggesting,
) -> None:
    """Writes the kept readings and their lemmas into their cells.

    `offered_a_lemma` are the positions at which a lemma was suggested, whether or not it is kept.
    """
    column = pending.column
    group = pending.group
    readings: dict[int, TextsByWitness] = {}
    for variant in kept:
        for position in variant.positions:
            readings.setdefault(position, {})[variant.witness] = variant.text_at(position)
    for variant in pending.variants:
        if variant in column.suggested_at(variant.last):
            column.withdraw(variant)
    word_cells = column.changed_cells(confirming.word_cell_texts(column, readings) if readings else {})
    cells = {position: {group.word: cell} for position, cell in word_cells.items()}
    for position, new in readings.items():
        kept_lemmas = {siglum: lemma for siglum, lemma in lemmas.get(position, {}).items() if siglum in new}
        cells[position] |= confirming.lemma_cells(column, position, new, kept_lemmas)
        if position in offered_a_lemma and not cells[position][group.lemma].text:  # It has no lemma on purpose.
            cells[position][group.lemma] = cells[position][group.lemma]._replace(is_emptied=True)
    _set_cells(plan, pending, cells, suggesting)
    _refuse_to_change_other_witnesses(plan, pending, sorted(cells))


def _set_cells(
    plan: Plan, pending: NextVariant, cells: dict[int, dict[int, EditableCell]], suggesting: Suggesting
) -> None:
    """Gives the rows their cells, by position, and renews the lemmas of the readings that are still suggested."""
    rows = pending.column.rows
    group = pending.group
    plan.add(*(plan.change(rows[position].key, new) for position, new in cells.items()))
    for position in cells:
        row = plan.row(rows[position].key)
        if row.cell(group.word).is_suggested or row.cell(group.lemma).is_suggested:
            plan.set(row.key, renewed_variant_lemma(plan.sermon, row.key, group, suggesting))


def _refuse_to_change_other_witnesses(plan: Plan, found: NextVariant, positions: Sequence[int]) -> None:
    decided = {variant.witness for variant in found.variants}
    for position in plan.sermon.whole_phrases(positions[0], positions[-1]):
        before = found.column.rows[position]
        after = plan.sermon.rows[position]
        earlier, now = (confirming.variant_readings(row, found.group) for row in (before, after))
        others = (earlier.keys() | now.keys()) - decided
        has_new_errors = after.errors.keys() - before.errors.keys()
        if has_new_errors or any(earlier.get(siglum) != now.get(siglum) for siglum in others):
            cause = tr("Keeping {reading} would change what another witness reads here.", reading=found.text)
            raise plan.refusal(before.key, cause, tr("Type it in the cell yourself, with V."), found.group.word)


def _settle_footnotes(plan: Plan, pending: NextVariant, is_kept: bool) -> None:
    """Updates the footnote in the notes column, after one of its readings has been kept or rejected.

    A footnote is removed when the last of its readings is kept. Until then it is shown as suggested.

    It stays for good if its last reading is rejected, or if the cell has anything else.
    """
    edition = plan.sermon.edition
    rows = pending.column.rows
    variant = pending.variants[0]
    reasons = rows[variant.last].cell(pending.group.word).reasons
    quoted = [reason.split(": ", 2)[2] for reason in reasons if reason.count(": ") > 1]
    footnotes = clean(" ".join(quoted), edition.private_use)
    variant_rows = [plan.row(rows[position].key) for position in variant.positions]
    # What a witness adds before a word is suggested in the row above that word's footnote.
    for row in [*variant_rows, *rows[variant.last + 1 : variant.last + 2]]:
        cell = row.cell(edition.columns.notes)
        is_only_the_footnote = cell.text == footnotes or cell.state == SURE
        if not cell.text or not is_only_the_footnote or edition.columns.notes in row.unwritable:
            continue
        if any(has_a_suggested_variant(plan.sermon, other) for other in (*variant_rows, row)):
            settled = cell._replace(state=SURE)
        else:
            settled = cell.with_text("") if is_kept else cell._replace(state=CONFIRMED)
        plan.set(row.key, {edition.columns.notes: settled})
