"""Spelling, another form, or another word."""

import pytest
from helpers import SLAVONIC, load

from ucheval.prepare.affinity import Token
from ucheval.prepare.teachers import Teachers
from ucheval.prepare.variants.likeness import differ_only_in_spelling, lemma_if_another_word
from ucheval.settings.language_file import shipped_language

SPELLINGS = """
ѥго=его Ꙇ=и ꙗко=ѣко ѿ=отъ аште=аще рѫка=роука ѩзꙑкъ=ꙗзыкь сѧ=се тъгда=тогда сѫчьць=сѫчецъ дьнь=день дⸯнь=день къто=кто
оубьѭтъ=оубиѭтъ въ=во нъ=но добраѥго=добраго добрааго=добраго новоуѥмоу=новомоу дѣлаѥтъ=дѣлаатъ бѣаше=бѣше знамениѥ=знаменье
безплътьнъ=бесплотенъ из=ис раздроушити=разроушити земи=земли иоанна=иоана аггелъ=ангелъ азъ=ꙗзъ благаꙗ=благаа
б҃ъ=богъ бг҃а=бога б҃оу=богоу г҃ь=господь г҃и=господи х҃ъ=христосъ і҃с=исоусъ ч҃къ=чл҃вкъ ст҃го=свѧтааго гл҃ѭ=глаголѭ
еⷤ=ѥже бываеⷮ=бꙑваѥтъ бꙑⷭ҇=бꙑстъ еⷭ҇=ѥстъ реⷱ҇=рече пртⷭ҇лъ=прѣстолъ ⰱⱁⰳⱏ=богъ
г҃=три в҃і=дъва_на_десѧте і҃в=дванадесѧте м҃=четꙑри_десѧти з҃=седмь р҃=съто т҃=три_съта і҃=десѧть
ꙗкоже=ꙗко_же не_брѣщи=небрѣщи боꙗшесѧ=боꙗаше_сѧ +_же=+_жє
"""
DIFFERENCES = """
рабъ=раба рабъ=рабомъ тъ=то градъ=граде тꙑ=ти мꙑ=ми не=ни же=бо и=а нашь=вашь ѥго=сего творитъ=сътворитъ
б҃ъ=братъ б҃а=богоу дх҃ъ=доухомъ ст҃ъ=сѫдъ в҃=три в҃і=дъва г҃=четꙑре к҃=дъва
и_искони=искони а_бо=бо_а +_же=же om.=Ø om.=омъ слово_+_же=слово_же
"""


def pairs(typed):
    return [pair.replace("_", " ").split("=") for pair in typed.split()]


@pytest.mark.parametrize(("first", "second"), pairs(SPELLINGS))
def test_a_spelling(first, second):
    assert differ_only_in_spelling(first, second, SLAVONIC)
    assert differ_only_in_spelling(second, first, SLAVONIC)


@pytest.mark.parametrize(("first", "second"), pairs(DIFFERENCES))
def test_more_than_spelling(first, second):
    assert not differ_only_in_spelling(first, second, SLAVONIC)
    assert not differ_only_in_spelling(second, first, SLAVONIC)


@pytest.mark.parametrize(
    ("language", "word", "spelling", "form"),
    [
        ("latin", "caelum", "celum", "caelo"),
        ("latin", "Iesus uidit", "Jhesus vidit", "Iesum uidit"),
        ("greek", "ἔλεγεν", "ελεγε", "ἔλεγον"),
        ("greek", "ἀλλὰ", "ἀλλ’", "ἄλλο"),
        ("gothic", "hlaifs", "hlaibs", "hlaiba"),
        ("armenian", "աւր", "օր", "աւուր"),
        ("coptic", "ⲉⲓⲱⲧ", "ⲓⲱⲧ", "ⲉⲓⲟⲧⲉ"),
    ],
)
def test_each_language_has_its_own_spellings(language, word, spelling, form):
    assert differ_only_in_spelling(word, spelling, shipped_language(language))
    assert not differ_only_in_spelling(word, form, shipped_language(language))


@pytest.mark.parametrize(
    ("word", "main", "is_another"),
    [
        ("рабомъ", Token("рабъ", "рабъ"), False),
        ("раба", Token("рабъ", ""), False),
        ("добраго", Token("добръ", "добръ"), False),
        ("идѫ", Token("идошѧ", "ити"), False),
        ("соботѫ", Token("сѫботѫ", "сѫбота"), False),
        ("рѣшѧ", Token("рече", "рещи"), False),
        ("глагола", Token("рече", "рещи"), True),
        ("сътворитъ", Token("творитъ", "творити"), True),
        ("отрокъ", Token("рабъ", ""), True),
    ],
)
def test_only_another_word_gets_a_lemma(word, main, is_another):
    lexicon, _ = load("E=1/5a4 | F=рѣшѧ | H=рещи\nF=глагола | H=глаголати")
    suggester = Teachers(list(lexicon.phrases)).suggester(SLAVONIC)
    assert (lemma_if_another_word(word, [main], suggester, SLAVONIC) is not None) == is_another
