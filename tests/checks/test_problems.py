"""Errors and warnings: each names its cell."""

import ast
import json
import re
import sys
import zipfile
from datetime import datetime
from itertools import pairwise
from pathlib import Path

import openpyxl
import pytest
from helpers import ROOT, WORD, findings, index, load, rewrite, run, save, settings, workbook

from ucheval.system.codes import CODES

SHEET = "xl/worksheets/sheet1.xml"
NEXT = WORD.replace("5a4", "5a5")
LINES = "\n".join(WORD.replace("5a4", f"5a{line}") for line in range(1, 7))

CASES = [
    (f"{WORD}\n" + WORD.replace("1/5a4", "5/28ж"), "E2", "bad-address"),
    ("F=и | H=и | L=καὶ | M=καί", "E1", "no-address"),
    (f"A=рѣчь X | B=рѣчь | {WORD}", "A1", "unknown-siglum"),
    (WORD.replace("1/5", "1/X5"), "E1", "unknown-siglum"),
    (f"A=рѣчь wh | B=рѣчь | {WORD}", "A1", "bad-sigla"),
    (f"A=рѣчь (WH) | B=рѣчь | {WORD}", "A1", "bad-sigla"),
    (f"A=рѣчь WGH гласъ | {WORD}", "A1", "bad-sigla"),
    (f"A=рѣчь W | B=рѣчь H | {WORD}", "B1", "lemma-sigla"),
    (f"B=рѣчь H | {WORD}", "B1", "lemma-sigla"),
    (WORD.replace("F=", "F#=") + "\nF#=бѣ | H=бꙑти | J#= | M=pass. | C=бꙑти сѧ", "C2", "sublemma-without-lemma"),
    (f"A=рѣчь W гласъ H | B=рѣчь / гласъ | {WORD}", "B1", "unclear-lemma"),
    (f"A=рѣчь W | B=рѣчь W / гласъ W | {WORD}", "B1", "unclear-lemma"),
    (f"A=рѣчь W | C=рѣчь божиꙗ | {WORD}", "C1", "sublemma-without-lemma"),
    (f"A=рѣчь W гласъ H | B=рѣчь W | C=Gen. H | {WORD}", "C1", "sublemma-without-lemma"),
    (WORD.replace("F=слово", "F=="), "F1", "nothing-above"),
    (WORD.replace("F=слово", "F=сл\ue344во"), "F1", "private-use"),
    (WORD.replace("H=слово", "H=сл\ue344во"), "H1", "private-use-lemma"),
    (WORD.replace("M=λόγος", "M=λόγоς"), "M1", "mixed-script"),
    (WORD.replace("F=слово", "F=cлово"), "F1", "mixed-script"),
    (WORD.replace("L=λόγος", "L=∆ιὰ"), "L1", "mixed-script"),
    (f"{WORD}\n" + NEXT.replace("M=λόγος", "M=Λόγος"), "M2", "similar-lemmas"),
    (f"{WORD}\n" + NEXT.replace("H=слово", "H=слѡво"), "H2", "similar-lemmas"),
    (f"{LINES}\n" + WORD.replace("5a4", "5b1").replace("H=слово", "H=слава"), "H7", "rare-lemma"),
    ("E=1/5a4 | F=слово", "H1", "no-lemma"),
    (WORD.replace("M=λόγος", "M=# υἱός"), "M1", "misplaced-mark"),
    (f"{WORD} | I=слово божиѥ ≈", "I1", "misplaced-mark"),
    (f"A=рѣчь S | B=рѣчь | {WORD}", "A1", "main-siglum"),
    (WORD.replace("F=слово", "F=ⱄⰾⱁⰲⱁ"), "F1", "missing-letter"),
    ("E=1/5a4 | F=слово | H=слово", "H1", "no-counterpart"),
    (f"B=рѣчь | {WORD}", "B1", "no-word"),
    (f"A=рѣчь W om. H | B=рѣчь | {WORD}", "B1", "lemma-for-omission"),
    (f"A=рѣчь W гласъ W | {WORD}", "A1", "siglum-twice"),
    (WORD.replace("F=", "F#="), "F1", "one-row-phrase"),
    (WORD.replace("F=", "F#=") + "\nE=2/1a1 | F#=се | H=сь", "E2", "phrase-spans-sermons"),
    (f"{NEXT}\n{WORD}", "E2", "backwards"),
    (f"{LINES}\n" + WORD.replace("1/5a4", "1/57"), "E7", "odd-address"),
    (f"{WORD}\n{WORD}", "E2", "repeated-rows"),
    (WORD.replace("F=слово", "F=сло_x0007_во"), "F1", "control-character"),
]


