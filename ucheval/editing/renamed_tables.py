"""Writes a renamed lemma or sublemma into copies of the tables, and gathers what the editor should know of it."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from openpyxl.utils.cell import coordinate_to_tuple

from ucheval.checks.survey import survey
from ucheval.editing.change import ChangedFile
from ucheval.editing.renamed_cells import KnownTerms, RenamedCells, RenameRequest, TypedCell
from ucheval.editing.retyping import retyped_value, visible_text, with_terms_respelled
from ucheval.model.marks import GRAMMATICAL
from ucheval.office.cell_looks import Look
from ucheval.office.changed_copy import changing, refuse_ods
from ucheval.office.lookups import CellPlace, updated_lookup_values
from ucheval.office.package import WorkbookFile
from ucheval.office.sheet import Cell, Sheet, cell_name
from ucheval.office.spreadsheet import sheet_notes
from ucheval.office.workbook_changes import (
    Difference,
    NewFormulaValue,
    NewLook,
    WorkbookChanges,
    all_cells,
    write_changes,
)
from ucheval.project.project import Project
from ucheval.script.normalise import clean
from ucheval.system.messages import tr
from ucheval.system.problems import Place, Problem, UchevalError, failure, first_few, quoted
from ucheval.table.grid import Grid
from ucheval.table.layout import Table, find_table
from ucheval.table.phrases import is_grammatical
from ucheval.table.rows import parse_table
from ucheval.table.screen import is_suggestion
from ucheval.table.suggestion_notes import find_our_lines, parse_note

_WARNINGS_ABOUT_A_SPELLING = ("mixed-script", "misplaced-mark", "control-character")


class RenamedTables:
    """Works out one renaming in all the project's tables. Nothing is written to the user's files here."""

    def __init__(self, project: Project, request: RenameRequest) -> None:
        self.project = project
        self.edition = project.edition
        self.request = request
        self.vocabulary = KnownTerms()
        self.old_cell_texts = {request.old}  # These have the old text with the marks and sigla that stand beside it.
        self._renewed: list[Place] = []  # The stored values of these lookups get the new spelling.
        self._stale: list[Place] = []  # For these lookups, ucheval cannot tell whether they get it.
        self._holding_the_word: list[Place] = []
        self._regrouped: list[Place] = []  # The rows of these cells become grammatical, or cease to be.
        self._warnings: dict[str, None] = {}
        # A workbook may be named twice, or be there under a link too.
        workbooks = {project.found.paths[file.path].resolve(): file for file in project.found.workbooks}
        self.files = [changed for file in workbooks.values() if (changed := self._rename_in_workbook(file))]

    def _rename_in_workbook(self, file: WorkbookFile) -> ChangedFile | None:
        table = find_table(file, self.edition)
        cells = RenamedCells(file, table, self.request, self.edition, self.vocabulary)
        self._holding_the_word += _places(file, cells.holding_the_word)
        retyped = self._respell_typed_cells(file, table, cells.typed)
        if not retyped:
            self._stale += _places(file, cells.looked_up)
            return None
        self._try_spelling(file, table, retyped)
        try:
            refuse_ods(file)
            path = self.project.found.path_to_change(file)
        except UchevalError as error:
            self._stale += _places(file, cells.looked_up)
            return _unwritable_change(file, table, retyped, error)
        return self._write_changed_copy(path, file, table, retyped, cells)

    def _respell_typed_cells(
        self, file: WorkbookFile, table: Table, typed: dict[CellPlace, TypedCell]
    ) -> dict[CellPlace, Cell]:
        retyped = {}
        known = dict[object, Cell | None]()
        for place, (group, positions) in typed.items():
            cell = table.content.rows[place.row][place.column]
            key = (group, positions, cell.text, cell.runs, cell.style)
            if key not in known:
                known[key] = with_terms_respelled(cell, place.column, group, positions, self.request.new, self.edition)
                self.old_cell_texts.add(visible_text(cell, group, self.edition))
            if (respelled := known[key]) is None:
                raise self._misreading_error(file, place)
            retyped[place] = respelled
        return retyped

    def _misreading_error(self, file: WorkbookFile, place: CellPlace) -> UchevalError:
        new = quoted(self.request.new)
        if self.request.is_sublemma:
            cause = tr("In this cell, {new} would not be read as one sublemma.", new=new)
        else:
            cause = tr("In this cell, {new} would not be read as one lemma.", new=new)
        remedy = tr("Choose a spelling without sigla or a stroke.")
        return failure(file.path, "output", cause, remedy, cell_name(place.column, place.row))

    def _try_spelling(self, file: WorkbookFile, table: Table, retyped: dict[CellPlace, Cell]) -> None:
        """Checks the changed rows as every table is checked, and refuses a spelling that would be an error there."""
        before = {place.row: table.content.rows[place.row] for place in retyped}
        after = {number: dict(row) for number, row in before.items()}
        for place, cell in retyped.items():
            after[place.row][place.column] = cell
        known = {(problem.code, place) for problem in self._findings(file, before) for place in problem.places}
        for problem in self._findings(file, after):
            if (problem.code, problem.places[0]) in known:
                continue
            if problem.level == "error":
                cause = tr("The new spelling would be an error here. {cause}", cause=problem.cause)
                raise UchevalError(problem._replace(cause=cause, remedy=tr("Choose another spelling."), also=()))
            if problem.code in _WARNINGS_ABOUT_A_SPELLING:
                self._warnings[problem.cause] = None
        if self.request.is_sublemma and GRAMMATICAL in (self.request.old, self.request.new):
            regrouped = self._grammatical_rows(file, before) ^ self._grammatical_rows(file, after)
            self._regrouped += _places(file, [place for place in retyped if place.row in regrouped])

    def _grammatical_rows(self, file: WorkbookFile, rows: dict[int, dict[int, Cell]]) -> set[int]:
        records = Grid(file.path, Sheet("", rows=rows), self.edition).records()
        return {record.number for record in records if is_grammatical(record, self.edition.columns)}

    def _findings(self, file: WorkbookFile, rows: dict[int, dict[int, Cell]]) -> list[Problem]:
        grid = Grid(file.path, Sheet("", rows=rows), self.edition)
        records = grid.records()
        table = Table("", records, {}, set(), [problem for _, problem in grid.problems], grid.sheet)
        return survey(parse_table(file, table, self.edition), self.edition).problems

    def _write_changed_copy(
        self, path: Path, file: WorkbookFile, table: Table, retyped: dict[CellPlace, Cell], cells: RenamedCells
    ) -> ChangedFile:
        in_arrays = _filled_by_array_formulas(file, table.sheet, retyped)
        written_cells = {place: cell for place, cell in retyped.items() if place not in in_arrays}
        renewed = updated_lookup_values(
            all_cells(file.path, file.data), {place: cell.text for place, cell in written_cells.items()}
        )
        changes = WorkbookChanges(sheet=table.sheet, find_outdated_lines=find_our_lines)
        changes.cells += [retyped_value(place, cell) for place, cell in written_cells.items()]
        changes.cells += [NewFormulaValue(place, text) for place, text in renewed.items()]
        notes = sheet_notes(file, table.sheet)
        for place, cell in written_cells.items():
            before = table.content.rows[place.row][place.column]
            self._keep_its_state(place, before, cell, cells.typed[place], notes, changes)
        if self.request.is_sublemma:
            # A lookup follows its source even where it stands under another lemma, so each one is named.
            in_the_table = [place for place in renewed if place.sheet == table.sheet]
            self._renewed += _places(file, sorted(in_the_table, key=lambda place: (place.row, place.column)))
        else:
            changes.notes |= self._renewed_lemma_notes(notes)
            self._renewed += _places(file, [place for place in cells.looked_up if place in renewed])
        self._stale += _places(file, [place for place in cells.looked_up + in_arrays if place not in renewed])
        written = write_changes(file, changes, self.edition.columns.words)
        return ChangedFile(path, file.data, written.data, written.differences)

    def _keep_its_state(
        self,
        place: CellPlace,
        before: Cell,
        after: Cell,
        typed: TypedCell,
        notes: dict[str, str],
        changes: WorkbookChanges,
    ) -> None:
        """Updates a respelled cell's note, so that a suggestion stays a suggestion and a confirmed cell stays
        confirmed.

        A cell in italics is a suggestion while it agrees with its note, and is confirmed once it differs from it.
        """
        name = cell_name(place.column, place.row)
        note = parse_note(notes.get(name, ""))
        suggested = clean(note.suggested, self.edition.private_use)
        new_text = visible_text(after, typed.group, self.edition)
        if suggested == visible_text(before, typed.group, self.edition):
            changes.notes[name] = note._replace(suggested=new_text).lines()
        elif suggested == new_text and is_suggestion(before.style):
            changes.cells.append(NewLook(place, Look(colour="")))
            changes.notes[name] = note._replace(suggested="", reasons=()).lines()

    def _renewed_lemma_notes(self, notes: dict[str, str]) -> dict[str, list[str]]:
        """Returns the notes that suggest the old lemma, with the new spelling.

        A suggested lemma may also be named in the note of its word, or in that of a lookup.
        """
        old = self.request.old
        new = self.request.new
        groups = [group for group in self.edition.columns.groups if self.request.language in ("", group.language)]
        renewed = {}
        for cell, text in notes.items():
            note = parse_note(text)
            column = coordinate_to_tuple(cell)[1] - 1
            is_on_the_lemma = note.suggested == old and any(column == group.lemma for group in groups)
            is_on_its_word = note.suggested.endswith(f", {old}") and any(column == group.word for group in groups)
            if is_on_the_lemma or is_on_its_word:
                renewed[cell] = note._replace(suggested=note.suggested.removesuffix(old) + new).lines()
        return renewed

    def remarks(self) -> Iterator[str]:
        yield from self._warnings
        if self._regrouped:
            yield tr(
                "A filled first sublemma makes its row grammatical only if it reads {label} "
                "So these rows will be indexed differently: {places}.",
                label=GRAMMATICAL,
                places=_named(self._regrouped),
            )
        if self._renewed:
            yield tr(
                "These lookups stay formulas, and now give the new spelling: {places}.", places=_named(self._renewed)
            )
        if self._stale:
            yield tr(
                "These cells are formulas that ucheval cannot work out, and still have the old spelling: {places}. "
                "Respell what they look up, and save the workbook in Excel. "
                "In LibreOffice, first choose Data, Calculate, Recalculate Hard (Ctrl+Shift+F9).",
                places=_named(self._stale),
            )
        if self._holding_the_word:
            yield tr(
                "These sublemmas hold the word and are not changed: {places}.", places=_named(self._holding_the_word)
            )


def _filled_by_array_formulas(file: WorkbookFile, sheet: str, places: Iterable[CellPlace]) -> list[CellPlace]:
    """Returns the cells that an array formula fills. They look like typed ones, but cannot be written."""
    with changing(file) as copy:
        xml = copy.sheet_xml(copy.sheet(sheet))
        return [place for place in places if not xml.is_writable(place.column, place.row)]


def _places(file: WorkbookFile, cells: list[CellPlace]) -> list[Place]:
    return [Place(file.path, cell_name(cell.column, cell.row)) for cell in cells]


def _named(places: list[Place]) -> str:
    return first_few(list(map(str, places)), 100)


def _unwritable_change(
    file: WorkbookFile, table: Table, retyped: dict[CellPlace, Cell], why: UchevalError
) -> ChangedFile:
    """Returns a change that lists the respelled cells, but has obstacles that keep it from being written."""
    differences = [
        Difference(cell_name(column, row), table.content.rows[row][column].text, cell.text)
        for (_, column, row), cell in retyped.items()
    ]
    return ChangedFile(Path(file.path), file.data, file.data, differences, why.problems)
