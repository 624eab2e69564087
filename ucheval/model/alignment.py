"""The usages that witnesses attest, and their alignments."""

from typing import NamedTuple

from ucheval.model.address import Address
from ucheval.model.languages import SLAVONIC
from ucheval.model.marks import Source
from ucheval.model.rows import Row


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

    def has_lemmas_of(self, other: "Usage") -> bool:
        return (self.lemmas, self.sublemmas, self.relation) == (other.lemmas, other.sublemmas, other.relation)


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
