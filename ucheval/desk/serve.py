"""Keeps the desk and the preview up to date for as long as they are served."""

import gc
import traceback
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime
from functools import partial
from itertools import count
from pathlib import Path

from ucheval.checks.report import Report
from ucheval.desk.app import desk_app
from ucheval.desk.changes import Changes, entry_texts, touched_lemmas
from ucheval.desk.desk import Desk
from ucheval.desk.inputs import MKDOCS_SETTINGS, OWN_PAGES, dictionary_inputs
from ucheval.desk.preview import Preview
from ucheval.desk.publishing import obstacles_now, publish_now
from ucheval.desk.server import serving
from ucheval.desk.state import DeskState, PublishingJob
from ucheval.desk.watcher import Watcher
from ucheval.dictionary.lexicon import Lexicon
from ucheval.prepare.lemmas.fetch import FOLDER
from ucheval.prepare.sources import KEPT_SOURCES
from ucheval.project.project import Project, find_settings
from ucheval.project.workbook import LoadedWorkbook
from ucheval.system import progress, workers
from ucheval.system.desktop import open_in_browser
from ucheval.system.locks import Locked
from ucheval.system.messages import tr
from ucheval.system.problems import Problem, UchevalError, problem_of
from ucheval.system.scratch import scratch_folder

_SECONDS_BEFORE_COMPARING = 0.6
_SECONDS_BEFORE_COLLECTING = 2
_MOST_UNCOLLECTED = 4  # Garbage is collected at least once in so many saves.


