"""Windows as it is, with its errors simulated."""

import os
import stat
from pathlib import Path
from types import SimpleNamespace

import pytest
from helpers import WORD, run, save, tree

from ucheval.system import held_files, output


@pytest.fixture(autouse=True)
def no_pauses(monkeypatch):
    monkeypatch.setattr(held_files, "_PAUSES", (0, 0, 0))


def held(real, times, only=""):
    left = [times]

    def act(*arguments, **options):
        if only in str(arguments[0]) and left[0]:
            left[0] -= 1
            raise PermissionError(13, "The process cannot access the file because it is being used by another process")
        return real(*arguments, **options)

    return act


def test_a_workbook_is_opened_with_all_three_share_flags():
    asked = []
    winapi = SimpleNamespace(GENERIC_READ=1 << 31, OPEN_EXISTING=3, CreateFile=lambda *given: asked.append(given) or 7)
    assert (
        held_files._open_on_windows(Path("a"), winapi, SimpleNamespace(open_osfhandle=lambda handle, _: handle + 1))
        == 8
    )
    assert asked == [("a", 1 << 31, 7, 0, 3, 0, 0)]


@pytest.mark.parametrize(("times", "code"), [(2, 0), (99, 1)])
def test_a_held_workbook_is_tried_again_and_then_named(monkeypatch, times, code):
    save(WORD, "tables/held.xlsx"), save(WORD.replace("1/", "2/"), "tables/free.xlsx")
    monkeypatch.setattr(held_files, "_read", held(Path.read_bytes, times, "held.xlsx"))
    done = run("export", "tables", code=code)
    assert (
        "1/5a4" in done.stdout
        or "held.xlsx: error unreadable-file It cannot be read: another program holds it" in done.stderr
    )
    assert "--keep-going" not in done.stderr


@pytest.mark.parametrize("name", ["rename", "replace", "unlink", "rmdir"])
def test_a_scanner_does_not_cost_the_finished_output(monkeypatch, name):
    monkeypatch.setattr(output, "_exchange", lambda *_: False)
    real = getattr(os, name)
    for text in (b"old", b"new"):
        monkeypatch.setattr(os, name, held(real, 3))
        with output.replacing_folder(Path("site")) as staged:
            (staged / "page").write_bytes(text)
        output.write_file(Path("file"), [text])
    assert (sorted(os.listdir()), tree(".")["site/page"], tree(".")["file"]) == (["file", "site"], b"new", b"new")


def test_read_only_files_leave_no_folder_behind(monkeypatch):
    unlink = os.unlink

    def as_on_windows(path, **options):
        if not os.stat(path, **options).st_mode & stat.S_IWUSR:
            raise PermissionError(13, "Access is denied")
        unlink(path, **options)

    monkeypatch.setattr(os, "unlink", as_on_windows)
    for _ in range(2):
        with output.replacing_folder(Path("site")) as staged:
            (staged / "page").touch(stat.S_IRUSR)
    assert os.listdir() == ["site"]
