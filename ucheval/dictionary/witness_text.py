"""What each witness reads. The parallel text, the concordances, the corpus and the agreements are views of this."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property, lru_cache
from itertools import pairwise
from typing import NamedTuple

from ucheval.model.address import Address, TextOrder, follows
from ucheval.model.edition import Edition, Witnesses
from ucheval.model.language import Language
from ucheval.model.marks import MAIN, MARKS, NO_SOURCE, OMITTED, SAME_WORD, SEE_BELOW, Sigla, split_sigla
from ucheval.model.rows import Phrase, Reading, Row

_ADDED = "+"
_LETTER = re.compile(r"[^\W_]|[\ue000-\uf8ff]")


class Wording(NamedTuple):
    """What a witness has in one row."""

    words: str = ""  # as typed, but without marks, labels and sigla
    lemmas: tuple[str, ...] = ()
    sign: str = ""  # where there are no words, what the table has for them: om., Ø, ₓ, = or a label
    stands_at: int = 0  # where its word stands in another row, that row's number
    forms: tuple[str, ...] = ()


_NO_TEXT = Wording(sign=NO_SOURCE)


class TextLine(NamedTuple):
    address: Address
    rows: list[Row]
    after_gap: bool  # the tables leave out the lines before it
    fuller: str  # the manuscript's whole line, where the table has rows for only some of its words


@lru_cache(maxsize=50_000)
def forms_in(words: str, language: Language) -> tuple[str, ...]:
    """Without punctuation, as they are counted and sought."""
    return tuple([language.form(word) for word in words.split() if _LETTER.search(word)])


@lru_cache(maxsize=50_000)
def words_in(cell: str, witnesses: Witnesses) -> str:
    tokens = cell.removeprefix(_ADDED).split()
    # In a passage that is added from other witnesses, the main word is typed with their sigla.
    if len(tokens) > 1 and tokens[-1].isascii() and witnesses.knows(split_sigla(tokens[-1])):
        tokens.pop()
    return " ".join(
        word for word in tokens if word not in (*MARKS, SAME_WORD, SEE_BELOW) and not witnesses.language.is_label(word)
    )


@lru_cache(maxsize=50_000)
def _wording(reading: Reading | None, witnesses: Witnesses, is_repeated: bool) -> Wording:
    if reading is None:
        return Wording()
    lemmas = (reading.lemma,) if reading.lemma else ()
    if reading.borrowed_from:
        return Wording("", lemmas, SAME_WORD if is_repeated else "", reading.borrowed_from)
    words = words_in(reading.word, witnesses)
    return Wording(
        words, lemmas, "" if words else reading.word or reading.lemma, 0, forms_in(words, witnesses.language)
    )


class WitnessTexts:
    """In one language. `MAIN` is the main text, whichever manuscript carries it."""

    def __init__(self, language: str, tables: Iterable[Sequence[Phrase]], edition: Edition) -> None:
        self.language, self._witnesses, self._other = language, edition.witnesses[language], edition.other[language]
        self._is_translation = language == edition.translation.key
        self._main: dict[Row, Wording] = {}
        self.departures: dict[Row, dict[str, Wording]] = {}  # where a variant cell decides what a witness reads
        self.passages: list[list[Row]] = []  # the phrases that have variants, joined where an arrow leads on
        self._stand_ins: set[str] = set()
        for phrases in tables:
            for phrase in phrases:
                for row in phrase:
                    self._main[row] = self._in_cell(row, MAIN)
                    if row.address.sigla and self._is_translation:
                        self._stand_ins.update(split_sigla(row.address.sigla))
            for passage in self._joined(phrases):
                self.passages.append([row for phrase in passage for row in phrase])
                for phrase in passage:
                    self._add_departures(phrase, passage[-1][-1].number)

    def _in_cell(self, row: Row, siglum: str) -> Wording:
        reading = row.readings[self.language].get(siglum)
        return _wording(reading, self._witnesses, reading is not None and reading.borrowed_from < row.number)

    def _joined(self, phrases: Sequence[Phrase]) -> Iterator[list[Phrase]]:
        passage: list[Phrase] = []
        for phrase in phrases:
            if not any(siglum != MAIN for row in phrase for siglum in row.readings[self.language]):
                continue
            if passage and not self._points_on(passage[-1][-1], phrase[0]):
                yield passage
                passage = []
            passage.append(phrase)
        if passage:
            yield passage

    def _points_on(self, row: Row, below: Row) -> bool:
        arrows = (reading.borrowed_from for reading in row.readings[self.language].values())
        return below.number == row.number + 1 and any(end >= below.number for end in arrows)

    def _add_departures(self, phrase: Phrase, last_row: int) -> None:
        for siglum in {siglum: None for row in phrase for siglum in row.readings[self.language] if siglum != MAIN}:
            readings = [row.readings[self.language].get(siglum) for row in phrase]
            given = [reading for reading in readings if reading]
            replaces = any(found.word and not found.word.startswith(_ADDED) for found in given)
            # With a lemma in a phrase, the variant column gives all that the witness has for it.
            is_whole = replaces and any(found.lemma for found in given)
            for row, reading in zip(phrase, readings, strict=True):
                own, main = self._in_cell(row, siglum), self._main[row]
                if reading and reading.word.startswith(_ADDED):
                    if not reading.borrowed_from:
                        self._depart(row, siglum, _added(own, main))
                # An arrow that leads to no reading leaves the main word standing.
                elif is_whole or (reading and reading.word and reading.borrowed_from <= last_row):
                    self._depart(row, siglum, own)

    def _depart(self, row: Row, siglum: str, wording: Wording) -> None:
        self.departures.setdefault(row, {})[siglum] = wording

    def reads(self, siglum: str, row: Row) -> Wording:
        if siglum == MAIN:
            return self._main[row]
        if row in self.departures and siglum in self.departures[row]:
            return self.departures[row][siglum]
        return _NO_TEXT if self.has_gap(siglum, row) else self._main[row]

    def has_gap(self, siglum: str, row: Row) -> bool:
        """Where the address names other witnesses, the main one has no text."""
        stand_ins = row.address.sigla if self._is_translation else ""
        return bool(stand_ins) and siglum == self._witnesses.main and siglum not in split_sigla(stand_ins)

    def words(self, siglum: str, rows: Iterable[Row]) -> str:
        return " ".join(filter(None, [self.reads(siglum, row).words for row in rows]))

    def differences(self, row: Row) -> dict[str, Wording]:
        """The witnesses that do not simply read the main text here."""
        departures = self.departures.get(row, {})
        is_gap = row.address.sigla and self.has_gap(self._witnesses.main, row)
        return {self._witnesses.main: _NO_TEXT} | departures if is_gap else departures

    @cached_property
    def sigla(self) -> Sigla:
        """The main witness, and all of which the tables speak."""
        departing = {siglum for by_witness in self.departures.values() for siglum in by_witness}
        return self._witnesses.in_order({self._witnesses.main, *departing, *self._stand_ins})

    def agreeing(self, row: Row) -> list[Sigla]:
        """The sets of witnesses that have the same words or the same lemmas here, against the main text."""
        alike: dict[object, list[str]] = {}
        for siglum, wording in self.departures.get(row, {}).items():
            lacks = wording.sign if wording.sign in (OMITTED, NO_SOURCE) else ""
            for shared in filter(None, [" ".join(wording.forms) or lacks, wording.lemmas]):
                alike.setdefault(shared, []).append(siglum)
        return list(dict.fromkeys(tuple(sigla) for sigla in alike.values() if len(sigla) > 1))

    def unindexed(self, phrases: Iterable[Phrase]) -> Iterator[tuple[Row, str]]:
        """The rows and witnesses whose own words are in no entry, for want of a lemma or of a counterpart."""
        for phrase in phrases:
            own, others = (
                {siglum for row in phrase for siglum, found in row.readings[language].items() if found.lemma}
                for language in (self.language, self._other)
            )
            for row in phrase:
                for siglum, reading in row.readings[self.language].items():
                    if not (others and siglum in own) and reading.word and self.reads(siglum, row).forms:
                        yield row, siglum


def _added(addition: Wording, main: Wording) -> Wording:
    """It stands after the row's main word."""
    kept = main.lemmas if main.words or main.stands_at else ()
    return Wording(f"{main.words} {addition.words}".strip(), kept + addition.lemmas, forms=main.forms + addition.forms)


