"""A copy of the site that is brought up to date page by page."""

import hashlib
import tempfile
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Executor
from functools import partial
from itertools import takewhile
from pathlib import Path
from urllib.parse import unquote

from ucheval.dictionary.adapt import AdaptedTable
from ucheval.dictionary.lexicon import Lexicon
from ucheval.export.formats import DOWNLOADS, write_files
from ucheval.export.site.build import all_pages, downloads, static_files
from ucheval.export.site.compile import Compiler
from ucheval.export.site.configuration import Configuration, configure
from ucheval.export.site.lemmas import LemmaPages
from ucheval.export.site.own_links import dead_links
from ucheval.export.site.pages import Page, Site
from ucheval.export.site.sources import Sources, read_sources
from ucheval.model.languages import LANGUAGES
from ucheval.model.rows import Phrase
from ucheval.system.problems import Problem


class Preview:
    def __init__(self, work: Path) -> None:
        self._work = work
        self.folder = work / "site"
        self._pages: dict[str, bytes] = {}  # by URL, a digest of what the page was compiled from
        self._tables: list[AdaptedTable] = []

    def update(self, lexicon: Lexicon, outdated: Callable[[], bool], pool: Executor | None) -> list[Problem]:
        """The lemmas of the changed rows come first. The rest is given up as soon as the tables change again."""
        site = Site(lexicon)
        sources = read_sources(site)
        configuration = configure(site, sources)
        publish = partial(self._publish, sources, configuration)
        lemmas = LemmaPages(site)
        if self._tables:
            touched = _touched_lemmas(self._tables, lexicon.tables)
            publish((page for language in LANGUAGES for page in lemmas.pages(language, touched)), {}, None)
        self._tables = lexicon.tables

        urls = set(sources.urls)

        def pages() -> Iterator[Page]:
            for page in takewhile(lambda _: not outdated(), all_pages(site, sources, lemmas)):
                urls.add(page.url)
                yield page

        publish(pages(), static_files(site, sources), pool)
        if outdated():
            return []
        for url in self._pages.keys() - urls:
            del self._pages[url]
            (self.folder / unquote(url) / "index.html").unlink(missing_ok=True)
        self._pages |= dict.fromkeys(sources.urls, b"")

        for name in takewhile(lambda _: not outdated(), DOWNLOADS):
            write_files(lexicon, {name: self._work / name})
        if not outdated():
            publish([], downloads(site, sources, self._work), None)
        return [*site.problems, *sources.problems, *configuration.problems, *dead_links(sources.pages, self.folder)]

    def _publish(
        self,
        sources: Sources,
        configuration: Configuration,
        pages: Iterable[Page],
        files: dict[str, bytes],
        pool: Executor | None,
    ) -> None:
        frame = repr((configuration.values, sources.theme))
        digests = {}
        with tempfile.TemporaryDirectory(dir=self._work) as work:
            compiler = Compiler(Path(work), sources, configuration, pool)
            framed = hashlib.sha256(frame.encode())
            for page in pages:
                digest = framed.copy()
                digest.update((page.markdown + page.part).encode())
                if self._pages.get(page.url) != digest.digest():
                    digests[page.url] = digest.digest()
                    compiler.add_page(page)
            if digests or files:
                compiler.add(files)
            compiler.finish(self.folder)
        self._pages |= digests


def _touched_lemmas(before: list[AdaptedTable], after: list[AdaptedTable]) -> set[str]:
    def described(tables: list[AdaptedTable], others: list[AdaptedTable]) -> dict[str, Phrase]:
        changed = (table for table in tables if not any(table is other for other in others))
        return {
            repr([(row.address, row.quotation, row.line, row.grammatical, row.readings) for row in phrase]): phrase
            for table in changed
            for phrase in table.phrases
        }

    old, new = described(before, after), described(after, before)
    rows = (row for key in old.keys() ^ new.keys() for row in old.get(key) or new[key])
    return {reading.lemma for row in rows for readings in row.readings.values() for reading in readings.values()}
