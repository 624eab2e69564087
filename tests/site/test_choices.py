"""What a reader chooses stands in the URL, a link shows what it cites, and examples are the edition's own."""

import os
from urllib.parse import urlencode

import pytest
from filelock import FileLock
from helpers import run, shared, slug
from playwright.sync_api import expect

PHONE = {"width": 375, "height": 700}


@pytest.fixture(scope="session")
def gothic_site(common_folder, own_cache):
    folder = common_folder / "gothic"
    folder.mkdir(exist_ok=True)
    table = shared("pairs/gothic-greek/Mk-01.xlsx").as_posix()
    with FileLock(f"{folder}.lock"):
        if not (folder / "site").exists():
            settings = f"title: Mark\ntables: ['{table}']\nlanguages: {{translation: gothic, source: greek}}"
            (folder / "ucheval.yml").write_text(settings, encoding="utf-8")
            run("build", cwd=folder, env=os.environ)
    return folder / "site"


def count(page):
    return int(page.wait_for_selector("#corpus-results[data-count]").get_attribute("data-count"))


def ask(page, q="", **filters):
    page.goto(f"corpus/?{urlencode({'q': q, **filters})}")
    return count(page)


def expect_parts(page, *parts):
    expect(page.locator(".tally .part")).to_have_text([f"{part} ×" for part in parts])


def test_every_part_of_a_question_survives_the_other_controls(visit, example_site):
    with visit(example_site) as page:
        expected = ask(page, "бꙑти = εἰμί", sermon="Jn")
        assert ask(page, "бꙑти", sermon="Jn") > expected
        ask(page, "бꙑти")
        page.select_option("[name=order]", "1")
        page.locator(".halves").get_by_role("link", name="εἰμί", exact=True).click()
        expect_parts(page, "Words: бꙑти", "Equivalent: εἰμί")
        page.select_option("[name=sermon]", "Jn")
        page.get_by_role("button", name="Search", exact=True).click()
        lines = page.locator(".hit").all_text_contents()
        page.reload()
        assert count(page) == expected
        expect_parts(page, "Words: бꙑти", "Equivalent: εἰμί", "Sermon: Jn")
        expect(page.locator("[name=order]")).to_have_value("1")
        assert page.locator(".hit").all_text_contents() == lines
        page.go_back()
        expect_parts(page, "Words: бꙑти", "Equivalent: εἰμί")
        page.get_by_label("Word or words").fill("слово")
        page.keyboard.press("Enter")
        expect_parts(page, "Words: слово")


def test_a_lemma_from_the_statistics_stays_and_a_phone_shows_every_filter(visit, example_site):
    with visit(example_site, viewport=PHONE) as page:
        expected = ask(page, "λόγος", sermon="Jn", text="main")
        ask(page, lemma="λόγος", language="gre", text="main")
        page.get_by_text("Narrow the search").click()
        page.select_option("[name=sermon]", "Jn")
        page.reload()
        assert count(page) == expected
        expect_parts(page, "Lemma: λόγος", "Language: Greek", "Sermon: Jn", "Text: Main text")
        expect(page.locator(".part").last).to_be_in_viewport(ratio=1)
        page.get_by_role("link", name="Take away: Lemma").click()
        expect_parts(page, "Sermon: Jn", "Text: Main text")


def test_the_main_witness_has_no_departures_but_its_url_still_answers(visit, real_site):
    with visit(real_site) as page:
        ask(page, "по")
        expect(page.locator("select:is([name=witness], [name=with]) [value=sla-S]")).to_have_count(0)
        assert ask(page, "по", witness="sla-S") > 0
        page.select_option("[name=text]", "main")
        expect_parts(page, "Words: по", "Only where the main text is that of S", "Text: Main text")


def test_a_concordance_keeps_its_figure_and_its_order(visit, example_site):
    with visit(example_site) as page:
        page.goto(f"sla/{slug('sla', 'бꙑти')}/")
        page.get_by_title("Only γίγνομαι").click()
        expect(page.locator(".hit")).to_have_count(9)
        page.select_option("[name=order]", "-1")
        lines = page.locator(".hit").all_text_contents()
        page.reload()
        expect(page.locator(".hit")).to_have_text(lines)
        page.get_by_role("button", name="All places").click()
        expect(page.locator(".hit")).to_have_count(23)
        expect(page.locator("[name=order]")).to_have_value("-1")
        page.go_back()
        expect(page.locator(".hit")).to_have_text(lines)


def test_a_lemma_of_two_words_is_found_however_it_is_typed(visit, real_site):
    with visit(real_site) as page:
        for query in ("боꙗти сѧ", "bojati se", "боꙗти", "bojati", "бояти ся"):
            assert ask(page, query) > 0, query
            expect(page.locator(".terms")).to_contain_text("the lemma боꙗти сѧ")
        for url in ("", "guide/", "search/"):
            page.goto(url)
            page.fill("input[name=q]", "bojati se")
            with page.expect_navigation(url="**/search/?q=bojati+se"):
                page.keyboard.press("Enter")
            expect(page.locator("#search-results b").first).to_have_text("боꙗти сѧ")


