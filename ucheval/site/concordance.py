"""Shows a lemma's places in their lines, and the forms that it has there."""

from collections import Counter
from collections.abc import Iterable, Iterator
from functools import cache
from typing import NamedTuple

from markupsafe import Markup

from ucheval.dictionary import notation
from ucheval.dictionary.aggregate import IndexEntry, Occurrence
from ucheval.dictionary.apparatus import variation_at
from ucheval.dictionary.cell_words import forms_in, words_in
from ucheval.dictionary.lexicon import Lexicon
from ucheval.dictionary.witness_text import Passage
from ucheval.model.alignment import Usage
from ucheval.model.marks import MAIN, NO_SOURCE
from ucheval.model.rows import Row
from ucheval.site.notation import Notation, as_text

# The lemma's own page has the first number of lines, and each page that continues it the second.
FIRST_LINES = 60
LINES_TO_A_PAGE = 500
_REACH = 12  # So many words are shown on each side, where a whole paragraph has one address.


class Forms(NamedTuple):
    """The forms in which a lemma occurs, counted and place by place."""

    counted: list[tuple[str, int]]  # Each form has its number of places, and the commonest is first.
    by_place: list[tuple[str, ...]]


def _first_witness(usage: Usage) -> str:
    return MAIN if usage.main else usage.sigla[0]


class Concordance:
    """A writer of the concordance on a lemma's page, as the rows of a Markdown table."""

    def __init__(self, lexicon: Lexicon, notation: Notation, with_origins: bool) -> None:
        """With `with_origins`, each line names its workbook and row."""
        self._lexicon = lexicon
        self._notation = notation
        self._with_origins = with_origins
        self._edition = lexicon.edition
        self._lines = {row: line for line in lexicon.text.lines for row in line.rows}
        self._forms: dict[str, Forms] = {}
        self._apparatus_at = cache(self._write_apparatus)

    def forms(self, entry: IndexEntry) -> Forms:
        if entry.id not in self._forms:
            by_place = [self._forms_at(place[0], entry.language) for place in entry.places]
            counts = Counter(form for forms in by_place for form in forms)
            self._forms[entry.id] = Forms(sorted(counts.items(), key=lambda item: (-item[1], item[0])), by_place)
        return self._forms[entry.id]

    def _forms_at(self, occurrence: Occurrence, language: str) -> tuple[str, ...]:
        """Returns the lemma's own words, without the rest of their phrase."""
        forms = set()
        for words, sigla in occurrence.alignment.usage(language).spellings:
            for row in occurrence.alignment.rows:
                reading = row.readings[language].get(sigla[0] if sigla else MAIN)
                if reading and reading.lemma == occurrence.member.lemma:
                    typed = words_in(reading.word or words, self._edition.witnesses[language])
                    forms.add(" ".join(forms_in(typed, self._edition.languages[language])))
                    break
        return tuple(forms - {""})

    def lines(self, places: Iterable[list[Occurrence]], language: str) -> Markup:
        """Writes a Markdown row for each place: address, a source lemma's form, the translation's line, counterpart and
        variants.
        """
        return Markup("\n".join([f"| {' | '.join(self._cells(place[0], language))} |" for place in places]))

    def _cells(self, occurrence: Occurrence, language: str) -> Iterator[str]:
        alignment = occurrence.alignment
        row = occurrence.alignment.rows[0]
        span = self._notation.span
        origin = f'<small class="origin">{as_text(row.workbook)}:{row.number}</small>' if self._with_origins else ""
        yield "".join(map(span, notation.citation(occurrence))) + origin
        if language == self._edition.source.key:
            form = as_text(self._words(alignment.source, alignment.rows))
            yield f'<mark lang="{self._edition.source.tag}">{form}</mark>'
        rows = tuple(map(self._lexicon.text.first_entry_of, alignment.rows))
        line = self._line_with_marked_words(_first_witness(alignment.translation), rows)
        yield f'<span lang="{self._edition.translation.tag}">{line}</span>'
        yield "".join(map(span, notation.word_spans(alignment.counterpart(language), linked=True)))
        yield "; ".join([*self._apparatus(rows, language), *self._apparatus(rows, self._edition.other[language])])

    def _apparatus(self, rows: tuple[Row, ...], language: str) -> Iterator[str]:
        passages = self._lexicon.text.texts[language].passages
        for passage in dict.fromkeys(passages[row] for row in rows if row in passages):
            yield self._apparatus_at(passage, language)

    def _write_apparatus(self, passage: Passage, language: str) -> str:
        variation = variation_at(self._lexicon.text.texts[language], passage)
        return str(self._notation.spans(notation.apparatus(variation, language, language == self._edition.source.key)))

    def _words(self, usage: Usage, rows: tuple[Row, ...]) -> str:
        return self._lexicon.text.texts[usage.language].words(_first_witness(usage), rows) or usage.words

    def _line_with_marked_words(self, witness: str, rows: tuple[Row, ...]) -> str:
        """Writes the translation's lines of these rows as this witness has them, with the rows' own words marked."""
        reads = self._lexicon.text.texts[self._edition.translation.key].reads
        meant = {reads(witness, row).stands_at or row.number for row in rows}
        parts = []
        for line, within in {id(self._lines[row]): (self._lines[row], row) for row in rows}.values():
            at = line.rows.index(within)
            words = list[str]()
            for row in line.rows[max(0, at - len(rows) - _REACH) : at + _REACH]:
                if words and words[-1] != "…" and row in self._lexicon.text.after_words_left_out:
                    words.append("…")
                if text := reads(witness, row).words:
                    written = self._notation.text(text)
                    words.append(f"<mark>{written}</mark>" if row.number in meant else written)
                elif witness != MAIN and reads(witness, row).sign == NO_SOURCE and words[-1:] != ["…"]:
                    words.append("…")
            fuller = f" <small>({as_text(line.fuller)})</small>" if witness == MAIN and line.fuller else ""
            parts.append(" ".join(words) + fuller)
        siglum = (
            self._notation.span(notation.Span(witness, notation.RAISED_SIGLA, self._edition.translation.key))
            if witness
            else ""
        )
        return " &#124; ".join(filter(None, parts)) + siglum
