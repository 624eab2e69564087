"""The words of another manuscript of the translation, to be collated with the main one."""

from pathlib import Path
from typing import NamedTuple

from ucheval.model.edition import Edition
from ucheval.prepare.source_text import SOURCES, running_text
from ucheval.prepare.source_words import plain_words
from ucheval.system.problems import Problem

MANUSCRIPTS = SOURCES


class ManuscriptText(NamedTuple):
    path: Path
    words: list[str]  # in order and as the manuscript spells them, each cleaned as a cell is
    problems: list[Problem]  # what the file shows, but is not among the words


def read_manuscript(path: Path, edition: Edition) -> ManuscriptText:
    text, problems = running_text(path, edition.translation)
    words = plain_words(text, edition.translation, edition.private_use).words
    return ManuscriptText(path, words, [problem for problem in problems if problem.code not in edition.ignore])
