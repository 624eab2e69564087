"""Divides a transcription into words, and gives them the variants from its comments."""

import re
import unicodedata
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ucheval.model.edition import Witnesses
from ucheval.model.marks import NO_SOURCE, OMITTED, SEE_BELOW
from ucheval.office.document_text import ENDNOTE, FOOTNOTE
from ucheval.prepare.transcription import ManuscriptLine, Transcription, VariantComment
from ucheval.table.cells import Item, parse_items

# An editor's (!) may stand after the hyphen, and then both stay in the word.
_BROKEN = re.compile(r" ?[-\u2010\u2011\u00ad¬](\([!?]\))?$")
APPARATUS = (FOOTNOTE, ENDNOTE)  # The kinds of note that may hold variants.


class NotedReading(NamedTuple):
    """What footnotes give a witness for some words. It is kept with the last of them."""

    witness: str
    text: str
    word_count: int
    notes: tuple[str, ...]


@dataclass
class Word:
    """A word of a transcription, which becomes one row of the table, with its variants and notes."""

    address: str
    line: str
    text: str
    start: int = 0
    end: int = 0
    readings: list[Item] = field(default_factory=list)
    additions: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    footnotes: list[str] = field(default_factory=list)  # Those of the notes that may hold variants.
    noted_readings: list[NotedReading] = field(default_factory=list)

    @property
    def variants(self) -> str:
        """The text of the word's cell for variants.

        A reading without sigla comes last, where it cannot be taken for the start of another.
        """
        readings = sorted(dict.fromkeys(self.readings), key=lambda item: (not item.sigla, item.text == SEE_BELOW))
        return "  ".join(f"{text} {''.join(source)}".strip() for text, source in readings)


def spans_of_noted_readings(words: Sequence[Word]) -> Iterator[tuple[range, NotedReading]]:
    """Yields each footnote's reading with the positions of its rows.

    Rows without a word of the text may stand among them.
    """
    positions: list[int] = []
    for position, word in enumerate(words):
        if word.end:
            positions.append(position)
        for reading in word.noted_readings:
            yield range(positions[-reading.word_count], position + 1), reading


def _has_letters(token: str) -> bool:
    return any(unicodedata.category(sign)[0] in "LN" or unicodedata.category(sign) == "Co" for sign in token)


def _ends_in_punctuation(text: str) -> bool:
    return not text or unicodedata.category(text[-1])[0] in "PS"


def _split_into_words(lines: list[ManuscriptLine]) -> list[Word]:
    """Splits lines into words, and joins a word that is hyphenated at the end of a line."""
    words: list[Word] = []
    for line in lines:
        for index, token in enumerate(re.finditer(r"\S+", line.text)):
            last = words[-1] if words else None
            broken = _BROKEN.search(last.text) if last and not index else None
            # After punctuation, a hyphen that stands apart is a dash.
            if (
                last
                and broken
                and not (broken[0].startswith(" ") and _ends_in_punctuation(last.text[: broken.start()]))
            ):
                last.text = (last.text if broken[1] else last.text[: broken.start()]) + token[0]
            elif last and not _has_letters(token[0]):
                last.text += f" {token[0]}"  # Punctuation that stands apart is no word.
            else:
                words.append(Word(line.address, line.text, token[0], line.start + token.start()))
            words[-1].end = line.start + token.end()
    return words


def _give_words_their_variants(covered: list[Word], comment: VariantComment, witnesses: Witnesses) -> None:
    """Gives the words that a comment covers its readings and additions.

    The last word has the reading, and the others an arrow.
    """
    reading, *additions = (part.strip() for part in comment.text.split("+"))
    added = [parse_items(addition, witnesses) for addition in additions if addition]
    for item in parse_items(reading, witnesses):
        # In `слово + же H` the sigla are those of both parts.
        item = item if item.sigla or not any(added) else Item(item.text, next(filter(None, added))[0].sigla)
        for word in covered:
            is_on_this_word = item.text in (OMITTED, NO_SOURCE) or word is covered[-1]
            word.readings.append(item if is_on_this_word else Item(SEE_BELOW, ()))
    covered[-1].additions += [f"+ {addition}" for addition in additions if addition]


def extract_words(transcription: Transcription, witnesses: Witnesses) -> list[Word]:
    """Returns a transcription's words, one for each row of the table.

    An addition is a row with a variant and no word.
    """
    words = _split_into_words(transcription.lines)
    starts = [word.start for word in words]
    ends = [word.end for word in words]
    for comment in sorted(transcription.comments):
        covered = words[bisect_right(ends, comment.start) : bisect_left(starts, comment.end)]
        # A comment on a space or on a bare point belongs to the word before it.
        _give_words_their_variants(
            covered or [words[max(0, bisect_right(starts, comment.start) - 1)]], comment, witnesses
        )
    for note in sorted(transcription.notes, key=lambda note: note.place):
        row = bisect_left(starts, note.place) - 1 if note.follows_its_word else bisect_left(ends, note.place)
        word = words[min(max(row, 0), len(words) - 1)]
        if note.kind in APPARATUS:
            word.footnotes.append(" ".join(note.text.splitlines()))
        word.notes.append(word.footnotes[-1] if note.kind in APPARATUS else note.text)
    rows = []
    for word in words:
        rows.append(word)
        rows += [Word(word.address, word.line, "", readings=[Item(addition, ())]) for addition in word.additions]
    return rows
