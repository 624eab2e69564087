"""Order, folding and encodings."""

from pathlib import Path

import pytest
from helpers import GREEK, SLAVONIC, WORD, findings, load, settings

from ucheval.script.decode import decode
from ucheval.settings.file import SettingsFile
from ucheval.system.problems import UchevalError

ALPHABETS = SettingsFile(None).edition({}).alphabets


@pytest.mark.parametrize(
    ("language", "ordered"),
    [
        ("sla", "[богъ], вода, врагъ, в(ь)сь, -жде, ива, и(же)"),
        ("sla", "и, и², и¹⁰, ива"),
        ("sla", "миръ 2, миръ 10, радъ II, радъ IX, радъ X"),
        ("sla", "градъ, ᲁаръ, добро, тьма, ᲂучити, хлѣбъ"),
        ("gre", "ῥῆμα, ϲοφία, σῶμα, τόπος"),
    ],
)
def test_order(language, ordered):
    keys = list(map(ALPHABETS[language].key, ordered.split(", ")))
    assert keys == sorted(set(keys))


@pytest.mark.parametrize(
    ("language", "lemma", "letter"),
    [
        ("sla", "мати1", "и"),
        ("sla", "пити¹", "и"),
        ("sla", "миръ 2", "ъ"),
        ("sla", "прѣ-", "ѣ"),
        ("gre", "οὕτω(ς)", "σ"),
    ],
)
def test_a_tergo_goes_by_the_last_letter(language, lemma, letter):
    assert ALPHABETS[language].letter(ALPHABETS[language].a_tergo_key(lemma)) == letter


@pytest.mark.parametrize(
    ("shaped", "plain"), [("ᲁаръ", "даръ"), ("λόγοϲ", "λόγος"), ("в(ь)сь", "вьсь"), ("прѣ-", "прѣ")]
)
def test_search_passes_over_shapes_and_brackets(shaped, plain):
    fold = (GREEK if plain == "λόγος" else SLAVONIC).fold
    assert fold(shaped) == fold(plain)


@pytest.mark.parametrize(
    ("text", "code_page"),
    [
        *((text, 1251) for text in ("Учително евангелие", "Москва, ГИМ", "Речник")),
        *((text, 1252) for text in ("Österreich", "Bibliothèque nationale, Université", "München")),
        *((text, 1253) for text in ("Αθήνα, Εθνική Βιβλιοθήκη", "Λεξικό", "Μονή Βατοπεδίου")),
    ],
)
def test_code_pages_are_told_apart_and_named(text, code_page):
    read, (note,) = decode("ucheval.yml", f"title: {text}".encode(f"cp{code_page}"))
    assert read == f"title: {text}"
    assert f"Windows-{code_page}" in note.cause


def test_text_that_makes_sense_in_no_code_page_is_refused():
    with pytest.raises(UchevalError, match="not UTF-8"):
        decode("ucheval.yml", b"title: \x81\x98\xd2\xff")


def test_settings_tell_their_encoding_and_take_a_language_in_capitals():
    Path("ucheval.yml").write_bytes("title: Österreich".encode("cp1252"))
    assert findings(WORD) == [("", "encoding"), *[("1", "default-witnesses")] * 2]
    settings("language: BG")
    assert load(WORD)[0].edition.interface == "bg"