@dataclass
class Serving:
    """One run of `ucheval serve`: the web server, and the loop that reads the tables again after each save."""

    tables: Sequence[Path]
    settings: Path | None
    tell_report: Callable[[Project, Report], None]
    tell: Callable[[Iterable[Problem]], None]
    _watcher: Watcher = field(default_factory=lambda: Watcher([]))
    _loaded: dict[str, LoadedWorkbook] = field(default_factory=dict)
    _shown_files: set[str] = field(default_factory=set)  # The preview was last made from these files.

    def run(self, port: int | None, in_browser: bool) -> None:
        self._watch_inputs()
        state = DeskState(self.tables, self.settings)
        has_work = partial(_has_publishing_job, state)
        with scratch_folder() as work, serving(desk_app(state), port) as url:
            if in_browser:
                open_in_browser(f"{url}desk/")
            self._renew(state, url, work)
            print(tr("The site is at {url} and is renewed when a table is saved. Stop with Ctrl-C.", url=url))
            print(tr("The desk is at {url}desk/", url=url), flush=True)
            for save in count():
                # Collecting stops everything for a second, so it waits until the editor has seen the new page.
                if (
                    self._watcher.stays_still(_SECONDS_BEFORE_COLLECTING, has_work)
                    or save % _MOST_UNCOLLECTED == _MOST_UNCOLLECTED - 1
                ):
                    gc.collect()
                self._watcher.wait(until=has_work)
                if state.publishing and has_work():
                    _publish(state.publishing, state)
                if not self._renew(state, url, work):
                    print(tr("The site stays as it was until the next save."), flush=True)
                elif not self._watcher.changed():
                    print(tr("The site is up to date."), flush=True)

    def _watch_inputs(self) -> None:
        """Tells the watcher which files to watch.

        Raises an error only if the settings that were named are not there.
        """
        paths = [Path(MKDOCS_SETTINGS), *dictionary_inputs(self.tables, self.settings)]
        try:
            file = find_settings(self.settings, self.tables)
        except UchevalError:
            if self.settings and not self.settings.exists():
                raise
        else:
            paths += [file.folder / name for name in (MKDOCS_SETTINGS, OWN_PAGES, KEPT_SOURCES, FOLDER)]
        self._watcher.watch(dict.fromkeys(paths))

    def _renew(self, state: DeskState, url: str, work: Path) -> bool:
        """Renews the desk and the preview from the files, and tells whether the site now follows the tables."""
        earlier = state.desk
        further_problems = list[Problem]()
        desk = Desk(Report([], []), site_is_behind=state.preview is not None)
        try:
            self._watch_inputs()
            if not state.has_edition:
                return True
            project = state.project()
            project.set_site_url(url)
            desk = self._load_desk(project, earlier)
            if desk.lexicon and desk.report.surveys and not desk.site_is_behind:
                self._renew_preview(desk.lexicon, desk, state, work)
            state.desk = desk
            if earlier:  # The findings that need all the tables come a moment later.
                self._watcher.stays_still(_SECONDS_BEFORE_COMPARING, partial(_has_publishing_job, state))
            if earlier and not self._watcher.changed():
                desk = state.desk = replace(desk, report=project.load(None, self._loaded)[1])
            self.tell_report(project, desk.report)
            if state.preview and not desk.site_is_behind:
                further_problems = [
                    problem for problem in state.preview.problems() if problem.code not in project.edition.ignore
                ]
        except Exception as error:
            further_problems = _problems_of(error)
        if further_problems:
            self.tell(further_problems)
            problems = [*desk.report.problems, *further_problems]
            problems.sort(key=lambda problem: problem.level != "error")
            state.desk = replace(desk, report=replace(desk.report, problems=problems))
        return not desk.site_is_behind and not any(problem.stops for problem in further_problems)

    def _load_desk(self, project: Project, earlier: Desk | None) -> Desk:
        with workers.pool(0 if self._loaded else project.size) as pool:
            lexicon, report = project.load(pool, self._loaded, compared=earlier.report.compared if earlier else None)
        loaded = {workbook.survey.path: workbook for workbook in self._loaded.values()}
        # A workbook that is being saved must not take its sermon off the site.
        lost = {problem.file for problem in report.problems if problem.kind.loses_file} & self._shown_files
        is_behind = bool(lost or (self._shown_files and project.found.workbooks and not report.surveys))
        return Desk(report, lexicon, project.found.workbooks, loaded, site_is_behind=is_behind)

    def _renew_preview(self, lexicon: Lexicon, desk: Desk, state: DeskState, work: Path) -> None:
        """Makes the preview of the new dictionary, and notes which entries have changed since the last one."""
        earlier = state.preview
        state.preview = Preview(lexicon, work, earlier.frame if earlier else None)
        state.saves += 1
        desk.line_urls = state.preview.site.layout.urls
        self._shown_files = {survey.path for survey in desk.report.surveys}
        if earlier and (earlier_lexicon := earlier.site.lexicon).edition.other == lexicon.edition.other:
            touched = touched_lemmas(earlier_lexicon.tables, lexicon.tables)
            touched |= {lemma for (_, lemma), _ in earlier_lexicon.descriptions.items() ^ lexicon.descriptions.items()}
            before = entry_texts(earlier_lexicon, touched)
            after = entry_texts(lexicon, touched)
            desk.changes = Changes(before, after, lexicon.edition.source.key)


def _problems_of(error: Exception) -> list[Problem]:
    """Turns any exception into problems, so that the desk stays up and says what went wrong."""
    if isinstance(error, UchevalError):
        return list(error.problems)
    if isinstance(error, OSError):
        return [problem_of(error)]
    traceback.print_exception(error)
    cause = tr("ucheval has a fault of its own: {error}.", error=repr(error))
    return [Problem("ucheval", "", "output", cause, tr("Please report it, with the text in the program's window."))]


def _has_publishing_job(state: DeskState) -> bool:
    return state.publishing is not None and not state.publishing.is_done


def _publish(job: PublishingJob, state: DeskState) -> None:
    def hear(label: str, share: float) -> None:
        job.label = label
        job.share = share

    listening = progress.listener.set(hear)
    try:
        publish_now(job, state)
    except Locked as error:
        job.problems = list(error.problems)
        job.is_locked = True
        state.locked = error.path
    except Exception as error:
        job.problems = _problems_of(error)
    finally:
        progress.listener.reset(listening)
        job.obstacles = obstacles_now(job)
        job.time = f"{datetime.now():%Y-%m-%d %H:%M}"
        job.is_done = True
