"""What a Word document shows is read or set aside in the notes; what it does not show is not text."""

import random
from pathlib import Path

import pytest
from helpers import cells, damage, findings, packed, run, schema_errors, seeds, shared, trials

from tests.helpers import parts_of
from ucheval.office.document import document_parts
from ucheval.prepare.extract import read_documents
from ucheval.settings.file import SettingsFile
from ucheval.system.problems import UchevalError

OPEN_XML = "http://schemas.openxmlformats.org"
NAMES = (
    f'xmlns="{OPEN_XML}/wordprocessingml/2006/main" xmlns:w="{OPEN_XML}/wordprocessingml/2006/main" '
    f'xmlns:mc="{OPEN_XML}/markup-compatibility/2006" xmlns:w14="http://schemas.microsoft.com/office/word/2010/wordml" '
    'xmlns:w15="http://schemas.microsoft.com/office/word/2012/wordml"'
)
EDITION = SettingsFile(None).edition({})


def r(text, properties=""):
    return f"<r><rPr>{properties}</rPr><t>{text}</t></r>"


def p(text="", properties=""):
    return f"<p><pPr>{properties}</pPr>{text if '<' in text else r(text)}</p>"


def tc(text, properties=""):
    return f"<tc><tcPr>{properties}</tcPr>{text if '<p>' in text else p(text)}</tc>"


def tr(*texts, properties=""):
    return f"<tr><trPr>{properties}</trPr>{''.join(text if text.startswith(('<tc>', '<sdt>')) else tc(text) for text in texts)}</tr>"


def column(text, numbers="1", label="2b", corner="", row=""):
    return f"<tbl>{tr(label, corner, properties=row)}{tr(numbers, text, properties=row)}</tbl>"


def commented(text, *keys):
    starts, ends = ("".join(f'<commentRange{side} w:id="{key}"/>' for key in keys) for side in ("Start", "End"))
    return starts + text + ends


def document(body, **others):
    def relations(targets):
        listed = (
            f'<Relationship Id="{kind}" Type="{OPEN_XML}/officeDocument/2006/relationships/{kind}" Target="{to}"/>'
            for kind, to in targets.items()
        )
        return f'<Relationships xmlns="{OPEN_XML}/package/2006/relationships">{"".join(listed)}</Relationships>'

    return {
        "_rels/.rels": relations({"officeDocument": "word/document.xml"}),
        "word/_rels/document.xml.rels": relations({kind: f"{kind}.xml" for kind in others}),
        "word/document.xml": f"<document {NAMES}><body>{body}</body></document>",
    } | {f"word/{kind}.xml": f"<{kind} {NAMES}>{xml}</{kind}>" for kind, xml in others.items()}


def extracted(parts):
    return read_documents([packed(parts, "01.docx")], None, None, False, EDITION)[0]


def rows(parts):
    return [" | ".join(filter(None, [w.address[3:], w.text, w.variants, *w.notes])) for w in extracted(parts).words]


def style(kind, name, inner):
    return f'<style w:type="{kind}" w:styleId="{name}">{inner}</style>'


STYLES = (
    style("character", "Gone", "<rPr><vanish/></rPr>")
    + style("character", "Heir", '<basedOn w:val="Gone"/>')
    + style("paragraph", "Old", "<rPr><strike/></rPr>")
    + style("paragraph", "Line", '<pPr><numPr><numId w:val="1"/></numPr></pPr>')
)
LISTS = (
    '<abstractNum w:abstractNumId="0"><lvl w:ilvl="0"><start w:val="14"/></lvl></abstractNum>'
    '<num w:numId="1"><abstractNumId w:val="0"/></num>'
    '<num w:numId="2"><abstractNumId w:val="0"/><lvlOverride w:ilvl="0"><startOverride w:val="3"/></lvlOverride></num>'
)
NUMBERED, RESTARTED = (f'<numPr><numId w:val="{number}"/></numPr>' for number in (1, 2))
BOX = f"<txbxContent>{p('глосса')}</txbxContent>"
NOTED = r("а") + '<r><footnoteReference w:id="1"/></r>' + r(" б") + '<r><endnoteReference w:id="1"/></r>'
NOTES = {
    "footnotes": f'<footnote w:id="1">{p("и H")}</footnote>',
    "endnotes": f'<endnote w:id="1">{p("=не W")}</endnote>',
}
THREAD = {
    "comments": f'<comment w:id="0"><p w14:paraId="A">{r("и H")}</p></comment><comment w:id="1"><p w14:paraId="B">{r("Да")}</p></comment>',
    "commentsExtended": '<w15:commentEx w15:paraId="B" w15:paraIdParent="A"/>',
}


