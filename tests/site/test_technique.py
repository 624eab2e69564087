"""The statistics of translation technique, the guide's signs, and the pages on a phone."""

import csv
from pathlib import Path
from urllib.parse import parse_qsl

import lxml.html
import pytest
from helpers import WORD, run, save, settings, slug, tree

ROWS = """
    E=1/1a1 | F=слово | H=слово | L=λόγος | M=λόγος
    E=1/1a1 | F#=ꙁаконъ | H=ꙁаконъ | L=νομοθετεῖν | M=νομοθετέω
    E=1/1a1 | F#=дати | H=дати
    E=1/1a2 | F=нѣсть | H=не | L=οὐκ | M=οὐ
    E=1/1a2 | F== | H=бꙑти | L=ἔστι | M=εἰμί
    E=1/1a2 | F#=добрѫ | H=добръ | L=εὖ | M=εὖ
    E=1/1a2 | F#=жиꙁнь | H=жиꙁнь | L=ζῆν | M=ζάω
    A=рѣчь W | B=рѣчь | E=1/1a3 | F=слово | H=слово | L=ῥῆμα | M=ῥῆμα
    E=2/2a1 | F=же | H=же | L=om. | M=om.
    E=2/2a1 | F=om. | H=om. | L=δέ | M=δέ
    E=2/2a2 | F=братиѥ | H=братиꙗ | L=Ø | M=Ø
    E=2/2a2 | F=наша | H=нашь"""


def page(url):
    return lxml.html.fromstring(Path("site", url, "index.html").read_text(encoding="utf-8"))


def table(name):
    with open(f"site/downloads/statistics-{name}.csv", encoding="utf-8-sig", newline="") as file:
        return list(csv.reader(file))[1:]


def test_kinds_and_words():
    run("build", save(ROWS))
    totals = {found.get("data-kind"): found.get("data-count") for found in page("statistics").xpath("//*[@data-kind]")}
    assert totals == {"1:1": "2", "1:n": "1", "n:1": "1", "n:m": "1", "added": "1", "omitted": "1", "no-source": "1"}
    assert [row[1:] for row in table("kinds")] == [list("2111000"), list("0000111")]
    assert table("varied-sla") == [["слово", "2", "2", "λόγος; ῥῆμα"]]
    assert [row[0] for row in table("own-sla")] == ["братиꙗ"]
    assert {"слово", "рѣчь", "om."}.isdisjoint(row[0] for row in table("once-sla"))


@pytest.mark.parametrize("site", ["real_site", "gospels_site"])
def test_each_figure_leads_to_so_many_lines(visit, request, site):
    ask = "query => { history.pushState(null, '', query); dispatchEvent(new Event('popstate')); }"
    with visit(request.getfixturevalue(site)) as shown:
        shown.goto("statistics/")
        figures = shown.locator("td a[href*='corpus/']").evaluate_all("links => links.map(a => [a.search, a.text])")
        assert len(figures) > 50
        shown.goto("corpus/")
        for query, figure in figures[:: len(figures) // 50]:
            shown.evaluate(ask, query)
            found = shown.wait_for_selector("#corpus-results[data-count]").get_attribute("data-count")
            assert found == figure.replace("\u202f", ""), dict(parse_qsl(query[1:]))


def test_the_guide_explains_what_occurs_and_what_the_editors_add():
    settings("abbreviations: {pass.: Страдателен залог, LXX: The <Septuagint>}")
    run("build", save("A=Ø G | E=1/5a4* | F=слово | H=слово | I=err. слово pro слава | L=λόγος | M=λόγος | N=pass."))
    signs = dict([cell.text_content() for cell in row] for row in page("guide").xpath("//tbody/tr"))
    assert signs["pass."] == "Страдателен залог"
    assert signs["LXX"] == "The <Septuagint>"
    assert {"1/5a4*", "err. pro", "Ø H"} <= signs.keys()
    assert {"Ø", "*", "add", "Gen."}.isdisjoint(signs)


def test_the_markdown_export_escapes_only_what_it_must():
    run("export", save(f"A=рѣчь W | B=рѣчь | {WORD} | I=а_б & <b>*в*"), "--format", "markdown", "-o", "md")
    text = tree("md")[f"sla/{slug('sla', 'слово')}.md"].decode()
    assert "\n\n\n" not in text
    assert "&#" not in text
    assert "| **а_б & <b\\>\\*в\\***" in text


def test_nothing_overflows_a_phone_and_the_equivalents_come_first(visit, real_site):
    with visit(real_site, viewport={"width": 375, "height": 700}) as shown:
        for url in ("statistics/", "witnesses/", *(f"text/{path.name}/" for path in real_site.glob("text/*/"))):
            shown.goto(url)
            assert shown.evaluate("document.documentElement.scrollWidth") <= 375, url
        shown.goto(f"sla/{slug('sla', 'бꙑти')}/")
        equivalents, entry = (shown.locator(name).bounding_box() for name in ("#equivalents", "#entry"))
        assert equivalents["y"] < entry["y"]
        assert entry["height"] < 600
        shown.goto("corpus/?q=бꙑти")
        assert shown.locator(".hit").first.bounding_box()["y"] < 700
