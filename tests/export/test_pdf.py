"""The PDF indices, read back."""

import io
import re
import subprocess
from pathlib import Path

import pypdfium2
import pytest
from fontTools.subset import Subsetter
from fontTools.ttLib import TTFont
from helpers import WORD, findings, load, program, run, save, settings, shared, tree
from pypdf import PdfReader

from ucheval.dictionary.notation import index_lines
from ucheval.export import fonts
from ucheval.export.pdf import indices


def squeezed(text):
    return "".join(text.split())


def pages(path):
    """Those of the index itself, each as its lines."""
    reading = [program("pdftotext"), "-raw", "-enc", "UTF-8", path, "-"]  # Xpdf's would write Latin-1
    text = subprocess.run(reading, capture_output=True, encoding="utf-8").stdout
    first = PdfReader(path).page_labels.index("1", 1)
    return [page.splitlines() for page in text.split("\f")[first:-1]]


def plain_head(entry):
    return "".join(span.text for span in next(index_lines(entry)).spans)


@pytest.mark.parametrize("language", ["sla", "gre"])
def test_the_real_index_is_whole_and_each_running_head_is_right(language):
    settings("print: {page_size: A5}")
    run("pdf", shared("reference/PR-Integra.xlsx"))
    lexicon, read = load(shared("reference/PR-Integra.xlsx"))[0], pages(f"out/index-{language}.pdf")
    expected, places = "", []
    for letter, entries in lexicon.by_letter(language).items():
        expected += letter.title() or "Other"
        for entry in entries:
            start = len(expected)
            expected += squeezed(
                "".join(
                    span.text for line in index_lines(entry) for span in [*filter(None, [line.bullet]), *line.spans]
                )
            )
            places.append((entry, start, len(expected)))
    heads = {squeezed(plain_head(entry)): entry for entry, _, _ in places}
    seen, bodies, repeated = set(), [], 0
    for page in read:
        lines = [squeezed(line) for line in "\n".join(page[1:-1]).replace("\n)", ")").splitlines()]
        again = [line for line in lines if line in heads and (line in seen or seen.add(line))]
        for line in again:
            del lines[len(lines) - 1 - lines[::-1].index(line)]
        repeated += len(again)
        bodies.append("".join(lines))
    assert repeated > 0  # an entry that runs into the next column repeats its headword
    assert "".join(bodies) == expected
    assert len(read) > 5
    position = 0
    for page, body in zip(read, bodies, strict=True):
        on_it = [entry.lemma for entry, start, end in places if end > position and start < position + len(body)]
        assert squeezed(page[0]) == squeezed(on_it[0] + on_it[-1])
        assert not re.search(r"\((\d+ \+ )?\d+(var)?\)$", body)  # no headword or sublemma at the foot
        assert [line for line in page[1:-1] if re.search(r"[0-9][-/]$", line)] == []
        position += len(body)


def test_it_is_pdf_a_with_an_outline_links_and_languages():
    text = '#panic("x") *b* $c$ <d> @e // \\'
    settings(f"title: '{text}'")
    save(f"A=рѣчь W | B=рѣчь | {WORD} | I=а{text}")
    run("pdf", "table.xlsx")
    run("pdf", "table.xlsx", "-o", "again")
    assert tree("out") == tree("again")
    assert sorted(tree("out")) == ["atergo-gre.pdf", "atergo-sla.pdf", "index-gre.pdf", "index-sla.pdf"]
    pdf = PdfReader("out/index-sla.pdf")
    assert b"<pdfaid:part>2" in pdf.root_object["/Metadata"].get_data()
    assert [item.title for item in pdf.outline] == ["Sigla and signs", "Р", "С"]
    assert pdf.metadata.title.startswith(text)
    assert squeezed(text) in squeezed(pdf.pages[-1].extract_text())
    assert len({str(note.get_object()["/Dest"]) for note in pdf.pages[-1]["/Annots"]}) == 2
    assert b"(grc)" in pdf.pages[-1].get_contents().get_data() + tree("out")["index-sla.pdf"]
    assert squeezed("".join(pages("out/atergo-sla.pdf")[0][1:-1])) == "-о(1)слово-ь(1var)рѣчь"


