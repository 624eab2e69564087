"""Holds the commands that make or change the editors' own files."""

from argparse import Namespace
from collections.abc import Sequence
from pathlib import Path

from ucheval.checks.report import counted_rows
from ucheval.cli.telling import approved_lexicon, print_to_stderr, print_written
from ucheval.dictionary.adapt import Wanted
from ucheval.editing import rename as renaming
from ucheval.editing import sermons
from ucheval.editing.change import Edit
from ucheval.editing.collation import collate_in_place, collate_tables
from ucheval.editing.lemma_list import renew_list
from ucheval.model.edition import Edition
from ucheval.model.rows import Phrase
from ucheval.office.package import WorkbookFile
from ucheval.prepare.align import refuse_another_suffix
from ucheval.prepare.extract import read_documents, refuse_existing, with_sources, without_sources
from ucheval.prepare.lemmas.fetch import downloadable_lists, fetch, missing_files
from ucheval.prepare.source_text import read_source_file
from ucheval.prepare.sources import KEPT_SOURCES
from ucheval.prepare.teachers import Teachers, project_lists, read_lists, tables_and_lists
from ucheval.project.files import WORKBOOKS
from ucheval.project.project import (
    Project,
    enclosing_settings,
    find_settings,
    open_project,
    own_tables,
    recover_project,
    settings_path,
)
from ucheval.system import locks, output, recovery
from ucheval.system.folders import expand_patterns
from ucheval.system.messages import tr
from ucheval.system.problems import UchevalError, failure, quoted


def show_and_make(edit: Edit, write: bool, in_full: bool = True) -> None:
    """Prints the change, and makes it if `write` is set. With `in_full`, every changed cell is listed."""
    if in_full:
        for file in edit.changed:
            for place, before, after, word in file.differences:
                print(f"{file.path}:{place}: {quoted(before)} → {quoted(after)}" + (f" ({word})" if word else ""))
    for remark in edit.remarks:
        print(remark)
    if not edit.changed:
        print(tr("There is nothing to change."))
    elif not write and edit.obstacles:
        print(tr("Nothing was changed. This change cannot be made yet:"), *edit.obstacles, sep="\n")
    elif not write:
        print(tr("Nothing was changed. To make this change, add --write."))
    else:
        kept = edit.make()
        print(tr("Wrote {files}.", files=", ".join(str(file.path) for file in edit.changed)))
        if any(file.before for file in edit.changed):
            print(tr("The earlier files are in {folder}. `ucheval undo` puts them back.", folder=kept))


def _write_all(files: dict[Path, bytes]) -> None:
    with output.replacing_files(list(files)) as staged:
        for path, data in zip(staged, files.values(), strict=True):
            path.write_bytes(data)


def _load_teachers(options: Namespace, near: list[Path], with_own_tables: bool) -> tuple[Edition, Teachers, list[Path]]:
    """Returns the edition, what there is to learn from, and the files that it was read from."""
    named = options.suggest_from or []
    settings_file = settings_path(options.settings, named) or settings_path(options.settings, near)
    print_to_stderr(recover_project(settings_file, near))
    settings = find_settings(settings_file)
    edition = settings.edition({})
    phrases = list[Phrase]()
    inputs = list[Path]()
    tables, lists = tables_and_lists(named, edition)
    if tables:
        project = open_project(tables, settings_file)
        edition = project.edition
        inputs = project.inputs
        phrases = list(approved_lexicon(project, options.keep_going, Wanted.ROWS).phrases)
    elif settings.tables and (with_own_tables or lists or project_lists(edition)):
        project = open_project([], settings_file)
        edition = project.edition
        inputs = project.inputs
        phrases = sermons.confirmed_phrases(project)
    else:
        print_to_stderr(problem for problem in settings.problems if problem.code not in edition.ignore)
    teachers = Teachers(phrases, read_lists(edition, lists))
    print_to_stderr(problem for problem in teachers.notes_on_lists if problem.code not in edition.ignore)
    list_files = [form_list.path for form_list in teachers.lists]
    return edition, teachers, inputs + list_files


def extract(options: Namespace) -> None:
    """Makes a table of each transcription, with suggestions if there is something to learn from."""
    documents = expand_patterns(options.documents)
    edition, teachers, inputs = _load_teachers(options, documents, with_own_tables=bool(options.sources))
    extracted = read_documents(documents, options.output, options.sermon, options.force, edition)
    files_read = documents + inputs + options.sources
    output.refuse_inputs([item.table for item in extracted], files_read)
    if options.sources:
        sources = [read_source_file(path, edition) for path in dict.fromkeys(options.sources)]
        print_to_stderr(problem for source in sources for problem in source.problems)
        made = [with_sources(item, sources, teachers, edition) for item in extracted]
    else:
        made = list(zip(extracted, without_sources(extracted, teachers, edition), strict=True))
    _write_all({item.table: data for item, data in made})
    for item, _ in made:
        print_to_stderr(item.problems)
        print_written(counted_rows(len(item.words)), item.table)


