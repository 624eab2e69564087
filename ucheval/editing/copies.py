"""Recognises a colleague's copy of a table, and merges it or puts it in the table's place."""

from collections.abc import Collection, Iterable
from pathlib import Path

from ucheval.checks.survey import Survey
from ucheval.editing.change import ChangedFile, Edit
from ucheval.editing.copy_losses import CopyLosses
from ucheval.editing.copy_merge import Merge
from ucheval.editing.copy_rows import PairedRows
from ucheval.model.address import parse_address
from ucheval.office.ods import is_ods
from ucheval.office.package import WorkbookFile
from ucheval.project.project import Project
from ucheval.system.change_names import change_named
from ucheval.system.messages import tr
from ucheval.system.problems import Problem, UchevalError, failure
from ucheval.table.resolving import OpenTable, open_table
from ucheval.table.writing import write_table


def same_sermon(typed_addresses: Iterable[str], surveys: Iterable[Survey]) -> Survey | None:
    """Returns the survey of the table that shares most of its lines with these addresses, if there is one.

    A few shared lines are not enough, since two sermons may well meet within a line.
    """
    addresses = {address.text for address in map(parse_address, typed_addresses) if address}
    best = max(surveys, key=lambda survey: len(addresses & survey.addresses.keys()), default=None)
    if best is None:
        return None
    shared = len(addresses & best.addresses.keys())
    return best if 2 * shared > min(len(addresses), len(best.addresses)) else None


def _refuse_another_sermon(project: Project, mine: WorkbookFile, theirs: OpenTable) -> None:
    """Raises an error if the colleague's file is not a copy of my table.

    Where my table cannot be read, a copy is refused only if it is that of another table.
    """
    addresses = [row.address for row in theirs.rows if row.address]
    surveys = project.check().surveys
    own = [survey for survey in surveys if survey.path == mine.path and survey.addresses]
    if same_sermon(addresses, own):
        return
    if other := same_sermon(addresses, surveys):
        cause = tr(
            "It is another sermon: a copy of {other}, and not of {file}.", other=Path(other.path).name, file=mine.name
        )
        raise failure(theirs.file.name, "output", cause, tr("Compare it on that sermon's page."))
    if own:
        cause = tr("It is another sermon, since most of its addresses are not those of {file}.", file=mine.name)
        raise failure(theirs.file.name, "output", cause, tr("If it is a new one, choose “Add a sermon”."))


class Comparison:
    """My table beside a colleague's copy, with what a merge would take and what a replacement would lose."""

    def __init__(self, project: Project, mine: WorkbookFile, theirs: WorkbookFile) -> None:
        self.mine = mine
        self.theirs = theirs
        self.edition = project.edition
        self._path = project.found.path_to_change(mine)
        their_table = open_table(theirs, self.edition)
        _refuse_another_sermon(project, mine, their_table)
        self.their_first_address = next((row.address for row in their_table.rows if row.address), "")
        # These problems say why my table cannot be read. Then it can only be replaced.
        self.damage: tuple[Problem, ...] = ()
        self.losses: CopyLosses | None = None
        self.merge: Merge | None = None
        try:
            paired = PairedRows(open_table(mine, self.edition), their_table, self.edition)
        except UchevalError as error:
            self.damage = error.problems
        else:
            self.losses = CopyLosses(paired)
            self.merge = None if is_ods(mine) else Merge(paired)

    def merged(self, chosen: Collection[str]) -> Edit:
        """Returns the change that merges the copy into my table.

        `chosen` names the cells, phrases and rows for which I choose the copy.
        """
        edit = Edit(self.edition.folder, change_named("merge-copy", file=self.mine.name))
        if self.merge:
            changes, edit.remarks = self.merge.changes(chosen)
            written = write_table(self.merge.paired.mine, changes, self.edition)
            changed = ChangedFile(self._path, self.mine.data, written.data, written.differences)
            edit.files.append(changed.in_standard_letters(self.edition.private_use))
        return edit

    def replaced(self) -> Edit:
        """Returns the change that puts the copy in my table's place, and lists all that would be lost."""
        edit = Edit(self.edition.folder, change_named("replace-file", file=self.mine.name))
        losses = self.losses.differences() if self.losses else []
        edit.remarks = self.losses.remarks() if self.losses else []
        suffix = Path(self.theirs.name).suffix.lower()
        if suffix == self._path.suffix.lower():
            edit.files = [ChangedFile(self._path, self.mine.data, self.theirs.data, losses)]
        else:
            new_file = ChangedFile(self._path.with_suffix(suffix), None, self.theirs.data, [])
            edit.files = [ChangedFile(self._path, self.mine.data, None, losses), new_file]
        return edit
