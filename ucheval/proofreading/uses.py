"""Every confirmed use of a lemma, with its cell and with what stands opposite it."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from ucheval.dictionary.adapt import units
from ucheval.model.edition import Edition, Group
from ucheval.model.marks import MAIN, MARKS
from ucheval.model.rows import Phrase, Reading, Row
from ucheval.office.sheet import cell_name
from ucheval.proofreading.words import NO_FORM, Form, form_of
from ucheval.system.problems import Place

_MOST_COMPARED = 3  # So many cells are enough to show how a word is usually treated.
_SCRIBES_ERROR = "err."  # The editor knows that such a row's word is not its lemma's: `err. се pro не`.


@dataclass(slots=True, eq=False)
class Use:
    """A lemma in one cell. Variant witnesses that agree on it make one use."""

    file: str
    row: Row
    phrase: Phrase
    group: Group
    reading: Reading
    lemma: str  # It is empty for a mark such as om., and where a phrase's row has only a sublemma.
    form: Form
    counterparts: tuple[str, ...]  # These are the other language's lemmas in the row or phrase, without marks.

    @property
    def stands_alone(self) -> bool:
        """Tells whether the word is outside any phrase."""
        return len(self.phrase) == 1

    @property
    def is_explained_by_the_editor(self) -> bool:
        """Tells whether the row has a relation mark or `err.` in either language, and so is known to be unusual."""
        readings = [reading for side in self.row.readings.values() for reading in side.values()]
        return any(reading.relation or _is_a_scribes_error(reading) for reading in readings)

    @property
    def place(self) -> Place:
        return self.place_in(self.group.lemma)

    def place_in(self, column: int) -> Place:
        return Place(self.file, cell_name(column, self.row.number))

    def readings_of_the_phrase(self) -> list[Reading]:
        """Returns the readings in this use's language, for all the rows and witnesses of its phrase."""
        return [reading for row in self.phrase for reading in row.readings[self.group.language].values()]


def places_of(uses: Iterable[Use]) -> list[Place]:
    """Returns the lemma cells of the uses, each once."""
    return list(dict.fromkeys(use.place for use in uses))


def examples(uses: Sequence[Use]) -> tuple[Place, ...]:
    """Returns the lemma cells of a few of the uses."""
    return tuple(places_of(uses[position] for position in sample_positions(len(uses))))


def sample_positions(count: int) -> range:
    """Picks a few positions in a list of this length, evenly spaced so that they show several sermons."""
    step = max(1, count // _MOST_COMPARED)
    return range(0, count, step)[:_MOST_COMPARED]


def uses_in(tables: dict[str, list[Phrase]], edition: Edition) -> Iterator[Use]:
    """Yields the uses of both languages in the tables' order. `tables` has each workbook's phrases by its path."""
    for file, phrases in tables.items():
        for phrase in phrases:
            for rows in units(phrase):
                yield from _uses_in_unit(file, phrase, rows, edition)


def _uses_in_unit(file: str, phrase: Phrase, rows: list[Row], edition: Edition) -> list[Use]:
    """Returns the uses in some rows that are aligned as one."""
    uses = []
    lemmas: dict[str, dict[str, None]] = {language: {} for language in edition.languages}
    for group in edition.columns.groups:
        language = edition.languages[group.language]
        for row in rows:
            for reading in _confirmed_readings(row, group, edition):
                lemma = "" if reading.lemma in MARKS else reading.lemma
                has_own_word = not reading.borrowed_from and not _is_a_scribes_error(reading)
                form = form_of(reading.word, language) if has_own_word else NO_FORM
                uses.append(Use(file, row, phrase, group, reading, lemma, form, ()))
                if lemma:
                    lemmas[group.language][lemma] = None
    for use in uses:
        use.counterparts = tuple(lemmas[edition.other[use.group.language]])
    return uses


def _confirmed_readings(row: Row, group: Group, edition: Edition) -> Iterable[Reading]:
    """Returns the different confirmed readings in a group's columns that have a lemma or a sublemma.

    The translation's main lemma is the only suggestion that is left in a row when its table is read.
    """
    if row.lemma_suggested and not group.variant and group.language == edition.translation.key:
        return ()
    readings: dict[tuple[str, tuple[str, ...]], Reading] = {}
    for witness, reading in row.readings[group.language].items():
        is_variant = witness != MAIN
        if is_variant == group.variant and (reading.lemma or reading.sublemmas):
            readings.setdefault((reading.lemma, reading.sublemmas), reading)
    return readings.values()


def _is_a_scribes_error(reading: Reading) -> bool:
    return any(text.startswith(_SCRIBES_ERROR) for text in (reading.lemma, *reading.sublemmas))