def _open_named_tables(options: Namespace) -> tuple[Project, Teachers, list[Path]]:
    """Returns the tables to suggest in, what there is to learn from, and all the files that were read."""
    edition, teachers, inputs = _load_teachers(options, options.tables, with_own_tables=True)
    project = open_project(options.tables, edition.settings_file)
    project.edition = edition
    unread = [problem for problem in project.found.problems if problem.kind.loses_file or problem.code == "no-tables"]
    if unread:
        raise UchevalError(*unread)
    return project, teachers, [*project.inputs, *inputs]


def _paths_of_copies(
    options: Namespace, tables: Sequence[WorkbookFile], texts: list[Path], inputs: list[Path]
) -> list[Path]:
    """Returns where -o puts each table's copy. `texts` are the files or folders that the suggestions are made from."""
    suffix = options.output.suffix.lower()
    looks_like_a_file = suffix in WORKBOOKS or (suffix and not texts[0].is_dir())
    is_one_file = len(tables) == 1 and not options.output.is_dir() and looks_like_a_file
    targets = [options.output if is_one_file else options.output / file.name for file in tables]
    if len({str(target).lower() for target in targets}) < len(targets):
        raise failure(
            options.output,
            "output",
            tr("Two tables would be written to one file there."),
            tr("Give them different names."),
        )
    output.refuse_inputs(targets, [*texts, *inputs])
    for file, target in zip(tables, targets, strict=True):
        refuse_existing(target, options.force)
        refuse_another_suffix(Path(file.name), target)
    return targets


def align(options: Namespace) -> None:
    """Suggests the missing lemmas and the source's words, in the tables or in copies of them."""
    project, teachers, inputs = _open_named_tables(options)
    edition = project.edition
    tables = project.found.workbooks
    if not options.output:
        show_and_make(sermons.align_in_place(project, tables, options.sources, teachers), options.write)
        return
    targets = _paths_of_copies(options, tables, options.sources or [edition.folder / KEPT_SOURCES], inputs)
    aligned, problems = sermons.suggest_source(tables, options.sources, teachers, edition)
    print_to_stderr(problems)
    _write_all({target: aligned_table.workbook for target, aligned_table in zip(targets, aligned, strict=True)})
    for target, aligned_table in zip(targets, aligned, strict=True):
        print(tr("Wrote {summary}", summary=sermons.summary(target, aligned_table)))


def collate(options: Namespace) -> None:
    """Suggests another manuscript's variant readings, in the tables or in copies of them."""
    project, teachers, inputs = _open_named_tables(options)
    tables = project.found.workbooks
    texts = expand_patterns(options.texts)
    if not options.output:
        show_and_make(collate_in_place(project, tables, options.witness, texts, teachers), options.write)
        return
    targets = dict(zip(tables, _paths_of_copies(options, tables, texts, inputs), strict=True))
    collated, problems = collate_tables(project, tables, options.witness, texts, teachers)
    print_to_stderr(problems)
    _write_all({targets[collated_table.file]: collated_table.workbook for collated_table in collated})
    for collated_table in collated:
        summary = f"{targets[collated_table.file]}: {collated_table.summary}"
        print(tr("Wrote {summary}", summary=summary))


def lexicons(options: Namespace) -> None:
    """Shows the lists that lemmas are suggested from, and downloads them on request."""
    edition = find_settings(options.settings or enclosing_settings(Path())).edition({})
    for lists in downloadable_lists(edition):
        print(tr("{source}. Licence: {licence}.", source=lists.source, licence=lists.licence), lists.address, sep="\n")
        if options.fetch and missing_files(lists, edition):
            fetch(lists, edition)
        elif missing_files(lists, edition):
            print(tr("To download them, add --fetch."))
    for language in edition.languages.values():
        if language.simplemma:
            print(tr("The {language} forms of simplemma are installed.", language=language.adjective))
    for taken in Teachers(lists=read_lists(edition)).notes_on_lists:
        print(f"{taken.places[0]}: {taken.message}")


def lemmas(options: Namespace) -> None:
    """Writes or renews lemmas.xlsx."""
    project = open_project(options.tables, options.settings)
    edit = renew_list(project, approved_lexicon(project, options.keep_going, Wanted.ALIGNMENTS))
    show_and_make(edit, write=True, in_full=False)


def rename(options: Namespace) -> None:
    """Lists the cells in which a lemma or sublemma stands, or respells it there."""
    project = open_project(options.tables, options.settings)
    print_to_stderr(project.recovered)
    edit = renaming.rename(project, options.old, options.new, options.sublemma, options.under)
    show_and_make(edit, options.write)


def undo(options: Namespace) -> None:
    """Puts back the files of the last change."""
    settings = options.settings or enclosing_settings(Path())
    what = recovery.undo(settings.parent if settings else Path(), own_tables(settings), options.number)
    print(tr("Undone: {what}.", what=what))


def unlock(options: Namespace) -> None:
    """Removes the locks that Excel or Word left on the named files."""
    for path in expand_patterns(options.files):
        message = tr("{file} is unlocked.", file=path) if locks.unlock(path) else tr("{file} has no lock.", file=path)
        print(message)
