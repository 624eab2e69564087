"""Respells a lemma in all the tables."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import accumulate

from ucheval.editing.change import Edit, changed_workbook
from ucheval.editing.lemma_list import respelled
from ucheval.model.edition import Edition, Group
from ucheval.model.marks import MARKS
from ucheval.office.cell_writer import CellWriter
from ucheval.office.changed_copy import changing
from ucheval.office.package import WorkbookFile
from ucheval.office.sheet import Cell, Run, cell_name
from ucheval.office.spreadsheet import read_sheets
from ucheval.project.project import Project
from ucheval.script.normalise import clean, lemma_spelling
from ucheval.system.messages import tr
from ucheval.system.problems import WHOLE_FILE, Place, UchevalError, failure, first_few, quoted
from ucheval.table.cells import Item, cell_items, split_relation
from ucheval.table.layout import find_table
from ucheval.table.screen import shown


class _Renaming:
    def __init__(self, edition: Edition, old: str, new: str) -> None:
        self.edition, self.old, self.new = edition, old, new
        self.languages: set[str] = set()
        self.lookups: list[Place] = []
        self.sublemmas: list[Place] = []
        self.merges = False

    def _items(self, text: str, column: int, group: Group) -> list[Item]:
        items = cell_items(text, column, group, self.edition.witnesses[group.language])
        return [item._replace(text=lemma_spelling(item.text)) for item in items]

    def cells_in(self, file: WorkbookFile) -> tuple[str, list[tuple[Group, int]]]:
        """The sheet, and the group and row of each cell in which the lemma is typed."""
        table, cells = find_table(file, self.edition), []
        for record in table.records:
            texts = record.cells | record.withheld
            for group in self.edition.columns.groups:
                lemmas = [item.text for item in self._items(texts.get(group.lemma, ""), group.lemma, group)]
                self.merges |= self.new in lemmas
                if self.old in lemmas:
                    self.languages.add(group.language)
                    if group.lemma in record.formulas:
                        self.lookups.append(Place(file.path, cell_name(group.lemma, record.number)))
                    else:
                        cells.append((group, record.number))
                for column in filter(texts.__contains__, group.sublemmas):
                    sublemmas = (split_relation(item.text)[1] for item in self._items(texts[column], column, group))
                    if any(f" {self.old.partition(' ')[0]} " in f" {sublemma} " for sublemma in sublemmas):
                        self.sublemmas.append(Place(file.path, cell_name(column, record.number)))
        return table.sheet, cells

    def _read(self, cell: Cell, group: Group) -> list[Item]:
        witnesses = self.edition.witnesses[group.language] if group.variant else None
        return self._items(clean(shown(cell, False, witnesses).text, self.edition.private_use), group.lemma, group)

    def retyped(self, cell: Cell, group: Group) -> Cell | None:
        """With the least change after which it reads as it should, so that sigla, spaces and struck text stay."""
        for at, item in enumerate(self._read(cell, group)):
            if item.text == self.old:
                wanted = self._read(cell, group)
                wanted[at] = item._replace(text=self.new)
                found = next(
                    (new for new in _candidates(cell, self.old, self.new) if self._read(new, group) == wanted), None
                )
                if found is None:
                    return None
                cell = found
        return cell


def _candidates(cell: Cell, old: str, new: str) -> Iterator[Cell]:
    """The cell with each stretch of its text replaced, the shortest first."""
    runs = cell.runs or (Run(cell.text, None),)
    starts = [0, *accumulate(len(run.text) for run in runs)]
    for length in range(1, min(len(cell.text), 4 * len(old) + 20) + 1):
        for first in range(len(cell.text) - length + 1):
            texts = []
            for run, start in zip(runs, starts, strict=False):
                before, after = run.text[: max(first - start, 0)], run.text[max(first + length - start, 0) :]
                middle = new if start <= first < start + len(run.text) else ""
                texts.append(run.text if run.type and run.type.struck else before + middle + after)
            changed = tuple(run._replace(text=text) for run, text in zip(runs, texts, strict=True))
            yield replace(cell, text="".join(texts), runs=changed if cell.runs else ())


def rename(project: Project, typed_old: str, typed_new: str) -> Edit:
    edition = project.edition
    old, new = (lemma_spelling(clean(typed, edition.private_use)) for typed in (typed_old, typed_new))
    if not old or not new or old == new or {old, new} & set(MARKS):
        raise failure(
            "rename", "settings", tr("Two different lemmas are needed, and neither may be a mark."), tr("Correct it.")
        )
    if unread := [problem for problem in project.found.problems if problem.code in WHOLE_FILE]:
        raise UchevalError(*unread)
    renaming = _Renaming(edition, old, new)
    edit = Edit(edition.folder, tr("rename {old} to {new}", old=quoted(old), new=quoted(new)))
    for file in {file.path: file for file in project.found.workbooks}.values():
        sheet, cells = renaming.cells_in(file)
        if cells:
            path = project.found.path_to_change(file)
            meant = {(sheet, cell_name(group.lemma, row)) for group, row in cells}
            edit.files.append(changed_workbook(path, file, _retyped(file, sheet, cells, renaming), meant))
    if not renaming.languages:
        raise failure("rename", "settings", tr("{name} is no lemma.", name=quoted(old)), tr("Copy it from its entry."))
    if project.found.lemma_list:
        edit.files.append(respelled(project.found.lemma_list, edition, renaming.languages, old, new))
    edit.remarks += _remarks(renaming, project)
    return edit


def _retyped(file: WorkbookFile, sheet_name: str, cells: list[tuple[Group, int]], renaming: _Renaming) -> bytes:
    with changing(file) as copy:
        sheet = next(sheet for sheet in read_sheets(file, renaming.edition.columns.used) if sheet.name == sheet_name)
        writer = CellWriter(copy, copy.sheet(sheet_name))
        for group, row in cells:
            cell = renaming.retyped(sheet.rows[row][group.lemma], group)
            if cell is None:
                cause = tr("In this cell, {new} would not be read as one lemma.", new=quoted(renaming.new))
                raise failure(
                    file.path,
                    "output",
                    cause,
                    tr("Choose a spelling without sigla or a stroke."),
                    cell_name(group.lemma, row),
                )
            if cell.runs:
                writer.put_runs(group.lemma, row, [run.text for run in cell.runs])
            else:
                writer.put(group.lemma, row, cell.text)
    return copy.saved()


def _remarks(renaming: _Renaming, project: Project) -> Iterator[str]:
    if renaming.merges:
        yield tr("{new} is a lemma already, so the two will merge.", new=quoted(renaming.new))
    if renaming.lookups:
        yield tr(
            "These cells are lookups and are not changed. "
            "They follow when the workbook is saved in Excel, if what they look up has changed: {places}.",
            places=first_few(list(map(str, renaming.lookups)), 100),
        )
    if renaming.sublemmas:
        yield tr(
            "These sublemmas hold the word and are not changed: {places}.",
            places=first_few(list(map(str, renaming.sublemmas)), 100),
        )
    if not project.found.lemma_list:
        yield tr(
            "There is no list of lemmas, so the old page's address will stop working. Make the list first to keep it."
        )
