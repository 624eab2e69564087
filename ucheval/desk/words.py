"""Serves the page "Review by word", which shows a selection of rows from all sermons, and its script's requests."""

from collections.abc import Sequence
from urllib.parse import urlencode

from flask import Blueprint, abort, jsonify, render_template, request
from flask.typing import ResponseReturnValue as Reply

from ucheval.desk import plain_words, selection_view, word_search
from ucheval.desk import review_replies as replies
from ucheval.desk.advice import at_the_desk
from ucheval.desk.review_view import View, column_views, preview_view
from ucheval.desk.reviewing import not_read_yet, reviewing
from ucheval.desk.state import state
from ucheval.review import same_form, ticked_rows
from ucheval.review.actions import Action
from ucheval.review.preview import preview_of_a_selected_row
from ucheval.review.review import Review
from ucheval.review.selection import FollowedSelection, RowOnPage, Selection, parse_row_on_page, select_rows
from ucheval.review.word_query import FoundRow
from ucheval.system.drafts import describe_waiting
from ucheval.system.messages import tr
from ucheval.system.problems import UchevalError, first_few

blueprint = Blueprint("words", __name__, url_prefix="/desk/words")

ROWS_ON_A_PAGE = 250
_MOST_REMEMBERED = 20  # So many selections are kept. A page asks only about the last one that it was shown.


def _url_fields() -> dict[str, str]:
    return {field: text for field in word_search.FIELDS if (text := request.args.get(field, "").strip())}


def _row_name(found: FoundRow) -> str:
    return f"{found.sermon} {found.key}"


def _positions_shown(rows: Sequence[FoundRow]) -> range:
    """Returns the positions of the found rows that this page shows.

    A page begins at a named row and not at a count, since the rows that were corrected may be found no more.
    """
    starts = (position for position, found in enumerate(rows) if _row_name(found) == _url_fields().get("start"))
    start = next(starts, 0)
    return range(start, min(start + ROWS_ON_A_PAGE, len(rows)))


def _url(**changed: object) -> str:
    """Returns this page's URL with other values. It begins at the first row again, unless `start` is one of them."""
    fields = _url_fields() | {"start": ""} | changed
    return "?" + urlencode({field: value for field, value in fields.items() if value})


def _select(rows: Sequence[FoundRow], review: Review) -> Selection:
    """Selects this page's part of the found rows.

    The selection is named by its URL, so that its decisions can be taken back after a reload too.
    """
    return select_rows("?" + urlencode(_url_fields()), [rows[position] for position in _positions_shown(rows)], review)


def _remember(selection: Selection) -> None:
    """Keeps the selection for the page's next request, and forgets the oldest if there are too many."""
    remembered = state().selections
    remembered.pop(selection.version, None)
    remembered[selection.version] = selection
    if len(remembered) > _MOST_REMEMBERED:
        del remembered[next(iter(remembered))]


@blueprint.get("")
def page() -> Reply:
    desk = state().desk
    asked = _url_fields()
    if desk is None or desk.lexicon is None:
        return not_read_yet()
    with reviewing(anew=True) as review:
        # A finding names rows by their numbers, which hold only for the tables that the desk has read.
        if "finding" in asked and not all(word_search.is_read_as_it_is(desk, review, name) for name in review.files):
            return not_read_yet()
        found = word_search.search(asked, desk, review)
        selection = _select(found.rows, review)
        variables = {"asked": asked, "found": found, "url": _url, "edition": review.edition}
        if not selection.lines:
            return render_template("words_search.html.j2", similar=word_search.similar_lemmas(asked, desk), **variables)
        _remember(selection)
        shown = _positions_shown(found.rows)
        first = selection.found_row(next(iter(selection.lines)))
        view = selection_view.whole_view(review, selection) | _entry_view(review, selection, first)
        review.suggesting.learn(selection.sermon_of(first.line))  # Now, so that no key has to wait for the lists.
        earlier_start = _row_name(found.rows[max(shown.start - ROWS_ON_A_PAGE, 0)]) if shown.start else ""
        later_start = _row_name(found.rows[shown.stop]) if shown.stop < len(found.rows) else ""
        return render_template(
            "words.html.j2",
            shown=shown,
            earlier_start=earlier_start,
            later_start=later_start,
            columns=column_views(review.edition),
            has_source=any(sermon.passage for sermon in selection.sermons.values()),
            other_drafts=describe_waiting(state().folder, but_for=review.draft.path),
            view=view | {"go_to": [str(first)]},
            why_no_rows="",
            **variables,
        )


