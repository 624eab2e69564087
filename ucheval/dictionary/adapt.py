"""Adaptation: a phrase's rows become alignments, each of which holds all that one reference needs."""

import pickle
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache

from ucheval.model.address import Address, TextOrder
from ucheval.model.alignment import Alignment, Member, Spelling, Usage
from ucheval.model.edition import Edition, Witnesses
from ucheval.model.languages import GREEK, SLAVONIC
from ucheval.model.marks import MAIN, MARKS, NO_SOURCE, NOTHING, OMITTED, Source, split_sigla
from ucheval.model.rows import Phrase, Reading, Row

Lemmas = tuple[tuple[Member, ...], tuple[str, ...], str]  # members, shared sublemmas, relation


def units(phrase: Phrase) -> list[list[Row]]:
    """The sets of rows that are aligned as one: each grammatical row alone, and all the others together."""
    if len(phrase) == 1:
        return [phrase]
    lexical = [row for row in phrase if not row.grammatical]
    return [[row] for row in phrase if row.grammatical] + ([lexical] if lexical else [])


@dataclass
class AdaptedTable:
    phrases: list[Phrase]
    alignments: list[Alignment]
    _pickled: bytes = b""

    def __reduce__(self) -> tuple[object, ...]:
        """A table that one worker has read is sent on to another as it came: pickling it again would take a second."""
        return _unpickle, (self._pickled or pickle.dumps((self.phrases, self.alignments)),)


def _unpickle(data: bytes) -> AdaptedTable:
    phrases, alignments = pickle.loads(data)
    return AdaptedTable(phrases, alignments, data)


def adapt_table(phrases: list[Phrase], edition: Edition) -> AdaptedTable:
    order = TextOrder(edition.passages, [(row.address for phrase in phrases for row in phrase)])
    return AdaptedTable(phrases, [alignment for phrase in phrases for alignment in _adapt(phrase, edition, order)])


def _adapt(phrase: Phrase, edition: Edition, order: TextOrder) -> Iterator[Alignment]:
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
                yield Alignment(address, quotation, first, second, *others, tuple(rows))


def _usages(
    language: str, rows: Sequence[Row], phrase: Phrase, address: Address, witnesses: Witnesses
) -> tuple[Usage, ...]:
    """What each witness reads, the main one first. Variant witnesses that agree on the lemmas make one usage."""
    main = split_sigla(address.sigla) if address.sigla and language == SLAVONIC else (witnesses.main,)
    alone = len(phrase) == 1 or rows[0].grammatical
    if len(rows) == 1 and len(readings := rows[0].readings[language]) == 1 and MAIN in readings:
        reading = readings[MAIN]  # the short way for most rows: one lemma, and no variant
        if alone or not reading.sublemmas:
            words = reading.word if len(phrase) == 1 else words_of(MAIN, language, phrase)
            return _main_usage(language, main, words, reading)

    found = {witness for row in rows for witness, reading in row.readings[language].items() if reading.lemma}
    agreeing: dict[object, tuple[Lemmas, dict[str, list[str]]]] = {}
    for witness in (MAIN,) * (MAIN in found) + witnesses.in_order(found - {MAIN}):
        readings_of_witness = [row.readings[language][witness] for row in rows if witness in row.readings[language]]
        lemmas = _own_lemmas(readings_of_witness[0]) if alone else _gathered_lemmas(readings_of_witness)
        key = ([member[:2] for member in lemmas[0]], *lemmas[1:])
        spellings = agreeing.setdefault((witness == MAIN, *key[0], *key[1:]), (lemmas, {}))[1]
        spellings.setdefault(words_of(witness, language, phrase), []).append(witness)

    usages = []
    for lemmas, spellings in agreeing.values():
        sigla = [witness for group in spellings.values() for witness in group]
        spelled = tuple(Spelling(words, () if MAIN in group else tuple(group)) for words, group in spellings.items())
        usages.append(
            Usage(language, MAIN in sigla, main if MAIN in sigla else witnesses.in_order(sigla), spelled, *lemmas)
        )
    return tuple(usages)


@lru_cache(maxsize=50_000)
def _main_usage(language: str, main: Source, words: str, reading: Reading) -> tuple[Usage, ...]:
    return (Usage(language, True, main, (Spelling(words, ()),), *_own_lemmas(reading)),) if reading.lemma else ()


def words_of(witness: str, language: str, phrase: Phrase) -> str:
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


def _own_lemmas(reading: Reading) -> Lemmas:
    return (Member(reading.lemma, reading.sublemmas, reading.repetition),), reading.sublemmas, reading.relation


def _gathered_lemmas(readings: list[Reading]) -> Lemmas:
    """Sublemmas are gathered level by level, and empty levels closed up."""
    levels = (
        _distinct(r.sublemmas[level] for r in readings if level < len(r.sublemmas) and (level or not _keeps_own(r)))
        for level in range(max(len(reading.sublemmas) for reading in readings))
    )
    shared = tuple(filter(None, map(" ".join, levels)))
    members: list[Member] = []
    for reading in readings:
        if reading.lemma and not (reading.lemma in MARKS and any(m.lemma == reading.lemma for m in members)):
            own = reading.sublemmas[:1] if _keeps_own(reading) else ()
            members.append(Member(reading.lemma, own + shared, reading.repetition))
    members = [member for member in members if member.lemma != NOTHING] or members
    return tuple(members), shared, "".join(_distinct(reading.relation for reading in readings))


def _keeps_own(reading: Reading) -> bool:
    return bool(reading.own_sublemma and reading.lemma and reading.sublemmas and reading.sublemmas[0])


def _distinct(texts: Iterable[str]) -> list[str]:
    return list(dict.fromkeys(filter(None, texts)))
