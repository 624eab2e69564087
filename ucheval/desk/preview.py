"""A copy of the site that is brought up to date page by page."""

import hashlib
import tempfile
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import partial
from itertools import takewhile
from pathlib import Path
from urllib.parse import unquote

from ucheval.dictionary.lexicon import Lexicon
from ucheval.export.formats import download_names, write_files
from ucheval.site.build import all_pages, downloads, static_files
from ucheval.site.mkdocs.compile import Compiler
from ucheval.site.mkdocs.configuration import Configuration, configure
from ucheval.site.own_links import dead_links
from ucheval.site.pages import lemma as lemma_pages
from ucheval.site.site import Page, Site
from ucheval.site.sources import Sources, read_sources
from ucheval.system.held_files import discard
from ucheval.system.problems import Problem
from ucheval.system.workers import Pool


class Preview:
    def __init__(self, work: Path) -> None:
        self._work = work
        self.folder = work / "site"
        self.folder.mkdir()
        self._pages: dict[str, bytes] = {}  # by URL, a digest of what the page was compiled from

    def update(
        self, lexicon: Lexicon, touched: set[str], outdated: Callable[[], bool], pool: Pool | None
    ) -> list[Problem]:
        """The `touched` lemmas come first. The rest is given up as soon as the tables change again."""
        site = Site(lexicon, with_origins=True)
        sources = read_sources(site)
        configuration = configure(site, sources)
        publish = partial(self._publish, sources, configuration)
        if touched:
            discard(self.folder / "assets" / "corpus.data.js")  # or the new page would show the old contexts
            publish((site.page("lemma", *page) for page in lemma_pages.pages(site, touched)), {}, None)
            for url in {
                f"{language}/{lexicon.edition.slug(language, lemma)}/"
                for language in lexicon.edition.languages
                for lemma in touched - lexicon.entries(language).keys()
            }:
                self._remove(url)

        urls = {"downloads/", *sources.urls}

        def pages() -> Iterator[Page]:
            for page in takewhile(lambda _: not outdated(), all_pages(site, sources)):
                urls.add(page.url)
                yield page

        publish(pages(), static_files(site, sources), pool)
        if outdated():
            return []
        for url in self._pages.keys() - urls:
            self._remove(url)
        self._pages |= dict.fromkeys(sources.urls, b"")

        names = download_names(lexicon.edition, with_pdf=False)
        for name in takewhile(lambda _: not outdated(), names):
            write_files(lexicon, {name: self._work / name})
        if not outdated():
            publish([], downloads(site, sources, self._work, names), None)
        return [*site.problems, *sources.problems, *configuration.problems, *dead_links(sources.pages, self.folder)]

    def _remove(self, url: str) -> None:
        self._pages.pop(url, None)
        discard(self.folder / unquote(url) / "index.html")

    def _publish(
        self,
        sources: Sources,
        configuration: Configuration,
        pages: Iterable[Page],
        files: Mapping[str, bytes | Path],
        pool: Pool | None,
    ) -> None:
        frame = repr((configuration.values, sources.theme))
        digests = {}
        with tempfile.TemporaryDirectory(dir=self._work, ignore_cleanup_errors=True) as work:
            compiler = Compiler(Path(work), sources, configuration, pool)
            framed = hashlib.sha256(frame.encode())
            for page in pages:
                digest = framed.copy()
                digest.update(page.markdown.encode())
                if self._pages.get(page.url) != digest.digest():
                    digests[page.url] = digest.digest()
                    compiler.add_page(page)
            if digests or files:
                compiler.add(files)
            compiler.finish(self.folder)
        self._pages |= digests
