"""`ucheval rename`."""

import shutil
from pathlib import Path

import openpyxl
import pytest
from helpers import WORD, cells, index, libreoffice, run, save, schema_errors, settings, shared, tree, workbook
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont

import ucheval


@pytest.fixture(autouse=True)
def project():
    settings("tables: [tables]")


def test_it_is_shown_first_and_then_changes_those_cells_alone():
    save(f"A=рѣчь W словеса GH | B=рѣчь W / слово GH | {WORD.replace('H=', 'H#!=')} | V=слово", "tables/a.xlsx")
    save("E=2/1a1 | F=словесьнъ | H=словословити | I=слово дати | L=λόγος | M=λόγος", "tables/b.xlsx")
    before, said = tree("tables"), run("rename", "слово", "словесо").stdout
    assert "a.xlsx:B1: “рѣчь W / слово GH” → “рѣчь W / словесо GH”" in said
    assert ("sublemmas hold the word and are not changed: " in said, "b.xlsx:I1" in said) == (True, True)
    assert ("add --write" in said, "merge" in said, tree("tables")) == (True, False, before)
    run("rename", "слово", "словесо", "--write")
    assert cells("tables/a.xlsx", "BFHV") == [("рѣчь W / словесо GH", "слово", "словесо", "слово")]
    cell = openpyxl.load_workbook("tables/a.xlsx").active["H1"]
    assert (cell.fill.fgColor.rgb, cell.font.bold, cell.font.italic) == ("00FFFF00", True, True)
    assert (tree("tables")["b.xlsx"], schema_errors("tables/a.xlsx")) == (before["b.xlsx"], [])


def test_struck_text_and_raised_sigla_keep_their_type():
    book = workbook(f"A=рѣчь W | {WORD}")
    struck, raised = InlineFont(strike=True), InlineFont(vertAlign="superscript")
    book.active["B1"] = CellRichText(TextBlock(struck, "рѣчь "), "рѣчь", TextBlock(raised, "W"))
    save(book, "tables/a.xlsx")
    run("rename", "рѣчь", "глаголъ", "--write")
    runs = openpyxl.load_workbook("tables/a.xlsx", rich_text=True).active["B1"].value
    assert [str(piece) for piece in runs] == ["рѣчь ", "глаголъ", "W"]
    assert (runs[0].font.strike, runs[2].font.vertAlign) == (True, "superscript")


@pytest.mark.thorough
def test_a_lookup_is_told_and_stays_a_formula():
    book = workbook(f"{WORD}\n{WORD.replace('a4', 'a5')}")
    book.active["H2"] = "=VLOOKUP(F2,F1:H1,3,FALSE)"
    Path("tables").mkdir()
    shutil.copy(*libreoffice("xlsx", save(book)), "tables/a.xlsx")
    assert "lookups and are not changed" in run("rename", "слово", "рѣчь", "--write").stdout
    assert index(*libreoffice("xlsx", "tables/a.xlsx")).count("1/5a") == 4
    assert [text[:8] for (text,) in cells("tables/a.xlsx", "H")] == ["рѣчь", "=VLOOKUP"]


def test_a_merge_joins_the_rows_of_the_list_and_keeps_the_old_spelling():
    save(f"{WORD}\n{WORD.replace('a4', 'a5').replace('H=слово', 'H=слова')}", "tables/a.xlsx")
    run("lemmas")
    book = openpyxl.load_workbook("lemmas.xlsx")
    book["Slavonic"]["C2"], book["Slavonic"]["B2"], book["Slavonic"]["C3"] = "speech", "noun", "word"
    book.save("lemmas.xlsx")
    before = tree("tables"), Path("lemmas.xlsx").read_bytes()
    assert "the two will merge" in run("rename", "слова", "слово", "--write").stdout
    dictionary = ucheval.load()
    (entry,) = dictionary.lookup("слова")
    assert (entry.lemma, entry.count, entry.formerly) == ("слово", 2, ("слова",))
    assert (entry.part_of_speech, entry.meaning, list(dictionary.problems)) == ("noun", "word; speech", [])
    run("undo")
    assert (tree("tables"), Path("lemmas.xlsx").read_bytes()) == before


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [("нѣтъ", "да", "is no lemma"), ("слово", "om.", "a mark"), ("рѣчь", "а / б", "would not be read as one lemma")],
)
def test_what_cannot_be_done(old, new, cause):
    save(f"A=рѣчь W | B=рѣчь W | {WORD}", "tables/a.xlsx")
    before = tree("tables")
    assert (cause in run("rename", old, new, "--write", code=1).stderr, tree("tables")) == (True, before)


@pytest.mark.parametrize(("old", "new"), [("иночѧдъ", "иночѧдꙑи"), ("μονογενής", "μουνογενής"), ("бꙑти", "бъіти")])
def test_there_and_back_in_the_real_workbook(old, new):
    Path("tables").mkdir()
    table = Path(shutil.copyfile(shared("reference/PR-Integra.xlsx"), "tables/a.xlsx"))
    before = index(table)
    run("rename", old, new, "--write")
    assert f"\n{new} (" in index(table) and f"\n{old} (" in before
    run("rename", new, old, "--write")
    assert index(table) == before
