"""A source whose passages stand in any order, may be unused, and may lie in several files."""

import shutil
from pathlib import Path

import pytest
from catena import LIGHT, UNUSED, WITNESS, WORD, greek_of, project_with, sermon_table
from helpers import EXAMPLE, GREEK, cells, run, save, transcription, tree

from ucheval.editing.sermons import remove_source
from ucheval.prepare.left_over import left_over
from ucheval.prepare.sources import sources_named_for, sources_of_sermon
from ucheval.project.project import open_project
from ucheval.review.places import find_places


def aligned(text):
    Path("greek.txt").write_text(text, encoding="utf-8")
    table = save(sermon_table(WORD, LIGHT, WITNESS))
    done = run("align", table, "--source", "greek.txt", "-o", "out.xlsx", "--force", "--suggest-from", EXAMPLE)
    return done.stderr


@pytest.mark.parametrize("between", ["\n\n", "\n", " "])
def test_the_passages_may_stand_in_any_order(between):
    aligned(greek_of(WORD, LIGHT, WITNESS))
    in_order = cells("out.xlsx", "L")
    aligned(greek_of(WITNESS, LIGHT, WORD, between=between))
    assert cells("out.xlsx", "L") == in_order
    assert {("θεὸς",), ("φαίνει",), ("μαρτυρίαν",)} <= set(in_order)


def test_an_unused_passage_is_in_no_cell_and_is_told():
    assert "Unused" not in aligned(greek_of(WORD, LIGHT, WITNESS))
    in_order = cells("out.xlsx", "LV")
    said = aligned(greek_of(WORD, UNUSED, LIGHT, WITNESS))
    assert [word for word, _ in cells("out.xlsx", "LV")] == [word for word, _ in in_order]
    assert "Ἀχιλῆος" not in str(cells("out.xlsx", "LVWX"))
    assert "greek.txt: note suggested-from Unused, and in no cell: 2" in said
    assert "“μῆνιν ἄειδε θεὰ Πηληϊάδεω”" in said


def test_a_passage_that_stands_twice_is_linked_once():
    aligned(greek_of(WORD, LIGHT, WITNESS))
    once = cells("out.xlsx", "L")
    aligned(greek_of(WORD, LIGHT, WITNESS, WITNESS, LIGHT, WORD))
    assert cells("out.xlsx", "L") == once


def test_only_a_short_gap_is_left_over():
    words = ["ὁ", "λόγος", *["ἀμήν"] * 11, "θεός", "τὸ", "φῶς", "δέ"]
    assert left_over(words, {1: 7, 13: 2, 15: 3}, set(), 1) == {7: ["ὁ"], 3: ["τὸ", "δέ"]}


def test_a_short_passage_between_two_that_are_translated_far_apart_is_unused():
    words = ["λόγος", *["ἀμήν"] * 4, "θεός", "τὸ", "φῶς"]
    assert left_over(words, {0: 200, 5: 2, 7: 100}, set(), 1) == {100: ["τὸ"]}


@pytest.mark.parametrize(
    ("typed", "passage", "places"),
    [
        ("καὶ λόγος ἦν καὶ φῶς ἦν", "καὶ τὸ φῶς ἦν " + "δέ " * 50 + "καὶ ὁ λόγος ἦν", [54, 56, 57, 0, 2, 3]),
        ("ἦν λόγος καὶ καὶ", "λόγος ἦν καὶ τὸ καὶ", [1, 0, 2, 4]),
        ("λόγος θεός ἦν", "λόγος ἦν " + "δέ " * 50 + "θεός", [0, None, 1]),
        ("om. λόγος λόγος", "λόγος", [None, 0, None]),
    ],
)
def test_the_review_finds_each_words_place(typed, passage, places):
    found = find_places(typed.split(), passage.split(), GREEK)
    assert found == [() if place is None else (place,) for place in places]


@pytest.mark.parametrize(
    ("table", "own", "others"),
    [
        ("05", ["05.txt", "05 + Cramer 228.docx", "05b.xml", "5-PG.txt"], ["06.txt", "050.txt", "06 + 05.txt"]),
        ("05 слово", ["05 Cramer.txt", "05 слово.txt", "05/PG 59.txt"], ["06/PG 59.txt"]),
        ("Mk-01", ["Mk-01.txt", "Mk-01 + b.txt"], ["Jn-01.txt"]),
        ("07a", ["07.txt", "07a.txt", "07a + PG.txt"], ["07b.txt", "07b + PG.txt"]),
        ("john", ["John.txt", "john + PG.txt"], ["johnson.txt", "john 2.txt"]),
    ],
)
def test_a_table_finds_all_its_sources_and_no_others(table, own, others):
    Path("07b.xlsx").touch()
    Path("john 2.xlsx").touch()
    found = sources_named_for(Path(f"{table}.xlsx"), [Path("sources", name) for name in (*others, *own)])
    assert set(found) == {Path("sources", name) for name in own}


def test_the_number_in_the_addresses_counts_where_the_name_has_none():
    sources = [Path("07.txt"), Path("john.txt"), Path("08.txt")]
    assert sources_of_sermon(Path("john.xlsx"), "07", sources) == sources[:2]


