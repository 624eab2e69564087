"""Addresses and variant cells."""

import sys

import pytest
from helpers import SLAVONIC, WORD, load, slug, workbook
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE

from ucheval.model.address import parse_address, span
from ucheval.model.edition import Witnesses
from ucheval.script.normalise import clean
from ucheval.table.cells import parse_items

WITNESSES = Witnesses(
    SLAVONIC, dict.fromkeys(["S", "W", "G", "H", "M", "Pa", "V", "Va"], ""), ("W", "G", "H"), own=True
)
TRICKY = st.text(st.sampled_from(list("019/.-–*WGHPaadсловНαØₓ=↓≈+!,;() \u00a0\u0301\ue205")), max_size=24) | st.text(
    max_size=12
)


@pytest.mark.parametrize(
    ("typed", "printed"),
    [
        ("05/028d18", "5/28d18"),
        ("00/2а04", "0/2a4"),
        ("1/W168a25*", "1/W168a25*"),
        ("38/GW235d01add", "38/GW235d1add"),
        ("1/Н168с02", "1/H168c2"),
        ("05 / 028 d 18", "5/28d18"),
        ("554.26", "554.26"),
        ("Mt 5:3", "Mt 5:3"),
        ("1/W168a14–15", "1/W168a14-15"),
        ("4/16a21 — b01", "4/16a21-b1"),
        ("19/95d20−19/96a01", "19/95d20-96a1"),
        ("1/8c3-W167c23", "1/8c3-W167c23"),
        ("554.26-27", "554.26-27"),
    ],
)
def test_address(typed, printed):
    assert parse_address(typed).text == printed


@pytest.mark.parametrize("typed", ["адрес", "address", "5/", "5/28ж18", "1/5a4-", "1/5a4-5-6", "2024-05-01", "1/5a4?"])
def test_not_an_address(typed):
    assert parse_address(typed) is None


@pytest.mark.parametrize(
    ("first", "last", "printed"),
    [
        ("1/5a4", "1/5a4", "1/5a4"),
        ("1/5a4", "1/5b4", "1/5a4-b4"),
        ("1/W168a25*", "1/W168a26", "1/W168a25*-26"),
        ("2/W169b26", "2/9a1", "2/W169b26-2/9a1"),
        ("4/17d20", "5/29d9", "4/17d20-5/29d9"),
    ],
)
def test_span(first, last, printed):
    assert span(parse_address(first), parse_address(last)).text == printed


@pytest.mark.parametrize(
    ("cell", "items"),
    [
        ("иночедаго G ѥдинородоу H", [("иночедаго", "G"), ("ѥдинородоу", "H")]),
        ("ходъ H / ходити G", [("ходъ", "H"), ("ходити", "G")]),
        ("ходъ H/ходити G", [("ходъ", "H"), ("ходити", "G")]),
        ("с пѣниѥмь W, G", [("с пѣниѥмь", "W G")]),
        ("τὰ VVa", [("τὰ", "V Va")]),
        ("словоWH", [("слово", "W H")]),
        ("слово WН", [("слово", "W H")]),
        ("слово Н", [("слово", "H")]),
        ("λόγος ΜΡа", [("λόγος", "M Pa")]),
        ("и На", [("и На", "")]),
        ("πρός + Acc.", [("πρός + Acc.", "")]),
        ("вѣла WH !", [("вѣла !", "W H")]),
        ("om. W ↓", [("om.", "W"), ("↓", "")]),
    ],
)
def test_variant_cell(cell, items):
    assert [(item.text, " ".join(item.sigla)) for item in parse_items(cell, WITNESSES)] == items


@pytest.mark.thorough
@given(TRICKY)
def test_an_address_reads_back_as_it_is_printed(text):
    address = parse_address(clean(text))
    assert address is None or parse_address(address.text) == address


@pytest.mark.thorough
@given(TRICKY)
def test_no_letter_of_a_variant_cell_is_lost(text):
    cell = clean(text)
    kept = "".join(item.text for item in parse_items(cell, WITNESSES))
    assert all(kept.count(letter) == cell.count(letter) for letter in "лвØₓ")


@pytest.mark.thorough
@settings(max_examples=150)
@given(st.dictionaries(st.sampled_from("ABCDEFHIJLMNQRS"), TRICKY, min_size=1, max_size=4))
def test_any_cell_gives_an_entry_or_a_located_message(cells):
    book = workbook(f"{WORD}\n" + WORD.replace("5a4", "5a5"))
    for column, text in cells.items():
        cell = book.active[f"{column}2"]
        cell.value, cell.data_type = ILLEGAL_CHARACTERS_RE.sub("", text).translate({0xFFFE: "", 0xFFFF: ""}), "s"
    lexicon, report = load(book)
    assert all(problem.cell and problem.cause and problem.remedy for problem in report.problems)
    indexed = any(alignment.rows[0].number == 2 for alignment in lexicon.alignments)
    assert indexed or any(place.cell.endswith("2") for problem in report.problems for place in problem.places)


@pytest.mark.parametrize("unit", ["W ", "а W / ", "а", "1-", "W,", "аW", "/ "])
def test_the_parsers_take_steps_in_proportion_to_the_text(unit):
    def steps(text):
        calls = []
        sys.setprofile(lambda *_: calls.append(1))
        try:
            parse_items(clean(text), WITNESSES)
            parse_address(text)
        finally:
            sys.setprofile(None)
        return len(calls)

    assert steps(unit * 1000) <= 10.5 * steps(unit * 100)


def test_slugs_are_fixed_for_ever():
    assert slug("sla", "слово") == "slovo-34a44b48"
    assert slug("gre", "λόγος") == "logos-709000e3"
    assert slug("gre", "Ø") == "zero-31c0b444"


def test_slugs_differ_on_any_file_system():
    lemmas = ["Κύριος", "κύριος", "τίς", "τὶς", "../..", "?", "con", "ъ", "ь", "1"]
    slugs = {slug("gre", lemma) for lemma in lemmas}
    assert len(slugs) == len(lemmas)
    assert all(
        name.replace("-", "").isalnum() and name.isascii() and name.islower() and name[0].isalpha() for name in slugs
    )
