"""Does the step of adaptation: a phrase's rows become alignments, each of which holds all that one reference needs."""

import pickle
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from enum import Flag, auto
from functools import cached_property, lru_cache
from typing import NamedTuple

from ucheval.model.address import Address, TextOrder
from ucheval.model.alignment import Alignment, Member, Spelling, Usage
from ucheval.model.edition import Edition, Witnesses
from ucheval.model.language import Language
from ucheval.model.marks import MAIN, MARKS, NO_SOURCE, NOTHING, OMITTED, Sigla, split_sigla
from ucheval.model.rows import Phrase, Reading, Row


class Wanted(Flag):
    """The parts of a table that a command needs. The rest is not made, or does not pass between processes."""

    NOTHING = 0
    ALIGNMENTS = auto()  # This is enough for the printed indices.
    ROWS = auto()  # This is enough to learn suggestions from.
    ALL = ALIGNMENTS | ROWS


class _Testimony(NamedTuple):
    """The words and the readings that one witness has in the rows that are aligned as one."""

    witness: str
    words: str
    readings: tuple[Reading, ...]


@dataclass(eq=False)
class AdaptedTable:
    """One table after adaptation, with its phrases, its addresses and its alignments."""

    phrases: list[Phrase]
    addresses: list[Address]  # These are the addresses of its rows, in their order.
    alignments: list[Alignment]
    pickled: bytes = b""

    @cached_property
    def by_lemma(self) -> dict[str, dict[str, list[Alignment]]]:
        """Returns, for each language, the alignments in which each lemma stands."""
        by_language: dict[str, dict[str, list[Alignment]]] = {}
        for alignment in self.alignments:
            for usage in (alignment.translation, alignment.source):
                of_language = by_language.setdefault(usage.language, {})
                for lemma in set(usage.lemmas):
                    of_language.setdefault(lemma, []).append(alignment)
        return by_language

    def __reduce__(self) -> tuple[object, ...]:
        """A table that one worker has read is sent on to another as it came: pickling it again would take a second."""
        return _unpickle, (self.pickled or pickle.dumps((self.phrases, self.addresses, self.alignments)),)


def _unpickle(data: bytes) -> AdaptedTable:
    phrases, addresses, alignments = pickle.loads(data)
    return AdaptedTable(phrases, addresses, alignments, data)


def adapt_table(phrases: list[Phrase], edition: Edition, wanted: Wanted) -> AdaptedTable:
    """Makes the alignments of a table's phrases, and keeps the parts that are wanted."""
    addresses = [row.address for phrase in phrases for row in phrase]
    order = TextOrder(edition.passages, [addresses])
    with_rows = Wanted.ROWS in wanted
    alignments: list[Alignment] = []
    if Wanted.ALIGNMENTS in wanted:
        for phrase in phrases:
            alignments += _alignments_of_phrase(phrase, edition, order, with_rows)
    return AdaptedTable(phrases if with_rows else [], addresses, alignments)


def units(phrase: Phrase) -> list[list[Row]]:
    """Splits a phrase into the sets of rows that are aligned as one: each grammatical row alone, and all the others
    together.
    """
    if len(phrase) == 1:
        return [phrase]
    row_sets = [[row] for row in phrase if row.grammatical]
    lexical = [row for row in phrase if not row.grammatical]
    if lexical:
        row_sets.append(lexical)
    return row_sets


def _alignments_of_phrase(phrase: Phrase, edition: Edition, order: TextOrder, with_rows: bool) -> Iterator[Alignment]:
    """Pairs every lemmatised usage of the translation with every lemmatised usage of the source."""
    for rows in units(phrase):
        # A grammatical row keeps its own address. The others take the span of the whole phrase.
        addressed = rows if rows[0].grammatical else phrase
        address = order.span([row.address for row in addressed])
        quotation = any(row.quotation for row in addressed)
        translations = _usages(edition.witnesses[edition.translation.key], rows, phrase, address, in_source=False)
        sources = _usages(edition.witnesses[edition.source.key], rows, phrase, address, in_source=True)
        kept_rows = tuple(rows) if with_rows else ()
        for translation in translations:
            for source in sources:
                yield Alignment(
                    address,
                    quotation,
                    translation,
                    source,
                    _other_usages(translations, translation),
                    _other_usages(sources, source),
                    kept_rows,
                )


def _other_usages(usages: tuple[Usage, ...], own: Usage) -> tuple[Usage, ...]:
    return tuple([usage for usage in usages if usage is not own])


