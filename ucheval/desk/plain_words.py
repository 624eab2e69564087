"""Texts as the desk shows them: paths from the project's folder, and the letters in which two spellings differ."""

import os
import re
from difflib import SequenceMatcher
from pathlib import Path

from markupsafe import Markup

from ucheval.desk.letter_names import letter_name


def near(text: object, folder: Path) -> str:
    """Without the way to the project's folder."""
    shown = str(text)
    for way in dict.fromkeys([folder.resolve(), folder]):
        if way.name:
            shown = re.sub(rf"(?<![^\s“„]){re.escape(str(way) + os.sep)}", "", shown)
    return shown


def with_differences(word: str, other: str) -> Markup:
    """The letters in which it differs from the other are marked."""
    shown = Markup()
    for kind, start, end, _, _ in SequenceMatcher(None, word, other).get_opcodes():
        shown += (
            word[start:end] if kind == "equal" or start == end else Markup("<mark>{}</mark>").format(word[start:end])
        )
    return shown


def differing_letters(word: str, other: str) -> str:
    """By their names, since оу and ѹ look the same."""
    opcodes = SequenceMatcher(None, word, other).get_opcodes()
    letters = [letter for kind, start, end, _, _ in opcodes if kind != "equal" for letter in word[start:end]]
    return " + ".join(f"{letter} (U+{ord(letter):04X}, {letter_name(letter)})" for letter in letters[:4])
