"""Says in the editor's words what a decision would have done, for the list of those that are set aside."""

from collections.abc import Sequence

from ucheval.office.sheet import column_letter
from ucheval.review.replay import SetAside
from ucheval.review.steps import RowChange
from ucheval.system.messages import tr
from ucheval.system.problems import quoted


def _describe_change(change: RowChange) -> str:
    if change.deletes_row:
        return tr("the row is deleted")
    texts = [f"{column_letter(column)} {quoted(cell.text)}" for column, cell in change.cells.items() if cell.text]
    if change.inserts_row:
        return tr("a new row beside it, with {cells}", cells=", ".join(texts))
    emptied = [column_letter(column) for column, cell in change.cells.items() if not (cell.text or cell.fill)]
    if emptied:
        texts.append(tr("{columns} empty", columns=", ".join(emptied)))
    if filled := [column_letter(column) for column, cell in change.cells.items() if cell.fill]:
        texts.append(tr("{columns} filled", columns=", ".join(filled)))
    return ", ".join(texts)


def describe_set_aside(set_aside: Sequence[SetAside]) -> list[str]:
    """Returns one line for each decision that is set aside, however many rows it is about."""
    by_decision: dict[tuple[str, str], list[SetAside]] = {}
    for part in set_aside:
        by_decision.setdefault((part.step, part.change.sermon), []).append(part)
    lines = []
    for (_, sermon), parts in by_decision.items():
        rows = "; ".join(f"{part.change.label}: {_describe_change(part.change)}" for part in parts)
        lines.append(f"{sermon}, {rows}. {tr(parts[0].reason)}")
    return lines
