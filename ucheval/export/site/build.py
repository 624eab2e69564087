"""Makes the whole site."""

import shutil
from collections.abc import Iterator
from contextlib import suppress
from itertools import chain
from pathlib import Path
from typing import NamedTuple

from ucheval import output, progress, resources
from ucheval.dictionary import Dictionary
from ucheval.export.formats import DOWNLOADS, write_files
from ucheval.export.site import about, browse, parallel, search
from ucheval.export.site.compile import GENERATED, Compiler
from ucheval.export.site.lemmas import LemmaPages
from ucheval.export.site.pages import Page, Site
from ucheval.export.site.sources import Sources, read_sources
from ucheval.model import LANGUAGES
from ucheval.problems import Problem


class Built(NamedTuple):
    pages: int
    problems: list[Problem]


def all_pages(site: Site, sources: Sources, lemmas: LemmaPages) -> Iterator[Page]:
    """All but the downloads page, which waits for the sizes of the files."""
    kinds = (
        *(lemmas.pages(language) for language in LANGUAGES),
        *(browse.browse_pages(site, language) for language in LANGUAGES),
        parallel.text_pages(site),
        parallel.witness_pages(site),
        about.about_pages(site, sources.introduction),
    )
    about_as_many = sum(map(site.dictionary.headwords, LANGUAGES)) + len(site.layout.pages)
    for page in progress.shown(chain(*kinds), "Writing pages", about_as_many):
        if page.url not in sources.urls:
            yield page


def static_files(site: Site, sources: Sources) -> dict[str, bytes]:
    scripts = {"assets/search-index.json": search.search_index(site), "assets/edition.js": search.edition_script(site)}
    return {name: text.encode() for name, text in scripts.items()} | sources.docs


def downloads(site: Site, sources: Sources, folder: Path) -> dict[str, bytes]:
    """The files that have been written to `folder`, and their page."""
    page = about.downloads_page(site, folder)
    files = {f"downloads/{name}": (folder / name).read_bytes() for name in DOWNLOADS}
    return files if page.url in sources.urls else files | {page.file: page.markdown.encode()}


def build_site(dictionary: Dictionary, target: Path) -> Built:
    """Also leaves the generated pages in the current folder, for plain `mkdocs build` and `mkdocs serve`."""
    with output.replacing_folder(target) as staged:
        work = staged / ".work"  # on the same disk, so that files are moved and not copied
        work.mkdir()
        site, sources = Site(dictionary), read_sources(dictionary.edition)
        urls = {"downloads/", *sources.urls}
        with Compiler(work, sources) as compiler:
            for page in all_pages(site, sources, LemmaPages(site)):
                urls.add(page.url)
                compiler.add_pages([page])
            compiler.add(static_files(site, sources))
            write_files(dictionary, {name: work / name for name in DOWNLOADS})
            compiler.add(downloads(site, sources, work), {"urls.html": "\n".join(sorted(urls)).encode()})
            problems = compiler.finish(staged, work / "generated")
        _keep_generated(work / "generated", staged)
        shutil.rmtree(work)
    return Built(len(urls), problems)


def _keep_generated(generated: Path, site: Path) -> None:
    # With the marker among the pages, ucheval may replace a site that plain `mkdocs build` has made of them.
    output.mark(generated / "docs", (path.name for path in site.iterdir() if path.name != ".work"))
    with suppress(OSError):  # the current folder need not be writable
        GENERATED.parent.mkdir(exist_ok=True)
        (GENERATED.parent / ".gitignore").write_text("*\n", encoding="utf-8")
        shutil.rmtree(GENERATED, ignore_errors=True)
        shutil.move(generated, GENERATED)
        if not Path("mkdocs.yml").exists():
            shutil.copyfile(resources.BUNDLED / "mkdocs.yml", "mkdocs.yml")
