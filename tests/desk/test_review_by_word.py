"""Review by word: which rows a URL selects, and what the keys do to one of them or to all that are ticked."""

import json
from pathlib import Path
from urllib.parse import parse_qsl

import lxml.html
import pytest
from helpers import cells, save, settings
from reviewing import column, edited

from ucheval.desk import words
from ucheval.desk.app import desk_app
from ucheval.desk.desk import Desk
from ucheval.desk.findings import name_of_finding
from ucheval.desk.state import DeskState

FIRST = """
E=1/1a1 | F=и҅ | H=и | L=καὶ | M=καί
E=1/1a1 | F=рече | H=решти | L=εἶπεν | M=λέγω
E=1/1a2 | F=въ | H=въ | I=въ + Loc | L=ἐν | M=ἐν
E=1/1a2 | F=домоу | H=домъ | L=οἴκῳ | M=οἶκος
E=1/1a3 | F=И | H=и | L=δὲ | M=δέ
"""
SECOND = """
E=2/2a1 | F=рѣшѧ | H=решти | L=ἔφασαν | M=φημί
E=2/2a1 | F=и | H=и | L=καὶ | M=καί
E=2/2a2 | F=въ | H=въ | I=въ истинѫ | J=въ + Loc | L=ἐν | M=ἐν
E=2/2a3 | F=глагола | H=глаголати | L=εἶπεν | M=λέγω | A=рече W | B=решти
E=2/2a4 | F=рьци | H=рещи | L=εἰπέ | M=λέγω
"""


def started_desk():
    state = DeskState([], None)
    read_tables(state)
    return state


def read_tables(state):
    project, loaded = state.project(), {}
    lexicon, report = project.load(earlier=loaded)
    by_path = {workbook.survey.path: workbook for workbook in loaded.values()}
    state.desk = Desk(report, lexicon, project.found.workbooks, by_path)


class Page:
    """Does what the page's script does."""

    def __init__(self, state, **query):
        self.state, self.query = state, query
        self.html = lxml.html.fromstring(self.client().get("/desk/words", query_string=query).text)
        self.rows, self.order, self.answer = {}, [], {}
        for given in self.html.xpath("//script[@id='given']"):
            self.show(json.loads(given.text)["view"])

    def client(self):
        return desk_app(self.state).test_client()

    def show(self, view):
        self.rows |= {row["key"]: row for row in view.get("words", [])}
        self.order = view.get("order", self.order)
        self.version = view.get("version") or self.version

    @property
    def found(self):
        return [self.rows[key] for key in self.order if "found" in self.rows[key]]

    def texts(self, letter):
        return [row["cells"].get(str(column(letter)), {}).get("text", "") for row in self.found]

    def press(self, action, line=0, ticked=(), **fields):
        key = fields.pop("word", None) or self.found[line]["key"]
        data = {"token": self.state.token, "action": action, "version": self.version, "word": key, "at": key}
        reply = self.client().post(
            "/desk/words", query_string=self.query, data=data | {"ticked": list(ticked)} | fields
        )
        self.answer = reply.json
        self.show(self.answer)

    def type_in(self, letter, text, **more):
        self.press("text", column=column(letter), text=text, **more)


@pytest.fixture
def state():
    settings("tables: [tables]")
    save(FIRST, "tables/01.xlsx")
    save(SECOND, "tables/02.xlsx")
    return started_desk()


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ({"lemma": "решти"}, ["рече", "рѣшѧ", "глагола"]),
        ({"typed_word": "решти"}, ["рече", "рѣшѧ", "глагола", "рьци"]),
        ({"typed_word": "РЕЧЕ"}, ["рече", "глагола"]),
        ({"typed_word": "ειπεν"}, ["рече", "глагола"]),
        ({"typed_word": "въ +loc."}, ["въ", "въ"]),
        ({"form": "и"}, ["и҅", "И", "и"]),
        ({"lemma": "и", "counterpart": "καί"}, ["и҅", "и"]),
        ({"typed_word": "δε", "beside": "и"}, ["И"]),
        ({"lemma": "и", "language": "gre"}, []),
        ({"typed_word": "• ·"}, []),
        ({"lemma": "и", "start": "x"}, ["и҅", "И", "и"]),
    ],
)
def test_a_url_selects_rows_from_all_sermons(state, query, expected):
    assert Page(state, **query).texts("F") == expected


def test_a_row_stands_between_its_neighbours_in_both_languages(state):
    page = Page(state, typed_word="домъ")
    rows = [page.rows[key]["cells"] for key in page.order]
    assert [row[str(column("F"))]["text"] for row in rows] == ["и҅", "рече", "въ", "домоу", "И"]
    assert [row[str(column("L"))]["text"] for row in rows] == ["καὶ", "εἶπεν", "ἐν", "οἴκῳ", "δὲ"]


