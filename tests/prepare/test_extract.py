import re
from pathlib import Path

import docx
import openpyxl
import pytest
from docx.oxml import OxmlElement
from helpers import EXAMPLE, findings, index, libreoffice, run, save, shared, slug
from openpyxl.styles import Font

from tests.helpers import cells


def transcription(*columns, comments=(), name="05-slovo.docx"):
    """A column is its label, numbers and text. In the text {1 and 1} bound a comment, and [+ +] and [- -] are tracked."""
    document = docx.Document()
    ranges = {}
    for label, numbers, text in columns:
        table = document.add_table(2, 2)
        table.cell(0, 0).text, table.cell(1, 0).text = label, numbers
        paragraph, open_now = table.cell(1, 1).paragraphs[0], set()
        for piece in filter(None, re.split(r"(\{\d|\d\}|¶|\[[+-].*?[+-]\])", text)):
            if piece == "¶":
                paragraph = table.cell(1, 1).add_paragraph()
            elif re.fullmatch(r"\{\d|\d\}", piece):
                open_now ^= {int(piece.strip("{}"))}
            elif piece[0] == "[":
                change = OxmlElement("w:ins" if piece[1] == "+" else "w:del")
                change.append(paragraph.add_run(piece[2:-2])._r)
                paragraph._p.append(change)
            else:
                added = paragraph.add_run(piece)
                for number in open_now:
                    ranges.setdefault(number, []).append(added)
    for number, text in enumerate(comments, 1):
        document.add_comment(ranges[number], text)
    document.save(name)
    return name


def test_the_prologue():
    run("extract", shared("reference/00-Prolog-tab.docx"), "-o", "prologue.xlsx")
    expected = [
        (e.replace("а", "a"), f, g) for e, f, g in cells(shared("reference/00-Prolog-tab.expected.xlsx"), "EFG")
    ]
    assert len(expected) == 397
    assert cells("prologue.xlsx", "EFG") == expected
    assert {code for _, code in findings(Path("prologue.xlsx"))} == {"no-lemma"}


def test_lines_numbers_and_hyphens():
    Path("ucheval.yml").write_text("table_font: Menaion", encoding="utf-8")
    run(
        "extract",
        transcription(("2d", "20", "въ на-\nча-¶лѣ • б\ue010ъ сло-"), ("3а", "1\n5", "во [+же+][-бо-]\n=и\nаминь")),
    )
    assert cells("05-slovo.xlsx", "EFG") == [
        ("05/2d20", "въ", "въ на-"),
        ("05/2d20", "началѣ •", "въ на-"),
        ("05/2d22", "б\ue010ъ", "лѣ • б\ue010ъ сло-"),
        ("05/2d22", "слово", "лѣ • б\ue010ъ сло-"),
        ("05/3a01", "же", "во же"),
        ("05/3a05", "=и", "=и"),
        ("05/3a06", "аминь", "аминь"),
    ]
    word = openpyxl.load_workbook("05-slovo.xlsx").active["F6"]
    assert word.font.name == "Menaion"
    assert word.data_type == "s"


@pytest.mark.parametrize(
    ("text", "comments", "expected"),
    [
        ("а {1б в1} г", ["слово H"], [("а", None), ("б", "↓"), ("в", "слово H"), ("г", None)]),
        ("{1а б1} в", ["om. WH"], [("а", "om. WH"), ("б", "om. WH"), ("в", None)]),
        ("{1а1} б", ["+ же W"], [("а", None), (None, "+ же W"), ("б", None)]),
        ("{1а1} б", ["и H + же W"], [("а", "и H"), (None, "+ же W"), ("б", None)]),
        ("сл{1ов1}о б", ["рѣчь G"], [("слово", "рѣчь G"), ("б", None)]),
        ("а{1 б 1}в", ["и G"], [("а", None), ("б", "и G"), ("в", None)]),
        ("сло-\n{1во1} б", ["рѣчь G"], [("слово", "рѣчь G"), ("б", None)]),
        ("{1а сл{2о1}во в2}", ["и W", "не H"], [("а", "↓"), ("слово", "и W  ↓"), ("в", "не H")]),
        ("{1а б1}", ["om. W и GH"], [("а", "om. W  ↓"), ("б", "om. W  и GH")]),
    ],
)
def test_comments(text, comments, expected):
    run("extract", transcription(("2b", "1", text), comments=comments))
    assert cells("05-slovo.xlsx", "FA") == expected
    assert {code for _, code in findings(Path("05-slovo.xlsx"))} == {"no-lemma"}


