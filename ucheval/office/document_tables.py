"""A Word table as a grid, in which every cell stands in its own column however others are merged."""

from collections.abc import Callable
from typing import Any

from ucheval.office import prose
from ucheval.office.document_elements import children_named, typed_text
from ucheval.office.document_styles import is_on, value_at
from ucheval.office.prose import Block, Losses, ProseCell, ProseTable

_MOST_COLUMNS = 64  # Word allows 63


def _continues_merge(cell: Any, direction: str) -> bool:
    return value_at(cell, "tcPr", direction) not in (None, "restart")


def read_table(element: Any, read_cell: Callable[[Any], list[Block]], losses: Losses) -> ProseTable:
    """Reads a Word table as a grid. Raises ValueError for a table that Word could not have made."""
    rows: list[list[ProseCell]] = []
    widths: list[int] = []
    above: dict[int, ProseCell] = {}  # These cells reach down to the row before, and are listed by their first column.
    heading_rows = 1
    for row in children_named(element, "tr"):
        if value_at(row, "trPr", "del") or is_on(value_at(row, "trPr", "hidden")):
            losses.add(prose.HIDDEN, typed_text(row))
            continue
        column = max(0, int(value_at(row, "trPr", "gridBefore") or 0))
        cells = [ProseCell([], column)] if column else []
        reaching: dict[int, ProseCell] = {}
        for typed, columns in _cells_with_widths(row, losses):
            upper = above.get(column)
            if _continues_merge(typed, "vMerge") and upper and upper.columns == columns:
                losses.add(prose.HIDDEN, typed_text(typed))
                upper.rows += 1
                reaching[column] = upper
            elif value_at(typed, "tcPr", "cellDel"):
                losses.add(prose.HIDDEN, typed_text(typed))
                cells.append(ProseCell([], columns))
            else:
                reaching[column] = ProseCell(read_cell(typed), columns)
                cells.append(reaching[column])
            column += columns
        if column > _MOST_COLUMNS:
            raise ValueError(column)
        if not column:
            continue
        if len(rows) == heading_rows and is_on(value_at(row, "trPr", "tblHeader")):
            heading_rows += 1
        rows.append(cells)
        widths.append(column)
        above = reaching
    widest = max(widths, default=0)
    for cells, width in zip(rows, widths, strict=True):
        if width < widest:
            cells.append(ProseCell([], widest - width))
    return ProseTable(rows, _count_heading_rows(rows, heading_rows))


def _cells_with_widths(row: Any, losses: Losses) -> list[tuple[Any, int]]:
    """Returns each cell of a row with the number of its columns.

    Older files merge sideways by marking the cells that are covered.
    """
    cells: list[tuple[Any, int]] = []
    for cell in children_named(row, "tc"):
        columns = max(1, int(value_at(cell, "tcPr", "gridSpan") or 1))
        if cells and _continues_merge(cell, "hMerge"):
            losses.add(prose.HIDDEN, typed_text(cell))
            cell, covered = cells.pop()
            columns += covered
        cells.append((cell, columns))
    return cells


def _count_heading_rows(rows: list[list[ProseCell]], heading_rows: int) -> int:
    """Counts the heading's rows, with those that its merged cells reach.

    Where that would be all of several rows, the table has no heading.
    """
    for number, cells in enumerate(rows):
        if number < heading_rows:
            heading_rows = max([heading_rows, *(number + cell.rows for cell in cells)])
    return heading_rows if heading_rows < len(rows) or len(rows) == 1 else 0
