"""Parses the label of a folio, a page or a column, in the many ways in which people type it."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from ucheval.script.normalise import to_latin

# A capital without a stop or a space after it is a siglum, as in P12r.
_FOLIO = r"(?i:folio|fol|fo|ff|f|bl|page|pag|pp|p|col|лист|лл|л|стр|с|стб|кол)"
FOLIO_WORD = rf"(?:{_FOLIO}(?:\. ?| )|(?:fol|f|p|[Лл])(?=[0-9]))"
_SIDES = {"recto": "r", "verso": "v", "r": "r", "v": "v", "ʳ": "r", "ᵛ": "v", "об": "v"}
# The Cyrillic а, б, в and г count the columns. The letters с and д stand for the Latin c and d.
_COLUMNS = dict(zip("abcdᵃᵇᶜᵈабвгсд", "abcdabcdabcdcd", strict=True))
_SIDE = f"(?i:{'|'.join(_SIDES)})"
_COLUMN = f"(?i:[{''.join(_COLUMNS)}])"
_SIGLA = "[A-ZАВСЕНКМОРТХ]{1,4}"
# The first kind has no space before its letters, so that it can be told from a line that begins with а or в.
TIGHT_LABEL = rf"{FOLIO_WORD}?(?:{_SIGLA})?[0-9]{{1,4}}(?:{_SIDE}| об\.| [rv]\b)?{_COLUMN}?"
LABEL = rf"{FOLIO_WORD}?(?:{_SIGLA} ?)?[0-9]{{1,4}}(?: ?{_SIDE}[.°]?)?(?: ?{_COLUMN})?\.?"
_PARTS = re.compile(
    rf"(?P<word>{FOLIO_WORD})?(?:(?P<sigla>{_SIGLA}) ?)?(?P<folio>[0-9]{{1,4}})"
    rf"(?: ?(?P<side>{_SIDE})[.°]?)?(?: ?(?P<column>{_COLUMN}))?\.?"
)


class Label(NamedTuple):
    """A parsed label, such as `W12ra`: the manuscript's sigla, the folio, its side and the column."""

    sigla: str
    folio: int  # This may also be the number of a page.
    side: str  # The side is r, v or empty.
    column: str  # The column is a letter from a to d, or empty.
    typed_column: str = ""

    def __str__(self) -> str:
        return f"{self.sigla}{self.folio}{self.side}{self.column}"

    @property
    def following_page(self) -> "Label | None":
        """The label of the next page. There is none after 12b, which may be a side or one of four columns."""
        if self.column:
            return None
        if self.side == "r":
            return self._replace(side="v")
        return self._replace(folio=self.folio + 1, side="r" if self.side else "")


def parse_label(typed: str) -> Label | None:
    match = _PARTS.fullmatch(" ".join(typed.split()).strip("[]() "))
    if not match:
        return None
    side = _SIDES.get((match["side"] or "").lower(), "")
    column = (match["column"] or "").lower()
    return Label(to_latin(match["sigla"] or ""), int(match["folio"]), side, _COLUMNS.get(column, ""), column)


def with_column(page: Label, typed: str) -> Label | None:
    """Returns a page's label with the column that a letter or a number from 1 to 4 names, or None if it names none."""
    letter = dict(zip("1234", "abcd", strict=True)).get(typed) or _COLUMNS.get(typed.lower())
    return page._replace(column=letter, typed_column=typed.lower()) if letter else None


def doubtful_letter(labels: Sequence[Label]) -> Label | None:
    """Returns the first label whose Cyrillic letter for the column may mean something else, or None.

    The Cyrillic в may also be meant as b or v, and г as r. The other labels have to show that they are not.
    """
    letters = {label.typed_column for label in labels}
    doubtful = set()
    if len(set(labels)) > 1 and not letters & {"б", "г"}:
        doubtful.add("в")
    if any(label.side for label in labels):
        doubtful.add("г")
    return next((label for label in labels if label.typed_column in doubtful), None)


def with_rectos(labels: Sequence[Label]) -> list[Label]:
    """Returns the labels with their rectos marked. Beside 12 об. or 12v, a bare 12 is the recto."""
    columns_of_versos = {bool(label.column) for label in labels if label.side == "v"}
    return [
        label._replace(side="r") if not label.side and bool(label.column) in columns_of_versos else label
        for label in labels
    ]
