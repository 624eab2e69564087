"""What a witness reads."""

from collections import Counter
from pathlib import Path

import pytest
from helpers import WORD, findings, load, run, save, shared
from hypothesis import given, settings
from hypothesis import strategies as st


def reads(lexicon, siglum, language="sla"):
    return {address.text: words for address, words in lexicon.text.reading(language, siglum)}


def test_the_real_workbook():
    lexicon = load(shared("reference/PR-Integra.xlsx"))[0]
    expected = {
        ("", "19/97d20"): "почьто нѣсть", ("W", "12/67c10"): "вѣдѣли бꙑхомъ", ("G", "33/153d16"): "добродѣтели",
        ("W", "33/153d16"): "добрѣи дѣтели•", ("H", "16/78d1"): "своꙗ отъ себе", ("", "16/78d1"): "отъ себе",
        ("W", "1/6c8"): "свѣть", ("G", "1/5a4"): None, ("S", "1/W168a28"): None, ("W", "1/W168a28"): "ѥдиночедаго",
        ("", "1/8a13"): "не", ("G", "38/GW235d2add"): "сьꙁывающи",
    }  # fmt: skip
    assert {key: reads(lexicon, key[0]).get(key[1]) for key in expected} == expected
    assert reads(lexicon, "Cs", "gre")["1/W168c20"] == "τῆς παλαιᾶς"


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
    assert (reads(lexicon, "W"), reads(lexicon, "H")) == ({"1/1a1": w}, {"1/1a1": h})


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
