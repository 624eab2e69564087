"""Runs MkDocs. Pages do not depend on each other, so they are compiled in batches while more are being written."""

import os
import shutil
import subprocess
import sys
from collections.abc import Mapping
from concurrent.futures import Future, ThreadPoolExecutor
from pathlib import Path

from ucheval.export.site.pages import Page
from ucheval.export.site.sources import Sources
from ucheval.system import resources
from ucheval.system.output import NO_DATE
from ucheval.system.problems import Problem, failure
from ucheval.system.workers import CORES

GENERATED = Path(".ucheval", "pages")  # where the top-level mkdocs.yml looks
_BATCH_BYTES = 16_000_000  # bounds MkDocs' memory; smaller batches pay too often for its start


def write_tree(folder: Path, files: Mapping[str, bytes]) -> None:
    for parent in {(folder / name).parent for name in files}:
        parent.mkdir(parents=True, exist_ok=True)
    for name, data in files.items():
        (folder / name).write_bytes(data)


def move_into(source: Path, target: Path) -> None:
    """Merges one folder into another."""
    target.mkdir(parents=True, exist_ok=True)
    for path in source.iterdir():
        if path.is_dir() and (target / path.name).is_dir():
            move_into(path, target / path.name)
        elif path.is_dir():
            shutil.move(path, target / path.name)
        else:
            os.replace(path, target / path.name)


class Compiler:
    """Each batch is a small project of its own below `work`, laid out like the user's."""

    def __init__(self, work: Path, sources: Sources) -> None:
        self._work, self._sources = work, sources
        self._batches: list[tuple[Path, Future[str]]] = []
        self._waiting: dict[str, bytes] = {}
        self._waiting_bytes = 0
        self._running: list[subprocess.Popen[bytes]] = []
        self._pool = ThreadPoolExecutor(CORES)

    def __enter__(self) -> "Compiler":
        return self

    def __exit__(self, *_: object) -> None:
        self._pool.shutdown(wait=False, cancel_futures=True)
        for process in self._running:
            process.kill()
        self._pool.shutdown()

    def add(self, docs: Mapping[str, bytes], theme: Mapping[str, bytes] | None = None) -> None:
        folder = self._work / str(len(self._batches))
        files = {f"docs/{name}": data for name, data in {**self._waiting, **docs}.items()}
        self._waiting, self._waiting_bytes = {}, 0
        files |= {f"theme/{name}": data for name, data in {**self._sources.theme, **(theme or {})}.items()}
        files["edition.yml"] = self._sources.config.encode()
        write_tree(folder / GENERATED, files)  # not in the thread, which would wait for the interpreter at every file
        self._batches.append((folder, self._pool.submit(self._run, folder)))

    def add_page(self, page: Page) -> None:
        """Pages gather until there is a batch of them. What is left goes with the next `add`."""
        self._waiting[page.file] = data = page.markdown.encode()
        self._waiting_bytes += len(data)
        if self._waiting_bytes > _BATCH_BYTES:
            self.add({})

    def _run(self, folder: Path) -> str:
        shutil.copyfile(resources.BUNDLED / "mkdocs.yml", folder / "mkdocs.yml")
        quiet = {"NO_MKDOCS_2_WARNING": "1", "NO_COLOR": "1", "PYTHONUTF8": "1", "PYTHONIOENCODING": "utf-8"}
        process = subprocess.Popen(
            [sys.executable, "-m", "mkdocs", "build", "--config-file", str(folder / "mkdocs.yml")],
            cwd=folder,
            env=os.environ | quiet | {"SOURCE_DATE_EPOCH": f"{NO_DATE.timestamp():.0f}"},  # for sitemap.xml.gz
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
        )
        self._running.append(process)
        log = process.communicate()[0].decode(errors="replace")
        if process.returncode:
            cause = f"MkDocs failed: {' '.join(log.strip().splitlines()[-1:])}"
            raise failure("site_src", "output", cause, "Check the files that the project has in site_src.")
        return log

    def finish(self, site: Path, generated: Path | None = None) -> list[Problem]:
        """Gathers the batches' pages in `site` and their sources in `generated`. A later batch's files win."""
        problems = []
        for folder, run in self._batches:
            for line in run.result().splitlines():
                if line.startswith("WARNING"):
                    cause = line.partition("-")[2].strip()
                    problems.append(Problem("site_src", "", "site-page", cause, "Correct the page."))
            move_into(folder / "site", site)
            if generated:
                move_into(folder / GENERATED, generated)
        return problems
