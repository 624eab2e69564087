"""The interface's wording, and which of the notation's signs an edition uses."""

from functools import cache
from typing import Any

from ucheval.dictionary.lexicon import Lexicon
from ucheval.system import resources


@cache
def wording(interface: str) -> dict[str, Any]:
    return dict(resources.data(interface))


def signs_used(lexicon: Lexicon) -> dict[str, str]:
    """Each sign that occurs in the indices, with its meaning."""
    meanings: dict[str, str] = wording(lexicon.edition.interface)["signs"]
    return {sign: meaning for sign, meaning in meanings.items() if sign in lexicon.signs}
