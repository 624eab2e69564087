"""The settings are changed without harm to the rest of their file."""

from pathlib import Path

import pytest
from helpers import WORD, load, settings

from ucheval import UchevalError
from ucheval.editing.scaffold import new_edition
from ucheval.editing.settings import accept_findings, set_values

FILE = Path("ucheval.yml")
TYPED = """# Ours.
title: Old   # for now
witnesses:
  slavonic:
    S: Moscow  # the main one
    W: Vienna
# Ask first.
passages: {"05": 05/028d18}
language: en
"""


def test_comments_order_and_line_ends_survive():
    FILE.write_bytes(TYPED.replace("\n", "\r\n").encode())
    edit = set_values(FILE, {"title": "New", "witnesses.slavonic": {"S": "Moscow", "W": "Wien"}, "doi": ""})
    assert [place for place, *_ in edit.files[0].differences] == ["2", "6"]
    edit.make()
    assert FILE.read_bytes().decode() == TYPED.replace("Old", "New").replace("Vienna", "Wien").replace("\n", "\r\n")


@pytest.mark.parametrize("title", ["A: B", "# 1", "no", "2027", "'a' \"b\" \\n", "{{ x }}", "- [x]"])
def test_any_title_is_read_as_typed(title):
    new_edition(Path(), {"title": title, "credits": [title]})
    edition = load(WORD)[0].edition
    assert edition.title == title
    assert list(edition.credits) == [title]


def test_a_colon_in_a_title_needs_no_quotes():
    settings("title: A: B\n")
    accept_findings(FILE, [("no-lemma", ["1/1a1 и"])]).make()
    assert load(WORD)[0].edition.title == "A: B"


def test_the_same_checks_apply_and_nothing_is_made():
    with pytest.raises(UchevalError, match="is not a siglum"):
        new_edition(Path("new"), {"witnesses.greek": {"2": "x"}})
    assert not Path("new").exists()
