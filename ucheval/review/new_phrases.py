"""Sees to it that making a phrase takes no word out of a witness's text."""

from ucheval.model.edition import Group
from ucheval.review.indexed_variants import (
    LemmatisedPhrase,
    witnesses_read_as_a_whole,
)
from ucheval.review.next_variant import NextVariant
from ucheval.review.plan import Plan
from ucheval.review.sermon import OpenSermon
from ucheval.review.steps import Decision
from ucheval.review.suggesting import Suggesting
from ucheval.review.variants import confirm
from ucheval.system.messages import tr
from ucheval.table.variant_column import VariantColumn


def with_the_witnesses_words_kept(sermon: OpenSermon, decision: Decision, suggesting: Suggesting) -> Decision:
    """Completes a decision that makes a phrase, by writing the main words into the variants' cells where needed.

    A witness that has a lemma in the phrase would otherwise lose its other words.
    """
    filled = [change.key for change in decision.changes if any(cell.confirmed_fill for cell in change.cells.values())]
    if not filled:
        return decision
    plan = Plan(sermon)
    plan.add(*decision.changes)
    positions = [plan.sermon.positions[key] for key in filled if key in plan.sermon.positions]
    in_their_phrases = {other for position in positions for other in plan.sermon.whole_phrases(position, position)}
    variant_groups = [group for group in sermon.edition.columns.groups if group.variant]
    for position in sorted(in_their_phrases):
        for group in variant_groups:
            _give_the_lost_words(plan, sermon, plan.sermon.rows[position].key, group, suggesting)
    return decision if len(plan.changes) == len(decision.changes) else plan.decision()


def _give_the_lost_words(plan: Plan, before: OpenSermon, key: str, group: Group, suggesting: Suggesting) -> None:
    """Writes a row's main words for the witnesses that read them before its phrase was made, and no longer would."""
    earlier = witnesses_read_as_a_whole(before.row(key).phrase, group) if key in before.positions else []
    row = plan.row(key)
    position = plan.sermon.positions[key]
    losing_witnesses = [witness for witness in witnesses_read_as_a_whole(row.phrase, group) if witness not in earlier]
    if not losing_witnesses:
        return
    column = VariantColumn(plan.sermon.rows, group, before.edition)
    phrase = LemmatisedPhrase(plan.sermon, column, suggesting)
    losing_witnesses = [witness for witness in losing_witnesses if witness not in column.editors_readings(position)]
    if any(variant.witness in losing_witnesses for variant in column.suggested_at(position)):
        cause = tr("A witness that has a lemma in this phrase has a suggested variant in it too.")
        raise plan.refusal(key, cause, tr("Keep or reject it first."), group.word)
    missing = [variant for witness in losing_witnesses for variant in phrase.reading_at(position, witness)]
    lemmas = {variant.witness: lemma for variant in missing for lemma in phrase.lemmas_of(variant).values()}
    if missing:
        confirm(plan, NextVariant(column, position, missing), missing, {position: lemmas}, (), suggesting)
