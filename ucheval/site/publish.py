"""From a project to a finished site."""

import zipfile
from contextlib import ExitStack
from pathlib import Path

from ucheval.dictionary.lexicon import Lexicon
from ucheval.export.formats import download_names
from ucheval.export.publish import Approve
from ucheval.project.project import Project
from ucheval.site.build import build_site
from ucheval.system import output, progress, workers
from ucheval.system.messages import tr
from ucheval.system.problems import Problem


def publish_site(
    project: Project, folder: Path, approve: Approve, home: Path = Path()
) -> tuple[Lexicon, int, list[Problem]]:
    """Also gives the number of pages, and what is wrong with the project's own."""
    output.refuse_inputs([folder], project.inputs)
    output.refuse_foreign(folder)
    output.refuse_open(folder / "downloads" / name for name in download_names(project.edition))
    with ExitStack() as files, workers.pool(project.size) as pool:
        lexicon, report = project.load(pool)
        approve(report)
        built = build_site(lexicon, files.enter_context(output.replacing_folder(folder)), pool, home)
    return lexicon, built.pages, [problem for problem in built.problems if problem.code not in project.edition.ignore]


def pack_site(folder: Path, archive: Path) -> None:
    files = [
        path for path in sorted(folder.rglob("*")) if path.is_file() and ".git" not in path.relative_to(folder).parts
    ]
    with output.replacing_files([archive]) as (staged,), zipfile.ZipFile(staged, "w") as packed:
        for path in progress.shown(files, tr("Packing")):
            packed.writestr(output.zip_member(path.relative_to(folder).as_posix()), path.read_bytes())
