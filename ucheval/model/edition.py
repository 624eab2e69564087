"""Everything that is particular to one edition, as the rest of the program sees it."""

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
    own: bool  # the edition lists them itself
    collated: Sigla = ()  # those that were compared throughout, with the main one. The others are only cited

    @cached_property
    def main(self) -> str:
        return next(iter(self.descriptions))

    @cached_property
    def _ranks(self) -> dict[str, int]:
        return {siglum: rank for rank, siglum in enumerate(self.descriptions)}

    @cached_property
    def _in_other_letters(self) -> re.Pattern[str]:
        others = sorted((siglum for siglum in self.descriptions if not SIGLUM.fullmatch(siglum)), key=len, reverse=True)
        return re.compile(f"({'|'.join(others) or '(?!)'})")

    def spelled_by(self, typed: str) -> Sigla:
        """The sigla that are written together here, known or not; none where there is anything else."""
        sigla: list[str] = []
        for position, piece in enumerate(self._in_other_letters.split(typed)):
            is_declared = position % 2
            found = (piece,) if is_declared else split_sigla(to_latin(piece))
            if len("".join(found)) != len(piece):
                return ()
            sigla += found
        return tuple(sigla)

    def knows(self, sigla: Sigla) -> bool:
        return bool(sigla) and all(siglum in self.descriptions for siglum in sigla)

    def in_order(self, sigla: Iterable[str]) -> tuple[str, ...]:
        ranks = self._ranks
        return tuple(sorted(set(sigla), key=lambda siglum: (ranks.get(siglum, len(ranks)), siglum)))


@dataclass(frozen=True)
class Group:
    """Four of these make a row. Columns are counted from 0."""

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
    address: int
    line: int | None
    groups: tuple[Group, ...]

    @cached_property
    def used(self) -> list[int]:
        line = () if self.line is None else (self.line,)
        return [self.address, *line, *(column for group in self.groups for column in group.columns)]

    @cached_property
    def words(self) -> list[int]:
        """The main ones first."""
        return [group.word for group in sorted(self.groups, key=lambda group: group.variant)]

    @cached_property
    def of_variants(self) -> frozenset[int]:
        """The columns of the variants' words, lemmas and sublemmas, in both languages."""
        return frozenset(column for group in self.groups if group.variant for column in group.columns)

    @cached_property
    def variant_words(self) -> list[int]:
        return [group.word for group in self.groups if group.variant]

    @property
    def notes(self) -> int:
        """V, or the first column after those in use."""
        return max(21, max(self.used) + 1)

    def of_language(self, language: str) -> list[int]:
        """The columns of a language's words, lemmas and sublemmas, with those of its variants."""
        return [column for group in self.groups if group.language == language for column in group.columns]

    def group_of(self, column: int) -> Group | None:
        """The group that has this column. The address and the line are in none."""
        return next((group for group in self.groups if column in group.columns), None)

    def group(self, language: str, variant: bool = False) -> Group:
        return next(group for group in self.groups if (group.language, group.variant) == (language, variant))


@dataclass(frozen=True)
class Print:
    page_size: str
    fonts: dict[str, str]  # by language; empty where the embedded font serves
    letterforms: bool
    template: Path | None
    font_files: tuple[FontFile, ...]
    pdf: bool  # `build` offers the indices as PDF too
    meanings: bool  # the indices give each headword's part of speech and meaning
    passim: int | None = None  # An equivalent with more addresses than this is shortened in the printed indices.

    @property
    def page_millimetres(self) -> tuple[float, float]:
        width, height = _PAGE_SIZES.get(self.page_size.lower()) or map(int, re.findall(r"\d+", self.page_size))
        return width, height

    def further_fonts(self, letters: Iterable[str]) -> list[FurtherFont]:
        """For those of the letters that our font lacks."""
        return further_fonts(letters, self.font_files, self.fonts.values())

    def letters(self, language: str) -> frozenset[str] | None:
        """Those of the language's house font, if its file is at hand."""
        return next((file.letters for file in self.font_files if file.family == self.fonts[language]), None)


@dataclass(frozen=True)
class Edition:
    title: str
    credits: tuple[str, ...]
    url: str
    licence: str
    edition: str  # such as "2nd, 2027"
    doi: str
    unit: tuple[str, ...]  # what a sermon is called here, in the singular and perhaps the plural; empty for "sermon"
    interface: str
    folder: Path  # where the project's own templates/ and site_src/ are looked for
    settings_file: Path | None
    translation: Language
    source: Language
    witnesses: dict[str, Witnesses]  # like all that is by language, by the language's key
    passages: dict[str, Address | str]  # by sermon: "first", "last" or the line after which they stand
    alphabets: dict[str, Alphabet]
    private_use: dict[int, str]
    columns: Columns
    ignore: frozenset[str]
    accept: frozenset[tuple[str, frozenset[str]]]  # findings that are right as they stand: code and words
    dictionaries: dict[str, dict[str, str]]  # by language, each outside one's URL with {lemma} in it
    lemma_columns: tuple[str, ...]  # the headings of the editors' own columns in lemmas.xlsx that are published
    abbreviations: dict[str, str]  # the editors' own explanations of signs and labels
    apparatus: dict[str, list[str]]  # the editors' own words in footnotes, by what they mean
    print: Print
    table_font: str

    @cached_property
    def languages(self) -> dict[str, Language]:
        """The translation first."""
        return {language.key: language for language in (self.translation, self.source)}

    @cached_property
    def other(self) -> dict[str, str]:
        return {self.translation.key: self.source.key, self.source.key: self.translation.key}

    def slug(self, language: str, text: str) -> str:
        """Both languages' letters are transliterated, since a siglum or a label may be in either."""
        return _slug(language, text, self.translation, self.source)

    def letterforms(self, language: str) -> dict[int, int]:
        """For `str.translate`: the private-use letter in which each letter is printed, if the settings ask for that."""
        has_own_font = language == self.translation.key or (language == self.source.key and self.source.private_use)
        if not self.print.letterforms or not has_own_font:
            return {}
        return {ord(letter): code for code, letter in reversed(self.private_use.items()) if len(letter) == 1}
