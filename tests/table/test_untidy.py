"""Tables as people really save them give the same result as a clean one."""

import os
import unicodedata
import zipfile
from pathlib import Path

import pytest
from helpers import YELLOW, findings, index, libreoffice, load, rewrite, run, save, settings, workbook
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Color, PatternFill

SHEET = "xl/worksheets/sheet1.xml"
ROWS = """
A=рѣчь WH | B=рѣчь | E!=01/5a04 | F=слово | H=слово | L=λόγος | M=λόγος | Q=ῥῆμα MPa | R=ῥῆμα
E=01/5a05-06 | F=оу | H=ѹ praep. | L=παρ’ | M=παρά | N=παρ’ ἑαυτοῦ
E=01/5c06 | F#=въ | H=въ | I=въ истинѫ | L=εἰκότως | M=εἰκότως
E=01/5c07 | F#=истиноу | H=истина
E=01/5c07 | F=и | H=и | L=καὶ | M=καί"""


@pytest.fixture
def expected():
    text = index(save(ROWS, "clean.xlsx"))
    assert "въ истинѫ → въ & истина (1): 1/5c6-7" in text
    return text


@pytest.mark.parametrize(
    ("clean", "untidy"),
    [
        ("ѹ praep.", "ѹ\u00a0praep.\u00a0"),
        ("слово", "\ufeffсло\u200bво"),
        ("λόγος", "λ\u1f79γος"),
        ("εἰκότως", unicodedata.normalize("NFD", "εἰκότως")),
        *(("’", apostrophe) for apostrophe in "'ʼ᾽᾿´‘"),
        ("WH", "WН"),
        ("MPa", "ΜРа"),
        ("5a", "5а"),
        ("5c", "5с"),
        *(("-", dash) for dash in ("–", "—", " ‑ ", "−")),
    ],
)
def test_typing(expected, clean, untidy):
    assert index(ROWS.replace(clean, untidy)) == expected


def title_and_header(sheet):
    sheet.insert_rows(1, 3)
    sheet["A1"], sheet["E1"] = "Учително евангелие", "Слово 1"
    for column, text in zip(
        "ABEFHILM", ["вариант", "лема", "адрес", "дума", "лема", "подлема", "Greek", "lemma"], strict=True
    ):
        sheet[f"{column}3"], sheet[f"{column}3"].fill = text, YELLOW


def numbered_header(sheet):
    sheet.insert_rows(1)
    for column in range(1, 22):
        sheet.cell(1, column, f"Column{column}")


def empty_rows(sheet):
    sheet.insert_rows(2, 3000)


def notes_first(sheet):
    sheet.parent.create_sheet("Notes", 0)["A1"] = "See 1/5a4 again"
    sheet.parent.active = 0


def merged_address(sheet):
    sheet.merge_cells("E4:E5")


def hidden_rows(sheet):
    sheet.row_dimensions[2].hidden = sheet.column_dimensions["H"].hidden = True
    sheet.auto_filter.ref = "A1:U5"


def line_break(sheet):
    sheet["I3"] = "въ\nистинѫ"


def rich_text(sheet):
    sheet["H1"] = CellRichText("сло", TextBlock(InlineFont(b=True), "во"))


def notes_after_u(sheet):
    sheet["V1"], sheet["W2"], sheet["AA9"] = "=1/0", "#REF!", "a note"


@pytest.mark.parametrize(
    "change",
    [
        title_and_header,
        numbered_header,
        empty_rows,
        notes_first,
        merged_address,
        hidden_rows,
        line_break,
        rich_text,
        notes_after_u,
    ],
)
def test_layout(expected, change):
    book = workbook(ROWS)
    change(book.active)
    assert index(book) == expected


def test_a_merged_address_holds_for_a_row_that_opens_a_phrase():
    book = workbook("E=1/1a1 | F=и | H=и | L=καὶ | M=καί\nF#=въ | H=въ | L=ἐν | M=ἐν\nE=1/1a2 | F#=нѥмь | H=и")
    book.active.merge_cells("E1:E2")
    assert "въ & и (1): 1/1a1-2" in index(book)


def test_rich_text_can_mark_a_quotation():
    book = workbook(ROWS)
    book.active["E5"] = CellRichText(TextBlock(InlineFont(b=True, i=True), "01/5c07"))
    assert [row.quotation for phrase in load(book)[0].phrases for row in phrase] == [True, False, False, False, True]


@pytest.mark.parametrize(
    "colour", [Color(theme=4), Color(indexed=13), Color(theme=0, tint=-0.05), Color(theme=1, tint=0.5)]
)
def test_any_colour_is_a_fill(expected, colour):
    book = workbook(ROWS)
    book.active["F3"].fill = book.active["F4"].fill = PatternFill("solid", fgColor=colour)
    assert index(book) == expected


