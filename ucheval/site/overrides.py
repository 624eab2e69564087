"""Loads a project's own templates and theme files, and finds those that no longer fit.

Each of ours begins with a comment such as "fits ucheval 1.3", which changes only when older copies would go wrong.
"""

import re
import traceback
from collections.abc import Iterator
from pathlib import Path

import jinja2
from jinja2 import meta, nodes

from ucheval.office.package import read_file
from ucheval.script.decode import decode
from ucheval.system import resources
from ucheval.system.folders import files_in
from ucheval.system.messages import tr
from ucheval.system.problems import Problem

BUNDLED_TEMPLATES = resources.BUNDLED / "templates" / "site"

_FITS = re.compile(r"fits ucheval (\d+\.\d+)")
_MODULE = re.compile(r"^(?:import|export) ", re.MULTILINE)


def fitting_release(text: str) -> str:
    """Returns the release that a file's first line names, as 1.3 in "fits ucheval 1.3", or an empty string."""
    match = _FITS.search(text.lstrip().partition("\n")[0])
    return match[1] if match else ""


def _release_of_ours(path: Path) -> str:
    return fitting_release(path.read_text(encoding="utf-8")) if path.is_file() else ""


def _unused_file_warning(path: Path, remedy: str = "") -> Problem:
    cause = tr("It was made for the pages of another release of ucheval, and was not used.")
    return Problem(str(path), "", "site-page", cause, remedy or tr("Copy ucheval's present file, and change that."))


def replaces_ours(name: str, data: bytes) -> bool:
    """Tells whether a project's file fits in the place of ours. `name` is its path below site_src."""
    ours = resources.BUNDLED / "site_src" / name
    if ours.suffix not in (".js", ".css", ".html") or not _release_of_ours(ours):
        return True
    return fitting_release(data.decode(errors="replace")) == _release_of_ours(ours)


def unfit_theme_file(path: Path, name: str, data: bytes) -> Problem | None:
    """Returns a warning if a project's theme file or script cannot be used with this release."""
    text = data.decode(errors="replace")
    if name == "theme/main.html" and not re.search(r"\{%-?\s*extends\b", text):
        remedy = tr('Begin it with {% extends "ucheval.html" %}, and keep only the blocks that you change.')
        return _unused_file_warning(path, remedy)
    if replaces_ours(name, data):
        return None
    if name == "assets/site.css":
        return _unused_file_warning(path, tr("Move your own rules to assets/extra.css, and delete it."))
    # A script that is no module is the editors' own, and only happens to be named as one of ours.
    return None if name.endswith(".js") and not _MODULE.search(text) else _unused_file_warning(path)


class OwnTemplates(jinja2.BaseLoader):
    """A loader of the project's own templates, which are in templates/site or directly in templates."""

    def __init__(self, folder: Path) -> None:
        self.paths: dict[str, Path] = {}  # The keys are the names by which templates are asked for.
        self._texts: dict[str, str] = {}
        for path in files_in(folder):
            if path.suffix == ".j2":
                name = path.relative_to(folder).as_posix().removeprefix("site/")
                self.paths[name] = path
                self._texts[name] = decode(str(path), read_file(path)).text

    def set_aside_unfit(self, environment: jinja2.Environment) -> list[Problem]:
        """Drops the templates that do not fit this release, and warns of each.

        Those that fit a page of ours are kept, with the templates that they call on.
        """
        kept: set[str] = set()
        for name in self._texts:
            if (BUNDLED_TEMPLATES / name).is_file():
                needed = set(self._needed_by(name, environment, set()))
                kept |= needed if "" not in needed else set()
        problems = [_unused_file_warning(path) for name, path in self.paths.items() if name not in kept]
        self.paths = {name: path for name, path in self.paths.items() if name in kept}
        return problems

    def _needed_by(self, name: str, environment: jinja2.Environment, seen: set[str]) -> Iterator[str]:
        """Yields the template and the project's others that it calls on, with an empty name among them if one does not
        fit.

        One that names no release fits unless it calls on a template or a filter that is not there.
        """
        seen.add(name)
        yield name
        release = fitting_release(self._texts[name])
        if release and release != (_release_of_ours(BUNDLED_TEMPLATES / name) or release):
            yield ""
        try:
            tree = environment.parse(self._texts[name])
        except jinja2.TemplateSyntaxError:
            return  # That is reported, with its line, when the page is made.
        if not release and any(found.name not in environment.filters for found in tree.find_all(nodes.Filter)):
            yield ""
        for called in meta.find_referenced_templates(tree):
            if called is None:  # The name is worked out when the template runs, and so may be any.
                yield from (other for other in self._texts if not (BUNDLED_TEMPLATES / other).is_file())
            elif (BUNDLED_TEMPLATES / called).is_file() or called in seen:
                continue
            elif called in self._texts:
                yield from self._needed_by(called, environment, seen)
            elif not release:
                yield ""

    def get_source(self, environment: jinja2.Environment, template: str) -> tuple[str, str, None]:
        if template not in self.paths:
            raise jinja2.TemplateNotFound(template)
        return self._texts[template], str(self.paths[template]), None

    def place_of(self, error: Exception, name: str) -> tuple[str, str]:
        """Returns the innermost own template that the error came through, and the line. `name` was being rendered."""
        if isinstance(error, jinja2.TemplateSyntaxError):
            return str(error.filename), str(error.lineno)
        for frame, line in reversed(list(traceback.walk_tb(error.__traceback__))):
            template = frame.f_globals.get("__jinja_template__")
            if template and template.name in self.paths:
                return template.filename, str(template.get_corresponding_lineno(line))
        return str(self.paths.get(name, next(iter(self.paths.values())))), ""
