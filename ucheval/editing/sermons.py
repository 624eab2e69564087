"""Changes to a sermon that is there: suggestions, its source, and its removal."""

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
from ucheval.prepare.source_text import read_source
from ucheval.prepare.sources import KEPT_SOURCES, source_of, sources_in
from ucheval.prepare.teachers import Teachers, read_lists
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
        edit.files.append(
            changed_workbook(
                project.found.path_to_change(file), file, found.workbook, meant, (), project.edition.columns.words
            )
        )
        edit.remarks.append(summary(file.name, found))
    return edit


def kept_source(project: Project, table: str, source_file: Path) -> ChangedFile:
    """Under the table's name, by which it is found for aligning again."""
    path = project.edition.folder / KEPT_SOURCES / f"{Path(table).stem}{source_file.suffix.lower()}"
    return ChangedFile(path, read_file(path) if path.exists() else None, read_file(source_file), [])


def with_new_source(project: Project, file: WorkbookFile, source_file: Path, teachers: Teachers) -> Edit:
    """Keeps it in place of any earlier one, and suggests from it."""
    edit = align_in_place(project, [file], source_file, teachers)
    kept = kept_source(project, file.name, source_file)
    others = [path for path in sources_in(kept.path.parent) if path.stem == kept.path.stem and path != kept.path]
    edit.files += [kept, *(ChangedFile(path, read_file(path), None, []) for path in others)]
    return edit


def remove_sermon(project: Project, file: WorkbookFile) -> Edit:
    removed = ChangedFile(project.found.path_to_change(file), file.data, None, [])
    return Edit(project.edition.folder, tr("remove {file}", file=file.name), [removed])
