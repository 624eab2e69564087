"""Merging a colleague's copy, and putting it in the table's place."""

import random
import shutil
from datetime import date
from pathlib import Path

import openpyxl
import pytest
from helpers import cells, load, run, save, settings, shared, trials, workbook
from openpyxl.comments import Comment
from openpyxl.styles import Font
from openpyxl.utils import column_index_from_string

from ucheval.editing.copies import Comparison
from ucheval.editing.new_sermon import table_file
from ucheval.project.project import open_project
from ucheval.system.problems import UchevalError
from ucheval.table.screen import SUGGESTION_COLOUR

TABLE = Path("tables/01.xlsx")


def compared(mine=None, theirs=None):
    if mine is not None:
        settings("tables: [tables]")
        save(mine, TABLE)
        save(theirs, "copy.xlsx")
    project = open_project([], None)
    return Comparison(project, project.found.workbooks[0], table_file(Path("copy.xlsx")))


def field_case(name):
    shutil.copytree(shared(f"field/copies/{name}"), ".", dirs_exist_ok=True, copy_function=shutil.copyfile)
    return compared()


def line(*rows):
    return "\n".join(f"E=1/1a1 | {row}" if row else "" for row in rows)


def phrases():
    return list(load(TABLE)[0].phrases)


def phrase_lengths():
    return list(map(len, phrases()))


def test_my_lemmas_and_their_greek_are_both_in_the_table():
    field_case("layers").merged([]).make()
    assert cells(TABLE, "HLM")[0] == ("богъ", "θεόν", "θεός")


def test_only_the_new_row_beside_a_twin_differs():
    comparison = field_case("twin-row")
    assert comparison.merge.conflicts == []
    assert [row.number for row in comparison.merge.paired.only_theirs] == [2, 4]
    comparison.merged(["row 2", "row 4"]).make()
    assert cells(TABLE, "EFHLM") == cells("copy.xlsx", "EFHLM")


def test_replacing_lists_all_that_would_go_and_merging_keeps_it():
    mine = workbook(line("F#=бога | H=богъ | AA=далече", "F#=и | H=и", "F=же"))
    mine.active["H1"].comment = Comment("Да се свери.", "editor")
    mine.create_sheet("Бележки")["A1"] = "мои"
    comparison = compared(mine, line("F=бога | H=богъ | L=θεόν", "F=и | H=иже"))
    replacing = comparison.replaced()
    lost = [(difference.place, difference.before) for difference in replacing.files[0].differences]
    assert lost == [
        ("F1", "the fill"), ("H1", "the note Да се свери."), ("AA1", "далече"),
        ("F2", "the fill"), ("H2", "и"), ("E3", "1/1a1"), ("F3", "же"),
    ]  # fmt: skip
    assert "“Бележки”" in replacing.remarks[0]
    comparison.merged([]).make()
    book = openpyxl.load_workbook(TABLE)
    assert book.active["H1"].comment.text == "Да се свери."
    assert book.sheetnames == ["Sheet", "Бележки"]


def test_a_damaged_table_can_be_replaced():
    compared(line("F=и"), line("F=и | H=и"))
    TABLE.write_bytes(TABLE.read_bytes()[:200])
    comparison = compared()
    assert comparison.damage
    comparison.replaced().make()
    assert cells(TABLE, "H") == [("и",)]


def test_another_sermon_is_refused_as_that():
    with pytest.raises(UchevalError, match="It is another sermon"):
        compared(line("F=и"), "E=2/9a1 | F=и")
    save("E=2/9a1 | F=и", "tables/02.xlsx")
    TABLE.write_bytes(b"damaged")
    with pytest.raises(UchevalError, match=r"a copy of 02\.xlsx"):
        compared()


@pytest.mark.parametrize(
    ("chosen", "row"),
    [([], ("λόγος", None, "Gen.")), (["L1"], ("ῥῆμα", "ῥῆμα", "Gen.")), (["L1", "N1"], ("ῥῆμα", "ῥῆμα", None))],
)
def test_a_lemma_is_not_taken_for_another_word_than_it_was_given_to(chosen, row):
    comparison = compared(line("F=слово | L=λόγος | N=Gen."), line("F=слово | L=ῥῆμα | M=ῥῆμα"))
    assert [conflict.name for conflict in comparison.merge.conflicts] == ["L1", "N1"]
    comparison.merged(chosen).make()
    assert cells(TABLE, "LMN") == [row]


def test_their_notes_quotations_and_phrases_come_and_two_phrases_do_not_run_together():
    theirs = workbook(line("F=а", "F=б", "", "F#=в", "F#=г").replace("E=", "E!=", 1))
    theirs.active["F1"].comment = Comment("Питай Мария.", "editor")
    compared(line("F#=а", "F#=б", "F=в", "F=г"), theirs).merged([]).make()
    assert phrase_lengths() == [2, 2]
    assert phrases()[0][0].quotation
    assert openpyxl.load_workbook(TABLE).active["F1"].comment.text == "Питай Мария."


def test_a_phrase_that_overlaps_mine_is_my_choice():
    comparison = compared(line("F#=а", "F#=б", "F=в"), line("F=а", "F#=б", "F#=в"))
    comparison.merged([]).make()
    assert phrase_lengths() == [2, 1]
    comparison.merged([phrase.name for phrase in comparison.merge.phrases_to_choose]).make()
    assert phrase_lengths() == [1, 2]


