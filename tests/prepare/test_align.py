"""Suggested Greek."""

import re
from collections import Counter
from pathlib import Path

import docx
import openpyxl
import pytest
from helpers import (
    EXAMPLE,
    JOHN,
    YELLOW,
    cells,
    findings,
    index,
    libreoffice,
    load,
    parts_of,
    rewrite,
    run,
    save,
    schema_errors,
    transcription,
    workbook,
)
from lxml import etree
from openpyxl.comments import Comment
from openpyxl.styles import Font

from ucheval.prepare.source_text import read_source

GREEK = "5 καὶ τὸ φῶς ἐν τῇ σκο-\nτίᾳ φαίνει, καὶ ἡ σκοτία αὐτὸ οὐ κατέ[λα]βεν."
LINKED = ["καὶ", "φῶς", "ἐν", "σκοτίᾳ", "φαίνει", None, "καὶ", "σκοτία", "αὐτὸ", "οὐ", "κατέλαβεν"]


def table():
    return workbook("\n".join(f"E=7/1a{line} | F={word}" for line, word in enumerate(JOHN.split(), 1)))


def align(book, text=GREEK, *more, code=0, out="out.xlsx"):
    Path("greek.txt").write_text(text, encoding="utf-8")
    path = book if isinstance(book, Path) else save(book)
    return run("align", path, "--greek", "greek.txt", "-o", out, *more, "--suggest-from", EXAMPLE, code=code)


def test_words_lemmas_and_leftovers():
    align(table())
    assert [word for (word,) in cells("out.xlsx", "L")] == LINKED
    assert cells("out.xlsx", "HLMV")[3] == ("тьма", "σκοτίᾳ", "σκοτία", "τῇ")
    written = Counter(word for row in cells("out.xlsx", "LV") for text in row if text for word in text.split())
    assert written == Counter(read_source(Path("greek.txt"), load(EXAMPLE)[0].edition).words)
    cell = openpyxl.load_workbook("out.xlsx").active["L2"]
    assert cell.font.italic is True
    assert "take the italics off" in cell.comment.text
    assert schema_errors("out.xlsx") == []


def test_tables_that_are_not_aligned_yet_change_no_suggestion():
    path = save(table())
    align(path)
    rows = (
        f"E=8/1a{line} | F={word} | H={lemma}" for line in range(1, 99) for word, lemma in [("не", "не"), ("въ", "въ")]
    )
    align(path, GREEK, "--suggest-from", save("\n".join(rows), "begun.xlsx"), out="again.xlsx")
    assert Path("again.xlsx").read_bytes() == Path("out.xlsx").read_bytes()


def test_unconfirmed_greek_is_counted_and_enters_no_index():
    align(table())
    book = openpyxl.load_workbook("out.xlsx")
    for cell in (*book.active["H"], book.active["L2"], book.active["M2"], book.active["M3"], book.active["L4"]):
        cell.font = Font()
    assert index(book) == "свѣтъ (1)\n  • φῶς (1): 7/1a2\n\nφῶς (1)\n  • свѣтъ (1): 7/1a2\n"
    assert "13 suggestions not yet confirmed" in run("check", "table.xlsx").stdout


def test_what_is_there_survives_and_anchors_a_second_run():
    book = table()
    sheet = book.active
    sheet["L7"], sheet["M7"], sheet["V2"], sheet["X1"] = "om.", "om.", "mine", "=LEN(F1)"
    sheet["L2"].fill, sheet["L3"].comment = YELLOW, Comment("Ask", "editor")
    sheet["M1"], sheet["L6"], sheet["M6"] = '=IF(L1="","",IFERROR(VLOOKUP(L1,$AA:$AB,2,FALSE),""))', "om.", "=0"
    shared_formula = (
        b'<f>IF(L1="","",IFERROR(VLOOKUP(L1,$AA:$AB,2,FALSE),""))</f>',
        b'<f t="shared" si="0" ref="M1:M6">IF(L1="","",IFERROR(VLOOKUP(L1,$AA:$AB,2,FALSE),""))</f>',
    )
    align(
        rewrite(
            save(book),
            "xl/worksheets/sheet1.xml",
            lambda xml: xml.replace(*shared_formula).replace(b"<f>0</f>", b'<f t="shared" si="0"/>'),
        )
    )
    book = openpyxl.load_workbook("out.xlsx")
    sheet = book.active
    assert [sheet[cell].value for cell in ("L7", "V2", "W2", "X1", "M6")] == [
        "om.",
        "mine",
        "τὸ",
        "=LEN(F1)",
        '=IF(L6="","",IFERROR(VLOOKUP(L6,$AA:$AB,2,FALSE),""))',
    ]
    assert sheet["L2"].fill.fgColor.rgb == "00FFFF00"
    assert sheet["L3"].comment.text[:4] == "Ask\n"
    assert sheet["V8"].value == "καὶ ἡ"
    sheet["L7"], sheet["M7"], sheet["M4"] = "καὶ", "καί", "σκότος"  # the last stays in italics
    assert "--force" in align(book, code=1).stderr
    align(book, GREEK, "--force")
    assert [cells("out.xlsx", "LMV")[row] for row in (3, 7)] == [("σκοτίᾳ", "σκότος", "τῇ"), ("σκοτία", "σκοτία", "ἡ")]
    assert "replace the input" in align(Path("out.xlsx"), GREEK, "--force", code=1).stderr


