"""The built site, read as files."""

import gzip
import html
import json
import posixpath
import re
import subprocess
import sys
from pathlib import Path
from urllib.parse import quote, unquote, urlsplit

import docx
import lxml.html
import pytest
from helpers import EXAMPLE, ROOT, WORD, run, save, settings, slug, tree
from lxml import etree

from tests.helpers import load, shared
from ucheval.dictionary.notation import SPACE, index_lines
from ucheval.export.text import entry_text
from ucheval.model.address import Address
from ucheval.settings.language_file import shipped_language, shipped_names
from ucheval.site.data.search import folding_rules
from ucheval.site.pages import KINDS


def page(site, url):
    return lxml.html.fromstring((Path(site) / url / "index.html").read_text(encoding="utf-8"))


def lemma_page(site, language, lemma):
    return page(site, f"{language}/{slug(language, lemma)}")


def texts(element, path):
    return [" ".join(found.text_content().split()) for found in element.xpath(path)]


def dead_links(site):
    files = tree(site)
    pages = {name: data.decode() for name, data in files.items() if name.endswith("index.html")}
    ids = {name: re.findall(r' id="([^"]*)"', text) for name, text in pages.items()}
    assert all(len(found) == len(set(found)) for found in ids.values())
    dead, count = [], 0
    for name, text in pages.items():
        for link in set(
            re.findall(r'<(?!link rel="canonical"|a rel="external")[a-z]+[^<>]* (?:href|src|action)="([^"]*)"', text)
        ):
            count += 1
            scheme, host, path, _, anchor = urlsplit(html.unescape(link))
            target = posixpath.normpath(posixpath.join(posixpath.dirname(name), unquote(path))) if path else name
            target = target if target in files else posixpath.normpath(f"{target}/index.html")
            if scheme or host or target not in files or (anchor and anchor not in ids[target]):
                dead.append((name, link))
    assert count > len(pages)
    return dead


def test_every_link_is_relative_and_alive(any_site):
    assert dead_links(any_site) == []


def test_the_full_size_site_is_light(gospels_site):
    sizes = {path: path.stat().st_size for path in gospels_site.rglob("*") if path.is_file()}
    assert sum(sizes.values()) < 250e6
    assert len(gzip.compress((gospels_site / "assets" / "corpus.data.js").read_bytes())) < 1.5e6
    assert len(gzip.compress((gospels_site / "assets" / "search-index.data.js").read_bytes())) < 500e3
    assert (
        max(size for path, size in sizes.items() if path.suffix == ".html" and path.parent.parent.name != "entry")
        < 250e3
    )


def test_a_frequent_lemma_continues_a_click_away(gospels_site):
    name = slug("gre", "ὁ")
    first = page(gospels_site, f"gre/{name}")
    further = [page(gospels_site, link.removeprefix("../../")) for link in first.xpath("//nav[@class='pager']/a/@href")]
    assert sum(len(found.xpath("//tbody/tr")) for found in [first, *further]) == 8325
    assert len(page(gospels_site, f"entry/{name}").xpath("//*[@class='entry']//a")) == 8325
    shown, more = (
        first.xpath(f"//*[@class='entry long']//a[{kind}]") for kind in ("contains(@href, '#l')", "../@class='more'")
    )
    assert len(shown) + sum(int(link.text.split()[0]) for link in more) == 8325


def test_each_page_has_its_entry_as_printed_with_every_address_linked(real_site):
    lexicon = load(shared("reference/PR-Integra.xlsx"))[0]
    for entry in (entry for language in ("sla", "gre") for entry in lexicon.entries(language).values()):
        found = page(real_site, entry.url)
        spans = [
            [line.bullet, SPACE, *line.spans] if line.bullet and line.bullet.text != "•" else line.spans
            for line in index_lines(entry)
        ]
        assert texts(found, "//*[@class='entry']//li/span") == [
            " ".join("".join(s.text for s in line).split()) for line in spans
        ]
        addresses = [span.text for line in spans for span in line if isinstance(span.target, Address)]
        assert texts(found, "//*[@class='entry']//a[contains(@href, '#l')]") == addresses


