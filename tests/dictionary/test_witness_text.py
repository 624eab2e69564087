"""What a witness reads."""

from collections import Counter
from pathlib import Path

import pytest
from helpers import WORD, findings, load, run, save, shared
from helpers import settings as write_settings
from hypothesis import given, settings
from hypothesis import strategies as st

from ucheval.dictionary.gaps import Gaps
from ucheval.model.address import parse_address


def reads(lexicon, siglum, language="sla"):
    return {address.text: words for address, words in lexicon.text.reading(language, siglum)}


def test_the_real_workbook():
    lexicon = load(shared("reference/PR-Integra.xlsx"))[0]
    expected = {
        ("", "19/97d20"): "почьто нѣсть", ("W", "12/67c10"): "вѣдѣли бꙑхомъ", ("G", "33/153d16"): "добродѣтели",
        ("W", "33/153d16"): "добрѣи дѣтели•", ("H", "16/78d1"): "своꙗ отъ себе", ("", "16/78d1"): "отъ себе",
        ("W", "1/6c8"): "свѣть", ("G", "1/5a4"): None, ("S", "1/W168a28"): None, ("W", "1/W168a28"): "ѥдиночедаго",
        ("", "1/8a13"): "не", ("G", "38/GW235d2add"): "сьꙁывающи", ("H", "38/GW235d2add"): None,
        ("W", "5/22b11"): "вѣдѣла вѣла", ("", "10/57d9"): "х҃ъ",
    }  # fmt: skip
    assert {key: reads(lexicon, key[0]).get(key[1]) for key in expected} == expected
    assert reads(lexicon, "Cs", "gre")["1/W168c20"] == "τῆς παλαιᾶς"
    assert reads(lexicon, "Se", "gre") == {}
    assert "1/6c8" not in reads(lexicon, "Cs", "gre")
    after_gaps = {address.text for address in lexicon.text.after_gaps}
    assert "1/6a1" in after_gaps
    assert "5/28d1" not in after_gaps


@pytest.mark.parametrize(
    ("cells", "w", "h"),
    [
        (["↓", "х H", ""], "а б в", "х в"),
        (["↓", "↓", "х H"], "а б в", "х"),
        (["↓ H", "х H у W", ""], "а у в", "х в"),
        (["у W ↓", "х H", ""], "у б в", "х в"),
        (["↓", "", "х H"], "а б в", "а б х"),
        (["+ х W", "om. WH", "Ø H"], "а х в", "а"),
        (["х W", "= W", "Instr. H"], "х в", "а б"),
    ],
)
def test_marks_in_the_variant_column(cells, w, h):
    lexicon = load(
        "\n".join(
            f"A={cell} | E=1/1a1 | F={word} | H={word} | L=α | M=α" for cell, word in zip(cells, "абв", strict=True)
        )
    )[0]
    assert reads(lexicon, "W") == {"1/1a1": w}
    assert reads(lexicon, "H") == {"1/1a1": h}


def test_a_lemma_at_the_end_of_an_arrow_asks_for_the_fill():
    rows = "A=↓ | E=1/1a1 | F{0}=въ | H=въ | L=ἐν | M=ἐν\nA=истиньно G | B=истиньно | E=1/1a1 | F{0}=истинѫ | H=истина | L=α | M=α"
    assert findings(rows.format("")) == [("A1", "unfilled-phrase")]
    assert findings(rows.format("#")) == []


def test_the_command():
    save(f"A=рѣчь W | {WORD}")
    assert run("export", "table.xlsx", "--format", "reading").stdout == "1/5a4\tслово\n"
    run("export", "table.xlsx", "--format", "reading", "--witness", "sla-W", "-o", "w.txt")
    assert Path("w.txt").read_text(encoding="utf-8") == "1/5a4\tрѣчь\n"
    assert "sla-S, sla-W" in run("export", "table.xlsx", "--format", "reading", "--witness", "W", code=1).stderr
    run("export", "table.xlsx", "--witness", "sla-W", code=2)


ROW = st.tuples(
    st.sampled_from(["", "", "х W", "х у G", "х W у G", "om. W", "Ø G", "↓", "↓ W", "+ у WG", "= W"]),
    st.sampled_from(["", "ли"]),
    st.sampled_from(["F=а", "F=б", "F#=а", "F#=б в", "F==", "F#=ₓ", "F=om.", "F=Instr."]),
)


@pytest.mark.thorough
@settings(max_examples=60)
@given(st.lists(ROW, min_size=1, max_size=7))
def test_no_witness_gains_a_word_and_one_of_which_no_cell_speaks_reads_the_main_text(rows):
    table = [
        f"A={variant} | B={lemma if variant[1:] else ''} | {main} | H=и | E=1/1a{1 + n // 2} | L=α | M=α"
        for n, (variant, lemma, main) in enumerate(rows)
    ]
    lexicon = load("\n".join(table))[0]
    main = Counter(word for _, _, cell in rows for word in cell.partition("=")[2].split() if word in "абв")
    assert Counter(" ".join(reads(lexicon, "").values()).split()) == main
    assert reads(lexicon, "H") == reads(lexicon, "S") == reads(lexicon, "")
    variants = Counter(word for cell, _, _ in rows for word in cell.split() if word in "ху")
    for siglum in "WG":
        assert Counter(" ".join(reads(lexicon, siglum).values()).split()) <= main + variants


