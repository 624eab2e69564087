"""Adds a sermon to an edition, from its transcription or its table."""

from collections.abc import Callable, Iterable, Sequence
from pathlib import Path

from ucheval.editing.change import ChangedFile, Edit
from ucheval.editing.copies import same_sermon
from ucheval.editing.file_names import plain_name
from ucheval.editing.second_manuscript import refuse_a_second_manuscript
from ucheval.editing.sermon_sources import SermonSources, sermon_sources
from ucheval.editing.sermons import project_teachers, suggest_from, summary
from ucheval.model.address import parse_address
from ucheval.model.edition import Edition
from ucheval.office.package import WorkbookFile
from ucheval.prepare.extract import read_documents, with_sources, without_sources
from ucheval.prepare.source_or_transcription import is_source
from ucheval.prepare.sources import KEPT_SOURCES, sources_in, sources_of_sermon
from ucheval.prepare.teachers import Teachers
from ucheval.prepare.transcription import read_transcription
from ucheval.project.files import WORKBOOKS, read_workbook
from ucheval.project.project import Project
from ucheval.system.advice import advice
from ucheval.system.change_names import change_named
from ucheval.system.messages import tr
from ucheval.system.problems import Problem, UchevalError, failure
from ucheval.table.layout import find_table


class AlreadyThere(UchevalError):
    def __init__(self, given: Path, table: WorkbookFile) -> None:
        cause = tr("This sermon is there already, as {file}, which may hold months of work.", file=table.name)
        remedy = tr("On its page at the desk you can compare it with a copy, or remove it.")
        super().__init__(Problem(str(given), "", "output", cause, remedy))
        self.table = table


def is_table(path: Path) -> bool:
    return path.suffix.lower() in WORKBOOKS


def table_file(path: Path) -> WorkbookFile:
    return WorkbookFile(str(path), plain_name(path.name), read_workbook(path))


def are_swapped(given: Path, source: Path, edition: Edition) -> bool:
    def is_a_sermon(path: Path) -> bool:
        if is_table(path):
            return True
        try:
            read_transcription(path, "", edition.witnesses[edition.translation.key])
        except UchevalError:
            return False
        return not is_source(path, edition)

    return is_a_sermon(source) and not is_a_sermon(given)


def _tables_folder(project: Project) -> Path:
    for path in project.tables:
        if path.is_dir() or not path.suffix:
            return path
    cause, remedy = tr("No folder is named under tables."), advice("name-a-folder-of-tables")
    raise failure(project.edition.settings_file or "", "settings", cause, remedy)


def _refuse_a_second_one(project: Project, given: Path, addresses: Iterable[str]) -> None:
    """Under whichever name, both would be indexed."""
    if found := same_sermon(addresses, project.check().surveys):
        raise AlreadyThere(given, next(file for file in project.found.workbooks if file.path == found.path))


def _free_path(folder: Path, name: str) -> Path:
    if any(is_table(path) and path.stem.casefold() == Path(name).stem.casefold() for path in folder.glob("*")):
        cause = tr("Another sermon has a table of this name.")
        raise failure(folder / name, "output", cause, tr("Give the new file another name."))
    return folder / name


def _sources(project: Project, table: Path, addresses: Iterable[str], given: Sequence[Path]) -> SermonSources:
    """The given ones, together with those that the project keeps already for this sermon."""
    if not given:
        return SermonSources()
    sermon = next((address.sermon for address in map(parse_address, addresses) if address), "")
    kept = sources_of_sermon(table, sermon, sources_in(project.edition.folder / KEPT_SOURCES))
    return sermon_sources(table.name, kept, given, project.edition)


def add_sermon(
    project: Project,
    given: Path,
    source_files: Sequence[Path],
    sermon: str | None = None,
    teachers_of: Callable[[Project], Teachers] = project_teachers,
    is_a_sermon_of_its_own: bool = False,
) -> Edit:
    """Unless it is said to be a sermon of its own, a transcription that is a copy of another sermon is refused."""
    edition, folder = project.edition, _tables_folder(project)
    remarks: list[object] = []
    if is_table(given):
        file = table_file(given)
        typed = [record.cells.get(edition.columns.address, "") for record in find_table(file, edition).records]
        _refuse_a_second_one(project, given, typed)
        path, data = _free_path(folder, file.name), file.data
        sources = _sources(project, path, typed, source_files)
        if sources.files:
            (aligned,), problems = suggest_from([file], [sources], teachers_of(project), edition)
            data, remarks = aligned.workbook, [*problems, summary(file.name, aligned)]
    else:
        teachers, name = teachers_of(project), plain_name(f"{given.stem}.xlsx")
        if not is_a_sermon_of_its_own:
            refuse_a_second_manuscript(project, given, teachers.phrases)
        (item,) = read_documents([given], folder / name, sermon, True, edition)
        addresses = [word.address for word in item.words]
        _refuse_a_second_one(project, given, addresses)
        path = _free_path(folder, name)
        sources = _sources(project, path, addresses, source_files)
        if sources.files:
            item, data = with_sources(item, sources.files, teachers, edition, sources.new)
        else:
            (data,) = without_sources([item], teachers, edition)
        remarks = [*item.problems, *sources.problems]
    files = [ChangedFile(path, None, data, []), *sources.changes]
    return Edit(edition.folder, change_named("add-file", file=path.name), files, [*map(str, remarks), *sources.remarks])