def test_an_equals_sign_needs_no_spaces(visit, gothic_site):
    with visit(gothic_site) as page:
        expected = ask(page, "qiþan = λέγω")
        assert expected > 0
        for query in ("qiþan=λέγω", "qithan=lego", "qiþan= λέγω", "qiþan =λέγω", "le/gw=qithan"):
            page.goto("guide/")
            page.fill("input[name=q]", query)
            page.keyboard.press("Enter")
            assert count(page) == expected, query
        assert ask(page, "pneu=ma") == ask(page, "πνεῦμα") > 0
        assert ask(page, "pneu=ma=ahma") == ask(page, "πνεῦμα = ahma") > 0


def test_read_as_stands_in_the_url_and_nowhere_else(visit, real_site):
    with visit(real_site) as page:
        page.goto("text/f-1-7/")
        page.select_option("#as-witness", "sla-S")
        page.get_by_label("Line by line").check()
        expect(page).to_have_url("text/f-1-7/?witness=sla-S&layout=lines")
        page.locator("[rel=next]").first.click()
        expect(page.locator("#as-witness")).to_have_value("sla-S")
        expect(page.get_by_label("Line by line")).to_be_checked()
        page.select_option("#as-witness", "sla-G")
        page.go_back()
        expect(page.locator("#as-witness")).to_have_value("sla-S")
        page.goto("text/f-1-w168/#l1-W168a25")
        expect(page.locator(".line:target")).to_contain_text("ѥдиночедоу")


def test_words_that_the_manuscript_parts_are_not_in_a_row(visit, real_site):
    with visit(real_site) as page:
        assert ask(page, "ѥдиночѧдъ врьхъ") == 0
        assert ask(page, "вѣдѣли бꙑхомъ") == 1
        page.goto("text/f-1-w168/")
        expect(page.locator("#l1-W168a25_2a .gap")).to_have_count(1)


def test_all_the_lines_of_a_span_are_marked(visit, real_site):
    with visit(real_site) as page:
        cited = page.locator(".cited > a")
        page.goto("search/?q=1/W168a14-15")
        page.locator("#search-results a").first.click()
        expect(cited).to_have_text(["1/W168a14", "1/W168a15"])
        page.locator(".cited .word a").first.click()
        for links in (".entry a", ".hit .place a"):
            page.locator("#concordance").scroll_into_view_if_needed()
            page.locator(links, has_text="1/W168a14-15").first.click()
            expect(cited).to_have_text(["1/W168a14", "1/W168a15"])
            expect(page.locator(".cited .word").last).to_have_css("background-color", "rgb(216, 233, 248)")
            page.go_back()
        page.goto("text/f-19-95/?to=l19-96a1#l19-95d20")
        expect(cited).to_have_text(["19/95d20", "19/95d21"])
        page.locator("[rel=next]").first.click()
        expect(cited).to_have_text(["19/96a1"])
        page.goto("text/f-1-w168/?to=l1-W168a15#l1-W168a14")
        page.get_by_role("link", name="1/W168a13", exact=True).click()
        expect(cited).to_have_text(["1/W168a13"])


def test_an_address_may_be_punctuated_in_any_way(visit, gothic_site):
    with visit(gothic_site) as page:
        for typed in ("Mk 1:1", "mk1,1", "Mk. 1. 1", "Mk/1.1", "1:1"):
            page.goto("guide/")
            page.fill("input[name=q]", typed)
            page.keyboard.press("Enter")
            expect(page.locator("#search-results a").first).to_have_text("Mk/1.1 line of the text")
        ask(page, "Mk 1:1")
        page.locator("#corpus-results a").click()
        expect(page.locator(".cited > a")).to_have_text(["Mk/1.1"])


def test_a_site_speaks_of_no_other_editions_addresses_and_sigla(visit, gothic_site):
    with visit(gothic_site) as page:
        page.goto("guide/")
        expect(page.locator("#addresses + p")).to_have_text(
            "An address such as Mk/1.1 gives the sermon and, after the stroke, the place in it."
        )
        page.goto("witnesses/")
        expect(page.locator("article a")).to_have_text(["Main text", "Main text"])
        page.locator("article a").first.click()
        expect(page.locator("h1")).to_have_text("Main text")
        page.goto("corpus/")
        expect(page.locator("optgroup")).to_have_count(0)


@pytest.mark.parametrize("site", ["gothic_site", "real_site", "example_site"])
def test_every_example_finds_something(visit, request, site):
    with visit(request.getfixturevalue(site)) as page:
        page.goto("search/")
        for query in page.locator("dt").all_text_contents():
            page.goto(f"search/?{urlencode({'q': query})}")
            expect(page.locator("#search-results .note"), query).to_contain_text("Results:")
        page.goto("corpus/")
        for query in page.locator("dt").all_text_contents():
            if "!=" not in query:  # A word may have no other rendering.
                assert ask(page, query) > 0, query