@pytest.mark.parametrize(
    "body",
    [
        *(column(r("а ") + r("не ", way) + r("б")) for way in ("<vanish/>", "<strike/>", "<dstrike/>")),
        *(column(r("а ") + r("не ", f'<rStyle w:val="{name}"/>') + r("б")) for name in ("Gone", "Heir")),
        column(r("а") + r(" не ", "<strike/>") + r("б")),
        column(r("а ") + "<del><r><delText>не </delText></r></del>" + r("б")),
        column(p(r("не ") + r("а б", '<strike w:val="0"/>'), '<pStyle w:val="Old"/>')),
        column(p(r("не", "<vanish/>"), "<rPr><vanish/></rPr>") + p("а б")),
        column("а б") + column("не", row="<del/>"),
        column("а б") + column("не", row="<hidden/>"),
        column("а б") + f"<tbl>{tr(r('не', '<strike/>'))}</tbl>",
    ],
)
def test_struck_hidden_and_deleted_text_is_not_text_and_is_told(body):
    parts = document(body, styles=STYLES)
    assert rows(parts) == ["2b01 | а", "2b01 | б"]
    assert [(found.code, "не" in found.cause) for found in extracted(parts).problems] == [("struck-out", True)]


@pytest.mark.parametrize(
    ("parts", "expected"),
    [
        (document(column(NOTED), **NOTES), ["2b01 | а | и H", "2b01 | б | =не W"]),
        (
            document(
                column(r("а") + '<r><footnoteReference w:customMarkFollows="1" w:id="1"/></r>' + r("*") + r(" б")),
                **NOTES,
            ),
            ["2b01 | а | и H", "2b01 | б"],
        ),
        (
            document(
                column(
                    r("а б")
                    + f"<r><mc:AlternateContent><mc:Choice><drawing>{BOX}</drawing></mc:Choice><mc:Fallback><pict>{BOX}</pict></mc:Fallback></mc:AlternateContent></r>"
                )
            ),
            ["2b01 | а", "2b01 | б | глосса"],
        ),
        (
            document(column(f"<r><ruby><rt>{r('с')}</rt><rubyBase>{r('гь')}</rubyBase></ruby></r>{r(' б')}")),
            ["2b01 | гь | с", "2b01 | б"],
        ),
        (document(column(commented(r("а"), 0, 1) + r(" б")), **THREAD), ["2b01 | а | и H | Да", "2b01 | б"]),
        (
            document(p("Заглавие") + column("а") + p("Лист") + column("б", label="2c") + p("Край")),
            ["2b01 | а | Заглавие", "2c01 | б | Лист | Край"],
        ),
        (document(column("а", corner="празно"), header=p("Слово 1"), footer=p("12")), ["2b01 | а | Слово 1 | празно"]),
        (
            document(column(p("а") + f"<tbl>{tr('x', 'y')}</tbl>" + p("<r><drawing/></r>"))),
            ["2b01 | а | x y | [picture]"],
        ),
    ],
    ids=["notes", "own mark", "text box", "ruby", "reply", "paragraphs", "margins", "inner table"],
)
def test_what_stands_beside_the_text_goes_to_its_words_notes(parts, expected):
    assert rows(parts) == expected
    code = "footnote-variants" if expected[0] == "2b01 | а | и H" else "unplaced-text"
    assert {found.code for found in extracted(parts).problems} == {code}


