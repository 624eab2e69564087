"""Suggested variants: where they stand, and what keeping or rejecting one writes."""

import os
import random
from pathlib import Path

import openpyxl
import pytest
from helpers import cells, run, save, seeds, settings, shared
from openpyxl.styles import Font
from reviewing import TABLE, act, column, edited, opened, type_in, word

from ucheval.editing.copies import Comparison
from ucheval.editing.copy_merge import name_of_their_row
from ucheval.editing.new_sermon import table_file
from ucheval.office.package import WorkbookFile
from ucheval.prepare.teachers import Teachers
from ucheval.prepare.variants.lemmas import with_variant_lemmas
from ucheval.project.project import open_project
from ucheval.review import standing
from ucheval.review.next_variant import next_variant
from ucheval.system.problems import UchevalError
from ucheval.table.resolving import open_table
from ucheval.table.variant_column import Variant, VariantColumn
from ucheval.table.writing import TableChanges, write_table

REASON = "Suggested: a test has it."
WORDS = [
    ("искони", "искони", "ἀρχῇ", "ἀρχή"),
    ("бѣ", "бꙑти", "ἦν", "εἰμί"),
    ("слово", "слово", "λόγος", "λόγος"),
    ("отъ", "отъ", "πρός", "πρός"),
    ("бога", "богъ", "θεόν", "θεός"),
]
KNOWN = {
    "глаголъ": "глаголъ",
    "рѣчь": "рѣчь",
    "бѣаше": "бꙑти",
    "оу": "оу",
    "отьца": "отьць",
    "же": "же",
    "бога": "богъ",
}


def make_table(**further):
    """`further` has more cells for a row, as row3="A=рѣчь G"."""
    settings("tables: [tables]")
    known = [f"E=1/1a1 | F={form} | H={lemma} | L=om. | M=om." for form, lemma in KNOWN.items()]
    save("\n".join(known), "tables/01.xlsx")
    rows = [
        f"E=5/1a1 | F={form} | H={lemma} | L={source} | M={source_lemma} | {further.get(f'row{number}', '')}"
        for number, (form, lemma, source, source_lemma) in enumerate(WORDS, 1)
    ]
    save("\n".join(rows), TABLE)


def suggest(witness, *readings):
    """Each reading is its first row, its last row and its text. It replaces what was suggested for the witness."""
    project = open_project([], None)
    edition, teachers = project.edition, Teachers(list(project.load()[0].phrases))
    table = open_table(WorkbookFile(str(TABLE), TABLE.name, TABLE.read_bytes()), edition)
    variants = VariantColumn(table.rows, edition.columns.group("sla", variant=True), edition)
    variants.suggest_anew(
        witness, [Variant(first - 1, last - 1, witness, text) for first, last, text in readings], REASON
    )
    rows = with_variant_lemmas(variants.changed_rows(), lambda key: teachers.suggester(edition.languages[key]), edition)
    changes = TableChanges()
    for stored, row in zip(table.rows, rows, strict=True):
        changes.set_all_but_reasons(stored, row)
    if changes.cells:
        TABLE.write_bytes(write_table(table, changes, edition).data)


def reads(witness):
    lexicon = open_project([TABLE], None).load()[0]
    return lexicon.text.texts["sla"].words(witness, [row for phrase in lexicon.phrases for row in phrase])


def headwords():
    return set(open_project([TABLE], None).load()[0].entries("sla"))


def decide(*keys, at):
    review, sermon = opened()
    for key in keys:
        act(review, sermon, key, word(sermon, at))
    review.save()


def note(cell):
    comment = openpyxl.load_workbook(TABLE).active[cell].comment
    return comment.text if comment else ""


MAIN_TEXT = "искони бѣ слово отъ бога"


def test_a_suggested_variant_is_in_no_index_and_no_text_even_once_its_line_is_accepted():
    make_table()
    suggest("W", (3, 3, "глаголъ"))
    decide("accept", at="слово")
    assert cells(TABLE, "AB")[2] == ("глаголъ W", "глаголъ")
    assert reads("W") == MAIN_TEXT
    assert "глаголъ" not in headwords()


