"""The notes by which a suggestion is told from what an editor has typed over it, or has emptied.

Each line that ucheval writes in a note begins with a mark. The first line has what was suggested: the cell's text, or
on a word of the source that word and its lemma. The next lines give reasons, and the last says how to confirm it.

Editors write the same mark in their own notes, since it is the dictionary's sign for another reading. So a marked line
is ours only if it is one of our sentences, or stands directly above our first sentence.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from ucheval.model.edition import Edition
from ucheval.office.sheet import cell_name
from ucheval.script.normalise import clean
from ucheval.system.messages import tr

MARK = "» "

# These patterns know the sentences of every release, in English and in Bulgarian. Never take a wording out of them.
_FIRST_REASON = "(?:Suggested|Less sure|A guess, less sure|Предложение|По-несигурно|Предположение, по-несигурно)[.:].*"
_FURTHER_REASON = "(?:Other candidates|Other lemmas|Други възможности|Други леми|.+ stands for|.+ съответства на): .*"
_HOW_TO_CONFIRM = (
    r"To confirm, take the italics off \(Ctrl\+I\)(?:, or type over it)?\."
    r"|За да потвърдите, махнете курсива \(Ctrl\+I\)(?: или наберете друго върху него)?\."
)
_ABOUT_THE_FILL = r"(?:The pale blue fill is suggested|Бледосиният фон е предложение)\. [^.\n]*\."
_ABOUT_EMPTYING = r"(?:This cell was emptied on purpose|Тази клетка е изпразнена нарочно)\. [^.\n]*\."
_WAITING = "(?:Waits to be kept or rejected in the review|Чака да бъде запазено или отхвърлено в прегледа)"
_REJECTED = "(?:Decided, and not suggested here again|Решено и повече не се предлага тук)"

# The note of a cell that is merged away stands on a neighbour, with that cell's name before each line.
_LINE_START = f"^(?:[A-Z]+[0-9]+: )?{MARK}"
_LINE_END = r"(?:\r?\n|\Z)"
_SUGGESTION = re.compile(
    rf"{_LINE_START}(?P<suggested>.*)\n(?P<reasons>{_LINE_START}{_FIRST_REASON}{_LINE_END}"
    rf"(?:{_LINE_START}(?:{_FIRST_REASON}|{_FURTHER_REASON}){_LINE_END})*)",
    re.MULTILINE,
)
# An editor who adds to a note often types on from its last full stop, so these end at that stop.
_LAST_SENTENCE = re.compile(
    rf"{_LINE_START}(?:{_HOW_TO_CONFIRM}|(?P<fill>{_ABOUT_THE_FILL})|(?P<emptied>{_ABOUT_EMPTYING})"
    rf"|{_WAITING}: [“„](?P<waiting>.*?)[”“]\.|{_REJECTED}: [“„](?P<rejected>.*?)[”“]\.) *{_LINE_END}?",
    re.MULTILINE,
)


class SuggestionNote(NamedTuple):
    """What our lines in one cell's note say."""

    suggested: str = ""
    reasons: tuple[str, ...] = ()
    is_fill_suggested: bool = False
    is_emptied: bool = False  # The cell was emptied in the review, and is not to be filled again.
    waiting: str = ""  # These suggested variant readings are not in the cell, since it has a confirmed text.
    rejected: str = ""  # The editor has rejected these variant readings, or has given them rows of their own.

    def lines(self) -> list[str]:
        lines = []
        if self.suggested:
            lines += [self.suggested, *self.reasons]
            lines.append(tr("To confirm, take the italics off (Ctrl+I), or type over it."))
        if self.is_fill_suggested:
            lines.append(tr("The pale blue fill is suggested. To confirm it, choose any other colour."))
        if self.is_emptied:
            lines.append(tr("This cell was emptied on purpose. Nothing is suggested in it again."))
        if self.waiting:
            lines.append(tr("Waits to be kept or rejected in the review: “{readings}”.", readings=self.waiting))
        if self.rejected:
            lines.append(tr("Decided, and not suggested here again: “{readings}”.", readings=self.rejected))
        return [MARK + line for line in lines]


NO_NOTE = SuggestionNote()


def find_our_lines(note: str) -> Iterator[tuple[int, int]]:
    """Finds where each stretch of a note that ucheval wrote begins and ends."""
    for pattern in (_SUGGESTION, _LAST_SENTENCE):
        yield from (match.span() for match in pattern.finditer(note))


def editors_lines(note: str) -> list[str]:
    """Returns the lines of a note that ucheval did not write."""
    ours = {position for start, end in find_our_lines(note) for position in range(start, end)}
    rest = "".join(sign for position, sign in enumerate(note) if position not in ours)
    return [line.strip() for line in rest.splitlines() if line.strip()]


def parse_note(note: str) -> SuggestionNote:
    if MARK not in note:
        return NO_NOTE
    about_this_cell = [match for match in _SUGGESTION.finditer(note) if match[0].startswith(MARK)]
    sentences = [match for match in _LAST_SENTENCE.finditer(note) if match[0].startswith(MARK)]
    waiting = [match["waiting"] for match in sentences if match["waiting"]]
    rejected = [match["rejected"] for match in sentences if match["rejected"]]
    parsed = SuggestionNote(
        is_fill_suggested=any(match["fill"] for match in sentences),
        is_emptied=any(match["emptied"] for match in sentences),
        waiting=" ".join(waiting),
        rejected=" ".join(rejected),
    )
    if not about_this_cell:
        return parsed
    reasons = tuple(line.removeprefix(MARK) for line in about_this_cell[0]["reasons"].splitlines())
    return parsed._replace(suggested=about_this_cell[0]["suggested"].strip(), reasons=reasons)


def usual_reasons(is_sure: bool) -> tuple[str, ...]:
    """Returns the reason that is noted for a suggestion which has none of its own."""
    return (tr("Suggested.") if is_sure else tr("A guess, less sure."),)


def cells_with_waiting_readings(notes: Mapping[str, str]) -> set[str]:
    """Returns the names of the cells in whose notes a suggested variant waits."""
    return {cell for cell, note in notes.items() if re.search(_WAITING, note) and parse_note(note).waiting}


def notes_of_row(notes: Mapping[str, str], row: int, columns: Sequence[int]) -> dict[int, SuggestionNote]:
    """Parses those of a row's notes that have lines of ours, and returns them by column."""
    by_column: dict[int, SuggestionNote] = {}
    if not notes:
        return by_column
    for column in columns:
        parsed = parse_note(notes.get(cell_name(column, row), ""))
        if parsed != NO_NOTE:
            by_column[column] = parsed
    return by_column


def suggested_texts(notes: Mapping[int, SuggestionNote], edition: Edition) -> dict[int, str]:
    """Returns the texts that a row's notes say were suggested, by column."""
    texts = {column: clean(note.suggested, edition.private_use) for column, note in notes.items()}
    source = edition.columns.group(edition.source.key)
    word, _, lemma = texts.get(source.word, "").partition(", ")
    texts[source.word] = word
    texts[source.lemma] = texts.get(source.lemma) or lemma
    return {column: text for column, text in texts.items() if text}
