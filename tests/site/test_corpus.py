"""Corpus search, contexts and the reading view, in Chromium."""

import csv
import random
from pathlib import Path
from urllib.parse import urlencode

import pytest
from helpers import run, save, slug
from playwright.sync_api import expect

from ucheval.model.marks import split_sigla

BYTI = f"sla/{slug('sla', 'бꙑти')}/"


def count(page, q="", **filters):
    """Asks on the page that is open, as the Back button would."""
    query = urlencode({"q": q, **filters})
    if "/corpus/" in page.url:
        page.evaluate(
            "query => { history.pushState(null, '', query); dispatchEvent(new Event('popstate')); }", f"?{query}"
        )
    else:
        page.goto(f"corpus/?{query}")
    return int(page.wait_for_selector("#corpus-results[data-count]").get_attribute("data-count"))


def test_each_kind_of_query(visit, example_site):
    # In 10/59a12-13 the manuscript has хотѣаше between ꙁакона and дати, so they are not in a row.
    expected = {
        "слово": 4, "slovo": 4, "бѣ": 11, '"слово"': 4, "слов*": 4, "искони бѣ слово": 1, "бѣ искони слово": 0, "богъ θεός": 6,
        "слово бѣ": 1, "бꙑти слово": 2, "слово и": 1, "λόγος ἀρχή": 1, "ἀρχή λόγος": 1, "γίγνομαι = бꙑти": 9, "бꙑти=γίγνομαι": 9,
        "бꙑти != γίγνομαι": 14, "бѣ искони = ἀρχή": 1, "и conj.": 17, "ꙁаконъ дати = νομοθετέω": 0, "<img src=x>": 0, "*а" * 40: 0,
    }  # fmt: skip
    with visit(example_site) as page:
        assert {query: count(page, query) for query in expected} == expected
        count(page, "logos архи")
        expect(page.locator(".terms")).to_contain_text("logos: by a looser spelling, the lemma λόγος")
        expect(page.locator(".terms")).to_contain_text("архи: is neither a lemma nor a form")
        count(page, "λόγος ἀρχή")
        expect(page.locator(".terms")).to_contain_text("in any order")
        count(page, "и " * 12 + "искони бѣ")
        expect(page.locator(".terms")).to_contain_text("These words were not sought: искони бѣ")


def test_the_form_negates_without_a_first_word(visit, example_site):
    with visit(example_site) as page:
        others = count(page, "*") - count(page, "λόγος")
        page.get_by_label("Word or words").fill("")
        page.get_by_label("In the other language").fill("λόγος")
        page.select_option("[name=how]", "!=")
        expect(page.locator("#corpus-results")).to_have_attribute("data-count", str(others))


@pytest.mark.parametrize("site", ["real_site", "gospels_site"])
def test_counts_agree_with_the_csv_export(visit, request, site):
    folder, chance = request.getfixturevalue(site), random.Random(1)
    with (folder / "downloads" / "alignments.csv").open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    for row in rows:
        row |= {side: row[f"{side}_lemmas"].split(" & ") for side in ("slavonic", "greek")}
    filters = {
        "sermon": lambda row: row["address"].partition("/")[0],
        "text": lambda row: "variant" if "1" in (row["slavonic_variant"], row["greek_variant"]) else "main",
        "quotation": lambda row: "yes" if row["quotation"] == "1" else "no",
        "relation": lambda row: row["relation"] or "none",
    }
    with visit(folder) as page:
        for like in chance.sample(
            [row for row in rows if "om." not in row["greek"] and not row["greek"][0].isascii()], 40
        ):
            greek, slavonic, how = like["greek"][0], like["slavonic"][0], chance.choice(["=", "!="])
            name, siglum = chance.choice(list(filters)), chance.choice(split_sigla(like["slavonic_sigla"]))
            found = [row for row in rows if greek in row["greek"] and (slavonic in row["slavonic"]) == (how == "=")]
            query, value = f"{greek} {how} {slavonic}", filters[name](like)
            if greek == "Ø":
                continue
            assert count(page, query) == len(found), query
            assert count(page, query, **{name: value}) == sum(filters[name](row) == value for row in found), (
                query,
                name,
            )
            assert count(page, query, witness=f"sla-{siglum}") == sum(
                siglum in split_sigla(row["slavonic_sigla"]) and (siglum == "S" or row["slavonic_variant"] == "1")
                for row in found
            )


def test_the_search_box_the_form_and_the_download(visit, example_site):
    with visit(example_site) as page:
        page.goto("")
        page.fill("input[name=q]", "искони бѣ")
        assert not any("corpus" in url for url in page.requested)
        page.keyboard.press("Enter")
        expect(page.locator(".hit mark")).to_have_text(["искони", "бѣ", "Ἐν", "ἀρχῇ", "ἦν"])
        page.get_by_label("Word or words").fill("бꙑти")
        page.get_by_label("In the other language").fill("εἰμί")
        page.select_option("[name=how]", "!=")
        page.select_option("[name=sermon]", "1")
        expect(page).to_have_url(f"corpus/?{urlencode({'q': 'бꙑти != εἰμί', 'sermon': 1})}")
        page.reload()
        expect(page.locator("#corpus-results")).to_have_attribute("data-count", "1")
        with page.expect_download() as download:
            page.get_by_role("button", name="Download as CSV").click()
        with open(download.value.path(), encoding="utf-8-sig", newline="") as file:
            (row,) = csv.DictReader(file)
        assert (row["sermon"], row["slavonic_lemmas"], row["greek_lemmas"]) == ("'1", "бꙑти", "pass.")


