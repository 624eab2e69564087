"""Words advice for the desk, naming its own fields and buttons instead of commands and options."""

from ucheval.system.advice import Advice
from ucheval.system.messages import marked, tr

# The names are those of system/advice.py. Advice that means nothing at the desk has no words here.
AT_THE_DESK = {
    "number-the-sermon": marked("Fill in “The sermon's number”."),
    "extract-first": marked("Add its transcription with “Add a sermon”."),
    "extract-the-document": marked("Add its transcription with “Add a sermon”."),
    "table-exists": marked("Move it away, or remove the sermon on its page."),
    "name-the-tables": marked("Begin with “Add a sermon”."),
    "name-a-folder-of-tables": marked("Under Settings, open “All the settings” and add the line tables: [tables]."),
    "collate-or-extract": marked("Collate it on the page of that sermon."),
    "is-the-source": marked("It is the source of {table}, which has a field of its own."),
    "declare-collated": marked(
        "Once it is compared throughout, open “All the settings” under Settings, and add it under collated."
    ),
    "correct-or-declare-siglum": marked("Correct it, or add it to the witnesses under Settings."),
    "declare-siglum": marked("Correct it, or add it to the witnesses under Settings."),
    "declare-manuscript": marked("Add the manuscript to the witnesses under Settings."),
    "choose-or-declare-manuscript": marked("Choose one of {sigla}, or add it to the witnesses under Settings."),
    "list-own-witnesses": marked("List your own under Settings, the main one first."),
    "move-columns": marked("Move the columns to where your other tables have them."),
    "move-columns-or-name-languages": marked(
        "Move the columns to where your other tables have them. If the edition has other languages, name them "
        "under Settings, in “All the settings”."
    ),
    "older-layout": marked("Insert an empty column before D."),
    "explain-private-letter": marked(
        "Type a standard letter. Or open “All the settings” under Settings, and say what it stands for under "
        "private_use, as {code_point}: letter."
    ),
    "explain-private-letters": marked(
        "Type standard letters. Or open “All the settings” under Settings, and say what each stands for under "
        "private_use."
    ),
    "install-or-name-font": marked(
        "If they are right, install a font that has them. Or open “All the settings” under Settings, and name its"
        " file under print."
    ),
    "name-font-file": marked(
        "Under Settings, open “All the settings” and name its file under print, as font_files: [fonts/name.ttf]."
    ),
    "mend-template-or-fonts": marked(
        "Mend the template or the fonts. To use ucheval's own, take them out of “All the settings” under Settings."
    ),
    "leave-out-pdfs": marked("It would fit without the PDFs, which you can switch off under Settings."),
    "leave-to-ucheval": marked("Take it out. Pages go in site_src, and theme files in site_src/theme."),
    "choose-settings": marked("Start ucheval in the folder of the one edition that you mean."),
    "see-the-manual": "",
    "close-or-unlock": marked("Save and close it, and try again."),
    "close-and-repeat": marked("Close it in Word, Excel or whichever program has it open, and try again."),
    "make-room": marked("Make room on the disk, and try again."),
    "choose-another-place": marked("Check that the project's folder can be written to, and try again."),
    "choose-an-empty-folder": marked("Move this folder away or rename it, and try again."),
    "name-an-output-folder": marked("Start ucheval in the project's folder."),
    "sync-or-undo": marked("Let the folder sync, and run ucheval on that computer. Failing that, choose Undo."),
    "name-the-recorded-tables": marked(
        "If they are its tables, list them under tables, in “All the settings”. Otherwise delete this folder's "
        "change.json."
    ),
    "run-in-the-project": "",
}


def at_the_desk(message: object) -> str:
    """Returns the text as the desk gives it. Only advice that has a name is worded anew."""
    text = message if isinstance(message, str) else str(message)
    if not isinstance(text, Advice):
        return text
    wording = AT_THE_DESK[text.name]
    return (text.before + (tr(wording, **text.values) if wording else "") + text.after).strip()
