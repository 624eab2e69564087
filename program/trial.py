"""Tries the built program as a user would, with no Python on the path: `python program/trial.py dist/ucheval`."""

import io
import os
import re
import shutil
import subprocess
import sys
import tempfile
import time
import urllib.request
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import metadata
from pathlib import Path
from typing import Any

import docx
from PIL import Image
from werkzeug.datastructures import FileStorage
from werkzeug.test import encode_multipart

_LICENCE_WORDS = (
    ("Python", "Python Software Foundation License"),
    ("simplemma-lists", "Attribution-NonCommercial-ShareAlike 3.0"),
    ("fontpkg-noto-serif", "SIL Open Font License"),
    ("mkdocs-material", "Font Awesome"),
    ("material-scripts-and-styles", "Apache License"),
    ("typst-fonts", "Bitstream Vera Fonts Copyright"),
    ("pillow", "HarfBuzz"),
)


def expect(holds: object, what: str) -> None:
    if not holds:
        sys.exit(f"The trial failed: {what}")
    print(f"ok: {what}")


def _write_stand_in(path: Path) -> Path:
    """Writes a program that only notes how it was started."""
    path.write_text('#!/bin/sh\necho "$LD_LIBRARY_PATH $*" >"$0.heard"\n', encoding="utf-8")
    path.chmod(0o700)
    return path


def _wait_for_stand_in(path: Path) -> str:
    """Waits until a stand-in has been started, and returns the library path and the arguments that it got."""
    notes = path.with_suffix(".heard")
    for _ in range(300):
        if notes.exists() and (heard := notes.read_text(encoding="utf-8")):
            return heard.rstrip()
        time.sleep(0.1)
    return ""


@contextmanager
def _running_desk(command: list[Path], work: Path, environment: dict[str, str]) -> Iterator[str]:
    with subprocess.Popen(command, cwd=work, env=environment, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE) as desk:
        try:
            lines = (line.decode() for line in desk.stdout or ())
            url = next((match[0] for line in lines if (match := re.search(r"http://\S+/desk/", line))), "")
            expect(url, "the desk starts")
            yield url
        finally:
            desk.terminate()


def _fetch(url: str, form: dict[str, Any] | None = None) -> bytes:
    request = urllib.request.Request(url)
    if form:
        boundary, request.data = encode_multipart(form)
        request.add_header("Content-Type", f"multipart/form-data; boundary={boundary}")
    with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(request, timeout=300) as reply:
        return bytes(reply.read())


def _wait_for(url: str, text: str) -> str:
    for _ in range(600):
        if text in (page := _fetch(url).decode()):
            return page
        time.sleep(0.5)
    sys.exit(f"The trial failed: {url} never had {text}")


def _preface_with_a_scan() -> io.BytesIO:
    document = docx.Document()
    scan = io.BytesIO()
    saved = io.BytesIO()
    Image.new("RGB", (40, 30), "brown").save(scan, "TIFF", dpi=(72, 72))
    document.add_picture(scan)
    document.save(saved)
    saved.seek(0)
    return saved


def _try_whole_edition(url: str, folder: Path, table: Path) -> None:
    """Makes and publishes an edition by sending the desk's forms, as a browser would."""

    def field(name: str, page: bytes) -> str:
        return str(re.findall(f'name="{name}" value="(.*?)"', page.decode())[0])

    def send(form: str, **values: Any) -> bytes:
        return _fetch(url + form, values | {"token": token})

    token = field("token", _fetch(url))
    send("new", title="Йоан: пролог", language="bg")
    document = docx.Document()
    text = io.BytesIO()
    grid = document.add_table(2, 2)
    grid.cell(0, 0).text = "2b"
    grid.cell(1, 1).text = "и свѣтъ въ тьмѣ свьтитъ сѧ"
    document.save(text)
    text.seek(0)
    greek = io.BytesIO("καὶ τὸ φῶς ἐν τῇ σκοτίᾳ φαίνει".encode())
    send("sermon", text=FileStorage(text, "05 слово.docx"), source=FileStorage(greek, "гръцки.txt"))
    send("sermon", text=FileStorage(io.BytesIO(table.read_bytes()), "01.xlsx"))
    expect("05 слово.xlsx" in _wait_for(url, 'class="unconfirmed"'), "a new edition gets a sermon with suggestions")
    send("confirm", name=field("name", send("rename", old="иночѧдъ", new="ѥдиночѧдъ")))
    expect((folder / "tables/01.xlsx").read_bytes() != table.read_bytes(), "two lemmas merge")
    send("undo")
    expect((folder / "tables/01.xlsx").read_bytes() == table.read_bytes(), "undo")
    send("preface", preface=FileStorage(_preface_with_a_scan(), "увод.docx"))
    for what, name, start in (("book", "book.pdf", b"%PDF"), ("site", "site.zip", b"PK")):
        send("publish", what=what)
        _wait_for(f"{url}publish", f"/desk/out/{name}")
        expect(_fetch(f"{url}out/{name}").startswith(start), name)
    expect((folder / "site/preface-1.png").is_file(), "a Word preface with a TIFF picture")


