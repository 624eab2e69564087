"""A table's rows, once their cells are parsed."""

from dataclasses import dataclass
from typing import NamedTuple

from ucheval.model.address import Address


class Reading(NamedTuple):
    """What one row gives for one witness."""

    word: str = ""
    lemma: str = ""
    sublemmas: tuple[str, ...] = ()  # There is one for each column, so some may be empty.
    relation: str = ""
    own_sublemma: bool = False  # The first sublemma is not shared with the phrase.
    repetition: int = 1
    borrowed_from: int = 0  # This is the row whose word `=` or `↓` points to.


@dataclass(slots=True, eq=False)
class Row:
    """One parsed row of a table, with its address and the reading of each witness."""

    workbook: str
    number: int
    address: Address
    sermon: str
    quotation: bool
    line: str
    grammatical: bool
    unconfirmed: bool  # One of the row's cells, other than a variant's, is a suggestion.
    lemma_suggested: bool  # The translation's main lemma is a suggestion.
    readings: dict[str, dict[str, Reading]]  # They are listed by language, and then by siglum or MAIN.


Phrase = list[Row]  # A word that stands alone is a phrase of one row.
