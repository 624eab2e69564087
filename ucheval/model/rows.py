"""A table's rows, once their cells are parsed."""

from dataclasses import dataclass
from typing import NamedTuple

from ucheval.model.address import Address


class Reading(NamedTuple):
    """What one row gives for one witness."""

    word: str = ""
    lemma: str = ""
    sublemmas: tuple[str, ...] = ()  # one to a column, so some may be empty
    relation: str = ""
    own_sublemma: bool = False  # the first sublemma is not shared with the phrase
    repetition: int = 1
    borrowed_from: int = 0  # the row whose word `=` or `↓` points to


@dataclass(slots=True, eq=False)
class Row:
    workbook: str
    number: int
    address: Address
    sermon: str
    quotation: bool
    line: str
    grammatical: bool
    unconfirmed: bool  # one of its cells is a suggestion, other than a variant's
    lemma_suggested: bool  # the translation's main lemma is
    readings: dict[str, dict[str, Reading]]  # by language, then by siglum or MAIN


Phrase = list[Row]  # a word that stands alone is a phrase of one row