def test_struck_text_and_formulas_without_a_value_are_not_written_over():
    book, kept = table(), {"L1": "δέ", "M2": "=L2", "H3": "=F3", "V2": "=LEN(F2)", "V4": "gone", "L5": "#N/A"}
    for cell, value in kept.items():
        book.active[cell] = value
    book.active["L1"].font = book.active["V4"].font = Font(strike=True)
    align(book)
    sheet = openpyxl.load_workbook("out.xlsx").active
    assert {cell: sheet[cell].value for cell in kept} == kept
    assert [sheet[cell].value for cell in ("L2", "W2", "W4")] == ["φῶς", "καὶ τὸ", "τῇ"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (" 12 \n", "no text"),
        ("%PDF-1.7", "not plain text"),
        ("In principio erat verbum", "not in Greek"),
        ("μῆνιν ἄειδε θεὰ Πηληϊάδεω Ἀχιλῆος οὐλομένην ἣ μυρί’ Ἀχαιοῖς ἄλγε’ ἔθηκε", "not seem to be the source"),
    ],
)
def test_a_wrong_source(text, cause):
    said = align(table(), text, code=1).stderr
    assert "greek.txt: error greek-source" in said
    assert cause in said
    assert not Path("out.xlsx").exists()


def test_what_is_not_taken_from_the_source_is_told():
    source = docx.Document()
    paragraph = source.add_paragraph(f"{GREEK} PG 59 ")
    paragraph.add_run("ἀμ").font.strike = paragraph.add_run("ήν").font.strike = True
    source.add_table(1, 1).cell(0, 0).add_table(1, 1).cell(0, 0).text = "σχόλιον"
    source.save("greek.docx")
    said = run("align", save(table()), "--greek", "greek.docx", "-o", "out.xlsx", "--suggest-from", EXAMPLE).stderr
    assert [word for (word,) in cells("out.xlsx", "L")] == LINKED
    assert "Table within a cell: 1 not taken as part of the passage, such as “σχόλιον”" in said
    assert "deleted was not taken: ἀμήν." in said
    assert "not in Greek letters were not taken: PG." in said


def test_the_sources_code_page_is_told():
    Path("greek.txt").write_bytes("και το φως εν τη σκοτία φαίνει".encode("cp1253"))
    words, (note,) = read_source(Path("greek.txt"), load(EXAMPLE)[0].edition)
    assert words[-1] == "φαίνει"
    assert note.code == "encoding"
    assert "Windows-1253" in note.cause


def test_a_wrong_table_or_name_for_the_copy():
    assert "ends in .xlsx" in align(table(), code=1, out="out.txt").stderr
    docx.Document().save("05.docx")
    assert "ucheval extract" in align(Path("05.docx"), code=1).stderr


@pytest.mark.thorough
def test_an_articles_row_keeps_its_article_when_the_table_is_aligned_again():
    Path("greek.txt").write_text(GREEK, encoding="utf-8")
    run("extract", transcription("05.docx", JOHN), "--greek", "greek.txt", "--suggest-from", EXAMPLE)
    run("align", "05.xlsx", "--greek", "greek.txt", "--suggest-from", EXAMPLE, "-o", "again.xlsx")
    assert cells("again.xlsx", "FL") == cells("05.xlsx", "FL")


