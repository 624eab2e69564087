"""An edition under review: its open sermons, and the one draft for them all."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from ucheval.editing.change import Edit
from ucheval.model.edition import Edition
from ucheval.office.package import WorkbookFile, read_file
from ucheval.prepare.source_text import read_source_file
from ucheval.review.draft import BegunSave, Draft, Entry, TableVersion, parse_line, read_lines
from ucheval.review.first_format import Converter, parse_old_steps
from ucheval.review.proposals import with_proposals_for_saving
from ucheval.review.replay import SetAside
from ucheval.review.saving import changed_table
from ucheval.review.seen import ShownVersions
from ucheval.review.sermon import OpenSermon
from ucheval.review.steps import Decision, Step, new_step
from ucheval.review.suggesting import Suggesting
from ucheval.system import records, recovery
from ucheval.system.change_names import change_named
from ucheval.system.drafts import own_hidden_draft
from ucheval.system.held_files import retry_while_held
from ucheval.system.messages import marked
from ucheval.system.problems import UchevalError
from ucheval.system.records import digest

TABLE_IS_GONE = marked("The table is missing or cannot be read. If you have renamed it, give it its name back.")


class SermonFiles(NamedTuple):
    """The paths of a sermon's table and of its sources."""

    table: Path
    sources: Sequence[Path]


