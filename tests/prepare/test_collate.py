"""`ucheval collate`: a table and another manuscript's text in, column A out."""

import random
from pathlib import Path

import openpyxl
import pytest
from helpers import JOHN_GREEK, SLAVONIC, cells, run, save, settings, shared
from openpyxl.styles import Font

from benchmarks.collation import measure
from ucheval.prepare.variants.anchors import is_a_copy_of

PROLOGUE = "искони бѣ слово и слово бѣ отъ бога и богъ бѣ слово се бѣ искони оу бога вьсѣ тѣмь бꙑшѧ"
LEMMAS = {"бога": "богъ", "бѣ": "бꙑти", "бꙑшѧ": "бꙑти"}


def made_up(count, seed=0):
    chance = random.Random(seed)
    syllables = [consonant + vowel for consonant in "бгдклмнпрт" for vowel in "аиѹ"]
    return ["".join(chance.choices(syllables, k=3)) for _ in range(count)]


def rows_of(words):
    words = words.split() if isinstance(words, str) else words
    return [f"E=1/5a{place // 5 + 1} | F={word} | H={LEMMAS.get(word, word)}" for place, word in enumerate(words)]


def table_of(words, name="table.xlsx", **other_rows):
    """`row3="…"` takes the place of the third row."""
    rows = [other_rows.get(f"row{number}", row) for number, row in enumerate(rows_of(words), 1)]
    return save("\n".join(rows), name)


def text_file(text, name="copy.txt"):
    Path(name).parent.mkdir(exist_ok=True)
    Path(name).write_text(text if isinstance(text, str) else " ".join(text), encoding="utf-8")
    return name


def collate(table, text, witness="W", *options, code=0):
    done = run("collate", table, "--witness", witness, "--text", text_file(text), "--write", *options, code=code)
    return done.stdout + done.stderr


def column(table, letter="A"):
    return {number: text for number, (text,) in enumerate(cells(table, letter), 1) if text}


def change_in_excel(table, **changes):
    """A cell is confirmed with True, and emptied with None."""
    book = openpyxl.load_workbook(table)
    for name, is_kept in changes.items():
        if is_kept:
            book.active[name].font = Font()
        else:
            book.active[name].value = None
    book.save(table)


@pytest.mark.parametrize(
    ("main", "copy", "variants", "lemmas"),
    [
        ("отъ бога и богъ", "ѿ б҃а, ꙇ б҃ъ•", {}, []),
        ("тѣмь бꙑшѧ", "тѣмьбꙑшѧ", {}, []),
        ("отъ бога", "отъ богомъ", {8: "богомъ W"}, []),
        ("отъ бога", "отъ Ѡтьца", {8: "Ѡтьца W"}, [8]),
        ("и богъ", "богъ", {9: "om. W"}, []),
        ("отъ бога и", "и", {7: "om. W", 8: "om. W"}, []),
        ("се бѣ", "се же бѣ", {13: "+ же W"}, []),
        ("отъ бога", "отъ богомъ нашимъ", {8: "богомъ + нашимъ W"}, []),
        ("вьсѣ тѣмь", "тѣмь вьсѣ", {18: "↓", 19: "тѣмь вьсѣ W"}, []),
        ("вьсѣ тѣмь бꙑшѧ", "бꙑшѧ вьсѣ тѣмь", {18: "↓", 19: "↓", 20: "бꙑшѧ вьсѣ тѣмь W"}, []),
        ("оу бога вьсѣ", "вьсѣ отъ бога", {16: "↓", 17: "↓", 18: "вьсѣ отъ бога W"}, [16]),
        ("искони бѣ слово", "а искони бѣ слово", {1: "а искони W"}, [1]),
        ("бꙑшѧ", "бꙑшѧ аминь", {20: "+ аминь W"}, []),
    ],
)
def test_each_kind_of_difference(main, copy, variants, lemmas):
    table = table_of(PROLOGUE)
    collate(table, PROLOGUE.replace(main, copy))
    assert column(table) == variants
    assert list(column(table, "B")) == lemmas


