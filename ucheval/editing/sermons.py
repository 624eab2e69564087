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
from ucheval.prepare.suggest import Suggester
from ucheval.project.files import WORKBOOKS, read_workbook
from ucheval.project.project import Project
from ucheval.system import workers
from ucheval.system.messages import tr
from ucheval.system.problems import Problem, UchevalError, failure
from ucheval.table.layout import find_table

_NOT_IN_A_NAME = re.compile(
    r'[\x00-\x1f<>:"|?*]|^(?:[.~$ ]+|(?=(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$)))', re.IGNORECASE
)


def plain_name(typed: str) -> str:
    """A file's name that leads to no other folder, and that every system allows."""
    name = Path(_NOT_IN_A_NAME.sub("_", re.split(r"[/\\]", typed)[-1]).rstrip(". ") or "_")
    return name.stem[:80] + name.suffix[:10]


def finished_phrases(project: Project) -> list[Phrase]:
    """What can be read. A mistake in one table is no reason to go without suggestions."""
    with workers.pool(project.size) as pool:
        return list(project.load(pool, wanted=Wanted.ROWS)[0].phrases)


def summary(file: object, aligned: Aligned) -> str:
    return tr(
        "{file}: {sure:,} suggestions, {less_sure:,} less sure ones, and {left:,} words of the source in the notes.",
        file=file,
        sure=aligned.sure,
        less_sure=aligned.less_sure,
        left=aligned.left_over,
    )


def suggest_source(
    tables: Sequence[WorkbookFile], source_file: Path, phrases: list[Phrase], edition: Edition
) -> tuple[list[Aligned], list[Problem]]:
    """`source_file` is a folder with each table's source, or the source of one table. Also gives what they left out."""
    if not source_file.is_dir() and len(tables) > 1:
        raise failure(
            source_file,
            "greek-source",
            tr("It is no folder, and there are several tables."),
            tr("Name the folder of their sources."),
        )
    listed = sources_in(source_file) if source_file.is_dir() else None
    sources = [source_file if listed is None else source_of(file, listed, edition) for file in tables]
    if lacking := [file for file, source in zip(tables, sources, strict=True) if not source]:
        cause, remedy = (
            tr("Its source is not in {folder}.", folder=source_file),
            tr("Give the source the table's name, or the sermon's number."),
        )
        raise UchevalError(*(Problem(file.path, "", "greek-source", cause, remedy) for file in lacking))
    read = [(source, read_source(source, edition)) for source in sources if source]
    aligner = Aligner(phrases, edition)
    passages = [aligner.passage(source, found.words) for source, found in read]
    aligned = align_tables(list(zip(tables, passages, strict=True)), aligner, edition)
    return aligned, [problem for _, found in read for problem in found.problems]


def align_in_place(project: Project, tables: Sequence[WorkbookFile], source_file: Path, phrases: list[Phrase]) -> Edit:
    aligned, problems = suggest_source(tables, source_file, phrases, project.edition)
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
            (aligned,), problems = suggest_source([file], source_file, finished_phrases(project), edition)
            data, edit.remarks = aligned.workbook, [*map(str, problems), summary(name, aligned)]
    else:
        (item,) = read_documents([given], folder / name, sermon, False, edition)
        words, problems = read_source(source_file, edition) if source_file else ([], [])
        phrases = finished_phrases(project)
        data = (
            with_source(item, source_file, words, phrases, edition)[1]
            if source_file
            else new_table(item.words, edition, Suggester(phrases, edition.translation))
        )
        edit.remarks += map(str, [*item.problems, *problems])
    edit.files = [
        ChangedFile(folder / name, None, data, []),
        *([kept_source(project, name, source_file)] if source_file else []),
    ]
    return edit
