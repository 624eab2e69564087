"""`ucheval PATH...`, and the program that is downloaded."""

import shutil
import sys
from pathlib import Path

import docx
import pytest
from helpers import WORD, run, save, settings

from ucheval.cli import program
from ucheval.desk.serve import Serving
from ucheval.system.messages import wish


@pytest.fixture
def desks(monkeypatch):
    """What would have been served."""
    opened = []
    monkeypatch.setattr(
        Serving, "run", lambda self, port, in_browser: opened.append((self.tables, self.settings, in_browser))
    )
    yield opened
    wish("system", None)


def test_a_workbook_gets_its_findings_and_lists_with_its_projects_settings():
    (
        save(f"A=рѣчь K | B=рѣчь | {WORD}\nE=1/5a5 | F=и", "mine/tables/old/05 слово.xlsx"),
        save(WORD.replace("1/5a4", "?"), "bad.xlsx"),
    )
    Path("mine/ucheval.yml").write_text("title: Mine\nwitnesses: {slavonic: [S, K]}", encoding="utf-8")
    said = run("bad.xlsx", "mine/tables/old/05 слово.xlsx", code=1).stderr
    assert ("warning no-lemma" in said, "bad.xlsx:E1: error" in said, "--keep-going" in said) == (True, True, False)
    assert sorted(path.name for path in Path().rglob("*.docx")) == ["05 слово-list-gre.docx", "05 слово-list-sla.docx"]
    assert docx.Document("mine/tables/old/05 слово-list-sla.docx").paragraphs[0].text.startswith("Mine")


def test_a_transcription_gets_its_table():
    document = docx.Document()
    table = document.add_table(2, 2)
    table.cell(0, 0).text, table.cell(1, 1).text = "2b", "слово"
    document.save("05.docx")
    assert "Wrote 1 row to 05.xlsx" in run("05.docx").stdout


def test_a_folder_opens_the_desk(desks):
    save(WORD, "tables/a.xlsx"), settings("tables: [tables]")
    run("."), run("tables")
    assert desks == [([], Path("ucheval.yml"), True), ([Path("tables")], Path("ucheval.yml"), True)]


def test_docx_only():
    run("docx", "--only", "atergo", save(WORD))
    assert sorted(path.name for path in Path("out").iterdir()) == ["atergo-gre.docx", "atergo-sla.docx"]


def test_a_double_click_offers_the_example_and_waits_before_it_closes(desks, monkeypatch, capsys):
    Path("program").mkdir()
    answers = []
    monkeypatch.setattr(sys, "argv", ["ucheval"])
    monkeypatch.setattr(sys, "executable", str(Path("program/ucheval").resolve()))
    monkeypatch.setattr(sys.stdin, "isatty", lambda: True)
    monkeypatch.setattr("builtins.input", lambda: answers.append("") or "")
    monkeypatch.setattr(program, "has_no_window", lambda: False)
    monkeypatch.setenv("LANGUAGE", "bg_BG")
    assert (program.start(), len(answers)) == (0, 2)
    assert "Натиснете Enter" in capsys.readouterr().out
    shutil.move("program/example-edition", "beside")
    assert (program.start(), len(answers)) == (0, 3)
    assert [settings.parent.name for _, settings, _ in desks] == ["example-edition", "beside"]
