"""Remembers what the pages were shown, so that a key still means its own word once the table has changed."""

from collections.abc import Sequence

from ucheval.review.proposals import Proposed
from ucheval.review.sermon import OpenSermon
from ucheval.table.editable import EditableRow
from ucheval.table.matching import identity_of, match_rows

_MOST_REMEMBERED = 100


class ShownVersions:
    """A cache of the versions of sermons that were last sent to a page."""

    def __init__(self) -> None:
        self._shown: dict[tuple[str, str], Proposed] = {}

    def remember(self, proposed: Proposed) -> None:
        name = (proposed.base.name, proposed.version)
        self._shown.pop(name, None)
        self._shown[name] = proposed
        if len(self._shown) > _MOST_REMEMBERED:
            del self._shown[next(iter(self._shown))]

    def recall(self, sermon: str, version: str) -> Proposed | None:
        return self._shown.get((sermon, version))


def present_keys(shown: OpenSermon, sermon: OpenSermon) -> dict[str, str]:
    """Returns, for each row that was shown, the key that it has in the sermon now, unless that is in doubt."""
    if shown.file.data == sermon.file.data:
        return {key: key for key in shown.positions if key in sermon.positions}
    old, new = ([identity_of(row, sermon.edition) for row in version.rows] for version in (shown, sermon))
    return {shown.rows[first].key: sermon.rows[second].key for first, second in match_rows(old, new).items()}


def is_as_shown(shown: OpenSermon, shown_keys: Sequence[str], sermon: OpenSermon, keys: Sequence[str]) -> bool:
    """Whether some rows, the rows between them and the rest of their lines are just as the page had them."""
    return shown.passage == sermon.passage and _lines_as_seen(shown, shown_keys) == _lines_as_seen(sermon, keys)


def _lines_as_seen(sermon: OpenSermon, keys: Sequence[str]) -> list[list[tuple[str, str, bool]]]:
    """Returns what the page shows of all rows from the first line of these keys to the last."""
    ends = [sermon.positions[row.key] for key in keys for row in sermon.line_of(sermon.row(key))]
    return [_row_as_seen(sermon, row) for row in sermon.rows[min(ends) : max(ends) + 1]]


def _row_as_seen(sermon: OpenSermon, row: EditableRow) -> list[tuple[str, str, bool]]:
    """Returns the text, the state and the presence of a fill for each cell of a row."""
    cells = map(row.cell, sermon.edition.columns.used)
    return [(cell.text, cell.state, bool(cell.fill)) for cell in cells]
