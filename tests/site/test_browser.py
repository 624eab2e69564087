"""The site in Chromium, under a sub-path."""

from urllib.parse import quote

import pytest
from axe_playwright_python.sync_playwright import Axe
from helpers import GREEK, SLAVONIC, assert_folded_alike, slug
from playwright.sync_api import expect

SLOVO = f"sla/{slug('sla', 'слово')}/"
ONLY_BEGOTTEN = f"sla/{slug('sla', 'ѥдиночѧдъ')}/"
PAGES = [
    "", "sla/", "atergo/gre/", f"browse/{slug('sla', 'с')}/", f"atergo/{slug('sla', 'ъ')}/", "frequency/gre/", ONLY_BEGOTTEN,
    f"gre/{slug('gre', 'διά')}/", "text/", "text/f-1-w168/", "witnesses/", "witnesses/sla-h/", "statistics/", "guide/",
    "downloads/", "search/?q=s", f"corpus/?q={quote('въ')}",
]  # fmt: skip


def results(page, query):
    if "/search/" in page.url:
        page.evaluate("document.getElementById('search-results').replaceChildren()")
        page.fill("input[name=q]", query)
    else:
        page.goto(f"search/?q={quote(query)}")
    page.wait_for_selector("#search-results p")
    return page.locator("#search-results a b").all_inner_texts()


FIRST_RESULTS = {
    "example_site": {
        "слово": "слово", "СЛОВО": "слово", "λογοσ": "λόγος", "λ\u1f79γος": "λόγος", "ΛΟΓΟΣ": "λόγος", "бо҃гъ": "богъ",
        "\ue205ст\ue205на": "истина", "бѣ": "бꙑти", "ἐσκήνωσεν": "σκηνόω", "ꙁаконъ дати": "дати", "и": "и conj.",
        "вера": "вѣра", "свет": "свѣтъ", "закон": "ꙁаконъ", "отец": "отьць", "имя": "имѧ", "вяра": "вѣра",
        "slovo": "слово", "věra": "вѣра", "světŭ": "свѣтъ", "chlovek": "чловѣкъ", "človekъ": "чловѣкъ", "imę": "имѧ",
        "imya": "имѧ", "zhivot": "животъ", "jako": "ꙗко", "logos": "λόγος", "anthrōpos": "ἄνθρωπος", "phos": "φῶς",
        "charis": "χάρις", "huios": "υἱός", "kosmos": "κόσμος", "lo/gos": "λόγος", "a)lh/qeia": "ἀλήθεια",
        "*)ihsou=s": "Ἰησοῦς", "qeo/s": "θεός", "*ьство": "съвѣдѣтельство", "прѣ*": "прѣдъ", "сл?во": "слово",
        "*υρια": "μαρτυρία", "Jn/1.14": "Jn/1.14", "04/018а11": "4/18a11", "сллово": "слово", "λγόος": "λόγος",
        "ⱄⰾⱁⰲⱁ": "слово", "ἀρχῆι": "ἀρχή", "σκοτίαι": "σκοτία", "εἷς": "εἷς", "εις": "εἰς",
    },
    "real_site": {"-ьство": "родьство", "въꙁ-": "въꙁврѣщи", "г҃ь": "господь", "цсрь": "цѣсарь", "τοσουτος": "τοσоῦτος", "κύριος": "κύριος", "1/W168a25*": "1/W168a25*"},
    "gospels_site": {"язык": "ѩзꙑкъ", "jazyk": "ѩзꙑкъ", "językъ": "ѩзꙑкъ", "день": "дьнь", "angelos": "ἄγγελος", "psyche": "ψυχή"},
}  # fmt: skip


@pytest.mark.parametrize("site", ["example_site", "real_site", "gospels_site"])
def test_each_kind_of_query(visit, request, site):
    with visit(request.getfixturevalue(site)) as page:
        assert {query: (results(page, query) or [None])[0] for query in FIRST_RESULTS[site]} == FIRST_RESULTS[site]


