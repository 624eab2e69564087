"""Messages as the desk gives them: with its own fields and buttons, and paths from the project's folder."""

import os
import re
import unicodedata
from difflib import SequenceMatcher
from pathlib import Path

from markupsafe import Markup

from ucheval.system.messages import marked, tr

_ADD_THE_WITNESS = marked("Correct it, or add it to the witnesses under Settings.")
# A remedy that names a command, an option or a key, and what the desk says in its place.
_AT_THE_DESK = {
    "Name it like 05-slovo.docx, or give --sermon 5.": marked("Fill in “The sermon's number”."),
    "Make it with `ucheval extract`.": marked("Add its transcription with “Add a sermon”."),
    "To make a table of a transcription, run `ucheval extract` on its .docx file.": marked(
        "Add its transcription with “Add a sermon”."
    ),
    'Close it. If it is open nowhere, run: ucheval unlock "{file}"': marked("Save and close it, and try again."),
    "Correct it, or add it to the witnesses in ucheval.yml or the source list.": _ADD_THE_WITNESS,
    "Add it under witnesses.": _ADD_THE_WITNESS,
    "List your own under witnesses, the main one first.": marked("List your own under Settings, the main one first."),
    "Move the columns, or say where they are under columns in ucheval.yml.": marked(
        "Move the columns to where your other tables have them."
    ),
    "If the edition has other languages, name them under languages.": marked(
        "If the edition has other languages, name them under Settings."
    ),
    "Insert an empty column before D, or put this in ucheval.yml: {older_layout}": marked(
        "Insert an empty column before D."
    ),
    "Let the folder sync, and run ucheval on that computer. "
    "Failing that, `ucheval undo {number}` takes it back.": marked(
        "Let the folder sync, and run ucheval on that computer. Failing that, choose Undo."
    ),
    "Run this in the project's folder.": "",
    "See Settings in the manual.": "",
}


def at_the_desk(text: str) -> str:
    for message, plain in _AT_THE_DESK.items():
        pattern = ".*".join(map(re.escape, re.split(r"\{\w+\}", tr(message))))
        text = re.sub(pattern, tr(plain) if plain else "", text)
    return text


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
    return " + ".join(
        f"{letter} (U+{ord(letter):04X}, {unicodedata.name(letter, '').lower()})" for letter in letters[:4]
    )
