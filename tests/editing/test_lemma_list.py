"""lemmas.xlsx: how it is written, renewed and checked."""

import shutil
from datetime import date
from pathlib import Path

import docx
import openpyxl
import pytest
from helpers import WORD, YELLOW, libreoffice, run, save, schema_errors, settings, tree
from openpyxl.comments import Comment
from openpyxl.formatting.rule import CellIsRule
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.table import Table

import ucheval

ROWS = f"{WORD}\nE=1/5a5 | F=бога | H=богъ | L=θεοῦ | M=θεός"


@pytest.fixture(autouse=True)
def project():
    save(ROWS, "tables/a.xlsx")
    settings("tables: [tables]")
    run("lemmas")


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
    assert rows()[1:] == [["богъ", 1, "θεός", 1], ["слово", 1, "λόγος", 2]]
    assert [row[0] for row in rows("Greek")[1:]] == ["θεός", "λόγος"]
    assert schema_errors("lemmas.xlsx") == []
    assert "1 workbook" in run("check", ".").stdout
    assert "nothing to change" in run("lemmas").stdout


@pytest.mark.parametrize("by_libreoffice", [False, pytest.param(True, marks=pytest.mark.thorough)])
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
        ["богъ", "God", 0, 2],
        ["слово", "word", 2, "λόγος", 3, "checked", "=LEN(C3)"],
        ["аминъ", 1, "λόγος", 1],
    ]
    cell = openpyxl.load_workbook("lemmas.xlsx")["Slavonic"]["C3"]
    assert cell.fill.fgColor.rgb[2:] == "FFFF00"
    assert cell.comment.text == "Ask"
    assert rows("Plans") == [["later"]]
    assert ("Slavonic!A2", "“богъ” is no longer in the tables.") in problems()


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
    assert entry.meaning == "дума"
    assert entry.part_of_speech == "същ."
    assert entry.see_also == ("θεός",)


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
    Path("lemmas.xlsx").rename("away.xlsx")
    run("docx", "-o", "without")
    Path("away.xlsx").rename("lemmas.xlsx")
    assert tree("with") == tree("without")
    settings("tables: [tables]\nprint: {meanings: true}")
    run("docx")
    assert "noun a <b>word</b>" in " ".join(
        paragraph.text for paragraph in docx.Document("out/index-sla.docx").paragraphs
    )


def edited(change):
    book = openpyxl.load_workbook("lemmas.xlsx")
    change(book["Slavonic"])
    book.save("lemmas.xlsx")


def with_a_new_lemma(code=0):
    save(f"{ROWS}\nE=1/5a7 | F=аминъ | H=аминъ | L=λόγος | M=λόγος", "tables/a.xlsx")
    said = run("lemmas", code=code)
    return openpyxl.load_workbook("lemmas.xlsx")["Slavonic"] if not code else said.stderr


def test_what_covers_the_list_grows_with_it():
    def dress(sheet):
        sheet.delete_cols(9)  # as release 1.2 made it
        sheet.add_table(Table(displayName="List", ref="A1:H3"))
        sheet.add_data_validation(DataValidation(type="list", formula1='"n.,v."', sqref="B2:B3 D3"))
        sheet.conditional_formatting.add("C2:C3", CellIsRule(operator="equal", formula=['""'], fill=YELLOW))
        sheet.parent.defined_names["all"] = DefinedName("all", attr_text="Slavonic!$A$2:$A$3")

    edited(dress)
    sheet = with_a_new_lemma()
    table = sheet.tables["List"]
    assert table.ref == "A1:I4"
    assert table.autoFilter.ref == "A1:I4"
    assert table.column_names[-1] == sheet["I1"].value
    assert str(sheet.data_validations.dataValidation[0].sqref) == "B2:B4 D3"
    assert [str(rule.sqref) for rule in sheet.conditional_formatting] == ["C2:C4"]
    assert sheet.parent.defined_names["all"].attr_text == "Slavonic!$A$2:$A$4"
    assert schema_errors("lemmas.xlsx") == []


def test_a_total_row_is_no_lemma_and_nothing_is_put_below_it():
    def dress(sheet):
        sheet["A4"], sheet["I4"] = "Общо", "=SUBTOTAL(103,I2:I3)"
        sheet.add_table(Table(displayName="List", ref="A1:I4", totalsRowCount=1))

    edited(dress)
    assert problems() == []
    assert "switch off Total Row" in with_a_new_lemma(code=1)


@pytest.mark.parametrize("stray", ["A1048576", "C1048576", "Z1048576"])
def test_a_stray_cell_in_the_last_row_stays_there(stray):
    typed(**{stray: "x"})
    sheet = with_a_new_lemma()
    assert sheet["A4"].value == "аминъ"
    assert sheet[stray].value == "x"


def test_a_new_lemma_takes_over_nothing_that_stands_below_the_list():
    def dress(sheet):
        sheet["C4"], sheet["C5"].comment, sheet["K6"] = "a remark", Comment("Ask", "editor"), "=LEN(A6)"
        sheet["G2"] = "=1+1"

    edited(dress)
    sheet = with_a_new_lemma()
    assert [sheet[cell].value for cell in ("A4", "A5", "A6", "K6", "G2")] == [None, None, "аминъ", "=LEN(A6)", "=1+1"]


def test_true_and_dates_are_told_and_not_published():
    typed(C2=True, D3=date(2024, 3, 1), C3=12)
    assert dict(problems()) == {
        "Slavonic!C2": "Excel has turned the text into TRUE or FALSE.",
        "Slavonic!D3": "Excel has turned the text into a date, time or fraction.",
    }
    assert [(entry.meaning, entry.note) for entry in ucheval.load().entries("slavonic")] == [("", ""), ("12", "")]


def test_own_columns_are_published_only_if_the_settings_name_them():
    typed(J1="Etymology", J3="<b>cf.</b> [[богъ]]", K1="checked", K3=date(2024, 3, 1), L1="private", L3="secret")
    assert ucheval.load().lookup("слово")[0].columns == ()
    settings("tables: [tables]\nlemma_columns: [etymology, checked, lost]")
    (entry,) = ucheval.load().lookup("слово")
    assert entry.columns == (("etymology", "<b>cf.</b> богъ"), ("checked", "2024-03-01"))
    assert problems() == [("", "The settings name the column “lost”, and no sheet has it.")]
    run("build")
    run("export", "--format", "markdown")
    page = Path("site", entry.url, "index.html").read_text(encoding="utf-8")
    assert "<b>etymology:</b> &lt;b&gt;cf.&lt;/b&gt; <span" in page
    for path in ("site/downloads/dictionary.json", "site/downloads/dictionary.xml", f"entries/{entry.url[:-1]}.md"):
        text = Path(path).read_text(encoding="utf-8")
        assert "2024-03-01" in text
        assert "secret" not in text + page


@pytest.mark.parametrize("name", ["lemmas.ods", "lemmas (conflicted copy).xlsx", "tables/lemmas.xlsx", "lemmas.csv"])
def test_a_second_list_is_told(name):
    shutil.copy("lemmas.xlsx", name)
    (problem,) = ucheval.load().problems
    assert Path(problem.file) == Path(name)
    assert problem.cause[:26] == "Its meanings are not read."


@pytest.mark.thorough
def test_a_list_in_ods_is_read():
    typed(C3="word")
    shutil.copy(*libreoffice("ods", "lemmas.xlsx"), "lemmas.ods")
    Path("lemmas.xlsx").unlink()
    assert ucheval.load().lookup("слово")[0].meaning == "word"
    assert "cannot write into it" in run("lemmas", code=1).stderr
