"""Works out what each witness reads in each row of a phrase, for one of the four column groups."""

from collections.abc import Iterable
from functools import cache

from ucheval.model.edition import Group, Witnesses
from ucheval.model.language import Language
from ucheval.model.marks import GRAMMATICAL, MAIN, NO_SOURCE, OMITTED, SAME_WORD, SEE_BELOW, Sigla
from ucheval.model.rows import Reading
from ucheval.script.normalise import lemma_spelling
from ucheval.system.messages import tr
from ucheval.system.problems import quoted
from ucheval.table.cells import Item, split_relation
from ucheval.table.grid import Record
from ucheval.table.phrases import marked_sublemmas
from ucheval.table.word_cells import ByWitness, GroupCells, Reporter, WordReader

Texts = dict[str, str]  # This holds a lemma or a sublemma for each witness.


@cache
def _cache_of_readings(group: Group, language: Language, sigla: Sigla, default: Sigla) -> dict[object, ByWitness]:
    """Returns the cache of readings, whose keys are the cells of rows that stand alone.

    Words recur, and reading each anew would take a tenth of a run.
    """
    return {}


class GroupReader:
    """Reads the cells of one column group. The main text is read as a variant cell with one witness and no sigla."""

    def __init__(self, group: Group, witnesses: Witnesses, records: list[Record], report: Reporter) -> None:
        self.group = group
        self._witnesses = witnesses
        self._columns = group.columns
        self._cells = GroupCells(group, witnesses, report)
        self._words = WordReader(self._cells, records)
        sigla = tuple(witnesses.descriptions)
        self._known = _cache_of_readings(group, witnesses.language, sigla, witnesses.default_variants)

    def read(self, phrase: list[Record], grammatical: list[bool], stand_ins: Sigla) -> list[ByWitness]:
        """Returns the readings of each row of a phrase, by witness.

        The `stand_ins` carry the main text here, and so are no default variants.
        """
        record = phrase[0]
        word = record.cells.get(self.group.word, "")
        depends_on_other_rows = len(phrase) > 1 or record.filled or SAME_WORD in word or SEE_BELOW in word
        if depends_on_other_rows:
            return self._read_without_cache(phrase, grammatical, stand_ins)

        key = (stand_ins, *map(record.cells.get, self._columns))
        if key in self._known:
            if word:
                self._words.remember(self._known[key], record.number)
            return [self._known[key]]
        findings_before = self._cells.findings
        readings = self._read_without_cache(phrase, grammatical, stand_ins)
        if self._cells.findings == findings_before:  # a finding has to be made again for each row
            self._known[key] = readings[0]
        return readings

    def _read_without_cache(self, phrase: list[Record], grammatical: list[bool], stand_ins: Sigla) -> list[ByWitness]:
        if all(record.cells.keys().isdisjoint(self._columns) for record in phrase):
            return [{} for _ in phrase]
        default = self._default_witnesses(stand_ins)
        words = [self._words.read(record, default) for record in phrase]
        attested = _witnesses_in(words)
        lemmas = [
            self._read_lemmas(record, of_one_row, attested, default)
            for record, of_one_row in zip(phrase, words, strict=True)
        ]

        # A grammatical row's sublemmas stand under its own lemma; the other rows' under any of theirs.
        lexical = _witnesses_in(
            of_one_row for of_one_row, is_apart in zip(lemmas, grammatical, strict=True) if not is_apart
        )
        readings = []
        for record, own_words, own_lemmas, is_apart in zip(phrase, words, lemmas, grammatical, strict=True):
            lemmatised = tuple(own_lemmas) if is_apart else lexical
            readings.append(self._readings(record, own_words, own_lemmas, lemmatised))
        return readings

    def _default_witnesses(self, stand_ins: Sigla) -> Sigla:
        """Returns the witnesses that a reading without sigla belongs to."""
        if not self.group.variant:
            return (MAIN,)
        return tuple(siglum for siglum in self._witnesses.default_variants if siglum not in stand_ins)

    def _read_lemmas(self, record: Record, words: ByWitness, attested: Sigla, default: Sigla) -> Texts:
        """Returns each witness's lemma in a row.

        `attested` are the witnesses that have a word anywhere in the phrase.
        """
        if self.group.lemma not in record.cells:
            return {}
        unnamed = _holders_of_a_bare_lemma(words, record.cells[self.group.lemma]) if words else attested or default
        lemmas = self._read_texts_by_witness(record, self.group.lemma, unnamed)
        self._check_lemmas(record, words, lemmas, attested)
        return lemmas

    def _read_texts_by_witness(self, record: Record, column: int, unnamed: Iterable[str]) -> Texts:
        """Returns what a lemma or sublemma cell gives each witness.

        An item without sigla holds for those of `unnamed` that no other item names.
        """
        items = self._cells.items(record, column)
        is_lemma = column == self.group.lemma
        bare = [item.text for item in items if not item.sigla]
        if not is_lemma and bare and len(bare) == len(items):
            bare = [" / ".join(bare)]  # without sigla, a slash in a sublemma is just text

        texts = {witness: item.text for item in items for witness in item.sigla}
        remaining = [witness for witness in unnamed if witness not in texts]
        is_for_nobody = is_lemma and bool(bare) and not remaining
        if len(bare) > 1 or is_for_nobody or _is_contradictory(items):
            cause = tr("It is not clear which witness has which lemma in {cells}.", cells=quoted(record.cells[column]))
            remedy = tr("Give each lemma its sigla and each witness one lemma, and part the lemmas by /.")
            self._cells.report(column, record.number, "unclear-lemma", cause, remedy)
        if bare:
            texts |= dict.fromkeys(remaining, bare[0])
        return {witness: lemma_spelling(text) for witness, text in texts.items() if text}

    def _check_lemmas(self, record: Record, words: ByWitness, lemmas: Texts, attested: Sigla) -> None:
        column, row = self.group.lemma, record.number
        report = self._cells.report
        lacking = [witness for witness in self._cells.sigla(record, column) if witness not in attested]
        if lacking:
            cause = tr(
                "The lemma is given for {lacking}, but the word cell has no reading for that.", lacking="".join(lacking)
            )
            report(column, row, "lemma-sigla", cause, tr("Make the sigla of the two cells agree."))
        elif not attested and any(map(self._witnesses.language.is_word, lemmas.values())):
            report(column, row, "no-word", tr("The lemma has no word."), tr("Type the word, or clear the lemma."))

        omitting = [witness for witness, reading in words.items() if reading.word == OMITTED]
        if self.group.variant and any(lemmas.get(witness, OMITTED) != OMITTED for witness in omitting):
            cause = tr("The lemma also holds for a witness that reads om.")
            report(column, row, "lemma-for-omission", cause, tr("Put the sigla that it is meant for after it."))

    def _read_sublemma_cell(self, record: Record, column: int, unnamed: Iterable[str], lemmatised: Sigla) -> Texts:
        """Returns each witness's sublemma in one cell, and reports a sublemma that has no lemma to stand under."""
        if column not in record.cells:
            return {}
        level = self._read_texts_by_witness(record, column, unnamed)
        named = set(self._cells.sigla(record, column))
        if level.keys().isdisjoint(lemmatised) or not named.issubset(lemmatised):
            cause = tr("The sublemma {cells} has no lemma to stand under.", cells=quoted(record.cells[column]))
            remedy = tr("Give the word its lemma, or clear the sublemma.")
            if named:
                remedy = tr("Give the word its lemma for the same witnesses, or clear the sublemma.")
            self._cells.report(column, record.number, "sublemma-without-lemma", cause, remedy)
        return level

    def _readings(self, record: Record, words: ByWitness, lemmas: Texts, lemmatised: Sigla) -> ByWitness:
        unnamed = lemmas or words or lemmatised
        levels = [self._read_sublemma_cell(record, column, unnamed, lemmatised) for column in self.group.sublemmas]
        first_is_filled = marked_sublemmas(record, self.group)[:1] == [True]
        readings = {}
        for witness in _witnesses_in([words, lemmas, *levels]):
            reading = words.get(witness, Reading())._replace(lemma=lemmas.get(witness, ""))
            typed = [level.get(witness, "") for level in levels]
            readings[witness] = _with_sublemmas(reading, typed, first_is_filled)
        return readings


