"""Writes notes, which Excel once called comments, on the cells of a workbook's copy."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from itertools import count
from typing import Any

from lxml import etree
from openpyxl.utils.cell import coordinate_to_tuple
from openpyxl.utils.escape import unescape

from ucheval.office.changed_copy import RELATIONS, ChangedCopy, add_element, set_text
from ucheval.office.note_boxes import CONTENT_TYPE_PREFIX, SPREADSHEET_NAMESPACE, move_boxes, renew_boxes
from ucheval.office.parts import Parts
from ucheval.office.save import AUTHOR
from ucheval.office.sheet import cell_name

_SPACE = "{http://www.w3.org/XML/1998/namespace}space"
_MOST_IN_NOTE = 30_000

# Given a note's text, it finds where each stretch that is to be taken out begins and ends.
OutdatedFinder = Callable[[str], Iterable[tuple[int, int]]]


def write_notes(copy: ChangedCopy, sheet: str, notes: Mapping[str, list[str]], find_outdated: OutdatedFinder) -> None:
    """Takes what is outdated out of the notes of these cells, and adds their new lines. All other text stays."""
    if not any(notes.values()) and not copy.original.related(sheet, "comments"):
        return
    comments = _load_or_create_comments(copy, sheet)
    listing = comments.find("{*}commentList")
    authors = comments.find("{*}authors")
    if listing is None or authors is None:
        raise ValueError("its notes are malformed")
    present = {comment.get("ref"): comment for comment in listing.iterfind("*")}
    our_author = str(len(authors))
    add_element(authors, "author").text = AUTHOR
    for cell, lines in _notes_on_cells_that_show_them(copy, sheet, notes).items():
        if cell in present:
            _remove_outdated_text(present[cell], find_outdated)
        elif lines:
            present[cell] = add_element(listing, "comment", ref=cell, authorId=our_author)
        if lines:
            _add_lines(present[cell], lines)
    for comment in present.values():
        if not _text_of(comment).strip():
            listing.remove(comment)
    _list_each_author_once(authors, listing)
    renew_boxes(copy, sheet, [comment.get("ref") for comment in listing.iterfind("*")])


def move_notes(copy: ChangedCopy, sheet: str, new_row_of: Callable[[int], int | None]) -> None:
    """Moves each note to its row's new place, and removes the notes of rows that have none."""
    if not copy.original.related(sheet, "comments"):
        return
    for comment in _load_or_create_comments(copy, sheet).findall("{*}commentList/{*}comment"):
        row, column = coordinate_to_tuple(comment.get("ref"))
        if (new_row := new_row_of(row)) is None:
            comment.getparent().remove(comment)
        else:
            comment.set("ref", cell_name(column - 1, new_row))
    move_boxes(copy, sheet, new_row_of)


def _list_each_author_once(authors: Any, listing: Any) -> None:
    """Removes repeated and unused authors of a sheet's notes, since ISO 29500 wants them to be unique."""
    names = [author.text or "" for author in authors]
    new_numbers: dict[str, int] = {}
    for comment in listing.iterfind("*"):
        number = int(comment.get("authorId", "0"))
        name = names[number] if 0 <= number < len(names) else ""
        comment.set("authorId", str(new_numbers.setdefault(name, len(new_numbers))))
    authors[:] = []
    for name in new_numbers or [AUTHOR]:
        add_element(authors, "author").text = name


def _text_elements(comment: Any) -> list[Any]:
    """Returns the elements that hold a note's text.

    LibreOffice stores the position of its box beside them, which is no text.
    """
    holders = comment.iterfind("{*}text/*")
    candidates = (holder.find("{*}t") if holder.tag.endswith("}r") else holder for holder in holders)
    return [element for element in candidates if element is not None and element.tag.endswith("}t")]


def _text_of(comment: Any) -> str:
    return "".join(element.text or "" for element in _text_elements(comment))


def _remove_outdated_text(comment: Any, find_outdated: OutdatedFinder) -> None:
    """Removes the outdated stretches from a note.

    A line may run through several parts of different type. Excel asks to repair a part that is left empty.
    """
    body = comment.find("{*}text")
    gone = {position for start, end in find_outdated(_text_of(comment)) for position in range(start, end)}
    start = 0
    for part in _text_elements(comment):
        text = part.text or ""
        set_text(part, "".join(sign for position, sign in enumerate(text, start) if position not in gone))
        start += len(text)
        if not part.text:
            body.remove(part if part.getparent() is body else part.getparent())


def _load_or_create_comments(copy: ChangedCopy, sheet: str) -> Any:
    for part in copy.original.related(sheet, "comments"):
        return copy.tree(part)
    tree = etree.fromstring(f'<comments xmlns="{SPREADSHEET_NAMESPACE}"><authors/><commentList/></comments>')
    part = copy.new_part("xl/comments{}.xml", f"{CONTENT_TYPE_PREFIX}.spreadsheetml.comments+xml", tree)
    copy.relate(sheet, part, f"{RELATIONS}/comments")
    return tree


def _notes_on_cells_that_show_them(
    copy: ChangedCopy, sheet: str, notes: Mapping[str, list[str]]
) -> dict[str, list[str]]:
    """Returns the notes by the cells on which they will be written.

    Excel shows no note on a cell that is merged away or has a threaded comment, so such a note goes on a neighbour.
    """
    threads = (copy.original.tree(part) for part in copy.original.related(sheet, "threadedComment"))
    taken = {thread.get("ref") for tree in threads for thread in tree.iterfind("*")}
    merged: dict[int, list[tuple[range, str]]] = {}
    for left, top, right, bottom in copy.sheet_xml(sheet).merged_areas():
        for column in range(left + 1, min(right + 1, 100) + 1):
            merged.setdefault(column, []).append((range(top, bottom + 1), cell_name(left, top)))

    def cells_from(cell: str) -> Iterator[str]:
        row, first = coordinate_to_tuple(cell)
        for column in count(first):
            yield next(
                (first_cell for rows, first_cell in merged.get(column, ()) if row in rows), cell_name(column - 1, row)
            )

    placed: dict[str, list[str]] = {}
    for cell, lines in notes.items():
        free = next(candidate for candidate in cells_from(cell) if candidate not in taken)
        placed.setdefault(free, []).extend(lines if free == cell else [f"{cell}: {line}" for line in lines])
    return placed


def _add_lines(comment: Any, lines: list[str]) -> None:
    body = comment.find("{*}text") if len(comment) else add_element(comment, "text")
    earlier = _text_of(comment)
    if earlier and not earlier.endswith("\n"):
        lines = ["", *lines]
    text = "\n".join(lines)[:_MOST_IN_NOTE]
    text = re.sub("_(?=x[0-9A-Fa-f]{4}_)", "_x005F_", text)  # Otherwise Excel would read it as a character's number.
    if not len(body) or body[-1].tag.endswith("}t"):
        holder = body[-1] if len(body) else add_element(body, "t")
    else:
        run = add_element(body, "r")
        # The run must stand ahead of any phonetic hints.
        body.insert(len(body.findall("{*}t") + body.findall("{*}r")) - 1, run)
        holder = add_element(run, "t")
    holder.text = (holder.text or "") + text
    holder.set(_SPACE, "preserve")


def read_notes(parts: Parts, sheet: str) -> dict[str, str]:
    """Returns the text of each of a sheet's notes, by the name of its cell."""
    trees = map(parts.tree, parts.related(sheet, "comments"))
    return {note.get("ref"): unescape(_text_of(note)) for tree in trees for note in tree.iterfind(".//{*}comment")}
