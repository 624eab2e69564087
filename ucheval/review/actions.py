"""Maps the name of each action on the review's page to the decision that it makes about the selected rows."""

from collections.abc import Callable
from typing import NamedTuple

from ucheval.model.marks import NO_SOURCE, OMITTED
from ucheval.review import decisions, linking, phrasing, rewording, variants
from ucheval.review.new_phrases import with_the_witnesses_words_kept
from ucheval.review.proposals import Proposed
from ucheval.review.sermon import OpenSermon
from ucheval.review.steps import Decision, RowChange
from ucheval.review.suggesting import Suggesting
from ucheval.table.editable import EditableRow


class Action(NamedTuple):
    """What the page sends when the editor presses a key: the action's name, and the rows and cell that it is about."""

    name: str
    key: str  # The key of the selected row.
    other_end: str = ""  # The key at the selection's other end, if several rows are selected.
    column: int = -1
    text: str = ""
    place: int = -1  # The place in the passage of the source word that is pointed at.


class _SelectedRows(NamedTuple):
    """The rows that an action is about, with all else that is needed to make its decision."""

    sermon: OpenSermon
    row: EditableRow
    first: int
    last: int
    action: Action
    suggesting: Suggesting

    @property
    def rows(self) -> list[EditableRow]:
        return self.sermon.rows[self.first : self.last + 1]


_DECISIONS: dict[str, Callable[[_SelectedRows], Decision]] = {
    "accept": lambda on: decisions.accept_line(on.sermon, on.row),
    "accept_row": lambda on: decisions.accept_rows(on.sermon, list(filter(on.sermon.is_shown, on.rows))),
    "text": lambda on: decisions.set_text(on.sermon, on.row, on.action.column, on.action.text, on.suggesting),
    "fill": lambda on: decisions.toggle_fill(on.sermon, on.row, on.action.column),
    "quotation": lambda on: decisions.toggle_quotation(on.sermon, on.rows),
    "relation": lambda on: decisions.toggle_relation(on.sermon, on.row, on.action.text),
    "link": lambda on: linking.link(on.sermon, on.row, on.action.place, on.suggesting),
    "omitted": lambda on: linking.mark(on.sermon, on.rows, OMITTED),
    "no_source": lambda on: linking.mark(on.sermon, on.rows, NO_SOURCE),
    "row": lambda on: linking.add_row_for_source_word(on.sermon, on.row, on.action.place, OMITTED, on.suggesting),
    "article": lambda on: linking.article_row(on.sermon, on.row, on.action.place, on.suggesting),
    "phrase": lambda on: phrasing.phrase(on.sermon, on.first, on.last, on.suggesting),
    "grammatical": lambda on: phrasing.toggle_grammatical(on.sermon, on.row, on.suggesting),
    "join": lambda on: rewording.join_words(on.sermon, on.rows, False, on.suggesting),
    "unite": lambda on: rewording.join_words(on.sermon, on.rows, True, on.suggesting),
    "split": lambda on: rewording.split_word(on.sermon, on.row, on.action.text, on.suggesting),
    "keep_variant": lambda on: variants.keep(on.sermon, on.row, True, on.suggesting),
    "keep_without_lemma": lambda on: variants.keep(on.sermon, on.row, False, on.suggesting),
    "reject_variant": lambda on: variants.reject(on.sermon, on.row, on.suggesting),
    "insert": lambda on: rewording.insert_row(on.sermon, on.row),
    "delete": lambda on: rewording.delete_rows(on.sermon, on.rows),
}
ACTIONS = frozenset(_DECISIONS)
ACTIONS_ON_A_COLUMN = frozenset(("text", "fill"))
ACTIONS_ON_A_VARIANT = frozenset(("keep_variant", "keep_without_lemma", "reject_variant"))
ACTIONS_ON_A_PLACE = frozenset(("link", "row", "article"))


def _is_in_a_proposed_phrase(key: str, proposed: Proposed) -> bool:
    """Says whether a row is shown in a phrase with another row that the sermon really has.

    The phrase that an article's row makes with its word does not count, since that word is indexed alone.
    """
    position = proposed.shown.positions[key]
    phrase = [proposed.shown.rows[other] for other in proposed.shown.whole_phrases(position, position)]
    stored = [row for row in phrase if row.key in proposed.base.positions]
    return len(stored) > 1


def _changes_what_is_proposed_from(action: Action, proposed: Proposed) -> bool:
    """Says whether an action corrects something from which the row's proposals were made.

    The proposals for a row rest on its lemmas and its link. Where an action corrects those, they are made anew.
    """
    if not all(key in proposed.base.positions for key in (action.key, action.other_end or action.key)):
        return False
    if action.name == "link":
        row = proposed.base.row(action.key)
        return proposed.base.places(row) == proposed.shown.places(proposed.shown.row(action.key))
    if action.name == "text":
        group = proposed.base.edition.columns.group_of(action.column)
        is_as_shown = proposed.base.row(action.key).cell(action.column) == proposed.shown.row(action.key).cell(
            action.column
        )
        if group == proposed.base.source and _is_in_a_proposed_phrase(action.key, proposed):
            return False
        return is_as_shown and not (group and action.column in group.sublemmas)
    return action.name in ("omitted", "no_source", "row", "article", "join", "unite", *ACTIONS_ON_A_VARIANT)


def _changes_anything(change: RowChange, sermon: OpenSermon) -> bool:
    if change.inserts_row or change.deletes_row or change.key not in sermon.positions:
        return True
    row = sermon.row(change.key)
    is_relinked = change.places not in (None, sermon.places(row))
    return is_relinked or bool(row.columns_that_differ(row.with_cells(change.cells)))


def decision_for(action: Action, proposed: Proposed, suggesting: Suggesting) -> Decision:
    """Returns the decision that an action makes, together with the proposals that it takes up."""
    ignores_proposals = _changes_what_is_proposed_from(action, proposed)
    sermon = proposed.base if ignores_proposals else proposed.shown
    row = sermon.row(action.key)
    first, last = sorted(sermon.positions[key] for key in (action.key, action.other_end or action.key))
    decision = _DECISIONS[action.name](_SelectedRows(sermon, row, first, last, action, suggesting))
    if action.name != "accept" and not any(_changes_anything(change, sermon) for change in decision.changes):
        return Decision([])
    if action.name not in ACTIONS_ON_A_VARIANT:
        decision = with_the_witnesses_words_kept(sermon, decision, suggesting)
    if ignores_proposals:
        return decision
    accepted = [other.key for other in sermon.line_on_the_page(row)] if action.name == "accept" else []
    return proposed.with_its_proposals(decision, accepted)