@pytest.mark.parametrize(
    ("key", "text", "is_indexed"),
    [
        ("keep_variant", "искони бѣ глаголъ отъ бога", True),
        ("keep_without_lemma", "искони бѣ глаголъ отъ бога", False),
        ("reject_variant", MAIN_TEXT, False),
    ],
)
def test_a_decided_variant_stays_as_it_was_decided(key, text, is_indexed):
    make_table()
    suggest("W", (3, 3, "глаголъ"))
    decide(key, at="слово")
    decided = cells(TABLE, "AB")
    suggest("W", (3, 3, "глаголъ"))
    run("align", TABLE, "--write")
    assert cells(TABLE, "AB") == decided
    assert reads("W") == text
    assert ("глаголъ" in headwords()) == is_indexed
    assert open_project([TABLE], None).check().unconfirmed == 0


def test_another_form_of_the_word_gets_no_lemma():
    make_table()
    suggest("W", (2, 2, "бѣаше"))
    decide("keep_variant", at="бѣ")
    assert cells(TABLE, "AB")[1] == ("бѣаше W", None)


def test_witnesses_that_agree_are_decided_together_and_the_others_one_by_one():
    make_table()
    for witness, text in (("W", "глаголъ"), ("G", "рѣчь"), ("H", "глаголъ")):
        suggest(witness, (3, 3, text))
    assert cells(TABLE, "AB")[2] == ("глаголъ WH рѣчь G", "глаголъ WH / рѣчь G")
    decide("keep_variant", at="слово")
    assert cells(TABLE, "AB")[2] == ("глаголъ WH", "глаголъ")
    assert "“рѣчь G”" in note("A3")
    assert "waits in the cell's note" in run("check", TABLE).stdout
    decide("keep_without_lemma", at="слово")
    assert cells(TABLE, "AB")[2] == ("глаголъ WH рѣчь G", "глаголъ WH")
    assert note("A3") == ""


def test_a_further_witness_does_not_take_the_lemma_or_the_sublemma_that_the_editor_typed():
    make_table(row3="A=глаголъ W | B=глаголъ | C=глаголъ божии")
    suggest("G", (3, 3, "рѣчь"))
    assert cells(TABLE, "ABC")[2] == ("глаголъ W", "глаголъ", "глаголъ божии")
    decide("keep_variant", at="слово")
    assert cells(TABLE, "ABC")[2] == ("глаголъ W рѣчь G", "глаголъ W / рѣчь G", "глаголъ божии W")


def test_a_further_witness_is_not_caught_by_the_editors_bare_arrow():
    make_table(row4="A=↓", row5="A=оу отьца W | B=отьць")
    suggest("G", (5, 5, "отьца"))
    decide("keep_without_lemma", at="бога")
    assert reads("W") == "искони бѣ слово оу отьца"
    assert reads("G") == "искони бѣ слово отъ отьца"


def test_a_reading_for_several_rows_waits_in_all_of_them_if_one_is_the_editors():
    make_table(row4="A=оу G")
    suggest("W", (4, 5, "оу отьца"))
    assert cells(TABLE, "A")[3:] == [("оу G",), (None,)]
    decide("keep_without_lemma", at="бога")
    assert reads("W") == "искони бѣ слово оу отьца"
    assert reads("G") == "искони бѣ слово оу бога"


def test_a_lemmatised_reading_for_several_rows_makes_them_a_phrase():
    make_table()
    suggest("W", (4, 5, "оу отьца"))
    assert cells(TABLE, "AB")[3:] == [("↓", "оу"), ("оу отьца W", "отьць")]
    decide("keep_variant", at="отъ")
    assert reads("W") == "искони бѣ слово оу отьца"
    assert {"оу", "отьць"} <= headwords()
    assert "unfilled-phrase" not in run("check", TABLE).stdout


def test_a_witness_keeps_the_other_words_of_a_phrase_in_which_it_gets_a_lemma():
    make_table(row4="L#=πρός", row5="L#=θεόν")
    suggest("W", (5, 5, "отьца"))
    assert cells(TABLE, "B")[4] == (None,)  # Confirmed in Excel, a lemma would take отъ out of W's text.
    decide("keep_variant", at="бога")
    assert cells(TABLE, "AB")[3:] == [("отъ W", "отъ"), ("отьца W", "отьць")]
    assert reads("W") == "искони бѣ слово отъ отьца"


