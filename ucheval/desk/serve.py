"""Keeps the preview up to date for as long as it is served."""

import gc
import tempfile
from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path

from ucheval.checks.report import Report
from ucheval.desk.preview import Preview
from ucheval.desk.server import open_server
from ucheval.desk.watcher import Watcher
from ucheval.project.project import Project, find_settings, open_project
from ucheval.project.workbook import LoadedWorkbook
from ucheval.settings.file import FILE_NAME
from ucheval.settings.source_lists import SOURCE_LISTS
from ucheval.system import workers
from ucheval.system.problems import UchevalError


def serve(
    tables: Sequence[Path],
    settings: Path | None,
    port: int | None,
    approve: Callable[[Project, Report], None],
    say: Callable[[object], None],
) -> None:
    with tempfile.TemporaryDirectory(prefix="ucheval-", ignore_cleanup_errors=True) as work:
        preview, watcher = Preview(Path(work)), Watcher([])
        earlier: dict[str, LoadedWorkbook] = {}

        def renew(url: str, first: bool) -> None:
            file = find_settings(settings, tables)
            named = tables or file.tables
            beside = [table.parent / name for table in named for name in SOURCE_LISTS]
            own = (file.folder / name for name in (FILE_NAME, "mkdocs.yml", "site_src", "templates", *SOURCE_LISTS))
            watcher.watch([*named, *beside, Path("mkdocs.yml"), *own, *filter(None, [file.path])])
            project = open_project(tables, settings)
            project.edition = replace(project.edition, url=url)
            with workers.pool(0 if earlier else project.size) as pool:
                lexicon, report = project.load(pool, earlier)
                approve(project, report)
                for problem in preview.update(lexicon, lambda: not first and watcher.changed(), pool):
                    say(problem)

        with open_server(preview.folder, port) as server:
            renew(server.url, first=True)
            with server.running():
                say(f"The site is at {server.url} and is renewed when a table is saved. Stop with Ctrl-C.")
                while True:
                    gc.collect()
                    watcher.wait()
                    try:
                        renew(server.url, first=False)
                        say("A table has changed again." if watcher.changed() else "The site is up to date.")
                    except (UchevalError, OSError) as error:
                        say(f"{error}\nThe site stays as it was until the next save.".strip())
