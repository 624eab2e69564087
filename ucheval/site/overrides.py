"""A project's own templates and theme files, and those among them that no longer fit."""

import re
import traceback
from pathlib import Path

import jinja2

from ucheval.office.package import read_file
from ucheval.script.decode import decode
from ucheval.system.folders import files_in
from ucheval.system.messages import tr
from ucheval.system.problems import Problem

# What the templates of the releases before 1.2 have. They gave only a part of their page.
_OLD_TEMPLATE = re.compile(rb'<!--html|"macros\.j2"|parts/pieces|\| (yaml|text) }}')
# What a copy of one of these files must have, to fit the present pages.
_NEEDED = {"theme/main.html": b"extends", "theme/ucheval.html": b"leads_to", "assets/site.css": b"page-part"}
_SCRIPTS = ("context", "corpus", "corpus-page", "hits", "reading", "terms")
_NEEDED |= {f"assets/{name}.js": b"@ts-check" for name in _SCRIPTS} | {"assets/data.js": b"index\\.html"}
_NEEDED |= {"assets/fold.js": b"within", "assets/search.js": b"unindexed", "assets/search-box.js": b"isComposing"}


def _set_aside(path: Path, remedy: str) -> Problem:
    cause = tr("It was made for the pages of an earlier ucheval, and was not used.")
    return Problem(str(path), "", "site-page", cause, remedy)


def unfit_theme_file(path: Path, name: str, data: bytes) -> Problem | None:
    """`name` is its path below site_src."""
    if _NEEDED.get(name, b"") in data:
        return None
    if name == "theme/main.html":
        return _set_aside(
            path, tr('Begin it with {% extends "ucheval.html" %}, and keep only the blocks that you change.')
        )
    if name == "assets/site.css":
        return _set_aside(path, tr("Move your own rules to assets/extra.css, and delete it."))
    return _set_aside(path, tr("Copy ucheval's present file, and change that."))


class OwnTemplates(jinja2.BaseLoader):
    """Those in the project's templates/site, or directly in its templates."""

    def __init__(self, folder: Path) -> None:
        self.problems: list[Problem] = []
        self.paths: dict[str, Path] = {}  # by the name under which a template is asked for
        self._texts: dict[str, str] = {}
        for path in files_in(folder):
            name = path.relative_to(folder).as_posix()
            data = read_file(path) if path.suffix == ".j2" else b""
            if name.startswith("parts/") or name == "macros.j2" or _OLD_TEMPLATE.search(data):
                self.problems.append(_set_aside(path, tr("Copy ucheval's present file, and change that.")))
            elif data:
                self.paths[name.removeprefix("site/")] = path
                self._texts[name.removeprefix("site/")] = decode(str(path), data).text

    def get_source(self, environment: jinja2.Environment, template: str) -> tuple[str, str, None]:
        if template not in self._texts:
            raise jinja2.TemplateNotFound(template)
        return self._texts[template], str(self.paths[template]), None

    def place_of(self, error: Exception, name: str) -> tuple[str, str]:
        """The innermost own template that the error came through, and the line. `name` was being rendered."""
        if isinstance(error, jinja2.TemplateSyntaxError):
            return str(error.filename), str(error.lineno)
        for frame, line in reversed(list(traceback.walk_tb(error.__traceback__))):
            template = frame.f_globals.get("__jinja_template__")
            if template and template.name in self.paths:
                return template.filename, str(template.get_corresponding_lineno(line))
        return str(self.paths.get(name, next(iter(self.paths.values())))), ""
