"""Findings that are right as they stand. They are named by code and words, since cells move."""

import re
from collections.abc import Iterable, Iterator
from pathlib import PurePath

from ucheval.checks.survey import Survey
from ucheval.model.edition import Edition
from ucheval.script.normalise import word_set
from ucheval.system.problems import Place, Problem, at_places


def finding_words(problem: Problem, place: Place, survey: Survey | None) -> list[str]:
    """The words that the finding quotes, or else its row's address and words, or else its file's name."""
    row = survey.row_words.get(re.sub("[A-Z]", "", place.cell)) if survey else None
    return list(dict.fromkeys(re.findall("[“„](.*?)[”“]", problem.cause))) or [row or PurePath(place.file).name]


def not_accepted(problems: Iterable[Problem], surveys: Iterable[Survey], edition: Edition) -> Iterator[Problem]:
    by_file = {survey.path: survey for survey in surveys}
    codes = {code for code, _ in edition.accept}
    for problem in problems:
        places = [
            place
            for place in problem.places
            if problem.code not in codes
            or (problem.code, word_set(finding_words(problem, place, by_file.get(place.file)))) not in edition.accept
        ]
        if places:
            yield at_places(places, problem.code, problem.cause, problem.remedy)
