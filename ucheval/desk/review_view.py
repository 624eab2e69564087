"""Describes a sermon under review as the data that the page's script gets."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from flask import render_template

from ucheval.desk.advice import at_the_desk
from ucheval.model.edition import Edition, Group, Witnesses
from ucheval.model.marks import MAIN, OMITTED
from ucheval.office.sheet import column_letter
from ucheval.review import standing
from ucheval.review.describing import describe_set_aside
from ucheval.review.preview import EntryPreview
from ucheval.review.proposals import Proposed
from ucheval.review.review import Review
from ucheval.review.sermon import OpenSermon
from ucheval.system.messages import tr
from ucheval.table.cells import parse_items
from ucheval.table.editable import CONFIRMED, DOUBTFUL, SURE, EditableRow
from ucheval.table.variant_cells import texts_by_witness

View = dict[str, object]


def _variant_views(sermon: OpenSermon, row: EditableRow) -> Iterator[View]:
    """Describes each variant reading of a row, with its sigla and its lemma, as the apparatus has them."""
    for group in sermon.edition.columns.groups:
        witnesses = sermon.edition.witnesses[group.language]
        cell = row.cell(group.word)
        if not group.variant or not (cell.waiting or any(map(row.text, group.columns))):
            continue
        readings = row.parsed.readings[group.language] if row.parsed else {}
        agreeing: dict[tuple[str, str], list[str]] = {}
        for siglum in witnesses.in_order(readings.keys() - {MAIN}):
            reading = readings[siglum]
            word = "↓" if reading.borrowed_from and "↓" in cell.text else reading.word
            lemma = " | ".join(filter(None, (reading.lemma, reading.relation, *reading.sublemmas)))
            agreeing.setdefault((word, lemma), []).append(siglum)
        for (word, lemma), sigla in agreeing.items():
            view: View = {"column": group.word, "word": word, "sigla": "".join(sigla), "lemma": lemma}
            suggested_lemma = row.text(group.lemma) if row.cell(group.lemma).is_suggested else ""
            yield view | {"state": CONFIRMED, "suggested_lemma": _lemma_of(sigla, suggested_lemma, witnesses)}
        # The dictionary does not read a variant that is only suggested.
        for text, lemmas in (("" if agreeing else cell.text, row.text(group.lemma)), (cell.waiting, "")):
            for item in parse_items(text, witnesses):
                view = {"column": group.word, "word": item.text, "sigla": "".join(item.sigla), "lemma": ""}
                yield view | {"state": SURE, "suggested_lemma": _lemma_of(item.sigla, lemmas, witnesses)}


def _lemma_of(sigla: Sequence[str], lemmas: str, witnesses: Witnesses) -> str:
    """Returns the lemma that a cell gives to these witnesses."""
    first = sigla[0] if sigla else ""
    return texts_by_witness(lemmas, witnesses, [first], lemmas=True).get(first, "")


def row_view(sermon: OpenSermon, position: int, base: OpenSermon) -> View:
    """Describes one row for the script. `base` is the same sermon without the page's proposals."""
    row = sermon.rows[position]
    columns = sermon.edition.columns
    cells = {}
    for column, cell in row.cells.items():
        if (cell.text or cell.fill) and column in columns.used:
            fill = "suggested" if cell.is_fill_suggested else CONFIRMED
            cells[column] = {"text": cell.text, "state": cell.state, "fill": fill if cell.fill else ""}
    if standing.seems_omitted(sermon, row):
        fill = cells.get(sermon.source.word, {}).get("fill", "")
        cells[sermon.source.word] = {"text": OMITTED, "state": DOUBTFUL, "fill": fill}
    # The page's counts are those that `check` would give after a save, and a proposal is not saved.
    saved = base.row(row.key) if row.key in base.positions else None
    address = row.address or row.text(columns.address)
    suggestions = standing.count_suggestions(base, saved) if saved else 0
    return {
        "key": row.key,
        "sermon": sermon.name,
        "number": row.number,
        "address": address,
        "begins_a_clause": sermon.begins_a_clause(position),
        "cells": cells,
        "variants": list(_variant_views(sermon, row)),
        "places": sermon.places(row),
        "suggestions": suggestions,
        "is_left_out": standing.is_left_out(saved) if saved else False,
        "is_done": standing.is_done(sermon, row),
        "is_doubtful": standing.is_doubtful(sermon, row),
        "has_a_suggested_variant": standing.has_a_suggested_variant(sermon, row),
        "has_errors": bool(row.errors),
        "is_quotation": bool(row.parsed and row.parsed.quotation),
        "is_grammatical": standing.is_grammatical(sermon, row),
        "continues_phrase": sermon.joins_row_above(position),
    }


