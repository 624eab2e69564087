"""Tables written as they read, and ways to run the program on them."""

import gc
import io
import os
import re
import runpy
import shutil
import subprocess
import sys
import tempfile
import zipfile
import zlib
from contextlib import chdir, redirect_stderr, redirect_stdout
from functools import cache, wraps
from pathlib import Path

import docx
import openpyxl
import pytest
from openpyxl.styles import Font, PatternFill

from ucheval.cli import main
from ucheval.dictionary.notation import list_lines
from ucheval.export.text import line_text, text_chunks
from ucheval.project.project import open_project
from ucheval.script import slug as slugs
from ucheval.script.steps import Steps
from ucheval.settings.file import default_languages
from ucheval.system.messages import set_message_language

ROOT = Path(__file__).resolve().parent.parent
SHARED = ROOT.parent / "shared"
EXAMPLE = ROOT / "example"
YELLOW = PatternFill("solid", fgColor="FFFF00")
WORD = "E=1/5a4 | F=слово | H=слово | L=λόγος | M=λόγος"
JOHN = "и свѣтъ въ тьмѣ свьтитъ сѧ и тьма ѥго не обѧтъ"
JOHN_GREEK = "5 καὶ τὸ φῶς ἐν τῇ σκοτίᾳ φαίνει, καὶ ἡ σκοτία αὐτὸ οὐ κατέλαβεν."

SLAVONIC, GREEK = default_languages()


def slug(language, lemma):
    return slugs.slug(language, lemma, [SLAVONIC.transliteration, GREEK.transliteration])


def shared(name):
    if not (SHARED / name).exists():
        pytest.skip(f"../shared/{name} is not here")
    return SHARED / name


def seeds(count):
    """The seeds of a test that works at random. The first two are quick tests, and the rest are thorough."""
    return [pytest.param(seed, marks=[pytest.mark.thorough] if seed >= 2 else []) for seed in range(count)]


def trials(quick, thorough):
    """How often a test tries something at random: a few times as a quick test, and many times as a thorough one."""
    return [quick, pytest.param(int(os.environ.get("UCHEVAL_TRIALS", thorough)), marks=pytest.mark.thorough)]


def program(*names):
    """A program that only some tests need. CI must have it."""
    found = next(filter(None, map(shutil.which, names)), None)
    if not found:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{names[0]} is not installed")
    return found


def workbook(rows):
    """A row to a line: `E=1/5a4 | F#=не`. After the column, # is a fill and ! is bold italics."""
    book = openpyxl.Workbook()
    for number, line in enumerate(rows.strip("\n").split("\n"), 1):
        for typed in filter(None, map(str.strip, line.split(" | "))):
            column, _, text = typed.partition("=")
            cell = book.active[f"{column.rstrip('#!')}{number}"]
            if text:
                cell.value, cell.data_type = text, "s"
            if "#" in column:
                cell.fill = YELLOW
            if "!" in column:
                cell.font = Font(bold=True, italic=True)
    return book


def save(table, name="table.xlsx"):
    Path(name).parent.mkdir(parents=True, exist_ok=True)
    (workbook(table) if isinstance(table, str) else table).save(name)
    return Path(name)


def transcription(name, line):
    document = docx.Document()
    table = document.add_table(2, 2)
    table.cell(0, 0).text, table.cell(1, 1).text = "2b", line
    document.save(name)
    return Path(name)


def settings(text):
    Path("ucheval.yml").write_text(text, encoding="utf-8")


def load(*tables):
    """The dictionary and the report for paths, or for rows or a workbook."""
    return open_project([table if isinstance(table, Path) else save(table) for table in tables], None).load()


def clean_load(*tables):
    lexicon, report = load(*tables)
    assert [str(problem) for problem in report.problems if problem.level == "error"] == []
    return lexicon


def index(*tables):
    return "".join(text_chunks(clean_load(*tables)))


def word_list(table, language):
    entries = clean_load(table).entries(language).values()
    return [line_text(line).strip() for entry in entries for line in list_lines(entry)]


def lines(text):
    return [line.strip() for line in text.splitlines() if line.strip()]


def findings(*tables):
    return [(place.cell, problem.code) for problem in load(*tables)[1].problems for place in problem.places]


def command(*arguments):
    return [sys.executable, "-m", "ucheval", *map(str, arguments)]


def run(*arguments, code=0, cwd=".", **options):
    """Runs a command. It gets a process of its own only where `options` need one, since that takes a second."""
    if options:
        done = subprocess.run(
            command(*arguments), capture_output=True, encoding="utf-8", timeout=600, cwd=cwd, **options
        )
    else:
        out, err = (io.TextIOWrapper(io.BytesIO(), "utf-8", newline="\n", write_through=True) for _ in range(2))
        with chdir(cwd), redirect_stdout(out), redirect_stderr(err):
            try:
                returned = main(list(map(str, arguments)))
            except SystemExit as stop:
                returned = stop.code
            finally:
                gc.enable()
                set_message_language("option", None)
                set_message_language("settings", None)
        said = (stream.buffer.getvalue().decode() for stream in (out, err))
        done = subprocess.CompletedProcess(arguments, returned, *said)
    assert "Traceback" not in done.stderr, done.stderr
    assert done.returncode == code, done.stdout + done.stderr
    return done