PLACE = st.tuples(
    st.sampled_from(["", "х W", "х G", "om. W", "Ø G", "+ у H", "у ! H"]),
    st.sampled_from(["а", "б WG", "в H", "om."]),
    st.sampled_from(["", "W"]),
    st.sampled_from(["", "β Cs", "γ Se", "om. Cs"]),
)


@pytest.mark.thorough
@settings(max_examples=60)
@given(st.lists(PLACE, min_size=1, max_size=6))
def test_no_witness_has_a_word_where_the_table_does_not_attest_it(places):
    addresses = [f"1/{stand_in}1a{number}" for number, (_, _, stand_in, _) in enumerate(places, 1)]
    rows = [
        f"A={variant} | E={address} | F={main} | H=и | L=α | M=α | Q={greek}"
        for address, (variant, main, _, greek) in zip(addresses, places, strict=True)
    ]
    lexicon = load("\n".join(rows))[0]
    for address, (variant, main, stand_in, greek) in zip(addresses, places, strict=True):
        word, _, holders = main.partition(" ")
        for siglum in "SWGH":
            has_main = word != "om." and (siglum in holders if holders else not (stand_in and siglum == "S"))
            attested = [word] * has_main
            if variant.endswith(siglum):
                attested = attested * variant.startswith("+") + [letter for letter in variant if letter in "ху"]
            assert reads(lexicon, siglum).get(address, "").split() == attested
        for siglum in ("Cs", "Se", "Nt"):
            attested = greek[0] if greek.endswith(siglum) and "om." not in greek else None
            assert reads(lexicon, siglum, "gre").get(address) == attested


def test_the_settings_say_who_is_collated():
    rows = f"A=рѣчь G | {WORD}\nE=1/5a5 | F=бѣ | H=бꙑти | L=ἦν | M=εἰμί"
    write_settings("collated: {slavonic: S W, source: Cs}")
    lexicon = load(rows)[0]
    assert [len(reads(lexicon, siglum)) for siglum in "WGH"] == [2, 1, 0]
    assert [len(reads(lexicon, siglum, "gre")) for siglum in ("Cs", "Se")] == [2, 0]


def test_a_shortened_reading_is_shown_but_is_no_form():
    lexicon = load(f"A=-ова W | {WORD}")[0]
    wording = lexicon.text.texts["sla"].reads("W", lexicon.text.lines[0].rows[0])
    assert wording.words == "-ова"
    assert wording.forms == ()
    assert findings(f"A=-ова W | {WORD}") == [("A1", "shortened-reading")]


@pytest.mark.parametrize(("line", "text"), [("", "слово"), ("слово и слово", "слово слово")])
def test_a_row_entered_again_stands_once_unless_the_line_has_it_twice(line, text):
    lexicon = load(f"{WORD} | G={line}\nE=1/9a1 | F=и | H=и | L=καί | M=καί\nA=рѣчь W | {WORD} | G={line}")[0]
    assert reads(lexicon, "")["1/5a4"] == text
    assert reads(lexicon, "W")["1/5a4"].split()[-1] == "рѣчь"


@pytest.mark.parametrize(
    ("lines", "runs_on"),
    [
        ("1/5a4 1/5a5", True), ("1/5a4 1/5a6", True), ("6/33c11 6/33c11*", True), ("Mt/4.25 Mt/5.1", True),
        ("1/5a21 1/5b1 1/7d21", True), ("1/5d20 1/6a1 1/7d21", True), ("3r20 3v1 5r20", True), ("3v20 4r1 5r20", True),
        ("1/5d9 1/6a1 1/7d21", False), ("1/5d21 1/6a1", False), ("1/5a21 1/5c1 1/7d21", False), ("1/5b21 1/6a1 1/7d21", False),
        ("1/5a5 1/5b9", False), ("1/5a4 1/5a9", False), ("1/5d21 1/9a1 1/7d21", False), ("1/5d21 2/6a1 1/7d21", False),
        ("1/7d21 1/W168a1", False), ("1/W5a21 1/W5b1 1/7d21 1/W9a34", False), ("Mt/4.25 Mt/6.1", False),
    ],
)  # fmt: skip
def test_where_the_text_runs_on(lines, runs_on):
    addresses = list(map(parse_address, lines.split()))
    assert Gaps(addresses).runs_on(*addresses[:2]) == runs_on


@pytest.mark.parametrize(
    ("foot", "top", "runs_on"), [("12rb", "12va", True), ("12vb", "13ra", True), ("12rb", "13ra", False)]
)
def test_text_runs_on_through_the_columns_of_both_sides_of_a_folio(foot, top, runs_on):
    columns = [f"{folio}{column}" for folio in (12, 13) for column in ("ra", "rb", "va", "vb")]
    gaps = Gaps(parse_address(f"8/{column}{line}") for column in columns for line in range(1, 21))
    assert gaps.runs_on(parse_address(f"8/{foot}20"), parse_address(f"8/{top}1")) == runs_on
