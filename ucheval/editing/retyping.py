"""Changes a stretch of a cell's text, and leaves its sigla, its spaces, its type and its struck-out text alone."""

import re
from collections.abc import Collection, Iterator
from dataclasses import replace
from itertools import accumulate
from typing import NamedTuple

from ucheval.model.edition import Edition, Group
from ucheval.model.marks import RELATIONS, Sigla
from ucheval.office.lookups import CellPlace
from ucheval.office.sheet import Cell, Run
from ucheval.office.workbook_changes import NewValue
from ucheval.script.normalise import clean, lemma_spelling
from ucheval.table.cells import Item, cell_items, split_relation
from ucheval.table.screen import text_as_seen

# A lemma ends before a space, a stroke or the like, and before sigla that are glued to it.
# A sublemma may also be glued to the relation mark before it.
_BEFORE_A_LEMMA = re.compile(rf"(?<=[\s/,;{''.join(RELATIONS)}])")
_AFTER_A_LEMMA = re.compile(r"(?=[\s/,;A-Z])")


class Term(NamedTuple):
    """A lemma or sublemma in its cell. In `≈ въ + Loc. WH` the text is `въ + Loc.`"""

    relation: str
    text: str
    sigla: Sigla


def _runs_with_offsets(cell: Cell) -> Iterator[tuple[Run, int]]:
    """Yields each run of a cell, which is a stretch in one type, with its place in the cell's text."""
    runs = cell.runs or (Run(cell.text, None),)
    return zip(runs, accumulate((len(run.text) for run in runs), initial=0), strict=False)


def _cell_with_runs(cell: Cell, runs: list[Run]) -> Cell:
    return replace(cell, text="".join(run.text for run in runs), runs=tuple(runs) if cell.runs else ())


def spelled(cell: Cell, start: int, end: int, edition: Edition) -> str:
    """Returns a stretch of the cell's text, read as a lemma is."""
    runs = [run._replace(text=run.text[max(start - at, 0) : max(end - at, 0)]) for run, at in _runs_with_offsets(cell)]
    text = text_as_seen(_cell_with_runs(cell, [run for run in runs if run.text]), False, None).text
    return lemma_spelling(clean(text, edition.private_use))


def replaced(cell: Cell, start: int, end: int, new: str) -> Cell:
    """Returns the cell with a stretch of its text replaced.

    The new text takes the type of the first letter that it replaces.
    """
    runs = []
    for run, at in _runs_with_offsets(cell):
        is_within = at < end and start < at + len(run.text)
        if is_within and not (run.type or cell.style.type).struck:
            run = run._replace(text=run.text[: max(start - at, 0)] + new + run.text[end - at :])
            new = ""
        runs.append(run)
    return _cell_with_runs(cell, runs)


def retyped_value(place: CellPlace, cell: Cell) -> NewValue:
    """Returns the change that writes a retyped cell, with each of its parts in the type that it had."""
    return NewValue(place, cell.text, [run.text for run in cell.runs])


def terms_of(text: str, column: int, group: Group, edition: Edition) -> list[Term]:
    """Returns the lemmas or sublemmas in a cell's clean text."""
    items = cell_items(text, column, group, edition.witnesses[group.language])
    if column == group.lemma:
        return [Term("", lemma_spelling(item.text), item.sigla) for item in items]
    if not any(item.sigla for item in items):  # Without sigla, a slash in a sublemma is just text.
        items = (Item(" / ".join(item.text for item in items), ()),)
    return [Term(*split_relation(lemma_spelling(item.text)), item.sigla) for item in items]


def visible_text(cell: Cell, group: Group, edition: Edition) -> str:
    """Returns a cell's text as the table is read: clean, and without what is struck out."""
    witnesses = edition.witnesses[group.language] if group.variant else None
    return clean(text_as_seen(cell, False, witnesses).text, edition.private_use)


def _find_stretches_spelling(cell: Cell, lemma: str, edition: Edition) -> list[tuple[int, int]]:
    """Finds the start and end of each stretch of a cell's text that spells the lemma, from left to right."""
    between_runs = {at for _, at in _runs_with_offsets(cell)} | {len(cell.text)}
    starts = between_runs | {match.start() for match in _BEFORE_A_LEMMA.finditer(cell.text)}
    ends = sorted(between_runs | {match.start() for match in _AFTER_A_LEMMA.finditer(cell.text)})
    stretches: list[tuple[int, int]] = []
    for start in sorted(starts):
        is_taken = stretches and start < stretches[-1][1]
        if is_taken or not cell.text[start : start + 1].strip():
            continue
        for end in (end for end in ends if end > start):
            text = spelled(cell, start, end, edition)
            if text == lemma:
                stretches.append((start, end))
            # Its last letter may yet get an accent from the next run.
            if text == lemma or not lemma.startswith(text[:-1]):
                break
    return stretches


def with_terms_respelled(
    cell: Cell, column: int, group: Group, positions: Collection[int], new: str, edition: Edition
) -> Cell | None:
    """Returns the cell with the new spelling for its terms at these positions, which all have one text.

    It is None where the new spelling would not be read as one term, with the mark and the sigla that the old one had.
    """
    present = terms_of(visible_text(cell, group, edition), column, group, edition)
    wanted = [term._replace(text=new) if position in positions else term for position, term in enumerate(present)]
    for start, end in reversed(_find_stretches_spelling(cell, present[min(positions)].text, edition)):
        if present == wanted:
            break
        changed = replaced(cell, start, end, new)
        terms = terms_of(visible_text(changed, group, edition), column, group, edition)
        if len(terms) != len(wanted):
            continue
        # The stretch may be only a part of another lemma, as `и` is of `и conj.`
        if all(term in (before, after) for term, before, after in zip(terms, present, wanted, strict=True)):
            cell = changed
            present = terms
    return cell if present == wanted else None
