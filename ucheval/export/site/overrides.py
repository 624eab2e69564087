"""A project's own templates and theme files, and those among them that no longer fit."""

import re
from pathlib import Path
from typing import Any

import jinja2

from ucheval.system.folders import files_in
from ucheval.system.messages import tr
from ucheval.system.problems import Problem

# Release 1.0 had a page of its own in place of Material's, and passed HTML through Markdown in comments.
_OLD_TEMPLATE = re.compile(rb'<!--html|"macros\.j2"')


def _set_aside(path: Path, remedy: str) -> Problem:
    return Problem(
        str(path), "", "site-page", tr("It was made for the pages of ucheval 1.0, and was not used."), remedy
    )


def unfit_theme_file(path: Path, name: str, data: bytes) -> Problem | None:
    """`name` is its path below site_src."""
    if name == "theme/main.html" and b"extends" not in data:
        return _set_aside(
            path, tr('Begin it with {% extends "ucheval.html" %}, and keep only the blocks that you change.')
        )
    if name == "assets/site.css" and b".md-" not in data:
        return _set_aside(path, tr("Move your own rules to assets/extra.css, and delete it."))
    return None


class OwnTemplates(jinja2.FileSystemLoader):
    def __init__(self, folder: Path) -> None:
        super().__init__(folder, encoding="utf-8-sig")
        unfit = [
            path for path in files_in(folder) if path.name == "macros.j2" or _OLD_TEMPLATE.search(path.read_bytes())
        ]
        self._unfit = {path.relative_to(folder).as_posix() for path in unfit}
        self.problems = [_set_aside(path, tr("Copy ucheval's present template, and change that.")) for path in unfit]

    def load(self, environment: jinja2.Environment, name: str, globals: Any = None) -> jinja2.Template:
        if name in self._unfit:
            raise jinja2.TemplateNotFound(name)
        return super().load(environment, name, globals)
