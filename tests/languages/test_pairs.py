"""Real chapters in other pairs of languages, from the table to the search and the book."""

import csv
import re
import subprocess
from pathlib import Path

import docx
import pytest
from helpers import assert_folded_alike, load, program, run, save, settings, shared, tree
from pypdf import PdfReader

from ucheval.export.legend import witnesses_to_list
from ucheval.settings.language_file import shipped_language, shipped_names

# The findings that are true, and queries with the lemma that each finds first.
PAIRS = {
    "gothic-greek": ({"rare-lemma"}, {"qithan": "qiþan", "QAÞ": "qiþan", "logos": "λόγος"}),
    "latin-greek": (set(), {"uenio": "venio", "JESUS": "Iesus", "dixit": "dico"}),
    "armenian-greek": ({"rare-lemma", "repeated-rows"}, {"ԱՍԵԼ": "ասել", "ասէ": "ասել"}),
    "coptic-greek": ({"rare-lemma"}, {"ⲀⲨⲰ": "ⲁⲩⲱ", "ⲉⲃⲟⲗ": "ⲉⲃⲟⲗ"}),
    "slavonic-latin": ({"rare-lemma", "mixed-script"}, {"слово": "слово", "uerbum": "verbum"}),
}


@pytest.fixture(params=PAIRS)
def pair(request, monkeypatch):
    monkeypatch.delenv("UCHEVAL_FONTS")
    program("fc-list")
    translation, source = request.param.split("-")
    tables = shared(f"pairs/{request.param}").as_posix()
    settings(f"title: Mark\ntables: ['{tables}']\nlanguages: {{translation: {translation}, source: {source}}}")
    return request.param


def foreign_names(pair):
    return "|".join(name for name in shipped_names() if name not in pair and name != "latin")  # "in Latin letters"


@pytest.mark.thorough
def test_no_false_finding(pair):
    assert {problem.code for problem in load()[1].problems} - {"similar-lemmas"} == PAIRS[pair][0]


def test_the_site_is_searched_and_speaks_of_its_own_languages(pair, visit):
    run("build")
    languages = [shipped_language(name) for name in pair.split("-")]
    pages = "".join(data.decode() for name, data in tree("site").items() if name.endswith((".html", ".json", ".xml")))
    assert re.findall(f"(?i){foreign_names(pair)}", pages) == []
    with visit(Path("site").resolve()) as page:
        for query, lemma in PAIRS[pair][1].items():
            page.goto(f"search/?q={query}")
            assert page.locator("#search-results b").first.inner_text() == lemma
            page.goto(f"corpus/?q={lemma}")
            page.locator(".hit mark a").first.click()
            assert page.locator("h1").inner_text() == lemma
        assert_folded_alike(page, *languages)


@pytest.mark.thorough
def test_the_book_and_the_documents_have_every_letter(pair):
    assert "missing-letter" not in run("pdf", "--book").stderr
    book = subprocess.run([program("pdftotext"), "out/book.pdf", "-"], capture_output=True, check=True).stdout.decode()
    run("docx")
    key = shipped_language(pair.split("-")[0]).key
    index = "\n".join(paragraph.text for paragraph in docx.Document(f"out/index-{key}.docx").paragraphs)
    for text in (book, index):
        assert re.findall(f"(?i){foreign_names(pair)}|U\\+", text) == []
        assert all(lemma in text for lemma in PAIRS[pair][1].values())


@pytest.mark.thorough
def test_the_exports_name_the_languages(pair):
    run("export", "--format", "csv", "-o", "all.csv")
    with open("all.csv", encoding="utf-8-sig", newline="") as file:
        assert {f"{name}_lemmas" for name in pair.split("-")} < set(next(csv.reader(file)))


def test_the_printed_legend_lists_no_witness_that_the_edition_lacks():
    settings("languages: {translation: gothic, source: greek}")
    lexicon = load(save("E=Mk/1.1 | F=qaþ | H=qiþan | L=εἶπεν | M=λέγω"))[0]
    assert witnesses_to_list(lexicon) == {}


def test_the_books_guide_explains_an_address_of_the_edition():
    settings("languages: {translation: gothic, source: greek}")
    run("pdf", "--book", save("E=Mk/1.7 | F=qaþ | H=qiþan | L=εἶπεν | M=λέγω"), "-o", "out")
    guide = next(text for page in PdfReader("out/book.pdf").pages if "Other readings" in (text := page.extract_text()))
    assert "Mk/1.7" in guide.partition("Addresses")[2]
