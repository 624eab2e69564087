"""What a release offered keeps working. The folders beside this file hold what each release made."""

import json
import re
import shutil
from functools import reduce
from importlib.metadata import entry_points
from pathlib import Path

import openpyxl
import pytest
import yaml
from helpers import EXAMPLE, JOHN_GREEK, WORD, cells, findings, index, run, save, settings
from reviewing import new_review

import ucheval
from ucheval.system.drafts import own_hidden_draft, waiting_drafts

RELEASES = [Path(__file__).parent / version for version in ("1.0.0", "1.1.0", "1.2.0", "1.3.0")]
FIRST, SECOND, THIRD, FOURTH = RELEASES


def joined(earlier, later):
    if isinstance(earlier, str):
        return f"{earlier} {later}"
    return later | {key: joined(value, later[key]) if key in later else value for key, value in earlier.items()}


PROMISED = reduce(joined, (yaml.safe_load((release / "promises.yml").read_bytes()) for release in RELEASES))


def keys(data, prefix=""):
    if isinstance(data, dict):
        return {key for name, value in data.items() for key in {prefix + name} | keys(value, f"{prefix}{name}.")}
    return {key for item in data for key in keys(item, prefix)} if isinstance(data, list) else set()


@pytest.mark.parametrize("name", PROMISED["options"])
def test_options(name):
    assert set(PROMISED["options"][name].split()) <= set(re.findall(r"--?[a-z-]+", run(name, "--help").stdout))


def test_ways_to_start_and_exit_codes():
    (script,) = entry_points(group="console_scripts", name="ucheval")
    assert script.value == "ucheval.cli:main"
    assert script.load()(["check", str(save(WORD))]) == 0
    assert run("--version", stdin=None).stdout == f"ucheval {ucheval.__version__}\n"
    run("check", save("E=1/1a1 | F=и"), "--strict", code=1)
    run("docx", "gone.xlsx", code=1)
    run("chekc", code=2)
    run("check", "--no-such-option", code=2)


@pytest.mark.parametrize("key", PROMISED["settings"].split())
def test_settings(key):
    def complaint(key):
        settings(key.replace(".", ":\n  ") + ": {a: {b: [c]}}")
        with pytest.raises(ucheval.UchevalError) as refused:
            findings("E=1/1a1 | F=и")
        return str(refused.value)

    assert "no such" in complaint(f"{key}_x")
    assert "no such" not in complaint(key)


def test_codes_keep_their_level():
    for level, codes in PROMISED["codes"].items():
        found = [ucheval.Problem("file", "A1", code, "cause") for code in codes.split()]
        assert all(problem.stops if level == "stopping" else problem.level == level for problem in found)
    settings(f"ignore: [{PROMISED['codes']['warning'].replace(' ', ', ')}]")
    assert findings("E=1/1a1 | F=и") == []


def test_export_fields(example_site):
    downloads = example_site / "downloads"
    assert set(PROMISED["downloads"].split()) <= {path.name for path in downloads.iterdir()}
    assert set(PROMISED["json"].split()) <= keys(json.loads((downloads / "dictionary.json").read_bytes()))
    assert (downloads / "alignments.csv").read_text(encoding="utf-8-sig").startswith(PROMISED["csv"])
    checked = run("check", EXAMPLE, FIRST / "extracted.xlsx", "--format", "json").stdout
    assert set(PROMISED["check"].split()) <= keys(json.loads(checked))


def test_python_names():
    assert set(PROMISED["api"]) <= set(ucheval.__all__)
    dictionary = ucheval.load(save(f"{WORD}\nF=и"))
    (entry,) = dictionary.lookup("слово")
    for found in (
        dictionary,
        entry,
        entry.equivalents[0],
        entry.equivalents[0].attestations[0],
        dictionary.problems[0],
    ):
        assert isinstance(found, getattr(ucheval, type(found).__name__))
        assert [name for name in PROMISED["api"][type(found).__name__].split() if not hasattr(found, name)] == []


@pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.name)
def test_urls_and_anchors(example_site, release):
    for line in (release / "pages.txt").read_text(encoding="utf-8").splitlines():
        name, *anchors = line.split()
        page = (example_site / name).read_text(encoding="utf-8")
        assert set(anchors) <= set(re.findall(r' id="([^"]*)"', page)), name


def test_a_project_that_it_made_builds_as_it_is():
    shutil.copytree(FIRST / "project", "project")
    save(WORD, "project/tables/a.xlsx")
    assert "site-page" not in run("build", cwd="project").stderr
    assert "This dictionary gives every word" in Path("project/site/index.html").read_text(encoding="utf-8")
    assert Path("project/mkdocs.yml").read_bytes() == (FIRST / "project" / "mkdocs.yml").read_bytes()


def test_a_table_that_it_extracted_is_read_whole():
    assert findings(FIRST / "extracted.xlsx") == [("H1", "unconfirmed"), ("H2", "unconfirmed")]
    book = openpyxl.load_workbook(FIRST / "extracted.xlsx")
    book.active["L1"], book.active["M1"] = "θεοῦ", "θεός"
    assert index(book).startswith("богъ (1)\n  • θεός (1): 5/2b1\n")


def test_a_table_that_it_aligned_is_read_whole_and_aligned_again():
    assert {code for _, code in findings(SECOND / "aligned.xlsx")} == {"unconfirmed"}
    Path("greek.txt").write_text(JOHN_GREEK.replace("φῶς", "φέγγος"), encoding="utf-8")
    run("align", SECOND / "aligned.xlsx", "--greek", "greek.txt", "--suggest-from", EXAMPLE, "-o", "again.xlsx")
    assert [cells(path, "L")[1] for path in (SECOND / "aligned.xlsx", "again.xlsx")] == [("φῶς",), ("φέγγος",)]


def test_its_list_of_lemmas_is_read_and_renewed():
    shutil.copytree(THIRD / "project", ".", dirs_exist_ok=True)
    run("lemmas")
    (entry,) = ucheval.load().lookup("словесо")
    assert entry.lemma == "слово"
    assert entry.part_of_speech == "noun"
    assert entry.meaning == "word"
    assert cells("lemmas.xlsx", "AIJ") == [
        ("lemma", "rank", "alphabetical rank"),
        ("богъ", None, 1),
        ("слово", "first", 2),
    ]


@pytest.mark.parametrize("state", ["done", "unfinished"])
def test_its_records_undo_and_recover(state):
    shutil.copytree(THIRD / "project", ".", dirs_exist_ok=True)
    record = max(Path("earlier-versions").glob("*/change.json"))
    record.write_bytes(record.read_bytes().replace(b'"done"', f'"{state}"'.encode()))
    run("undo" if state == "done" else "check")
    for kept, path in (("1 a.xlsx", "tables/a.xlsx"), ("2 b.xlsx", "tables/b.xlsx"), ("3 lemmas.xlsx", "lemmas.xlsx")):
        assert Path(path).read_bytes() == record.with_name(kept).read_bytes()


def test_its_draft_opens_and_saves():
    shutil.copytree(FOURTH / "project", ".", dirs_exist_ok=True)
    shutil.copy(FOURTH / "review-draft.jsonl", own_hidden_draft(Path()))
    review = new_review()
    review.save()
    assert review.set_aside() == []
    assert waiting_drafts(Path()) == []
    assert cells("tables/05.xlsx", "FHILM", data_only=True)[:4] == [
        ("и", "и conj.", None, "καὶ", "καί"),
        ("ₓ", "ₓ", None, "τὸ", "ὁ"),
        ("свѣтъ", "свѣтъ", None, "φῶς", "φῶς"),
        ("въ", "въ", "въ + Loc.", "ἐν", "ἐν"),
    ]
    assert [source for (source,) in cells("tables/05.xlsx", "L")[-3:]] == ["αὐτὸ", "οὐ", "κατέλαβεν"]
    assert findings(Path("tables/05.xlsx")) == []
