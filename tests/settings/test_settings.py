from itertools import pairwise
from pathlib import Path

import pytest
from helpers import WORD, clean_load, index, run, save, settings

from ucheval import UchevalError
from ucheval.settings.file import SettingsFile
from ucheval.system import resources

ENCODINGS = ["utf-8", "utf-8-sig", "utf-16", "cp1251"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("title: x\ntitel: y", "ucheval.yml:2: error settings titel: There is no such key. Did you mean title?"),
        (
            "print:\n  page: A4",
            "ucheval.yml:2: error settings print.page: There is no such key. Did you mean page_size?",
        ),
        ("print: {page_size: huge}", "print.page_size: “huge” is not A4"),
        ("language: fr", "language: It should be 'en' or 'bg'"),
        ("title: a\ntitle: b", "title: The key is given twice"),
        ("witnesses: {greek: {2a: x}}", "witnesses.greek.2a: “2a” is not a siglum"),
        ("default_variants: {slavonic: Q}", "default_variants.slavonic: Q is not one of the variant witnesses"),
        ("passages: {3: middle}", "passages.3: “middle” is not first, last or an address"),
        ("private_use: {0041: a}", "private_use.0041: “0041” is not a private-use code point"),
        ("columns: {address: D}", "columns: address and translation_variants use the same column"),
        ("ignore: [bad-address]", "ignore: “bad-address” is not the code of a warning"),
        ("url: example.org", "url: “example.org” is not a web address"),
        ("title: [", "This is not valid YAML"),
        ("just words", "It should hold lines of the form"),
        ("tables: &a [*a]", "error settings"),
        ("version: 2", "version: It should be '1'"),
    ],
)
def test_a_wrong_key_is_named(text, message):
    settings(text)
    with pytest.raises(UchevalError) as raised:
        SettingsFile(Path("ucheval.yml")).edition({})
    assert message in str(raised.value)


@pytest.mark.parametrize("encoding", ENCODINGS)
def test_settings_as_windows_saves_them(encoding):
    Path("ucheval.yml").write_bytes("title: Учително евангелие\r\ncredits:\r\n".encode(encoding))
    assert clean_load(WORD).edition.title == "Учително евангелие"


@pytest.mark.parametrize("encoding", ENCODINGS)
def test_source_lists_beside_the_tables(encoding):
    table = save(f"A=рѣчь | B=рѣчь | {WORD} | Q=ῥῆμα | R=ῥῆμα", "tables/a.xlsx")
    Path("tables/sl-sources.txt").write_bytes("Z  Зографско\r\n\r\nМ\tМариинско\r\nA\r\n".encode(encoding))
    Path("tables/gr-sources.txt").write_bytes("N main\r\nB first\r\nD second".encode(encoding))
    assert "• ῥῆμα (1var): 1/5a4MA-B » слово Z λόγος N" in index(table)
    assert clean_load(Path("tables")).witnesses("sla") == {"Z": "Зографско", "M": "Мариинско", "A": ""}


def test_tables_are_found_from_the_settings_wherever_the_command_runs():
    save(WORD, "project/my tables/a.xlsx")
    Path("project/ucheval.yml").write_text("tables: my tables", encoding="utf-8")
    assert run("export", "--settings", "project/ucheval.yml").stdout == run("export", cwd="project").stdout != ""
    assert "No tables were given" in run("export", code=1).stderr


def test_both_interfaces_have_the_same_keys():
    def keys(data):
        return {key: keys(value) for key, value in data.items()} if isinstance(data, dict) else type(data)

    english, bulgarian = (keys(resources.data(name) | {"known_units": {}}) for name in ("en", "bg"))
    assert english == bulgarian


ALIASES = "[&a [x,x,x,x,x,x,x,x,x]" + "".join(f", &{b} [{f'*{a},' * 9}]" for a, b in pairwise("abcdefghi")) + "]"


@pytest.mark.parametrize("text", [f"? {ALIASES}\n: x", f"credits: {ALIASES}"], ids=["key", "value"])
@pytest.mark.parametrize("name", ["ucheval.yml", "mkdocs.yml"])
def test_aliases_that_stand_for_millions_of_values(name, text):
    Path(name).write_text(text, encoding="utf-8")
    assert "Remove the YAML aliases" in run("build", save(WORD), code=1).stderr


@pytest.mark.parametrize(
    ("title", "is_it"),
    [
        ("Учителни слова", False),
        ("Uchitelnye slova", False),
        ("Учително евангелие", True),
        ("Učitelʹnoe Evangelie", True),
    ],
)
def test_only_the_uchitelnoe_evangelie_gets_its_manuscripts(title, is_it):
    settings(f"title: {title}")
    assert ("Moscow" in clean_load(WORD).edition.witnesses["sla"].descriptions["S"]) == is_it
