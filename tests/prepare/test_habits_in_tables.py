"""The edition's habits as `align` and `extract` write them, and what an editor then does to them in Excel or Calc."""

from copy import copy
from pathlib import Path

import openpyxl
import pytest
from helpers import (
    YELLOW,
    cells,
    findings,
    index,
    libreoffice,
    load,
    made_once,
    run,
    save,
    schema_errors,
    transcription,
    workbook,
)
from openpyxl.styles import Font, PatternFill

from ucheval.table.screen import SUGGESTED_FILL

FINISHED = """
E=1/1a1 | F=по | H=по | I=по + Loc. | L=μετὰ | M=μετά | N=μετά + Acc.
F=сихъ | H=сь | L=ταῦτα | M=οὗτος
F=молитъ сѧ | H=молити сѧ | L=εὔχεται | M=εὔχομαι
F=богоу | H=богъ | L=θεῷ | M=θεός
F#=въ | H=въ | I#=въ + Acc. | J=въ истинѫ | L=εἰκότως | M=εἰκότως
F#=истинѫ | H=истина
F=и | H=и conj. | L=καὶ | M=καί
F=рече | H=рещи | L=εἶπεν | M=λέγω
F=ѥго | H=и pron. | L=αὐτοῦ | M=αὐτός
"""
WORDS = "по сихъ молитъ сѧ богоу въ истинѫ и рече ѥмоу"
GREEK = "μετὰ ταῦτα εὔχεται θεῷ εἰκότως καὶ εἶπεν αὐτῷ"
ALIGNED = [
    ("по", "по + Loc.", None, "μετά + Acc."),
    ("сь", None, None, None),
    ("молити сѧ", None, None, None),
    (None, None, None, None),
    ("богъ", None, None, None),
    ("въ", "въ + Acc.", "въ истинѫ", None),
    ("истина", None, None, None),
    ("и conj.", None, None, None),
    ("рещи", None, None, None),
    ("и pron.", None, None, None),
]


def align(book, out="out.xlsx"):
    Path("greek.txt").write_text(GREEK, encoding="utf-8")
    finished = save(FINISHED, "finished.xlsx")
    run("align", save(book), "--source", "greek.txt", "--suggest-from", finished, "-o", out, "--force")
    return openpyxl.load_workbook(out)


@made_once
def align_the_words():
    align(workbook("\n".join(f"E=2/1a1 | F={word}" for word in WORDS.split())))


@pytest.fixture
def book():
    align_the_words()
    return openpyxl.load_workbook("out.xlsx")


def confirm(sheet, *names):
    for name in names:
        sheet[name].font = Font()
        if sheet[name].fill.fgColor.rgb.endswith(SUGGESTED_FILL):
            sheet[name].fill = YELLOW


def confirm_columns(sheet, columns):
    confirm(sheet, *(f"{column}{row}" for column in columns for row in range(1, sheet.max_row + 1)))


def errors(book):
    return [problem.code for problem in load(book)[1].problems if problem.level == "error"]


def test_align_writes_the_habits_as_suggestions(book):
    assert cells("out.xlsx", "HIJN") == ALIGNED
    assert book.active["I1"].font.italic
    assert "take the italics off" in book.active["I1"].comment.text
    assert book.active["F4"].fill.fgColor.rgb.endswith(SUGGESTED_FILL)
    assert "choose any other colour" in book.active["F4"].comment.text
    assert errors(book) == []
    assert schema_errors("out.xlsx") == []


def test_aligning_again_changes_nothing(book):
    again = align(book, "again.xlsx")
    for before, after in zip(book.active.iter_rows(), again.active.iter_rows(), strict=True):
        assert [(cell.value, cell.fill.fgColor.rgb) for cell in after] == [
            (cell.value, cell.fill.fgColor.rgb) for cell in before
        ]


def test_sublemmas_and_phrases_enter_the_index_only_once_they_are_confirmed(book):
    confirm_columns(book.active, "HLM")
    suggested = index(book)
    assert "+" not in suggested
    assert "въ истинѫ" not in suggested
    confirm_columns(book.active, "FIJLN")
    confirmed = index(book)
    assert "| по + Loc. (1)" in confirmed
    assert "| въ истинѫ (1)" in confirmed
    assert "молити сѧ (1)\n  • εὔχομαι (1)" in confirmed


@pytest.mark.thorough
def test_nor_do_they_when_the_table_is_saved_as_ods(book):
    confirm_columns(book.active, "HLM")
    confirm(book.active, "N1")
    (ods,) = libreoffice("ods", save(book))
    assert index(ods) == index(book)
    assert "μετά + Acc." in index(ods)
    assert "по + Loc." not in index(ods)


@pytest.mark.parametrize("name", ["I1", "N1", "L1", "H3", "F3", "F4", "I6", "J6", "H7"])
def test_confirming_or_removing_any_one_part_gives_no_error(book, name):
    confirm(book.active, name)
    assert errors(book) == []
    assert "unconfirmed" in {code for _, code in findings(book)}
    cell = book.active[name]
    cell.fill = PatternFill()
    if not name.startswith("F"):
        cell.value = None
    assert errors(book) == []
    assert errors(align(book)) == []


