"""Every convention of the table can be entered by the review's decisions."""

import json
import runpy
from itertools import pairwise
from pathlib import Path

import openpyxl
import pytest
from helpers import JOHN_GREEK, SHARED, case_row, cells, findings, index, lines, load, run, save, settings, shared
from openpyxl.comments import Comment
from reviewing import TABLE, act, column, edited, new_review, opened, shown, type_in, word

from ucheval.export.docx.documents import write_document
from ucheval.export.text import line_text
from ucheval.office.package import WorkbookFile
from ucheval.review import standing
from ucheval.review.decisions import typed_cells
from ucheval.review.preview import preview
from ucheval.system.problems import UchevalError
from ucheval.table.resolving import open_table

LISTING = SHARED / "reference" / "cases.json"
CASES = json.loads(LISTING.read_text(encoding="utf-8")) if LISTING.exists() else []


def sermon_of(*rows, finished=""):
    settings("tables: [tables]")
    Path("sources").mkdir(exist_ok=True)
    Path("sources/05.txt").write_text(JOHN_GREEK, encoding="utf-8")
    save("\n".join(row if row.startswith("E") else f"E=5/1a1 | {row}" for row in rows), TABLE)
    if finished:
        save(finished, "tables/01.xlsx")
    return opened()


def saved_index(review):
    review.save()
    return lines(index(TABLE))


def entry(sermon, row, typed=None):
    return [line_text(line).strip() for found in preview(sermon, row, typed).entries.values() for line in found]


def test_a_quotation_is_marked_for_a_stretch_and_no_further():
    review, sermon = sermon_of("F=и", "F=свѣтъ", "E= | F=въ", "E= | F=тьмѣ")
    act(review, sermon, "quotation", sermon.rows[1], sermon.rows[2])
    review.save()
    assert [row.parsed.quotation for row in review.sermon(TABLE.name).rows] == [False, True, True, False]


@pytest.mark.parametrize(
    ("before", "marks", "after"),
    [
        ("", "≈", ("≈", None)),
        ("I=въ + Loc.", "≠", ("въ + Loc.", "≠")),
        ("I=≈ въ", "#", ("# въ", None)),
        ("", "≈≈", (None, None)),
    ],
)
def test_a_relation_mark_follows_the_last_sublemma(before, marks, after):
    review, sermon = sermon_of(f"F=въ | H=въ | {before}")
    for mark in marks:
        act(review, sermon, "relation", sermon.rows[0], text=mark)
    review.save()
    assert cells(TABLE, "IJ") == [after]


def test_a_phrase_has_its_name_keeps_a_words_own_sublemma_apart_and_has_no_om():
    review, sermon = sermon_of(
        "F=по | H=по | I=по + Dat. | L=εἰκότως | M=εἰκότως", "F=лѣпотѣ• | H=лѣпота | L=om. | M=om."
    )
    act(review, sermon, "phrase", sermon.rows[0], sermon.rows[1])
    promised = entry(sermon, sermon.rows[1])
    act(review, sermon, "accept", sermon.rows[0])
    assert promised == saved_index(review)
    assert promised[:4] == ["лѣпота (1)", "| по лѣпотѣ (1)", "• εἰκότως (1): 5/1a1", "по (1)"]
    assert promised[4:6] == ["| по + Dat. (1)", "| | по лѣпотѣ (1)"]


def test_a_grammatical_row_takes_one_key_and_makes_no_false_entry():
    review, sermon = sermon_of("F=погребенъ | H=погрети | L=ἐτάφη | M=θάπτω", "F=бꙑстъ | H=бꙑти")
    act(review, sermon, "phrase", sermon.rows[0], sermon.rows[1])
    type_in(review, sermon, sermon.rows[1], "M", "pass.")
    assert "θάπτω & pass." in preview(sermon, sermon.rows[1]).remarks[0].text
    act(review, sermon, "grammatical", sermon.rows[1])
    assert preview(sermon, sermon.rows[1]).remarks == []
    assert saved_index(review)[:5] == [
        "бꙑти (1)",
        "| | gramm. (1)",
        "• pass. (1): 5/1a1",
        "погрети (1)",
        "• θάπτω (1): 5/1a1",
    ]


@pytest.mark.parametrize("selected", [0, 1])
def test_a_verb_and_its_sja_come_to_share_a_row(selected):
    finished = "E=1/1a1 | F=боитъ сѧ | H=боꙗти сѧ | L=φοβεῖται | M=φοβέομαι"
    review, sermon = sermon_of("F=свьтитъ | H=свьтѣти", "F=сꙙ | H=себе | L=φαίνει | M=φαίνω", "F=и", finished=finished)
    act(review, sermon, "join", sermon.rows[selected])
    review.save()
    assert cells(TABLE, "FHLM") == [("свьтитъ сꙙ", "свьтѣти сѧ", "φαίνει", "φαίνω"), ("и", None, None, None)]


