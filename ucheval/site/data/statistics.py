"""Writes the statistics' tables as CSV."""

import csv
import io
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from itertools import product

from ucheval.dictionary.technique import KINDS
from ucheval.export.data import spreadsheet_text
from ucheval.site.pages.statistics import Figures, kinds_by_sermon, sizes_by_sermon
from ucheval.site.pages.word_table import WORD_LISTS, WordTable
from ucheval.site.site import Site


def _as_csv(rows: Iterable[Sequence[str | int]]) -> bytes:
    file = io.StringIO()
    for row in rows:
        csv.writer(file).writerow([spreadsheet_text(cell) if isinstance(cell, str) else cell for cell in row])
    return file.getvalue().encode("utf-8-sig")


def _by_sermon_csv(figures: Figures, columns: Sequence[str]) -> bytes:
    rows: list[Sequence[str | int]] = [("sermon", *columns)]
    for sermon, counts in figures.items():
        rows.append((sermon, *(counts[column] for column in columns)))
    return _as_csv(rows)


def _word_list_csv(site: Site, kind: str, language: str) -> bytes:
    rows: list[Sequence[str | int]] = [("lemma", "places", "renderings", "equivalents")]
    for word in WORD_LISTS[kind](site.rendered_words(language)):
        rows.append((word.entry.lemma, word.places, len(word.renderings), "; ".join(word.renderings)))
    return _as_csv(rows)


def statistics_files(site: Site) -> dict[str, Callable[[], bytes]]:
    by_language = [f"{what}_{language}" for what in ("words", "lemmas") for language in site.edition.languages]
    sizes = ["rows", *by_language, "variants", "phrases", "quoted"]
    files: dict[str, Callable[[], bytes]] = {
        "downloads/statistics-kinds.csv": lambda: _by_sermon_csv(kinds_by_sermon(site), KINDS),
        "downloads/statistics-sizes.csv": lambda: _by_sermon_csv(sizes_by_sermon(site), sizes),
    }
    for kind, language in product(WORD_LISTS, site.edition.languages):
        if (kind, language) != ("own", site.edition.source.key):
            files[WordTable(kind, language, []).file] = partial(_word_list_csv, site, kind, language)
    return files
