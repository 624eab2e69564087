"""Another manuscript gives its words, in whichever way it was typed."""

from pathlib import Path

import pytest
from helpers import packed

from tests.prepare.test_tei_transcriptions import tei
from tests.prepare.test_transcription import EDITION, NOTED, NOTES, column, document, p
from ucheval.prepare.manuscript_text import read_manuscript
from ucheval.system.problems import UchevalError


def read(text):
    Path("W.txt").write_text(text, encoding="utf-8")
    return read_manuscript(Path("W.txt"), EDITION)


@pytest.mark.parametrize(
    "text",
    [
        "отъ бога · слово.",
        "12r29 отъ бо-\n12v1 га слово",
        "л. 12\nотъ бо -\n\nл. 12 об.\n5 га слово",
        "1 отъ бо[12v]га 2 «слово»",
        "отъ бо|га (л. 12 об.) слово(!)",
        "3отъ бога,слово¹ (Ин 1:1)",
        "Слово осмо\n[f. 12r]\nотъ бога\n\n7\nслово",
    ],
)
def test_addresses_numbers_and_punctuation_are_no_words(text):
    assert read(text).words == ["отъ", "бога", "слово"]


def test_words_stay_as_they_are_spelled():
    words = ["б҃ъ", "ч’то", "вам’", "сло[во]", "б(ог)ъ", "сл[…]во", "ѡⷮ", "҂а҃"]
    assert read(" ".join(words)).words == words


def test_what_is_not_taken_is_told():
    told = " ".join(problem.cause for problem in read("Заглавие\n12r\nотъ бога 14 vacat слово").problems)
    assert "Заглавие" in told
    assert "14" in told
    assert "vacat" in told


def test_word_tables_and_paragraphs():
    for body in (column(p("бо-") + p("га") + p(NOTED)), p("бо-") + p("га") + p(NOTED)):
        packed(document(body, **NOTES), "W.docx")
        found = read_manuscript(Path("W.docx"), EDITION)
        assert found.words == ["бога", "а", "б"]
        assert "Footnote" in found.problems[0].cause


def test_tei_needs_no_address_and_gives_the_named_witness():
    path = tei(
        '<p>бо <lb break="no"/>га<pb n="?"/><del>и</del> <choice><sic>слоо</sic><corr>слово</corr></choice> '
        '<app><lem>бѣ</lem><rdg wit="#W">бꙑстъ</rdg></app></p>'
    )
    assert read_manuscript(path, EDITION).words == ["бога", "слоо", "бѣ"]
    assert read_manuscript(path, EDITION, "W").words == ["бога", "слоо", "бꙑстъ"]


def test_a_long_text_is_read():
    assert len(read("искони бѣ слово " * 12_000).words) == 36_000


@pytest.mark.parametrize("text", ["", "ἐν ἀρχῇ ἦν ὁ λόγος"])
def test_a_text_that_is_not_the_translation_is_refused(text):
    with pytest.raises(UchevalError, match=r"no text|not in \w+ letters"):
        read(text)
