"""`serve` and its desk."""

import io
import re
from pathlib import Path
from urllib.parse import quote

import docx
import openpyxl
from helpers import JOHN, JOHN_GREEK, WORD, cells, parts_of, run, save, settings, slug, transcription, tree
from playwright.sync_api import expect
from pypdf import PdfReader
from running_desk import fetch, serious_violations, serving, wait_for

SLOVO = f"sla/{slug('sla', 'слово')}/"
OF_THE_PREVIEW = re.compile(
    rb'<aside id="desk-banner".*?</aside>|<script src="/desk/.*?</script>|<small class="origin">.*?</small>', re.DOTALL
)


def test_serve_follows_the_tables_and_survives_a_half_written_one():
    table = save(WORD, "tables/a.xlsx")
    save(WORD.replace("1/", "2/").replace("слово", "рѣчь"), "tables/b.xlsx")
    with serving("tables") as url:
        old, new = (f"{url}sla/{slug('sla', lemma)}/" for lemma in ("слово", "гласъ"))
        table.write_bytes(table.read_bytes()[:500])
        wait_for("stays as it was")
        assert b"as it was before the last save" in fetch(old)
        assert fetch(new) == 404
        save(WORD.replace("слово", "гласъ"), table)
        wait_for("up to date")
        assert fetch(old) == 404
        run("build", "tables", "--url", url)
        built = {
            name: data for name, data in tree("site").items() if not name.startswith((".", "sitemap", "assets/corpus."))
        }
        assert (
            fetch(f"{url}assets/corpus.data.js").replace(b'["a.xlsx:1","b.xlsx:1"]', b"null")
            == tree("site")["assets/corpus.data.js"]
        )
        assert {name: OF_THE_PREVIEW.sub(b"", fetch(url + name)) for name in built} == built
        assert not Path("site/desk").exists()


def test_from_an_error_to_the_changed_entry_without_touching_the_browser(browser):
    second = "E=what? | F=словеса | H=слово | L=ῥήματα | M=ῥῆμα"
    save(f"{WORD}\n{second}\nE=1/5a9 | F=<b>и", "tables/a.xlsx")
    with serving("tables") as url, browser.new_context() as context:
        desk, entry = context.new_page(), context.new_page()
        entry.goto(url + SLOVO)
        expect(entry.locator("#desk-banner")).to_contain_text("The tables have 1 error.")
        expect(entry.locator(".origin")).to_have_text("a.xlsx:1")
        desk.goto(f"{url}desk/")
        expect(desk.locator(".finding")).to_have_count(1)
        expect(desk.locator("#summary")).to_contain_text("1 error, 0 warnings")  # a row without a lemma is none
        desk.locator("#workbooks").get_by_role("link", name="a.xlsx").click()
        error = desk.locator(".finding.error")
        expect(error.locator(".cells")).to_have_text("E2 E what? F словеса H слово L ῥήματα M ῥῆμα")
        expect(desk.locator("#left-out a").first).to_have_attribute("href", "/text/f-1-5/#l1-5a9")
        expect(desk.locator("#left-out .cells").first).to_contain_text("<b>и")
        assert serious_violations(desk) == []
        desk.fill("#filter input", "ρηματων")
        expect(error).to_be_hidden()
        desk.goto(f"{url}desk/")

        save(f"{WORD}\n{second.replace('what?', '1/5a5')}", "tables/a.xlsx")
        expect(desk.locator("#summary")).to_contain_text("0 errors", timeout=60_000)
        expect(desk.locator("#changes tr", has_text="слово (1)").first.locator("ins").last).to_contain_text("1/5a5")
        expect(entry.locator(".entry")).to_contain_text("ῥῆμα (1): 1/5a5", timeout=60_000)
        expect(entry.locator("#desk-banner")).to_have_text(
            "To the desk · Review its rows · Rename this lemma", use_inner_text=True
        )


