"""The interface's wording, and which of the notation's signs an edition uses."""

from functools import cache
from typing import Any

from ucheval.dictionary import notation
from ucheval.dictionary.lexicon import Lexicon
from ucheval.dictionary.notation import Span
from ucheval.system import resources


@cache
def wording(interface: str) -> dict[str, Any]:
    return dict(resources.data(interface))


def signs_used(lexicon: Lexicon) -> dict[str, str]:
    """Each sign that occurs in the indices, with its meaning."""
    meanings: dict[str, str] = wording(lexicon.edition.interface)["signs"]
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
