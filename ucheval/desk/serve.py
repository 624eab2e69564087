"""Keeps the desk and the preview up to date for as long as they are served. The desk always comes first."""

import gc
import traceback
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path

from ucheval.checks.report import Report
from ucheval.desk.app import desk_app
from ucheval.desk.changes import changes, entry_texts, touched_lemmas
from ucheval.desk.desk import Desk
from ucheval.desk.preview import Preview
from ucheval.desk.server import serving
from ucheval.desk.state import DeskState, Publishing
from ucheval.desk.watcher import Watcher
from ucheval.dictionary.lexicon import Lexicon
from ucheval.prepare.sources import KEPT_SOURCES
from ucheval.project.project import Project, find_settings
from ucheval.project.workbook import LoadedWorkbook
from ucheval.settings.text import FILE_NAME
from ucheval.system import progress, workers
from ucheval.system.desktop import open_in_browser
from ucheval.system.locks import Locked
from ucheval.system.messages import tr
from ucheval.system.problems import Problem, UchevalError, problem_of
from ucheval.system.scratch import scratch_folder
from ucheval.system.workers import Pool
from ucheval.table.lemma_list import LIST_NAMES


@dataclass
class Serving:
    tables: Sequence[Path]
    settings: Path | None
    tell_report: Callable[[Project, Report], None]
    tell: Callable[[Iterable[Problem]], None]
    _watcher: Watcher = field(default_factory=lambda: Watcher([]))
    _loaded: dict[str, LoadedWorkbook] = field(default_factory=dict)
    _shown: Lexicon | None = None  # what the preview was last made from
    _shown_files: set[str] = field(default_factory=set)

    def run(self, port: int | None, in_browser: bool) -> None:
        self._watch()
        with scratch_folder() as work:
            preview = Preview(work)
            state = DeskState(self.tables, self.settings, preview.folder)
            with serving(desk_app(state), port) as url:
                if in_browser:
                    open_in_browser(f"{url}desk/")
                self._renew(state, url, preview)
                print(tr("The site is at {url} and is renewed when a table is saved. Stop with Ctrl-C.", url=url))
                print(tr("The desk is at {url}desk/", url=url), flush=True)
                while True:
                    gc.collect()
                    self._watcher.wait(until=partial(_is_waiting, state))
                    if state.publishing and _is_waiting(state):
                        _publish(state.publishing, state)
                    if not self._renew(state, url, preview):
                        print(tr("The site stays as it was until the next save."), flush=True)
                    elif not self._watcher.changed():
                        print(tr("The site is up to date."), flush=True)

    def _watch(self) -> None:
        """Raises only where the settings that were named are not there."""
        near = [folder / FILE_NAME for table in self.tables for folder in (table, table.parent, table.parent.parent)]
        paths = [Path(FILE_NAME), Path("mkdocs.yml"), *near, *self.tables, *filter(None, [self.settings])]
        try:
            file = find_settings(self.settings, self.tables)
        except UchevalError:
            if self.settings and not self.settings.exists():
                raise
        else:
            named = self.tables or file.tables
            lists = [language.source_list for language in file.languages.values()]
            paths += file.language_files
            paths += [*named, *(table.parent / name for table in named for name in lists)]
            paths += [
                file.folder / name
                for name in ("mkdocs.yml", "site_src", "templates", *LIST_NAMES, KEPT_SOURCES, *lists)
            ]
        self._watcher.watch(dict.fromkeys(paths))

    def _renew(self, state: DeskState, url: str, preview: Preview) -> bool:
        """Tells whether the site follows the tables."""
        found: list[Problem] = []
        desk = Desk(Report([], []), site_is_behind=self._shown is not None)
        try:
            self._watch()
            if not state.has_edition:
                return True
            project = state.project()
            project.publish_at(url)
            with workers.pool(0 if self._loaded else project.size) as pool:
                desk, touched = self._read(project, pool, state.desk)
                state.desk = desk
                if desk.lexicon and desk.report.surveys and not desk.site_is_behind:
                    found = preview.update(
                        desk.lexicon, touched, lambda: self._watcher.changed() or _is_waiting(state), pool
                    )
                    found = [problem for problem in found if problem.code not in project.edition.ignore]
        except Exception as error:
            found = _problems_of(error)
        if found:
            self.tell(found)
            problems = sorted([*desk.report.problems, *found], key=lambda problem: problem.level != "error")
            state.desk = replace(desk, report=replace(desk.report, problems=problems))
        return not desk.site_is_behind and not any(problem.stops for problem in found)

    def _read(self, project: Project, pool: Pool | None, earlier: Desk | None) -> tuple[Desk, set[str]]:
        lexicon, report = project.load(pool, self._loaded)
        self.tell_report(project, report)
        loaded = {workbook.survey.path: workbook for workbook in self._loaded.values()}
        desk = Desk(report, lexicon, project.found.workbooks, loaded)
        # A workbook that is being saved must not take its sermon off the site.
        lost = {problem.file for problem in report.problems if problem.kind.loses_file} & self._shown_files
        if lost or (self._shown and not report.surveys):
            return replace(desk, site_is_behind=True), set()
        touched: set[str] = set()
        if self._shown and self._shown.edition.other == lexicon.edition.other:
            touched = touched_lemmas(self._shown.tables, lexicon.tables)
            touched |= {lemma for (_, lemma), _ in self._shown.descriptions.items() ^ lexicon.descriptions.items()}
            before = entry_texts(self._shown, touched)
            self._shown = None  # two sets of entries at once would take much memory
            if earlier:
                earlier.lexicon = None
            desk.changes = changes(before, entry_texts(lexicon, touched), lexicon.edition.source.key)
        self._shown, self._shown_files = lexicon, {survey.path for survey in report.surveys}
        return desk, touched


def _problems_of(error: Exception) -> list[Problem]:
    """Whatever goes wrong, the desk stays, and says so."""
    if isinstance(error, UchevalError):
        return list(error.problems)
    if isinstance(error, OSError):
        return [problem_of(error)]
    traceback.print_exception(error)
    cause = tr("ucheval has a fault of its own: {error}.", error=repr(error))
    return [Problem("ucheval", "", "output", cause, tr("Please report it, with the text in the program's window."))]


def _is_waiting(state: DeskState) -> bool:
    return state.publishing is not None and not state.publishing.is_done


def _publish(job: Publishing, state: DeskState) -> None:
    def hear(label: str, share: float) -> None:
        job.label, job.share = label, share

    listening = progress.listener.set(hear)
    try:
        job.written, job.problems = job.work()
    except Locked as error:
        job.problems, job.is_locked, state.locked = list(error.problems), True, error.path
    except Exception as error:
        job.problems = _problems_of(error)
    finally:
        progress.listener.reset(listening)
        job.is_done = True
