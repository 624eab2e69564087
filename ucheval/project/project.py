"""Opens a project: from what the user named to its settings, its workbooks, a report and a dictionary."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from pathlib import Path
from typing import TypeVar

from ucheval.checks.descriptions import Describer
from ucheval.checks.report import Report, make_report
from ucheval.checks.survey import Survey
from ucheval.dictionary.adapt import Wanted
from ucheval.dictionary.lexicon import Lexicon
from ucheval.model.description import Descriptions, Headword
from ucheval.model.edition import Edition
from ucheval.office.package import WorkbookFile
from ucheval.project.files import FoundFiles, find_files
from ucheval.project.workbook import LoadedWorkbook, load_workbook, survey_workbook
from ucheval.settings.file import SettingsFile
from ucheval.settings.schema import site_url
from ucheval.settings.text import FILE_NAME
from ucheval.system import cache, progress, recovery, workers
from ucheval.system.advice import advice
from ucheval.system.messages import message_language, tr
from ucheval.system.problems import Problem, UchevalError, failure
from ucheval.system.workers import Pool
from ucheval.table.lemma_list import ListSheet, read_lemma_list

Result = TypeVar("Result")

_LAST_LIST: dict[str, dict[str, ListSheet]] = {}


@dataclass
class Project:
    """An edition's settings together with its workbooks, ready to be checked or loaded."""

    edition: Edition
    tables: list[Path]
    found: FoundFiles
    is_whole: bool = True  # The project has all the tables that the settings name.
    # These say what was and was not put back when the project was opened.
    recovered: list[Problem] = field(default_factory=list)

    @property
    def inputs(self) -> list[Path]:
        """The files that the project reads, which no output may overwrite."""
        paths = list(self.found.inputs)
        paths += filter(None, [self.edition.settings_file, self.edition.print.template])
        paths += [font.path for font in self.edition.print.font_files]
        return paths

    @cached_property
    def _cache_keys(self) -> list[str]:
        """The cache key of each workbook, which stands for all that its reading depends on."""
        edition = self.edition
        settings = repr((edition.witnesses, edition.passages, edition.private_use, edition.columns, message_language()))
        return [cache.key(file.path, file.data, settings) for file in self.found.workbooks]

    @property
    def size(self) -> int:
        """The size of all the workbooks, in bytes."""
        return sum(len(file.data) for file in self.found.workbooks)

    def set_site_url(self, url: str) -> None:
        """Sets the address of the published site, in place of the one in the settings. Nothing is published."""
        try:
            self.edition = replace(self.edition, url=site_url(url))
        except ValueError as error:
            raise failure("--url", "settings", f"{error}.", tr("Give the site's full address.")) from None

    def check(self) -> Report:
        """Checks the tables, and returns the report.

        Reads only the workbooks that have changed since an earlier run.
        """
        files = dict(zip(self._cache_keys, self.found.workbooks, strict=True))
        surveys = {key: Survey.from_json(stored) for key in files if (stored := cache.read(key))}
        changed = {key: file for key, file in files.items() if key not in surveys}
        with workers.pool(sum(len(file.data) for file in changed.values())) as pool:
            surveys |= self._run_on_each_workbook(survey_workbook, changed, pool)
        return self._make_report(surveys)[0]

    def load(
        self,
        pool: Pool | None = None,
        earlier: dict[str, LoadedWorkbook] | None = None,
        wanted: Wanted = Wanted.ALL,
        compared: list[Problem] | None = None,
    ) -> tuple[Lexicon, Report]:
        """Reads the tables, and returns the dictionary with the report.

        `earlier` carries the workbooks from one call to the next, so that only changed ones are read.
        """
        files = dict(zip(self._cache_keys, self.found.workbooks, strict=True))
        known = {} if earlier is None else earlier
        for stale in known.keys() - files.keys():
            del known[stale]
        changed = {key: file for key, file in files.items() if key not in known}
        known |= self._run_on_each_workbook(
            partial(load_workbook, wanted=wanted, with_records=earlier is not None), changed, pool
        )
        report, descriptions = self._make_report({key: known[key].survey for key in files}, compared)
        tables = {id(loaded.survey): loaded.table for loaded in known.values()}
        used_letters: set[str] = set()
        for survey in report.surveys:
            used_letters.update(*survey.letters.values())
        letters = "".join(sorted(used_letters))
        return Lexicon(self.edition, [tables[id(survey)] for survey in report.surveys], letters, descriptions), report

    def _run_on_each_workbook(
        self,
        work: Callable[[Edition, str, WorkbookFile], Result],
        files: dict[str, WorkbookFile],
        pool: Pool | None,
    ) -> dict[str, Result]:
        waiting = [workers.start(pool, work, self.edition, key, file) for key, file in files.items()]
        results = (result() for result in waiting)
        return dict(zip(files, progress.with_progress_bar(results, tr("Reading"), len(files)), strict=True))

    def _make_report(
        self, surveys: dict[str, Survey], compared: list[Problem] | None = None
    ) -> tuple[Report, Descriptions]:
        cache.prune()
        problems, descriptions = self._read_descriptions(surveys.values())
        in_order = [surveys[key] for key in self._cache_keys]
        return make_report(in_order, self.found.problems + problems, self.edition, compared), descriptions

    def _cached_lemma_list(self, file: WorkbookFile) -> dict[str, ListSheet]:
        """Returns the sheets of the list of lemmas, which are read anew only when it or the settings have changed."""
        edition = self.edition
        key = cache.key(file.path, file.data, repr((edition.languages, edition.private_use, edition.lemma_columns)))
        if key + message_language() not in _LAST_LIST:
            _LAST_LIST.clear()
            _LAST_LIST[key + message_language()] = read_lemma_list(file, edition)
        return _LAST_LIST[key + message_language()]

    def _read_descriptions(self, surveys: Collection[Survey]) -> tuple[list[Problem], Descriptions]:
        """Returns the problems in the list of lemmas, and the descriptions that it gives."""
        file = self.found.lemma_list
        if file is None:
            return [], {}
        lemmas = {Headword(language, lemma) for survey in surveys for language, _, lemma, _, _ in survey.tallies}
        is_whole = self.is_whole and all(survey.content for survey in surveys)
        try:
            sheets = self._cached_lemma_list(file)
            describer = Describer(file.path, sheets, lemmas, is_whole, self.edition)
        except UchevalError as error:
            return list(error.problems), {}
        return describer.problems, describer.descriptions


