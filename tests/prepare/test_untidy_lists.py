"""Lists as people have them: what a file holds is used, or the user is told that it was not."""

import shutil
from pathlib import Path

import openpyxl
import pytest
from helpers import cells, run, save, settings, shared
from openpyxl.styles import Font

from ucheval.prepare.lemmas.word_lists import is_word_list, pairs_in
from ucheval.prepare.teachers import Teachers, read_lists
from ucheval.settings.file import SettingsFile
from ucheval.system.problems import UchevalError

PAIRS = [("рече", "рещи"), ("словесе", "слово"), ("бѣ", "бꙑти"), ("сꙑноу", "сꙑнъ"), ("женѣ", "жена")]


def lines(pattern):
    return "".join(pattern.format(form=form, lemma=lemma, n=n) + "\n" for n, (form, lemma) in enumerate(PAIRS, 1))


def edition():
    return SettingsFile(Path("ucheval.yml") if Path("ucheval.yml").exists() else None).edition({})


def written(text, name="a.csv", encoding="utf-8"):
    Path(name).parent.mkdir(exist_ok=True)
    Path(name).write_bytes(text.encode(encoding))
    return Path(name)


def book(*sheets):
    workbook = openpyxl.Workbook()
    workbook.remove(workbook.active)
    for number, rows in enumerate(sheets, 1):
        sheet = workbook.create_sheet(f"S{number}")
        for row in rows:
            sheet.append(row)
    return workbook


def pairs(path, language="sla"):
    return list(pairs_in(path, edition(), edition().languages[language]))


def told(*paths):
    return "\n".join(map(str, Teachers(lists=read_lists(edition(), paths)).notes_on_lists))


TEXTS = {
    "third column": "форма;част на речта;лема\n" + lines("{form};същ.;{lemma}"),
    "third column, no heading": lines("{form};глагол;{lemma}"),
    "lemma first": lines("{lemma}\t{form}\tN;GEN;SG"),
    "a heading that we lack": "Заглавка;Изписване\n" + lines("{lemma};{form}"),
    "one heading that we know": "Lemma;Beleg\n" + lines("{lemma};{form}"),
    "headings with remarks": "Lemma (norm.),Word_Form\n" + lines("{lemma},{form}"),
    "numbered": lines("{n},{form},{lemma},{n}"),
    "numbered and wide": "no\tlemma\ta\tb\tc\td\tform\n" + lines("{n}\t{lemma}\t\t\t\t\t{form}"),
    "a title": "Списък на формите\n\n" + lines("{form} {lemma}"),
    "a title with a comma": "Форми, по азбучен ред\nформа;лема\n" + lines("{form};{lemma}"),
    "a repeated heading": lines("form,lemma\n{form},{lemma}"),
    "quoted": lines('"{form}", "{lemma}", "a, b; c"'),
    "a meaning of two lines": lines('{form},{lemma},"едно\nдруго,трето"'),
    "a lone quotation mark": '"\t"\n"а\n' + lines("{form}\t{lemma}"),
    "Excel's separator": "sep=|\n" + lines("{form}|{lemma}") + "||\n",
    "tags after spaces": lines("{form} {lemma} V"),
    "dashes": lines("{form} – {lemma}"),
    "arrows": lines("{form}->{lemma}"),
    "a Markdown table": "| form | lemma |\n|---|---|\n" + lines("| {form} | **{lemma}** |"),
    "a web page's markup": lines("<b>{form}</b>&nbsp;\t{lemma}"),
    "old Mac line ends": lines("{form} {lemma}").replace("\n", "\r"),
    "CoNLL-U Plus": "# global.columns = LEMMA NORM FORM\n" + lines("{lemma}\tx\t{form}"),
}


@pytest.mark.parametrize("trait", TEXTS)
def test_the_forms_and_lemmas_are_found(trait):
    assert pairs(written(TEXTS[trait])) == PAIRS


@pytest.mark.parametrize("encoding", ["utf-16", "utf-16-le", "utf-8-sig"])
def test_any_unicode_is_read(encoding):
    assert pairs(written(lines("{form}\t{lemma}"), encoding=encoding)) == PAIRS


def test_a_code_page_is_told():
    assert "Windows-1251" in told(written("рече;рещи\nслова;слово\n", encoding="cp1251"))