def test_lemma_page(example_site):
    found = lemma_page(example_site, "sla", "ѥдиночѧдъ")
    assert found.xpath("//h1/span/@lang") == ["cu"]
    assert texts(found, "//*[@class='entry']//*[@lang]/a") == [
        "μονογενής",
        "иночѧдъ",
        "иночѧдъ",
        "ѥдинородъ",
        "ѥдинородъ",
    ]
    assert texts(found, "//*[@class='forms']//li") == ["ѥдиночедоу 2", "ѥдиночедаго 1", "ѥдиночеды 1"]
    assert texts(found, "//*[@class='bars']//li") == ["μονογενής 4"]
    assert texts(found, "//details") == ["Places by sermon1: 4"]
    assert texts(found, "//tbody/tr[2]/td") == [
        "1/W168a25",
        "ѥдиночедоу (славоу ꙗко ѥдиночедоу)",
        "μονογενοῦς",
        "ѥдиночедоу W [иночедаго G, ѥдинородоу H]",
    ]
    assert texts(found, "//*[@id='neighbours']/p/*")[3:6] == ["ѥдинородъ", "ѥдиночѧдъ", "ѥликъ"]
    assert texts(found, "//*[@id='permalink']") == found.xpath("//link[@rel='canonical']/@href")


def test_related_words_and_outside_dictionaries(example_site):
    assert texts(lemma_page(example_site, "sla", "ѥдиночѧдъ"), "//*[@id='related']/p") == [
        "μονογενής: иночѧдъ, ѥдинородъ"
    ]
    assert lemma_page(example_site, "gre", "θεός").xpath("//a[@rel='external']/@href") == [
        f"https://logeion.uchicago.edu/{quote('θεός')}"
    ]
    settings("dictionaries: {greek: none, slavonic: {Mine: 'https://example.org/?w={lemma}'}}")
    run("build", save(WORD.replace("H=слово", "H=и² conj.")))
    links = [
        lemma_page("site", *lemma).xpath("//a[@rel='external']/@href")
        for lemma in (("sla", "и² conj."), ("gre", "λόγος"))
    ]
    assert links == [["https://example.org/?w=%D0%B8"], []]


def test_every_member_of_a_phrase_is_a_link(example_site):
    assert texts(lemma_page(example_site, "gre", "ἀπολαύω"), "//*[@id='entry']//*[@lang]/a") == [
        "добръ",
        "жиꙁнь",
        "имѣти",
        "εὐημερία",
    ]


def test_the_concordance_marks_the_right_word():
    rows = ["F=ни | H=ни", "F=и | H=и", "F=не | H=не", "F=и• | H=и", "F=иже | H=и"]
    run("build", save("\n".join(f"E=1/1a1 | {row} | G=ни и не и• и- | L=καὶ | M=καί" for row in rows)))
    cells = lemma_page("site", "sla", "и").xpath("//td/span[mark]")
    assert [(cell.text, cell[0].text) for cell in cells] == [("ни ", "и"), ("ни и не ", "и•"), ("ни и не и• ", "иже")]


def test_text_witnesses_statistics_and_downloads(example_site):
    text = page(example_site, "text/f-1-w168")
    assert texts(text, "//*[@id='l1-W168a25']//*[contains(@class, 'quoted')]/*") == [
        "ѥдиночедоу",
        "μονογενοῦς",
        "[иночедагоG, ѥдинородоуH]",
    ]
    assert texts(
        page(example_site, "text/f-10-59"), "//*[contains(@class, 'opens') or contains(@class, 'closes')]/span[1]"
    ) == ["ꙁакона", "дати"]
    witness = page(example_site, "witnesses/sla-g")
    assert "St Petersburg" in witness.text_content()
    assert texts(witness, "//tbody/tr/td[2]") == ["Ø", "вь", "иночедаго"]
    sizes = texts(page(example_site, "statistics"), "//*[@aria-labelledby='sizes']//tbody/tr[2]/*")
    assert sizes == ["1", "7", "7", "5", "7", "4", "4", "1", "1"]
    assert [
        bool(re.search(r", \d+ kB$", item)) for item in texts(page(example_site, "downloads"), "//article//li")
    ] == [True] * 14