def _entry_view(review: Review, selection: Selection, row: RowOnPage | None) -> View:
    if row is None or not selection.has(row):
        return {}
    sermon = selection.sermon_of(row.line)
    entries = preview_of_a_selected_row(sermon, sermon.row(row.key), review.suggesting)
    return preview_view(sermon, entries) | {"entry_of": str(row)}


def _selection_of_the_url(review: Review) -> Selection:
    return _select(word_search.search(_url_fields(), state().desk or abort(503), review).rows, review)


def _shown_selection(review: Review) -> Selection | None:
    """Returns the selection that the asking page has.

    A ucheval that has been started again may find the same one anew.
    """
    version = request.values["version"]
    shown = state().selections.get(version) or _selection_of_the_url(review)
    return shown if shown.version == version else None


def _row_asked_about(review: Review) -> tuple[Selection, RowOnPage]:
    followed = FollowedSelection(_shown_selection(review) or abort(409), review)
    return followed.now, followed.row_if_unchanged(parse_row_on_page(request.values["word"])) or abort(409)


@blueprint.get("/choices")
def choices() -> Reply:
    """Sends the completions for what is being typed in a cell."""
    with reviewing() as review:
        selection, row = _row_asked_about(review)
        return replies.choices_for(review, selection.sermon_of(row.line), row.key)


@blueprint.get("/occurrences")
def occurrences() -> Reply:
    """Sends the other places to which the selected row's lemma can be given."""
    with reviewing() as review:
        selection, row = _row_asked_about(review)
    sermon = selection.sermon_of(row.line)
    names = replies.open_unconfirmed_sermons(sermon.name)
    with reviewing() as review:
        return replies.offer_for(review, sermon.row(row.key), names)


def _ticked_lines(followed: FollowedSelection) -> tuple[list[int], int]:
    """Returns the ticked lines whose rows are still as they were shown, and the number of the others."""
    shown = followed.shown
    edition = next(iter(followed.shown.sermons.values())).edition
    lines = [line for line in dict.fromkeys(request.form.getlist("ticked", type=int)) if line in shown.lines]
    lines = [line for line in lines if ticked_rows.can_be_ticked(shown.lines[line], edition)]
    unchanged = [line for line in lines if followed.row_if_unchanged(shown.found_row(line))]
    return unchanged, len(lines) - len(unchanged)


def _take_the_offer(review: Review, followed: FollowedSelection) -> View:
    """Gives the offered lemma to the ticked rows."""
    now = followed.now
    (lines, changed_meanwhile) = _ticked_lines(followed)
    if changed_meanwhile:
        return replies.refused_as_changed()
    if not lines:
        return {"said": tr("No row is ticked."), "level": "warning"}
    chosen = set()
    for line in lines:
        found = now.lines[line]
        sermon = now.sermon_of(line)
        group = review.edition.columns.group_of(found.column) or abort(400)
        chosen.add((found.sermon, same_form.place_key(sermon, sermon.row(found.key), group)))
    return replies.spread_lemma(review, now.name, chosen)


def _decide_about_ticked_rows(review: Review, followed: FollowedSelection, action: Action, selected: int) -> View:
    lines, changed_meanwhile = _ticked_lines(followed)
    result = ticked_rows.decision_for_ticked(action, followed.now, selected, lines, review.suggesting)
    review.decide_on_page(followed.now.name, result.decision)
    sentences = [tr("Rows changed: {count:,}.", count=result.changed_rows)]
    if changed_meanwhile:
        sentences.append(
            tr("Left as they are, since they have been changed meanwhile: {count:,}.", count=changed_meanwhile)
        )
    if result.refusals:
        sentences.append(tr("Left as they are: {count:,}.", count=len(result.refusals)))
    by_message: dict[str, list[str]] = {}
    for problem in result.refusals:
        by_message.setdefault(at_the_desk(problem.message), []).append(str(problem.places[0]))
    sentences += [f"{first_few(places, 10)}: {message}" for message, places in by_message.items()]
    told = plain_words.without_project_path("\n".join(sentences), state().folder)
    return {"said": told, "level": "warning" if len(sentences) > 1 else "fine"}


