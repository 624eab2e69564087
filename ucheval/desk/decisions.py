"""Serves the page of the decisions that wait to be saved, in this computer's draft and in any others."""

from collections import Counter

from flask import Blueprint, abort, redirect, render_template, request
from flask.typing import ResponseReturnValue as Reply

from ucheval.desk.replies import go_back_with
from ucheval.desk.reviewing import not_read_yet, reviewing
from ucheval.desk.state import state
from ucheval.review.describing import describe_set_aside
from ucheval.review.review import Review
from ucheval.review.steps import Step
from ucheval.system.drafts import waiting_drafts
from ucheval.system.messages import tr

blueprint = Blueprint("decisions", __name__, url_prefix="/desk")


def save_review(review: Review) -> tuple[str, bool]:
    """Saves the draft into the tables. Returns what to tell the editor, and whether all of it was saved."""
    edit = review.save()
    message = tr("Done: {what}.", what=edit.what) if edit.changed else tr("There is nothing to change.")
    set_aside_count = len(describe_set_aside(review.set_aside())) + len(review.draft.unreadable_lines)
    if not set_aside_count:
        return message, True
    not_saved = tr("Not saved, since they were set aside: {count:,}.", count=set_aside_count)
    return f"{message} {not_saved}" if edit.changed else not_saved, False


def _count_decided_changes(step: Step) -> int:
    return sum(change.is_decided for change in step.changes)


@blueprint.get("/decisions")
def page() -> Reply:
    if state().desk is None:
        return not_read_yet()
    with reviewing(anew=True) as review:
        set_aside = review.set_aside()
        parts_set_aside = Counter(change.step for change in set_aside)
        waiting = [step for step in review.draft.steps if _count_decided_changes(step) > parts_set_aside[step.name]]
        return render_template(
            "decisions.html.j2",
            counts=Counter(step.made_in for step in waiting),
            sermons=review.files,
            set_aside=describe_set_aside(set_aside),
            unreadable=len(review.draft.unreadable_lines),
            others=[draft for draft in waiting_drafts(state().folder) if draft.path != review.draft.path],
        )


@blueprint.post("/save")
def save() -> Reply:
    with reviewing(anew=True) as review:
        message, is_all_saved = save_review(review)
    if is_all_saved:
        return go_back_with(message)
    state().said = []
    return redirect("/desk/decisions#set-aside", 303)


@blueprint.post("/forget")
def forget() -> Reply:
    """Discards the decisions that were set aside because they no longer fit the tables."""
    with reviewing() as review:
        review.forget_what_is_set_aside()
    return go_back_with()


@blueprint.post("/take-over")
def take_over() -> Reply:
    """Moves the decisions of another draft into this computer's."""
    with reviewing(anew=True) as review:
        paths = [draft.path for draft in waiting_drafts(state().folder) if draft.path.name == request.form["draft"]]
        if paths == [review.draft.path]:
            abort(400)
        for path in paths:
            review.take_over(path)
    return go_back_with()
