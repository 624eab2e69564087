"""Messages in Bulgarian."""

import ast
import json
import re
from collections import Counter

import pytest
from babel.messages.extract import extract_from_dir
from babel.messages.pofile import read_po
from helpers import ROOT, WORD, run, save, settings

from ucheval.system.messages import catalogue_files

KEYWORDS = {"tr": None, "marked": None, "trn": (1, 2)}


def messages():
    found = [
        *extract_from_dir(ROOT / "ucheval", keywords=KEYWORDS),
        *extract_from_dir(ROOT / "templates" / "desk", [("*.j2", "jinja2")], keywords=KEYWORDS),
    ]
    return {message for _, _, message, _, _ in found}


def translations():
    for path in catalogue_files("bg"):
        with path.open("rb") as file:
            yield from (message for message in read_po(file) if message.id)


def blanks(message):
    """Without the endings that a language's name takes."""
    return set(re.findall(r"\{.*?\}", re.sub(r":[aа-я]+\}", "}", message)))


def test_the_catalogue_has_each_message_with_its_blanks_and_no_other():
    translated = {message.id: message.string for message in translations() if not message.fuzzy}
    assert translated.keys() == messages()
    for english, bulgarian in translated.items():
        for first, second in (
            zip(english, bulgarian, strict=True) if isinstance(english, tuple) else [(english, bulgarian)]
        ):
            assert second
            assert blanks(first) == blanks(second), first


def test_a_message_has_one_translation():
    counts = Counter(message.id for message in translations())
    assert [english for english, count in counts.items() if count > 1] == []


def test_a_message_names_no_language_that_its_english_does_not():
    naming = [message.id for message in translations() if re.search("ръцк|лавянск", str(message.string))]
    assert [english for english in naming if "Greek" not in english] == []


def test_the_option_or_the_settings_choose_and_codes_stay():
    save(WORD.replace("1/5a4", "?"))
    english = json.loads(run("check", "table.xlsx", "--format", "json", code=1).stdout)
    bulgarian = json.loads(run("check", "table.xlsx", "--format", "json", "--messages", "bg", code=1).stdout)
    (first,), (second,) = english["problems"], bulgarian["problems"]
    assert {key for key in first if first[key] != second[key]} == {"message", "cause", "remedy"}
    settings("messages: bg")
    said = run("check", "table.xlsx", code=1).stdout
    assert said.startswith("table.xlsx:E1: грешка bad-address „?“ не е адрес.")
    assert said.endswith("1 грешка, 0 предупреждения.\n")
    assert "is not an address" in run("--messages", "en", "check", "table.xlsx", code=1).stdout


@pytest.mark.thorough
def test_no_message_is_translated_before_the_settings_are_read():
    def run_on_import(node):
        yield node
        is_function = isinstance(node, ast.FunctionDef | ast.Lambda)
        for child in [node.args] if is_function else ast.iter_child_nodes(node):
            yield from run_on_import(child)

    assert [
        (path.name, node.lineno)
        for path in (ROOT / "ucheval").rglob("*.py")
        for node in run_on_import(ast.parse(path.read_bytes()))
        if isinstance(node, ast.Call) and ast.unparse(node.func) in ("tr", "trn")
    ] == []