@pytest.mark.parametrize(
    ("reading", "key", "variant_cells", "text"),
    [
        ("+ же", "keep_variant", [(None, None), ("+ же W", "же")], "слово же"),
        ("+ же", "keep_without_lemma", [("+ же W", None), (None, None)], "слово же"),
        ("глаголъ + же", "keep_variant", [("глаголъ W", "глаголъ"), ("+ же W", "же")], "глаголъ же"),
        ("глаголъ + же", "keep_without_lemma", [("глаголъ + же W", None), (None, None)], "глаголъ же"),
    ],
)
def test_an_addition_gets_its_own_row_only_with_its_lemma(reading, key, variant_cells, text):
    make_table()
    suggest("W", (3, 3, reading))
    decide(key, at="слово")
    assert cells(TABLE, "AB")[2:4] == variant_cells
    assert reads("W") == f"искони бѣ {text} отъ бога"
    assert ("же" in headwords()) == (key == "keep_variant")


def test_a_gap_is_decided_by_one_key():
    make_table()
    suggest("W", (2, 2, "Ø"), (3, 3, "Ø"), (4, 4, "Ø"))
    decide("keep_variant", at="слово")
    assert reads("W") == "искони бога"


def test_an_arrow_runs_through_a_row_that_is_inserted():
    make_table()
    suggest("W", (4, 5, "оу отьца"))
    decide("insert", "keep_without_lemma", at="отъ")
    assert reads("W") == "искони бѣ слово оу отьца"


def test_a_reading_that_was_deleted_in_excel_is_not_suggested_again_but_another_witnesss_is():
    make_table()
    suggest("W", (3, 3, "глаголъ"))
    edited(lambda sheet: [setattr(sheet[cell], "value", None) for cell in ("A3", "B3")])
    suggest("G", (3, 3, "рѣчь"))
    suggest("W", (3, 3, "глаголъ"))
    assert cells(TABLE, "A")[2] == ("рѣчь G",)


@pytest.mark.parametrize(("typed", "lemma"), [("глаголъ W", "глаголъ"), ("om. W", ""), ("слова W", "")])
def test_a_typed_variant_gets_a_suggested_lemma_if_it_is_another_word(typed, lemma):
    make_table()
    review, sermon = opened()
    type_in(review, sermon, word(sermon, "слово"), "A", typed)
    cell = word(sermon, "слово").cell(column("B"))
    assert cell.text == lemma
    assert not cell.confirmed_text


def test_a_sources_variant_gets_a_suggested_lemma_too():
    make_table(row3="Q=ῥήματα Cs")
    run("align", TABLE, "--write")
    assert cells(TABLE, "R")[2] == ("ῥῆμα",)
    decide("reject_variant", at="слово")
    assert cells(TABLE, "QR")[2] == ("ῥήματα Cs", None)


def test_a_finished_row_whose_variant_has_no_lemma_gets_none_where_others_have_theirs():
    make_table(row3="A=глаголъ W", row5="A=отьца W | B=отьць")
    run("align", TABLE, "--write")
    assert cells(TABLE, "B")[2] == (None,)


def test_a_key_for_a_variant_is_refused_where_none_is_suggested():
    make_table(row3="A=глаголъ W | B=глаголъ")
    with pytest.raises(UchevalError, match="No variant is suggested in this row"):
        decide("reject_variant", at="слово")


def test_a_phrase_that_is_made_later_takes_no_word_from_a_witness():
    make_table(row3="A=глаголъ WG | B=глаголъ W")
    review, sermon = opened()
    act(review, sermon, "phrase", word(sermon, "бѣ"), to=word(sermon, "отъ"))
    review.save()
    assert cells(TABLE, "AB")[1] == ("бѣ W", "бꙑти")
    assert reads("W") == reads("G") == "искони бѣ глаголъ отъ бога"


@pytest.mark.parametrize("cell", ["A4", "A5"])
def test_a_reading_for_several_rows_stays_suggested_until_all_of_them_are_confirmed(cell):
    make_table()
    suggest("W", (4, 5, "бога отъ"))
    edited(lambda sheet: setattr(sheet[cell], "font", Font()))
    assert reads("W") == MAIN_TEXT
    decide("keep_without_lemma", at="отъ")
    assert reads("W") == "искони бѣ слово бога отъ"


def copy_in_which(*keys, at):
    """A colleague's copy of the table as it is now, in which these keys were pressed."""
    mine = TABLE.read_bytes()
    decide(*keys, at=at)
    Path("copy.xlsx").write_bytes(TABLE.read_bytes())
    TABLE.write_bytes(mine)


