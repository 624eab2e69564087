"""The files that MkDocs is given beside the generated pages: ours, overlaid by the project's own."""

import re
from dataclasses import dataclass
from functools import cached_property
from typing import Any
from urllib.parse import quote

import yaml

from ucheval.dictionary.lexicon import Lexicon
from ucheval.export import fonts
from ucheval.export.legend import wording
from ucheval.office.package import read_file
from ucheval.script.decode import decode
from ucheval.system import resources
from ucheval.system.folders import files_in
from ucheval.system.problems import Problem

_FRONT_MATTER = re.compile(r"\A---\s*\n.*?\n---\s*\n", re.DOTALL)
_THEME = "theme/"


@dataclass
class Sources:
    docs: dict[str, bytes]  # by path below the docs folder
    theme: dict[str, bytes]
    introduction: str  # index.md, which the generated home page takes in
    config: str  # the part of MkDocs' settings that comes from the edition
    problems: list[Problem]

    @cached_property
    def urls(self) -> set[str]:
        """Of the hand-written pages. They take the place of generated ones at the same URL."""
        return {_url(name) for name in self.docs if name.endswith(".md")}


def _url(name: str) -> str:
    return quote(re.sub(r"(/index|/README)?\.md$", "/", name))


def read_sources(lexicon: Lexicon) -> Sources:
    edition = lexicon.edition
    files: dict[str, bytes] = {}
    problems: list[Problem] = []
    for folder in (resources.BUNDLED / "site_src", edition.folder / "site_src"):
        for path in files_in(folder):
            data = read_file(path)
            if path.suffix.lower() in (".md", ".html"):
                text, notes = decode(str(path), data)
                data = text.replace("\r\n", "\n").encode()
                problems += notes
            files[path.relative_to(folder).as_posix()] = data
    introduction = _FRONT_MATTER.sub("", files.pop("index.md", b"").decode())
    files.pop("README.md", None)  # MkDocs would make a second home page of it
    docs = {name: data for name, data in files.items() if not name.startswith(_THEME)}
    theme = {name.removeprefix(_THEME): data for name, data in files.items() if name.startswith(_THEME)}
    config: dict[str, Any] = {
        "site_name": edition.title,
        "site_url": edition.url,
        "extra": {
            "interface": edition.interface,
            "t": wording(edition.interface),
            "own_pages": [_link(name, data) for name, data in docs.items() if name.endswith(".md") and "/" not in name],
            "own_style": "assets/extra.css" in docs,
        },
    }
    own_text = [introduction, *(data.decode() for name, data in docs.items() if name.endswith(".md"))]
    faces = fonts.web_faces(fonts.further_letters(lexicon, *own_text))
    docs |= {f"assets/fonts/{name}.woff2": data for name, data in faces.items()}
    docs |= {"assets/fonts/LICENSE.txt": fonts.LICENCE.read_bytes(), ".nojekyll": b""}
    return Sources(docs, theme, introduction, yaml.safe_dump(config, allow_unicode=True, sort_keys=False), problems)


def _link(name: str, data: bytes) -> dict[str, str]:
    heading = re.search(r"^# +(.+?)[ #]*$", data.decode(), re.MULTILINE)
    return {"title": heading[1] if heading else name.removesuffix(".md"), "url": _url(name)}
