"""Words advice that names a command, an option or a key.

Each piece has a name, so that the desk can word it in its own way. The wording here is that of the command line, which
the reports and the Python interface give too.
"""

from collections.abc import Mapping
from typing import Any

from ucheval.system.messages import marked, tr

AT_THE_COMMAND_LINE = {
    "number-the-sermon": marked("Name it like 05-slovo.docx, or give --sermon 5."),
    "extract-first": marked("Make it with `ucheval extract`."),
    "extract-the-document": marked("To make a table of a transcription, run `ucheval extract` on its .docx file."),
    "table-exists": marked("Move it away, choose another name with -o, or replace it with --force."),
    "name-the-tables": marked("Name workbooks, folders or zip archives, or list them under tables in {file_name}."),
    "name-a-folder-of-tables": marked("Add one, as tables: [tables]."),
    "collate-or-extract": marked(
        "Collate it with that table: at the desk, or with `ucheval collate`. If it is a sermon of its own, make "
        "its table with `ucheval extract`."
    ),
    "is-the-source": marked("It is the source of {table}, which is given to `ucheval align`."),
    "declare-collated": marked("Once it is compared throughout, add it under collated in the settings."),
    "correct-or-declare-siglum": marked("Correct it, or add it to the witnesses in ucheval.yml or the source list."),
    "declare-siglum": marked("Add it under witnesses."),
    "declare-manuscript": marked("Add the manuscript under witnesses in the settings."),
    "choose-or-declare-manuscript": marked("Name one of {sigla}, or add it under witnesses in the settings."),
    "list-own-witnesses": marked("List your own under witnesses, the main one first."),
    "move-columns": marked("Move the columns, or say where they are under columns in ucheval.yml."),
    "move-columns-or-name-languages": marked(
        "Move the columns, or say where they are under columns in ucheval.yml. If the edition has other "
        "languages, name them under languages."
    ),
    "older-layout": marked("Insert an empty column before D, or put this in ucheval.yml: {older_layout}"),
    "explain-private-letter": marked(
        "Say what it stands for under private_use in ucheval.yml, as `{code_point}: letter`."
    ),
    "explain-private-letters": marked(
        "Say what each stands for under private_use in ucheval.yml, or type a standard letter."
    ),
    "install-or-name-font": marked(
        "If they are right, install a font that has them, or name its file under print in ucheval.yml."
    ),
    "name-font-file": marked("Name its file under print, as font_files: [fonts/name.ttf]."),
    "mend-template-or-fonts": marked(
        "Mend the template or the fonts under print, or take them out to use ucheval's own."
    ),
    "leave-out-pdfs": marked("It would fit without the PDFs: set pdf: false under print."),
    "leave-to-ucheval": marked(
        "Take it out. Pages go in site_src, theme files in site_src/theme, and -o names the output."
    ),
    "choose-settings": marked("Choose with --settings."),
    "see-the-manual": marked("See Settings in the manual."),
    "close-or-unlock": marked('Close it. If it is open nowhere, run: ucheval unlock "{file}"'),
    "close-and-repeat": marked("Close it in Word, Excel or whichever program has it open, and run the command again."),
    "make-room": marked("Make room on the disk, and run the command again."),
    "choose-another-place": marked("Choose another place for the output."),
    "choose-an-empty-folder": marked("Choose a new or empty folder, or delete this one yourself."),
    "name-an-output-folder": marked("Name a folder of its own with -o."),
    "sync-or-undo": marked(
        "Let the folder sync, and run ucheval on that computer. Failing that, `ucheval undo {number}` takes it back."
    ),
    "name-the-recorded-tables": marked(
        "If they are its tables, name them in this command. Otherwise delete this folder's change.json."
    ),
    "run-in-the-project": marked("Run this in the project's folder."),
}


class Advice(str):
    """A remedy as the command line words it. The string remembers its name and the plain text around it."""

    name: str
    values: Mapping[str, object]
    before: str
    after: str

    def within(self, before: str = "", after: str = "") -> "Advice":
        """Returns the same advice with more text around it. Joining it with + or in an f-string would lose its name."""
        longer = Advice(before + self + after)
        longer.name = self.name
        longer.values = self.values
        longer.before = before + self.before
        longer.after = self.after + after
        return longer


def advice(name: str, /, **values: object) -> Advice:
    """Returns the advice of this name in the user's language, with its blanks filled in."""
    worded = Advice(tr(AT_THE_COMMAND_LINE[name], **values))
    worded.name = name
    worded.values = values
    worded.before = worded.after = ""
    return worded


def surrounded(text: str, before: str = "", after: str = "") -> str:
    """Joins the three texts. If the middle one is advice, it keeps its name."""
    return text.within(before, after) if isinstance(text, Advice) else before + text + after


def advice_for_json(text: str) -> str | list[object]:
    """Returns a remedy in the form in which it is stored: a plain text as it is, and advice by its name."""
    if not isinstance(text, Advice):
        return text
    values = {blank: str(value) for blank, value in text.values.items()}
    return [text.name, values, text.before, text.after]


def advice_from_json(stored: str | list[Any]) -> str:
    if isinstance(stored, str):
        return stored
    name, values, before, after = stored
    return advice(name, **values).within(before, after)