def add(name, *passages, code=0):
    Path(name).write_text(greek_of(*passages), encoding="utf-8")
    return run("align", "tables/07.xlsx", "--source", name, "--write", code=code)


def linked():
    return {word for (word,) in cells("tables/07.xlsx", "L")}


def test_the_command_adds_a_source_and_keeps_the_others():
    project_with(WORD)
    add("Cramer.txt", WITNESS, LIGHT)
    assert sorted(tree("sources")) == ["07 + Cramer.txt", "07.txt"]
    assert {"θεὸς", "φαίνει", "μαρτυρίαν"} <= linked()
    assert "nothing to change" in run("align", "tables/07.xlsx", "--write").stdout
    run("undo")
    assert sorted(tree("sources")) == ["07.txt"]


def test_another_passage_under_the_same_name_replaces_nothing():
    project_with(WORD)
    add("greek.txt", LIGHT)
    add("greek.txt", WITNESS)
    assert sorted(tree("sources")) == ["07 + greek (2).txt", "07 + greek.txt", "07.txt"]


def test_a_file_with_all_the_passages_of_a_kept_one_takes_its_place():
    project_with(WORD)
    assert "longer.txt takes the place of" in add("longer.txt", LIGHT, WORD).stdout
    assert tree("sources") == {"07.txt": Path("longer.txt").read_bytes()}
    add("shorter.txt", WORD)
    assert sorted(tree("sources")) == ["07 + shorter.txt", "07.txt"]


def test_a_wrong_file_is_not_added_beside_a_right_one():
    project_with(WORD, LIGHT, WITNESS)
    before = tree(".")
    said = add("Iliad.txt", UNUSED, code=1).stderr
    assert "Iliad.txt: error greek-source" in said
    assert "put it into one file with another passage" in said
    Path("Iliad.txt").unlink()
    assert tree(".") == before


def test_a_wrong_file_among_the_kept_ones_is_told():
    project_with(WORD, LIGHT, WITNESS)
    Path("sources/07 Iliad.txt").write_text(greek_of(UNUSED), encoding="utf-8")
    assert "07 Iliad.txt: warning unplaced-text" in run("align", "tables/07.xlsx", "-o", "out.xlsx").stderr


def remark_on_removing(name):
    project = open_project([], None)
    (table,) = [file for file in project.found.workbooks if file.name == "07.xlsx"]
    edit = remove_source(project, table, str(project.edition.folder / "sources" / name))
    Path("sources", name).unlink()
    return edit.remarks[0]


def test_the_remark_on_a_removed_source_tells_what_aligning_again_does():
    project_with(WORD)
    add("Cramer.txt", WITNESS, LIGHT)
    assert "until it is aligned again" in remark_on_removing("07 + Cramer.txt")
    run("align", "tables/07.xlsx", "--write")
    assert "φαίνει" not in linked()
    assert "No source is left" in remark_on_removing("07.txt")
    run("align", "tables/07.xlsx", "--write")
    assert "θεὸς" in linked()


def test_the_sources_together_have_a_limit():
    project_with(WORD)
    for name in ("a", "b"):
        Path(f"sources/07{name}.txt").write_text("ἀμήν " * 10_000, encoding="utf-8")
    assert "together have more than 20,000" in run("align", "tables/07.xlsx", code=1).stderr


def test_dropped_sources_are_kept_beside_the_others():
    project_with(WORD)
    for name, passage in (("07.txt", LIGHT), ("07 Cramer.txt", WITNESS)):
        Path(name).write_text(greek_of(passage), encoding="utf-8")
    run("07.txt", "07 Cramer.txt")
    assert sorted(tree("sources")) == ["07 + 07 Cramer.txt", "07 + 07.txt", "07.txt"]


def test_a_transcription_is_dropped_with_several_sources():
    project_with(WORD)
    shutil.rmtree("sources")
    for table in ("07.xlsx", "02-john-model-labelled.xlsx"):  # It would be taken for another manuscript of these.
        Path("tables", table).unlink()
    transcription("08.docx", f"{WORD.slavonic} {LIGHT.slavonic}")
    Path("Cramer.txt").write_text(greek_of(LIGHT, UNUSED), encoding="utf-8")
    Path("PG.txt").write_text(greek_of(WORD), encoding="utf-8")
    assert "Unused, and in no cell" in run("08.docx", "Cramer.txt", "PG.txt").stdout
    assert sorted(tree("sources")) == ["08 + PG.txt", "08.txt"]
    assert {("θεὸς",), ("φαίνει",)} <= set(cells("tables/08.xlsx", "L"))


def test_the_commands_take_several_sources_at_once():
    transcription("08.docx", f"{WORD.slavonic} {LIGHT.slavonic}")
    Path("Cramer.txt").write_text(greek_of(LIGHT), encoding="utf-8")
    Path("PG.txt").write_text(greek_of(WORD), encoding="utf-8")
    both = ["--source", "Cramer.txt", "--source", "PG.txt", "--suggest-from", EXAMPLE]
    run("extract", "08.docx", *both)
    run("align", save(sermon_table(WORD, LIGHT)), "-o", "out.xlsx", *both)
    for table in ("08.xlsx", "out.xlsx"):
        assert {("θεὸς",), ("φαίνει",)} <= set(cells(table, "L"))
