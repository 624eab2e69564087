"""A transcription in TEI gives what the manuscript has, where it has it."""

from pathlib import Path

import pytest

from tests.prepare.test_transcription import EDITION
from ucheval.prepare.extract import read_documents
from ucheval.system.problems import UchevalError

START = '<pb n="12r"/><lb n="1"/>'
LONG = "искони бѣ слово и слово бѣ отъ бога, " * 5


def tei(body, header="", name="08.xml"):
    text = f'<TEI xmlns="http://www.tei-c.org/ns/1.0"><teiHeader>{header}</teiHeader><text><body>{body}</body></text></TEI>'
    Path(name).write_text(text, encoding="utf-8")
    return Path(name)


def read(body, header=""):
    return read_documents([tei(body, header)], None, None, True, EDITION)[0]


def notes(found):
    return [note for word in found.words for note in word.notes]


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ('<pb n="f. 12r"/><lb/>а<lb/>б<pb/><lb/>в<pb/><lb/>г', "12r01 а 12r02 б 12v01 в 13r01 г"),
        ('<pb n="12r"/>а<lb/>б<lb/><pb n="12v"/>в', "12r01 а 12r02 б 12v01 в"),
        ('<pb n="12r"/><lb/>а<lb n="5"/>б<lb/><lb/>в', "12r04 а 12r05 б 12r07 в"),
        ('<pb n="12r"/><cb/><lb/>а<cb/><lb/>б', "12ra01 а 12rb01 б"),
        ('<pb n="12r"/><lb/>а<cb/><lb/>б', "12ra01 а 12rb01 б"),
        ('<pb n="12r"/><cb n="1"/><lb/>а<cb n="b"/><lb/>б', "12ra01 а 12rb01 б"),
        ('<cb n="12ra"/><lb n="12ra7"/>а', "12ra07 а"),
        ('<pb n="441"/><cb n="441b"/>а <cb n="441c"/>б', "441b а 441c б"),
        ('<pb n="441"/><lb/>а', "441.01 а"),
        ('<pb n="12r"/><lg><l>а</l><l>б</l></lg>', "12r01 а 12r02 б"),
        ('<pb n="12r"/><l n="7"><lb/>а <lb/>б</l>', "12r01 а 12r02 б"),
        ('<l n="3">а</l><l>б</l>', "03 а 04 б"),
        (f'{START}бо\n  <pb n="12v" break="no"/>\n <lb break="no"/>га и', "12r01 бога 12v01 и"),
        (f'{START}бо-<lb break="no"/>га', "12r01 бога"),
        (f"{START}<w>бо<lb/>га</w><pc>.</pc><w>и</w>", "12r01 бога. 12r02 и"),
        (f"{START}а <del>б<lb/>в</del> г<note>и<lb/>и</note><lb/>д", "12r01 а 12r02 г 12r03 д"),
        (f'{START}сло<pb ed="#W" n="7v"/>во <lb edRef="#W"/>б<lb/>в', "12r01 слово 12r01 б 12r02 в"),
        ('<pb n="300"/><pb ed="#S" n="12r"/><lb ed="#S"/>а <lb/>б', "12r01 а 12r01 б"),
        ('<milestone unit="folio" n="12v"/><lb/>а', "12v01 а"),
        (f'{START}а<gap unit="line" quantity="3"/><lb n="5"/>б', "12r01 а[…] 12r05 б"),
        ('<head>Слово</head><pb n="12r"/><head><lb/>а</head><lb/>б', "12r01 а 12r02 б"),
        ('<pb n="12r"/><head>а</head><lb n="1"/>б', "12r00 а 12r01 б"),
    ],
)
def test_addresses(body, expected):
    assert " ".join(f"{word.address[3:]} {word.text}" for word in read(body).words) == expected


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ("<p>слово</p>", "It has no address"),
        ('<lb n="1"/>слово', "It has no address"),
        ("<pb/>слово", "has no number"),
        ('<pb n="12b"/>а<pb/>б', "has no number"),
        ('<pb n="xii"/>а', "is not understood"),
        ('<pb n="12"/><cb n="13a"/>а', "is not understood"),
        ('<pb n="12b"/><cb n="1"/>а', "is not understood"),
        (f'{START}а<lb n="2bis"/>б', "is not understood"),
        (f'{START}а<lb/>б<lb n="5"/>в', "by counting it is 3"),
        (f'{START}а<gap unit="line" quantity="3"/><lb/>б', "has no number"),
        (f'<pb n="12r"/><lb n="1"/>{LONG}<lb/>б', "too long"),
        (f"а{START}б", "before the first address"),
        ('<pb ed="#W" n="1r"/>а', "not those of the main witness"),
        (f'{START}<app><rdg wit="#W">а</rdg><rdg wit="#G">б</rdg></app>', "which of its readings"),
    ],
)
def test_what_is_in_doubt_is_refused(body, cause):
    with pytest.raises(UchevalError, match=cause):
        read(body)


