"""Lists every kind of finding, a row to a code. docs/checks.md says what causes each."""

from functools import partial
from typing import NamedTuple

from ucheval.system.messages import marked, tr

ERROR, WARNING, NOTE = LEVELS = (marked("error"), marked("warning"), marked("note"))


class Kind(NamedTuple):
    """A kind of finding, with its name, its level and its consequences."""

    name: str  # The desk shows this name.
    level: str
    stops: bool = False  # An entry would be wrong or lost, so nothing is published without --keep-going.
    loses_file: bool = False  # All of a workbook is missing.
    always_told: bool = True  # Every command prints it, and not only `check`.


_LOSES_FILE = partial(Kind, level=ERROR, stops=True, loses_file=True)
_STOPS = partial(Kind, level=ERROR, stops=True)
_ERROR = partial(Kind, level=ERROR)  # It needs mending, but the entries say just what the table says.
_TOLD = partial(Kind, level=WARNING)  # Something was left out, or was taken on trust.
_WARNING = partial(Kind, level=WARNING, always_told=False)
_NOTE = partial(Kind, level=NOTE)

CODES = {
    "missing-file": _LOSES_FILE(marked("A missing file")),
    "unreadable-file": _LOSES_FILE(marked("An unreadable file")),
    "wrong-format": _LOSES_FILE(marked("Another format")),
    "password": _LOSES_FILE(marked("A password")),
    "over-limit": _LOSES_FILE(marked("Too large")),
    "unsafe-file": _LOSES_FILE(marked("An unsafe file")),
    "empty-table": _LOSES_FILE(marked("An empty table")),
    "layout": _LOSES_FILE(marked("Moved columns")),
    "no-tables": _STOPS(marked("No tables")),
    "settings": _STOPS(marked("Settings")),
    "output": _STOPS(marked("Cannot be written")),
    "transcription": _STOPS(marked("The transcription")),
    "bad-address": _STOPS(marked("A wrong address")),
    "date-address": _STOPS(marked("A date for an address")),
    "no-address": _STOPS(marked("No address")),
    "no-stored-value": _STOPS(marked("A formula without a value")),
    "error-value": _STOPS(marked("An error in a formula")),
    "not-text": _STOPS(marked("Not text")),
    "bad-sigla": _STOPS(marked("Wrong sigla")),
    "lemma-sigla": _STOPS(marked("Sigla that disagree")),
    "unclear-lemma": _STOPS(marked("An unclear lemma")),
    "sublemma-without-lemma": _STOPS(marked("A sublemma without a lemma")),
    "nothing-above": _STOPS(marked("Nothing to repeat")),
    "unknown-siglum": _STOPS(marked("An unknown siglum")),
    "private-use-lemma": _STOPS(marked("A font's own letter in a lemma")),
    "coloured-block": _STOPS(marked("A coloured block")),
    "greek-source": _STOPS(marked("The source text")),
    "lexicon": _STOPS(marked("A list of forms")),
    "collation": _STOPS(marked("A manuscript to collate")),
    "not-collated": _TOLD(marked("Left to be compared by eye")),
    "private-use": _ERROR(marked("A font's own letter")),
    "same-workbook": _ERROR(marked("The same table twice")),
    "no-counterpart": _TOLD(marked("No counterpart")),
    "number-address": _TOLD(marked("A number for an address")),
    "overlap": _TOLD(marked("Sermons that overlap")),
    "unconfirmed": _TOLD(marked("Unconfirmed")),
    "other-sheet": _TOLD(marked("Another sheet")),
    "skipped-file": _TOLD(marked("A file passed over")),
    "struck-out": _TOLD(marked("Struck-out text")),
    "long-phrase": _TOLD(marked("A long phrase")),
    "misplaced-mark": _TOLD(marked("A misplaced mark")),
    "main-siglum": _TOLD(marked("The main witness as a variant")),
    "missing-letter": _TOLD(marked("A letter without a font")),
    "missing-font": _TOLD(marked("A missing font")),
    "lemma-list": _TOLD(marked("The list of lemmas")),
    "unfinished-change": _TOLD(marked("An unfinished change")),
    "undeclared-siglum": _TOLD(marked("An undeclared siglum")),
    "site-size": _TOLD(marked("A site too large for GitHub Pages")),
    "mixed-script": _WARNING(marked("Mixed alphabets")),
    "similar-lemmas": _WARNING(marked("Similar lemmas")),
    "rare-lemma": _WARNING(marked("An unusual lemma")),
    "no-lemma": _WARNING(marked("Without a lemma")),
    "no-word": _WARNING(marked("A lemma without a word")),
    "lemma-for-omission": _WARNING(marked("A lemma for an omission")),
    "one-row-phrase": _WARNING(marked("A phrase of one row")),
    "phrase-spans-sermons": _WARNING(marked("A phrase across sermons")),
    "backwards": _WARNING(marked("An address out of order")),
    "odd-address": _WARNING(marked("An unusual address")),
    "repeated-rows": _WARNING(marked("A repeated row")),
    "siglum-twice": _WARNING(marked("A siglum twice")),
    "formula-as-text": _WARNING(marked("Text as a formula")),
    "control-character": _WARNING(marked("A control character")),
    "unplaced-text": _WARNING(marked("Text set aside")),
    "footnote-variants": _NOTE(marked("Variants from footnotes")),
    "site-page": _WARNING(marked("A page of the site")),
    "unfilled-phrase": _WARNING(marked("A phrase without its fill")),
    "shortened-reading": _WARNING(marked("A shortened reading")),
    # Only proof-reading gives the next eight.
    "lemma-spellings": _WARNING(marked("One lemma in two spellings")),
    "lemma-label": _WARNING(marked("A lemma with and without a label")),
    "sublemma-spellings": _WARNING(marked("One sublemma typed in several ways")),
    "stray-sublemma": _WARNING(marked("A sublemma of another lemma")),
    "unlikely-lemma": _WARNING(marked("A lemma that does not fit its word")),
    "odd-pair": _WARNING(marked("An odd pair")),
    "slipped-column": _WARNING(marked("A slipped column")),
    "several-lemmas": _WARNING(marked("A form with several lemmas")),
    "sheet": _NOTE(marked("The sheet that was read")),
    "heading-rows": _NOTE(marked("Title rows")),
    "encoding": _NOTE(marked("The encoding")),
    "default-witnesses": _NOTE(marked("Default witnesses")),
    "suggested-from": _NOTE(marked("What was learnt from")),
    "restored": _NOTE(marked("Put back")),
}
# The desk shows these as work that is still to be done, and not as findings.
NOT_YET_DONE = frozenset(("unconfirmed", "no-lemma", "no-counterpart"))


def name_of(code: str) -> str:
    """Returns the name that the desk shows for a finding's code, in the user's language."""
    return tr(CODES[code].name) if code in CODES else code