def test_sitemap_lists_every_page_under_the_sub_path(example_site):
    listed = {found.text for found in etree.parse(example_site / "sitemap.xml").iter("{*}loc")}
    pages = (name.removesuffix("index.html") for name in tree(example_site) if name.endswith("index.html"))
    assert listed == {f"https://example.org/sub/path/{url}" for url in pages}


@pytest.mark.thorough
def test_plain_mkdocs_makes_the_same_site_and_ucheval_can_replace_it():
    assert "site-page" not in run("build", EXAMPLE, "-o", "first").stderr
    subprocess.run([sys.executable, "-m", "mkdocs", "build", "--strict"], check=True, capture_output=True)
    ours, theirs = tree("first"), tree("site")
    assert {name for name in ours | theirs if ours.get(name) != theirs.get(name)} <= {"sitemap.xml.gz"}
    run("build", EXAMPLE)
    assert tree("site") == ours


def test_own_pages_templates_and_bulgarian():
    settings("language: bg")
    Path("site_src").mkdir()
    Path("templates/site").mkdir(parents=True)
    Path("site_src/предговор.md").write_bytes("# Предговор\r\n\r\nТекст {{ x }}. [Няма](gone.md)".encode("cp1251"))
    Path("site_src/guide.md").write_text("# Mine", encoding="utf-8")
    Path("templates/site/statistics.md.j2").write_text("# {{ total.rows }} row", encoding="utf-8")
    assert "gone.md" in run("build", save(WORD)).stderr
    home = page("site", "")
    assert home.get("lang") == "bg"
    assert texts(home, "//nav[@class='md-tabs']//a")[-3:] == ["Mine", "Файлове", "Предговор"]
    assert "Текст {{ x }}." in page("site", "предговор").text_content()
    assert texts(page("site", "guide"), "//h1") + texts(page("site", "statistics"), "//h1") == ["Mine", "1 row"]
    Path("templates/site/statistics.md.j2").write_text("\n{% if %}", encoding="utf-8")
    assert "statistics.md.j2:2: error" in run("build", "table.xlsx", code=1).stderr


@pytest.mark.parametrize(
    "text",
    [
        "<script>alert(1)</script>",
        pytest.param("{{ x }} {% y %} {#z}", marks=pytest.mark.thorough),
        pytest.param("[a](b) *c* `d` &amp; \\", marks=pytest.mark.thorough),
        "../../x",
        pytest.param("html--> <!--html \"'", marks=pytest.mark.thorough),
        pytest.param("=SUM(A1)_x0001_", marks=pytest.mark.thorough),
        pytest.param("- 1. x; 1/1a1: 2 |~~y~~ [[и]] <b> 3", marks=pytest.mark.thorough),
    ],
)
def test_text_stays_text_in_every_output(text):
    lemma = "а" + text.replace("_x0001_", "␁").replace("'", "’")
    settings(json.dumps({"title": text, "credits": [text], "witnesses": {"slavonic": {"S": text, "W": text}}}))
    save(f"A=б{text} W | B=б{text} | E=1/1a1 | F=а{text} | G=а{text} | H=а{text} | I=в{text} | L=α{text} | M=α{text}")
    run("build", "table.xlsx")
    assert dead_links("site") == []
    assert sorted(path.name for path in Path().iterdir()) == [
        ".ucheval",
        "mkdocs.yml",
        "site",
        "table.xlsx",
        "ucheval.yml",
    ]
    for name, data in tree("site").items():
        if name.endswith(".html"):
            found = lxml.html.fromstring(data.decode())
            assert len(found.xpath("//script")) == 6
            assert found.xpath("//comment() | //code | //em[.='c']") == []
            assert texts(found, "//*[@class='md-header__topic'][1]") == [text]
    assert texts(lemma_page("site", "sla", lemma), "//h1") == [lemma]
    assert text in texts(page("site", "witnesses/sla-w"), "//p")
    assert text in texts(page("site", "witnesses"), "//td")
    printed = [
        line.strip().removeprefix("• ")
        for line in entry_text(load(Path("table.xlsx"))[0].entries("sla")[lemma]).splitlines()
    ]
    assert texts(lemma_page("site", "sla", lemma), "//*[@class='entry']//li/span") == printed
    assert f"{lemma} (1)" in [paragraph.text for paragraph in docx.Document("site/downloads/index-sla.docx").paragraphs]
    assert lemma in [found.text for found in etree.parse("site/downloads/dictionary.xml").iter("{*}ref")]


