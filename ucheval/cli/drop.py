"""Runs `ucheval PATH...`, which does what is usual for each file or folder that is dropped on the program."""

from argparse import Namespace
from contextlib import chdir
from functools import partial
from pathlib import Path

from ucheval.cli.arguments import parse
from ucheval.cli.commands import serve
from ucheval.cli.table_commands import extract, show_and_make
from ucheval.cli.telling import approve, print_to_stderr, run_and_report_errors
from ucheval.editing.change import Edit
from ucheval.editing.new_sermon import add_sermon
from ucheval.editing.sermon_sources import sermon_sources
from ucheval.editing.sermons import kept_sources
from ucheval.export.docx.documents import list_names
from ucheval.export.publish import publish_documents
from ucheval.office.package import WorkbookFile
from ucheval.prepare.source_or_transcription import is_source
from ucheval.prepare.source_text import SOURCES
from ucheval.prepare.sources import sources_named_for, sources_of
from ucheval.project.files import WORKBOOKS
from ucheval.project.project import Project, enclosing_settings, find_settings, open_project
from ucheval.settings.file import SettingsFile
from ucheval.settings.text import FILE_NAME
from ucheval.system.change_names import change_named
from ucheval.system.folders import expand_patterns, files_in
from ucheval.system.messages import tr
from ucheval.system.problems import Problem, UchevalError


def drop(options: Namespace) -> int:
    """Does what is usual for each path, and returns the worst exit code.

    One bad file does not stop the others. A folder's desk is opened last.
    """
    paths = sorted(expand_patterns(options.paths), key=Path.is_dir)
    sources = [path for path in paths if _is_source(path, _settings_for(path, options.project))]
    others = [path for path in paths if path not in sources]
    waiting = list(sources)
    codes = []

    def handle_path(path: Path) -> None:
        settings = _settings_for(path, options.project)
        own_sources = _sources_dropped_with(path, others, sources, settings)
        if path.is_file() and path.name != FILE_NAME:
            waiting[:] = [source for source in waiting if source not in own_sources]
        _handle_dropped_file(path, own_sources, settings)

    codes += [
        run_and_report_errors(partial(handle_path, path)) for path in others if path.is_file() or not path.exists()
    ]
    codes += [
        run_and_report_errors(partial(_keep_sources, [path], _settings_for(path, options.project))) for path in waiting
    ]
    codes += [run_and_report_errors(partial(_open_desk, path)) for path in others if path.is_dir()]
    return max(codes)


def _sources_dropped_with(path: Path, others: list[Path], sources: list[Path], settings: Path | None) -> list[Path]:
    """Chooses the dropped sources that belong to this file.

    A sermon that is dropped alone gets all the sources, except those that are named for a table of the edition.
    """
    named = sources_named_for(path, sources, others=others)
    if len(others) > 1:
        return named
    if len(sources) < 2 or not settings or not find_settings(settings).tables:
        return sources
    project = open_project([], settings)
    print_to_stderr(project.recovered)
    return [source for source in sources if source in named or not _table_for(source, project)]


def _table_for(source: Path, project: Project) -> WorkbookFile | None:
    """Finds the table to which a source text belongs."""
    return next((file for file in project.found.workbooks if sources_of(file, [source], project.edition)), None)


def _is_source(path: Path, settings: Path | None) -> bool:
    try:
        return path.suffix.lower() in SOURCES and is_source(path, SettingsFile(settings).edition({}))
    except UchevalError:
        return False  # The faulty settings are told of when the file is dealt with.


def _settings_for(path: Path, project: Path | None) -> Path | None:
    """Finds the settings of the project in which a dropped file lies, or else those of the given project."""
    return enclosing_settings(path) or enclosing_settings(project or Path())


def _open_desk(folder: Path) -> None:
    settings = enclosing_settings(folder)
    if settings:
        is_project = settings.parent.resolve() == folder.resolve() and find_settings(settings).tables
        serve(Namespace(tables=[] if is_project else [folder], settings=settings, port=None, open=True))
        return
    has_tables = any(path.suffix.lower() in (*WORKBOOKS, ".zip") for path in files_in(folder))
    with chdir(folder):  # The settings, and all else that the desk makes, go into this folder.
        serve(Namespace(tables=[Path()] if has_tables else [], settings=None, port=None, open=True))


def _handle_dropped_file(path: Path, sources: list[Path], settings: Path | None) -> None:
    """Opens the desk for a settings file, makes a table of a transcription, or writes the lists of a table."""
    is_document = path.suffix.lower() in SOURCES
    folders = find_settings(settings).tables if settings else []
    is_in_the_edition = any(path.resolve().is_relative_to(folder.resolve()) for folder in folders) and not is_document
    if path.name == FILE_NAME:
        _open_desk(path.parent)
    elif sources and is_in_the_edition:
        _keep_sources(sources, settings, path)
    elif folders and (is_document or sources):
        project = open_project([], settings)
        print_to_stderr(project.recovered)
        show_and_make(add_sermon(project, path, sources), write=True)
    elif is_document:
        arguments = [f"--source={source}" for source in sources]
        arguments += [f"--settings={settings}"] if settings else []
        extract(parse(["extract", *arguments, "--", str(path)]))
    elif sources:
        _keep_sources(sources, None)
    else:
        project = open_project([path], enclosing_settings(path))
        targets = {name: path.with_name(f"{path.stem}-{name}") for name in list_names(project.edition)}
        publish_documents(project, targets, partial(approve, project, dropped=True))
        first, second = targets.values()
        print(tr("Wrote {first} and {second}.", first=first, second=second.name))


def _keep_sources(given: list[Path], settings: Path | None, table: Path | None = None) -> None:
    """Copies source texts into the project, for the table to which they belong.

    A table that is there already is changed only once the change has been shown, at the desk.
    """
    project = open_project([], settings) if settings else None
    print_to_stderr(project.recovered if project else ())
    file = None
    if project and table:
        file = next((file for file in project.found.workbooks if Path(file.path).resolve() == table.resolve()), None)
    elif project:
        file = _table_for(given[0], project)
    if not project or not file:
        cause = tr("It is a source text, and no edition has a table for it.")
        remedy = tr("Drop it together with its transcription, or make an edition and add the sermon at the desk.")
        raise UchevalError(*(Problem(str(path), "", "greek-source", cause, remedy) for path in given))
    sources = sermon_sources(file.name, kept_sources(file, project.edition), given, project.edition)
    remark = tr("To have it suggested in {file}, open the desk and choose “Suggest again”.", file=file.name)
    what = change_named("add-file", file=", ".join(path.name for path in given))
    show_and_make(Edit(project.edition.folder, what, sources.changes, [*sources.remarks, remark]), write=True)
