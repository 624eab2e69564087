"""What each command does: call one piece of work, and say what came of it. Each imports only what it needs."""

import json
import sys
from argparse import Namespace
from collections.abc import Callable
from functools import partial
from pathlib import Path
from time import monotonic

from ucheval.checks.report import Report, counted_rows
from ucheval.cli.arguments import make_parser
from ucheval.cli.telling import approve, tell, tell_report, tell_written
from ucheval.dictionary.adapt import Wanted
from ucheval.dictionary.lexicon import Lexicon
from ucheval.model.edition import Edition
from ucheval.model.languages import SLAVONIC
from ucheval.office.package import WorkbookFile
from ucheval.project.files import read_workbook
from ucheval.project.project import Project, enclosing_settings, find_settings, open_project
from ucheval.settings.file import FILE_NAME
from ucheval.system import output, workers
from ucheval.system.folders import expand_patterns
from ucheval.system.messages import tr, trn, wish
from ucheval.system.problems import Problem, UchevalError


def run(options: Namespace) -> int:
    workers.spare_the_collector()
    wish("option", options.messages)
    commands = (init, extract, align, check, docx, pdf, build, serve, export, drop)
    return exit_code(partial({command.__name__: command for command in commands}[options.command], options))


def exit_code(work: Callable[[], int | None]) -> int:
    try:
        return work() or 0
    except UchevalError as error:
        tell(error.problems)
    except BrokenPipeError:
        raise
    except OSError as error:
        cause = f"{error.strerror or error}."
        tell([Problem(str(error.filename or "ucheval"), "", "output", cause, tr("Check the path."))])
    return 1


def _load(project: Project, keep_going: bool, wanted: Wanted = Wanted.ALL) -> Lexicon:
    with workers.pool(project.size) as pool:
        lexicon, report = project.load(pool, wanted=wanted)
    approve(project, report, keep_going)
    return lexicon


def _greek_words(path: Path, edition: Edition) -> list[str]:
    from ucheval.prepare.greek_source import read_greek

    words, problems = read_greek(path, edition)
    tell(problems)
    return words


def _tell_wrote(what: str, where: Path) -> None:
    print(tr("Wrote {what} to {where}.", what=what, where=where), flush=True)


def init(options: Namespace) -> None:
    from ucheval.cli.scaffold import WORKFLOW, make_project, workflow_changes

    written, kept = make_project(options.folder, options.example)
    _tell_wrote(trn("{n:,} file", "{n:,} files", len(written)), options.folder)
    if kept:
        print(tr("Kept your {files}.", files=", ".join(kept)))
    if changes := workflow_changes(options.folder):
        print(tr("You have changed {file}, so it was not renewed. Its steps should now have:", file=WORKFLOW))
        print(*(f"  {line}" for line in changes), sep="\n")
    if not options.example and not kept:
        print(tr("Put your workbooks in {folder}.", folder=options.folder / "tables"))
    print(tr("Next, go to {folder} and run: ucheval serve --open", folder=options.folder))


def extract(options: Namespace) -> None:
    from ucheval.prepare.extract import read_documents, write_tables, write_with_greek
    from ucheval.prepare.suggest import Suggester

    documents = expand_patterns(options.documents)
    finished = open_project(options.suggest_from, options.settings) if options.suggest_from else None
    if finished:
        edition = finished.edition
    else:
        settings = find_settings(options.settings, documents)
        edition = settings.edition({})
        tell(problem for problem in settings.problems if problem.code not in edition.ignore)
    extracted = read_documents(documents, options.output, options.sermon, options.force, edition)
    inputs = [*documents, *(finished.inputs if finished else ()), *filter(None, [options.greek])]
    output.refuse_inputs([item.table for item in extracted], inputs)
    greek = _greek_words(options.greek, edition) if options.greek else []
    phrases = list(_load(finished, options.keep_going, Wanted.ROWS).phrases) if finished else []
    if greek:
        extracted = [write_with_greek(item, options.greek, greek, phrases, edition) for item in extracted]
    else:
        write_tables(extracted, edition, Suggester(phrases) if finished else None)
    for item in extracted:
        tell(item.problems)
        _tell_wrote(counted_rows(len(item.words)), item.table)


def align(options: Namespace) -> None:
    from ucheval.prepare.align import align_table, refuse_another_suffix
    from ucheval.prepare.aligner import Aligner
    from ucheval.prepare.extract import refuse_existing

    finished = open_project(options.suggest_from, options.settings)
    output.refuse_inputs([options.output], [options.table, options.greek, *finished.inputs])
    refuse_existing(options.output, options.force)
    file = WorkbookFile(str(options.table), options.table.name, read_workbook(options.table))
    refuse_another_suffix(options.table, options.output)
    greek = _greek_words(options.greek, finished.edition)
    aligner = Aligner(list(_load(finished, options.keep_going, Wanted.ROWS).phrases))
    aligned = align_table(file, options.greek, greek, aligner, finished.edition)
    output.write_file(options.output, [aligned.workbook])
    print(
        tr(
            "Wrote {file}: {sure:,} suggestions, {less_sure:,} less sure ones, and {left:,} Greek words in the notes.",
            file=options.output,
            sure=aligned.sure,
            less_sure=aligned.less_sure,
            left=aligned.left_over,
        )
    )


