"""A sermon's sources on its page at the desk."""

import io
import re
from pathlib import Path

import docx
import pytest
from catena import LIGHT, UNUSED, WITNESS, WORD, greek_of, project_with
from helpers import cells, run, tree
from playwright.sync_api import expect
from running_desk import serious_violations, serving

from ucheval.desk.app import desk_app
from ucheval.desk.state import DeskState


@pytest.fixture
def send():
    """Sends a form of the sermon's page, and confirms the change if one is shown."""
    project_with(WORD)
    state = DeskState([], None)
    client = desk_app(state).test_client()
    (table,) = [file.path for file in state.project().found.workbooks if file.name == "07.xlsx"]

    def sent(form, name="", data=b"", kept=""):
        fields = {"token": state.token, "table": table, "kept": str(Path(kept))}
        reply = client.post(f"/desk/{form}", data=fields | {"source": (io.BytesIO(data), name)})
        if waiting := re.search(r'name="name" value="(.*?)"', reply.text):
            client.post("/desk/confirm", data={"token": state.token, "name": waiting[1]})
        return reply

    return sent


def test_a_source_is_added_beside_the_others(send):
    shown = send("source", "../Cramer.txt", greek_of(WITNESS, UNUSED, LIGHT).encode())
    assert sorted(tree("sources")) == ["07 + Cramer.txt", "07.txt"]
    assert {("θεὸς",), ("φαίνει",), ("μαρτυρίαν",)} <= set(cells("tables/07.xlsx", "L"))
    assert "Unused, and in no cell" in shown.text
    assert "ucheval-upload" not in shown.text


def test_a_wrong_source_is_refused(send):
    before = tree(".")
    assert "not seem to be the source" in send("source", "Iliad.txt", greek_of(UNUSED).encode()).text
    assert tree(".") == before


def test_a_source_is_replaced_by_one_in_another_format_even_if_it_cannot_be_read(send):
    Path("sources/07 + Cramer.txt").write_bytes(b"%PDF")
    document, saved = docx.Document(), io.BytesIO()
    document.add_paragraph(LIGHT.greek)
    document.save(saved)
    send("replace-source", "better.docx", saved.getvalue(), kept="sources/07 + Cramer.txt")
    assert sorted(tree("sources")) == ["07 + Cramer.docx", "07.txt"]
    assert ("φαίνει",) in cells("tables/07.xlsx", "L")


def test_a_source_is_removed_and_put_back(send):
    before = tree("sources")
    send("remove-source", kept="sources/07.txt")
    assert tree("sources") == {}
    run("undo")
    assert tree("sources") == before


@pytest.mark.parametrize("form", ["remove-source", "replace-source"])
@pytest.mark.parametrize("kept", ["ucheval.yml", "sources/08.txt", "sources/../ucheval.yml"])
def test_only_the_sermons_own_sources_can_be_named(send, form, kept):
    Path("sources/08.txt").write_text(LIGHT.greek, encoding="utf-8")
    before = tree(".")
    assert "no longer among this sermon" in send(form, "new.txt", LIGHT.greek.encode(), kept=kept).text
    assert tree(".") == before


def test_the_page_lists_the_sources_and_the_review_reads_them_all(browser):
    project_with(WITNESS, WORD)
    Path("Cramer.txt").write_text(LIGHT.greek, encoding="utf-8")
    with serving() as url, browser.new_context() as context:
        page = context.new_page()
        page.set_default_timeout(60_000)
        page.goto(f"{url}desk/sermons/07.xlsx")
        page.get_by_label("Another source").set_input_files("Cramer.txt")
        page.get_by_role("button", name="Suggest the Greek").click()
        page.get_by_role("button", name="Make this change").click()
        expect(page.locator("#sources h3")).to_contain_text(["07.txt", "07 + Cramer.txt"], timeout=60_000)
        assert serious_violations(page) == []
        page.get_by_role("link", name="Review it here").click()
        for word in ("ἀρχῇ", "κατέλαβεν"):
            expect(page.locator("#passage")).to_contain_text(word, timeout=60_000)
