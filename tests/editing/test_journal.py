"""Files are changed all or none, and the earlier ones are kept."""

import os
import subprocess
import sys
from pathlib import Path

import pytest
from helpers import WORD, run, save, settings, tree

from ucheval import UchevalError
from ucheval.editing.rename import rename
from ucheval.office.cell_writer import CellWriter
from ucheval.office.lookups import CellPlace
from ucheval.office.package import WorkbookFile
from ucheval.office.workbook_changes import NewValue, WorkbookChanges, write_changes
from ucheval.project.project import open_project
from ucheval.system import recovery, redo

# Ends at once, as a killed process does, before its n-th file takes its place.
KILLED = """
import os, sys
from pathlib import Path
from ucheval.system import journal, recovery
left, replace = [int(sys.argv[1])], os.replace
def counted(*paths):
    left[0] -= 1
    replace(*paths) if left[0] else os._exit(9)
os.replace = counted
if sys.argv[2] == "undo":
    recovery.undo(Path())
else:
    files = [journal.Replacement(path, path.read_bytes(), b"new") for path in sorted(Path("tables").iterdir())]
    journal.replace(Path(), "spoil", [*files, journal.Replacement(Path("tables/c.xlsx"), None, b"new")])
"""


@pytest.fixture
def tables():
    save(WORD, "tables/a.xlsx")
    save(WORD.replace("1/", "2/"), "tables/b.xlsx")
    settings("tables: [tables]")
    return tree("tables")


def renaming():
    return rename(open_project([], None), "слово", "рѣчь")


def test_the_earlier_files_are_kept_and_undo_goes_back_change_by_change(tables):
    run("rename", "слово", "рѣчь", "--write")
    renamed = tree("tables")
    assert set(tables.values()) <= set(tree("earlier-versions").values())
    run("rename", "λόγος", "ῥῆμα", "--write")
    assert "“λόγος” to “ῥῆμα”" in run("undo").stdout
    assert tree("tables") == renamed != tables
    run("undo", cwd="tables")
    assert tree("tables") == tables
    assert "no change to undo" in run("undo", code=1).stderr
    assert "2 workbooks" in run("check", ".").stdout  # the kept copies are no tables


@pytest.mark.parametrize("lock", ["~$b.xlsx", ".~lock.b.xlsx#"])
def test_nothing_changes_while_one_of_the_files_is_open(tables, lock):
    Path("tables", lock).write_bytes(b"")
    assert "b.xlsx: error output It is open" in run("rename", "слово", "рѣчь", "--write", code=1).stderr
    Path("tables", lock).unlink()
    assert tree("tables") == tables


def test_a_file_that_was_edited_meanwhile_is_neither_changed_nor_put_back(tables):
    shown = renaming()
    save(WORD.replace("1/", "3/"), "tables/b.xlsx")
    edited = tree("tables")
    with pytest.raises(UchevalError, match="since this change was shown"):
        shown.make()
    assert tree("tables") == edited
    renaming().make()
    save(WORD.replace("1/", "4/"), "tables/b.xlsx")
    edited = tree("tables")
    assert "edited since" in run("undo", code=1).stderr
    assert tree("tables") == edited


@pytest.mark.parametrize(("column", "cause"), [(5, r"Other cells would change too.*F1"), (7, r"would not read as.*H1")])
def test_a_workbook_that_does_not_read_back_as_meant_is_refused(monkeypatch, column, cause):
    file, put = WorkbookFile("a.xlsx", "a.xlsx", save(WORD).read_bytes()), CellWriter.put
    monkeypatch.setattr(CellWriter, "put", lambda writer, *_: put(writer, column, 1, "иное"))
    with pytest.raises(UchevalError, match=cause):
        write_changes(file, WorkbookChanges([NewValue(CellPlace("Sheet", 7, 1), "рѣчь")]))


@pytest.mark.parametrize("step", range(1, 8))  # two copies, the record, three files, the record
def test_a_killed_change_has_happened_to_none(tables, step):
    assert subprocess.run([sys.executable, "-c", KILLED, str(step), "change"]).returncode == 9
    said = run("check").stdout
    assert tree("tables") == tables
    assert ("note restored" in said) == (step > 3)


