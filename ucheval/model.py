"""The paper's model: a table's rows, the usages that witnesses attest, and their alignments."""

import re
from dataclasses import dataclass
from typing import NamedTuple

from ucheval.address import Address
from ucheval.script import normalise

SLAVONIC, GREEK = LANGUAGES = ("sla", "gre")
OTHER = {SLAVONIC: GREEK, GREEK: SLAVONIC}
LANGUAGE_NAMES = {SLAVONIC: "slavonic", GREEK: "greek"}  # as keys of the settings and the exports
LANGUAGE_TAGS = {SLAVONIC: "cu", GREEK: "grc"}
SCRIPTS = {SLAVONIC: normalise.CYRILLIC, GREEK: normalise.GREEK}

OMITTED, NO_SOURCE, NOTHING = MARKS = ("om.", "Ø", "ₓ")
SAME_WORD, SEE_BELOW = "=", "↓"
RELATIONS = ("≈", "≠", "#", "*")
GRAMMATICAL = "gramm."
MAIN = ""  # stands for the main witness among sigla, whichever manuscript that is at an address

_LABEL = re.compile(r"[A-Za-z]+\.(?: ?[A-Za-z]+\.)*")
SIGLUM = re.compile(r"[A-Z][a-z0-9]*")

Source = tuple[str, ...]  # sigla in citation order


def is_label(sublemma: str) -> bool:
    """`Gen.`, `pass.`, `Gen. abs.`"""
    return _LABEL.fullmatch(sublemma) is not None


def split_sigla(sigla: str) -> Source:
    return tuple(SIGLUM.findall(sigla))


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
    unconfirmed: bool  # its lemma is a suggestion
    readings: dict[str, dict[str, Reading]]  # by language, then by siglum or MAIN

    def __reduce__(self) -> tuple[object, ...]:
        """Twice as quick between processes as the default for slots."""
        fields = (self.workbook, self.number, self.address, self.sermon, self.quotation, self.line, self.grammatical)
        return Row, (*fields, self.unconfirmed, self.readings)


Phrase = list[Row]  # a word that stands alone is a phrase of one row


class Spelling(NamedTuple):
    words: str
    source: Source  # empty for the main witness


class Member(NamedTuple):
    """One lemma of a usage, with the sublemmas that it has in its own entry."""

    lemma: str
    sublemmas: tuple[str, ...]
    repetition: int


class Usage(NamedTuple):
    """A word or phrase in one language, as the witnesses that agree on its lemmas have it."""

    language: str
    main: bool
    source: Source  # the main witness, or the variant ones
    spellings: tuple[Spelling, ...]
    members: tuple[Member, ...]
    sublemmas: tuple[str, ...]  # those of the whole usage
    relation: str

    @property
    def lemmas(self) -> tuple[str, ...]:
        return tuple([member.lemma for member in self.members])

    @property
    def words(self) -> str:
        return " / ".join([spelling.words for spelling in self.spellings])


class Alignment(NamedTuple):
    """A Slavonic usage paired with a Greek one. The alternatives are the other readings at that place."""

    address: Address
    quotation: bool
    slavonic: Usage
    greek: Usage
    slavonic_alternatives: tuple[Usage, ...]
    greek_alternatives: tuple[Usage, ...]
    rows: tuple[Row, ...]

    def usage(self, language: str) -> Usage:
        return self.slavonic if language == SLAVONIC else self.greek

    def alternatives(self, language: str) -> tuple[Usage, ...]:
        return self.slavonic_alternatives if language == SLAVONIC else self.greek_alternatives

    @property
    def relation(self) -> str:
        first, second = self.slavonic.relation, self.greek.relation
        return first if first == second else first + second
