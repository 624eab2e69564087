"""What the page proposes from the edition's habits, in the lines around the selected word.

A proposal is shown like any suggestion, but is in neither the table nor the draft. It becomes part of the first
decision that touches its rows. So the proposals always follow what the editor has confirmed last.
"""

from collections.abc import Collection
from contextlib import suppress
from itertools import groupby
from typing import NamedTuple

from ucheval.review.linking import add_article_row, unlinked_articles
from ucheval.review.plan import Plan
from ucheval.review.sermon import OpenSermon
from ucheval.review.standing import has_a_suggestion_in_its_main_text, seems_omitted
from ucheval.review.steps import Decision, RowChange
from ucheval.review.suggesting import Suggesting
from ucheval.system.problems import UchevalError
from ucheval.system.records import digest
from ucheval.table.editable import DOUBTFUL, SURE, EditableRow

_ROWS_ABOVE = 15
_ROWS_BELOW = 50
_STRIDE = 15  # The rows that get proposals move on by so many at a time, so that the page mostly stands still.


class Proposed(NamedTuple):
    """A sermon with and without the proposals that its page shows."""

    base: OpenSermon  # This sermon has only the decisions that were made.
    shown: OpenSermon  # This sermon has the proposals too.
    proposals: list[list[RowChange]]  # Each stands or falls as a whole.

    @property
    def version(self) -> str:
        """A name that changes whenever the sermon or its proposals do."""
        changes = [(change.key, change.cells) for proposal in self.proposals for change in proposal]
        return f"{self.base.version}-{digest(repr(changes).encode(errors='replace'))[:8]}"

    def with_its_proposals(self, decision: Decision, accepted: Collection[str] = ()) -> Decision:
        """Returns the decision, preceded by the proposals for its rows and for the rows with the `accepted` keys."""
        keys = {*accepted, *_keys_of(decision.changes)}
        # A proposal may build on an earlier one, as the second article of a word does on the first.
        earlier: list[RowChange] = []
        untouched = self.proposals
        while touched := [proposal for proposal in untouched if keys & _keys_of(proposal)]:
            keys.update(*map(_keys_of, touched))
            untouched = [proposal for proposal in untouched if proposal not in touched]
        for proposal in self.proposals:
            if proposal not in untouched:
                earlier += proposal
        if not decision.changes:  # Accepting a proposal that only withdraws a suggestion confirms no cell.
            earlier = [change._replace(is_decided=True) for change in earlier]
        return decision._replace(changes=[*earlier, *decision.changes])


def _keys_of(changes: list[RowChange]) -> set[str]:
    """Returns the keys of the changed rows, and of the rows beside which new ones are inserted."""
    return {key for change in changes for key in (change.key, change.above, change.below) if key}


def _window(sermon: OpenSermon, position: int) -> range:
    """Returns the positions around this one that get proposals, in whole lines and phrases."""
    middle = position - position % _STRIDE
    first = max(middle - _ROWS_ABOVE, 0)
    last = min(middle + _ROWS_BELOW, len(sermon.rows) - 1)
    earliest = max(first - _ROWS_ABOVE, 0)  # In a table with one address to a page, a line is too long.
    while first > earliest and sermon.rows[first - 1].address == sermon.rows[first].address:
        first -= 1
    return sermon.whole_phrases(first, last)


def _positions_awaiting_review(sermon: OpenSermon, window: range) -> set[int]:
    """Returns the positions of the rows whose lines still await review.

    A finished line is left as its editor has it.
    """
    awaiting: set[int] = set()
    for _, line in groupby(window, key=lambda position: sermon.rows[position].address):
        positions = [position for position in line if sermon.is_shown(sermon.rows[position])]
        rows = [sermon.rows[position] for position in positions]
        if any(has_a_suggestion_in_its_main_text(sermon, row) or seems_omitted(sermon, row) for row in rows):
            awaiting.update(positions)
    return awaiting


