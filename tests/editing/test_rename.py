"""`ucheval rename`."""

import re
import shutil
from datetime import datetime
from pathlib import Path

import openpyxl
import pytest
from helpers import (
    WORD,
    cells,
    index,
    libreoffice,
    parts_of,
    rewrite,
    run,
    save,
    schema_errors,
    settings,
    shared,
    tree,
    workbook,
)
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont

import ucheval


@pytest.fixture(autouse=True)
def project():
    settings("tables: [tables]")


def test_it_is_shown_first_and_then_changes_those_cells_alone():
    save(f"A=рѣчь W словеса GH | B=рѣчь W / слово GH | {WORD.replace('H=', 'H#!=')} | V=слово", "tables/a.xlsx")
    save("E=2/1a1 | F=словесьнъ | H=словословити | I=слово дати | L=λόγος | M=λόγος", "tables/b.xlsx")
    before, said = tree("tables"), run("rename", "слово", "словесо").stdout
    assert "a.xlsx:B1: “рѣчь W / слово GH” → “рѣчь W / словесо GH”" in said
    assert "sublemmas hold the word and are not changed: " in said
    assert "b.xlsx:I1" in said
    assert "add --write" in said
    assert "merge" not in said
    assert tree("tables") == before
    run("rename", "слово", "словесо", "--write")
    assert cells("tables/a.xlsx", "BFHV") == [("рѣчь W / словесо GH", "слово", "словесо", "слово")]
    cell = openpyxl.load_workbook("tables/a.xlsx").active["H1"]
    assert cell.fill.fgColor.rgb == "00FFFF00"
    assert cell.font.bold is True
    assert cell.font.italic is True
    assert tree("tables")["b.xlsx"] == before["b.xlsx"]
    assert schema_errors("tables/a.xlsx") == []


def test_struck_text_and_raised_sigla_keep_their_type():
    book = workbook(f"A=рѣчь W | {WORD}")
    struck, raised = InlineFont(strike=True), InlineFont(vertAlign="superscript")
    book.active["B1"] = CellRichText(TextBlock(struck, "рѣчь "), "рѣчь", TextBlock(raised, "W"))
    save(book, "tables/a.xlsx")
    run("rename", "рѣчь", "глаголъ", "--write")
    runs = openpyxl.load_workbook("tables/a.xlsx", rich_text=True).active["B1"].value
    assert [str(piece) for piece in runs] == ["рѣчь ", "глаголъ", "W"]
    assert runs[0].font.strike is True
    assert runs[2].font.vertAlign == "superscript"


@pytest.mark.thorough
def test_a_lookup_stays_a_formula_and_gives_the_new_lemma_before_and_after_a_save():
    book = workbook(f"{WORD}\n{WORD.replace('a4', 'a5')}")
    book.active["H2"] = "=VLOOKUP(F2,F1:H1,3,FALSE)"
    Path("tables").mkdir()
    shutil.copy(*libreoffice("xlsx", save(book)), "tables/a.xlsx")
    assert "now give the new spelling" in run("rename", "слово", "рѣчь", "--write").stdout
    assert index(Path("tables")).startswith("рѣчь (2)")
    assert index(*libreoffice("xlsx", "tables/a.xlsx")).startswith("рѣчь (2)")
    assert [text[:8] for (text,) in cells("tables/a.xlsx", "H")] == ["рѣчь", "=VLOOKUP"]


def test_a_merge_joins_the_rows_of_the_list_and_keeps_the_old_spelling():
    save(f"{WORD}\n{WORD.replace('a4', 'a5').replace('H=слово', 'H=слова')}", "tables/a.xlsx")
    run("lemmas")
    book = openpyxl.load_workbook("lemmas.xlsx")
    book["Slavonic"]["C2"], book["Slavonic"]["B2"], book["Slavonic"]["C3"] = "speech", "noun", "word"
    book.save("lemmas.xlsx")
    tables_before = tree("tables")
    list_before = Path("lemmas.xlsx").read_bytes()
    assert "the two will merge" in run("rename", "слова", "слово", "--write").stdout
    dictionary = ucheval.load()
    (entry,) = dictionary.lookup("слова")
    assert entry.lemma == "слово"
    assert entry.count == 2
    assert entry.formerly == ("слова",)
    assert entry.part_of_speech == "noun"
    assert entry.meaning == "word; speech"
    assert list(dictionary.problems) == []
    run("undo")
    assert tree("tables") == tables_before
    assert Path("lemmas.xlsx").read_bytes() == list_before


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("нѣтъ", "да", "is no lemma"),
        ("слово", "om.", "a mark"),
        ("рѣчь", "а / б", "would not be read as one lemma"),
        ("слово", "#N/A", "H1: error error-value The new spelling would be an error"),
        ("слово", "с\ue344ово", "private-use-lemma The new spelling would be an error"),
        ("гласъ", "глаголъ wh", "bad-sigla The new spelling would be an error"),
        pytest.param("слово", "а" * 2001, "more than 2,000 characters", id="long"),
    ],
)
def test_what_cannot_be_done(old, new, cause):
    save(f"A=рѣчь W | B=рѣчь W | {WORD}\nA=гласъ | B=гласъ | {WORD.replace('a4', 'a5')}", "tables/a.xlsx")
    before = tree("tables")
    assert cause in run("rename", old, new, "--write", code=1).stderr
    assert tree("tables") == before


