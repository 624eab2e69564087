"""`check --proofread`, and findings that are accepted."""

import json
from pathlib import Path

import openpyxl
import pytest
from helpers import run, save, settings
from proofread_rows import SENTENCE, table

SPELLING = [*["рече рещи εἶπεν λέγω"] * 3, "рекѫ решти λέγω λέγω"]
WRONG_LEMMA = [*["бога богъ θεοῦ θεός"] * 6, "бога богъ θεοῦ θέλω"]
SLIP = ["рече рещи θεός θεός", "богъ богъ καί καί", "и и φῶς φῶς", "свѣтъ свѣтъ εἶπεν λέγω"]
# For each code: a fault, the words that accept it, and a different fault of that kind.
ACCEPTED = {
    "lemma-spellings": (["рекѫ решти λέγω λέγω"], "решти, рещи", ["рекѫ рѣщи λέγω λέγω"]),
    "lemma-label": (["и и_conj. καί καί"], "и, и conj.", ["на на_praep. ἐπί ἐπί"]),
    "sublemma-spellings": (["на на ἐπί ἐπί I=на_+_Loc.", "на на ἐπί ἐπί I=на_+_Loc"], "на + Loc., на + Loc", ["на на ἐπί ἐπί I=на_+loc."]),
    "stray-sublemma": (["на на ἐπί ἐπί I=въ_+_Acc."], "въ + Acc., на", ["на на ἐπί ἐπί I=по_+_Dat."]),
    "unlikely-lemma": (["богъ богъ θεός θέλω"], "θεός, θέλω", ["богъ богъ θεός βάλλω"]),
    "odd-pair": (["богъ богъ ἐπί ἐπί"], "богъ, ἐπί", [SENTENCE[0], "свѣтъ свѣтъ καί καί"]),
    "slipped-column": (SLIP, "1/1a50", ["и и γῆς γῆ", "земли землꙗ θεός θεός", "богъ богъ ἐπί ἐπί", "на на καί καί"]),
    "several-lemmas": (["земли земльнъ γῆς γῆ"], "земли, земльнъ, землꙗ", ["земли земльскъ γῆς γῆ"]),
}  # fmt: skip


def checked(*options):
    return json.loads(run("check", "tables", "--format", "json", *options).stdout)


def codes(*options):
    return [problem["code"] for problem in checked(*options)["problems"]]


def test_plain_check_is_as_it_was_and_strict_counts_the_new_findings():
    save(table(*SPELLING), "tables/1.xlsx")
    run("check", "tables", "--strict")
    said = run("check", "tables", "--proofread").stdout
    assert "1.xlsx:H4: warning lemma-spellings" in said
    assert "“рещи” (3×), “решти” (1×)" in said
    assert "0 errors, 1 warning." in said
    run("check", "tables", "--proofread", "--strict", code=1)


def test_the_plain_findings_come_first_and_then_the_likeliest():
    save(table(*SENTENCE * 8, "богъ богъ ἐπί ἐπί", *SPELLING, "слово cлово λόγος λόγος"), "tables/1.xlsx")
    assert codes("--proofread") == ["mixed-script", "lemma-spellings", "odd-pair"]


def test_a_fault_that_a_plain_finding_tells_is_told_once():
    save(table(*WRONG_LEMMA, "слово слово λόγος λόγος", "слово слово λόγος Λόγος"), "tables/1.xlsx")
    assert codes() == ["similar-lemmas", "rare-lemma"]
    assert codes("--proofread") == ["lemma-spellings", "unlikely-lemma"]


def test_what_was_accepted_as_a_plain_finding_does_not_come_back():
    save(table(*WRONG_LEMMA, "слово слово λόγος λόγος", "слово слово λόγος Λόγος"), "tables/1.xlsx")
    settings("accept:\n  - similar-lemmas: [λόγος, Λόγος]\n  - rare-lemma: [θέλω, θεός, θεοῦ]")
    report = checked("--proofread")
    assert report["problems"] == []
    assert report["summary"]["accepted"] == 2


@pytest.mark.parametrize("code", ACCEPTED)
def test_an_acceptance_lasts_and_hides_no_other_fault(code):
    fault, words, other_fault = ACCEPTED[code]
    rows = [*SENTENCE * 8, *fault, *SENTENCE]
    save(table(*rows), "tables/1.xlsx")
    assert codes("--proofread") == [code]

    settings(f"accept:\n  - {code}: [{words}]")
    save("\n\n".join(["E=1/1a1 | F=слово | H=слово | L=λόγος | M=λόγος", table(*rows)]), "tables/1.xlsx")
    save(table(*SENTENCE * 3, sermon=2), "tables/2.xlsx")
    report = checked("--proofread", "--messages", "bg")
    assert report["problems"] == []
    assert report["summary"]["accepted"] == 1

    save(table(*SENTENCE * 3, *other_fault, *SENTENCE, sermon=2), "tables/2.xlsx")
    assert codes("--proofread") == [code]


def test_a_kind_can_be_ignored():
    save(table(*SPELLING), "tables/1.xlsx")
    settings("ignore: [lemma-spellings]")
    assert codes("--proofread") == []


def test_the_findings_are_noted_on_their_cells():
    save(table(*SPELLING), "tables/1.xlsx")
    run("check", "tables", "--proofread", "--annotate", "notes")
    assert "lemma-spellings" in openpyxl.load_workbook("notes/1.xlsx").active["H4"].comment.text


def test_an_unreadable_workbook_or_list_is_told_and_the_rest_is_proofread():
    save(table(*SPELLING), "tables/1.xlsx")
    Path("tables/2.xlsx").write_bytes(b"PK damaged")
    Path("lexicons").mkdir()
    Path("lexicons/forms.pdf").write_bytes(b"%PDF")
    said = run("check", "tables", "--proofread", code=1).stdout
    assert "2.xlsx: error" in said
    assert "forms.pdf: warning skipped-file" in said
    assert "lemma-spellings" in said


def test_a_wrong_lemma_is_not_taken_for_another_dictionarys_form():
    save(table("хощѫ хотѣти θέλω ἐθέλω", *WRONG_LEMMA), "tables/1.xlsx")
    found = codes("--proofread")
    assert "unlikely-lemma" in found
    assert "lemma-spellings" not in found
