"""The proofreader's desk: the findings, the last changes, and each workbook's progress and downloads."""

import re
import tempfile
import threading
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path, PurePath
from typing import NamedTuple

from ucheval.checks.accept import finding_words
from ucheval.checks.annotate import annotated_copy, distinct_names
from ucheval.checks.report import Report
from ucheval.desk.changes import Change
from ucheval.dictionary.lexicon import Lexicon
from ucheval.export.docx.documents import list_names, write_document
from ucheval.model.rows import Row
from ucheval.office.package import WorkbookFile
from ucheval.prepare.sources import KEPT_SOURCES, source_named_for, sources_in
from ucheval.project.workbook import LoadedWorkbook
from ucheval.site.layout import TextLayout
from ucheval.system.codes import LEVELS
from ucheval.system.problems import Place, Problem, UchevalError

_MOST_ALIKE = 100  # findings of one kind in one workbook. A table that is just begun has thousands


class Finding(NamedTuple):
    problem: Problem
    cell: str
    cells: list[tuple[str, str]]  # of its row: column and text
    links: dict[str, str]  # by their text
    words: list[str]  # by which it can be accepted, if it can
    merges: list[tuple[str, str]]  # spellings, each with the commonest one


@dataclass
class Findings:
    """Of one file."""

    listed: list[Finding] = field(default_factory=list)
    counts: dict[str, int] = field(default_factory=dict)  # by code

    @property
    def rank(self) -> int:
        return min(LEVELS.index(finding.problem.level) for finding in self.listed)


@dataclass
class Desk:
    """All of it as it was after one save."""

    report: Report
    lexicon: Lexicon | None = None
    files: list[WorkbookFile] = field(default_factory=list)
    loaded: dict[str, LoadedWorkbook] = field(default_factory=dict)  # by path
    changes: list[Change] | None = None  # None before the first save
    site_is_behind: bool = False
    most = _MOST_ALIKE
    _writing: threading.Lock = field(default_factory=threading.Lock)

    @property
    def _lists(self) -> tuple[str, ...]:
        return tuple(list_names(self.lexicon.edition)) if self.lexicon else ()

    def lemma_at(self, url: str) -> str:
        """The one whose page this is."""
        language, lexicon = url.partition("/")[0], self.lexicon
        entries = lexicon.entries(language).values() if lexicon and language in lexicon.edition.languages else ()
        return next((entry.lemma for entry in entries if entry.url == url.removesuffix("index.html")), "")

    @cached_property
    def with_source(self) -> set[str]:
        """The workbooks whose source is kept."""
        sources = sources_in(self.lexicon.edition.folder / KEPT_SOURCES) if self.lexicon else []
        found = set()
        for file in self.files:
            with suppress(UchevalError):
                found |= {file.path} if source_named_for(file.name, sources) else set()
        return found

    @cached_property
    def downloads(self) -> dict[str, list[str]]:
        """By workbook, the names of its two lists and its annotated copy."""
        read = {survey.path for survey in self.report.surveys}
        files = [file for file in self.files if file.path in read]
        return {
            file.path: [*(f"{PurePath(name).stem}-{kind}" for kind in self._lists), name]
            for file, name in zip(files, distinct_names(files), strict=True)
        }

    def download(self, name: str) -> bytes | None:
        path = next((path for path, names in self.downloads.items() if name in names), None)
        if path is None or self.lexicon is None:
            return None
        loaded = self.loaded[path]
        if not name.endswith(self._lists):
            return annotated_copy(next(file for file in self.files if file.path == path), loaded.survey, self.report)
        with self._writing, tempfile.TemporaryDirectory() as folder:
            kind = next(kind for kind in self._lists if name.endswith(kind))
            write_document(
                Lexicon(self.lexicon.edition, [loaded.table], self.lexicon.letters), kind, Path(folder, kind)
            )
            return Path(folder, kind).read_bytes()

    @cached_property
    def findings(self) -> dict[str, Findings]:
        """By file, those with errors first."""
        by_file: dict[str, Findings] = {}
        rows: dict[str, dict[int, Row]] = {}
        layout = TextLayout(self.lexicon.text) if self.lexicon else None
        for problem in self.report.problems:
            for place in problem.places if problem.code != "unconfirmed" else ():  # those have a line to a workbook
                found = by_file.setdefault(place.file, Findings())
                found.counts[problem.code] = found.counts.get(problem.code, 0) + 1
                if found.counts[problem.code] <= _MOST_ALIKE:
                    if place.file in self.loaded and place.file not in rows:
                        phrases = self.loaded[place.file].table.phrases
                        rows[place.file] = {row.number: row for phrase in phrases for row in phrase}
                    found.listed.append(self._finding(problem, place, rows.get(place.file, {}), layout))
        return dict(sorted(by_file.items(), key=lambda item: (item[1].rank, item[0])))

    def _finding(self, problem: Problem, place: Place, rows: dict[int, Row], layout: TextLayout | None) -> Finding:
        loaded, cell = self.loaded.get(place.file), re.fullmatch("[A-Z]+([0-9]+)", place.cell)
        number = int(cell[1]) if cell else 0
        typed = loaded.cells.get(number, "") if loaded else ""
        cells = [(column, text) for column, _, text in (item.partition(" ") for item in typed.split("\t")) if column]
        links: dict[str, str] = {}
        if (row := rows.get(number)) and self.lexicon and layout:
            for language, readings in row.readings.items():
                entries = self.lexicon.entries(language)
                links |= {
                    found.lemma: entries[found.lemma].url for found in readings.values() if found.lemma in entries
                }
            if row.address.start.text in layout.urls:
                links[row.address.text] = layout.url(row.address)
        can_be_right = problem.level != "error" and problem.code != "site-page"
        words = finding_words(problem, place, loaded.survey if loaded else None) if can_be_right else []
        merges = [(word, words[0]) for word in words[1:]] if problem.code == "similar-lemmas" else []
        return Finding(problem, place.cell, cells, links, words, merges)