def test_results_rank_and_explain(visit, example_site):
    with visit(example_site) as page:
        assert results(page, "отъ")[0] == "отъ"
        assert results(page, "при") == ["приѩти", "прити"]
        assert results(page, "не")[:2] == ["не", "и pron."]  # него is a form of the more frequent lemma
        results(page, "бꙑстъ")
        expect(page.locator("#search-results a").first).to_have_text(
            "бꙑстъ form of бꙑти (23) to be, to become εἰμί, γίγνομαι, pass."
        )
        for query in ("<img src=x onerror=alert(1)>", "*а" * 40, "((", "9/9z9"):
            assert results(page, query) == []
        page.fill("input[name=q]", "слов")
        expect(page).to_have_url(f"search/?q={quote('слов')}")


def test_from_search_to_lemma_to_variant_to_text_and_back(visit, example_site):
    with visit(example_site) as page:
        page.goto("")
        page.wait_for_selector("input[role=combobox]")
        assert not any("search-index" in url for url in page.requested)
        page.keyboard.press("/")
        page.keyboard.type("edinochedago")
        expect(page.get_by_role("option").first).to_contain_text("ѥдиночедаго form of ѥдиночѧдъ")
        page.keyboard.press("ArrowDown")
        page.keyboard.press("Enter")
        expect(page).to_have_url(ONLY_BEGOTTEN)
        page.locator(".entry").get_by_role("link", name="ѥдинородъ").first.click()
        expect(page.locator("h1")).to_have_text("ѥдинородъ")
        page.locator(".entry").get_by_role("link", name="1/W168a34").click()
        line = page.locator(".line:target")
        expect(line).to_be_in_viewport()
        line.get_by_role("link", name="ѥдиночедоу").click()
        expect(page).to_have_url(ONLY_BEGOTTEN)


def test_on_screen_keyboard_escape_and_enter(visit, example_site):
    with visit(example_site) as page:
        page.goto(SLOVO)
        page.fill("input[name=q]", "в")
        page.get_by_role("button", name="Old letters").click()
        page.get_by_role("button", name="ѣ", exact=True).click()
        expect(page.get_by_role("option").first).to_contain_text("вѣр")
        page.keyboard.press("Escape")
        expect(page.get_by_role("listbox")).to_be_hidden()
        page.keyboard.press("Enter")
        expect(page).to_have_url(f"search/?q={quote('вѣ')}")


def test_sigla_and_marks_explain_themselves(visit, example_site):
    with visit(example_site) as page:
        page.goto(ONLY_BEGOTTEN)
        page.locator(".entry abbr.sla", has_text="G").last.hover()
        expect(page.get_by_role("tooltip")).to_contain_text("St Petersburg")
        page.locator(".entry abbr", has_text="»").last.focus()
        expect(page.get_by_role("tooltip")).to_contain_text("other readings")


def test_the_404_page_offers_search(visit, example_site):
    with visit(example_site, missing=True) as page:
        assert page.goto("sla/slovo-00000000/").status == 404
        page.locator("#search-results a").first.click()
        expect(page).to_have_url(SLOVO)


def test_reading_without_javascript(visit, example_site):
    with visit(example_site, java_script_enabled=False) as page:
        page.goto("")
        page.get_by_role("link", name="с", exact=True).click()
        page.get_by_role("link", name="слово", exact=True).click()
        page.locator(".entry").get_by_role("link", name="Jn/1.14").click()
        expect(page.locator(".line:target")).to_contain_text("ἐσκήνωσεν")
        page.goto("search/?q=x")
        expect(page.get_by_role("link", name="Slavonic–Greek")).to_be_visible()


