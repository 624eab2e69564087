"""The statistics' tables as CSV."""

import csv
import io
from collections.abc import Iterable, Sequence

from ucheval.dictionary.technique import KINDS
from ucheval.export.data import spreadsheet_text
from ucheval.site.pages.statistics import Figures, kinds_by_sermon, sizes_by_sermon
from ucheval.site.pages.word_table import word_tables
from ucheval.site.site import Site


def _as_csv(rows: Iterable[Sequence[str | int]]) -> bytes:
    file = io.StringIO()
    for row in rows:
        csv.writer(file).writerow([spreadsheet_text(cell) if isinstance(cell, str) else cell for cell in row])
    return file.getvalue().encode("utf-8-sig")


def _by_sermon(figures: Figures, columns: Sequence[str]) -> bytes:
    rows: list[Sequence[str | int]] = [("sermon", *columns)]
    for sermon, counts in figures.items():
        rows.append((sermon, *(counts[column] for column in columns)))
    return _as_csv(rows)


def statistics_files(site: Site) -> dict[str, bytes]:
    by_language = [f"{what}_{language}" for what in ("words", "lemmas") for language in site.edition.languages]
    sizes = ["rows", *by_language, "variants", "phrases", "quoted"]
    files = {
        "downloads/statistics-kinds.csv": _by_sermon(kinds_by_sermon(site), KINDS),
        "downloads/statistics-sizes.csv": _by_sermon(sizes_by_sermon(site), sizes),
    }
    for table in word_tables(site):
        rows: list[Sequence[str | int]] = [("lemma", "places", "renderings", "equivalents")]
        for word in table.words:
            rows.append((word.entry.lemma, word.places, len(word.renderings), "; ".join(word.renderings)))
        files[table.file] = _as_csv(rows)
    return files