def _check_licences(built: Path) -> None:
    is_app = built.suffix == ".app"
    contents = built / ("Contents/Resources" if is_app else "_internal")
    folder = (contents if is_app else built) / "licences"
    if (folder / "MISSING.txt").exists():
        sys.exit("The trial failed: " + (folder / "MISSING.txt").read_text(encoding="utf-8"))

    def texts_of(owner: str) -> str:
        paths = filter(Path.is_file, (folder / owner).rglob("*"))
        return " ".join(word for path in paths for word in path.read_text(encoding="utf-8", errors="replace").split())

    packages = [package.name for package in metadata.distributions(path=[str(contents)]) if package.name != "ucheval"]
    lacking = [name for name in packages if not texts_of(name)]
    expect(packages and not lacking, f"each of {len(packages)} packages has its licence {' '.join(lacking)}")
    for owner, words in _LICENCE_WORDS:
        expect(words.lower() in texts_of(owner).lower(), f"the licence of {owner} has: {words}")
    expect("non-commercial" in (folder / "README.txt").read_text(encoding="utf-8"), "the licences' index")


def trial(built: Path, work: Path) -> None:
    _check_licences(built)
    is_app = built.suffix == ".app"
    copy = shutil.copytree(built, work / f"моята програма{built.suffix}", symlinks=True)
    program = copy / "Contents/MacOS/ucheval" if is_app else copy / "ucheval"
    project = work / "Documents/ucheval/моят речник" if is_app else work / "моят речник"
    environment = {
        name: value for name, value in os.environ.items() if not re.match("PYTHON|VIRTUAL|LC_|LANG|LD_", name)
    }
    # The browser is one that does nothing.
    environment |= {
        "PATH": "",
        "LANG": "bg_BG.UTF-8",
        "BROWSER": f'"{program}" --version %s',
        "UCHEVAL_CACHE": str(work / "c"),
        "HOME": str(work),
    }
    if sys.platform == "linux":
        environment["BROWSER"] = str(_write_stand_in(work / "browser"))

    def run(*arguments: object, cwd: Path = work) -> str:
        command = [str(word) for word in (program, *arguments)]
        done = subprocess.run(command, cwd=cwd, env=environment, input=b"", capture_output=True, timeout=600)
        output = (done.stdout + done.stderr).decode()
        if done.returncode:
            sys.exit(output)
        return output

    run("init", project, "--example")
    run("build", cwd=project)
    expect(list(project.glob("site/sla/slovo-*/index.html")), "build")
    expect((project / "site/downloads/index-sla.pdf").is_file(), "PDF")
    table = project / "tables" / "01-worked-cases.xlsx"
    expect("грешки" in run(table), "messages in the system's language")
    expect(table.with_name("01-worked-cases-list-sla.docx").is_file(), "a drop")

    # This table is large enough to be read by further processes.
    large = shutil.copy(table, work / "голяма.xlsx")
    with zipfile.ZipFile(large, "a") as archive:
        archive.writestr("ballast.bin", bytes(600_000))
    run("docx", large)
    expect((work / "out" / "index-gre.docx").is_file(), "workers")

    with _running_desk([program], work, environment) as url:
        expect("01-worked-cases.xlsx" in _wait_for(url, 'id="workbooks"'), "a double click opens the project beside it")
    (work / "ново").mkdir()
    with _running_desk([program, work / "ново"], work, environment | {"BROWSER": f'"{program}" --version %s'}) as empty:
        _try_whole_edition(empty, work / "ново", table)

    if sys.platform == "linux":
        expect(
            _wait_for_stand_in(work / "browser") == f" {url}", "the browser gets the desk, and none of our libraries"
        )
        _write_stand_in(work / "xterm")
        desktop = environment | {"PATH": str(work), "DISPLAY": ":0"}
        subprocess.run([program], env=desktop, stdout=subprocess.DEVNULL, start_new_session=True, timeout=60)
        expect(_wait_for_stand_in(work / "xterm") == f" -e {program}", "a double click opens a terminal")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        trial(Path(sys.argv[1]), Path(folder))
