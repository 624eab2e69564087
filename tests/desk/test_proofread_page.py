"""The desk's page "Proof-read", and the names by which findings are reviewed."""

import subprocess
import sys
from dataclasses import replace
from urllib.parse import parse_qs, urlsplit

import lxml.html
import pytest
from helpers import cells, save, settings
from playwright.sync_api import expect
from running_desk import serious_violations, serving
from werkzeug.datastructures import MultiDict

from ucheval.checks.report import Report
from ucheval.desk import desk as desk_module
from ucheval.desk.app import desk_app
from ucheval.desk.desk import Desk
from ucheval.desk.findings import finding_named, name_of_finding
from ucheval.desk.state import DeskState
from ucheval.proofreading.finding import Finding, Renaming
from ucheval.proofreading.proofread import Proofreading
from ucheval.system.problems import Place, Problem, at_places

PAGE = "/desk/proofread"
SAYING = "F=рече | H={lemma} | L=εἶπεν | M=λέγω"
IN = "F=въ | H=въ | I={sublemma} | L=ἐν | M=ἐν | N={sublemma}"


def sermon(number, *rows):
    lines = [f"E={number}/1a{line} | {row}" for line, row in enumerate(rows, 1)]
    return save("\n".join(lines), f"tables/{number}.xlsx")


def with_two_spellings():
    sermon(1, *[SAYING.format(lemma="рещи")] * 4)
    sermon(2, SAYING.format(lemma="рещи"), SAYING.format(lemma="решти"))


def with_a_wrong_address(path, right, wrong):
    save(f"E={right} | F=и | H=и | L=καί | M=καί\nE={wrong} | F=и | H=и | L=καί | M=καί", path)


class Browsing:
    """A desk without its loop. It reads the tables when it is told to."""

    def __init__(self):
        self.state = DeskState([], None)
        self.client = desk_app(self.state).test_client()

    def read(self):
        project, loaded = self.state.project(), {}
        lexicon, report = project.load(None, loaded)
        by_path = {workbook.survey.path: workbook for workbook in loaded.values()}
        self.state.desk = Desk(report, lexicon, project.found.workbooks, by_path)
        return self.state.desk

    def page(self, path=PAGE):
        reply = self.client.get(path)
        assert reply.status_code == 200
        return lxml.html.fromstring(reply.text)

    def press(self, page, label):
        (form,) = page.xpath("//form[button[normalize-space() = $label]]", label=label)
        return self.client.post(form.action, data=MultiDict(form.form_values()))

    def press_and_confirm(self, label):
        preview = self.press(self.page(), label)
        return self.press(lxml.html.fromstring(preview.text), "Make this change")


@pytest.fixture
def browsing():
    settings("tables: [tables]\n")
    return Browsing()


def finds(monkeypatch, findings):
    """Makes proof-reading give these findings. The list that is returned has an item for each time that it ran."""
    runs = []

    def proofread(lexicon, report):
        runs.append(lexicon)
        return Proofreading(findings, 0)

    monkeypatch.setattr(desk_module, "proofread", proofread)
    return runs


def finding(desk, code, cause, cell="H1", renamings=(), compared=()):
    path = desk.files[0].path
    problem = at_places([Place(path, cell)], code, cause, "Look at it.")
    return Finding(problem, 0.5, renamings, tuple(Place(path, other) for other in compared))


def texts(page, name):
    return [" ".join(element.text_content().split()) for element in page.find_class(name)]


def test_a_card_has_its_rows_and_a_renaming_comes_back_to_the_page(browsing):
    with_two_spellings()
    browsing.read()
    (card,) = browsing.page().find_class("finding")
    assert texts(card, "cells")[0].startswith("2.xlsx H2 E 2/1a2 F рече H решти")
    assert "H рещи" in texts(card, "compared")[0]
    assert browsing.press_and_confirm("Keep рещи, and replace решти with рещи").location == PAGE
    assert cells("tables/2.xlsx", "H") == [("рещи",), ("рещи",)]
    browsing.read()
    assert "Done: rename “решти” to “рещи”." in texts(browsing.page(), "told")
    assert "finds nothing" in browsing.page().get_element_by_id("summary").text_content()


def test_a_sublemmas_button_changes_neither_the_lemma_nor_the_other_language(browsing, monkeypatch):
    sermon(1, IN.format(sublemma="Loc"), "F=х | H=Loc | L=ἐν | M=ἐν")
    desk = browsing.read()
    renaming = Renaming("Loc", "Loc.", is_sublemma=True, language="sla")
    finds(monkeypatch, [finding(desk, "sublemma-spellings", "“Loc” and “Loc.”", "I1", (renaming,))])
    browsing.press_and_confirm("Keep Loc., and replace Loc with Loc.")
    assert cells("tables/1.xlsx", "HIN") == [("въ", "Loc.", "Loc"), ("Loc", None, None)]


def test_an_accepted_finding_goes_and_is_counted(browsing):
    with_two_spellings()
    browsing.read()
    assert browsing.press_and_confirm("It is right as it stands").location == PAGE
    browsing.read()
    assert browsing.page().find_class("finding") == []
    assert "Accepted as right: 1." in browsing.page().get_element_by_id("summary").text_content()


def test_it_is_worked_out_only_for_its_page_and_once_for_a_state_of_the_tables(browsing, monkeypatch):
    with_two_spellings()
    desk, runs = browsing.read(), finds(monkeypatch, [])
    for path in ("/desk/", "/desk/findings", "/desk/sermons/1.xlsx", "/desk/rename"):
        assert PAGE in browsing.page(path).xpath("//a/@href")
    assert runs == []
    browsing.page()
    browsing.state.desk = replace(desk, report=replace(desk.report))  # As the loop adds the later findings.
    browsing.client.get(f"/desk/stamp{PAGE}")
    assert len(runs) == 1
    browsing.read()
    browsing.page()
    assert len(runs) == 2


