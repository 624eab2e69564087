"""Has MkDocs compile one page at a time, by the two steps that its `build` takes for each."""

from collections.abc import Collection
from pathlib import Path

from mkdocs.commands.build import _build_page, _populate_page
from mkdocs.structure.files import File, Files
from mkdocs.structure.nav import get_navigation

from ucheval.site.mkdocs.batch import GeneratedPage, WithOtherBatches, batch_config, reporting_project_errors
from ucheval.site.mkdocs.configuration import Values
from ucheval.site.site import Page
from ucheval.site.urls import markdown_file
from ucheval.system.folders import write_tree


class PageCompiler:
    """A compiler of single pages.

    It sets MkDocs and the theme up once, since that takes twenty times as long as a page.
    """

    def __init__(self, folder: Path, values: Values, theme: dict[str, bytes], own_files: Collection[str]) -> None:
        self._folder = folder
        write_tree(folder / "pages" / "theme", theme)
        with reporting_project_errors(folder):
            config = batch_config(folder, values)
            self._config = config = config.plugins.on_config(config)
            self._files = WithOtherBatches(Files([]), config, own_files)
            self._navigation = get_navigation(self._files, config)
            self._environment = config.plugins.on_env(config.theme.get_env(), config=config, files=self._files)

    def compiled(self, page: Page) -> bytes:
        config = self._config
        file = File(markdown_file(page.url), None, config.site_dir, use_directory_urls=True)
        file.content_string = page.markdown
        with reporting_project_errors(self._folder):
            made = GeneratedPage(None, file, config)
            _populate_page(made, config, self._files)
            _build_page(made, config, [file], self._navigation, self._environment)
        written = Path(file.abs_dest_path)
        html = written.read_bytes()
        written.unlink()
        return html
