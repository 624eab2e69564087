"""Merges the cells of one row of my table with those of the same row in a colleague's copy.

Where only one of us has a confirmed value, it is kept or taken. Where both have one and they differ, I am asked. I am
also asked about a lemma or a sublemma that one of us gave to another word or lemma than the merged row would have.
"""

from dataclasses import dataclass, field

from ucheval.model.edition import Edition, Group
from ucheval.office.sheet import cell_name
from ucheval.table.editable import EditableCell, EditableRow
from ucheval.table.variant_cells import texts_by_witness


@dataclass
class Conflict:
    """A cell for which I choose between my value and the copy's."""

    row: EditableRow  # This is my row.
    column: int
    cells: dict[int, EditableCell]  # The copy's cell, and those that stand under it and that I have not filled in.

    @property
    def name(self) -> str:
        return cell_name(self.column, self.row.number)


@dataclass
class MergedRow:
    """The result of merging one row: the cells that are taken, those to choose, and those that cannot be written."""

    row: EditableRow  # This is my row.
    taken: dict[int, EditableCell] = field(default_factory=dict)  # These are taken without asking.
    conflicts: list[Conflict] = field(default_factory=list)
    unwritable: dict[int, EditableCell] = field(default_factory=dict)  # The copy's, where my cell cannot be changed.


def merge_cells(mine: EditableRow, theirs: EditableRow, edition: Edition) -> MergedRow:
    """Compares my row with the copy's, and returns which cells are taken and which are in conflict."""
    merged = MergedRow(mine)
    columns = edition.columns
    translation = columns.group(edition.translation.key)
    _merge_address(merged, theirs, columns.address)
    # The rows have been paired as one word, so its lemma holds however either of us spells it.
    independent = [translation.word, *([] if columns.line is None else [columns.line])]
    independent += [
        column for column, cell in theirs.cells.items() if column not in columns.used and not cell.is_suggested
    ]
    for column in independent:
        _merge_in_order(merged, theirs, [column], bases=[])
    for group in columns.groups:
        in_order = [column for column in group.columns if column != translation.word]
        if not group.variant or not _merge_decided_variants(merged, theirs, group, edition):
            _merge_in_order(merged, theirs, in_order, bases=[group.word, group.lemma])
        if group.variant:
            _leave_no_lookup_beside_their_variant(merged, theirs, group)
    return merged


def _merge_decided_variants(merged: MergedRow, theirs: EditableRow, group: Group, edition: Edition) -> bool:
    """Merges a row's variant cells as a whole where one of us has rejected what the other has. Says whether it did."""
    mine = merged.row
    witnesses = edition.witnesses[group.language]
    my_word = mine.cell(group.word)
    their_word = theirs.cell(group.word)
    if not mine.unwritable.isdisjoint(group.columns):
        return False

    def has_what_is_rejected(cell: EditableCell, other: EditableCell) -> bool:
        readings = texts_by_witness(f"{cell.text} {cell.waiting}".strip(), witnesses, witnesses.descriptions)
        return not readings.items().isdisjoint(texts_by_witness(other.rejected, witnesses, ()).items())

    refuses_their_lemma = mine.cell(group.lemma).is_emptied and bool(theirs.cell(group.lemma).confirmed_text)
    i_have_rejected = has_what_is_rejected(their_word, my_word) or refuses_their_lemma
    they_have_rejected = has_what_is_rejected(my_word, their_word)
    if not i_have_rejected and not they_have_rejected:
        return False
    differing = [column for column in group.columns if mine.text(column) != theirs.text(column)]
    their_cells = {column: _typed_over(mine.cell(column), theirs.cell(column)) for column in (group.word, *differing)}
    their_cells[group.word] = their_cells[group.word]._replace(waiting=their_word.waiting)
    have_i_decided = i_have_rejected or any(mine.cell(column).confirmed_text for column in differing)
    have_they_decided = they_have_rejected or any(theirs.cell(column).confirmed_text for column in differing)
    if have_they_decided and not have_i_decided:
        merged.taken |= their_cells
    elif have_they_decided and differing:
        merged.conflicts.append(Conflict(mine, differing[0], their_cells))
    return True


