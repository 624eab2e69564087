"""All that the site quotes is a piece of what `export --format reading` prints."""

import re
from urllib.parse import urlencode

import pytest
from helpers import run, shared, slug
from playwright.sync_api import expect

# Runs in the page: every word of the corpus as one witness has it, by the scripts that the pages use.
QUOTED = """async ([query, filters]) => {
  const module = (name) => import(new URL(`../assets/${name}.js`, location.href));
  const corpus = await (await module("corpus")).loadCorpus();
  window.questions ??= new (await module("questions")).Questions(corpus);
  const { hits } = questions.answer(query, filters), { hitList } = await module("hits"), lines = [];
  for (let first = 0; first < Math.min(hits.length, 400); first += 50) {
    const list = hitList(corpus, hits.slice(first, first + 50), "translation");
    list.querySelectorAll("sup, small").forEach((note) => note.remove());
    lines.push(...[...list.querySelectorAll(".hit > div")].map((line) => [line.lang, line.dataset.witness, line.textContent]));
  }
  return lines;
}"""
READ_AS = """(place) => [...document.querySelectorAll(".line")].map((line) => [
  line.firstChild.textContent, [...line.querySelectorAll(".word")].map((word) => word.children[place].textContent).filter(Boolean).join(" "),
]).filter(([, words]) => words)"""


def lines_of(text):
    return [line.split("\t") for line in text.splitlines()]


def offered(site):
    """By name, such as sla-w."""
    return {
        path.stem.removeprefix("reading-"): lines_of(path.read_text(encoding="utf-8"))
        for path in site.glob("downloads/reading-*")
    }


def count(page, **asked):
    page.evaluate(
        "query => { history.pushState(null, '', query); dispatchEvent(new Event('popstate')); }", f"?{urlencode(asked)}"
    )
    return int(page.wait_for_selector("#corpus-results[data-count]").get_attribute("data-count"))


@pytest.mark.parametrize("name", ["sla-S", "sla-G", "gre-Cs"])
def test_a_witnesss_page_offers_what_the_command_prints(real_site, name):
    printed = run("export", shared("reference/PR-Integra.xlsx"), "--format", "reading", "--witness", name).stdout
    assert offered(real_site)[name.lower()] == lines_of(printed)
    assert f"reading-{name.lower()}.txt" in (real_site / f"witnesses/{name.lower()}/index.html").read_text(
        encoding="utf-8"
    )


@pytest.mark.parametrize("site", ["real_site", "gospels_site"])
def test_read_as_gives_each_witnesss_text(visit, request, site):
    folder = request.getfixturevalue(site)
    texts, seen = offered(folder), 0
    with visit(folder) as page:
        for path in sorted(folder.glob("text/*/"))[:: 1 if site == "real_site" else 25]:
            page.goto(f"text/{path.name}/")
            addresses = set(page.locator(".line > a").all_text_contents())
            script = f"""() => [...document.getElementById("as-witness").options].slice(1).map((option) => {{
              option.selected = true, option.closest("select").onchange();
              return [option.value, ({READ_AS})(Number(option.value.startsWith("gre")))];
            }})"""
            for name, lines in page.evaluate(script):
                assert lines == [line for line in texts[name.lower()] if line[0] in addresses], (name, path.name)
                seen += len(lines)
    assert seen > 500


@pytest.mark.parametrize("site", ["real_site", "gospels_site"])
def test_each_line_of_the_corpus_is_a_piece_of_one_witnesss_text(visit, request, site):
    folder = request.getfixturevalue(site)
    texts = {name: f" {' '.join(words for _, words in lines)} " for name, lines in offered(folder).items()}
    tables = shared("reference/PR-Integra.xlsx" if site == "real_site" else "gospels")
    for language in ("sla", "gre"):
        lines = lines_of(run("export", tables, "--format", "reading", "--witness", language).stdout)
        texts[f"{language}-"] = f" {' '.join(words for _, words in lines)} "
    with visit(folder) as page:
        page.goto("corpus/")
        witnesses = page.locator("[name=reads] option").evaluate_all(
            "options => options.slice(1).map((option) => option.value)"
        )
        for filters in [{}, {"text": "variant"}, *({"reads": name} for name in witnesses)]:
            quoted = page.evaluate(QUOTED, ["", filters])
            assert quoted or not texts[filters["reads"].lower()].strip()
            for tag, siglum, line in quoted:
                for piece in filter(None, map(str.split, line.split("…"))):
                    assert f" {' '.join(piece)} " in texts[f"{'sla' if tag == 'cu' else 'gre'}-{siglum.lower()}"], (
                        filters,
                        line,
                    )


