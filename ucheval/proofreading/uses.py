"""Every confirmed use of a lemma, with its cell and with what stands opposite it."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache

from ucheval.dictionary.adapt import units
from ucheval.model.edition import Edition, Group
from ucheval.model.marks import MAIN, MARKS
from ucheval.model.rows import Phrase, Reading, Row
from ucheval.office.sheet import cell_name
from ucheval.system.problems import Place

_MOST_COMPARED = 3  # So many cells are enough to show how a word is usually treated.


@dataclass(slots=True, eq=False)
class Use:
    """A lemma in one cell. Variant witnesses that agree on it make one use."""

    file: str
    row: Row
    group: Group
    reading: Reading
    form: str  # In small letters. It is empty where the row has no word of its own, as with `=`.
    counterparts: tuple[str, ...]  # The other language's lemmas in the row or phrase, without marks such as om.
    phrase_lemmas: tuple[str, ...]  # This language's lemmas in the whole phrase. A word that stands alone has none.

    @property
    def lemma(self) -> str:
        return self.reading.lemma

    @property
    def place(self) -> Place:
        return self.place_in(self.group.lemma)

    def place_in(self, column: int) -> Place:
        return Place(self.file, cell_name(column, self.row.number))


def places_of(uses: Iterable[Use]) -> list[Place]:
    """The lemmas' cells, each once."""
    return list(dict.fromkeys(use.place for use in uses))


def a_few(places: Sequence[Place]) -> tuple[Place, ...]:
    """Some of the places, taken evenly from first to last so that they show several sermons."""
    step = max(1, len(places) // _MOST_COMPARED)
    return tuple(places[::step][:_MOST_COMPARED])


def uses_in(tables: dict[str, list[Phrase]], language: str, edition: Edition) -> Iterator[Use]:
    """The uses of one language in the tables' order. `tables` has each workbook's phrases by its path."""
    groups = {is_variant: edition.columns.group(language, is_variant) for is_variant in (False, True)}
    rules = edition.languages[language]

    @cache
    def form_of(word: str) -> str:
        return rules.form(word).lower() if rules.is_word(word) else ""

    for file, phrases in tables.items():
        for phrase in phrases:
            phrase_lemmas = _lemmas(phrase, language, edition) if len(phrase) > 1 else ()
            for rows in units(phrase):
                counterparts = _lemmas(rows, edition.other[language], edition)
                for row in rows:
                    for is_variant, reading in _confirmed_readings(row, language, edition):
                        form = "" if reading.borrowed_from else form_of(reading.word)
                        yield Use(file, row, groups[is_variant], reading, form, counterparts, phrase_lemmas)


def _lemmas(rows: list[Row], language: str, edition: Edition) -> tuple[str, ...]:
    lemmas = [reading.lemma for row in rows for _, reading in _confirmed_readings(row, language, edition)]
    return tuple(dict.fromkeys(lemma for lemma in lemmas if lemma and lemma not in MARKS))


def _confirmed_readings(row: Row, language: str, edition: Edition) -> list[tuple[bool, Reading]]:
    """The row's different readings that have a lemma or a sublemma, each with whether it is a variant."""
    # A row does not say which of the source's cells is the suggested one, so none of them is trusted.
    is_suggested = row.lemma_suggested if language == edition.translation.key else row.unconfirmed
    found: dict[tuple[bool, str, tuple[str, ...]], tuple[bool, Reading]] = {}
    for witness, reading in row.readings[language].items():
        is_variant = witness != MAIN
        if (reading.lemma or reading.sublemmas) and (is_variant or not is_suggested):
            found.setdefault((is_variant, reading.lemma, reading.sublemmas), (is_variant, reading))
    return list(found.values())
