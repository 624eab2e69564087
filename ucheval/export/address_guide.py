"""Explains an edition's addresses by examples from its own text."""

from ucheval.dictionary.lexicon import Lexicon
from ucheval.export.wording import wording
from ucheval.model.address import Address, shape

_SIDES_OF_A_LEAF = ("r", "v")


def address_guide(lexicon: Lexicon) -> str:
    """Returns a paragraph with a sentence for each kind of address that the edition has."""
    words = wording(lexicon.edition)["address_guide"]
    lines = [alignment.address.start for alignment in lexicon.alignments]  # The book is made without the running text.
    if not lines:
        return ""
    plain = next((line for line in lines if not line.sigla and line.parts[-1].isdigit()), lines[0])
    sentences = [words[_kind_of(plain)].format(address=plain.text)]
    if supplied := next((line for line in lines if line.sigla), None):
        sentences.append(words["stand_in"].format(address=supplied.text, sigla=supplied.sigla))
    if span := next((found.address for found in lexicon.alignments if found.address.end), None):
        sentences.append(words["span"].format(address=span.text))
    if "var" in lexicon.signs:
        sentences.append(words["raised_sigla"])
    return " ".join(sentences)


def _kind_of(address: Address) -> str:
    """Returns the name of the sentence that explains an address of this shape."""
    if shape(address) == "9/9a9":
        return "side" if address.parts[1] in _SIDES_OF_A_LEAF else "column"
    return "with_unit" if address.sermon else "other"