@pytest.mark.parametrize(("old", "new"), [("иночѧдъ", "иночѧдꙑи"), ("μονογενής", "μουνογενής"), ("бꙑти", "бъіти")])
def test_there_and_back_in_the_real_workbook(old, new):
    Path("tables").mkdir()
    table = Path(shutil.copyfile(shared("reference/PR-Integra.xlsx"), "tables/a.xlsx"))
    before = index(table)
    run("rename", old, new, "--write")
    assert f"\n{new} (" in index(table)
    assert f"\n{old} (" in before
    run("rename", new, old, "--write")
    assert index(table) == before


def table_of(*lemmas, name="tables/a.xlsx", sermon=1):
    save(
        "\n".join(f"E={sermon}/1a{n} | F={lemma} | H={lemma} | L=λόγος | M=λόγος" for n, lemma in enumerate(lemmas, 1)),
        name,
    )


def listed(**values):
    run("lemmas")
    book = openpyxl.load_workbook("lemmas.xlsx")
    for cell, value in values.items():
        book["Slavonic"][cell] = value
    book.save("lemmas.xlsx")
    return book


def entry(lemma):
    return next(entry for entry in ucheval.load().entries("slavonic") if entry.lemma == lemma)


def with_stored(path, *cells):
    """Gives these formulas the value слово, as Excel would."""
    pattern = rf'(<c r="(?:{"|".join(cells)})")[^>]*>(<f>[^<]*</f>)<v ?/?>(?:</v>)?'
    rewrite(
        path,
        "xl/worksheets/sheet1.xml",
        lambda xml: re.sub(pattern, r'\1 t="str">\2<v>слово</v>', xml.decode()).encode(),
    )


@pytest.mark.parametrize(
    ("formula", "follows"),
    [
        ("=H1", True),
        ("=INDEX(H$1:H1,MATCH(F2,F$1:F1,0))", True),
        ('=IF(F2="","",IFERROR(VLOOKUP(F2,$AA:$AB,2,FALSE),""))', True),
        ("=_xlfn.XLOOKUP(F2, Sheet!F1:F1, Sheet!H1:H1)", True),
        ("=F2", False),  # the word is spelled as the lemma, and stays so
        ("=IFERROR(H1,F2)", False),
        ("=LOWER(H1)", False),
        ("=VLOOKUP(F2,glossary!A:B,2,0)", False),
    ],
)
def test_a_lookups_stored_value_follows_where_that_is_sure(formula, follows):
    book = workbook(f"{WORD} | AA=слово\n{WORD.replace('a4', 'a5')}")
    book.active["H2"], book.active["AB1"] = formula, '=IF(_xlfn.ISFORMULA(H1),"",H1&"")'
    book.create_sheet("glossary").append(["слово", "слово"])
    with_stored(save(book, "tables/a.xlsx"), "H2", "AB1")
    said = run("rename", "слово", "рѣчь", "--write").stdout
    assert cells("tables/a.xlsx", ["H", "AB"], data_only=True) == [
        ("рѣчь", "рѣчь"),
        ("рѣчь" if follows else "слово", None),
    ]
    assert cells("tables/a.xlsx", "H")[1] == (formula,)
    assert ("Recalculate Hard" in said) != follows


def test_a_part_of_a_cell_that_is_emptied_goes():
    book = workbook(WORD)
    book.active["H1"] = CellRichText(
        "сло", TextBlock(InlineFont(b=True), "во"), TextBlock(InlineFont(vertAlign="superscript"), "2")
    )
    save(book, "tables/a.xlsx")
    run("rename", "слово²", "рѣчь", "--write")
    sheet = parts_of("tables/a.xlsx")["xl/worksheets/sheet1.xml"].decode()
    assert re.search('<c r="H1".*?</c>', sheet)[0].endswith("<is><r><t>рѣчь</t></r></is></c>")