def test_the_headings_words_may_be_the_lists_own():
    assert pairs(written("слово слово\nформа форма\n")) == [("слово", "слово"), ("форма", "форма")]


def test_a_list_of_irregular_forms_has_the_form_first():
    assert pairs(written("ѥго и\nмене азъ\nѥмоу и pron.\n")) == [("ѥго", "и"), ("мене", "азъ"), ("ѥмоу", "и pron.")]


def test_a_cell_may_have_several_forms():
    assert pairs(written("лема;форми\nрещи;рече, рекъ\n")) == [("рече", "рещи"), ("рекъ", "рещи")]


PARADIGMS = [("рече", "рещи"), ("речетъ", "рещи"), ("словесе", "слово"), ("слова", "слово"), ("отьца", "отьць"), ("отьци", "отьць")]  # fmt: skip


@pytest.mark.parametrize("heading", ["", "Слова по азбучен ред\n"])
@pytest.mark.parametrize(
    "line",
    ["{0}: {1}, {2}", "{0}:{1},{2}", "{0} – {1}; {2}", "{0} → {1}, {2},", "{0}   {1}, {2}", "{0}: {1} {2}", "{1}, {2}: {0}", "{0},{1},{2}", "{0} {1} {2}"],
)  # fmt: skip
def test_a_line_may_have_a_lemma_with_its_forms(heading, line):
    words = [("рещи", "рече", "речетъ"), ("слово", "словесе", "слова"), ("отьць", "отьца", "отьци")]
    found = pairs(written(heading + "\n".join(line.format(*three) for three in words), "a.txt"))
    assert found == PARADIGMS


def test_lines_may_have_few_forms_or_many():
    found = pairs(written("слово: словесе, слова, словомь\nбꙑти: ѥстъ\nазъ: мене, мьнѣ", "a.txt"))
    assert [lemma for _, lemma in found] == ["слово", "слово", "слово", "бꙑти", "азъ", "азъ"]


@pytest.mark.parametrize("line", ["{form},{lemma},Мт 5: 3", "{form},{lemma},виж - там", "{form},  {lemma}, гл."])
def test_a_colon_or_a_dash_in_a_remark_parts_nothing(line):
    assert pairs(written(lines(line))) == PAIRS


@pytest.mark.parametrize("heading", ["лема,ед.ч.,мн.ч.", "lemma,form,form"])
def test_a_paradigm_has_a_column_for_each_form(heading):
    path = written(heading + "\nрещи,рече,речетъ\nслово,словесе,слова\nотьць,отьца,отьци\nлюдиѥ,,люди")
    assert pairs(path) == [*PARADIGMS, ("люди", "людиѥ")]
    assert "Columns 2, 3 were taken for forms, and column 1 for their lemma." in told(path)
    assert "lack" not in told(path)


@pytest.mark.parametrize("heading", ["form,lemma,,form,lemma\n", ""])
def test_lists_may_stand_side_by_side(heading):
    path = written(heading + "рече,рещи,,женѣ,жена\nсловесе,слово,,дьне,дьнь\nотьца,отьць")
    assert dict(pairs(path)) == {"рече": "рещи", "женѣ": "жена", "словесе": "слово", "дьне": "дьнь", "отьца": "отьць"}
    assert "Column 4 was taken for the form, and column 5 for the lemma." in told(path)
    assert "lack" not in told(path)


def test_two_languages_may_stand_side_by_side():
    rows = [("lemma", "form", "lemma", "form"), ("рещи", "рече", "λέγω", "εἶπεν"), ("слово", "слова", None, "λόγου")]
    path = save(book(rows), "a.xlsx")
    assert pairs(path) == [("рече", "рещи"), ("слова", "слово")]
    assert pairs(path, "gre") == [("εἶπεν", "λέγω")]
    assert "a.xlsx:S1!D3: note suggested-from Rows that lack" in told(path)


@pytest.mark.parametrize("heading", ["форма;лема;превод\n", ""])
def test_a_column_that_is_not_read_is_named(heading):
    path = written(heading + "отьца;отьць;отец;1\nсловесе;слово;слово;2\nрече;рещи;;3;виж")
    assert len(pairs(path)) == 3
    assert "These columns have words, but were not read: 3 (“отец”), 5 (“виж”)." in told(path)


