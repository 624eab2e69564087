"""Writes a copy of a table with the source suggested beside each translated word."""

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import count
from pathlib import Path
from typing import NamedTuple

from ucheval.model.edition import Edition
from ucheval.model.marks import MARKS, NOTHING, SAME_WORD
from ucheval.office.cell_notes import read_notes, write_notes
from ucheval.office.cell_writer import CellWriter
from ucheval.office.changed_copy import changing
from ucheval.office.package import WorkbookFile
from ucheval.office.sheet import cell_name
from ucheval.prepare.affinity import Token
from ucheval.prepare.aligner import Aligner, Passage, Sermon
from ucheval.prepare.links import Link
from ucheval.prepare.suggest import GUESS
from ucheval.system import workers
from ucheval.system.messages import tr
from ucheval.system.problems import failure
from ucheval.table.grid import Record
from ucheval.table.layout import Table, find_table
from ucheval.table.screen import GUESS_COLOUR, SUGGESTION_COLOUR

# Each line of a note that ucheval writes begins with this. The first has the word and its lemma as they were suggested.
_NOTE_MARK = "» "
_MOST_LEFT_OVER = 1_500  # words in one cell
_SLOWER_THAN_READING = 8


class Written(NamedTuple):
    column: int
    row: int
    text: str
    colour: str = ""
    fill: str = ""


class Aligned(NamedTuple):
    workbook: bytes
    sheet: str
    cells: set[tuple[int, int]]  # the column and row of each that was written
    sure: int
    less_sure: int
    left_over: int


def source_cells(link: Link, passage: Passage, row: int, edition: Edition) -> list[Written]:
    columns, lemma = edition.columns.group(edition.source.key), passage.lemmas[link.source]
    colour = SUGGESTION_COLOUR if link.sure else GUESS_COLOUR
    return [
        Written(columns.word, row, passage.words[link.source], colour),
        Written(columns.lemma, row, lemma.lemma, GUESS_COLOUR if lemma.tier == GUESS else colour),
    ]


def note(link: Link, passage: Passage) -> list[str]:
    word, lemma = passage.words[link.source], passage.lemmas[link.source]
    lines = [f"{word}, {lemma.lemma}", tr("Suggested.") if link.sure else tr("A guess, less sure.")]
    if link.others:
        lines.append(tr("Other candidates: {words}", words=", ".join(passage.words[other] for other in link.others)))
    if lemma.others:
        lines.append(tr("Other lemmas: {words}", words=", ".join(lemma.others)))
    return [_NOTE_MARK + line for line in (*lines, tr("To confirm, take the italics off (Ctrl+I)."))]


def left_over(words: list[str], rows: Mapping[int, int], used: set[int], first_row: int) -> dict[int, list[str]]:
    """By row, the words that are not `used`. `rows` has the linked words' rows; a word goes to the next one's."""
    found: dict[int, list[str]] = {}
    waiting: list[str] = []
    row = first_row
    for place, word in enumerate(words):
        if place in rows:
            row = rows[place]
            found.setdefault(row, []).extend(waiting)
            waiting = []
        elif place not in used:
            waiting.append(word)
    found.setdefault(row, []).extend(waiting)
    return {row: listed for row, listed in found.items() if listed}


def note_cells(words: list[str], row: int, columns: Iterator[int]) -> Iterator[Written]:
    for start, column in zip(range(0, len(words), _MOST_LEFT_OVER), columns, strict=False):
        yield Written(column, row, " ".join(words[start : start + _MOST_LEFT_OVER]), GUESS_COLOUR)


def with_changes(file: WorkbookFile, sheet_name: str, cells: list[Written], notes: dict[str, list[str]]) -> bytes:
    with changing(file) as copy:
        sheet = copy.sheet(sheet_name)
        write_notes(copy, sheet, notes, re.compile(f"^([A-Z]+[0-9]+: )?{_NOTE_MARK}.*\n?", re.MULTILINE))
        writer = CellWriter(copy, sheet)
        for cell in cells:
            if writer.is_writable(cell.column, cell.row):
                writer.write(*cell)
    return copy.saved()


def refuse_another_suffix(table: Path, copy: Path) -> None:
    if copy.suffix.lower() != table.suffix.lower():
        remedy = tr("Give -o a name that ends in {suffix}.", suffix=table.suffix.lower())
        raise failure(copy, "output", tr("Excel would not open the copy under this name."), remedy)


def _rows_to_align(file: WorkbookFile, table: Table, edition: Edition) -> list[tuple[Record, dict[int, str]]]:
    """Those with a word, each with the cells that count as typed."""
    translation, source = edition.columns.group(edition.translation.key), edition.columns.group(edition.source.key)
    with changing(file) as copy:
        earlier = read_notes(copy.original, copy.sheet(table.sheet))

    def typed(record: Record) -> dict[int, str]:
        """Its cells, less a suggestion that is still as its note has it: that is made anew."""
        suggested = f"{_NOTE_MARK}{record.withheld.get(source.word)}, {record.withheld.get(source.lemma)}\n"
        is_untouched = source.lemma in record.suggested and suggested in earlier.get(
            cell_name(source.word, record.number), ""
        )
        return record.cells if is_untouched else record.cells | record.withheld

    rows = [
        (record, cells)
        for record in table.records
        for cells in [typed(record)]
        if source.word in cells or cells.get(translation.word, NOTHING) not in (*MARKS, SAME_WORD)
    ]
    if not rows:
        raise failure(
            file.path, "empty-table", tr("It has no words of the translation."), tr("Make it with `ucheval extract`.")
        )
    return rows