def test_check_asks_only_for_confirmation(book):
    assert {code for _, code in findings(book)} == {"unconfirmed"}
    confirm_columns(book.active, "HLM")
    assert {code for _, code in findings(book)} == {"unconfirmed"}
    confirm_columns(book.active, "FIJLN")
    assert findings(book) == []


def test_a_phrase_whose_fill_is_removed_is_withdrawn_for_good(book):
    book.active["F4"].fill = PatternFill()
    sheet = align(align(book)).active
    assert cells("out.xlsx", "H")[2:4] == [("молити",), ("сѧ",)]
    assert not sheet["F3"].fill.fill_type
    assert not sheet["F4"].fill.fill_type


def test_a_phrase_that_is_half_confirmed_keeps_its_other_half(book):
    confirm(book.active, "F3", "H3")
    sheet = align(book).active
    assert sheet["F4"].fill.fgColor.rgb.endswith(SUGGESTED_FILL)
    assert sheet["H4"].value is None


def test_the_further_rows_of_a_confirmed_phrase_get_no_source():
    rows = [f"E=2/1a1 | F={word}" for word in WORDS.split()]
    rows[7:9] = ["F#=и | H=и conj. | L=καὶ | M=καί", "F#=рече | H=рещи"]
    assert align(workbook("\n".join(rows))).active["L9"].value is None


def test_a_finished_line_gets_no_habit():
    rows = [f"E=2/1a2 | F={word}" for word in WORDS.split()]
    rows[0] = "E=2/1a1 | F=по | H=по | L=μετὰ | M=μετά"
    sheet = align(workbook("\n".join(rows))).active
    assert sheet["I1"].value is None
    assert sheet["I6"].value == "въ + Acc."


def test_no_sublemma_is_suggested_where_a_lookup_would_copy_it():
    book = workbook("\n".join(f"E=2/1a1 | F={word}" for word in [*WORDS.split(), "по"]))
    book.active["H1"] = "по"
    book.active["H11"] = '=IF(F11="","",IFERROR(VLOOKUP(F11,$AA:$AB,2,FALSE),""))'
    assert align(book).active["I1"].value is None


def press_delete(cell):
    cell.value = None


def type_a_space(cell):
    cell.value = " "


def strike_out(cell):
    font = copy(cell.font)
    font.strike = True
    cell.font = font


def confirm_and_delete(cell):
    cell.font, cell.value = Font(), None


def press_delete_in_calc(cell):
    cell.value = cell.comment = None


def clear_all(cell):
    cell.value, cell.comment, cell.font = None, None, Font()


WITH_ITS_NOTE_LEFT = [press_delete, type_a_space, strike_out, confirm_and_delete]


def assert_stays_empty(book, name):
    emptied = book.active[name].value
    assert align(align(book)).active[name].value == emptied


@pytest.mark.parametrize("empty", WITH_ITS_NOTE_LEFT)
def test_an_emptied_cell_stays_empty(book, empty):
    names = ["H2", "M5", "I1", "N1", "J6", "L9"]
    for name in names:
        empty(book.active[name])
    emptied = [book.active[name].value for name in names]
    sheet = align(align(book)).active
    assert [sheet[name].value for name in names] == emptied


@pytest.mark.parametrize("empty", [press_delete_in_calc, clear_all])
@pytest.mark.parametrize("name", ["H2", "M5"])
def test_a_lemma_that_is_emptied_with_its_note_stays_empty(book, empty, name):
    empty(book.active[name])
    assert_stays_empty(book, name)


@pytest.mark.parametrize("names", [["I1"], ["J6"], ["L9", "M9"]])
def test_a_sublemma_or_a_link_that_is_deleted_in_calc_stays_empty(book, names):
    for name in names:
        press_delete_in_calc(book.active[name])
    assert_stays_empty(book, names[0])


def test_a_typed_lemma_that_is_deleted_stays_out_of_the_index():
    book = workbook(FINISHED.replace("H=богъ | ", ""))
    assert "богъ" not in index(align(book))


def test_a_new_row_gets_its_suggestions_though_it_looks_like_the_row_above(book):
    sheet = book.active
    sheet["F11"] = "богоу"
    for column in "HLM":
        sheet[f"{column}11"].font = copy(sheet[f"{column}10"].font)
    assert align(book).active["H11"].value == "богъ"


def test_extract_suggests_the_habits_with_the_source():
    Path("greek.txt").write_text(GREEK, encoding="utf-8")
    finished = save(FINISHED, "finished.xlsx")
    run("extract", transcription("02.docx", WORDS), "--source", "greek.txt", "--suggest-from", finished)
    assert cells("02.xlsx", "HIJN", data_only=True) == ALIGNED
    assert errors(Path("02.xlsx")) == []


def test_extract_suggests_the_habits_without_a_source():
    run("extract", transcription("02.docx", WORDS), "--suggest-from", save(FINISHED, "finished.xlsx"))
    assert cells("02.xlsx", "HIJ", data_only=True) == [row[:3] for row in ALIGNED]
