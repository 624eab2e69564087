"""Adds a sermon to an edition, and suggests the source in its tables."""

import re
from collections.abc import Sequence
from pathlib import Path

from ucheval.dictionary.adapt import Wanted
from ucheval.editing.change import ChangedFile, Edit, changed_workbook
from ucheval.model.edition import Edition
from ucheval.model.rows import Phrase
from ucheval.office.lookups import CellPlace
from ucheval.office.package import WorkbookFile, read_file
from ucheval.prepare.align import Aligned, align_tables
from ucheval.prepare.aligner import Aligner
from ucheval.prepare.extract import read_documents, with_source
from ucheval.prepare.new_table import new_table
from ucheval.prepare.source_text import read_source
from ucheval.prepare.sources import KEPT_SOURCES, source_of, sources_in
from ucheval.prepare.teachers import Teachers, read_lists
from ucheval.project.files import WORKBOOKS, read_workbook
from ucheval.project.project import Project
from ucheval.system import workers
from ucheval.system.messages import tr
from ucheval.system.problems import Problem, UchevalError, failure
from ucheval.table.layout import find_table
from ucheval.table.rows import parse_table

_NOT_IN_A_NAME = re.compile(
    r'[\x00-\x1f<>:"|?*]|^(?:[.~$ ]+|(?=(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$)))', re.IGNORECASE
)


def plain_name(typed: str) -> str:
    """A file's name that leads to no other folder, and that every system allows."""
    name = Path(_NOT_IN_A_NAME.sub("_", re.split(r"[/\\]", typed)[-1]).rstrip(". ") or "_")
    return name.stem[:80] + name.suffix[:10]


def confirmed_phrases(project: Project) -> list[Phrase]:
    """What can be read. A mistake in one table is no reason to go without suggestions."""
    with workers.pool(project.size) as pool:
        return list(project.load(pool, wanted=Wanted.ROWS)[0].phrases)


def project_teachers(project: Project) -> Teachers:
    return Teachers(confirmed_phrases(project), read_lists(project.edition))


def summary(file: object, aligned: Aligned) -> str:
    return tr(
        "{file}: {sure:,} suggestions, {less_sure:,} less sure ones, and {left:,} words of the source in the notes.",
        file=file,
        sure=aligned.sure,
        less_sure=aligned.less_sure,
        left=aligned.left_over,
    )


def _sources_of(tables: Sequence[WorkbookFile], named: Path | None, edition: Edition) -> list[Path | None]:
    """`named` is a folder with each table's source, or the source of one table. Without it, a table may have none."""
    if named is None:
        kept = sources_in(edition.folder / KEPT_SOURCES)
        return [source_of(file, kept, edition) for file in tables]
    if not named.is_dir():
        if len(tables) > 1:
            cause = tr("It is no folder, and there are several tables.")
            raise failure(named, "greek-source", cause, tr("Name the folder of their sources."))
        return [named]
    sources = [source_of(file, sources_in(named), edition) for file in tables]
    if lacking := [file for file, source in zip(tables, sources, strict=True) if not source]:
        cause = tr("Its source is not in {folder}.", folder=named)
        remedy = tr("Give the source the table's name, or the sermon's number.")
        raise UchevalError(*(Problem(file.path, "", "greek-source", cause, remedy) for file in lacking))
    return sources


def _with_their_own_rows(teachers: Teachers, tables: Sequence[WorkbookFile], edition: Edition) -> Teachers:
    """A lemma that has been typed for one word is then suggested for the others like it."""
    known, phrases = {phrase[0].workbook for phrase in teachers.phrases}, list(teachers.phrases)
    for file in tables:
        if file.name not in known:
            phrases += parse_table(file, find_table(file, edition), edition).phrases
    return Teachers(phrases, teachers.lists)


def suggest_source(
    tables: Sequence[WorkbookFile], source_file: Path | None, teachers: Teachers, edition: Edition
) -> tuple[list[Aligned], list[Problem]]:
    """Also gives what the sources left out, and the tables that have none."""
    sources = _sources_of(tables, source_file, edition)
    texts = {source: read_source(source, edition) for source in sources if source}
    problems = [problem for text in texts.values() for problem in text.problems]
    for file in (file for file, source in zip(tables, sources, strict=True) if not source):
        cause = tr("It has no source in {folder}, so only lemmas are suggested.", folder=edition.folder / KEPT_SOURCES)
        problems.append(Problem(file.path, "", "suggested-from", cause))
    aligner = Aligner(_with_their_own_rows(teachers, tables, edition), edition)
    passages = [aligner.passage(source, texts[source].words) if source else None for source in sources]
    return align_tables(list(zip(tables, passages, strict=True)), aligner, edition), problems


def align_in_place(
    project: Project, tables: Sequence[WorkbookFile], source_file: Path | None, teachers: Teachers
) -> Edit:
    aligned, problems = suggest_source(tables, source_file, teachers, project.edition)
    names = ", ".join(file.name for file in tables)
    edit = Edit(
        project.edition.folder,
        tr("suggest the {source} in {files}", source=project.edition.source.adjective, files=names),
        remarks=list(map(str, problems)),
    )
    for file, found in zip(tables, aligned, strict=True):
        meant = {CellPlace(found.sheet, column, row) for column, row in found.cells}
        edit.files.append(changed_workbook(project.found.path_to_change(file), file, found.workbook, meant))
        edit.remarks.append(summary(file.name, found))
    return edit


def kept_source(project: Project, table: str, source_file: Path) -> ChangedFile:
    """Under the table's name, by which it is found for aligning again."""
    path = project.edition.folder / KEPT_SOURCES / f"{Path(table).stem}{source_file.suffix.lower()}"
    return ChangedFile(path, read_file(path) if path.exists() else None, read_file(source_file), [])


def add_sermon(project: Project, given: Path, source_file: Path | None, sermon: str | None = None) -> Edit:
    """`given` is a transcription or a table."""
    edition = project.edition
    folder = next((path for path in project.tables if path.is_dir() or not path.suffix), None)
    if folder is None:
        raise failure(
            edition.settings_file or given,
            "settings",
            tr("No folder is named under tables."),
            tr("Add one, as tables: [tables]."),
        )
    is_table = given.suffix.lower() in WORKBOOKS
    name = plain_name(given.name if is_table else f"{given.stem}.xlsx")
    if any(
        path.stem.casefold() == Path(name).stem.casefold()
        for path in folder.glob("*")
        if path.suffix.lower() in WORKBOOKS
    ):
        raise failure(
            folder / name,
            "output",
            tr("The table exists already, and may hold months of work."),
            tr("Give the new file another name."),
        )
    edit = Edit(edition.folder, tr("add {file}", file=name))
    if is_table:
        file = WorkbookFile(str(given), name, read_workbook(given))
        find_table(file, edition)  # refuses what is no table
        data = file.data
        if source_file:
            (aligned,), problems = suggest_source([file], source_file, project_teachers(project), edition)
            data, edit.remarks = aligned.workbook, [*map(str, problems), summary(name, aligned)]
    else:
        (item,) = read_documents([given], folder / name, sermon, False, edition)
        words, problems = read_source(source_file, edition) if source_file else ([], [])
        teachers = project_teachers(project)
        data = (
            with_source(item, source_file, words, teachers, edition)[1]
            if source_file
            else new_table(item.words, edition, teachers.suggester(edition.translation))
        )
        edit.remarks += map(str, [*item.problems, *problems])
    edit.files = [
        ChangedFile(folder / name, None, data, []),
        *([kept_source(project, name, source_file)] if source_file else []),
    ]
    return edit