def test_where_no_row_can_go_a_verb_and_its_sja_become_a_phrase():
    sermon_of("F=свьтитъ | H=свьтѣти | L=φαίνει | M=φαίνω", "F=сѧ | H=себе | L=om. | M=om.")
    edited(lambda sheet: sheet.merge_cells("Y1:Y2"))
    review, sermon = opened()
    act(review, sermon, "join", sermon.rows[1])
    assert saved_index(review) == ["свьтѣти сѧ (1)", "• φαίνω (1): 5/1a1", "φαίνω (1)", "• свьтѣти сѧ (1): 5/1a1"]


def test_words_are_corrected_split_joined_and_deleted():
    review, sermon = sermon_of("F=исвѣтъ | L=καὶ | M=καί", "F=тъмѣ", "E=5/1a2 | F=лишне", "E= | F=свь", "E= | F=титъ")
    act(review, sermon, "split", sermon.rows[0], text="и свѣтъ")
    type_in(review, sermon, word(sermon, "тъмѣ"), "F", "тьмѣ")
    act(review, sermon, "delete", word(sermon, "лишне"))
    act(review, sermon, "unite", word(sermon, "титъ"))
    review.save()
    assert cells(TABLE, "EFL") == [
        ("5/1a1", "и", "καὶ"),
        ("5/1a1", "свѣтъ", None),
        ("5/1a1", "тьмѣ", None),
        ("5/1a2", "свьтитъ", None),
    ]


def test_a_row_with_a_note_or_a_variant_is_not_lost_by_deleting_or_joining():
    sermon_of("F=а", "F=б", "F=в | V=питай", "F=г | A=д W")
    edited(lambda sheet: setattr(sheet["F2"], "comment", Comment("Да се свери.", "editor")))
    review, sermon = opened()
    for name, row in (("delete", 1), ("delete", 2), ("join", 1), ("join", 3)):
        with pytest.raises(UchevalError):
            act(review, sermon, name, sermon.rows[row])
    assert review.draft.steps == []


def test_deleting_the_row_between_two_phrases_leaves_them_two():
    review, sermon = sermon_of("F#=а", "F#=б", "F=в", "F#=г", "F#=д")
    act(review, sermon, "delete", sermon.rows[2])
    review.save()
    assert [len(phrase) for phrase in load(TABLE)[0].phrases] == [2, 2]


@pytest.mark.parametrize(
    ("letter", "text", "cause"),
    [("A", "свѣтъ Z", "not one of this language's witnesses"), ("E", "осма", "is not an address"), ("I", "въ + Loc.", "no lemma to stand under")],
)  # fmt: skip
def test_the_parser_checks_a_cell_at_once(letter, text, cause):
    review, sermon = sermon_of("F=и")
    remarks = preview(sermon, sermon.rows[0], typed_cells(sermon, sermon.rows[0], column(letter), text)).remarks
    assert cause in remarks[0].text
    with pytest.raises(UchevalError, match=cause):
        type_in(review, sermon, sermon.rows[0], letter, text)


def test_unlinking_clears_all_the_sources_sublemmas():
    review, sermon = sermon_of("F=въ | H=въ | L=ἐν | M=ἐν | N=ἐν + Dat. | O=ἐν τούτῳ | P=Dat.")
    act(review, sermon, "link", sermon.rows[0], place=sermon.passage.index("ἐν"))
    review.save()
    assert cells(TABLE, "LMNOP") == [(None,) * 5]


def test_the_source_keeps_its_punctuation():
    _, sermon = sermon_of("F=и")
    text = "".join(map(str.__add__, sermon.passage, sermon.punctuation))
    assert text == JOHN_GREEK.removeprefix("5 ")


LINKED = (
    "F=свѣтъ | H=свѣтъ | L=φῶς | M=φῶς",
    "F=въ | H=въ",
    "E=5/1a2 | F=тьмѣ | H=тьма | L=σκοτίᾳ | M=σκοτία",
    "E=5/1a2 | F=и",
)


def test_an_articles_row_takes_one_key_and_is_proposed_from_then_on():
    review, sermon = sermon_of(*LINKED)
    assert len(shown(review, sermon).rows) == 4
    act(review, sermon, "article", sermon.rows[0], place=sermon.passage.index("φῶς"))
    act(review, sermon, "accept", sermon.rows[0])
    proposed = shown(review, sermon).rows[3]
    assert proposed.text(column("L")) == "τῇ"
    assert len(sermon.rows) == 5
    act(review, sermon, "accept", word(sermon, "тьмѣ"))
    printed = saved_index(review)
    assert printed[printed.index("ὁ (2)") + 1] == "• ₓ (2): 5/1a1; 5/1a2"
    assert printed[printed.index("тьма (1)") + 1] == "• σκοτία (1): 5/1a2"


