"""Holds the commands that check and publish. Each calls one piece of work, and imports only what it needs."""

import json
import sys
from argparse import Namespace
from functools import partial
from pathlib import Path
from time import monotonic

from ucheval.checks.report import Report
from ucheval.cli.telling import (
    approve,
    approved_lexicon,
    print_dictionary_written,
    print_to_stderr,
    print_written,
    tell_report,
)
from ucheval.dictionary.adapt import Wanted
from ucheval.project.project import Project, open_project, recover_project
from ucheval.settings.text import FILE_NAME
from ucheval.system import output, workers
from ucheval.system.drafts import describe_waiting
from ucheval.system.messages import message_language, tr, trn
from ucheval.system.problems import UchevalError


def init(options: Namespace) -> None:
    """Makes a new project, and says what to do next."""
    from ucheval.editing.scaffold import WORKFLOW, make_project, workflow_changes

    print_to_stderr(recover_project(options.folder / FILE_NAME))
    written, kept = make_project(options.folder, options.example, message_language())
    print_written(trn("{n:,} file", "{n:,} files", len(written)), options.folder)
    if kept:
        print(tr("Kept your {files}.", files=", ".join(kept)))
    if changes := workflow_changes(options.folder):
        print(tr("You have changed {file}, so it was not renewed. Its steps should now have:", file=WORKFLOW))
        print(*(f"  {line}" for line in changes), sep="\n")
    if not options.example and not kept:
        print(tr("Put your workbooks in {folder}.", folder=options.folder / "tables"))
    print(tr("Next, go to {folder} and run: ucheval serve --open", folder=options.folder))


def check(options: Namespace) -> int:
    """Prints the findings in the tables, and returns 1 if there are errors, or with --strict warnings."""
    try:
        project = open_project(options.tables, options.settings)
        report = _proofread(project) if options.proofread else project.check()
    except UchevalError as error:
        project = None
        report = Report(list(error.problems), [])
    if options.format == "json":
        print(json.dumps(report.as_data(), ensure_ascii=False, indent=1))
    else:
        print(*report.problems, report.summary(), sep="\n")
    if project:
        print_to_stderr(describe_waiting(project.edition.folder))
    if options.annotate and project:
        from ucheval.checks.annotate import annotate

        copies = annotate(project.found.workbooks, project.inputs, report, options.annotate)
        what = trn("{n:,} annotated workbook", "{n:,} annotated workbooks", len(copies))
        print_to_stderr([tr("Wrote {what} to {where}.", what=what, where=options.annotate)])
    has_failed = report.count("error") or (options.strict and report.count("warning"))
    return 1 if has_failed else 0


def _proofread(project: Project) -> Report:
    """Loads the tables, and returns their report with the findings of proof-reading added."""
    from ucheval.proofreading.proofread import proofread

    with workers.pool(project.size) as pool:
        lexicon, report = project.load(pool, wanted=Wanted.ROWS)
    return proofread(lexicon, report).added_to(report)


def docx(options: Namespace) -> None:
    """Writes the word lists and the indices for Word."""
    from ucheval.export.docx.documents import documents
    from ucheval.export.publish import publish_documents

    started = monotonic()
    project = open_project(options.tables, options.settings)
    names = [name for name, (kind, _) in documents(project.edition).items() if not options.only or kind in options.only]
    targets = {name: options.output / name for name in names}
    lexicon = publish_documents(project, targets, partial(approve, project, keep_going=options.keep_going))
    print_dictionary_written(
        trn("{n:,} document", "{n:,} documents", len(targets)), options.output, lexicon, monotonic() - started
    )


def pdf(options: Namespace) -> None:
    """Sets the indices, or the whole book, as PDF."""
    from ucheval.export.pdf.indices import BOOK, can_set_pdf, fonts_without_files, no_typst, pdfs
    from ucheval.export.pdf.preface import preface_problems
    from ucheval.export.publish import publish_documents

    if not can_set_pdf():
        raise UchevalError(no_typst("output"))
    started = monotonic()
    project = open_project(options.tables, options.settings)
    project.found.problems += fonts_without_files(project.edition)
    targets = {name: options.output / name for name in ([BOOK] if options.book else pdfs(project.edition))}
    about_the_preface = preface_problems(project.edition) if options.book else []
    lexicon = publish_documents(project, targets, partial(approve, project, keep_going=options.keep_going))
    print_to_stderr(about_the_preface)
    print_dictionary_written(
        trn("{n:,} document", "{n:,} documents", len(targets)), options.output, lexicon, monotonic() - started
    )


def build(options: Namespace) -> None:
    """Builds the website, with its downloads."""
    from ucheval.site.publish import publish_site

    started = monotonic()
    project = open_project(options.tables, options.settings)
    project.set_site_url(options.url or project.edition.url)
    approval = partial(approve, project, keep_going=options.keep_going)
    lexicon, pages, problems = publish_site(project, options.output, approval)
    print_to_stderr(problems)
    print_dictionary_written(trn("{n:,} page", "{n:,} pages", pages), options.output, lexicon, monotonic() - started)
    downloads = options.output / "downloads"
    print(tr("The documents and the data are in {folder}. `ucheval serve` shows the site.", folder=downloads))


def serve(options: Namespace) -> None:
    """Serves the desk and the preview until it is stopped."""
    from ucheval.desk.serve import Serving
    from ucheval.system.console import printing_in_the_background

    with printing_in_the_background():
        Serving(options.tables, options.settings, tell_report, print_to_stderr).run(options.port, options.open)


def export(options: Namespace) -> None:
    """Writes the dictionary, or a witness's text, in the format that was asked for."""
    from ucheval.export.formats import FORMATS
    from ucheval.export.text import named_witness, reading_chunks
    from ucheval.export.wording import wording

    started = monotonic()
    project = open_project(options.tables, options.settings)
    target = options.output or (Path("entries") if options.format == "markdown" else None)
    output.refuse_inputs(filter(None, [target]), project.inputs)
    witness = named_witness(options.witness or project.edition.translation.key, project.edition)
    lexicon = approved_lexicon(project, options.keep_going)
    if target and options.format == "markdown":
        from ucheval.site.entries_alone import write_entries

        write_entries(lexicon, target)
    else:
        if options.format == "reading" and witness[0] == lexicon.edition.source.key:
            print(wording(lexicon.edition)["script"]["source_order"], file=sys.stderr)
        chunks = reading_chunks(lexicon, *witness) if options.format == "reading" else FORMATS[options.format](lexicon)
        if target is None:
            sys.stdout.buffer.writelines(map(str.encode, chunks))
            sys.stdout.buffer.flush()
            return
        output.write_file(target, map(str.encode, chunks))
    print_dictionary_written(tr("the dictionary"), target, lexicon, monotonic() - started)