def test_each_figure_of_agreement_leads_to_so_many_places(visit, real_site):
    with visit(real_site) as page:
        page.goto("witnesses/")
        figures = page.locator("td a[href*='corpus/']").evaluate_all(
            "links => links.map(a => [a.search, Number(a.text)])"
        )
        assert len(figures) > 20
        for query, figure in figures:
            assert count(page, **dict(pair.split("=") for pair in query[1:].split("&"))) == figure


def test_contexts_are_narrowed_and_sorted(visit, example_site):
    with visit(example_site) as page:
        page.goto(f"{BYTI}#concordance")
        expect(page.locator(".hit")).to_have_count(23)
        page.get_by_title("Only γίγνομαι").click()
        expect(page.locator(".hit")).to_have_count(9)
        assert all(len(text.split()) >= 5 for text in page.locator(".hit [lang=grc] .before").all_inner_texts())
        page.select_option("[name=order]", "1")
        after = [text.split()[0] for text in page.locator(".hit [lang=cu] .after").all_inner_texts()]
        assert "".join(word[0] for word in after) == "бввииичꙗѥ"


def test_the_text_runs_on_or_by_line_and_as_a_witness_has_it(visit, example_site):
    with visit(example_site) as page:
        page.goto("text/f-1-w168/")
        first, second = (page.locator(f"#l1-W168a{line} > a") for line in (25, 28))
        assert first.bounding_box()["y"] == second.bounding_box()["y"]
        page.get_by_label("Line by line").check()
        assert first.bounding_box()["y"] < second.bounding_box()["y"]
        word = page.locator("#l1-W168a25 .word > :first-child").first
        for witness, text in (("sla-H", "ѥдинородоу"), ("sla-G", "иночедаго"), ("", "ѥдиночедоу")):
            page.select_option("#as-witness", witness)
            expect(word).to_have_text(text)


def test_the_site_works_from_a_folder(browser, example_site):
    with browser.new_context() as context:
        page, errors = context.new_page(), []
        page.on("console", lambda message: message.type == "error" and errors.append(message.text))
        page.on("pageerror", lambda error: errors.append(str(error)))
        page.goto((example_site / "index.html").as_uri())
        page.locator(".md-tabs").get_by_role("link", name="Greek").click()
        expect(page.locator("h1")).to_have_text("Greek–Slavonic")
        page.fill("input[name=q]", "logos")
        page.keyboard.press("Enter")
        page.locator("#search-results a").first.click()
        page.get_by_role("link", name="Question the text").click()
        expect(page.locator("#corpus-results")).to_have_attribute("data-count", "4")
        page.locator(".hit .place a").last.click()
        expect(page.locator(".line:target")).to_contain_text("ἐσκήνωσεν")
        page.locator(".md-header .md-logo").click()
        expect(page.locator("h1")).to_have_text("An example edition")
        assert errors == []


def test_a_word_that_serves_two_rows_stands_once(visit, example_site):
    with visit(example_site) as page:
        count(page, "бꙑти = pass.", sermon="1")
        expect(page.locator(".hit > [lang=grc]")).to_have_text("… εἴρηται pass. …")


def test_context_shows_where_lines_are_left_out(visit):
    rows = [
        "E=1/5a4 | F=слово | G=искони бѣ слово и бꙑстъ | H=слово | L=λόγος | M=λόγος",
        "E=1/9a1 | F=свѣтъ | H=свѣтъ | L=φῶς | M=φῶς",
        "E=1/9a2 | F=мира | H=миръ | L=κόσμου | M=κόσμος",
    ]
    run("build", save("\n".join(rows)))
    with visit(Path("site").resolve()) as page:
        count(page, "слово")
        expect(page.locator(".hit > div")).to_have_text(["слово …", "λόγος …"])
        expect(page.locator(".hit .fuller")).to_have_text("Manuscript line: искони бѣ слово и бꙑстъ")
        count(page, "свѣтъ")
        expect(page.locator(".hit > div")).to_have_text(["… свѣтъ мира", "… φῶς κόσμου"])


def test_a_cyrillic_query_finds_a_glagolitic_word(visit):
    run("build", save("E=1/5a4 | F=ⱄⰾⱁⰲⰰ | H=ⱄⰾⱁⰲⱁ | L=λόγῳ | M=λόγος"))
    with visit(Path("site").resolve()) as page:
        assert [count(page, query) for query in ("слово", "слова", "λογωι")] == [1, 1, 1]
