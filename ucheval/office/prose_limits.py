"""How long prose may be. Within these limits the site and the book take seconds, and under 1 GB."""

from ucheval.office.package import over_limit
from ucheval.system.messages import marked, tr

MOST_MARKUP = 1_000_000  # This limit counts XML tags and attributes.
MOST_PARAGRAPHS, MOST_HEADINGS = 10_000, 1_000
MOST_CHARACTERS, LONGEST_PARAGRAPH, LONGEST_WORD = 1_000_000, 30_000, 1_000
DEEPEST = 4

_TOO_MANY_PARAGRAPHS = marked("It has more than {most:,} paragraphs.")
_TOO_MANY_HEADINGS = marked("It has more than {most:,} headings.")
_TOO_MANY_CHARACTERS = marked("It has more than {most:,} characters.")
_LONG_PARAGRAPH = marked("One of its paragraphs has more than {most:,} characters.")
_LONG_WORD = marked("It has more than {most:,} characters without a space.")
_TOO_DEEP = marked("Its tables, notes and text boxes lie more than {most} deep within each other.")


class ProseLimits:
    """Counts what is read of one file, and refuses the file as soon as it is over a limit."""

    def __init__(self, file: str) -> None:
        self._file = file
        self._paragraphs = self._headings = self._characters = 0

    def _refuse_over(self, count: int, most: int, cause: str) -> None:
        if count > most:
            raise over_limit(self._file, tr(cause, most=most))

    def count_paragraph(self) -> None:
        """Counts one paragraph. A table, an empty cell, a picture and a text box each count as one too."""
        self._paragraphs += 1
        self._refuse_over(self._paragraphs, MOST_PARAGRAPHS, _TOO_MANY_PARAGRAPHS)

    def count_heading(self) -> None:
        self._headings += 1
        self._refuse_over(self._headings, MOST_HEADINGS, _TOO_MANY_HEADINGS)

    def count_characters(self, count: int) -> None:
        self._characters += count
        self._refuse_over(self._characters, MOST_CHARACTERS, _TOO_MANY_CHARACTERS)

    def check_paragraph(self, text: str) -> None:
        self._refuse_over(len(text), LONGEST_PARAGRAPH, _LONG_PARAGRAPH)
        self._refuse_over(max(map(len, text.split()), default=0), LONGEST_WORD, _LONG_WORD)

    def check_depth(self, depth: int) -> None:
        self._refuse_over(depth, DEEPEST, _TOO_DEEP)
