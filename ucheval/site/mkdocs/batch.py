"""Runs MkDocs on one batch of pages."""

import logging
import os
import re
import traceback
from collections.abc import Collection
from pathlib import Path

import jinja2
from mkdocs.commands.build import build
from mkdocs.config.base import LegacyConfig
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.plugins import BasePlugin
from mkdocs.structure.files import File, Files

from ucheval.site.mkdocs.configuration import Values, loaded
from ucheval.system.messages import tr
from ucheval.system.problems import failure
from ucheval.system.workers import collecting_garbage

_GENERATED = re.compile(r"index\.md|[a-z]+/[\w.-]+")  # whether it is there is proved on the whole site


class _WithOtherBatches(Files):
    """Lets a link lead to a page that another batch compiles."""

    def __init__(self, files: Files, config: MkDocsConfig, own_files: Collection[str]) -> None:
        super().__init__(files)
        self._config, self._own_files = config, own_files
        self._elsewhere: dict[str, File] = {}

    def get_file_from_path(self, path: str) -> File | None:
        found = self.src_uris.get(path) or self._elsewhere.get(path)
        if found is None and (path in self._own_files or _GENERATED.fullmatch(path)):
            found = self._elsewhere[path] = File(path, self._config.docs_dir, self._config.site_dir, True)
        return found


class _Batch(BasePlugin[LegacyConfig]):  # type: ignore[no-untyped-call]
    def __init__(self, own_files: Collection[str]) -> None:
        self._own_files = own_files

    def on_files(self, files: Files, /, *, config: MkDocsConfig) -> Files:
        return _WithOtherBatches(files, config, self._own_files)


def compile_batch(folder: Path, values: Values, own_files: Collection[str]) -> None:
    """Makes `folder`/site of `folder`/pages."""
    pages = folder.resolve() / "pages"
    (pages / "docs").mkdir(exist_ok=True)
    # It would warn of links only, and those are proved on the whole site.
    logging.getLogger("mkdocs").setLevel(logging.CRITICAL)
    with collecting_garbage():
        config = loaded(values, str(pages / "docs"), str(pages / "theme"), str(folder.resolve() / "site"))
        config.validate()
        config.plugins["ucheval-batch"] = _Batch(own_files)
        try:
            build(config)
        except (OSError, MemoryError) as error:
            if not isinstance(error, jinja2.TemplateNotFound):
                raise
            cause = tr("The theme has no file or icon {name}.", name=error.name)
            raise failure("mkdocs.yml", "settings", cause, tr("Check the names there and in site_src/theme.")) from None
        except Exception as error:  # an extension or a theme file of the project's may raise anything
            theme = str(pages / "theme")
            frames = [frame for frame in traceback.extract_tb(error.__traceback__) if frame.filename.startswith(theme)]
            own = [frame for frame in frames if not frame.filename.endswith("ucheval.html")]
            file = Path("site_src", os.path.relpath(own[-1].filename, pages)) if own else "site_src"
            remedy = tr("Check mkdocs.yml and the files in site_src.")
            raise failure(
                file, "settings", tr("MkDocs failed: {error}.", error=error), remedy, str(own[-1].lineno) if own else ""
            ) from None
