"""The projects of ../shared/field, each with its right result."""

import shutil
from datetime import datetime
from pathlib import Path

import openpyxl
import pytest
from helpers import cells, index, libreoffice, parts_of, run, schema_errors, shared

import ucheval


def project(name):
    shutil.copytree(shared(f"field/projects/{name}"), ".", dirs_exist_ok=True, copy_function=shutil.copyfile)
    for folder in (Path(), *Path().glob("*/")):
        folder.chmod(0o755)


def meanings():
    return {entry.lemma: entry.meaning for entry in ucheval.load().entries("slavonic")}


def the_list():
    assert [error for error in schema_errors("lemmas.xlsx") if "dateCompatibility" not in error] == []  # LibreOffice's
    return openpyxl.load_workbook("lemmas.xlsx")["Slavonic"]


@pytest.mark.thorough
@pytest.mark.parametrize("name", ["glossary-lookup", "array-formula"])
def test_each_lemma_keeps_the_meaning_that_its_formula_gave_it(name):
    project(name)
    run("lemmas")
    openpyxl.load_workbook("lemmas.xlsx").save("lemmas.xlsx")  # without stored values, so that all is worked out anew
    shutil.copy(*libreoffice("xlsx", "lemmas.xlsx"), "lemmas.xlsx")
    assert meanings() == {"азъ": "", "богъ": "god", "градъ": "city", "домъ": "house", "слово": "word"}


def test_picture():
    project("picture")
    drawing = parts_of("lemmas.xlsx")["xl/drawings/drawing1.xml"]
    run("lemmas")
    assert parts_of("lemmas.xlsx")["xl/drawings/drawing1.xml"] == drawing
    assert [lemma for (lemma,) in cells("lemmas.xlsx", "A")] == ["lemma", "богъ", "градъ", "домъ", "слово", "азъ"]


def test_last_lemma():
    project("last-lemma")
    run("lemmas")
    sheet = the_list()
    assert sheet.tables["List"].ref == "A1:I6"
    assert sheet.tables["List"].autoFilter.ref == "A1:I6"
    assert str(sheet.data_validations.dataValidation[0].sqref) == "B2:B6"


def test_totals_row():
    project("totals-row-bg")
    assert "switch off Total Row" in run("lemmas", code=1).stderr


@pytest.mark.parametrize(
    ("name", "values"),
    [
        ("merge-struck", {"C6": "word; speech"}),
        ("merge-own-columns", {"I6": datetime(2024, 3, 1), "J6": "=TRUE()", "K6": "=LEN(A6)"}),
        ("merge-link", {"D6": "article"}),
    ],
)
def test_merges(name, values):
    project(name)
    run("rename", "словесо", "слово", "--write")
    sheet = the_list()
    assert {cell: sheet[cell].value for cell in values} == values
    assert {(cell.value, cell.hyperlink) for cell in sheet[5]} == {(None, None)}
    assert bool(sheet["D6"].hyperlink) == (name == "merge-link")
    assert "withdrawn" not in run("export", "--format", "json").stdout


def test_comma_lemma():
    project("comma-lemma")
    assert ucheval.load().lookup("богъ")[0].see_also == ("ὅς, ἥ, ὅ",)
    run("check", "--strict")
    run("rename", "ὅς, ἥ, ὅ", "ὅς", "--write")
    run("check", "--strict")
    assert ucheval.load().lookup("ὅς")[0].formerly == ("ὅς, ἥ, ὅ",)


def test_renumber():
    project("renumber")
    run("rename", "миръ²", "миръ³", "--write")
    run("rename", "миръ¹", "миръ²", "--write")
    (entry,) = ucheval.load().lookup("покои")
    assert entry.note == "close to миръ³"
    assert entry.see_also == ("миръ³",)
    assert meanings()["миръ³"] == "peace"
    run("check", "--strict")


def test_list_as_ods():
    project("list-as-ods")
    assert "lemmas.ods: warning lemma-list Its meanings are not read" in run("export").stderr
    Path("lemmas.xlsx").unlink()
    assert any(meanings().values())


def test_meaning_types():
    project("meaning-types")
    assert [problem.cell for problem in ucheval.load().problems] == ["Slavonic!C2", "Slavonic!D3"]
    assert meanings()["богъ"] == ""
    assert ucheval.load().lookup("градъ")[0].note == ""


def test_merged_greek():
    project("merged-greek")
    run("align", "tables/01.xlsx", "--write")
    sheet = parts_of("tables/01.xlsx")["xl/worksheets/sheet1.xml"].decode()
    assert '<c r="L2"' in sheet
    assert "ἦν" in sheet
    assert not [cell for cell in sheet.split("<c ") if cell.startswith(('r="L3"', 'r="M3"')) and "<is>" in cell]


@pytest.mark.thorough
def test_lookup_in_calc():
    project("lookup-in-calc")
    run("rename", "словесо", "слово", "--write")
    assert "\nслово (3)\n" in index(Path("tables/01.xlsx"))
    assert "\nслово (3)\n" in index(*libreoffice("xlsx", "tables/01.xlsx"))
