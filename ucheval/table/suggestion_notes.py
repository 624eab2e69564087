"""The notes by which a suggestion is told from what an editor has typed over it.

Each line that ucheval writes in a note begins with a mark. The first has what was suggested: a lemma, or on a word of
the source that word and its lemma.
"""

import re
from collections.abc import Mapping

from ucheval.model.edition import Edition
from ucheval.office.sheet import cell_name
from ucheval.script.normalise import clean

MARK = "» "
OUR_LINES = re.compile(f"^([A-Z]+[0-9]+: )?{MARK}.*\n?", re.MULTILINE)  # a merged cell's note stands on a neighbour


def our_lines(note: str) -> list[str]:
    return [line for line in note.splitlines() if line.startswith(MARK)]


def as_suggested(notes: Mapping[str, str], row: int, edition: Edition) -> dict[int, str]:
    """By column, what the row's notes say was suggested there."""

    def first_line(column: int) -> str:
        lines = our_lines(notes.get(cell_name(column, row), ""))
        return clean(lines[0].removeprefix(MARK), edition.private_use) if lines else ""

    translation, source = map(edition.columns.group, edition.languages)
    word, _, lemma = first_line(source.word).partition(", ")
    found = {
        translation.lemma: first_line(translation.lemma),
        source.word: word,
        source.lemma: first_line(source.lemma) or lemma,
    }
    return {column: text for column, text in found.items() if text}
