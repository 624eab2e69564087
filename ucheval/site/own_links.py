"""Resolves the links `[[слово]]` and `[[5/28d18]]` in the editors' own pages, and finds the links that lead nowhere."""

import posixpath
import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping
from functools import cache, cached_property
from pathlib import Path
from typing import Any, NamedTuple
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


class Target(NamedTuple):
    """The URL to which a link leads, with the language's tag if it leads to a lemma."""

    url: str
    language_tag: str = ""  # Only a lemma has one.


class LinkTargets:
    """An index of the lines and the lemmas that can be named between [[ and ]]."""

    def __init__(self, site: Site) -> None:
        self._site = site
        self._languages = site.edition.languages

    def _entries(self) -> Iterator[IndexEntry]:
        for language in self._languages:
            yield from self._site.lexicon.entries(language).values()

    @cached_property
    def _by_name(self) -> dict[str, list[IndexEntry]]:
        by_name = defaultdict(list)
        for entry in self._entries():
            for name in {entry.lemma, *entry.description.formerly}:
                by_name[name].append(entry)
        return by_name

    @cached_property
    def _by_first_word(self) -> dict[tuple[str, str], list[IndexEntry]]:
        """Groups the entries by their language and the first word of their folded lemma."""
        by_word = defaultdict(list)
        for entry in self._entries():
            first_word = _folded_lemma(entry.lemma, self._languages[entry.language]).partition(" ")[0]
            by_word[entry.language, first_word].append(entry)
        return by_word

    def _entries_spelled_like(self, name: str, with_more: bool = False) -> Iterator[IndexEntry]:
        """Finds the entries whose lemma is this name but for its spelling.

        With `with_more`, it finds those whose lemma is this name and further words.
        """
        for key, language in self._languages.items():
            sought = _folded_lemma(name, language)
            for entry in self._by_first_word.get((key, sought.partition(" ")[0]), ()):
                lemma = _folded_lemma(entry.lemma, language)
                if lemma.startswith(f"{sought} ") if with_more else lemma == sought:
                    yield entry

    def _name(self, typed: str) -> str:
        return lemma_spelling(clean(typed, self._site.edition.private_use))

    def _entries_named(self, name: str) -> list[IndexEntry]:
        """Finds the entries that have or had this lemma, or else those that have it in another spelling."""
        return self._by_name.get(name) or list(self._entries_spelled_like(name))

    def find(self, typed: str) -> Target | None:
        name = self._name(typed)
        address = parse_address(name)
        if address and address.start.text in self._site.layout.urls:
            return Target(self._site.layout.url(address))
        alike = self._entries_named(name)
        if len(alike) == 1 or (alike and alike[0].lemma == name):
            return Target(alike[0].url, self._languages[alike[0].language].tag)
        return None

    def problem(self, typed: str, path: Path, line: str) -> Problem:
        """Returns the warning for a name that `find` did not find."""
        name = self._name(typed)
        near = self._entries_named(name) or list(self._entries_spelled_like(name, with_more=True))
        listed = first_few([quoted(entry.lemma) for entry in near])
        remedy = tr("Write one of these: {listed}.", listed=listed) if near else tr("Correct the link.")
        return Problem(str(path), line, "site-page", tr("{name} is no lemma and no line.", name=quoted(name)), remedy)


def resolve_wiki_links(text: str, site: Site, path: Path, root: str, problems: list[Problem]) -> str:
    """Turns each [[…]] into an ordinary Markdown link, and adds a problem for each that leads nowhere."""
    targets = LinkTargets(site)

    def link(match: re.Match[str]) -> str:
        if not match["target"]:
            return match[0]
        label = match["label"] or as_text(match["target"].strip())
        target = targets.find(match["target"])
        if target is None:
            line = text.count("\n", 0, match.start()) + 1
            problems.append(targets.problem(match["target"], path, str(line)))
            return str(label)
        page, *after_the_page = re.split("([#?])", target.url, maxsplit=1)
        tag = f"{{lang={target.language_tag}}}" if target.language_tag and not match["label"] else ""
        return f"[{label}]({root}{markdown_file(page)}{''.join(after_the_page)}){tag}"

    return WIKI_LINK.sub(link, text)


@cache
def _folded_lemma(lemma: str, language: Language) -> str:
    return language.fold(lemma) or lemma


def dead_links(pages: Mapping[str, tuple[Path, str]], read: Callable[[str], bytes | None]) -> Iterator[Problem]:
    """Warns of each link in the editors' pages that leads nowhere.

    `read` gives the finished site's files, so that links by URL and to anchors are checked as well.
    """

    @cache
    def parsed(file: str) -> Any:
        return lxml.html.fromstring((read(file) or b"<html/>").decode())

    @cache
    def anchors(file: str) -> set[str]:
        return set(parsed(file).xpath("//@id | //a/@name"))

    for url, (path, text) in pages.items():
        content = parsed(f"{unquote(url)}index.html").xpath("//*[@id='content']")
        elements = (element for part in content for element in part.iter("a", "img"))
        links = filter(None, (element.get("href" if element.tag == "a" else "src") for element in elements))
        for link in dict.fromkeys(links):
            if re.match("(?i)https?:|mailto:", link):  # Such a link need not even be well formed.
                continue
            scheme, host, name, _, anchor = (unquote(part) for part in urlsplit(link))
            if scheme or host or name.startswith("/"):
                continue
            inside = posixpath.normpath(posixpath.join(unquote(url), name))
            page = posixpath.normpath(f"{inside}/index.html")
            target = next((file for file in (page, inside) if read(file) is not None), "")
            if inside.startswith("..") or not target:
                cause = tr("The link to {name} leads to no page or file.", name=quoted(name))
            elif anchor and target.endswith(".html") and anchor not in anchors(target):
                cause = tr(
                    "The link to {name} leads to no heading or line on that page.", name=quoted(f"{name}#{anchor}")
                )
            else:
                continue
            typed = f"#{anchor}" if anchor else name.strip("./")
            line = next((str(number) for number, line_text in enumerate(text.split("\n"), 1) if typed in line_text), "")
            yield Problem(str(path), line, "site-page", cause, tr("Correct the link."))