class Review:
    """Opens an edition's sermons, and records, takes back and saves the decisions about them."""

    def __init__(
        self, edition: Edition, files: Mapping[str, SermonFiles], make_suggesting: Callable[[], Suggesting]
    ) -> None:
        """Takes the `files` by the sermon's name. `make_suggesting` is slow, so it is called on first use."""
        self.edition = edition
        self.files = files
        self._make_suggesting = make_suggesting
        self.draft = Draft(edition.folder)
        self._open: dict[str, tuple[object, OpenSermon]] = {}
        self._taken_back: dict[str, list[tuple[Step, list[TableVersion]]]] = {}  # By page, what can be redone.
        self._is_up_to_date = False
        self._looked_for: list[str] = []  # The sermons that were missing when renamed tables were last looked for.
        self.shown = ShownVersions()

    @cached_property
    def suggesting(self) -> Suggesting:
        return self._make_suggesting()

    @contextmanager
    def up_to_date(self) -> Iterator[None]:
        """Keeps other desks out of the draft, after reading what they, or a desk that was killed, have left in it."""
        if self._is_up_to_date:
            yield
            return
        with self.draft.locked():
            self._is_up_to_date = True
            try:
                if self.draft.begun_save:
                    self._finish_begun_save(self.draft.begun_save)
                self._take_over_hidden_draft()
                self._follow_renamed_tables()
                yield
            finally:
                self._is_up_to_date = False

    def sermon(self, name: str) -> OpenSermon:
        """Returns a sermon with all waiting decisions applied. It is read again whenever its files have been saved."""
        table, sources = self.files[name]
        data = read_file(table)
        sources_stamp = [(path, path.stat().st_mtime_ns, path.stat().st_size) for path in sources if path.exists()]
        stamp, sermon = self._open.get(name, (None, None))
        if sermon is None or stamp != sources_stamp or sermon.file.data != data:
            texts = [read_source_file(path, self.edition) for path, _, _ in sources_stamp]
            sermon = OpenSermon(name, table, WorkbookFile(str(table), table.name, data), texts, self.edition)
            self._open[name] = (sources_stamp, sermon)
        with self.up_to_date():
            sermon.follow(self.draft.steps, self.draft.versions)
        return sermon

    def sermon_if_readable(self, name: str) -> OpenSermon | None:
        try:
            return self.sermon(name) if name in self.files else None
        except (UchevalError, OSError):
            return None

    @property
    def sermons_with_decisions(self) -> list[str]:
        """The names of the sermons about which decisions wait in the draft."""
        return _sermons_of(self.draft.steps)

    def decide(self, sermon: OpenSermon, decision: Decision) -> None:
        """Adds a decision that was made on a sermon's page to the draft."""
        self.decide_on_page(sermon.name, decision)

    def decide_on_page(self, made_in: str, decision: Decision) -> None:
        """Adds a decision to the draft. `made_in` names the sermon or the selection whose page can take it back."""
        if decision.changes:
            self._add_step(new_step(made_in, decision.changes, decision.is_one_whole))
            self._taken_back.pop(made_in, None)

    def _add_step(self, step: Step, earlier_versions: Sequence[TableVersion] = ()) -> None:
        """Appends a step to the draft with the table versions that it needs, and applies it to the open sermons."""
        with self.up_to_date():
            sermons = [sermon for name, (_, sermon) in self._open.items() if name in _sermons_of([step])]
            versions = list(earlier_versions) + [sermon.replay.table_version for sermon in sermons]
            new_versions = [table for table in versions if table.version not in self.draft.versions]
            self.draft.append([*new_versions, step])
            self._apply_draft_to(sermons)

    def _apply_draft_to(self, sermons: Sequence[OpenSermon]) -> None:
        for sermon in sermons:
            sermon.follow(self.draft.steps, self.draft.versions)

    def _replace_steps(self, steps: Sequence[Step], keeps_unreadable_lines: bool = True) -> None:
        self.draft.replace_steps(steps, keeps_unreadable_lines)
        self._apply_draft_to([sermon for _, sermon in self._open.values()])

    def take_back(self, made_in: str) -> Step | None:
        """Takes back the last decision that was made on that page."""
        with self.up_to_date():
            last = next((step for step in reversed(self.draft.steps) if step.made_in == made_in), None)
            if last:
                needed_versions = {change.version for change in last.changes}
                versions = [table for table in self.draft.versions.values() if table.version in needed_versions]
                self._replace_steps([step for step in self.draft.steps if step is not last])
                self._taken_back.setdefault(made_in, []).append((last, versions))
            return last

    def redo(self, made_in: str) -> Step | None:
        """Makes the decision again that was last taken back on that page."""
        if not self._taken_back.get(made_in):
            return None
        step, versions = self._taken_back[made_in].pop()
        self._add_step(step, versions)
        return step

    def set_aside(self) -> list[SetAside]:
        """Returns the changes to all sermons that cannot be saved, each with the reason."""
        with self.up_to_date():
            unsavable: list[SetAside] = []
            for name in _sermons_of(self.draft.steps):
                sermon = self.sermon_if_readable(name)
                unsavable += sermon.set_aside if sermon else self._set_aside_for_a_missing_table(name)
            return unsavable

    def _set_aside_for_a_missing_table(self, name: str) -> Iterator[SetAside]:
        for step in self.draft.steps:
            for position, change in enumerate(step.changes):
                if change.sermon == name and change.is_decided:
                    yield SetAside(step.name, position, change, TABLE_IS_GONE)

    def forget_what_is_set_aside(self) -> None:
        with self.up_to_date():
            forgotten: dict[str, list[int]] = {}
            for part in self.set_aside():
                forgotten.setdefault(part.step, []).append(part.position)
            self._replace_steps(_without_changes(self.draft.steps, forgotten), keeps_unreadable_lines=False)

    def save(self) -> Edit:
        """Writes all sermons in one change. If that is refused, the draft stays as it is."""
        with self.up_to_date():
            sermons = list(filter(None, map(self.sermon_if_readable, _sermons_of(self.draft.steps))))
            pages = {step.made_in for step in self.draft.steps}
            files = {
                sermon.name: changed_table(with_proposals_for_saving(sermon, self.suggesting, sermon.name in pages))
                for sermon in sermons
            }
            names = [name for name, file in files.items() if file.before != file.after]
            edit = Edit(self.edition.folder, change_named("review", files=", ".join(names)), list(files.values()))
            saved = _saved_changes(self.draft.steps, sermons)
            if edit.changed:
                earlier_changes = max((record.number for record in records.history(self.edition.folder)), default=0)
                digests = [digest(file.after) for file in edit.changed]
                self.draft.append([BegunSave(earlier_changes, list(files), digests, saved)])
                edit.make()
            self._replace_steps(_steps_left_after_saving(self.draft.steps, saved, list(files)))
            self._taken_back.clear()
            return edit

    def _finish_begun_save(self, begun: BegunSave) -> None:
        """Recovers from a save that was refused or cut short, and takes whatever was saved out of the draft.

        The record of the change says whether the tables have the decisions.
        """
        recovery.recover(self.edition.folder, [files.table for files in self.files.values()])
        later = [record for record in records.history(self.edition.folder) if record.number > begun.earlier_changes]
        finished = [record for record in later if record.state == records.DONE]
        was_saved = any([file.after for file in record.files] == begun.tables for record in finished)
        steps = self.draft.steps
        self._replace_steps(_steps_left_after_saving(steps, begun.saved, begun.sermons) if was_saved else steps)

    def _follow_renamed_tables(self) -> None:
        """Moves the decisions about a missing table to one that has another name but is otherwise just the same."""
        gone = [name for name in _sermons_of(self.draft.steps) if not self._has_table(name)]
        if gone == self._looked_for:
            return
        self._looked_for = gone
        tables = {name: files.table for name, files in self.files.items() if self._has_table(name)}
        by_version = {digest(read_file(path))[:16]: name for name, path in tables.items()}
        new_names = {}
        for change in (change for step in self.draft.steps for change in step.changes):
            if change.sermon in gone and change.version in by_version:
                new_names[change.sermon] = by_version[change.version]
        if new_names:
            self._replace_steps([_with_sermons_renamed(step, new_names) for step in self.draft.steps])

    def _has_table(self, name: str) -> bool:
        return name in self.files and self.files[name].table.is_file()

    def _take_over_hidden_draft(self) -> None:
        """Converts and takes over a draft of release 1.3, once all its tables can be read."""
        path = own_hidden_draft(self.edition.folder)
        if path.exists():
            old_steps, _ = parse_old_steps(read_lines(path))
            names = {change.sermon for step in old_steps for change in step.changes}
            if all(map(self.sermon_if_readable, names)):
                self.take_over(path)

    def take_over(self, path: Path) -> None:
        """Moves another draft's decisions into this one. Those that both drafts have are not made twice."""
        with self.up_to_date():
            old_steps, lines = parse_old_steps(read_lines(path))
            known = {step.name for step in self.draft.steps}
            converter = Converter(self.sermon_if_readable, self.edition)
            for old in (old for old in old_steps if old.name not in known):
                self._add_step(converter.convert(old))
            entries = {line: parse_line(line) for line in lines}
            new: list[Entry] = [entry for entry in entries.values() if isinstance(entry, TableVersion)]
            new += [entry for entry in entries.values() if isinstance(entry, Step) and entry.name not in known]
            self.draft.append(new, [line for line, entry in entries.items() if entry is None])
            retry_while_held(path.unlink)
            self._replace_steps(self.draft.steps)


