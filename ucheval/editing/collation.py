"""Collates another manuscript of the translation with the sermons' tables."""

from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

from ucheval.editing.change import ChangedFile, Edit, remarks_on_drafts
from ucheval.editing.sermons import with_their_own_rows
from ucheval.model.edition import Edition
from ucheval.office.package import WorkbookFile
from ucheval.prepare.manuscript_text import MANUSCRIPTS, ManuscriptText, read_manuscript
from ucheval.prepare.sources import files_for_tables, sources_in
from ucheval.prepare.teachers import Teachers
from ucheval.prepare.variants.anchors import is_a_copy_of
from ucheval.prepare.variants.collate import Collated, collate_table, open_to_collate
from ucheval.prepare.variants.refusals import declared_witness, refusal_of_the_text
from ucheval.prepare.variants.table_words import main_words
from ucheval.project.files import find_files
from ucheval.project.project import Project, own_tables
from ucheval.system.messages import tr
from ucheval.system.problems import Problem, UchevalError, failure
from ucheval.table.resolving import OpenTable


class Collation(NamedTuple):
    tables: list[Collated]
    problems: list[Problem]  # All that is to be told, with that of each table.


def collate_tables(
    project: Project, tables: Sequence[WorkbookFile], witness: str, texts: Sequence[Path], teachers: Teachers
) -> Collation:
    """`texts` are files and folders. A text that is refused may fit another of the project's tables."""
    edition = project.edition
    witness = declared_witness(witness, edition)
    given = _texts_for(tables, texts, edition)
    manuscripts = {path: read_manuscript(path, edition) for paths in given for path in paths}
    opened = [open_to_collate(file, edition) for file in tables]
    own_texts = [[manuscripts[path] for path in paths] for paths in given]
    refused = [
        problem for table, own in zip(opened, own_texts, strict=True) for problem in _refusals(table, own, project)
    ]
    if refused:
        raise UchevalError(*refused)

    teachers = with_their_own_rows(teachers, tables, edition)
    suggester_of = cache(lambda language: teachers.suggester(edition.languages[language]))
    collated = []
    for table, own in zip(opened, own_texts, strict=True):
        words = [word for text in own for word in text.words]
        collated.append(collate_table(table, witness, words, suggester_of, edition))
    problems = [problem for found in (*manuscripts.values(), *collated) for problem in found.problems]
    problems += _unused_files(texts, set(manuscripts)) if len(tables) > 1 else []
    problems += _if_only_cited(witness, edition)
    return Collation(collated, [problem for problem in problems if problem.code not in edition.ignore])


def collate_in_place(
    project: Project, tables: Sequence[WorkbookFile], witness: str, texts: Sequence[Path], teachers: Teachers
) -> Edit:
    """Suggests the witness's readings in the tables themselves."""
    edition = project.edition
    collation = collate_tables(project, tables, witness, texts, teachers)
    what = tr("collate {witness} in {files}", witness=witness, files=", ".join(file.name for file in tables))
    edit = Edit(edition.folder, what, remarks=list(map(str, collation.problems)))
    for file, found in zip(tables, collation.tables, strict=True):
        changed = ChangedFile(project.found.path_to_change(file), file.data, found.workbook, found.differences)
        edit.files.append(changed.in_standard_letters(edition.private_use))
        edit.remarks.append(f"{file.name}: {found.summary}")
    edit.remarks += remarks_on_drafts(edition.folder)
    return edit


def _texts_for(tables: Sequence[WorkbookFile], texts: Sequence[Path], edition: Edition) -> list[list[Path]]:
    for path in texts:
        if not path.exists():
            raise failure(path, "missing-file", tr("There is no such file or folder."), tr("Check the path."))
    given = files_for_tables(tables, list(dict.fromkeys(texts)), edition, MANUSCRIPTS)
    lacking = [file for file, paths in zip(tables, given, strict=True) if not paths]
    if lacking:
        cause = tr("No text for it is in {texts}.", texts=", ".join(map(str, texts)))
        remedy = tr("Give its text the table's name or the sermon's number, or leave this table out.")
        raise UchevalError(*(Problem(file.path, "", "collation", cause, remedy) for file in lacking))
    return given


def _refusals(table: OpenTable, texts: Sequence[ManuscriptText], project: Project) -> Iterator[Problem]:
    edition = project.edition
    words = main_words(table.rows, edition)
    if not words:
        cause = tr("It has no words of the translation.")
        yield Problem(table.file.path, "", "empty-table", cause, tr("Make it with `ucheval extract`."))
        return
    for text in texts:
        if not is_a_copy_of(text.words, words, edition.translation):
            yield refusal_of_the_text(text, table.file, _other_tables(table.file, project), edition)


def _other_tables(table: WorkbookFile, project: Project) -> list[WorkbookFile]:
    """Those that were named with it, and the project's own."""
    edition, files = project.edition, project.found.workbooks
    if not project.is_whole:
        own = find_files(own_tables(edition.settings_file), edition.folder, edition.languages.values())
        files = [*files, *own.workbooks]
    return [file for file in files if file.path != table.path]


def _unused_files(texts: Sequence[Path], used: set[Path]) -> Iterator[Problem]:
    for named in texts:
        for path in sources_in(named, MANUSCRIPTS) if named.is_dir() else [named]:
            if path not in used:
                cause = tr("It has the name or number of none of these tables, so it was not collated.")
                yield Problem(str(path), "", "skipped-file", cause)


def _if_only_cited(witness: str, edition: Edition) -> Iterator[Problem]:
    if witness not in edition.witnesses[edition.translation.key].collated:
        cause = tr(
            "{witness} is not among the collated witnesses, so it has no text where it agrees with the main one.",
            witness=witness,
        )
        remedy = tr("Once it is compared throughout, add it under collated in the settings.")
        yield Problem(str(edition.settings_file or "ucheval"), "", "not-collated", cause, remedy)