def test_an_articles_row_comes_with_its_phrase():
    theirs = line("F=и", "F=ₓ | H=ₓ | L#=τὸ | M=ὁ | O#=", "F=свѣтъ | L#=φῶς")
    compared(line("F=и", "F=свѣтъ"), theirs).merged(["row 2"]).make()
    assert phrase_lengths() == [1, 2]
    assert phrases()[1][0].grammatical
    run("undo")
    assert phrase_lengths() == [1, 1]


def random_version(rows, chance, side):
    """The table as one editor has it, with its confirmed cells by the row's identity. Each text occurs once."""
    book, confirmed = openpyxl.Workbook(), {}
    for number, (identity, address, word) in enumerate(rows, 1):
        book.active[f"E{number}"], book.active[f"F{number}"] = address, word
        for letter in chance.choice(["", "H", "HI", "AV", "L", "LM", "HLM", "HILMN", "AHLMV"]):
            cell = book.active[f"{letter}{number}"]
            stems = {"моя": ["мо", "ἐμ"], "нейна": ["не", "αὐτ"], "обща": ["об", "κοιν"]}[
                chance.choice([side, side, "обща"])
            ]
            cell.value = f"{stems[letter in 'LMN']}-{identity}-{column_index_from_string(letter)}"
            if letter in "HLM" and chance.random() < 0.3:
                cell.font = Font(italic=True, color=SUGGESTION_COLOUR)
            else:
                confirmed[cell.value] = identity
    return book, confirmed


@pytest.mark.parametrize("times", trials(3, 25))
def test_a_merge_loses_no_confirmed_cell_of_either_side_unless_that_was_chosen(times):
    paired = 0
    for seed in range(times):
        chance = random.Random(seed)
        rows = [(number, f"1/1a{1 + number // 4}", chance.choice(["и", "и", "же", "бѣ", "не"])) for number in range(16)]
        # In each line one of us lacks a row, or neither does.
        lacked = {4 * number + chance.randrange(4): chance.choice(["моя", "нейна", ""]) for number in range(4)}
        (mine, my_cells), (theirs, their_cells) = (
            random_version([row for row in rows if lacked.get(row[0]) != side], chance, side)
            for side in ("моя", "нейна")
        )
        comparison = compared(mine, theirs)
        merge, chosen, given_up = comparison.merge, [], set()
        for conflict in merge.conflicts:
            if chance.random() < 0.5:
                chosen.append(conflict.name)
                given_up.add(conflict.row.text(conflict.column))
            else:
                given_up |= {cell.text for cell in conflict.cells.values()}
        for row in merge.paired.only_theirs:
            if chance.random() < 0.5:
                chosen.append(f"row {row.number}")
            else:
                given_up |= {cell.text for cell in row.cells.values()}
        comparison.merged(chosen).make()

        saved = list(openpyxl.load_workbook(TABLE).active.iter_rows())
        confirmed = {cell.value for row in saved for cell in row if not cell.font.i}
        assert {*my_cells, *their_cells} - given_up - confirmed == set(), f"seed {seed}"
        for row in saved:
            identities = {cell.value.split("-")[1] for cell in row if "-" in (cell.value or "")}
            assert len(identities) <= 1, f"seed {seed}"
        paired += len(merge.paired.pairs) / len(rows)
    assert paired > 0.65 * (seed + 1)  # A sixth of the rows are on one side only, and most others have a twin.


@pytest.mark.parametrize("is_mine_confirmed", [False, True])
def test_my_lemma_does_not_slip_into_their_phrase(is_mine_confirmed):
    mine = workbook(line("F=боитъ | H=боꙗти сѧ", "F=сѧ | H=себе"))
    if not is_mine_confirmed:
        mine.active["H2"].font = Font(italic=True, color=SUGGESTION_COLOUR)
    comparison = compared(mine, line("F#=боитъ | H=боꙗти сѧ", "F#=сѧ"))
    assert [conflict.name for conflict in comparison.merge.conflicts] == (["H2"] if is_mine_confirmed else [])
    comparison.merged(["H2"]).make()
    assert cells(TABLE, "H") == [("боꙗти сѧ",), (None,)]


def test_half_of_their_relink_is_not_taken_without_asking():
    comparison = compared(
        line("F=млѣка | L=τροφὴν", "F=пищѫ"), line("F=млѣка | L=γάλακτος", "F=пищѫ | L=τροφὴν | M=τροφή")
    )
    assert [conflict.name for conflict in comparison.merge.conflicts] == ["L1", "L2"]
    assert not comparison.merged([]).changed


def test_a_date_beyond_their_table_is_listed_and_not_made_text():
    theirs = workbook(line("F=и | V=питай"))
    theirs.active["W1"], theirs.active["V1"].hyperlink = date(2026, 1, 2), "https://example.org/"
    comparison = compared(line("F=и"), theirs)
    assert comparison.merge.paired.their_cells_without_text == ["W1"]
    assert comparison.losses.have_they_other_attachments()
    comparison.merged([]).make()
    assert cells(TABLE, "VW") == [("питай", None)]


def test_a_respelled_word_beside_a_struck_one_is_a_choice_and_no_new_row():
    theirs = workbook(line("F=и", "F=на", "F=г҃а", "F=же"))
    theirs.active["F2"].font = Font(strike=True)
    merge = compared(line("F=и", "F=на", "F=г꙯а", "F=же"), theirs).merge
    assert merge.paired.only_theirs == []
    assert [conflict.name for conflict in merge.conflicts] == ["F3"]
