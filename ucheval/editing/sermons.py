"""Changes a sermon that the project has: adds suggestions, changes its sources, or removes it."""

from collections.abc import Sequence
from pathlib import Path

from ucheval.dictionary.adapt import Wanted
from ucheval.editing.change import ChangedFile, Edit, remarks_on_drafts
from ucheval.editing.sermon_sources import SermonSources, removal, sermon_sources
from ucheval.model.edition import Edition
from ucheval.model.rows import Phrase
from ucheval.office.package import WorkbookFile
from ucheval.prepare.align import Aligned, align_tables
from ucheval.prepare.aligner import Aligner
from ucheval.prepare.sources import KEPT_SOURCES, files_for_tables, sources_in, sources_of
from ucheval.prepare.teachers import Teachers, read_lists
from ucheval.project.project import Project
from ucheval.system import workers
from ucheval.system.change_names import change_named
from ucheval.system.messages import tr
from ucheval.system.problems import Problem, UchevalError, failure
from ucheval.table.layout import find_table
from ucheval.table.rows import parse_table

# What a command names: the sources of one table, or folders with each table's. None leaves those that are kept.
NamedSources = Path | Sequence[Path] | None


def confirmed_phrases(project: Project) -> list[Phrase]:
    """Loads the phrases of all the tables that can be read, so that a mistake in one does not prevent suggestions."""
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


def kept_sources(file: WorkbookFile, edition: Edition) -> list[Path]:
    return sources_of(file, sources_in(edition.folder / KEPT_SOURCES), edition)


def _given_for(tables: Sequence[WorkbookFile], named: NamedSources, edition: Edition) -> list[list[Path]]:
    """Returns for each table those of the named files that are its sources."""
    paths = [named] if isinstance(named, Path) else list(named or ())
    files = [path for path in paths if not path.is_dir()]
    if files and len(tables) > 1:
        cause = tr("It is no folder, and there are several tables.")
        raise failure(files[0], "greek-source", cause, tr("Name the folder of their sources."))
    given = files_for_tables(tables, paths, edition)
    if paths and not all(given):
        cause = tr("Its source is not in {folder}.", folder=", ".join(map(str, paths)))
        remedy = tr("Give the source the table's name, or the sermon's number.")
        lacking = [file for file, sources in zip(tables, given, strict=True) if not sources]
        raise UchevalError(*(Problem(file.path, "", "greek-source", cause, remedy) for file in lacking))
    return given


def _sources_of(tables: Sequence[WorkbookFile], named: NamedSources, edition: Edition) -> list[SermonSources]:
    """Returns for each table the sources that the project keeps for it, together with those that are named."""
    return [
        sermon_sources(file.name, kept_sources(file, edition), given, edition)
        for file, given in zip(tables, _given_for(tables, named, edition), strict=True)
    ]


def teachers_with_rows_of(teachers: Teachers, tables: Sequence[WorkbookFile], edition: Edition) -> Teachers:
    """Returns the teachers with the rows of these tables added.

    A lemma that has been typed for one word is then suggested for the others like it.
    """
    known = {phrase[0].workbook for phrase in teachers.phrases}
    phrases = list(teachers.phrases)
    for file in tables:
        if file.name not in known:
            phrases += parse_table(file, find_table(file, edition), edition).phrases
    return Teachers(phrases, teachers.lists)


def suggest_from(
    tables: Sequence[WorkbookFile], sources: Sequence[SermonSources], teachers: Teachers, edition: Edition
) -> tuple[list[Aligned], list[Problem]]:
    """Aligns each table with its sources. It also tells what of them was not used, and which tables have none."""
    problems = [problem for its_sources in sources for problem in its_sources.problems]
    for file in (file for file, its_sources in zip(tables, sources, strict=True) if not its_sources.files):
        cause = tr("It has no source in {folder}, so only lemmas are suggested.", folder=edition.folder / KEPT_SOURCES)
        problems.append(Problem(file.path, "", "suggested-from", cause))
    aligner = Aligner(teachers_with_rows_of(teachers, tables, edition), edition)
    passages = [
        aligner.passage_of(its_sources.files, its_sources.new) if its_sources.files else None for its_sources in sources
    ]
    aligned = align_tables(list(zip(tables, passages, strict=True)), aligner, edition)
    return aligned, list(dict.fromkeys([*problems, *aligner.unused]))


def suggest_source(
    tables: Sequence[WorkbookFile], named: NamedSources, teachers: Teachers, edition: Edition
) -> tuple[list[Aligned], list[Problem]]:
    """Suggests the source in copies of the tables. The named sources are not kept in the project."""
    return suggest_from(tables, _sources_of(tables, named, edition), teachers, edition)


def align_in_place(project: Project, tables: Sequence[WorkbookFile], named: NamedSources, teachers: Teachers) -> Edit:
    """Suggests in the tables themselves, and keeps the named sources beside their others."""
    return _aligned_in_place(project, tables, _sources_of(tables, named, project.edition), teachers)


def _aligned_in_place(
    project: Project, tables: Sequence[WorkbookFile], sources: Sequence[SermonSources], teachers: Teachers
) -> Edit:
    aligned, problems = suggest_from(tables, sources, teachers, project.edition)
    names = ", ".join(file.name for file in tables)
    edit = Edit(
        project.edition.folder,
        change_named("suggest-source", files=names),
        remarks=list(map(str, problems)),
    )
    for file, aligned_table in zip(tables, aligned, strict=True):
        changed = ChangedFile(
            project.found.path_to_change(file), file.data, aligned_table.workbook, aligned_table.differences
        )
        edit.files.append(changed.in_standard_letters(project.edition.private_use))
        edit.remarks.append(summary(file.name, aligned_table))
    # Two tables of one sermon may share a source.
    edit.files += {change.path: change for its_sources in sources for change in its_sources.changes}.values()
    edit.remarks += [remark for its_sources in sources for remark in its_sources.remarks]
    edit.remarks += remarks_on_drafts(project.edition.folder)
    return edit


def _kept_source(project: Project, file: WorkbookFile, named: str) -> Path:
    """Returns the path of the table's source that a form at the desk names."""
    for path in kept_sources(file, project.edition):
        if str(path) == named:
            return path
    raise failure(named, "missing-file", tr("It is no longer among this sermon's sources."), "")


def with_source_replaced(project: Project, file: WorkbookFile, earlier: str, given: Path, teachers: Teachers) -> Edit:
    """Keeps the given file in place of one of the table's sources, and suggests from all of them."""
    kept = kept_sources(file, project.edition)
    replaced = _kept_source(project, file, earlier)
    sources = sermon_sources(file.name, kept, [given], project.edition, replaced)
    return _aligned_in_place(project, [file], [sources], teachers)


def remove_source(project: Project, file: WorkbookFile, named: str) -> Edit:
    path = _kept_source(project, file, named)
    if len(kept_sources(file, project.edition)) > 1:
        remark = tr("The words that were suggested from it stay in {file} until it is aligned again.", file=file.name)
    else:
        remark = tr(
            "No source is left, so the words that were suggested from it stay in {file}. "
            "Delete them there, or add another source to have them suggested anew.",
            file=file.name,
        )
    return Edit(project.edition.folder, change_named("remove-file", file=path.name), [removal(path)], [remark])


def remove_sermon(project: Project, file: WorkbookFile) -> Edit:
    removed = ChangedFile(project.found.path_to_change(file), file.data, None, [])
    return Edit(project.edition.folder, change_named("remove-file", file=file.name), [removed])
