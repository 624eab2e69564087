"""Takes a change back: one that was cut short, or on request the last one. In doubt, nothing is written."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from ucheval.system import journal, output, records
from ucheval.system.advice import advice
from ucheval.system.folders import EARLIER_VERSIONS, files_in, is_litter
from ucheval.system.held_files import discard
from ucheval.system.journal import names
from ucheval.system.messages import tr
from ucheval.system.problems import Problem, UchevalError, failure
from ucheval.system.records import ChangeRecord, RecordedFile, digest


@dataclass
class _Standing:
    """How the files of a change stand now."""

    as_before: list[RecordedFile] = field(default_factory=list)
    changed: list[RecordedFile] = field(default_factory=list)  # just as the change left them
    saved_since: list[RecordedFile] = field(default_factory=list)  # or gone
    without_copy: list[RecordedFile] = field(default_factory=list)  # those of `changed` that cannot be put back

    def __str__(self) -> str:
        said = [tr("With the change: {files}.", files=names(self.changed))]
        if self.as_before:
            said.append(tr("Without it: {files}.", files=names(self.as_before)))
        if self.saved_since:
            said.append(tr("Saved since, or missing: {files}.", files=names(self.saved_since)))
        if self.without_copy:
            said.append(tr("The kept copy is missing or damaged: {files}.", files=names(self.without_copy)))
        return " ".join(said)


def _standing(record: ChangeRecord) -> _Standing:
    standing = _Standing()
    for file in record.files:
        present = digest(journal.contents(record.path_of(file)))
        if present == file.before:
            standing.as_before.append(file)
        elif present == file.after:
            standing.changed.append(file)
            if file.before and journal.kept_copy(record, file) is None:
                standing.without_copy.append(file)
        else:
            standing.saved_since.append(file)
    return standing


def _strangers(record: ChangeRecord, project: Path, tables: Sequence[Path]) -> list[RecordedFile]:
    """The files that are neither in the project's folder, nor among its tables, nor linked from there."""
    places = [project, *tables, *project.glob("*"), *project.glob("*/*")]
    for folder in filter(Path.is_dir, tables):
        places += files_in(folder)
    resolved = {place.resolve() for place in places}

    def is_own(path: Path) -> bool:
        if path.is_relative_to(project.resolve()):
            return not is_litter(path.relative_to(project.resolve()))
        if path in resolved:
            return True
        return any(table.resolve() in path.parents or path.match(str(table.resolve())) for table in tables)

    return [file for file in record.files if not is_own(record.path_of(file).resolve())]


def _unfinished(record: ChangeRecord, cause: str, remedy: str) -> Problem:
    return Problem(str(record.folder), "", "unfinished-change", cause, remedy)


def _damaged(record: ChangeRecord) -> Problem:
    cause = tr("The record of a change is damaged, so nothing was put back. The change may be half made.")
    remedy = tr(
        "If the folder is being synced, wait. Otherwise compare your files with the earlier ones in it, "
        "and then delete its change.json."
    )
    return _unfinished(record, cause, remedy)


def _foreign(record: ChangeRecord) -> Problem:
    cause = tr(
        "A change ({what}) on the computer {computer} is not finished here. Nothing was put back.",
        what=record.what,
        computer=record.computer,
    )
    remedy = advice(
        "sync-or-undo",
        number=record.number,
    )
    return _unfinished(record, cause, remedy)


def _outside(record: ChangeRecord, strangers: list[RecordedFile]) -> Problem:
    cause = tr(
        "The record names files that are not this project's, so nothing was put back: {files}.", files=names(strangers)
    )
    remedy = advice("name-the-recorded-tables")
    return _unfinished(record, cause, remedy)


def _in_doubt(record: ChangeRecord, standing: _Standing) -> Problem:
    cause = tr("A change ({what}) was cut short. Nothing was put back, since that could cost work.", what=record.what)
    remedy = tr(
        "Ask for the change again to finish it, or copy the earlier files back from this folder. "
        "Then delete its change.json."
    )
    return _unfinished(record, f"{cause} {standing}", remedy)


def _recover_latest(record: ChangeRecord, project: Path, tables: Sequence[Path], has_rival: bool) -> list[Problem]:
    if record.is_foreign:
        return [_foreign(record)]
    if strangers := _strangers(record, project, tables):
        return [_outside(record, strangers)]
    standing = _standing(record)
    if standing.saved_since or standing.without_copy or has_rival:
        return [_in_doubt(record, standing)]
    if not standing.changed and not record.computer:
        # It may be a colleague's, whose tables are still on their way.
        cause = tr("A change ({what}) was begun, and none of its files here has it.", what=record.what)
        return [Problem(str(record.folder), "", "restored", cause)]
    for file in record.files:
        for leftover in output.leftovers(record.path_of(file).resolve(), "new"):
            discard(leftover)
    cause = tr(
        "A change ({what}) was cut short, and all is as it was before it. Put back: {files}.",
        what=record.what,
        files=names(standing.changed),
    )
    restored = Problem(str(record.folder), "", "restored", cause, tr("Ask for it again if you want it."))
    return journal.take_back(record, standing.changed) or [restored]


