"""Makes a project's finished site, and puts it in place."""

import zipfile
from collections.abc import Mapping
from math import ceil
from pathlib import Path

from ucheval.dictionary.lexicon import Lexicon
from ucheval.export.formats import download_names
from ucheval.export.publish import Approve
from ucheval.project.project import Project
from ucheval.site.build import build_site
from ucheval.system import output, output_folder, progress, workers
from ucheval.system.advice import advice
from ucheval.system.messages import tr
from ucheval.system.problems import Problem, UchevalError

MOST_BYTES_ON_GITHUB_PAGES = 1_000_000_000

_MEGABYTE = 1_000_000
_UNIX = 3
_READABLE_FILE = 0o100644


def publish_site(
    project: Project, folder: Path, approve: Approve, home: Path = Path(), archive: Path | None = None
) -> tuple[Lexicon, int, list[Problem]]:
    """Builds the site into the folder, and returns the dictionary, the number of pages and the problems.

    The `archive` is written first, and then a folder that cannot be replaced is only one more of those problems.
    """
    output.refuse_inputs([folder], project.inputs)
    downloads = [folder / "downloads" / name for name in download_names(project.edition)]
    with output_folder.new_folder(folder) as new_site:
        if archive is None:
            output_folder.refuse_foreign(folder)
            output.refuse_open(downloads)
        with workers.pool(project.size) as pool:
            lexicon, report = project.load(pool)
            approve(report)
            built = build_site(lexicon, new_site, pool, home)
        output_folder.complete(new_site, folder)
        sizes = {name: (new_site / name).stat().st_size for name in _published_names(new_site)}
        built.problems.extend(size_problems(sizes, folder))
        if archive:
            _write_archive(new_site, archive)
        try:
            output.refuse_open(downloads)
            output_folder.put_in_place(new_site, folder)
        except UchevalError as error:
            if archive is None:
                raise
            built.problems.extend(error.problems)
    return lexicon, built.pages, [problem for problem in built.problems if problem.code not in project.edition.ignore]


def size_problems(sizes: Mapping[str, int], site: Path) -> list[Problem]:
    """Warns of a site that is too large for GitHub Pages. `sizes` has each file's bytes, by its name."""
    whole = sum(sizes.values())
    if whole <= MOST_BYTES_ON_GITHUB_PAGES:
        return []
    in_pdfs = sum(size for name, size in sizes.items() if name.startswith("downloads/") and name.endswith(".pdf"))
    cause = tr(
        "The site has {size:,} MB, and GitHub Pages takes at most 1 GB (1,000 MB).", size=ceil(whole / _MEGABYTE)
    )
    remedy = tr("Put it on another web host, such as your institution's, or publish the edition as several sites.")
    if whole - in_pdfs <= MOST_BYTES_ON_GITHUB_PAGES:
        remedy = advice("leave-out-pdfs")
    return [Problem(str(site), "", "site-size", cause, remedy)]


def _published_names(folder: Path) -> list[str]:
    """Lists the names of a site's files, without those of a git repository that the user keeps in it."""
    names = [path.relative_to(folder) for path in sorted(folder.rglob("*")) if path.is_file()]
    return [name.as_posix() for name in names if ".git" not in name.parts]


def _write_archive(folder: Path, archive: Path) -> None:
    names = _published_names(folder)
    with output.replacing_files([archive]) as (staged,), zipfile.ZipFile(staged, "w") as packed:
        for name in progress.with_progress_bar(names, tr("Packing")):
            member = output.zip_member(name)
            # Only from such an archive does `unzip` take the names as UTF-8, and let a web server read the files.
            member.create_system = _UNIX
            member.external_attr = _READABLE_FILE << 16
            packed.writestr(member, (folder / name).read_bytes())
