"""The links in the editors' own pages: `[[слово]]` and `[[5/28d18]]`, and those that lead nowhere."""

import posixpath
import re
from collections.abc import Callable, Iterator, Mapping
from functools import cache
from pathlib import Path
from typing import Any
from urllib.parse import unquote, urlsplit

import lxml.html

from ucheval.dictionary.aggregate import IndexEntry
from ucheval.model.address import parse_address
from ucheval.model.description import NOTE_LINK
from ucheval.model.language import Language
from ucheval.script.normalise import clean, lemma_spelling
from ucheval.site.notation import as_text
from ucheval.site.site import Site
from ucheval.site.urls import markdown_file
from ucheval.system.messages import tr
from ucheval.system.problems import Problem, first_few, quoted

# Code and comments are matched only to be passed over.
WIKI_LINK = re.compile(
    r"^(?P<fence>```+|~~~+).*?^(?P=fence)|(?P<ticks>`+)[^`]+?(?P=ticks)|<!--.*?-->"
    rf"|(?<!\\){NOTE_LINK.pattern}(?!\()",
    re.DOTALL | re.MULTILINE,
)


def resolve_wiki_links(text: str, site: Site, path: Path, root: str, problems: list[Problem]) -> str:
    """Makes them ordinary Markdown links."""

    def is_spelled(entry: IndexEntry, name: str, with_more: bool = False) -> bool:
        language = site.edition.languages[entry.language]
        lemma, sought = _key(entry.lemma, language), _key(name, language)
        return lemma.startswith(f"{sought} ") if with_more else lemma == sought

    def link(found: re.Match[str]) -> str:
        if not found["target"]:
            return found[0]
        name = lemma_spelling(clean(found["target"], site.edition.private_use))
        label = found["label"] or as_text(found["target"].strip())
        address = parse_address(name)
        if address and address.start.text in site.layout.urls:
            page, _, anchor = site.layout.url(address).partition("#")
            return f"[{label}]({root}{markdown_file(page)}#{anchor})"
        entries = [entry for language in site.edition.languages for entry in site.lexicon.entries(language).values()]
        named_so = [entry for entry in entries if name in (entry.lemma, *entry.description.formerly)]
        alike = named_so or [entry for entry in entries if is_spelled(entry, name)]
        if len(alike) == 1 or (alike and alike[0].lemma == name):
            tag = "" if found["label"] else f"{{lang={site.edition.languages[alike[0].language].tag}}}"
            return f"[{label}]({root}{markdown_file(alike[0].url)}){tag}"
        near = alike or [entry for entry in entries if is_spelled(entry, name, with_more=True)]
        remedy = (
            tr("Write one of these: {listed}.", listed=first_few([quoted(entry.lemma) for entry in near]))
            if near
            else tr("Correct the link.")
        )
        line = text.count("\n", 0, found.start()) + 1
        problems.append(
            Problem(str(path), str(line), "site-page", tr("{name} is no lemma and no line.", name=quoted(name)), remedy)
        )
        return str(label)

    return WIKI_LINK.sub(link, text)


@cache
def _key(lemma: str, language: Language) -> str:
    return language.fold(lemma) or lemma


def dead_links(pages: Mapping[str, tuple[Path, str]], read: Callable[[str], bytes | None]) -> Iterator[Problem]:
    """`read` gives the finished site's files, so that links by URL and to anchors are proved as well."""

    @cache
    def parsed(file: str) -> Any:
        return lxml.html.fromstring((read(file) or b"<html/>").decode())

    for url, (path, text) in pages.items():
        links = parsed(f"{unquote(url)}index.html").xpath("//*[@id='content']//a/@href | //*[@id='content']//img/@src")
        for link in dict.fromkeys(links):
            scheme, host, name, _, anchor = (unquote(part) for part in urlsplit(link))
            if scheme or host or name.startswith("/"):
                continue
            inside = posixpath.normpath(posixpath.join(unquote(url), name))
            page = posixpath.normpath(f"{inside}/index.html")
            target = next((file for file in (page, inside) if read(file) is not None), "")
            if inside.startswith("..") or not target:
                cause = tr("The link to {name} leads to no page or file.", name=quoted(name))
            elif anchor and target.endswith(".html") and anchor not in parsed(target).xpath("//@id | //a/@name"):
                cause = tr(
                    "The link to {name} leads to no heading or line on that page.", name=quoted(f"{name}#{anchor}")
                )
            else:
                continue
            typed = f"#{anchor}" if anchor else name.strip("./")
            line = next((str(number) for number, found in enumerate(text.split("\n"), 1) if typed in found), "")
            yield Problem(str(path), line, "site-page", cause, tr("Correct the link."))
