"""Finds the places at which the manuscript's line in column G has words that the table has no rows for."""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from ucheval.dictionary.cell_words import words_in
from ucheval.dictionary.witness_text import WitnessTexts
from ucheval.model.marks import MAIN
from ucheval.model.rows import Row
from ucheval.script.fold import fold


class _ManuscriptLine(NamedTuple):
    """One line of the manuscript as column G has it, with its rows."""

    address: str  # It has no star, since 6/33c11 and 6/33c11* are one line.
    text: str  # This is the line as column G has it.
    rows: list[Row]


def rows_after_words_left_out(lines: Iterable[Sequence[Row]], texts: WitnessTexts) -> set[Row]:
    """Finds the rows whose words do not directly follow those of the row before.

    `lines` has the rows of each address.
    """
    after_gaps: set[Row] = set()
    words_above = ""
    has_words_left_over = False
    for line in _manuscript_lines(lines):
        if has_words_left_over:
            after_gaps.add(line.rows[0])
        typed = texts.words(MAIN, line.rows)
        has_words_left_over = False
        if line.text and line.text != typed:
            rows, has_words_left_over = _compare(line, texts, words_above)
            after_gaps.update(rows)
        words_above = typed or words_above
    return after_gaps


def _manuscript_lines(lines: Iterable[Sequence[Row]]) -> Iterator[_ManuscriptLine]:
    """Groups the rows by column G. A row in which that is empty belongs with its neighbours at the same address."""
    current = _ManuscriptLine("", "", [])
    for rows in lines:
        address = rows[0].address.start.text.rstrip("*")
        text = next((row.line for row in rows if row.line), "")
        for row in rows:
            text = row.line or text
            is_another_line = text != current.text if text else address != current.address
            if is_another_line:
                if current.rows:
                    yield current
                current = _ManuscriptLine(address, text, [])
            current.rows.append(row)
    if current.rows:
        yield current


@lru_cache(maxsize=50_000)
def _letters(word: str) -> str:
    return "".join(letter for letter in fold(word) if not letter.isdigit())


def _plain_words(text: str) -> list[str]:
    """Returns the words without case, marks and punctuation."""
    return [letters for letters in map(_letters, text.split()) if letters]


def _compare(line: _ManuscriptLine, texts: WitnessTexts, words_above: str) -> tuple[list[Row], bool]:
    """Returns the rows before which the line has other words, and whether it has any after the last row."""
    written = _plain_words(words_in(line.text, texts.witnesses))
    typed = [(row, word) for row in line.rows for word in _plain_words(texts.reads(MAIN, row).words)]
    typed_letters = "".join(word for _, word in typed)
    # The line may begin with the end of a word whose row stands in the line above.
    if written and not typed_letters.startswith(written[0]) and "".join(_plain_words(words_above)).endswith(written[0]):
        written = written[1:]
    if typed_letters.startswith("".join(written)):
        return [], False

    rows: list[Row] = []
    expected = 0  # The next word should stand at this place in the line.
    unmatched = 0  # This counts the words that the line spells or divides otherwise. Each accounts for one word of it.
    for row, word in typed:
        place = _place_of(word, written, expected)
        if place is None:
            unmatched += 1
            continue
        if not expected <= place <= expected + unmatched:
            rows.append(row if expected else line.rows[0])
        expected = place + 1
        unmatched = 0
    return rows, expected + unmatched < len(written)


def _place_of(word: str, written: list[str], expected: int) -> int | None:
    """Finds where the line has the word, at the expected place or after it if possible.

    Its last word may be cut short.
    """
    places = [place for place, other in enumerate(written) if other == word]
    if word.startswith(written[-1]):
        places.append(len(written) - 1)
    later = [place for place in places if place >= expected]
    if later:
        return later[0]
    # Once the line is used up, a further word stands in the next one.
    if places and (expected < len(written) or places[0] < len(written) - 1):
        return places[0]
    return None
