"""Both indices as plain text."""

from collections.abc import Iterator

from ucheval.aggregate import Entry
from ucheval.dictionary import Dictionary
from ucheval.model import LANGUAGES
from ucheval.notation import Line, index_lines, plain


def line_text(line: Line) -> str:
    return f"  {line.bullet.text} {plain(line.spans)}" if line.bullet else plain(line.spans)


def entry_text(entry: Entry) -> str:
    return "".join(f"{line_text(line)}\n" for line in index_lines(entry))


def text_chunks(dictionary: Dictionary) -> Iterator[str]:
    for number, language in enumerate(LANGUAGES):
        yield "\n" * number
        yield from map(entry_text, dictionary.entries(language).values())
