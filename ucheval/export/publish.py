"""From a project to finished output. `approve` sees the report first, and raises where nothing may be written."""

from collections.abc import Callable
from contextlib import ExitStack
from pathlib import Path

from ucheval.checks.report import Report
from ucheval.dictionary.adapt import Wanted
from ucheval.dictionary.lexicon import Lexicon
from ucheval.export.formats import download_names, write_documents
from ucheval.project.project import Project
from ucheval.system import output, workers
from ucheval.system.problems import Problem

Approve = Callable[[Report], None]


def publish_documents(project: Project, targets: dict[str, Path], approve: Approve) -> Lexicon:
    """`targets` has the path for each document, by its usual name."""
    output.refuse_inputs(targets.values(), project.inputs)
    with ExitStack() as files, workers.pool(project.size) as pool:  # the workers must end before the files are cleared
        lexicon, report = project.load(pool, wanted=Wanted.ALIGNMENTS)
        approve(report)
        workers.never_free(lexicon)
        staged = files.enter_context(output.replacing_files(list(targets.values())))
        write_documents(lexicon, dict(zip(targets, staged, strict=True)), pool)
    return lexicon


def publish_site(project: Project, folder: Path, approve: Approve) -> tuple[Lexicon, int, list[Problem]]:
    """Also gives the number of pages, and what is wrong with the project's own."""
    from ucheval.export.site.build import build_site

    output.refuse_inputs([folder], project.inputs)
    output.refuse_foreign(folder)
    output.refuse_open(folder / "downloads" / name for name in download_names(project.edition))
    with ExitStack() as files, workers.pool(project.size) as pool:
        lexicon, report = project.load(pool)
        approve(report)
        workers.never_free(lexicon)
        built = build_site(lexicon, files.enter_context(output.replacing_folder(folder)), pool)
    return lexicon, built.pages, [problem for problem in built.problems if problem.code not in project.edition.ignore]
