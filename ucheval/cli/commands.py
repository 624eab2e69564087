"""What each command does: call one piece of work, and say what came of it. Each imports only what it needs."""

import gc
import json
import sys
import tempfile
import time
from argparse import Namespace
from collections.abc import Iterable
from contextlib import ExitStack
from dataclasses import replace
from pathlib import Path

from ucheval.checks.report import Report, counted
from ucheval.dictionary.lexicon import Lexicon
from ucheval.model.languages import GREEK, SLAVONIC
from ucheval.project.project import Project, find_settings, open_project
from ucheval.project.workbook import LoadedWorkbook
from ucheval.settings.file import FILE_NAME
from ucheval.settings.schema import site_url
from ucheval.settings.source_lists import SOURCE_LISTS
from ucheval.system import output, workers
from ucheval.system.folders import expand_patterns
from ucheval.system.problems import ALWAYS_TOLD, Problem, UchevalError, failure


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


def _load(project: Project, keep_going: bool, earlier: dict[str, LoadedWorkbook] | None = None) -> Lexicon:
    with workers.pool(0 if earlier else project.size) as pool:
        return _approved(*project.load(pool, earlier), keep_going)


def _approved(lexicon: Lexicon, report: Report, keep_going: bool) -> Lexicon:
    told = [problem for problem in report.problems if problem.level == "error" or problem.code in ALWAYS_TOLD]
    untold = " `ucheval check` lists them." * (len(told) < len(report.problems))
    if (settings := lexicon.edition.settings_file) and settings != Path(FILE_NAME):
        _tell([f"Settings: {settings}"])
    _tell([*told, report.summary() + untold])
    if not report.allows_output(keep_going):
        way_out = " Mend the errors, or publish what can be read with --keep-going." * bool(report.surveys)
        _tell([f"Nothing was written or replaced.{way_out}"])
        raise UchevalError
    return lexicon


def _lemmas(lexicon: Lexicon) -> str:
    return f"{lexicon.headwords(SLAVONIC):,} Slavonic and {lexicon.headwords(GREEK):,} Greek lemmas"


def init(options: Namespace) -> None:
    from ucheval.cli.scaffold import make_project

    written, kept = make_project(options.folder, options.example)
    print(f"Wrote {counted(len(written), 'file')} to {options.folder}." + f" Kept your {', '.join(kept)}." * bool(kept))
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
    from ucheval.export.formats import write_documents

    started, project = time.monotonic(), open_project(options.tables, options.settings)
    targets = [options.output / name for name in DOCUMENTS]
    output.refuse_inputs(targets, project.inputs)
    with ExitStack() as files, workers.pool(project.size) as pool:  # the workers must end before the files are cleared
        lexicon = _approved(*project.load(pool), options.keep_going)
        workers.never_free(lexicon)
        staged = files.enter_context(output.replacing_files(targets))
        write_documents(lexicon, dict(zip(DOCUMENTS, staged, strict=True)), pool)
    print(f"Wrote six documents to {options.output}: {_lemmas(lexicon)}, in {time.monotonic() - started:.1f} s.")


def build(options: Namespace) -> None:
    from ucheval.export.formats import DOWNLOADS
    from ucheval.export.site.build import build_site

    started, project = time.monotonic(), open_project(options.tables, options.settings)
    try:
        project.edition = replace(project.edition, url=site_url(options.url or project.edition.url))
    except ValueError as error:
        raise failure("--url", "settings", f"{error}.", "Give the site's full address.") from None
    output.refuse_inputs([options.output], project.inputs)
    output.refuse_foreign(options.output)
    output.refuse_open(options.output / "downloads" / name for name in DOWNLOADS)
    with ExitStack() as folder, workers.pool(project.size) as pool:
        lexicon = _approved(*project.load(pool), options.keep_going)
        workers.never_free(lexicon)
        built = build_site(lexicon, folder.enter_context(output.replacing_folder(options.output)), pool)
    _tell(problem for problem in built.problems if problem.code not in project.edition.ignore)
    seconds = time.monotonic() - started
    print(f"Wrote {built.pages:,} pages to {options.output}: {_lemmas(lexicon)}, in {seconds:.1f} s.")
    print(f"The documents and the data are in {options.output / 'downloads'}. `ucheval serve` shows the site.")


def serve(options: Namespace) -> None:
    from ucheval.desk.preview import Preview
    from ucheval.desk.server import open_server
    from ucheval.desk.watcher import Watcher

    with tempfile.TemporaryDirectory(prefix="ucheval-", ignore_cleanup_errors=True) as work:
        preview, watcher = Preview(Path(work)), Watcher([])
        earlier: dict[str, LoadedWorkbook] = {}

        def renew(url: str, first: bool) -> None:
            settings = find_settings(options.settings, options.tables)
            tables = options.tables or settings.tables
            beside = [table.parent / name for table in tables for name in SOURCE_LISTS]
            own = (settings.folder / name for name in (FILE_NAME, "site_src", "templates", *SOURCE_LISTS))
            watcher.watch([*tables, *beside, *own, *filter(None, [settings.path])])
            project = open_project(options.tables, options.settings)
            project.edition = replace(project.edition, url=url)
            _tell(preview.update(_load(project, options.keep_going, earlier), lambda: not first and watcher.changed()))

        with open_server(preview.folder, options.port) as server:
            renew(server.url, first=True)
            with server.running():
                print(
                    f"The site is at {server.url} and is renewed when a table is saved. Stop with Ctrl-C.", flush=True
                )
                while True:
                    gc.collect()
                    watcher.wait()
                    try:
                        renew(server.url, first=False)
                        print(
                            "A table has changed again." if watcher.changed() else "The site is up to date.", flush=True
                        )
                    except (UchevalError, OSError) as error:
                        _tell(filter(None, [str(error), "The site stays as it was until the next save."]))


def export(options: Namespace) -> None:
    from ucheval.export.formats import encoded

    project = open_project(options.tables, options.settings)
    output.refuse_inputs(filter(None, [options.output]), project.inputs)
    lexicon = _load(project, options.keep_going)
    if options.output:
        output.write_file(options.output, encoded(lexicon, options.format))
        print(f"Wrote {_lemmas(lexicon)} to {options.output}.")
    else:
        sys.stdout.buffer.writelines(encoded(lexicon, options.format))
        sys.stdout.buffer.flush()
