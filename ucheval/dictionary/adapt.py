"""Adaptation: a phrase's rows become alignments, each of which holds all that one reference needs."""

import pickle
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from enum import Flag, auto
from functools import lru_cache
from typing import NamedTuple

from ucheval.model.address import Address, TextOrder
from ucheval.model.alignment import Alignment, Member, Spelling, Usage
from ucheval.model.edition import Edition, Witnesses
from ucheval.model.languages import GREEK, SLAVONIC
from ucheval.model.marks import MAIN, MARKS, NO_SOURCE, NOTHING, OMITTED, Source, split_sigla
from ucheval.model.rows import Phrase, Reading, Row


class Wanted(Flag):
    """What a command needs of the tables. The rest is not made, or does not pass between processes."""

    NOTHING = 0
    ALIGNMENTS = auto()  # enough for the printed indices
    ROWS = auto()  # enough to learn suggestions from
    ALL = ALIGNMENTS | ROWS


class _Testimony(NamedTuple):
    """What one witness has in the rows that are aligned as one."""

    witness: str
    words: str
    readings: tuple[Reading, ...]


class _Lemmas(NamedTuple):
    members: tuple[Member, ...]
    shared: tuple[str, ...]  # sublemmas
    relation: str


def units(phrase: Phrase) -> list[list[Row]]:
    """The sets of rows that are aligned as one: each grammatical row alone, and all the others together."""
    if len(phrase) == 1:
        return [phrase]
    lexical = [row for row in phrase if not row.grammatical]
    return [[row] for row in phrase if row.grammatical] + ([lexical] if lexical else [])


@dataclass
class AdaptedTable:
    phrases: list[Phrase]
    addresses: list[Address]  # of its rows, in their order
    alignments: list[Alignment]
    pickled: bytes = b""

    def __reduce__(self) -> tuple[object, ...]:
        """A table that one worker has read is sent on to another as it came: pickling it again would take a second."""
        return _unpickle, (self.pickled or pickle.dumps((self.phrases, self.addresses, self.alignments)),)


def _unpickle(data: bytes) -> AdaptedTable:
    phrases, addresses, alignments = pickle.loads(data)
    return AdaptedTable(phrases, addresses, alignments, data)


def adapt_table(phrases: list[Phrase], edition: Edition, wanted: Wanted) -> AdaptedTable:
    addresses = [row.address for phrase in phrases for row in phrase]
    order, with_rows = TextOrder(edition.passages, [addresses]), Wanted.ROWS in wanted
    to_adapt = phrases if Wanted.ALIGNMENTS in wanted else []
    alignments = [alignment for phrase in to_adapt for alignment in _adapt(phrase, edition, order, with_rows)]
    return AdaptedTable(phrases if with_rows else [], addresses, alignments)


def _adapt(phrase: Phrase, edition: Edition, order: TextOrder, with_rows: bool) -> Iterator[Alignment]:
    """Every lemmatised Slavonic usage paired with every lemmatised Greek one."""
    for rows in units(phrase):
        whole = rows if rows[0].grammatical else phrase
        address = order.span([row.address for row in whole])
        quotation = any(row.quotation for row in whole)
        slavonic = _usages(SLAVONIC, rows, phrase, address, edition.witnesses[SLAVONIC])
        greek = _usages(GREEK, rows, phrase, address, edition.witnesses[GREEK])
        for i, first in enumerate(slavonic):
            for j, second in enumerate(greek):
                others = slavonic[:i] + slavonic[i + 1 :], greek[:j] + greek[j + 1 :]
                yield Alignment(address, quotation, first, second, *others, tuple(rows) if with_rows else ())


def _usages(
    language: str, rows: Sequence[Row], phrase: Phrase, address: Address, witnesses: Witnesses
) -> tuple[Usage, ...]:
    """What each witness reads, the main one first."""
    by_witness: dict[str, list[Reading]] = {}
    for row in rows:
        for witness, reading in row.readings[language].items():
            by_witness.setdefault(witness, []).append(reading)
    variants = witnesses.in_order(by_witness.keys() - {MAIN}) if by_witness.keys() != {MAIN} else ()
    testimonies = [
        _Testimony(witness, _words_of(witness, language, phrase), tuple(by_witness[witness]))
        for witness in (MAIN, *variants)
        if witness in by_witness
    ]
    main = split_sigla(address.sigla) if address.sigla and language == SLAVONIC else (witnesses.main,)
    return _agreeing(language, main, len(phrase) == 1 or rows[0].grammatical, *testimonies)


@lru_cache(maxsize=50_000)  # equal usages are then one object, which saves a tenth of the memory
def _agreeing(language: str, main: Source, alone: bool, *testimonies: _Testimony) -> tuple[Usage, ...]:
    """Variant witnesses that agree on the lemmas make one usage. The main text is always its own."""
    groups: dict[object, list[_Testimony]] = {}
    for testimony in testimonies:
        if any(reading.lemma for reading in testimony.readings):
            lemmas = _lemmas(testimony.readings, alone)
            members = tuple((member.lemma, member.sublemmas) for member in lemmas.members)
            groups.setdefault((testimony.witness == MAIN, members, lemmas.shared, lemmas.relation), []).append(
                testimony
            )
    usages = []
    for group in groups.values():
        is_main = group[0].witness == MAIN
        spellings = tuple(
            Spelling(words, () if is_main else tuple(found.witness for found in group if found.words == words))
            for words in dict.fromkeys(found.words for found in group)
        )
        source = main if is_main else tuple(found.witness for found in group)
        usages.append(Usage(language, is_main, source, spellings, *_lemmas(group[0].readings, alone)))
    return tuple(usages)


def _words_of(witness: str, language: str, phrase: Phrase) -> str:
    """A witness's reading of a whole phrase. A word that serves two rows is written once."""
    words: list[str] = []
    given: set[int] = set()
    for row in phrase:
        reading = row.readings[language].get(witness)
        if reading and reading.word and (origin := reading.borrowed_from or row.number) not in given:
            given.add(origin)
            if not (reading.word in (OMITTED, NO_SOURCE) and words[-1:] == [reading.word]):
                words.append(reading.word)
    return " ".join(words)


def _lemmas(readings: Sequence[Reading], alone: bool) -> _Lemmas:
    """In a phrase, sublemmas are gathered level by level, and empty levels closed up."""
    if alone:
        (only,) = readings
        return _Lemmas((Member(only.lemma, only.sublemmas, only.repetition),), only.sublemmas, only.relation)
    levels = (
        _distinct(r.sublemmas[level] for r in readings if level < len(r.sublemmas) and (level or not _keeps_own(r)))
        for level in range(max(len(reading.sublemmas) for reading in readings))
    )
    shared = tuple(filter(None, map(" ".join, levels)))
    members: list[Member] = []
    for reading in readings:
        if reading.lemma and not (reading.lemma in MARKS and any(m.lemma == reading.lemma for m in members)):
            own = (reading.sublemmas[0],) if _keeps_own(reading) else ()
            members.append(Member(reading.lemma, own + shared, reading.repetition))
    members = [member for member in members if member.lemma != NOTHING] or members
    return _Lemmas(tuple(members), shared, "".join(_distinct(reading.relation for reading in readings)))


def _keeps_own(reading: Reading) -> bool:
    return bool(reading.own_sublemma and reading.lemma and reading.sublemmas and reading.sublemmas[0])


def _distinct(texts: Iterable[str]) -> list[str]:
    return list(dict.fromkeys(filter(None, texts)))
