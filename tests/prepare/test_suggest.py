"""Lemmas for forms that are spelled otherwise than in the finished tables."""

import pytest
from helpers import load

from ucheval.prepare.lemmas.suggest import GUESS, Suggester

PAIRS = ["бѣ бꙑти ἐστὶν εἰμί", "бѣ бꙑти ἦν εἰμί", "б҃же богъ θεέ θεός", "ѣко ꙗко ὑπὸ ὑπό", "едва ѥдъва ἔλεγεν λέγω"]


def suggest(language, word):
    rows = ("E=1/1a1 | F={} | H={} | L={} | M={}".format(*pair.split()) for pair in PAIRS)
    lexicon = load("\n".join(rows))[0]
    return Suggester(lexicon.phrases, lexicon.edition.languages[language]).suggest(word)


@pytest.mark.parametrize(
    ("language", "word", "lemma"),
    [("sla", "ꙗко", "ꙗко"), ("sla", "ѥдва", "ѥдъва"), ("gre", "ἔλεγε", "λέγω"), ("gre", "ὑφ’", "ὑπό")],
)
def test_another_spelling(language, word, lemma):
    assert suggest(language, word).lemma == lemma


def test_a_titlo_is_evidence():
    assert suggest("sla", "Б҃е")[:2] == ("богъ", GUESS)
    assert suggest("sla", "Бе").lemma == "бꙑти"
