"""The review in a browser."""

from contextlib import contextmanager
from pathlib import Path
from urllib.parse import urlsplit

from helpers import JOHN, JOHN_GREEK, WORD, cells, save, settings, slug, transcription
from playwright.sync_api import expect
from running_desk import fetch, serious_violations, serving


@contextmanager
def review_of_a_new_sermon(browser):
    settings("tables: [tables]")
    save(f"{WORD}\nE=1/5a5 | F=тьмѫ | H=тьма | L=σκότος | M=σκότος", "tables/01.xlsx")
    Path("05.txt").write_text(JOHN_GREEK, encoding="utf-8")
    with serving() as url, browser.new_context() as context:
        page, errors = context.new_page(), []
        page.on("pageerror", errors.append)
        page.set_default_timeout(60_000)
        page.goto(f"{url}desk/sermon")
        page.get_by_label("Transcription or table").set_input_files(transcription("05.docx", JOHN))
        page.get_by_label("Its source").set_input_files("05.txt")
        page.get_by_role("button", name="Add", exact=True).press("Enter")
        page.locator("a.unconfirmed").press("Enter")
        expect(page.locator("#lines")).to_be_focused(timeout=60_000)
        yield page, url
        assert errors == []


def test_from_a_transcription_to_confirmed_entries_by_the_keyboard(browser):
    with review_of_a_new_sermon(browser) as (page, url):

        def press(*keys):
            for key in keys:
                page.keyboard.press(key)

        def waiting(count):
            expect(page.locator("#waiting")).to_have_text(str(count))

        press("l")
        page.keyboard.type("и conj.")
        press("Enter")
        expect(page.locator("#offer b").first).to_have_text("и conj. (1)")
        assert serious_violations(page) == []
        press("y")
        waiting(2)
        press("]", "[", "a")  # καὶ goes to a row of its own
        waiting(3)
        expect(page.locator(".word.added")).to_contain_text("καὶ")
        press("Control+z")
        waiting(2)
        press("ArrowLeft")
        press("Space")
        waiting(3)
        expect(page.locator(".word .source").first).to_have_text("om.")
        press("ArrowRight", "ArrowRight", "ArrowRight", "s")
        page.keyboard.type("въ + <i>Loc.")
        press("Enter")
        waiting(4)
        press("ArrowRight", "ArrowRight", "l")
        page.keyboard.type("ть")
        expect(page.locator("#choices button", has_text="σκότος (1)")).to_be_visible()
        assert serious_violations(page) == []
        page.keyboard.type("ма")
        press("Enter")
        waiting(5)
        press("ArrowRight", "Shift+ArrowRight", "p")
        waiting(6)
        press("0")
        waiting(7)
        press("Control+z")
        waiting(6)
        page.reload()
        waiting(6)
        expect(page.locator(".word", has_text="въ + <i>Loc.")).to_have_count(1)
        press("Enter")
        expect(page.locator("#suggestions")).to_have_text("0")
        expect(page.locator("#left")).to_have_text("0")
        press("Control+s")
        expect(page.locator("#said")).to_have_text("Done: review 05.xlsx.", timeout=60_000)
        page.goto(f"{url}desk/")
        expect(page.locator("#changes")).to_contain_text("σκοτία", timeout=60_000)
        expect(page.locator("a.unconfirmed")).to_have_count(0)
        expect(page.locator("main")).to_contain_text("Done: review 05.xlsx.")
        assert "καί" in fetch(f"{url}sla/{slug('sla', 'и conj.')}/").decode()
    assert cells("tables/05.xlsx", "FHIL", data_only=True)[0:4:3] == [
        ("и", "и conj.", None, "om."),
        ("въ", "въ", "въ + <i>Loc.", "ἐν"),
    ]


def test_all_can_be_done_with_the_mouse(browser):
    with review_of_a_new_sermon(browser) as (page, _):
        first = page.locator(".word").first
        first.locator(".form").click()
        page.locator("#passage span", has_text="φῶς").click()
        expect(first.locator(".source")).to_have_text("φῶς")
        page.get_by_role("button", name="Take back").click()
        expect(first.locator(".source")).to_have_text("καὶ")

        darkness = page.locator(".word", has_text="тьмѣ")
        darkness.locator(".form").click()
        darkness.locator(".lemma").click()
        page.locator("#choices button", has_text="σκότος (1)").click()
        expect(darkness.locator(".lemma.confirmed")).to_have_text("тьма")
        page.get_by_role("button", name="Accept the line").click()
        expect(page.locator("#left")).to_have_text("0")
        page.get_by_role("button", name="Ctrl+S").click()
        expect(page.locator("#said")).to_have_text("Done: review 05.xlsx.", timeout=60_000)
    assert ("тьмѣ", "тьма") in cells("tables/05.xlsx", "FH", data_only=True)


