"""The words of a source's running text, without punctuation, editors' signs and the numbers of lines."""

import re
import unicodedata
from typing import NamedTuple

from ucheval.model.language import Language
from ucheval.script.normalise import clean

LETTERS = r"(?:[^\W\d_]|[\u0300-\u036f\u0483-\u0489\u1dc0-\u1dff\u2de0-\u2dff\ua66f-\ua67d\ufe20-\ufe2f՛՜՞])+"
WORD = re.compile(f"{LETTERS}['’]?")
UNSEEN = re.compile(r"[\[\]()<>{}⟨⟩〈〉‹›⟦⟧⌈⌉⌊⌋⸀-⸍⸢-⸥*†‡\u0323]")  # editors' signs, which may stand within a word
RAISED = "\u00b9\u00b2\u00b3\u00aa\u00ba\u02b0-\u02b8\u02e1-\u02e3\u1d2c-\u1d6a\u1d9c-\u1dbf\u2070-\u209c"
_NOTE_MARK = re.compile(f"[{RAISED}]+")
_BROKEN_AT_A_LINES_END = re.compile(r"(?<=\w)[-\u2010\u2011\u00ad¬⸗]\n[\d\s]{0,12}")


class SourceWords(NamedTuple):
    words: list[str]
    foreign: list[str]  # words in other letters
    mended: dict[str, str]  # by the word as it was typed
    note_marks: list[str]


def with_single_spaces(text: str) -> str:
    """Each run of spaces as one, or as a line break if it has one. A long run would keep the other patterns busy."""
    return re.sub(r"\s{2,}", lambda run: "\n" if "\n" in run[0] else " ", text)


def plain_words(text: str, language: Language, private_use: dict[int, str]) -> SourceWords:
    """For a language that has no module of its own, as Greek has."""
    text = with_single_spaces(UNSEEN.sub("", unicodedata.normalize("NFC", text)))
    marks = _NOTE_MARK.findall(text)
    text = _BROKEN_AT_A_LINES_END.sub("", _NOTE_MARK.sub("", text))
    typed = WORD.findall(clean(text, private_use))
    if not language.spelling.elided:
        typed = [word.rstrip("'’") for word in typed]
    own = [word for word in typed if language.has_letters_in(word)]
    return SourceWords(own, [word for word in typed if not language.has_letters_in(word)], {}, marks)
