"""Reads what stands within a paragraph of a Word document: text with its type, links, notes and pictures."""

import re
from collections.abc import Callable, Iterator
from functools import cache
from typing import Any, NamedTuple

from ucheval.office import prose
from ucheval.office.document_elements import as_shown, children_named, name_of, symbol_of, typed_text
from ucheval.office.document_equations import NotSimple, on_one_line
from ucheval.office.document_fields import OpenFields, web_link
from ucheval.office.document_notes import REFERENCES, DocumentNotes
from ucheval.office.document_pictures import DocumentPictures, R
from ucheval.office.document_styles import DocumentStyles, RunLook, W, is_on, value_at
from ucheval.office.parts import Parts, relations_part
from ucheval.office.prose import Block, Inline, Losses, Note, Text
from ucheval.office.prose_limits import ProseLimits
from ucheval.system.messages import tr

_SIGNS = {"tab": " ", "ptab": " ", "cr": "\n", "noBreakHyphen": "-"}
_MARKS = {"b": prose.BOLD, "i": prose.ITALIC}
_SHAPES = ("wsp", "shape", "rect", "roundrect", "oval", "line", "polyline", "curve", "arc")
_LIFTED = 4  # Text that is set this many half points above the line counts as raised.


class RunSetting(NamedTuple):
    """What a run takes from the elements around it."""

    styles: list[dict[str, str]]
    boxes: list[Block]  # This list takes the contents of text boxes, which follow their paragraph.
    is_on_white: bool
    link: str = ""


def _marks(look: RunLook, is_link: bool) -> tuple[str, ...]:
    """Returns the ways in which a run is set off, such as bold or raised. A link's underline does not count."""
    marks = [mark for switch, mark in _MARKS.items() if switch in look.switches]
    if look.values.get("u", "none") != "none" and not is_link:
        marks.append(prose.UNDERLINED)
    if look.is_struck:
        marks.append(prose.STRUCK)
    lift = look.values.get("position", "")
    if look.is_raised or (lift.isdecimal() and int(lift) >= _LIFTED):
        marks.append(prose.RAISED)
    elif look.values.get("vertAlign") == "subscript":
        marks.append(prose.LOWERED)
    if "caps" in look.switches:
        marks.append(prose.CAPITALS)
    elif "smallCaps" in look.switches:
        marks.append(prose.SMALL_CAPITALS)
    return tuple(marks)


def _is_white_on_white(look: RunLook, setting: RunSetting) -> bool:
    is_unshaded = setting.is_on_white and look.values.get("shd", "auto").upper() in ("AUTO", "FFFFFF")
    return is_unshaded and look.values.get("color", "").upper() == "FFFFFF"


