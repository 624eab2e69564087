"""The editable row: how it is read, matched with another version's, and written."""

import random
import re
from pathlib import Path

import openpyxl
import pytest
from helpers import WORD, index, libreoffice, parts_of, rewrite, save, schema_errors, shared, trials, workbook
from openpyxl.comments import Comment
from openpyxl.styles import Font
from reviewing import column

from ucheval.office.package import WorkbookFile
from ucheval.prepare import suggested_cells
from ucheval.settings.file import SettingsFile
from ucheval.system.messages import set_message_language, tr
from ucheval.table.editable import DOUBTFUL, SURE, EditableCell
from ucheval.table.matching import RowIdentity, match_rows
from ucheval.table.resolving import open_table, parse_rows, resolved_again
from ucheval.table.screen import SUGGESTED_FILL, SUGGESTION_COLOUR
from ucheval.table.suggestion_notes import SuggestionNote, editors_lines, parse_note
from ucheval.table.writing import NewRow, TableChanges, write_table

EDITION = SettingsFile(None).edition({})
TWO_WORDS = f"{WORD}\nE=1/5a4 | F=бѣ | H=бꙑти | L=ἦν | M=εἰμί"


def opened(path="table.xlsx"):
    return open_table(WorkbookFile(str(path), Path(path).name, Path(path).read_bytes()), EDITION)


def write(cells, **further):
    """`cells` are by their names."""
    changes = TableChanges(**further)
    for name, cell in cells.items():
        changes.set(int(name[1:]), column(name[0]), cell)
    Path("table.xlsx").write_bytes(write_table(opened(), changes, EDITION).data)


def suggested(text):
    return EditableCell(text, SURE, reasons=("Suggested.",))


def test_any_cell_or_fill_can_be_a_suggestion_and_then_enters_no_index():
    before = index(TWO_WORDS)
    cells = {
        "I1": suggested("слово божиѥ"),
        "N2": suggested("pass.")._replace(state=DOUBTFUL),
        "A1": suggested("рѣчь W"),
        "B1": suggested("рѣчь"),
        "F1": EditableCell("слово", fill=SUGGESTED_FILL),
        "F2": EditableCell("бѣ", fill=SUGGESTED_FILL),
    }
    write(cells)
    rows = opened().by_number
    assert {name: rows[int(name[1])].cell(column(name[0])) for name in cells} == cells
    assert index(Path("table.xlsx")) == before


def test_a_typed_sublemma_that_has_only_the_look_of_a_suggestion_is_read_as_ever():
    book = workbook(f"{WORD} | I=слово божиѥ | A=рѣчь W | B=рѣчь")
    before = index(book)
    for name in ("A1", "B1", "I1"):
        book.active[name].font = Font(italic=True, color=SUGGESTION_COLOUR)
    assert index(book) == before


@pytest.mark.parametrize("times", trials(5, 40))
def test_changed_rows_are_resolved_as_if_the_whole_table_were_read_again(times):
    table, chance = opened(shared("reference/PR-Integra.xlsx")), random.Random(1)
    rows = table.rows
    for _ in range(times):
        position, changed = chance.randrange(len(rows)), column(chance.choice("EFLA"))
        cell = rows[position].cell(changed)
        cell = (
            cell.with_text(chance.choice(["", "9/9a9"]))
            if changed == column("E")
            else cell.with_fill("" if cell.fill else "FFFF00")
        )
        rows = [*rows[:position], rows[position].with_cells({changed: cell}), *rows[position + 1 :]]
        rows = resolved_again(rows, [position], table.file, EDITION)
        whole = parse_rows(rows, table.file, EDITION).table.phrases
        expected = [(row.address.text, len(phrase)) for phrase in whole for row in phrase]
        assert [(row.address, len(row.phrase)) for row in rows if row.parsed] == expected


def matched(old, new):
    """Each word is a row of one line. What follows a colon is the rest of its cells."""
    versions = ([RowIdentity("1", row.partition(":")[0], row) for row in rows.split()] for rows in (old, new))
    return list(match_rows(*versions).items())


@pytest.mark.parametrize(
    ("old", "new", "pairs"),
    [
        ("a и b и c", "a b и c", [(0, 0), (2, 1), (3, 2), (4, 3)]),
        ("a и и c", "a и c", [(0, 0), (3, 2)]),
        ("a и:καί c", "a и:om. и:καί c", [(0, 0), (1, 2), (2, 3)]),
        ("a b c d e f", "d e f a b c", [(0, 3), (1, 4), (2, 5), (3, 0), (4, 1), (5, 2)]),
        ("a и:1 b и:2 c", "a и:2 b и:1 c", [(0, 0), (2, 2), (4, 4)]),
        ("a слово c", "a слова c", [(0, 0), (1, 1), (2, 2)]),
        ("a не c", "a же c", [(0, 0), (2, 2)]),
        ("a слово c", "a рѣчь c", [(0, 0), (2, 2)]),
        ("a b c", "x a y b z c", [(0, 1), (1, 3), (2, 5)]),
    ],
)
def test_rows_are_matched_by_their_neighbours_and_not_in_doubt(old, new, pairs):
    assert matched(old, new) == pairs


