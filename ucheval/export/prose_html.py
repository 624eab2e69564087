"""Makes a tree of HTML elements of a Word document's prose. Its text is only ever an element's text, never markup."""

import unicodedata
from collections.abc import Iterator, Mapping
from itertools import groupby
from typing import Any, NamedTuple

import lxml.html
from lxml.etree import SubElement

from ucheval.model.description import NOTE_LINK
from ucheval.office import prose
from ucheval.office.document_numbers import ListItem
from ucheval.office.prose import Block, Inline, Note, Paragraph, Picture, ProseTable, Text

# The site and the book look for these names in the tree.
NUMBER = "word-number"
SMALL_CAPITALS = "font-variant: small-caps"
# These are the attributes of a link such as [[слово|словеса]].
TARGET = "data-target"
HAS_LABEL = "data-has-label"

_TAGS = {
    prose.BOLD: "strong",
    prose.ITALIC: "em",
    prose.UNDERLINED: "u",
    prose.STRUCK: "s",
    prose.RAISED: "sup",
    prose.LOWERED: "sub",
}
_WITH_OWN_NUMBERS = {"class": "numbered", "style": "list-style: none"}
_PIXELS_IN_A_POINT = 4 / 3


class _Link(NamedTuple):
    """A link to an entry, which is typed as [[слово]] or [[слово|словеса]]."""

    target: str
    has_label: bool
    shown: list[Text]


class _OpenList(NamedTuple):
    """A list to which items are still being added, with its depth."""

    depth: int
    element: Any


def _add_text(element: Any, text: str) -> None:
    last = next(element.iterchildren(reversed=True), None)
    if last is None:
        element.text = (element.text or "") + text
    else:
        last.tail = (last.tail or "") + text


def _is_blank(inline: Inline) -> bool:
    return isinstance(inline, Text) and not inline.text.strip()


def _trimmed(inlines: list[Inline]) -> list[Inline]:
    """Returns the inlines without the spaces and line breaks at either end."""
    filled = [place for place, inline in enumerate(inlines) if not _is_blank(inline)]
    kept = inlines[filled[0] : filled[-1] + 1] if filled else []
    if kept and isinstance(kept[0], Text):
        kept[0] = kept[0]._replace(text=kept[0].text.lstrip())
    if kept and isinstance(kept[-1], Text):
        kept[-1] = kept[-1]._replace(text=kept[-1].text.rstrip())
    return kept


def _with_links(texts: list[Text]) -> Iterator[Text | _Link]:
    """Finds each [[…]], also where its brackets are set otherwise than the word between them."""
    whole = "".join(text.text for text in texts)
    owners = [text for text in texts for _ in text.text]  # This has the run to which each character belongs.

    def between(start: int, end: int) -> list[Text]:
        stretches = groupby(range(start, end), key=lambda place: id(owners[place]))
        places = [list(stretch) for _, stretch in stretches]
        return [owners[found[0]]._replace(text=whole[found[0] : found[-1] + 1]) for found in places]

    done = 0
    for link in NOTE_LINK.finditer(whole):
        yield from between(done, link.start())
        shown = between(*link.span("label" if link["label"] else "target"))
        yield _Link(link["target"], bool(link["label"]), [text._replace(link="") for text in shown])
        done = link.end()
    yield from between(done, len(whole)) if done else texts


