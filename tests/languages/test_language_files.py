"""A language is one file."""

from itertools import permutations
from pathlib import Path

import pytest
from helpers import clean_load, findings, load, run, save, settings

import ucheval
from ucheval.export.wording import wording
from ucheval.settings.language_file import shipped_names

CZECH = "name: Old Czech\nkey: ces\ntag: cs\nalphabet: a b c č d e(ě) f g h ch i j k l m n o p r ř s š t u v y z ž\n"
ROWS = """
    E=1/1a1 | F=chléb | H=chléb | L=panem | M=panis
    E=1/1a1 | F=hora | H=hora | L=mons | M=mons
    E=1/1a2 | F=čas | H=čas | L=tempus | M=tempus
    E=1/1a2 | F=cěsta | H=cěsta | L=via | M=via
    E=1/1a2 | F=řekl. | H=řéci | L=dixit. | M=dico | N=pass."""


def own_language(text=CZECH, more=""):
    Path("czech.yml").write_text(text, encoding="utf-8")
    settings(f"title: Bible\nlanguages: {{translation: czech.yml, source: latin}}\n{more}")


def test_four_keys_are_enough():
    own_language()
    run("build", save(ROWS))
    dictionary = ucheval.load("table.xlsx")
    assert [entry.lemma for entry in dictionary.entries("old_czech")] == ["cěsta", "čas", "hora", "chléb", "řéci"]
    assert [entry.lemma for entry in dictionary.lookup("CHLEB")] == ["chléb"]
    assert len(list(Path("site/ces").glob("chleb-*/index.html"))) == 1
    assert "Old Czech–Latin" in Path("site/index.html").read_text(encoding="utf-8")
    assert Path("site/downloads/index-ces.docx").is_file()


def test_in_latin_letters_a_word_with_a_full_stop_is_a_word():
    own_language()
    lexicon = clean_load(ROWS)
    assert list(lexicon.text.reading("lat"))[1][1] == "tempus via dixit."
    assert lexicon.alignments[-1].source.labels == ("pass.",)


def test_in_latin_letters_only_declared_sigla_count():
    own_language(more="witnesses: {source: {V: Vulgate, A: Amiatinus}}")
    rows = "E=1/1a1 | F=hora | H=hora | L=mons | M=mons | Q=collis A | R=collis\nE=1/1a2 | F=čas | H=čas | L=et | M=et | Q=atque Z | R=atque"
    assert [words for _, words in load(rows)[0].text.reading("lat", "A")][:1] == ["collis"]
    assert ("Q2", "undeclared-siglum") in findings(rows)


def test_a_changed_file_is_not_answered_from_the_cache():
    own_language()
    assert next(iter(clean_load(ROWS).entries("ces"))) == "cěsta"
    own_language(CZECH.replace("c č", "č c"))
    assert next(iter(clean_load(Path("table.xlsx")).entries("ces"))) == "čas"


@pytest.mark.parametrize("key", ["source", "latin"])
def test_settings_take_the_role_or_the_name(key):
    own_language(more=f"witnesses:\n  {key}: {{V: Vulgate}}")
    assert load(ROWS)[0].edition.witnesses["lat"].main == "V"


@pytest.mark.parametrize("interface", ["en", "bg"])
def test_any_two_languages_can_be_paired(interface):
    for translation, source in permutations(shipped_names(), 2):
        settings(f"language: {interface}\nlanguages: {{translation: {translation}, source: {source}}}")
        edition = load("E=1/1a1 | F=om. | H=om. | L=om. | M=om.")[0].edition
        assert wording(edition)["directions"].keys() == edition.languages.keys()
        assert "{" not in wording(edition)["tagline"]


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("name: Syriac\nkey: syc\ntag: syc\nalphabet: ܐ ܒ ܓ", "czech.yml:4: error settings alphabet: Syriac is written from right"),
        (CZECH.replace("key: ces\n", ""), "key: The key is missing"),
        (CZECH.replace("ces", "text"), "czech.yml:2: error settings key: “text” is taken"),
        (CZECH.replace("ces", "lat"), "must differ"),
        (CZECH + "folding: {letters: [['(', x]]}", "czech.yml:5: error settings folding.letters"),
    ],
)  # fmt: skip
def test_a_wrong_file_gets_line_and_cause(text, said):
    own_language(text)
    done = run("docx", save(ROWS), code=1)
    assert said in done.stderr


@pytest.mark.parametrize(("name", "said"), [("hebrew", "right to left"), ("gotic", "gothic"), ("greek", "must differ")])
def test_a_language_that_cannot_be_had(name, said):
    settings(f"languages: {{translation: {name}, source: greek}}")
    assert said in run("docx", save(ROWS), code=1).stderr


def test_without_a_font_the_letters_are_named():
    settings("title: Mark\nlanguages: {translation: armenian, source: greek}")
    assert "missing-letter" in run("docx", save("E=1/1a1 | F=ասէ | H=ասել | L=λέγει | M=λέγω")).stderr
