"""Reads a preface that is written in Word, for the site and the book, and reports what of it they cannot show."""

from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple

import lxml.html

from ucheval.export.prose_html import SMALL_CAPITALS, ProseHtml
from ucheval.export.wording import wording
from ucheval.model.edition import Edition
from ucheval.office.document_prose import read_prose
from ucheval.office.package import over_limit, read_file
from ucheval.office.prose import Block, Losses
from ucheval.script.normalise import PRIVATE_USE, code_point
from ucheval.system import cache
from ucheval.system.advice import advice
from ucheval.system.messages import message_language, tr
from ucheval.system.problems import Problem, first_few, quoted

NAMES = ("preface.docx", "предговор.docx")
MARKDOWN_NAMES = ("preface.md", "предговор.md")
MOST_ELEMENTS = 50_000

_STEMS = ("preface", "предговор")
_NOT_READ = (".doc", ".docm", ".dotx", ".odt", ".rtf", ".pages")


class WordPreface(NamedTuple):
    """A Word preface as an HTML tree, with its pictures and the warnings about it."""

    root: Any  # This is the root of an HTML tree, which begins with the title.
    pictures: dict[str, bytes]  # The keys are the names under which the tree shows them.
    problems: list[Problem]


def prefaces_in(site_src: Path, names: tuple[str, ...]) -> list[Path]:
    files = sorted(site_src.glob("*"))
    return [path for name in names for path in files if path.name.lower() == name]


def word_preface_in(site_src: Path) -> Path | None:
    return next(iter(prefaces_in(site_src, NAMES)), None)


def rivals_of_word_preface(site_src: Path) -> list[Path]:
    """Finds the prefaces that a Word preface displaces: a second one, and a Markdown one whose page it takes."""
    word_prefaces = prefaces_in(site_src, NAMES)
    return word_prefaces[1:] + prefaces_in(site_src, (f"{word_prefaces[0].stem.lower()}.md",)) if word_prefaces else []


def unused_prefaces(site_src: Path) -> list[Problem]:
    """Returns a warning for each file that is named as a preface, and is neither in the book nor a page of the site."""
    word_prefaces = prefaces_in(site_src, NAMES)
    problems = []
    for path in rivals_of_word_preface(site_src):
        cause = tr("The preface is {file}, so this one was not used.", file=word_prefaces[0].name)
        problems.append(Problem(str(path), "", "site-page", cause, tr("Take it out.")))
    other_formats = tuple(stem + suffix for stem in _STEMS for suffix in _NOT_READ)
    for path in prefaces_in(site_src, other_formats):
        cause = tr("A preface in this format is not read. The site only offers it as a file, with all that it holds.")
        remedy = tr("Open it in Word and use Save As, Word Document (.docx).")
        problems.append(Problem(str(path), "", "site-page", cause, remedy))
    return problems


@lru_cache(maxsize=1)
def _read_prose_cached(path: Path, _contents_key: str) -> tuple[list[Block], Losses]:
    """Reads a Word file's prose, unless its contents are as they were.

    The desk asks again after each save of a table, and cropping pictures takes time.
    """
    return read_prose(path)


def _put_under_one_title(root: Any, usual_title: str) -> None:
    """Gives the tree one title, and moves the other headings one rank down if any has the title's rank.

    A page lists only the headings below its title.
    """
    if not len(root) or root[0].tag != "h1":
        root.insert(0, lxml.html.Element("h1"))
        root[0].text = usual_title
    if len(root.findall("h1")) > 1:
        for heading in list(root[0].itersiblings("h1", "h2", "h3", "h4", "h5")):
            heading.tag = f"h{int(heading.tag[1]) + 1}"


def read_word_preface(path: Path, edition: Edition) -> WordPreface:
    blocks, losses = _read_prose_cached(path, cache.key(read_file(path), message_language()))
    html = ProseHtml(blocks, edition.private_use)
    # The book may have to change the type at each letter of a text in small capitals.
    small_capitals = "".join(html.root.xpath(".//span[@style=$style]//text()", style=SMALL_CAPITALS))
    if html.root.xpath("count(.//*)") + len(small_capitals) > MOST_ELEMENTS:
        cause = tr("It has more than {most:,} paragraphs, cells, links and changes of type.", most=MOST_ELEMENTS)
        raise over_limit(str(path), cause)
    _put_under_one_title(html.root, wording(edition)["preface"])
    problems = []
    for loss, examples in losses.examples.items():
        listed = first_few([quoted(example.translate(edition.private_use)) for example in examples])
        problems.append(Problem(str(path), "", loss.code, tr(loss.cause, listed=listed), tr(loss.remedy)))
    if unknown := sorted(set(PRIVATE_USE.findall(html.root.text_content()))):
        listed = first_few(list(map(code_point, unknown)))
        cause = tr(
            "These private-use letters have no standard equivalent, and cannot be shown: {listed}.", listed=listed
        )
        remedy = advice("explain-private-letters")
        problems.append(Problem(str(path), "", "missing-letter", cause, remedy))
    return WordPreface(html.root, html.pictures, problems)