def _leave_no_lookup_beside_their_variant(merged: MergedRow, theirs: EditableRow, group: Group) -> None:
    """Clears my lookup formula beside a variant that is taken from the copy without a lemma.

    My lookup would give the copy's variant the lemma of another row, though the copy has it without one.
    """
    lemma = merged.row.cell(group.lemma)
    for cells in (merged.taken, *(conflict.cells for conflict in merged.conflicts)):
        if group.word in cells and group.lemma not in cells and lemma.is_looked_up and not theirs.text(group.lemma):
            cells[group.lemma] = lemma.with_text("")


def _merge_address(merged: MergedRow, theirs: EditableRow, column: int) -> None:
    """Makes a conflict of a different address, and takes the copy's mark of a quotation where the addresses agree."""
    my_cell = merged.row.cell(column)
    their_cell = theirs.cell(column)
    if merged.row.address != theirs.address or not theirs.address:
        if their_cell.text and their_cell.text != my_cell.text and column not in merged.row.unwritable:
            merged.conflicts.append(Conflict(merged.row, column, {column: _typed_over(my_cell, their_cell)}))
    elif their_cell.is_quotation and not my_cell.is_quotation and column not in merged.row.unwritable:
        merged.taken[column] = my_cell._replace(text=my_cell.text or their_cell.text, is_quotation=True)


def _typed_over(mine: EditableCell, theirs: EditableCell) -> EditableCell:
    """Returns my cell with the copy's text. Fills are merged phrase by phrase, and not here."""
    cell = mine.with_text(theirs.text, theirs.state, theirs.reasons)
    rejected = dict.fromkeys(filter(None, (mine.rejected, theirs.rejected)))
    return cell._replace(waiting=theirs.waiting or mine.waiting, rejected=" ".join(rejected))


def _merge_in_order(merged: MergedRow, theirs: EditableRow, columns: list[int], bases: list[int]) -> None:
    """Merges cells from left to right. Those after one of the `bases`, a word or a lemma, stand under it."""
    # The copy's cells go here while the cells that they stand under do. None where those are not taken.
    destination: dict[int, EditableCell] | None = merged.taken
    may_lose_my_base = False
    for column in columns:
        my_cell = merged.row.cell(column)
        their_cell = theirs.cell(column)
        new_cell = _typed_over(my_cell, their_cell)
        differs = my_cell.text != their_cell.text
        is_another_base = column in bases and differs and bool(my_cell.text and their_cell.text)
        if column in merged.row.unwritable:
            if differs and their_cell.confirmed_text:
                merged.unwritable[column] = their_cell
            if differs and column in bases:
                destination = None
        elif _needs_my_choice(my_cell, their_cell, may_lose_my_base, destination is None):
            merged.conflicts.append(Conflict(merged.row, column, {column: new_cell}))
            if is_another_base:
                destination = merged.conflicts[-1].cells
                may_lose_my_base = True
        elif destination is not None and _is_taken(my_cell, their_cell, may_lose_my_base):
            destination[column] = new_cell
            may_lose_my_base |= is_another_base
        elif is_another_base or (column in bases and my_cell.is_emptied and their_cell.text):
            destination = None


def _needs_my_choice(mine: EditableCell, theirs: EditableCell, may_lose_my_base: bool, keeps_my_base: bool) -> bool:
    """Says whether I must choose between my cell and the copy's.

    With `may_lose_my_base`, the word or lemma that my cell stands under may be replaced by the copy's. With
    `keeps_my_base`, it stays and differs from the copy's.
    """
    if mine.confirmed_text:
        return mine.text != theirs.text and (bool(theirs.confirmed_text) or may_lose_my_base)
    return bool(theirs.confirmed_text) and keeps_my_base


def _is_taken(mine: EditableCell, theirs: EditableCell, may_lose_my_base: bool) -> bool:
    """Says whether the copy's cell replaces mine without asking, which it never does if mine is confirmed."""
    if mine.confirmed_text:
        return False
    if theirs.confirmed_text:
        return True
    if may_lose_my_base:  # What was suggested for my word or lemma goes with it.
        return mine.text != theirs.text
    return bool(theirs.text) and not mine.text and not mine.is_emptied
