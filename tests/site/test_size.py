"""A site that is too large for GitHub Pages."""

from pathlib import Path

from helpers import WORD, run, save

from ucheval.site import publish
from ucheval.site.publish import size_problems


def test_a_site_of_exactly_the_limit_fits():
    assert size_problems({"index.html": 1_000_000_000}, Path("site")) == []


def test_a_larger_site_is_told_with_its_size():
    (problem,) = size_problems({"index.html": 1_000_000_001, "downloads/book.pdf": 5}, Path("site"))
    assert problem.cause.startswith("The site has 1,001 MB")
    assert "another web host" in problem.remedy


def test_leaving_out_the_pdfs_is_advised_where_that_is_enough():
    (problem,) = size_problems({"index.html": 990_000_000, "downloads/book.pdf": 20_000_000}, Path("site"))
    assert "pdf: false" in problem.remedy


def test_build_warns_and_writes_the_site(monkeypatch):
    monkeypatch.setattr(publish, "MOST_BYTES_ON_GITHUB_PAGES", 1000)
    assert "site: warning site-size" in run("build", save(WORD)).stderr
    assert Path("site/index.html").is_file()
