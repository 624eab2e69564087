"""Hands the pages to MkDocs in batches, which are compiled while more are being written."""

import gzip
import os
from collections.abc import Callable, Mapping
from pathlib import Path

from ucheval.site.mkdocs.batch import compile_batch
from ucheval.site.mkdocs.configuration import Configuration
from ucheval.site.site import Page
from ucheval.site.sources import Sources
from ucheval.system import workers
from ucheval.system.folders import write_tree
from ucheval.system.held_files import retry_while_held
from ucheval.system.workers import Pool

_LETTERS_IN_A_BATCH = 14_000_000  # This bounds MkDocs' memory. Smaller batches would pay too often for its start.


def move_into(source: Path, target: Path) -> None:
    """Merges one folder into another on the same disk."""
    target.mkdir(parents=True, exist_ok=True)
    for path in list(source.iterdir()):
        if path.is_dir() and (target / path.name).is_dir():
            move_into(path, target / path.name)
        else:
            retry_while_held(os.replace, path, target / path.name)


class Compiler:
    """A compiler of the whole site in batches.

    Each batch is a small MkDocs project below `work`. Without a pool, they are compiled at the end.
    """

    def __init__(self, work: Path, sources: Sources, configuration: Configuration, pool: Pool | None) -> None:
        self._work = work
        self._sources = sources
        self._configuration = configuration
        self._pool = pool
        self._batches: list[tuple[Path, Callable[[], None]]] = []
        self._letters = 0  # This counts the letters of the batch that is being filled.

    @property
    def _folder(self) -> Path:
        return self._work / str(len(self._batches))

    def add_page(self, page: Page) -> None:
        write_tree(self._folder / "pages", page.files)
        self._letters += len(page.markdown)
        if self._letters >= _LETTERS_IN_A_BATCH:
            self.add({})

    def add(self, files: Mapping[str, bytes | Path]) -> None:
        """Starts a batch of the waiting pages and these files, which are named as in the generated project."""
        theme = {f"theme/{name}": data for name, data in self._sources.theme.items()}
        write_tree(self._folder / "pages", {**theme, **files})
        values = self._configuration.values
        wait = workers.start(self._pool, compile_batch, self._folder, values, set(self._sources.docs))
        self._batches.append((self._folder, wait))
        self._letters = 0

    def finish(self, site: Path, generated: Path | None = None) -> None:
        """Gathers the batches' pages in `site` and their sources in `generated`. A later batch's files win."""
        for folder, wait in self._batches:
            wait()
            move_into(folder / "site", site)
            if generated:
                move_into(folder / "pages", generated)
        if self._batches:  # MkDocs puts the day's date into it
            (site / "sitemap.xml.gz").write_bytes(gzip.compress((site / "sitemap.xml").read_bytes(), mtime=0))