def test_another_layout_is_explained():
    document = docx.Document()
    document.save("01-none.docx")
    document.add_table(3, 2)
    document.save("02-tall.docx")
    transcription(("2b", "1", "а"), ("folio", "1", "б"), ("2d", "one", "в"), name="03-label.docx")
    transcription(("2b", "1", "а"), name="nameless.docx")
    said = run("extract", "01-none.docx", "02-tall.docx", "03-label.docx", "nameless.docx", code=1).stderr.splitlines()
    places = ["01-none.docx", "02-tall.docx:table 1", "03-label.docx:table 2", "03-label.docx:table 3", "nameless.docx"]
    assert [line.partition(": error transcription ")[0] for line in said] == places
    assert all("2×2" in line for line in said[:4])
    assert not list(Path().glob("*.xlsx"))


def test_a_label_above_the_text_with_every_third_line_numbered():
    run("extract", shared("field") / "06-label-above.docx", "-o", ".")
    lines = dict.fromkeys(address for (address,) in cells("06-label-above.xlsx", "E"))
    assert list(lines) == ["06/7c01", "06/7c02", "06/7c03", "06/7c04"]


def test_a_fault_in_every_table_is_told_once():
    transcription(*[("", "1", "а")] * 9)
    assert run("extract", "05-slovo.docx", code=1).stderr.count("error transcription") == 1


def test_a_table_is_not_overwritten_without_force():
    name = transcription(("2b", "1", "а"))
    run("extract", name, "-o", "tables", "--sermon", "7")
    first = Path("tables/05-slovo.xlsx").read_bytes()
    assert cells("tables/05-slovo.xlsx", "E") == [("07/2b01",)]
    assert "--force" in run("extract", name, "-o", "tables", code=1).stderr
    assert Path("tables/05-slovo.xlsx").read_bytes() == first
    run("extract", name, "-o", "tables", "--force", "--sermon", "8")
    assert cells("tables/05-slovo.xlsx", "E") == [("08/2b01",)]


@pytest.mark.thorough
def test_suggestions_are_marked_and_counted_until_confirmed():
    run("extract", transcription(("2b", "1", "бога• БОГА и свѣта")), "--suggest-from", EXAMPLE)
    book = openpyxl.load_workbook("05-slovo.xlsx")
    exact, folded, ambiguous, guess = lemmas = book.active["H"]
    assert [cell.value for cell in lemmas] == ["богъ", "богъ", "и conj.", "свѣтъ"]
    assert all(cell.font.italic and cell.fill.fill_type is None for cell in lemmas)
    assert exact.font.color.rgb == folded.font.color.rgb != guess.font.color.rgb
    assert "Other candidates: и pron.\n» и conj. stands for: καί (17)" in ambiguous.comment.text
    assert "less sure" in guess.comment.text
    assert "4 suggestions not yet confirmed" in run("check", "05-slovo.xlsx").stdout
    exact.font = Font(italic=False, color=exact.font.color)
    assert "3 suggestions not yet confirmed" in run("check", save(book)).stdout
    run("extract", transcription(("2b", "1", "бога свѣта"), name="06.docx"), "--suggest-from", "table.xlsx")
    assert "less sure" in openpyxl.load_workbook("06.xlsx").active["H2"].comment.text  # a guess is not learnt
    assert "3 suggestions not yet confirmed" in run("check", *libreoffice("xlsx", "table.xlsx")).stdout


@pytest.mark.thorough
def test_from_transcription_through_a_recalculated_table_to_a_site():
    run("extract", transcription(("2b", "1", "бога и\n{1сло-\nво1} бога"), comments=["рѣчь H"]))
    book = openpyxl.load_workbook("05-slovo.xlsx")
    typed = {"L1": "θεοῦ", "M1": "θεός", "N1": "Gen.", "H2": "и", "L2": "καὶ", "M2": "καί", "B3": "рѣчь", "H3": "слово"}
    for cell, text in (typed | {"L3": "λόγος", "M3": "λόγος", "H4": "богъ", "L4": "θεοῦ"}).items():
        book.active[cell] = text
    assert {("H1", "no-stored-value"), ("M4", "no-stored-value")} <= set(findings(book))
    (table,) = libreoffice("xlsx", "table.xlsx")
    assert findings(table) == []
    assert "богъ (2)\n  • θεός Gen. (2): 5/2b1; 5/2b3\n" in index(table)
    run("build", table)
    assert "5/2b2" in Path("site/sla", slug("sla", "рѣчь"), "index.html").read_text(encoding="utf-8")
