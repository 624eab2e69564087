"""Lemmas from treebanks and word lists, and suggestions that give way to the editor."""

import hashlib
from pathlib import Path

import openpyxl
import pytest
from flask import Flask
from helpers import JOHN, JOHN_GREEK, ROOT, cells, findings, index, load, run, save, settings, shared, transcription

from benchmarks.suggestions import COPIES, convention_aside, known_pairs
from ucheval.desk.server import serving
from ucheval.prepare.lemmas.suggest import MADE_UP
from ucheval.prepare.teachers import Teachers, read_lists
from ucheval.settings.file import SettingsFile

CONLL = "1\tоучителю\tоучитель#1\tN\tNb\t_\t0\tsub\t_\t_\n2\tрече\tрещи\tV\tV-\t_\t0\tpred\t_\t_\n"
LISTS = {
    "a.conll": CONLL,
    "a.conllu": f"# text = x\n1-2\tоучителюрече\t_\t_\t_\t_\t_\t_\t_\t_\n{CONLL}3\t.\t.\tPUNCT\t_\t_\t2\tpunct\t_\t_\n",
    "a.xml": '<proiel><source><token form="оучителю" lemma="оучитель#1"/><token empty-token-sort="V"/><token form="рече" lemma="рещи"/></source></proiel>',
    "a.txt": "оучителю оучитель\nрече\tрещи\n",
    "a.csv": "лема;форма\nоучитель;оучителю\nрещи;рече\n",
}


def write(name, text):
    Path(name).parent.mkdir(exist_ok=True)
    Path(name).write_text(text, encoding="utf-8")
    return Path(name)


def suggester(rows="", language="sla"):
    edition = SettingsFile(Path("ucheval.yml") if Path("ucheval.yml").exists() else None).edition({})
    return Teachers(list(load(rows)[0].phrases) if rows else [], read_lists(edition)).suggester(
        edition.languages[language]
    )


@pytest.mark.parametrize("name", [*LISTS, "a.xlsx"])
def test_each_kind_of_list_teaches(name):
    path = write(name, LISTS[name]) if name in LISTS else save("A=оучителю | B=оучитель\nA=рече | B=рещи", name)
    said = run("extract", transcription("01.docx", "рече ѹчителю"), "--suggest-from", path).stderr
    assert cells("01.xlsx", "H") == [("рещи",), ("оучитель",)]
    forms = 3 if name == "a.conllu" else 2  # it has the two tokens as one written word too
    assert f"Taken as Slavonic: {forms} forms of 2 lemmas" in said


@pytest.mark.parametrize(
    ("name", "text", "said"),
    [
        ("a.conllu", CONLL + "\nрече рещи\n", "a.conllu:4: error lexicon “рече рещи” is not a number"),
        ("a.txt", "рече\nслово\n", "a.txt: error lexicon It has no form with a lemma"),
        ("a.csv", "рече;гл.\nслово;същ.\n", "a.csv: error lexicon It has no form with a lemma"),
        ("a.conllup", "# global.columns = ID FORM UPOS\n1\tрече\tV", "a.conllup:1: error lexicon It has no form"),
        ("a.xml", "<proiel>\n<token></proiel>", "a.xml:2: error lexicon It is not well-formed"),
        ("a.xml", "<TEI/>", "no form with a lemma"),
    ],
)
def test_a_bad_list_gets_its_line_and_cause(name, text, said):
    assert said in run("extract", transcription("01.docx", "рече"), "--suggest-from", write(name, text), code=1).stderr


def test_a_list_in_another_language_is_told():
    write("lexicons/a.txt", "qaþ qiþan")
    assert "in neither of the edition's languages" in run("extract", transcription("01.docx", "рече")).stderr


def test_the_editions_spelling_wins():
    write("lexicons/a.txt", "оучителю оучитель\nрече рещи\nзакона законъ\nноща нощь\nсего сь\nѥго и\nбѣ бѣгъ")
    own = ["ѹчителѣ ѹчитель", "рекъ решти", "ꙁемлѭ ꙁемлꙗ", "съ съ", "ѥмѹ и pron.", "бѣ бꙑти"]
    found = suggester("\n".join("E=1/1a1 | F={} | H={} | L=α | M=α".format(*pair.split(" ", 1)) for pair in own))
    words = ("оучителю", "рече", "закона", "ноща", "сего", "ѥго", "бѣ")
    assert [found.suggest(word).lemma for word in words] == [
        "ѹчитель",
        "решти",
        "ꙁаконъ",
        "ношть",
        "сь",
        "и pron.",
        "бꙑти",
    ]