def check(options: Namespace) -> int:
    try:
        project = open_project(options.tables, options.settings)
        report = project.check()
    except UchevalError as error:
        project, report = None, Report(list(error.problems), [])
    if options.format == "json":
        print(json.dumps(report.as_data(), ensure_ascii=False, indent=1))
    else:
        print(*report.problems, report.summary(), sep="\n")
    if options.annotate and project:
        from ucheval.checks.annotate import annotate

        copies = annotate(project.found.workbooks, project.inputs, report, options.annotate)
        what = trn("{n:,} annotated workbook", "{n:,} annotated workbooks", len(copies))
        tell([tr("Wrote {what} to {where}.", what=what, where=options.annotate)])
    return int(bool(report.count("error") or (options.strict and report.count("warning"))))


def docx(options: Namespace) -> None:
    from ucheval.export.docx.documents import DOCUMENTS
    from ucheval.export.publish import publish_documents

    started, project = monotonic(), open_project(options.tables, options.settings)
    targets = {name: options.output / name for name, (kind, _) in DOCUMENTS.items() if kind in (options.only or [kind])}
    lexicon = publish_documents(project, targets, partial(approve, project, keep_going=options.keep_going))
    tell_written(trn("{n:,} document", "{n:,} documents", len(targets)), options.output, lexicon, monotonic() - started)


def pdf(options: Namespace) -> None:
    from ucheval.export.pdf.indices import PDFS, can_set_pdf, fonts_without_files, no_typst
    from ucheval.export.publish import publish_documents

    if not can_set_pdf():
        raise UchevalError(no_typst("output"))
    started, project = monotonic(), open_project(options.tables, options.settings)
    project.found.problems += fonts_without_files(project.edition)
    targets = {name: options.output / name for name in PDFS}
    lexicon = publish_documents(project, targets, partial(approve, project, keep_going=options.keep_going))
    tell_written(trn("{n:,} document", "{n:,} documents", len(targets)), options.output, lexicon, monotonic() - started)


def build(options: Namespace) -> None:
    from ucheval.site.publish import publish_site

    started, project = monotonic(), open_project(options.tables, options.settings)
    project.publish_at(options.url or project.edition.url)
    approval = partial(approve, project, keep_going=options.keep_going)
    lexicon, pages, problems = publish_site(project, options.output, approval)
    tell(problems)
    tell_written(trn("{n:,} page", "{n:,} pages", pages), options.output, lexicon, monotonic() - started)
    downloads = options.output / "downloads"
    print(tr("The documents and the data are in {folder}. `ucheval serve` shows the site.", folder=downloads))


def serve(options: Namespace) -> None:
    from ucheval.desk.serve import Serving

    Serving(options.tables, options.settings, tell_report, tell).run(options.port, options.open)


def export(options: Namespace) -> None:
    from ucheval.export.formats import FORMATS
    from ucheval.export.text import named_witness, reading_chunks

    started, project = monotonic(), open_project(options.tables, options.settings)
    target = options.output or (Path("entries") if options.format == "markdown" else None)
    output.refuse_inputs(filter(None, [target]), project.inputs)
    witness = named_witness(options.witness or SLAVONIC, project.edition)
    lexicon = _load(project, options.keep_going)
    if target and options.format == "markdown":
        from ucheval.site.entries_alone import write_entries

        write_entries(lexicon, target)
    else:
        chunks = reading_chunks(lexicon, *witness) if options.format == "reading" else FORMATS[options.format](lexicon)
        if target is None:
            sys.stdout.buffer.writelines(map(str.encode, chunks))
            sys.stdout.buffer.flush()
            return
        output.write_file(target, map(str.encode, chunks))
    tell_written(tr("the dictionary"), target, lexicon, monotonic() - started)


def drop(options: Namespace) -> int:
    """Each path is dealt with by itself, so that one bad file does not stop the others. A folder's desk comes last."""
    paths = sorted(expand_patterns(options.paths), key=Path.is_dir)
    return max(exit_code(partial(_dropped, path)) for path in paths)


def _dropped(path: Path) -> None:
    from ucheval.export.publish import publish_documents

    settings = enclosing_settings(path)
    if path.is_dir() or path.name == FILE_NAME:
        is_project = settings is not None and settings.parent in (path, path.parent if path.is_file() else None)
        tables = [] if is_project and find_settings(settings).tables else [path if path.is_dir() else path.parent]
        serve(Namespace(tables=tables, settings=settings, port=None, open=True))
    elif path.suffix.lower() in (".docx", ".docm", ".doc"):
        extract(
            make_parser().parse_args(["extract", *([f"--settings={settings}"] if settings else []), "--", str(path)])
        )
    else:
        project = open_project([path], settings)
        targets = {name: path.with_name(f"{path.stem}-{name}") for name in ("list-sla.docx", "list-gre.docx")}
        publish_documents(project, targets, partial(approve, project, dropped=True))
        print(tr("Wrote {first} and {second}.", first=targets["list-sla.docx"], second=targets["list-gre.docx"].name))
