"""Decisions, and the cells that they become."""

import random
from contextlib import suppress
from pathlib import Path

import openpyxl
import pytest
from helpers import cells, findings, index, run, save, schema_errors, trials
from openpyxl.comments import Comment
from openpyxl.formatting.rule import FormulaRule
from openpyxl.styles import Font
from openpyxl.worksheet.datavalidation import DataValidation
from reviewing import TABLE, act, column, edited, make_homily, opened, shown, type_in, word

from ucheval.office.workbook_changes import all_cells
from ucheval.project.project import open_project
from ucheval.review import decisions, linking, phrasing, same_form, standing
from ucheval.review.actions import ACTIONS
from ucheval.review.proposals import with_proposals_for_saving
from ucheval.system.problems import UchevalError
from ucheval.table.editable import DOUBTFUL


@pytest.fixture(autouse=True)
def homily():
    make_homily()


def meaning(sermon):
    """All that the page shows and the dictionary reads of each row."""
    used = sermon.edition.columns.used
    return [
        {
            "cells": [(cell.text, cell.state, bool(cell.fill), cell.is_emptied) for cell in map(row.cell, used)],
            "address": row.address,
            "continues_phrase": row.continues_phrase,
            "is_left_out": standing.is_left_out(row),
        }
        for row in sermon.rows
    ]


def decide_at_random(review, sermon, chance):
    if chance.random() < 0.12:
        review.take_back(sermon.name)
        return
    rows = list(filter(sermon.is_shown, shown(review, sermon).rows))
    position = chance.randrange(len(rows))
    name = chance.choice([*sorted(ACTIONS), "text", "text", "link"])
    texts = {"relation": ["≈", "#"], "split": ["а б"]}.get(
        name, ["въ + Acc.", "=1+1", "<b>_x0041_", "λόγος W", "om.", ""]
    )
    with suppress(UchevalError):
        act(
            review, sermon, name, rows[position], rows[min(position + chance.randrange(3), len(rows) - 1)],
            column=column(chance.choice("ABFHIKLMNOQ")), text=chance.choice(texts), place=chance.randrange(len(sermon.passage)),
        )  # fmt: skip


@pytest.mark.parametrize("times", trials(1, 10))
def test_any_run_of_decisions_is_read_back_and_changes_no_other_cell(times):
    def annotate(sheet):
        for row in range(1, 12, 3):
            sheet[f"Y{row}"] = f"note {row}"
        sheet["Y7"].comment = Comment("mine", "editor")

    edited(annotate)
    original, others = TABLE.read_bytes(), [row for row in cells(TABLE, "EGY") if row[2]]
    for seed in range(times):
        TABLE.write_bytes(original)
        chance, (review, sermon) = random.Random(seed), opened()
        for _ in range(2):  # the second time, on what the first has saved
            for _ in range(chance.randrange(1, 14)):
                decide_at_random(review, sermon, chance)
            decided = meaning(sermon)
            assert meaning(opened()[1]) == decided, f"seed {seed}, after a restart"
            decided = meaning(with_proposals_for_saving(sermon, review.suggesting, was_on_its_page=True))
            review.save()
            sermon = review.sermon(TABLE.name)
            assert meaning(sermon) == decided, f"seed {seed}"
            assert review.draft.steps == [], f"seed {seed}"
            assert_counts_agree_with_check(sermon)
        assert [row for row in cells(TABLE, "EGY") if row[2]] == others, f"seed {seed}"
        sheet = openpyxl.load_workbook(TABLE).active
        assert [(cell.value, cell.comment.text) for cell in sheet["Y"] if cell.comment] == [("note 7", "mine")]


def assert_counts_agree_with_check(sermon):
    report = open_project([TABLE], None).check()
    rows = list(filter(sermon.is_shown, sermon.rows))
    left_out = report.rows["no_lemma"] + report.rows["no_counterpart"] + report.rows["no_address"]
    assert sum(map(standing.is_left_out, rows)) == left_out
    assert sum(standing.count_suggestions(sermon, row) for row in rows) == report.unconfirmed


