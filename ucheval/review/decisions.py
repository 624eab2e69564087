"""The editor's decisions. Each gives what it would do to the words, and changes nothing itself."""

import unicodedata
from collections.abc import Sequence
from itertools import count, pairwise
from typing import Any

from ucheval.model.marks import MARKS, OMITTED
from ucheval.review.draft import WordChange, change_of
from ucheval.review.sermon import ADDED, OpenSermon
from ucheval.review.suggesting import NO_LINK, Suggesting
from ucheval.review.words import CONFIRMED, STATES, WordRow, columns_of, is_one_phrase
from ucheval.script.normalise import clean
from ucheval.system.messages import tr
from ucheval.system.problems import UchevalError, failure
from ucheval.table.phrases import MOST_IN_PHRASE

_LONGEST = 200  # characters of a lemma


def _refusal(sermon: OpenSermon, word: WordRow, cause: str, remedy: str = "") -> UchevalError:
    return failure(sermon.file.path, "output", cause, remedy, tr("row {row}", row=word.row))


def _decide(sermon: OpenSermon, word: WordRow, /, **values: Any) -> WordChange:
    if word.is_locked:
        cause = tr("This row has a cell that is merged, struck out or an error.")
        raise _refusal(sermon, word, cause, tr("Change it in Excel."))
    return change_of(sermon.name, word, **values)


def _marked(mark: str) -> dict[str, Any]:
    return NO_LINK | {"source": mark, "source_lemma": mark}


def accept_line(sermon: OpenSermon, line: int) -> list[WordChange]:
    """What is accepted is what was seen, whatever a lookup may give later."""
    changes = []
    for word in sermon.words:
        if word.line == line and word.states != {CONFIRMED} and not word.is_locked:
            seen = {field: getattr(word, field) for field in STATES} | dict.fromkeys(STATES.values(), CONFIRMED)
            changes.append(_decide(sermon, word, **(seen | _marked(OMITTED) if word.seems_omitted else seen)))
    return changes


def set_text(sermon: OpenSermon, word: WordRow, field: str, typed: str) -> list[WordChange]:
    """A lemma or a first sublemma. Whoever gives the source's lemma has taken its word too, as in Excel."""
    text = clean(typed, sermon.edition.private_use)
    is_text = len(text) <= _LONGEST and not any(unicodedata.category(sign) in ("Cc", "Cs", "Cn") for sign in text)
    if not is_text or field not in columns_of(sermon.edition):
        raise _refusal(sermon, word, tr("That cannot be written into this cell."))
    values = {field: text}
    if field in STATES:
        values[STATES[field]] = CONFIRMED
    if field.startswith("source"):
        values["source_state"] = CONFIRMED
    if field == "source_lemma" and text in MARKS and not word.source:
        values["source"] = text
    elif field.startswith("source") and text and not word.source and not word.fills:
        raise _refusal(sermon, word, tr("It has no source word yet."), tr("Link one first."))
    return [_decide(sermon, word, **values)]


def mark(sermon: OpenSermon, words: Sequence[WordRow], sign: str) -> list[WordChange]:
    """`om.` or `Ø` in the place of the source."""
    return [_decide(sermon, word, **_marked(sign)) for word in words if word.word and not word.is_added]


def _taken_from_others(sermon: OpenSermon, place: int) -> list[WordChange]:
    """A source word serves one row."""
    changes = []
    for other in (other for other in sermon.words if place in other.places):
        if other.places != (place,):
            cause = tr("{word} has this word among others in one cell.", word=other.word)
            raise _refusal(sermon, other, cause, tr("Change it in Excel."))
        changes.append(_decide(sermon, other, **NO_LINK))
    return changes


def link(sermon: OpenSermon, word: WordRow, place: int, suggesting: Suggesting) -> list[WordChange]:
    """Or unlink, if the word has that link already. An added row goes with its link."""
    if place in word.places:
        return [_decide(sermon, word, **NO_LINK)]
    linked = _decide(sermon, word, **suggesting.link_values(sermon, place, CONFIRMED))
    return [*_taken_from_others(sermon, place), linked]


def own_row(sermon: OpenSermon, above: WordRow, place: int, sign: str, suggesting: Suggesting) -> list[WordChange]:
    """For a source word without a counterpart. `sign` stands for the translation's word and lemma."""
    if not sermon.takes_rows:
        raise _refusal(sermon, above, why_no_rows())
    # Within a phrase it must have the fill, or it would part the phrase.
    row = sermon.by_key[above.key.partition(ADDED)[0]]
    below = next((word for word in sermon.words if word.row == row.row + 1), None)
    fills = tuple(sorted(set(row.fills) & set(below.fills))) if below else ()
    values = suggesting.link_values(sermon, place, CONFIRMED) | {"word": sign, "lemma": sign, "fills": fills}
    key = next(key for number in count(1) if (key := f"{row.key}{ADDED}{number}") not in sermon.by_key)
    added = WordChange(sermon.name, key, row.fingerprint, values)
    return [*_taken_from_others(sermon, place), added]


def why_no_rows() -> str:
    return tr(
        "No row is inserted here, since this workbook has formulas, links, pictures or ranges that could go wrong. "
        "The word stays in the notes' column; insert its row in Excel."
    )


def phrase(sermon: OpenSermon, first: int, last: int) -> list[WordChange]:
    """Makes one phrase of the words at these positions. If they are within one already, it is taken apart."""
    positions = sermon.whole_phrases(first, last)
    words = [sermon.words[position] for position in positions]
    main_columns = sermon.edition.columns.words[:2]
    if any(column not in main_columns for word in words for column in word.fills):
        raise _refusal(sermon, words[0], tr("This phrase is filled among the variants."), tr("Change it in Excel."))
    if words[0].fills and all(map(is_one_phrase, words, words[1:])):
        return [_decide(sermon, word, fills=()) for word in words]
    has_a_gap = any(below.row - above.row > 1 for above, below in pairwise(words))
    if has_a_gap or not 2 <= len(words) <= MOST_IN_PHRASE:
        cause = tr("A phrase is 2 to {most} rows with no empty row among them.", most=MOST_IN_PHRASE)
        raise _refusal(sermon, words[0], cause, tr("Select its words with Shift."))
    # Two phrases that touch are told apart by the column of their fill.
    above = [word for word in sermon.words[: positions.start][-1:] if words[0].row - word.row <= 1]
    below = [word for word in sermon.words[positions.stop :][:1] if word.row - words[-1].row <= 1]
    taken = {column for word in (*above, *below) for column in word.fills}
    free = [column for column in main_columns if column not in taken]
    if not free:
        cause = tr("It would run into the phrase beside it.")
        raise _refusal(sermon, words[0], cause, tr("Put an empty row between them in Excel."))
    return [_decide(sermon, word, fills=(free[0],)) for word in words]