def test_the_variant_of_a_struck_word_does_not_pass_to_its_neighbour():
    parts = document(column(r("а ") + commented(r("не", "<strike/>"), 0) + r(" б")), **THREAD)
    first, second = extracted(parts).words
    assert first.variants == ""
    assert second.variants == ""
    assert first.notes == ["и H", "Да"]


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        (column(p("а") + p("б"), p("", NUMBERED) * 2), "2b14 2b15"),
        (column(p("а", '<pStyle w:val="Line"/>') * 2, ""), "2b14 2b15"),
        (column("а", p("", NUMBERED)) + column("б", p("*", NUMBERED), "2c"), "2b14 2c15*"),
        (column("а", p("", NUMBERED)) + column(p("б") * 2, p("", RESTARTED) * 2, "2c"), "2b14 2c03 2c04"),
        (
            f"<sdt><sdtContent><tbl>{tr('2b', '')}<sdt><sdtContent>{tr('7', '<sdt><sdtContent>' + tc('а') + '</sdtContent></sdt>')}</sdtContent></sdt></tbl></sdtContent></sdt>",
            "2b07",
        ),
        (
            column(r("а") + f"<sdt><sdtPr><showingPlcHdr/></sdtPr><sdtContent>{r(' Click here')}</sdtContent></sdt>"),
            "2b01",
        ),
        (f"<tbl>{tr('2a', '', '2b', '')}{tr('1', p('а') * 2, '1', 'б')}</tbl>", "2a01 2a02 2b01"),
        (
            "<tbl>"
            + tr(*(tc(label, '<gridSpan w:val="2"/>') for label in ("2a", "2b")))
            + tr("1", "а", "5", "б")
            + "</tbl>",
            "2a01 2b05",
        ),
        (
            f"<tbl>{tr('2a', '', '2b', '')}{tr('1', 'а', '1', 'б')}{tr('2c', '', '', '')}{tr('1', 'в', '', '')}</tbl>",
            "2a01 2b01 2c01",
        ),
    ],
)
def test_line_numbers_and_layouts(body, expected):
    found = extracted(document(body, styles=STYLES, numbering=LISTS))
    assert " ".join(word.address[3:] for word in found.words) == expected
    assert found.problems == []


def test_notes_are_text_in_column_v_and_are_counted():
    packed(document(column(NOTED), **NOTES), "01.docx")
    assert "Footnotes and endnotes: 2 put in the notes, column V" in run("extract", "01.docx").stderr
    assert cells("01.xlsx", "FV", data_only=True) == [("а", "и H"), ("б", "=не W")]
    assert {code for _, code in findings(Path("01.xlsx"))} == {"no-lemma", "unconfirmed"}
    assert "ucheval extract" in run("check", "01.docx", code=1).stdout
    assert schema_errors("01.xlsx") == []


@pytest.mark.parametrize("seed", seeds(10))
def test_a_document_saved_in_another_way_reads_the_same(seed):
    chance = random.Random(seed)
    wrappers = [
        "{}",
        "<ins>{}</ins>",
        "<hyperlink>{}</hyperlink>",
        "<sdt><sdtContent>{}</sdtContent></sdt>",
        "{}<proofErr/>",
    ]
    runs = [
        chance.choice(wrappers).format(r(letter, chance.choice(["", "<b/>", '<vanish w:val="0"/>'])))
        for letter in "искони бѣ сло-"
    ]
    text = (
        chance.choice([p("{}") + p("во"), p("{}<r><br/></r>" + r("во"))]).replace(r("{}"), "{}").format("".join(runs))
    )
    parts = document(column(text))
    if chance.random() < 0.5:
        strict = (f"{OPEN_XML}/wordprocessingml/2006", "http://purl.oclc.org/ooxml/wordprocessingml")
        parts = {name: xml.replace(*strict) for name, xml in parts.items()}
    parts = {chance.choice([name, name.upper(), name.title()]): xml for name, xml in parts.items()}
    assert rows(parts) == ["2b01 | искони", "2b01 | бѣ", "2b01 | слово"]