class ColumnView(NamedTuple):
    """A column of the table, as the review's script knows it."""

    column: int
    label: str
    name: str  # The script knows the column by this name.
    group: str
    language: str = ""


def _group_views(group: Group, edition: Edition) -> Iterator[ColumnView]:
    language = edition.languages[group.language]
    prefix = "source_" if group.language == edition.source.key else ""
    prefix += "variant_" if group.variant else ""
    labels = {"word": tr("Variants") if group.variant else tr("Word"), "lemma": tr("Lemma")}
    for level in range(1, len(group.sublemmas) + 1):
        labels[f"sublemma{level}"] = tr("Sublemma {level}", level=level)
    for column, (name, label) in zip(group.columns, labels.items(), strict=True):
        yield ColumnView(column, f"{label}, {language.adjective}", prefix + name, prefix, language.tag)


def column_views(edition: Edition) -> list[View]:
    """Describes the table's columns, in the order in which Tab goes through them."""
    columns = edition.columns
    views: list[ColumnView] = []
    for group in sorted(columns.groups, key=lambda group: group.variant):
        views += _group_views(group, edition)
    views.append(ColumnView(columns.address, tr("Address"), "address", "place"))
    if columns.line is not None:
        label = tr("The manuscript's line")
        views.append(ColumnView(columns.line, label, "line", "place", edition.translation.tag))
    return [view._asdict() | {"letter": column_letter(view.column)} for view in views]


def preview_view(sermon: OpenSermon, preview: EntryPreview) -> View:
    """Describes the entries that a row would make, and the remarks on it, for the script."""
    return {
        "entry": render_template("review_entry.html.j2", entries=preview.entries, edition=sermon.edition),
        "remarks": [(remark.level, at_the_desk(remark.text)) for remark in preview.remarks],
    }


def passage_view(sermon: OpenSermon) -> View:
    """Gives the script the words and the punctuation of the sermon's source text."""
    return {"words": sermon.passage, "punctuation": sermon.punctuation}


def _has_another_order(sermon: OpenSermon, earlier: OpenSermon, changed: list[int]) -> bool:
    """Tells whether a row has come or gone, or is in another line."""
    if sermon.positions != earlier.positions:
        return True
    if any(sermon.begins_a_clause(position) != earlier.begins_a_clause(position) for position in changed):
        return True
    pairs = ((sermon.rows[position], earlier.rows[position]) for position in changed)
    return any(now.address != then.address or sermon.is_shown(now) != sermon.is_shown(then) for now, then in pairs)


def changes_view(review: Review, proposed: Proposed, before: Proposed | None) -> View:
    """Describes the rows that differ from `before`, and all keys in order where a row has come, gone or changed its
    line.
    """
    sermon = proposed.shown
    same = set(map(id, before.shown.rows)) & set(map(id, before.base.rows)) if before else set()
    changed = [position for position, row in enumerate(sermon.rows) if id(row) not in same]
    shown = [position for position in changed if sermon.is_shown(sermon.rows[position])]
    view: View = {
        "words": [row_view(sermon, position, proposed.base) for position in shown],
        "waiting": len(review.draft.steps),
        "version": proposed.version,
    }
    if before is None or _has_another_order(sermon, before.shown, changed):
        view["order"] = [row.key for row in sermon.rows if sermon.is_shown(row)]
    if before is None or proposed.base.set_aside != before.base.set_aside:
        view["set_aside"] = set_aside_view(review)
    if before is None:
        view["passages"] = {sermon.name: passage_view(sermon)}
    review.shown.remember(proposed)
    return view


def set_aside_view(review: Review) -> list[str]:
    """Returns a sentence for each decision that was set aside, and one for any that could not be read."""
    lines = describe_set_aside(review.set_aside())
    if unreadable := len(review.draft.unreadable_lines):
        lines.append(tr("Decisions in the draft that could not be read: {count:,}.", count=unreadable))
    return lines
