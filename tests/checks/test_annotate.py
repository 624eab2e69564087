"""Annotated copies lose nothing, and are valid workbooks."""

from pathlib import Path

import openpyxl
import pytest
from helpers import WORD, index, libreoffice, packed, parts_of, rewrite, run, save, schema_errors, shared, workbook
from openpyxl.comments import Comment

SHEET = "xl/worksheets/sheet1.xml"
ALONE = WORD.replace("F=", "F#=")


def notes(path):
    sheet = openpyxl.load_workbook(path).active
    return {cell.coordinate: cell.comment.text for row in sheet.iter_rows() for cell in row if cell.comment}


def test_annotated_copies_keep_fills_formulas_values_and_comments():
    book = workbook(WORD.replace("F=", "F#="))
    book.active["H1"], book.active["F1"].comment = "=F1", Comment("Ask again", "editor")
    stored = 'r="H1" t="str"><f>F1</f><v>слово</v>'.encode()
    table = rewrite(save(book, "tables/a.xlsx"), SHEET, lambda xml: xml.replace(b'r="H1"><f>F1</f><v></v>', stored))
    before = table.read_bytes()
    for _ in range(2):
        run("check", "tables", "--annotate", "notes")
    copy = openpyxl.load_workbook("notes/a.xlsx")
    assert copy.active["F1"].comment.text.startswith("Ask again\nwarning one-row-phrase: ")
    assert copy.active["F1"].fill.fgColor.rgb == "00FFFF00"
    assert copy.active["H1"].value == "=F1"
    assert index(Path("notes")) == index(table)

    copy.save("notes/a.xlsx")
    assert "has been edited" in run("check", "tables", "--annotate", "notes", code=1).stderr
    assert "replace the input" in run("check", "tables", "--annotate", "tables", code=1).stderr
    assert table.read_bytes() == before


def test_threaded_comments_and_newer_validations_survive():
    parts = parts_of(save(ALONE))
    newer = b'<extLst><ext uri="{CCE6A557-97BC-4b89-ADB6-D9C93CAAB3DF}"><v xmlns="urn:x14"/></ext></extLst>'
    parts[SHEET] = parts[SHEET].replace(b"</worksheet>", newer + b"</worksheet>")
    parts["xl/thread.xml"] = (
        b'<ThreadedComments><threadedComment ref="F1"><text>Why?</text></threadedComment></ThreadedComments>'
    )
    parts["xl/worksheets/_rels/sheet1.xml.rels"] = (
        b'<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships"><Relationship Id="rId1" '
        b'Type="http://schemas.microsoft.com/office/2017/10/relationships/threadedComment" Target="../thread.xml"/></Relationships>'
    )
    run("check", packed(parts, "a.xlsx"), "--annotate", "notes")
    copy = parts_of("notes/a.xlsx")
    assert copy["xl/thread.xml"] == parts["xl/thread.xml"]
    assert newer in copy[SHEET]
    assert schema_errors("notes/a.xlsx") == []
    assert (
        b'<comment ref="G1" authorId="0"><text><t xml:space="preserve">F1: warning one-row-phrase'
        in copy["xl/comments1.xml"]
    )


@pytest.mark.thorough
def test_a_mended_cell_loses_its_earlier_finding():
    run("check", save(f"{ALONE}\nE=1/5a5 | F=и"), "--annotate", "first")
    book = openpyxl.load_workbook(*libreoffice("xlsx", "first/table.xlsx"))
    assert {cell: text.partition(":")[0] for cell, text in notes("converted/table.xlsx").items()} == {
        "F1": "warning one-row-phrase",
        "H2": "warning no-lemma",
    }
    book.active["F2"] = "om."
    run("check", save(book), "--annotate", "second")
    assert {cell: text.count("warning") for cell, text in notes("second/table.xlsx").items()} == {"F1": 1}


@pytest.mark.parametrize("name", ["reference/PR-Integra.xlsx", "field/strict.xlsx"])
def test_real_workbooks_keep_their_text_byte_for_byte(name):
    run("check", shared(name), "--annotate", "notes")
    (copy,) = Path("notes").iterdir()
    assert schema_errors(copy) == []
    assert index(copy) == index(shared(name))
    assert any("mixed-script" in text for text in notes(copy).values())
    assert "strict" in name or parts_of(copy)["xl/sharedStrings.xml"] == parts_of(shared(name))["xl/sharedStrings.xml"]
