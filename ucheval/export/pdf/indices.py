"""Runs Typst, with no font but those that it is handed."""

import json
import re
import shutil
import tempfile
from importlib.util import find_spec
from pathlib import Path

from ucheval.dictionary.lexicon import Lexicon
from ucheval.export import fonts
from ucheval.export.font_choice import FontChoice
from ucheval.export.pdf.content import PdfContent
from ucheval.model.edition import Edition
from ucheval.office.package import read_file
from ucheval.script.decode import decode
from ucheval.script.font import FAMILY
from ucheval.system import resources, workers
from ucheval.system.advice import advice
from ucheval.system.folders import write_tree
from ucheval.system.messages import tr
from ucheval.system.problems import Problem, UchevalError, failure, quoted

BOOK = "book.pdf"


def pdfs(edition: Edition) -> dict[str, tuple[str, str]]:
    """Returns the kind and the language of each of the four PDF indices, by its file's name."""
    return {f"{kind}-{key}.pdf": (kind, key) for kind in ("index", "atergo") for key in edition.languages}


def can_set_pdf() -> bool:
    """Tells whether Typst is installed. It is not made for Windows on Arm."""
    return find_spec("typst") is not None


def no_typst(code: str) -> Problem:
    """Returns the problem that says that Typst is not installed."""
    cause = tr("No PDF can be set, since Typst is not installed. It is not made for Python on Windows on Arm.")
    return Problem("ucheval", "", code, cause, tr("Use the downloaded program, or the x64 edition of Python."))


def write_pdf(lexicon: Lexicon, name: str, path: Path) -> None:
    if not can_set_pdf():
        raise UchevalError(no_typst("output"))
    from ucheval.export.pdf import typeset

    edition = lexicon.edition
    files = _typst_input_files(lexicon, name)
    own_templates = {
        file.name: file for folder in ("templates", "templates/pdf") for file in (edition.folder / folder).glob("*.typ")
    }
    templates = {file.name: file for file in (resources.BUNDLED / "templates" / "pdf").glob("*.typ")} | own_templates
    files |= {key: decode(str(file), read_file(file)).text.encode() for key, file in templates.items()}
    files |= {f"fonts/{n}{file.path.suffix}": read_file(file.path) for n, file in enumerate(edition.print.font_files)}
    main = "book.typ" if name == BOOK else "index.typ"
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        write_tree(Path(folder), files)
        # The book's cross-references are not links, since finding their places would double its time.
        for run in (typeset.find_places, typeset.set_pages) if name.startswith("index") else (typeset.set_pages,):
            # Typst never gives memory back, so each large run has a process of its own.
            with workers.pool(len(files["index.json"])) as pool:
                complaint = workers.start(pool, run, Path(folder, main))()
            if complaint:
                place = re.search(r"(\w+\.typ):(\d+)", complaint)
                cause = tr("Typst cannot set the index: {reason}.", reason=complaint.splitlines()[0])
                remedy = advice("mend-template-or-fonts")
                raise failure(
                    templates.get(place[1] if place else main, main),
                    "settings",
                    cause,
                    remedy,
                    place[2] if place else "",
                )
        shutil.copyfile(Path(folder, main).with_suffix(".pdf"), path)


def _typst_input_files(lexicon: Lexicon, name: str) -> dict[str, bytes]:
    """Returns the files that Typst reads beside its template: the data, the fonts and the pictures."""
    from ucheval.export.pdf.preface import Preface

    preface = Preface(lexicon.edition) if name == BOOK else None
    choice = FontChoice(lexicon, preface.text if preface else "")
    content = PdfContent(lexicon, choice)
    if preface:
        data = content.book(preface.nodes(content.letters.printable))
    else:
        data = content.index(*pdfs(lexicon.edition)[name])
    files = {"index.json": json.dumps(data, ensure_ascii=False).encode(), "places.json": b"[]"}
    for face in fonts.FACES:
        files[f"fonts/{face}.ttf"] = content.letters.face(face, choice.beyond_the_usual)
    named = {font.family for font in lexicon.edition.print.font_files}  # These fonts are handed over whole.
    for number, (family, faces) in enumerate(choice.further_faces().items()):
        if family not in named:
            files |= {f"fonts/further-{number}-{face}.ttf": font for face, font in faces.items()}
    return files | (preface.pictures if preface else {})


def fonts_without_files(edition: Edition) -> list[Problem]:
    """Warns of each house font that the PDF cannot use, since the settings do not name its file."""
    names = {font for language, font in edition.print.fonts.items() if font and not edition.print.letters(language)}
    alphabets = (letter for alphabet in edition.alphabets.values() for letter in "".join(alphabet.letters))
    names -= {font.family for font in edition.print.further_fonts(alphabets)}
    remedy = advice("name-font-file")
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