@pytest.mark.parametrize(("scheme", "width"), [("light", 1200), ("dark", 375)])
@pytest.mark.parametrize("site", ["example_site", "real_site"])
def test_every_kind_of_page_fits_and_is_accessible(visit, request, site, scheme, width):
    with visit(request.getfixturevalue(site), color_scheme=scheme, viewport={"width": width, "height": 800}) as page:
        for url in PAGES:
            page.goto(url)
            if not url:
                page.fill("input[name=q]", "s")
                page.get_by_role("button", name="Old letters").click()
            page.wait_for_selector(".result, .hit" if "?" in url or not url else "main")
            assert page.evaluate("document.documentElement.scrollWidth") <= width, url
            violations = Axe().run(page, options={"resultTypes": ["violations"]}).response["violations"]
            assert [
                (v["id"], v["nodes"][0]["html"]) for v in violations if v["impact"] in ("serious", "critical")
            ] == [], url
        red = int(page.evaluate("getComputedStyle(document.body).backgroundColor")[4:].split(",")[0])
        assert (red < 50) == (scheme == "dark")


def test_materials_switch_and_drawer(visit, example_site):
    with visit(example_site, viewport={"width": 375, "height": 700}) as page:
        page.goto(SLOVO)
        page.get_by_title("Switch to dark").click()
        page.locator(".md-header label[for=__drawer]").click()
        page.locator(".md-nav").get_by_role("link", name="Witnesses").click()
        expect(page).to_have_url("witnesses/")
        expect(page.locator("body")).to_have_css("background-color", "rgb(27, 25, 22)")


def test_no_glyph_is_missing(visit, any_site):
    """Every character of the text pages and the guide is drawn by the site's own font."""
    pages = [
        *any_site.glob("text/*/index.html"),
        *any_site.glob("browse/*/index.html"),
        any_site / "guide" / "index.html",
    ]
    letters = "".join(sorted({letter for path in pages for letter in path.read_text(encoding="utf-8")}))
    with visit(any_site) as page:
        page.goto("guide/")
        page.evaluate("text => document.querySelector('h1').textContent = text", " ".join(f"о{c}" for c in letters))
        page.evaluate("document.fonts.ready")
        session = page.context.new_cdp_session(page)
        session.send("DOM.enable")
        session.send("CSS.enable")
        node = session.send(
            "DOM.querySelector", {"nodeId": session.send("DOM.getDocument")["root"]["nodeId"], "selector": "h1"}
        )
        fonts = session.send("CSS.getPlatformFontsForNode", node)["fonts"]
        assert [(font["familyName"], font["isCustomFont"]) for font in fonts] == [("Noto Serif", True)]


def test_python_and_javascript_fold_every_word_alike(visit, any_site):
    with visit(any_site) as page:
        assert_folded_alike(page, SLAVONIC, GREEK)


def test_a_variant_without_a_lemma_leads_to_its_line(visit, real_site):
    with visit(real_site) as page:
        results(page, "свѣть")
        page.locator("#search-results a").first.click()
        expect(page).to_have_url("text/f-1-6/#l1-6c8")


def test_a_key_that_ends_a_composition_opens_nothing(visit, example_site):
    with visit(example_site) as page:
        page.goto("guide/")
        page.fill("input[name=q]", "слово")
        page.wait_for_selector("[role=option]")
        page.keyboard.press("ArrowDown")
        for event in ({"isComposing": True}, {"keyCode": 229}):
            assert page.locator("input[name=q]").evaluate(
                "(box, event) => box.dispatchEvent(new KeyboardEvent('keydown', {key: 'Enter', cancelable: true, ...event}))",
                event,
            )
        expect(page).to_have_url("guide/")


def test_the_menu_works_from_a_folder_without_javascript(browser, example_site):
    with browser.new_context(java_script_enabled=False) as context:
        page = context.new_page()
        page.goto((example_site / SLOVO / "index.html").as_uri())
        page.locator(".md-tabs").get_by_role("link", name="Witnesses").click()
        expect(page.locator("h1")).to_have_text("Witnesses")


def test_a_witnesss_table_keeps_its_headings_on_a_phone(visit, example_site):
    with visit(example_site, viewport={"width": 375, "height": 700}) as page:
        page.goto("witnesses/sla-g/")
        for heading in ("Address", "Reading", "Lemma", "Main text"):
            expect(page.get_by_role("columnheader", name=heading)).to_be_in_viewport(ratio=1)
