"""Gathers the licence texts of all that PyInstaller puts into the program.

Each file of the program is traced to its owner: a package of pip, conda or Debian, or Python itself. notices.yml adds
what those do not say. Gathering never stops a build. What has no text is named in MISSING, for which trial.py fails.
"""

import csv
import json
import re
import shutil
import subprocess
import sys
import sysconfig
from collections.abc import Iterable, Iterator, Mapping
from fnmatch import fnmatch
from functools import cache
from importlib import metadata
from pathlib import Path, PurePosixPath
from typing import Any, NamedTuple

import yaml

FOLDER = "licences"
INDEX = "README.txt"
MISSING = "MISSING.txt"

_HERE = Path(__file__).resolve().parent
_LICENCE_FILE = re.compile(r"(?i)licen[cs]e|copying|copyright|^notice|^authors")
_NOT_TEXT = (".py", ".pyc", ".pyi", ".html", ".svg", ".docx", ".rtf")
_DEBIAN_LICENCE = re.compile(r"/usr/share/common-licenses/[\w.+-]*\w")
_INTRODUCTION = """\
The licences of what is in this program

The Greek and Latin lists from which ucheval suggests lemmas are for non-commercial use only (CC BY-NC-SA).
See simplemma-lists.

Each of these has a folder here, with its licence texts:
"""


class Owner(NamedTuple):
    """A package that some of the program's files come from, with its licence texts."""

    name: str
    version: str
    texts: dict[str, bytes]  # The texts are kept by their paths within the owner's folder.


def _recorded_files(package: metadata.Distribution) -> list[PurePosixPath]:
    """Lists a package's files from its RECORD.

    The package's own `files` would look each of them up on the disk, which takes minutes under Wine.
    """
    record = package.read_text("RECORD")
    if record is None:
        return list(package.files or ())
    return [PurePosixPath(row[0]) for row in csv.reader(record.splitlines()) if row]


def _installed_file(name: str, pattern: str) -> bytes:
    package = metadata.distribution(name)
    matching = [file for file in _recorded_files(package) if file.match(pattern)]
    return Path(str(package.locate_file(matching[0]))).read_bytes() if matching else b""


@cache
def standard_text(name: str) -> bytes:
    """Returns the text of the licence with this SPDX name, or nothing.

    Two licences that the package spdx lacks are found in other packages.
    """
    if name == "Unicode-3.0":
        return _installed_file("babel", "LICENSE.unicode")
    if name == "Bitstream-Vera":
        library = _installed_file("typst", "*.so") or _installed_file("typst", "*.pyd")
        match = re.search(rb"Bitstream Vera Fonts Copyright[\s -~]+?fonts at gnome dot\s+org\.", library)
        return match[0] if match else b""
    path = Path(str(metadata.distribution("spdx").locate_file(f"spdx/data/{name}.txt")))
    return path.read_bytes() if path.is_file() else b""


def _standard_texts(names: Iterable[str]) -> dict[str, bytes]:
    return {f"{name}.txt": text for name in sorted(set(names)) if (text := standard_text(name))}


def _compiled_in(components: list[dict[str, Any]]) -> dict[str, bytes]:
    """Returns a list of the libraries that a bill of materials says are compiled into a package, and their licences."""
    lines = []
    names = []
    for component in components:
        if component.get("scope") == "excluded":
            continue
        stated = component.get("licenses", [])
        terms = ", ".join(each.get("expression") or each.get("license", {}).get("id", "") for each in stated)
        lines.append(f"{component.get('name')} {component.get('version', '')}: {terms}. {component.get('author', '')}")
        names += [re.sub("-(only|or-later)$", "", name) for name in re.findall(r"[\w.-]+", terms)]
    texts = {"libraries.txt": "\n".join(lines).encode(), **_standard_texts(names)} if lines else {}
    return {f"compiled-in/{name}": text for name, text in texts.items()}


def _declared_licence(package: metadata.Distribution) -> dict[str, bytes]:
    """Returns the standard text of the licence that a package names but comes without."""
    stated = package.metadata.get_all("License-Expression") or package.metadata.get_all("License") or [""]
    texts = _standard_texts(re.findall(r"[\w.-]+", stated[0][:100]))
    notice = f"{package.name} comes with no licence text. It declares {stated[0]}, whose standard text is here.\n"
    return texts | {"NOTICE.txt": notice.encode()} if texts else {}


def _pip_package(package: metadata.Distribution, files: list[PurePosixPath]) -> Owner:
    texts = {}
    components = []
    for file in files:
        if ".." in file.parts or file.suffix.lower() in _NOT_TEXT:
            continue
        path = Path(str(package.locate_file(file)))
        name = re.sub(r"^[^/]+\.dist-info/(licenses/)?", "", file.as_posix())
        is_licence = _LICENCE_FILE.search(file.name) or ".dist-info/licenses/" in file.as_posix()
        if is_licence and path.is_file():
            # Short paths, since Windows unpacks none that is longer than 260 characters.
            texts["-".join(name.split("/")[-3:]).lstrip(".")] = path.read_bytes()
        elif name.startswith("sboms/") and file.suffix == ".json":
            components += json.loads(path.read_bytes()).get("components", [])
    if not any(re.search("(?i)licen[cs]e|copying", name) for name in texts):
        texts = _declared_licence(package)
    return Owner(package.name, package.version, texts | _compiled_in(components) if texts else {})


