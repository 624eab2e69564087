"""From a project to a finished site."""

import zipfile
from pathlib import Path

from ucheval.dictionary.lexicon import Lexicon
from ucheval.export.formats import download_names
from ucheval.export.publish import Approve
from ucheval.project.project import Project
from ucheval.site.build import build_site
from ucheval.system import output, output_folder, progress, workers
from ucheval.system.messages import tr
from ucheval.system.problems import Problem, UchevalError

_UNIX, _READABLE_FILE = 3, 0o100644


def publish_site(
    project: Project, folder: Path, approve: Approve, home: Path = Path(), archive: Path | None = None
) -> tuple[Lexicon, int, list[Problem]]:
    """Also gives the number of pages, and what is wrong with the project's own.

    The `archive` is written first, and then a folder that cannot be replaced is only one more of those problems.
    """
    output.refuse_inputs([folder], project.inputs)
    downloads = [folder / "downloads" / name for name in download_names(project.edition)]
    with output_folder.new_folder(folder) as made:
        if archive is None:
            output_folder.refuse_foreign(folder)
            output.refuse_open(downloads)
        with workers.pool(project.size) as pool:
            lexicon, report = project.load(pool)
            approve(report)
            built = build_site(lexicon, made, pool, home)
        output_folder.complete(made, folder)
        if archive:
            _pack(made, archive)
        try:
            output.refuse_open(downloads)
            output_folder.put_in_place(made, folder)
        except UchevalError as error:
            if archive is None:
                raise
            built.problems.extend(error.problems)
    return lexicon, built.pages, [problem for problem in built.problems if problem.code not in project.edition.ignore]


def _pack(folder: Path, archive: Path) -> None:
    names = [path.relative_to(folder) for path in sorted(folder.rglob("*")) if path.is_file()]
    names = [name for name in names if ".git" not in name.parts]
    with output.replacing_files([archive]) as (staged,), zipfile.ZipFile(staged, "w") as packed:
        for name in progress.shown(names, tr("Packing")):
            member = output.zip_member(name.as_posix())
            # Only from such an archive does `unzip` take the names as UTF-8, and let a web server read the files.
            member.create_system, member.external_attr = _UNIX, _READABLE_FILE << 16
            packed.writestr(member, (folder / name).read_bytes())
