"""Counts the decisions and keys that a simulated editor needs to finish a folder's sermons, one after the other.

Each sermon starts from its addresses and words alone, is aligned with all that is finished before it, and is reviewed.
The right cells are those of its table, or those of a .tsv file beside it. A .txt file beside it is its source.
"""

import argparse
import shutil
import tempfile
from contextlib import chdir
from pathlib import Path
from typing import Any

import openpyxl

from benchmarks.simulated_editor import RightWord, SimulatedEditor
from ucheval.editing.sermons import align_in_place, confirmed_phrases
from ucheval.model.edition import Edition
from ucheval.model.marks import MARKS
from ucheval.office.package import WorkbookFile
from ucheval.prepare.teachers import Teachers, read_lists
from ucheval.project.project import open_project
from ucheval.review.review import Review, SermonFiles
from ucheval.review.suggesting import Suggesting
from ucheval.settings.file import SettingsFile
from ucheval.table.resolving import open_table

_NOT_MEASURED = "?"


def _words_of_a_list(path: Path, edition: Edition) -> list[RightWord]:
    """Reads the right words from a .tsv file.

    Each line has an address, a word, its lemma and its sublemma. A сѧ that belongs to its verb has no lemma.
    """
    columns = edition.columns.group(edition.translation.key)
    words = []
    for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), 1):
        address, word, lemma, sublemma = map(str.strip, line.split("\t"))
        cells = {columns.lemma: lemma, columns.sublemmas[0]: sublemma}
        measured = {column: text for column, text in cells.items() if text != _NOT_MEASURED}
        words.append(RightWord(str(number), address, word, measured, belongs_to_its_verb=not lemma))
    return words


def _words_of_a_table(path: Path, edition: Edition) -> list[RightWord]:
    translation, source = map(edition.columns.group, edition.languages)
    words = []
    for number, row in enumerate(open_table(WorkbookFile(str(path), path.name, path.read_bytes()), edition).rows, 1):
        cells = {column: row.text(column) for column in (translation.lemma, source.word, source.lemma)}
        if cells[source.word] not in MARKS:  # A finished table may have left a full stop on a word.
            cells[source.word] = cells[source.word].rstrip(".")
        words.append(RightWord(str(number), row.address, row.text(translation.word), cells))
    return words


def _save_bare_table(words: list[RightWord], path: Path, edition: Edition) -> None:
    workbook: Any = openpyxl.Workbook()
    for word in words:
        workbook.active.append({edition.columns.address + 1: word.address, edition.columns.words[0] + 1: word.word})
    workbook.save(path)


def _finish_sermon(editor: SimulatedEditor, table: Path, words: list[RightWord], lists: list[Path]) -> int:
    """Suggests, reviews and saves one sermon. Returns the number of its rows that then differ from the right ones."""
    project = open_project([], None)
    teachers = Teachers(confirmed_phrases(project), read_lists(project.edition, lists))
    file = next(file for file in project.found.workbooks if file.name == table.name)
    align_in_place(project, [file], None, teachers).make()
    files = {table.name: SermonFiles(table, list(Path("sources").glob(f"{table.stem}.txt")))}
    review = Review(project.edition, files, lambda: Suggesting(teachers, project.edition))
    editor.go_through(review, review.sermon(table.name), words)
    review.save()
    right = [word for word in words if not word.belongs_to_its_verb]
    wrong = 0
    for row, word in zip(review.sermon(table.name).rows, right, strict=True):
        saved = {column: row.cell(column).confirmed_text for column in word.cells}
        if saved != word.cells:
            print(f"{table.name}, {word.address}: {word.word} has {saved}, not {word.cells}")
            wrong += 1
    return wrong


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("known", type=lambda name: Path(name).resolve(), help="a folder of finished tables")
    parser.add_argument("--lists", type=lambda name: Path(name).resolve(), nargs="+", default=[], help="treebanks")
    options = parser.parse_args()
    edition = SettingsFile(None).edition({})
    editor = SimulatedEditor()
    total = wrong = 0
    with tempfile.TemporaryDirectory() as work, chdir(work):
        Path("ucheval.yml").write_text("tables: [tables]", encoding="utf-8")
        Path("tables").mkdir()
        Path("sources").mkdir()
        for finished in sorted(options.known.glob("*.xlsx")):
            listed = finished.with_suffix(".tsv")
            source = finished.with_suffix(".txt")
            words = _words_of_a_list(listed, edition) if listed.exists() else _words_of_a_table(finished, edition)
            if source.exists():
                shutil.copyfile(source, Path("sources", source.name))
            _save_bare_table(words, Path("tables", finished.name), edition)
            decisions_before = editor.decisions.total()
            wrong += _finish_sermon(editor, Path("tables", finished.name), words, options.lists)
            total += len(words)
            print(f"{finished.name}: {(editor.decisions.total() - decisions_before) / len(words):.3f} decisions a word")
    print(f"{total:,} words, of which {wrong} differ from the right ones once saved")
    print(f"{editor.decisions.total() / total:.3f} decisions a word: {dict(editor.decisions)}")
    print(f"{editor.keys.total() / total:.2f} keys a word: {dict(editor.keys)}")


if __name__ == "__main__":
    main()
