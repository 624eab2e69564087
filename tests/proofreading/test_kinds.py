"""A few rows in, and the finding out."""

from pathlib import Path

import pytest
from helpers import load, save, settings, workbook
from openpyxl.styles import Font
from proofread_rows import SENTENCE, proofread_rows, table, told

from ucheval.proofreading.finding import Renaming
from ucheval.proofreading.proofread import proofread
from ucheval.table.screen import GUESS_COLOUR

GOD = "богъ богъ θεός θεός"
AND = "и и καί καί"


@pytest.mark.parametrize(
    ("usual", "other", "cell"),
    [
        ("рече рещи εἶπεν λέγω", "рекѫ решти λέγω λέγω", "H4"),
        ("бꙑсть бꙑти ἐγένετο γίγνομαι", "бѫдетъ бꙑти γίνεται γίνομαι", "M4"),
        ("море море θάλασσα θάλασσα", "мори море θαλάσσῃ θάλαττα", "M4"),
        ("творитъ творити ποιεῖ ποιέω", "творѧ творити ποιῶν ποιῶ", "M4"),
        ("люби любити ἀγάπα ἀγαπάω", "възлюби възлюбити ἀγαπήσεις ἀγαπῶ", "M4"),
        ("слово слово λόγος λόγος", "слово слово λόγος λογος", "M4"),
        ("свѧта свѧтъ ἁγία ἅγιος", "свѧтоѥ свѧтꙑи ἅγιον ἅγιος", "H4"),
        ("сътвори сътворити ἐποίησε ποιέω", "сътворѭ сътварити ποιήσω ποιέω", "H4"),
        ("и и_conj. καί καί", "и и_Conj καί καί", "H4"),
        ("мира миръ¹ κόσμου κόσμος", "мира миръ_1 κόσμου κόσμος", "H4"),
        ("боитъ_сѧ боꙗти_сѧ φοβεῖται φοβέω", "боитъ_сѧ боꙗтисѧ φοβεῖται φοβέω", "H4"),
    ],
)
def test_one_lemma_in_two_spellings(usual, other, cell):
    assert told(*[usual] * 3, other) == [("lemma-spellings", [cell])]


def test_the_likelier_renaming_is_first():
    (finding,) = proofread_rows("рекѫ решти λέγω λέγω", *["рече рещи εἶπεν λέγω"] * 2).findings
    assert finding.renamings == (Renaming("решти", "рещи", False, "sla"), Renaming("рещи", "решти", False, "sla"))
    assert [place.cell for place in finding.compared] == ["H2", "H3"]


def test_where_no_spelling_is_the_usual_one_all_cells_are_suspect():
    ((_, cells),) = told(*["рекѫ решти λέγω λέγω", "рече рещи εἶπεν λέγω"] * 2)
    assert sorted(cells) == ["H1", "H2", "H3", "H4"]


@pytest.mark.parametrize(
    "rows",
    [
        ("съ съ μετά μετά", "сь сь οὗτος οὗτος"),
        ("къто къто τίς τίς", "къто къто τις τὶς"),
        ("въ въ εἰς εἰς", "ѥдинъ ѥдинъ εἷς εἷς"),
        ("и и_conj. καί καί", "и и_pron. αὐτόν αὐτός"),
        ("и и_conj. om. om.", "и и_pron. om. om."),
        ("миръ миръ¹ κόσμος κόσμος", "миръ миръ² εἰρήνη εἰρήνη"),
        ("миръ миръ κόσμος κόσμος", "миръ миръ² εἰρήνη εἰρήνη"),
        ("моли молити αἰτεῖ αἰτέω", "моли молити_сѧ αἰτεῖ αἰτέω"),
        ("остави оставити ἀφῆκεν ἀφίημι", "оставлꙗѥтъ оставлꙗти ἀφίησιν ἀφίημι"),
        ("идетъ ити πορεύεται πορεύομαι", "шьдъ ити πορευθείς πορεύομαι"),
        ("не не οὐ οὐ", "се не οὐ οὐ I=err._се_pro_не"),
        ("нѣсть не οὐκ οὐ", "= бꙑти ἔστιν εἰμί"),
        ("вьсь вьсь πᾶς πᾶς", "вьсѣмъ вьсь πάντως πάντως I=вьсѣмъ"),
        ("богъ богъ θεός θεός", "богоу богъ θεοῦ θεός I=Dat. N=Gen."),
        ("въ въ ἐν ἐν I=въ_+_Loc.", "въ въ εἰς εἰς I=въ_+_Acc."),
    ],
)
def test_what_is_right_gives_no_finding(rows):
    usual, other = rows
    assert told(*[usual] * 6, other) == []


