"""A finding that is right as it stands is accepted by its code and words."""

from pathlib import Path

import pytest
from helpers import WORD, findings, load, run, save, settings

from ucheval.checks.accept import finding_words
from ucheval.editing.settings import accept_findings

ROWS = [
    "E=1/1a1 | F=въ | H=въ | L=εἰς | M=εἰς",
    "E=1/1a2 | F=въ | H=въ | L=Εἰς | M=Εἰς",
    "E=1/1a3 | F=и",
    "E=1/1a4 | F=не",
]


def test_one_finding_is_accepted_wherever_its_row_moves():
    report = load("\n".join(ROWS))[1]
    named = {
        place.cell: (problem.code, finding_words(problem, place, report.surveys[0]))
        for problem in report.problems
        for place in problem.places
    }
    assert named["H3"] == ("no-lemma", ["1/1a3 и"])
    assert named["M2"] == ("similar-lemmas", ["εἰς", "Εἰς"])
    for cell in ("H3", "M2"):
        accept_findings(Path("ucheval.yml"), [named[cell]]).make()
    assert findings("\n".join(["E=1/1a1 | F=а | H=а | L=α | M=α", *ROWS])) == [("H5", "no-lemma")]
    assert "1 warning. 1 finding is accepted." in run("check", "table.xlsx").stdout


@pytest.mark.parametrize(
    "typed", ["[similar-lemmas: Εἰς εἰς]", "\n  similar-lemmas: εἰς, Εἰς", "['similar-lemmas: εἰς Εἰς']"]
)
def test_ways_to_type_it(typed):
    settings(f"accept: {typed}")
    assert findings("\n".join(ROWS[:2])) == []
    assert findings("\n".join([*ROWS[:2], "E=1/1a3 | F=въ | H=въ | L=εἴς | M=εἴς"]))[0][1] == "similar-lemmas"


def test_an_error_cannot_be_accepted():
    settings("accept: [bad-address: x]")
    assert "ucheval.yml:1: error settings" in run("check", save(WORD), code=1).stdout