@pytest.mark.parametrize("step", range(2, 8))
def test_a_killed_undo_is_finished_by_the_next_run(tables, step):
    renaming().make()
    assert subprocess.run([sys.executable, "-c", KILLED, str(step), "undo"]).returncode == 9
    run("check")
    assert tree("tables") == tables


def test_each_file_is_compared_again_just_before_it_is_replaced(tables, monkeypatch):
    edit, replace = renaming(), os.replace

    def while_excel_saves(source, target):
        replace(source, target)
        if target.name == "a.xlsx":
            Path("tables/b.xlsx").write_bytes(b"saved just now")

    monkeypatch.setattr(os, "replace", while_excel_saves)
    with pytest.raises(UchevalError, match=r"b\.xlsx: error output It has been changed since"):
        edit.make()
    assert tree("tables") == tables | {"b.xlsx": b"saved just now"}
    assert recovery.recover(Path()) == []


def test_undo_is_refused_if_the_change_that_it_names_is_no_longer_the_last(tables):
    run("rename", "слово", "рѣчь", "--write")
    run("rename", "λόγος", "ῥῆμα", "--write")
    both = tree("tables")
    assert "The last one is number 2: rename “λόγος”" in run("undo", 1, code=1).stderr
    assert tree("tables") == both
    run("undo", 2)
    run("undo", 2, code=1)
    run("undo", 1)
    assert tree("tables") == tables
    assert set(both.values()) <= set(tree("earlier-versions").values())


def test_a_table_that_was_named_and_lies_elsewhere_is_put_back_on_request(tables):
    Path("project").mkdir()
    run("rename", "слово", "рѣчь", "../tables", "--write", cwd="project")
    run("undo", cwd="project")
    assert tree("tables") == tables


def test_another_workbooks_lock_is_not_this_ones():
    save(WORD, "tables/11.xlsx")
    settings("tables: [tables]")
    Path("tables/~$1.xlsx").touch()
    run("rename", "слово", "рѣчь", "--write")
    assert not list(Path().rglob(".lock"))  # a name that OneDrive forbids


@pytest.mark.skipif(sys.platform == "win32", reason="needs symbolic links")
def test_a_linked_tables_own_lock_counts_and_a_stale_one_can_be_removed(tables):
    Path("elsewhere").mkdir()
    Path("tables/b.xlsx").rename("elsewhere/real.xlsx")
    Path("tables/b.xlsx").symlink_to("../elsewhere/real.xlsx")
    Path("elsewhere/~$real.xlsx").touch()
    assert 'ucheval unlock "tables/b.xlsx"' in run("rename", "слово", "рѣчь", "--write", code=1).stderr
    assert "is unlocked" in run("unlock", "tables/b.xlsx").stdout
    run("rename", "слово", "рѣчь", "--write")
    assert Path("tables/b.xlsx").is_symlink()
    assert tree("elsewhere") != {"real.xlsx": tables["b.xlsx"]}
    run("undo")
    assert tree("elsewhere") == {"real.xlsx": tables["b.xlsx"]}


def test_redo_makes_undone_changes_again_in_their_order(tables):
    states = [tree("tables")]
    for old, new in (("слово", "рѣчь"), ("рѣчь", "гласъ")):
        run("rename", old, new, "--write")
        states.append(tree("tables"))
    assert redo.last_undone(Path()) is None
    run("undo")
    run("undo")
    for wanted in states[1:]:
        redo.redo(Path())
        assert tree("tables") == wanted
    assert redo.last_undone(Path()) is None
    run("undo")
    assert tree("tables") == states[1]
    edited = save(WORD.replace("1/", "3/"), "tables/b.xlsx").read_bytes()
    with pytest.raises(UchevalError, match="edited since the Undo"):
        redo.redo(Path())
    assert Path("tables/b.xlsx").read_bytes() == edited


@pytest.mark.parametrize("name", ["Copy of change.json", "Копие на Change.JSON", "change.json (conflicted copy)"])
def test_a_finished_record_counts_under_any_name_that_a_copy_gets(tables, name):
    run("rename", "слово", "рѣчь", "--write")
    renamed = tree("tables")
    (record,) = Path("earlier-versions").glob("*/change.json")
    record.with_name(name).write_bytes(record.read_bytes())
    record.write_bytes(record.read_bytes().replace(b'"done"', b'"unfinished"'))
    run("check")
    assert tree("tables") == renamed
