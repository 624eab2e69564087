"""The imprint, and which of the notation's signs an edition uses."""

from ucheval.dictionary import notation
from ucheval.dictionary.aggregate import IndexEntry
from ucheval.dictionary.lexicon import Lexicon
from ucheval.dictionary.notation import Span
from ucheval.export.wording import wording
from ucheval.model.edition import Edition
from ucheval.model.marks import MARKS


def imprint(edition: Edition) -> list[str]:
    """What a citation needs beside the title and the credits."""
    words = wording(edition)["imprint"]
    given = {"edition": edition.edition, "licence": edition.licence, "doi": edition.doi}
    return [words[key].replace("{}", value) for key, value in given.items() if value]


def instructive_entry(lexicon: Lexicon) -> IndexEntry | None:
    """A short entry that shows most of the notation."""

    def merits(entry: IndexEntry) -> tuple[bool, ...]:
        return (len(entry.occurrences) <= 6, entry.lemma not in MARKS, len(entry.senses) > 1, *map(bool, entry.count))

    return max(lexicon.entries(lexicon.edition.translation.key).values(), key=merits, default=None)


def signs_used(lexicon: Lexicon) -> dict[str, str]:
    """Each sign that occurs in the indices, with its meaning."""
    meanings: dict[str, str] = wording(lexicon.edition)["signs"]
    return {sign: meaning for sign, meaning in meanings.items() if sign in lexicon.signs}


def sign_spans(lexicon: Lexicon) -> list[tuple[Span, str]]:
    """Each of those signs as it is printed."""
    kinds = {"var": notation.VARIANT_COUNT, "2, 3": notation.REPETITION, "β, γ": notation.REPETITION}

    def printed(sign: str) -> Span:
        if sign == "quotation":
            return Span(
                next(found.address.start.text for found in lexicon.alignments if found.quotation), notation.QUOTATION
            )
        return Span(sign, kinds.get(sign, notation.SIGN))

    return [(printed(sign), meaning) for sign, meaning in signs_used(lexicon).items()]
