"""The Markdown extension that dresses an entry for the website: it links addresses, and tags languages and signs.

It works on the finished HTML. As Markdown links, the addresses alone would take several times as long as all the rest.
A lemma's page is known by its last line, the citation, which ends in the page's URL.
"""

import re
import unicodedata
from functools import cache
from itertools import count
from typing import Any
from xml.etree.ElementTree import Element

from markdown import Markdown
from markdown.extensions import Extension
from markdown.extensions.toc import slugify
from markdown.inlinepatterns import InlineProcessor
from markdown.postprocessors import Postprocessor
from markdown.preprocessors import Preprocessor
from markdown.util import AtomicString

from ucheval.export.site.text_layout import line_url
from ucheval.export.site.tooltips import Tooltips
from ucheval.model.address import parse_address
from ucheval.model.languages import LANGUAGE_TAGS, SLAVONIC

ANCHORED_FROM = 8  # references. A line with so many can be linked to

_PLAIN_LINK = r"\[(?<![!\]]\[)(?P<text>[^\[\]]+)\]\((?P<file>\.\./[a-z]+/[a-z0-9-]+\.md)\)"
_WHOLE = re.compile(r"\[.*\]\((\.\./entry/[a-z0-9-]+\.md)\)")
_LINE = re.compile(
    r"^(?P<line>( *)- .*)\n(?:(?<=:\n)(?P<first>\2    - .*)\n(?P<others>(?:\2    - .*\n)+))?", re.MULTILINE
)
_BETWEEN_REFERENCES = re.compile(r"; (?=[ -~]*\d)")
_CITATION = re.compile(r"<p>(.*) (\S*?\b(sla|gre)/[a-z0-9-]+/)</p>$")
_HEADING = re.compile(r"<h2[^>]*>(.*?)(?:<a class=\"headerlink\".*?)?</h2>")
_ITEM = re.compile(r"<li>(.*?)(?=<ul>|</li>)")
_CONTINUED = re.compile(r":<ul>(.*?)</ul>\n", re.DOTALL)  # the items into which many references are divided
_SENSE = re.compile(r"((?:\| )*)<strong>(?!<em>)(.*?)</strong>")
_LEMMA_LINK = re.compile(r'<a href="((?:\.\./)*(?:(sla|gre)/)?[a-z0-9-]+/)">')
_ADDRESS = re.compile(r"(?<=[:;] )(?:<strong><em>([^<]*)</em></strong>|([0-9A-Za-z][^<;»]*?)(?=;| »|<|$))")
_SIGN = re.compile(
    r"(<[^>]*>)|[»→|\[{ₓØ]|&amp;|\bom\.|\bgramm\.|(?<=<sup>)var|(?<=<sub>)[^<]+|(?:^|(?<=[» \[{]))[≈≠#*]+(?= )"
)
_COUNTED = re.compile(r"<li>(.*) \((\d+)\)</li>")


def heading_anchor(heading: str, separator: str) -> str:
    """Cyrillic and Greek headings keep their own letters."""
    is_latin = all(unicodedata.name(sign, "").startswith("LATIN") for sign in heading if sign.isalpha())
    return slugify(heading, separator, unicode=not is_latin)


@cache
def _usual_url(address: str) -> tuple[str, str] | None:
    """The line at which an address begins, and that line's URL."""
    parsed = parse_address(address)
    return (parsed.start.text, line_url(parsed.start)) if parsed else None


class _Shortener(Preprocessor):
    """An entry that links to a page with all of it shows only the first item of each equivalent's references."""

    def __init__(self, md: Markdown, settings: dict[str, Any]) -> None:
        super().__init__(md)
        self._more: str = settings["words"]["more_references"]

    def run(self, lines: list[str]) -> list[str]:
        whole = next(filter(None, map(_WHOLE.fullmatch, lines)), None)
        if not whole:
            return lines
        numbers = count()

        def shortened(found: re.Match[str]) -> str:
            number = next(numbers)
            if not found["first"]:
                return found[0]
            hidden = sum(len(_BETWEEN_REFERENCES.split(item)) for item in found["others"].splitlines())
            return f"{found['line']}\n{found['first']} [{self._more.format(n=hidden)}]({whole[1]}#e{number})\n"

        return _LINE.sub(shortened, "\n".join(lines)).split("\n")


class _PlainLink(InlineProcessor):
    """Reads a link to a generated page by one pattern. An edition has very many, and Markdown's way is slow."""

    def handleMatch(self, m: re.Match[str], data: str) -> tuple[Element, int, int]:  # type: ignore[override]
        link = Element("a", href=m["file"])
        link.text = AtomicString(m["text"]) if m["text"].isalpha() else m["text"]  # letters alone hold no markup
        return link, m.start(), m.end()


