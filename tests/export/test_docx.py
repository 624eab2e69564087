import re
import subprocess
import zipfile
from pathlib import Path

import docx
import pytest
from docx.enum.style import WD_STYLE_TYPE
from docx.shared import Pt
from helpers import WORD, clean_load, libreoffice, program, run, save, settings
from lxml import etree

from tests.helpers import schema_errors
from ucheval.export.docx.documents import documents, write_document
from ucheval.settings.file import SettingsFile

DOCUMENTS = documents(SettingsFile(None).edition({}))

W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"


def part(path, name="document"):
    with zipfile.ZipFile(path) as archive:
        return etree.fromstring(archive.read(f"word/{name}.xml"))


def written(rows, name="index-sla.docx"):
    write_document(clean_load(rows), name, Path(name))
    return docx.Document(name)


@pytest.mark.thorough
@pytest.mark.parametrize("name", DOCUMENTS)
def test_the_documents_are_valid(example_site, name):
    assert schema_errors(example_site / "downloads" / name) == []


@pytest.mark.parametrize("name", DOCUMENTS)
def test_all_text_has_a_named_style_with_four_font_slots_and_links_lead_somewhere(example_site, name):
    path = example_site / "downloads" / name
    styles = {style.get(f"{W}styleId"): style for style in part(path, "styles").iter(f"{W}style")}
    body = part(path)
    assert all(p.find(f"{W}pPr/{W}pStyle").get(f"{W}val") in styles for p in body.iter(f"{W}p"))
    for used in {r.find(f"{W}rPr/{W}rStyle").get(f"{W}val") for r in body.iterfind(f".//{W}r[{W}t]")}:
        base = styles[used].find(f"{W}basedOn")
        assert len(styles[used if base is None else base.get(f"{W}val")].find(f".//{W}rFonts").attrib) == 4
    assert {child.tag for found in body.iter(f"{W}rPr") for child in found} == {f"{W}rStyle", f"{W}lang"}
    anchors = {link.get(f"{W}anchor") for link in body.iter(f"{W}hyperlink")}
    assert anchors <= {mark.get(f"{W}name") for mark in body.iter(f"{W}bookmarkStart")}
    assert bool(anchors) == (name in ("index-sla.docx", "list-sla.docx"))


def test_the_index_is_laid_out_for_print():
    rows = f"A=рѣчь WH | B=рѣчь | {WORD}\n" + WORD.replace("E=", "E!=")
    document = written(rows)
    front, text = document.sections
    assert round(text.page_width.mm) == 210
    assert round(text.page_height.mm) == 297
    assert text._sectPr.find(f"{W}cols").get(f"{W}num") == "2"
    assert front._sectPr.find(f"{W}headerReference") is None
    fields = [
        code.text.strip() for margin in (text.header, text.footer) for code in margin._element.iter(f"{W}instrText")
    ]
    assert fields == ['STYLEREF "Headword Slavonic"', r'STYLEREF "Headword Slavonic" \l', "PAGE"]
    paragraphs = [(paragraph.style.name, paragraph.text) for paragraph in document.paragraphs]
    assert paragraphs[0] == ("Title", "Uchitel'noe evangelie")
    assert paragraphs[-3:] == [
        ("Heading Letter", "С"),
        ("Entry", "слово (2)"),
        ("Equivalent Level 0", "•\tλόγος (2): 1/5a4 » [рѣчьWH]; 1/5a42β"),
    ]
    listed = [text.partition("\t")[0] for style, text in paragraphs if style == "Front Sigla" and text]
    assert listed == ["S", "W", "H", "C", "»", "[ ]", "var", "2, 3", "β, γ", "1/5a4"]
    assert document.styles["Entry"].paragraph_format.keep_with_next
    fonts = [(run.text, run.style.font) for run in document.paragraphs[-1].runs]
    assert [text for text, font in fonts if font.superscript] == ["WH"]
    assert [text for text, font in fonts if font.subscript] == ["2", "β"]
    assert [text for text, font in fonts if font.bold and font.italic] == ["1/5a4"]


