"""`init` and `serve`."""

import re
import subprocess
import time
import urllib.error
import urllib.request
import zipfile
from pathlib import Path

import yaml
from helpers import WORD, command, run, save, tree

from ucheval.script.slug import slug


def test_a_new_project_builds():
    run("init", "моят речник", "--example")
    assert "90 Slavonic" in run("build", cwd="моят речник").stdout


def test_an_empty_project_says_what_it_needs_and_init_keeps_what_is_there():
    run("init", "new")
    assert "Put the .xlsx tables there" in run("build", cwd="new", code=1).stderr
    Path("new/ucheval.yml").write_bytes(b"title: Mine")
    assert "Kept your ucheval.yml" in run("init", "new").stdout
    assert Path("new/ucheval.yml").read_bytes() == b"title: Mine"


def test_the_workflow_follows_the_pages_actions_and_has_its_wheel():
    run("init", ".")
    workflow = yaml.safe_load(Path(".github/workflows/pages.yml").read_text(encoding="utf-8"))
    assert workflow["permissions"] == {"contents": "read", "pages": "write", "id-token": "write"}
    build, deploy = workflow["jobs"].values()
    actions = [step["uses"].partition("@")[0] for step in build["steps"] + deploy["steps"] if "uses" in step]
    assert actions[2:] == ["actions/configure-pages", "actions/upload-pages-artifact", "actions/deploy-pages"]
    assert (deploy["needs"], deploy["environment"]["name"]) == ("build", "github-pages")
    (wheel,) = Path().glob(build["steps"][3]["run"].split()[-1])
    assert {"ucheval/cli/__init__.py", "ucheval/bundled/templates/lemma.md.j2"} <= set(
        zipfile.ZipFile(wheel).namelist()
    )


def fetch(url):
    try:
        with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(url, timeout=30) as reply:
            return reply.read()
    except urllib.error.HTTPError:
        return None


def test_serve_follows_the_tables_and_survives_a_half_written_one():
    table = save(WORD, "tables/a.xlsx")
    save(WORD.replace("1/", "2/").replace("слово", "рѣчь"), "tables/b.xlsx")
    log = Path("log")

    def wait_for(text):
        for _ in range(1200):
            if text in (said := log.read_text(encoding="utf-8")):
                return said
            time.sleep(0.1)
        raise AssertionError(said)

    with log.open("wb") as file:
        process = subprocess.Popen(command("serve", "tables", "--port", "0"), stdout=file, stderr=file)
    try:
        url = re.search(r"http://127\.0\.0\.1:\d+/", wait_for("Ctrl-C"))[0]
        old, new = (f"{url}sla/{slug('sla', lemma)}/" for lemma in ("слово", "гласъ"))
        table.write_bytes(table.read_bytes()[:500])
        wait_for("stays as it was")
        assert fetch(old)
        assert not fetch(new)
        save(WORD.replace("слово", "гласъ"), table)
        assert "Traceback" not in wait_for("up to date")
        assert not fetch(old)
        run("build", "tables", "--url", url)
        built = {name: data for name, data in tree("site").items() if not name.startswith((".", "sitemap"))}
        assert {name: fetch(url + name) for name in built} == built
    finally:
        process.terminate()
        process.wait()
