"""Writes a copy of a table with suggestions: missing lemmas, the source of each word, and the edition's habits."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from ucheval.model.edition import Edition, Group
from ucheval.model.marks import MAIN, MARKS, SAME_WORD
from ucheval.office.changed_copy import refuse_ods
from ucheval.office.package import WorkbookFile
from ucheval.office.workbook_changes import Difference
from ucheval.prepare.affinity import Token
from ucheval.prepare.aligner import Aligner, Passage, Sermon
from ucheval.prepare.habits.habits import Habits
from ucheval.prepare.habits.whole_table import with_habits
from ucheval.prepare.left_over import left_over
from ucheval.prepare.lemmas.suggest import Suggester
from ucheval.prepare.links import Link
from ucheval.prepare.suggested_cells import link_cells, unlinked_word_cells, with_suggested_lemma
from ucheval.prepare.variants.lemmas import with_variant_lemmas
from ucheval.system import workers
from ucheval.system.advice import advice
from ucheval.system.messages import tr
from ucheval.system.problems import failure
from ucheval.table.editable import SURE, Cells, EditableCell, EditableRow
from ucheval.table.emptied_cells import with_emptied_cells
from ucheval.table.resolving import OpenTable, open_table
from ucheval.table.writing import TableChanges, write_table

_SLOWER_THAN_READING = 8


class Aligned(NamedTuple):
    workbook: bytes
    differences: list[Difference]
    sure: int
    less_sure: int
    left_over: int


class _Unaligned:
    """A table without those of its suggestions that are made anew."""

    def __init__(self, file: WorkbookFile, passage: Passage | None, edition: Edition) -> None:
        refuse_ods(file)
        self.file, self.passage = file, passage
        table = open_table(file, edition)
        rows = with_emptied_cells(table.rows, table.layout.content, edition)
        self.table = table._replace(rows=rows, by_number={row.number: row for row in rows})
        self.translation, self.source = map(edition.columns.group, edition.languages)
        self.variant_lemmas = [group.lemma for group in edition.columns.groups if group.variant]
        self.all_rows = [self._without_renewed_suggestions(row) for row in self.table.rows if not row.is_struck]
        self.rows = list(filter(self._has_a_word, self.all_rows))
        if not self.rows:
            cause = tr("It has no words of the translation.")
            raise failure(file.path, "empty-table", cause, advice("extract-first"))
        # By a row's place, the word that it keeps. None is wanted beside a label such as pass., nor in an emptied cell.
        self.anchors = {
            place: row.text(self.source.word) for place, row in enumerate(self.rows) if self._is_settled(row)
        }

    def _without_renewed_suggestions(self, row: EditableRow) -> EditableRow:
        """A suggestion is made anew if it is still as its note has it, and the editor has built nothing on it.

        A row without a word of the translation, such as an article's, keeps its source. Nothing would link it again.
        """
        renewed = [self.translation.lemma, *self.translation.sublemmas, *self.source.sublemmas]
        if not row.cell(self.source.word).is_suggested:
            renewed.append(self.source.lemma)
        elif self.passage and row.cell(self.source.lemma).reasons and self._is_translated(row):
            has_typed_sublemma = any(row.cell(column).confirmed_text for column in self.source.sublemmas)
            renewed += [] if has_typed_sublemma else [self.source.word, self.source.lemma]
        return row.with_cells(
            {column: row.cell(column).with_text("") for column in renewed if row.cell(column).reasons}
        )

    def _has_a_word(self, row: EditableRow) -> bool:
        return bool(row.text(self.source.word)) or self._is_translated(row)

    def _is_translated(self, row: EditableRow) -> bool:
        return row.text(self.translation.word) not in ("", *MARKS, SAME_WORD)

    def _is_settled(self, row: EditableRow) -> bool:
        if self.source.word in row.unwritable or row.cell(self.source.word).is_emptied:
            return True
        return any(map(row.text, self.source.columns)) or self._is_answered_by_its_phrase(row)

    def _is_answered_by_its_phrase(self, row: EditableRow) -> bool:
        """Where one word answers several, the editors leave the source's cells of the further rows empty."""
        readings = (other.readings[self.source.language].get(MAIN) for other in row.phrase if not other.grammatical)
        return any(reading and reading.lemma for reading in readings)

    def sermon(self, passage: Passage) -> Sermon:
        columns = self.translation
        tokens = [Token(row.text(columns.word), row.text(columns.lemma)) for row in self.rows]
        return Sermon(tokens, passage, self.anchors)


def refuse_another_suffix(table: Path, copy: Path) -> None:
    if copy.suffix.lower() != table.suffix.lower():
        remedy = tr("Give -o a name that ends in {suffix}.", suffix=table.suffix.lower())
        raise failure(copy, "output", tr("Excel would not open the copy under this name."), remedy)


def align_tables(
    tables: Sequence[tuple[WorkbookFile, Passage | None]], aligner: Aligner, edition: Edition
) -> list[Aligned]:
    """Each learns from all the others. One without a passage gets only lemmas."""
    unaligned = [_Unaligned(file, passage, edition) for file, passage in tables]
    sermons = {found: found.sermon(found.passage) for found in unaligned if found.passage}
    size = sum(len(found.file.data) for found in list(sermons)[1:])  # what a second process could take over
    with workers.pool(size * _SLOWER_THAN_READING) as pool:
        links = dict(zip(sermons, aligner.link(list(sermons.values()), pool) if sermons else [], strict=True))
    habits = Habits(aligner.teachers, aligner, edition)
    return [_aligned(found, links.get(found, {}), aligner, habits, edition) for found in unaligned]


