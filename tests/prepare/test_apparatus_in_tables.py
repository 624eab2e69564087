import re
from pathlib import Path

import openpyxl
import pytest
from helpers import EXAMPLE, cells, clean_load, index, run, settings, shared
from openpyxl.styles import Font
from word_files import note, note_mark, p, r, word_file

from ucheval.editing.new_sermon import add_sermon
from ucheval.prepare import extract
from ucheval.project.project import open_project


def transcription(text, *notes, comment=""):
    """Each * is the mark of the next note, and { } bound the comment."""
    numbers = iter(range(1, len(notes) + 1))
    bounds = {"{": '<w:commentRangeStart w:id="0"/>', "}": '<w:commentRangeEnd w:id="0"/>', "\n": "<w:r><w:br/></w:r>"}
    pieces = filter(None, re.split("([*{}\n])", text))
    runs = "".join(note_mark(next(numbers)) if piece == "*" else bounds.get(piece) or r(piece) for piece in pieces)
    rows = [(p("2b"), p("")), (p("1"), f"<w:p>{runs}</w:p>")]
    body = "".join(f"<w:tr><w:tc>{left}</w:tc><w:tc>{right}</w:tc></w:tr>" for left, right in rows)
    parts = {"footnotes": "".join(note(number, p(typed)) for number, typed in enumerate(notes, 1))}
    if comment:
        parts["comments"] = f'<w:comment w:id="0">{p(comment)}</w:comment>'
    return word_file(f"<w:tbl>{body}</w:tbl>", "04.docx", **parts)


def confirm(table, columns="AB"):
    """As an editor does in Excel. The lookups become their values, which openpyxl would lose."""
    workbook = openpyxl.load_workbook(table, data_only=True)
    for column in columns:
        for cell in workbook.active[column]:
            cell.font = Font(italic=False, color=cell.font.color)
    workbook.save(table)


def reads(table, siglum):
    return " ".join(words for _, words in clean_load(Path(table)).text.reading("sla", siglum))


def note_of(cell):
    return openpyxl.load_workbook("04.xlsx").active[cell].comment.text


MAIN_TEXT = "искони бѣ слово же отъ бога и богъ вьсѣ тѣмь бꙑшѧ свѣтъ чловѣкомъ бо тьма ѥго обѧтъ иоанъ"
WITNESSES = {
    "W": "испрьва бѣаше слово оу отьца и богъ и вьсѣ тѣмь бꙑшѧ свѣщь -комь бо тьма сего обѧтъ иоанъ",
    "G": "искони бѣаше глаголъ отъ бога богъ свѣтъ -комь же тьма обѧтъ иоанъ",
    "H": "искони бꙑстъ слово оу отьца и богъ нашь вьсѣ тѣмь бꙑшѧ свѣтильникъ чловѣкомъ бо ѥго обѧтъ иоанъ",
}
GREEK = "Ἐν ἀρχῇ ἦν ὁ λόγος δὲ πρὸς τὸν θεόν καὶ ὁ θεὸς πάντα δι’ αὐτοῦ ἐγένετο τὸ φῶς τῶν ἀνθρώπων γὰρ ἡ σκοτία αὐτὸ κατέλαβεν"
TAUGHT = ("--suggest-from", EXAMPLE / "tables")


@pytest.mark.parametrize("options", [(), TAUGHT, ("--greek", "greek.txt"), ("--greek", "greek.txt", *TAUGHT)])
def test_the_teams_kinds_of_note_count_only_once_they_are_confirmed(options):
    Path("greek.txt").write_text(GREEK, encoding="utf-8")
    told = run("extract", shared("field/07-apparatus.docx"), "-o", "07.xlsx", *options).stderr
    assert "Suggested as variants in column A: 14. Not understood: 2." in told
    assert "it names no witness: 07/2b03 “иванъ”" in told
    confirm("07.xlsx", "LM")
    assert not re.search("[WGH]", index(Path("07.xlsx")))
    for siglum in WITNESSES:
        assert reads("07.xlsx", siglum) == MAIN_TEXT
    confirm("07.xlsx")
    for siglum, expected in WITNESSES.items():
        assert reads("07.xlsx", siglum) == expected


def test_a_note_stays_in_the_notes_and_is_the_reason_for_its_variant():
    run("extract", transcription("\ue205 чло-\nвѣ*комъ,* бѣ", "W люд\ue205", "G om."))
    assert cells("04.xlsx", "AV")[1] == ("люди W om. G", "W люд\ue205\nG om.")
    assert "» Suggested: a footnote has: W люд\ue205\n» Suggested: a footnote has: G om.\n" in note_of("A2")


def test_a_variant_that_is_suggested_in_bulgarian_is_withheld_too():
    settings("messages: bg")
    run("extract", transcription("бѣ слово*", "W глаголъ"))
    assert "» Предложение: " in note_of("A2")
    assert reads("04.xlsx", "W") == "бѣ слово"


def test_a_reading_waits_where_a_comment_has_the_cell():
    run("extract", transcription("бѣ {слово}*", "W рѣчь", comment="глаголъ H"))
    assert cells("04.xlsx", "A")[1] == ("глаголъ H",)
    assert "Waits to be kept or rejected in the review: “рѣчь W”." in note_of("A2")
    assert reads("04.xlsx", "H") == "бѣ глаголъ"
    assert reads("04.xlsx", "W") == "бѣ слово"


def test_a_note_does_not_overrule_a_comment():
    told = run("extract", transcription("{бѣ* слово}", "H бꙑстъ", comment="глаголъ H")).stderr
    assert "gives that witness another reading there: 04/2b01 “H бꙑстъ”" in told


@pytest.mark.parametrize("options", [TAUGHT, ("--greek", "greek.txt", *TAUGHT)])
def test_another_word_gets_a_lemma_from_a_note_or_a_comment(options):
    Path("greek.txt").write_text("ἦν λόγος καὶ θεός", encoding="utf-8")
    run("extract", transcription("бѣ слово* и {богъ}", "W свѣтъ", comment="животъ H"), *options)
    assert cells("04.xlsx", "B")[1] == ("свѣтъ",)
    assert cells("04.xlsx", "B")[3] == ("животъ",)


@pytest.mark.parametrize("from_a_comment", [False, True])
def test_the_rows_of_articles_do_not_cut_a_reading(from_a_comment):
    Path("greek.txt").write_text("ἦν τὸ φῶς τῶν ἀνθρώπων καὶ", encoding="utf-8")
    if from_a_comment:
        document = transcription("бѣ {свѣтъ чловѣкомъ} и", comment="животъ W")
    else:
        document = transcription("бѣ свѣтъ чловѣкомъ* и", "свѣтъ чловѣкомъ] животъ W")
    run("extract", document, "--greek", "greek.txt", *TAUGHT)
    assert ("ₓ",) in cells("04.xlsx", "F")
    confirm("04.xlsx", "ABLM")
    assert reads("04.xlsx", "W") == "бѣ животъ и"


def test_a_table_without_variants_is_not_read_again(monkeypatch):
    monkeypatch.delattr(extract, "open_table")
    run("extract", transcription("бѣ слово*", "Срв. Йо 1:1"))
    assert cells("04.xlsx", "AV")[1] == (None, "Срв. Йо 1:1")


def test_the_desk_tells_what_came_of_the_notes():
    run("init", "edition")
    project = open_project([], Path("edition/ucheval.yml"))
    edit = add_sermon(project, transcription("бѣ* слово*", "W бѣаше", "G изтрито"), [])
    assert "Suggested as variants in column A: 1. Not understood: 1." in " ".join(edit.remarks)
