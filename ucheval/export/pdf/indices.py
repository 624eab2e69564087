"""Runs Typst, with no font but those that it is handed."""

import json
import re
import shutil
import tempfile
from importlib.util import find_spec
from pathlib import Path

from ucheval.dictionary.lexicon import Lexicon
from ucheval.export import fonts
from ucheval.export.legend import wording
from ucheval.export.pdf.content import IndexContent
from ucheval.model.edition import Edition
from ucheval.model.languages import LANGUAGES
from ucheval.office.package import read_file
from ucheval.script.decode import decode
from ucheval.script.font import FAMILY
from ucheval.system import resources, workers
from ucheval.system.folders import write_tree
from ucheval.system.messages import tr
from ucheval.system.problems import Problem, failure, quoted

PDFS = {f"{kind}-{language}.pdf": (kind, language) for kind in ("index", "atergo") for language in LANGUAGES}

_TEMPLATE = Path("templates", "index.typ")


def can_set_pdf() -> bool:
    """Typst is not made for Windows on Arm."""
    return find_spec("typst") is not None


def no_typst(code: str) -> Problem:
    cause = tr("No PDF can be set, since Typst is not installed. It is not made for Python on Windows on Arm.")
    return Problem("ucheval", "", code, cause, tr("Use the downloaded program, or the x64 edition of Python."))


def write_pdf(lexicon: Lexicon, name: str, path: Path) -> None:
    from ucheval.export.pdf import typeset

    kind, language = PDFS[name]
    edition = lexicon.edition
    subtitle = wording(edition)["documents"][name.replace(".pdf", ".docx")]
    template = edition.folder / _TEMPLATE if (edition.folder / _TEMPLATE).is_file() else resources.BUNDLED / _TEMPLATE
    letters = fonts.further_letters(lexicon)
    files = {
        "index.typ": decode(str(template), read_file(template)).text.encode(),
        "places.json": b"[]",
        "index.json": json.dumps(
            IndexContent(lexicon, language, kind == "atergo").data(subtitle), ensure_ascii=False
        ).encode(),
        **{f"fonts/{face}.ttf": fonts.face(face, letters) for face in fonts.FACES},
        **{f"fonts/{n}{file.path.suffix}": read_file(file.path) for n, file in enumerate(edition.print.font_files)},
    }
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        write_tree(Path(folder), files)
        for run in (typeset.find_places, typeset.set_pages) if kind == "index" else (typeset.set_pages,):
            # Typst never gives memory back, so each large run has a process of its own.
            with workers.pool(len(files["index.json"])) as pool:
                complaint = workers.start(pool, run, Path(folder))()
            if complaint:
                line = re.search(r"index\.typ:(\d+)", complaint)
                cause = tr("Typst cannot set the index: {reason}.", reason=complaint.splitlines()[0])
                remedy = tr("Mend the template or the fonts under print, or take them out to use ucheval's own.")
                raise failure(template, "settings", cause, remedy, line[1] if line else "")
        shutil.copyfile(Path(folder, "index.pdf"), path)


def fonts_without_files(edition: Edition) -> list[Problem]:
    names = {font for language, font in edition.print.fonts.items() if font and not edition.print.letters(language)}
    remedy = tr("Name its file under print, as font_files: [fonts/name.ttf].")
    return [
        Problem(
            str(edition.settings_file),
            "",
            "missing-font",
            tr("The PDF is set without {font}.", font=quoted(name)),
            remedy,
        )
        for name in sorted(names - {FAMILY})
    ]
