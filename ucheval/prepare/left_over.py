"""Finds the words of a source that have no row, and the row beside which each is listed."""

from collections.abc import Iterable, Mapping
from itertools import pairwise

# More words in a row without a link are a passage that the translator did not use.
_MOST_LEFT_OVER = 10
# Between two passages that are translated far apart, only the few words at their edges belong to either.
_MOST_BETWEEN_PASSAGES = 3
_ROWS_FAR_APART = 30


def gaps(linked: Iterable[int], within: range) -> list[range]:
    """Returns the stretches of places before, between and after those that are linked."""
    bounds = [within.start - 1, *sorted(place for place in linked if place in within), within.stop]
    return [range(first + 1, last) for first, last in pairwise(bounds)]


def unused_passages(length: int, rows: Mapping[int, int]) -> list[range]:
    """Returns the stretches of a source that belong beside no row. `rows` has the linked words' rows."""
    unused = []
    for gap in gaps(rows, range(length)):
        before = rows.get(gap.start - 1)
        after = rows.get(gap.stop)
        is_between_passages = before is not None and after is not None and abs(after - before) > _ROWS_FAR_APART
        if len(gap) > (_MOST_BETWEEN_PASSAGES if is_between_passages else _MOST_LEFT_OVER):
            unused.append(gap)
    return unused


def left_over(words: list[str], rows: Mapping[int, int], used: set[int], first_row: int) -> dict[int, list[str]]:
    """Returns, by row, the words that are neither `used` nor in an unused passage.

    `rows` has the linked words' rows. A word goes to the row of the next linked word, and the last ones to the last.
    """
    words_by_row: dict[int, list[str]] = {}
    unused = set(unused_passages(len(words), rows))
    for gap in gaps(rows, range(len(words))):
        spare = [words[place] for place in gap if place not in used]
        if spare and gap not in unused:
            row = rows.get(gap.stop, rows.get(gap.start - 1, first_row))
            words_by_row.setdefault(row, []).extend(spare)
    return words_by_row