def test_a_row_that_is_too_wide_is_told():
    assert "Only the first 50 columns" in told(written("form,lemma\nрече,рещи" + ",x" * 60))


def test_a_form_of_several_words_is_told():
    assert "taken whole: 1, such as “бѣ ѥстъ”" in told(written("form,lemma\nбѣ ѥстъ,бꙑти\nбои сѧ,боꙗти сѧ"))


@pytest.mark.parametrize(
    ("rows", "said"),
    [
        ([("lemma", "count"), ("рещи", 5)], "no column of forms"),
        ([("lemma", "a", "b", "c", "d"), ("рещи", 1, 2, 3, 4)], "no column of forms"),
        ([("форма",), ("рече",)], "no column of lemmas"),
        ([("рещи", 5), ("бꙑти", 7)], "no form with a lemma"),
    ],
)
def test_half_a_list_is_not_taken_for_a_table(rows, said):
    half = save(book(rows), "a.xlsx")
    assert said in run("align", save("E=1/1a1 | F=рече"), "--write", "--suggest-from", half, code=1).stderr


@pytest.mark.parametrize(("name", "text"), [("a.txt", ""), ("a.csv", "рече\n"), ("a.xlsx", ""), ("a.xml", "<a>"), ("a.conllu", "text")])  # fmt: skip
def test_a_file_in_the_folder_that_is_no_list_stops_nothing(name, text):
    written(text, f"lexicons/{name}")
    written(lines("{form} {lemma}"), "lexicons/good.txt")
    said = run("lexicons").stdout
    assert "Nothing was taken from this file." in said
    assert "Taken as Slavonic: 5 forms" in said


def test_a_lemma_with_many_forms_is_known_by_that():
    settings("languages: {translation: coptic, source: greek}")
    listed = written("ⲥⲱⲧⲙ ⲁϥⲥⲱⲧⲙ\nⲥⲱⲧⲙ ⲁⲥⲥⲱⲧⲙ\nⲥⲱⲧⲙ ⲉⲥⲱⲧⲙ\n")
    assert {lemma for _, lemma in pairs(listed, "cop")} == {"ⲥⲱⲧⲙ"}


def test_a_tag_in_latin_letters_is_no_latin_lemma():
    settings("languages: {translation: latin, source: greek}")
    assert pairs(written("est\tV;PRS\tsum\nmihi\tPRON\tego\n"), "lat") == [("est", "sum"), ("mihi", "ego")]


def test_the_note_names_the_columns_and_the_rows_that_were_passed_over():
    said = told(written("Форми\nлема;форма\nрещи;рече\n;слово\nword;words\n" + lines("{lemma};{form}")))
    assert "Column 2 was taken for the form, and column 1 for the lemma." in said
    assert "a.csv:1: note suggested-from Rows above the list were passed over: 1, such as “Форми”." in said
    assert "a.csv:4: note suggested-from Rows that lack a form or its lemma were passed over: 1" in said
    assert "a.csv:5: note suggested-from Rows that are no words of the list's language" in said


def test_what_excel_shows_is_read():
    workbook = book([("форма", "лема"), ("рече", "рещи"), ("рекъ",), ("бѣ", "бѣгъ"), ("сꙑноу", "#N/A")], PAIRS)
    workbook["S1"].merge_cells("B2:B3")
    workbook["S1"]["B4"].font = Font(strike=True)
    workbook["S2"].sheet_state = "hidden"
    path = save(workbook, "a.xlsx")
    assert pairs(path) == [("рече", "рещи"), ("рекъ", "рещи")]
    assert "a.xlsx:S1!A4: note suggested-from Struck-out" in told(path)
    assert "a.xlsx:S1!A5: note suggested-from Rows that lack" in told(path)
    assert "The sheet “S2” is hidden" in told(path)


def test_each_sheet_has_its_own_columns_and_language():
    path = save(book([("Read me",)], PAIRS, [(None, "lemma", "form"), (None, "λόγος", "λόγου")]), "a.xlsx")
    assert pairs(path) == PAIRS
    assert pairs(path, "gre") == [("λόγου", "λόγος")]
    assert "Nothing was taken from the sheet “S1”" in told(path)


