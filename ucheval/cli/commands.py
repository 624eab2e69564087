"""What each command does: call one piece of work, and say what came of it. Each imports only what it needs."""

import json
import sys
import time
from argparse import Namespace
from collections.abc import Iterable
from functools import partial
from pathlib import Path

from ucheval.checks.report import Report, counted
from ucheval.dictionary.lexicon import Lexicon
from ucheval.model.languages import GREEK, SLAVONIC
from ucheval.project.project import Project, find_settings, open_project
from ucheval.settings.file import FILE_NAME
from ucheval.system import output, workers
from ucheval.system.folders import expand_patterns
from ucheval.system.problems import ALWAYS_TOLD, Problem, UchevalError


def run(options: Namespace) -> int:
    workers.spare_the_collector()
    commands = {
        "init": init,
        "extract": extract,
        "check": check,
        "docx": docx,
        "build": build,
        "serve": serve,
        "export": export,
    }
    try:
        return commands[options.command](options) or 0
    except UchevalError as error:
        _tell(error.problems)
    except BrokenPipeError:
        raise
    except OSError as error:
        _tell(
            [Problem(str(error.filename or "ucheval"), "", "output", f"{error.strerror or error}.", "Check the path.")]
        )
    return 1


def _tell(messages: Iterable[object]) -> None:
    for message in messages:
        print(message, file=sys.stderr, flush=True)


def _load(project: Project, keep_going: bool) -> Lexicon:
    with workers.pool(project.size) as pool:
        lexicon, report = project.load(pool)
    _approve(project, report, keep_going=keep_going)
    return lexicon


def _approve(project: Project, report: Report, keep_going: bool) -> None:
    told = [problem for problem in report.problems if problem.level == "error" or problem.code in ALWAYS_TOLD]
    untold = " `ucheval check` lists them." if len(told) < len(report.problems) else ""
    if (settings := project.edition.settings_file) and settings != Path(FILE_NAME):
        _tell([f"Settings: {settings}"])
    _tell([*told, report.summary() + untold])
    if not report.allows_output(keep_going):
        way_out = " Mend the errors, or publish what can be read with --keep-going." if report.surveys else ""
        _tell([f"Nothing was written or replaced.{way_out}"])
        raise UchevalError


def _lemmas(lexicon: Lexicon) -> str:
    return f"{lexicon.headwords(SLAVONIC):,} Slavonic and {lexicon.headwords(GREEK):,} Greek lemmas"


def init(options: Namespace) -> None:
    from ucheval.cli.scaffold import make_project

    written, kept = make_project(options.folder, options.example)
    print(
        f"Wrote {counted(len(written), 'file')} to {options.folder}."
        + (f" Kept your {', '.join(kept)}." if kept else "")
    )
    first = "" if options.example or kept else f"put your workbooks in {options.folder / 'tables'}, "
    print(f"Next, {first}go to that folder and run: ucheval serve")


def extract(options: Namespace) -> None:
    from ucheval.prepare.extract import read_documents, write_tables
    from ucheval.prepare.suggest import Suggester

    documents = expand_patterns(options.documents)
    finished = open_project(options.suggest_from, options.settings) if options.suggest_from else None
    if finished:
        edition = finished.edition
    else:
        settings = find_settings(options.settings, documents)
        edition = settings.edition({})
        _tell(problem for problem in settings.problems if problem.code not in edition.ignore)
    extracted = read_documents(documents, options.output, options.sermon, options.force, edition)
    output.refuse_inputs([item.table for item in extracted], [*documents, *(finished.inputs if finished else ())])
    write_tables(extracted, edition, Suggester(_load(finished, options.keep_going).phrases) if finished else None)
    for item in extracted:
        _tell(item.problems)
        print(f"Wrote {counted(len(item.words), 'row')} to {item.table}.")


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
        _tell([f"Wrote {counted(len(copies), 'annotated workbook')} to {options.annotate}."])
    return int(bool(report.count("error") or (options.strict and report.count("warning"))))


def docx(options: Namespace) -> None:
    from ucheval.export.docx.documents import DOCUMENTS
    from ucheval.export.publish import publish_documents

    started, project = time.monotonic(), open_project(options.tables, options.settings)
    targets = {name: options.output / name for name in DOCUMENTS}
    lexicon = publish_documents(project, targets, partial(_approve, project, keep_going=options.keep_going))
    print(f"Wrote six documents to {options.output}: {_lemmas(lexicon)}, in {time.monotonic() - started:.1f} s.")


def build(options: Namespace) -> None:
    from ucheval.export.publish import publish_site

    started, project = time.monotonic(), open_project(options.tables, options.settings)
    project.publish_at(options.url or project.edition.url)
    approve = partial(_approve, project, keep_going=options.keep_going)
    lexicon, pages, problems = publish_site(project, options.output, approve)
    _tell(problems)
    print(f"Wrote {pages:,} pages to {options.output}: {_lemmas(lexicon)}, in {time.monotonic() - started:.1f} s.")
    print(f"The documents and the data are in {options.output / 'downloads'}. `ucheval serve` shows the site.")


def serve(options: Namespace) -> None:
    from ucheval.desk.serve import serve

    approve = partial(_approve, keep_going=options.keep_going)
    serve(options.tables, options.settings, options.port, approve, partial(print, flush=True))


def export(options: Namespace) -> None:
    from ucheval.export.formats import encoded

    project = open_project(options.tables, options.settings)
    output.refuse_inputs(filter(None, [options.output]), project.inputs)
    lexicon = _load(project, options.keep_going)
    if options.format == "markdown":
        from ucheval.export.site.entries_alone import write_entries

        folder = options.output or Path("entries")
        output.refuse_inputs([folder], project.inputs)
        write_entries(lexicon, folder)
        print(f"Wrote {_lemmas(lexicon)} to {folder}.")
    elif options.output:
        output.write_file(options.output, encoded(lexicon, options.format))
        print(f"Wrote {_lemmas(lexicon)} to {options.output}.")
    else:
        sys.stdout.buffer.writelines(encoded(lexicon, options.format))
        sys.stdout.buffer.flush()