def test_a_whole_edition_in_bulgarian_from_an_empty_folder(browser):
    text, greek = transcription("05 слово.docx", JOHN), Path("гръцки.txt")
    greek.write_text(JOHN_GREEK, encoding="utf-8")
    second = save(f"{WORD}\nE=1/5a5 | F=слова | H=слово | L=λόγου | M=λογός\n{WORD.replace('a4', 'a6')}", "01.xlsx")
    Path("издание").mkdir()
    with serving(cwd="издание") as url, browser.new_context() as context:
        page = context.new_page()
        page.set_default_timeout(60_000)

        def click(name, role="button"):
            assert serious_violations(page) == []
            page.get_by_role(role, name=name).click()

        def shows(selector, words):
            expect(page.locator(selector)).to_contain_text(words, timeout=60_000)

        page.goto(url)
        click("Български")
        page.get_by_label("Заглавие").fill("Йоан: пролог")
        page.get_by_label("Преписи на превода").fill("Зогр: Зографско евангелие\nM Мариинско евангелие")
        page.get_by_label("Източници на изходния текст").fill("T: Тишендорф")
        click("Създай изданието")
        click("Добавете първата", "link")
        page.get_by_label("Наборен текст или таблица").set_input_files(text)
        page.get_by_label("Изходният текст").set_input_files(greek)
        click("Добави")
        shows("#workbooks tr:has(.unconfirmed)", "05 слово.xlsx")
        assert ("и", "καὶ") in cells("издание/tables/05 слово.xlsx", "FL")
        assert Path("издание/sources/05 слово.txt").read_bytes() == greek.read_bytes()
        click("Добавяне на беседа", "link")
        page.get_by_label("Наборен текст или таблица").set_input_files(second)
        click("Добави")
        shows("#workbooks", "01.xlsx")

        click("01.xlsx", "link")
        click("Запази λόγος и замени λογός с λόγος")
        shows("tbody", "слова")
        click("Направи промяната")
        shows("#changes", "λόγος (3)")
        click("Отмени: преименуване на „λογός“ на „λόγος“")
        shows("#findings", "similar-lemmas")
        assert Path("издание/tables/01.xlsx").read_bytes() == second.read_bytes()

        click("Публикуване", "link")
        for button, name in (("Книгата като PDF", "book.pdf"), ("Сайтът като папка", "site.zip")):
            click(button)
            with page.expect_download() as download:
                page.get_by_role("link", name=name).click()
            download.value.save_as(name)
    assert PdfReader("book.pdf").metadata.title.startswith("Йоан: пролог")
    assert "Зографско евангелие" in parts_of("site.zip")["witnesses/index.html"].decode()
    assert Path("издание/site", SLOVO, "index.html").is_file()


def test_the_desk_in_bulgarian_with_its_downloads_and_its_guards():
    save(WORD.replace("F=", "F#="), "tables/05 слово.xlsx")
    save(WORD.replace("1/", "2/").replace("слово", "рѣчь"), "tables/b.xlsx")
    settings("tables: [tables]\nmessages: bg\ntitel: x")
    with serving() as url:
        assert "Може би title?" in fetch(f"{url}desk/").decode()
        settings("tables: [tables]\nmessages: bg")
        wait_for("Сайтът е обновен.")
        before, page = tree("tables"), fetch(url + quote("desk/sermons/05 слово.xlsx")).decode()
        assert "Работна маса" in page
        word_list, _, copy = (fetch(url + link) for link in re.findall(r'download href="/(.*?)"', page)[:3])
        text = " ".join(paragraph.text for paragraph in docx.Document(io.BytesIO(word_list)).paragraphs)
        assert "слово/λόγος" in text
        assert "рѣчь" not in text
        assert "one-row-phrase" in openpyxl.load_workbook(io.BytesIO(copy)).active["F1"].comment.text
        assert fetch(f"{url}desk/", headers={"Host": "example.org"}) == 403
        assert fetch(f"{url}desk/", data=b"") == 403
        assert fetch(url + quote("../" * 9 + Path("ucheval.yml").resolve().as_posix(), safe="")) == 404
        assert tree("tables") == before


