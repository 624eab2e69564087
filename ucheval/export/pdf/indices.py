"""Runs Typst, with no font but those that it is handed."""

import json
import re
import tempfile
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
from ucheval.system import resources
from ucheval.system.folders import write_tree
from ucheval.system.messages import tr
from ucheval.system.output import NO_DATE
from ucheval.system.problems import Problem, failure

PDFS = {f"{kind}-{language}.pdf": (kind, language) for kind in ("index", "atergo") for language in LANGUAGES}

_TEMPLATE = Path("templates", "index.typ")


def write_pdf(lexicon: Lexicon, name: str, path: Path) -> None:
    import typst

    kind, language = PDFS[name]
    edition = lexicon.edition
    subtitle = wording(edition.interface)["documents"][name.replace(".pdf", ".docx")]
    template = edition.folder / _TEMPLATE if (edition.folder / _TEMPLATE).is_file() else resources.BUNDLED / _TEMPLATE
    letters = fonts.further_letters(lexicon)
    files = {
        "index.typ": decode(str(template), read_file(template)).text.encode(),
        "index.json": json.dumps(IndexContent(lexicon, language, kind == "atergo").data(subtitle)).encode(),
        **{f"fonts/{face}.ttf": fonts.face(face, letters) for face in fonts.FACES},
        **{f"fonts/{n}{file.path.suffix}": read_file(file.path) for n, file in enumerate(edition.print.font_files)},
    }
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        write_tree(Path(folder), files)
        given = typst.Fonts(
            include_system_fonts=False, include_embedded_fonts=False, font_paths=[Path(folder, "fonts")]
        )
        try:
            typst.compile(
                Path(folder, "index.typ"),
                path,
                font_paths=given,
                format="pdf",
                pdf_standards=["a-2b"],
                timestamp=NO_DATE,
            )
        except typst.TypstError as error:
            line = re.search(r"index\.typ:(\d+)", error.diagnostic)
            cause = tr("Typst cannot set the index: {reason}.", reason=error.message)
            remedy = tr("Mend the template or the fonts under print, or take them out to use ucheval's own.")
            raise failure(template, "settings", cause, remedy, line[1] if line else "") from None


def fonts_without_files(edition: Edition) -> list[Problem]:
    names = {font for language, font in edition.print.fonts.items() if font and not edition.print.letters(language)}
    remedy = tr("Name its file under print, as font_files: [fonts/name.ttf].")
    return [
        Problem(
            str(edition.settings_file), "", "missing-font", tr("The PDF is set without “{font}”.", font=name), remedy
        )
        for name in sorted(names - {FAMILY})
    ]
