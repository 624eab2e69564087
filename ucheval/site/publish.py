"""From a project to a finished site."""

from contextlib import ExitStack
from pathlib import Path

from ucheval.dictionary.lexicon import Lexicon
from ucheval.export.formats import download_names
from ucheval.export.publish import Approve
from ucheval.project.project import Project
from ucheval.site.build import build_site
from ucheval.system import output, workers
from ucheval.system.problems import Problem


def publish_site(project: Project, folder: Path, approve: Approve) -> tuple[Lexicon, int, list[Problem]]:
    """Also gives the number of pages, and what is wrong with the project's own."""
    output.refuse_inputs([folder], project.inputs)
    output.refuse_foreign(folder)
    output.refuse_open(folder / "downloads" / name for name in download_names(project.edition))
    with ExitStack() as files, workers.pool(project.size) as pool:
        lexicon, report = project.load(pool)
        approve(report)
        built = build_site(lexicon, files.enter_context(output.replacing_folder(folder)), pool)
    return lexicon, built.pages, [problem for problem in built.problems if problem.code not in project.edition.ignore]