def test_a_long_gap_is_marked_and_a_long_addition_is_told():
    words = made_up(150)
    table = table_of(words)
    said = collate(
        table, [*made_up(9, 1), *words[:30], *words[70:100], *made_up(50, 2), *words[100:], *made_up(200, 3)]
    )
    assert column(table) == dict.fromkeys(range(31, 71), "Ø W")
    assert "W has 9 words before the sermon" in said
    assert "A100: warning not-collated After this row W has 50 words" in said
    assert "W has 200 words after the sermon" in said


def test_a_formula_in_the_next_sermon_does_not_end_a_mutilated_one():
    words, formula = made_up(160), ["нꙑнѣ", "и", "присно", "и", "въ", "вѣкꙑ", "вѣкомъ", "аминь"]
    table = table_of([*words, *formula, *made_up(25, 4)])
    collate(table, [*words[:130], *made_up(40, 1), *formula, *made_up(30, 2)])
    assert column(table) == dict.fromkeys(range(131, 194), "Ø W")


def test_a_passage_at_another_place_is_collated_and_told():
    words = made_up(150)
    table = table_of(words)
    said = collate(table, [*words[:20], *words[60:120], *words[20:30], *words[31:60], *words[120:]])
    assert column(table) == {31: "om. W"}
    assert "A21: warning not-collated W has the 39 words from this row on at another place" in said


def test_a_text_of_one_repeated_formula():
    words = made_up(7) * 40
    table = table_of(words)
    collate(table, [*words[:100], "ино", *words[101:]])
    assert column(table) == {101: "ино W"}


def test_a_row_of_two_words_gets_the_whole_reading():
    table = table_of(PROLOGUE, row12="F=боꙗше сѧ | H=боꙗти сѧ")
    collate(table, PROLOGUE.replace("слово се", "боꙗше се").replace("боꙗше се", "боꙗше же сѧ се"))
    assert column(table) == {12: "боꙗше же сѧ W"}


def test_an_arrow_runs_through_a_row_without_a_word():
    table = table_of(PROLOGUE, row19="F=om. | L=δέ | M=δέ")
    collate(table, PROLOGUE.replace("вьсѣ тѣмь бꙑшѧ", "бꙑшѧ вьсѣ"))
    assert column(table) == {18: "↓", 19: "↓", 20: "бꙑшѧ вьсѣ W"}


@pytest.mark.parametrize("is_struck", [False, True])
def test_no_arrow_crosses_an_empty_or_a_struck_row(is_struck):
    table = table_of(PROLOGUE, **({} if is_struck else {"row19": ""}))
    book = openpyxl.load_workbook(table)
    for cell in book.active[19]:
        cell.font = Font(strike=is_struck)
    book.save(table)
    collate(table, PROLOGUE.replace("вьсѣ тѣмь бꙑшѧ", "бꙑшѧ вьсѣ"))
    assert column(table) == {18: "бꙑшѧ W", 20: "вьсѣ W"}


def test_a_row_that_was_entered_twice_stands_once():
    rows = rows_of(PROLOGUE)
    table = save("\n".join([*rows[:15], rows[2], *rows[15:]]))
    assert "nothing to change" in collate(table, PROLOGUE)


def test_a_word_typed_with_sigla_is_only_those_witnesses():
    table = table_of(PROLOGUE, row19="F=тѣмь GH | H=тъ")
    assert "nothing to change" in collate(table, PROLOGUE.replace("тѣмь ", ""))
    collate(table, PROLOGUE.replace("тѣмь ", ""), "G")
    assert column(table) == {19: "om. G"}