def _aligned(
    unaligned: _Unaligned, links: dict[int, Link], aligner: Aligner, habits: Habits, edition: Edition
) -> Aligned:
    passage, source = unaligned.passage, unaligned.source
    suggested: dict[int, dict[int, EditableCell]] = {row.number: {} for row in unaligned.all_rows}
    for place, row in enumerate(unaligned.rows):
        suggested[row.number] |= _lemma_cell(row, unaligned.translation, aligner.translation_lemmas, edition)
        suggested[row.number] |= _lemma_cell(row, source, aligner.source_lemmas, edition)
        if passage and place in links and place not in unaligned.anchors:
            suggested[row.number] |= link_cells(row, links[place], passage, edition)
    rows = _with_habits(unaligned.table, _with_suggestions(unaligned.all_rows, suggested, edition), habits)
    rows = with_variant_lemmas(rows, aligner.lemmas_of, edition)

    # A phrase may have taken the link out of one of its rows.
    linked = {row.number for row in rows if row.text(source.word)}
    links = {place: link for place, link in links.items() if unaligned.rows[place].number in linked}
    unlinked = _unlinked_words(unaligned, links, passage, edition) if passage else {}
    if passage:
        source_words = set(passage.words)
        rows = [
            row.with_cells(unlinked_word_cells(row, unlinked.get(row.number, []), source_words, edition))
            for row in rows
        ]

    sure = _whether_sure(unaligned, rows, links)
    changes = TableChanges()
    for row in rows:
        changes.set_all_but_reasons(unaligned.table.by_number[row.number], row)
    written = write_table(unaligned.table, changes, edition)
    left_over_count = sum(map(len, unlinked.values()))
    return Aligned(*written, sum(sure), len(sure) - sum(sure), left_over_count)


def _whether_sure(unaligned: _Unaligned, rows: Sequence[EditableRow], links: dict[int, Link]) -> list[bool]:
    """An item for each suggestion that is counted: the links, or else the lemmas, and the sublemmas."""
    sure = [link.sure for place, link in links.items() if place not in unaligned.anchors]
    counted = [*unaligned.translation.sublemmas, *unaligned.source.sublemmas, *unaligned.variant_lemmas]
    if not unaligned.passage:
        counted += [unaligned.translation.lemma, unaligned.source.lemma]
    for row, before in zip(rows, unaligned.all_rows, strict=True):
        new_cells = (row.cell(column) for column in counted if not before.text(column))
        sure += [cell.state == SURE for cell in new_cells if cell.is_suggested]
    return sure


def _with_habits(table: OpenTable, rows: Sequence[EditableRow], habits: Habits) -> list[EditableRow]:
    """The rows that are struck out are put back for this, since a phrase goes on across them."""
    by_number = {row.number: row for row in rows}
    whole_table = with_habits([by_number.get(row.number, row) for row in table.rows], habits)
    return [row for row in whole_table if not row.is_struck]


def _lemma_cell(row: EditableRow, group: Group, suggester: Suggester, edition: Edition) -> Cells:
    """Suggests a lemma for a main word that lacks one."""
    words, cell = row.text(group.word), row.cell(group.lemma)
    if cell.text or cell.is_emptied or words == SAME_WORD:
        return {}
    # Where the source's cell has an article and its noun, the lemma is the noun's.
    word = words.rpartition(" ")[2] if group.language == edition.source.key else words
    found = suggester.suggest(word)
    return {group.lemma: with_suggested_lemma(cell, found, suggester)} if found else {}


def _unlinked_words(
    unaligned: _Unaligned, links: dict[int, Link], passage: Passage, edition: Edition
) -> dict[int, list[str]]:
    """By row, the words of the source that no row has."""
    fold, used = edition.source.fold, set()
    for place in links.keys() & unaligned.anchors.keys():
        typed = fold(unaligned.anchors[place]).split()
        before = range(max(0, links[place].source - len(typed)), links[place].source)
        used |= {other for other in before if fold(passage.words[other]) in typed[:-1]}
    rows = {link.source: unaligned.rows[place].number for place, link in links.items()}
    return left_over(passage.words, rows, used, unaligned.rows[0].number)


def _with_suggestions(
    rows: Sequence[EditableRow], suggested: dict[int, dict[int, EditableCell]], edition: Edition
) -> list[EditableRow]:
    """No suggestion replaces a cell that cannot be written, or a lookup that will find a lemma."""
    groups = list(map(edition.columns.group, edition.languages))
    lemmatised = {group: _words_with_a_typed_lemma(rows, group) for group in groups}
    changed = []
    for row in rows:
        cells = {column: cell for column, cell in suggested[row.number].items() if column not in row.unwritable}
        for group in groups:
            word = cells.get(group.word, row.cell(group.word)).text
            if row.cell(group.lemma).is_looked_up and word.lower() in lemmatised[group]:
                cells.pop(group.lemma, None)
        changed.append(row.with_cells(cells))
    return changed


def _words_with_a_typed_lemma(rows: Sequence[EditableRow], group: Group) -> set[str]:
    words = set()
    for row in rows:
        word, lemma = row.cell(group.word), row.cell(group.lemma)
        if word.confirmed_text and lemma.confirmed_text and not lemma.is_looked_up:
            words.add(word.text.lower())
    return words
