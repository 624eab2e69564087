"""Groups a table's rows into phrases, and gives each row its address."""

from collections.abc import Iterator

from ucheval.model.address import Address
from ucheval.model.edition import Columns, Group
from ucheval.model.marks import GRAMMATICAL
from ucheval.table.grid import Record
from ucheval.table.layout import Table

MOST_IN_PHRASE, USUAL_IN_PHRASE = 50, 12  # These limits count rows.


def word_fills(record: Record, columns: Columns) -> set[int]:
    """Returns the word columns that are filled in a row."""
    return {group.word for group in columns.groups if group.word in record.filled} if record.filled else set()


def group_phrases(table: Table, columns: Columns) -> Iterator[list[Record]]:
    """Groups a table's records into phrases. A word that stands alone is a phrase of one row.

    A phrase goes on while each row shares a filled word column with the row just above. A row that is struck out of a
    phrase leaves it whole.
    """
    runs: list[list[Record]] = []
    above = 0
    fills_above: set[int] = set()
    for record in table.records_with_struck_rows():
        fills = word_fills(record, columns)
        if record.number != above + 1 or not fills & fills_above:
            runs.append([])
        if record.number not in table.struck_rows:
            runs[-1].append(record)
        above, fills_above = record.number, fills
    return filter(None, runs)


def marked_sublemmas(record: Record, group: Group) -> list[bool]:
    """Tells for each sublemma column of a group whether its cell is marked by a fill.

    A fill that runs across the whole group, as a row's does, marks none.
    """
    is_across = all(column in record.filled for column in group.columns)
    across = record.filled[group.word] if is_across else record.row_fill
    return [record.filled.get(column, across) != across for column in group.sublemmas]


def is_grammatical(record: Record, columns: Columns) -> bool:
    """Tells whether a row is marked as grammatical.

    That is so if its second sublemma is filled or, as the paper has it, a first one that reads `gramm.`
    """
    if not record.filled:
        return False
    for group in columns.groups:
        first, second, *_ = [*marked_sublemmas(record, group), False, False]
        if second or (first and record.cells.get(group.sublemmas[0]) == GRAMMATICAL):
            return True
    return False


Placed = tuple[Address, bool]  # This is an address, with whether the row is a quotation.


def inherit_addresses(typed_addresses: list[Placed | None], above: Placed | None) -> list[Placed]:
    """Gives an address to each row of a phrase, or returns an empty list if there is none to give.

    A row without one takes the last address above it in the phrase, or else the phrase's first, or else that of the row
    above the phrase.
    """
    current = next(filter(None, typed_addresses), above)
    if current is None:
        return []
    placed = []
    for address in typed_addresses:
        current = address or current
        placed.append(current)
    return placed
