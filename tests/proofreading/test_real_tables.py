"""Proof-reading on real tables, as they are and with faults sown into them."""

from collections import Counter
from pathlib import Path

import pytest
from helpers import load, settings, shared

from benchmarks.proofreading import sow_and_find
from benchmarks.sowing import Field
from ucheval.proofreading.proofread import proofread

pytestmark = pytest.mark.thorough

# The codes that may tell each kind of sown fault, and the least share of those faults that must be found.
EXPECTED = {
    "another spelling": ({"lemma-spellings"}, 0.9),
    "a mistyped lemma": ({"lemma-spellings"}, 0.8),
    "a label": ({"lemma-label"}, 1),
    "a mistyped sublemma": ({"sublemma-spellings"}, 1),
    "a stray sublemma": ({"stray-sublemma"}, 1),
    "a wrong lemma": ({"unlikely-lemma"}, 0.9),
    "a wrong lemma of a single form": ({"unlikely-lemma"}, 0.8),
    "a second lemma": ({"several-lemmas", "unlikely-lemma"}, 0.8),
    "an odd pair": ({"odd-pair"}, 0.8),
    "an odd pair, twice": ({"odd-pair"}, 0.7),
    "a slip of 3 rows": ({"slipped-column", "odd-pair"}, 0.4),
    "a slip of 8 rows": ({"slipped-column"}, 0.8),
    "a slip of 30 rows": ({"slipped-column"}, 1),
    "a slip of 6 lemmas": ({"slipped-column"}, 0.9),
}


def test_sown_faults_of_each_kind_are_found():
    sown, found = Counter(), Counter()
    for seed in range(5):
        for fault, codes in sow_and_find(shared("zographensis"), seed, Path(str(seed))):
            sown[fault.kind] += 1
            found[fault.kind] += not EXPECTED[fault.kind][0].isdisjoint(codes)
    for kind, (_, least_share) in EXPECTED.items():
        assert found[kind] / sown[kind] >= least_share, kind


def test_the_tables_as_they_are_give_few_findings():
    findings = proofread(*load(shared("zographensis"))).findings
    assert 0 < len(findings) <= 80


def test_the_philologists_hard_cases_give_only_their_one_real_finding():
    (finding,) = proofread(*load(shared("reference/PR-Integra.xlsx"))).findings
    assert "“Κύριος”" in finding.problem.cause


@pytest.mark.parametrize("pair", ["gothic-greek", "latin-greek", "armenian-greek", "coptic-greek", "slavonic-latin"])
def test_other_languages_give_few_findings(pair):
    translation, source = pair.split("-")
    settings(f"languages: {{translation: {translation}, source: {source}}}")
    lexicon, report = load(shared(f"pairs/{pair}"))
    assert 0 < len(proofread(lexicon, report).findings) <= report.rows["indexed"] / 25


def test_a_slip_through_most_of_a_sermon_is_one_finding():
    field = Field(shared("zographensis"), seed=0)
    lines = [line for line in field.rows if line.workbook == "Mt-05.xlsx" and line.number >= 100]
    for column in "LM":
        texts = ["", *(field.rows[line].get(column, "") for line in lines)]
        for line, text in zip(lines, texts, strict=False):
            field.rows[line][column] = text
    field.save(Path("tables"))
    problems = [finding.problem for finding in proofread(*load(Path("tables"))).findings]
    (slip,) = [problem for problem in problems if problem.code == "slipped-column"]
    assert slip.cell == "M101"
    assert len(slip.places) > 0.8 * len(lines)
