"""Makes the page of a Word preface.

MkDocs takes Markdown, so the headings, of which it makes the table of contents, are written as such. All else is handed
over as finished HTML, in which no extension of Markdown looks for markup.
"""

import base64
import re
from collections import Counter
from collections.abc import Iterator
from html import escape
from pathlib import Path
from typing import Any, NamedTuple

from lxml import etree

from ucheval.export.prose_html import HAS_LABEL, NUMBER, TARGET
from ucheval.export.word_preface import read_word_preface
from ucheval.site.own_links import LinkTargets
from ucheval.site.site import Site
from ucheval.site.urls import WORD_PAGE, heading_anchor
from ucheval.system.problems import Problem

_HEADINGS = ("h1", "h2", "h3", "h4", "h5", "h6")
_WITHOUT_END = ("br", "hr", "img")
_ANY_SIGN = re.compile(r"[!-/:-@\[-`{-~\n\r]")
_SIGN_OF_HTML_OR_JINJA = re.compile(r"""[&<>"'{}\n\r]""")


class WordPage(NamedTuple):
    """A Word preface as a page of the site, with its pictures and the warnings about it."""

    title: str
    markdown: str
    text: str  # This is all the text that the page shows.
    files: dict[str, bytes]
    problems: list[Problem]


def word_page(path: Path, site: Site) -> WordPage:
    root, pictures, problems = read_word_preface(path, site.edition)
    problems += dict.fromkeys(_make_links(root, LinkTargets(site), path))
    for picture in root.iter("img"):
        picture.set("src", f"../{picture.get('src')}")
    files = {name: _without_scripts(data) if name.endswith(".svg") else data for name, data in pictures.items()}
    blocks = [WORD_PAGE]
    anchors: Counter[str] = Counter({"content": 1})  # The frame of the page has this anchor already.
    for block in root:
        if block.tag in _HEADINGS:
            anchor = _new_anchor(_heading_text(block, with_number=False), anchors)
            attributes = f"#{anchor}{_label_in_contents(block)}"
            blocks.append(f"{'#' * int(block.tag[1])} {_contents(block, _ANY_SIGN)} {{{attributes}}}")
        else:
            blocks.append(_html(block, _SIGN_OF_HTML_OR_JINJA))
    title = _heading_text(root[0], with_number=True) or site.words["preface"]
    return WordPage(title, "\n\n".join(blocks) + "\n", root.text_content(), files, problems)


def _make_links(root: Any, targets: LinkTargets, path: Path) -> Iterator[Problem]:
    """Makes a link of each [[…]], and gives a warning for each that leads nowhere."""
    for element in root.findall(f".//span[@{TARGET}]"):
        typed = element.get(TARGET)
        has_label = HAS_LABEL in element.attrib
        element.attrib.clear()
        if target := targets.find(typed):
            element.tag = "a"
            element.set("href", f"../{target.url}")
            if target.language_tag and not has_label:
                element.set("lang", target.language_tag)
        else:
            yield targets.problem(typed, path, "")


def _without_scripts(svg: bytes) -> bytes:
    """Wraps an SVG picture in another, so that its scripts cannot run.

    An SVG that is opened by itself runs its scripts. One that is a picture within another does not.
    """
    address = f"data:image/svg+xml;base64,{base64.b64encode(svg).decode()}"
    frame = etree.fromstring(svg)
    size = " ".join(
        f'{name}="{escape(frame.get(name, ""))}"' for name in ("width", "height", "viewBox") if frame.get(name)
    )
    left, top = [*re.findall(r"-?[\d.]+", frame.get("viewBox", "")), "0", "0"][:2]
    inner = f'<image x="{left}" y="{top}" width="100%" height="100%" href="{address}"/>'
    return f'<svg xmlns="http://www.w3.org/2000/svg" {size}>{inner}</svg>'.encode()


def _heading_text(heading: Any, with_number: bool) -> str:
    left_out = "ancestor::a[@class='footnote-ref']" + ("" if with_number else f" or parent::span[@class='{NUMBER}']")
    return " ".join("".join(heading.xpath(f".//text()[not({left_out})]")).split())


def _label_in_contents(heading: Any) -> str:
    """Returns the attribute by which the table of contents shows a heading without the marks of its notes."""
    if heading.find(".//a[@class='footnote-ref']") is None:
        return ""
    return f' data-toc-label="{_escape_signs(_heading_text(heading, with_number=True), _ANY_SIGN)}"'


def _new_anchor(text: str, taken: Counter[str]) -> str:
    """Returns an anchor that is not taken yet.

    The text is without the heading's number, so that a link to it outlasts a new heading before it.
    """
    usual = anchor = heading_anchor(text, "-")
    while not anchor or taken[anchor]:
        taken[usual] = max(taken[usual], 1)
        anchor = f"{usual}_{taken[usual]}"
        taken[usual] += 1
    taken[anchor] = 1
    return anchor


def _escape_signs(text: str | None, signs: re.Pattern[str]) -> str:
    """Replaces these signs in a text by HTML's numeric references."""
    return signs.sub(lambda sign: f"&#{ord(sign[0])};", text or "")


def _contents(element: Any, signs: re.Pattern[str]) -> str:
    children = (_html(child, signs) + _escape_signs(child.tail, signs) for child in element)
    return _escape_signs(element.text, signs) + "".join(children)


def _html(element: Any, signs: re.Pattern[str]) -> str:
    """Writes the element on one line, with numbers for these signs in its text and its attributes."""
    attributes = "".join(f' {name}="{_escape_signs(value, signs)}"' for name, value in element.items())
    end = "" if element.tag in _WITHOUT_END else f"{_contents(element, signs)}</{element.tag}>"
    return f"<{element.tag}{attributes}>{end}"
