"""Makes a change again that was undone. That is a new change, with its own record, and can be undone in its turn."""

from collections.abc import Sequence
from pathlib import Path

from ucheval.system import journal, records
from ucheval.system.folders import EARLIER_VERSIONS
from ucheval.system.messages import tr
from ucheval.system.problems import failure
from ucheval.system.records import ChangeRecord, digest
from ucheval.system.recovery import refuse_files_outside_project


def last_undone(project: Path) -> ChangeRecord | None:
    """Returns the change that Redo would make again. There is none once another change has been made since the Undo."""
    redone = set()
    for record in sorted(records.history(project), key=lambda record: record.turn, reverse=True):
        if record.state == records.UNDONE and record.turn and record.number not in redone:
            return record
        if record.state != records.UNDONE and not record.redoes:
            return None
        redone.add(record.redoes)
    return None


def redo(project: Path, tables: Sequence[Path] = (), number: int | None = None) -> str:
    """Makes the last undone change again, and returns its description.

    With the `number` of a change, it is refused unless Redo still means that one.
    """
    record = last_undone(project)
    if record is None or number not in (None, record.number):
        raise failure(project / EARLIER_VERSIONS, "output", tr("That change can no longer be redone."), "")
    refuse_files_outside_project(record, project, tables)
    replacements = []
    for file in record.files:
        path = record.path_of(file)
        present = journal.read_if_present(path)
        changed = journal.undone_copy(record, file)
        if digest(present) != file.before or digest(changed) != file.after:
            cause = tr("It has been edited since the Undo, or its kept copy is missing, so nothing was redone.")
            raise failure(path, "output", cause, tr("Ask for the change again."))
        replacements.append(journal.Replacement(path, present, changed))
    journal.replace(project, record.what, replacements, redoes=record.number)
    return record.what