def test_hundreds_of_findings_crowd_out_no_kind(browsing, monkeypatch):
    with_two_spellings()
    desk = browsing.read()
    many = [finding(desk, "lemma-spellings", f"“<b>{number}”") for number in range(700)]
    finds(monkeypatch, [*many, finding(desk, "odd-pair", "The last one.")])
    page = browsing.page()
    assert "701 findings" in page.get_element_by_id("summary").text_content()
    assert "“<b>0”" in texts(page, "finding")[0]
    assert "The last one." in texts(page, "finding")[-1]
    assert f"Not shown: {701 - len(page.find_class('finding'))}." in texts(page, "faint")


def test_without_tables_and_with_errors(browsing):
    browsing.read()
    assert "The edition has no sermon yet." in browsing.page().text_content()
    sermon(1, "F=рече").write_bytes(b"half a workbook")
    browsing.read()
    assert "correct the errors first" in browsing.page().text_content()
    assert "finds nothing" not in browsing.page().text_content()
    with_two_spellings()
    with_a_wrong_address("tables/3.xlsx", "3/1a1", "where?")
    browsing.read()
    assert "correct the errors first" in browsing.page().text_content()
    assert len(browsing.page().find_class("finding")) == 1


def test_with_settings_that_cannot_be_read(browsing):
    browsing.state.desk = Desk(Report(problems=[Problem("ucheval.yml", "", "settings", "It is no YAML.")], surveys=[]))
    assert "correct the errors first" in browsing.page().text_content()


def linked_names(page):
    links = page.xpath("//a[. = 'Review these rows']/@href")
    return [parse_qs(urlsplit(link).query)["finding"][0] for link in links]


def test_the_link_of_each_card_names_its_finding(browsing):
    with_two_spellings()
    for number in (3, 4):
        with_a_wrong_address(f"tables/{number}.xlsx", f"{number}/1a1", "where?")
    sermon(5, "F=и").write_bytes(b"half a workbook")  # Its finding has no row.
    desk = browsing.read()
    (name,) = linked_names(browsing.page("/desk/sermons/3.xlsx"))
    assert name in linked_names(browsing.page("/desk/findings"))
    assert [place.cell for place in finding_named(desk, name).places] == ["E2", "E2"]
    assert linked_names(browsing.page("/desk/sermons/5.xlsx")) == []

    (name,) = linked_names(browsing.page())
    card = finding_named(desk, name)
    assert [place.cell for place in card.places] == ["H2"]
    assert card.compared
    assert finding_named(desk, "nothing") is None


@pytest.mark.thorough
def test_a_findings_name_is_the_same_in_another_process():
    program = "from ucheval.desk.findings import *; print(name_of_finding(Problem('b', 'H2', 'odd-pair', 'Odd.')))"
    printed = subprocess.check_output([sys.executable, "-c", program], encoding="utf-8")
    assert printed.strip() == name_of_finding(Problem("a", "H1", "odd-pair", "Odd."))


def test_the_rename_page_completes_sublemmas_and_keeps_to_one_lemma(browsing):
    sermon(1, "F=пр\ue205 | H=при | I=≈ Loc | L=ἐν | M=ἐν | N=Loc")
    browsing.read()
    page = browsing.page("/desk/rename")
    (form,) = page.xpath("//form[@action = '/desk/rename']")
    assert "Loc" in page.xpath("//datalist[@id = $name]/option/@value", name=form.inputs["old"].get("list"))
    form.fields.update({"old": "Loc", "new": "Loc.", "under": "при"})
    preview = lxml.html.fromstring(browsing.press(page, "Show the change").text)
    assert preview.xpath("//td/b/text()") == ["при"]
    assert preview.xpath("//ins/text()") == ["≈ Loc."]


def test_in_the_browser_it_follows_saves_and_takes_ticks(browser):
    settings("tables: [tables]\n")
    with_two_spellings()
    with serving() as url, browser.new_context() as context:
        page = context.new_page()
        page.goto(f"{url}desk/")
        page.get_by_role("link", name="Proof-read the edition").click()
        expect(page.locator(".finding")).to_have_count(1)
        sermon(3, *["F=нощь | H=нощь | L=νύξ | M=νύξ"] * 4, "F=нощь | H=ношть | L=νύξ | M=νύξ")
        expect(page.locator(".finding")).to_have_count(2, timeout=60_000)
        page.fill("#filter input", "ношть")
        expect(page.locator("#filtered")).to_contain_text("Findings that the filter hides: 1.")
        assert serious_violations(page) == []
        page.get_by_role("button", name="Show all").click()
        expect(page.locator(".finding:visible")).to_have_count(2)
        for box in page.get_by_label("Tick it").all():
            box.check()
        page.get_by_role("button", name="The ticked ones are right").click()
        page.get_by_role("button", name="Make this change").click()
        expect(page.locator("#summary")).to_contain_text("Accepted as right: 2.", timeout=60_000)
        assert page.url == url + PAGE[1:]
        assert serious_violations(page) == []


def test_an_old_filter_says_that_it_hides_a_new_error(browser):
    settings("tables: [tables]\n")
    with_a_wrong_address("tables/a.xlsx", "1/1a1", "where?")
    with serving() as url, browser.new_context() as context:
        page = context.new_page()
        page.goto(f"{url}desk/findings")
        page.fill("#filter input", "a.xlsx")
        expect(page.locator("#filtered")).to_be_hidden()
        with_a_wrong_address("tables/b.xlsx", "2/1a1", "when?")
        expect(page.locator("#filtered")).to_contain_text("Errors among them: 1.", timeout=60_000, use_inner_text=True)