def rewrite(path, member, change):
    """Changes one part of a zip file."""
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    before = parts[member]
    parts[member] = change(before)
    assert parts[member] != before
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in parts.items():
            archive.writestr(name, data)
    return path


def libreoffice(target, *paths):
    """Converts files, and gives the new ones."""
    folder, profile = Path("converted").resolve(), Path("profile").resolve()
    arguments = [f"-env:UserInstallation={profile.as_uri()}", "--headless", "--convert-to", target, "--outdir", folder]
    subprocess.run(
        [program("soffice", "libreoffice"), *arguments, *paths], check=True, capture_output=True, timeout=300
    )
    return [folder / f"{Path(path).stem}.{target}" for path in paths]


class Contents(bytes):
    def __repr__(self):
        """Shown whole, two sites that differ would keep pytest comparing them for hours."""
        return f"<{len(self)} bytes, {zlib.crc32(self):08x}>"


def tree(folder):
    files = (path for path in sorted(Path(folder).rglob("*")) if path.is_file())
    return {path.relative_to(folder).as_posix(): Contents(path.read_bytes()) for path in files}


def made_once(make_files):
    """Decorates a function that makes files. It runs only once, and each caller gets its own copies of them."""

    @cache
    def files():
        with tempfile.TemporaryDirectory() as folder, chdir(folder):
            make_files()
            return tree(".")

    @wraps(make_files)
    def copy_files():
        for name, contents in files().items():
            Path(name).parent.mkdir(parents=True, exist_ok=True)
            Path(name).write_bytes(contents)

    return copy_files


def schema_errors(path):
    """What the ISO 29500 schemas refuse in a DOCX or XLSX. They wrongly refuse xml:space, which Excel needs."""
    errors, checked, _ = _validator()(path)
    assert checked
    return [error for error in errors if "namespace}space" not in error or Path(path).suffix == ".docx"]


@cache
def _validator():
    return runpy.run_path(shared("ooxml/validate.py"))["check"]


def parts_of(path):
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def packed(parts, name):
    with zipfile.ZipFile(name, "w") as archive:
        for member, data in parts.items():
            archive.writestr(member, data)
    return Path(name)


def damage(parts, chance):
    """One part with a piece cut out, doubled or replaced, or a value gone wrong."""
    name = chance.choice(sorted(parts))
    data = parts[name] if isinstance(parts[name], bytes) else parts[name].encode()
    pattern = chance.choice(
        [rb'(?<==")[^"]*', rb' [\w:]+="[^"]*"', rb"<[^>]*/>", rb"(?<=>)[^<]+", rb"<([\w:]+)[ >].*?</\1>", b".{9}"]
    )
    found = chance.choice([*re.finditer(pattern, data), re.match(b"(?s).*", data)])
    other = chance.choice([b"", b"", found[0] * 2, b"-1", b"x", b"0", b"99999999999", b"1e999", b"nan", b"A0", b"../x"])
    return parts | {name: data[: found.start()] + other + data[found.end() :]}


def cells(path, columns, **options):
    sheet = openpyxl.load_workbook(path, **options).active
    return [tuple(sheet[f"{column}{row}"].value for column in columns) for row in range(1, sheet.max_row + 1)]


def assert_folded_alike(page, *languages):
    """The browser and Python make the same keys of all the site's words, in every scheme."""
    script = """async ([words, rules, steps]) => {
      const { compile, exactFolder } = await import(new URL("assets/fold.js", location.href));
      return compile(steps)(exactFolder(rules, {})(words.join("\\n"))).split("\\n");
    }"""
    page.goto("")
    index = page.evaluate(
        "import(new URL('assets/data.js', location.href)).then(data => data.loadData('search-index'))"
    )
    for language in languages:
        data = index["languages"][language.key]
        words = [*data["lemmas"], *(word for kind in ("forms", "phrases") for listed in data[kind] for word in listed)]
        for rules in [[], *(scheme["key"] for scheme in language.schemes)]:
            steps = Steps(rules)
            assert page.evaluate(script, [words, data["rules"], rules]) == [
                steps(language.fold(word)) for word in words
            ]


def case_row(row):
    """A row of the philologists' cases, as `workbook` takes it."""
    marks = dict.fromkeys(row["filled"], "#")
    if row["quotation"]:
        marks["E"] = marks.get("E", "") + "!"
    return " | ".join(
        f"{column}{marks.get(column, '')}={row['cells'].get(column, '')}" for column in row["cells"] | marks
    )
