"""The interface's wording, and which of the notation's signs an edition uses."""

from functools import cache
from typing import Any

from ucheval import resources
from ucheval.dictionary import Dictionary
from ucheval.model import GRAMMATICAL, GREEK, SLAVONIC


@cache
def wording(interface: str) -> dict[str, Any]:
    return dict(resources.data(interface))


def signs_used(dictionary: Dictionary) -> dict[str, str]:
    """Each sign that occurs in the indices, with its meaning."""
    used = set()
    for alignment in dictionary.alignments:
        if alignment.slavonic_alternatives or alignment.greek_alternatives:
            used |= {"»", "[ ]" * bool(alignment.slavonic_alternatives), "{ }" * bool(alignment.greek_alternatives)}
        if alignment.quotation:
            used.add("quotation")
    for usage in {usage for alignment in dictionary.alignments for usage in alignment[2:4]}:
        used |= {*usage.relation, *usage.lemmas, "var" * (not usage.main), "&" * (len(usage.members) > 1)}
        for member in usage.members:
            used |= {"|", "→", GRAMMATICAL * (GRAMMATICAL in member.sublemmas)} if member.sublemmas else set()
            used.add({SLAVONIC: "2, 3", GREEK: "β, γ"}[usage.language] * (member.repetition > 1))
    return {sign: meaning for sign, meaning in wording(dictionary.edition.interface)["signs"].items() if sign in used}
