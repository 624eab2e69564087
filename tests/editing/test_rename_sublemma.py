"""`ucheval rename` for a sublemma."""

import re
import unicodedata
from pathlib import Path

import openpyxl
import pytest
from helpers import cells, index, rewrite, run, save, schema_errors, settings, shared, tree, workbook
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.comments import Comment
from openpyxl.styles import Font
from reviewing import TABLE, opened, type_in

from ucheval.table.screen import SUGGESTION_COLOUR
from ucheval.table.suggestion_notes import SuggestionNote

OLD, NEW = "въ + Loc", "въ + Loc."
IN = "E=1/5a4 | F=въ | H=въ | L=ἐν | M=ἐν"
GENITIVES = """
E=1/5a4 | F=бога | H=богъ | I=Gen | L=θεοῦ | M=θεός | N=Gen
E=1/5a5 | F=слова | H=слово | I=Gen | L=λόγου | M=λόγος
"""


@pytest.fixture(autouse=True)
def project():
    settings("tables: [tables]")


def test_it_is_shown_first_then_merged_and_can_be_undone():
    save(f"{IN} | I#!={OLD} | V={OLD}\n{IN.replace('a4', 'a5')} | I={NEW}", TABLE)
    before = tree("tables")
    said = run("rename", OLD, NEW).stdout
    assert f"05.xlsx:I1: “{OLD}” → “{NEW}” (въ)" in said
    assert f"“{NEW}” is a sublemma of “въ” already, so the two will merge." in said
    assert tree("tables") == before

    run("rename", OLD, NEW, "--write")
    assert cells(TABLE, "IV") == [(NEW, OLD), (NEW, None)]
    assert f"| {NEW} (2)" in index(Path("tables"))
    cell = openpyxl.load_workbook(TABLE).active["I1"]
    assert cell.fill.fgColor.rgb == "00FFFF00"
    assert cell.font.bold
    assert schema_errors(TABLE) == []
    assert not Path("lemmas.xlsx").exists()

    assert f"rename the sublemma “{OLD}” to “{NEW}”" in run("undo").stdout
    assert tree("tables") == before


def test_every_sublemma_column_of_every_group():
    columns = "CDIJKNOPSTU"
    row = f"A=на | B=на | {IN} | Q=ἐπί | R=ἐπί"
    save("\n".join(f"{row} | {column}=Gen" for column in columns), TABLE)
    run("rename", "Gen", "Gen.", "--write")
    assert [list(filter(None, row)) for row in cells(TABLE, columns)] == [["Gen."]] * len(columns)


@pytest.mark.parametrize(
    ("column", "typed", "renamed"),
    [
        ("I", f"≈ {OLD}", f"≈ {NEW}"),
        ("I", f"≠{OLD}", f"≠{NEW}"),
        ("I", f"* {OLD} ", f"* {NEW} "),
        ("I", "въ  +\u00a0Loc", NEW),
        ("I", f"{OLD} sg", f"{OLD} sg"),
        ("I", f"{OLD} / Acc", f"{OLD} / Acc"),
        ("C", f"{OLD} / Acc", f"{OLD} / Acc"),  # Without sigla the stroke is part of one sublemma.
        ("C", OLD, NEW),
        ("C", f"{OLD} WG", f"{NEW} WG"),
        ("C", f"# {OLD} W / въ + Acc. G", f"# {NEW} W / въ + Acc. G"),
        ("C", f"{OLD} W/≈{OLD} G", f"{NEW} W/≈{NEW} G"),
        ("C", f"{OLD} W / {OLD} sg G", f"{NEW} W / {OLD} sg G"),
        ("C", f"{NEW} W / {OLD}", f"{NEW} W / {NEW}"),
    ],
)
def test_marks_sigla_and_other_sublemmas_stay(column, typed, renamed):
    book = workbook(f"A=вь WG | B=въ | {IN}\n{IN.replace('a4', 'a5')} | I={OLD}")
    book.active[f"{column}1"] = typed
    save(book, TABLE)
    run("rename", OLD, NEW, "--write")
    assert cells(TABLE, column)[0] == (renamed,)


def test_a_sublemma_with_a_stroke_is_renamed_whole():
    save(f"A=вь | B=въ | C=Loc / Acc | {IN} | I=Loc / Acc", TABLE)
    run("rename", "Loc / Acc", "Loc. / Acc.", "--write")
    assert cells(TABLE, "CI") == [("Loc. / Acc.", "Loc. / Acc.")]


