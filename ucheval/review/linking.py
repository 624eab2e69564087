"""The decisions about which word of the source a row has, and about rows for the source's words that have none."""

from collections.abc import Callable, Sequence

from ucheval.model.marks import MARKS, NOTHING, OMITTED
from ucheval.prepare.articles import articles_before
from ucheval.review.decisions import marked_cells
from ucheval.review.phrasing import fill_as_phrase
from ucheval.review.plan import Plan
from ucheval.review.rewording import delete_row, fills_within_a_phrase
from ucheval.review.sermon import OpenSermon
from ucheval.review.standing import is_grammatical, is_real_word
from ucheval.review.steps import ADDED, Decision
from ucheval.review.suggesting import Suggesting, unlinked_cells
from ucheval.system.messages import tr
from ucheval.table.editable import CONFIRMED, EMPTY_CELL, EditableCell, EditableRow, first_word
from ucheval.table.screen import GRAMMATICAL_FILL, PHRASE_FILL, SUGGESTED_FILL

_NEAR = 12  # An article's word is looked for within this many rows.


def _is_answered_in_its_phrase(sermon: OpenSermon, row: EditableRow, but_for: Sequence[EditableRow] = ()) -> bool:
    """Says whether another row of a row's phrase has a source word.

    The row's own cells then stay empty, and have no `om.`
    """
    position = sermon.positions[row.key]
    others = [sermon.rows[other] for other in sermon.whole_phrases(position, position) if other != position]
    others = [other for other in others if other not in but_for and not is_grammatical(sermon, other)]
    return not is_grammatical(sermon, row) and any(is_real_word(other.text(sermon.source.word)) for other in others)


def mark(sermon: OpenSermon, rows: Sequence[EditableRow], sign: str) -> Decision:
    """Writes `om.` or `Ø` in the place of the source."""
    plan = Plan(sermon)
    changes = []
    for row in rows:
        if row.text(sermon.translation.word) in ("", *MARKS):
            continue
        if sign == OMITTED and _is_answered_in_its_phrase(sermon, row, but_for=rows):
            cells = unlinked_cells(sermon, row) | {sermon.source.word: row.cell(sermon.source.word).emptied()}
        else:
            cells = marked_cells(sermon, row, sign)
        changes.append(plan.change(row.key, cells, places=()))
    return Decision(changes, is_one_whole=False)


def _unlink(plan: Plan, row: EditableRow, is_on_purpose: bool) -> None:
    """Takes the source word out of a row. A row that is there only for that word is deleted."""
    sermon = plan.sermon
    other_groups = [group for group in sermon.edition.columns.groups if group != sermon.source]
    texts = {row.text(column) for group in other_groups for column in group.columns}
    has_only_marks = texts <= {"", *MARKS}
    is_only_suggested = row.cell(sermon.source.word).is_suggested and sermon.replay.can_insert_and_delete_rows
    if has_only_marks and (not row.number or is_only_suggested):
        delete_row(plan, row.key)
        return
    cells = unlinked_cells(sermon, row)
    if is_on_purpose:
        cells[sermon.source.word] = row.cell(sermon.source.word).emptied()
    plan.set(row.key, cells, places=())


def _unlink_other_rows(plan: Plan, place: int, keeper: str) -> None:
    """Unlinks the source word at a place from all rows but the `keeper`, since it can serve only one."""
    sermon = plan.sermon
    for other in [other for other in sermon.rows_linked_to(place) if other.key != keeper]:
        if sermon.places(other) != (place,):
            cause = tr("{word} has this word among others in one cell.", word=first_word(other, sermon.edition))
            raise plan.refusal(other.key, cause, tr("Type that cell anew."), sermon.source.word)
        _unlink(plan, other, is_on_purpose=False)


def link(sermon: OpenSermon, row: EditableRow, place: int, suggesting: Suggesting) -> Decision:
    """Links a row to a word of the source, or unlinks it if it has that word already.

    The better suggestions for the next words are part of the decision, and are taken back with it.
    """
    plan = Plan(sermon)
    if place in sermon.places(row):
        _unlink(plan, row, is_on_purpose=True)
    else:
        plan.set(row.key, suggesting.link_cells(sermon, row, place, CONFIRMED), places=(place,))
        _unlink_other_rows(plan, place, row.key)
    if row.number and row.key in plan.sermon.positions:
        plan.changes += suggesting.relink_following_words(plan.sermon, row.key)
    return plan.decision()


