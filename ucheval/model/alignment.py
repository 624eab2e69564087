"""The usages that witnesses attest, and their alignments. docs/architecture.md traces a row through them."""

from typing import NamedTuple

from ucheval.model.address import Address
from ucheval.model.marks import Sigla
from ucheval.model.rows import Row


class Spelling(NamedTuple):
    """The words of a usage as some of its witnesses spell them."""

    words: str
    sigla: Sigla  # The main witness has no sigla here.


class Member(NamedTuple):
    """One lemma of a usage, with the sublemmas that it has in its own entry."""

    lemma: str
    sublemmas: tuple[str, ...]
    repetition: int


class Usage(NamedTuple):
    """A word or phrase in one language, as the witnesses that agree on its lemmas have it."""

    language: str
    in_source: bool  # This is false for a usage in the translation.
    main: bool
    sigla: Sigla  # These name the main witness, or the variant ones.
    spellings: tuple[Spelling, ...]
    members: tuple[Member, ...]
    sublemmas: tuple[str, ...]  # These belong to the whole usage.
    labels: tuple[str, ...]  # These are the sublemmas that are labels, such as Gen.
    relation: str

    @property
    def lemmas(self) -> tuple[str, ...]:
        return tuple([member.lemma for member in self.members])

    @property
    def words(self) -> str:
        """All the spellings of the usage, parted by slashes."""
        return " / ".join([spelling.words for spelling in self.spellings])

    def has_lemmas_of(self, other: "Usage") -> bool:
        """Tells whether the other usage has the same lemmas, sublemmas and relation mark."""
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
        """Returns the usage in the other language."""
        return self.source if language == self.translation.language else self.translation

    def alternatives(self, usage: Usage) -> tuple[Usage, ...]:
        """Returns what the other witnesses have at this place, in the language of the given usage."""
        return self.source_alternatives if usage.in_source else self.translation_alternatives

    def repeats(self, other: "Alignment") -> bool:
        """Tells whether two alignments have the same usages and alternatives, whatever their addresses."""
        return (
            self.translation == other.translation
            and self.source == other.source
            and self.translation_alternatives == other.translation_alternatives
            and self.source_alternatives == other.source_alternatives
        )

    @property
    def relation(self) -> str:
        """The relation marks of both usages, such as ≈. A mark that both have is given once."""
        first, second = self.translation.relation, self.source.relation
        return first if first == second else first + second