def _decide(review: Review, followed: FollowedSelection, name: str) -> View:
    """Decides about the selected row. If that is a ticked one, the decision is for all the ticked rows."""
    first = parse_row_on_page(request.form.get("word", ""))
    row = followed.row_if_unchanged(first)
    other_end = followed.row_if_unchanged(parse_row_on_page(request.form.get("to", str(first))))
    if row is None or other_end is None or row.line != other_end.line:
        return replies.refused_as_changed()
    now = followed.now
    sermon = followed.now.sermon_of(row.line)
    # The rest of the manuscript's line is not in sight here, so Enter accepts only the selected rows.
    action = replies.action_asked_for("accept_row" if name == "accept" else name, sermon, row.key, other_end.key)
    ticked = request.form.getlist("ticked", type=int)
    is_one_of_many = len(ticked) > 1 and row.line in ticked and now.found_row(row.line) in (row, other_end)
    state().said = []
    if is_one_of_many and row == other_end and ticked_rows.works_on_many_rows(action, review.edition):
        return _decide_about_ticked_rows(review, followed, action, row.line)
    decision = ticked_rows.decision_without_proposals(action, sermon, review.suggesting)
    review.decide_on_page(now.name, decision)
    if not decision.changes:
        return {} if name == "accept" else replies.nothing_to_change()
    keys = replies.keys_to_go_to(review.sermon(sermon.name), name, decision)
    view: View = {"go_to": [str(RowOnPage(row.line, key)) for key in keys]}
    if name == "delete":
        deleted = [change.label for change in decision.changes if change.deletes_row]
        view |= {"said": tr("Deleted: {rows}.", rows=first_few(deleted)), "level": "warning"}
    elif is_one_of_many:
        view |= {"said": tr("That is done in one row at a time, so the other ticked rows stay."), "level": "note"}
    return view


def _take_back_or_redo(review: Review, selection: Selection, action: str) -> View:
    changes, reply = replies.take_back_or_redo(review, selection.name, action)
    if not changes:
        return reply
    first = changes[0]
    key = first.below or first.above or first.key
    in_its_sermon = {line: found for line, found in selection.all_lines.items() if found.sermon == first.sermon}
    own_lines = [line for line, found in in_its_sermon.items() if found.key == key]
    return reply | {"go_to": [str(RowOnPage(line, key)) for line in own_lines or in_its_sermon]}


def _act(review: Review, followed: FollowedSelection, action: str) -> View:
    """Does what the page asks, and gives what the page is to say of it."""
    if action in ("undo", "redo"):
        return _take_back_or_redo(review, followed.now, action)
    if action == "take_offer":
        return _take_the_offer(review, followed)
    if action in replies.ACTIONS_WITHOUT_A_ROW:
        return replies.act_without_a_row(review, followed.now.name, action)
    return _decide(review, followed, action)


def _answer(review: Review, action: str) -> View:
    """Does the action, and returns its message together with the rows that the page must show anew."""
    shown = _shown_selection(review)
    if shown is None:
        return _answer_a_forgotten_page(review, action)
    before = FollowedSelection(shown, review)
    reply = _act(review, before, action)
    after = before if action == "look" else FollowedSelection(shown, review)
    _remember(after.now)
    for sermon in after.now.sermons.values():
        review.suggesting.learn(sermon)
    asked_for = parse_row_on_page(request.form.get("at", ""))
    at = after.row_to_select(asked_for)
    if at and not after.row_now(asked_for) and not reply.get("go_to"):
        reply |= {"go_to": [str(at)]}
    return selection_view.changes_view(review, after) | _entry_view(review, after.now, at) | reply


def _answer_a_forgotten_page(review: Review, action: str) -> View:
    """Answers a page from before ucheval was started again, whose URL finds other rows now. It can only save."""
    if action == "save":
        return replies.act_without_a_row(review, "", action) | {"waiting": len(review.draft.steps)}
    text = tr("That was not taken, since ucheval has been started again. Reload the page. Your decisions are kept.")
    return {"said": text, "level": "error", "is_refused": True}


@blueprint.post("")
def decide() -> Reply:
    try:
        with reviewing() as review:
            return jsonify(_answer(review, request.form["action"]))
    except (UchevalError, OSError) as error:
        return replies.refusal_reply(error)
