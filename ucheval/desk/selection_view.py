"""Describes a selection of rows from several sermons as the data that the review's script gets."""

from collections.abc import Iterator

from ucheval.desk.review_view import View, passage_view, row_view, set_aside_view
from ucheval.review.review import Review
from ucheval.review.selection import FollowedSelection, RowOnPage, Selection
from ucheval.review.sermon import OpenSermon
from ucheval.review.ticked_rows import can_be_ticked


def _rows_in_page_order(selection: Selection) -> list[RowOnPage]:
    return [RowOnPage(line, row.key) for line in selection.lines for row in selection.rows_of(line)]


def _row_view(selection: Selection, row: RowOnPage) -> View:
    found = selection.lines[row.line]
    sermon = selection.sermon_of(row.line)
    view = row_view(sermon, sermon.positions[row.key], sermon) | {"key": str(row), "in_line": row.line}
    if row.key == found.key:
        view["found"] = {
            "column": found.column,
            "can_be_ticked": can_be_ticked(found, sermon.edition),
            "is_ticked": found.is_ticked,
            "is_for_comparison": found.is_for_comparison,
        }
    return view


def _linked_places(sermon: OpenSermon) -> list[int]:
    """Lists the places of the source's words that any row has, since the page has only some of a sermon's rows."""
    if not sermon.passage:
        return []
    return [place for row in sermon.rows for place in sermon.places(row)]


def whole_view(review: Review, selection: Selection) -> View:
    """Describes the whole selection, for a page that has none of it yet."""
    order = _rows_in_page_order(selection)
    passages = {name: passage_view(sermon) for name, sermon in selection.sermons.items()}
    linked = {name: _linked_places(sermon) for name, sermon in selection.sermons.items()}
    return {
        "words": [_row_view(selection, row) for row in order],
        "order": list(map(str, order)),
        "passages": passages,
        "linked": linked,
        "set_aside": set_aside_view(review),
        "waiting": len(review.draft.steps),
        "version": selection.version,
    }


def _changed_rows(shown: Selection, now: Selection, order: list[RowOnPage]) -> Iterator[RowOnPage]:
    """Finds the rows that have changed since they were shown, and those that the page does not have yet."""
    on_the_page = set(_rows_in_page_order(shown))
    for row in order:
        if row not in on_the_page or shown.sermon_of(row.line).row(row.key) is not now.sermon_of(row.line).row(row.key):
            yield row


def changes_view(review: Review, followed: FollowedSelection) -> View:
    """Returns what a page needs to show its selection as it is now."""
    shown = followed.shown
    now = followed.now
    if followed.has_other_files:
        new_keys = {str(row): str(present) for row in _rows_in_page_order(shown) if (present := followed.row_now(row))}
        return whole_view(review, now) | {"new_keys": new_keys}
    view: View = {"words": [], "waiting": len(review.draft.steps), "version": now.version}
    if now.version == shown.version:
        return view
    changed = {name: sermon for name, sermon in now.sermons.items() if sermon.version != shown.sermons[name].version}
    order = _rows_in_page_order(now)
    return view | {
        "words": [_row_view(now, row) for row in _changed_rows(shown, now, order)],
        "order": list(map(str, order)),
        "linked": {name: _linked_places(sermon) for name, sermon in changed.items()},
        "set_aside": set_aside_view(review),
    }