def merge(takes_all):
    """Gives the number of cells that are asked about."""
    project = open_project([TABLE], None)
    comparison = Comparison(project, project.found.workbooks[0], table_file(Path("copy.xlsx")))
    questions = [conflict.name for conflict in comparison.merge.conflicts]
    rows = map(name_of_their_row, comparison.merge.paired.only_theirs)
    comparison.merged([*questions, *rows] if takes_all else []).make()
    return len(questions)


@pytest.mark.parametrize(
    ("reading", "mine", "theirs", "takes_all", "questions", "text"),
    [
        ("глаголъ", ["reject_variant"], ["keep_variant"], False, 1, "слово"),
        ("глаголъ", ["reject_variant"], ["keep_variant"], True, 1, "глаголъ"),
        ("глаголъ", ["keep_variant"], ["reject_variant"], True, 1, "слово"),
        ("глаголъ", ["keep_without_lemma"], ["keep_variant"], False, 1, "глаголъ"),
        ("глаголъ", ["reject_variant"], [], True, 0, "слово"),
        ("глаголъ", [], ["reject_variant"], True, 0, "слово"),
        ("+ же", [], ["keep_variant"], True, 0, "слово же"),
        ("+ же", ["keep_without_lemma"], ["keep_variant"], True, 1, "слово же"),
    ],
)
def test_a_colleagues_copy_undoes_no_decision_unasked(reading, mine, theirs, takes_all, questions, text):
    make_table()
    suggest("W", (3, 3, reading))
    copy_in_which(*theirs, at="слово")
    decide(*mine, at="слово")
    assert merge(takes_all) == questions
    assert reads("W") == f"искони бѣ {text} отъ бога"
    assert open_project([TABLE], None).check().unconfirmed == 0


def test_a_footnote_stays_in_the_notes_until_the_last_of_its_readings_is_kept():
    settings("tables: [tables]")
    run("extract", shared("field/07-apparatus.docx"), "-o", TABLE)

    def footnotes():
        return {form: text for form, text in cells(TABLE, "FV") if text}

    decide("keep_without_lemma", at="бѣ")
    assert "бѣаше" in footnotes()["бѣ"]
    decide("keep_without_lemma", at="бѣ")
    assert "бѣ" not in footnotes()
    decide("reject_variant", at="искони")
    assert "испрьва" in footnotes()["искони"]


def random_readings(chance):
    readings, row = [], 1
    while row <= len(WORDS):
        last = min(row + chance.choice([0, 0, 0, 1, 2]), len(WORDS))
        several = ["оу отьца", "глаголъ", "рѣчь же бѣаше"]
        if chance.random() < 0.6:
            readings.append(
                (row, last, chance.choice(several if last > row else [*several, "om.", "+ же", "рѣчь + же"]))
            )
        row = last + 1
    return readings


def text_with(readings):
    words = [form for form, *_ in WORDS]
    for first, last, text in readings:
        kept = words[first - 1] if text.startswith("+") else ""
        words[first - 1 : last] = [""] * (last - first) + [f"{kept} {text}".replace("+", "").replace("om.", "")]
    return " ".join(" ".join(words).split())


@pytest.mark.parametrize("seed", seeds(int(os.environ.get("UCHEVAL_TRIALS", 8))))
def test_each_witness_reads_what_was_kept_for_it_whatever_the_others_have(seed):
    chance = random.Random(seed)
    make_table(**chance.choice([{}, {"row2": "F#=бѣ", "row3": "F#=слово"}]))
    readings = {witness: random_readings(chance) for witness in "WGH"}
    for witness, own in readings.items():
        suggest(witness, *own)
    review, sermon = opened()
    while undecided := [row for row in sermon.rows if standing.has_a_suggested_variant(sermon, row)]:
        row = chance.choice(undecided)
        assert next_variant(sermon, row)
        act(review, sermon, chance.choice(["keep_variant", "keep_without_lemma"]), row)
        if chance.random() < 0.2:
            review.save()
            sermon = review.sermon(TABLE.name)
    review.save()
    assert {witness: reads(witness) for witness in "WGH"} == {
        witness: text_with(own) for witness, own in readings.items()
    }
    assert open_project([Path(TABLE)], None).check().count("error") == 0
