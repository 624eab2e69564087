"""A table is read as the scholar sees it."""

import pytest
from helpers import WORD, YELLOW, findings, index, load, run, save, shared, workbook
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Font, NamedStyle

NEXT = "E=1/5a5 | F=свѣтъ | H=свѣтъ | L=φῶς | M=φῶς"


def with_run(cell, before, text, **font):
    book = workbook(WORD)
    book.active[cell] = CellRichText(before, TextBlock(InlineFont(**font), text))
    return book


def test_a_struck_run_is_not_text_and_every_command_tells_it():
    save(with_run("H1", "рѣчь", " слово", strike=True))
    done = run("export", "table.xlsx")
    assert done.stdout.startswith("рѣчь (1)")
    assert "H1: warning struck-out “слово”" in done.stderr


@pytest.mark.parametrize("way", ["font", "style", "number format"])
def test_a_struck_or_hidden_row_is_left_out_and_accounted_for(way):
    book = workbook(f"{WORD}\n{NEXT}")
    style = NamedStyle("Old", font=Font(strike=True))
    for cell in book.active[1]:
        setattr(
            cell,
            *{"font": ("font", style.font), "style": ("style", style), "number format": ("number_format", ";;;")}[way],
        )
    lexicon, report = load(book)
    assert list(lexicon.entries("sla")) == ["свѣтъ"]
    assert report.rows["struck_out"] == 1
    assert report.rows["indexed"] == 1
    assert [(problem.cell, problem.code) for problem in report.problems] == [("E1", "struck-out")]


def test_raised_type():
    assert index(with_run("H1", "и", "1", vertAlign="superscript")).startswith("и¹ (1)")
    book = with_run("A1", "рѣчь", "WH", vertAlign="superscript")
    book.active["B1"] = "рѣчь II"
    assert findings(book) == []
    assert index(book).partition(" » ")[0] == "рѣчь II (1var)\n  • λόγος (1): 1/5a4WH"


@pytest.mark.parametrize("filled", ["row", "column"])
def test_a_fill_counts_from_the_row_or_the_column(filled):
    book = workbook("E=1/5a4 | F=слово | H=слово | Q=λόγος | R=λόγος\nE=1/5a5 | F=свѣтъ | H=свѣтъ | Q=φῶς | R=φῶς")
    for line in (
        [book.active.row_dimensions[n] for n in (1, 2)] if filled == "row" else [book.active.column_dimensions["A"]]
    ):
        line.fill = YELLOW
    assert "λόγος & φῶς (1var): 1/5a4-5" in index(book)


@pytest.mark.parametrize(
    ("rows", "expected"), [(12, []), (13, ["long-phrase"]), (50, ["long-phrase"]), (51, ["coloured-block"])]
)
def test_long_phrases(rows, expected):
    table = "\n".join(WORD.replace("F=", "F#=").replace("5a4", f"5a{line}") for line in range(rows))
    assert findings(f"{table}\n{WORD.replace('5a4', '6a1')}") == [("F1", code) for code in expected]


def test_a_coloured_block_makes_no_more_output_than_its_rows():
    save("\n".join(f"E=1/5a{line} | F#=и | H=и {line} | L=καί | M=καί" for line in range(600)))
    done = run("export", "table.xlsx", "--keep-going")
    assert "The fill of F1:F600 (colour #FFFF00)" in done.stderr
    assert len(done.stdout) < 600 * 100


@pytest.mark.parametrize(
    ("name", "headwords", "codes"),
    [
        ("strike-run", "рѣчь, свѣтъ", "struck-out"),
        ("strike-row", "свѣтъ", "struck-out"),
        ("row-fill", "въ, истина, свѣтъ", ""),
        ("inline-v", "свѣтъ, слово", ""),
        ("glued-sigla", "глаголъ, свѣтъ, слово", ""),
        ("raised", "бꙑти, глаголъ, и¹, слово", ""),
        ("homonyms", "и¹, и², и³", ""),
        ("variant-homonym", "радъ II, слово", ""),
        ("brackets", "вода, врагъ, в(ь)сь", ""),
        ("brackets", "ива, и(же)", ""),
        ("ext-c", "даръ, ᲁаръ, тьма, ᲂучити, хлѣбъ", "similar-lemmas"),
        ("glagolitic", "вода", "missing-letter"),
        ("coloured-block", "", "coloured-block"),
    ],
)
def test_the_files_from_the_field(name, headwords, codes):
    lexicon, report = load(shared(f"field/{name}.xlsx"))
    assert headwords in ", ".join(lexicon.entries("sla"))
    assert " ".join(problem.code for problem in report.problems) == codes
