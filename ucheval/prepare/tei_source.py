"""The running text of an edition in TEI."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from lxml import etree

from ucheval.office.document_text import NOTE_MARK, Aside, Piece, Struck, text_of
from ucheval.prepare.source_words import with_single_spaces
from ucheval.system.messages import marked, tr
from ucheval.system.problems import failure

_NOTE, _OTHER_READING = marked("editor's note"), marked("reading in the apparatus")
_ASIDES = dict.fromkeys(("note", "bibl", "fw", "figure", "witDetail", "wit", "label", "desc"), _NOTE)
_CHOICES = {"app": ("lem",), "choice": ("corr", "reg", "expan")}  # else the first is taken
_BREAKS = ("lb", "pb", "cb", "milestone")
_PARTS_WORDS = ("p", "ab", "l", "lg", "div", "head", "s", "w", "item", "cell", "sp", "speaker", "gap", "space", "pc")
_NO_BREAK = "\0"


def tei_pieces(path: Path, data: bytes) -> list[Piece]:
    remedy = tr("Give a TEI file with the passage in its body, or save the text as .txt.")
    parser = etree.XMLParser(resolve_entities=False, no_network=True, remove_comments=True, remove_pis=True)
    try:
        root = etree.fromstring(data, parser)
    except etree.XMLSyntaxError as error:
        raise failure(path, "greek-source", tr("It is not well-formed XML."), remedy, str(error.lineno)) from None
    bodies = [body for body in root.iter("{*}body") if next(body.iterancestors("{*}body"), None) is None]
    if not bodies:
        raise failure(path, "greek-source", tr("It has no TEI body."), remedy)
    for entity in (entity for body in bodies for entity in body.iter(etree.Entity)):
        cause = tr("It uses the entity {name}, which is not read.", name=entity.text)
        raise failure(path, "greek-source", cause, tr("Type the letters that it stands for."), str(entity.sourceline))
    pieces = [piece for body in bodies for piece in (*_contents(body), " ")]
    text = re.sub(rf"[-\u2010¬]?\s*(?:{_NO_BREAK}\s*)+", "", with_single_spaces(text_of(pieces)))
    return [text, *(piece for piece in pieces if not isinstance(piece, str))]


def _name(element: Any) -> str:
    return str(etree.QName(element).localname)


def _all_text(element: Any) -> str:
    return " ".join("".join(element.itertext()).split())


def _contents(element: Any) -> Iterator[Piece]:
    yield element.text or ""
    for child in element:
        yield from _element(child)
        yield child.tail or ""


def _element(element: Any) -> Iterator[Piece]:
    name = _name(element)
    if name in _ASIDES:
        yield Aside(_ASIDES[name], _all_text(element))
    elif name == "del":
        yield Struck(_all_text(element))
    elif (
        name in ("hi", "ref")
        and re.fullmatch(r"\d+|\S", _all_text(element))
        and (name == "ref" or "sup" in element.get("rend", ""))
    ):
        yield Aside(NOTE_MARK, _all_text(element))
    elif name in _BREAKS:
        yield _NO_BREAK if element.get("break") == "no" else "\n" if name != "milestone" else ""
    elif name in _CHOICES:
        options = [inner for child in element for inner in (child if _name(child) == "rdgGrp" else [child])]
        taken = next((option for option in options if _name(option) in _CHOICES[name]), next(iter(options), None))
        for option in options:
            yield from _element(option) if option is taken else [Aside(_OTHER_READING, _all_text(option))]
    else:
        space = " " if name in _PARTS_WORDS else ""
        yield from (space, *_contents(element), space)
