"""Works out what each witness reads in each row of a phrase, for one column group."""

from collections.abc import Callable, Iterable
from functools import cache
from typing import NamedTuple

from ucheval.model.edition import Group, Witnesses
from ucheval.model.marks import GRAMMATICAL, MAIN, MARKS, NO_SOURCE, OMITTED, SAME_WORD, SEE_BELOW, Source, is_label
from ucheval.model.rows import Reading
from ucheval.script.normalise import lemma_spelling
from ucheval.system.messages import tr
from ucheval.system.problems import quoted
from ucheval.table.cells import Item, cell_items, mistyped_sigla, split_relation
from ucheval.table.grid import Record
from ucheval.table.phrases import marked_sublemmas

Reporter = Callable[[int, int, str, str, str], None]  # column, row, code, cause, remedy


class Attested(NamedTuple):
    word: str
    borrowed_from: int = 0  # the row, where `=` or `↓` points to another


Words = dict[str, Attested]  # by witness
Readings = list[dict[str, Reading]]  # for each row of a phrase, by witness


@cache
def _already_read(group: Group, sigla: Source, default: Source) -> dict[object, tuple[Readings, Words]]:
    """Words recur from table to table, and reading each anew would take a tenth of a run."""
    return {}


class GroupReader:
    """Reads one of a table's four column groups. The main text is a variant cell with one witness and no sigla."""

    def __init__(self, group: Group, witnesses: Witnesses, records: list[Record], report: Reporter) -> None:
        self.group, self.witnesses, self._report = group, witnesses, report
        self._columns = group.columns
        self._known = _already_read(group, tuple(witnesses.descriptions), witnesses.default_variants)
        self._findings = 0
        self._above: Words = {}
        self._row_above = 0
        self._below: dict[int, Record | None] = {}
        below = None
        for record in reversed(records):
            word = record.cells.get(group.word, "")
            if SEE_BELOW in word:
                self._below[record.number] = below
            if word not in ("", SEE_BELOW):
                below = record

    def report(self, column: int, row: int, code: str, cause: str, remedy: str) -> None:
        self._findings += 1
        self._report(column, row, code, cause, remedy)

    def read(self, phrase: list[Record], grammatical: list[bool], stand_in: Source) -> Readings:
        """`stand_in` is the main witness of a W passage, which cannot be a default variant there."""
        first = phrase[0]
        if len(phrase) > 1 or first.filled:
            return self._read(phrase, grammatical, stand_in)
        key = (stand_in, *map(first.cells.get, self._columns))
        if key in self._known:
            readings, words = self._known[key]
            if words:
                self._above, self._row_above = words, first.number
            return readings
        findings = self._findings
        readings = self._read(phrase, grammatical, stand_in)
        word = first.cells.get(self.group.word, "")
        if findings == self._findings and SAME_WORD not in word and SEE_BELOW not in word:
            self._known[key] = readings, self._above if self._row_above == first.number else {}
        return readings

    def _read(self, phrase: list[Record], grammatical: list[bool], stand_in: Source) -> Readings:
        if all(record.cells.keys().isdisjoint(self._columns) for record in phrase):
            return [{} for _ in phrase]
        variants = tuple(siglum for siglum in self.witnesses.default_variants if siglum not in stand_in)
        default = variants if self.group.variant else (MAIN,)
        words = [self._words(record, default) for record in phrase]
        attested = tuple({witness: None for row in words for witness in row})
        lemmas = [self._lemmas(record, row, attested, default) for record, row in zip(phrase, words, strict=True)]
        # A grammatical row's sublemmas stand under its own lemma; the other rows' under any of theirs.
        lexical = [row for row, apart in zip(lemmas, grammatical, strict=True) if not apart]
        shared = tuple({witness: None for row in lexical for witness in row})
        lemmatised = [tuple(row) if apart else shared for row, apart in zip(lemmas, grammatical, strict=True)]
        return list(map(self._readings, phrase, words, lemmas, lemmatised))

    def _cell(self, record: Record, column: int) -> tuple[Item, ...]:
        if column not in record.cells:
            return ()
        items = cell_items(record.cells[column], column, self.group, self.witnesses)
        for item in items if self.group.variant else ():
            self._check_sigla(item, column, record.number)
        return items

    def _check_sigla(self, item: Item, column: int, row: int) -> None:
        for siglum in item.source:
            if siglum not in self.witnesses.descriptions:
                cause = tr("The siglum {siglum} is not one of this language's witnesses.", siglum=siglum)
                remedy = tr("Correct it, or add it to the witnesses in ucheval.yml or the source list.")
                self.report(column, row, "unknown-siglum", cause, remedy)
        if typed := mistyped_sigla(item, self.witnesses):
            remedy = tr("Write sigla bare, each with its capital: WH, MPa.")
            self.report(column, row, "bad-sigla", tr("{typed} looks like mistyped sigla.", typed=quoted(typed)), remedy)

    def _words(self, record: Record, default: Source) -> Words:
        column, row = self.group.word, record.number
        items = [item for item in self._cell(record, column) if item.text != SEE_BELOW]
        named = {witness for item in items for witness in item.source}
        words: Words = {}
        for text, source in items:
            holders = source or [w for w in (self._above if text == SAME_WORD else ()) or default if w not in named]
            if not holders:
                remedy = tr("Put its sigla after it.")
                self.report(column, row, "bad-sigla", tr("No witness is left for {text}.", text=quoted(text)), remedy)
            for witness in holders:
                if text == SAME_WORD and witness in self._above:
                    above = self._above[witness]
                    words[witness] = Attested(above.word, above.borrowed_from or self._row_above)
                elif text == SAME_WORD:
                    self.report(
                        column, row, "nothing-above", tr("There is no word above for = to repeat."), tr("Type it.")
                    )
                    words[witness] = Attested(text)
                elif witness in words:
                    cause = tr("{witness} has two readings here. They are taken as one.", witness=witness)
                    self.report(column, row, "siglum-twice", cause, tr("Check the sigla."))
                    words[witness] = Attested(f"{words[witness].word} {text}")
                else:
                    words[witness] = Attested(text)
        if words:
            self._above, self._row_above = words, row
        return self._pointed_to(record, default) | words if row in self._below else words

    def _pointed_to(self, record: Record, default: Source) -> Words:
        """The readings at which the arrows end. An arrow with sigla holds for those witnesses alone."""
        below, above = self._below[record.number], (self._above, self._row_above)
        pointed = self._words(below, default) if below else {}
        self._above, self._row_above = above
        arrows = [item.source for item in self._cell(record, self.group.word) if item.text == SEE_BELOW]
        return {
            witness: Attested(found.word, max(found.borrowed_from, below.number))
            for witness, found in pointed.items()
            if below and any(not sigla or witness in sigla for sigla in arrows)
        }

    def _assign(self, record: Record, column: int, unnamed: Iterable[str]) -> dict[str, str]:
        """A lemma or sublemma cell by witness. An item without sigla holds for those of `unnamed` that are left."""
        assigned: dict[str, str] = {}
        items = self._cell(record, column)
        bare = [item.text for item in items if not item.source]
        if bare and len(bare) == len(items) and column != self.group.lemma:
            bare = [" / ".join(bare)]  # a slash in a sublemma is just text
        unclear = len(bare) > 1 or not all(item.text for item in items)
        for text, source in items:
            unclear |= not assigned.keys().isdisjoint(source)
            assigned |= dict.fromkeys(source, text)
        left = [witness for witness in unnamed if witness not in assigned]
        if unclear or (bare and not left and column == self.group.lemma):
            cause = tr("It is not clear which witness has which lemma in {cells}.", cells=quoted(record.cells[column]))
            remedy = tr("Give each lemma its sigla, and each witness one lemma: ѥдинородъ H / иночѧдъ G.")
            self.report(column, record.number, "unclear-lemma", cause, remedy)
        assigned |= dict.fromkeys(left if bare else (), bare[0] if bare else "")
        return {witness: lemma_spelling(text) for witness, text in assigned.items() if text}

    def _lemmas(self, record: Record, words: Words, attested: Source, default: Source) -> dict[str, str]:
        column, row = self.group.lemma, record.number
        if column not in record.cells:
            return {}
        present = [witness for witness, (word, _) in words.items() if word != NO_SOURCE or witness == MAIN]
        if words and not present and record.cells[column] == NO_SOURCE:
            present = list(words)
        lemmas = self._assign(record, column, present if words else attested or default)
        named = [witness for item in self._cell(record, column) for witness in item.source]
        omitting = [witness for witness, found in words.items() if found.word == OMITTED]
        if lacking := [witness for witness in named if witness not in attested]:
            cause = tr(
                "The lemma is given for {lacking}, but the word cell has no reading for that.", lacking="".join(lacking)
            )
            self.report(column, row, "lemma-sigla", cause, tr("Make the sigla of the two cells agree."))
        elif not attested and not all(lemma in MARKS or is_label(lemma) for lemma in lemmas.values()):
            self.report(column, row, "no-word", tr("The lemma has no word."), tr("Type the word, or clear the lemma."))
        if self.group.variant and any(lemmas.get(witness, OMITTED) != OMITTED for witness in omitting):
            cause = tr("The lemma also holds for a witness that reads om.")
            self.report(column, row, "lemma-for-omission", cause, tr("Put the sigla that it is meant for after it."))
        return lemmas

    def _readings(self, record: Record, words: Words, lemmas: dict[str, str], lemmatised: Source) -> dict[str, Reading]:
        levels = []
        for column in self.group.sublemmas:
            level = self._assign(record, column, lemmas or words or lemmatised) if column in record.cells else {}
            named = {witness for item in self._cell(record, column) for witness in item.source}
            if column in record.cells and (level.keys().isdisjoint(lemmatised) or not named.issubset(lemmatised)):
                cause = tr("The sublemma {cells} has no lemma to stand under.", cells=quoted(record.cells[column]))
                remedy = tr("Give the word its lemma, or clear the sublemma.")
                if named:
                    remedy = tr("Give the word its lemma for the same witnesses, or clear the sublemma.")
                self.report(column, record.number, "sublemma-without-lemma", cause, remedy)
            levels.append(level)
        own = next(iter(marked_sublemmas(record, self.group)), False)
        readings = {}
        for witness in {**words, **lemmas, **{witness: "" for level in levels for witness in level}}:
            split = [split_relation(level.get(witness, "")) for level in levels]
            sublemmas = [sublemma for _, sublemma in split]
            as_in_paper = own and sublemmas[0] == GRAMMATICAL
            if as_in_paper:
                sublemmas = ["", *filter(None, sublemmas)]
            while sublemmas and not sublemmas[-1]:
                sublemmas.pop()
            relation = "".join(dict.fromkeys(mark for mark, _ in split))
            word, borrowed = words.get(witness, Attested(""))
            lemma = lemmas.get(witness, "")
            readings[witness] = Reading(word, lemma, tuple(sublemmas), relation, own and not as_in_paper, 1, borrowed)
        return readings