def test_where_the_witness_carries_the_main_text_a_difference_is_only_told():
    table = table_of(PROLOGUE, row20="E=1/W168a1 | F=бꙑшѧ | H=бꙑти")
    said = collate(table, PROLOGUE.replace("бꙑшѧ", "бꙑстъ"))
    assert column(table) == {}
    assert "A20: warning not-collated" in said


@pytest.mark.parametrize("typed", ["отьца W", "om. W", "отьца"])
def test_a_confirmed_reading_stays_and_a_disagreement_is_told(typed):
    table = table_of(PROLOGUE, row8=f"A={typed} | F=бога | H=богъ")
    said = collate(table, PROLOGUE)
    assert column(table) == {8: typed}
    assert "A8: warning not-collated The table already says what W reads here, but its text has “бога”" in said


def test_an_addition_in_a_row_of_its_own_is_not_suggested_again():
    rows = rows_of(PROLOGUE)
    table = save("\n".join([*rows[:13], "A=+ же W | B=же", *rows[13:]]))
    said = collate(table, PROLOGUE.replace("се бѣ", "се же бѣ"))
    assert "nothing to change" in said
    assert "not-collated" not in said


def test_witnesses_share_a_reading_and_one_waits_beside_a_confirmed_one():
    table = table_of(PROLOGUE)
    collate(table, PROLOGUE.replace("отъ бога", "отъ отьца"))
    collate(table, PROLOGUE.replace("отъ бога", "отъ ѡц҃а"), "G")
    assert column(table) == {8: "отьца WG"}
    change_in_excel(table, A8=True)
    said = collate(table, PROLOGUE.replace("отъ бога", "отъ господа"), "H")
    assert column(table) == {8: "отьца WG"}
    assert "господа H" in openpyxl.load_workbook(table).active["A8"].comment.text
    assert "Waiting in the notes of confirmed cells: 1." in said


@pytest.mark.parametrize(
    "changes",
    [{}, {"A8": True}, {"A8": None, "B8": None}, {"B8": None}, {"A13": None}, {"A18": True}, {"A19": True}],
    ids=str,
)
def test_collating_again_changes_nothing(changes):
    table = table_of(PROLOGUE)
    copy = PROLOGUE.replace("отъ бога", "отъ отьца").replace("се бѣ", "се же бѣ").replace("вьсѣ тѣмь", "тѣмь вьсѣ")
    collate(table, copy)
    collate(table, PROLOGUE.replace("и богъ", "богъ"), "G")
    change_in_excel(table, **changes)
    before = table.read_bytes()
    collate(table, copy, "W", "--messages", "bg")
    assert table.read_bytes() == before


def test_a_corrected_text_withdraws_its_suggestions():
    table = table_of(PROLOGUE)
    collate(table, PROLOGUE.replace("отъ бога", "отъ отьца"))
    collate(table, PROLOGUE)
    assert column(table) == {}
    assert column(table, "B") == {}


@pytest.mark.thorough
def test_in_latin_letters_a_word_like_a_siglum_is_told():
    settings("languages: {translation: latin}\nwitnesses: {translation: {V: a, A: b}}\ncollated: {translation: none}")
    table = table_of("in principio erat uerbum et uerbum erat apud deum")
    said = collate(table, "In principio fuit verbum et verbum erat apud A deum", "A")
    assert column(table) == {3: "fuit A"}
    assert "A8: warning not-collated A reads “+ A” here" in said
    assert "A is not among the collated witnesses" in said


@pytest.mark.parametrize(
    ("witness", "text", "cause"),
    [
        ("X", PROLOGUE, "“X” is not a declared siglum. Name one of W, G, H"),
        ("S", PROLOGUE, "S is the main witness"),
        ("Cs", PROLOGUE, "Cs is a witness of the source"),
        ("W", JOHN_GREEK, "Give a manuscript of the translation"),
        ("W", made_up(50, 1), "too few of their words agree"),
        ("W", made_up(50), "It is not the sermon of table.xlsx, but that of other.xlsx"),
    ],
    ids=["undeclared", "main", "the source's", "source", "unknown sermon", "other sermon"],
)
def test_what_is_refused(witness, text, cause):
    table = table_of(PROLOGUE)
    table_of(made_up(50), "other.xlsx")
    before = table.read_bytes()
    assert cause in collate(table, text, witness, code=1)
    assert table.read_bytes() == before


