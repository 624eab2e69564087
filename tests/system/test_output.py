"""Earlier output stays whole, inputs stay untouched, and the same input gives the same bytes."""

import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest
from helpers import EXAMPLE, WORD, command, run, save, settings, shared, tree

from ucheval import UchevalError
from ucheval.project import project, workbook
from ucheval.system import cache, output

OTHER = WORD.replace("слово", "гласъ")


def test_a_foreign_folder_is_never_replaced():
    Path("thesis").mkdir()
    Path("thesis/chapter.txt").write_bytes(b"mine")
    assert "did not make this folder" in run("build", save(WORD), "-o", "thesis", code=1).stderr
    run("docx", "table.xlsx", "-o", "thesis")
    assert Path("thesis/chapter.txt").read_bytes() == b"mine"


def test_a_new_site_drops_old_pages_and_keeps_the_users_files():
    run("build", save(WORD))
    Path("site/CNAME").write_bytes(b"example.org")
    run("build", save(OTHER))
    assert [path.name.partition("-")[0] for path in Path("site/sla").glob("*-*")] == ["glas"]
    assert Path("site/CNAME").read_bytes() == b"example.org"


def test_an_input_is_never_the_output():
    run("build", save(WORD))
    assert "replace the input" in run("export", "table.xlsx", "-o", "table.xlsx", code=1).stderr
    assert "replace the input" in run("build", save(WORD, "site/sla/table.xlsx"), code=1).stderr


@pytest.mark.parametrize("lock", ["~$dex-gre.docx", ".~lock.index-gre.docx#"])
def test_a_document_that_is_open_stops_all_six(lock):
    run("docx", save(WORD))
    Path("out", lock).touch()
    before = tree("out")
    assert "index-gre.docx: error output It is open" in run("docx", save(OTHER), code=1).stderr
    assert tree("out") == before


def test_files_are_put_back_when_a_later_one_cannot_be_replaced(monkeypatch):
    targets, replace = [Path("a"), Path("b")], os.replace
    for target in targets:
        target.write_bytes(b"old")

    def as_on_windows(source, target):
        if target == Path("b"):
            raise PermissionError(13, "Access is denied")
        replace(source, target)

    monkeypatch.setattr(os, "replace", as_on_windows)
    with (
        pytest.raises(UchevalError, match=r"b: error output .* Close it in Word"),
        output.replacing_files(targets) as staged,
    ):
        for path in staged:
            path.write_bytes(b"new")
    assert tree(".") == {"a": b"old", "b": b"old"}


def test_without_an_atomic_swap_the_next_run_restores_the_site(monkeypatch):
    monkeypatch.setattr(output, "_exchange", lambda *_: False)
    for text in (b"first", b"second"):
        with output.replacing_folder(Path("site")) as staged:
            (staged / "page").write_bytes(text)
    Path("site").rename(".site.ucheval-old-000000")  # as if killed between the two renames
    with pytest.raises(ZeroDivisionError), output.replacing_folder(Path("site")):
        raise ZeroDivisionError
    assert (Path("site/page").read_bytes(), os.listdir()) == (b"second", ["site"])


@pytest.mark.thorough
@pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")
@pytest.mark.parametrize("sent", ["SIGKILL", "SIGINT"])
@pytest.mark.parametrize("moment", [".work", ".work/0/pages", ".work/0/site/404.html"])
def test_a_stopped_run_leaves_the_last_site_whole(sent, moment):
    run("build", save(WORD))
    before = tree("site")
    # However busy the machine is, the run must not end before it is stopped.
    Path("wait.py").write_text("import time\ndef on_post_build(config): time.sleep(60)", encoding="utf-8")
    Path("mkdocs.yml").write_text("hooks: [wait.py]", encoding="utf-8")
    process = subprocess.Popen(
        command("build", save(OTHER, "other.xlsx")),
        stderr=subprocess.PIPE,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # a background job ignores it
    )
    while process.poll() is None and not list(Path().glob(f".site.ucheval-new-*/{moment}")):
        time.sleep(0.002)
    os.killpg(process.pid, getattr(signal, sent))
    said = process.communicate()[1].decode()
    assert tree("site") == before
    if sent == "SIGINT":
        assert (process.returncode, said.splitlines()[-1]) == (130, "Stopped.")
    Path("mkdocs.yml").unlink()
    run("build", "table.xlsx")
    assert not list(Path().glob(".site*"))


@pytest.mark.thorough
def test_fresh_cached_and_damaged_cache_give_the_same_bytes():
    def outputs(seed):
        environment = os.environ | {"UCHEVAL_CACHE": "cache", "PYTHONHASHSEED": seed}
        checked = run("check", EXAMPLE, "--format", "json", env=environment).stdout
        run("build", EXAMPLE / "tables/01-worked-cases.xlsx", "--url", "https://example.org/", env=environment)
        return checked, tree("site")

    fresh = outputs("1")
    assert outputs("2") == fresh
    for number, entry in enumerate(Path("cache").iterdir()):
        entry.write_bytes(entry.read_bytes()[:-1] + b"!" if number % 2 else b"")
    assert outputs("3") == fresh


def test_check_reads_again_only_after_a_change_of_table_settings_or_program(monkeypatch):
    read, find_table = [], workbook.find_table
    monkeypatch.setattr(
        workbook, "find_table", lambda file, edition: read.append(file.name) or find_table(file, edition)
    )

    def check():
        read.clear()
        codes = [problem.code for problem in project.open_project([Path("tables")], None).check().problems]
        return list(read), codes

    save(f"A=рѣчь X | {WORD}", "tables/first.xlsx"), save(OTHER.replace("1/", "2/"), "tables/second.xlsx")
    assert check() == (["first.xlsx", "second.xlsx"], ["unknown-siglum"])
    assert check() == ([], ["unknown-siglum"])
    save(OTHER.replace("1/", "3/"), "tables/second.xlsx")
    assert check() == (["second.xlsx"], ["unknown-siglum"])
    settings("witnesses: {slavonic: [S, X]}")
    assert check() == (["first.xlsx", "second.xlsx"], [])
    monkeypatch.setattr(cache, "_program", lambda: b"another version")
    assert check() == (["first.xlsx", "second.xlsx"], [])


def test_docx_and_build_write_the_same_documents(gospels_site):
    run("docx", shared("gospels"))
    assert tree("out") == {
        name: data for name, data in tree(gospels_site / "downloads").items() if name.endswith(".docx")
    }


@pytest.mark.skipif(sys.platform == "win32", reason="needs a POSIX terminal")
def test_progress_shows_on_a_terminal_and_not_in_a_pipe():
    import pty
    import termios

    script = "import time; from ucheval.system import progress; [time.sleep(0.1) for _ in progress.shown(range(6), 'Reading')]"
    screen, terminal = pty.openpty()
    termios.tcsetwinsize(terminal, (24, 80))
    subprocess.run([sys.executable, "-c", script], stderr=terminal, check=True)
    assert b"Reading" in os.read(screen, 1000)
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, check=True).stderr == b""