class RunningText:
    """The lines of the manuscript in their order, and what each witness reads in them."""

    def __init__(self, tables: Sequence[Sequence[Phrase]], order: TextOrder, edition: Edition) -> None:
        rows: dict[Address, list[Row]] = {}
        for row in (row for phrases in tables for phrase in phrases for row in phrase):
            rows.setdefault(row.address.start, []).append(row)
        addresses = sorted(rows, key=order.key)
        gaps = [False, *(not follows(_last_line(rows[above]), line) for above, line in pairwise(addresses))]
        self.lines = [
            TextLine(address, rows[address], gap, _fuller(rows[address]))
            for address, gap in zip(addresses, gaps, strict=False)
        ]
        self.texts = {language: WitnessTexts(language, tables, edition) for language in edition.languages}

    def reading(self, language: str, siglum: str = MAIN) -> Iterator[tuple[Address, str]]:
        """Each line in which the witness has words."""
        texts = self.texts[language]
        own = {row.address.start for row, by_witness in texts.departures.items() if siglum in by_witness}
        for line, main in zip(self.lines, self._main_lines[language], strict=True):
            if words := texts.words(siglum, line.rows) if line.address.sigla or line.address in own else main:
                yield line.address, words

    @cached_property
    def _main_lines(self) -> dict[str, list[str]]:
        """There may be fifty witnesses, and most lines are the same in all."""
        return {name: [texts.words(MAIN, line.rows) for line in self.lines] for name, texts in self.texts.items()}


def _fuller(rows: list[Row]) -> str:
    line = max((row.line for row in rows), key=len)
    return line if sum(1 for word in line.split() if _LETTER.search(word)) > len(rows) + 1 else ""


def _last_line(rows: list[Row]) -> Address:
    """The last word may have a span for its address."""
    return rows[-1].address.lines[-1]
