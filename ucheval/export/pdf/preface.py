"""Reads the editors' preface, in Markdown or in Word, for the book."""

import re
from collections.abc import Callable
from pathlib import Path
from typing import Any
from urllib.parse import unquote

import lxml.html
import markdown

from ucheval.export.pdf.prose_nodes import ProseNodes
from ucheval.export.word_preface import MARKDOWN_NAMES, NAMES, prefaces_in, read_word_preface, unused_prefaces
from ucheval.model.description import NOTE_LINK
from ucheval.model.edition import Edition
from ucheval.office.package import over_limit, read_file
from ucheval.office.prose_limits import MOST_CHARACTERS, MOST_PARAGRAPHS
from ucheval.script.decode import decode
from ucheval.script.font import FAMILY, is_in_font
from ucheval.script.normalise import PRIVATE_USE, code_point
from ucheval.system.advice import advice
from ucheval.system.messages import tr
from ucheval.system.problems import Problem, failure, first_few, quoted

MARKDOWN_EXTENSIONS = ("admonition", "attr_list", "def_list", "footnotes", "md_in_html", "tables")
FRONT_MATTER = re.compile(r"\A---\s*\n.*?\n---\s*\n", re.DOTALL)
_MOST_LINES = 2 * MOST_PARAGRAPHS
_MOST_BYTES_IN_A_CHARACTER = 4


def read_markdown_preface(path: Path) -> str:
    """Reads the text of a Markdown preface, and refuses one that is over the limits."""
    data = read_file(path)
    is_far_too_long = len(data) > _MOST_BYTES_IN_A_CHARACTER * MOST_CHARACTERS
    text = "" if is_far_too_long else re.sub(r"\r\n?", "\n", decode(str(path), data).text)
    if is_far_too_long or len(text) > MOST_CHARACTERS:
        raise over_limit(str(path), tr("It has more than {most:,} characters.", most=MOST_CHARACTERS))
    if text.count("\n") > _MOST_LINES:
        raise over_limit(str(path), tr("It has more than {most:,} lines.", most=_MOST_LINES))
    return text


def _markdown_tree(text: str) -> Any:
    source = NOTE_LINK.sub(lambda link: link["label"] or link["target"], FRONT_MATTER.sub("", text))
    html = markdown.markdown(source, extensions=[*MARKDOWN_EXTENSIONS, "fenced_code"])
    return lxml.html.fragment_fromstring(html, create_parent="div")


class Preface:
    """The edition's preface as a tree of HTML elements, with its pictures."""

    def __init__(self, edition: Edition) -> None:
        self._edition = edition
        self._path = next(iter(prefaces_in(edition.folder / "site_src", NAMES + MARKDOWN_NAMES)), None)
        self.pictures: dict[str, bytes] = {}
        self._embedded: dict[str, bytes] = {}  # These are the pictures of a Word file.
        self._problems: list[Problem] = []
        if self._path and self._path.name.lower() in NAMES:
            self._root, self._embedded, self._problems = read_word_preface(self._path, edition)
        else:
            self._root = _markdown_tree(read_markdown_preface(self._path) if self._path else "")
        for unseen in self._root.xpath(".//a[@class='footnote-backref'] | .//script | .//style | .//comment()"):
            unseen.drop_tree()
        self.text: str = self._root.text_content()

    def problems(self) -> list[Problem]:
        """Returns a warning for each thing in the preface that the book does not show."""
        return unused_prefaces(self._edition.folder / "site_src") + self._problems + self._missing_letters()

    def _missing_letters(self) -> list[Problem]:
        """Warns of the letters that no font has. A Word file's private-use letters have a warning of their own."""
        is_word = self._path is not None and self._path.name.lower() in NAMES
        letters = set("".join((PRIVATE_USE.sub("", self.text) if is_word else self.text).split()))
        letters -= {letter for font in self._edition.print.further_fonts(letters) for letter in font.letters}
        named = [f"{quoted(letter)} ({code_point(letter)})" for letter in sorted(letters) if not is_in_font(letter)]
        cause = tr("The font {font} lacks these letters: {letters}.", font=FAMILY, letters=first_few(named))
        remedy = advice("install-or-name-font")
        return [Problem(str(self._path), "", "missing-letter", cause, remedy)] if named else []

    def nodes(self, printable: Callable[[str], str]) -> list[Any]:
        """Returns the preface as the nested lists that the Typst template sets."""
        return ProseNodes(self._root, printable, self._load_picture).nodes

    def _load_picture(self, name: str) -> str:
        """Loads a picture of the preface, and returns the name of the file under which Typst will find it."""
        if name in self._embedded:
            self.pictures[name] = self._embedded[name]
            return name
        path = (self._path or Path()).parent / unquote(name)
        if "//" in name or not path.is_file():
            cause = tr("There is no file {name} in site_src.", name=quoted(name))
            raise failure(self._path, "missing-file", cause, tr("Put it there."))
        kept = f"picture-{len(self.pictures)}{path.suffix.lower()}"
        self.pictures[kept] = read_file(path)
        return kept


def preface_problems(edition: Edition) -> list[Problem]:
    """Warns of what the book does not show of the preface, but for the warnings that the settings ignore."""
    return [problem for problem in Preface(edition).problems() if problem.code not in edition.ignore]