@pytest.mark.parametrize("more", [("същ.", "нещо", 3), (None, None, "1/5a4"), ("a", "b", "c", "d", "e", "f")])
def test_a_wide_workbook_is_a_list(more):
    assert is_word_list(save(book([(*pair, *more) for pair in PAIRS]), "a.xlsx"), edition())


@pytest.mark.parametrize("row", ["A=рече W | B=рещи | E=1/1a1 | F=рекъ | H=рещи", "D=1/1a1 | E=рече | G=рещи", "F=рече | H=рещи"])  # fmt: skip
def test_a_table_is_no_list(row):
    assert not is_word_list(save(row), edition())


def test_each_file_among_the_lists_that_is_not_read_is_named():
    for name in ("words.docx", "tree.conllu.gz", "README.txt", "licentia.txt"):
        written(lines("{form} {lemma}"), f"lexicons/{name}")
    said = told()
    assert "words.docx: warning skipped-file" in said
    assert "tree.conllu.gz: warning skipped-file" in said
    assert "README.txt: note" in said
    assert "licentia.txt: note suggested-from Taken as Slavonic" in said


def suggester(path):
    return Teachers(lists=read_lists(edition(), [path])).suggester(edition().translation)


def test_a_word_of_several_tokens_has_their_lemmas_as_candidates():
    settings("languages: {translation: coptic, source: greek}")
    found = suggester(written("1-2\tⲡⲣⲱⲙⲉ\t_\n1\tⲡ\tⲡ\n2\tⲣⲱⲙⲉ\tⲣⲱⲙⲉ\n3\tⲇⲉ\tⲇⲉ\n", "a.conllu")).suggest("ⲡⲣⲱⲙⲉ")
    assert found.lemma == "ⲣⲱⲙⲉ"
    assert found.others == ("ⲡ",)
    assert not found.is_sure


@pytest.mark.parametrize(
    ("name", "token", "cases"),
    [
        ("a.conll", "1\tженѣ\tжена\tN\tNb\tNUMBs|CASE{}\n", "ldl"),
        ("a.conllu", "1\tженѣ\tжена\tN\tNb\tCase={}|Number=Sing\n", ("Loc", "Dat", "Loc", "Dat,Gen")),
        ("a.xml", '<token form="женѣ" lemma="жена" morphology="-s---f{}--i"/>', "ldl"),
    ],
)
def test_a_treebanks_cases_are_counted(name, token, cases):
    text = "".join(map(token.format, cases))
    taught = suggester(written(f"<proiel>{text}</proiel>" if name == "a.xml" else text, name))
    assert taught.cases("Женѣ") == {"Loc": 2, "Dat": 1}


@pytest.mark.parametrize(
    ("name", "piece", "times", "said"),
    [("a.txt", "\n", 3_000_001, "3,000,000 lines"), ("a.conllu", "\r", 3_000_001, "3,000,000 lines"), ("a.csv", ";", 200_000, "100,000 characters"), ("a.xml", "<", 3_000_001, "XML elements")],
)  # fmt: skip
def test_a_list_over_the_limits_is_refused(name, piece, times, said):
    with pytest.raises(UchevalError, match=f"over-limit .*{said}"):
        told(written(piece * times, name))


SLAVONIC_LEMMAS = "рещи слово отьць бꙑти дьнь слово"


@pytest.mark.thorough
@pytest.mark.parametrize(
    ("folder", "lemmas"),
    [
        *((name, SLAVONIC_LEMMAS) for name in ("third-column", "unimorph", "other-headings", "conllu-plus", "ignored-file", "small-latin-heading", "title-or-gap", "wide-xlsx")),
        ("multiword", "ⲛⲟⲩⲧⲉ ⲣⲱⲙⲉ"),
        ("latin-u", "verbum video vir virtus veritas"),
    ],
)  # fmt: skip
def test_the_field_files(folder, lemmas):
    for path in (source := shared(f"field/lists/{folder}")).rglob("*.*"):
        path.relative_to(source).parent.mkdir(exist_ok=True)
        shutil.copyfile(path, path.relative_to(source))
    named = ["--suggest-from", "words.xlsx"] if folder == "wide-xlsx" else []
    assert "warning" not in run("align", "tables/01.xlsx", "-o", "out.xlsx", *named).stderr
    assert [lemma for (lemma,) in cells("out.xlsx", "H")] == lemmas.split()
