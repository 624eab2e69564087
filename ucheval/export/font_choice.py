"""Chooses the font for each letter of an edition: ours, a house font, or a further one for a script that ours lacks."""

import unicodedata
from itertools import groupby

from ucheval.dictionary.lexicon import Lexicon
from ucheval.export import fonts
from ucheval.script.font import FAMILY
from ucheval.script.further_fonts import FurtherFont

_TRUE_TYPE = (b"\0\1\0\0", b"true")  # Word embeds no other kind


def _letters_of(lexicon: Lexicon) -> set[str]:
    """Collects all the letters that the dictionary and its front matter use."""
    edition = lexicon.edition
    texts = [lexicon.letters, edition.title, *edition.credits, edition.licence, edition.edition, *edition.unit]
    texts += [*edition.abbreviations, *edition.abbreviations.values()]
    for witnesses in edition.witnesses.values():
        texts += witnesses.descriptions.values()
    for alphabet in edition.alphabets.values():
        texts += alphabet.letters
    for description in lexicon.descriptions.values():
        texts += [description.part_of_speech, description.meaning, description.note_text]
        texts += [column.heading + column.text for column in description.columns]
    return set("".join(texts))


class FontChoice:
    """The fonts that an edition needs, and which letters each of them sets."""

    def __init__(self, lexicon: Lexicon, prose: str = "") -> None:
        """`prose` is any text that is set beside the dictionary's own."""
        self._edition = lexicon.edition
        letters = _letters_of(lexicon).union(prose)
        self.beyond_the_usual = fonts.beyond_the_usual(letters)
        self.further: list[FurtherFont] = self._edition.print.further_fonts(letters)
        self._by_letter = {letter: font.family for font in self.further for letter in font.letters}
        # By language, the further font in which its alphabet is set, if that is none of ours.
        self.of_alphabet = {
            key: self._by_letter[alphabet.letters[0][0]]
            for key, alphabet in self._edition.alphabets.items()
            if alphabet.letters and alphabet.letters[0][0] in self._by_letter
        }
        self.of_language = {
            key: house or self.of_alphabet.get(key, FAMILY) for key, house in self._edition.print.fonts.items()
        }

    def pieces(self, text: str, language: str) -> list[tuple[str, str]]:
        """Splits the text into stretches, each with the font that it needs if that is not its style's.

        A house font is taken to have all letters.
        """
        if not self.further or self._edition.print.fonts.get(language):
            return [("", text)]
        of_style = self.of_language.get(language, FAMILY)
        families: list[str] = []
        for sign in text:
            follows_its_letter = families and unicodedata.combining(sign)
            families.append(families[-1] if follows_its_letter else self._by_letter.get(sign, FAMILY))
        pieces = []
        for family, signs in groupby(zip(families, text, strict=True), key=lambda pair: pair[0]):
            pieces.append(("" if family == of_style else family, "".join(sign for _, sign in signs)))
        return pieces

    def further_faces(self, web: bool = False) -> dict[str, dict[str, bytes]]:
        """Returns the further fonts by family and face, cut to the edition's letters.

        A site gets only those that may be published.
        """
        letters: dict[str, str] = {}
        for font in self.further:
            letters[font.family] = letters.get(font.family, "") + font.letters
        families = {}
        for font in self.further:
            if font.may_be_published or not web:
                used = letters[font.family]
                families[font.family] = {name: fonts.cut_to(path, used, web) for name, path in font.faces.items()}
        return families

    def for_documents(self) -> dict[str, dict[str, bytes]]:
        """Returns the font files that a Word document embeds, by family and face."""
        families = {FAMILY: {name: fonts.face(name, self.beyond_the_usual) for name in fonts.FACES}}
        for family, faces in self.further_faces().items():
            if faces["Regular"].startswith(_TRUE_TYPE):
                families.setdefault(family, faces)
        return families