def test_house_fonts_and_letters_that_are_lacking():
    Path("house.ttf").write_bytes(
        fonts.face("Regular").replace("Noto Serif".encode("utf-16-be"), "Home Serif".encode("utf-16-be"))
    )
    settings("print: {slavonic_font: house.ttf, greek_font: Porson}")
    table = save(f"{WORD}\nE=1/5a5 | F=ӂ | H=ԁⰰ | L=α | M=α")
    assert findings(table) == [("H2", "missing-letter")]
    said = run("pdf", table).stderr
    assert "Home Serif lacks these letters: “ԁ” (U+0501), “ⰰ”" in said
    assert "missing-font The PDF is set without “Porson”" in said
    assert "ԁ‹U+2C30›" in "".join(pages("out/index-sla.pdf")[0])
    settings("print:\n  font_files: [table.xlsx]")
    assert "ucheval.yml:2: error settings" in run("pdf", table, code=1).stderr


def test_a_projects_own_template():
    Path("templates").mkdir()
    Path("templates/index.typ").write_text(
        '#set text(font: "Noto Serif")\n#json("index.json").subtitle', encoding="utf-8"
    )
    run("pdf", save(WORD))
    assert PdfReader("out/index-gre.pdf").pages[0].extract_text() == "Greek–Slavonic index"
    Path("templates/index.typ").write_text("\n#nonesuch", encoding="utf-8")
    assert "index.typ:2: error settings" in run("pdf", "table.xlsx", code=1).stderr


def test_without_typst_and_harfbuzz_all_but_the_pdf_is_made(monkeypatch):
    """As on Windows on Arm."""
    usual = TTFont(io.BytesIO(fonts.face("Bold")))
    for module in (indices, fonts):
        monkeypatch.setattr(module, "find_spec", lambda name: None)
    cut = TTFont(io.BytesIO(fonts.face.__wrapped__("Bold")))
    assert cut.getBestCmap().keys() == usual.getBestCmap().keys()
    assert "fvar" not in cut
    assert cut["hmtx"][cut.getBestCmap()[ord("ѣ")]][0] == usual["hmtx"][usual.getBestCmap()[ord("ѣ")]][0]
    monkeypatch.setattr(fonts, "find_spec", lambda name: True)
    settings("print: {pdf: true}")
    assert "error output No PDF can be set" in run("pdf", save(WORD), code=1).stderr
    assert "warning site-page No PDF can be set" in run("build", "table.xlsx").stderr
    assert {path.suffix for path in Path("site/downloads").glob("index-*")} == {".docx"}


@pytest.mark.parametrize("house_font", [False, True])
def test_each_word_with_a_titlo_is_copied_and_found_as_typed(house_font):
    if house_font:  # which has no marks
        font = TTFont(
            io.BytesIO(fonts.face("Regular").replace(*(name.encode("utf-16-be") for name in ("Noto", "Home"))))
        )
        cutter = Subsetter()
        cutter.populate(unicodes=range(0x410, 0x470))
        cutter.subset(font)
        font.save("house.ttf")
        settings("print: {slavonic_font: house.ttf}")
    run("pdf", shared("field/titla.xlsx"))
    lemmas = list(load(shared("field/titla.xlsx"))[0].entries("sla"))
    by_pdfium = " ".join(page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument("out/index-sla.pdf"))
    for text in (by_pdfium, " ".join(line for page in pages("out/index-sla.pdf") for line in page)):
        assert [lemma for lemma in lemmas if not re.search(rf"(?<!\S){re.escape(lemma)}\s\(", text)] == []


def test_the_book(example_site):
    book = PdfReader(example_site / "downloads" / "book.pdf")
    parts = {item.title: book.get_destination_page_number(item) for item in book.outline if not isinstance(item, list)}
    assert list(parts)[:4] == ["Contents", "Preface", "Guide to the notation", "Witnesses"]
    assert len(parts) == 8
    assert sorted(parts.values()) == list(parts.values())
    assert book.page_labels[-1] == str(len(book.pages))
    text = squeezed(" ".join(page.extract_text() for page in book.pages))
    assert "tobe,tobecome" in text
    assert "StPetersburg" in text
