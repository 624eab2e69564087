"""The usages that witnesses attest, and their alignments. docs/architecture.md traces a row through them."""

from typing import NamedTuple

from ucheval.model.address import Address
from ucheval.model.marks import Sigla
from ucheval.model.rows import Row


class Spelling(NamedTuple):
    words: str
    sigla: Sigla  # empty for the main witness


class Member(NamedTuple):
    """One lemma of a usage, with the sublemmas that it has in its own entry."""

    lemma: str
    sublemmas: tuple[str, ...]
    repetition: int


class Usage(NamedTuple):
    """A word or phrase in one language, as the witnesses that agree on its lemmas have it."""

    language: str
    in_source: bool  # and not in the translation
    main: bool
    sigla: Sigla  # the main witness, or the variant ones
    spellings: tuple[Spelling, ...]
    members: tuple[Member, ...]
    sublemmas: tuple[str, ...]  # those of the whole usage
    labels: tuple[str, ...]  # the sublemmas that are labels, such as Gen.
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
    """A usage in the translation paired with one in the source. The alternatives are the other usages at that place."""

    address: Address
    quotation: bool
    translation: Usage
    source: Usage
    translation_alternatives: tuple[Usage, ...]
    source_alternatives: tuple[Usage, ...]
    rows: tuple[Row, ...]

    def usage(self, language: str) -> Usage:
        return self.translation if language == self.translation.language else self.source

    def counterpart(self, language: str) -> Usage:
        """The usage in the other language."""
        return self.source if language == self.translation.language else self.translation

    def alternatives(self, usage: Usage) -> tuple[Usage, ...]:
        return self.source_alternatives if usage.in_source else self.translation_alternatives

    def repeats(self, other: "Alignment") -> bool:
        """Whether the two say the same, wherever they stand."""
        return (
            self.translation == other.translation
            and self.source == other.source
            and self.translation_alternatives == other.translation_alternatives
            and self.source_alternatives == other.source_alternatives
        )

    @property
    def relation(self) -> str:
        first, second = self.translation.relation, self.source.relation
        return first if first == second else first + second
