"""Makes a project's documents. `approve` sees the report first, and raises where nothing may be written."""

from collections.abc import Callable
from contextlib import ExitStack
from pathlib import Path

from ucheval.checks.report import Report
from ucheval.dictionary.adapt import Wanted
from ucheval.dictionary.lexicon import Lexicon
from ucheval.export.formats import write_documents
from ucheval.project.project import Project
from ucheval.system import output, workers
from ucheval.system.problems import UchevalError

Approve = Callable[[Report], None]


def refuse_errors(report: Report) -> None:
    if not report.allows_output(keep_going=False):
        raise UchevalError(*(problem for problem in report.problems if problem.stops))


def publish_documents(project: Project, targets: dict[str, Path], approve: Approve) -> Lexicon:
    """Loads the project, writes all the documents or none, and returns the dictionary.

    `targets` has the path for each document, by its usual name.
    """
    output.refuse_inputs(targets.values(), project.inputs)
    with ExitStack() as files, workers.pool(project.size) as pool:  # The workers must end before the files are cleared.
        lexicon, report = project.load(pool, wanted=Wanted.ALIGNMENTS)
        approve(report)
        staged = files.enter_context(output.replacing_files(list(targets.values())))
        write_documents(lexicon, dict(zip(targets, staged, strict=True)), pool)
    return lexicon
