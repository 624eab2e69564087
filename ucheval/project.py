"""One way through: from what the user named to settings, workbooks, a report and a dictionary."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from ucheval import cache, progress
from ucheval.checks.report import Report, make_report
from ucheval.checks.survey import Survey, survey
from ucheval.dictionary import Dictionary
from ucheval.edition import Edition
from ucheval.model import Phrase
from ucheval.problems import UchevalError, failure
from ucheval.settings import FILE_NAME, SettingsFile
from ucheval.table.files import Found, WorkbookFile, find_files
from ucheval.table.layout import find_table
from ucheval.table.rows import parse_table

Read = tuple[Survey, list[Phrase]]


@dataclass
class Project:
    edition: Edition
    tables: list[Path]
    found: Found

    @property
    def inputs(self) -> list[Path]:
        return [*self.found.inputs, *filter(None, [self.edition.settings_file, self.edition.print.template])]

    def key(self, file: WorkbookFile) -> str:
        """Names all that a workbook's reading depends on."""
        edition = self.edition
        settings = repr((edition.witnesses, edition.passages, edition.private_use, edition.columns))
        return cache.key(file.path, file.data, settings)

    def check(self) -> Report:
        """Reads only the workbooks that have changed since an earlier run."""
        surveys = []
        for file in progress.shown(self.found.workbooks, "Checking"):
            stored = cache.read(self.key(file))
            surveys.append(Survey.from_json(stored) if stored else self._read(file)[0])
        cache.prune()
        return make_report(surveys, self.found.problems, self.edition)

    def load(self, earlier: dict[str, Read] | None = None) -> tuple[Dictionary, Report]:
        """`earlier` carries the workbooks from one call to the next, so that only changed ones are read."""
        known = {} if earlier is None else earlier
        keys = [self.key(file) for file in self.found.workbooks]
        for stale in known.keys() - keys:
            del known[stale]
        for key, file in progress.shown(zip(keys, self.found.workbooks, strict=True), "Reading", len(keys)):
            if key not in known:
                known[key] = self._read(file)
        cache.prune()
        report = make_report([known[key][0] for key in keys], self.found.problems, self.edition)
        phrases = {id(read): phrases for read, phrases in known.values()}
        return Dictionary(self.edition, [phrases[id(read)] for read in report.surveys]), report

    def _read(self, file: WorkbookFile) -> Read:
        try:
            parsed = parse_table(file, find_table(file, self.edition), self.edition)
        except UchevalError as error:
            return Survey(file.path, list(error.problems)), []
        found = survey(parsed, self.edition)
        cache.write(self.key(file), found.to_json())
        return found, parsed.phrases


def find_settings(named: Path | None, tables: Sequence[Path] = ()) -> SettingsFile:
    """The file that was named, else the one in the current folder, else the one with the tables or just above."""
    if named or Path(FILE_NAME).is_file():
        return SettingsFile(named or Path(FILE_NAME))
    near: dict[Path, Path] = {}
    for table in tables:
        folder = table if table.is_dir() else table.parent
        for path in (folder / FILE_NAME, folder.parent / FILE_NAME):
            if path.is_file():
                near[path.resolve()] = path
                break
    if len(near) > 1:
        first, second, *_ = sorted(near.values())
        raise failure(first, "settings", f"Other tables have their own settings, {second}.", "Choose with --settings.")
    return SettingsFile(next(iter(near.values()), None))


def open_project(tables: Sequence[Path], settings: Path | None) -> Project:
    file = find_settings(settings, tables)
    named = list(tables) or file.tables
    if not named:
        remedy = f"Name workbooks, folders or zip archives, or list them under tables in {FILE_NAME}."
        raise failure(file.path or FILE_NAME, "no-tables", "No tables were given.", remedy)
    found = find_files(named, file.folder)
    return Project(file.edition(found.source_lists), named, found)