def test_a_lemmas_page_links_to_each_of_its_pairs(state):
    links = Page(state, lemma="и").html.xpath("//*[@id='narrowings']//a")
    assert [link.text for link in links] == ["καί", "δέ"]
    assert "counterpart=" in links[0].get("href")


def test_a_finding_selects_its_rows(state):
    save(
        "E=3/3a1 | F=домь | H=домь | L=οἶκος | M=οἶκος\nE=3/3a2 | F=домъ | H=домъ | L=οἶκος | M=οἶκος", "tables/03.xlsx"
    )
    read_tables(state)
    (finding,) = (problem for problem in state.desk.faults if problem.code == "similar-lemmas")
    assert Page(state, finding=name_of_finding(finding)).texts("H") == ["домь"]
    assert "no longer there" in Page(state, finding="0").html.text_content()


def test_one_key_corrects_the_ticked_rows_of_two_sermons_and_one_takes_it_back(state):
    page = Page(state, lemma="решти")
    page.type_in("H", "рещи", ticked=[0, 1])
    assert page.texts("H") == ["рещи", "рещи", "глаголати"]
    assert page.answer["waiting"] == 1
    page.press("undo")
    assert page.texts("H") == ["решти", "решти", "глаголати"]
    page.press("redo")
    page.press("save")
    assert cells("tables/01.xlsx", "H")[1] == ("рещи",)
    assert cells("tables/02.xlsx", "H")[0] == ("рещи",)
    assert page.texts("H") == ["рещи", "рещи", "глаголати"]


def test_a_row_that_is_not_ticked_is_corrected_alone(state):
    page = Page(state, lemma="и")
    page.type_in("H", "и conj.", line=2, ticked=[0, 1])
    assert page.texts("H") == ["и", "и", "и conj."]


def test_a_neighbour_of_a_ticked_row_is_corrected_alone(state):
    page = Page(state, lemma="и")
    page.type_in("H", "рещи", word="0:2", ticked=[0, 1, 2])
    assert page.texts("H") == ["и", "и", "и"]
    assert [page.rows[key]["cells"][str(column("H"))]["text"] for key in ("0:2", "1:2")] == ["рещи", "рещи"]


@pytest.mark.parametrize("letter", ["F", "L", "A", "E"])
def test_no_word_or_address_is_typed_into_many_rows(state, letter):
    page = Page(state, lemma="и")
    before = page.texts(letter)
    page.type_in(letter, "1/1a9" if letter == "E" else "а", ticked=[0, 1, 2])
    assert page.texts(letter)[0] != before[0]
    assert page.texts(letter)[1:] == before[1:]
    assert "one row at a time" in page.answer["said"]


def test_a_variants_row_does_not_take_the_main_lemma_of_the_ticked_rows(state):
    page = Page(state, lemma="решти")
    page.type_in("H", "рещи", ticked=[0, 1, 2])
    assert page.texts("H")[2] == "глаголати"


def test_a_sublemma_is_corrected_at_the_level_where_each_row_has_it(state):
    page = Page(state, typed_word="въ + Loc")
    page.type_in("I", "въ + Loc.", ticked=[0, 1])
    assert page.texts("I") == ["въ + Loc.", "въ истинѫ"]
    assert page.texts("J") == ["", "въ + Loc."]


def test_a_sublemma_that_is_typed_for_many_rows_leaves_each_its_relation_mark(state):
    edited(lambda sheet: sheet["J3"].__setattr__("value", "≈ въ + Loc"), Path("tables/02.xlsx"))
    page = Page(state, typed_word="въ + Loc")
    page.type_in("I", "въ + Loc.", ticked=[0, 1])
    assert page.texts("J")[1] == "≈ въ + Loc."
    page.type_in("J", "≈ въ + Acc.", line=1, ticked=[0, 1])
    assert page.texts("I")[0] == "въ + Acc."


def test_a_joined_word_stays_in_sight():
    settings("tables: [tables]")
    save(
        "E=1/1a1 | F=боꙗще | H=боꙗти\nE=1/1a1 | F=сѧ | H=себе\nE=1/1a2 | F=моли | H=молити\nE=1/1a2 | F=сѧ",
        "tables/01.xlsx",
    )
    page = Page(started_desk(), form="сѧ")
    page.press("join", ticked=[0, 1])
    assert page.texts("H") == ["боꙗти сѧ", "молити сѧ"]


def test_a_word_that_is_not_found_leads_to_the_lemmas_that_begin_so(state):
    assert Page(state, typed_word="дом").html.xpath("//p[@class='told warning']/a/text()") == ["домъ"]


