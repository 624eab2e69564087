"""Takes a change back: one that was cut short, or on request the last one. In doubt, nothing is written."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from ucheval.system import journal, output, records
from ucheval.system.advice import advice
from ucheval.system.folders import EARLIER_VERSIONS, files_in, is_litter
from ucheval.system.held_files import discard
from ucheval.system.journal import list_paths
from ucheval.system.messages import tr
from ucheval.system.problems import Problem, UchevalError, failure
from ucheval.system.records import ChangeRecord, RecordedFile, digest


@dataclass
class _FileStates:
    """The files of a change, sorted by whether they have the change now."""

    as_before: list[RecordedFile] = field(default_factory=list)
    changed: list[RecordedFile] = field(default_factory=list)  # These are just as the change left them.
    saved_since: list[RecordedFile] = field(default_factory=list)  # These have been saved again, or are gone.
    without_copy: list[RecordedFile] = field(default_factory=list)  # These are among `changed`, but cannot be put back.

    def __str__(self) -> str:
        said = [tr("With the change: {files}.", files=list_paths(self.changed))]
        if self.as_before:
            said.append(tr("Without it: {files}.", files=list_paths(self.as_before)))
        if self.saved_since:
            said.append(tr("Saved since, or missing: {files}.", files=list_paths(self.saved_since)))
        if self.without_copy:
            said.append(tr("The kept copy is missing or damaged: {files}.", files=list_paths(self.without_copy)))
        return " ".join(said)


def _find_file_states(record: ChangeRecord) -> _FileStates:
    states = _FileStates()
    for file in record.files:
        present = digest(journal.read_if_present(record.path_of(file)))
        if present == file.before:
            states.as_before.append(file)
        elif present == file.after:
            states.changed.append(file)
            if file.before and journal.kept_copy(record, file) is None:
                states.without_copy.append(file)
        else:
            states.saved_since.append(file)
    return states


def _files_outside_project(record: ChangeRecord, project: Path, tables: Sequence[Path]) -> list[RecordedFile]:
    """Finds the files that are neither in the project's folder, nor among its tables, nor linked from there."""
    places = [project, *tables]
    places += project.glob("*")
    places += project.glob("*/*")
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


def _unfinished_change_problem(record: ChangeRecord, cause: str, remedy: str) -> Problem:
    return Problem(str(record.folder), "", "unfinished-change", cause, remedy)


def _damaged_record_problem(record: ChangeRecord) -> Problem:
    cause = tr("The record of a change is damaged, so nothing was put back. The change may be half made.")
    remedy = tr(
        "If the folder is being synced, wait. Otherwise compare your files with the earlier ones in it, "
        "and then delete its change.json."
    )
    return _unfinished_change_problem(record, cause, remedy)


def _other_computer_problem(record: ChangeRecord) -> Problem:
    cause = tr(
        "A change ({what}) on the computer {computer} is not finished here. Nothing was put back.",
        what=record.what,
        computer=record.computer,
    )
    remedy = advice(
        "sync-or-undo",
        number=record.number,
    )
    return _unfinished_change_problem(record, cause, remedy)


def _outside_files_problem(record: ChangeRecord, outside_files: list[RecordedFile]) -> Problem:
    cause = tr(
        "The record names files that are not this project's, so nothing was put back: {files}.",
        files=list_paths(outside_files),
    )
    remedy = advice("name-the-recorded-tables")
    return _unfinished_change_problem(record, cause, remedy)


def _doubtful_change_problem(record: ChangeRecord, states: _FileStates) -> Problem:
    cause = tr("A change ({what}) was cut short. Nothing was put back, since that could cost work.", what=record.what)
    remedy = tr(
        "Ask for the change again to finish it, or copy the earlier files back from this folder. "
        "Then delete its change.json."
    )
    return _unfinished_change_problem(record, f"{cause} {states}", remedy)


def _recover_latest(record: ChangeRecord, project: Path, tables: Sequence[Path], has_rival: bool) -> list[Problem]:
    """Takes back the latest change, which was cut short, if that is safe, and returns what to tell the user.

    `has_rival` says that another record has the same number.
    """
    if record.is_foreign:
        return [_other_computer_problem(record)]
    if outside_files := _files_outside_project(record, project, tables):
        return [_outside_files_problem(record, outside_files)]
    states = _find_file_states(record)
    if states.saved_since or states.without_copy or has_rival:
        return [_doubtful_change_problem(record, states)]
    if not states.changed and not record.computer:
        # It may be a colleague's, whose tables are still on their way.
        cause = tr("A change ({what}) was begun, and none of its files here has it.", what=record.what)
        return [Problem(str(record.folder), "", "restored", cause)]
    for file in record.files:
        for leftover in output.leftovers(record.path_of(file).resolve(), "new"):
            discard(leftover)
    cause = tr(
        "A change ({what}) was cut short, and all is as it was before it. Put back: {files}.",
        what=record.what,
        files=list_paths(states.changed),
    )
    restored = Problem(str(record.folder), "", "restored", cause, tr("Ask for it again if you want it."))
    return journal.take_back(record, states.changed) or [restored]


