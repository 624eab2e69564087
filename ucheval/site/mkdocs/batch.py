"""Runs MkDocs on one batch of pages."""

import logging
import os
import re
import traceback
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from pathlib import Path

import jinja2
from mkdocs.commands.build import build
from mkdocs.config.base import LegacyConfig
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.plugins import BasePlugin
from mkdocs.structure.files import File, Files
from mkdocs.structure.pages import Page

from ucheval.site.mkdocs import commonmark
from ucheval.site.mkdocs.configuration import Values, load_mkdocs_config
from ucheval.site.urls import GENERATED_PAGE
from ucheval.system.messages import tr
from ucheval.system.problems import failure
from ucheval.system.workers import collecting_garbage

_PLUGIN = "ucheval-batch"
_GENERATED = re.compile(r"index\.md|[a-z]+/[\w.-]+")  # Whether such a page is there is checked on the whole site.


class WithOtherBatches(Files):
    """The files of one batch, among which a link also finds a page that another batch compiles."""

    def __init__(self, files: Files, config: MkDocsConfig, own_files: Collection[str]) -> None:
        super().__init__(files)
        self._config = config
        self._own_files = own_files
        self._elsewhere: dict[str, File] = {}

    def get_file_from_path(self, path: str) -> File | None:
        found = self.src_uris.get(path) or self._elsewhere.get(path)
        if found is None and (path in self._own_files or _GENERATED.fullmatch(path)):
            found = self._elsewhere[path] = File(path, self._config.docs_dir, self._config.site_dir, True)
        return found


class GeneratedPage(Page):
    """A page of MkDocs that is compiled by the quick CommonMark compiler if ucheval has generated it."""

    def render(self, config: MkDocsConfig, files: Files) -> None:
        """Compiles the page.

        Setting Python-Markdown up for each page would take a sixth of a build, only for it to hand the page on.
        """
        source = self.markdown or ""
        if source.startswith(GENERATED_PAGE):
            self.content = commonmark.compile_to_html(source).strip()
        else:
            super().render(config, files)


class _BatchPlugin(BasePlugin[LegacyConfig]):  # type: ignore[no-untyped-call]
    """The MkDocs plugin that makes a batch use GeneratedPage and WithOtherBatches."""

    def __init__(self, own_files: Collection[str]) -> None:
        self._own_files = own_files

    def on_files(self, files: Files, /, *, config: MkDocsConfig) -> Files:
        for file in files.documentation_pages():
            GeneratedPage(None, file, config)
        return WithOtherBatches(files, config, self._own_files)


def batch_config(folder: Path, values: Values) -> MkDocsConfig:
    """Returns the MkDocs configuration that builds `folder`/site from `folder`/pages."""
    pages = folder.resolve() / "pages"
    (pages / "docs").mkdir(parents=True, exist_ok=True)
    # It would warn of links only, and those are proved on the whole site.
    logging.getLogger("mkdocs").setLevel(logging.CRITICAL)
    config = load_mkdocs_config(values, str(pages / "docs"), str(pages / "theme"), str(folder.resolve() / "site"))
    config.validate()
    return config


def compile_batch(folder: Path, values: Values, own_files: Collection[str]) -> None:
    with collecting_garbage(), reporting_project_errors(folder):
        config = batch_config(folder, values)
        config.plugins[_PLUGIN] = _BatchPlugin(own_files)
        build(config)


@contextmanager
def reporting_project_errors(folder: Path) -> Iterator[None]:
    """Turns any exception from the project's extensions or theme files into an error that names the file."""
    try:
        yield
    except jinja2.TemplateNotFound as error:
        cause = tr("The theme has no file or icon {name}.", name=error.name)
        raise failure("mkdocs.yml", "settings", cause, tr("Check the names there and in site_src/theme.")) from None
    except (OSError, MemoryError):
        raise
    except Exception as error:
        pages = folder.resolve() / "pages"
        frames = traceback.extract_tb(error.__traceback__)
        of_theme = [frame for frame in frames if frame.filename.startswith(str(pages / "theme"))]
        own_frames = [frame for frame in of_theme if not frame.filename.endswith("ucheval.html")]
        file = Path("site_src", os.path.relpath(own_frames[-1].filename, pages)) if own_frames else "site_src"
        cause = tr("MkDocs failed: {error}.", error=error)
        remedy = tr("Check mkdocs.yml and the files in site_src.")
        raise failure(file, "settings", cause, remedy, str(own_frames[-1].lineno) if own_frames else "") from None
