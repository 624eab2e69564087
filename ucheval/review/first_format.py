"""Reads the drafts of release 1.3, which knew a row by its address, its word and how often the line had that word."""

import json
from collections import Counter
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from ucheval.model.edition import Edition
from ucheval.model.marks import NOTHING
from ucheval.review.sermon import OpenSermon
from ucheval.review.steps import ADDED, RowChange, Step
from ucheval.system.records import digest
from ucheval.table.editable import CONFIRMED, EMPTY_CELL, STATES, EditableCell, EditableRow
from ucheval.table.grid import Record
from ucheval.table.phrases import word_fills
from ucheval.table.screen import GRAMMATICAL_FILL, PHRASE_FILL

_NUMBER_OF_AN_ADDED_ROW = "\t"  # In a key, this parts the key of the row above from that number.


class _OldChange(NamedTuple):
    """What a decision did to one row, as release 1.3 stored it."""

    sermon: str
    key: str
    fingerprint: str
    values: dict[str, Any]
    is_decided: bool


class OldStep(NamedTuple):
    """One decision, as release 1.3 stored it."""

    name: str
    made_in: str
    changes: list[_OldChange]


def parse_old_steps(lines: list[str]) -> tuple[list[OldStep], list[str]]:
    """Returns the steps in the old format, and all the other lines.

    A step has the same name in every copy of its draft.
    """
    steps = []
    other_lines = []
    name = ""
    for line in lines:
        try:
            version, made_in, listed = json.loads(line)
            changes = [
                _OldChange(str(sermon), str(key), seen, dict(values), is_decided)
                for sermon, key, seen, values, is_decided in listed
            ]
        except (ValueError, TypeError, RecursionError):
            version = None
        if version == 1:
            name = digest(f"{name}{line}".encode(errors="replace"))[:12]
            steps.append(OldStep(name, str(made_in), changes))
        else:
            other_lines.append(line)
    return steps, other_lines


def _old_fingerprint(record: Record, sermon: OpenSermon) -> str:
    """Returns the digest by which release 1.3 told whether a row had changed."""
    columns = sermon.edition.columns
    cells = sorted((record.cells | record.withheld).items())
    typed = [(column, text) for column, text in cells if column in columns.used and column not in record.formulas]
    fills = tuple(sorted(word_fills(record, columns)))
    return digest(repr((typed, sorted(record.suggested), fills)).encode())[:16]


def _records_by_old_key(sermon: OpenSermon) -> dict[str, Record]:
    records = {}
    address = ""
    seen = Counter[str]()
    for record in sermon.table.layout.records:
        address = record.cells.get(sermon.edition.columns.address, address)
        name = f"{address} {record.cells.get(sermon.translation.word, '')}"
        seen[name] += 1
        records[f"{name} {seen[name]}"] = record
    return records