def find_settings(named: Path | None, tables: Sequence[Path] = ()) -> SettingsFile:
    return SettingsFile(settings_path(named, tables))


def settings_path(named: Path | None, tables: Sequence[Path]) -> Path | None:
    """Finds the settings file: the one named, or else that in the current folder, or else that near the tables."""
    if named or Path(FILE_NAME).is_file():
        return named or Path(FILE_NAME)
    near: dict[Path, Path] = {}
    for table in tables:
        folder = table if table.is_dir() else table.parent
        for path in (folder / FILE_NAME, folder.parent / FILE_NAME):
            if path.is_file():
                near[path.resolve()] = path
                break
    if len(near) > 1:
        first, second, *_ = sorted(near.values())
        raise failure(
            first,
            "settings",
            tr("Other tables have their own settings, {second}.", second=second),
            advice("choose-settings"),
        )
    return next(iter(near.values()), None)


def enclosing_settings(path: Path) -> Path | None:
    """Finds the settings file of the project in which a file or folder lies, however deep."""
    folders = (path, path.parent, *path.resolve().parents)
    return next((folder / FILE_NAME for folder in folders if (folder / FILE_NAME).is_file()), None)


def recover_project(settings: Path | None, tables: Sequence[Path] = ()) -> list[Problem]:
    """Puts back what a killed run left half done, and says what was and was not."""
    folder = settings.parent if settings else Path()
    return recovery.recover(folder, [*tables, *own_tables(settings)])


def own_tables(settings: Path | None) -> list[Path]:
    """Returns the tables that the settings name.

    The list is empty if the settings cannot be read, since they may be just what has to be put back.
    """
    try:
        return SettingsFile(settings).tables
    except UchevalError:
        return []


def open_project(tables: Sequence[Path], settings: Path | None) -> Project:
    """Puts back what a killed run left half done, and then reads the settings and finds the workbooks."""
    path = settings_path(settings, tables)
    recovered = recover_project(path, tables)
    try:
        project = _read_project(tables, find_settings(settings, tables))
    except UchevalError as error:
        raise UchevalError(*recovered, *error.problems) from None
    project.recovered = recovered
    project.found.problems += recovered
    return project


def _read_project(tables: Sequence[Path], file: SettingsFile) -> Project:
    named = list(tables) or file.tables
    if not named:
        remedy = advice("name-the-tables", file_name=FILE_NAME)
        raise failure(file.path or FILE_NAME, "no-tables", tr("No tables were given."), remedy)
    found = find_files(named, file.folder, file.languages.values())
    edition = file.edition(found.source_lists)
    found.problems += file.problems
    given = [path.resolve() for path in named]
    is_whole = all(any(map(table.resolve().is_relative_to, given)) for table in file.tables)
    return Project(edition, named, found, is_whole)
