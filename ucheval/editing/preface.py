"""Gives an edition its preface as a Word file."""

from pathlib import Path

from ucheval.editing.change import ChangedFile, Edit
from ucheval.export.word_preface import MARKDOWN_NAMES, NAMES, prefaces_in, read_word_preface, word_preface_in
from ucheval.model.edition import Edition
from ucheval.office.package import read_file
from ucheval.system.change_names import change_named
from ucheval.system.journal import read_if_present


def set_preface(project: Path, document: Path, edition: Edition) -> Edit:
    """Returns the change that makes a Word file the edition's preface.

    An earlier preface in Markdown is taken out, and its page keeps its URL.
    """
    problems = read_word_preface(document, edition).problems
    folder = project / "site_src"
    earlier = prefaces_in(folder, MARKDOWN_NAMES)
    path = word_preface_in(folder) or (earlier[0].with_suffix(".docx") if earlier else folder / NAMES[0])
    files = [ChangedFile(path, read_if_present(path), read_file(document), [])]
    files += [ChangedFile(other, read_file(other), None, []) for other in earlier]
    return Edit(project, change_named("set-preface"), files, [problem.message for problem in problems])
