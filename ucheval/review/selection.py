"""A selection of rows from several sermons, as the page "Review by word" shows it: each row between its neighbours."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from itertools import islice
from typing import NamedTuple

from ucheval.review import seen
from ucheval.review.review import Review
from ucheval.review.sermon import OpenSermon
from ucheval.review.word_query import FoundRow
from ucheval.system.records import digest
from ucheval.table.editable import EditableRow

_CONTEXT = 4  # This many rows are shown on each side of a found row.


class RowOnPage(NamedTuple):
    """A row's key and its line on the page, since one row may stand in the context of several found rows."""

    line: int
    key: str

    def __str__(self) -> str:
        return f"{self.line}:{self.key}"


def parse_row_on_page(text: str) -> RowOnPage:
    """Parses a text such as `3:127` into a line and a key. A line that is no number becomes -1."""
    line, _, key = text.partition(":")
    return RowOnPage(int(line) if line.isascii() and line.isdigit() and len(line) < 10 else -1, key)


class Selection:
    """The found rows that a page shows, one to a line, with their sermons as they were at one moment.

    Rows stay selected when they are corrected. A selection never changes; `FollowedSelection` makes a later one.
    """

    def __init__(self, name: str, lines: Mapping[int, FoundRow], sermons: Mapping[str, OpenSermon]) -> None:
        """Takes the found row of each line in `lines`, by a number that the line keeps."""
        self.name = name
        self.sermons = {sermon_name: sermon.snapshot() for sermon_name, sermon in sermons.items()}
        # A row that has been deleted gets its line back when that is taken back.
        self.all_lines = dict(lines)
        self.lines = {number: found for number, found in lines.items() if self._is_still_shown(found)}

    def _is_still_shown(self, found: FoundRow) -> bool:
        sermon = self.sermons.get(found.sermon)
        return sermon is not None and found.key in sermon.positions and sermon.is_shown(sermon.row(found.key))

    @cached_property
    def version(self) -> str:
        versions = [sermon.version for sermon in self.sermons.values()]
        return digest(repr((self.name, self.lines, versions)).encode(errors="replace"))[:16]

    @property
    def files_versions(self) -> dict[str, str]:
        return {name: sermon.files_version for name, sermon in self.sermons.items()}

    def sermon_of(self, line: int) -> OpenSermon:
        return self.sermons[self.lines[line].sermon]

    def found_row(self, line: int) -> RowOnPage:
        return RowOnPage(line, self.lines[line].key)

    def has(self, row: RowOnPage) -> bool:
        return row.line in self.lines and row.key in self.sermon_of(row.line).positions

    def rows_of(self, line: int) -> list[EditableRow]:
        """Returns a line's found row between the rows of its context."""
        sermon = self.sermon_of(line)
        position = sermon.positions[self.lines[line].key]

        def nearest(positions: range) -> list[EditableRow]:
            rows = (sermon.rows[other] for other in positions)
            return list(islice(filter(sermon.is_shown, rows), _CONTEXT))

        before = nearest(range(position - 1, -1, -1))
        after = nearest(range(position + 1, len(sermon.rows)))
        return [*reversed(before), sermon.rows[position], *after]


def select_rows(name: str, rows: Sequence[FoundRow], review: Review) -> Selection:
    return Selection(name, dict(enumerate(rows)), dict(_readable_sermons(review, rows)))


def _readable_sermons(review: Review, rows: Sequence[FoundRow]) -> Iterator[tuple[str, OpenSermon]]:
    for name in dict.fromkeys(found.sermon for found in rows):
        if sermon := review.sermon_if_readable(name):
            yield name, sermon


class FollowedSelection:
    """A selection that a page shows, and the same rows as they are now, after any decisions and saves."""

    def __init__(self, shown: Selection, review: Review) -> None:
        self.shown = shown
        sermons = dict(_readable_sermons(review, list(shown.all_lines.values())))
        # By sermon, the present key of each row, where the table has been saved since.
        self._new_keys = {
            name: seen.present_keys(shown.sermons[name], sermon)
            for name, sermon in sermons.items()
            if name in shown.sermons and sermon.file.data != shown.sermons[name].file.data
        }
        # A sermon that could not be read last time may have other rows under the same keys by now.
        lines = {
            line: found._replace(key=self._found_key_now(found, sermons[found.sermon]))
            for line, found in shown.all_lines.items()
            if found.sermon in shown.sermons and found.sermon in sermons
        }
        self.now = Selection(shown.name, lines, sermons)

    @property
    def has_other_files(self) -> bool:
        """Whether a table or a source has been saved since, or can no longer be read."""
        return self.now.files_versions != self.shown.files_versions

    def _key_now(self, sermon: str, key: str) -> str:
        """Returns the present key of a row that was shown, or an empty text if that is in doubt."""
        return self._new_keys[sermon].get(key, "") if sermon in self._new_keys else key

    def _found_key_now(self, found: FoundRow, now: OpenSermon) -> str:
        """Returns the present key of a found row.

        A row that was joined to the one above it is followed there, so that the join can be seen.
        """
        key = self._key_now(found.sermon, found.key)
        then = self.shown.sermons[found.sermon]
        if key in now.positions or not then.positions.get(found.key):
            return key
        above = then.rows[then.positions[found.key] - 1]
        key_above = self._key_now(found.sermon, above.key)
        column = then.translation.word
        was_joined = key_above in now.positions and now.row(key_above).text(column) != above.text(column)
        return key_above if was_joined else key

    def row_to_select(self, row: RowOnPage) -> RowOnPage | None:
        """Returns the row that the page means or, if that is gone, the found row of its line or of the next line."""
        if present := self.row_now(row):
            return present
        lines = [line for line in self.now.lines if line >= row.line] or list(self.now.lines)[-1:]
        return self.now.found_row(lines[0]) if lines else None

    def row_now(self, row: RowOnPage) -> RowOnPage | None:
        """Returns the row that the page means, under the key that it has now, or None if it is gone."""
        if not self.shown.has(row):
            return None
        present = RowOnPage(row.line, self._key_now(self.shown.lines[row.line].sermon, row.key))
        return present if self.now.has(present) else None

    def row_if_unchanged(self, row: RowOnPage) -> RowOnPage | None:
        """Returns what `row_now` does, but None if the row's line in the manuscript has changed since it was shown."""
        present = self.row_now(row)
        if present is None:
            return None
        then = self.shown.sermon_of(row.line)
        now = self.now.sermon_of(row.line)
        is_unchanged = then.version == now.version or seen.is_as_shown(then, [row.key], now, [present.key])
        return present if is_unchanged else None