def test_a_source_in_the_same_letters_is_refused_as_the_source():
    settings("languages: {translation: gothic, source: latin}\nwitnesses: {translation: {V: a, A: b}}")
    table = save("E=1/5a1 | F=waurd | L=uerbum\nF=was | L=erat\nF=guþ | L=deus")
    assert "It is the source of table.xlsx" in collate(table, "deus erat uerbum", "A", code=1)


def test_a_folder_of_texts_is_matched_to_a_folder_of_tables():
    for number in (1, 2, 3):
        save("\n".join(rows_of(made_up(50, number))).replace("E=1/", f"E={number}/"), f"tables/0{number}.xlsx")
    for number in (1, 2, 4):
        text_file(made_up(50, number)[number:], f"vienna/W {number}.txt")
    arguments = ["collate", "tables", "--witness", "W", "--text", "vienna", "-o", "out"]
    said = run(*arguments).stderr
    assert column("out/01.xlsx") == {1: "om. W"}
    assert column("out/02.xlsx") == {1: "om. W", 2: "om. W"}
    assert column("tables/01.xlsx") == {}
    assert "03.xlsx: warning skipped-file No text for it" in said
    assert "W 4.txt: warning skipped-file" in said
    assert "--force" in run(*arguments, code=1).stderr
    run(*arguments, "--force")


def test_a_copy_may_be_a_fragment_but_not_a_sermon_with_the_same_quotation():
    sermon = made_up(600)
    assert is_a_copy_of(sermon[200:300], sermon, SLAVONIC)
    assert is_a_copy_of([*made_up(900, 1), *sermon], sermon, SLAVONIC)
    assert not is_a_copy_of([*sermon[:200], *made_up(400, 1)], sermon, SLAVONIC)
    assert not is_a_copy_of(sermon[:10], sermon, SLAVONIC)
    assert not is_a_copy_of([], sermon, SLAVONIC)


@pytest.mark.thorough
@pytest.mark.parametrize("lists", [[], ["zogr.conll", "psal-sin.conll"]], ids=["tables alone", "with lists"])
def test_the_marianus_against_the_zographensis(lists):
    score = measure([shared("zographensis")], shared("marianus"), [shared(f"lexicons/{name}") for name in lists])
    assert score.covered >= 0.85
    assert score.found >= 0.80
    assert score.real >= 0.75


@pytest.mark.parametrize(("main", "copy"), [("отъкѫдоу", "отъ кѫдѣ"), ("искони", "и испрьва")])
def test_a_reading_of_two_words_is_not_cut_into_a_short_word_and_an_addition(main, copy):
    words = made_up(30)
    table = table_of([*words[:15], main, *words[15:]])
    run("collate", table, "--witness", "W", "--text", text_file(" ".join([*words[:15], copy, *words[15:]])), "--write")
    assert [text for (text,) in cells(table, "A") if text] == [f"{copy} W"]


def test_collating_again_keeps_a_renamed_lemma_and_tells_what_it_withdraws():
    words = made_up(30)
    table = table_of([*words[:15], "слово", *words[15:]])

    def collated(reading):
        text = text_file(" ".join([*words[:15], reading, *words[15:]]))
        return run("collate", table, "--witness", "W", "--text", text, "--write").stdout

    collated("глаголъ")
    run("rename", cells(table, "B")[15][0], "глаголаниѥ", table, "--write")
    collated("глаголъ")
    assert cells(table, "B")[15] == ("глаголаниѥ",)
    assert "so that is taken out: “глаголъ”" in collated("слово")
