"""Prepares texts for the desk: it shortens paths, and marks the letters in which two spellings differ."""

import os
import re
from difflib import SequenceMatcher
from pathlib import Path

from markupsafe import Markup

from ucheval.desk.letter_names import letter_name


def without_project_path(text: object, folder: Path) -> str:
    """Returns the text with the project's folder left out of each path in it."""
    shortened = str(text)
    for prefix in dict.fromkeys([folder.resolve(), folder]):
        if prefix.name:
            shortened = re.sub(rf"(?<![^\s“„]){re.escape(str(prefix) + os.sep)}", "", shortened)
    return shortened


def with_differences(word: str, other: str) -> Markup:
    """Returns the word as HTML, with the letters marked in which it differs from the other."""
    html = Markup()
    for kind, start, end, _, _ in SequenceMatcher(None, word, other).get_opcodes():
        html += (
            word[start:end] if kind == "equal" or start == end else Markup("<mark>{}</mark>").format(word[start:end])
        )
    return html


def differing_letters(word: str, other: str) -> str:
    """Names the first letters in which the word differs from the other, since оу and ѹ look the same."""
    opcodes = SequenceMatcher(None, word, other).get_opcodes()
    letters = [letter for kind, start, end, _, _ in opcodes if kind != "equal" for letter in word[start:end]]
    return " + ".join(f"{letter} (U+{ord(letter):04X}, {letter_name(letter)})" for letter in letters[:4])
