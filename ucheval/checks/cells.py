"""Checks of what is typed in single cells."""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache

from ucheval.dictionary.cell_words import is_shortened
from ucheval.model.edition import Edition, Group
from ucheval.model.language import Language
from ucheval.model.marks import RELATIONS, split_sigla
from ucheval.script import normalise
from ucheval.script.homonyms import HOMONYM_NUMBER
from ucheval.script.scripts import LATIN, script_of
from ucheval.system.messages import tr
from ucheval.system.problems import Problem, at_places, quoted
from ucheval.table.cells import Item, cell_items, split_relation
from ucheval.table.rows import ParsedTable

_Typed = tuple[int, list[int], Item]  # This is a column, some of its rows, and what they hold.

_MATHS = "∆∑∏"
_WORD = re.compile(r"[^\s.,;:/+()\[\]<>-]+")
_MARK_IN_LEMMA = re.compile(r"[≈≠#]|\*(?![\w(\[])")  # the star of *ѧти belongs to its word


@lru_cache(maxsize=100_000)
def _stray_letter(text: str, language: Language, other: Language) -> tuple[str, str] | None:
    """Returns the first word with a letter that does not belong in it, and that letter."""
    for word in _WORD.findall(HOMONYM_NUMBER.sub("", text)):
        foreign = [sign for sign in word if _is_foreign(sign, language)]
        # Latin words are labels and sigla, but a lone look-alike is meant for ὁ or ₓ.
        if not language.has_letters_in(word) and text not in ("o", "x", "a"):
            foreign = [sign for sign in foreign if other.has_letter(sign) and script_of(sign) != LATIN]
        if foreign:
            return word, foreign[0]
    return None


def _is_foreign(sign: str, language: Language) -> bool:
    """Tells whether a sign is a letter of another script, or a mathematical sign that looks like a Greek letter."""
    if sign in _MATHS:
        return True
    return bool(script_of(sign)) and not language.has_letter(sign)


def _kind_of(letter: str) -> str:
    kinds = {
        "": tr("a mathematical sign"),
        "Cyrillic": tr("a Cyrillic letter"),
        "Greek": tr("a Greek letter"),
        LATIN: tr("a Latin letter"),
    }
    return kinds.get(script_of(letter), tr("a letter of another alphabet"))


def _items(parsed: ParsedTable, edition: Edition, group: Group, columns: Iterable[int]) -> Iterator[_Typed]:
    """Yields each reading, lemma or sublemma in these columns, with its column and the rows that have it."""
    for column in columns:
        for text, rows in parsed.texts.get(column, {}).items():
            for item in cell_items(text, column, group, edition.witnesses[group.language]):
                yield column, rows, item


def _found(parsed: ParsedTable, column: int, rows: list[int], code: str, cause: str, remedy: str) -> Problem:
    """Makes one finding for these rows of a column."""
    return at_places([parsed.place(column, row) for row in rows], code, cause, remedy)


def mixed_script(parsed: ParsedTable, edition: Edition) -> Iterator[Problem]:
    """Reports words that have a letter of another script, such as a Latin o in a Greek word."""
    for group in edition.columns.groups:
        language = edition.languages[group.language]
        other = edition.languages[edition.other[group.language]]
        for column, rows, item in _items(parsed, edition, group, group.columns):
            if stray := _stray_letter(item.text, language, other):
                word, letter = stray
                name = f"{_kind_of(letter)}, {normalise.code_point(letter)}"
                cause = tr(
                    "The {language} word {word} has {letter} ({name}).",
                    language=language.adjective,
                    word=quoted(word),
                    letter=letter,
                    name=name,
                )
                yield _found(parsed, column, rows, "mixed-script", cause, tr("Type it again."))


def misplaced_mark(parsed: ParsedTable, edition: Edition) -> Iterator[Problem]:
    """Reports relation marks, such as ≈, that stand in a lemma or at the end of a sublemma."""
    remedy = tr("Put the mark at the start of the last sublemma, or alone in the next sublemma cell.")
    for group in edition.columns.groups:
        for column, rows, item in _items(parsed, edition, group, [group.lemma]):
            if _MARK_IN_LEMMA.search(item.text.strip(edition.languages[group.language].unattested)):
                cause = tr(
                    "The lemma {text} has a relation mark, which becomes part of its headword.", text=quoted(item.text)
                )
                yield _found(parsed, column, rows, "misplaced-mark", cause, remedy)
        for column, rows, item in _items(parsed, edition, group, group.sublemmas):
            if split_relation(item.text)[1].endswith(RELATIONS):
                cause = tr(
                    "The sublemma {text} ends in a relation mark, which is read as mere text.", text=quoted(item.text)
                )
                yield _found(parsed, column, rows, "misplaced-mark", cause, remedy)


def main_siglum(parsed: ParsedTable, edition: Edition) -> Iterator[Problem]:
    """Reports variants that are given to the main witness, or to the witness that stands in for it in that row."""
    stand_ins = {row.number: split_sigla(row.address.sigla) for row in parsed.rows if row.address.sigla}
    for language in edition.languages:
        group = edition.columns.group(language, variant=True)
        main = edition.witnesses[language].main
        for column, rows, item in _items(parsed, edition, group, group.columns):
            for siglum in item.sigla:
                standing_in = [
                    row for row in rows if language == edition.translation.key and siglum in stand_ins.get(row, ())
                ]
                if wrong := rows if siglum == main else standing_in:
                    cause = tr(
                        "{siglum} is the main witness, but is named here as a variant, and is cited as one.",
                        siglum=siglum,
                    )
                    remedy = tr("Correct the siglum, or put the reading into the main text's columns.")
                    yield _found(parsed, column, wrong, "main-siglum", cause, remedy)


def shortened_reading(parsed: ParsedTable, edition: Edition) -> Iterator[Problem]:
    """Reports variant readings that are shortened, and so are no whole words."""
    for language in edition.languages:
        group = edition.columns.group(language, variant=True)
        for column, rows, item in _items(parsed, edition, group, [group.word]):
            if is_shortened(item.text):
                cause = tr(
                    "The reading {text} is shortened, so it is no form and cannot be found.", text=quoted(item.text)
                )
                yield _found(parsed, column, rows, "shortened-reading", cause, tr("Type the whole word."))
