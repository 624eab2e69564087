"""What is done with earlier-versions/ as a synced folder may leave it."""

import errno
import json
import os
import random
import shutil
from contextlib import contextmanager, suppress
from pathlib import Path

import pytest
from helpers import JOHN, WORD, run, save, seeds, settings, transcription, tree

from ucheval import UchevalError
from ucheval.system import journal, records, recovery


class Killed(BaseException):
    pass


@contextmanager
def killed_after(steps, error=Killed):
    """From then on nothing is replaced or removed, so no clearing up helps."""
    left = [steps]

    def counted(act):
        def step(path, *arguments, **options):
            if str(path).endswith(".lock") or (act is unlink and str(path).endswith(".tmp")):
                return act(path, *arguments, **options)
            left[0] -= 1
            if left[0] < 0:
                raise error
            return act(path, *arguments, **options)

        return step

    unlink = Path.unlink
    with pytest.MonkeyPatch.context() as patch, suppress(Killed):
        patch.setattr(os, "replace", counted(os.replace))
        patch.setattr(Path, "unlink", counted(unlink))
        patch.setattr(os, "fsync", lambda _: None)
        yield


@contextmanager
def on_computer(name):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(records.socket, "gethostname", lambda: name)
        yield


@pytest.fixture
def record():
    """Of a rename that was killed between its two tables."""
    save(WORD, "tables/a.xlsx")
    save(WORD.replace("1/", "2/"), "tables/b.xlsx")
    settings("tables: [tables]")
    with killed_after(4):
        run("rename", "слово", "рѣчь", "--write")
    (path,) = Path("earlier-versions").glob("*/change.json")
    return path


def with_changed(record, change):
    about = json.loads(record.read_bytes())
    change(about)
    record.write_text(json.dumps(about), encoding="utf-8")


def said_without_writing():
    before = tree(".")
    said = run("check").stdout
    assert tree(".") == before
    return said


def test_it_says_what_it_put_back_and_keeps_what_it_replaced(record):
    renamed = Path("tables/a.xlsx").read_bytes()
    assert "note restored A change (rename “слово” to “рѣчь”) was cut short" in (said := run("check").stdout)
    assert "Put back: tables/a.xlsx." in said
    assert record.with_name("1 a (undone).xlsx").read_bytes() == renamed
    assert "restored" not in said_without_writing()


@pytest.mark.parametrize(
    "command", [["rename", "слово", "гласъ"], ["extract", "01.docx"], ["lemmas"], ["export"], ["init", "."], ["docx"]]
)
def test_every_command_says_so(record, command):
    transcription("01.docx", JOHN)
    assert "Put back: tables/a.xlsx." in run(*command).stderr


def test_so_does_one_that_cannot_read_the_settings(record):
    settings("titel: x")
    assert "Put back: tables/a.xlsx." in run("check", code=1).stdout


@pytest.mark.parametrize("left", [None, 0, 100])
def test_a_kept_copy_that_is_not_whole_is_not_written_over_the_table(record, left):
    copy = record.with_name("1 a.xlsx")
    copy.unlink() if left is None else copy.write_bytes(copy.read_bytes()[:left])
    assert "The kept copy is missing or damaged: tables/a.xlsx." in said_without_writing()


def test_a_table_that_was_saved_since_is_named(record):
    save(WORD.replace("1/", "3/"), "tables/b.xlsx")
    said = said_without_writing()
    assert "With the change: tables/a.xlsx. Without it: lemmas.xlsx. Saved since, or missing: tables/b.xlsx." in said


@pytest.mark.parametrize("key", ["path", "copy", "before", "after", "files", "what", "state"])
def test_a_record_that_lacks_a_key(record, key):
    with_changed(record, lambda about: about.pop(key, None) or about["files"][0].pop(key))
    assert "The record of a change is damaged" in said_without_writing()
    assert "The record of a change is damaged" in run("undo", code=1).stderr


@pytest.mark.parametrize("path", ["../stray.xlsx", ".git/config", "earlier-versions/x.xlsx"])
@pytest.mark.parametrize("is_there", [False, True])
def test_no_file_is_touched_that_is_not_the_projects(record, path, is_there):
    Path("project").mkdir()
    for name in ("tables", "earlier-versions", "ucheval.yml"):
        shutil.move(name, "project")
    stray = Path("project", path)
    if is_there:
        stray.parent.mkdir(exist_ok=True)
        shutil.copy("project/tables/a.xlsx", stray)
    with_changed("project" / record, lambda about: about["files"][0].update(path=path))
    before = tree(".")
    assert "not this project's" in run("check", cwd="project").stdout
    run("undo", cwd="project", code=1)
    assert tree(".") == before


