"""Writes and renews lemmas.xlsx. Rows are moved whole, so all that the editors put into them stays."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import openpyxl
from openpyxl.styles import Alignment, Font

from ucheval.dictionary.lexicon import Lexicon
from ucheval.editing.change import CellKey, ChangedFile, Edit, changed_workbook
from ucheval.model.edition import Edition
from ucheval.model.languages import LANGUAGES
from ucheval.office.cell_writer import CellWriter
from ucheval.office.changed_copy import ChangedCopy, changing
from ucheval.office.package import WorkbookFile
from ucheval.office.save import workbook_bytes
from ucheval.office.sheet import cell_name, column_letter
from ucheval.project.project import Project
from ucheval.script.collate import Alphabet
from ucheval.system.messages import message_language, tr, trn
from ucheval.system.problems import failure
from ucheval.table.lemma_list import (
    COLUMNS,
    COUNT,
    EQUIVALENTS,
    FORMERLY,
    LEMMA,
    LIST_NAME,
    SHEETS,
    Heading,
    ListSheet,
    read_lemma_list,
)

_WIDTHS = (22, 16, 40, 40, 20, 20, 8, 40)

Values = dict[Heading | int, str | int]  # of one row, by heading or by column


def _name(names: tuple[str, ...]) -> str:
    return names[message_language() == "bg"]


def _empty_list() -> bytes:
    workbook: Any = openpyxl.Workbook()
    workbook.remove(workbook.active)
    for language in LANGUAGES:
        sheet = workbook.create_sheet(SHEETS[language][0])
        sheet.freeze_panes = "B2"
        for column, (heading, width) in enumerate(zip(COLUMNS, _WIDTHS, strict=True)):
            sheet.cell(1, column + 1, _name(heading)).font = Font(bold=True)
            look = sheet.column_dimensions[column_letter(column)]
            look.width, look.alignment = width, Alignment(wrap_text=True, vertical="top")
            if heading in (COUNT, EQUIVALENTS):
                look.font = Font(color="666666")
            else:
                look.number_format = "@"  # or Excel would make a formula of a meaning that begins with - or =
    return workbook_bytes(workbook)


class _Rewriter:
    def __init__(self, path: Path, file: WorkbookFile, copy: ChangedCopy) -> None:
        self._path, self._file, self._copy = path, file, copy
        self._meant: set[CellKey] = set()
        self._moves: dict[str, Mapping[int, int]] = {}

    def rewrite(self, sheet: ListSheet, alphabet: Alphabet, rows: list[tuple[int, str, Values]]) -> None:
        """`rows` has each row that is to stay: its number or 0 for a new one, its lemma, and what is put into it."""
        name, top = sheet.sheet.name, sheet.heading_row or max(sheet.sheet.rows, default=0) + 1
        writer, columns = CellWriter(self._copy, self._copy.sheet(name)), dict(sheet.columns)
        free = 1 + max(
            (column for row in sheet.sheet.rows.values() for column, cell in row.items() if cell.text or cell.formula),
            default=-1,
        )
        lacking = [heading for heading in COLUMNS if heading not in columns and any(heading in row[2] for row in rows)]
        columns |= {heading: column for column, heading in enumerate(lacking if sheet.heading_row else COLUMNS, free)}
        # A row without a lemma stays below the one above it.
        lemmas, above = {number: lemma for number, lemma, _ in rows if number and lemma}, ""
        gone = {row.row for row in sheet.rows if row.lemma} - lemmas.keys()
        values = {number: found for number, _, found in rows if number}
        listed = [(lemma, 0, found) for number, lemma, found in rows if not number]
        for number in range(top + 1, max(sheet.sheet.rows, default=0) + 1):
            above = lemmas.get(number, above)
            listed += [(above, number, values.get(number, {}))] if number not in gone else []
        listed.sort(key=lambda row: (bool(row[0]), alphabet.key(row[0]), row[1]))
        moves = {number: number for number in range(1, top + 1)}
        moves |= {number: target for target, (_, number, _) in enumerate(listed, top + 1) if number}
        try:
            writer.move_rows(moves)
        except ValueError as area:
            cause = tr("Its rows cannot be sorted without losing the merged cells or the note here.")
            raise failure(
                self._path, "output", cause, tr("Unmerge the cells, or move the note."), f"{name}!{area}"
            ) from None
        self._moves[name] = moves
        headings: Values = {heading: _name(heading) for heading in columns if heading not in sheet.columns}
        for target, found in enumerate([headings, *(row[2] for row in listed)], top):
            for key, value in found.items():
                column = key if isinstance(key, int) else columns[key]
                writer.put(column, target, value)
                self._meant.add((name, cell_name(column, target)))

    def changed(self) -> ChangedFile:
        return changed_workbook(self._path, self._file, self._copy.saved(), self._meant, self._moves)


def renew_list(project: Project, lexicon: Lexicon) -> Edit:
    edition, path = project.edition, project.edition.folder / LIST_NAME
    if path.exists() and not project.found.lemma_list:
        raise failure(path, "output", tr("It is not a list of lemmas."), tr("Give this file another name."))
    file = project.found.lemma_list or WorkbookFile(str(path), LIST_NAME, _empty_list())
    sheets, added = read_lemma_list(file, edition), 0
    with changing(file) as copy:
        rewriter = _Rewriter(path, file, copy)
        for language in LANGUAGES:
            if language not in sheets:
                cause = tr("It has no sheet named {name}.", name=SHEETS[language][0])
                raise failure(path, "output", cause, tr("Add an empty sheet of that name."))
            helps: dict[str, Values] = {
                lemma: {
                    COUNT: entry.count.total,
                    EQUIVALENTS: ", ".join(" & ".join(names) for names, _ in entry.equivalents()[:3]),
                }
                for lemma, entry in lexicon.entries(language).items()
            }
            gone: Values = {COUNT: 0, EQUIVALENTS: ""} if project.is_whole else {}
            rows = [(row.row, row.lemma, helps.get(row.lemma, gone)) for row in sheets[language].rows if row.lemma]
            new = helps.keys() - {lemma for _, lemma, _ in rows}
            rows += [(0, lemma, {LEMMA: lemma, **helps[lemma]}) for lemma in new]
            rewriter.rewrite(sheets[language], edition.alphabets[language], rows)
            added += len(new)
        changed = rewriter.changed()
    remark = trn("{n:,} lemma is new.", "{n:,} lemmas are new.", added)
    changed = changed if project.found.lemma_list else changed._replace(before=None, differences=[])
    return Edit(edition.folder, tr("renew the list of lemmas"), [changed], [remark])


def respelled(file: WorkbookFile, edition: Edition, languages: set[str], old: str, new: str) -> ChangedFile:
    """The old lemma's row takes the new spelling, or is joined to the row that has it."""
    sheets = read_lemma_list(file, edition)
    with changing(file) as copy:
        rewriter = _Rewriter(Path(file.path), file, copy)
        for language in sorted(languages & sheets.keys()):
            sheet = sheets[language]
            source, target = (next((row for row in sheet.rows if row.lemma == lemma), None) for lemma in (old, new))
            former = [name for row in (target, source) if row for name in row.lemmas_in(FORMERLY) if name != new]
            values: Values = _joined(sheet, source.row, target.row) if source and target else {LEMMA: new}
            values[FORMERLY] = ", ".join(dict.fromkeys([*former, old]))
            kept = target or source
            rows = [(row.row, row.lemma, Values()) for row in sheet.rows if row not in (source, target)]
            rewriter.rewrite(sheet, edition.alphabets[language], [*rows, (kept.row if kept else 0, new, values)])
        return rewriter.changed()


def _joined(sheet: ListSheet, source: int, target: int) -> Values:
    """Where both rows say something, both texts are kept."""
    ours = {sheet.columns.get(heading) for heading in (LEMMA, FORMERLY, COUNT, EQUIVALENTS)}
    values, kept = Values(), sheet.sheet.rows[target]
    for column, cell in sheet.sheet.rows[source].items():
        present = kept[column].text if column in kept else ""
        if cell.text and cell.text != present and column not in ours:
            values[column] = f"{present}; {cell.text}" if present else cell.text
    return values
