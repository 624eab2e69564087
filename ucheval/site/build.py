"""Makes the whole site."""

import shutil
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import partial
from html import escape
from pathlib import Path
from typing import NamedTuple

from ucheval.dictionary.lexicon import Lexicon
from ucheval.export.formats import download_names, start_writing
from ucheval.export.pdf.indices import BOOK, can_set_pdf, fonts_without_files, no_typst
from ucheval.export.pdf.preface import preface_problems
from ucheval.export.text import reading_chunks
from ucheval.site.data.corpus import corpus_data
from ucheval.site.data.scripts import bundle, data_script
from ucheval.site.data.search import edition_script, search_index
from ucheval.site.data.statistics import statistics_files
from ucheval.site.mkdocs.compile import Compiler
from ucheval.site.mkdocs.configuration import configure
from ucheval.site.mkdocs.file import GENERATED
from ucheval.site.own_links import dead_links
from ucheval.site.pages import make_pages
from ucheval.site.pages.witness import listed_sigla, reading_file
from ucheval.site.site import Page, Site
from ucheval.site.sources import Sources, read_sources
from ucheval.system import output_folder, progress, resources
from ucheval.system.folders import read_file_in
from ucheval.system.held_files import discard, retry_while_held
from ucheval.system.messages import tr
from ucheval.system.problems import Problem
from ucheval.system.workers import Pool, collecting_garbage


class Built(NamedTuple):
    """The result of a build: the number of pages, and the problems of the project's own files."""

    pages: int
    problems: list[Problem]


def all_pages(site: Site, sources: Sources) -> Iterator[Page]:
    """Yields the generated pages, except those whose URL one of the editors' own pages takes."""
    about_as_many = sum(map(site.lexicon.headwords, site.edition.languages)) + len(site.layout.pages)
    own_urls = sources.urls
    return (
        page
        for page in progress.with_progress_bar(make_pages(site), tr("Writing pages"), about_as_many)
        if page.url not in own_urls
    )


def generated_files(site: Site, sources: Sources) -> dict[str, Callable[[], bytes]]:
    """Returns the function that makes each file that is neither a page nor a document, by its name in the site."""
    edition_js = edition_script(site).encode()
    files: dict[str, Callable[[], bytes]] = {
        "assets/edition.js": lambda: edition_js,
        "assets/ucheval.js": lambda: bundle(sources.modules | {"assets/edition.js": edition_js}),
        "assets/search-index.data.js": lambda: data_script(search_index(site)),
        "assets/corpus.data.js": lambda: data_script(corpus_data(site)),
    }
    for language in site.edition.languages:
        for siglum in listed_sigla(site, language):
            files[reading_file(site, language, siglum)] = partial(_witness_text_file, site, language, siglum)
    return files | statistics_files(site)


def _witness_text_file(site: Site, language: str, siglum: str) -> bytes:
    return "".join(reading_chunks(site.lexicon, language, siglum)).encode()


def static_files(site: Site, sources: Sources) -> dict[str, bytes]:
    """Returns the generated files and those of site_src, by their paths in the generated project."""
    generated = {name: make() for name, make in generated_files(site, sources).items()}
    return {f"docs/{name}": data for name, data in (generated | sources.docs).items()}


def downloads(site: Site, sources: Sources, folder: Path, names: Sequence[str]) -> Mapping[str, bytes | Path]:
    """Returns the files that have been written to `folder`, and their page."""
    site.downloads = {name: (folder / name).stat().st_size for name in names}
    (page,) = make_pages(site, ["downloads"])
    files = {f"docs/downloads/{name}": folder / name for name in names}
    return files if page.url in sources.urls else {**files, **page.files}


def build_site(lexicon: Lexicon, folder: Path, pool: Pool | None, home: Path) -> Built:
    """Fills an empty folder, and leaves the generated pages in `home` for plain `mkdocs build` and `serve`."""
    work = folder / ".work"  # It is on the same disk, so that files are moved and not copied.
    work.mkdir()
    names = download_names(lexicon.edition)
    finish_downloads = start_writing(lexicon, {name: work / name for name in names}, pool)
    site = Site(lexicon)
    sources = read_sources(site)
    configuration = configure(site, sources)
    compiler = Compiler(work, sources, configuration, pool)
    urls = {"downloads/", *sources.urls}
    with collecting_garbage():
        # This comes first, so that the pages can take over the memory that it needs.
        static = static_files(site, sources)
        for page in all_pages(site, sources):
            urls.add(page.url)
            compiler.add_page(page)
    if pool:
        compiler.add({})
    last = static | configuration.files | {"theme/urls.html": _sitemap_lines(site, urls)}
    finish_downloads()
    compiler.add({**last, **downloads(site, sources, work, names)})
    compiler.finish(folder, work / "generated")
    _keep_generated(work / "generated", folder, home)
    discard(work)
    problems = list(site.problems)
    if site.edition.print.pdf:
        problems += fonts_without_files(site.edition)
        if not can_set_pdf():
            problems.append(no_typst("site-page"))
    problems += sources.problems + configuration.problems
    if BOOK in names:
        problems += [problem for problem in preface_problems(site.edition) if problem not in sources.problems]
    problems += dead_links(sources.pages, partial(read_file_in, folder))
    return Built(len(urls), problems)


def _sitemap_lines(site: Site, urls: set[str]) -> bytes:
    lines = (f"<url><loc>{escape(site.edition.url + url)}</loc></url>\n" for url in sorted(urls))
    return "".join(lines).replace("{", "&#123;").encode() if site.edition.url else b""


def _keep_generated(generated: Path, site: Path, home: Path) -> None:
    """Moves the generated project into `home`, so that plain MkDocs can build the site from it."""
    # With the marker among the pages, ucheval may replace a site that plain `mkdocs build` has made of them.
    output_folder.write_marker(generated / "docs", (path.name for path in site.iterdir() if path.name != ".work"))
    kept = home / GENERATED
    with suppress(OSError):  # The folder need not be writable.
        kept.parent.mkdir(exist_ok=True)
        (kept.parent / ".gitignore").write_text("*\n", encoding="utf-8")
        discard(kept)
        retry_while_held(shutil.move, generated, kept, shutil.copy)
        if not (home / "mkdocs.yml").exists():
            shutil.copyfile(resources.BUNDLED / "mkdocs.yml", home / "mkdocs.yml")
