"""Lemmas that only look alike are not offered as one."""

from pathlib import Path

import pytest
from helpers import load, settings
from proofread_rows import table


def similar(*rows):
    return [problem.cause for problem in load(table(*rows))[1].problems if problem.code == "similar-lemmas"]


def greek(*lemmas):
    return [f"слово слово {lemma} {lemma}" for lemma in lemmas]


@pytest.mark.parametrize("lemmas", [("τίς", "τὶς"), ("εἰς", "εἷς"), ("ἄρα", "ἆρα"), ("τίς_pron.", "τὶς_pron.")])
def test_a_true_pair_is_not_reported(lemmas):
    assert similar(*greek(*lemmas)) == []


def test_a_third_spelling_is_reported_with_the_nearer_of_a_true_pair():
    (cause,) = similar(*greek("εἰς", "εἰς", "εἷς", "εἶς", "εἷς", "εἴς", "εἰς"))
    assert ("“εἰς”" in cause) != ("“εἷς”" in cause)
    (cause,) = similar(*greek("εἰς", "εἰς", "εἷς", "εἱς"))
    assert "“εἷς” (1×), “εἱς” (1×)" in cause


def test_an_acceptance_of_all_three_still_holds():
    settings("accept: [similar-lemmas: [εἰς, εἷς, εἴς]]")
    assert similar(*greek("εἰς", "εἷς", "εἴς")) == []


def test_an_editions_own_language_file_names_its_true_pairs():
    language = "name: Czech\nkey: cze\ntag: cs\nalphabet: a b d e i r t y\n"
    rows = ["byt byt λόγος λόγος", "být být λόγος λόγος"]
    settings("languages: {translation: czech.yml, source: greek}")
    Path("czech.yml").write_text(language, encoding="utf-8")
    assert len(similar(*rows)) == 1
    Path("czech.yml").write_text(language + "distinct_lemmas: [byt být]", encoding="utf-8")
    assert similar(*rows) == []