def test_no_key_is_lost_to_a_restart_an_outside_save_or_a_second_desk(browser):
    rows = [f"E=5/1a{line} | F={text} | H={text}" for line, text in enumerate(JOHN.split(), 1)]
    settings("tables: [tables]")
    save("\n".join(rows), "tables/05.xlsx")
    with browser.new_context() as context:
        page = context.new_page()
        page.set_default_timeout(60_000)
        with serving() as url:
            page.goto(f"{url}desk/review/05.xlsx")
            expect(page.locator("#left")).to_have_text("11")
        page.keyboard.press("o")
        expect(page.locator("#said.error")).to_contain_text("was not taken")
        with serving(port=urlsplit(url).port), serving() as second_url:
            page.keyboard.press("o")
            expect(page.locator("#waiting")).to_have_text("1")
            second_page = context.new_page()
            second_page.goto(f"{second_url}desk/review/05.xlsx")
            second_page.keyboard.press("0")
            expect(second_page.locator("#waiting")).to_have_text("2")
            for _ in range(3):  # Each move asks for the rows, and none may do so after the save.
                with second_page.expect_response("**/desk/review/05.xlsx"):
                    second_page.keyboard.press("ArrowRight")
            save("\n".join(["E=5/1a1 | F=аминъ", *rows[:4], "E=5/1a5 | F=свѣтитъ", *rows[5:]]), "tables/05.xlsx")
            for key in ("ArrowRight", "ArrowRight", "o"):
                page.keyboard.press(key)
            expect(page.locator("#waiting")).to_have_text("3")
            second_page.keyboard.press("o")
            expect(second_page.locator("#said.error")).to_contain_text("was not taken")
            page.keyboard.press("Control+z")
            expect(page.locator("#waiting")).to_have_text("2")
            page.keyboard.press("Control+Shift+z")
            expect(page.locator("#waiting")).to_have_text("3")
            second_page.goto(f"{second_url}desk/publish")
            expect(second_page.locator("#drafts")).to_contain_text("3 decisions")
            second_page.get_by_role("link", name="See and save them").click()
            assert serious_violations(second_page) == []
            second_page.get_by_role("button", name="Save them").click()
            expect(second_page.locator("main")).to_contain_text("Done: review 05.xlsx.")
    assert cells("tables/05.xlsx", "FL")[:5] == [
        ("аминъ", None),
        ("и", "om."),
        ("свѣтъ", "Ø"),
        ("въ", "om."),
        ("тьмѣ", None),
    ]


def test_a_variant_a_phrase_and_an_added_row_are_entered_by_the_keyboard(browser):
    with review_of_a_new_sermon(browser) as (page, _):

        def press(*keys):
            for key in keys:
                page.keyboard.press(key)

        press("v")
        page.keyboard.type("а Z")
        expect(page.locator("#remarks")).to_contain_text("not one of this language's witnesses")
        assert serious_violations(page) == []
        press("Enter")
        expect(page.locator("#said.error")).to_contain_text("not one of this language's witnesses")
        expect(page.locator("#editor input")).to_have_value("а Z")
        press("End", "Backspace")
        page.keyboard.type("W")
        press("Tab")
        page.keyboard.type("а")
        press("Enter")
        expect(page.locator(".word .variant")).to_have_text("а W (а)")
        expect(page.locator("#entry")).to_contain_text("» [а")
        press("i", "v", "+", " ", "w", "Backspace", "Escape")
        expect(page.locator(".word.added.selected")).to_have_count(1)
        press("Delete", "k", "Control+a", "x", "y", "Backspace")
        expect(page.locator("#editor input")).to_have_value("x")
        press("Control+a")
        page.keyboard.type("φω")
        for sign in ("◌\u0342", "ς"):
            page.locator(".palette:visible").get_by_role("button", name=sign, exact=True).click()
        expect(page.locator("#editor input")).to_have_value("φῶς")
        press("Enter", "Shift+ArrowRight", "q", "2")
        expect(page.locator(".word.quotation")).to_have_count(2)
        press("Enter", "Control+s")
        expect(page.locator("#said")).to_have_text("Done: review 05.xlsx.", timeout=60_000)
        expect(page.locator("#undo")).to_contain_text("review 05.xlsx")
    assert cells("tables/05.xlsx", "ABF", data_only=True)[0] == ("а W", "а", "и")


