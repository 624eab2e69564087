"""Writes copies of the workbooks with each finding as a comment on its cell."""

import io
import re
import warnings
from collections.abc import Sequence
from pathlib import Path, PurePath
from typing import Any

import openpyxl
from openpyxl.comments import Comment

from ucheval.checks.report import Report
from ucheval.office.package import Package, WorkbookFile, read_file
from ucheval.office.save import AUTHOR, save_workbook
from ucheval.system import output, progress
from ucheval.system.problems import UchevalError, failure

_EARLIER_FINDING = re.compile(r"^(error|warning) [a-z-]+: .*\n?", re.MULTILINE)


def annotate(workbooks: Sequence[WorkbookFile], inputs: Sequence[Path], report: Report, folder: Path) -> list[Path]:
    notes: dict[str, dict[str, list[str]]] = {}
    for problem in report.problems:
        for workbook, cell in problem.places if problem.level != "note" else ():
            if cell:
                notes.setdefault(workbook, {}).setdefault(cell, []).append(
                    f"{problem.level} {problem.code}: {problem.message}"
                )
    files = {file.path: file for file in workbooks}
    targets: dict[str, Path] = {}
    for survey in report.surveys:
        name = PurePath(re.sub(r'[<>:"\\|?*]', "_", files[survey.path].name))
        copy = 1
        while (unique := name.stem + f" ({copy})" * (copy > 1) + name.suffix).lower() in targets:
            copy += 1
        targets[unique.lower()] = folder / unique
    output.refuse_inputs(targets.values(), inputs)
    for target in targets.values():
        if target.is_file() and not _is_untouched_copy(target):
            cause = "It is not an annotated copy, or has been edited since it was written."
            raise failure(target, "output", cause, "Move it away, or choose another folder.")
    with output.replacing_files(list(targets.values())) as staged:
        for survey, path in progress.shown(zip(report.surveys, staged, strict=True), "Annotating", len(staged)):
            file = files[survey.path]
            try:
                _write_copy(file.data, file.name, survey.sheet, notes.get(survey.path, {}), path)
            except (ValueError, TypeError, LookupError) as error:
                cause = f"It cannot be copied with comments ({error})."
                raise failure(file.path, "output", cause, "Save it again from Excel or LibreOffice.") from None
    return list(targets.values())


def _is_untouched_copy(path: Path) -> bool:
    try:
        properties = Package(str(path), read_file(path), ".xlsx").read("docProps/core.xml")
    except UchevalError:
        return False
    # Whatever saves a workbook also sets the time at which it was modified.
    untouched = re.search(rb"<dcterms:modified[^>]*>%d-01-01T00" % output.NO_DATE.year, properties)
    return bool(untouched) and b"annotated" in properties


def _write_copy(data: bytes, name: str, sheet_name: str, notes: dict[str, list[str]], path: Path) -> None:
    with warnings.catch_warnings(action="ignore"):
        workbook: Any = openpyxl.load_workbook(
            io.BytesIO(data), rich_text=True, keep_vba=name.lower().endswith(".xlsm")
        )
        values: Any = openpyxl.load_workbook(io.BytesIO(data), data_only=True, read_only=True)
        stored = {sheet.title: _stored_values(sheet) for sheet in values.worksheets}
    sheet = workbook[sheet_name]
    for reference, messages in notes.items():
        merged = next((area for area in sheet.merged_cells if reference in area), None)
        cell = merged.start_cell if merged else sheet[reference]
        earlier = cell.comment.text if cell.comment else ""
        earlier = earlier if merged else _EARLIER_FINDING.sub("", earlier)
        cell.comment = Comment("\n".join([earlier, *messages]).strip(), AUTHOR, height=140, width=420)
    workbook.properties.contentStatus = "annotated"
    save_workbook(workbook, path, stored)


def _stored_values(sheet: Any) -> dict[str, object]:
    sheet.reset_dimensions()
    return {
        cell.coordinate: "" if cell.value is None else cell.value
        for row in sheet.iter_rows()
        for cell in row
        if cell.value is not None or cell.data_type == "str"
    }