def test_an_accepted_line_is_as_if_typed_and_undo_takes_it_back():
    before, (review, sermon) = TABLE.read_bytes(), opened()
    type_in(review, sermon, word(sermon, "тьмѣ"), "H", "тьма")
    review.decide(sermon, phrasing.phrase(sermon, 4, 5, review.suggesting))
    review.decide(sermon, decisions.accept_line(sermon, sermon.rows[0]))
    assert TABLE.read_bytes() == before
    review.save()
    decided = [cell for letter in "HLM" for cell in openpyxl.load_workbook(TABLE).active[letter]]
    assert [cell.coordinate for cell in decided if cell.font.i or cell.comment] == []
    assert "σκοτία" in str(index(TABLE))
    assert "unconfirmed" not in str(findings(TABLE))
    assert schema_errors(TABLE) == []
    run("undo")
    assert TABLE.read_bytes() == before


def test_a_line_without_any_source_is_not_done_and_accepting_it_writes_om():
    save("E=5/1a1 | F=и | H=и\nE=5/1a1 | F#=бои | H=боꙗти\nE=5/1a1 | F#=сѧ | H=сѧ\nE=5/1a1 | F=же", TABLE)
    review, sermon = opened()
    assert not any(standing.is_done(sermon, row) for row in sermon.rows)
    review.decide(sermon, decisions.accept_line(sermon, sermon.rows[0]))
    assert [standing.is_done(sermon, row) for row in sermon.rows] == [True, True, True, False]
    review.save()
    assert cells(TABLE, "LM") == [("om.", "om."), ("om.", "om."), (None, None), ("om.", "om.")]
    assert_counts_agree_with_check(review.sermon(TABLE.name))


def test_a_finished_row_whose_source_is_taken_is_no_longer_done():
    save("E=5/1a1 | F=свѣтъ | H=свѣтъ | L=φῶς | M=φῶς\nE=5/1a2 | F=и | H=и | L=καὶ | M=καί", TABLE)
    review, sermon = opened()
    review.decide(sermon, linking.link(sermon, sermon.rows[1], sermon.passage.index("φῶς"), review.suggesting))
    assert not standing.is_done(sermon, sermon.rows[0])
    assert standing.seems_omitted(sermon, sermon.rows[0])


def test_the_review_has_the_dictionarys_phrases_and_addresses():
    save("E=5/1a1 | F=и\nF#=не\nE=5/1a2 | F#=же\nE=5/1a2 | F#=бѣ", TABLE)

    def strike_the_third_row(sheet):
        sheet["E3"].font = sheet["F3"].font = Font(strike=True)

    edited(strike_the_third_row)
    _, sermon = opened()
    rows = list(filter(sermon.is_shown, sermon.rows))
    assert [row.address for row in rows] == ["5/1a1", "5/1a2", "5/1a2"]
    assert [row.continues_phrase for row in rows] == [False, False, True]
    assert sermon.whole_phrases(1, 1) == range(1, 4)


def test_a_new_row_keeps_every_lookup_on_its_own_row():
    review, sermon = opened()
    article = sermon.passage.index("τὸ")
    review.decide(sermon, linking.add_row_for_source_word(sermon, sermon.rows[0], article, "ₓ", review.suggesting))
    formula = all_cells("", TABLE.read_bytes())["Sheet", 1, 2].formula
    review.save()
    assert cells(TABLE, "EFHLM")[1] == ("05/2b01", "ₓ", "ₓ", "τὸ", "ὁ")
    assert all_cells("", TABLE.read_bytes())["Sheet", 1, 3].formula == formula.replace("A2", "A3")
    assert schema_errors(TABLE) == []
    assert "τὸ" not in str(cells(TABLE, "V")[:3])


def dropdown_on_another_sheet(formula):
    def add(sheet):
        validation = DataValidation(type="list", formula1=formula)
        validation.add("A1")
        other = sheet.parent.create_sheet()
        other["A1"] = "mine"
        other.add_data_validation(validation)

    return add