def test_a_span_cannot_break_at_its_hyphen():
    paragraph = written(WORD.replace("5a4", "5a4-5")).paragraphs[-1]
    assert paragraph.text.endswith("1/5a4-5")
    assert len(paragraph._p.xpath(".//w:noBreakHyphen")) == 1


def test_a_list_has_one_column_and_two_colours():
    document = written(WORD, "list-gre.docx")
    assert [section._sectPr.find(f"{W}cols") for section in document.sections] == [None]
    assert None is not document.styles["Slavonic"].font.color.rgb != document.styles["Greek"].font.color.rgb


def test_the_teams_own_typesetting():
    template = docx.Document()
    template.add_paragraph("Left over")
    template.styles.add_style("Entry", WD_STYLE_TYPE.PARAGRAPH).font.size = Pt(17)
    template.save("house.docx")  # python-docx's own is in the mode of Word 2010
    settings(
        "print: {page_size: 170x240, slavonic_font: CyrillicaOchrid10U, greek_font: A & B, letterforms: yes, template: house.docx}"
    )
    document = written(WORD.replace("слово", "чиѥ"))
    assert document.paragraphs[-2].text == "\ue20d\ue205\ue201 (1)"
    assert document.paragraphs[-2].style.font.size == Pt(17)
    assert [document.styles[name].font.name for name in ("Slavonic", "Greek")] == ["CyrillicaOchrid10U", "A & B"]
    assert round(document.sections[-1].page_width.mm) == 170
    assert document.settings.element.xpath(".//w:compatSetting/@w:val") == ["15"]
    assert "Left over" not in [paragraph.text for paragraph in document.paragraphs]


def test_a_missing_template_is_named():
    settings("print: {template: house.docx}")
    assert "house.docx: error missing-file" in run("docx", save(WORD), code=1).stderr
    assert not list(Path().glob("out/*"))


@pytest.mark.thorough
def test_libreoffice_prints_the_text_in_the_embedded_font(example_site, monkeypatch, tmp_path):
    # An installed Noto Serif would be taken in place of the embedded one.
    rejected = "<selectfont><rejectfont><glob>/usr/*/Noto*</glob></rejectfont></selectfont>"
    (tmp_path / "fonts.conf").write_text(
        f"<fontconfig><include>/etc/fonts/fonts.conf</include>{rejected}</fontconfig>", encoding="utf-8"
    )
    monkeypatch.setenv("FONTCONFIG_FILE", str(tmp_path / "fonts.conf"))

    def read(tool, *arguments):
        return subprocess.run([program(tool), *arguments], capture_output=True, encoding="utf-8", check=True).stdout

    names = ["index-sla.docx", "list-gre.docx", "atergo-sla.docx"]
    index, word_list, a_tergo = pdfs = libreoffice("pdf", *(example_site / "downloads" / name for name in names))
    title, sigla, *pages = read("pdftotext", "-raw", index, "-").split("\f")
    assert "An example edition" in title
    assert "Sigla and signs" in sigla
    assert all(text in "".join(pages) for text in ("ѥдиночѧдъ (3 + 1", "μονογενής", "≈", "→"))
    assert re.search("10/59a12[-\u2011]13", "".join(pages))
    assert "νομοθετεῖν/ꙁакона дати" in read("pdftotext", "-raw", word_list, "-")
    assert "(17) conj. и" in read("pdftotext", "-raw", a_tergo, "-")
    for pdf in pdfs:
        fonts = read("pdffonts", pdf).splitlines()[2:]
        assert fonts
        assert all("NotoSerif" in font and " yes " in font for font in fonts), fonts


@pytest.mark.thorough
def test_no_address_is_broken_at_the_end_of_a_line():
    rows = "\n\n".join(f"E=19/{folio}d18-19 | F=и | H=и | L=καί | M=καί" for folio in range(1, 140, 2))
    run("docx", save(rows), "--only", "index")
    (pdf,) = libreoffice("pdf", Path("out/index-sla.docx"))
    text = subprocess.run([program("pdftotext"), "-layout", pdf, "-"], capture_output=True, encoding="utf-8").stdout
    assert len(re.findall(r"19/\d+d18[-\u2011]19", text)) == 70