def test_a_variants_lemma_is_found_in_its_own_column():
    rows = [*["рече рещи εἶπεν λέγω"] * 3, "глагола глаголати εἶπεν λέγω A=рече_W B=решти Q=εἶπε_Ma R=λεγω"]
    assert sorted(told(*rows)) == [("lemma-spellings", ["B4"]), ("lemma-spellings", ["R4"])]


def test_a_bare_lemma_beside_two_labels():
    rows = [*["и и_conj. καί καί"] * 3, "ѥго и_pron. αὐτοῦ αὐτός", AND]
    (finding,) = proofread_rows(*rows).findings
    assert finding.problem.code == "lemma-label"
    assert [place.cell for place in finding.problem.places] == ["H5"]
    assert finding.renamings == (Renaming("и", "и conj.", False, "sla"),)


def test_no_renaming_is_offered_where_the_bare_rows_belong_to_both_labels():
    rows = [*["и и_conj. καί καί"] * 3, "ѥго и_pron. αὐτοῦ αὐτός", AND, "ѥмоу и αὐτῷ αὐτός"]
    (finding,) = proofread_rows(*rows).findings
    assert finding.renamings == ()


@pytest.mark.parametrize("lemma", ["оу_praep.", "ѹ_praep.", "оу¹", "оу_I", "оу_(praep.)"])
def test_a_single_label_among_bare_lemmas(lemma):
    assert told(*["оу оу παρά παρά"] * 3, f"оу {lemma} παρά παρά") == [("lemma-label", ["H4"])]


@pytest.mark.parametrize("typed", ["въ_+_Loc", "въ_+loc.", "въ+Loc.", "вь_+_Loc.", "въ_+_Lос.", "въ_+_Lok.", "Loc."])
def test_a_sublemma_typed_in_another_way(typed):
    rows = [*["въ въ ἐν ἐν I=въ_+_Loc."] * 2, f"въ въ ἐν ἐν J={typed}"]
    (finding,) = proofread_rows(*rows).findings
    assert finding.problem.code == "sublemma-spellings"
    assert [place.cell for place in finding.problem.places] == ["J3"]
    assert finding.renamings[0] == Renaming(typed.replace("_", " "), "въ + Loc.", True, "sla")


def test_three_ways_make_one_finding():
    typed = ["διά_+_Gen."] * 3 + ["διὰ_+_Gen.", "διά_+gen"]
    ((_, cells),) = told(*[f"ради ради διά διά N={text}" for text in typed])
    assert sorted(cells) == ["N4", "N5"]


def test_a_label_that_other_lemmas_have_too_is_not_offered_for_renaming():
    rows = [*["на на ἐπί ἐπί N=ἐπί_+_Gen."] * 2, "на на ἐπί ἐπί N=Gen.", "божии божии θεοῦ θεός N=Gen."]
    (finding,) = proofread_rows(*rows).findings
    assert "Gen." not in [renaming.old for renaming in finding.renamings]


@pytest.mark.parametrize(
    ("at_home", "stray", "cell"),
    [
        ("въ въ εἰς εἰς I=въ_+_Acc.", "на на ἐπί ἐπί I=въ_+_Acc.", "I2"),
        (GOD, "на на ἐπί ἐπί I=въ_+_Acc.", "I2"),
        ("за за ὑπέρ ὑπέρ N=ὑπέρ_+_Gen.", "о о περί περί N=ὑπέρ_+_Gen.", "N2"),
        ("моли_сѧ молити εὔχου εὔχομαι I=молити_сѧ", "бои_сѧ боꙗти φοβοῦ φοβέω I=молити_сѧ", "I2"),
        ("въ въ εἰς εἰς I=въ_+_Acc.", "въ въ εἰς εἰς A=на_W B=на C=въ_+_Acc.", "C2"),
    ],
)
def test_a_sublemma_of_another_lemma(at_home, stray, cell):
    assert told(at_home, stray) == [("stray-sublemma", [cell])]


def test_a_phrase_is_read_as_a_whole():
    phrase = [
        "E=1/2a1 | F#=въ | H=въ | I#=въ + Acc. | J=въ истинѫ | L#=θεός | M=καί",
        "E=1/2a1 | F#=истинѫ | H=истина | L#=καί | M=θεός",
    ]
    lexicon, report = load(table(*[GOD, AND] * 8) + "\n\n" + "\n".join(phrase))
    assert proofread(lexicon, report).findings == []


@pytest.mark.parametrize(("right", "wrong"), [(5, 1), (2, 2), (1, 3), (0, 1)])
def test_a_lemma_that_is_not_its_words(right, wrong):
    rows = [*["бога богъ θεοῦ θέλω"] * wrong, *["бога богъ θεοῦ θεός"] * right, GOD, "хощѫ хотѣти θέλω θέλω"]
    assert told(*rows) == [("unlikely-lemma", [f"M{number + 1}" for number in range(wrong)])]


