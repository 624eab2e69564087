"""Answers the requests of the review's script, as far as they are the same on both its pages."""

from collections.abc import Collection
from urllib.parse import urlencode

from flask import abort, jsonify, render_template, request
from flask.typing import ResponseReturnValue as Reply

from ucheval.desk import plain_words
from ucheval.desk.advice import at_the_desk
from ucheval.desk.decisions import save_review
from ucheval.desk.review_view import View, preview_view
from ucheval.desk.reviewing import reviewing
from ucheval.desk.state import state
from ucheval.desk.word_search import sermons_awaiting_lemmas
from ucheval.model.edition import Edition, Group
from ucheval.model.marks import RELATIONS
from ucheval.review import actions, decisions, same_form
from ucheval.review.preview import preview
from ucheval.review.review import Review
from ucheval.review.sermon import OpenSermon
from ucheval.review.steps import Decision, RowChange
from ucheval.system import locks
from ucheval.system.messages import tr
from ucheval.system.problems import UchevalError, problem_of
from ucheval.table.editable import EditableRow

# A page asks to "look" when its selection has moved, or its window has got the focus again.
ACTIONS_WITHOUT_A_ROW = ("save", "forget", "spread", "look")


def _column_asked_for(edition: Edition) -> int:
    column = request.values.get("column", -1, type=int)
    return column if column in edition.columns.used else abort(400)


def _main_group_asked_for(edition: Edition) -> Group:
    """Returns the translation's or the source's main columns, whichever has the lemma that the request names."""
    column = _column_asked_for(edition)
    for group in map(edition.columns.group, edition.languages):
        if group.lemma == column:
            return group
    return abort(400)


def action_asked_for(name: str, sermon: OpenSermon, key: str, other_end: str) -> actions.Action:
    text = request.form.get("text", "")
    place = request.form.get("place", -1, type=int)
    if name not in actions.ACTIONS or (name == "relation" and text not in RELATIONS):
        abort(400)
    if name in actions.ACTIONS_ON_A_PLACE and not 0 <= place < len(sermon.passage):
        abort(400)
    column = _column_asked_for(sermon.edition) if name in actions.ACTIONS_ON_A_COLUMN else -1
    return actions.Action(name, key, other_end, column, text, place)


def choices_for(review: Review, sermon: OpenSermon, key: str) -> Reply:
    """Sends the completions for what is being typed in a cell, and what the row would make with it."""
    row = sermon.row(key)
    column = _column_asked_for(review.edition)
    typed = request.args.get("typed")
    choices = review.suggesting.choices.for_cell(sermon, row, column, typed or "")
    try:
        cells = {} if typed is None else decisions.typed_cells(sermon, row, column, typed)
    except UchevalError as error:
        return jsonify(choices=[], remarks=[("error", problem.cause) for problem in error.problems])
    return jsonify(preview_view(sermon, preview(sermon, row, cells)) | {"choices": choices})


def open_unconfirmed_sermons(first: str) -> list[str]:
    """Opens this sermon and all that await lemmas, and gives their names. A key can be answered between two."""
    readable = []
    for name in dict.fromkeys([first, *sermons_awaiting_lemmas(state().desk or abort(503))]):
        with reviewing() as review:
            if review.sermon_if_readable(name):
                readable.append(name)
    return readable


def offer_for(review: Review, row: EditableRow, names: Collection[str]) -> Reply:
    """Sends the other places to which the row's lemma can be given, and the URL of the page that shows them."""
    group = _main_group_asked_for(review.edition)
    word = row.text(group.word)
    lemma = row.text(group.lemma)
    places = list(same_form.find_same_form(review, word, group, names)) if lemma else []
    query = {"form": word, "language": group.language, "offer": lemma, "sermon": next(iter(names), "")}
    return jsonify(places=[place._asdict() for place in places], url=f"/desk/words?{urlencode(query)}")


def act_without_a_row(review: Review, page: str, action: str) -> View:
    """Does one of the ACTIONS_WITHOUT_A_ROW, and gives what the page is to say of it."""
    if action == "save":
        said, is_all_saved = save_review(review)
        state().said = [said] if is_all_saved else []
        level = "fine" if is_all_saved else "warning"
        return {"said": said, "level": level, "history": render_template("history.html.j2")}
    if action == "spread":
        chosen = set(zip(request.form.getlist("sermon"), request.form.getlist("key"), strict=False))
        return spread_lemma(review, page, chosen)
    if action == "forget":
        review.forget_what_is_set_aside()
    return {}


def spread_lemma(review: Review, page: str, chosen: Collection[tuple[str, str]]) -> View:
    """Gives the offered lemma to the chosen places, each a sermon and a key."""
    lemma = decisions.checked_text(request.form["text"], review.edition)
    decision = same_form.give_lemma_to_places(review, _main_group_asked_for(review.edition), lemma, chosen)
    review.decide_on_page(page, decision)
    if missed := len(chosen) - len(decision.changes):
        message = tr("Places that have changed meanwhile, and did not get the lemma: {count:,}.", count=missed)
        return {"said": message, "level": "warning"}
    return {"said": tr("Rows changed: {count:,}.", count=len(chosen)), "level": "fine"}


def take_back_or_redo(review: Review, page: str, action: str) -> tuple[list[RowChange], View]:
    """Undoes or redoes the page's last decision. Returns the rows' changes, and what the page is to say."""
    step = review.take_back(page) if action == "undo" else review.redo(page)
    if step is None:
        return [], {"said": tr("Nothing to undo") if action == "undo" else tr("Nothing to redo"), "level": "warning"}
    decided = [change for change in step.changes if change.is_decided]
    label = decided[0].label
    if any(change.label != label for change in decided):
        label = tr("{row} and other rows", row=label)
    message = tr("Taken back: {row}.", row=label) if action == "undo" else tr("Done again: {what}.", what=label)
    return decided, {"said": message, "level": "note"}


def keys_to_go_to(sermon: OpenSermon, action: str, decision: Decision) -> list[str]:
    """Returns where the selection goes after a decision: to an inserted row, or to what is left of joined rows."""
    decided = [change for change in decision.changes if change.is_decided and change.key in sermon.positions]
    if action == "insert":
        return [change.key for change in decided if change.inserts_row]
    return [decided[0].key] if action in ("join", "unite") else []


def nothing_to_change() -> View:
    return {"said": tr("There is nothing to change."), "level": "note"}


def refused_as_changed() -> View:
    said = tr("That was not taken, since the line has been changed meanwhile. It is shown as it is now.")
    return {"said": said, "level": "error", "is_refused": True}


def refusal_reply(error: UchevalError | OSError) -> Reply:
    """Turns an error into the JSON reply from which the script shows it."""
    problems = [problem_of(error)] if isinstance(error, OSError) else error.problems
    is_locked = isinstance(error, locks.Locked)
    if isinstance(error, locks.Locked):
        state().locked = error.path
    full_text = " ".join(
        f"{problem.places[0]}: {at_the_desk(problem.cause)} {at_the_desk(problem.remedy)}" for problem in problems
    )
    message = plain_words.without_project_path(full_text, state().folder)
    return jsonify(said=message, level="error", is_refused=True, is_locked=is_locked), 409