def _usages(
    witnesses: Witnesses, rows: Sequence[Row], phrase: Phrase, address: Address, in_source: bool
) -> tuple[Usage, ...]:
    """Returns the usages of one language in these rows, that of the main text first."""
    language = witnesses.language
    readings: dict[str, list[Reading]] = {}
    for row in rows:
        for witness, reading in row.readings[language.key].items():
            readings.setdefault(witness, []).append(reading)

    in_order = [MAIN] if MAIN in readings else []
    if len(readings) > len(in_order):
        in_order += witnesses.in_order(readings.keys() - {MAIN})
    testimonies = []
    for witness in in_order:
        words = _words_of(witness, language.key, phrase)
        testimonies.append(_Testimony(witness, words, tuple(readings[witness])))

    # In 1/W168a25 the main text of the translation is that of W.
    main_sigla = split_sigla(address.sigla) if address.sigla and not in_source else (witnesses.main,)
    stands_alone = len(phrase) == 1 or rows[0].grammatical
    return _merge_agreeing_witnesses(language, in_source, main_sigla, stands_alone, *testimonies)


def _words_of(witness: str, language: str, phrase: Phrase) -> str:
    """Returns a witness's words for a whole phrase.

    A word that serves two rows is written once, and so is a run of om.
    """
    words: list[str] = []
    rows_given: set[int] = set()
    for row in phrase:
        reading = row.readings[language].get(witness)
        if reading is None or not reading.word:
            continue
        stands_in_row = reading.borrowed_from or row.number
        repeats_a_mark = reading.word in (OMITTED, NO_SOURCE) and words[-1:] == [reading.word]
        if stands_in_row not in rows_given and not repeats_a_mark:
            words.append(reading.word)
        rows_given.add(stands_in_row)
    return " ".join(words)


@lru_cache(maxsize=50_000)  # Equal usages are then one object, which saves a tenth of the memory.
def _merge_agreeing_witnesses(
    language: Language, in_source: bool, main_sigla: Sigla, stands_alone: bool, *testimonies: _Testimony
) -> tuple[Usage, ...]:
    """Makes one usage of the variant witnesses that agree on the lemmas.

    The main text always has a usage of its own.
    """
    usages: dict[object, Usage] = {}
    for witness, words, readings in testimonies:
        if not any(reading.lemma for reading in readings):
            continue
        is_main = witness == MAIN
        sublemmas = readings[0].sublemmas if stands_alone else _shared_sublemmas(readings)
        relation = "".join(_distinct(reading.relation for reading in readings))
        usage = Usage(
            language=language.key,
            in_source=in_source,
            main=is_main,
            sigla=main_sigla if is_main else (witness,),
            spellings=(Spelling(words, () if is_main else (witness,)),),
            members=_members(readings, sublemmas, stands_alone),
            sublemmas=sublemmas,
            labels=tuple(filter(language.is_label, sublemmas)),
            relation=relation,
        )
        lemmas = tuple((member.lemma, member.sublemmas) for member in usage.members)
        agreed_on = (is_main, lemmas, sublemmas, usage.relation)
        usages[agreed_on] = _with_witness(usages[agreed_on], witness, words) if agreed_on in usages else usage
    return tuple(usages.values())


def _with_witness(usage: Usage, witness: str, words: str) -> Usage:
    """Returns the usage with one more witness, whose spelling may be a new one."""
    sigla_by_words = dict(usage.spellings)
    sigla_by_words[words] = (*sigla_by_words.get(words, ()), witness)
    spellings = tuple(Spelling(*spelling) for spelling in sigla_by_words.items())
    return usage._replace(sigla=(*usage.sigla, witness), spellings=spellings)


def _shared_sublemmas(readings: Sequence[Reading]) -> tuple[str, ...]:
    """Gathers the sublemmas of a phrase's rows level by level, and closes up the empty levels."""
    levels: dict[int, list[str]] = {}
    for reading in readings:
        for level, sublemma in enumerate(reading.sublemmas):
            is_kept_apart = level == 0 and _keeps_own_sublemma(reading)
            if not is_kept_apart:
                levels.setdefault(level, []).append(sublemma)
    joined = [" ".join(_distinct(levels[level])) for level in sorted(levels)]
    return tuple(filter(None, joined))


def _members(readings: Sequence[Reading], shared: tuple[str, ...], stands_alone: bool) -> tuple[Member, ...]:
    """Returns a member for each lemma, so that each gets its own entry.

    A mark is named once, and ₓ only where the phrase has nothing else.
    """
    members: list[Member] = []
    for reading in readings:
        is_named_already = reading.lemma in MARKS and any(member.lemma == reading.lemma for member in members)
        if not reading.lemma or is_named_already:
            continue
        own_sublemma = reading.sublemmas[:1] if _keeps_own_sublemma(reading) and not stands_alone else ()
        members.append(Member(reading.lemma, own_sublemma + shared, reading.repetition))
    words = [member for member in members if member.lemma != NOTHING]
    return tuple(words or members)


def _keeps_own_sublemma(reading: Reading) -> bool:
    """Tells whether the first sublemma has a fill.

    It then stands above the phrase in its own word's entry, and nowhere else.
    """
    return bool(reading.own_sublemma and reading.lemma and reading.sublemmas and reading.sublemmas[0])


def _distinct(texts: Iterable[str]) -> list[str]:
    return list(dict.fromkeys(filter(None, texts)))