def test_a_proposed_row_that_is_deleted_is_not_proposed_again():
    review, sermon = sermon_of(
        *LINKED, finished="E=1/1a1 | F=ₓ | H=ₓ | L#=ὁ | M=ὁ | O#=\nE=1/1a1 | F=слово | H=слово | L#=λόγος | M=λόγος"
    )
    act(review, sermon, "delete", shown(review, sermon).rows[0])
    review.save()
    review, sermon = opened()
    assert [row.text(column("L")) for row in shown(review, sermon).rows] == ["φῶς", "", "τῇ", "σκοτίᾳ", ""]


def test_a_sublemma_that_was_confirmed_is_proposed_and_is_saved_only_once_accepted():
    review, sermon = sermon_of("F=по | H=по", "F=томоу | H=тъ", "E=5/1a2 | F=по | H=по", "E=5/1a2 | F=семоу | H=сь")
    type_in(review, sermon, sermon.rows[0], "I", "по + Dat.")
    assert shown(review, sermon).rows[2].text(column("I")) == "по + Dat."
    review.take_back(sermon.name)
    assert shown(review, sermon).rows[2].text(column("I")) == ""
    review.redo(sermon.name)
    review.save()
    assert cells(TABLE, "I")[2] == (None,)
    review, sermon = opened()
    act(review, sermon, "accept", sermon.rows[2])
    review.save()
    assert cells(TABLE, "I")[2] == ("по + Dat.",)


def enter(finished):
    """Starts from the addresses and words of a finished table, and enters all the rest as an editor would."""
    settings("tables: [tables]")
    save("E=1/1a1 | F=и", TABLE)
    edition = new_review().edition
    wanted = open_table(WorkbookFile("", "", Path(finished).read_bytes()), edition).rows
    book = openpyxl.Workbook()
    for row in wanted:
        book.active.append({"E": row.address, "F": row.text(column("F"))})
        book.active.cell(book.active.max_row, 6).data_type = "s"
    book.save(TABLE)
    review = new_review()
    sermon = review.sermon(TABLE.name)
    ends = [position for position, row in enumerate(wanted) if not row.continues_phrase] + [len(wanted)]
    for first, stop in pairwise(ends):
        if stop - first > 1:
            act(review, sermon, "phrase", sermon.rows[first], sermon.rows[stop - 1])
        enter_cells(review, sermon, dict(enumerate(wanted[first:stop], first)))
    assert not any(standing.count_suggestions(sermon, row) for row in sermon.rows)
    review.save()


def enter_cells(review, sermon, wanted):
    """From the words to the sublemmas, since a cell is refused while what it stands under is missing."""
    groups = sermon.edition.columns.groups
    for level in range(5):
        for position, row in wanted.items():
            for number in (group.columns[level] for group in groups if level < len(group.columns)):
                for _ in range(2):  # The first press may only take off a fill that was proposed.
                    if level > 1 and bool(row.cell(number).fill) != bool(sermon.rows[position].cell(number).fill):
                        act(review, sermon, "fill", sermon.rows[position], column=number)
                if (
                    row.text(number) != sermon.rows[position].cell(number).confirmed_text
                    or sermon.rows[position].cell(number).is_suggested
                ):
                    act(review, sermon, "text", sermon.rows[position], column=number, text=row.text(number))
    for position, row in wanted.items():
        if row.parsed.quotation:
            act(review, sermon, "quotation", sermon.rows[position])


@pytest.mark.thorough
def test_the_reference_workbook_is_entered_from_its_addresses_and_words():
    reference = shared("reference/PR-Integra.xlsx")
    enter(reference)
    assert index(TABLE) == index(reference)


@pytest.mark.parametrize(
    "cases", [pytest.param(CASES[::40], id="some"), pytest.param(CASES, id="all", marks=pytest.mark.thorough)]
)
def test_the_philologists_cases_are_entered_from_their_addresses_and_words(cases):
    paragraphs = runpy.run_path(shared("compare_docx.py"))["paragraphs"]
    for case in cases:
        enter(save("\n".join(map(case_row, case["rows"])), "finished.xlsx"))
        dictionary, _ = load(TABLE)
        for name in ("index-sla", "index-gre"):
            write_document(dictionary, f"{name}.docx", Path(name))
            assert list(paragraphs(name)) == case[name], case["name"]


