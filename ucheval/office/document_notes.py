"""A Word document's footnotes and endnotes, each with the mark that Word shows for it."""

from typing import Any, NamedTuple

from ucheval.office import prose
from ucheval.office.document_elements import name_of, symbol_of
from ucheval.office.document_numbers import number_format, written_number
from ucheval.office.document_styles import W, is_on, value_at
from ucheval.office.parts import Parts
from ucheval.office.prose import Losses

REFERENCES = ("footnoteReference", "endnoteReference")

_USUAL_FORMATS = {"footnote": "decimal", "endnote": "lowerRoman"}
_TEXT, _SYMBOL = f"{W}t", f"{W}sym"
_LONGEST_MARK = 10


class StoredNote(NamedTuple):
    """A footnote or an endnote as XML, with the part of the document that holds it."""

    name: str  # A name such as footnote-3 is made from the document's own id.
    part: str
    element: Any


class DocumentNotes:
    """Finds and numbers a document's notes. The references must be given in the order of the document."""

    def __init__(self, parts: Parts, document: Any, settings: Any, losses: Losses) -> None:
        self._losses = losses
        self._notes: dict[str, StoredNote] = {}
        self._formats: dict[str, str] = {}
        self._next_numbers: dict[str, int] = {}
        for kind, usual_format in _USUAL_FORMATS.items():
            for part in parts.related(parts.main_part, f"{kind}s")[:1]:
                for element in parts.tree(part).iterfind("*"):
                    name = f"{kind}-{int(element.get(f'{W}id', ''))}"
                    self._notes[name] = StoredNote(name, part, element)
            numbering = document.find(f".//{W}sectPr/{W}{kind}Pr")
            if numbering is None and settings is not None:
                numbering = settings.find(f"{W}{kind}Pr")
            self._formats[kind] = number_format(numbering, usual_format)
            self._next_numbers[kind] = int((value_at(numbering, "numStart") or "1")[:9])

    def take(self, reference: Any) -> StoredNote | None:
        """Returns the note that a reference points to. A note that has been taken before gives None."""
        return self._notes.pop(f"{_kind(reference)}-{int(reference.get(f'{W}id', ''))}", None)

    def mark(self, reference: Any, note: StoredNote) -> str:
        """Returns the mark that Word shows for a note: the sign that the author typed, or else the note's number.

        A typed sign is taken out of the text.
        """
        if is_on(reference.get(f"{W}customMarkFollows")) and (typed := _take_typed_mark(reference)):
            _remove_leading_mark(next(note.element.iter(_TEXT, _SYMBOL), None), typed)
            return typed
        kind = _kind(reference)
        number = self._next_numbers[kind]
        self._next_numbers[kind] += 1
        if not (written := written_number(number, self._formats[kind])):
            self._losses.add(prose.NUMBER, str(number))
        return written or str(number)


def _kind(reference: Any) -> str:
    return name_of(reference).removesuffix("Reference")


def _take_typed_mark(reference: Any) -> str:
    """Removes and returns the mark that was typed after a note's reference, in the same run or in the next."""
    typed = next(reference.itersiblings(_TEXT, _SYMBOL), None)
    next_run = next(reference.getparent().itersiblings(f"{W}r"), None)
    if typed is None and next_run is not None:
        typed = next(next_run.iterchildren(_TEXT, _SYMBOL), None)
    if typed is None:
        return ""
    mark = symbol_of(typed) if typed.tag == _SYMBOL else (typed.text or "").partition(" ")[0][:_LONGEST_MARK]
    _remove_leading_mark(typed, mark)
    return mark


def _remove_leading_mark(element: Any, mark: str) -> None:
    if element is None:
        return
    if element.tag == _TEXT:
        element.text = (element.text or "").removeprefix(mark)
    elif symbol_of(element) == mark:
        element.tag = _TEXT  # The symbol becomes an empty text.
