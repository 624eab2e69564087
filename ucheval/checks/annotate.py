"""Writes copies of the workbooks with each finding as a note on its cell."""

import re
from collections.abc import Sequence
from pathlib import Path, PurePath

from lxml import etree

from ucheval.checks.report import Report
from ucheval.checks.survey import Survey
from ucheval.office.cell_notes import read_notes, write_notes
from ucheval.office.changed_copy import OPEN_XML, ChangedCopy, changing
from ucheval.office.package import WorkbookFile, read_file
from ucheval.office.parts import Parts
from ucheval.system import output, progress
from ucheval.system.codes import CODES
from ucheval.system.messages import tr
from ucheval.system.problems import UchevalError, failure

# An earlier finding is known by its code, since the word before that is whatever the translation of the messages says.
_EARLIER_FINDING = re.compile(rf"^([A-Z]+\d+: )?[^\n:]{{1,40}} ({'|'.join(CODES)}): .*\n?", re.MULTILINE)
_PROPERTIES = f"""<cp:coreProperties xmlns:cp="{OPEN_XML}/package/2006/metadata/core-properties"
xmlns:dcterms="http://purl.org/dc/terms/" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">
<dcterms:modified xsi:type="dcterms:W3CDTF">{output.NO_DATE:%Y-%m-%dT%H:%M:%SZ}</dcterms:modified>
<cp:contentStatus>annotated</cp:contentStatus></cp:coreProperties>"""


def annotate(workbooks: Sequence[WorkbookFile], inputs: Sequence[Path], report: Report, folder: Path) -> list[Path]:
    """Writes an annotated copy of each workbook into the folder, and returns their paths."""
    files = {file.path: file for file in workbooks}
    targets = [folder / name for name in distinct_names([files[survey.path] for survey in report.surveys])]
    output.refuse_inputs(targets, inputs)
    for target in targets:
        if target.is_file() and not _is_untouched_copy(target):
            cause = tr("It is not an annotated copy, or has been edited since it was written.")
            raise failure(target, "output", cause, tr("Move it away, or choose another folder."))
    with output.replacing_files(targets) as staged:
        for survey, path in progress.with_progress_bar(
            zip(report.surveys, staged, strict=True), tr("Annotating"), len(staged)
        ):
            path.write_bytes(annotated_copy(files[survey.path], survey, report))
    return targets


def distinct_names(files: Sequence[WorkbookFile]) -> list[str]:
    """Returns a file name for each workbook, such that all can stand in one folder on any system."""
    names: dict[str, str] = {}
    for file in files:
        name = PurePath(re.sub(r'[<>:"\\|?*]', "_", file.name))
        unique = name.name
        copies = 1
        while unique.lower() in names:
            copies += 1
            unique = f"{name.stem} ({copies}){name.suffix}"
        names[unique.lower()] = unique
    return list(names.values())


def annotated_copy(file: WorkbookFile, survey: Survey, report: Report) -> bytes:
    """Returns a workbook with its errors and warnings as notes, in place of those of an earlier run."""
    notes: dict[str, list[str]] = {}
    for problem in report.problems:
        for place in problem.places:
            if place.file == file.path and place.cell and problem.level != "note":
                notes.setdefault(place.cell, []).append(f"{tr(problem.level)} {problem.code}: {problem.message}")
    with changing(file) as copy:
        sheet = copy.sheet(survey.sheet)
        with_earlier_notes: dict[str, list[str]] = {cell: [] for cell in read_notes(copy.original, sheet)}
        write_notes(copy, sheet, with_earlier_notes | notes, _find_earlier_findings)
    _mark_as_untouched(copy)
    return copy.saved()


def _find_earlier_findings(note: str) -> list[tuple[int, int]]:
    return [match.span() for match in _EARLIER_FINDING.finditer(note)]


def _mark_as_untouched(copy: ChangedCopy) -> None:
    """Sets the copy's properties so that a later run can tell whether anyone has saved it since."""
    marks = etree.fromstring(_PROPERTIES)
    for part in copy.original.related("", "core-properties"):
        kept = copy.original.tree(part).iterfind("*") if part in copy.original else []
        marks.extend([element for element in kept if marks.find(element.tag) is None])
        copy.put(part, marks)
        return
    part = copy.new_part("docProps/core{}.xml", "application/vnd.openxmlformats-package.core-properties+xml", marks)
    copy.relate("", part, f"{OPEN_XML}/package/2006/relationships/metadata/core-properties")


def _is_untouched_copy(path: Path) -> bool:
    try:
        parts = Parts(str(path), read_file(path), ".xlsx")
        properties = b"".join(map(parts.read, parts.related("", "core-properties")))
    except UchevalError:
        return False
    # Whatever saves a workbook also sets the time at which it was modified.
    untouched = re.search(rb"<dcterms:modified[^>]*>%d-01-01T00" % output.NO_DATE.year, properties)
    return bool(untouched) and b"annotated" in properties