@pytest.mark.thorough
def test_extract_gives_each_article_its_row_and_fills():
    source = docx.Document()
    source.add_paragraph(GREEK)
    transcription("05.docx", JOHN)
    source.save("greek.docx")
    run("extract", "05.docx", "--greek", "greek.docx", "--suggest-from", EXAMPLE)
    assert cells("05.xlsx", "FHLM")[1:3] == [("ₓ", "ₓ", "τὸ", "ὁ"), ("свѣтъ", "свѣтъ", "φῶς", "φῶς")]
    assert {code for _, code in findings(Path("05.xlsx"))} == {"unconfirmed"}
    book = openpyxl.load_workbook("05.xlsx")
    for cell in (cell for row in book.active.iter_rows() for cell in row):
        cell.font = Font()
    printed = index(*libreoffice("xlsx", save(book)))
    assert "ὁ (3)\n  • ₓ (3): 5/2b1; 5/2b1β; 5/2b1γ\n" in printed
    assert "свѣтъ (1)\n  • φῶς (1): 5/2b1\n" in printed


def test_several_tables_find_their_sources_by_name_or_number_and_need_nothing_to_learn_from():
    save(table(), "tables/john.xlsx")
    save(table(), "tables/08 again.xlsx")
    Path("greek").mkdir()
    Path("greek/homily 8.txt").write_text(GREEK, encoding="utf-8")
    arguments = ["align", "tables", "--greek", "greek", "-o", "out"]
    assert "john.xlsx: error greek-source" in run(*arguments, code=1).stderr
    Path("greek/07.txt").write_text(GREEK.replace("φῶς", "φέγγος"), encoding="utf-8")
    run(*arguments)
    assert [cells(f"out/{name}.xlsx", "L")[1] for name in ("john", "08 again")] == [("φέγγος",), ("φῶς",)]


def test_write_works_in_the_table_and_learns_from_the_project():
    run("init", ".", "--example")
    Path("sources").mkdir()
    path = save(table(), "tables/07.xlsx")
    Path("sources/07.txt").write_text(GREEK, encoding="utf-8")
    before = path.read_bytes()
    assert "07.xlsx:L2: “” → “φῶς”" in run("align", path).stdout
    assert path.read_bytes() == before
    run("align", path, "--write")
    assert [word for (word,) in cells(path, "L")] == LINKED
    assert cells(path, "H")[3] == ("тьма",)
    assert "nothing to change" in run("align", path, "--write").stdout
    run("undo")
    assert path.read_bytes() == before


@pytest.mark.thorough
def test_a_lookup_that_will_work_is_not_replaced():
    book, lookup = table(), '=IF(L{0}="","",IFERROR(VLOOKUP(L{0},L$1:M{1},2,FALSE),""))'
    book.active["L1"], book.active["M1"] = "καὶ", "καί"
    for row in (2, 7):
        book.active[f"M{row}"] = lookup.format(row, row - 1)
    align(*libreoffice("xlsx", save(book)))
    assert [cells("out.xlsx", "M")[row][0][:3] for row in (1, 6)] == ["φῶς", "=IF"]


def test_aligning_again_leaves_no_empty_part_in_a_note():
    align(table())
    notes = next(name for name in parts_of("out.xlsx") if "comments" in name)
    # LibreOffice saves each note as a run of its own type.
    rewrite("out.xlsx", notes, lambda xml: re.sub(rb"(?s)<t .*?</t>", rb"<r><rPr><b/></rPr>\g<0></r>", xml))
    before = etree.fromstring(parts_of("out.xlsx")[notes]).findall(".//{*}comment")
    run("align", "out.xlsx", "--greek", "greek.txt", "--suggest-from", EXAMPLE, "-o", "again.xlsx")
    texts = etree.fromstring(parts_of("again.xlsx")[notes]).findall(".//{*}t")
    assert len(texts) == len(before)
    assert all(text.text for text in texts)


def test_nothing_is_written_under_a_merge():
    book = table()
    for area in ("L2:L3", "L5:M5", "U1:V12"):
        book.active.merge_cells(area)
    align(book)
    sheet = etree.fromstring(parts_of("out.xlsx")["xl/worksheets/sheet1.xml"])
    written = {cell.get("r") for cell in sheet.iterfind(".//{*}c") if len(cell)}
    assert {"L2", "L5"} <= written
    assert not [name for name in written if name in ("L3", "M3", "M5") or name.startswith("V")]
