"""The philologists' real rows, each with its right indices."""

import json
import runpy
from pathlib import Path

import pytest
from helpers import SHARED, case_row, load, shared

from ucheval.export.docx import package
from ucheval.export.docx.documents import write_document

LISTING = SHARED / "reference" / "cases.json"
CASES = json.loads(LISTING.read_text(encoding="utf-8")) if LISTING.exists() else []


@pytest.fixture(scope="module")
def paragraphs():
    return runpy.run_path(shared("compare_docx.py"))["paragraphs"]


@pytest.fixture(autouse=True)
def without_embedded_fonts(monkeypatch):
    """Only the text is compared here, and packing the fonts would take most of the time."""
    monkeypatch.setattr(package, "embed_fonts", lambda document, families: None)


@pytest.mark.parametrize("case", CASES or [None], ids=[case["name"] for case in CASES] or None)
def test_case(case, paragraphs):
    dictionary, report = load("\n".join(map(case_row, case["rows"])))
    assert [str(problem) for problem in report.problems if problem.stops] == []
    for name in ("index-sla", "index-gre"):
        write_document(dictionary, f"{name}.docx", Path(name))
        assert list(paragraphs(name)) == case[name]
