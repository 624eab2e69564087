"""The Markdown by itself, the project's mkdocs.yml, and the editors' own pages."""

import re
import shutil
import subprocess
import sys
from pathlib import Path

import jinja2
import lxml.html
import markdown
import pytest
from helpers import EXAMPLE, ROOT, WORD, load, run, save, slug
from jinja2 import meta

from ucheval.export.text import entry_text
from ucheval.site.overrides import fitting_release

SLOVO, LOGOS = f"sla/{slug('sla', 'слово')}/", f"gre/{slug('gre', 'λόγος')}/"


def write(name, text):
    Path(name).parent.mkdir(parents=True, exist_ok=True)
    Path(name).write_text(text, encoding="utf-8")


def page(url):
    return lxml.html.fromstring(Path("site", url, "index.html").read_text(encoding="utf-8"))


def mkdocs():
    done = subprocess.run([sys.executable, "-m", "mkdocs", "build", "--strict"], capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stderr


@pytest.mark.thorough
def test_stock_material_shows_each_entrys_text_and_links(example_site):
    shutil.copytree(example_site.parent / ".ucheval/pages/docs", "docs")
    write(
        "mkdocs.yml",
        "site_name: Stock\ntheme: {name: material, font: false}\nnav: [index.md]\nnot_in_nav: '*'\nplugins: []",
    )
    mkdocs()
    lexicon = load(EXAMPLE)[0]
    for language, other in (("sla", "gre"), ("gre", "sla")):
        for entry in lexicon.entries(language).values():
            found = page(entry.url).xpath("//article//ul")[0]
            printed = entry_text(entry).replace("•", "").translate(str.maketrans("₂₃₄", "234"))
            assert found.text_content().split() == printed.split()
            lemmas = {lemma for sense in entry.senses for named in sense.equivalents for lemma in named.name.lemmas}
            assert {f"../../{other}/{slug(other, lemma)}/" for lemma in lemmas - {"ₓ"}} <= set(found.xpath(".//@href"))
    assert not any("<!--" in path.read_text(encoding="utf-8") for path in Path("docs").rglob("*.md"))


def test_the_entries_alone():
    run("export", save(f"A=рѣчь W | B=рѣчь | {WORD} | I=слово божиѥ"), "--format", "markdown", "-o", "entries")
    assert (
        f"- **слово** (1)\n    - | **слово божиѥ** (1)\n        - [λόγος](../{LOGOS[:-1]}.md) (1): 1/5a4 » "
        f"[[рѣчь](../sla/{slug('sla', 'рѣчь')}.md)<sup>W</sup>]\n"
    ) in Path("entries", f"{SLOVO[:-1]}.md").read_text(encoding="utf-8")
    links = [
        (path, link)
        for path in Path("entries").rglob("*.md")
        for link in re.findall(r"\]\((.*?)\)", path.read_text(encoding="utf-8"))
    ]
    assert len(links) > 10
    assert all((path.parent / link).is_file() for path, link in links)


def test_the_projects_mkdocs_yml_counts():
    for name in ("a.md", "b.md", "c.md", "assets/logo.svg", "assets/my.css", "assets/my.js"):
        write(f"site_src/{name}", f"# {name[0].upper()}\n\nx^2^")
    write("site_src/theme/main.html", '{% extends "base.html" %}{% block announce %}Draft{% endblock %}')
    write(
        "mkdocs.yml",
        (ROOT / "mkdocs.yml")
        .read_text(encoding="utf-8")
        .replace("  # logo: assets/logo.png", "  logo: assets/logo.svg")
        .replace("# palette", "palette")
        + "copyright: Ours\nextra_css: [assets/my.css]\nextra_javascript: [assets/my.js]\nrepo_url: https://github.com/a/b\n"
        + "markdown_extensions: [pymdownx.caret]\nnav: [index.md, c.md, Studies: [b.md]]\n",
    )
    assert "site-page" not in run("build", save(WORD)).stderr
    found = page(SLOVO)
    assert {"../../assets/logo.svg", "../../assets/my.css", "../../assets/my.js"} <= set(
        found.xpath("//@src | //@href")
    )
    assert found.xpath("//body/@data-md-color-primary | //@data-md-component[.='source']") == ["teal"]
    assert all(text in found.text_content() for text in ("Ours", "Draft", "Concordance"))
    assert found.xpath("//nav[@class='md-tabs']//a/text()")[-3:] == ["C", "Studies", "A"]
    assert page("b").xpath("//sup/text()") == ["2"]


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("copyright: a\ntheme: [", "mkdocs.yml:2: error settings This is not valid YAML"),
        ("markdown_extensions:\n  - tables\n  - nonesuch", "mkdocs.yml:3: error settings markdown_extensions: "),
        ("\nextra_css: 3", "mkdocs.yml:2: error settings extra_css: "),
        ("nav:\n  - index.md\n  - gone.md", "mkdocs.yml:3: error settings nav: There is no page “gone.md”"),
        ("theme:\n  palette: teal", "mkdocs.yml:2: error settings palette: "),
        ("\ncopyrigth: a", "mkdocs.yml:2: warning site-page copyrigth: "),
        ("theme:\n  logo: gone.png", "mkdocs.yml:2: warning site-page logo: There is no file"),
        ("use_directory_urls: false", "mkdocs.yml:1: warning site-page use_directory_urls: "),
    ],
)
def test_a_wrong_one_gets_file_line_and_cause(text, said):
    write("mkdocs.yml", text)
    assert said in run("build", save(WORD), code=int("error" in said)).stderr