class Converter:
    """Converts old steps to the present format, in their order.

    `sermon_named` returns a sermon with the steps so far applied, or None.
    """

    def __init__(self, sermon_named: Callable[[str], OpenSermon | None], edition: Edition) -> None:
        self._sermon_named = sermon_named
        self._edition = edition
        self._records: dict[str, dict[str, Record]] = {}

    def convert(self, old: OldStep) -> Step:
        changes = tuple(map(self._convert_change, old.changes))
        is_one_whole = any("places" in change.values or "fills" in change.values for change in old.changes)
        is_accepted_line = any("lemma_state" in change.values for change in old.changes)
        return Step(old.name, old.made_in, changes, is_one_whole and not is_accepted_line)

    def _convert_change(self, old: _OldChange) -> RowChange:
        row_key, _, added_number = old.key.partition(_NUMBER_OF_AN_ADDED_ROW)
        label = row_key.rpartition(" ")[0]
        sermon = self._sermon_named(old.sermon)
        if sermon is None:
            return _change_to_set_aside(old, label, self._edition)
        if old.sermon not in self._records:
            self._records[old.sermon] = _records_by_old_key(sermon)
        record = self._records[old.sermon].get(row_key)
        if record is None or _old_fingerprint(record, sermon) != old.fingerprint:
            return _change_to_set_aside(old, label, self._edition)
        key = ADDED + digest(old.key.encode(errors="replace"))[:8] if added_number else str(record.number)
        places = tuple(old.values["places"]) if "places" in old.values else None
        if key in sermon.positions:
            row = sermon.row(key)
            cells = _new_cells(sermon, row, old.values)
            # An added row went with its link.
            deletes_row = bool(added_number) and not row.with_cells(cells).text(sermon.source.word)
            return sermon.change(row, cells, places=places, deletes_row=deletes_row, is_decided=old.is_decided)
        if str(record.number) not in sermon.positions or "word" not in old.values:
            return _change_to_set_aside(old, label, self._edition)
        below = sermon.table.by_number.get(record.number + 1)
        if below and (below.text(sermon.translation.word), below.text(sermon.source.word)) == _word_and_source(
            old.values
        ):
            # The desk may have been killed just after it saved this very row.
            return _change_to_set_aside(old, label, self._edition)
        return _added_row(sermon, sermon.row(str(record.number)), old.values, places or ())._replace(key=key)


def _word_and_source(values: Mapping[str, Any]) -> tuple[str, str]:
    return values.get("word", ""), values.get("source", "")


def _columns_by_old_name(edition: Edition) -> dict[str, int]:
    """Returns the columns, by the names that the old format has for them."""
    translation, source = map(edition.columns.group, edition.languages)
    return {
        "word": translation.word,
        "lemma": translation.lemma,
        "source": source.word,
        "source_lemma": source.lemma,
        **dict(zip(["sublemma"], translation.sublemmas, strict=False)),
        **dict(zip(["source_sublemma"], source.sublemmas, strict=False)),
    }


def _change_to_set_aside(old: _OldChange, label: str, edition: Edition) -> RowChange:
    """Returns a change that fits no row, so that it is only listed with the texts that it would have written."""
    cells = {
        column: EditableCell(str(old.values[name]))
        for name, column in _columns_by_old_name(edition).items()
        if name in old.values
    }
    return RowChange(old.sermon, "", old.key, label, "", cells, is_decided=old.is_decided)


def _new_cells(sermon: OpenSermon, row: EditableRow, values: Mapping[str, Any]) -> dict[int, EditableCell]:
    """Returns the cells that the values of an old change give a row."""
    cells = {}
    for name, column in _columns_by_old_name(sermon.edition).items():
        if name in values or f"{name}_state" in values:
            cell = row.cell(column)
            state = values.get(f"{name}_state", cell.state)
            cells[column] = cell.with_text(str(values.get(name, cell.text)), state if state in STATES else CONFIRMED)
    if "source_lemma" in values:
        cells.setdefault(sermon.source.word, row.cell(sermon.source.word))
    for column in sermon.edition.columns.words if "fills" in values else ():
        cell = cells.get(column, row.cell(column))
        if bool(cell.fill) != (column in values["fills"]):
            cells[column] = cell.with_fill("" if cell.fill else PHRASE_FILL)
    return sermon.with_lookups_typed(row, cells)


def _added_row(sermon: OpenSermon, above: EditableRow, values: Mapping[str, Any], places: tuple[int, ...]) -> RowChange:
    """Returns the change that inserts a row which an old step added for a source word."""
    cells = sermon.cells_of_a_new_row(above) | _new_cells(sermon, EditableRow(0, {}), values)
    if values["word"] == NOTHING and values.get("fills"):
        for column in sermon.source.sublemmas[1:2]:
            cells[column] = EMPTY_CELL.with_fill(GRAMMATICAL_FILL)
    return sermon.insertion(sermon.last_added_before(above, places), cells, places=places)