def _pip_owners(files: set[Path]) -> Iterator[tuple[Owner, set[Path]]]:
    for package in metadata.distributions():
        folder = Path(str(package.locate_file(""))).resolve()
        listed = _recorded_files(package)
        if owned := files.intersection(folder / file for file in listed):
            yield _pip_package(package, listed), owned


def _conda_owners(files: set[Path]) -> Iterator[tuple[Owner, set[Path]]]:
    """Yields each conda package that owns some of the files, with those files.

    conda leaves the texts in its cache. Where that has been emptied, the files are left to other owners.
    """
    home = Path(sys.base_prefix).resolve()
    for record in sorted(home.glob("conda-meta/*.json")):
        package = json.loads(record.read_bytes())
        folder = Path(package.get("extracted_package_dir", ""), "info", "licenses")
        paths = [path for path in folder.rglob("*") if path.is_file() and path.suffix.lower() not in _NOT_TEXT]
        owned = files.intersection(home / file for file in package.get("files", ()))
        if owned and paths and package["name"] != "python":
            yield Owner(package["name"], package["version"], {path.name: path.read_bytes() for path in paths}), owned


def _python_as_owner(files: set[Path]) -> Iterator[tuple[Owner, set[Path]]]:
    home = Path(sys.base_prefix).resolve()
    library = Path(sysconfig.get_path("stdlib")).resolve()
    places = [library / "LICENSE.txt", home / "LICENSE.txt", home / "LICENSE_PYTHON.txt"]
    texts = {path.name: path.read_bytes() for path in places if path.is_file()}

    def is_pythons(file: Path) -> bool:
        if "site-packages" in file.parts:
            return False
        is_module = file.is_relative_to(library) or (file.parent == home / "DLLs" and file.suffix == ".pyd")
        is_interpreter = re.fullmatch(r"(?i)(lib)?python[\d.]*(\.dll|\.dylib|\.so[\d.]*)?", file.name)
        return bool(is_module or is_interpreter or file.name == "base_library.zip")

    yield Owner("Python", sys.version.split()[0], texts), set(filter(is_pythons, files))


def _debian_owners(files: set[Path]) -> Iterator[tuple[Owner, set[Path]]]:
    if not shutil.which("dpkg-query"):
        return
    for file in sorted(files):
        # Debian may know /usr/lib/x as /lib/x.
        search = ["dpkg-query", "--search", str(file), str(file).removeprefix("/usr")]
        answer = subprocess.run(search, capture_output=True, encoding="utf-8", errors="replace").stdout
        name = re.split("[:,]", answer)[0]
        statement = Path("/usr/share/doc", name, "copyright")
        if name and statement.is_file():
            cited = map(Path, _DEBIAN_LICENCE.findall(statement.read_text(encoding="utf-8", errors="replace")))
            yield (
                Owner(name, "", {path.name: path.read_bytes() for path in (statement, *cited) if path.is_file()}),
                {file},
            )


def gather(program: Mapping[str, Path], folder: Path) -> list[str]:
    """Writes the texts to `folder`, and returns what has none. `program` has the source of each file, by its name."""
    real_folders = {parent: parent.resolve() for parent in {source.parent for source in program.values()}}
    sources = {name: real_folders[source.parent] / source.name for name, source in program.items()}
    unowned = {source for source in sources.values() if source.parent != _HERE}
    owners: list[Owner] = []
    for find_owners in (_pip_owners, _conda_owners, _python_as_owner, _debian_owners):
        for owner, owned in list(find_owners(set(unowned))):
            owners.append(owner)
            unowned -= owned
    owners = [owner for owner in owners if owner.name != "ucheval"]
    missing = [f"{owner.name} {owner.version}" for owner in owners if not owner.texts]

    for name, notice in yaml.safe_load((_HERE / "notices.yml").read_text(encoding="utf-8")).items():
        named = [file for file in program if any(fnmatch(file.lower(), pattern) for pattern in notice["files"])]
        if named:
            texts = _standard_texts(notice["licences"])
            missing += [f"{name}: {licence}" for licence in notice["licences"] if f"{licence}.txt" not in texts]
            owners.append(Owner(name, "", texts | {"NOTICE.txt": notice["says"].encode()}))
        if notice.get("covers"):
            unowned -= {sources[file] for file in named}
    missing += sorted(map(str, unowned))
    _write(owners, missing, folder)
    return missing


def _write(owners: list[Owner], missing: list[str], folder: Path) -> None:
    shutil.rmtree(folder, ignore_errors=True)
    files = {f"{owner.name}/{name}": text for owner in owners for name, text in owner.texts.items()}
    listed = sorted({f"  {owner.name} {owner.version}".rstrip() for owner in owners if owner.texts}, key=str.lower)
    files[INDEX] = "\n".join([_INTRODUCTION, *listed, ""]).encode()
    if missing:
        files[MISSING] = "\n".join(["No licence text was found for:", *missing, ""]).encode()
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(text)
