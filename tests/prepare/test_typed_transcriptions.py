"""Plain text and Word paragraphs give each line its address, or are refused."""

import random
from pathlib import Path

import pytest
from helpers import cells, findings, run, seeds, shared

from tests.prepare.test_transcription import (
    EDITION,
    LISTS,
    NOTED,
    NOTES,
    NUMBERED,
    STYLES,
    THREAD,
    commented,
    document,
    extracted,
    p,
    r,
    tr,
)
from ucheval.prepare.extract import read_documents
from ucheval.system.problems import UchevalError

LONG = "искони бѣ слово и слово бѣ отъ бога, " * 5


def read(text, encoding="utf-8"):
    Path("08.txt").write_bytes(text.encode(encoding))
    return read_documents([Path("08.txt")], None, None, True, EDITION)[0]


def addressed(found):
    return " ".join(f"{word.address[3:]} {word.text}" for word in found.words)


@pytest.mark.parametrize(
    "address",
    ["12r29", "08/12r29", "8/012r29", "12r.29", "12r:29", "12r 29", "[12r29]", "12r29.", "f. 12r, 29", "[12r] 29", "12R29", "f12r29", "12r29 |"],
)  # fmt: skip
@pytest.mark.parametrize("space", [" ", "\t", "\u00a0 "])
def test_a_line_begins_with_its_address(address, space):
    assert addressed(read(f"{address}{space}слово\nбѣ")) == "12r29 слово 12r30 бѣ"


@pytest.mark.parametrize(
    ("label", "expected"),
    [
        ("[12r]", "12r"), ("f. 12v", "12v"), ("Fol. 12 verso", "12v"), ("--- 12v ---", "12v"), ("(f.12ra)", "12ra"),
        ("л. 12а", "12a"), ("л. 12 б", "12b"), ("Л.12г", "12d"), ("12с", "12c"), ("12 об.", "12v"), ("л.12об", "12v"),
        ("// л. 12 об. //", "12v"), ("л. 12 об. а", "12va"), ("12ᵛ", "12v"), ("W168a", "W168a"), ("[554]", "554."),
        ("p. 554", "554."), ("12 v", "12v"),
    ],
)  # fmt: skip
def test_a_label_stands_over_its_lines(label, expected):
    assert addressed(read(f"{label}\n3 слово\nбѣ")) == f"{expected}03 слово {expected}04 бѣ"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("12r\nа\nб\n5 в\nг", "12r03 а 12r04 б 12r05 в 12r06 г"),
        ("12r\n12 а се\n13 в немь\n14 об онъ", "12r12 а 12r12 се 12r13 в 12r13 немь 12r14 об 12r14 онъ"),
        ("12r\n\n(5) а\n\nб\n\n7. в", "12r05 а 12r06 б 12r07 в"),
        ("л. 12\nа\nл. 12 об.\nб\nл. 13\nв", "12r01 а 12v01 б 13r01 в"),
        ("л. 12б\nи\nл. 12в\nи", "12b01 и 12c01 и"),
        ("[12r] а\nб\n12v и", "12r01 а 12r02 б 12v01 и"),
        ("554.26 а\n554.29 б", "554.26 а 554.29 б"),
        ("12r11 а\n12r11* б", "12r11 а 12r11* б"),
        ("12r30 бо=\n12v1 га", "12r30 бога"),
        ("12r\n1 а\n2\n3 б", "12r01 а 12r03 б"),
        ("[12r] а бо[12v]га б (л. 13) в", "12r а 12r бога 12v б 13r в"),
        ("12r\nа | б\nв", "12r а | 12r б 12r в"),
    ],
)
def test_lines_are_counted(text, expected):
    assert addressed(read(text)) == expected


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("искони бѣ слово", "", "It has no address"),
        ("1 искони\n2 бѣ", "", "It has no address"),
        ("", "", "It holds no text"),
        ("12r\n12v", "", "It holds no text"),
        ("12r\n5 а\nб\n10 в", "4", "by counting it is 7"),
        ("12r\n30 а\n1 б", "3", "by counting it is 31"),
        ("12r\nа\nб\n2 в", "4", "by counting it is 3"),
        ("12r\nа\n13\nб", "3", "It is not clear"),
        ("12r\nа\nб 5", "3", "It is not clear"),
        ("12r\nа\nf. 12bis\nб", "3", "It is not clear"),
        ("12r\nа\nf. IIv\nб", "3", "It is not clear"),
        ("12r29-30 а\n12r31 б", "1", "before the first address|It is not clear"),
        ("[554]\nи\n[555] бѣ", "3", "a page's number or"),
        ("[12]\nи [12v] бѣ\nи [13] слово", "3", "a page's number or"),
        ("л. 12 а слово", "1", "It is not clear"),
        ("12а\nи\n12в\nи", "3", "which column or side"),
        ("12г\nи\n12v\nи", "1", "which column or side"),
        ("12r\nа\n12r\nб", "4", "a second time"),
        ("12r30 а\nб\n12v5 в", "3", "belong to 12r or to 12v"),
        ("09/12r29 а", "1", "in sermon 09"),
        ("29 а\n12v\nб", "1", "before the first address"),
        ("12r\n1 а [12v] б", "2", "within a line"),
    ],
)
def test_a_doubtful_address_is_refused(text, line, cause):
    with pytest.raises(UchevalError, match=cause) as refused:
        read(text)
    assert refused.value.problems[0].cell == line
    assert refused.value.problems[0].remedy


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1251"])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_encodings_and_ends_of_lines(encoding, end):
    text = f"л. 12а{end}29 искони бо-{end}га слово{end}"
    assert addressed(read(text, encoding)) == "12a29 искони 12a29 бога 12a30 слово"