def _spare_words(table: Table, spare: dict[int, list[str]], passage: set[str], edition: Edition) -> Iterator[Written]:
    """They go into each row's first free notes, in place of those that an earlier run left there."""
    for record in table.records:
        ours = [column for column in record.suggested_notes if passage.issuperset(record.cells[column].split())]
        taken = {*record.cells, *record.unread}.difference(ours)
        yield from (Written(column, record.number, "") for column in ours)
        free = (
            column
            for column in count(edition.columns.notes)
            if column not in taken and not table.is_covered(column, record.number)
        )
        yield from note_cells(spare.get(record.number, []), record.number, free)


def _working_lookups(table: Table, written: list[Written], edition: Edition) -> set[tuple[int, int]]:
    """Those that give a lemma, or will find one that was typed for the same word in another row."""
    new, working = {(cell.column, cell.row): cell.text for cell in written}, set()
    for group in map(edition.columns.group, edition.languages):
        typed = {
            record.cells[group.word].lower()
            for record in table.records
            if {group.word, group.lemma} <= record.cells.keys()
            and group.lemma not in (*record.formulas, *record.suggested)
        }
        for record in (record for record in table.records if group.lemma in record.formulas):
            word = new.get((group.word, record.number), record.cells.get(group.word, ""))
            if word.lower() in typed or (group.lemma in record.withheld and word == record.withheld.get(group.word)):
                working.add((group.lemma, record.number))
    return working


class _Unaligned(NamedTuple):
    file: WorkbookFile
    table: Table
    rows: list[tuple[Record, dict[int, str]]]
    sermon: Sermon


def _unaligned(file: WorkbookFile, passage: Passage, edition: Edition) -> _Unaligned:
    table = find_table(file, edition, with_notes=True)
    translation, source = edition.columns.group(edition.translation.key), edition.columns.group(edition.source.key)
    rows = _rows_to_align(file, table, edition)
    # A label such as pass. in the lemma's column says that no word is wanted there.
    anchors = {
        place: cells.get(source.word, "")
        for place, (record, cells) in enumerate(rows)
        if cells.keys() & set(source.columns)
        or source.word in record.unread
        or table.is_covered(source.word, record.number)
    }
    tokens = [Token(cells.get(translation.word, ""), cells.get(translation.lemma, "")) for _, cells in rows]
    return _Unaligned(file, table, rows, Sermon(tokens, passage, anchors))


def align_tables(tables: Sequence[tuple[WorkbookFile, Passage]], aligner: Aligner, edition: Edition) -> list[Aligned]:
    """Each learns from all the others."""
    unaligned = [_unaligned(file, passage, edition) for file, passage in tables]
    size = sum(len(file.data) for file, _ in tables[1:])  # what a second process could take over
    with workers.pool(size * _SLOWER_THAN_READING) as pool:
        links = aligner.link([found.sermon for found in unaligned], pool)
    return [_aligned(found, linked, aligner, edition) for found, linked in zip(unaligned, links, strict=True)]


def _aligned(unaligned: _Unaligned, links: dict[int, Link], aligner: Aligner, edition: Edition) -> Aligned:
    file, table, rows, (tokens, passage, anchors) = unaligned
    translation, source, words = (
        edition.columns.group(edition.translation.key),
        edition.columns.group(edition.source.key),
        passage.words,
    )
    written: list[Written] = []
    notes: dict[str, list[str]] = {}
    used: set[int] = set()
    for place, (record, cells) in enumerate(rows):
        link, row = links.get(place), record.number
        if link and place not in anchors:
            written += source_cells(link, passage, row, edition)
            notes[cell_name(source.word, row)] = note(link, passage)
        elif link:
            near = range(max(0, link.source - len(anchors[place].split())), link.source)
            used |= {
                other
                for other in near
                if edition.source.fold(words[other]) in edition.source.fold(anchors[place]).split()[:-1]
            }
            if source.lemma not in cells:
                written.append(source_cells(link, passage, row, edition)[1])
        elif record.withheld and place not in anchors:
            written += [Written(source.word, row, ""), Written(source.lemma, row, "")]
        if translation.lemma not in cells and (found := aligner.translation_lemmas.suggest(tokens[place].word)):
            written.append(
                Written(translation.lemma, row, found.lemma, GUESS_COLOUR if found.tier == GUESS else SUGGESTION_COLOUR)
            )

    spare = left_over(
        words, {link.source: rows[place][0].number for place, link in links.items()}, used, rows[0][0].number
    )
    written += _spare_words(table, spare, set(words), edition)
    kept = {(column, record.number) for record in table.records for column in record.unread}
    kept |= _working_lookups(table, written, edition)
    written = [cell for cell in written if (cell.column, cell.row) not in kept]
    sure = [link.sure for place, link in links.items() if place not in anchors]
    workbook, names = with_changes(file, table.sheet, written, notes), {(cell.column, cell.row) for cell in written}
    return Aligned(workbook, table.sheet, names, sum(sure), len(sure) - sum(sure), sum(map(len, spare.values())))
