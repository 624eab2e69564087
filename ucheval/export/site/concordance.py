"""A lemma's occurrences in their manuscript lines, and the forms in which it occurs."""

import re
from collections import Counter
from collections.abc import Iterator
from functools import lru_cache

from ucheval.dictionary import notation
from ucheval.dictionary.aggregate import IndexEntry, Occurrence
from ucheval.dictionary.lexicon import Lexicon
from ucheval.export.site.html import Html, text
from ucheval.model.languages import GREEK, OTHER, SLAVONIC
from ucheval.model.marks import MAIN, MARKS
from ucheval.model.rows import Phrase, Row
from ucheval.script.fold import without_punctuation

_ADDITION_OR_SIGLA = re.compile(r"^\+ ?|(?<=[^\x00-\x7f]) (?:[A-Z][a-z]?)+$")


@lru_cache(maxsize=200_000)
def bare_form(word: str) -> str:
    return without_punctuation(_ADDITION_OR_SIGLA.sub("", word))


def usages(entry: IndexEntry) -> list[Occurrence]:
    """One occurrence for each usage that the headword's count counts."""
    first: dict[object, Occurrence] = {}
    for occurrence in entry.occurrences:
        first.setdefault(occurrence.usage_number, occurrence)
    return list(first.values())


def forms(entry: IndexEntry) -> list[tuple[str, int]]:
    """The lemma's own words, without the rest of their phrases, the most frequent first."""
    found: Counter[str] = Counter()
    for occurrence in usages(entry):
        alignment, member, spelled = occurrence.alignment, occurrence.member, set()
        for words, source in alignment.usage(entry.language).spellings:
            for row in alignment.rows:
                reading = row.readings[entry.language].get(source[0] if source else MAIN)
                if reading and reading.lemma == member.lemma:
                    spelled.add(bare_form(reading.word or words))
                    break
        for form in spelled:
            found[form] += 1
    return sorted(((form, n) for form, n in found.items() if form and form not in MARKS), key=lambda f: (-f[1], f[0]))


def word_places(rows: list[Row]) -> Iterator[tuple[Row, tuple[str, int, int]]]:
    """Each word's line and where it stands there. The second и of a line is not taken for the first."""
    lines = {row.address.text: row.line for row in rows if row.line}
    key, position, last = ("", ""), 0, (0, 0)
    for row in rows:
        line = row.line or lines.get(row.address.text, "")
        if key != (row.address.text, line):
            continued = key[1].endswith("-")  # then the line opens with the end of a word
            key, position, last = (row.address.text, line), line.find(" ") + 1 if continued else 0, (0, 0)
        main = row.readings[SLAVONIC].get(MAIN)
        if main and main.borrowed_from:
            found = last
        else:
            word = bare_form(main.word) if main else ""
            found = _find(word, line, position) or _find(word, line, 0) or (0, 0)
        if found[1]:
            position, last = found[1], found
        yield row, (line, *found)


class Concordance:
    def __init__(self, lexicon: Lexicon, html: Html, with_origins: bool) -> None:
        """With `with_origins`, each line names its workbook and row."""
        self._html, self._with_origins = html, with_origins
        self._phrases: dict[Row, Phrase] = {}
        self._places: dict[Row, tuple[str, int, int]] = {}
        self._lines: dict[Row, str] = {}
        for table in lexicon.tables:
            self._phrases |= {row: phrase for phrase in table.phrases if len(phrase) > 1 for row in phrase}
            self._places.update(word_places([row for phrase in table.phrases for row in phrase]))

    def _line(self, row: Row) -> str:
        """The lines of the row's phrase with its words marked. Empty where the table gives no line."""
        phrase = self._phrases.get(row) or [row]
        if phrase[0] not in self._lines:
            marked: dict[str, set[tuple[int, int]]] = {}
            for line, start, end in map(self._places.__getitem__, phrase):
                if line:
                    marked.setdefault(line, set()).update([(start, end)] if end else [])
            shown = [_marked(line, sorted(words)) for line, words in marked.items() if words]
            self._lines[phrase[0]] = " | ".join(shown or map(text, marked))
        return self._lines[phrase[0]]

    def row(self, occurrence: Occurrence, language: str) -> str:
        html, alignment = self._html, occurrence.alignment
        own, other = alignment.usage(language), alignment.usage(OTHER[language])
        line = self._line(alignment.rows[0])
        variants = html.spans(notation.alternatives(occurrence, language, by_word=True)).lstrip()
        form = ""
        if language == GREEK:
            form = f'<td lang="grc"><mark>{text(own.words)}</mark>'
        elif not own.main or "<mark>" not in line:
            line = f'{line} <mark class="apart">{text(own.words)}</mark>'.lstrip()
        first = alignment.rows[0]
        origin = f'<small class="origin">{text(first.workbook)}:{first.number}</small>' if self._with_origins else ""
        return (
            f'<tr><td>{html.spans(notation.citation(occurrence))}{origin}{form}<td lang="cu">{line}'
            f"<td>{html.spans(notation.word_spans(other, linked=True))}<td>{variants}"
        )


def _find(word: str, line: str, position: int) -> tuple[int, int] | None:
    if not word or word in MARKS:
        return None
    start = line.find(word, position)
    while start >= 0:
        end = start + len(word)
        if (
            not line[start - 1 : start].isalpha()
            and not without_punctuation(line[end:].partition(" ")[0])[:1].isalpha()
        ):
            return start, end
        start = line.find(word, start + 1)
    # A word that is broken at the end of the line.
    start = line.rfind(" ") + 1
    broken = line.endswith("-") and start >= position and word.startswith(line[start:-1])
    return (start, len(line)) if broken else None


def _marked(line: str, words: list[tuple[int, int]]) -> str:
    parts, position = [], 0
    for start, end in words:
        if start >= position:
            parts += [text(line[position:start]), "<mark>", text(line[start:end]), "</mark>"]
            position = end
    return "".join([*parts, text(line[position:])])
