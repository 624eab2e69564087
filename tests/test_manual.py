"""The manual names every command, option, setting, key of a language's file and code of a finding."""

import argparse
import re
from typing import get_args

import pytest
from helpers import ROOT
from pydantic import BaseModel

from ucheval.cli.arguments import make_parser
from ucheval.settings.language_schema import LanguageFile
from ucheval.settings.schema import Settings
from ucheval.system.codes import CODES

# These settings have their keys explained on another page than docs/settings.md.
PAGES_OF_SETTINGS = {"print": "documents", "apparatus": "apparatus"}


def page(name):
    return (ROOT / "docs" / f"{name}.md").read_text(encoding="utf-8")


def first_cells(text):
    """Returns the first cell of each table row. A name that stands there has an explanation beside it."""
    return "\n".join(re.findall(r"^\| (.*?) \| ", text, re.MULTILINE))


def quoted_names(text):
    return set(re.findall(r"`([\w-]+)`", text))


def command_parsers(parser):
    (commands,) = [action for action in parser._actions if isinstance(action, argparse._SubParsersAction)]
    return commands.choices


def undocumented_commands(parser, text):
    return set(command_parsers(parser)) - set(re.findall(r"`ucheval (\w+)", first_cells(text)))


def options_in(text):
    return set(re.findall(r"(?<![\w-])--?[a-z][a-z-]*", first_cells(text)))


def actions_of(parser):
    for command in (parser, *command_parsers(parser).values()):
        yield from command._actions


def undocumented_options(parser, text):
    """Returns the options, and the values that options offer, which have no row on the page."""
    missing = set()
    for action in actions_of(parser):
        missing |= set(action.option_strings) - options_in(text)
        if action.option_strings and action.choices:
            offered = " ".join(re.findall(rf"`{action.option_strings[-1]} (.*?)`", first_cells(text)))
            missing |= set(action.choices) - set(re.findall(r"\w+", offered))
    return missing


def key_paths(annotation):
    """Yields each key of a schema together with the keys above it, such as ("print", "page_size")."""
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        for key, field in annotation.model_fields.items():
            yield (key,)
            for path in key_paths(field.annotation):
                yield (key, *path)
    for inner in get_args(annotation):
        yield from key_paths(inner)


def undocumented_keys(schema, text, other_pages):
    """A key needs a row of its own. A nested key may instead be named in its parent's row or in an example."""
    missing = set()
    for *parents, key in key_paths(schema):
        explained = quoted_names(first_cells(text))
        if parents and parents[0] in other_pages:
            explained = quoted_names(first_cells(page(other_pages[parents[0]])))
        elif parents:
            explained |= keys_shown_under(parents[-1], text)
        if key not in explained:
            missing.add(".".join([*parents, key]))
    return missing


def keys_shown_under(parent, text):
    keys = set()
    for row in re.findall(r"^\| .*", text, re.MULTILINE):
        if parent in quoted_names(first_cells(row)):
            keys |= quoted_names(row)
            keys |= set(re.findall(r"[{ ](\w+): ", row))
            if "by language" in row.lower():
                keys |= {"translation", "source"}
    for example in re.findall(rf"^{parent}:(.*\n(?: .*\n)*)", text, re.MULTILINE):
        keys |= set(re.findall(r"(\w+):", example))
    return keys


def listed_codes(text):
    return quoted_names(first_cells(text.partition("## Limits")[0]))


def without(name, text):
    return text.replace(name, "forgotten")


def test_every_command_is_documented():
    assert undocumented_commands(make_parser(), page("commands")) == set()


def test_every_option_is_documented():
    assert undocumented_options(make_parser(), page("commands")) == set()


def test_every_documented_option_exists():
    existing = {option for action in actions_of(make_parser()) for option in action.option_strings}
    # A drop is no command, so its one option is read before the parser is asked.
    assert options_in(page("commands")) - existing <= {"--project"}


def test_every_setting_is_documented():
    assert undocumented_keys(Settings, page("settings"), PAGES_OF_SETTINGS) == set()


def test_every_key_of_a_language_file_is_documented():
    assert undocumented_keys(LanguageFile, page("languages"), {}) == set()


def test_the_manual_lists_exactly_the_codes_of_the_findings():
    assert listed_codes(page("checks")) == set(CODES)


def test_a_forgotten_command_is_noticed():
    assert undocumented_commands(make_parser(), without("unlock", page("commands"))) == {"unlock"}


@pytest.mark.parametrize("name", ["--strict", "atergo"])
def test_a_forgotten_option_or_value_is_noticed(name):
    assert undocumented_options(make_parser(), without(name, page("commands"))) == {name}


@pytest.mark.parametrize("path", ["table_font", "columns.source_variants"])
def test_a_forgotten_setting_is_noticed(path):
    text = without(path.split(".")[-1], page("settings"))
    assert undocumented_keys(Settings, text, PAGES_OF_SETTINGS) == {path}


@pytest.mark.parametrize("path", ["emblem", "spelling.preverbs", "spelling.letter_choices.shown_by"])
def test_a_forgotten_key_of_a_language_file_is_noticed(path):
    text = without(path.split(".")[-1], page("languages"))
    assert undocumented_keys(LanguageFile, text, {}) == {path}


def test_a_forgotten_code_is_noticed():
    assert set(CODES) - listed_codes(without("odd-pair", page("checks"))) == {"odd-pair"}


def anchors(text):
    headings = re.findall(r"^#+ (.*)", text, re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def test_every_link_leads_to_a_file_and_a_heading():
    dead = []
    for path in (ROOT / "README.md", *(ROOT / "docs").glob("*.md")):
        prose = re.sub(r"`[^`\n]+`", "", path.read_text(encoding="utf-8"))
        for file, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", prose):
            target = path.parent / file if file else path
            if not target.exists() or (anchor and anchor not in anchors(target.read_text(encoding="utf-8"))):
                dead.append(f"{path.name}: {file}#{anchor}")
    assert dead == []