def test_from_a_finding_to_corrected_cells_in_two_sermons(browser):
    settings("tables: [tables]")
    for sermon in (1, 2):
        forms = [("рече", "рещи"), ("рѣшѧ", "рещи"), ("рьци", "решти"), ("речетъ", "рещи")]
        rows = [
            f"E={sermon}/5a{line} | F={form} | H={lemma} | L=εἶπεν | M=λέγω"
            for line, (form, lemma) in enumerate(forms, 1)
        ]
        save("\n".join(rows), f"tables/0{sermon}.xlsx")
    with serving() as url, browser.new_context() as context:
        page, errors = context.new_page(), []
        page.on("pageerror", errors.append)
        page.set_default_timeout(60_000)
        page.goto(f"{url}desk/")
        page.locator("nav").get_by_role("link", name="Proof-read").click()
        page.locator(".finding", has_text="решти").get_by_role("link", name="Review these rows").click()
        expect(page.locator("#lines")).to_be_focused()
        suspect = page.locator(".line", has=page.locator(".found", has_text="решти"))
        expect(suspect).to_have_count(2)
        expect(suspect.first.locator(".before")).to_contain_text("рѣшѧ")
        expect(suspect.first.locator(".before")).to_contain_text("εἶπεν")
        page.keyboard.press("Shift+M")
        expect(page.locator("#ticked")).to_have_text("2")
        assert serious_violations(page) == []
        page.keyboard.press("ArrowDown")
        page.keyboard.press("m")
        page.keyboard.press("ArrowDown")
        page.keyboard.press("m")  # One of the rows that are shown for comparison, with the right lemma.
        for key in ("l", "Enter"):
            page.keyboard.press(key)
        expect(page.locator("#said")).to_have_text("There is nothing to change.")
        page.keyboard.press("Shift+M")
        page.keyboard.press("ArrowUp")
        page.keyboard.press("l")
        page.keyboard.type("рещи")
        page.keyboard.press("Enter")
        expect(page.locator("#said")).to_have_text("Rows changed: 2.")
        expect(suspect).to_have_count(0)
        page.keyboard.press("Control+z")
        expect(suspect).to_have_count(2)
        page.keyboard.press("Control+y")
        page.keyboard.press("Control+s")
        expect(page.locator("#said")).to_have_text("Done: review 01.xlsx, 02.xlsx.", timeout=60_000)
        page.goto(f"{url}desk/proofread")
        expect(page.locator(".finding")).to_have_count(0, timeout=60_000)
        page.goto(f"{url}sla/{slug('sla', 'рещи')}/")
        page.get_by_role("link", name="Review its rows").click()
        expect(page.locator(".word.found")).to_have_count(8)
        assert errors == []
    for table in ("tables/01.xlsx", "tables/02.xlsx"):
        assert cells(table, "H") == [("рещи",)] * 4


def test_an_offer_is_looked_through_before_it_is_taken(browser):
    settings("tables: [tables]")
    save("E=1/5a1 | F=и\nE=1/5a1 | F=видѣ\nE=1/5a2 | F=и҅", "tables/01.xlsx")
    save("E=2/6a1 | F=И\nE=2/6a1 | F=и҃", "tables/02.xlsx")
    with serving() as url, browser.new_context() as context:
        page = context.new_page()
        page.set_default_timeout(60_000)
        page.goto(f"{url}desk/review/01.xlsx")
        page.keyboard.press("l")
        page.keyboard.type("и conj.")
        page.keyboard.press("Enter")
        expect(page.locator("#offer b")).to_have_text("и conj. (2)", timeout=60_000)
        expect(page.locator("#other-marks span")).to_have_text("1")
        page.keyboard.press("Shift+Y")
        expect(page.locator("#ticked")).to_have_text("2", timeout=60_000)
        page.locator(".line input").first.uncheck()
        page.keyboard.press("y")
        expect(page.locator("#said")).to_have_text("Rows changed: 1.")
        page.keyboard.press("Control+s")
        expect(page.locator("#said")).to_contain_text("Done: review", timeout=60_000)
    assert cells("tables/01.xlsx", "H") == [("и conj.",), (None,), (None,)]
    assert cells("tables/02.xlsx", "H") == [("и conj.",), (None,)]