def _report_if_half_made(
    record: ChangeRecord, later: list[ChangeRecord], project: Path, tables: Sequence[Path]
) -> list[Problem]:
    """Warns of an older unfinished change if some of its files have it and others do not.

    A record that later ones supersede is never acted on.
    """
    taken_over = {file.path for other in later for file in other.files}
    if any(file.path in taken_over for file in record.files) or _files_outside_project(record, project, tables):
        return []
    states = _find_file_states(record)
    return [_doubtful_change_problem(record, states)] if states.changed and states.as_before else []


def _recover_under_lock(project: Path, tables: Sequence[Path]) -> list[Problem]:
    history = records.history(project)
    numbers = [records.number_of(folder) for folder in (project / EARLIER_VERSIONS).glob("*/")]
    problems = []
    for position, record in enumerate(history):
        is_latest = record.number >= max(numbers)
        if record.state == records.DAMAGED and is_latest:
            problems.append(_damaged_record_problem(record))
        elif record.is_cut_short and is_latest:
            has_rival = sum(other.number == record.number for other in history) > 1
            problems += _recover_latest(record, project, tables, has_rival)
        elif record.is_cut_short:
            problems += _report_if_half_made(record, history[:position], project, tables)
    return problems


def recover(project: Path, tables: Sequence[Path] = ()) -> list[Problem]:
    """Takes back a change that was cut short, and says what was and was not put back.

    `tables` are the workbooks and folders that belong to the project.
    """
    if all(record.state in (records.DONE, records.UNDONE) for record in records.history(project)):
        return []
    try:
        with journal.project_lock(project):
            return _recover_under_lock(project, tables)
    except UchevalError as error:
        cause = tr("A change may have been cut short, and nothing was put back.")
        return [
            problem._replace(code="unfinished-change", cause=f"{cause} {problem.cause}") for problem in error.problems
        ]


def last_change(project: Path) -> ChangeRecord | None:
    """Returns the change that `undo` would take back, if there is one."""
    history = records.history(project)
    for record in history:
        is_superseded = record.state != records.DONE and record.number < history[0].number
        if record.state != records.UNDONE and not is_superseded:
            return record
    return None


def _refuse_unsafe_undo(record: ChangeRecord, number: int | None, project: Path, tables: Sequence[Path]) -> None:
    """Raises an error if the record is damaged, is not the one asked for, or may not be acted on here."""
    if record.state == records.DAMAGED:
        raise UchevalError(_damaged_record_problem(record))
    if number not in (None, record.number):
        cause = tr("That is no longer the last change, so nothing was undone.")
        remedy = tr("The last one is number {number}: {what}.", number=record.number, what=record.what)
        raise failure(project / EARLIER_VERSIONS, "output", cause, remedy)
    if record.is_cut_short and record.is_foreign and number is None:
        raise UchevalError(_other_computer_problem(record))
    refuse_files_outside_project(record, project, tables)


def refuse_files_outside_project(record: ChangeRecord, project: Path, tables: Sequence[Path]) -> None:
    """Raises an error if the record names files that are not this project's. A record may have come from anywhere."""
    outside_files = _files_outside_project(record, project, tables)
    if not record.is_cut_short and not record.is_foreign:
        # A command may have named a table that lies elsewhere.
        outside_files = [file for file in outside_files if not (file.before and file.path.endswith((".xlsx", ".xlsm")))]
    if outside_files:
        raise UchevalError(_outside_files_problem(record, outside_files))


def undo(project: Path, tables: Sequence[Path] = (), number: int | None = None) -> str:
    """Takes back the last change, and returns its description.

    With the `number` of a change, it is refused unless that is still the last.
    """
    with journal.project_lock(project):
        record = last_change(project)
        if record is None:
            remedy: str = advice("run-in-the-project")
            raise failure(project / EARLIER_VERSIONS, "output", tr("There is no change to undo."), remedy)
        _refuse_unsafe_undo(record, number, project, tables)
        states = _find_file_states(record)
        not_arrived = states.as_before and record.state == records.DONE
        if states.saved_since or states.without_copy or not_arrived:
            cause = tr("Its files have been edited since, or are not all here, so nothing was undone.")
            remedy = tr("If the folder is being synced, wait. The earlier files are in this folder.")
            raise failure(record.folder, "output", f"{cause} {states}", remedy)
        output.refuse_open(map(record.path_of, states.changed))
        undoing = journal.save_state(replace(record, turn=records.next_turn(project)), records.UNDOING)
        if not_put_back := journal.take_back(undoing, states.changed):
            raise UchevalError(*not_put_back)
    return record.what
