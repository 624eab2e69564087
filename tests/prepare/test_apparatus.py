import random
from pathlib import Path

import pytest
from helpers import settings

from ucheval.prepare.variants.apparatus import read_apparatus
from ucheval.prepare.words import Word, spans_of_noted_readings
from ucheval.settings.file import SettingsFile


def words_of(text, *notes):
    """Each * in the text is the mark of the next note."""
    left, words = list(notes), []
    for typed in text.split():
        footnotes = [left.pop(0) for _ in range(typed.count("*"))]
        words.append(Word("04/2b01", text, typed.replace("*", ""), end=1, footnotes=footnotes))
    return words


def readings(text, note, edition):
    words = words_of(text, *note.split(" ¶ "))
    read_apparatus(words, edition)
    sigla = {}
    for span, reading in spans_of_noted_readings(words):
        replaced = " ".join(words[place].text for place in span)
        sigla.setdefault((span.start, f"{replaced}={reading.text}"), []).append(reading.witness)
    return "; ".join(f"{reading} {''.join(named)}" for (_, reading), named in sigla.items())


# These have a right answer, but cannot safely be told from notes that mean something else.
LEFT_TO_THE_EDITOR = ("W G H ad. же", "G ѡн же", "W G гл҃а/ше", "W глаго-ла", "G Ø")


def labelled(name):
    lines = Path(__file__).with_name(name).read_text(encoding="utf-8").splitlines()
    return [[part.strip() for part in line.split(" |")] for line in lines if not line.startswith("#")]


def edition_with(text=""):
    settings(text)
    return SettingsFile(Path("ucheval.yml")).edition({})


@pytest.fixture(scope="module")
def edition():
    return SettingsFile(None).edition({})


@pytest.mark.parametrize(
    ("text", "note", "expected"),
    labelled("apparatus_first.txt") + labelled("apparatus_second.txt") + labelled("apparatus_third.txt"),
)
def test_notes_as_philologists_write_them(text, note, expected, edition):
    assert readings(text, note, edition) == ("" if note in LEFT_TO_THE_EDITOR else expected)


@pytest.mark.parametrize(
    ("text", "note", "expected"),
    [
        ("бѣ слово** и", "W глаголъ ¶ G глаголъ", "слово=глаголъ WG"),
        ("бѣ слово** и", "W глаголъ ¶ W рѣчь, G глаголъ", "слово=глаголъ W"),
        ("бѣ* слово* и", "W om. ¶ W pr. же", "бѣ=же W"),
        ("бѣ** слово", "W бѣаше ¶ W pr. и", "бѣ=и бѣаше W"),
        ("бѣ** слово", "W add. же ¶ W pr. и", "бѣ=и бѣ + же W"),
        ("отъ* бога* и", "W add. же ¶ отъ бога] оу отьца W", "отъ=+ же W"),
        ("бѣ слово* и", "слов[о]у W", ""),
        ("и слово* бѣ", "[и] слово W", ""),
        ("и слово* и", "W om. и", ""),
        ("слово бо* бѣ", "W и G же", ""),
        ("слово бо* бѣ", "W \ue205 G же", "бо=и W; бо=же G"),
        ("\ue205 ре\ue20dе* \ue201моу", "W G пр\ue205глас\ue205", "ре\ue20dе=пригласи WG"),
        ("\ue205 ре\ue20dе* \ue201моу", "W G избледнели", ""),
        ("\ue205 ре\ue20dе* \ue201моу", "W л\ue205псва ему", "\ue201моу=om. W"),
        ("ходимъ спѣюще* и", "спѣюще] H с пѣниѥмь", "спѣюще=с пѣниѥмь H"),
        ("бѣ слово* и", "слово] G не е", ""),
        ("бѣ слово* и", "G избледняла", ""),
        ("же вьсѧкоую цѣлиши фараоша* мѧ", "W цѣлиши же фараоша", ""),
        ("иже ищеть слова* и", "W ищеть же слова", ""),
        ("тѧ сего ради* и", "W сего и", ""),
        ("чловѣкомъ бо* тьма", "W чловѣкѡмь", ""),
    ],
)
def test_notes_that_meet_and_notes_that_could_mislead(text, note, expected, edition):
    assert readings(text, note, edition) == expected


LATIN = "languages: {translation: latin, source: greek}\nwitnesses: {translation: [A, B, C, Pa]}"
CYRILLIC_SIGLA = "witnesses: {translation: [Зогр, Мар, Ас, В, Г]}"
ARMENIAN = "languages: {translation: armenian, source: greek}\nwitnesses: {translation: [A, B]}"
OWN_WORDS = "apparatus: {omitted: fehlt, remarks: [замаз*]}"


@pytest.mark.parametrize(
    ("typed", "text", "note", "expected"),
    [
        (LATIN, "erat verbum* et", "sermo B C", "verbum=sermo BC"),
        (LATIN, "erat verbum* et", "uerbum] sermo dei BPa : om. C.", "verbum=sermo dei BPa; verbum=om. C"),
        (LATIN, "erat verbum* et", "post verbum add. dei B", "verbum=+ dei B"),
        (LATIN, "venit ante* me", "post B", "ante=post B"),
        (LATIN, "orat pro nobis* et", "B pro vobis", "pro nobis=pro vobis B"),
        (LATIN, "erat verbum* et", "B sermo pro verbum", ""),
        (LATIN, "erat verbum* et", "verbum] in marg. B", ""),
        (LATIN, "erat verbum* et", "verbum] hic desinit B", ""),
        (LATIN, "erat verbum* et", "verbum] sermo D B", ""),
        (LATIN, "erat verbum* et", "B illegible", ""),
        (LATIN, "erat verbum* et", "B corr.", ""),
        (LATIN, "erat verbum* et", "Io 1:1 B", ""),
        (CYRILLIC_SIGLA, "бѣ слово* и", "Мар Ас глаголъ, Г om.", "слово=глаголъ MapAc; слово=om. Г"),
        (CYRILLIC_SIGLA, "бѣ слово* и", "Мариꙗ Г", "слово=Мариꙗ Г"),
        (CYRILLIC_SIGLA, "бѣ слово* и", "В Г липсва", ""),
        (ARMENIAN, "էր բանն* եւ", "բանն] բան B", "բանն=բան B"),
        (ARMENIAN, "էր բանն* եւ", "B damaged", ""),
        (OWN_WORDS, "бѣ слово* и", "fehlt W", "слово=om. W"),
        (OWN_WORDS, "бѣ слово* и", "W замазка", ""),
    ],
)
def test_other_editions(typed, text, note, expected):
    assert readings(text, note, edition_with(typed)) == expected


@pytest.mark.thorough
def test_no_jumble_of_an_apparatus_fails_or_gives_words_that_it_lacks(edition):
    pieces = "W G H S , ; : ] - … + ~ om. add. pr. post ante вм. в и до sic (!) . бѣ слово же глаголъ -во ↓ = Ø ( ) •"
    chance = random.Random(1)
    for _ in range(3000):
        note = chance.choice(["", " ", " "]).join(chance.choices(pieces.split(), k=chance.randint(1, 6)))
        words = words_of(chance.choice(["бѣ* слово же", "бѣ слово* же", "бѣ слово же*", "бѣ*"]), note)
        read_apparatus(words, edition)
        for _, reading in spans_of_noted_readings(words):
            assert reading.witness in note
            assert all(word in f"{note} бѣ слово же + (!) om." for word in reading.text.split()), note