@pytest.mark.parametrize("language", ["en", "bg"])
def test_each_of_our_sentences_is_known_again_and_no_line_of_an_editors(language):
    set_message_language("settings", language)
    further = (tr("Other candidates: {words}", words="а"), tr("{lemma} stands for: {words}", lemma="а", words="α (1)"))
    for why in (*suggested_cells._REASONS_BY_TIER.values(), "Suggested.", "A guess, less sure."):
        note = SuggestionNote("слово", (tr(why), *further), is_fill_suggested=True, is_emptied=True)
        text = "\n".join(["» ѹ + Gen. S", *note.lines()]) + " Да се свери.\n» om. W"
        assert parse_note(text) == note
        assert editors_lines(text) == ["» ѹ + Gen. S", "Да се свери.", "» om. W"]


def test_an_editors_note_with_the_dictionarys_sign_outlasts_a_suggestion():
    book = workbook("E=1/5a4 | F=слово")
    book.active["H1"].comment = Comment("» ѹ + Gen. S", "editor")
    save(book)
    write({"H1": suggested("слово")})
    assert opened().rows[0].cell(column("H")).is_suggested
    write({"H1": EditableCell("слово")})
    assert openpyxl.load_workbook("table.xlsx").active["H1"].comment.text.strip() == "» ѹ + Gen. S"


def test_rows_are_inserted_and_deleted_with_their_notes():
    book = workbook(f"{TWO_WORDS}\nE=1/5a5 | F=же")
    book.active["F2"].comment, book.active["F3"].comment = Comment("gone", "editor"), Comment("stays", "editor")
    save(book)
    new_rows = [
        NewRow(below, {4: EditableCell("1/5a4"), 5: EditableCell(text)}) for below, text in ((0, "а"), (2, "б"))
    ]
    write({}, new_rows=new_rows, deleted_rows={2})
    words = openpyxl.load_workbook("table.xlsx").active["F"]
    assert [cell.value for cell in words] == ["а", "слово", "б", "же"]
    assert [cell.comment and cell.comment.text for cell in words] == [None, None, None, "stays"]
    assert schema_errors("table.xlsx") == []


def counts(path="table.xlsx"):
    everything = b"".join(parts_of(path).values())
    return {
        tag: len(re.findall(rb"<(?:\w+:)?%s[ >/]" % tag.encode(), everything))
        for tag in ("font", "fill", "xf", "author", "shape")
    }


def test_saving_again_and_again_adds_nothing():
    save(TWO_WORDS)
    seen = []
    for turn in range(8):
        write(
            {f"H{1 + turn % 2}": suggested("а" * (turn + 1)), "F1": EditableCell("слово", fill="FFFFCC" * (turn % 2))}
        )
        seen.append(counts())
    assert seen[-1] == seen[3]
    (drawing,) = (data for name, data in parts_of("table.xlsx").items() if name.endswith(".vml"))
    assert re.findall(rb'idmap[^>]*data="([^"]*)"', drawing) == [b"1"]
    assert re.findall(rb"_x0000_s(\d+)", drawing) == [b"1025", b"1026"]


def test_a_workbook_that_was_bloated_is_mended_and_looks_as_it_did():
    book = workbook(f"{WORD.replace('F=', 'F#!=')}\n{WORD}")
    book.active["H1"].comment = Comment("mine", "editor")
    save(book)
    tidy = counts()

    def repeat_fonts_and_formats(styles):
        fonts, formats = (re.search(rb"<%s[^>]*>(.*?)</%s>" % (tag, tag), styles)[1] for tag in (b"fonts", b"cellXfs"))
        styles = styles.replace(b"</fonts>", fonts * 30 + b"</fonts>")
        return styles.replace(b"</cellXfs>", formats.replace(b'fontId="1"', b'fontId="41"') * 30 + b"</cellXfs>")

    notes = next(name for name in parts_of("table.xlsx") if name.endswith("comment1.xml"))
    rewrite("table.xlsx", "xl/styles.xml", repeat_fonts_and_formats)
    rewrite("table.xlsx", "xl/worksheets/sheet1.xml", lambda xml: xml.replace(b' s="1"', b' s="21"'))
    rewrite(
        "table.xlsx", notes, lambda xml: xml.replace(b"</authors>", b"<author>ucheval</author>" * 30 + b"</authors>")
    )
    write({"H2": EditableCell("рѣчь")})
    assert counts() == tidy | {"xf": tidy["xf"] + 1}
    sheet = openpyxl.load_workbook("table.xlsx").active
    assert sheet["F1"].font.bold
    assert sheet["F1"].fill.fgColor.rgb == "00FFFF00"
    assert sheet["H1"].comment.author == "editor"


@pytest.mark.thorough
def test_a_note_that_libreoffice_has_saved_goes_with_its_suggestion():
    save(TWO_WORDS)
    write({"H1": suggested("рѣчь"), "H2": suggested("бꙑвати"), "F2": EditableCell("бѣ", fill=SUGGESTED_FILL)})
    libreoffice("xlsx", Path("table.xlsx"))[0].replace("table.xlsx")
    assert opened().rows[1].cell(column("F")).is_fill_suggested
    write({"H1": EditableCell("рѣчь")})
    assert sorted(opened().layout.notes()) == ["F2", "H2"]
    assert counts()["shape"] == 2
