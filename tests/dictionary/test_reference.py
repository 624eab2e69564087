"""The real workbook against the documents that the original tools make of it."""

import os
import subprocess
import sys

from helpers import ROOT, findings, lines, run, shared


def test_only_the_documented_lines_differ():
    run("docx", shared("reference/PR-Integra.xlsx"), "-o", "out")
    compare = [sys.executable, "-B", shared("compare_docx.py"), "--reference", "out"]
    report = subprocess.run(compare, capture_output=True, encoding="utf-8", env=os.environ | {"PYTHONUTF8": "1"}).stdout
    theirs, ours = ([line.partition(" :: ")[2] for line in lines(report) if line[0] == sign] for sign in "-+")
    assert lines(report)[-1] == "1986/1988 lines match, 4 differences"
    # Both lack the reference to WG's reading, which the phrase's other word has.
    assert ours == [theirs[0][:-1] + " [смѣроумоудрости WG])", theirs[1] + " [съмѣрѹмѫдростьWG]"]
    page = (ROOT / "docs" / "differences.md").read_text(encoding="utf-8")
    assert all(line in page for line in ours)


def test_the_real_workbook_has_its_known_slips_and_no_error():
    found = findings(shared("reference/PR-Integra.xlsx"))
    assert {("M8", "mixed-script"), ("Q170", "mixed-script"), ("M184", "similar-lemmas")} <= set(found)
    assert {code for _, code in found} == {"mixed-script", "similar-lemmas", "backwards", "repeated-rows"}