class ProseHtml:
    """A Word document's prose as an HTML tree, with its pictures.

    The notes have the form that Python-Markdown gives to those of the editors' other pages.
    """

    def __init__(self, blocks: list[Block], private_use: Mapping[int, str]) -> None:
        self.root: Any = lxml.html.Element("div")
        self.pictures: dict[str, bytes] = {}  # The keys are the names under which the tree shows them.
        self._private_use = private_use
        self._picture_names: dict[bytes, str] = {}
        self._notes: list[Note] = []
        self._add_blocks(self.root, blocks)
        self._add_notes()

    def _in_standard_letters(self, text: str) -> str:
        """Replaces private-use letters, drops soft hyphens, and composes letters with their marks."""
        return unicodedata.normalize("NFC", text.translate(self._private_use).replace("\u00ad", ""))

    def _add_blocks(self, parent: Any, blocks: list[Block]) -> None:
        lists: list[_OpenList] = []
        for block in blocks:
            if isinstance(block, ProseTable):
                lists.clear()
                self._add_table(parent, block)
            elif block.item and not block.heading:
                self._add_inlines(self._new_item(parent, lists, block.item), block.inlines)
            elif _trimmed(block.inlines) or (block.item and block.item.label):
                lists.clear()
                self._add_paragraph(parent, block)

    def _add_paragraph(self, parent: Any, paragraph: Paragraph) -> None:
        if paragraph.heading and parent is self.root:
            element = SubElement(parent, f"h{min(paragraph.heading, 6)}")
        elif paragraph.heading:  # This heading is in a cell or a note.
            element = SubElement(SubElement(parent, "p"), "strong")
        elif paragraph.is_quotation:
            last: Any = next(parent.iterchildren(reversed=True), None)
            goes_on = last is not None and last.tag == "blockquote"
            element = SubElement(last if goes_on else SubElement(parent, "blockquote"), "p")
        else:
            element = SubElement(parent, "p")
        if paragraph.item and paragraph.item.label:
            self._add_number(element, paragraph.item.label)
        self._add_inlines(element, paragraph.inlines)

    def _add_number(self, parent: Any, label: str) -> None:
        number = SubElement(parent, "span", {"class": NUMBER})
        number.text = self._in_standard_letters(label)
        number.tail = " "

    def _new_item(self, parent: Any, lists: list[_OpenList], item: ListItem) -> Any:
        """Adds an item to the right list, and opens or closes lists as needed.

        Numbers are written out, since a browser would count otherwise than Word, and the text refers to them.
        """
        tag = "ul" if item.is_bullet else "ol"
        while lists and lists[-1].depth > item.depth:
            lists.pop()
        if lists and lists[-1].depth == item.depth and lists[-1].element.tag != tag:
            lists.pop()
        if not lists or lists[-1].depth < item.depth:
            owner = lists[-1].element[-1] if lists else parent
            lists.append(_OpenList(item.depth, SubElement(owner, tag, {} if item.is_bullet else _WITH_OWN_NUMBERS)))
        element = SubElement(lists[-1].element, "li", {} if item.number is None else {"value": str(item.number)})
        if not item.is_bullet:
            self._add_number(element, item.label)
        return element

    def _add_table(self, parent: Any, table: ProseTable) -> None:
        if not table.rows:
            return
        element = SubElement(parent, "table")
        heading = table.rows[: table.heading_rows]
        body = table.rows[table.heading_rows :]
        for group_tag, cell_tag, rows in (("thead", "th", heading), ("tbody", "td", body)):
            group = SubElement(element, group_tag) if rows else element
            for cells in rows:
                row = SubElement(group, "tr")
                for cell in cells:
                    spans = {"colspan": cell.columns, "rowspan": cell.rows}
                    cell_element: Any = SubElement(
                        row, cell_tag, {name: str(span) for name, span in spans.items() if span > 1}
                    )
                    self._add_blocks(cell_element, cell.blocks)
                    if len(cell_element) == 1 and cell_element[0].tag == "p":
                        cell_element[0].drop_tag()

    def _add_inlines(self, parent: Any, inlines: list[Inline]) -> None:
        for is_text, group in groupby(_trimmed(inlines), key=lambda inline: isinstance(inline, Text)):
            alike = list(group)
            if is_text:
                self._add_texts(parent, [inline for inline in alike if isinstance(inline, Text)])
            for inline in alike:
                if isinstance(inline, Picture):
                    self._add_picture(parent, inline)
                elif isinstance(inline, Note):
                    self._add_note_mark(parent, inline)

    def _add_texts(self, parent: Any, texts: list[Text]) -> None:
        """Adds runs of text with their links.

        Word parts a text into runs at will, even between a letter and its titlo, so those alike are joined first.
        """
        alike = groupby((text for text in texts if text.text), key=lambda text: (text.marks, text.link))
        joined = []
        for (marks, target), runs in alike:
            whole = "".join(run.text for run in runs)
            joined.append(Text(self._in_standard_letters(whole), marks, target))
        pieces = _with_links(joined)
        for address, group in groupby(pieces, key=lambda piece: piece.link if isinstance(piece, Text) else ""):
            owner = SubElement(parent, "a", href=address) if address else parent
            for piece in group:
                if isinstance(piece, Text):
                    self._add_formatted_text(owner, piece)
                    continue
                link = SubElement(owner, "span", {TARGET: piece.target} | ({HAS_LABEL: ""} if piece.has_label else {}))
                for text in piece.shown:
                    self._add_formatted_text(link, text)

    def _add_formatted_text(self, element: Any, text: Text) -> None:
        for mark in text.marks:
            if mark in _TAGS:
                element = SubElement(element, _TAGS[mark])
            elif mark == prose.SMALL_CAPITALS:
                element = SubElement(element, "span", style=SMALL_CAPITALS)
        first, *further = (text.text.upper() if prose.CAPITALS in text.marks else text.text).split("\n")
        _add_text(element, first)
        for line in further:
            SubElement(element, "br").tail = line

    def _add_picture(self, parent: Any, picture: Picture) -> None:
        if picture.data not in self._picture_names:
            name = f"preface-{len(self.pictures) + 1}.{picture.suffix}"
            self._picture_names[picture.data] = name
            self.pictures[name] = picture.data
        alt = " ".join(self._in_standard_letters(picture.description).split())
        element = SubElement(parent, "img", src=self._picture_names[picture.data], alt=alt)
        if picture.width:
            element.set("width", str(max(1, round(picture.width * _PIXELS_IN_A_POINT))))

    def _add_note_mark(self, parent: Any, note: Note) -> None:
        self._notes.append(note)
        raised = SubElement(parent, "sup", id=f"fnref:{note.name}")
        SubElement(raised, "a", {"class": "footnote-ref", "href": f"#fn:{note.name}"}).text = self._in_standard_letters(
            note.mark
        )

    def _add_notes(self) -> None:
        items = []
        for note in self._notes:  # A note may add further ones.
            item = lxml.html.Element("li", id=f"fn:{note.name}")
            self._add_number(item, note.mark)
            self._add_blocks(item, note.blocks)
            last = item[-1] if item[-1].tag == "p" else SubElement(item, "p")
            _add_text(last, "\u00a0")
            SubElement(last, "a", {"class": "footnote-backref", "href": f"#fnref:{note.name}"}).text = "↩"
            items.append(item)
        if items:
            notes = SubElement(self.root, "div", {"class": "footnote"})
            SubElement(notes, "hr")
            footnotes_first = sorted(items, key=lambda item: "endnote" in str(item.get("id")))
            SubElement(notes, "ol", _WITH_OWN_NUMBERS).extend(footnotes_first)
