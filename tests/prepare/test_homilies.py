"""How right the suggested Greek is, and which sources are refused."""

from functools import cache

import pytest
from helpers import load, shared

from benchmarks.alignment import measure, read_known
from ucheval import UchevalError
from ucheval.prepare.aligner import Aligner
from ucheval.prepare.teachers import Teachers

pytestmark = [pytest.mark.thorough, pytest.mark.xdist_group("homilies")]


@cache
def aligner(taught):
    tables = [shared(f"gospels/{number}-gospels.xlsx") for number in range(25, 52)]
    lexicon = load(*tables)[0]
    return Aligner(Teachers(list(lexicon.phrases) if taught else []), lexicon.edition)


@pytest.mark.parametrize(
    ("folder", "taught", "alone", "right", "found"),
    [
        ("suprasliensis", True, False, 0.94, 0.83),
        ("suprasliensis", False, False, 0.88, 0.76),
        ("suprasliensis", False, True, 0.88, 0.76),
        ("zographensis", True, False, 0.965, 0.95),
    ],
)
def test_the_links(folder, taught, alone, right, found):
    score = measure(aligner(taught), read_known(shared(folder)), alone=alone)
    assert score.right >= right
    assert score.found >= found
    assert score.sure_right >= 0.97


@pytest.mark.parametrize("taught", [True, False])
def test_each_homily_refuses_the_next_ones_greek(taught):
    known = read_known(shared("suprasliensis"))
    swapped = [sermon._replace(greek=other.greek) for sermon, other in zip(known, known[1:] + known[:1], strict=True)]
    with pytest.raises(UchevalError) as raised:
        measure(aligner(taught), swapped)
    assert [problem.code for problem in raised.value.problems] == ["greek-source"] * 9
