"""Collates another manuscript of the translation with the sermons' tables."""

from collections.abc import Iterator, Sequence
from functools import cache, partial
from pathlib import Path
from typing import NamedTuple

from ucheval.editing.change import ChangedFile, Edit, remarks_on_drafts
from ucheval.editing.sermons import teachers_with_rows_of
from ucheval.model.edition import Edition
from ucheval.office.package import WorkbookFile
from ucheval.prepare.manuscript_text import MANUSCRIPTS, read_manuscript
from ucheval.prepare.sources import files_for_tables, sources_in
from ucheval.prepare.teachers import Teachers
from ucheval.prepare.variants.collate import Collated, collate_table, open_to_collate
from ucheval.prepare.variants.refusals import declared_witness, refuse_other_texts
from ucheval.project.files import find_files
from ucheval.project.project import Project, own_tables
from ucheval.system.advice import advice
from ucheval.system.change_names import change_named
from ucheval.system.messages import tr
from ucheval.system.problems import Problem, UchevalError, failure


class Collation(NamedTuple):
    """The result of collating one manuscript with several tables."""

    tables: list[Collated]  # Only the tables for which there was a text are listed.
    problems: list[Problem]  # These are all the findings, those of each table too.


def collate_tables(
    project: Project, tables: Sequence[WorkbookFile], witness: str, texts: Sequence[Path], teachers: Teachers
) -> Collation:
    """Collates a witness's texts with the tables, and returns the new workbooks without saving them.

    `texts` are files and folders. A table without a text is only reported, since a manuscript may lack whole sermons.
    """
    edition = project.edition
    witness = declared_witness(witness, edition)
    given, problems = _match_texts_to_tables(tables, texts, edition)
    manuscripts = {path: read_manuscript(path, edition, witness) for _, paths in given for path in paths}
    sermons = [(open_to_collate(file, edition), [manuscripts[path] for path in paths]) for file, paths in given]
    refuse_other_texts(sermons, partial(_tables_nearby, project), edition)

    teachers = teachers_with_rows_of(teachers, tables, edition)
    suggester_of = cache(lambda language: teachers.suggester(edition.languages[language]))
    collated = []
    for table, own_texts in sermons:
        words = [word for text in own_texts for word in text.words]
        collated.append(collate_table(table, witness, words, suggester_of, edition))
    problems += [problem for text in manuscripts.values() for problem in text.problems]
    problems += [problem for table in collated for problem in table.problems]
    problems += _unused_files(texts, set(manuscripts)) if len(tables) > 1 else []
    problems += _finding_if_only_cited(witness, edition)
    return Collation(collated, [problem for problem in problems if problem.code not in edition.ignore])


def collate_in_place(
    project: Project, tables: Sequence[WorkbookFile], witness: str, texts: Sequence[Path], teachers: Teachers
) -> Edit:
    """Suggests the witness's readings in the tables themselves."""
    edition = project.edition
    collated, problems = collate_tables(project, tables, witness, texts, teachers)
    what = change_named("collate", witness=witness, files=", ".join(found.file.name for found in collated))
    edit = Edit(edition.folder, what, remarks=list(map(str, problems)))
    for found in collated:
        path = project.found.path_to_change(found.file)
        changed = ChangedFile(path, found.file.data, found.workbook, found.differences)
        edit.files.append(changed.in_standard_letters(edition.private_use))
        edit.remarks.append(f"{found.file.name}: {found.summary}")
    edit.remarks += remarks_on_drafts(edition.folder)
    return edit


def _match_texts_to_tables(
    tables: Sequence[WorkbookFile], texts: Sequence[Path], edition: Edition
) -> tuple[list[tuple[WorkbookFile, list[Path]]], list[Problem]]:
    """Returns the tables that have texts, each with its own, and a finding for each of the other tables."""
    for path in texts:
        if not path.exists():
            raise failure(path, "missing-file", tr("There is no such file or folder."), tr("Check the path."))
    given = list(zip(tables, files_for_tables(tables, list(dict.fromkeys(texts)), edition, MANUSCRIPTS), strict=True))
    cause = tr("No text for it is in {texts}, so it was not collated.", texts=", ".join(map(str, texts)))
    remedy = tr("Give its text the table's name, or the sermon's number.")
    lacking = [Problem(file.path, "", "skipped-file", cause, remedy) for file, paths in given if not paths]
    if len(lacking) == len(tables):
        raise UchevalError(*(problem._replace(code="collation") for problem in lacking))
    return [(file, paths) for file, paths in given if paths], lacking


def _tables_nearby(project: Project) -> list[WorkbookFile]:
    """Returns the tables that a refused text may fit: the named ones, and the project's or else those beside them."""
    edition = project.edition
    beside = {path.parent for path in project.tables if path.is_file()}
    others = own_tables(edition.settings_file) or [
        path for folder in sorted(beside) for path in sorted(folder.glob("*.xlsx"))
    ]
    return [*project.found.workbooks, *find_files(others, edition.folder, edition.languages.values()).workbooks]


def _unused_files(texts: Sequence[Path], used: set[Path]) -> Iterator[Problem]:
    """Yields a finding for each given text that belongs to none of the tables."""
    for named in texts:
        for path in sources_in(named, MANUSCRIPTS) if named.is_dir() else [named]:
            if path not in used:
                cause = tr("It has the name or number of none of these tables, so it was not collated.")
                yield Problem(str(path), "", "skipped-file", cause)


def _finding_if_only_cited(witness: str, edition: Edition) -> Iterator[Problem]:
    """Yields a finding if the settings do not list the witness among those that are collated throughout."""
    if witness not in edition.witnesses[edition.translation.key].collated:
        cause = tr(
            "{witness} is not among the collated witnesses, so it has no text where it agrees with the main one.",
            witness=witness,
        )
        remedy = advice("declare-collated")
        yield Problem(str(edition.settings_file or "ucheval"), "", "not-collated", cause, remedy)