@pytest.mark.parametrize(
    "change",
    [
        lambda sheet: sheet.cell(1, 25, "=F5"),
        lambda sheet: sheet.cell(1, 25, "=ROW()"),
        lambda sheet: setattr(sheet["Y1"], "hyperlink", "#Sheet!F5"),
        lambda sheet: sheet.merge_cells("Y1:Y3"),
        lambda sheet: sheet.parent.create_sheet().cell(1, 1, "=Sheet!F1"),
        dropdown_on_another_sheet("Sheet!$H$2:$H$5"),
        dropdown_on_another_sheet("INDIRECT(B1)"),
        lambda sheet: sheet.parent.create_sheet().conditional_formatting.add("A1", FormulaRule(["A1='Sheet'!$F$5"])),
    ],
)
def test_no_row_is_inserted_where_a_reference_could_go_wrong(change):
    edited(change)
    review, sermon = opened()
    with pytest.raises(UchevalError, match="No row is inserted"):
        linking.add_row_for_source_word(sermon, sermon.rows[0], 1, "om.", review.suggesting)


def test_a_dropdown_that_names_no_cell_of_the_table_stops_no_insertion():
    edited(dropdown_on_another_sheet('"yes,no"'))
    assert opened()[1].replay.can_insert_and_delete_rows


def test_a_lemma_is_offered_in_all_sermons_and_confirms_no_link():
    Path("tables/06.xlsx").write_bytes(TABLE.read_bytes())
    review, sermon = opened()
    type_in(review, sermon, sermon.rows[0], "M", "καί conj.")
    found = list(same_form.find_same_form(review, "καὶ", sermon.source, ["05.xlsx", "06.xlsx"]))
    assert [place.sermon for place in found] == ["05.xlsx", "06.xlsx", "06.xlsx"]
    chosen = {(place.sermon, place.key) for place in found[:2]}
    review.decide(sermon, same_form.give_lemma_to_places(review, sermon.source, "καί conj.", chosen))
    review.save()
    first, second = (row for row in review.sermon("06.xlsx").rows if row.text(column("F")) == "и")
    assert first.cell(column("M")).confirmed_text == "καί conj."
    assert first.cell(column("L")).is_suggested
    assert second.cell(column("M")).is_suggested


def test_a_link_takes_its_word_from_another_row_which_gets_a_new_suggestion():
    review, sermon = opened()
    (light,), (taken,) = (sermon.places(word(sermon, text)) for text in ("свѣтъ", "въ"))
    review.decide(sermon, linking.link(sermon, word(sermon, "свѣтъ"), taken, review.suggesting))
    assert [row for row in sermon.rows if taken in sermon.places(row)] == [word(sermon, "свѣтъ")]
    review.decide(sermon, linking.link(sermon, word(sermon, "свѣтъ"), light, review.suggesting))
    assert word(sermon, "въ").text(column("L")) == "ἐν"
    assert word(sermon, "въ").cell(column("L")).state == DOUBTFUL


def test_two_phrases_that_touch_stay_two():
    review, sermon = opened()
    for first in (0, 2):
        review.decide(sermon, phrasing.phrase(sermon, first, first + 1, review.suggesting))
    review.save()
    assert [len(phrase) for phrase in open_project([TABLE], None).load()[0].phrases][:3] == [2, 2, 1]


def test_one_key_accepts_only_a_clause_where_a_whole_column_has_one_address():
    def without_lines(sheet):
        for number in range(1, sheet.max_row + 1):
            sheet[f"E{number}"], sheet[f"G{number}"] = "5/1a", "и свѣтъ въ тьмѣ" if number <= 4 else "свьтитъ сѧ"

    edited(without_lines)
    review, sermon = opened()
    act(review, sermon, "accept", word(sermon, "свѣтъ"))
    assert not word(sermon, "тьмѣ").cell(column("L")).is_suggested
    assert word(sermon, "тьма").cell(column("L")).is_suggested