def _sermons_of(steps: Sequence[Step]) -> list[str]:
    return sorted({change.sermon for step in steps for change in step.changes})


def _saved_changes(steps: Sequence[Step], sermons: Sequence[OpenSermon]) -> dict[str, list[int]]:
    """Returns, by step, the positions of the changes that saving these sermons writes."""
    names = {sermon.name for sermon in sermons}
    set_aside = {(part.step, part.position) for sermon in sermons for part in sermon.set_aside}
    saved: dict[str, list[int]] = {}
    for step in steps:
        for position, change in enumerate(step.changes):
            if change.sermon in names and (step.name, position) not in set_aside:
                saved.setdefault(step.name, []).append(position)
    return saved


def _without_changes(steps: Sequence[Step], removed: Mapping[str, list[int]]) -> list[Step]:
    """Returns the steps without the changes at these positions.

    A step is dropped if only suggestions are left of it.
    """
    remaining = []
    for step in steps:
        if step.name in removed:
            kept = [change for position, change in enumerate(step.changes) if position not in removed[step.name]]
            step = step._replace(changes=tuple(kept))
        if any(change.is_decided for change in step.changes):
            remaining.append(step)
    return remaining


def _steps_left_after_saving(
    steps: Sequence[Step], saved: Mapping[str, list[int]], sermons: Sequence[str]
) -> list[Step]:
    """Returns the steps that stay in the draft after a save.

    What a save has set aside stays set aside, even if a later version of its table would seem to fit it.
    """
    remaining = []
    for step in _without_changes(steps, saved):
        changes = (change._replace(version="") if change.sermon in sermons else change for change in step.changes)
        remaining.append(step._replace(changes=tuple(changes)))
    return remaining


def _with_sermons_renamed(step: Step, new_names: Mapping[str, str]) -> Step:
    changes = tuple(change._replace(sermon=new_names.get(change.sermon, change.sermon)) for change in step.changes)
    return step._replace(made_in=new_names.get(step.made_in, step.made_in), changes=changes)
