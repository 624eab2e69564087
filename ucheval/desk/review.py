"""Serves the page that reviews one sermon, and its script's requests.

A decision is answered with the rows that it changed.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from flask import Blueprint, abort, jsonify, render_template, request
from flask.typing import ResponseReturnValue as Reply

from ucheval.desk import review_replies as replies
from ucheval.desk.review_view import View, changes_view, column_views, preview_view
from ucheval.desk.reviewing import not_read_yet, reviewing
from ucheval.desk.state import state
from ucheval.review import actions, seen, standing
from ucheval.review.plan import why_no_rows
from ucheval.review.preview import preview_of_a_selected_row
from ucheval.review.proposals import Proposed, propose
from ucheval.review.review import Review
from ucheval.review.sermon import OpenSermon
from ucheval.system.drafts import describe_waiting
from ucheval.system.messages import tr
from ucheval.system.problems import UchevalError, failure, first_few
from ucheval.table.editable import EditableRow, first_word

blueprint = Blueprint("review", __name__, url_prefix="/desk/review")


@contextmanager
def _open_sermon(name: str, anew: bool = False) -> Iterator[tuple[Review, OpenSermon]]:
    """Gives the review and the opened sermon, under the review's lock. Raises an error if it cannot be reviewed."""
    with reviewing(anew) as review:
        desk = state().desk
        if name not in review.files and desk and name in desk.sermons:
            state().project().found.path_to_change(desk.sermons[name].file)
        if name not in review.files:
            raise failure(name, "missing-file", tr("It is no longer among the tables."), "")
        sermon = review.sermon(name)
        review.suggesting.learn(sermon)
        yield review, sermon


@blueprint.get("/<name>")
def page(name: str) -> Reply:
    desk = state().desk
    if desk is None:
        return not_read_yet()
    if name not in desk.sermons:
        return render_template("gone.html.j2", name=name), 404
    with _open_sermon(name, anew=True) as (review, sermon):
        review.suggesting.affinity(sermon)  # This is done now, so that no key has to wait for it.
        shown = list(filter(sermon.is_shown, sermon.rows))
        asked_for = [row for row in shown if row.key == request.args.get("row")]
        unfinished = (row for row in shown if not standing.is_done(sermon, row))
        first = asked_for[0] if asked_for else next(unfinished, shown[0])
        return render_template(
            "review.html.j2",
            name=name,
            edition=review.edition,
            columns=column_views(review.edition),
            has_source=bool(sermon.passage),
            other_drafts=describe_waiting(state().folder, but_for=review.draft.path),
            view=_view(review, sermon, first.key, None) | {"go_to": [first.key]},
            why_no_rows="" if sermon.replay.can_insert_and_delete_rows else why_no_rows(),
        )


class _Selected(NamedTuple):
    """The rows that a page has selected, with the proposals around them."""

    proposed: Proposed
    keys: list[str]  # These are the keys of the selected word, and of the selection's other end.


def _find_selected_rows(review: Review, sermon: OpenSermon) -> _Selected | None:
    """Finds the rows that the page has selected, or returns None if their lines have changed since they were shown."""
    version = request.values["version"]
    word = request.values.get("word", "")
    keys = [word, request.values.get("to", word)]
    shown = review.shown.recall(sermon.name, version)
    if version.rpartition("-")[0] == sermon.version:
        # A ucheval that has been started again remembers nothing, and makes the same proposals.
        proposed = shown or propose(sermon, sermon.positions.get(word, 0), review.suggesting)
        return _Selected(proposed, keys) if all(key in proposed.shown.positions for key in keys) else None
    if shown is None:
        return None
    new_keys = seen.present_keys(shown.base, sermon)
    present = [new_keys.get(key, "") for key in keys]
    if not all(present):
        return None
    proposed = propose(sermon, sermon.positions[present[0]], review.suggesting)
    return _Selected(proposed, present) if seen.is_as_shown(shown.shown, keys, proposed.shown, present) else None


@blueprint.get("/<name>/choices")
def choices(name: str) -> Reply:
    """Sends the completions for what is being typed in a cell."""
    with _open_sermon(name) as (review, sermon):
        proposed, (key, _) = _find_selected_rows(review, sermon) or abort(409)
        return replies.choices_for(review, proposed.shown, key)


@blueprint.get("/<name>/occurrences")
def occurrences(name: str) -> Reply:
    """Sends the other places to which the selected row's lemma can be given."""
    names = replies.open_unconfirmed_sermons(name)
    with _open_sermon(name) as (review, sermon):
        proposed, (key, _) = _find_selected_rows(review, sermon) or abort(409)
        return replies.offer_for(review, proposed.shown.row(key), names)


def _take_back_or_redo(review: Review, sermon: OpenSermon, action: str) -> View:
    changes, reply = replies.take_back_or_redo(review, sermon.name, action)
    in_these_rows = [change for change in changes if change.version == sermon.replay.version]
    keys = [change.below or change.above or change.key for change in in_these_rows if change.sermon == sermon.name]
    return reply | {"go_to": keys[-1:]}