def test_a_project_of_release_1_0_keeps_working_and_hears_what_no_longer_fits():
    shutil.copytree(ROOT / "tests/released/1.0.0/project", ".", dirs_exist_ok=True)
    save(WORD, "tables/a.xlsx")
    write("site_src/assets/extra.css", ":root { --paper: white; }")
    write("site_src/theme/main.html", "<!doctype html>{{ page.content }}")
    write("templates/lemma.md.j2", '{% import "macros.j2" as m %}<!--html x html-->')
    said = run("build").stderr
    assert re.findall(r"(\w+[.\w]+): warning site-page It was made for", said) == ["lemma.md.j2", "main.html"]
    ours = Path("site", SLOVO, "index.html").read_bytes()
    mkdocs()
    assert Path("site", SLOVO, "index.html").read_bytes() == ours
    styles = page(SLOVO).xpath("//link[@rel='stylesheet']/@href")
    assert styles[-1] == "../../assets/extra.css"
    assert all(Path("site", SLOVO, name).is_file() for name in styles)


def test_an_editors_link_to_a_span_leads_to_all_its_lines():
    write("site_src/one.md", "# One\n\n[[1/5a4-5]]")
    run("build", save("E=1/5a4 | F#=не | H=не | L=οὐ | M=οὐ\nE=1/5a5 | F#=бѣ | H=бꙑти"))
    assert page("one").xpath("//article/p[1]/a/@href") == ["../text/f-1-5/?to=l1-5a5#l1-5a4"]


def test_the_editors_own_pages():
    write(
        "site_src/studies/one.md",
        "# Едно\n\n## Ръкописи\n\n## Περὶ λόγου\n\n!!! note\n    x[^1]\n\n| a |\n|---|\n| b |\n\n[^1]: y\n\n"
        "[[слово]] [[λογος|the Word]] [[01/005a04]] `[[слово]]` [ok](#ръкописи)\n\n"
        f"[[няма]]\n[a](gone.md)\n[b](#nope)\n[c](../../{SLOVO}#nowhere)\n[d](../../sla/gone/)\n[[9/9a9]]",
    )
    said = run("build", save(WORD)).stderr
    assert sorted(re.findall(r"one\.md:(\d+): warning site-page", said)) == ["18", "19", "20", "21", "22", "23"]
    found = page("studies/one")
    assert found.xpath("//article//h2/@id") == ["ръкописи", "περὶ-λόγου"]
    assert found.xpath("//article/p[1]/a/@href")[:3] == [f"../../{SLOVO}", f"../../{LOGOS}", "../../text/f-1-5/#l1-5a4"]
    assert found.xpath("//code/text()") == ["[[слово]]"]
    for path in (
        "//*[@class='admonition note']",
        "//table",
        "//*[@class='footnote']",
        "//nav[contains(@class, 'secondary')]//a",
    ):
        assert found.xpath(path)


def test_copies_from_release_1_1_are_passed_over():
    write("templates/text.md.j2", "---\ntitle: {{ page.label | yaml }}\n---\n# Old")
    write("templates/parts/search.html.j2", "<p>Old</p>")
    write("site_src/assets/site.css", ".md-grid { color: red }")
    write("site_src/assets/corpus.js", "export const OTHER = {};")
    write("site_src/theme/ucheval.html", '{% extends "base.html" %}{% block content %}{{ part_html }}{% endblock %}')
    assert run("build", save(WORD)).stderr.count("warning site-page It was made for") == 5
    assert "слово" in page("text/f-1-5").text_content()


def test_under_zensical_links_count_from_the_file(monkeypatch):
    source = '[ucheval]: #sla/a.md\n\n[b](../gre/b.md) <a href="../">up</a>'
    compiler = markdown.Markdown(extensions=["ucheval.site.mkdocs.commonmark"])
    assert lxml.html.fromstring(compiler.convert(source)).xpath("//@href") == ["../../gre/b/", "../"]
    monkeypatch.setitem(sys.modules, "zensical", None)
    assert lxml.html.fromstring(compiler.convert(source)).xpath("//@href") == ["./../gre/b/", "./"]


def test_an_editors_own_script_is_kept_though_it_has_the_name_of_ours():
    write("site_src/assets/data.js", "window.manuscripts = [];")
    assert "site-page" not in run("build", save(WORD)).stderr
    assert Path("site/assets/data.js").read_text(encoding="utf-8") == "window.manuscripts = [];"
    assert "function loadData" in Path("site/assets/ucheval.js").read_text(encoding="utf-8")


@pytest.mark.parametrize(("release", "is_used"), [("1.3", True), ("", True), ("0.9", False)])
def test_a_template_says_which_release_it_fits(release, is_used):
    write("templates/site/guide.md.j2", (f"{{## fits ucheval {release} ##}}\n" if release else "") + "# Our guide")
    said = run("build", save(WORD)).stderr
    assert ("Our guide" in page("guide").text_content()) == is_used
    assert ("site-page" not in said) == is_used


def test_each_bundled_template_names_its_release_and_the_manual_its_variables():
    manual = (ROOT / "docs/templates.md").read_text(encoding="utf-8")
    environment = jinja2.Environment(comment_start_string="{##", comment_end_string="##}")
    environment.filters = environment.filters | dict.fromkeys(
        ["link", "anchor", "number", "count", "lemmas", "word"], str
    )
    for path in (ROOT / "templates/site").glob("*.md.j2"):
        text = path.read_text(encoding="utf-8")
        assert fitting_release(text)
        own_row = re.search(rf"^\| `{path.name.split('.')[0]}` .*", manual, re.MULTILINE)[0]
        listed = set(re.findall(r"`(\w+)", own_row + manual.partition("## Each page")[0]))
        assert (
            meta.find_undeclared_variables(environment.parse(text)) - set(re.findall(r"set (\w+)", text)) <= listed
        ), path
