"""A lemma's places in their lines, and the forms that it has there."""

from collections import Counter
from collections.abc import Iterable
from functools import cache
from typing import NamedTuple

from markupsafe import Markup

from ucheval.dictionary import notation
from ucheval.dictionary.aggregate import IndexEntry, Occurrence
from ucheval.dictionary.lexicon import Lexicon
from ucheval.dictionary.witness_text import Wording, words_in
from ucheval.model.alignment import Usage
from ucheval.model.languages import GREEK, OTHER, SLAVONIC
from ucheval.model.marks import MAIN
from ucheval.model.rows import Row
from ucheval.site.notation import Notation, as_text

FIRST_LINES, LINES_TO_A_PAGE = 60, 500  # on the lemma's own page, and on each that continues it
_REACH = 12  # words on each side, where a whole paragraph has one address


class ConcordanceLine(NamedTuple):
    address: Markup
    form: Markup
    line: Markup
    counterpart: Markup
    variants: Markup


class Forms(NamedTuple):
    counted: list[tuple[str, int]]  # each with its number of places, the commonest first
    by_place: list[set[str]]


def _witness(usage: Usage) -> str:
    return MAIN if usage.main else usage.source[0]


class Concordance:
    def __init__(self, lexicon: Lexicon, notation: Notation, with_origins: bool) -> None:
        """With `with_origins`, each line names its workbook and row."""
        self._lexicon, self._notation, self._with_origins = lexicon, notation, with_origins
        self._lines = {row: (line, at) for line in lexicon.text.lines for at, row in enumerate(line.rows)}
        self._forms: dict[str, Forms] = {}
        self._in_its_line = cache(self._marked)  # it stands under a Slavonic and a Greek lemma

    def forms(self, entry: IndexEntry) -> Forms:
        if entry.id not in self._forms:
            by_place = [self._forms_at(place[0], entry.language) for place in entry.places]
            counts = Counter(form for forms in by_place for form in forms)
            self._forms[entry.id] = Forms(sorted(counts.items(), key=lambda item: (-item[1], item[0])), by_place)
        return self._forms[entry.id]

    def _forms_at(self, occurrence: Occurrence, language: str) -> set[str]:
        """The lemma's own words, without the rest of their phrase."""
        forms = set()
        for words, source in occurrence.alignment.usage(language).spellings:
            for row in occurrence.alignment.rows:
                reading = row.readings[language].get(source[0] if source else MAIN)
                if reading and reading.lemma == occurrence.member.lemma:
                    typed = words_in(reading.word or words, self._lexicon.edition.witnesses[language])
                    forms.add(" ".join(Wording(typed).forms))
                    break
        return forms - {""}

    def lines(self, places: Iterable[list[Occurrence]], language: str) -> list[ConcordanceLine]:
        return [self._line(place, language) for place in places]

    def _line(self, place: list[Occurrence], language: str) -> ConcordanceLine:
        first, spans = place[0], self._notation.spans
        alignment, row = first.alignment, first.alignment.rows[0]
        address = spans(notation.citation(first))
        if self._with_origins:
            address += Markup(f'<small class="origin">{as_text(row.workbook)}:{row.number}</small>')
        return ConcordanceLine(
            address,
            as_text(self._words(alignment.greek, alignment.rows)) if language == GREEK else Markup(),
            self._in_its_line(_witness(alignment.slavonic), alignment.rows),
            spans(notation.word_spans(alignment.usage(OTHER[language]), linked=True)),
            spans(notation.alternatives(first, language, by_word=True)[1:]),
        )

    def _words(self, usage: Usage, rows: tuple[Row, ...]) -> str:
        return self._lexicon.text.texts[usage.language].words(_witness(usage), rows) or usage.words

    def _marked(self, witness: str, rows: tuple[Row, ...]) -> Markup:
        """The Slavonic lines of these rows as this witness has them."""
        reads = self._lexicon.text.texts[SLAVONIC].reads
        meant = {reads(witness, row).stands_at or row.number for row in rows}
        parts = []
        for line, at in {self._lines[row][0].address: self._lines[row] for row in rows}.values():
            words = []
            for row in line.rows[max(0, at - len(rows) - _REACH) : at + _REACH]:
                if text := as_text(reads(witness, row).words):
                    words.append(f"<mark>{text}</mark>" if row.number in meant else text)
            fuller = f" <small>({as_text(line.fuller)})</small>" if witness == MAIN and line.fuller else ""
            parts.append(" ".join(words) + fuller)
        siglum = self._notation.span(notation.Span(witness, notation.RAISED_SIGLA, SLAVONIC)) if witness else ""
        return Markup(" &#124; ".join(filter(None, parts)) + siglum)