@pytest.mark.parametrize(("action", "fields"), [("quotation", {}), ("relation", {"text": "≈"})])
def test_a_mark_is_put_on_all_ticked_rows_even_if_one_has_it_already(state, action, fields):
    def marked():
        return [row["is_quotation"] or text == "≈" for row, text in zip(page.found, page.texts("I"), strict=True)]

    page = Page(state, lemma="и")
    page.press(action, line=1, **fields)
    page.press(action, ticked=[0, 1, 2], **fields)
    assert marked() == [True, True, True]
    page.press(action, ticked=[0, 1, 2], **fields)
    assert marked() == [False, False, False]


def test_a_ticked_row_that_was_changed_in_excel_is_left_and_told_of(state):
    page = Page(state, lemma="и")

    def retype(sheet):
        sheet.insert_rows(1)
        sheet["E1"], sheet["F1"] = "1/0a1", "се"
        sheet["H6"] = "и pron."

    edited(retype, Path("tables/01.xlsx"))
    page.type_in("H", "и conj.", ticked=[0, 1, 2])
    assert page.texts("H") == ["и conj.", "и pron.", "и conj."]
    assert "changed meanwhile: 1" in page.answer["said"]
    page.press("save")
    assert [lemma for (lemma,) in cells("tables/01.xlsx", "H")] == [None, "и conj.", "решти", "въ", "домъ", "и pron."]


def test_a_deleted_row_comes_back_with_its_line(state):
    page = Page(state, lemma="и")
    page.press("delete", line=1)
    assert page.texts("F") == ["и҅", "и"]
    assert page.answer["go_to"] == [page.found[1]["key"]]
    page.press("undo")
    assert page.texts("F") == ["и҅", "И", "и"]


def test_a_search_sees_the_decisions_that_wait_and_a_reload_can_take_them_back(state):
    Page(state, typed_word="и").type_in("H", "и conj.")
    assert Page(state, lemma="и conj.").texts("F") == ["и҅"]
    reloaded = Page(started_desk(), typed_word="и")
    reloaded.press("undo")
    assert reloaded.texts("H") == ["и", "и", "и"]


def test_a_page_from_before_a_restart_decides_nothing_about_other_rows(state):
    page = Page(state, lemma="и")
    page.state = started_desk()
    page.type_in("H", "и conj.")
    assert page.texts("H") == ["и conj.", "и", "и"]
    page.state = started_desk()
    page.type_in("H", "а", line=1)
    assert page.answer["is_refused"]
    page.press("save")
    assert [lemma for (lemma,) in cells("tables/01.xlsx", "H")][::4] == ["и conj.", "и"]


def test_the_next_page_passes_over_no_row_when_the_first_has_been_corrected(state, monkeypatch):
    monkeypatch.setattr(words, "ROWS_ON_A_PAGE", 2)
    first = Page(state, lemma="и")
    assert first.texts("F") == ["и҅", "И"]
    first.type_in("H", "и conj.", ticked=[0, 1])
    (later,) = first.html.xpath("//a[.='Later rows']/@href")
    assert Page(state, **dict(parse_qsl(later[1:]))).texts("F") == ["и"]


@pytest.mark.parametrize(
    ("letter", "language", "forms", "ticked"),
    [
        ("F", "sla", ["и", "и҅", "И", "и҆•", "и҃", "иже"], [True, True, True, True, False]),
        ("L", "gre", ["ἡ", "Ἡ", "ἢ", "ἥ"], [True, True, False, False]),
        ("L", "gre", ["ἄνθρωπος", "ἄνθρωπός"], [True, True]),
        ("L", "gre", ["καί", "καὶ", "Καὶ,"], [True, True, True]),
    ],
)
def test_an_offer_takes_in_other_accents_and_capitals_but_ticks_no_other_word(letter, language, forms, ticked):
    settings("tables: [tables]")
    save("E=2/2a1 | F=и҃ | H=и | L=om. | M=om.", "tables/02.xlsx")
    save(
        "\n".join(f"E=1/1a1 | F=и | H=и | L={form}" if letter == "L" else f"E=1/1a1 | F={form}" for form in forms),
        "tables/01.xlsx",
    )
    page = Page(started_desk(), form=forms[0], language=language, offer="x", sermon="01.xlsx")
    assert [row["found"]["is_ticked"] for row in page.found] == ticked


def test_an_offer_reaches_a_sermon_that_has_no_suggestions():
    settings("tables: [tables]")
    save("E=1/1a1 | F=и", "tables/01.xlsx")
    save("E=2/2a1 | F=и҅\nE=2/2a1 | F=И\nE=2/2a2 | F=и | H=и pron.", "tables/02.xlsx")
    page = Page(started_desk(), form="и", language="sla", offer="и conj.", sermon="01.xlsx")
    page.press("take_offer", ticked=[0, 1], text="и conj.", column=column("H"))
    assert page.texts("H") == ["и conj.", "и conj.", ""]