def test_questions_about_witnesses_sublemmas_and_marks(visit, real_site):
    expected = [
        ({"q": "нѣсть нѣсть"}, 0), ({"q": "почьто нѣсть"}, 1), ({"q": "вѣдѣли бꙑхомъ", "reads": "sla-W"}, 1),
        ({"q": "бꙑхомъ бꙑхомъ", "reads": "sla-W"}, 0), ({"q": '"видѣли"', "reads": "sla-W"}, 0), ({"q": "добрѣ добродѣтели"}, 0),
        ({"q": "добрѣи дѣтели"}, 1), ({"q": "толикъ", "reads": "sla-G"}, 2), ({"q": "толикъ", "witness": "sla-G"}, 0),
        ({"q": "по", "reads": "sla-S"}, 2), ({"q": "по", "reads": "sla-H"}, 3), ({"q": "свѣть"}, 1), ({"q": "по + Dat."}, 4), ({"q": "по+dat"}, 4),
        ({"q": "толикъ|око"}, 3), ({"q": "толикъ | око = τοσοῦτος"}, 2), ({"q": "om.", "language": "sla"}, 9),
    ]  # fmt: skip
    with visit(real_site) as page:
        page.goto("corpus/")
        assert [(asked, count(page, **asked)) for asked, _ in expected] == expected
        assert count(page, q="-ьство") == count(page, q="*ьство") > 0
        assert count(page, q="въꙁ-") == count(page, q="въꙁ*") > 0
        count(page, q="слово")
        expect(page.locator(".terms")).to_contain_text("without a lemma: 12/67c17")


@pytest.mark.parametrize(("language", "lemma"), [("gre", "μονογενής"), ("sla", "om."), ("gre", "om."), ("sla", "бꙑти")])
def test_each_figure_leads_to_so_many_lines(visit, real_site, language, lemma):
    with visit(real_site) as page:
        page.goto(f"{language}/{slug(language, lemma)}/")
        figures = page.evaluate("""async () => {
          const found = [];
          for (const figure of document.querySelectorAll("[data-only]")) {
            document.getElementById("contexts")?.remove(), figure.click();
            while (!document.getElementById("contexts")) await new Promise((done) => setTimeout(done));
            found.push([figure.dataset.only, Number(figure.textContent), document.querySelectorAll(".hit").length]);
          }
          return found;
        }""")
        assert len(figures) > 3
        assert [figure for figure in figures if figure[1] != figure[2]] == []
        link = page.get_by_role("link", name="Question the text")
        pairs = re.search(r"\d+", link.text_content())[0]
        link.click()
        expect(page.locator("#corpus-results")).to_have_attribute("data-count", pairs)


def test_gaps_are_marked(visit, real_site):
    with visit(real_site) as page:
        page.goto("text/f-1-w168/?witness=sla-S")
        expect(page.locator("#l1-W168a25 > span")).to_have_attribute("data-no-text", "S has no text here")
        before = "line => line.previousElementSibling.className"
        assert [page.locator(f"#l1-W168a{line}").evaluate(before) for line in (13, 14)] == ["gap", "line"]


def test_each_witnesss_text_in_the_corpus_is_its_export(visit, real_site):
    script = """async () => {
      const corpus = await (await import(new URL("../assets/corpus.js", location.href))).loadCorpus();
      return Object.entries(corpus.languages).flatMap(([language, side]) => [...side.collated, ...Object.keys(side.cited)].map((siglum) => [
        `${side.key}-${siglum.toLowerCase()}`, side.text.map((_, row) => side.words[corpus.reading(language, row, siglum)]).filter(Boolean).join(" "),
      ]));
    }"""
    with visit(real_site) as page:
        page.goto("corpus/")
        exported = {name: " ".join(words for _, words in lines) for name, lines in offered(real_site).items()}
        assert dict(page.evaluate(script)).items() >= {(name, text) for name, text in exported.items() if text}
        assert count(page, reads="gre-Ch") == len(exported["gre-ch"].split())
        count(page, q="слово", reads="sla-W")
        expect(page.locator(".terms")).to_contain_text("skips the variants of W that have no lemma")


@pytest.mark.parametrize(
    ("lemma", "apparatus"),
    [("ѹ praep.", "оу S [вь WGH]; om. C {παρ’ Cs}"), ("иночѧдъ", "иночадꙑи S [ѥдиночеды WH, Ø G]")],
)
def test_the_apparatus_is_the_same_with_and_without_javascript(visit, real_site, lemma, apparatus):
    with visit(real_site, java_script_enabled=False) as page:
        page.goto(f"sla/{slug('sla', lemma)}/")
        plain = list(filter(None, page.locator(".concordance td:last-child").all_text_contents()))
    with visit(real_site) as page:
        page.goto(f"sla/{slug('sla', lemma)}/#concordance")
        expect(page.locator(".apparatus")).to_have_text(plain)
    assert apparatus in [text.replace("\u00a0", " ") for text in plain]
