"""A preface that is written in Word, as Markdown for the site and the book."""

import io
import re
from pathlib import Path
from typing import Any, NamedTuple

import lxml.html

from ucheval.model.description import NOTE_LINK
from ucheval.office.document import document_parts
from ucheval.office.package import damaged, read_file
from ucheval.system.messages import tr
from ucheval.system.problems import Problem, first_few

NAMES = ("preface.docx", "предговор.docx")

_STYLES = "p[style-name='Title'] => h1:fresh\np[style-name='Quote'] => blockquote > p:fresh"
_PICTURES = {"image/png": "png", "image/jpeg": "jpg", "image/gif": "gif", "image/svg+xml": "svg"}
_COULD_BE_MARKUP = re.compile(r"""[\\`*_\[\]{}#&<>~^|$"!:+=-]|(?<=\d)[.)](?= )""")
_INLINE = ("strong", "em", "sup", "sub", "s")
_NOTE = re.compile(r"#?((?:foot|end)note-\d+)")


class WordPreface(NamedTuple):
    markdown: str
    pictures: dict[str, bytes]  # by the name under which the Markdown shows them
    problems: list[Problem]


def word_preface_in(site_src: Path) -> Path | None:
    return next((path for name in NAMES for path in sorted(site_src.glob("*")) if path.name.lower() == name), None)


def read_word_preface(path: Path, heading: str) -> WordPreface:
    """`heading` is for a document that does not begin with one."""
    import mammoth

    document_parts(path)  # refuses what is no Word document, or is too large
    pictures: dict[str, bytes] = {}
    lost: list[str] = []

    def picture(image: Any) -> dict[str, str]:
        if image.content_type not in _PICTURES:
            lost.append(str(image.content_type))
            return {}
        name = f"preface-{len(pictures) + 1}.{_PICTURES[image.content_type]}"
        with image.open() as file:
            pictures[name] = file.read()
        return {"src": name}

    try:
        converted = mammoth.convert_to_html(
            io.BytesIO(read_file(path)), style_map=_STYLES, convert_image=mammoth.images.img_element(picture)
        )
    except Exception:  # mammoth has no error of its own
        raise damaged(str(path), tr("its text is malformed")) from None
    root = lxml.html.fragment_fromstring(converted.value, create_parent="div")
    blocks = [] if len(root) and root[0].tag == "h1" else [f"# {heading}"]
    blocks += filter(None, map(_block, root))
    cause = tr("Pictures of these kinds were left out: {listed}.", listed=first_few(sorted(set(lost))))
    problems = [Problem(str(path), "", "site-page", cause, tr("Insert them as PNG or JPEG."))] if lost else []
    return WordPreface("\n\n".join(blocks) + "\n", pictures, problems)


def _text(text: str | None) -> str:
    """It stays text, but for links such as [[слово]]."""
    text = " ".join(re.split(r"\s+", text or ""))
    kept = {at for link in NOTE_LINK.finditer(text) if "<" not in link[0] for at in range(*link.span())}
    return _COULD_BE_MARKUP.sub(lambda sign: sign[0] if sign.start() in kept else f"&#{ord(sign[0])};", text)


def _within(element: Any) -> str:
    return _text(element.text) + "".join(_inline(child) + _text(child.tail) for child in element)


def _inline(element: Any) -> str:
    target = element.get("href", "")
    if element.tag == "sup" and len(element) and (note := _NOTE.fullmatch(element[0].get("href", ""))):
        return f"[^{note[1]}]"
    if element.tag in _INLINE:
        return f"<{element.tag}>{_within(element)}</{element.tag}>"
    if element.tag == "img" and element.get("src"):
        return f"![{_text(element.get('alt'))}]({element.get('src')})"
    if element.tag == "a" and re.fullmatch(r"(https?://|mailto:)[^\s<>]+", target):
        return f"[{_within(element)}](<{target}>)"
    if "note-ref-" in target:  # the way back from a note, which the site adds itself
        return ""
    return "<br>" if element.tag == "br" else _within(element) + (" " if element.tag in ("p", "li") else "")


def _block(element: Any) -> str:
    if re.fullmatch("h[1-6]", element.tag):
        return f"{'#' * int(element.tag[1])} {_within(element).strip()}"
    if element.tag in ("ul", "ol"):
        return "\n".join(_item(item, "-" if element.tag == "ul" else "1.") for item in element)
    if element.tag == "table":
        rows = [[_within(cell).strip() for cell in row] for row in element.xpath("tr | */tr")]
        width = max(map(len, rows), default=0)
        lines = [f"| {' | '.join([*row, *[''] * (width - len(row))])} |" for row in rows]
        return "\n".join([*lines[:1], "|---" * width + "|", *lines[1:]]) if width else ""
    return ("> " if element.tag == "blockquote" else "") + _within(element).strip()


def _item(item: Any, bullet: str) -> str:
    if note := _NOTE.fullmatch(item.get("id", "")):
        return f"[^{note[1]}]: {_within(item).strip()}"
    lists = item.xpath("ul | ol")
    below = [f"    {line}" for inner in lists for line in _block(inner).splitlines()]
    for inner in lists:
        inner.drop_tree()
    return "\n".join([f"{bullet} {_within(item).strip()}", *below])
