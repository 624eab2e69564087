"""The interface's wording, and which of the notation's signs an edition uses."""

from functools import cache
from typing import Any

from ucheval.dictionary import notation
from ucheval.dictionary.aggregate import IndexEntry
from ucheval.dictionary.lexicon import Lexicon
from ucheval.dictionary.notation import Span
from ucheval.model.edition import Edition
from ucheval.model.languages import SLAVONIC
from ucheval.model.marks import MARKS
from ucheval.system import resources


def wording(edition: Edition) -> dict[str, Any]:
    return _wording(edition.interface, edition.unit)


@cache
def _wording(interface: str, unit: tuple[str, ...]) -> dict[str, Any]:
    words = resources.data(interface)
    one = (unit or words["unit"])[0]
    many = (
        (unit or words["unit"])[-1] if len(unit) != 1 else words["known_units"].get(one, one + words["plural_ending"])
    )

    def with_unit(value: Any) -> Any:
        if isinstance(value, dict):
            return {key: with_unit(inner) for key, inner in value.items()}
        if isinstance(value, list):
            return list(map(with_unit, value))
        return value.replace("{unit}", one).replace("{units}", many).replace("{Unit}", one[:1].upper() + one[1:])

    return dict(with_unit(words))


def imprint(edition: Edition) -> list[str]:
    """What a citation needs beside the title and the credits."""
    words = wording(edition)["imprint"]
    given = {"edition": edition.edition, "licence": edition.licence, "doi": edition.doi}
    return [words[key].replace("{}", value) for key, value in given.items() if value]


def instructive_entry(lexicon: Lexicon) -> IndexEntry | None:
    """A short entry that shows most of the notation."""

    def merits(entry: IndexEntry) -> tuple[bool, ...]:
        return (len(entry.occurrences) <= 6, entry.lemma not in MARKS, len(entry.senses) > 1, *map(bool, entry.count))

    return max(lexicon.entries(SLAVONIC).values(), key=merits, default=None)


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
