"""TEI, JSON, CSV and the Python API."""

import csv
import json
import re
from pathlib import Path

import docx
import pytest
from helpers import EXAMPLE, WORD, run, save, shared
from lxml import etree

import ucheval

TEI = "{http://www.tei-c.org/ns/1.0}"
ID = "{http://www.w3.org/XML/1998/namespace}id"
VARIANT = f"A=рѣчь WH | B=рѣчь | {WORD.replace('E=', 'E!=')} | I=≈ | N=Gen."


def exported(rows, format_name):
    run("export", save(rows), "--format", format_name, "-o", "exported")
    return Path("exported")


def test_tei_is_valid_and_its_pointers_resolve(any_site):
    schema = etree.RelaxNG(etree.parse(shared("tei/lex-0-0.9.4.rng")))
    tree = etree.parse(any_site / "downloads" / "dictionary.xml")
    assert schema.validate(tree), schema.error_log[0]
    pointers = {
        name for element in tree.iter() for key in ("target", "corresp") for name in element.get(key, "").split()
    }
    assert pointers
    assert pointers <= {f"#{element.get(ID)}" for element in tree.iter()}


def test_tei_holds_words_and_no_notation(real_site):
    tree = etree.parse(real_site / "downloads" / "dictionary.xml")
    texts = [element.text for element in tree.iter(f"{TEI}orth", f"{TEI}quote")]
    assert len(texts) > 1000
    assert [text for text in texts if not text or re.search(r"[→&+Øₓ≈≠#↓=]|[a-z]\.", text)] == []
    assert {ref.getparent().tag for ref in tree.iter(f"{TEI}ref")} == {f"{TEI}xr"}
    assert {("pos", "conj."), ("case", "Gen."), ("government", "+ Acc.")} <= {
        (g.get("type"), g.text) for g in tree.iter(f"{TEI}gram")
    }


def test_tei_entry():
    entry = etree.parse(exported(VARIANT, "tei")).find(f".//{TEI}entry[{TEI}form][2]")
    assert entry.findtext(f"{TEI}form/{TEI}orth") == "слово"
    equivalent = entry.find(f"{TEI}sense/{TEI}cit")
    assert [equivalent.findtext(f".//{TEI}{name}") for name in ("lbl", "orth", "gram")] == ["≈", "λόγος", "Gen."]
    place, other = equivalent.find(f".//{TEI}bibl"), equivalent.find(f"{TEI}cit/{TEI}xr")
    assert place.text == "1/5a4"
    assert place.get("corresp") == "#sla.S #gre.C"
    assert place.get("type") == "biblical"
    assert other.findtext(f"{TEI}ref") == "рѣчь"
    assert other.get("corresp") == "#sla.W #sla.H"


def _count(text):
    main, variant = re.fullmatch(r"(?:(\d+)(?: \+ |$))?(?:(\d+)var)?", text).groups("0")
    return int(main), int(variant)


def test_json_tei_site_and_docx_agree_on_every_count(any_site):
    downloads = any_site / "downloads"
    data = json.loads((downloads / "dictionary.json").read_text(encoding="utf-8"))
    tei = {
        entry.get(ID): entry.findtext(f"{TEI}usg")
        for entry in etree.parse(downloads / "dictionary.xml").iter(f"{TEI}entry")
    }
    for name, entries in data["entries"].items():
        body = docx.Document(downloads / f"index-{name[:3]}.docx").element.body
        printed = [paragraph.text for paragraph in body.xpath("w:p[w:pPr/w:pStyle/@w:val='Entry']")]
        for entry, headword in zip(entries, printed, strict=True):
            count = (entry["count"]["main"], entry["count"]["variant"])
            page = (any_site / entry["url"] / "index.html").read_text(encoding="utf-8")
            on_site = re.sub("<[^>]*>", "", re.search('<span class="h0">(.*)', page)[1])
            assert on_site == headword
            assert _count(headword.removeprefix(f"{entry['lemma']} (")[:-1]) == count
            assert tei.pop(entry["url"].split("/")[1]) == "{}+{}".format(*count)
    assert not tei