def test_struck_text_stays_struck_and_is_no_sublemma():
    book = workbook(f"{IN}\n{IN.replace('a4', 'a5')} | I={OLD}")
    book.active["I1"] = CellRichText(TextBlock(InlineFont(strike=True), f"{OLD} "), OLD)
    book.active["I2"].font = Font(strike=True)
    save(book, TABLE)
    run("rename", OLD, NEW, "--write")
    sheet = openpyxl.load_workbook(TABLE, rich_text=True).active
    assert [str(piece) for piece in sheet["I1"].value] == [f"{OLD} ", NEW]
    assert sheet["I2"].value == OLD


def test_private_use_letters_and_other_normal_forms_are_found_and_shown_as_letters():
    decomposed = unicodedata.normalize("NFD", "ἐπί + Gen")
    save(f"E=1/5a4 | F=пр\ue205 | H=при | I=пр\ue205 + Loc | L=ἐπί | M=ἐπί | N={decomposed}", TABLE)
    assert "“при + Loc” → “при + Loc.” (при)" in run("rename", "при + Loc", "пр\ue205 + Loc.", "--write").stdout
    run("rename", "ἐπ\u1f77 + Gen", "ἐπί + Gen.", "--write")
    assert cells(TABLE, "IN") == [("при + Loc.", "ἐπί + Gen.")]


def test_a_text_that_is_both_is_the_lemma_unless_the_sublemma_is_asked_for():
    rows = "E=1/5a4 | F=боите сѧ | H=боꙗти сѧ | L=φοβεῖσθε | M=φοβέω\nE=1/5a5 | F=бои сѧ | H=боꙗти | I=боꙗти сѧ"
    save(rows, TABLE)
    run("rename", "боꙗти сѧ", "бояти сѧ", "--write")
    assert cells(TABLE, "HI") == [("бояти сѧ", None), ("боꙗти", "боꙗти сѧ")]
    run("undo")
    run("rename", "боꙗти сѧ", "бояти сѧ", "--sublemma", "--write")
    assert cells(TABLE, "HI") == [("боꙗти сѧ", None), ("боꙗти", "бояти сѧ")]


def test_a_label_changes_under_all_its_lemmas_or_under_one():
    save(GENITIVES, TABLE)
    assert "It changes under all these lemmas: “θεός”, “богъ”, “слово”." in run("rename", "Gen", "Gen.").stdout
    assert "lemmas" not in run("rename", "Gen", "Gen.", "--under", "богъ", "--write").stdout
    assert cells(TABLE, "IN") == [("Gen.", "Gen"), ("Gen", None)]


@pytest.mark.parametrize(
    ("typed", "renamed", "is_shared"),
    [
        ("Gen W / Gen G", "Gen W / Gen. G", False),
        ("Gen W / Gen", "Gen W / Gen.", False),
        ("Gen", "Gen.", True),
    ],
)
def test_under_one_lemma_in_a_variant_cell(typed, renamed, is_shared):
    save(f"A=рѣчи W гласа G | B=рѣчь W / гласъ G | C={typed} | E=1/5a4 | F=слова | H=слово | I=Gen", TABLE)
    said = run("rename", "Gen", "Gen.", "--under", "гласъ", "--write").stdout
    assert cells(TABLE, "CI") == [(renamed, "Gen")]
    assert ("also stand under “рѣчь”" in said) == is_shared


def test_a_phrases_name_stands_under_each_lemma_but_a_filled_sublemma_under_its_own():
    save("E=1/5a4 | F#=въ | H=въ | I#=Acc | J=въ вѣкъ | L=αἰεί | M=αἰεί\nF#=вѣкъ | H=вѣкъ", TABLE)
    assert "It stands under “въ”." in run("rename", "Acc", "Acc.", "--under", "вѣкъ", code=1).stderr
    assert "also stand under “въ”" in run("rename", "въ вѣкъ", "въ вѣкꙑ", "--under", "вѣкъ", "--write").stdout
    assert cells(TABLE, "J")[0] == ("въ вѣкꙑ",)


def test_a_row_with_a_wrong_address_is_renamed_too():
    save(f"{IN.replace('1/5a4', '???')} | I={OLD}", TABLE)
    run("rename", OLD, NEW, "--under", "въ", "--write")
    assert cells(TABLE, "I") == [(NEW,)]


def test_a_lookup_follows_and_another_formula_is_listed():
    book = workbook(f"{IN} | I={OLD}\n{IN.replace('a4', 'a5')}\n{IN.replace('a4', 'a6')}")
    book.active["I2"], book.active["I3"] = "=VLOOKUP(F2,F1:I1,4,FALSE)", "=TRIM(I1)"
    formula = r'(<c r="I[23]")[^>]*>(<f>[^<]*</f>)<v ?/?>(?:</v>)?'
    with_value = rf'\1 t="str">\2<v>{OLD}</v>'
    rewrite(
        save(book, TABLE), "xl/worksheets/sheet1.xml", lambda xml: re.sub(formula, with_value, xml.decode()).encode()
    )
    said = run("rename", OLD, NEW, "--write").stdout
    assert cells(TABLE, "I", data_only=True) == [(NEW,), (NEW,), (OLD,)]
    assert cells(TABLE, "I")[1] == ("=VLOOKUP(F2,F1:I1,4,FALSE)",)
    assert re.search(r"now give the new spelling: \S+:I2\.", said)
    assert re.search(r"still have the old spelling: \S+:I3\.", said)


