"""Merges two rows of the list of lemmas. A date stays a date, a formula a formula, and a link a link."""

from ucheval.editing.list_writer import SheetWriter
from ucheval.editing.retyping import retyped_value
from ucheval.office.formulas import shifted_formula
from ucheval.office.sheet import TEXT, Cell, Run, cell_name
from ucheval.office.workbook_changes import Cleared, CopiedCell, CopiedLink
from ucheval.system.messages import tr
from ucheval.system.problems import first_few
from ucheval.table.lemma_list import FORMERLY, HELPS, LEMMA, cell_text

_BETWEEN = "; "


def _merge_cell(sheet: SheetWriter, column: int, source: int, target: int) -> bool:
    """Merges the source's cell into the target's, and tells whether that now has all that the source's has."""
    given = sheet.cell(column, source)
    kept = sheet.cell(column, target)
    if given is None:
        return True
    has_link = sheet.xml.link(column, source) is not None
    if not sheet.xml.is_writable(column, source) or not sheet.xml.is_writable(column, target):
        return False
    if has_link and sheet.xml.link(column, target) is not None:
        return False
    if kept is None:
        sheet.changes.cells.append(CopiedCell(sheet.place(column, target), from_row=source))
    elif not _join_filled_cells(sheet, column, given, kept, source, target):
        return False
    sheet.changes.cells.append(CopiedLink(sheet.place(column, target), from_row=source))
    return True


def _join_filled_cells(sheet: SheetWriter, column: int, given: Cell, kept: Cell, source: int, target: int) -> bool:
    """Joins two cells that both hold something, and tells whether it could. Only two typed texts can become one."""
    new_text, kept_text = (cell_text(cell, sheet.listed.sheet).strip() for cell in (given, kept))
    is_published = column in sheet.columns.values()
    if given.formula:
        is_filled_down = shifted_formula(given.formula, target - source, 0) == kept.formula
        return is_filled_down and (new_text in ("", kept_text) or not is_published)
    if not new_text or f"{_BETWEEN}{new_text}{_BETWEEN}" in f"{_BETWEEN}{kept_text}{_BETWEEN}":
        return True
    if kept.formula:
        return False
    if not kept_text:  # The target's text is all struck out.
        sheet.changes.cells.append(CopiedCell(sheet.place(column, target), from_row=source))
        return True
    if (given.kind, kept.kind) != (TEXT, TEXT):
        return False
    added = Run(_BETWEEN + new_text, None)
    joined = Cell(kept.text.rstrip() + added.text, TEXT, kept.style, runs=(*kept.runs, added) if kept.runs else ())
    sheet.changes.cells.append(retyped_value(sheet.place(column, target), joined))
    return True


def join_rows(sheet: SheetWriter, source: int, target: int, empties: bool) -> list[str]:
    """Merges the source row into the target, and returns remarks on what could not be joined and so stays.

    With `empties`, the rest of the source row is cleared.
    """
    ours = {sheet.columns.get(heading) for heading in (LEMMA, FORMERLY, *HELPS)}
    staying = []
    for column in list(sheet.listed.sheet.rows[source]):
        is_given = column in ours or _merge_cell(sheet, column, source, target)
        if not is_given:
            staying.append(cell_name(column, source))
        elif empties and sheet.cell(column, source) and sheet.xml.is_writable(column, source):
            sheet.changes.cells.append(Cleared(sheet.place(column, source)))
    remarks = []
    if staying:
        remarks.append(
            tr(
                "In the list of lemmas, these cells of {sheet} cannot be joined to row {row}, and stay: {cells}.",
                sheet=sheet.name,
                row=target,
                cells=first_few(staying),
            )
        )
    if empties and source in sheet.rows_with_attachments:
        remarks.append(
            tr(
                "In the list of lemmas, any note or picture in row {source} of {sheet} stays there. "
                "The lemma is now in row {row}.",
                source=source,
                sheet=sheet.name,
                row=target,
            )
        )
    return remarks
