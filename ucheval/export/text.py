"""Writes both indices, and the text of a witness, as plain text."""

from collections.abc import Iterator

from ucheval.dictionary.aggregate import IndexEntry
from ucheval.dictionary.lexicon import Lexicon
from ucheval.dictionary.notation import Line, index_lines, plain
from ucheval.model.edition import Edition
from ucheval.model.marks import MAIN, declared_siglum
from ucheval.system.messages import tr
from ucheval.system.problems import failure, first_few, quoted


def line_text(line: Line) -> str:
    return f"  {line.bullet.text} {plain(line.spans)}" if line.bullet else plain(line.spans)


def entry_text(entry: IndexEntry) -> str:
    return "".join(f"{line_text(line)}\n" for line in index_lines(entry))


def text_chunks(lexicon: Lexicon) -> Iterator[str]:
    yield from map(entry_text, lexicon.entries(lexicon.edition.translation.key).values())
    yield "\n"
    yield from map(entry_text, lexicon.entries(lexicon.edition.source.key).values())


def reading_chunks(lexicon: Lexicon, language: str, siglum: str = MAIN) -> Iterator[str]:
    """Yields a witness's text line by line, each line with its address and a tab before it."""
    return (f"{address}\t{words}\n" for address, words in lexicon.text.reading(language, siglum))


def named_witness(name: str, edition: Edition) -> tuple[str, str]:
    """Parses a name such as `sla-W` into a language and a siglum. A language alone means its main text."""
    language, _, typed = name.partition("-")
    if language in edition.languages and (
        not typed or declared_siglum(typed) in edition.witnesses[language].descriptions
    ):
        return language, declared_siglum(typed)
    names = [
        f"{language}-{siglum}" for language in edition.languages for siglum in edition.witnesses[language].descriptions
    ]
    remedy = tr("Write one of these: {listed}.", listed=first_few(names, 60))
    raise failure("--witness", "settings", tr("{name} is not a witness of this edition.", name=quoted(name)), remedy)
