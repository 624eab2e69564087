"""All that suggestions are learnt from."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path

from ucheval.model.edition import Edition
from ucheval.model.language import Language
from ucheval.model.rows import Phrase
from ucheval.prepare.lemmas.fetch import FOLDER
from ucheval.prepare.lemmas.known_forms import Pairs
from ucheval.prepare.lemmas.suggest import Suggester
from ucheval.prepare.lemmas.word_lists import PLAIN_LISTS, TREEBANKS, WordList, is_word_list, read_word_list
from ucheval.project.files import WORKBOOKS
from ucheval.system.folders import expand_patterns, files_in
from ucheval.system.messages import tr
from ucheval.system.problems import Problem


@dataclass
class Teachers:
    phrases: list[Phrase] = field(default_factory=list)  # of the edition's tables
    lists: list[WordList] = field(default_factory=list)

    def suggester(self, language: Language) -> Suggester:
        listed: Pairs = Counter()
        for found in self.lists:
            if found.language and found.language.key == language.key:
                listed.update(found.pairs)
        return Suggester(self.phrases, language, listed)

    @property
    def taken(self) -> list[Problem]:
        """What was taken from each list."""
        return list(map(_taken, self.lists))


def _taken(found: WordList) -> Problem:
    if found.language is None:
        cause = tr("It is in neither of the edition's languages, and nothing was taken from it.")
        return Problem(str(found.path), "", "skipped-file", cause)
    forms, lemmas = (set(side) for side in zip(*found.pairs, strict=True))
    cause = tr(
        "Taken as {language}: {forms:,} forms of {lemmas:,} lemmas.",
        language=found.language.adjective,
        forms=len(forms),
        lemmas=len(lemmas),
    )
    return Problem(str(found.path), "", "suggested-from", cause)


def _is_about_the_lists(path: Path) -> bool:
    return path.stem.lower().startswith(("readme", "licen"))


def project_lists(edition: Edition) -> list[Path]:
    files = files_in(edition.folder / FOLDER)
    suffixes = (*TREEBANKS, *PLAIN_LISTS, *WORKBOOKS)
    return [path for path in files if path.suffix.lower() in suffixes and not _is_about_the_lists(path)]


def tables_and_lists(named: Iterable[Path], edition: Edition) -> tuple[list[Path], list[Path]]:
    """In a folder of tables only a treebank is taken for a list, since the text files there are mostly sources."""
    tables, lists = [], []
    for path in expand_patterns(named):
        files = [file for file in files_in(path) if not _is_about_the_lists(file)] if path.is_dir() else [path]
        workbooks = [file for file in files if file.suffix.lower() in WORKBOOKS]
        has_tables = not all(is_word_list(file, edition) for file in workbooks)
        if has_tables:
            own = [file for file in files if file.suffix.lower().startswith(".conll")]
        else:
            own = [file for file in files if is_word_list(file, edition)]
        lists += own
        if has_tables or not own:
            tables.append(path)
    return tables, lists


def read_lists(edition: Edition, named: Iterable[Path] = ()) -> list[WordList]:
    """The project's, and those that are named."""
    paths = {path.resolve(): path for path in (*project_lists(edition), *named)}
    return [read_word_list(path, edition) for path in paths.values()]
