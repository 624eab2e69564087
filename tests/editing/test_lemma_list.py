"""lemmas.xlsx: how it is written, renewed and checked."""

import shutil
from pathlib import Path

import docx
import openpyxl
import pytest
from helpers import WORD, YELLOW, libreoffice, run, save, schema_errors, settings, tree
from openpyxl.comments import Comment

import ucheval

ROWS = f"{WORD}\nE=1/5a5 | F=бога | H=богъ | L=θεοῦ | M=θεός"


@pytest.fixture(autouse=True)
def project():
    save(ROWS, "tables/a.xlsx"), settings("tables: [tables]"), run("lemmas")


def typed(**values):
    book = openpyxl.load_workbook("lemmas.xlsx")
    for cell, value in values.items():
        book["Slavonic"][cell] = value
    book.save("lemmas.xlsx")


def rows(sheet="Slavonic"):
    return [[cell for cell in row if cell is not None] for row in openpyxl.load_workbook("lemmas.xlsx")[sheet].values]


def problems():
    return [(problem.cell, problem.cause) for problem in ucheval.load().problems]


def test_a_new_list():
    assert rows()[0][:6] == ["lemma", "part of speech", "meaning", "note", "see also", "formerly"]
    assert rows()[1:] == [["богъ", 1, "θεός"], ["слово", 1, "λόγος"]]
    assert [row[0] for row in rows("Greek")[1:]] == ["θεός", "λόγος"]
    assert (schema_errors("lemmas.xlsx"), "1 workbook" in run("check", ".").stdout) == ([], True)
    assert "nothing to change" in run("lemmas").stdout


@pytest.mark.parametrize("by_libreoffice", [False, True])
def test_renewing_loses_nothing(by_libreoffice):
    book = openpyxl.load_workbook("lemmas.xlsx")
    sheet = book["Slavonic"]
    sheet["C2"], sheet["C3"], sheet["J1"], sheet["J3"], sheet["K3"] = "God", "word", "mine", "checked", "=LEN(C3)"
    sheet["C3"].fill, sheet["C3"].comment = YELLOW, Comment("Ask", "editor")
    book.create_sheet("Plans")["A1"] = "later"
    book.save("lemmas.xlsx")
    if by_libreoffice:
        shutil.copy(*libreoffice("xlsx", "lemmas.xlsx"), "lemmas.xlsx")
    save(f"{WORD}\n{WORD.replace('a4', 'a6')}\nE=1/5a7 | F=аминъ | H=аминъ | L=λόγος | M=λόγος", "tables/a.xlsx")
    assert "1 lemma is new" in run("lemmas").stdout
    assert rows()[1:] == [
        ["аминъ", 1, "λόγος"],
        ["богъ", "God", 0],
        ["слово", "word", 2, "λόγος", "checked", "=LEN(C4)"],
    ]
    cell = openpyxl.load_workbook("lemmas.xlsx")["Slavonic"]["C4"]
    assert (cell.fill.fgColor.rgb[2:], cell.comment.text, rows("Plans")) == ("FFFF00", "Ask", [["later"]])
    assert ("Slavonic!A3", "“богъ” is no longer in the tables.") in problems()


def test_columns_are_found_by_their_headings_in_either_language():
    book = openpyxl.Workbook()
    book.active.title = "Slavonic"
    for row in (
        ["Моят списък"],
        ["Значение", "моя", " лема ", "част на речта", "вж. също"],
        ["дума", "x", "слово", "същ.", "θεός"],
    ):
        book.active.append(row)
    book.save("lemmas.xlsx")
    (entry,) = ucheval.load().lookup("слово")
    assert (entry.meaning, entry.part_of_speech, entry.see_also) == ("дума", "същ.", ("θεός",))


def test_its_mistakes_are_told_by_cell():
    typed(E2="нѣчьто", D3="See [[рѣчь]].", F3="богъ", A4="слово", C5="orphan")
    assert dict(problems()) == {
        "Slavonic!E2": "“нѣчьто” is no lemma.",
        "Slavonic!D3": "“рѣчь” is no lemma.",
        "Slavonic!F3": "“богъ” is still a lemma, or is another's former spelling.",
        "Slavonic!A4": "“слово” is listed twice. Only row 3 counts.",
        "Slavonic!A5": "The row has no lemma.",
    }


def test_the_printed_indices_give_meanings_only_by_a_setting():
    typed(B3="noun", C3="a <b>word</b>")
    run("docx", "-o", "with")
    Path("lemmas.xlsx").rename("away.xlsx"), run("docx", "-o", "without"), Path("away.xlsx").rename("lemmas.xlsx")
    assert tree("with") == tree("without")
    settings("tables: [tables]\nprint: {meanings: true}"), run("docx")
    assert "noun a <b>word</b>" in " ".join(
        paragraph.text for paragraph in docx.Document("out/index-sla.docx").paragraphs
    )
