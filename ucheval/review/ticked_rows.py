"""Makes one decision about all the ticked rows of a selection, out of the decision that a key makes about one row."""

from collections.abc import Sequence
from typing import NamedTuple

from ucheval.model.edition import Edition
from ucheval.review import standing
from ucheval.review.actions import Action, decision_for
from ucheval.review.proposals import Proposed
from ucheval.review.selection import Selection
from ucheval.review.sermon import OpenSermon
from ucheval.review.steps import Decision, RowChange
from ucheval.review.suggesting import Suggesting
from ucheval.review.word_query import FoundRow
from ucheval.system.messages import tr
from ucheval.system.problems import Problem, UchevalError, failure
from ucheval.table.cells import split_relation
from ucheval.table.editable import EditableRow

# The other actions mean something else in each row, as a link does, or could put a wrong word into a manuscript.
_ACTIONS_FOR_MANY_ROWS = ("accept_row", "omitted", "no_source", "relation", "quotation", "grammatical", "join")


class DecisionForTicked(NamedTuple):
    """The one decision about all ticked rows, with how many it changes and why it leaves others."""

    decision: Decision
    changed_rows: int
    refusals: list[Problem]  # One for each ticked row that could not be changed.


def can_be_ticked(found: FoundRow, edition: Edition) -> bool:
    """Says whether a found row can be changed together with others, which holds unless it was found in a variant.

    A variant's cells have sigla, and often several readings, so they are corrected one by one.
    """
    group = edition.columns.group_of(found.column)
    return group is None or not group.variant


def works_on_many_rows(action: Action, edition: Edition) -> bool:
    """Says whether an action can be applied to all ticked rows at once.

    Of the cells, only the main text's lemmas and sublemmas are typed for many rows at once.
    """
    if action.name != "text":
        return action.name in _ACTIONS_FOR_MANY_ROWS
    group = edition.columns.group_of(action.column)
    return group is not None and not group.variant and action.column != group.word


def decision_without_proposals(action: Action, sermon: OpenSermon, suggesting: Suggesting) -> Decision:
    """Returns the decision that an action makes in a sermon without proposals.

    A selection's page shows the suggestions that the tables have, and proposes no others.
    """
    return decision_for(action, Proposed(sermon, sermon, []), suggesting)


def decision_for_ticked(
    action: Action, selection: Selection, selected: int, ticked: Sequence[int], suggesting: Suggesting
) -> DecisionForTicked:
    """Applies an action to the selected row and to each ticked one, and returns it all as one decision.

    `selected` and `ticked` are lines. If the action is refused in the selected row, it is refused altogether.
    """
    sermons = dict(selection.sermons)  # As the changes so far leave them.
    selected_row = selection.lines[selected]
    is_taken_off = _has_the_mark(action, selection.sermon_of(selected), selected_row.key)
    changes: list[RowChange] = []
    changed_rows = 0
    refusals = []
    is_one_whole = False
    for line in dict.fromkeys([selected, *ticked]):
        found_row = selection.lines[line]
        sermon = sermons[found_row.sermon]
        if found_row.key not in sermon.positions or _has_the_mark(action, sermon, found_row.key) != is_taken_off:
            continue
        column = _column_to_change(found_row, selected_row, action, sermon.edition)
        row_action = action._replace(key=found_row.key, other_end="", column=column)
        row_action = _with_the_rows_own_mark(row_action, sermon, is_selected=line == selected)
        try:
            if line != selected:
                _refuse_a_lemma_without_a_word(row_action, sermon)
            decision = decision_without_proposals(row_action, sermon, suggesting)
        except UchevalError as error:
            if line == selected:
                raise
            refusals.append(error.problems[0])
            continue
        if decision.changes:
            sermons[found_row.sermon] = sermon.with_changes(decision.changes)
            changes += decision.changes
            changed_rows += 1
            is_one_whole |= decision.is_one_whole and len(decision.changes) > 1
    return DecisionForTicked(Decision(changes, is_one_whole), changed_rows, refusals)


def _has_the_mark(action: Action, sermon: OpenSermon, key: str) -> bool:
    """Whether a row has what this key puts on or takes off. All ticked rows end as the selected one does."""
    row = sermon.row(key)
    if action.name == "quotation":
        return bool(row.parsed and row.parsed.quotation)
    if action.name == "grammatical":
        return standing.is_grammatical(sermon, row)
    if action.name == "relation":
        return action.text in _relation_marks(sermon, row)
    return False


def _relation_marks(sermon: OpenSermon, row: EditableRow) -> list[str]:
    return [split_relation(row.text(column))[0] for column in sermon.translation.sublemmas]


def _column_to_change(found: FoundRow, selected_row: FoundRow, action: Action, edition: Edition) -> int:
    """Returns the column in which an action is applied to one of the ticked rows.

    A sublemma that was found is corrected where it stands, which may be at another level in each row.
    """
    group = edition.columns.group_of(action.column)
    corrects_the_found_sublemma = group and action.column == selected_row.column and action.column in group.sublemmas
    if group and corrects_the_found_sublemma and found.column in group.sublemmas:
        return found.column
    return action.column


def _with_the_rows_own_mark(action: Action, sermon: OpenSermon, is_selected: bool) -> Action:
    """Returns the action with the row's own relation mark before the sublemma that it types.

    A relation mark is about one place, so a sublemma that is typed for many rows leaves each its own.
    """
    group = sermon.edition.columns.group_of(action.column)
    if action.name != "text" or group is None or action.column not in group.sublemmas:
        return action
    typed_mark, sublemma = split_relation(action.text.strip())
    own_mark, _ = split_relation(sermon.row(action.key).text(action.column))
    mark = typed_mark if is_selected and typed_mark else own_mark
    return action._replace(text=f"{mark} {sublemma}".strip())


def _refuse_a_lemma_without_a_word(action: Action, sermon: OpenSermon) -> None:
    group = sermon.edition.columns.group_of(action.column)
    row = sermon.row(action.key)
    if group is None or not action.text or standing.is_real_word(row.text(group.word)):
        return
    if not standing.is_real_word(row.text(group.lemma)):
        raise failure(sermon.name, "output", tr("The row has no word in that language."), "", row.address)