@pytest.mark.parametrize(
    ("name", "data", "kind"),
    [
        ("05.xml", '<?xml version="1.0"?>\n<TEI><text>слово</text></TEI>'.encode("utf-8-sig"), "a TEI XML file"),
        ("05.xml", "<text>слово</text>".encode("utf-16"), "an XML file"),
        ("05.txt", "искони бѣ слово\r\n".encode(), "a plain text file"),
        ("05.txt", "<и>скони".encode("cp1251"), "a plain text file"),
        ("05.docx", "слово".encode("utf-16"), "a plain text file"),
        ("05.doc", b"{\\rtf1 slovo}", "an RTF file"),
        ("05.htm", b"<!DOCTYPE html><html></html>", "a web page"),
        ("05.pdf", b"%PDF-1.7\n\x00", "a PDF file"),
        ("05.odt", b"PK\x03\x04" + bytes(26) + b"mimetypeapplication/vnd.oasis.opendocument.text", "an OpenDocument file"),
    ],
)  # fmt: skip
def test_a_file_of_another_format_is_named_as_such(name, data, kind):
    Path(name).write_bytes(data)
    said = run("extract", name, code=1).stderr
    if "XML" in kind:
        assert "It has no TEI body." in said
    elif "plain text" in kind:
        assert "It has no address" in said
    else:
        assert f"It is {kind}, but a transcription is a .docx, .txt or TEI .xml file." in said
    with pytest.raises(UchevalError, match=f"It is {kind}, not a Word document"):
        document_parts(Path(name))


@pytest.mark.parametrize("data", [b"", b"PK\x03\x04\x14\x00", bytes(100)])
def test_a_document_that_was_not_fully_saved_is_called_damaged(data):
    Path("05.docx").write_bytes(data)
    assert "It is damaged" in run("extract", "05.docx", code=1).stderr


@pytest.mark.parametrize("times", trials(80, 400))
def test_damaged_parts_give_a_finding(times):
    body = column(
        p(commented(NOTED, 0, 1) + '<r><sym w:char="F041"/></r>', NUMBERED),
        tc(p("", RESTARTED), '<gridSpan w:val="1"/>'),
    )
    parts, chance, refusals = document(body, styles=STYLES, numbering=LISTS, **NOTES, **THREAD), random.Random(1), []
    for _ in range(times):
        try:
            assert extracted(damage(parts, chance)).words
        except UchevalError as error:
            refusals += error.problems
    assert len(refusals) > times / 8
    assert all(problem.file == "01.docx" and problem.remedy for problem in refusals)


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("reply", ["2b01 искони", "2b01 бѣ", "2b01 слово глаголъ H Проверих, така е"]),
        ("autonumber", ["2b14 искони", "2b15 слово"]),
        ("hidden", ["2b01 искони", "2b01 слово"]),
        ("footnote", ["2b01 слово глаголъ H", "2b01 свѣтъ"]),
        ("footnote-mark", ["2b01 слово глаголъ H", "2b01 свѣтъ"]),
        ("deleted-table", ["2b01 слово"]),
        ("strict", ["2b01 слово"]),
    ],
)
def test_the_files_from_the_field(name, expected):
    parts = parts_of(shared(f"field/01-{name}.docx"))
    assert [row.replace(" | ", " ") for row in rows(parts)] == expected


def test_a_space_before_the_hyphen_does_not_part_a_word():
    words = [row.split(" | ")[1] for row in rows(parts_of(shared("field/05-spaced-hyphen.docx")))]
    assert {"истіньнааго", "варіте"} <= {word.rstrip("·.,•") for word in words}
    assert "-" not in words
