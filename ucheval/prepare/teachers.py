"""Gathers all that suggestions are learnt from: the edition's tables, and the lists of forms."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path

from ucheval.model.edition import Edition
from ucheval.model.language import Language
from ucheval.model.rows import Phrase
from ucheval.prepare.lemmas.fetch import FOLDER
from ucheval.prepare.lemmas.list_reader import PLAIN_LISTS, TREEBANKS
from ucheval.prepare.lemmas.suggest import Suggester
from ucheval.prepare.lemmas.word_lists import WordList, is_word_list, read_word_list
from ucheval.project.files import WORKBOOKS
from ucheval.system.folders import expand_patterns, files_in
from ucheval.system.messages import tr
from ucheval.system.problems import Problem, UchevalError

_SUFFIXES = (*TREEBANKS, *PLAIN_LISTS, *WORKBOOKS)
_ABOUT_THE_LISTS = re.compile("(?i)readme|licen[cs]e")


@dataclass
class Teachers:
    """The phrases of the edition's tables and the lists of forms, from which suggestions are learnt."""

    phrases: list[Phrase] = field(default_factory=list)
    lists: list[WordList] = field(default_factory=list)

    def suggester(self, language: Language) -> Suggester:
        return Suggester(self.phrases, language, self.lists)

    @property
    def notes_on_lists(self) -> list[Problem]:
        """Returns the notes on what was taken from each list, and what was not."""
        return [note for word_list in self.lists for note in word_list.notes]


def _is_about_the_lists(path: Path) -> bool:
    return _ABOUT_THE_LISTS.match(path.stem) is not None


def _may_be_a_list(path: Path) -> bool:
    return path.suffix.lower() in _SUFFIXES and not _is_about_the_lists(path)


def project_lists(edition: Edition) -> list[Path]:
    return list(filter(_may_be_a_list, files_in(edition.folder / FOLDER)))


def tables_and_lists(named: Iterable[Path], edition: Edition) -> tuple[list[Path], list[Path]]:
    """Sorts the named files and folders into tables and lists of forms.

    In a folder of tables only a treebank is taken for a list, since the text files there are mostly sources.
    """
    tables = []
    lists = []
    for path in expand_patterns(named):
        files = [file for file in files_in(path) if not _is_about_the_lists(file)] if path.is_dir() else [path]
        workbooks = [file for file in files if file.suffix.lower() in WORKBOOKS]
        has_tables = not all(is_word_list(file, edition) for file in workbooks)
        if has_tables:
            its_lists = [file for file in files if file.suffix.lower().startswith(".conll")]
        else:
            its_lists = [file for file in files if is_word_list(file, edition)]
        lists += its_lists
        if its_lists and not has_tables and path.is_dir():
            # The other files are added so that they are reported as unread.
            lists += [file for file in files_in(path) if file not in its_lists]
        if has_tables or not its_lists:
            tables.append(path)
    return tables, lists


def read_lists(edition: Edition, named: Iterable[Path] = ()) -> list[WordList]:
    """Reads the project's lists and the named ones. A file that is no list gets only a note that says so."""
    asked_for = {path.resolve(): path for path in named}
    paths = {path.resolve(): path for path in files_in(edition.folder / FOLDER)} | asked_for
    return [_read_list(path, edition, is_asked_for=resolved in asked_for) for resolved, path in paths.items()]


def _read_list(path: Path, edition: Edition, is_asked_for: bool) -> WordList:
    """Reads one list of forms.

    A file that only lies in the project's folder, and cannot be read as a list, does not stop the work.
    """
    if not _may_be_a_list(path):
        return _unread_list_with_note(path)
    try:
        return read_word_list(path, edition)
    except UchevalError as error:
        if is_asked_for or any(problem.code == "over-limit" for problem in error.problems):
            raise
        notes = []
        for problem in error.problems:
            cause = problem.cause + " " + tr("Nothing was taken from this file.")
            notes.append(problem._replace(code="skipped-file", cause=cause))
        return WordList(path, notes)


def _unread_list_with_note(path: Path) -> WordList:
    if _is_about_the_lists(path):
        cause = tr("By its name it only describes the lists, so it was not read.")
        return WordList(path, [Problem(str(path), "", "suggested-from", cause)])
    cause = tr("It was not read, since its name does not end as a list's does.")
    remedy = tr("Unpack it, or save it as one of these: {endings}.", endings=" ".join(_SUFFIXES))
    return WordList(path, [Problem(str(path), "", "skipped-file", cause, remedy)])
