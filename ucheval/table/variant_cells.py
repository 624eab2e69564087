"""Reads and writes the text of a variant's cells as what each witness has."""

from collections.abc import Iterable, Mapping

from ucheval.model.edition import Edition, Witnesses
from ucheval.model.marks import ADDED, NO_SOURCE, SEE_BELOW
from ucheval.table.cells import parse_items
from ucheval.table.editable import EMPTY_CELL, Cells, EditableRow

TextsByWitness = dict[str, str]  # By siglum.


def texts_by_witness(cell: str, witnesses: Witnesses, unnamed: Iterable[str], lemmas: bool = False) -> TextsByWitness:
    """Parses a variant's cell into the text that each witness has, by siglum.

    `unnamed` are the witnesses to which a text without sigla belongs, unless the cell names them for another.
    """
    items = parse_items(cell, witnesses, lemmas) if cell else ()
    named = {siglum for item in items for siglum in item.sigla}
    texts = {}
    for item in items:
        for siglum in item.sigla or [siglum for siglum in unnamed if siglum not in named]:
            texts[siglum] = item.text
    return texts


def _with_sigla(texts: Mapping[str, str], witnesses: Witnesses) -> list[str]:
    """Returns each text once, followed by the sigla of all the witnesses that have it."""
    agreeing: dict[str, list[str]] = {}
    for siglum, text in texts.items():
        agreeing.setdefault(text, []).append(siglum)
    return [f"{text} {''.join(witnesses.in_order(sigla))}" for text, sigla in agreeing.items()]


def readings_cell(readings: Mapping[str, str], witnesses: Witnesses) -> str:
    """Returns the text of a word cell for these readings, such as `бѣаше WG бꙑстъ H`."""
    return " ".join(_with_sigla(readings, witnesses))


def lemmas_cell(lemmas: Mapping[str, str], readings: Mapping[str, str], witnesses: Witnesses) -> str:
    """Returns the text of a lemma's cell, such as `рещи W / глаголати G`.

    A lemma that all the readings have needs no sigla.
    """
    with_a_reading = {siglum for siglum, reading in readings.items() if reading != NO_SOURCE}
    if len(set(lemmas.values())) == 1 and lemmas.keys() == with_a_reading:
        return next(iter(lemmas.values()))
    return " / ".join(_with_sigla(lemmas, witnesses))


def split_addition(reading: str) -> tuple[str, str]:
    """Splits a reading such as `слово + же` into what replaces the main word and what is added after it.

    Either may be empty.
    """
    replacement, _, addition = f" {reading}".partition(f" {ADDED}")
    return replacement.strip(), addition.strip()


def with_addition(replacement: str, addition: str) -> str:
    """Joins what replaces the main word and what is added after it into a reading, such as `слово + же`."""
    return f"{replacement} {ADDED} {addition}".strip() if addition else replacement


def _arrows_in(cell: str, witnesses: Witnesses) -> str:
    arrows = [item for item in parse_items(cell, witnesses) if item.text == SEE_BELOW]
    return " ".join(f"{SEE_BELOW} {''.join(item.sigla)}".strip() for item in arrows)


def with_the_arrows_of(above: EditableRow, cells: Cells, edition: Edition) -> Cells:
    """Returns the cells of a row that is inserted below another, with that row's arrows added.

    An arrow must run through the new row, or it would lead nowhere.
    """
    continued = dict(cells)
    for group in (group for group in edition.columns.groups if group.variant):
        witnesses = edition.witnesses[group.language]
        cell_above = above.cell(group.word)
        new_cell = cells.get(group.word, EMPTY_CELL)
        arrows = _arrows_in(cell_above.text, witnesses)
        waiting = _arrows_in(cell_above.waiting, witnesses)
        if arrows and not new_cell.text:
            new_cell = new_cell.with_text(arrows, cell_above.state, cell_above.reasons)
        elif arrows and cell_above.is_suggested:
            waiting = f"{waiting} {arrows}".strip()
        elif arrows:
            new_cell = new_cell.with_text(f"{new_cell.text} {arrows}")
        if arrows or waiting:
            continued[group.word] = new_cell._replace(waiting=waiting)
    return continued