def test_a_copy_of_the_lemma_template_with_other_headings_and_a_last_line_loses_nothing():
    table = save(f"A=рѣчь W | B=рѣчь | {WORD}")
    run("build", table, "-o", "usual")
    template = (ROOT / "templates/site/lemma.md.j2").read_text(encoding="utf-8")
    Path("templates/site").mkdir(parents=True)
    Path("templates/site/lemma.md.j2").write_text(
        re.sub("(?m)^## .*", "## Mine", template) + "\nThe end\n", encoding="utf-8"
    )
    assert "site-page" not in run("build", table).stderr
    usual, own = (lemma_page(site, "sla", "слово") for site in ("usual", "site"))
    assert set(texts(own, "//article//h2")) == {"Mine"}
    assert texts(own, "//article/p[last()]") == ["The end"]
    assert set(usual.xpath("//*[not(self::h2)]/@id")) <= set(own.xpath("//@id"))
    for path in ("//article//@href", "//article//@lang", "//svg//@d", "//td//text()"):
        assert own.xpath(path) == usual.xpath(path) != []


def test_a_dead_link_in_a_template_is_found():
    Path("templates/site").mkdir(parents=True)
    Path("templates/site/guide.md.j2").write_text("[x](../sla/gone.md)", encoding="utf-8")
    run("build", save(WORD))
    assert dead_links("site") == [("guide/index.html", "../sla/gone/")]


def test_each_kind_of_page_is_a_module_and_a_template():
    modules = {path.stem for path in (ROOT / "ucheval/site/pages").glob("[a-z]*.py")}
    assert modules == {path.name.split(".")[0] for path in (ROOT / "templates/site").glob("*.md.j2")} == set(KINDS)


def test_the_scripts_have_nothing_that_stops_safari_15(example_site):
    script = (example_site / "assets/ucheval.js").read_text(encoding="utf-8")
    script += json.dumps([folding_rules(shipped_language(name)) for name in shipped_names()])
    assert re.findall(r"\(\?<[=!]|\.(?:at|findLast|hasOwn|toSorted)\(|structuredClone", script) == []


def test_an_edition_of_its_own_does_not_cite_the_usual_manuscripts():
    settings("title: Zlatostruj")
    assert run("build", save(WORD)).stderr.count("note default-witnesses") == 2
    assert [name for name, data in tree("site").items() if b"Moscow" in data or b"Cramer" in data] == []
    assert "Moscow" not in " ".join(line.text for line in docx.Document("site/downloads/index-sla.docx").paragraphs)


def test_sigla_in_other_letters():
    settings(
        "witnesses: {slavonic: {Супр: a, Зогр: b, Асс: c}, greek: {C: c, α: d, β: e}}\ndefault_variants: {greek: β}"
    )
    save(f"A=рѣчь ЗогрАсс | B=рѣчь | {WORD} | Q=ῥῆμα α | R=ῥῆμα")
    assert "1/5a4ЗогрAcc-α » слово Супр" in run("export", "table.xlsx").stdout
    assert run("export", "table.xlsx", "--format", "reading", "--witness", "sla-Зогр").stdout == "1/5a4\tрѣчь\n"
    run("build", "table.xlsx")
    assert dead_links("site") == []
    assert "Зогр: b\nAcc: c" in lemma_page("site", "sla", "слово").xpath("//abbr/@title")