@pytest.mark.parametrize(("word", "lemma"), [("роукоу", "рѫка"), ("ꙗзыкъ", "ѩзꙑкъ"), ("часть", "чѧсть"), ("пророкь", "пророкъ"), ("день", "дьнь"), ("б҃ца", "богородица")])  # fmt: skip
def test_later_copies(word, lemma):
    write("lexicons/a.txt", "рѫкѫ рѫка\nѩзꙑкъ ѩзꙑкъ\nчѧсть чѧсть\nпророкъ пророкъ\nдьнь дьнь")
    assert suggester().suggest(word).lemma == lemma


def test_greek_and_latin_work_as_installed():
    settings("languages: {translation: latin, source: greek}")
    greek, latin = suggester(language="gre"), suggester(language="lat")
    assert [greek.suggest(word).lemma for word in ("θήλεος", "Ἐποίησεν", "ἄνθρωπόν")] == ["θῆλυς", "ποιέω", "ἄνθρωπος"]
    assert [latin.suggest(word).lemma for word in ("dixerunt", "uerba", "hominesque")] == ["dico", "verbum", "homo"]
    assert greek.suggest("Ζορομπαβέλ")[:2] == ("Ζορομπαβέλ", MADE_UP)


def test_a_made_up_lemma_says_so_and_is_not_learnt():
    write("lexicons/a.conll", CONLL)
    run("extract", transcription("01.docx", "мѫчителю"))
    cell = openpyxl.load_workbook("01.xlsx").active["H1"]
    assert cell.value == "мѫчитель"
    assert "in no list" in cell.comment.text
    assert suggester(Path("01.xlsx")).suggest("мѫчителю").tier == MADE_UP


def test_align_without_a_source_suggests_the_lemmas_of_both_languages():
    write("lexicons/a.conll", CONLL)
    run("align", save("E=1/1a1 | F=рече | L=ἐποίησεν\nE=1/1a1 | F=же | H=же | L=om.\nE=1/1a2 | F=же"), "--write")
    assert cells("table.xlsx", "HLM") == [("рещи", "ἐποίησεν", "ποιέω"), ("же", "om.", None), ("же", None, None)]


def edited(path, **typed):
    book = openpyxl.load_workbook(path)
    for cell, text in typed.items():
        book.active[cell] = text
    return save(book, path)


@pytest.fixture
def aligned():
    write("lexicons/a.txt", "\n".join(f"{word} {word}" for word in JOHN.split()))
    write("sources/01.txt", JOHN_GREEK)
    run(
        "align",
        save("\n".join(f"E=1/1a{n} | F={word}" for n, word in enumerate(JOHN.split(), 1)), "01.xlsx"),
        "--write",
    )
    return Path("01.xlsx")


def test_what_is_typed_over_a_suggestion_is_confirmed_and_reaches_the_same_word(aligned):
    edited(aligned, H1="и conj.", M1="καί conj.")
    assert index(aligned).startswith("и conj. (1)\n  • καί conj. (1): 1/1a1")
    assert not [cell for cell, _ in findings(aligned) if cell in ("H1", "L1", "M1")]
    run("align", aligned, "--write")
    assert [cells(aligned, "HM")[row] for row in (0, 6)] == [("и conj.", "καί conj.")] * 2
    assert {"H7", "L7"} <= {cell for cell, code in findings(aligned) if code == "unconfirmed"}


def test_a_cleared_link_does_not_come_back(aligned):
    edited(aligned, L2=None)
    for _ in range(2):
        run("align", aligned, "--write")
        assert cells(aligned, "LM")[1] == (None, None)


def test_a_renamed_suggestion_is_still_one(aligned):
    before = findings(aligned)
    run("rename", "φῶς", "φάος", aligned, "--write")
    run("rename", "свѣтъ", "свѣтъ¹", aligned, "--write")
    assert cells(aligned, "HM")[1] == ("свѣтъ¹", "φάος")
    assert [found for found in findings(aligned) if found[1] == "unconfirmed"] == before