def test_a_jump_in_the_numbers_is_told_of():
    assert "jump at 08/12r10" in read("12r5 искони\n12r10 слово").problems[0].cause


def test_a_title_and_references_go_to_the_notes():
    found = read("Слово 8\n12r\n1 искони (Ин 1:1) бѣ\n2 слово\x07")
    assert [word.text for word in found.words] == ["искони", "бѣ", "слово\ufffd"]
    assert [note for word in found.words for note in word.notes] == ["Слово 8", "(Ин 1:1)"]
    assert len(found.problems) == 2


def test_running_text_is_cited_by_its_column_and_shown_by_clauses():
    found = read(f"[12ra]\n{LONG}\n[12rb]\nаминь")
    assert {word.address for word in found.words} == {"08/12ra", "08/12rb"}
    assert found.words[10].line == "искони бѣ слово и слово бѣ отъ бога,"
    assert "addresses end at the page or column" in found.problems[0].cause


def test_paragraphs_keep_comments_footnotes_and_automatic_numbers():
    body = p("л. 2b") + p(commented(r("слово"), 0, 1), NUMBERED) + p(NOTED, NUMBERED)
    found = extracted(document(body, styles=STYLES, numbering=LISTS, **NOTES, **THREAD))
    assert addressed(found) == "2b14 слово 2b15 а 2b15 б"
    assert found.words[0].variants == "и H"
    assert found.words[1].notes == ["и H"]


def test_a_small_table_among_paragraphs_is_a_note():
    found = extracted(document(f"<tbl>{tr('W', 'Вена')}</tbl>" + p("2b3 искони бѣ слово")))
    assert addressed(found) == "2b03 искони 2b03 бѣ 2b03 слово"
    assert found.words[0].notes == ["W Вена"]


@pytest.mark.parametrize("seed", seeds(5))
def test_any_text_is_read_or_refused(seed):
    chance = random.Random(seed)
    parts = ["12r", "[12v]", "л. ", "13", "5", "об.", "слово", "а", " ", " ", "\n", "\n", "-", "|", "(", ")", "/", "."]
    outcomes = []
    for _ in range(150):
        try:
            outcomes.append(bool(read("11v\n" + "".join(chance.choices(parts, k=8))).words))
        except UchevalError:
            continue
    assert outcomes
    assert all(outcomes)


@pytest.mark.parametrize("name", ["addresses.txt", "pages.txt", "paragraphs.docx", "tei.xml"])
def test_the_four_layouts_are_one_text(name):
    (found,) = read_documents([shared(f"field/starts/08-{name}")], Path("out"), None, True, EDITION)
    assert [word.address for word in found.words] == ["08/12r29"] * 8 + ["08/12r30"] * 4 + ["08/12v01"] * 5
    assert found.words[7].text == "бога"


@pytest.mark.thorough
def test_a_real_homily_without_lines_gives_a_sound_table():
    said = run("extract", shared("field/starts/28-theophany.xml"), "-o", "28.xlsx").stderr
    assert "addresses end at the page or column" in said
    assert {code for _, code in findings(Path("28.xlsx"))} <= {"no-lemma"}
    assert cells("28.xlsx", "E")[0] == ("28/441b",)
