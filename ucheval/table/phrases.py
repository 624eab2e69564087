"""Groups a table's rows into phrases, and gives each row its address."""

from collections.abc import Iterator

from ucheval.model.address import Address
from ucheval.model.edition import Columns
from ucheval.model.marks import GRAMMATICAL
from ucheval.table.grid import Record


def group_phrases(records: list[Record], columns: Columns) -> Iterator[list[Record]]:
    """A phrase goes on while each row shares a filled word column with the row just above."""
    words = frozenset(group.word for group in columns.groups)
    phrase: list[Record] = []
    for record in records:
        if phrase and not (record.number == phrase[-1].number + 1 and record.filled & phrase[-1].filled & words):
            yield phrase
            phrase = []
        phrase.append(record)
    if phrase:
        yield phrase


def is_grammatical(record: Record, columns: Columns) -> bool:
    return bool(record.filled) and any(
        column in record.filled and (level == 1 or record.cells.get(column) == GRAMMATICAL)
        for group in columns.groups
        for level, column in enumerate(group.sublemmas[:2])
    )


Placed = tuple[Address, bool]  # with whether it is a quotation


def inherit_addresses(own: list[Placed | None], above: Placed | None) -> list[Placed]:
    """The last address above in the phrase, else the phrase's first, else the row above's. Empty if there is none."""
    current = next(filter(None, own), above)
    if current is None:
        return []
    placed = []
    for address in own:
        current = address or current
        placed.append(current)
    return placed
