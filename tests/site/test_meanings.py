"""What the editors say of a lemma, and how the edition is cited."""

import json
import re
from pathlib import Path

import openpyxl
from helpers import WORD, run, save, settings, shared, slug
from lxml import etree
from playwright.sync_api import expect

NOTE = "Not <b>*bold*</b> {{ x }}; see [[богъ]]."


def test_a_lemma_is_found_by_its_meaning_and_by_its_old_url(browser, visit):
    save(f"{WORD.replace('H=слово', 'H=словесо')}\nE=1/5a5 | F=бога | H=богъ | L=θεοῦ | M=θεός", "tables/a.xlsx")
    settings("tables: [tables]\nlicence: CC BY 4.0\nedition: 2nd, 2027\ndoi: 10.5281/zenodo.1\nunit: chapter")
    run("lemmas")
    book = openpyxl.load_workbook("lemmas.xlsx")
    for cell, text in {
        "B3": "noun",
        "C3": "utterance, <i>saying",
        "D3": NOTE,
        "B2": "name",
        "C2": "he who is слово",
    }.items():
        book["Slavonic"][cell] = text
    book.save("lemmas.xlsx")
    run("rename", "словесо", "слово", "--write")
    run("build")
    old, new = (f"sla/{slug('sla', lemma)}/" for lemma in ("словесо", "слово"))
    with visit(Path("site").resolve()) as page:
        for query, lemmas in (("saying", ["слово"]), ("словесо", ["слово"]), ("слово", ["слово", "богъ"])):
            page.goto(f"search/?q={query}")
            expect(page.locator("#search-results a.result")).to_contain_text(lemmas)
        page.goto(old)
        page.wait_for_url(re.compile(new))
        expect(page.locator(".sense")).to_have_text("noun utterance, <i>saying")
        expect(page.locator("p", has_text="Not <b>")).to_have_text("Not <b>*bold*</b> {{ x }}; see богъ.")
        for part in (page.locator("footer").last, page.locator(".cite")):
            expect(part).to_contain_text("2nd, 2027")
            expect(part).to_contain_text("10.5281/zenodo.1")
        page.goto("sla/")
        page.get_by_role("link", name="noun").click()
        expect(page.locator("article")).to_contain_text("слово")
        expect(page.locator("article")).not_to_contain_text("богъ")
        page.goto("corpus/?q=*&language=sla&pos=noun")
        expect(page.locator("#corpus-results mark")).to_have_text(["слово", "λόγος"])
    with visit(Path("site").resolve(), java_script_enabled=False) as page:
        page.goto(old)
        page.wait_for_url(re.compile(new))
    assert "Chapter" in Path("site/statistics/index.html").read_text(encoding="utf-8")
    data = json.loads(Path("site/downloads/dictionary.json").read_bytes())
    assert data["licence"] == "CC BY 4.0"
    assert data["entries"]["slavonic"][1]["formerly"] == ["словесо"]
    schema, tei = (
        etree.RelaxNG(etree.parse(shared("tei/lex-0-0.9.4.rng"))),
        etree.parse("site/downloads/dictionary.xml"),
    )
    assert schema.validate(tei), schema.error_log[0]
    assert "utterance, <i>saying" in [element.text for element in tei.iter("{*}def")]
