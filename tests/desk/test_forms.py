"""The desk's forms and their guards."""

import io
import os
import re
import sys
import time
from pathlib import Path

import docx
import lxml.html
import pytest
from helpers import JOHN, JOHN_GREEK, WORD, cells, run, save, settings, transcription, tree
from pypdf import PdfReader

from ucheval.desk.app import MOST_UPLOADED, desk_app
from ucheval.desk.state import DeskState
from ucheval.editing.file_names import plain_name
from ucheval.system import desktop


@pytest.fixture
def desk():
    save(WORD, "tables/a.xlsx")
    settings("tables: [tables]\n")
    state = DeskState([], None)
    client = desk_app(state).test_client()
    client.send = lambda form, data={}, **options: client.post(
        f"/desk/{form}", data={"token": state.token} | data, **options
    )
    return client


def confirmed(desk, shown):
    return desk.send("confirm", {"name": re.search(r'name="name" value="(.*?)"', shown.text)[1]})


def forms(desk):
    return [
        rule.rule.removeprefix("/desk/") for rule in desk.application.url_map.iter_rules() if "POST" in rule.methods
    ]


def test_no_form_is_taken_without_the_token_or_from_elsewhere(desk):
    run("rename", "λόγος", "ῥῆμα", "--write")
    before = tree(".")
    assert len(forms(desk)) >= 10
    for form in forms(desk):
        replies = [
            desk.post(f"/desk/{form}"),
            desk.send(form, {"token": "друг"}),
            desk.send(form, headers={"Origin": "http://example.org"}),
            desk.send(form, headers={"Origin": "http://localhost:1"}),
            desk.send(form, headers={"Origin": "null"}),
            desk.send(form, headers={"Sec-Fetch-Site": "cross-site"}),
            desk.send(form, headers={"Host": "localhost.example.org"}),
        ]
        assert {reply.status_code for reply in replies} == {403}
    assert tree(".") == before
    assert desk.send("undo", headers={"Origin": "http://localhost"}).status_code == 303
    assert tree(".") != before


def test_nothing_changes_on_a_get(desk):
    run("rename", "λόγος", "ῥῆμα", "--write")
    before, token = tree("."), desk.application.config["STATE"].token
    for form in forms(desk):
        asked = {"token": token, "old": "слово", "new": "рѣчь", "title": "x", "what": "book", "example": "yes"}
        assert desk.get(f"/desk/{form}", query_string=asked).status_code in (200, 302, 404)
    assert tree(".") == before
    assert desk.application.config["STATE"].publishing is None


def test_an_upload_has_a_limit_and_its_name_chooses_no_path(desk):
    assert desk.send("sermon", {"text": (io.BytesIO(bytes(MOST_UPLOADED)), "a.xlsx")}).status_code == 413
    table = save(WORD.replace("1/", "2/")).read_bytes()
    before = tree(".")
    desk.send("sermon", {"text": (io.BytesIO(table), "../../02 слово.xlsx")})
    assert [name for name in tree(".").keys() - before.keys() if not name.startswith("earlier")] == [
        "tables/02 слово.xlsx"
    ]
    refusal = desk.send("sermon", {"text": (io.BytesIO(b"x"), "03.docx")})
    assert refusal.status_code == 409
    assert "<b>03.docx</b>" in refusal.text


@pytest.mark.parametrize(
    ("typed", "name"),
    [("..\\..\\a.xlsx", "a.xlsx"), ("C:a.xlsx", "C_a.xlsx"), ("..", "_"), ("NUL.xlsx", "_NUL.xlsx"), ("~$a.xlsx", "_a.xlsx")],
)  # fmt: skip
def test_a_files_name(typed, name):
    assert plain_name(typed) == name


def test_a_change_is_shown_and_made_once(desk):
    shown = desk.send("rename", {"old": "слово", "new": "<i>рѣчь"})
    assert "&lt;i&gt;рѣчь" in shown.text
    assert cells("tables/a.xlsx", "H") == [("слово",)]
    assert confirmed(desk, shown).status_code == 303
    assert cells("tables/a.xlsx", "H") == [("<i>рѣчь",)]
    assert "no longer waiting" in confirmed(desk, shown).text


def test_settings_that_cannot_be_read_are_mended_as_text(desk):
    settings("title: [")
    assert "<details open>" in desk.get("/desk/settings").text
    assert "There is no such key" in desk.send("settings", {"text": "titel: x"}).text
    confirmed(desk, desk.send("settings", {"text": "title: x\r\n"}))
    confirmed(desk, desk.send("settings", {"unit": "chapter, chapters", "print.meanings": ["no", "yes"]}))
    assert (
        Path("ucheval.yml").read_text(encoding="utf-8")
        == "title: x\nunit: chapter, chapters\nprint:\n  meanings: true\n"
    )


def test_undo_from_a_second_tab_does_not_undo_another_change(desk):
    run("rename", "λόγος", "ῥῆμα", "--write")
    number = re.search(r'name="change" value="(\d+)"', desk.get("/desk/rename").text)[1]
    run("rename", "слово", "рѣчь", "--write")
    assert "no longer the last change" in desk.send("undo", {"change": number}).text
    assert cells("tables/a.xlsx", "HM") == [("рѣчь", "ῥῆμα")]