def _act(review: Review, sermon: OpenSermon, action: str) -> View:
    """Does what the page asks, and gives what the page is to say of it."""
    if action in ("undo", "redo"):
        return _take_back_or_redo(review, sermon, action)
    if action in replies.ACTIONS_WITHOUT_A_ROW:
        return replies.act_without_a_row(review, sermon.name, action)
    selected = _find_selected_rows(review, sermon)
    if selected is None:
        return replies.refused_as_changed()
    asked = replies.action_asked_for(action, sermon, *selected.keys)
    decision = actions.decision_for(asked, selected.proposed, review.suggesting)
    review.decide(sermon, decision)
    state().said = []
    if action == "accept":
        return _what_is_still_lacking(sermon, selected.keys[0])
    if not decision.changes:
        return replies.nothing_to_change()
    if action in actions.ACTIONS_ON_A_VARIANT:
        return _to_the_next_variant(sermon, selected.keys[0])
    return {"go_to": replies.keys_to_go_to(sermon, action, decision)}


def _to_the_next_variant(sermon: OpenSermon, key: str) -> View:
    """Moves the selection to the next row with a suggested variant. It stays if its own row still has one."""
    for row in sermon.rows[sermon.positions.get(key, 0) :]:
        if sermon.is_shown(row) and standing.has_a_suggested_variant(sermon, row):
            return {"go_to": [row.key]}
    return {"said": tr("No variant is suggested further down."), "level": "note"}


def _what_is_still_lacking(sermon: OpenSermon, key: str) -> View:
    """Returns a warning about the rows of an accepted line that still stay out of the indices, if there are any."""
    line = sermon.line_on_the_page(sermon.row(key)) if key in sermon.positions else []
    if line and not line[0].address:
        return {"said": tr("These rows stay out of the indices until they have an address."), "level": "warning"}
    lacking = [first_word(row, sermon.edition) or tr("an empty row") for row in line if standing.is_left_out(row)]
    if not lacking or not sermon.passage:  # The page says already that a sermon has no source.
        return _remark_on_variants(sermon, line)
    message = tr(
        "{address}: these stay out of the indices until both languages have a lemma: {words}.",
        address=line[0].address,
        words=first_few(lacking, 6),
    )
    return {"said": message, "level": "warning"}


def _remark_on_variants(sermon: OpenSermon, line: list[EditableRow]) -> View:
    """Returns a note if the line's variants are still only suggested."""
    if not any(standing.has_a_suggested_variant(sermon, row) for row in line):
        return {}
    message = tr(
        "{address}: its variants are still suggestions. Press W to go to the next one.", address=line[0].address
    )
    return {"said": message, "level": "note"}


def _view(review: Review, sermon: OpenSermon, at: str, before: Proposed | None) -> View:
    """Returns the sermon with proposals around the row with the key `at`, and that row's entries."""
    review.suggesting.learn(sermon)
    proposed = propose(sermon, _position_near(sermon, at, before), review.suggesting)
    view = changes_view(review, proposed, before)
    if at in proposed.shown.positions:
        entries = preview_of_a_selected_row(proposed.shown, proposed.shown.row(at), review.suggesting)
        view |= preview_view(sermon, entries) | {"entry_of": at}
    return view


def _position_near(sermon: OpenSermon, key: str, before: Proposed | None) -> int:
    """Returns a row's position. A proposed or deleted row has none of its own, and takes that of the next row."""
    if key in sermon.positions or before is None or key not in before.shown.positions:
        return sermon.positions.get(key, 0)
    later_keys = (row.key for row in before.shown.rows[before.shown.positions[key] :])
    return next((sermon.positions[other] for other in later_keys if other in sermon.positions), len(sermon.rows) - 1)


def _answer(review: Review, sermon: OpenSermon, action: str) -> View:
    """Does the action, and returns its message together with the rows that the page must show anew."""
    version = request.form["version"]
    shown = review.shown.recall(sermon.name, version)
    is_page_current = version.rpartition("-")[0] == sermon.version
    reply = _act(review, sermon, action)
    if action == "save":
        sermon = review.sermon(sermon.name)
        review.suggesting.affinity(sermon)
    go_to = reply.get("go_to")
    at = go_to[0] if isinstance(go_to, list) and go_to else request.form.get("at", "")
    if shown and is_page_current and action not in ("save", "forget"):
        return _view(review, sermon, at, shown) | reply
    # All rows are sent anew, perhaps under other keys, and the selection stays on its word.
    new_keys = seen.present_keys(shown.base, sermon) if shown else {}
    view = _view(review, sermon, at if go_to else new_keys.get(at, at), None)
    return view | {"new_keys": new_keys if shown else None} | reply


@blueprint.post("/<name>")
def decide(name: str) -> Reply:
    try:
        with _open_sermon(name) as (review, sermon):
            return jsonify(_answer(review, sermon, request.form["action"]))
    except (UchevalError, OSError) as error:
        return replies.refusal_reply(error)