class RunReader:
    """Turns the runs of a paragraph into texts, notes and pictures, and notes what cannot be shown."""

    def __init__(
        self,
        parts: Parts,
        styles: DocumentStyles,
        notes: DocumentNotes,
        limits: ProseLimits,
        losses: Losses,
        read_blocks: Callable[[Any], list[Block]],
    ) -> None:
        """`read_blocks` reads the paragraphs and tables of a note or a text box."""
        self._parts, self._styles, self._notes = parts, styles, notes
        self._limits, self._losses, self._read_blocks = limits, losses, read_blocks
        self._part = parts.main_part  # This part is being read.
        self._pictures = DocumentPictures(parts, losses)
        self._fields = OpenFields(losses)
        self._targets = cache(self._read_targets)

    def _read_targets(self, part: str) -> dict[str, str]:
        """Returns the files in the document and the addresses outside it that a part refers to, by relation id."""
        listed = self._parts.tree(relations_part(part)).iterfind("*") if relations_part(part) in self._parts else ()
        addresses = {relation.get("Id", ""): relation.get("Target", "") for relation in listed}
        return addresses | {key: relation.part for key, relation in self._parts.relations(part).items()}

    def target_of(self, element: Any) -> str:
        """Returns the file or the address that an element refers to, or "" if there is none."""
        return self._targets(self._part).get(element.get(f"{R}id"), "")

    def contents(self, element: Any, setting: RunSetting) -> Iterator[Inline]:
        """Yields the texts, notes and pictures of a paragraph, or of something in it that holds runs."""
        for child in element.iterfind("*"):
            match name := name_of(child):
                case "oMath" | "oMathPara":
                    yield from self._equation(child)
                case "r":
                    yield from self._run(child, setting) if len(child) else ()
                case "del":
                    deleted = (part for run in children_named(child, "r") for part in _parts_of_run(run))
                    self._losses.add(prose.HIDDEN, " ".join(map(self._hidden_text, deleted)))
                case "moveFrom":
                    pass  # it stands where it was moved to
                case "sdt" if is_on(value_at(child, "sdtPr", "showingPlcHdr")):
                    self._losses.add(prose.HIDDEN, typed_text(child))  # "Click here to enter text"
                case "hyperlink":
                    address = self.target_of(child)
                    link = web_link(address, child.get(f"{W}anchor"), self._losses)
                    yield from self.contents(child, setting._replace(link=link))
                case "fldSimple":
                    link = self._fields.link_of(child.get(f"{W}instr", "")) or setting.link
                    yield from self.contents(child, setting._replace(link=link))
                case "AlternateContent":
                    yield from self.contents(_choose_alternative(child), setting)
                case _ if not name.endswith("Pr"):
                    yield from self.contents(child, setting)

    def _run(self, run: Any, setting: RunSetting) -> Iterator[Inline]:
        look = self._styles.look(run, setting.styles)
        is_unseen = look.is_hidden or _is_white_on_white(look, setting)
        is_page_number = "webHidden" in look.switches
        for child in _parts_of_run(run):
            if name_of(child) in ("fldChar", "instrText"):
                self._fields.follow(child)
            elif self._fields.is_in_code:
                continue
            elif is_unseen:
                self._losses.add(prose.HIDDEN, self._hidden_text(child))
            elif is_page_number:
                self._losses.add(prose.PAGE_NUMBER, typed_text(child))
            else:
                yield from self._read_visible_element(child, look, setting)

    def _hidden_text(self, element: Any) -> str:
        name = name_of(element)
        if name in REFERENCES and (note := self._notes.take(element)):
            return typed_text(note.element)
        return typed_text(element) or (tr("picture") if name in ("drawing", "pict", "object") else "")

    def _read_visible_element(self, element: Any, look: RunLook, setting: RunSetting) -> Iterator[Inline]:
        link = self._fields.link or setting.link
        marks = _marks(look, bool(link))
        match name := name_of(element):
            case "t":
                yield self._text(re.sub("[\t\n\r]", " ", as_shown(element.text or "", look.font)), marks, link)
            case "sym":
                yield self._text(symbol_of(element), marks, link)
            case "br":
                yield self._text(" " if element.get(f"{W}type") in ("page", "column") else "\n", marks, link)
            case _ if name in REFERENCES:
                yield from self._note(element)
            case "ruby":
                for base in element.iterfind(f"{W}rubyBase"):
                    yield from self.contents(base, setting)
                for above in element.iterfind(f"{W}rt"):
                    yield self._text(typed_text(above), (prose.RAISED,), link)
            case "drawing" | "pict" | "object":
                yield from self._drawing(element, setting)
            case "contentPart":  # handwriting
                self._losses.add(prose.DRAWING, "?")
            case _ if name in _SIGNS:
                yield self._text(_SIGNS[name], marks, link)

    def _text(self, text: str, marks: tuple[str, ...], link: str) -> Text:
        self._limits.count_characters(len(text) + len(link))
        return Text(text, marks, link)

    def _equation(self, element: Any) -> list[Text]:
        try:
            return [self._text(*text) for text in on_one_line(element)]
        except NotSimple:
            texts = [text.text or "" for text in element.iter("{*}t")]
            self._losses.add(prose.EQUATION, " ".join(texts) or "?")
            return []

    def _note(self, reference: Any) -> Iterator[Note]:
        if note := self._notes.take(reference):
            mark = self._notes.mark(reference, note)
            outer_part, outer_fields = self._part, self._fields
            self._part, self._fields = note.part, OpenFields(self._losses)
            blocks = self._read_blocks(note.element)
            self._part, self._fields = outer_part, outer_fields
            yield Note(note.name, mark, blocks)

    def _drawing(self, drawing: Any, setting: RunSetting) -> Iterator[Inline]:
        """Reads the pictures and text boxes of a drawing. With a line or another shape among them, all is left out."""
        about = drawing.find("*/{*}docPr")
        about = {} if about is None else about.attrib
        name = typed_text(drawing) or about.get("descr") or about.get("name") or "?"
        styles = " ".join(shape.get("style", "") for shape in drawing.iterfind("*"))
        if about.get("hidden") in ("1", "true") or "visibility:hidden" in styles:
            self._losses.add(prose.HIDDEN, name)
            return
        if drawing.find("*[@{urn:schemas-microsoft-com:office:office}hr]") is not None:
            return  # a rule across the page
        contents = list(children_named(drawing, "pic", "imagedata", "txbxContent"))
        shapes = children_named(drawing, *_SHAPES)
        is_drawn = any(not list(children_named(shape, "imagedata", "txbxContent")) for shape in shapes)
        if is_drawn or not contents:
            self._losses.add(prose.DRAWING, name)
            return
        for content in contents:
            self._limits.count_paragraph()
            if name_of(content) == "txbxContent":
                setting.boxes.extend(self._read_blocks(content))
            elif picture := self._pictures.picture(content, drawing, self._targets(self._part)):
                yield picture


def _choose_alternative(element: Any) -> Any:
    """Chooses between versions of one thing for newer and older programs: the newer only if it is a drawing."""
    choices = element.findall("*") or [element]
    return choices[0] if choices[0].find(f".//{W}drawing") is not None else choices[-1]


def _parts_of_run(run: Any) -> Iterator[Any]:
    for child in run.iterfind("*"):
        yield from _parts_of_run(_choose_alternative(child)) if name_of(child) == "AlternateContent" else [child]
