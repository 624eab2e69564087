"""`init`."""

import re
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest
import yaml
from helpers import ROOT, WORD, program, run, save, tree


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
    assert deploy["needs"] == "build"
    assert deploy["environment"]["name"] == "github-pages"
    (wheel,) = Path().glob(re.search(r"\.github/\S+whl", build["steps"][3]["run"])[0])
    assert {"ucheval/cli/__init__.py", "ucheval/bundled/templates/site/lemma.md.j2"} <= set(
        zipfile.ZipFile(wheel).namelist()
    )


@pytest.mark.parametrize("edit", ["", "# Mine\n"])
def test_init_renews_an_untouched_workflow_and_says_what_an_edited_one_needs(edit):
    workflow, older = Path(".github/workflows/pages.yml"), Path(".github/ucheval-1.0.0-py3-none-any.whl")
    workflow.parent.mkdir(parents=True)
    older.touch()
    released = edit + (ROOT / "tests/released/1.0.0/pages.yml").read_text(encoding="utf-8")
    workflow.write_text(released, encoding="utf-8", newline="\r\n")
    said = run("init", ".").stdout
    assert (workflow.read_text(encoding="utf-8") == released) == bool(edit)
    assert not older.exists()
    for text in ("configure-pages@v6", "deploy-pages@v5", "sort -V", "GITHUB_STEP_SUMMARY"):
        assert text in (said if edit else workflow.read_text(encoding="utf-8"))


def test_gh_deploy_publishes_the_site_and_no_workbook():
    """The steps of docs/publishing.md, with a bare repository in GitHub's place."""

    def git(*arguments):
        done = subprocess.run([program("git"), *arguments], cwd="edition", capture_output=True, encoding="utf-8")
        assert done.returncode == 0, done.stderr
        return done.stdout

    run("init", "edition")
    save(WORD, "edition/tables/a.xlsx")
    git("init", "--bare", "../public.git")
    git("init")
    git("remote", "add", "public", "../public.git")
    git("config", "user.name", "Editor")
    git("config", "user.email", "editor@example.org")
    run("build", "--url", "https://name.github.io/public/", cwd="edition")
    built = tree("edition/site")
    deploy = [sys.executable, "-m", "mkdocs", "gh-deploy", "--remote-name", "public", "--no-history"]
    subprocess.run(deploy, cwd="edition", check=True, capture_output=True)
    assert git("--git-dir", "../public.git", "branch").split() == ["gh-pages"]
    published = git("--git-dir", "../public.git", "ls-tree", "-r", "--name-only", "gh-pages").splitlines()
    assert set(published) == set(built)
    assert [name for name in published if name.endswith(".xlsx")] == []