class _Dresser(Postprocessor):
    def __init__(self, md: Markdown, settings: dict[str, Any]) -> None:
        super().__init__(md)
        self._words: dict[str, str] = settings["words"]
        self._moved_lines: dict[str, str] = settings["moved_lines"]
        self._tooltips = Tooltips(settings["signs"], settings["witnesses"])

    def run(self, text: str) -> str:
        if citation := _CITATION.match(text, text.rfind("\n") + 1):
            return self._tooltips.added_to(self._lemma_page(text, citation))
        before, heading, rest = text.partition('<h2 id="example">')
        example, following, after = rest.partition("<h2")
        if not example.startswith(f"{self._words['example']}<"):
            return text
        title, _, entry = example.partition("\n")
        entry = self._entry(_with_languages(entry, SLAVONIC), SLAVONIC, root="../")
        return self._tooltips.added_to(f"{before}{heading}{title}\n{entry}{following}{after}")

    def _lemma_page(self, html: str, citation: re.Match[str]) -> str:
        source, url, language = citation.groups()
        tag = LANGUAGE_TAGS[language]
        head, *parts = _HEADING.split(_with_languages(html[: citation.start()], language))
        # The heading's first id stays too, since Material's link past the menu leads there.
        head = re.sub("<h1([^>]*)>", rf'<h1 id="headword" lang="{tag}"><span\1></span>', head)
        head = head.replace("<p>", '<p class="tally">')
        keys = {text: key for key, text in self._words.items()}
        for heading, body in zip(parts[::2], parts[1::2], strict=True):
            key = keys.get(heading) or heading_anchor(heading, "-")
            body = body.replace("<p>", '<p class="note">')
            if key == "entry":
                entry, *notes = body.split('<p class="note">')
                body = self._entry(entry, language, root="../../") + "".join(map(_note, notes))
            elif key == "forms":
                body = _COUNTED.sub(r"<li>\1 <small>\2</small></li>", body)
                body = body.replace("<ul>", f'<ul class="forms" lang="{tag}">')
            elif key == "equivalents":
                body = _bars(body)
            head += f'<h2 id="{key}">{heading}</h2>{body}'
        source = re.sub("<em>(.*)</em>", rf'<span lang="{tag}">\1</span>', source)
        return f'{head}<p class="cite">{source} <span id="permalink">{url}</span></p>'

    def _entry(self, html: str, language: str, root: str) -> str:
        depth, numbers = 0, count()

        def dressed(item: re.Match[str]) -> str:
            nonlocal depth
            line, number = _ADDRESS.sub(lambda found: self._link(found, root), item[1]), next(numbers)
            anchor = f' id="e{number}"' if line.count("/#l") >= ANCHORED_FROM else ""
            if sense := _SENSE.match(line):
                depth = sense[1].count("|")
                kind = "s" if depth else "h"
                line = f'{sense[1]}<b lang="{LANGUAGE_TAGS[language]}">{sense[2]}</b>{line[sense.end() :]}'
            else:
                kind = "e"
                line = line if re.match("[≈≠#*]+ ", line) else f"• {line}"
            return f'<li><p class="{kind}{min(depth, 3)}"{anchor}>{_with_signs(line)}</p>'

        html = _CONTINUED.sub(lambda found: ": " + " ".join(_ITEM.findall(found[1])), html)
        html = _ITEM.sub(dressed, html).replace(f'<a href="{root}entry/', f'<a class="more" href="{root}entry/')
        return f'<div class="entry long">{html}</div>' if 'class="more"' in html else f'<div class="entry">{html}</div>'

    def _link(self, found: re.Match[str], root: str) -> str:
        quoted, plain = found.groups()
        if not (usual := _usual_url(quoted or plain)):
            return found[0]
        line, url = usual
        style = ' class="quotation"' if quoted else ""
        return f'<a{style} href="{root}{self._moved_lines.get(line, url)}">{quoted or plain}</a>'


def _with_languages(html: str, language: str) -> str:
    """A link that names no language's folder stays within the page's own."""
    return _LEMMA_LINK.sub(lambda found: f'<a lang="{LANGUAGE_TAGS[found[2] or language]}" href="{found[1]}">', html)


def _with_signs(line: str) -> str:
    line = _SIGN.sub(lambda found: found[1] or f"<abbr>{found[0]}</abbr>", line)
    return re.sub(r'<sup( class="\w+">[^<]*)', r"<sup><abbr\1</abbr>", line)


def _note(html: str) -> str:
    """Below the entry: the way to all of it, or a sentence with a list of lemmas."""
    text, _, listed = html.partition("</p>")
    if text.startswith("<a href"):
        return f'<p><a class="button"{text.removeprefix("<a")}</p>'
    return f'<p class="note">{text} {", ".join(_ITEM.findall(listed))}</p>'


def _bars(html: str) -> str:
    most = max((int(count) for _, count in _COUNTED.findall(html)), default=1)

    def bar(found: re.Match[str]) -> str:
        width = round(100 * int(found[2]) / most)
        return f'<li style="--bar:{width}%"><span>{_with_signs(found[1])}</span> {found[2]}</li>'

    return _COUNTED.sub(bar, html).replace("<ol>", '<ol class="bars">')


class EntryExtension(Extension):
    def __init__(self, **settings: Any) -> None:
        super().__init__()
        self._settings = settings

    def extendMarkdown(self, md: Markdown) -> None:
        md.preprocessors.register(_Shortener(md, self._settings), "ucheval", priority=26)
        md.inlinePatterns.register(_PlainLink(_PLAIN_LINK), "ucheval", priority=171)  # just before other links
        md.postprocessors.register(_Dresser(md, self._settings), "ucheval", priority=5)


makeExtension = EntryExtension
