"""LibreOffice Calc's own format."""

from pathlib import Path

import pytest
from helpers import WORD, findings, index, libreoffice, packed, rewrite, run, save, shared, workbook
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.comments import Comment


def test_the_real_workbook_gives_the_same_entries():
    assert index(shared("reference/PR-Integra.ods")) == index(shared("reference/PR-Integra.xlsx"))


@pytest.mark.thorough
def test_fills_type_merged_cells_and_stored_values():
    book = workbook(
        f"E!=1/5a4 | F#=не | H=не | L=οὐ | M=οὐ\nF#=бѣ | H=бꙑти\n\n{WORD}\n{WORD}\n{WORD}\nE=1/5a5 | F=слово | L=λόγος | M=λόγος"
    )
    sheet = book.active
    sheet["H2"] = CellRichText(
        TextBlock(InlineFont(strike=True), "не"), "бꙑти", TextBlock(InlineFont(vertAlign="superscript"), "1")
    )
    sheet["H7"] = "=VLOOKUP(F7,F1:H6,3,FALSE)"
    sheet["F1"].comment = Comment("a note", "x")
    sheet.merge_cells("E1:E2")
    table = save(book)
    (ods,), (xlsx,) = libreoffice("ods", table), libreoffice("xlsx", table)
    assert "не & бꙑти¹" in index(ods) == index(xlsx)
    assert findings(ods) == findings(xlsx) != []
    assert "Save As" in run("check", ods, "--annotate", "notes", code=1).stderr


@pytest.mark.parametrize(
    ("member", "old", "new", "code"),
    [
        ("content.xml", b"</office:body>", b"", "unreadable-file"),
        ("content.xml", b'columns-repeated="4"', b'columns-repeated="x"', "unreadable-file"),
        (
            "content.xml",
            b'<table:table-row table:style-name="ro1">',
            b'<table:table-row table:number-rows-repeated="999999">',
            "over-limit",
        ),
        (
            "META-INF/manifest.xml",
            b"</manifest:manifest>",
            b"<manifest:encryption-data/></manifest:manifest>",
            "password",
        ),
    ],
)
def test_a_damaged_one_is_refused(member, old, new, code):
    Path("a.ods").write_bytes(shared("reference/PR-Integra.ods").read_bytes())
    assert findings(rewrite(Path("a.ods"), member, lambda data: data.replace(old, new))) == [("", code)]


def calc(*sheets):
    names = " ".join(f'xmlns:{name}="urn:{name}"' for name in ("office", "table", "text"))
    tables = "".join(f'<table:table table:name="s{n}">{rows}</table:table>' for n, rows in enumerate(sheets))
    content = f"<office:document {names}><office:body><office:spreadsheet>{tables}</office:spreadsheet></office:body></office:document>"
    return packed({"META-INF/manifest.xml": "opendocument.spreadsheet", "content.xml": content}, "a.ods")


def row(repeated=1, lemma="<table:table-cell><text:p>слово</text:p></table:table-cell>"):
    texts = ["", "", "", "", "1/5a4", "слово", "", None, "", "", "", "λόγος", "λόγος"]
    cells = "".join(
        lemma if text is None else f"<table:table-cell><text:p>{text}</text:p></table:table-cell>" for text in texts
    )
    return f'<table:table-row table:number-rows-repeated="{repeated}">{cells}</table:table-row>'


def test_the_stored_text_comes_before_what_a_format_shows():
    lemma = '<table:table-cell office:value-type="string" office:string-value="слово"><text:p>s.v. слово</text:p></table:table-cell>'
    assert index(calc(row(lemma=lemma))).startswith("слово (1)")


def test_repeated_rows_count_through_all_sheets():
    assert findings(calc(*[row(repeated=5_000)] * 40)) == [("", "over-limit")]