def _left_half_made(
    record: ChangeRecord, later: list[ChangeRecord], project: Path, tables: Sequence[Path]
) -> list[Problem]:
    """A record that later ones supersede is never acted on. It is told only where its files plainly disagree."""
    taken_over = {file.path for other in later for file in other.files}
    if any(file.path in taken_over for file in record.files) or _strangers(record, project, tables):
        return []
    standing = _standing(record)
    return [_in_doubt(record, standing)] if standing.changed and standing.as_before else []


def _recover(project: Path, tables: Sequence[Path]) -> list[Problem]:
    history = records.history(project)
    numbers = [records.number_of(folder) for folder in (project / EARLIER_VERSIONS).glob("*/")]
    problems = []
    for position, record in enumerate(history):
        is_latest = record.number >= max(numbers)
        if record.state == records.DAMAGED and is_latest:
            problems.append(_damaged(record))
        elif record.is_cut_short and is_latest:
            has_rival = sum(other.number == record.number for other in history) > 1
            problems += _recover_latest(record, project, tables, has_rival)
        elif record.is_cut_short:
            problems += _left_half_made(record, history[:position], project, tables)
    return problems


def recover(project: Path, tables: Sequence[Path] = ()) -> list[Problem]:
    """Says what was and was not put back. `tables` are the workbooks and folders that belong to the project."""
    if all(record.state in (records.DONE, records.UNDONE) for record in records.history(project)):
        return []
    try:
        with journal.alone(project):
            return _recover(project, tables)
    except UchevalError as error:
        cause = tr("A change may have been cut short, and nothing was put back.")
        return [found._replace(code="unfinished-change", cause=f"{cause} {found.cause}") for found in error.problems]


def last_change(project: Path) -> ChangeRecord | None:
    """The one that `undo` means."""
    history = records.history(project)
    for record in history:
        is_superseded = record.state != records.DONE and record.number < history[0].number
        if record.state != records.UNDONE and not is_superseded:
            return record
    return None


def _refuse_to_undo(record: ChangeRecord, number: int | None, project: Path, tables: Sequence[Path]) -> None:
    if record.state == records.DAMAGED:
        raise UchevalError(_damaged(record))
    if number not in (None, record.number):
        cause = tr("That is no longer the last change, so nothing was undone.")
        remedy = tr("The last one is number {number}: {what}.", number=record.number, what=record.what)
        raise failure(project / EARLIER_VERSIONS, "output", cause, remedy)
    if record.is_cut_short and record.is_foreign and number is None:
        raise UchevalError(_foreign(record))
    refuse_files_of_strangers(record, project, tables)


def refuse_files_of_strangers(record: ChangeRecord, project: Path, tables: Sequence[Path]) -> None:
    """A record may have come from anywhere, so it must not have files written that are not this project's."""
    strangers = _strangers(record, project, tables)
    if not record.is_cut_short and not record.is_foreign:
        # A command may have named a table that lies elsewhere.
        strangers = [file for file in strangers if not (file.before and file.path.endswith((".xlsx", ".xlsm")))]
    if strangers:
        raise UchevalError(_outside(record, strangers))


def undo(project: Path, tables: Sequence[Path] = (), number: int | None = None) -> str:
    """Gives what was undone. With the `number` of a change, it is refused unless that is still the last."""
    with journal.alone(project):
        record = last_change(project)
        if record is None:
            remedy: str = advice("run-in-the-project")
            raise failure(project / EARLIER_VERSIONS, "output", tr("There is no change to undo."), remedy)
        _refuse_to_undo(record, number, project, tables)
        standing = _standing(record)
        not_arrived = standing.as_before and record.state == records.DONE
        if standing.saved_since or standing.without_copy or not_arrived:
            cause = tr("Its files have been edited since, or are not all here, so nothing was undone.")
            remedy = tr("If the folder is being synced, wait. The earlier files are in this folder.")
            raise failure(record.folder, "output", f"{cause} {standing}", remedy)
        output.refuse_open(map(record.path_of, standing.changed))
        undoing = journal.mark(replace(record, turn=records.next_turn(project)), records.UNDOING)
        if left := journal.take_back(undoing, standing.changed):
            raise UchevalError(*left)
    return record.what
