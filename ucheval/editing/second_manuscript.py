"""Recognises another manuscript of a sermon that is there already, when it is added as a new sermon."""

from collections.abc import Iterable
from pathlib import Path

from ucheval.dictionary.cell_words import forms_in, words_in
from ucheval.model.edition import Edition
from ucheval.model.marks import MAIN
from ucheval.model.rows import Phrase
from ucheval.office.package import WorkbookFile
from ucheval.prepare.manuscript_text import read_manuscript
from ucheval.prepare.variants.anchors import is_a_copy_of
from ucheval.project.project import Project
from ucheval.system.advice import advice
from ucheval.system.messages import tr
from ucheval.system.problems import Problem, UchevalError


class SecondManuscript(UchevalError):
    def __init__(self, given: Path, table: WorkbookFile) -> None:
        cause = tr("It reads like another manuscript of the sermon in {file}.", file=table.name)
        remedy = advice("collate-or-extract")
        super().__init__(Problem(str(given), "", "collation", cause, remedy))
        self.table = table


def _main_words_by_table(phrases: Iterable[Phrase], edition: Edition) -> dict[str, list[str]]:
    witnesses = edition.witnesses[edition.translation.key]
    words: dict[str, list[str]] = {}
    for row in (row for phrase in phrases for row in phrase):
        reading = row.readings[edition.translation.key].get(MAIN)
        if reading and not reading.borrowed_from:
            words.setdefault(row.workbook, []).extend(forms_in(words_in(reading.word, witnesses), edition.translation))
    return words


def refuse_a_second_manuscript(project: Project, given: Path, phrases: Iterable[Phrase]) -> None:
    """`phrases` are those of the project's tables. The very text of one of them is no second manuscript."""
    edition = project.edition
    try:
        words = read_manuscript(given, edition).words
    except UchevalError:  # Extracting it will say what is wrong.
        return
    forms = list(forms_in(" ".join(words), edition.translation))
    main_words = _main_words_by_table(phrases, edition)
    if forms in main_words.values():
        return
    for table in project.found.workbooks:
        if table.name in main_words and is_a_copy_of(words, main_words[table.name], edition.translation):
            raise SecondManuscript(given, table)