def _witnesses_in(cells: Iterable[Iterable[str]]) -> Sigla:
    """Returns the witnesses of these cells, each once, in the order in which they are met."""
    return tuple({witness: None for by_witness in cells for witness in by_witness})


def _holders_of_a_bare_lemma(words: ByWitness, lemma: str) -> Sigla:
    """Returns the witnesses that a lemma without sigla belongs to.

    These are all those of the word cell, except those that lack the passage, which have a lemma only if it is Ø too.
    """
    present = tuple(witness for witness, reading in words.items() if reading.word != NO_SOURCE or witness == MAIN)
    if not present and lemma == NO_SOURCE:
        return tuple(words)
    return present


def _is_contradictory(items: tuple[Item, ...]) -> bool:
    """Tells whether sigla stand without a text, or one witness is given two texts."""
    named = [witness for item in items for witness in item.sigla]
    return not all(item.text for item in items) or len(named) > len(set(named))


def _with_sublemmas(reading: Reading, typed: list[str], first_is_filled: bool) -> Reading:
    """Returns the reading with its sublemmas and relation marks.

    `typed` has a text for each sublemma column. A relation mark before one is no part of it.
    """
    marks, sublemmas = [], []
    for text in typed:
        mark, sublemma = split_relation(text)
        marks.append(mark)
        sublemmas.append(sublemma)
    # The paper has a filled gramm. as the first sublemma, where the real tables have it as the second.
    is_as_in_paper = first_is_filled and sublemmas[0] == GRAMMATICAL
    if is_as_in_paper:
        sublemmas = ["", *filter(None, sublemmas)]
    while sublemmas and not sublemmas[-1]:
        sublemmas.pop()
    return reading._replace(
        sublemmas=tuple(sublemmas),
        relation="".join(dict.fromkeys(marks)),
        own_sublemma=first_is_filled and not is_as_in_paper,
    )
