"""`print: {passim: N}` shortens the printed indices, and nothing else."""

from pathlib import Path

import docx
import pytest
from helpers import load, run, save, settings
from pypdf import PdfReader

from ucheval.dictionary.notation import index_lines, plain

PLAIN_ROWS = [f"E=1/5a{line} | F=и | H=и | L=καί | M=καί" for line in range(1, 8)]
TABLE = "\n".join([*PLAIN_ROWS, "A=же W | B=же | E=1/5a8 | F=и | H=и | L=καί | M=καί"])


def equivalent(lemma, passim, table=TABLE):
    lexicon = load(table)[0]
    (entry,) = [entry for entry in lexicon.all_entries if entry.lemma == lemma]
    return plain(list(index_lines(entry, passim=passim))[1].spans)


def text_of(name):
    return "\n".join(paragraph.text for paragraph in docx.Document(f"out/{name}").paragraphs)


def test_the_count_the_first_addresses_and_the_variants_stay():
    assert equivalent("и", 7) == "καί (8): 1/5a1; 1/5a2; 1/5a3; 1/5a8 » [жеW]; passim"


def test_exactly_so_many_addresses_are_all_printed():
    assert equivalent("и", 8) == equivalent("и", None)


def test_the_first_few_are_no_more_than_the_setting():
    assert equivalent("и", 1) == "καί (8): 1/5a1; 1/5a8 » [жеW]; passim"


def test_passim_is_not_said_where_nothing_is_left_out():
    table = "\n".join(f"A=же W | B=же | {row}" for row in PLAIN_ROWS)
    assert equivalent("же", 2, table) == equivalent("же", None, table)


@pytest.mark.parametrize("language, legend", [("en", "And elsewhere"), ("bg", "И на други места")])
def test_only_the_indices_are_shortened_and_explain_it(language, legend):
    save(TABLE)
    settings(f"language: {language}\nprint: {{passim: 5}}")
    run("docx", "table.xlsx", "-o", "out")
    for path in Path("out").glob("*.docx"):
        is_an_index = path.name.startswith("index")
        assert text_of(path.name).count("passim") == (2 if is_an_index else 0)
        assert (legend in text_of(path.name)) == is_an_index
    assert "passim" not in run("export", "table.xlsx", "--format", "json").stdout


def test_the_legend_is_silent_where_no_entry_is_shortened():
    save(TABLE)
    settings("print: {passim: 50}")
    run("docx", "table.xlsx", "-o", "out")
    assert [path.name for path in Path("out").glob("*.docx") if "passim" in text_of(path.name)] == []


@pytest.mark.thorough
def test_the_book_is_shortened_and_explains_it():
    save(TABLE)
    settings("print: {passim: 5}")
    run("pdf", "table.xlsx", "--book", "-o", "out")
    text = " ".join(page.extract_text() for page in PdfReader("out/book.pdf").pages)
    assert "And elsewhere" in text
    assert "1/5a5" not in text


@pytest.mark.parametrize("typed", ["0", "-3", "2.5", "true", "many", "[5]"])
def test_a_value_that_is_no_number_of_addresses_is_refused(typed):
    save(TABLE)
    settings(f"print: {{passim: {typed}}}")
    done = run("check", "table.xlsx", code=1)
    assert "print.passim: " in done.stdout + done.stderr
    assert "is not a number of addresses" in done.stdout + done.stderr