@pytest.mark.parametrize(("rows", "cell", "code"), CASES)
def test_finding(rows, cell, code):
    assert findings(rows) == [(cell, code)]


@pytest.mark.parametrize(
    "rows",
    [
        LINES,
        f"{WORD} | G=слово слово\n" * 2,
        "A=и W | B=и | E=1/1a1 | F=om. | L=καί | M=καί",
        "E=1/5a4 | F=слово | H=слово | L=λόγος | Q=ῥῆμα | R=ῥῆμα",
        WORD.replace("H=слово", "H=*ѧти"),
    ],
)
def test_no_finding(rows):
    assert findings(rows) == []


@pytest.mark.parametrize(
    ("cell", "value", "code"),
    [
        ("E2", datetime(2024, 5, 1), "date-address"),
        ("H2", True, "not-text"),
        ("H2", "=F2", "no-stored-value"),
        ("H2", '=_xlfn.IFNA(VLOOKUP(F2,F1:AE2,26,FALSE),"")', "no-stored-value"),
        ("M2", "#N/A", "error-value"),
        ("F2", "=въ=", "formula-as-text"),
        ("E2", 554.2, "number-address"),
        ("G2", "а" * 2001, "over-limit"),
    ],
)
def test_cell_that_is_not_text(cell, value, code):
    book = workbook(f"{WORD}\n{NEXT}")
    book.active[cell] = value
    assert (cell, code) in findings(book)


def test_a_typed_repetition_is_explained():
    (problem,) = load(WORD.replace("1/5a4", "1/5d9(1)"))[1].problems
    assert problem.remedy == "Repetitions are numbered automatically: write just 1/5d9."


def test_a_number_keeps_the_decimals_that_it_shows():
    book = workbook(WORD)
    book.active["E1"], book.active["E1"].number_format = 554.2, "0.00"
    assert "λόγος (1): 554.20" in index(book)


def test_untouched_lookups_are_empty():
    book = workbook(f"{WORD}\nE=1/5a5 | F=слово")
    book.active["H2"] = book.active["I1"] = '=_xlfn.IFNA(VLOOKUP(F2,F1:AE2,26,FALSE),"")'
    assert findings(book) == [("H2", "no-lemma")]


def test_no_row_borrows_an_address_across_a_wrong_one():
    lexicon, report = load(f"{WORD}\nE=?? | F=и | H=и | L=καὶ | M=καί\nF=не | H=не | L=οὐ | M=οὐ")
    assert list(lexicon.entries("sla")) == ["слово"]
    assert [(p.cell, p.code) for p in report.problems] == [("E2", "bad-address"), ("E3", "no-address")]


def test_all_bad_files_are_named_in_one_run():
    whole = save(WORD).read_bytes()
    ole = b"\xd0\xcf\x11\xe0" + bytes(600)
    files = {
        "torn.xlsx": (whole[:900], "unreadable-file"),
        "nothing.xlsx": (b"", "unreadable-file"),
        "locked.xlsx": (ole + "EncryptedPackage".encode("utf-16-le"), "password"),
        "renamed.xlsx": (ole, "wrong-format"),
        "old.xls": (ole, "wrong-format"),
        "open.ods": (whole, "wrong-format"),
        "plain.csv": (b"a,b", "wrong-format"),
        "blank.xlsx": (save(openpyxl.Workbook(), "b.xlsx").read_bytes(), "empty-table"),
        "twin.xlsx": (whole, "same-workbook"),
    }
    for name, (data, _) in files.items():
        Path(name).write_bytes(data)
    for arguments in (["check"], ["docx", "-o", "out"]):
        done = run(*arguments, "table.xlsx", "gone.xlsx", *files, code=1)
        told = dict(re.findall(r"^(\S+): error (\S+) ", done.stdout + done.stderr, re.MULTILINE))
        assert told == {name: code for name, (_, code) in files.items()} | {"gone.xlsx": "missing-file"}
        assert "Save As" in done.stdout + done.stderr
    assert not Path("out").exists()


def test_a_workbook_given_twice_is_read_once():
    lexicon, report = load(save(WORD), Path("table.xlsx"))
    assert [p.code for p in report.problems] == ["same-workbook"]
    assert len(lexicon.tables) == 1


def test_an_older_copy_and_unread_files_in_a_folder():
    save(LINES, "tables/a.xlsx")
    save(LINES + "\nF=и | H=и | L=καὶ | M=καί", "tables/b.xlsx")
    Path("tables/c.csv").touch()
    Path("tables/d.xls").touch()
    assert sorted(code for _, code in findings(Path("tables"))) == ["overlap", "skipped-file", "wrong-format"]


