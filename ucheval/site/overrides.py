"""A project's own templates and theme files, and those among them that no longer fit."""

import re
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


class OwnTemplates(jinja2.DictLoader):
    """Those in the project's templates/site, or directly in its templates."""

    def __init__(self, folder: Path) -> None:
        self.problems: list[Problem] = []
        texts = {}
        for path in files_in(folder):
            name = path.relative_to(folder).as_posix()
            data = read_file(path) if path.suffix == ".j2" else b""
            if name.startswith("parts/") or name == "macros.j2" or _OLD_TEMPLATE.search(data):
                self.problems.append(_set_aside(path, tr("Copy ucheval's present file, and change that.")))
            elif data:
                texts[name.removeprefix("site/")] = decode(str(path), data).text
        super().__init__(texts)
