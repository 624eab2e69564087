"""The Publish page says only what is true now."""

import shutil
from pathlib import Path

import lxml.html
import pytest
from helpers import WORD, save, settings

from ucheval.desk import serve
from ucheval.desk.app import desk_app
from ucheval.desk.desk import Desk
from ucheval.desk.state import DeskState, PublishingJob
from ucheval.site import publish as site_publish

UP_TO_DATE, OUT_OF_DATE = "Up to date", "Out of date: make it again"
OTHER_WORD = WORD.replace("5a4", "5a5")


@pytest.fixture
def state():
    save(WORD, "tables/a.xlsx")
    settings("tables: [tables]\n")
    return DeskState([], None)


def publish(state, what):
    state.publishing = PublishingJob(what)
    serve._publish(state.publishing, state)


def page(state):
    lexicon, report = state.project().load()
    state.desk = Desk(report, lexicon)
    return lxml.html.fromstring(desk_app(state).test_client().get("/desk/publish").text)


def said(state):
    return " ".join(page(state).text_content().split())


def standings(state):
    return {item.text_content().split()[0]: item[-1].text for item in page(state).xpath("//ul[@id='published']/li")}


def after_a_restart():
    return DeskState([], None)


def test_an_error_that_was_mended_is_not_shown(state):
    save(WORD.replace("1/5a4", "?"), "tables/a.xlsx")
    publish(state, "documents")
    assert "is not an address" in said(state)
    assert "Nothing was written or replaced." in said(state)
    save(WORD, "tables/a.xlsx")
    assert "is not an address" not in said(state)
    assert "did not succeed" not in said(state)


def test_a_lock_that_is_gone_is_not_shown(state):
    publish(state, "documents")
    lock = Path("out/~$dex-gre.docx")
    lock.write_bytes(b"Word")
    publish(state, "documents")
    assert "It is open in another program" in said(state)
    lock.unlink()
    assert "It is open in another program" not in said(state)


@pytest.mark.parametrize(
    "change",
    [
        lambda: save(OTHER_WORD, "tables/a.xlsx"),
        lambda: save(OTHER_WORD, "tables/b.xlsx"),
        lambda: Path("tables/a.xlsx").unlink(),
        lambda: settings("tables: [tables]\ntitle: Another\n"),
    ],
)
def test_files_are_out_of_date_once_an_input_has_changed(state, change):
    publish(state, "documents")
    assert "Written anew" in said(state)
    assert set(standings(after_a_restart()).values()) == {UP_TO_DATE}
    change()
    assert "Written anew" not in said(state)
    assert set(standings(after_a_restart()).values()) == {OUT_OF_DATE}


def test_a_file_that_was_replaced_by_hand_is_not_called_up_to_date(state):
    publish(state, "documents")
    Path("out/index-gre.docx").write_bytes(b"edited")
    assert standings(state)["index-gre.docx"].startswith("Made or changed elsewhere")
    assert "Written anew" not in said(state)


def test_each_file_has_its_own_standing_and_a_large_site_is_told(state, monkeypatch):
    publish(state, "documents")
    publish(state, "site")
    assert set(standings(state).values()) == {UP_TO_DATE}
    monkeypatch.setattr(site_publish, "MOST_BYTES_ON_GITHUB_PAGES", 1000)
    assert "GitHub Pages takes at most 1 GB" in said(after_a_restart())
    Path("site_src").mkdir(exist_ok=True)
    Path("site_src/about.md").write_text("# About", encoding="utf-8")
    out_of_date = [name for name, standing in standings(state).items() if standing == OUT_OF_DATE]
    assert out_of_date == ["site.zip", "site/"]


def test_a_failure_names_what_was_and_was_not_replaced(state, monkeypatch):
    monkeypatch.setattr("ucheval.desk.publishing.can_set_pdf", lambda: False)
    Path("site").mkdir()
    Path("site/mine.txt").touch()
    publish(state, "all")
    assert ".docx, site.zip. Left as they were: site/." in said(state)
    shutil.rmtree("site")
    assert "did not succeed" not in said(state)
