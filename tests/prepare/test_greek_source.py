"""The Greek as it is scanned, typed or encoded."""

from pathlib import Path

import pytest
from helpers import shared

from ucheval import UchevalError
from ucheval.prepare.source_text import read_source
from ucheval.settings.file import SettingsFile


def read(path):
    return read_source(path, SettingsFile(None).edition({}))


@pytest.mark.parametrize(
    "name",
    ["signs.txt", "broken.txt", "note-marks.txt", "note-marks.docx", "look-alikes.txt", "symbol.docx", "tei.xml"],
)
def test_each_file_from_the_field_gives_the_clean_words(name):
    found, clean = (read(shared(f"field/greek/{file}")) for file in (name, "clean.txt"))
    assert [word.lower() for word in found.words] == [word.lower() for word in clean.words]
    assert ("mixed-script" in {problem.code for problem in found.problems}) == (name == "look-alikes.txt")


@pytest.mark.parametrize(
    ("typed", "words"),
    [
        ("ὁ λό-\n15 γος ἦν", "ὁ λόγος ἦν"),
        ("ὁ λό\u00adγος² ἦν", "ὁ λόγος ἦν"),
        ("ὁ λόγος - καὶ ἦν", "ὁ λόγος καὶ ἦν"),
        ("ὁ λόγος | καὶ ἦν", "ὁ λόγος καὶ ἦν"),
        ("ὁ λόγoς ἦν", "ὁ λόγος ἦν"),
        ("᾿Εν ἀρχῇ ἦν", "Ἐν ἀρχῇ ἦν"),
    ],
)
def test_siblings(typed, words):
    Path("greek.txt").write_text(typed, encoding="utf-8")
    assert read(Path("greek.txt")).words == words.split()


def tei(body, head=""):
    text = f'{head}<TEI xmlns="http://www.tei-c.org/ns/1.0"><teiHeader>τίτλος</teiHeader><text><body>{body}</body></text></TEI>'
    Path("greek.xml").write_text(text, encoding="utf-8")
    return read(Path("greek.xml"))


def test_tei_gives_the_edited_text_and_tells_the_rest():
    found = tei(
        '<p>ὁ <choice><abbr>θς</abbr><expan>θεός</expan></choice> <hi>λ</hi>ό\n <lb break="no"/>γος<note>σχόλιον</note> '
        "<app><lem>ἦν</lem><rdg>ἐστι</rdg></app></p><p>καί</p>"
    )
    assert found.words == ["ὁ", "θεός", "λόγος", "ἦν", "καί"]
    assert "σχόλιον" in " ".join(problem.cause for problem in found.problems)


def test_tei_reads_no_other_file():
    Path("other.txt").write_text("μυστήριον", encoding="utf-8")
    with pytest.raises(UchevalError, match="entit"):
        tei("<p>ὁ &x;</p>", '<!DOCTYPE TEI [<!ENTITY x SYSTEM "other.txt">]>')


def test_a_long_run_of_spaces_is_one_space():
    assert tei("λόγος" + " " * 200_000 + 'θε- <lb break="no"/>ός').words == ["λόγος", "θεός"]


@pytest.mark.parametrize(("word", "times"), [("<w>λόγος</w> ", 600_000), ("λόγος ", 90_000), ("λ", 201)], ids=range(3))
def test_limits(word, times):
    with pytest.raises(UchevalError, match="over-limit"):
        tei(word * times)
