"""Reads the running text of an edition in TEI, by a walk through its elements that manuscripts use too."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any, Generic, TypeVar

from lxml import etree

from ucheval.office.document_text import NOTE_MARK, Aside, Piece, Struck, text_of
from ucheval.prepare.source_words import HYPHENS, LETTER, WITHIN_A_WORD, with_single_spaces
from ucheval.script.normalise import clean
from ucheval.system.messages import marked, tr
from ucheval.system.problems import failure

NOTE = marked("editor's note")
OTHER_READING = marked("reading in the apparatus")
_ASIDES = dict.fromkeys(("note", "bibl", "fw", "figure", "witDetail", "wit", "label", "desc"), NOTE)
_CHOICES = {"app": ("lem",), "choice": ("corr", "reg", "expan")}  # Without these, the first is taken.
_BREAKS = ("lb", "pb", "cb", "milestone")
_OUTSIDE = marked("text outside the body")
_DAMAGED_WORD = marked("word with a gap in it")
SIGN = marked("sign that is given only by its name")
_BESIDE_THE_BODY = ("{*}front", "{*}back", "{*}standOff", "{*}sourceDoc")
_WORDS = ("w", "tok")
_PARAGRAPHS = ("p", "ab", "lg", "div", "head", "opener", "closer", "trailer", "salute", "sp", "u")
_PARTS_WORDS = ("l", "s", "item", "cell", "speaker", "gap", "space", "pc")
_PART_OF_A_WORD = re.compile(f"{LETTER}|[{WITHIN_A_WORD}∆∑∏]")
NO_BREAK = "\0"
END_OF_PARAGRAPH = "\n\n"

Mark = TypeVar("Mark")


def tei_root(path: Path, data: bytes, code: str) -> Any:
    """Parses a TEI file and returns its outermost element. A fault of the file is reported under `code`."""
    remedy = tr("Give a TEI file with the passage in its body, or save the text as .txt.")
    parser = etree.XMLParser(resolve_entities=False, no_network=True, remove_comments=True, remove_pis=True)
    try:
        root = etree.fromstring(data, parser)
    except etree.XMLSyntaxError as error:
        raise failure(path, code, tr("It is not well-formed XML."), remedy, str(error.lineno)) from None
    if not bodies_of(root):
        raise failure(path, code, tr("It has no TEI body."), remedy)
    for entity in (entity for body in bodies_of(root) for entity in body.iter(etree.Entity)):
        cause = tr("It uses the entity {name}, which is not read.", name=entity.text)
        raise failure(path, code, cause, tr("Type the letters that it stands for."), str(entity.sourceline))
    return root


def bodies_of(root: Any) -> list[Any]:
    return [body for body in root.iter("{*}body") if next(body.iterancestors("{*}body"), None) is None]


def tei_pieces(path: Path, data: bytes) -> list[Piece]:
    """Returns the running text of a TEI source, followed by the pieces that were set aside."""
    pieces = list(TeiWalk[Piece]().whole(tei_root(path, data, "greek-source")))
    return [with_whole_words(text_of(pieces)), *(piece for piece in pieces if not isinstance(piece, str))]


def with_whole_words(text: str) -> str:
    """Joins the parts of each word where the file says that it runs on."""
    return re.sub(rf"\s*(?:[{HYPHENS}]\s*)?(?:{NO_BREAK}\s*)+", "", with_single_spaces(text))


def tei_name(element: Any) -> str:
    return str(etree.QName(element).localname)


def all_text(element: Any) -> str:
    return " ".join("".join(element.itertext()).split())


def is_within_a_word(line_break: Any) -> bool:
    return line_break.get("break") == "no" or line_break.get("type") in ("inWord", "worddiv")


class TeiWalk(Generic[Mark]):
    """Gives the text as its editor wants it read. The walk through a manuscript changes some steps, and adds marks."""

    def whole(self, root: Any) -> Iterator[Piece | Mark]:
        """Yields the text of all the file's bodies, and then as notes whatever stands outside them."""
        for body in bodies_of(root):
            yield from self.contents(body)
            yield " "
        for part in root.iter(*_BESIDE_THE_BODY):
            if all_text(part) and next(part.iterancestors("{*}body"), None) is None:
                yield Aside(_OUTSIDE, all_text(part))

    def typed(self, text: str | None) -> str:
        """Returns the text between two tags, with the line ends of the XML file as spaces.

        The lines of the XML file are not those of the edition, but a word may have been hyphenated at one.
        """
        return re.sub(rf"(?<![{HYPHENS}])\n", " ", with_single_spaces(text or ""))

    def contents(self, element: Any) -> Iterator[Piece | Mark]:
        yield self.typed(element.text)
        for child in element:
            yield from self.element(child)
            yield self.typed(child.tail)

    def is_note_mark(self, element: Any) -> bool:
        """Says whether an element is a note's mark: one number or sign that is raised or is a <ref>.

        A raised letter within a word's element, or in the middle of a word, is one of its letters.
        """
        name = tei_name(element)
        text = all_text(element)
        is_raised = name == "hi" and "sup" in element.get("rend", "")
        if is_raised and text.isalpha() and not text.isascii():
            is_in_a_word = any(tei_name(outer) in _WORDS for outer in element.iterancestors())
            if is_in_a_word or (element.tail or "")[:1].isalpha():
                return False
        return bool(re.fullmatch(r"\d+|\S", text)) and (is_raised or name == "ref")

    def word(self, element: Any) -> Iterator[Piece | Mark]:
        """Yields an element as one word, whatever spaces, hyphens and line breaks stand in it."""
        pieces = list(self.contents(element))
        yield from (piece for piece in pieces if not isinstance(piece, str))
        word = "".join(_PART_OF_A_WORD.findall(clean(text_of(pieces))))
        if word and element.find(".//{*}gap") is not None:
            # Its letters, put together, would be a word that no manuscript has.
            yield from (" ", Aside(_DAMAGED_WORD, all_text(element)))
        else:
            # The parts of a word that runs over a line or a page are Initial, Medial and Final.
            yield NO_BREAK if element.get("part") in ("M", "F") else " "
            yield from (word, " ")

    def element(self, element: Any) -> Iterator[Piece | Mark]:
        """Yields an element's text, and sets aside what is no part of the running text."""
        name = tei_name(element)
        if name in _ASIDES:
            yield Aside(_ASIDES[name], all_text(element))
        elif name == "del":
            yield Struck(all_text(element))
        elif name in ("hi", "ref") and self.is_note_mark(element):
            yield Aside(NOTE_MARK, all_text(element))
        elif name == "g" and not all_text(element):
            yield Aside(SIGN, element.get("ref", ""))
        elif name in _WORDS:
            yield from self.word(element)
        elif name in _BREAKS:
            yield from self.line_break(element)
        elif name in _CHOICES:
            yield from self.choice(element)
        else:
            if name.rstrip("1234567") in _PARAGRAPHS:
                space = END_OF_PARAGRAPH
            elif name in _PARTS_WORDS:
                space = " "
            else:
                space = ""
            yield space
            yield from self.contents(element)
            yield space

    def line_break(self, element: Any) -> Iterator[Piece | Mark]:
        if is_within_a_word(element):
            yield NO_BREAK
        else:
            yield "" if tei_name(element) == "milestone" else "\n"

    def choice(self, element: Any) -> Iterator[Piece | Mark]:
        """Yields the editor's preferred option of an <app> or a <choice>, and the others as notes."""
        preferred = _CHOICES[tei_name(element)]
        options: list[Any] = []
        for child in element:
            options += list(child) if tei_name(child) == "rdgGrp" else [child]
        taken = next((option for option in options if tei_name(option) in preferred), next(iter(options), None))
        for option in options:
            yield from self.element(option) if option is taken else [Aside(OTHER_READING, all_text(option))]
