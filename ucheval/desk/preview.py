"""Previews the site as it is after one save. A page or a file is made when it is asked for, by the code of `build`."""

import tempfile
import threading
from collections.abc import Callable
from functools import cached_property, partial
from pathlib import Path
from urllib.parse import quote

from ucheval.dictionary.lexicon import Lexicon
from ucheval.export.formats import download_names, write_files
from ucheval.site.build import generated_files
from ucheval.site.mkdocs.compile import Compiler
from ucheval.site.mkdocs.configuration import Configuration, configure
from ucheval.site.mkdocs.single import PageCompiler
from ucheval.site.own_links import dead_links
from ucheval.site.pages import first_pages, page_at
from ucheval.site.site import Site
from ucheval.site.sources import Sources, read_sources
from ucheval.system.folders import read_file_in
from ucheval.system.held_files import discard
from ucheval.system.problems import Problem

_MOST_MEASURED = 10_000  # With more alignments than this, the downloads' page does not wait to learn their sizes.
_MOST_KEPT = 50  # So many compiled pages are cached.


class PreviewFrame:
    """The part of a preview that outlives a save: MkDocs with its theme, and the files from site_src alone."""

    def __init__(self, work: Path, sources: Sources, configuration: Configuration) -> None:
        self._sources = sources
        self._configuration = configuration
        self.folder = Path(tempfile.mkdtemp(dir=work))
        self.lock = threading.RLock()  # MkDocs does one thing at a time
        self.compiler = PageCompiler(self.folder / "single", configuration.values, sources.theme, set(sources.docs))

    def fits(self, sources: Sources, configuration: Configuration) -> bool:
        """Tells whether this frame was made from the same pages, theme and configuration, and so can be used again."""
        made_from = (self._sources.docs, self._sources.theme, self._configuration.values)
        return made_from == (sources.docs, sources.theme, configuration.values)

    @cached_property
    def _static_site_folder(self) -> Path:
        """Builds the part of the site that does not depend on the tables, and returns its folder."""
        compiler = Compiler(self.folder / "static", self._sources, self._configuration, None)
        compiler.add({f"docs/{name}": data for name, data in self._sources.docs.items()})
        compiler.finish(self.folder / "site")
        return self.folder / "site"

    def static_file(self, name: str) -> bytes | None:
        with self.lock:
            return read_file_in(self._static_site_folder, name)


class Preview:
    """The site after one save. Each page or file is made when it is first asked for."""

    def __init__(self, lexicon: Lexicon, work: Path, earlier: PreviewFrame | None) -> None:
        self.site = Site(lexicon, with_origins=True)
        self._work = work
        self._sources = read_sources(self.site)
        self._configuration = configure(self.site, self._sources)
        if earlier and earlier.fits(self._sources, self._configuration):
            self.frame = earlier
        else:
            self.frame = PreviewFrame(work, self._sources, self._configuration)
            if earlier:
                with earlier.lock:
                    discard(earlier.folder)
        self._pages: dict[str, bytes | None] = {}
        self._files: dict[str, bytes] = {}
        self._making = threading.RLock()

    def file(self, name: str) -> bytes | None:
        """Returns a file by its name in a built site, such as `sla/index.html`, or None if there is no such file."""
        if name == "index.html" or name.endswith("/index.html"):
            url = name.removesuffix("index.html")
            if quote(url) not in self._sources.urls and (page := self._page(url)):
                return page
        elif name.startswith(("assets/", "downloads/")) and name not in self._sources.docs:
            with self._making:
                if name not in self._files and name in self._file_makers:
                    self._files[name] = self._file_makers[name]()
            if name in self._files:
                return self._files[name]
        return self.frame.static_file(name) if name != "index.html" else None

    def _page(self, url: str) -> bytes | None:
        if url not in self._pages:
            if url == "downloads/":
                self.site.downloads = {name: self._size(name) for name in self._downloads}
            page = page_at(self.site, url)
            with self.frame.lock:
                compiled = self.frame.compiler.compiled(page) if page else None
                self._pages = dict([*self._pages.items(), (url, compiled)][-_MOST_KEPT:])
            return compiled
        return self._pages.get(url)

    @property
    def _downloads(self) -> list[str]:
        return download_names(self.site.edition, with_pdf=False)

    def _size(self, download: str) -> int:
        """Returns a download's size, or 0 in an edition so large that making the file would take too long."""
        is_small = sum(len(table.alignments) for table in self.site.lexicon.tables) <= _MOST_MEASURED
        return len(self.file(f"downloads/{download}") or b"") if is_small else 0

    def _download(self, name: str) -> bytes:
        with tempfile.TemporaryDirectory(dir=self._work, ignore_cleanup_errors=True) as folder:
            write_files(self.site.lexicon, {name: Path(folder, name)})
            return Path(folder, name).read_bytes()

    @cached_property
    def _file_makers(self) -> dict[str, Callable[[], bytes]]:
        """Returns the function that makes each generated file or download, by the file's name."""
        downloads = {f"downloads/{name}": partial(self._download, name) for name in self._downloads}
        return generated_files(self.site, self._sources) | downloads

    def problems(self) -> list[Problem]:
        """Returns the problems of the project's own pages. Where it has templates, one page of each kind is tried."""
        if self.site.has_own_templates:
            list(first_pages(self.site))
        problems = list(self.site.problems)
        problems += self._sources.problems
        problems += self._configuration.problems
        problems += dead_links(self._sources.pages, self.file)
        return problems
