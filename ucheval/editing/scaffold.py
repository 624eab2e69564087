"""Makes a new project's files."""

import base64
import hashlib
import re
from collections.abc import Iterable
from importlib import metadata
from pathlib import Path
from typing import Any

from ucheval.editing.settings import set_values, settings_text
from ucheval.export.wording import wording_for
from ucheval.model.language import Language
from ucheval.office.package import read_file, zipped
from ucheval.settings.file import SettingsFile, default_languages
from ucheval.settings.text import FILE_NAME
from ucheval.system import output, resources
from ucheval.system.folders import files_in
from ucheval.system.messages import tr
from ucheval.system.problems import failure
from ucheval.version import __version__

WORKFLOW = ".github/workflows/pages.yml"
# These are the SHA-256 checksums of the workflows that earlier releases wrote. An unedited one is renewed.
_EARLIER_WORKFLOWS = {"3602d8247f3430cdaf69899e24c4e11ef55c15d81baed17d2aead90fc0331de9"}
_BUNDLED = ("templates", "site_src", "example")


def _read_folder(folder: Path, prefix: str = "") -> dict[str, bytes]:
    files = (path for path in files_in(folder) if "__pycache__" not in path.parts)
    return {prefix + path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


def make_project(
    folder: Path, example: bool, language: str = "en", languages: Iterable[Language] = ()
) -> tuple[list[str], list[str]]:
    """Writes a new project's files. Returns the names of those written, and of those that were there and are kept."""
    templates = resources.PACKAGE / "data" / "project"
    words = wording_for(language, (), *(languages or default_languages()))
    files = {
        "ucheval.yml": (templates / "ucheval.yml").read_bytes(),
        "site_src/index.md": f"{words['introduction']}\n\n<!-- {words['introduction_hint']} -->\n".encode(),
        "mkdocs.yml": (resources.BUNDLED / "mkdocs.yml").read_bytes(),
        WORKFLOW: (templates / "pages.yml").read_bytes(),
        ".gitignore": b"/site/\n/out/\n/.ucheval/\n/unsaved-decisions/\n~$*\n.~lock.*\n",
    } | (_read_folder(resources.BUNDLED / "example") if example else {"tables/.gitkeep": b""})
    kept = [name for name in files if (folder / name).exists()]
    if WORKFLOW in kept and hashlib.sha256(_read_workflow(folder)).hexdigest() in _EARLIER_WORKFLOWS:
        kept.remove(WORKFLOW)
    wheel = f".github/ucheval-{__version__}-py3-none-any.whl"
    written = {name: data for name, data in files.items() if name not in kept} | {wheel: _build_wheel()}
    with output.replacing_files([folder / name for name in written]) as staged:
        for path, data in zip(staged, written.values(), strict=True):
            path.write_bytes(data)
    for older in (folder / ".github").glob("ucheval-*-py3-none-any.whl"):
        if older != folder / wheel:
            older.unlink()
    return list(written), kept


def new_edition(folder: Path, settings: dict[str, Any]) -> None:
    """Makes a new project with these settings.

    `settings` are as `set_values` takes them. Nothing is made if one of them is wrong.
    """
    path = folder / FILE_NAME
    usual = resources.PACKAGE / "data" / "project" / FILE_NAME
    if path.exists():
        raise failure(path, "output", tr("There is an edition here already."), tr("Change its settings instead."))
    (proposed,) = set_values(path, settings, start_from=settings_text(usual)).files
    languages = SettingsFile(path, proposed.after).languages.values()
    make_project(folder, example=False, language=settings.get("language", "en"), languages=languages)
    output.write_file(path, [proposed.after or b""])


def _read_workflow(folder: Path) -> bytes:
    return read_file(folder / WORKFLOW).replace(b"\r\n", b"\n")


def workflow_changes(folder: Path) -> list[str]:
    """Returns the lines of the present workflow that the user's edited workflow lacks."""
    theirs = _read_workflow(folder).decode(errors="replace")
    ours = (resources.PACKAGE / "data" / "project" / "pages.yml").read_text(encoding="utf-8")
    lines = [
        f"uses: {action}@v{version}"
        for action, version in re.findall(r"uses: (\S+)@v(\d+)", ours)
        if any(int(older) < int(version) for older in re.findall(rf"{action}@v(\d+)", theirs))
    ]
    if "pip install .github/ucheval-*.whl" in theirs:
        lines += re.findall(r"run: python -m pip install.*", ours)
    return lines + (re.findall(r"\{ ucheval check.*", ours) if lines and "GITHUB_STEP_SUMMARY" not in theirs else [])


def _build_wheel() -> bytes:
    """Packs this very program as a wheel, so that the workflow can install it without a package index."""
    files = _read_folder(resources.PACKAGE, "ucheval/")
    for name in _BUNDLED:
        files |= _read_folder(resources.BUNDLED / name, f"ucheval/bundled/{name}/")
    files["ucheval/bundled/mkdocs.yml"] = (resources.BUNDLED / "mkdocs.yml").read_bytes()
    info = f"ucheval-{__version__}.dist-info"
    for name in ("METADATA", "WHEEL", "entry_points.txt"):
        files[f"{info}/{name}"] = (metadata.distribution("ucheval").read_text(name) or "").encode()
    digests = {name: base64.urlsafe_b64encode(hashlib.sha256(data).digest()).decode() for name, data in files.items()}
    record = [f"{name},sha256={digest.rstrip('=')},{len(files[name])}" for name, digest in digests.items()]
    files[f"{info}/RECORD"] = "\n".join([*record, f"{info}/RECORD,,\n"]).encode()
    return zipped(files)