HABITS = "E=1/1a1 | F#=боитъ | H=боꙗти сѧ | L=φοβεῖται | M=φοβέομαι\nE=1/1a1 | F#=сѧ"


def aligned_verb_with_its_sja():
    sermon_of("F=свьтитъ | H=свьтѣти | L=φαίνει", "F=сѧ", finished=HABITS)
    edited(lambda sheet: sheet.cell(1, 8, ""))
    save("E=2/1a1 | F=свьтитъ | H=свьтѣти | L=φαίνει | M=φαίνω", "tables/02.xlsx")
    Path("sources/05.txt").unlink()
    run("align", TABLE, "--write")
    assert cells(TABLE, "H") == [("свьтѣти сѧ",), (None,)]
    return opened()


def test_what_is_saved_of_a_refused_phrase_is_what_the_page_showed():
    review, sermon = aligned_verb_with_its_sja()
    act(review, sermon, "phrase", sermon.rows[0])
    type_in(review, sermon, sermon.rows[0], "M", "φαίνω")
    on_the_page = [(row.text(column("H")) or None,) for row in shown(review, sermon).rows]
    review.save()
    assert cells(TABLE, "H") == on_the_page
    assert on_the_page[0] == ("свьтѣти",)


def test_typing_the_counterpart_of_a_suggested_phrase_confirms_the_phrase():
    review, sermon = aligned_verb_with_its_sja()
    type_in(review, sermon, sermon.rows[0], "M", "φαίνω")
    review.save()
    assert [len(phrase) for phrase in load(TABLE)[0].phrases] == [2]
    assert [code for _, code in findings(TABLE)] == ["unconfirmed"]


def test_a_row_that_is_confirmed_in_excel_without_its_fill_is_told_of():
    aligned_verb_with_its_sja()
    edited(lambda sheet: sheet.cell(1, 13, "φαίνομαι"))
    assert "indexed as a word that stands alone" in run("check", TABLE).stdout


def test_j_joins_a_sja_that_comes_before_its_verb_and_no_other_neighbours():
    review, sermon = sermon_of("F=да | H=да", "F=сꙙ | H=себе", "F=истрꙙсѫтъ | H=истрѧсти", "F=въ | H=въ")
    with pytest.raises(UchevalError, match="no verb with its particle"):
        act(review, sermon, "join", sermon.rows[3])
    act(review, sermon, "join", sermon.rows[1])
    review.save()
    assert cells(TABLE, "FH")[:2] == [("да", "да"), ("сꙙ истрꙙсѫтъ", "истрѧсти сѧ")]


def test_x_takes_no_word_that_is_no_article():
    review, sermon = sermon_of("F=въ | H=въ | L=ἐν | M=ἐν")
    for source in ("ἐν", "φαίνει"):
        with pytest.raises(UchevalError, match="no article"):
            act(review, sermon, "article", sermon.rows[0], place=sermon.passage.index(source))


def test_a_deleted_row_leaves_no_name_and_no_sign_behind():
    review, sermon = sermon_of("F#=въ | H=въ | I=въ истинѫ", "F#=истинѫ | H=истина", "F=нѣсть | H=не", "F== | H=бꙑти")
    with pytest.raises(UchevalError, match="stands for this word"):
        act(review, sermon, "delete", sermon.rows[2])
    act(review, sermon, "delete", sermon.rows[1])
    assert sermon.rows[0].text(column("I")) == ""


def test_splitting_keeps_a_confirmed_lemma():
    review, sermon = sermon_of("F=боꙗще сѧ | H=боꙗти сѧ")
    act(review, sermon, "split", sermon.rows[0], text="боꙗще сѧ")
    assert sermon.rows[0].cell(column("H")).confirmed_text == "боꙗти сѧ"


def test_a_typed_lemma_is_completed_from_the_lists_too():
    review, sermon = sermon_of("F=свѣтъ | H=свѣтъ | L=φῶς")
    choices = review.suggesting.choices.for_cell(sermon, sermon.rows[0], column("M"), "ανθρωπ")
    assert "ἄνθρωπος" in [choice.text for choice in choices]


def test_a_sublemma_that_was_deleted_in_calc_is_not_proposed_again():
    finished = "E=1/1a1 | F=по | H=по | I=по + Dat. | L=κατά | M=κατά\nE=1/1a1 | F=томоу | H=тъ | L=τοῦτο | M=οὗτος"
    sermon_of("F=по", "F=томоу", finished=finished)
    Path("sources/05.txt").unlink()
    run("align", TABLE, "--write")
    assert cells(TABLE, "I")[0] == ("по + Dat.",)

    def press_delete(sheet):
        sheet["I1"].value = sheet["I1"].comment = None

    edited(press_delete)
    assert shown(*opened()).rows[0].text(column("I")) == ""
