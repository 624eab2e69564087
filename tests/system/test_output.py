"""Earlier output stays whole, inputs stay untouched, and the same input gives the same bytes."""

import os
import signal
import subprocess
import sys
import time
import zipfile
from pathlib import Path

import pytest
from helpers import EXAMPLE, WORD, command, run, save, settings, shared, tree

from ucheval import UchevalError
from ucheval.export.publish import refuse_errors
from ucheval.project import project, workbook
from ucheval.site.publish import publish_site
from ucheval.system import cache, held_files, output, output_folder
from ucheval.system.folders import write_tree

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
    monkeypatch.setattr(output_folder, "_exchange", lambda *_: False)
    for text in (b"first", b"second"):
        with output_folder.replacing_folder(Path("site")) as staged:
            (staged / "page").write_bytes(text)
    Path("site").rename(".site.ucheval-old-000000")  # as if killed between the two renames
    with pytest.raises(ZeroDivisionError), output_folder.replacing_folder(Path("site")):
        raise ZeroDivisionError
    assert Path("site/page").read_bytes() == b"second"
    assert os.listdir() == ["site"]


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
    Path("temporary").mkdir()
    process = subprocess.Popen(
        command("build", save(OTHER, "other.xlsx")),
        env=os.environ | {"TMPDIR": str(Path("temporary").resolve())},
        stderr=subprocess.PIPE,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # a background job ignores it
    )
    while process.poll() is None and not list(Path().glob(f"temporary/ucheval-scratch-*/new/{moment}")):
        time.sleep(0.002)
    assert not list(Path().glob(".*site*"))  # nothing half made is there to be synced
    os.killpg(process.pid, getattr(signal, sent))
    said = process.communicate()[1].decode()
    assert tree("site") == before
    if sent == "SIGINT":
        assert process.returncode == 130
        assert said.splitlines()[-1] == "Stopped."
    Path("mkdocs.yml").unlink()
    run("build", "table.xlsx")
    assert not list(Path().glob(".*site*"))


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

    save(f"A=рѣчь X | {WORD}", "tables/first.xlsx")
    save(OTHER.replace("1/", "2/"), "tables/second.xlsx")
    assert check() == (["first.xlsx", "second.xlsx"], ["unknown-siglum"])
    assert check() == ([], ["unknown-siglum"])
    save(OTHER.replace("1/", "3/"), "tables/second.xlsx")
    assert check() == (["second.xlsx"], ["unknown-siglum"])
    settings("witnesses: {slavonic: [S, X]}")
    assert check() == (["first.xlsx", "second.xlsx"], [])
    monkeypatch.setattr(cache, "_program_digest", lambda: b"another version")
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

    script = "import time; from ucheval.system import progress; [time.sleep(0.1) for _ in progress.with_progress_bar(range(6), 'Reading')]"
    screen, terminal = pty.openpty()
    termios.tcsetwinsize(terminal, (24, 80))
    subprocess.run([sys.executable, "-c", script], stderr=terminal, check=True)
    assert b"Reading" in os.read(screen, 1000)
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, check=True).stderr == b""


def refuse_to_rename(monkeypatch):
    """As Windows does while a file in the folder is open."""

    def refused(*paths):
        raise PermissionError(13, "Access is denied")

    monkeypatch.setattr(held_files, "_PAUSES", (0,))
    monkeypatch.setattr(output_folder, "_exchange", lambda *_: False)
    monkeypatch.setattr(os, "rename", refused)


def folder_of(files):
    with output_folder.replacing_folder(Path("site")) as made:
        write_tree(made, files)


def test_a_folder_that_cannot_be_renamed_gets_the_files_copied_over(monkeypatch):
    folder_of({"same": b"same", "a/changed": b"old", "a/gone": b"old", "b/gone": b"old"})
    Path("site/CNAME").write_bytes(b"mine")
    untouched = Path("site/same").stat().st_mtime_ns
    refuse_to_rename(monkeypatch)
    folder_of({"same": b"same", "a/changed": b"new", "c/added": b"new"})
    files = tree("site")
    assert files.pop(output_folder.MARKER).split() == [b".ucheval-output", b"a", b"c", b"same"]
    assert files == {"CNAME": b"mine", "same": b"same", "a/changed": b"new", "c/added": b"new"}
    assert Path("site/same").stat().st_mtime_ns == untouched
    assert os.listdir() == ["site"]
    assert not Path("site/b").exists()


def test_if_one_file_cannot_be_copied_over_the_earlier_folder_stays_whole(monkeypatch):
    folder_of({"a": b"old", "b": b"old"})
    before, replace = tree("site"), os.replace

    def held(source, target):
        if target.name == "b":
            raise PermissionError(13, "Access is denied")
        replace(source, target)

    refuse_to_rename(monkeypatch)
    monkeypatch.setattr(os, "replace", held)
    with pytest.raises(UchevalError, match="b: error output"):
        folder_of({"a": b"new", "b": b"new"})
    assert tree("site") == before


def test_the_archive_does_not_depend_on_the_folder_and_unpacks_for_a_web_server():
    save(WORD, "tables/a.xlsx")
    settings("tables: [tables]")
    write_tree(Path(), {"site/thesis.txt": b"mine", "site_src/предговор.md": b"# Preface"})
    _, _, problems = publish_site(project.open_project([], None), Path("site"), refuse_errors, archive=Path("site.zip"))
    assert [problem.cause for problem in problems] == ["ucheval did not make this folder, so it will not replace it."]
    assert tree("site") == {"thesis.txt": b"mine"}
    with zipfile.ZipFile("site.zip") as archive:
        assert "предговор/index.html" in archive.namelist()
        assert {(member.create_system, member.external_attr >> 16) for member in archive.infolist()} == {(3, 0o100644)}
