"""Both indices as plain text."""

from collections.abc import Iterator

from ucheval.dictionary.aggregate import IndexEntry
from ucheval.dictionary.lexicon import Lexicon
from ucheval.dictionary.notation import Line, index_lines, plain
from ucheval.model.languages import GREEK, SLAVONIC


def line_text(line: Line) -> str:
    return f"  {line.bullet.text} {plain(line.spans)}" if line.bullet else plain(line.spans)


def entry_text(entry: IndexEntry) -> str:
    return "".join(f"{line_text(line)}\n" for line in index_lines(entry))


def text_chunks(lexicon: Lexicon) -> Iterator[str]:
    yield from map(entry_text, lexicon.entries(SLAVONIC).values())
    yield "\n"
    yield from map(entry_text, lexicon.entries(GREEK).values())
