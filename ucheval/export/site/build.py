"""Makes the whole site."""

import shutil
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from html import escape
from itertools import chain
from pathlib import Path
from typing import NamedTuple

from ucheval.dictionary.lexicon import Lexicon
from ucheval.export.formats import download_names, start_writing
from ucheval.export.pdf.indices import can_set_pdf, fonts_without_files, no_typst
from ucheval.export.site import about, browse, parallel, search
from ucheval.export.site.compile import Compiler
from ucheval.export.site.configuration import configure
from ucheval.export.site.corpus import corpus_data
from ucheval.export.site.lemmas import LemmaPages
from ucheval.export.site.mkdocs_file import GENERATED
from ucheval.export.site.own_links import dead_links
from ucheval.export.site.pages import Page, Site
from ucheval.export.site.scripts import bundle, data_files
from ucheval.export.site.sources import Sources, read_sources
from ucheval.model.languages import LANGUAGES
from ucheval.system import output, progress, resources
from ucheval.system.held_files import discard, patiently
from ucheval.system.messages import tr
from ucheval.system.problems import Problem
from ucheval.system.workers import Pool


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
    about_as_many = sum(map(site.lexicon.headwords, LANGUAGES)) + len(site.layout.pages)
    for page in progress.shown(chain(*kinds), tr("Writing pages"), about_as_many):
        if page.url not in sources.urls:
            yield page


def static_files(site: Site, sources: Sources, with_origins: bool = False) -> dict[str, bytes]:
    files = {"assets/edition.js": search.edition_script(site).encode()} | sources.docs
    files["assets/ucheval.js"] = bundle(files)
    files |= data_files("search-index", search.search_index(site)) | data_files(
        "corpus", corpus_data(site, with_origins)
    )
    return {f"docs/{name}": data for name, data in files.items()}


def downloads(site: Site, sources: Sources, folder: Path, names: Sequence[str]) -> Mapping[str, bytes | Path]:
    """The files that have been written to `folder`, and their page."""
    page = about.downloads_page(site, folder, names)
    files = {f"docs/downloads/{name}": folder / name for name in names}
    return files if page.url in sources.urls else {**files, **page.files}


def build_site(lexicon: Lexicon, folder: Path, pool: Pool | None) -> Built:
    """Fills an empty folder, and leaves the generated pages in the current one for plain `mkdocs build` and `serve`."""
    work = folder / ".work"  # on the same disk, so that files are moved and not copied
    work.mkdir()
    names = download_names(lexicon.edition)
    finish_downloads = start_writing(lexicon, {name: work / name for name in names}, pool)
    site = Site(lexicon)
    sources = read_sources(site)
    configuration = configure(site, sources)
    compiler, urls = Compiler(work, sources, configuration, pool), {"downloads/", *sources.urls}
    for page in all_pages(site, sources, LemmaPages(site)):
        urls.add(page.url)
        compiler.add_page(page)
    if pool:
        compiler.add({})
    last = static_files(site, sources) | configuration.files | {"theme/urls.html": _sitemap_lines(site, urls)}
    finish_downloads()
    compiler.add({**last, **downloads(site, sources, work, names)})
    compiler.finish(folder, work / "generated")
    _keep_generated(work / "generated", folder)
    discard(work)
    return Built(
        len(urls),
        [
            *site.problems,
            *(fonts_without_files(site.edition) if site.edition.print.pdf else ()),
            *([no_typst("site-page")] if site.edition.print.pdf and not can_set_pdf() else ()),
            *sources.problems,
            *configuration.problems,
            *dead_links(sources.pages, folder),
        ],
    )


def _sitemap_lines(site: Site, urls: set[str]) -> bytes:
    lines = (f"<url><loc>{escape(site.edition.url + url)}</loc></url>\n" for url in sorted(urls))
    return "".join(lines).replace("{", "&#123;").encode() if site.edition.url else b""


def _keep_generated(generated: Path, site: Path) -> None:
    # With the marker among the pages, ucheval may replace a site that plain `mkdocs build` has made of them.
    output.mark(generated / "docs", (path.name for path in site.iterdir() if path.name != ".work"))
    with suppress(OSError):  # the current folder need not be writable
        GENERATED.parent.mkdir(exist_ok=True)
        (GENERATED.parent / ".gitignore").write_text("*\n", encoding="utf-8")
        discard(GENERATED)
        patiently(shutil.move, generated, GENERATED)
        if not Path("mkdocs.yml").exists():
            shutil.copyfile(resources.BUNDLED / "mkdocs.yml", "mkdocs.yml")
