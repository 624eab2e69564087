"""Holds the edition as it was after one save: its sermons, their findings and their downloads."""

import tempfile
import threading
from collections import Counter
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain
from pathlib import Path, PurePath
from typing import NamedTuple

from ucheval.checks.annotate import annotated_copy, distinct_names
from ucheval.checks.report import Report
from ucheval.checks.survey import Survey
from ucheval.desk.changes import Changes
from ucheval.dictionary.lexicon import Lexicon
from ucheval.export.docx.documents import list_names, write_document
from ucheval.model.rows import Row
from ucheval.office.package import WorkbookFile
from ucheval.prepare.sources import KEPT_SOURCES, sources_in, sources_of_sermon
from ucheval.project.workbook import LoadedWorkbook
from ucheval.proofreading.proofread import Proofreading, proofread
from ucheval.system.codes import NOT_YET_DONE
from ucheval.system.problems import Place, Problem


class DeskSermon(NamedTuple):
    """A sermon as the desk lists it, with its table and the numbers of its errors and warnings."""

    name: str  # The desk's URLs have this name.
    file: WorkbookFile
    survey: Survey
    errors: int
    warnings: int

    @property
    def left_out(self) -> int:
        """Counts the rows that are not in the indices yet."""
        return sum(self.survey.rows.get(fate, 0) for fate in ("no_lemma", "no_counterpart", "no_address"))

    @property
    def indexed(self) -> int:
        """Counts the rows that are in the indices."""
        return self.survey.rows.get("indexed", 0)


class _ProofreadOnce:
    """A cache that proof-reads one state of the tables once, however many requests ask at the same time."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._result: Proofreading | None = None
        self._compared: list[Problem] = []

    def result(self, lexicon: Lexicon, report: Report) -> Proofreading:
        """Returns the proof-reading. It is done again if the ordinary findings that compare the tables have changed."""
        with self._lock:
            if self._result is None or report.compared != self._compared:
                self._result = proofread(lexicon, report)
                self._compared = report.compared
            return self._result


@dataclass
class Desk:
    """The edition as it was read after one save, with all that the desk's pages show of it."""

    report: Report
    lexicon: Lexicon | None = None
    files: list[WorkbookFile] = field(default_factory=list)
    loaded: dict[str, LoadedWorkbook] = field(default_factory=dict)  # The keys are the tables' paths.
    changes: Changes | None = None  # This is None before the first save.
    line_urls: dict[str, str] = field(default_factory=dict)
    site_is_behind: bool = False
    proofreading_cards: str = field(default="", init=False)  # This is their HTML, once the page has been asked for.
    _writing: threading.Lock = field(default_factory=threading.Lock)
    _rows: dict[str, dict[int, Row]] = field(default_factory=dict)
    # The loop copies a desk to add the findings that come later. The copy has the same tables, and so shares this.
    _proofread_once: _ProofreadOnce = field(default_factory=_ProofreadOnce)

    @cached_property
    def proofreading(self) -> Proofreading:
        """Returns the findings of proof-reading.

        That takes seconds in a large edition, so only the pages that show them may ask for them.
        """
        if self.lexicon is None or not self.loaded:
            return Proofreading([], 0)
        return self._proofread_once.result(self.lexicon, self.report)

    @cached_property
    def faults(self) -> list[Problem]:
        """Returns the findings, except those about unfinished rows."""
        return [problem for problem in self.report.problems if problem.code not in NOT_YET_DONE]

    def count(self, level: str) -> int:
        """Counts the findings of a level. Those with the same code and message count as one."""
        return len({(problem.code, problem.message) for problem in self.faults if problem.level == level})

    @cached_property
    def sermons(self) -> dict[str, DeskSermon]:
        """Returns the sermons that could be read, by their names in the desk's URLs."""
        counts: Counter[tuple[str, str]] = Counter()
        for problem in self.faults:
            for path in {place.file for place in problem.places}:
                counts[path, problem.level] += 1
        sermons = {}
        for name, file in zip(distinct_names(self.files), self.files, strict=True):
            if file.path in self.loaded:
                survey = self.loaded[file.path].survey
                sermons[name] = DeskSermon(name, file, survey, counts[file.path, "error"], counts[file.path, "warning"])
        return sermons

    @cached_property
    def sermon_names(self) -> dict[str, str]:
        """Returns each sermon's name by the path of its table."""
        return {sermon.file.path: name for name, sermon in self.sermons.items()}

    @cached_property
    def sublemmas(self) -> list[str]:
        """Lists the sublemmas of both languages, as their cells have them but without relation marks and sigla."""
        phrases = self.lexicon.phrases if self.lexicon else ()
        sublemmas: set[str] = set()
        for row in chain.from_iterable(phrases):
            for readings in row.readings.values():
                for reading in readings.values():
                    sublemmas.update(reading.sublemmas)
        return sorted(sublemmas - {""})

    def not_yet_indexed(self, sermon: DeskSermon) -> list[Place]:
        """Lists the cells of a sermon's rows that lack a lemma or a counterpart."""
        problems = [problem for problem in sermon.survey.problems if problem.code in NOT_YET_DONE - {"unconfirmed"}]
        return [place for problem in problems for place in problem.places]

    def rows_of(self, path: str) -> dict[int, Row]:
        """Returns a table's parsed rows by their numbers."""
        if path not in self._rows:
            self._rows[path] = {row.number: row for phrase in self.loaded[path].table.phrases for row in phrase}
        return self._rows[path]

    def lemma_at(self, url: str) -> str:
        """Returns the lemma whose page is at this URL, or an empty string."""
        language = url.partition("/")[0]
        lexicon = self.lexicon
        entries = lexicon.entries(language).values() if lexicon and language in lexicon.edition.languages else ()
        return next((entry.lemma for entry in entries if entry.url == url.removesuffix("index.html")), "")

    def sources_of(self, sermon: DeskSermon) -> list[Path]:
        sources = sources_in(self.lexicon.edition.folder / KEPT_SOURCES) if self.lexicon else []
        number = next(iter(sermon.survey.addresses), "").partition("/")[0]
        return sources_of_sermon(Path(sermon.file.path), number, sources)

    def downloads(self, sermon: DeskSermon) -> list[str]:
        """Returns the file names of a sermon's two lists and of its annotated copy."""
        kinds = list_names(self.lexicon.edition) if self.lexicon and sermon.survey.content else []
        lists = [f"{PurePath(sermon.name).stem}-{kind}" for kind in kinds]
        return [*lists, sermon.name] if lists else []

    def download(self, name: str) -> bytes | None:
        """Makes the sermon's list or annotated copy that has this name, or returns None if there is none."""
        sermon = next((sermon for sermon in self.sermons.values() if name in self.downloads(sermon)), None)
        if sermon is None or self.lexicon is None:
            return None
        if name == sermon.name:
            return annotated_copy(sermon.file, sermon.survey, self.report)
        kind = next(kind for kind in list_names(self.lexicon.edition) if name.endswith(kind))
        sermon_lexicon = Lexicon(self.lexicon.edition, [self.loaded[sermon.file.path].table], self.lexicon.letters)
        with self._writing, tempfile.TemporaryDirectory() as folder:
            write_document(sermon_lexicon, kind, Path(folder, kind))
            return Path(folder, kind).read_bytes()