def with_suggestion(row, cell, suggested):
    book = workbook(row)
    book.active[cell].font = Font(italic=True, color=SUGGESTION_COLOUR)
    lines = SuggestionNote(suggested, ("Suggested.",)).lines()
    book.active[cell].comment = Comment("\n".join(["Ask Ana.", *lines]), "ucheval")
    return save(book, TABLE)


@pytest.mark.parametrize("mark", ["", "≈ "])
def test_a_suggested_sublemma_is_still_a_suggestion(mark):
    with_suggestion(f"{IN} | I={mark}{OLD}", "I1", mark + OLD)
    run("rename", OLD, NEW, "--under", "въ", "--write")
    assert cells(TABLE, "I") == [(mark + NEW,)]
    assert NEW not in index(Path("tables"))
    assert "Ask Ana." in openpyxl.load_workbook(TABLE).active["I1"].comment.text


def test_a_suggested_variant_lemma_with_sigla_is_still_a_suggestion():
    with_suggestion(f"A=на W | B=на W | {IN}", "B1", "на W")
    run("rename", "на", "надъ", "--write")
    assert cells(TABLE, "B") == [("надъ W",)]
    assert "надъ" not in index(Path("tables"))


def test_a_sublemma_typed_over_a_suggestion_stays_confirmed_when_it_gets_the_suggested_text():
    with_suggestion(f"{IN} | I={OLD}", "I1", NEW)
    assert OLD in index(Path("tables"))
    run("rename", OLD, NEW, "--write")
    assert NEW in index(Path("tables"))
    assert "Ask Ana." in openpyxl.load_workbook(TABLE).active["I1"].comment.text


def test_a_row_that_ceases_to_be_grammatical_is_named():
    save(f"{IN} | I#=gramm.\n{IN.replace('a4', 'a5')} | J#=gramm.", TABLE)
    assert re.search(r"indexed differently: \S+:I1\.", run("rename", "gramm.", "gram.").stdout)


def test_a_waiting_decision_with_a_marked_sublemma_stops_it():
    save(f"{IN} | I={OLD}\n{IN.replace('a4', 'a5')}", TABLE)
    review, sermon = opened()
    type_in(review, sermon, sermon.rows[1], "I", f"≈ {OLD}")
    assert "Save them at the desk first" in run("rename", OLD, NEW, "--write", code=1).stderr


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (["въ +loc", NEW], f"“въ +loc” is no lemma and no sublemma. These are like it: “{OLD}”"),
        (["нѣтъ", NEW], "Copy it from its entry."),
        (["въ", "на", "--sublemma"], "“въ” is no sublemma."),
        ([f"≈ {OLD}", f"≈ {NEW}"], "Give the sublemma without the mark."),
        ([OLD, f"≈ {NEW}"], "begins with a relation mark"),
        ([OLD, " "], "neither may be empty"),
        ([OLD, "om."], "or a mark"),
        ([OLD, f"{NEW} W"], "C1: error output In this cell, “въ + Loc. W” would not be read as one sublemma."),
        ([OLD, "Loc / Acc"], "would not be read as one sublemma"),
        ([OLD, "в\ue344 + Loc."], "The new spelling would be an error"),
        ([OLD, NEW, "--under", "на"], f"“{OLD}” does not stand under “на”. It stands under “въ”."),
    ],
)
def test_what_cannot_be_done(arguments, said):
    save(f"A=вь G | B=въ | C={OLD} G | {IN} | I=≈ {OLD}", TABLE)
    before = tree("tables")
    assert said in run("rename", *arguments, "--write", code=1).stderr
    assert tree("tables") == before


@pytest.mark.thorough
@pytest.mark.parametrize(("old", "new"), [("въ + Loc.", "въ + Locat."), ("Gen.", "Genit."), ("pass.", "passiv.")])
def test_in_the_real_workbook_only_the_sublemma_changes(old, new):
    Path("tables").mkdir()
    TABLE.write_bytes(shared("reference/PR-Integra.xlsx").read_bytes())
    before = index(Path("tables"))
    run("rename", old, new, "--sublemma", "--write")
    after = index(Path("tables"))
    assert f"| {new}" in after
    assert f"| {old}" not in after
    assert after.replace(new, old) == before