def test_a_list_shows_a_wrong_lemma_that_the_edition_cannot():
    rows = ["зима землꙗ om. om.", "земли землꙗ γῇ γῆ"]
    assert told(*rows) == []
    Path("lexicons").mkdir()
    Path("lexicons/forms.tsv").write_text("form\tlemma\nзима\tзима\nзимѫ\tзима\n", encoding="utf-8")
    assert told(*rows) == [("unlikely-lemma", ["H1"])]


def test_a_list_vouches_for_an_irregular_form():
    rows = ["шьдъ ити ἀπελθών ἀπέρχομαι", "идетъ ити πορεύεται πορεύομαι"]
    assert told(*rows) == [("unlikely-lemma", ["H1"])]
    Path("lexicons").mkdir()
    Path("lexicons/forms.tsv").write_text("form\tlemma\nшьдъ\tити\nидетъ\tити\n", encoding="utf-8")
    assert told(*rows) == []


def test_an_odd_pair_of_frequent_words():
    assert told(*[GOD] * 8, "богъ богъ καί καί", GOD, *[AND] * 8) == [("odd-pair", ["M9", "H9"])]


def test_a_variant_that_makes_an_odd_pair():
    assert told(*[GOD] * 8, f"{AND} A=богъ_W B=богъ", *[AND] * 8) == [("odd-pair", ["B9"])]


@pytest.mark.parametrize("explanation", ["I=≠", "N=#", "Q=θεός_Ma R=θεός"])
def test_a_relation_mark_or_a_variant_explains_an_odd_pair(explanation):
    assert told(*[GOD] * 8, f"богъ богъ καί καί {explanation}", GOD, *[AND] * 8) == []


@pytest.mark.parametrize("shift", [1, -1, 2])
@pytest.mark.parametrize(("moved", "column"), [((2, 3), "M"), ((0, 1), "M"), ((1,), "H"), ((3,), "M")])
def test_a_slipped_column_is_one_finding(moved, column, shift):
    rows = [row.split() for row in SENTENCE]
    slipped = [
        " ".join(rows[(number + shift) % len(rows)][cell] if cell in moved else row[cell] for cell in range(4))
        for number, row in enumerate(rows)
    ]
    cells = [f"{column}{number}" for number in range(25, 31)]
    assert told(*SENTENCE * 4, *slipped, *SENTENCE * 4) == [("slipped-column", cells)]


def test_two_rows_that_have_changed_places_are_one_finding():
    swapped = ["богъ богъ καί καί", "и и θεός θεός"]
    assert told(*SENTENCE * 4, *swapped, *SENTENCE * 4) == [("slipped-column", ["M25", "M26"])]


def test_a_form_with_two_lemmas_opposite_one_counterpart():
    rows = [*["и и_conj. καί καί"] * 4, *["и и_pron. αὐτόν αὐτός"] * 2, "и и_pron. καί καί"]
    assert told(*rows) == [("several-lemmas", ["H7"])]


def test_a_form_that_is_divided_evenly():
    ((code, cells),) = told(*["вѣроуи вѣровати πίστευε πιστεύω", "вѣроуи вѣра πίστευε πιστεύω"] * 2)
    assert code == "several-lemmas"
    assert {"H2", "H4"} <= set(cells)


def test_a_suggested_lemma_is_neither_a_finding_nor_evidence():
    book = workbook(table(*["рече решти εἶπεν λέγω"] * 3, "рече рещи εἶπεν λέγω"))
    assert len(proofread(*load(save(book))).findings) == 1
    for number in (1, 2, 3):
        book.active[f"H{number}"].font = Font(italic=True, color=GUESS_COLOUR)
    lexicon, report = load(save(book))
    assert report.unconfirmed == 3
    assert proofread(lexicon, report).findings == []


@pytest.mark.thorough
@pytest.mark.parametrize(
    ("usual", "other", "found"),
    [
        ("caelum caelum οὐρανός οὐρανός", "celi celum οὐρανοῦ οὐρανός", ("lemma-spellings", ["H4"])),
        ("affert affero φέρει φέρω", "adferte adfero φέρετε φέρω", ("lemma-spellings", ["H4"])),
        ("cum cum_conj. ὅτε ὅτε", "cum cum ὅτε ὅτε", ("lemma-label", ["H4"])),
        ("in in ἐν ἐν I=in_+_Abl.", "in in ἐν ἐν I=in_+abl", ("sublemma-spellings", ["I4"])),
        ("in in ἐν ἐν I=in_+_Abl.", "sub sub ὑπό ὑπό I=in_+_Abl.", ("stray-sublemma", ["I4"])),
        ("dixit dico εἶπεν λέγω", "dixit venio εἶπεν λέγω", ("unlikely-lemma", ["H4"])),
    ],
)
def test_in_latin(usual, other, found):
    settings("languages: {translation: latin, source: greek}")
    assert told(*[usual] * 3, other) == [found]
