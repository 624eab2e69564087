"""A lemma's places in their lines, and the forms that it has there."""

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

FIRST_LINES, LINES_TO_A_PAGE = 60, 500  # on the lemma's own page, and on each that continues it
_REACH = 12  # words on each side, where a whole paragraph has one address


class Forms(NamedTuple):
    counted: list[tuple[str, int]]  # each with its number of places, the commonest first
    by_place: list[tuple[str, ...]]


def _witness(usage: Usage) -> str:
    return MAIN if usage.main else usage.sigla[0]


class Concordance:
    def __init__(self, lexicon: Lexicon, notation: Notation, with_origins: bool) -> None:
        """With `with_origins`, each line names its workbook and row."""
        self._lexicon, self._notation, self._with_origins = lexicon, notation, with_origins
        self._edition = lexicon.edition
        self._lines = {row: line for line in lexicon.text.lines for row in line.rows}
        self._forms: dict[str, Forms] = {}
        self._apparatus_at = cache(self._written_apparatus)

    def forms(self, entry: IndexEntry) -> Forms:
        if entry.id not in self._forms:
            by_place = [self._forms_at(place[0], entry.language) for place in entry.places]
            counts = Counter(form for forms in by_place for form in forms)
            self._forms[entry.id] = Forms(sorted(counts.items(), key=lambda item: (-item[1], item[0])), by_place)
        return self._forms[entry.id]

    def _forms_at(self, occurrence: Occurrence, language: str) -> tuple[str, ...]:
        """The lemma's own words, without the rest of their phrase."""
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
        """A table's rows: address, a source lemma's form, the translation's line, counterpart and variants."""
        return Markup("\n".join([f"| {' | '.join(self._cells(place[0], language))} |" for place in places]))

    def _cells(self, occurrence: Occurrence, language: str) -> Iterator[str]:
        alignment, row, span = occurrence.alignment, occurrence.alignment.rows[0], self._notation.span
        origin = f'<small class="origin">{as_text(row.workbook)}:{row.number}</small>' if self._with_origins else ""
        yield "".join(map(span, notation.citation(occurrence))) + origin
        if language == self._edition.source.key:
            form = as_text(self._words(alignment.source, alignment.rows))
            yield f'<mark lang="{self._edition.source.tag}">{form}</mark>'
        rows = tuple(map(self._lexicon.text.standing, alignment.rows))
        line = self._marked(_witness(alignment.translation), rows)
        yield f'<span lang="{self._edition.translation.tag}">{line}</span>'
        yield "".join(map(span, notation.word_spans(alignment.counterpart(language), linked=True)))
        yield "; ".join([*self._apparatus(rows, language), *self._apparatus(rows, self._edition.other[language])])

    def _apparatus(self, rows: tuple[Row, ...], language: str) -> Iterator[str]:
        passages = self._lexicon.text.texts[language].passages
        for passage in dict.fromkeys(passages[row] for row in rows if row in passages):
            yield self._apparatus_at(passage, language)

    def _written_apparatus(self, passage: Passage, language: str) -> str:
        variation = variation_at(self._lexicon.text.texts[language], passage)
        return str(self._notation.spans(notation.apparatus(variation, language, language == self._edition.source.key)))

    def _words(self, usage: Usage, rows: tuple[Row, ...]) -> str:
        return self._lexicon.text.texts[usage.language].words(_witness(usage), rows) or usage.words

    def _marked(self, witness: str, rows: tuple[Row, ...]) -> str:
        """The translation's lines of these rows as this witness has them."""
        reads = self._lexicon.text.texts[self._edition.translation.key].reads
        meant = {reads(witness, row).stands_at or row.number for row in rows}
        parts = []
        for line, within in {id(self._lines[row]): (self._lines[row], row) for row in rows}.values():
            at, words = line.rows.index(within), list[str]()
            for row in line.rows[max(0, at - len(rows) - _REACH) : at + _REACH]:
                if words and words[-1] != "…" and row in self._lexicon.text.after_words_left_out:
                    words.append("…")
                if text := reads(witness, row).words:
                    shown = self._notation.text(text)
                    words.append(f"<mark>{shown}</mark>" if row.number in meant else shown)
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