def _propose_habits(
    sermon: OpenSermon, window: range, open_positions: set[int], suggesting: Suggesting
) -> list[list[RowChange]]:
    """Returns the proposals that the edition's habits make for the rows at the `open_positions`."""
    rows = sermon.rows[window.start : window.stop]
    proposals = []
    open_rows = {position - window.start for position in open_positions}
    for proposal in suggesting.habits.propose(list(map(sermon.with_emptied_cells, rows)), open_rows):
        proposals.append([sermon.change(rows[number], cells, is_decided=False) for number, cells in proposal.items()])
    return proposals


def _has_a_suggested_habit(sermon: OpenSermon, row: EditableRow) -> bool:
    """Says whether a row has a suggested sublemma or fill."""
    sublemmas = map(row.cell, (*sermon.translation.sublemmas, *sermon.source.sublemmas))
    if any(cell.is_suggested for cell in sublemmas):
        return True
    return any(cell.is_fill_suggested for cell in row.cells.values())


def with_proposals_for_saving(sermon: OpenSermon, suggesting: Suggesting, was_on_its_page: bool) -> OpenSermon:
    """Returns the sermon with the proposals added for the lines that the editor has begun and not finished.

    A correction may have outdated a suggestion that the workbook has, as a new lemma outdates its sublemma. In a
    sermon that was corrected only from other pages, no proposal has been seen, and only such lines are renewed.
    """
    stored = sermon.table.by_number
    changed = [row for row in sermon.rows if not row.number or row.cells is not stored[row.number].cells]
    begun = {row.address for row in changed if was_on_its_page or _has_a_suggested_habit(sermon, row)}
    everything = range(len(sermon.rows))
    begun_positions = [position for position in everything if sermon.rows[position].address in begun]
    with_phrases = {other for position in begun_positions for other in sermon.whole_phrases(position, position)}
    open_positions = _positions_awaiting_review(sermon, everything) & with_phrases
    if not open_positions:
        return sermon
    suggesting.learn(sermon)
    proposals = _propose_habits(sermon, everything, open_positions, suggesting)
    return sermon.with_changes([change for proposal in proposals for change in proposal])


def propose(sermon: OpenSermon, position: int, suggesting: Suggesting) -> Proposed:
    """Returns the sermon with proposals for the unfinished lines around a position."""
    base = sermon.snapshot()
    window = _window(base, position)
    open_positions = _positions_awaiting_review(base, window)
    if not open_positions:
        return Proposed(base, base, [])
    proposals = _propose_habits(base, window, open_positions, suggesting)
    with_neighbours = range(max(window.start - 1, 0), min(window.stop + 1, len(base.rows)))
    excerpt = base.excerpt(with_neighbours).with_changes([change for proposal in proposals for change in proposal])
    if suggesting.habits.gives_articles_rows and base.passage and base.replay.can_insert_and_delete_rows:
        for position in sorted(open_positions):
            plan = _propose_article_rows(excerpt, base.rows[position].key, base, suggesting)
            if plan.changes:
                excerpt = plan.sermon
                proposals.append(plan.changes)
    return Proposed(base, base.with_excerpt(with_neighbours, excerpt), proposals)


def _propose_article_rows(sermon: OpenSermon, key: str, whole: OpenSermon, suggesting: Suggesting) -> Plan:
    """Proposes rows for the articles of a row's source word, unless the editor has removed such a phrase there."""
    row = sermon.row(key)
    if any(cell.is_fill_removed for cell in row.cells.values()):
        return Plan(sermon)

    def is_linked(place: int) -> bool:
        return bool(whole.rows_linked_to(place) or sermon.rows_linked_to(place))

    state = DOUBTFUL if row.cell(sermon.source.word).state == DOUBTFUL else SURE
    with suppress(UchevalError):  # The phrase would run into its neighbours.
        plan = Plan(sermon)
        for place in unlinked_articles(sermon, row, is_linked, suggesting):
            add_article_row(plan, key, place, state, suggesting)
        return plan
    return Plan(sermon)