@pytest.mark.parametrize("name", ["{} (conflicted copy)", "Copy of {}", "{}-DESKTOP"])
def test_a_conflict_copy_does_not_take_back_a_later_change(record, name):
    shutil.copytree(record.parent, "stale")
    run("rename", "слово", "рѣчь", "--write")
    shutil.move("stale", record.parent.with_name(name.format(record.parent.name)))
    assert "change" not in said_without_writing()


@pytest.mark.parametrize("name", ["change (conflicted copy).json", "../00001 copy/change.json"])
def test_nor_the_change_of_which_it_is_a_copy(record, name):
    finished = record.read_bytes().replace(b'"unfinished"', b'"done"')
    copy = Path(os.path.normpath(record.parent / name))
    copy.parent.mkdir(exist_ok=True)
    copy.write_bytes(finished)
    assert "change" not in said_without_writing()


def test_another_computers_record_is_only_reported_until_it_is_named(record):
    with on_computer("colleague"):
        assert "`ucheval undo 1` takes it back" in said_without_writing()
        run("undo", code=1)
        run("undo", 1)
    assert Path("tables/a.xlsx").read_bytes() == record.with_name("1 a.xlsx").read_bytes()


def test_a_record_of_1_2_whose_tables_have_not_arrived_is_left_as_it_is(record):
    with_changed(record, lambda about: about.pop("computer"))
    shutil.copy(record.with_name("1 a.xlsx"), "tables/a.xlsx")
    assert "none of its files here has it" in said_without_writing()


def test_while_the_disk_is_full_every_command_says_how_things_stand(record):
    with killed_after(0, OSError(errno.ENOSPC, "No space left on device")):
        said = said_without_writing()
    assert "Put back: none. Not put back: tables/a.xlsx." in said
    assert "Make room on the disk" in said
    assert "Put back: tables/a.xlsx." in run("check").stdout


def test_a_change_that_fills_the_disk_says_which_files_it_could_not_put_back():
    save(WORD, "tables/a.xlsx")
    save(WORD.replace("1/", "2/"), "tables/b.xlsx")
    settings("tables: [tables]")
    with killed_after(4, OSError(errno.ENOSPC, "No space left on device")):
        assert "Not put back: tables/a.xlsx." in run("rename", "слово", "рѣчь", "--write", code=1).stderr


FILES = [Path(name) for name in ("a.xlsx", "b.xlsx", "c.xlsx")]


def mishap(chance):
    """What a cloud, a full disk or a user may do to earlier-versions/."""
    paths = sorted(Path("earlier-versions").rglob("*"))
    if not paths:
        return
    path, kind = chance.choice(paths), chance.choice(["lost", "truncated", "duplicated", "duplicated"])
    if kind == "duplicated":
        copy = path.with_name(f"{path.name} ({chance.random()})" if path.is_dir() else f"{path.stem} 2{path.suffix}")
        shutil.copytree(path, copy) if path.is_dir() else shutil.copy(path, copy)
    elif path.is_dir():
        shutil.rmtree(path)
    elif kind == "lost":
        path.unlink()
    else:
        path.write_bytes(path.read_bytes()[: chance.choice([0, 5])])


@pytest.mark.parametrize("seed", seeds(30))
def test_no_run_ever_costs_a_version_of_a_file(seed):
    chance, whole = random.Random(seed), set()

    def version():
        whole.add(data := f"version {len(whole):03}.".encode())
        return data

    def change():
        chosen = chance.sample(FILES, chance.randint(1, 3))
        journal.replace(
            Path(), "change", [journal.Replacement(path, journal.read_if_present(path), version()) for path in chosen]
        )

    def recover():
        recovery.recover(Path())

    FILES[0].write_bytes(version())
    FILES[1].write_bytes(version())
    is_last_finished = False
    for _ in range(40):
        step = chance.choice([change, change, recover, recover, lambda: recovery.undo(Path()), "save", "mishap"])
        if step == "save":
            chance.choice(FILES).write_bytes(version())
        elif step == "mishap":
            mishap(chance)
        else:
            before, files = set(tree(".").values()) & whole, list(map(journal.read_if_present, FILES))
            steps, has_ended = chance.choice([99, 99, *range(8)]), False
            with on_computer(chance.choice("AAAB")), suppress(UchevalError), killed_after(steps):
                step()
                has_ended = True
            assert before <= set(tree(".").values())
            assert set(map(journal.read_if_present, FILES)) <= whole | {None}
            if step is recover and is_last_finished:
                assert list(map(journal.read_if_present, FILES)) == files
        if step is not recover and step != "save":
            is_last_finished = step is change and has_ended
