"""Traits of ordinary files."""

from pathlib import Path

import pytest
from helpers import GREEK, SLAVONIC, WORD, clean_load, findings, load, save

from ucheval.script.steps import Steps


@pytest.mark.parametrize(
    "name", ["02.gsheet", "02.xlsx.gsheet", ".02.xlsx.icloud", "sub/.02.ods.icloud", "02.xlsx.nextcloud"]
)
def test_a_clouds_stand_in_stops_the_run_until_the_workbook_is_there(name):
    save(WORD, "tables/sub/01.xlsx")
    Path("tables", name).write_bytes(b"{}")
    (problem,) = load(Path("tables"))[1].problems
    assert problem.stops is True
    assert Path(problem.file).stem == "02"
    assert "ownload" in problem.remedy
    save(WORD.replace("1/", "2/"), Path("tables", name).with_name("02.xlsx"))
    assert findings(Path("tables")) == []


@pytest.mark.parametrize(("fill", "rows", "cell"), [("A#= | F=", 3, "A1"), ("Q#= | F=", 4, "Q1"), ("F#=", 8, "F1")])
def test_a_shaded_column_is_no_phrase_in_silence(fill, rows, cell):
    assert (cell, "long-phrase") in findings("\n".join([WORD.replace("F=", fill)] * rows))


@pytest.mark.parametrize("lemmas", ["῎Αννα Ἄννα ᾿΄Αννα ᾿Άννα", "῟Ωδε Ὧδε", "ʼΑδάμ Ἀδάμ", "∆αβίδ Δαβίδ", "∑ίμων Σίμων"])
def test_one_entry_for_a_name_however_its_capital_is_typed(lemmas):
    assert (
        len(clean_load("\n".join(WORD.replace("M=λόγος", f"M={lemma}") for lemma in lemmas.split())).entries("gre"))
        == 1
    )


def test_signs_for_a_jer_and_rare_letters_have_their_place():
    ordered = ["вода", "врагъ", "вⸯсь", "вꙿтъ", "в’ха", "ꙉеона", "гора", "ћѹ", "ꙓсти", "ѣсть", "ꙗко"]
    lexicon = clean_load("\n".join(WORD.replace("H=слово", f"H={lemma}") for lemma in reversed(ordered)))
    assert list(lexicon.entries("sla")) == ordered
    assert list(lexicon.by_letter("sla")) == ["в", "г", "ѣ", "ꙗ"]


@pytest.mark.parametrize(
    ("typed", "sought"),
    [
        ("людꙵ", "люди"),
        ("єгꙻ", "его"),
        ("вaмъ", "вамъ"),
        ("рѫкaxъ", "рѫкахъ"),
        ("oтъ", "отъ"),
        ("λόγoς", "λόγος"),
        ("тοмѹ", "томоу"),
    ],
)
def test_raised_and_stray_letters_do_not_hide_a_word(typed, sought):
    fold = (GREEK if sought == "λόγος" else SLAVONIC).fold
    assert fold(typed) == fold(sought)


def test_djerv_is_found_by_its_sound():
    modern = Steps(SLAVONIC.schemes[0]["key"])
    assert modern(SLAVONIC.fold("анћелъ")) == modern(SLAVONIC.fold("ангелъ"))