def test_the_lists_are_fetched_on_request_and_checked(monkeypatch):
    monkeypatch.setattr("ucheval.prepare.lemmas.download._PAUSES", (0, 0))
    monkeypatch.setenv("no_proxy", "*")
    files, asked = {"a.conll": CONLL}, []
    app = Flask("lists")
    app.add_url_rule("/torot/<name>", view_func=lambda name: (asked.append(name), files[name])[1])
    shipped = (ROOT / "ucheval/data/languages/slavonic.yml").read_text(encoding="utf-8").partition("lexicons:")[0]
    with serving(app, 0) as address:
        checksum = hashlib.sha256(CONLL.encode()).hexdigest()
        write(
            "own.yml",
            f"{shipped}lexicons: {{source: TOROT, licence: CC BY-NC-SA, address: '{address}', files: {{torot/a.conll: {checksum}}}}}",
        )
        settings("languages: {translation: own.yml, source: greek}")
        assert "CC BY-NC-SA" in run("lexicons").stdout
        assert asked == []
        files["a.conll"] = "another"
        assert "not the file that was expected" in run("lexicons", "--fetch", code=1).stderr
        files["a.conll"] = CONLL
        assert "Taken as Slavonic" in run("lexicons", "--fetch").stdout
    Path("lexicons/a.conll").unlink()
    assert (
        f"download {address}torot/a.conll yourself and put them into lexicons"
        in run("lexicons", "--fetch", code=1).stderr
    )


@pytest.mark.thorough
@pytest.mark.parametrize(
    ("text", "language", "copy", "least"),
    [("suprasliensis", "sla", "", 0.89), ("suprasliensis", "sla", "russian", 0.873), ("suprasliensis", "sla", "serbian", 0.83), ("lexicons/grc_ptnk-ud-dev.conllu", "gre", "", 0.925)],
)  # fmt: skip
def test_how_many_are_right_with_no_finished_table(text, language, copy, least):
    edition = SettingsFile(None).edition({})
    language, respelled = edition.languages[language], COPIES.get(copy, str)
    taught = Teachers([], read_lists(edition, shared("lexicons").glob("*.conll"))).suggester(language)
    pairs = known_pairs(shared(text), language)
    found = {pair: taught.suggest(respelled(pair[0])) for pair in pairs}
    right = {
        pair
        for pair, one in found.items()
        if one and convention_aside(one.lemma, language) == convention_aside(pair[1], language)
    }
    blue = {pair for pair, one in found.items() if one and one.is_sure}
    assert sum(map(pairs.get, right)) >= least * pairs.total()
    assert copy or sum(map(pairs.get, right & blue)) >= 0.97 * sum(map(pairs.get, blue))


def test_a_form_whose_ending_hardly_fits_a_known_lemma_gets_a_new_one():
    nouns = [f"{stem}аниѥмь {stem}аниѥ" for stem in ("пис", "дѣл", "послоуш", "въздꙑх", "оупъв", "жел", "поꙁн")]
    write("lexicons/a.txt", "\n".join([*nouns, "искааше искати"]))
    assert suggester().suggest("исканиѥмь").lemma == "исканиѥ"


def test_a_participle_is_known_with_any_of_its_long_endings():
    write("lexicons/a.txt", "текѫще тещи\nрѫкѫ рѫка")
    assert suggester().suggest("текѫштааго").lemma == "тещи"


@pytest.mark.parametrize(("word", "lemma"), [("сьвѣсть", "съвѣсть"), ("хоулникъ", "хоульникъ"), ("наоукъ", "наоукъ")])
def test_a_new_lemma_has_its_jers_as_a_dictionary_does(word, lemma):
    write("lexicons/a.txt", "градъ градъ\nкость кость")
    assert suggester().suggest(word).lemma == lemma


def test_a_homonym_that_never_changes_its_form_is_not_offered_for_another():
    write("lexicons/a.txt", "ѥмоу и\nрѫкѫ рѫка")
    rows = 5 * "E=1/1a1 | F=и | H=и conj.\n" + "F=ѥго | H=и pron."
    assert suggester(rows).suggest("ѥмоу").lemma == "и pron."


@pytest.mark.parametrize("word", ["боꙗще", "боꙗще сѧ"])
def test_a_verb_is_learnt_without_its_reflexive(word):
    assert suggester("E=1/1a1 | F=боꙗще сѧ | H=боꙗти сѧ").suggest(word).lemma == "боꙗти"
