"""Every kind of finding, a row to a code. docs/checks.md says what causes each."""

from typing import NamedTuple

from ucheval.system.messages import marked

ERROR, WARNING, NOTE = LEVELS = (marked("error"), marked("warning"), marked("note"))


class Kind(NamedTuple):
    level: str
    stops: bool = False  # an entry would be wrong or lost, so nothing is published without --keep-going
    loses_file: bool = False  # all of a workbook is missing
    always_told: bool = True  # by every command, and not by `check` alone


_LOSES_FILE = Kind(ERROR, stops=True, loses_file=True)
_STOPS = Kind(ERROR, stops=True)
_ERROR = Kind(ERROR)  # it needs mending, but the entries say just what the table says
_TOLD = Kind(WARNING)  # something was left out, or was taken on trust
_WARNING = Kind(WARNING, always_told=False)
_NOTE = Kind(NOTE)

CODES = {
    "missing-file": _LOSES_FILE,
    "unreadable-file": _LOSES_FILE,
    "wrong-format": _LOSES_FILE,
    "password": _LOSES_FILE,
    "over-limit": _LOSES_FILE,
    "unsafe-file": _LOSES_FILE,
    "empty-table": _LOSES_FILE,
    "layout": _LOSES_FILE,
    "no-tables": _STOPS,
    "settings": _STOPS,
    "output": _STOPS,
    "transcription": _STOPS,
    "bad-address": _STOPS,
    "date-address": _STOPS,
    "no-address": _STOPS,
    "no-stored-value": _STOPS,
    "error-value": _STOPS,
    "not-text": _STOPS,
    "bad-sigla": _STOPS,
    "lemma-sigla": _STOPS,
    "unclear-lemma": _STOPS,
    "sublemma-without-lemma": _STOPS,
    "nothing-above": _STOPS,
    "unknown-siglum": _STOPS,
    "private-use-lemma": _STOPS,
    "coloured-block": _STOPS,
    "greek-source": _STOPS,
    "lexicon": _STOPS,
    "private-use": _ERROR,
    "same-workbook": _ERROR,
    "no-counterpart": _TOLD,
    "number-address": _TOLD,
    "overlap": _TOLD,
    "unconfirmed": _TOLD,
    "other-sheet": _TOLD,
    "skipped-file": _TOLD,
    "struck-out": _TOLD,
    "long-phrase": _TOLD,
    "misplaced-mark": _TOLD,
    "main-siglum": _TOLD,
    "missing-letter": _TOLD,
    "missing-font": _TOLD,
    "lemma-list": _TOLD,
    "unfinished-change": _TOLD,
    "undeclared-siglum": _TOLD,
    "mixed-script": _WARNING,
    "similar-lemmas": _WARNING,
    "rare-lemma": _WARNING,
    "no-lemma": _WARNING,
    "no-word": _WARNING,
    "lemma-for-omission": _WARNING,
    "one-row-phrase": _WARNING,
    "phrase-spans-sermons": _WARNING,
    "backwards": _WARNING,
    "odd-address": _WARNING,
    "repeated-rows": _WARNING,
    "siglum-twice": _WARNING,
    "formula-as-text": _WARNING,
    "control-character": _WARNING,
    "unplaced-text": _WARNING,
    "site-page": _WARNING,
    "unfilled-phrase": _WARNING,
    "shortened-reading": _WARNING,
    "sheet": _NOTE,
    "heading-rows": _NOTE,
    "encoding": _NOTE,
    "default-witnesses": _NOTE,
    "suggested-from": _NOTE,
    "restored": _NOTE,
}