def add_row_for_source_word(
    sermon: OpenSermon, above: EditableRow, place: int, sign: str, suggesting: Suggesting
) -> Decision:
    """Adds a row for a source word without a counterpart. `sign` stands for the translation's word and lemma."""
    plan = Plan(sermon)
    above = sermon.last_added_before(above, (place,))
    cells = sermon.cells_of_a_new_row(above) | suggesting.link_cells(sermon, EditableRow(0, {}), place, CONFIRMED)
    fills = fills_within_a_phrase(sermon, above)
    if sign == NOTHING or not fills:  # In a phrase the other words answer it, and its translation's cells stay empty.
        cells[sermon.translation.word] = cells[sermon.translation.lemma] = EditableCell(sign)
    if sign == NOTHING and fills:
        fills |= dict.fromkeys(sermon.source.sublemmas[1:2], GRAMMATICAL_FILL)
    cells |= {column: cells.get(column, EMPTY_CELL).with_fill(fill) for column, fill in fills.items()}
    key = plan.insert(above.key, cells, places=(place,))
    _unlink_other_rows(plan, place, key)
    return plan.decision()


def unlinked_articles(
    sermon: OpenSermon, row: EditableRow, is_linked: Callable[[int], object], suggesting: Suggesting
) -> list[int]:
    """Returns the places of those articles of a row's source word that have no row yet."""
    places = sermon.places(row)
    if not places or not is_real_word(row.text(sermon.translation.word)):
        return []

    def lemma_at(place: int) -> str:
        lemma, _ = suggesting.source_lemma(sermon.passage[place])
        return lemma

    return articles_before(places[0], lemma_at, is_linked, sermon.edition.source)


def article_row(sermon: OpenSermon, selected: EditableRow, place: int, suggesting: Suggesting) -> Decision:
    """Gives an article its row with ₓ, above the word that it belongs to and in one phrase with it.

    `place` is that of the article or of its word. An article whose word has no row goes below the selected row.
    """
    plan = Plan(sermon)
    position = sermon.positions[selected.key]
    linked = sermon.rows_linked_to
    if place in sermon.places(selected) and (articles := unlinked_articles(sermon, selected, linked, suggesting)):
        for article_place in articles:
            add_article_row(plan, selected.key, article_place, CONFIRMED, suggesting)
        return plan.decision()
    for row in sermon.rows[max(position - _NEAR, 0) : position + _NEAR]:
        if place in unlinked_articles(sermon, row, lambda other: other != place and linked(other), suggesting):
            _unlink_other_rows(plan, place, keeper="")
            add_article_row(plan, row.key, place, CONFIRMED, suggesting)
            return plan.decision()
    article = sermon.edition.source.article
    lemma, _ = suggesting.source_lemma(sermon.passage[place])
    if linked(place) or (article and lemma != article):
        raise plan.refusal(
            selected.key, tr("Its source word has no article that lacks a row."), tr("Point at the article.")
        )
    return add_row_for_source_word(sermon, selected, place, NOTHING, suggesting)


def add_article_row(plan: Plan, word: str, place: int, state: str, suggesting: Suggesting) -> None:
    """Inserts the row of the article at `place` above the row with the key `word`. It is grammatical only."""
    sermon = plan.sermon
    is_decided = state == CONFIRMED
    position = sermon.positions[word]
    phrase = [sermon.rows[other].key for other in sermon.whole_phrases(position, position)]
    cells = sermon.cells_of_a_new_row(plan.row(word)) | suggesting.link_cells(sermon, EditableRow(0, {}), place, state)
    cells[sermon.translation.word] = cells[sermon.translation.lemma] = EditableCell(NOTHING)
    for column in sermon.source.sublemmas[1:2]:
        cells[column] = EMPTY_CELL.with_fill(GRAMMATICAL_FILL if is_decided else SUGGESTED_FILL)
    for column in sermon.edition.columns.words if len(phrase) > 1 else ():
        cells[column] = cells.get(column, EMPTY_CELL).with_fill(plan.row(word).cell(column).fill)
    # A proposed row must have the same key each time that it is proposed.
    key = "" if is_decided else f"{ADDED}article-{place}-{sermon.replay.version}"
    key = plan.insert(word, cells, is_above=True, key=key, places=(place,), is_decided=is_decided)
    position = plan.sermon.positions[key]
    runs_into_the_phrase_above = word == phrase[0] and plan.sermon.joins_row_above(position)
    if len(phrase) == 1 or runs_into_the_phrase_above:
        fill_as_phrase(plan, key, phrase[-1], sermon.source.word, PHRASE_FILL if is_decided else SUGGESTED_FILL)