@pytest.mark.parametrize(
    "colour",
    [
        Color("FFFFFFFF"),
        Color("00FFFFFF"),
        Color(theme=0),
        Color(indexed=9),
        Color(indexed=1),
        Color(indexed=65),
        Color(theme=4, tint=1),
        Color(theme=0, tint=0.4),
    ],
)
def test_white_is_no_fill(expected, colour):
    book = workbook(ROWS)
    for row in range(1, 6):
        book.active[f"L{row}"].fill = book.active[f"O{row}"].fill = PatternFill("solid", fgColor=colour)
    assert index(book) == expected


def test_formatting_down_to_the_last_row(expected):
    tail = b"".join(b'<row r="%d"><c r="F%d" s="1"/></row>' % (n, n) for n in range(6, 1_048_577))
    assert (
        index(rewrite(save(ROWS), SHEET, lambda xml: xml.replace(b"</sheetData>", tail + b"</sheetData>"))) == expected
    )


def test_wrong_dimension(expected):
    assert index(rewrite(save(ROWS), SHEET, lambda xml: xml.replace(b'ref="A1:R5"', b'ref="A1"'))) == expected


def test_stored_value_of_a_formula(expected):
    book = workbook(ROWS)
    book.active["H1"] = "=F1"
    stored = rewrite(
        save(book),
        SHEET,
        lambda xml: xml.replace(b'r="H1"><f>F1</f><v></v>', 'r="H1" t="str"><f>F1</f><v>слово</v>'.encode()),
    )
    assert index(stored) == expected


@pytest.mark.thorough
def test_saved_by_libreoffice(expected):
    assert index(*libreoffice("xlsx", save(ROWS))) == expected


@pytest.mark.parametrize("name", ["a.xlsm", "A.XLSX", "моите таблици/слово 1.xlsx"])
def test_names(expected, name):
    assert index(save(ROWS, name)) == expected


def test_litter_in_a_folder_and_a_zip(expected):
    table = save(ROWS, "tables/слово.xlsx")
    litter = ["~$слово.xlsx", "._слово.xlsx", "readme.txt"]
    with zipfile.ZipFile("tables.zip", "w") as archive:
        archive.write(table)
        for name in litter:
            Path("tables", name).write_bytes(b"litter")
            archive.writestr(f"tables/{name}", "litter")
        archive.writestr("__MACOSX/tables/x.xlsx", "litter")
    assert index(Path("tables")) == index(Path("tables.zip")) == index(Path("tables/*.xlsx")) == expected


def test_which_sheet_was_read_and_which_other_looks_like_a_table():
    book = workbook(ROWS)
    book.active.title = "Слово"
    book.create_sheet("Old", 0).append([None] * 4 + ["1/1a1", "и", None, "и"])
    assert [problem.cause for problem in load(book)[1].problems] == [
        "The sheet “Old” looks like a table too; only “Слово” was read.",
        "The sheet “Слово” was read.",
    ]


@pytest.mark.parametrize("encoding", ["ascii", "cp1252", "cp866"])
def test_a_console_that_is_not_utf8(expected, encoding):
    environment = os.environ | {"PYTHONIOENCODING": encoding, "PYTHONUTF8": "0"}
    assert run("export", save(ROWS, "слово.xlsx"), env=environment).stdout == expected
    assert "ѣ.xlsx: error" in run("check", "ѣ.xlsx", code=1, env=environment).stdout


def test_the_older_layout_is_named_and_its_remedy_works(expected):
    book = workbook(ROWS)
    book.active.delete_cols(4)
    (problem,) = load(book)[1].problems
    assert problem.cell == "D1"
    assert problem.code == "layout"
    assert "older layout" in problem.cause
    settings(problem.remedy.partition("ucheval.yml: ")[2])
    assert index(book) == expected


@pytest.mark.parametrize(
    ("move", "column"),
    [("insert_cols", 1), ("insert_cols", 7), ("insert_cols", 12), ("delete_cols", 7), ("delete_cols", 11)],
)
def test_moved_columns_are_never_misread(move, column):
    book = workbook(ROWS)
    getattr(book.active, move)(column)
    assert [code for _, code in findings(book)] == ["layout"]


def test_a_column_inserted_before_the_greek_variants():
    book = workbook("E=1/1a1 | F=и | H=и | L=καὶ | M=καί | Q=δὲ | R=δέ\n" * 2)
    book.active.insert_cols(17)
    assert findings(book) == [("R1", "layout")]


def test_a_first_row_without_an_address_is_no_header():
    assert "свои & отъ (1var): 1/1a1WGH" in index("A#=своꙗ | B=свои\nA#=отъ | B=отъ | E=1/1a1 | L=παρ’ | M=παρά")
