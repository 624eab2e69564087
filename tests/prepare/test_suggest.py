"""Lemmas for forms that are spelled otherwise than in the finished tables."""

from collections import Counter

import pytest
from helpers import SLAVONIC, load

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


@pytest.mark.parametrize(
    ("word", "lemma"), [("ѫзꙑкъ", "ѩзꙑкъ"), ("рѣшѫ", "рещи"), ("рекѧть", "рещи"), ("нѫ", "нъ"), ("нѭ", "и")]
)
def test_a_middle_bulgarian_copy_exchanges_the_yuses(word, lemma):
    listed = Counter([("ѩзꙑкъ", "ѩзꙑкъ"), ("рѣшѧ", "рещи"), ("рѣшити", "рѣшити"), ("рекѫтъ", "рещи"), ("нѭ", "и")])
    assert Suggester([], SLAVONIC, listed).suggest(word).lemma == lemma


def test_lists_that_spell_a_lemma_differently_do_not_split_its_entry():
    listed = Counter({("срьдьца", "срьдьце"): 5, ("сръдъцемь", "сръдъце"): 1})
    listed |= Counter({("диꙗвола", "диꙗволъ"): 5, ("диꙗволѫ", "диꙗволь"): 1})
    suggest = Suggester([], SLAVONIC, listed).suggest
    assert suggest("сръдъцемь").lemma == "срьдьце"
    assert suggest("диꙗволѫ").lemma == "диꙗволь"
