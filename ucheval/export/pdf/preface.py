"""The editors' preface, from Markdown to the nested lists that templates/pdf/prose.typ sets."""

import re
from collections.abc import Callable
from pathlib import Path
from typing import Any
from urllib.parse import unquote

import lxml.html
import markdown

from ucheval.export.word_preface import read_word_preface, word_preface_in
from ucheval.model.description import NOTE_LINK
from ucheval.office.package import read_file
from ucheval.script.decode import decode
from ucheval.system.messages import tr
from ucheval.system.problems import failure, quoted

MARKDOWN_EXTENSIONS = ("admonition", "attr_list", "def_list", "footnotes", "md_in_html", "tables")
FRONT_MATTER = re.compile(r"\A---\s*\n.*?\n---\s*\n", re.DOTALL)
NAMES = ("preface.md", "предговор.md")
_HOLDS_NO_TEXT = ("ul", "ol", "dl", "table", "thead", "tbody", "tr")


class Preface:
    def __init__(self, project: Path, heading: str) -> None:
        files = sorted((project / "site_src").glob("*"))
        self._path = next((path for name in NAMES for path in files if path.name.lower() == name), None)
        self.text = decode(str(self._path), read_file(self._path)).text.replace("\r\n", "\n") if self._path else ""
        self.pictures: dict[str, bytes] = {}
        self._embedded: dict[str, bytes] = {}  # the pictures of a Word file
        if document := word_preface_in(project / "site_src"):
            self.text, self._embedded, _ = read_word_preface(document, heading)

    def nodes(self, printable: Callable[[str], str]) -> list[Any]:
        """Each is a text, or an HTML element's name, its nodes, and where it leads."""
        source = NOTE_LINK.sub(lambda link: link["label"] or link["target"], FRONT_MATTER.sub("", self.text))
        html = markdown.markdown(source, extensions=[*MARKDOWN_EXTENSIONS, "fenced_code"])
        root = lxml.html.fragment_fromstring(html, create_parent="div")
        notes = {f"#{note.get('id')}": note for note in root.xpath("div[@class='footnote']/ol/li")}
        for unseen in root.xpath(
            ".//a[@class='footnote-backref'] | div[@class='footnote'] | .//script | .//style | .//comment()"
        ):
            unseen.drop_tree()

        def within(element: Any) -> list[Any]:
            nodes = [element.text, *(part for child in element for part in (node(child), child.tail))]
            texts = [
                printable(re.sub(r"\s+", " ", found)) if isinstance(found, str) else found for found in nodes if found
            ]
            return [found for found in texts if found != " " or element.tag not in _HOLDS_NO_TEXT]

        def node(element: Any) -> list[Any]:
            if element.tag == "sup" and len(element) and (note := notes.pop(element[0].get("href"), None)) is not None:
                return ["footnote", [found for part in note for found in within(part)], ""]
            target = self._picture(element.get("src", "")) if element.tag == "img" else element.get("href", "")
            return [element.tag, within(element), target]

        return within(root)

    def _picture(self, name: str) -> str:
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