@pytest.mark.parametrize(
    ("body", "words", "noted"),
    [
        ("<choice>\n<corr>слово</corr>\n<sic>слоо</sic></choice>", "слоо", ["corr: слово"]),
        ("<choice><expan>богъ</expan><abbr>б҃ъ</abbr></choice>", "б҃ъ", ["expan: богъ"]),
        ("<expan>б<ex>ог</ex>ъ</expan>", "б(ог)ъ", []),
        ("<expan>б<am>҃</am><ex>ог</ex>ъ</expan>", "б҃ъ", ["ex: ог"]),
        ('сло<supplied reason="lost">во бѣ</supplied>', "сло[во] [бѣ]", ["supplied: во бѣ"]),
        ('слово <supplied reason="omitted">бѣ</supplied>', "слово", ["supplied: бѣ"]),
        ("сл<unclear>о</unclear>во", "слово", ["unclear: о"]),
        ('сл<gap reason="illegible"/>во', "сл[…]во", ["gap: illegible"]),
        ("сл<subst>\n<del>а</del>\n<add>о</add>\n</subst>во", "слово", ["add: о"]),
        ("и <surplus>и</surplus>", "и и", ["surplus: и"]),
        ("<fw>в҃</fw>слово", "слово", ["в҃"]),
        ('о<hi rend="sup">т</hi> бога', "от бога", []),
    ],
)
def test_the_manuscripts_own_letters_are_quoted(body, words, noted):
    found = read(START + body)
    assert " ".join(word.text for word in found.words) == words
    assert notes(found) == noted


@pytest.mark.parametrize(
    ("entry", "rows", "noted"),
    [
        ('<app><lem>б</lem><rdg wit="#W #G">в</rdg></app>', ["б: в WG"], []),
        ('<app><lem>б в</lem><rdg wit="#W">г</rdg></app>', ["б: ↓", "в: г W"], []),
        ('<app><lem>б</lem><rdg wit="#W"/></app>', ["б: om. W"], []),
        ('<app><lem/><rdg wit="#W">же</rdg></app>', [": + же W"], []),
        ('<app><rdg wit="#W">в</rdg><rdg wit="#S">б</rdg></app>', ["б: в W"], []),
        ('<app><lem wit="#W">в</lem><rdg wit="#S">б</rdg></app>', ["б: в W"], []),
        ('<app><lem>б</lem><rdgGrp wit="#H"><rdg>в</rdg></rdgGrp></app>', ["б: в H"], []),
        ('сло<app><lem>во</lem><rdg wit="#W">ва</rdg></app>,', ["слово,: слова W"], []),
        ('<app><lem>бо<lb break="no"/>га</lem><rdg wit="#W">в</rdg></app>', ["бога: в W"], []),
        ('<app><lem><app><lem>б</lem><rdg wit="#G">в</rdg></app></lem><rdg wit="#W"/></app>', ["б: om. W  в G"], []),
        (
            '<app><lem>б</lem><rdg>и <app><rdg wit="#W">в</rdg><rdg wit="#G">г</rdg></app></rdg></app>',
            ["б: и в W  и г G"],
            [],
        ),
        ('<app><lem>б</lem><rdg wit="#vienna">в</rdg></app>', ["б: в W"], []),
        ('<app><lem>б</lem><rdg wit="#W #K">в</rdg></app>', ["б: в W"], ["в K"]),
        ('<app><lem>б</lem><rdg wit="#W">deest</rdg></app>', ["б: om. W"], []),
        ('<app><lem>б</lem><rdg wit="#W">illegible</rdg></app>', ["б: "], ["illegible W"]),
        ('<app><lem>б</lem><rdg wit="#W"><space/></rdg></app>', ["б: "], ["– W"]),
        ('<app><lem>б</lem><rdg wit="#W"><note>erased</note></rdg></app>', ["б: "], ["erased W"]),
        ('<app><lem>б</lem><rdg wit="#W" type="addition">же</rdg></app>', ["б: "], ["же W addition"]),
        ('б <app><rdg wit="#W">в</rdg></app>', ["б: "], ["в W"]),
    ],
)
def test_an_apparatus_gives_variants(entry, rows, noted):
    found = read(f"{START}а {entry} я", '<witness xml:id="vienna" n="W"/>')
    assert [f"{word.text}: {word.variants}" for word in found.words] == ["а: ", *rows, "я: "]
    assert notes(found) == noted


def test_a_stretch_of_running_text_ends_with_its_paragraph():
    found = read('<pb n="12r"/><head>слово</head><p>искони бѣ</p>')
    assert [word.line for word in found.words] == ["слово", "искони бѣ", "искони бѣ"]


def test_an_undeclared_witness_is_told_of():
    found = read(f'{START}<app><lem>б</lem><rdg wit="#K">в</rdg></app>')
    assert "The readings of K are only in the notes" in found.problems[0].cause


def test_a_witness_has_no_text_within_its_lacuna():
    edge = '<app><lem>{}</lem><rdg wit="#W"><{}/></rdg></app>'
    found = read(f"{START}а {edge.format('б', 'lacunaStart')} в {edge.format('г', 'lacunaEnd')} я")
    assert [word.variants for word in found.words] == ["", "Ø W", "Ø W", "Ø W", ""]
