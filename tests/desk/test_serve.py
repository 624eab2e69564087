"""`serve` and its desk."""

import io
import re
import subprocess
import time
import urllib.error
import urllib.request
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import quote

import docx
import openpyxl
from axe_playwright_python.sync_playwright import Axe
from helpers import JOHN, JOHN_GREEK, WORD, cells, command, parts_of, run, save, settings, slug, transcription, tree
from playwright.sync_api import expect
from pypdf import PdfReader

SLOVO = f"sla/{slug('sla', 'слово')}/"
OF_THE_PREVIEW = re.compile(
    rb'<aside id="desk-banner".*?</aside>|<script src="/desk/.*?</script>|<small class="origin">.*?</small>', re.DOTALL
)


def fetch(url, **options):
    """The body, or the status of a refusal."""
    try:
        request = urllib.request.Request(url, **options)
        with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(request, timeout=30) as reply:
            return reply.read()
    except urllib.error.HTTPError as error:
        return error.code


def wait_for(text):
    for _ in range(1200):
        if text in (said := Path("log").read_text(encoding="utf-8")):
            return said
        time.sleep(0.1)
    raise AssertionError(said)


@contextmanager
def serving(*arguments, cwd="."):
    with Path("log").open("wb") as file:
        process = subprocess.Popen(command("serve", *arguments, "--port", "0"), stdout=file, stderr=file, cwd=cwd)
    try:
        yield re.search(r"http://127\.0\.0\.1:\d+/", wait_for("Ctrl-C"))[0]
        assert "Traceback" not in Path("log").read_text(encoding="utf-8")
    finally:
        process.terminate()
        process.wait()


def test_serve_follows_the_tables_and_survives_a_half_written_one():
    table = save(WORD, "tables/a.xlsx")
    save(WORD.replace("1/", "2/").replace("слово", "рѣчь"), "tables/b.xlsx")
    with serving("tables") as url:
        old, new = (f"{url}sla/{slug('sla', lemma)}/" for lemma in ("слово", "гласъ"))
        table.write_bytes(table.read_bytes()[:500])
        wait_for("stays as it was")
        assert (b"as it was before the last save" in fetch(old), fetch(new)) == (True, 404)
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
        error, warning = desk.locator(".finding.error"), desk.locator(".finding.warning", has_text="no-lemma")
        expect(desk.locator(".finding").first).to_contain_text("E2 error bad-address")
        expect(error.locator(".cells")).to_have_text("E what? F словеса H слово L ῥήματα M ῥῆμα")
        expect(warning.get_by_role("link")).to_have_attribute("href", "/text/f-1-5/#l1-5a9")
        expect(warning.locator(".cells")).to_contain_text("<b>и")
        assert [v["id"] for v in Axe().run(desk).response["violations"] if v["impact"] in ("serious", "critical")] == []
        desk.fill("#filter input", "ρηματα")
        expect(warning).to_be_hidden()

        save(f"{WORD}\n{second.replace('what?', '1/5a5')}", "tables/a.xlsx")
        expect(desk.locator("#summary")).to_contain_text("0 errors", timeout=60_000)
        expect(desk.locator("#changes tr", has_text="слово (1)").first.locator("ins").last).to_contain_text("1/5a5")
        expect(entry.locator(".entry")).to_contain_text("ῥῆμα (1): 1/5a5", timeout=60_000)
        expect(entry.locator("#desk-banner")).to_have_text("To the desk · Rename this lemma")


def test_a_whole_edition_in_bulgarian_from_an_empty_folder(browser):
    text, greek = transcription("05 слово.docx", JOHN), Path("гръцки.txt")
    greek.write_text(JOHN_GREEK, encoding="utf-8")
    second = save(f"{WORD}\nE=1/5a5 | F=слова | H=слово | L=λόγου | M=λογός\n{WORD.replace('a4', 'a6')}", "01.xlsx")
    Path("издание").mkdir()
    with serving(cwd="издание") as url, browser.new_context() as context:
        page = context.new_page()
        page.set_default_timeout(60_000)

        def click(name, role="button"):
            assert [
                v["id"] for v in Axe().run(page).response["violations"] if v["impact"] in ("serious", "critical")
            ] == []
            page.get_by_role(role, name=name).click()

        def shows(selector, words):
            expect(page.locator(selector)).to_contain_text(words, timeout=60_000)

        page.goto(url)
        click("Български", "link")
        page.get_by_label("Заглавие").fill("Йоан: пролог")
        page.get_by_label("Славянски преписи").fill("Зогр: Зографско евангелие\nM Мариинско евангелие")
        page.get_by_label("Гръцки източници").fill("T: Тишендорф")
        click("Създай изданието")
        click("Добавете първата", "link")
        page.get_by_label("Наборен текст или таблица").set_input_files(text)
        page.get_by_label("Гръцкият текст").set_input_files(greek)
        click("Добави")
        shows(".unconfirmed", "05 слово.xlsx")
        assert ("и", "καὶ") in cells("издание/tables/05 слово.xlsx", "FL")
        assert Path("издание/sources/05 слово.txt").read_bytes() == greek.read_bytes()
        click("Добавяне на беседа", "link")
        page.get_by_label("Наборен текст или таблица").set_input_files(second)
        click("Добави")
        shows("#workbooks", "01.xlsx")

        click("Слей λογός с λόγος")
        shows("table", "M2")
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
    (
        save(WORD.replace("F=", "F#="), "tables/05 слово.xlsx"),
        save(WORD.replace("1/", "2/").replace("слово", "рѣчь"), "tables/b.xlsx"),
    )
    settings("tables: [tables]\nmessages: bg\ntitel: x")
    with serving() as url:
        assert "Може би title?" in fetch(f"{url}desk/").decode()
        settings("tables: [tables]\nmessages: bg")
        wait_for("Сайтът е обновен.")
        before, page = tree("tables"), fetch(f"{url}desk/").decode()
        assert "Работна маса" in page
        word_list, _, copy = (fetch(url + link) for link in re.findall(r'download href="/(.*?)"', page)[:3])
        text = " ".join(paragraph.text for paragraph in docx.Document(io.BytesIO(word_list)).paragraphs)
        assert ("слово/λόγος" in text, "рѣчь" in text) == (True, False)
        assert "one-row-phrase" in openpyxl.load_workbook(io.BytesIO(copy)).active["F1"].comment.text
        assert fetch(f"{url}desk/", headers={"Host": "example.org"}) == 403
        assert fetch(f"{url}desk/", data=b"") == 403
        assert fetch(url + quote("../" * 9 + Path("ucheval.yml").resolve().as_posix(), safe="")) == 404
        assert tree("tables") == before


def test_a_mistake_in_an_own_template_is_told_and_the_desk_goes_on():
    save(WORD, "tables/a.xlsx"), Path("templates").mkdir()
    template = Path("templates/guide.md.j2")
    template.write_text('# Guide\n{{ "{lost}".format() }}', encoding="utf-8")
    with serving("tables") as url:
        assert "guide.md.j2:2: error settings KeyError" in wait_for("KeyError")
        assert "KeyError" in fetch(f"{url}desk/").decode()
        template.unlink()
        wait_for("up to date")
