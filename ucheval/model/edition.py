"""Describes everything that is particular to one edition, as the rest of the program sees it."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property, lru_cache
from pathlib import Path

from ucheval.model.address import Address
from ucheval.model.language import Language
from ucheval.model.marks import SIGLUM, Sigla, split_sigla
from ucheval.script.collate import Alphabet
from ucheval.script.font import FontFile
from ucheval.script.further_fonts import FurtherFont, further_fonts
from ucheval.script.normalise import to_latin
from ucheval.script.slug import slug

_COLUMN_V = 21
_PAGE_SIZES = {"a4": (210, 297), "a5": (148, 210), "b5": (176, 250), "letter": (215.9, 279.4)}


@lru_cache(maxsize=100_000)
def _slug(language: str, text: str, translation: Language, source: Language) -> str:
    return slug(language, text, [translation.transliteration, source.transliteration])


@dataclass(frozen=True, eq=False)
class Witnesses:
    """The witnesses of one language in citation order, the main one first."""

    language: Language
    descriptions: dict[str, str]
    default_variants: tuple[str, ...]
    own: bool  # This is true if the edition lists its witnesses itself.
    collated: Sigla = ()  # These were compared throughout, and include the main one. The others are only cited.

    @cached_property
    def main(self) -> str:
        return next(iter(self.descriptions))

    @cached_property
    def _ranks(self) -> dict[str, int]:
        return {siglum: rank for rank, siglum in enumerate(self.descriptions)}

    @cached_property
    def _non_latin_sigla_pattern(self) -> re.Pattern[str]:
        """Returns a pattern for the declared sigla that do not have the usual Latin form, the longest first."""
        others = sorted((siglum for siglum in self.descriptions if not SIGLUM.fullmatch(siglum)), key=len, reverse=True)
        return re.compile(f"({'|'.join(others) or '(?!)'})")

    def sigla_in(self, typed: str) -> Sigla:
        """Splits sigla that are written together, such as WGH, whether they are known or not.

        Returns none if the text holds anything else.
        """
        sigla: list[str] = []
        for position, piece in enumerate(self._non_latin_sigla_pattern.split(typed)):
            is_declared = position % 2
            piece_sigla = (piece,) if is_declared else split_sigla(to_latin(piece))
            if len("".join(piece_sigla)) != len(piece):
                return ()
            sigla += piece_sigla
        return tuple(sigla)

    def knows(self, sigla: Sigla) -> bool:
        """Tells whether there is at least one siglum, and all of them are declared."""
        return bool(sigla) and all(siglum in self.descriptions for siglum in sigla)

    def in_order(self, sigla: Iterable[str]) -> tuple[str, ...]:
        """Sorts the sigla into citation order, each once. Unknown ones come last."""
        ranks = self._ranks
        return tuple(sorted(set(sigla), key=lambda siglum: (ranks.get(siglum, len(ranks)), siglum)))


@dataclass(frozen=True)
class Group:
    """The columns of a word, its lemma and its sublemmas, counted from 0.

    A row has four groups: the main text and the variants of each language.
    """

    language: str
    variant: bool
    word: int
    lemma: int
    sublemmas: tuple[int, ...]

    @cached_property
    def columns(self) -> tuple[int, ...]:
        return (self.word, self.lemma, *self.sublemmas)


@dataclass(frozen=True)
class Columns:
    """The layout of the tables: the columns of the address and the line, and the four groups."""

    address: int
    line: int | None
    groups: tuple[Group, ...]

    @cached_property
    def used(self) -> list[int]:
        """Returns all the columns that ucheval reads."""
        line = () if self.line is None else (self.line,)
        in_groups = [column for group in self.groups for column in group.columns]
        return [self.address, *line, *in_groups]

    @cached_property
    def words(self) -> list[int]:
        """Returns the columns of the words, those of the main texts before those of the variants."""
        return [group.word for group in sorted(self.groups, key=lambda group: group.variant)]

    @cached_property
    def of_variants(self) -> frozenset[int]:
        """Returns the columns of the variants' words, lemmas and sublemmas, in both languages."""
        return frozenset(column for group in self.groups if group.variant for column in group.columns)

    @cached_property
    def variant_words(self) -> list[int]:
        return [group.word for group in self.groups if group.variant]

    @property
    def notes(self) -> int:
        """Returns the column in which the editors' notes begin: V, or the first after those in use if that is later."""
        return max(_COLUMN_V, max(self.used) + 1)

    def of_language(self, language: str) -> list[int]:
        """Returns the columns of a language's words, lemmas and sublemmas, with those of its variants."""
        return [column for group in self.groups if group.language == language for column in group.columns]

    def group_of(self, column: int) -> Group | None:
        """Returns the group that has this column. The address and the line are in none."""
        return next((group for group in self.groups if column in group.columns), None)

    def group(self, language: str, variant: bool = False) -> Group:
        return next(group for group in self.groups if (group.language, group.variant) == (language, variant))


