"""Leaves out the findings that the settings accept as right. They are named by code and words, since cells move."""

import re
from collections.abc import Iterable, Iterator
from pathlib import PurePath

from ucheval.checks.survey import Survey
from ucheval.model.edition import Edition
from ucheval.script.normalise import word_set
from ucheval.system.problems import Place, Problem, at_places


def finding_words(problem: Problem, place: Place, survey: Survey | None) -> list[str]:
    """Returns the words by which a finding is accepted.

    These are the words that it quotes, or else its row's address and words, or else its file's name.
    """
    row = survey.row_words.get(re.sub("[A-Z]", "", place.cell)) if survey else None
    return list(dict.fromkeys(re.findall("[“„](.*?)[”“]", problem.cause))) or [row or PurePath(place.file).name]


def not_accepted(problems: Iterable[Problem], surveys: Iterable[Survey], edition: Edition) -> Iterator[Problem]:
    """Yields the findings without the places at which the settings accept them."""
    by_file = {survey.path: survey for survey in surveys}
    codes = {code for code, _ in edition.accept}

    def is_accepted(problem: Problem, place: Place) -> bool:
        if problem.code not in codes:
            return False
        words = finding_words(problem, place, by_file.get(place.file))
        return (problem.code, word_set(words)) in edition.accept

    for problem in problems:
        places = [place for place in problem.places if not is_accepted(problem, place)]
        if places:
            yield at_places(places, problem.code, problem.cause, problem.remedy)
