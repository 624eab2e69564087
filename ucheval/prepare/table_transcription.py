"""Reads a transcription in which each manuscript column is a Word table."""

import re
from pathlib import Path

from ucheval.office.document_text import DocumentTable, Piece, Struck, text_of
from ucheval.office.sheet import MOST_IN_CELL
from ucheval.prepare.manuscript_columns import (
    LAYOUT,
    ManuscriptColumn,
    line_addresses,
    manuscript_columns,
    wrong_layout,
)
from ucheval.prepare.transcribed import Collector
from ucheval.system.messages import marked, tr
from ucheval.system.problems import Place, Problem, UchevalError, failure

PARAGRAPH = marked("paragraph outside the tables")
CORNER = marked("cell beside a label")


def take_tables(path: Path, blocks: list[DocumentTable | list[Piece]], sermon: str, collector: Collector) -> None:
    """Passes the lines of a document's tables to the collector, or raises one error with the faults of them all."""
    errors: list[Problem] = []
    tables = 0
    for block in blocks:
        if not isinstance(block, DocumentTable):
            collector.take_aside(block, text_is=PARAGRAPH)
            continue
        tables += 1
        try:
            _take_table(block, Place(str(path), tr("table {number}", number=tables)), sermon, collector)
        except UchevalError as error:
            errors += error.problems
    if errors:
        raise UchevalError(*_each_fault_once(errors))
    if not any(line.text.strip() for line in collector.transcription.lines):
        raise failure(path, "transcription", tr("Its tables hold no text."), tr(LAYOUT))


def _each_fault_once(errors: list[Problem]) -> list[Problem]:
    """Merges the errors that have the same cause into one with several places.

    A fault of the layout is in every table, with only the quoted words different.
    """
    alike: dict[str, list[Problem]] = {}
    for error in errors:
        alike.setdefault(re.sub(r"[“„].*?[”“]|\S*\d\S*", "", error.cause), []).append(error)
    merged = []
    for first, *rest in alike.values():
        merged.append(first._replace(also=tuple(other.places[0] for other in rest)))
    return merged


def _take_table(table: DocumentTable, where: Place, sermon: str, collector: Collector) -> None:
    collector.take_aside(list(table.struck))
    pieces = table.pieces
    if not text_of(pieces).strip() and any(isinstance(piece, Struck) for piece in pieces):
        collector.take_aside(pieces)
        return
    for column in manuscript_columns(table, where):
        collector.take_aside(column.label + column.numbers)
        collector.take_aside(column.corner, text_is=CORNER)
        if text_of(column.label + column.text).strip():
            _take_text(column, where, sermon, collector)
        else:
            collector.take_aside(column.text)


def _take_text(column: ManuscriptColumn, where: Place, sermon: str, collector: Collector) -> None:
    addresses = line_addresses(column, sermon, where)
    for line, address in zip(text_of(column.text).split("\n"), addresses, strict=True):
        if len(line) > MOST_IN_CELL:
            cause = tr(
                "Line {address} has more than {most_in_cell:,} characters.",
                address=address,
                most_in_cell=MOST_IN_CELL,
            )
            raise wrong_layout(where, cause, tr("End each manuscript line with a line break or a paragraph."))
    collector.take_lines(addresses, column.text)
