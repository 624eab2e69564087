"""Letters that the fonts lack."""

from collections.abc import Iterator

from ucheval.checks.survey import Survey
from ucheval.model.edition import Edition
from ucheval.model.marks import MARKS, RELATIONS, SEE_BELOW
from ucheval.script.font import FAMILY, is_in_font
from ucheval.script.normalise import CONTROL_PICTURE, PRIVATE_USE, code_point
from ucheval.system.messages import tr
from ucheval.system.problems import Place, Problem, at_places, first_few, quoted


def _lacking_font(letter: str, language: str, edition: Edition) -> str:
    """The name of the font that should print the letter and cannot."""
    house = edition.print.letters(language)
    if letter == SEE_BELOW or CONTROL_PICTURE.match(letter):  # never printed, or told by another check
        return ""
    if house is None or letter.isascii() or letter in (*MARKS, *RELATIONS):
        return (
            ""
            if is_in_font(letter) or (PRIVATE_USE.match(letter) and ord(letter) not in edition.private_use)
            else FAMILY
        )
    is_there = is_in_font(letter.translate(edition.letterforms), house) or is_in_font(letter, house)
    return "" if is_there else edition.print.fonts[language]


def missing_letters(survey: Survey, edition: Edition) -> Iterator[Problem]:
    by_font: dict[str, dict[str, str]] = {}
    for language, letters in survey.letters.items():
        for letter, cell in letters.items():
            if font := _lacking_font(letter, language, edition):
                by_font.setdefault(font, {})[letter] = cell
    for font, missing in by_font.items():
        named = first_few([f"{quoted(letter)} ({code_point(letter)})" for letter in sorted(missing)], most=100)
        cause = tr("The font {font} lacks these letters: {letters}.", font=font, letters=named)
        remedy = tr("If they are right, name a font that has them under print in ucheval.yml, and in extra.css.")
        places = [Place(survey.path, cell) for cell in dict.fromkeys(missing.values())]
        yield at_places(places, "missing-letter", cause, remedy)
