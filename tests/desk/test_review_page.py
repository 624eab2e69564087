"""The review in a browser."""

from contextlib import contextmanager
from pathlib import Path

from helpers import JOHN, JOHN_GREEK, WORD, cells, save, settings, slug, transcription
from playwright.sync_api import expect
from running_desk import fetch, serious_violations, serving


@contextmanager
def review_of_a_new_sermon(browser):
    settings("tables: [tables]"), save(f"{WORD}\nE=1/5a5 | F=тьмѫ | H=тьма | L=σκότος | M=σκότος", "tables/01.xlsx")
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

        press("l"), page.keyboard.type("и conj."), press("Enter")
        expect(page.locator("#offer b").first).to_have_text("и conj. (1)")
        assert serious_violations(page) == []
        press("y"), waiting(2)
        press("]", "[", "a"), waiting(3)  # καὶ goes to a row of its own
        expect(page.locator(".word.added")).to_contain_text("καὶ")
        press("Control+z"), waiting(2)
        press("ArrowLeft")
        press("Space"), waiting(3)
        expect(page.locator(".word .source").first).to_have_text("om.")
        press("ArrowRight", "ArrowRight", "ArrowRight", "s"), page.keyboard.type("въ + <i>Loc."), press("Enter")
        waiting(4)
        press("ArrowRight", "ArrowRight", "l"), page.keyboard.type("ть")
        expect(page.locator("#choices button", has_text="σκότος (1)")).to_be_visible()
        assert serious_violations(page) == []
        page.keyboard.type("ма"), press("Enter"), waiting(5)
        press("ArrowRight", "Shift+ArrowRight", "p"), waiting(6)
        press("0"), waiting(7)
        press("Control+z"), waiting(6)
        page.reload()
        waiting(6)
        expect(page.locator(".word", has_text="въ + <i>Loc.")).to_have_count(1)
        press("Enter")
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