def _archive(members):
    with zipfile.ZipFile("tables.zip", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, data in members:
            archive.writestr(name, data)
    return "tables.zip"


def _with_rows(rows):
    return rewrite(save(WORD), SHEET, lambda xml: xml.replace(b"<sheetData>", b"<sheetData>" + rows))


def _with_entities(member):
    return rewrite(
        save(WORD), member, lambda xml: b'<!DOCTYPE x [<!ENTITY a "aaaa">]>' + re.sub(rb"<\?xml.*?\?>", b"", xml)
    )


EXCESS = {
    "unpacked size": (lambda: _with_rows(b" " * 201_000_000), "over-limit"),
    "elements": (lambda: _with_rows(b"<row>" + b"<c/>" * 8_000_001 + b"</row>"), "over-limit"),
    "rows": (lambda: _with_rows(b"<row><c><v>1</v></c></row>" * 100_001), "over-limit"),
    "one cell": (
        lambda: rewrite(save(WORD), SHEET, lambda xml: xml.replace(b"1/5a4", b"a" * 190_000_000)),
        "over-limit",
    ),
    "depth": (lambda: _with_rows(b"<a>" * 100_000), "unreadable-file"),
    "members": (lambda: _archive((f"{n}.txt", "") for n in range(5_001)), "over-limit"),
    "escaping path": (lambda: _archive([("../a.xlsx", save(WORD).read_bytes())]), "unsafe-file"),
    "entities in a sheet": (lambda: _with_entities(SHEET), "unsafe-file"),
    "entities in the styles": (lambda: _with_entities("xl/styles.xml"), "unsafe-file"),
}


def _cap_memory():
    import resource

    resource.setrlimit(resource.RLIMIT_AS, (10**9, 10**9))


@pytest.mark.thorough
@pytest.mark.parametrize(("make", "code"), EXCESS.values(), ids=EXCESS)
def test_excess_is_refused_within_a_gigabyte(make, code):
    done = run("check", make(), code=1, preexec_fn=_cap_memory if sys.platform == "linux" else None)
    assert f"error {code} " in done.stdout


def test_check_output_and_exit_codes():
    save(f"A=Title\n{WORD}\n\nE=1/5a5 | F=и\nE=1/5a6 | F=не | H=не")
    *found, summary = run("check", "table.xlsx").stdout.splitlines()
    assert found[0].startswith("table.xlsx:H4: warning no-lemma The Slavonic main word has no lemma")
    assert summary == (
        "1 workbook, 5 rows: 1 indexed; left out: 1 without a lemma, 1 without a counterpart, 1 title or header, 1 empty. "
        "0 errors, 2 warnings."
    )
    data = json.loads(run("check", "table.xlsx", "--strict", "--format", "json", code=1).stdout)
    assert [(p["cell"], p["level"], p["code"]) for p in data["problems"]][1] == ("H5", "warning", "no-counterpart")
    assert data["summary"]["rows"]["total"] == 5
    settings("ignore: [no-lemma, no-counterpart]")
    run("check", "table.xlsx", "--strict")


def test_errors_stop_the_output_unless_told_to_keep_going():
    save(f"{WORD}\n" + WORD.replace("1/5a4", "what?"))
    stopped = run("export", "table.xlsx", code=1)
    assert stopped.stdout == ""
    assert "table.xlsx:E2: error bad-address" in stopped.stderr
    assert "слово (1)" in run("export", "table.xlsx", "--keep-going").stdout


def test_every_code_in_the_source_is_listed():
    used = set()
    for path in (ROOT / "ucheval").rglob("*.py"):
        if path.name != "codes.py":
            used |= set(codes_in(ast.parse(path.read_text(encoding="utf-8"))))
    assert used - set(CODES) == set()
    assert len(used) > len(CODES) - 10


def codes_in(tree):
    """A code is the text that stands before a cause, which is a message or a variable of that name."""
    for node in ast.walk(tree):
        parts = node.args if isinstance(node, ast.Call) else node.elts if isinstance(node, ast.Tuple) else []
        for code, cause in pairwise(parts):
            if isinstance(node, ast.Call) and re.search(r"file\.(refusal|problem)$", ast.unparse(node.func)):
                code = parts[0] if node.func.attr == "problem" else None  # a key of mkdocs.yml follows
            is_cause = re.match(r"trn?\(|\w*cause", ast.unparse(cause))
            if is_cause and isinstance(code, ast.Constant) and re.fullmatch("[a-z-]+", str(code.value)):
                yield code.value
