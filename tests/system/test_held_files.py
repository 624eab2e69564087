"""Files that Excel, Word or a virus scanner holds."""

import os
import stat
import sys
from contextlib import ExitStack, contextmanager
from pathlib import Path

import pytest
from helpers import WORD, run, save, tree

from ucheval.system import held_files, output, output_folder


@pytest.fixture(autouse=True)
def no_pauses(monkeypatch):
    monkeypatch.setattr(held_files, "_PAUSES", (0, 0, 0))


def held(real, times):
    left = [times]

    def act(*arguments, **options):
        if left[0]:
            left[0] -= 1
            raise PermissionError(13, "The process cannot access the file because it is being used by another process")
        return real(*arguments, **options)

    return act


READ, WRITE, DELETE, SHARE_READ = 0x80000000, 0x40000000, 0x10000, 1
on_windows = pytest.mark.skipif(sys.platform != "win32", reason="needs Windows' share flags")


@contextmanager
def opened(path, access, share):
    import _winapi

    handle = _winapi.CreateFile(str(path), access, share, 0, _winapi.OPEN_EXISTING, 0, 0)
    try:
        yield
    finally:
        _winapi.CloseHandle(handle)


@on_windows
@pytest.mark.parametrize("access", [READ | WRITE, READ | WRITE | DELETE], ids=["Excel", "Excel within OneDrive"])
def test_a_workbook_that_excel_has_open_is_read(access):
    with opened(save(WORD), access, SHARE_READ):
        assert "1/5a4" in run("export", "table.xlsx").stdout


@on_windows
def test_one_that_is_shared_with_nobody_is_tried_again_and_then_named(monkeypatch):
    save(WORD.replace("1/", "2/"), "tables/free.xlsx")
    with ExitStack() as holding:
        holding.enter_context(opened(save(WORD, "tables/held.xlsx"), READ | WRITE, 0))
        said = run("export", "tables", code=1).stderr
        assert "held.xlsx: error unreadable-file It cannot be read: another program holds it" in said
        assert "--keep-going" not in said
        monkeypatch.setattr(held_files.time, "sleep", lambda _: holding.close())
        assert "1/5a4" in run("export", "tables").stdout


@on_windows
def test_a_document_that_word_has_open_stops_all_six():
    run("docx", save(WORD))
    before = tree("out")
    with opened("out/list-gre.docx", READ | WRITE, SHARE_READ):
        assert "Close it in Word" in run("docx", save(WORD.replace("слово", "гласъ")), code=1).stderr
    assert tree("out") == before


@pytest.mark.parametrize("name", ["rename", "replace", "unlink", "rmdir"])
def test_a_scanner_does_not_cost_the_finished_output(monkeypatch, name):
    monkeypatch.setattr(output_folder, "_exchange", lambda *_: False)
    real = getattr(os, name)
    for text in (b"old", b"new"):
        monkeypatch.setattr(os, name, held(real, 3))
        with output_folder.replacing_folder(Path("site")) as staged:
            (staged / "page").write_bytes(text)
        output.write_file(Path("file"), [text])
    assert sorted(os.listdir()) == ["file", "site"]
    assert tree(".")["site/page"] == b"new"
    assert tree(".")["file"] == b"new"


def test_read_only_files_leave_no_folder_behind(monkeypatch):
    unlink = os.unlink

    def as_on_windows(path, **options):
        if not os.stat(path, **options).st_mode & stat.S_IWUSR:
            raise PermissionError(13, "Access is denied")
        unlink(path, **options)

    monkeypatch.setattr(os, "unlink", as_on_windows)
    for _ in range(2):
        with output_folder.replacing_folder(Path("site")) as staged:
            (staged / "page").touch(stat.S_IRUSR)
    assert os.listdir() == ["site"]
