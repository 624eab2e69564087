"""`ucheval PATH...`, and the program that is downloaded."""

import shutil
import sys
from dataclasses import replace
from pathlib import Path

import docx
import pytest
from helpers import JOHN, JOHN_GREEK, WORD, cells, run, save, settings, transcription, tree

from ucheval.cli import program
from ucheval.desk.serve import Serving
from ucheval.editing.new_sermon import are_swapped
from ucheval.settings.file import SettingsFile
from ucheval.system.messages import set_message_language


@pytest.fixture
def desks(monkeypatch):
    """What would have been served."""
    opened = []
    monkeypatch.setattr(
        Serving, "run", lambda self, port, in_browser: opened.append((self.tables, self.settings, in_browser))
    )
    yield opened
    set_message_language("system", None)


def test_a_workbook_gets_its_findings_and_lists_with_its_projects_settings():
    save(f"A=рѣчь K | B=рѣчь | {WORD}\nE=1/5a5 | F=и", "mine/tables/old/05 слово.xlsx")
    save(WORD.replace("1/5a4", "?"), "bad.xlsx")
    Path("mine/ucheval.yml").write_text("title: Mine\nwitnesses: {slavonic: [S, K]}", encoding="utf-8")
    said = run("bad.xlsx", "mine/tables/old/05 слово.xlsx", code=1).stderr
    assert "warning no-lemma" in said
    assert "bad.xlsx:E1: error" in said
    assert "--keep-going" not in said
    assert sorted(path.name for path in Path().rglob("*.docx")) == ["05 слово-list-gre.docx", "05 слово-list-sla.docx"]
    assert docx.Document("mine/tables/old/05 слово-list-sla.docx").paragraphs[0].text.startswith("Mine")


def test_a_transcription_gets_its_table():
    transcription("05.docx", "слово")
    assert "Wrote 1 row to 05.xlsx" in run("05.docx").stdout


def test_a_folder_opens_the_desk(desks):
    save(WORD, "tables/a.xlsx")
    settings("tables: [tables]")
    run(".")
    run("tables")
    assert desks == [([], Path("ucheval.yml"), True), ([Path("tables")], Path("ucheval.yml"), True)]


def test_docx_only():
    run("docx", "--only", "atergo", save(WORD))
    assert sorted(path.name for path in Path("out").iterdir()) == ["atergo-gre.docx", "atergo-sla.docx"]


def test_a_double_click_opens_the_desk_and_waits_before_it_closes(desks, monkeypatch, capsys):
    Path("downloads/program").mkdir(parents=True)
    answers = []
    monkeypatch.setattr(sys, "argv", ["ucheval"])
    monkeypatch.setattr(sys, "executable", str(Path("downloads/program/ucheval").resolve()))
    monkeypatch.setattr(sys.stdin, "isatty", lambda: True)
    monkeypatch.setattr("builtins.input", lambda: answers.append("") or "")
    monkeypatch.setattr(program, "has_no_window", lambda: False)
    monkeypatch.setattr(program, "user_documents_path", Path("documents").resolve)
    monkeypatch.setenv("LANGUAGE", "bg_BG")
    assert program.start() == 0
    assert len(answers) == 1
    assert desks == [([], None, True)]
    assert "Натиснете Enter" in capsys.readouterr().out
    run("init", "documents/ucheval/edition")
    program.start()
    shutil.move("documents/ucheval/edition", "downloads/beside")
    program.start()
    assert [settings.parent.name for _, settings, _ in desks[1:]] == ["edition", "beside"]


def test_a_transcription_with_its_greek_lands_in_the_projects_tables():
    run("init", "mine", "--example")
    transcription("05.docx", JOHN)
    Path("05 Greek.txt").write_text(JOHN_GREEK, encoding="utf-8")
    assert "no edition has a table for it" in run("05 Greek.txt", code=1).stderr
    run("--project=mine", "05.docx", "05 Greek.txt")
    assert ("свѣтъ", "φῶς") in cells("mine/tables/05.xlsx", "FL")
    assert Path("mine/sources/05.txt").read_text(encoding="utf-8") == JOHN_GREEK
    before = tree("mine/tables")
    assert "is there already" in run("--project=mine", "05.docx", code=1).stderr
    Path("05 Greek.txt").write_text(f"{JOHN_GREEK} ἀμήν", encoding="utf-8")
    assert "Suggest again" in run("--project=mine", "05 Greek.txt").stdout
    assert tree("mine/tables") == before
    assert Path("mine/sources/05.txt").read_text(encoding="utf-8")[-4:] == "ἀμήν"


def tei_file(name, text):
    Path(name).write_text(f'<TEI><text><body><pb n="12r"/><lb/>{text}</body></text></TEI>', encoding="utf-8")
    return Path(name)


def test_a_transcription_and_its_source_are_told_apart_by_their_letters():
    source, given = tei_file("05-greek.xml", "ἐν ἀρχῇ ἦν ὁ λόγος"), tei_file("05.xml", "искони бѣ слово")
    run(source, given)
    assert [word for (word,) in cells("05.xlsx", "F") if word != "ₓ"] == ["искони", "бѣ", "слово"]
    assert not Path("05-greek.xlsx").exists()
    edition = SettingsFile(None).edition({})
    assert are_swapped(source, given, edition)
    assert not are_swapped(given, source, edition)


def test_a_dropped_text_without_addresses_is_refused_as_a_transcription():
    Path("05.txt").write_text("искони бѣ слово", encoding="utf-8")
    assert "It has no address" in run("05.txt", code=1).stderr
    assert not are_swapped(Path("05.txt"), tei_file("greek.xml", "ὁ λόγος"), SettingsFile(None).edition({}))


def test_where_both_languages_have_the_same_letters_addresses_tell_the_transcription():
    edition = SettingsFile(None).edition({})
    edition = replace(edition, source=edition.translation)
    Path("lines.txt").write_text("12r29 искони бѣ слово", encoding="utf-8")
    Path("running.txt").write_text("искони бѣ слово", encoding="utf-8")
    assert are_swapped(Path("running.txt"), Path("lines.txt"), edition)
    assert not are_swapped(Path("lines.txt"), Path("running.txt"), edition)