def test_a_long_variant_cell_and_a_sheet_formatted_far_down():
    lemmas = " / ".join(["а " * 480 + "W", "и H", "и б " * 240 + "G"])
    save(f"A=рѣчь WGH | B={lemmas} | {WORD}", "tables/a.xlsx")
    empty = "".join(f'<row r="{row}"><c r="H{row}" s="0"/></row>' for row in range(2, 20_000)).encode()
    rewrite(
        "tables/a.xlsx", "xl/worksheets/sheet1.xml", lambda xml: xml.replace(b"</sheetData>", empty + b"</sheetData>")
    )
    run("rename", "и", "иже", "--write")
    assert cells("tables/a.xlsx", "B")[0] == (lemmas.replace("и H", "иже H"),)
    assert empty in parts_of("tables/a.xlsx")["xl/worksheets/sheet1.xml"]


def test_the_cells_of_an_ods_are_listed():
    Path("tables").mkdir()
    shutil.copy(shared("reference/PR-Integra.ods"), "tables/a.ods")
    said = run("rename", "μονογενής", "μουνογενής").stdout
    assert re.search(r"a\.ods:M\d+: “μονογεν.ς” → “μουνογενής”", said)
    assert "cannot write into it" in said
    run("rename", "μονογενής", "μουνογενής", "--write", code=1)
    assert not Path("lemmas.xlsx").exists()


def test_the_old_address_is_kept_without_a_list():
    table_of("словесо")
    old = entry("словесо").url
    run("rename", "словесо", "слово", "--write")
    run("build")
    assert entry("слово").url in Path("site", old, "index.html").read_text(encoding="utf-8")


def test_a_merge_empties_its_row_in_place_and_keeps_each_kind_of_value():
    table_of("словесо", "слово", "хлѣбъ")
    struck = CellRichText("speech", TextBlock(InlineFont(strike=True), " WRONG"))
    book = listed(
        C2=struck, C3="word", C4="bread", D2="article", J2=datetime(2024, 3, 1), K2="=LEN(A2)&Greek!A2", L2=1, L3=2
    )
    book["Slavonic"]["D2"].hyperlink = "https://example.org/"
    book.save("lemmas.xlsx")
    assert "cannot be joined to row 3, and stay: L2." in run("rename", "словесо", "слово", "--write").stdout
    sheet = openpyxl.load_workbook("lemmas.xlsx")["Slavonic"]
    assert [cell.coordinate for cell in sheet[2] if cell.value or cell.hyperlink] == ["L2"]
    assert [sheet[f"{column}3"].value for column in "CJKL"] == [
        "word; speech",
        datetime(2024, 3, 1),
        "=LEN(A3)&Greek!A2",
        2,
    ]
    assert sheet["D3"].hyperlink.target == "https://example.org/"
    assert sheet["A4"].value == "хлѣбъ"
    assert sheet["C4"].value == "bread"
    assert schema_errors("lemmas.xlsx") == []


def test_a_rename_in_some_tables_leaves_the_meaning_with_both():
    table_of("словесо")
    table_of("словесо", name="tables/b.xlsx", sermon=2)
    listed(C2="word")
    run("rename", "словесо", "слово", "tables/a.xlsx", "--write")
    assert [entry(lemma).meaning for lemma in ("словесо", "слово")] == ["word", "word"]
    assert ucheval.load().problems == ()
    run("rename", "словесо", "слово", "--write")
    assert entry("слово").meaning == "word"
    assert entry("слово").formerly == ("словесо",)


def test_links_follow_when_homonyms_are_numbered_anew():
    table_of("миръ¹", "миръ²", "покои")
    listed(C2="world", C3="peace", D4="close to [[миръ²]], not [[миръ¹|the other]]", E4="миръ², миръ¹")
    Path("site_src").mkdir()
    Path("site_src/about.md").write_text("[[миръ²]] `[[миръ²]]`", encoding="utf-8")
    run("rename", "миръ²", "миръ³", "--write")
    assert "was a former spelling of “миръ³”" in run("rename", "миръ¹", "миръ²", "--write").stdout
    assert [entry(lemma).meaning for lemma in entry("покои").see_also] == ["peace", "world"]
    assert cells("lemmas.xlsx", "D")[3] == ("close to [[миръ³]], not [[миръ²|the other]]",)
    assert Path("site_src/about.md").read_text(encoding="utf-8") == "[[миръ³]] `[[миръ²]]`"
    assert ucheval.load().problems == ()


@pytest.mark.parametrize("typed", ["[[иже, ꙗже]], богъ", "иже, ꙗже, богъ", "иже, ꙗже\nбогъ"])
def test_a_lemma_with_commas_is_one_lemma(typed):
    table_of("богъ", "иже, ꙗже", "слово")
    listed(E4=typed)
    assert entry("слово").see_also == ("иже, ꙗже", "богъ")
    run("rename", "иже, ꙗже", "иже", "--write")
    run("rename", "богъ", "богъ, бози", "--write")
    assert entry("слово").see_also == ("иже", "богъ, бози")
    assert entry("иже").formerly == ("иже, ꙗже",)
    assert ucheval.load().problems == ()