def test_a_stale_lock_is_removed_at_one_click_and_the_change_goes_on(desk):
    Path("tables/~$a.xlsx").touch()
    refusal = desk.send("rename", {"old": "слово", "new": "рѣчь"}).text  # before any preview
    fields = dict(re.findall(r'name="(\w+)" value="(.*?)"', refusal[refusal.index("/desk/unlock") :]))
    reply = desk.send("unlock", fields)
    assert reply.status_code == 307
    assert reply.location == "/desk/show"
    confirmed(desk, desk.send("show", fields))
    assert cells("tables/a.xlsx", "H") == [("рѣчь",)]


def uploaded(path):
    return io.BytesIO(Path(path).read_bytes()), Path(path).name


def test_a_sermon_is_removed_and_comes_back(desk):
    before = tree("tables")
    confirmed(desk, desk.send("remove", {"table": str(Path("tables/a.xlsx"))}))
    assert tree("tables") == {}
    desk.send("undo")
    assert tree("tables") == before


def test_swapped_uploads_sent_twice_add_the_sermon_once(desk):
    transcription("05.docx", JOHN)
    Path("05.txt").write_text(JOHN_GREEK, encoding="utf-8")
    for _ in range(2):
        assert desk.send("sermon", {"source": uploaded("05.docx"), "text": uploaded("05.txt")}).status_code == 303
    assert sorted(tree("tables")) == ["05.xlsx", "a.xlsx"]
    assert ("и", "καὶ") in cells("tables/05.xlsx", "FL")


def test_a_form_from_before_a_restart_keeps_what_was_typed(desk):
    typed = {"token": "old", "old": "слово", "new": "рѣчь"}
    reply = desk.send("rename", typed, headers={"Origin": "http://localhost"})
    assert reply.status_code == 403
    assert 'value="рѣчь"' in reply.text
    assert "started again" in reply.text


def test_a_preface_in_word_is_in_the_site_and_the_book(desk):
    document = docx.Document()
    document.add_heading("Увод", 1)
    document.add_paragraph("За *превода* <b> и {{ 1 + 1 }} ").add_run("думите").italic = True
    document.save("увод.docx")
    assert desk.send("preface", {"preface": uploaded("увод.docx")}).status_code == 303
    run("build")
    run("pdf", "--book")
    (paragraph,) = lxml.html.fromstring(tree("site")["preface/index.html"].decode()).xpath("//article/p[em]")
    assert paragraph.text == "За *превода* <b> и {{ 1 + 1 }} "
    assert paragraph[0].text == "думите"
    assert [name for name in tree("site") if name.endswith("preface.docx")] == []
    assert "За *превода* <b>" in "".join(page.extract_text() for page in PdfReader("out/book.pdf").pages)


@pytest.mark.parametrize("again", ["C", "\N{CYRILLIC CAPITAL LETTER ES}"])
def test_a_siglum_that_is_typed_twice_is_refused(desk, again):
    reply = desk.send("settings", {"witnesses.source": f"C: Cramer\nM: Migne\n{again} Coislin"})
    assert reply.status_code == 409
    assert "<b>Witnesses of the source</b> The siglum C is given twice" in reply.text


def test_passim_is_set_and_emptied_in_the_settings(desk):
    confirmed(desk, desk.send("settings", {"print.passim": "50"}))
    assert desk.application.config["STATE"].project().edition.print.passim == 50
    assert "is not a number of addresses" in desk.send("settings", {"print.passim": "many"}).text
    confirmed(desk, desk.send("settings", {"print.passim": ""}))
    assert desk.application.config["STATE"].project().edition.print.passim is None


def open_with(desk, monkeypatch, script):
    """Chooses "Open in Excel" where this shell script is the system's opener."""
    if sys.platform != "linux":
        pytest.skip("The opener is that of Linux.")
    Path("bin").mkdir()
    monkeypatch.setenv("PATH", os.path.abspath("bin"))
    if script:
        Path("bin/xdg-open").write_text(f"#!/bin/sh\n{script}\n", encoding="utf-8")
        Path("bin/xdg-open").chmod(0o700)
    (table,) = desk.application.config["STATE"].project().found.workbooks
    return desk.send("open", {"table": table.path})


@pytest.mark.parametrize("script", ["", "exit 3"])
def test_a_missing_or_failing_opener_is_told(desk, monkeypatch, script):
    assert "It could not be opened." in open_with(desk, monkeypatch, script).text


def test_an_opener_that_works_is_not_told(desk, monkeypatch):
    assert open_with(desk, monkeypatch, "exit 0").status_code == 303


def test_an_opener_that_fails_after_the_answer_is_told_on_the_page(desk, monkeypatch):
    monkeypatch.setattr(desktop, "_SECONDS_BEFORE_ANSWERING", 0)
    assert open_with(desk, monkeypatch, "/bin/sleep 0.2; exit 4").status_code == 303
    deadline = time.monotonic() + 20
    while "It could not be opened." not in desk.get("/desk/publish").text:
        assert time.monotonic() < deadline
        time.sleep(0.05)
