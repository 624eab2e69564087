"""The interface's wording, and which of the notation's signs an edition uses."""

from functools import cache
from typing import Any

from ucheval import resources
from ucheval.dictionary import Dictionary
from ucheval.model import GREEK, SLAVONIC


@cache
def wording(interface: str) -> dict[str, Any]:
    return dict(resources.data(interface))


def signs_used(dictionary: Dictionary) -> dict[str, str]:
    """Each sign that occurs in the indices, with its meaning."""
    alignments, usages = dictionary.alignments, dictionary.usages
    members = {(usage.language, member) for usage in usages for member in usage.members}
    occurs = {
        "[ ]": any(alignment.slavonic_alternatives for alignment in alignments),
        "{ }": any(alignment.greek_alternatives for alignment in alignments),
        "quotation": any(alignment.quotation for alignment in alignments),
        "var": not all(usage.main for usage in usages),
        "&": any(len(usage.members) > 1 for usage in usages),
        "|": any(member.sublemmas for _, member in members),
        "2, 3": any(language == SLAVONIC and member.repetition > 1 for language, member in members),
        "β, γ": any(language == GREEK and member.repetition > 1 for language, member in members),
    }
    occurs |= {"»": occurs["[ ]"] or occurs["{ }"], "→": occurs["|"]}
    typed = {*"".join({usage.relation for usage in usages})}
    typed |= {text for _, member in members for text in (member.lemma, *member.sublemmas)}
    meanings: dict[str, str] = wording(dictionary.edition.interface)["signs"]
    return {sign: meaning for sign, meaning in meanings.items() if occurs.get(sign, sign in typed)}