def test_json_shape():
    data = json.loads(exported(VARIANT, "json").read_text(encoding="utf-8"))
    assert " ".join(data) == "format version title credits licence edition doi url witnesses entries alignments usages"
    assert data["version"] == 1
    entry, one = data["entries"]["slavonic"][1], {"main": 1, "variant": 0}
    equivalent = {"relation": "≈", "lemmas": ["λόγος"], "sublemmas": ["Gen."], "count": one, "alignments": [0]}
    senses = [{"sublemmas": [], "count": one, "equivalents": [equivalent]}]
    undescribed = {"part_of_speech": "", "meaning": "", "note": "", "see_also": [], "formerly": []}
    assert (
        entry
        == {"id": entry["id"], "lemma": "слово", "url": f"sla/{entry['id']}/", "count": one, "senses": senses}
        | undescribed
    )
    assert data["alignments"][0] == {
        "address": "1/5a4",
        "quotation": True,
        "slavonic": 0,
        "greek": 1,
        "alternatives": [2],
    }
    assert data["usages"][2] == {
        "language": "slavonic", "variant": True, "sigla": ["W", "H"], "spellings": [{"words": "рѣчь", "sigla": ["W", "H"]}],
        "lemmas": ["рѣчь"], "sublemmas": [], "repetitions": [1], "relation": "",
    }  # fmt: skip


def test_csv():
    path = exported(f"{VARIANT}\nE=554.20 | F=+ и | H==SUM(A1) | L=@α | M=-α", "csv")
    assert path.read_bytes().startswith(b"\xef\xbb\xbf")
    with path.open(encoding="utf-8-sig", newline="") as file:
        header, guarded, _, variant = csv.reader(file)
    sides = [
        f"{side}_{field}"
        for side in ("slavonic", "greek")
        for field in ("words", "lemmas", "sublemmas", "sigla", "variant", "repetition")
    ]
    assert header == ["workbook", "row", "address", "quotation", "relation", *sides]
    assert ",".join(variant) == "table.xlsx,1,1/5a4,1,,рѣчь,рѣчь,,WH,1,1,λόγος,λόγος,Gen.,C,0,1"
    assert [cell for cell in guarded if cell.startswith("'")] == ["'554.20", "'+ и", "'=SUM(A1)", "'@α", "'-α"]


def test_api():
    dictionary = ucheval.load(EXAMPLE)
    assert dictionary.title == "An example edition"
    assert [entry.lemma for entry in dictionary.lookup("εἷς")] == ["εἷς", "εἰς"]
    (entry,) = dictionary.lookup("ΝΟΜΟΘΕΤΕΩ")
    assert entry in dictionary.entries("greek")
    assert entry.language == "greek"
    assert entry.count == 1
    assert entry.variant_count == 0
    assert entry.url == f"gre/{entry.id}/"
    assert entry.text == "νομοθετέω (1)\n  • ꙁаконъ дати → ꙁаконъ & дати (1): 10/59a12-13\n"
    place = ucheval.Attestation(
        "10/59a12-13", "νομοθετεῖν", ("C",), "ꙁакона дати", ("S",), False, "01-worked-cases.xlsx", 12
    )
    assert entry.equivalents == (
        ucheval.Equivalent("ꙁаконъ дати → ꙁаконъ & дати", ("ꙁаконъ", "дати"), "", (), 1, 0, (place,)),
    )
    assert dictionary.lookup("nothing") == []


def test_api_raises_where_an_entry_would_be_lost():
    table = save(f"{WORD}\n" + WORD.replace("1/5a4", "what?"))
    with pytest.raises(ucheval.UchevalError) as raised:
        ucheval.load(table)
    assert [(problem.cell, problem.code) for problem in raised.value.problems] == [("E2", "bad-address")]
    assert ucheval.load(table, keep_going=True).problems == raised.value.problems