def test_a_mistake_in_an_own_template_is_told_and_the_desk_goes_on():
    save(WORD, "tables/a.xlsx")
    Path("templates").mkdir()
    template = Path("templates/guide.md.j2")
    template.write_text('# Guide\n{{ "{lost}".format() }}', encoding="utf-8")
    with serving("tables") as url:
        assert "guide.md.j2:2: error settings KeyError" in wait_for("KeyError")
        assert "KeyError" in fetch(f"{url}desk/").decode()
        template.unlink()
        wait_for("up to date")


def test_a_colleagues_copy_is_recognised_and_merged_as_i_choose(browser):
    rows = f"{WORD}\nE=1/5a5 | F=гласа | H=гласъ | L=φωνῆς | M=φωνή\nE=1/5a6 | F=и | H=и | L=καὶ | M=καί"
    ours = save(rows, "tables/05.xlsx").read_bytes()
    copy = save(rows.replace("M=φωνή", "M=ἦχος").replace("M=καί", "M=δέ"), "от Мария.xlsx")
    settings("tables: [tables]")
    with serving() as url, browser.new_context() as context:
        page = context.new_page()
        page.goto(f"{url}desk/sermon")
        page.get_by_label("Transcription or table").set_input_files(copy)
        page.get_by_role("button", name="Add", exact=True).click()
        expect(page.locator("tbody tr")).to_have_text([re.compile(r"гласа.*φωνή.*ἦχος", re.S), re.compile("δέ")])
        assert serious_violations(page) == []
        assert tree("tables") == {"05.xlsx": ours}
        page.get_by_label("ἦχος").check()
        page.keyboard.press("Enter")
        expect(page.locator("#changes")).to_contain_text("ἦχος", timeout=60_000)
    assert list(tree("tables")) == ["05.xlsx"]
    assert cells("tables/05.xlsx", "M") == [("λόγος",), ("ἦχος",), ("καί",)]


def test_a_reload_does_not_cancel_a_page_that_is_on_its_way(browser):
    settings("tables: [tables]")
    save(WORD, "tables/01.xlsx")
    with serving() as url, browser.new_context() as context:
        page, held = context.new_page(), []
        page.goto(f"{url}desk/")
        page.route("**/desk/findings", lambda route: held.append(route))
        page.get_by_role("link", name="Findings").click(no_wait_after=True)
        save(WORD.replace("1/", "2/"), "tables/02.xlsx")
        wait_for("up to date")
        page.wait_for_timeout(1500)  # long enough for the first page to learn that it is outdated
        held[0].continue_()
        expect(page).to_have_url(f"{url}desk/findings")


def test_a_second_click_on_undo_is_not_taken_while_the_next_page_is_loading(browser):
    settings("tables: [tables]")
    save(WORD, "tables/01.xlsx")
    run("rename", "слово", "рѣчь", "--write")
    run("rename", "рѣчь", "гласъ", "--write")
    with serving() as url, browser.new_context() as context:
        page = context.new_page()
        page.goto(f"{url}desk/settings")
        page.route("**/forms.js", lambda route: route.abort())
        page.locator("#undo button").click()
        expect(page.locator("main")).to_contain_text("Undone", timeout=30_000)
        page.locator("#undo button").click()
        page.wait_for_load_state()
        assert cells("tables/01.xlsx", "H") == [("рѣчь",)]


def test_a_double_click_on_undo_takes_back_one_change_and_redo_makes_it_again(browser):
    settings("tables: [tables]")
    save(WORD, "tables/01.xlsx")
    run("rename", "слово", "рѣчь", "--write")
    run("rename", "рѣчь", "гласъ", "--write")
    with serving() as url, browser.new_context() as context:
        page = context.new_page()
        page.goto(f"{url}desk/")
        box = page.locator("#undo button").bounding_box()
        for _ in range(2):
            page.mouse.click(box["x"] + box["width"] - 9, box["y"] + 9)
            page.wait_for_timeout(300)
        expect(page.locator("#redo button")).to_be_enabled(timeout=30_000)
        assert cells("tables/01.xlsx", "H") == [("рѣчь",)]
        page.locator("#redo button").click()
        expect(page.locator("main")).to_contain_text("Done again")
    assert cells("tables/01.xlsx", "H") == [("гласъ",)]