@dataclass(frozen=True)
class Print:
    """The settings for the Word documents and the PDFs."""

    page_size: str
    fonts: dict[str, str]  # Each language's house font is named here. The name is empty where the embedded font serves.
    letterforms: bool
    template: Path | None
    font_files: tuple[FontFile, ...]
    pdf: bool  # If this is set, `build` offers the indices as PDF too.
    meanings: bool  # If this is set, the indices give each headword's part of speech and meaning.
    passim: int | None = None  # An equivalent with more addresses than this is shortened in the printed indices.

    @property
    def page_millimetres(self) -> tuple[float, float]:
        width, height = _PAGE_SIZES.get(self.page_size.lower()) or map(int, re.findall(r"\d+", self.page_size))
        return width, height

    def further_fonts(self, letters: Iterable[str]) -> list[FurtherFont]:
        """Finds fonts for those of the letters that our font lacks."""
        return further_fonts(letters, self.font_files, self.fonts.values())

    def letters(self, language: str) -> frozenset[str] | None:
        """Returns the letters that the language's house font has, or None if its file is not at hand."""
        return next((file.letters for file in self.font_files if file.family == self.fonts[language]), None)


@dataclass(frozen=True)
class Edition:
    """The settings of one edition: its imprint, languages, witnesses, columns and print."""

    title: str
    credits: tuple[str, ...]
    url: str
    licence: str
    edition: str  # An example is "2nd, 2027".
    doi: str
    # This is what a sermon is called here, in the singular and perhaps the plural. It is empty for "sermon".
    unit: tuple[str, ...]
    interface: str
    folder: Path  # The project's own templates/ and site_src/ are looked for here.
    settings_file: Path | None
    translation: Language
    source: Language
    witnesses: dict[str, Witnesses]  # Like all that is kept by language, these are under the language's key.
    # In each sermon, addresses such as 1/W168a25 stand "first", "last" or after the line with this address.
    passages: dict[str, Address | str]
    alphabets: dict[str, Alphabet]
    private_use: dict[int, str]
    columns: Columns
    ignore: frozenset[str]
    # These findings are right as they stand. Each is a code and its words.
    accept: frozenset[tuple[str, frozenset[str]]]
    # Each language has its outside dictionaries, each with a URL that has {lemma} in it.
    dictionaries: dict[str, dict[str, str]]
    # These are the headings of the editors' own columns in lemmas.xlsx that are published.
    lemma_columns: tuple[str, ...]
    abbreviations: dict[str, str]  # These are the editors' own explanations of signs and labels.
    apparatus: dict[str, list[str]]  # These are the editors' own words in footnotes, by what they mean.
    print: Print
    table_font: str

    @cached_property
    def languages(self) -> dict[str, Language]:
        """Returns the two languages by their keys, the translation first."""
        return {language.key: language for language in (self.translation, self.source)}

    @cached_property
    def other(self) -> dict[str, str]:
        """Maps each language's key to the key of the other language."""
        return {self.translation.key: self.source.key, self.source.key: self.translation.key}

    def slug(self, language: str, text: str) -> str:
        """Returns the text as a name for a URL.

        Both languages' letters are transliterated, since a siglum or a label may be in either.
        """
        return _slug(language, text, self.translation, self.source)

    def letterforms(self, language: str) -> dict[int, int]:
        """Maps each letter to the private-use letter in which it is printed, for `str.translate`.

        The table is empty unless the settings ask for letterforms.
        """
        has_own_font = language == self.translation.key or (language == self.source.key and self.source.private_use)
        if not self.print.letterforms or not has_own_font:
            return {}
        return {ord(letter): code for code, letter in reversed(self.private_use.items()) if len(letter) == 1}
