"""Reports the letters in the tables that the fonts lack."""

from collections.abc import Iterator

from ucheval.checks.survey import Survey
from ucheval.model.edition import Edition
from ucheval.model.marks import MARKS, RELATIONS, SEE_BELOW
from ucheval.script.font import FAMILY, is_in_font
from ucheval.script.normalise import CONTROL_PICTURE, PRIVATE_USE, code_point
from ucheval.system.advice import advice
from ucheval.system.messages import tr
from ucheval.system.problems import Place, Problem, at_places, first_few, quoted


def _lacking_font(letter: str, language: str, edition: Edition, further: set[str]) -> str:
    """Returns the name of the font that should print the letter and cannot, or "" if all is well.

    `further` are the letters that other fonts supply.
    """
    # The arrow is never printed, and another check reports control characters.
    if letter == SEE_BELOW or CONTROL_PICTURE.match(letter):
        return ""
    house = edition.print.letters(language)
    is_a_mark = letter in MARKS or letter in RELATIONS
    if house is not None and not letter.isascii() and not is_a_mark:
        is_there = is_in_font(letter.translate(edition.letterforms(language)), house) or is_in_font(letter, house)
        return "" if is_there else edition.print.fonts[language]
    # A private-use letter without a standard equivalent has its own error.
    is_unmapped = PRIVATE_USE.match(letter) and ord(letter) not in edition.private_use
    return "" if is_in_font(letter) or letter in further or is_unmapped else FAMILY


def missing_letters(surveys: list[Survey], edition: Edition) -> Iterator[Problem]:
    used: set[str] = set()
    for survey in surveys:
        used.update(*survey.letters.values())
    further = {letter for font in edition.print.further_fonts(used) for letter in font.letters}
    for survey in surveys:
        by_font: dict[str, dict[str, str]] = {}
        for language, letters in survey.letters.items():
            for letter, cell in letters.items():
                if font := _lacking_font(letter, language, edition, further):
                    by_font.setdefault(font, {})[letter] = cell
        for font, cells in by_font.items():
            yield _missing_letters_finding(survey.path, font, cells)


def _missing_letters_finding(file: str, font: str, cells: dict[str, str]) -> Problem:
    named = first_few([f"{quoted(letter)} ({code_point(letter)})" for letter in sorted(cells)], most=100)
    cause = tr("The font {font} lacks these letters: {letters}.", font=font, letters=named)
    remedy = advice("install-or-name-font")
    return at_places([Place(file, cell) for cell in dict.fromkeys(cells.values())], "missing-letter", cause, remedy)
