"""Reads the files that MkDocs is given beside the generated pages: ours, overlaid by the project's own."""

import re
from dataclasses import dataclass, field
from pathlib import Path
from urllib.parse import quote

from ucheval.export import word_preface
from ucheval.export.pdf.preface import FRONT_MATTER, read_markdown_preface
from ucheval.export.wording import wording_for
from ucheval.model.edition import Edition
from ucheval.office.package import read_file
from ucheval.script.decode import decode
from ucheval.settings.file import default_languages
from ucheval.site.overrides import replaces_ours, unfit_theme_file
from ucheval.site.own_links import resolve_wiki_links
from ucheval.site.site import Site
from ucheval.site.style import style_files
from ucheval.site.word_page import word_page
from ucheval.system import resources
from ucheval.system.folders import files_in
from ucheval.system.messages import MESSAGE_LANGUAGES
from ucheval.system.problems import Problem

_EXTENDS_MATERIAL = re.compile(rb"""(extends\s+["'])base\.html""")
_THEME = "theme/"


@dataclass
class Sources:
    """The pages, scripts and theme files of site_src, ours and the project's together."""

    docs: dict[str, bytes] = field(default_factory=dict)  # The keys are paths below the docs folder.
    modules: dict[str, bytes] = field(default_factory=dict)  # These scripts are joined into ucheval.js.
    theme: dict[str, bytes] = field(default_factory=dict)
    # Each own page has its path and its text as typed, under its URL.
    pages: dict[str, tuple[Path, str]] = field(default_factory=dict)
    # These are the titles of the own pages that are not in Markdown, by URL.
    titles: dict[str, str] = field(default_factory=dict)
    problems: list[Problem] = field(default_factory=list)

    @property
    def urls(self) -> set[str]:
        """Returns the URLs of the editors' own pages, which take the place of any generated page at the same URL."""
        return self.pages.keys() - {""}


def page_url(name: str) -> str:
    return quote(re.sub(r"(/index|/README)?\.md$", "/", name)) if name != "index.md" else ""


def read_sources(site: Site) -> Sources:
    """Reads our site_src and then the project's.

    The text of index.md is put into `site`, whose home page takes it in.
    """
    sources = Sources()
    bundled = resources.BUNDLED / "site_src"
    own = site.edition.folder / "site_src"
    preface = word_preface.word_preface_in(own)
    passed_over = [preface, *word_preface.rivals_of_word_preface(own)]
    for folder in dict.fromkeys([bundled, own]):
        for path in files_in(folder):
            if path not in passed_over:
                _add_source_file(
                    sources, site, path, path.relative_to(folder).as_posix(), is_own=not folder.samefile(bundled)
                )
    sources.problems += word_preface.unused_prefaces(own)
    if preface:
        _add_word_preface(sources, site, preface)
    site.introduction = FRONT_MATTER.sub("", sources.docs.pop("index.md", b"").decode())
    if _is_as_init_wrote_it(site.introduction, site.edition):
        site.introduction = site.words["introduction"]
    prose = "".join(text for _, text in sources.pages.values())
    sources.docs |= style_files(site.lexicon, sources.docs["assets/site.css"].decode(errors="replace"), prose)
    sources.docs[".nojekyll"] = b""
    return sources


def _is_as_init_wrote_it(introduction: str, edition: Edition) -> bool:
    """Tells whether the introduction is still the one that `init` wrote.

    It then follows the settings, which may since have named another language.
    """
    pairs = (default_languages(), (edition.translation, edition.source))
    usual = []
    for interface in MESSAGE_LANGUAGES:
        for translation, source in pairs:
            usual.append(wording_for(interface, (), translation, source)["introduction"])
    return " ".join(re.sub("<!--.*-->", "", introduction).split()) in usual


def _add_word_preface(sources: Sources, site: Site, path: Path) -> None:
    page = word_page(path, site)
    name = f"{path.stem.lower()}.md"
    sources.problems += page.problems
    sources.pages[page_url(name)] = (path, page.text)
    sources.titles[page_url(name)] = page.title
    sources.docs |= page.files | {name: page.markdown.encode()}


def _add_source_file(sources: Sources, site: Site, path: Path, name: str, is_own: bool) -> None:
    if name.lower() in word_preface.MARKDOWN_NAMES:
        read_markdown_preface(path)  # This refuses a preface that is over the limits.
    data = read_file(path)
    if name == "README.md":  # MkDocs would make a second home page of it
        return
    if is_own and (unfit := unfit_theme_file(path, name, data)):
        sources.problems.append(unfit)
        return
    if path.suffix.lower() in (".md", ".html"):
        text, notes = decode(str(path), data)
        text = text.replace("\r\n", "\n")
        sources.problems += notes
        if path.suffix == ".md":
            sources.pages[page_url(name)] = (path, text)
            text = resolve_wiki_links(text, site, path, "../" * name.count("/"), sources.problems)
        data = text.encode()
    # Written as Material's manual has it, the file would lose all of the dictionary's page.
    if name == "theme/main.html":
        data = _EXTENDS_MATERIAL.sub(rb"\1ucheval.html", data)
    if name.endswith(".js") and (not is_own or replaces_ours(name, data)):
        sources.modules[name] = data
    if name.startswith(_THEME):
        sources.theme[name.removeprefix(_THEME)] = data
    else:
        sources.docs[name] = data
